"""A lottery over committees from exchanges: two committees swap a member each, so no one's chance changes."""

from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from math import ceil, floor, inf
from random import Random

import numpy as np

from decomp.core.budget import Budget, OutOfBudget, check_table
from decomp.core.exact import Vector, common_denominator, scaled
from decomp.core.lottery import Piece
from decomp.core.system import Member
from decomp.methods.fixed_size import systematic
from decomp.optimise.highs import Floats

#: The search gives up after so many tries in a row that mend nothing.
PATIENCE = 1500
#: Even shares are welcome but not asked for, so they get only so many tries for each committee.
TRIES_FOR_SHARES = 60
#: Where chances differ, an exchange cuts a committee's probability in two. This limits their growth.
MOST_GROWTH = 8


def by_exchange(rho: Vector, groups: Sequence[Member], k: int, budget: Budget) -> list[Piece]:
    """Begin with systematic sampling, and exchange members until each committee serves each group.

    A group with ρ(P) ≥ 1 is served by one seat or more, and any other by one or none. If all are, the lottery
    is perfect. Where the committees are equally likely, the search first aims at each group's share of the
    seats, rounded down or up. It is a local search, with O(k²·|𝒫|) operations a try, and promises nothing: it
    returns what it has when it stalls or the time is up.
    """
    check_table(len(rho), len(groups))
    smallest_first = [frozenset(p.elements) for p in sorted(groups, key=lambda p: p.load(rho))]
    member_of = {e: [e in inside for inside in smallest_first] for e in budget.each(rho)}
    # Systematic sampling gives any run of neighbours its share, so the small groups start well.
    elements = sorted(rho, key=member_of.__getitem__)
    start = list(budget.each(systematic({e: rho[e] for e in elements})))
    check_table(len(start), len(groups))
    lottery = _Lottery(elements, np.array([member_of[e] for e in elements], float), start)
    shares = sorted(p.load(rho) for p in groups)
    if len(set(lottery.weights)) == 1:
        budget.report("Giving each group its share of each committee")
        with suppress(OutOfBudget):
            lottery.mend(
                [*map(floor, shares)],
                [*map(ceil, shares)],
                budget.part(budget.left / 2),
                TRIES_FOR_SHARES * len(start),
            )
    budget.report("Exchanging members between committees")
    with suppress(OutOfBudget):
        lottery.mend(
            [int(share >= 1) for share in shares], [k if share > 1 else 1 for share in shares], budget
        )
    return lottery.pieces()


class _Lottery:
    """Candidates are positions in ``elements``, and probabilities are integers over ``scale``."""

    def __init__(self, elements: Sequence[str], member_of: Floats, start: Sequence[Piece]) -> None:
        place = {e: i for i, e in enumerate(elements)}
        self.elements, self.member_of = elements, member_of
        self.scale = common_denominator(piece.p for piece in start)
        self.weights = [scaled(piece.p, self.scale) for piece in start]
        self.committees = [frozenset(place[e] for e in piece.set) for piece in start]
        #: A row for each committee, with room for those to come, and a column for each group.
        self.seats = np.zeros((MOST_GROWTH * len(start), member_of.shape[1]))
        for i, committee in enumerate(self.committees):
            self.seats[i] = member_of[list(committee)].sum(axis=0)
        self.random = Random(0)

    def pieces(self) -> list[Piece]:
        return [
            Piece(frozenset(self.elements[i] for i in committee), Fraction(weight, self.scale))
            for committee, weight in zip(self.committees, self.weights, strict=True)
        ]

    def mend(self, fewest: Sequence[int], most: Sequence[int], budget: Budget, tries: float = inf) -> None:
        """Lower the faults, which are the seats by which the committees miss these limits."""
        self.low, self.high = np.array(fewest), np.array(most)
        waiting, failures = deque(range(len(self.weights))), 0
        while waiting and tries and failures < PATIENCE and len(self.weights) < len(self.seats):
            budget.check()
            one = waiting.popleft()
            if not len(wronged := self._faults(self.seats[one]).nonzero()[0]):
                continue
            group = int(self.random.choice(wronged))
            giver, taker = self._with_partner(one, group)
            change, given, returned = self._best_exchange(giver, taker, group)
            tries, failures = tries - 1, 0 if change < 0 else failures + 1
            # Merely moving a fault may open the way for another exchange, and is free if it cuts nothing.
            if change < 0 or (change == 0 and self.weights[giver] == self.weights[taker]):
                weight = min(self.weights[giver], self.weights[taker])
                for i, out, into in (giver, given, returned), (taker, returned, given):
                    if self.weights[i] > weight:
                        waiting.append(self._cut(i, weight))
                    self.committees[i] = self.committees[i] - {out} | {into}
                    self.seats[i] += self.member_of[into] - self.member_of[out]
                waiting.append(giver + taker - one)
            waiting.append(one)

    def _faults(self, seats: Floats) -> Floats:
        return np.asarray(np.maximum(self.low - seats, 0) + np.maximum(seats - self.high, 0))

    def _with_partner(self, one: int, group: int) -> tuple[int, int]:
        """This committee and another, of which the first can give a member of the group to the second.

        There is one, as the seats are within the limits on average. A likelier partner mends more at once.
        """
        seats = self.seats[: len(self.weights), group]
        lacks = seats[one] < self.low[group]
        able = np.flatnonzero(seats > self.low[group] if lacks else seats < self.high[group])
        other = max((int(self.random.choice(able)) for _ in range(3)), key=self.weights.__getitem__)
        return (other, one) if lacks else (one, other)

    def _best_exchange(self, giver: int, taker: int, group: int) -> tuple[float, int, int]:
        """The change in faults, a member of the group to give, and a candidate outside it to get back."""
        first, second = self.committees[giver], self.committees[taker]
        offered = [i for i in first - second if self.member_of[i, group]]
        wanted = [i for i in second - first if not self.member_of[i, group]]
        seats, rows, columns = self.seats[[giver, taker]], self.member_of[offered], self.member_of[wanted]
        # For each group, the change if a seat of it goes from the giver to the taker, and if one comes back.
        there, back = (
            (self._faults(seats + n * np.array([[-1], [1]])) - self._faults(seats)).sum(axis=0)
            for n in (1, -1)
        )
        changes = (rows @ there)[:, None] + columns @ back - (rows * (there + back)) @ columns.T
        row, column = self.random.choice(np.argwhere(changes == changes.min()))
        return changes.min(), offered[row], wanted[column]

    def _cut(self, i: int, weight: int) -> int:
        """Leave this weight to a committee, and give the rest to a copy. Returns the copy's position."""
        self.seats[len(self.weights)] = self.seats[i]
        self.committees.append(self.committees[i])
        self.weights.append(self.weights[i] - weight)
        self.weights[i] = weight
        return len(self.weights) - 1
