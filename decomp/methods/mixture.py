"""Write ρ as a mixture of extreme points of a lattice polyhedron plus a remainder ≥ 0 (Theorem 4.1).

The paper uses the ellipsoid method. Here each way of giving a lattice has a practical route.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain

from decomp.core.budget import Budget
from decomp.core.exact import ONE, Vector, as_fraction
from decomp.core.listed import Listed
from decomp.core.system import System
from decomp.core.trace import ExtremePoint, Link
from decomp.methods.greedy import greedy
from decomp.optimise.simplex import Column, maximise


class NoMixture(Exception):
    """The greedy algorithm went wrong, so the hypotheses of Theorem 4.1 do not hold."""


def mixture(system: System, rho: Vector, budget: Budget) -> Iterable[ExtremePoint]:
    """For a system with an order, and ρ that fulfils (⋆). The weights sum to 1. They may come lazily."""
    if system.listed:
        return list(_smallest_faces(system.listed, rho, budget))
    return system.extreme_points(rho, budget) or _column_generation(system, rho, budget)


def _smallest_faces(system: Listed, rho: Vector, budget: Budget) -> Iterator[ExtremePoint]:
    """Carathéodory's method, in at most |E| + 1 runs of the greedy algorithm.

    The cost below is least exactly on the smallest face that holds the rest.
    """
    rest, weight = dict(rho), ONE
    while weight:
        budget.check()
        slack, scale = system.slacks(rest, weight)
        tight = Counter(
            chain.from_iterable(p.elements for p, room in zip(system.sets, slack, strict=True) if not room)
        )
        support, x = greedy(system.highest, {e: (not rest[e]) + tight[e] for e in rest})
        if negative := [e for e in x if x[e] < 0]:
            raise NoMixture(
                f"the greedy algorithm gives {negative[0]} the value {as_fraction(x[negative[0]])}"
            )
        excess, unit = system.slacks(x)
        if short := [p for p, amount in zip(system.sets, excess, strict=True) if amount < 0]:
            raise NoMixture(f"the point from the greedy algorithm violates (⋆) on {short[0]}")
        limits = [rest[e] / x[e] for e in x if x[e]]
        limits += [
            Fraction(room * unit, amount * scale)
            for room, amount in zip(slack, excess, strict=True)
            if amount
        ]
        share = min([weight, *limits])
        if not share:
            raise NoMixture("the point from the greedy algorithm is not on the smallest face that holds ρ")
        rest, weight = rest | {e: rest[e] - share * x[e] for _, e in support}, weight - share
        yield ExtremePoint(share, support, x)


def _column_generation(system: System, rho: Vector, budget: Budget) -> list[ExtremePoint]:
    """Pack extreme points under ρ, with the greedy algorithm to price them. No polynomial bound."""

    def best_column(prices: Sequence[Fraction]) -> Column[tuple[tuple[Link, ...], Vector]]:
        support, x = greedy(system.highest, dict(zip(rho, prices, strict=False)))
        if min(x.values(), default=0) < 0:
            raise NoMixture("the greedy algorithm gives a negative value")
        return Column((support, x), ONE, [*x.values(), ONE])

    best = maximise([*rho.values(), ONE], best_column, budget)
    if best.value < 1:
        raise NoMixture("ρ is no mixture of the points from the greedy algorithm")
    return [ExtremePoint(weight, support, x) for (support, x), weight in best.amounts]
