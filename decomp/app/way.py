"""How the result for an instance is obtained. It is one frozen value, which is saved and linked as JSON."""

import sys
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from decomp.applications.committee import COMMITTEE_METHODS
from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import as_fraction, parse_number
from decomp.core.preference import PREFERENCES, SPREAD
from decomp.core.result import Result
from decomp.formats.text.integers import is_whole
from decomp.solving.methods import METHODS, rule_names
from decomp.solving.own_rule import OWN_RULE
from decomp.views.choosing import CHOOSING_METHODS


@dataclass(frozen=True)
class Auto:
    """By the theorem that applies."""


@dataclass(frozen=True)
class Method:
    #: A key of ``METHODS``.
    name: str


@dataclass(frozen=True)
class Picks:
    """Algorithm 1 takes these sets first, and then follows the rule."""

    sets: tuple[tuple[str, ...], ...]
    rule: str = "search"


@dataclass(frozen=True)
class Given:
    """A lottery that no method would find from the instance alone."""

    #: One of ``GIVEN_BY``. A committee's method promises that all sets have the same size.
    method: str
    lottery: tuple[tuple[tuple[str, ...], Fraction], ...]


@dataclass(frozen=True)
class Preferred:
    """From the automatic lottery to one that is preferred."""

    #: One of ``PREFERENCES``.
    name: str
    #: Only a spread has one.
    seed: int = 0


Way = Auto | Method | Picks | Given | Preferred
AUTO = Auto()
#: Those that a page's field takes.
SEEDS = range(10**12 + 1)
GIVEN_BY = ("lp", OWN_RULE, *COMMITTEE_METHODS, *CHOOSING_METHODS)


def way_to(result: Result) -> Way:
    """The way to a lottery that was found elsewhere. A method's name serves where its steps can be shown."""
    method = result.rule or result.method
    if result.stretched and result.preference:
        # Without what it stretches, it could not be checked in time.
        return Preferred(result.preference.name, result.preference.seed or 0)
    if method not in GIVEN_BY:
        return Method(method)
    return Given(method, tuple((tuple(sorted(piece.set)), piece.p) for piece in result.strip))


def way_json(way: Way) -> dict[str, Any]:
    match way:
        case Method(name) | Preferred(name, 0):
            return {"method": name}
        case Preferred(name, seed):
            return {"method": name, "shuffle": str(seed)}
        case Picks(sets, "search"):
            return {"picks": sets}
        case Picks(sets, rule):
            return {"picks": sets, "method": rule}
        case Given(method, lottery):
            return {"method": method, "lottery": [[chosen, as_fraction(p)] for chosen, p in lottery]}
    return {}


def read_way(data: dict[str, Any]) -> Way:
    """Raises InputError unless it has the form of a way. Whether it fits an instance is not tested here."""
    method = str(data.get("method") or "")
    if "lottery" in data:
        if method not in GIVEN_BY:
            raise InputError(
                Problem(f"method {quoted(method)}", "it gives no lottery that a link could bring")
            )
        return Given(method, _lottery(data["lottery"]))
    if method in PREFERENCES:
        if not is_whole(seed := str(data.get("shuffle") or 0)) or int(seed) not in SEEDS:
            raise InputError(
                Problem("shuffle", f"{quoted(seed)} is not a whole number from 0 to {SEEDS[-1]:,}")
            )
        return Preferred(method, int(seed) if method == SPREAD else 0)
    if method and method not in METHODS:
        raise InputError(Problem(f"method {quoted(method)}", "there is none"))
    if "picks" in data:
        if not isinstance(data["picks"], list):
            raise InputError(Problem("picks", "it should be a list of sets"))
        sets = tuple(_names(chosen, "picks") for chosen in data["picks"])
        return Picks(sets, method if method in rule_names() else "search")
    return Method(method) if method else AUTO


def _lottery(rows: Any) -> tuple[tuple[tuple[str, ...], Fraction], ...]:
    try:
        pairs = [(chosen, parse_number(p, sys.maxsize)) for chosen, p in rows]
    except TypeError, ValueError, AttributeError:
        raise InputError(Problem("lottery", "it should list sets, each with its probability")) from None
    return tuple((_names(chosen, "lottery"), p) for chosen, p in pairs)


def _names(chosen: object, place: str) -> tuple[str, ...]:
    if not isinstance(chosen, list) or not all(isinstance(e, str) for e in chosen):
        raise InputError(Problem(place, "each set should be a list of names"))
    return tuple(dict.fromkeys(map(str, chosen)))
