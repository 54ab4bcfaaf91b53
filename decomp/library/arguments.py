"""Arguments as callers have them, also as pandas and NumPy objects, which need no import."""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import Any, Protocol

import numpy as np

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import parse_number
from decomp.core.preference import PREFERENCES

type Number = Fraction | int | float | str
type FileName = str | PathLike[str]


class Labelled(Protocol):
    """A dict or a pandas Series."""

    def items(self) -> Iterable[tuple[Any, Any]]: ...


def is_series(values: object) -> bool:
    return hasattr(values, "items") and getattr(values, "ndim", None) == 1


def has_labels(values: object) -> bool:
    return isinstance(values, Mapping) or is_series(values)


def is_numbered(values: Any) -> bool:
    """Is it a Series with the labels 0, 1, 2, … that pandas gives where it has none?"""
    return is_series(values) and list(values.index) == list(range(len(values)))


def is_missing(value: object) -> bool:
    """None, or what pandas has for an empty cell."""
    is_single = isinstance(value, float | np.floating | Decimal) or type(value).__name__ in (
        "NAType",
        "NaTType",
    )
    return value is None or (is_single and str(value).lower() in ("nan", "<na>", "nat"))


def by_label(values: Any, place: str) -> dict[Any, Any]:
    """A dict or a Series as a dict. Anything else has no labels to go by, and is refused."""
    if isinstance(values, Mapping):
        return dict(values)
    refuse_table(values, place, "give one of its columns")
    if not is_series(values):
        cause = (
            f"{described(values)} has no labels; give a dict, such as dict(zip(names, values)), or a Series"
        )
        raise InputError(Problem(place, cause))
    if twice := [label for label, times in Counter(values.index).items() if times > 1]:
        raise InputError(Problem(place, f"the label {quoted(str(twice[0]))} stands more than once"))
    # ``items`` would widen a float32, and so turn 0.1 into 0.10000000149011612.
    return dict(zip(values.index, values.array, strict=True))


def as_list(values: Any, place: str, advice: str) -> list[Any]:
    refuse_table(values, place, advice)
    try:
        items = iter(values)
    except TypeError:
        raise InputError(Problem(place, f"{described(values)} will not do; {advice}")) from None
    return list(items)


def as_labels(values: Any, place: str) -> list[Any]:
    labels = as_list(values, place, "give a collection of elements")
    for label in labels:
        if not isinstance(label, Hashable):
            raise InputError(Problem(place, f"{described(label)} cannot be an element"))
    return labels


def refuse_table(values: object, place: str, advice: str) -> None:
    """Going through a data frame yields its headings, which are never what was meant."""
    if hasattr(values, "columns"):
        raise InputError(Problem(place, f"a data frame will not do; {advice}"))


def require_function(function: Callable[..., object], place: str) -> None:
    if not callable(function):
        raise InputError(Problem(place, f"it should be a function, and is {described(function)}"))


def described(value: object) -> str:
    return f"a value of the type {type(value).__name__}"


def exact(value: Number, place: str) -> Fraction:
    """A float is read by its shortest decimal text, so 0.1 is 1/10."""
    try:
        if isinstance(value, np.bool_):
            return Fraction(bool(value))
        return Fraction(value) if isinstance(value, Fraction | int) else parse_number(str(value))
    except ValueError as error:
        raise InputError(Problem(place, str(error))) from None


def marginal(value: Number, element: str) -> Fraction:
    place = f"ρ of {quoted(element)}"
    if not 0 <= (found := exact(value, place)) <= 1:
        raise InputError(Problem(place, f"{value} is not between 0 and 1"))
    return found


def whole(value: object, place: str, least: int | None = None) -> int:
    if not isinstance(value, Integral) or (least is not None and int(value) < least):
        raise InputError(
            Problem(place, "give a whole number" + ("" if least is None else f", at least {least}"))
        )
    return int(value)


def preference(prefer: object, seed: object) -> tuple[str | None, int]:
    return None if prefer is None else one_of(prefer, PREFERENCES, "prefer"), whole(seed, "seed")


def one_of(value: object, known: Collection[str], place: str) -> str:
    if not isinstance(value, str) or value not in known:
        raise InputError(Problem(place, f"{quoted(str(value))} is not one of {', '.join(known)}"))
    return value


def as_path(path: object, place: str) -> Path:
    if not isinstance(path, str | PathLike):
        raise InputError(Problem(place, f"{described(path)} is no file name"))
    return Path(path)
