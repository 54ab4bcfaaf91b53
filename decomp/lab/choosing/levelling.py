"""The largest and the smallest sets trade elements with others, until their sizes are closer."""

from decomp.core.bits import bits
from decomp.core.budget import Budget
from decomp.lab.choosing.trading import MOST_LOOKS, Trades

#: A trade can add two sets to the lottery. None is made once there are so many.
MOST_SETS = 2000
#: A set takes the best of so many trades, and the search ends if so many times as many find none.
TRIES, PATIENCE = 12, 40


class Levelling(Trades):
    """A local search, which promises nothing. A lottery at any moment."""

    def run(self, least: int, most: int, budget: Budget) -> None:
        """It aims at these sizes."""
        budget.report("Moving elements from large sets to small ones")
        for extreme, goal in ((max, most), (min, least)):
            while (size := extreme(map(int.bit_count, self.weights))) != goal:
                if not self._get_rid_of(size, budget):
                    break

    def _get_rid_of(self, size: int, budget: Budget) -> bool:
        for chosen in [chosen for chosen in self.weights if chosen.bit_count() == size]:
            failures = 0
            while chosen in self.weights:
                budget.check()
                if failures > PATIENCE or self.looks > MOST_LOOKS or len(self.weights) > MOST_SETS:
                    return False
                failures += not self._trade_away(chosen)
        return True

    def _trade_away(self, first: int) -> bool:
        """Both new sets have sizes between the old ones. Likely partners use up more of the set at once."""
        size, offers = first.bit_count(), []
        partners = [other for other in self.weights if abs(other.bit_count() - size) > 1]
        self.looks += len(self.weights)
        chances = [self.weights[other] / self.scale + 1e-9 for other in partners]
        for second in self.random.choices(partners, chances, k=TRIES) if partners else ():
            weight = min(self.weights[first], self.weights[second])
            only_in_larger = first & ~second if size > second.bit_count() else second & ~first
            moved = self.following(first, second, self.random.choice(list(bits(only_in_larger))), weight)
            gap = abs((first ^ moved).bit_count() - (second ^ moved).bit_count())
            if closer := max(0, abs(size - second.bit_count()) - gap):
                offers.append((weight, closer, second, moved))
        if offers:
            weight, _, second, moved = max(offers)
            self.trade(first, second, moved, weight)
        return bool(offers)
