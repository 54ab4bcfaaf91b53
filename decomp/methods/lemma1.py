"""Lemma 1: raise the marginals of a lottery to their targets without lowering any hit probability."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain

from decomp.core.budget import budget_in_force
from decomp.core.exact import Vector, scaled
from decomp.core.ground_set import Ground
from decomp.core.lottery import Piece
from decomp.core.roster import Roster


def lemma1(pieces: Iterable[Piece], rho: Vector) -> tuple[Piece, ...]:
    """The same as ``topped_up``, piece by piece.

    >>> from fractions import Fraction
    >>> half = Fraction(1, 2)
    >>> z = [Piece(frozenset("a"), half), Piece(frozenset(), half)]
    >>> [(sorted(piece.set), str(piece.p)) for piece in lemma1(z, {"a": half, "b": Fraction(1, 8)})]
    [(['a'], '1/2'), ([], '3/8'), (['b'], '1/8')]
    """
    return tuple(topped_up(list(pieces), rho))


def topped_up(pieces: Sequence[Piece], rho: Vector) -> Roster:
    """Add each element that is short of ρ to pieces that lack it, from the right end on.

    Sets only grow, and each element cuts at most one piece in two. One pass over the roster, and one sort.
    """
    roster = Roster.of(pieces, rho.values())
    turns, added = dict(roster.turns), {}
    for e, target in budget_in_force().each(rho.items()):
        if more := _additions(roster, e, scaled(target, roster.scale)):
            turns[e], added[e] = sorted({*turns.get(e, ())} ^ {*more}), more
    ground = roster.ground if roster.ground.elements == tuple(rho) else Ground(rho)
    borders = sorted({*roster.borders, *chain(*added.values())})
    return replace(roster, turns=turns, added=added, borders=borders, ground=ground)


def _additions(roster: Roster, e: str, target: int) -> list[int]:
    """The two ends of each stretch to which e is added."""
    points, ends = [0, *roster.turns.get(e, ()), roster.borders[-1]], list[int]()
    missing = target - sum(points[2:-1:2]) + sum(points[1:-1:2])
    for i in range(len(points) - 1, 0, -2):
        if (moved := min(missing, points[i] - points[i - 1])) > 0:
            ends += (points[i], points[i] - moved)
            missing -= moved
    return ends[::-1]
