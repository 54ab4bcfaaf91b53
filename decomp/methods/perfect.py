"""The perfect decomposition of Theorem 5.1, by Carathéodory's method on the polytope of Appendix 0.D.

Each member P gets a dummy element with marginal 1 − min(1, ρ(P)): the probability with which P may be
missed. Then every P has to be hit, and on a balanced hypergraph that polytope has only 0/1 vertices.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from operator import itemgetter

import numpy as np

from decomp.core.budget import Budget
from decomp.core.exact import ZERO, Vector, common_denominator, scaled
from decomp.core.listed import Listed
from decomp.core.result import Bound, Peel
from decomp.core.system import Member
from decomp.optimise.highs import Matrix, incidence_matrix, integer_program


class FractionalVertex(Exception):
    """No 0/1 vertex came out. On a balanced hypergraph that cannot happen."""


def perfect_peels(system: Listed, rho: Vector, budget: Budget) -> Iterator[Peel]:
    """At most |E| + |𝒫| + 1 sets, each from one linear program.

    Each is a vertex of the smallest face that holds the rest, and leaves that face.
    """
    size = len(system.elements)
    causes: list[str | Member] = [*system.elements, *system.sets]
    rows = [[*(system.index[e] for e in p.elements), size + j] for j, p in enumerate(system.sets)]
    start = [*(rho[e] for e in system.elements), *(max(ZERO, 1 - p.load(rho)) for p in system.sets)]
    # The marginals and the weight that are left, as integers over one denominator.
    weight = scale = common_denominator(start)
    rest, matrix = [scaled(value, scale) for value in start], incidence_matrix(rows, len(start)).tocsc()
    peeled, undecided = 0, sum(0 < value < weight for value in rest)
    while weight:
        budget.report(f"Set {peeled + 1}", 1 - weight / scale)
        # A set decides an element or a dummy for good, and the later ones take about half as long.
        decided = max(peeled, undecided - sum(0 < value < weight for value in rest))
        budget.keep_pace(2 * decided / (1 + undecided))
        budget.check()
        peeled += 1
        slack = [sum(map(rest.__getitem__, row)) - weight for row in rows]
        taken = _vertex(matrix, rest, slack, weight, budget)
        extra = [len(taken.intersection(row)) - 1 for row in rows]
        bounds = (
            _least(((rest[i], causes[i]) for i in sorted(taken)), scale),
            _least(((weight - v, causes[i]) for i, v in enumerate(rest) if v and i not in taken), scale),
            _least(
                ((Fraction(s, k), p) for p, s, k in zip(system.sets, slack, extra, strict=True) if k > 0),
                scale,
            ),
        )
        share = min([Fraction(weight, scale), *(bound.value for bound in bounds if bound)])
        # HiGHS only proposed the vertex. It is on the smallest face exactly if this exact step is positive.
        if min(extra, default=0) < 0 or share <= 0:
            raise FractionalVertex
        amount, finer = (share * scale).as_integer_ratio()
        rest = [value * finer - amount * (i in taken) for i, value in enumerate(rest)]
        weight, scale = weight * finer - amount, scale * finer
        yield Peel(tuple(system.elements[i] for i in sorted(taken) if i < size), share, *bounds)


def _least(limits: Iterable[tuple[Fraction | int, str | Member]], scale: int) -> Bound | None:
    least = min(limits, key=itemgetter(0), default=None)
    return least and Bound(Fraction(least[0], scale), least[1])


def _vertex(
    matrix: Matrix, rest: Sequence[int], slack: Sequence[int], weight: int, budget: Budget
) -> set[int]:
    """The ones of a vertex of the smallest face that holds ``rest / weight``. It prefers small sets."""
    if not slack:
        return {i for i, value in enumerate(rest) if value}
    hits = 1, [np.inf if room else 1 for room in slack]
    bounds = [value == weight for value in rest], [value > 0 for value in rest]
    # With no integer variable this is the simplex method, and is called faster than as a linear program.
    found = integer_program([2 - value / weight for value in rest], matrix, hits, bounds, budget, whole=False)
    if found is None or np.abs(found - found.round()).max() > 1e-6:
        raise FractionalVertex
    return set(np.flatnonzero(found > 0.5).tolist())
