"""Submodular minimisation by the minimum-norm-point method of Fujishige and Wolfe.

The method runs in floats first, to propose a few vertices of the base polytope. Mostly they prove the answer
at once. Otherwise the method goes on from them in exact arithmetic, until it is optimal exactly.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate, pairwise
from math import inf
from operator import le
from typing import Any

import numpy as np
from numpy.typing import NDArray

from decomp.core.bits import bits
from decomp.core.budget import Budget, budget_in_force
from decomp.core.exact import common_denominator, scaled, total
from decomp.optimise.verified import has_positive_solution

Order = tuple[int, ...]
Array = NDArray[Any]
#: Orders of the ground set, each standing for its greedy vertex, with convex weights.
Corral = dict[Order, Any]

_NOISE = 1e-11
#: The method in floats pauses after so many rounds for each element, and does so at most so many times.
_STAGE, _MOST_STAGES = 4, 10


class Minimiser:
    """Minimises g(A) + shift(A) for one submodular g and many shifts. Sets are bit masks.

    A round takes n + 1 values of g, and no polynomial bound on the rounds is known.

    >>> minimiser = Minimiser(3, lambda mask: Fraction(-mask.bit_count() ** 2))
    >>> bin(minimiser.largest_minimiser([Fraction(1), Fraction(3), Fraction(6)], Budget()))
    '0b11'
    """

    def __init__(self, size: int, g: Callable[[int], Fraction]) -> None:
        self._size = size
        self._g = lru_cache(200_000)(g)
        self._rough = lru_cache(200_000)(lambda mask: float(self._g(mask)))
        #: Earlier shifts, each at most the one before it, with their largest minimisers.
        self._known: tuple[tuple[Sequence[Fraction], int], ...] = ()
        #: The ends of the latest search in floats, and its corral.
        self._latest: tuple[tuple[int, int], Corral] = ((0, 0), {})

    def largest_minimiser(self, shift: Sequence[Fraction], budget: Budget) -> int:
        """It only grows as the shift falls (Topkis), so that of a higher shift is taken for granted."""
        known = self._known
        while known and not all(map(le, shift, known[-1][0], strict=True)):
            known = known[:-1]
        found = self._between(known[-1][1] if known else 0, (1 << self._size) - 1, shift, budget)
        self._known = (*known, (shift, found))
        return found

    def _between(self, base: int, top: int, shift: Sequence[Fraction], budget: Budget) -> int:
        """Of the sets from ``base`` to ``top``. It is where the least-norm point is at most zero."""
        free = list(bits(top & ~base))
        if not free:
            return base
        floats = _Floats(self._rough, base, {i: float(shift[i]) for i in free})
        exact = _Exact(self._g, base, {i: shift[i] for i in free})
        ends, corral = self._latest
        if ends != (base, top):
            corral = {tuple(range(len(free))): 1.0}
        for _ in range(_MOST_STAGES):
            before, (corral, point) = corral, floats.descend(corral, budget, _STAGE * len(free))
            self._latest = (base, top), corral
            if (proved := exact.proved_minimiser(list(corral))) is not None:
                return proved
            # Many ties make the method crawl, and splitting at one of them helps. The largest minimiser
            # below any set lies within that of the whole.
            if middle := exact.lowest_prefix(_ascending(point)):
                return self._between(self._between(base, middle, shift, budget), top, shift, budget)
            if corral.keys() == before.keys():
                break
        rounded = {order: 1 + int(weight * 2**30) for order, weight in corral.items()}
        start = {order: Fraction(weight, sum(rounded.values())) for order, weight in rounded.items()}
        if exact.affine_weights(list(start)) is None:
            start = {next(iter(start)): Fraction(1)}
        point = exact.descend(start, budget)[1]
        return base | sum(1 << i for i, value in zip(free, point, strict=True) if value <= 0)


def _ascending(point: Array) -> Order:
    return tuple(np.argsort(point, kind="stable").tolist())


class _Wolfe:
    """The method itself. Its subclasses supply the arithmetic."""

    noise: float = 0

    def __init__(self, g: Callable[[int], Any], base: int, shift: Mapping[int, Any]) -> None:
        """Every set holds ``base``. Orders and points are on the other elements: those of ``shift``."""
        self.g, self.base, self.bits, self.shift = g, base, [1 << i for i in shift], list(shift.values())
        self._vertices: dict[Order, Array] = {}
        self._weights: tuple[list[Order], list[Any] | None] = ([], None)

    def prefixes(self, order: Order) -> Iterator[int]:
        return accumulate((self.bits[i] for i in order), initial=self.base)

    def vertex(self, order: Order) -> Array:
        if order not in self._vertices:
            values = [self.g(mask) for mask in self.prefixes(order)]
            point = list(self.shift)
            for rank, i in enumerate(order):
                point[i] += values[rank + 1] - values[rank]
            self._vertices[order] = np.array(point)
        return self._vertices[order]

    def descend(self, corral: Corral, budget: Budget, most_rounds: float = inf) -> tuple[Corral, Array]:
        rounds = 0
        while True:
            budget.check()
            corral, rounds = self._settle(corral), rounds + 1
            point = self.combine(corral)
            order = _ascending(point)
            if order in corral or rounds > most_rounds or not self.improves(point, order, next(iter(corral))):
                return corral, point
            corral = corral | {order: 0}

    def _settle(self, corral: Corral) -> Corral:
        """Move towards the least-norm point of the affine hull, dropping vertices, until it is inside."""
        while (target := self.affine_weights(list(corral))) is not None:
            pairs = list(zip(corral.values(), target, strict=True))
            reach = min((old / (old - new) for old, new in pairs if new < 0), default=1)
            moved = (old + reach * (new - old) for old, new in pairs)
            corral = {
                order: weight for order, weight in zip(corral, moved, strict=True) if weight > self.noise
            }
            if reach == 1:
                break
        return corral

    def affine_weights(self, orders: list[Order]) -> list[Any] | None:
        """Those of the least-norm point in the vertices' affine hull; None if they are dependent."""
        if self._weights[0] != orders:
            rest = self.solve([self.vertex(order) for order in orders]) if orders[1:] else []
            self._weights = orders, None if rest is None else [1 - sum(rest, self.shift[0] * 0), *rest]
        return self._weights[1]

    def solve(self, points: list[Array]) -> list[Any] | None:
        raise NotImplementedError

    def combine(self, corral: Corral) -> Array:
        """The corral's point, up to a positive factor."""
        raise NotImplementedError

    def improves(self, point: Array, order: Order, held: Order) -> bool:
        """All vertices of a settled corral have the same product with its point."""
        return bool(point @ (self.vertex(held) - self.vertex(order)) > self.noise * 1e-3)


