"""The lottery whose largest set is smallest, and whose smallest set is then largest."""

from contextlib import suppress
from dataclasses import replace
from math import ceil, floor
from random import Random

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.check import count
from decomp.core.exact import as_decimal, total
from decomp.core.instance import Instance
from decomp.core.preference import EVEN, Preference
from decomp.core.result import Result, Status
from decomp.lab.choosing.levelling import Levelling
from decomp.lab.choosing.search import Search, on_part
from decomp.lab.choosing.stretching import stretched_evenly
from decomp.lab.witness import FractionalPart
from decomp.methods.fixed_size import by_rounding
from decomp.methods.limited_sets import lottery_within


def most_even(instance: Instance, start: Result, budget: Budget) -> Result:
    """Stretch the lottery, and level it. Unless that is best, try ranges of sizes exactly."""
    search = _Evening(instance, start, budget)
    stopped = search.run_while_it_may()
    return replace(search.best, preference=Preference(EVEN, search.is_proved, search.covered, stopped))


def _unevenness(result: Result) -> tuple[int, int]:
    return max(result.sizes), -min(result.sizes)


class _Evening(Search):
    def __init__(self, instance: Instance, start: Result, budget: Budget) -> None:
        super().__init__(EVEN, instance, start, budget)
        self.mean = total(instance.rho.values())
        #: No lottery has only sets smaller than ``most``. None of the best has only sets above ``least``.
        self.least, self.most = floor(self.mean), ceil(self.mean)

    @property
    def is_proved(self) -> bool:
        return _unevenness(self.best) == (self.most, -self.least)

    @property
    def covered(self) -> str:
        if not self.is_proved:
            return f"every lottery has a set of {count(self.most, 'element')} or more"
        if (self.least, self.most) == (floor(self.mean), ceil(self.mean)):
            return f"the sets of every lottery have the size {as_decimal(self.mean)} on average"
        return "an exact linear program rules out every narrower range"

    def run(self) -> None:
        if self.is_proved:
            return
        system, rho = self.instance.system, self.instance.rho
        if system.has_loads:
            if pieces := by_rounding(rho, [p.elements for p in system.members()], self.budget):
                self.take(pieces)
            return
        pieces, stretched = stretched_evenly(self.instance, self.lean_strip(), self.budget)
        if _unevenness(Result(Status.FEASIBLE, strip=pieces)) < _unevenness(self.best):
            self.take(pieces, stretched)
        if not self.is_proved:
            self._level(self.require_part())
        if not self.is_proved:
            self._narrow(self.require_part())

    def _level(self, part: FractionalPart) -> None:
        levelling = Levelling(part.system, on_part(part, self.best.strip), Random(0))
        certain = len(part.certain)
        with suppress(OutOfBudget):
            levelling.run(self.least - certain, self.most - certain, self.budget.part(self.budget.left / 2))
        before = self.best
        self.take_from_part(levelling.pieces())
        self.best = min(before, self.best, key=_unevenness)

    def _narrow(self, part: FractionalPart) -> None:
        """The ideal range is mostly possible. After it, each step improves the lottery or ends the search."""
        with suppress(OutOfBudget):
            self._has_lottery(part, self.least, self.most, self.budget.part(self.budget.left / 3))
        while (largest := max(self.best.sizes)) > self.most:
            if not self._has_lottery(part, 0, largest - 1, self.budget):
                self.most = largest
        while (smallest := min(self.best.sizes)) < self.least:
            if not self._has_lottery(part, smallest + 1, self.most, self.budget):
                self.least = smallest

    def _has_lottery(self, part: FractionalPart, least: int, most: int, budget: Budget) -> bool:
        budget.report(f"Looking for a lottery with sets of {least} to {most} elements")
        sizes = least - len(part.certain), most - len(part.certain)
        if pieces := lottery_within(part.system, part.rho, sizes, budget):
            self.take_from_part(pieces)
        return bool(pieces)
