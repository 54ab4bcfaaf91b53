"""The bridge network of the opening, and the plans for watching it."""

from functools import cache
from itertools import product
from math import prod

from decomp.core.exact import ONE, Vector
from decomp.core.listed import Listed, with_names
from decomp.core.lottery import Piece
from decomp.core.result import Result
from decomp.documents.records import Document
from decomp.families import build
from decomp.formats.samples import sample
from decomp.solving.solver import solve
from decomp.views.picture import Picture, picture

BRIDGE = "bridge"


def listed_with_rho(document: Document) -> tuple[Listed, Vector]:
    instance = build(document)
    listed = Listed(instance.elements, instance.system.members(), instance.system.noun)
    return with_names(listed), instance.rho


@cache
def bridge() -> tuple[Listed, Vector]:
    return listed_with_rho(sample(BRIDGE))


@cache
def bridge_picture() -> Picture:
    return picture(sample(BRIDGE))


@cache
def bridge_result() -> Result:
    return solve(build(sample(BRIDGE)))


def lottery_of(result: Result) -> list[Piece]:
    """Its sets, with no trace of how they were found."""
    return [Piece(chosen, p) for chosen, p in result.lottery.items()]


def independent_coins(rho: Vector) -> list[Piece]:
    """The lottery that draws each element by a coin of its own. It has up to 2^|E| sets."""
    tosses = (dict(zip(rho, toss, strict=True)) for toss in product((True, False), repeat=len(rho)))
    outcomes = (
        Piece(
            frozenset(e for e in rho if toss[e]),
            prod((rho[e] if toss[e] else 1 - rho[e] for e in rho), start=ONE),
        )
        for toss in tosses
    )
    return [piece for piece in outcomes if piece.p]