class _Floats(_Wolfe):
    noise = _NOISE

    def solve(self, points: list[Array]) -> list[Any] | None:
        weights, _, rank, _ = np.linalg.lstsq((np.array(points[1:]) - points[0]).T, -points[0], rcond=_NOISE)
        return list(weights) if rank == len(points) - 1 else None

    def combine(self, corral: Corral) -> Array:
        return np.asarray(
            np.array(list(corral.values())) @ np.array([self.vertex(order) for order in corral])
        )


class _Exact(_Wolfe):
    def lowest_prefix(self, order: Order) -> int | None:
        """Of those between the two ends, the first with the least value, if that is at most the base's."""
        values = list(accumulate(self.vertex(order)[list(order[:-1])]))
        if not values or min(values) > 0:
            return None
        return list(self.prefixes(order))[1 + values.index(min(values))]

    def proved_minimiser(self, orders: list[Order]) -> int | None:
        """The largest minimiser, if these vertices are enough to prove it.

        Cut the ground set into blocks at the prefixes that all the orders share. The point that is even on
        each block is tight at those prefixes. If it is a mixture of the vertices, and at most zero on just
        such a prefix, then that prefix is the answer by Edmonds's min-max theorem.
        """
        first, points = orders[0], np.array([self.vertex(order) for order in orders])
        prefixes = zip(*map(self.prefixes, orders), strict=True)
        shared = {rank: masks[0] for rank, masks in enumerate(prefixes) if len(set(masks)) == 1}
        answer, equations = self.base, [np.full(len(orders), Fraction(1))]
        for start, end in pairwise(shared):
            level = total(points[0, first[start:end]]) / (end - start)
            equations += [points[:, i] - level for i in first[start + 1 : end] if any(points[:, i] != level)]
            if level <= 0:
                if answer != shared[start]:
                    return None
                answer = shared[end]
        if len(equations) != len(orders):
            return None
        matrix, unit = _integers(np.array(equations))
        return (
            answer
            if has_positive_solution(matrix, np.array([unit, *[0] * len(orders[1:])], object))
            else None
        )

    def solve(self, points: list[Array]) -> list[Any] | None:
        sides, unit = _integers(np.array(points[1:]) - points[0])
        corner, corner_unit = _integers(points[0])
        solution = _solve_gram((sides @ sides.T).tolist(), (-sides @ corner).tolist())
        return solution and [value * Fraction(unit, corner_unit) for value in solution]

    def combine(self, corral: Corral) -> Array:
        weights = _integers(np.array(list(corral.values())))[0]
        return np.asarray(weights @ _integers(np.array([self.vertex(order) for order in corral]))[0])


def _integers(values: Array) -> tuple[Array, int]:
    unit = common_denominator(values.flat)
    return np.array([scaled(value, unit) for value in values.flat], dtype=object).reshape(values.shape), unit


def _solve_gram(gram: list[list[int]], right: list[int]) -> list[Fraction] | None:
    """Bareiss's elimination. A Gram matrix needs no pivoting, and a zero pivot means it is singular."""
    rows = [[*row, value] for row, value in zip(gram, right, strict=True)]
    previous = 1
    budget = budget_in_force()
    for k, top in enumerate(rows):
        if not top[k]:
            return None
        for row in budget.each(rows[k + 1 :]):
            row[k + 1 :] = [
                (top[k] * a - row[k] * b) // previous for a, b in zip(row[k + 1 :], top[k + 1 :], strict=True)
            ]
        previous = top[k]
    found = [0] * len(rows)
    for k, row in reversed(list(enumerate(rows))):
        found[k] = (previous * row[-1] - sum(row[j] * found[j] for j in range(k + 1, len(rows)))) // row[k]
    return [Fraction(value, previous) for value in found]
