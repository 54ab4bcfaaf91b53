"""A number for each element, held as integers over one denominator so that NumPy can work on all at once.

The functions below take any vector, and are quick on these.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from fractions import Fraction
from math import gcd, lcm
from typing import Any

import numpy as np
from numpy.typing import NDArray

from decomp.core.exact import Vector, total
from decomp.core.ground_set import Ground

#: int64 while every entry is below SMALL in size, so that a few can be added; Python's integers beyond.
Integers = NDArray[Any]
SMALL = 2**60


def integers(values: Collection[int]) -> Integers:
    return np.array(values, np.int64 if max(map(abs, values), default=0) < SMALL else object)


def largest(values: Integers) -> int:
    """0 if there are none. NumPy finds the place sooner than the value."""
    return int(values.item(values.argmax())) if len(values) else 0


def times(values: Integers, factor: int) -> Integers:
    if factor == 1:
        return values
    if values.dtype != object and (largest(np.abs(values)) + 1) * factor >= SMALL:
        values = values.astype(object)
    return values * factor


def minus(values: Integers, amount: int) -> Integers:
    return (values if abs(amount) < SMALL else values.astype(object)) - amount


class Scaled(Mapping[str, Fraction]):
    def __init__(self, ground: Ground, tops: Integers, scale: int) -> None:
        self.ground, self.tops, self.scale = ground, tops, scale
        #: The latest call of ``lowered`` with its result. The search for ε tries the step that is then taken.
        self.last_step: tuple[Collection[str], Fraction, Scaled] | None = None

    @staticmethod
    def of(vector: Vector, ground: Ground) -> Scaled:
        if type(vector) is Scaled and vector.ground is ground:
            return vector
        ratios = [vector[e].as_integer_ratio() for e in ground.elements]
        scale = lcm(*{bottom for _, bottom in ratios})
        return Scaled(ground, integers([top * (scale // bottom) for top, bottom in ratios]), scale)

    def __getitem__(self, e: str) -> Fraction:
        return Fraction(self.tops.item(self.ground.index[e]), self.scale)

    def __iter__(self) -> Iterator[str]:
        return iter(self.ground.elements)

    def __len__(self) -> int:
        return len(self.tops)


def sum_on(vector: Vector, elements: Iterable[str]) -> Fraction:
    if type(vector) is not Scaled:
        return total(vector[e] for e in elements)
    index, top = vector.ground.index, vector.tops.item
    return Fraction(sum(map(top, map(index.__getitem__, elements))), vector.scale)


def least_on(vector: Vector, chosen: Collection[str]) -> str:
    """An element with the least value."""
    if type(vector) is not Scaled:
        return min(chosen, key=vector.__getitem__)
    places = vector.ground.flags(chosen).nonzero()[0]
    return vector.ground.elements[int(places[vector.tops[places].argmin()])]


def zeros_on(vector: Vector, chosen: Collection[str]) -> Collection[str]:
    if type(vector) is not Scaled:
        return [e for e in chosen if not vector[e]]
    return vector.ground.flagged(vector.ground.flags(chosen) & (vector.tops == 0))


def lowered(vector: Vector, chosen: Collection[str], amount: Fraction) -> Vector:
    if type(vector) is not Scaled:
        return {**vector, **{e: vector[e] - amount for e in chosen}}
    known = vector.last_step
    if known and known[0] is chosen and (known[1] is amount or known[1] == amount):
        return known[2]
    top, bottom = amount.as_integer_ratio()
    finer = bottom // gcd(vector.scale, bottom)
    tops, scale = times(vector.tops, finer), vector.scale * finer
    tops = np.where(vector.ground.flags(chosen), minus(tops, top * scale // bottom), tops)
    after = Scaled(vector.ground, tops, scale)
    vector.last_step = chosen, amount, after
    return after


def damped(vector: Vector, factor: Fraction, zero: Collection[str]) -> Vector:
    """``factor`` times the vector, but 0 on ``zero``."""
    if type(vector) is not Scaled:
        return {e: factor * value for e, value in vector.items()} | dict.fromkeys(zero, Fraction(0))
    tops = np.where(vector.ground.flags(zero), 0, times(vector.tops, factor.numerator))
    return Scaled(vector.ground, tops, vector.scale * factor.denominator)


def common_fall(before: Vector, after: Vector) -> tuple[Collection[str], Fraction] | None:
    """The elements that have changed and the amount, if all have fallen by the same."""
    if type(before) is Scaled and type(after) is Scaled and after.scale % before.scale == 0:
        fall = times(before.tops, after.scale // before.scale) - after.tops
        amounts = fall[fall != 0]
        if not len(amounts) or amounts.min() != amounts.max():
            return None
        return after.ground.flagged(fall != 0), Fraction(amounts.item(0), after.scale)
    changed = [e for e, value in after.items() if before[e] != value] if before else []
    falls = {before[e] - after[e] for e in changed}
    return (changed, falls.pop()) if len(falls) == 1 else None
