"""Elements change days until they are as independent as the requirements let them be."""

from collections.abc import Sequence
from math import ceil
from random import Random

import numpy as np

from decomp.core.bits import bits
from decomp.core.budget import Budget, check_table
from decomp.core.exact import common_denominator
from decomp.core.listed import Listed
from decomp.core.lottery import Piece
from decomp.lab.choosing.trading import MOST_LOOKS, Trades

FEWEST_DAYS, MOST_DAYS = 200, 2000
#: There are so many tries for each day and each element.
TRIES = 6


class Mixing(Trades):
    """A local search for the least sum of squares of Pr[e and f] − ρ_e·ρ_f. A lottery at any moment.

    The sets are cut into equally likely days. What is left of each stays as it is.
    """

    def __init__(self, system: Listed, strip: Sequence[Piece], random: Random) -> None:
        check_table(len(system.elements), len(system.elements) + len(strip))
        count = min(MOST_DAYS, max(FEWEST_DAYS, 20 * len(strip)))
        if (scale := common_denominator(piece.p for piece in strip)) <= MOST_DAYS:
            count = scale * ceil(count / scale)
        super().__init__(system, strip, random, count)
        self.day = self.scale // count
        self.days = [chosen for chosen, weight in self.weights.items() for _ in range(weight // self.day)]
        drawn = np.array([[e in piece.set for e in system.elements] for piece in strip], float)
        shares = np.array([piece.p for piece in strip], float)
        rho = shares @ drawn
        #: For each pair, on how many days more than independent elements they are together.
        self.excess = np.rint(count * ((drawn.T * shares) @ drawn - np.outer(rho, rho)))

    def run(self, budget: Budget) -> None:
        tries = TRIES * len(self.days) * len(self.system.elements) if self.days[1:] else 0
        for i in budget.each(range(tries)):
            if self.looks > MOST_LOOKS:
                return
            if i % 1000 == 0:
                budget.report("Moving elements between days", max(i / tries, self.looks / MOST_LOOKS))
            self._try(*self.random.sample(range(len(self.days)), 2))

    def _try(self, one: int, other: int) -> None:
        first, second = self.days[one], self.days[other]
        self.looks += 50
        if not (differing := list(bits(first ^ second))):
            return
        moved = self.following(first, second, self.random.choice(differing), self.day)
        going, staying = list(bits(moved)), [i for i in differing if not moved >> i & 1]
        # Those that shared a day part, and those that did not meet.
        rows, columns = ([1 if first >> i & 1 else -1 for i in part] for part in (going, staying))
        change, pairs = -np.outer(rows, columns), np.ix_(going, staying)
        if staying and 2 * (change * self.excess[pairs]).sum() + change.size <= 0:
            self.excess[pairs] += change
            self.excess.T[pairs] += change
            self.trade(first, second, moved, self.day)
            self.days[one], self.days[other] = first ^ moved, second ^ moved
