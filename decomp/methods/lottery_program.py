"""A linear program with one variable for every subset of E, solved exactly by column generation.

HiGHS and a local search propose the sets. The exact simplex method then starts from those, and ends only
when an exact search finds no set that would improve it.
"""

from collections.abc import Container, Iterable, Sequence
from fractions import Fraction
from itertools import compress, zip_longest

import numpy as np

from decomp.core.bits import bits
from decomp.core.budget import Budget, check_table
from decomp.core.exact import ONE, ZERO, common_denominator, scaled, total
from decomp.core.lottery import Piece
from decomp.core.system import Member, System
from decomp.optimise.highs import Floats, Matrix, incidence_matrix, linear_program
from decomp.optimise.max_coverage import climb, proposed_best, score, set_above
from decomp.optimise.simplex import Column, Optimum, maximise

#: Up to this many elements, the exact method is quicker without proposals.
FEW_ELEMENTS = 9
_NOISE = 1e-7

#: A set, as a bit mask, or the name of another variable.
Label = int | str


def pieces_of(system: System, best: Optimum[Label], otherwise: Iterable[str] = ()) -> tuple[Piece, ...]:
    """The lottery in an optimum. The set ``otherwise`` takes the probability left over."""
    default = frozenset(otherwise)
    drawn = (Piece(frozenset(system.unmask(label)), p) for label, p in best.amounts if isinstance(label, int))
    pieces = [piece for piece in drawn if piece.set != default]
    if rest := ONE - total(piece.p for piece in pieces):
        pieces.append(Piece(default, rest))
    return tuple(pieces)


class LotteryProgram:
    """The rows are the members, the elements, the total probability, and then any others.

    The column of a set S gains nothing. It is ``offset``, minus 1 for each member that S hits, plus 1 for
    each element of S and for the total. So the prices of those rows are y, w and b of a Farkas certificate.
    """

    def __init__(
        self,
        system: System,
        members: Sequence[Member],
        limits: Sequence[Fraction],
        offset: Sequence[int],
        others: Sequence[Column[Label]],
    ) -> None:
        check_table(len(limits), len(limits))
        self.size, self.masks = len(system.elements), [system.mask(p.elements) for p in members]
        self.limits, self.offset, self.others = limits, offset, others
        #: Every set met so far, the most promising first.
        self.pool: list[int] = []
        #: The value that HiGHS has reached. It decides nothing.
        self.estimate: float | None = None

    def solve(self, budget: Budget) -> Optimum[Label]:
        stages = self._proposals(budget) if self.size > FEW_ELEMENTS else []
        budget.report("Solving the linear program exactly")
        rows = len(self.masks)

        def best_column(prices: Sequence[Fraction]) -> Column[Label] | None:
            unit = common_denominator(prices)
            whole = [scaled(price, unit) for price in prices]
            y, w = whole[:rows], whole[rows : rows + self.size]
            bar = whole[rows + self.size] + sum(a * b for a, b in zip(whole, self.offset, strict=True))
            for column in budget.each(self.others):
                if column.profit(prices) > 0:
                    return column
            for sets in (*stages, self.pool):
                best = max(budget.each(sets), key=lambda chosen: score(self.masks, y, w, chosen), default=0)
                if score(self.masks, y, w, best) > bar:
                    return self._column(best)
            found = set_above(self.masks, y, w, bar, budget)
            if found is None:
                return None
            self.pool.append(found)
            return self._column(found)

        return maximise(self.limits, best_column, budget)

    def _column(self, chosen: int) -> Column[Label]:
        own = [*(-bool(p & chosen) for p in self.masks), *(chosen >> i & 1 for i in range(self.size)), 1]
        entries = (a + b for a, b in zip_longest(own, self.offset, fillvalue=0))
        return Column(chosen, ZERO, [(-ONE, ZERO, ONE)[entry + 1] for entry in entries])

    def _proposals(self, budget: Budget) -> list[list[int]]:
        """Column generation in floats. Returns the sets that its solution uses, and fills the pool."""
        from scipy.sparse import csc_array, hstack

        rows, generator = len(self.masks), np.random.default_rng(0)
        incidence = incidence_matrix([list(bits(p)) for p in self.masks], self.size)
        gains, limits = [float(column.gain) for column in self.others], np.array(self.limits, float)
        fixed = [np.array(column.entries, float) for column in budget.each(self.others)]
        matrix = csc_array(np.array(fixed).reshape(len(fixed), len(limits)).T)
        # Each set so far as a row of zeros and ones, and those that the program has yet to get.
        sets: dict[int, Floats] = {}
        better = dict(
            zip((0, *(1 << i for i in range(self.size))), np.eye(self.size + 1, self.size, -1), strict=True)
        )
        while True:
            sets |= better
            matrix = hstack([matrix, csc_array(self._columns(np.array([*better.values()]), incidence))])
            found = linear_program(np.r_[gains, np.zeros(len(sets))], matrix, limits, budget)
            if found is None:
                return []
            self.estimate, prices = found.value, found.prices
            budget.report(f"Generating columns: {len(sets):,} sets, value about {self.estimate:.4f}")
            used = list(compress(sets, found.amounts[len(fixed) :] > 1e-12))
            y, w = prices[:rows], prices[rows : rows + self.size]
            bar = prices[rows + self.size] + prices @ self.offset + _NOISE
            starts = [*(sets[chosen] for chosen in used), *(generator.random((40, self.size)) < 0.25)]
            candidates = climb(incidence, y, w, np.array(starts, dtype=float), budget)
            better = self._new(candidates, incidence, y, w, bar, sets)
            if not better and y.any() and (best := proposed_best(incidence, y, w, budget)) is not None:
                better = self._new(best[None], incidence, y, w, bar, sets)
            if not better:
                self.pool = list(sets)
                return [used, list(compress(sets, found.losses[len(fixed) :] < _NOISE))]

    def _columns(self, sets: Floats, incidence: Matrix) -> Floats:
        """``_column`` for many sets at once, in floats."""
        own = np.vstack([-1.0 * (incidence @ sets.T > 0), sets.T, np.ones(len(sets))])
        columns = np.outer(self.offset, np.ones(len(sets)))
        columns[: len(own)] += own
        return columns

    @staticmethod
    def _new(
        candidates: Floats, incidence: Matrix, y: Floats, w: Floats, bar: float, known: Container[int]
    ) -> dict[int, Floats]:
        scores = (candidates @ incidence.T > 0) @ y - candidates @ w
        good = {sum(1 << i for i in np.flatnonzero(row).tolist()): row for row in candidates[scores > bar]}
        return {mask: row for mask, row in good.items() if mask not in known}
