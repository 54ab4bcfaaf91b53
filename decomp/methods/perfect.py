"""The perfect decomposition of Theorem 5.1, by Carathéodory's method on the polytope of Appendix 0.D.

Each member P gets a dummy element with marginal 1 − min(1, ρ(P)): the probability with which P may be
missed. Then every P has to be hit, and on a balanced hypergraph that polytope has only 0/1 vertices.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from decomp.budget import Budget
from decomp.exact import ONE, ZERO, Vector, total
from decomp.systems.base import Member
from decomp.systems.listed import Listed


@dataclass(frozen=True)
class Bound:
    """A limit on the probability of a set, and the element or member that sets it."""

    value: Fraction
    cause: str | Member


@dataclass(frozen=True)
class Peel:
    """One set taken off, and the three limits on its probability. None stands for no limit."""

    set: tuple[str, ...]
    p: Fraction
    #: An element of the set, or the dummy of a missed member, is used up.
    runs_out: Bound | None
    #: An element or a dummy that was left out has to be in all later sets.
    must_enter: Bound | None
    #: A member that is met more than once becomes tight.
    gets_tight: Bound | None


class FractionalVertex(Exception):
    """No 0/1 vertex came out. On a balanced hypergraph that cannot happen."""


def perfect_peels(system: Listed, rho: Vector, budget: Budget) -> Iterator[Peel]:
    """At most |E| + |𝒫| + 1 sets, each from one linear program."""
    size = len(system.elements)
    causes: list[str | Member] = [*system.elements, *system.sets]
    rows = [[*(system.index[e] for e in p.elements), size + j] for j, p in enumerate(system.sets)]
    rest = [*(rho[e] for e in system.elements), *(max(ZERO, 1 - p.load(rho)) for p in system.sets)]
    weight = ONE
    while weight:
        budget.check()
        slack = [total(rest[i] for i in row) - weight for row in rows]
        taken = _vertex(rows, rest, slack, weight)
        extra = [sum(i in taken for i in row) - 1 for row in rows]
        bounds = (
            _least([Bound(rest[i], causes[i]) for i in sorted(taken)]),
            _least(
                [Bound(weight - value, causes[i]) for i, value in enumerate(rest) if value and i not in taken]
            ),
            _least(
                [Bound(room / k, p) for p, room, k in zip(system.sets, slack, extra, strict=True) if k > 0]
            ),
        )
        share = min([weight, *(bound.value for bound in bounds if bound)])
        # HiGHS only proposed the vertex. It is on the smallest face exactly if this exact step is positive.
        if min(extra, default=0) < 0 or share <= 0:
            raise FractionalVertex
        for i in taken:
            rest[i] -= share
        weight -= share
        yield Peel(tuple(system.elements[i] for i in sorted(taken) if i < size), share, *bounds)


def _least(bounds: list[Bound]) -> Bound | None:
    return min(bounds, key=lambda bound: bound.value, default=None)


def _vertex(
    rows: list[list[int]], rest: Sequence[Fraction], slack: Sequence[Fraction], weight: Fraction
) -> set[int]:
    """The ones of a vertex of the smallest face that holds ``rest / weight``. Small sets are preferred."""
    from scipy.optimize import linprog
    from scipy.sparse import csr_array

    if not rows:
        return {i for i, value in enumerate(rest) if value}
    starts = np.cumsum([0, *map(len, rows)])
    matrix = csr_array((np.ones(starts[-1]), np.concatenate(rows), starts), shape=(len(rows), len(rest)))
    tight = np.array([not room for room in slack])
    found = linprog(
        2 - np.array([float(value / weight) if value else 0 for value in rest]),
        A_ub=-matrix[~tight],
        b_ub=-np.ones((~tight).sum()),
        A_eq=matrix[tight],
        b_eq=np.ones(tight.sum()),
        bounds=[(int(value == weight), int(value > 0)) for value in rest],
        method="highs-ds",
    )
    if found.x is None or np.abs(found.x - found.x.round()).max() > 1e-6:
        raise FractionalVertex
    return set(np.flatnonzero(found.x > 0.5).tolist())
