"""How few sets can a lottery have? The empty set counts, as it does in a result."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.check import count
from decomp.core.exact import Vector
from decomp.core.instance import Instance
from decomp.core.lottery import Piece
from decomp.core.preference import FEWEST, Preference
from decomp.core.result import Result
from decomp.lab.choosing.search import Search
from decomp.lab.fewest_sets.program import is_small_enough, proposed_lottery
from decomp.lab.fewest_sets.search import PatternSearch
from decomp.lab.witness import FractionalPart

SMALLEST = "smallest"
#: The exact search is not tried for more sets than this.
_MOST_SETS = 12


@dataclass(frozen=True)
class SmallestSupport:
    #: The checked lottery with the fewest sets that was found.
    result: Result
    #: No lottery has fewer sets than this.
    at_least: int
    #: Why not, and what else was tried.
    covered: str
    #: Why the search did not come to its own end, if so.
    stopped: str = ""

    @property
    def size(self) -> int:
        return len(self.result.lottery)

    @property
    def proved(self) -> bool:
        return self.size == self.at_least

    @property
    def preferred(self) -> Result:
        """The result, which says all this of itself."""
        preference = Preference(FEWEST, self.proved, self.covered, self.stopped, at_least=self.at_least)
        return replace(self.result, preference=preference)


def least_by_sums(rho: Vector) -> tuple[int, str]:
    """A number of sets that every lottery has, and why."""
    values = {value for value in rho.values() if 0 < value < 1}
    covered = f"fewer sets have too few sums for {count(len(values), 'different marginal')} between 0 and 1"
    return (len(values) + 1).bit_length(), covered if values else "a lottery needs one set"


def smallest_support(instance: Instance, start: Result, budget: Budget) -> SmallestSupport:
    """Improve on the lottery of a ``feasible`` result, and rule out fewer sets.

    An exact search goes up from the least size that is conceivable. If it does not end within half of the
    budget, HiGHS proposes smaller lotteries than the best so far. The problem holds subset sum, and both take
    exponential time.
    """
    found = SmallestSupport(start, *least_by_sums(instance.rho))
    if found.proved:
        return found
    if instance.system.has_loads:
        return replace(found, covered=f"{found.covered}; no search was made, as it would not keep the loads")
    search = _Improvement(instance, found, budget)
    if stopped := search.run_while_it_may():
        covered = f"{search.found.covered}; it got no further, as {stopped}"
        return replace(search.found, covered=covered, stopped=stopped)
    if search.found.proved:
        return search.found
    return replace(search.found, covered=f"{search.found.covered}; HiGHS then proposed no smaller lottery")


class _Improvement(Search):
    """``found`` is what is known at any moment."""

    def __init__(self, instance: Instance, found: SmallestSupport, budget: Budget) -> None:
        super().__init__(SMALLEST, instance, found.result, budget)
        self.found = found

    def run(self) -> None:
        part = self.require_part()
        if not is_small_enough(part, self.found.size - 1):
            self._upwards(part, self.budget)
            if not self.found.proved:
                raise OutOfBudget(f"it tries at most {_MOST_SETS} sets")
            return
        with suppress(OutOfBudget):
            self._upwards(part, self.budget.part(self.budget.left / 2))
        while not self.found.proved and (pieces := proposed_lottery(part, self.found.size - 1, self.budget)):
            self._take(pieces)

    def _upwards(self, part: FractionalPart, budget: Budget) -> None:
        while not self.found.proved and (size := self.found.at_least) <= _MOST_SETS:
            budget.report(f"Looking for a lottery over {count(size, 'set')}")
            search = PatternSearch(part.system, part.rho, size, budget)
            if pieces := search.lottery():
                self._take(pieces)
            else:
                cases = count(search.cases, "case")
                covered = f"an exact search of {cases} ruled out {count(size, 'set')} or fewer"
                self.found = replace(self.found, at_least=size + 1, covered=covered)

    def _take(self, pieces: Sequence[Piece]) -> None:
        self.take_from_part(pieces)
        self.found = replace(self.found, result=self.best)
