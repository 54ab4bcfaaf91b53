"""How few sets can a lottery have? The empty set counts, as it does in a result."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from decomp.checks.lottery import check_lottery
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.check import Check, count
from decomp.core.instance import Instance
from decomp.core.listed import Listed, all_members
from decomp.core.lottery import Piece
from decomp.core.result import Result, Status
from decomp.lab.fewest_sets.program import is_small_enough, proposed_lottery
from decomp.lab.fewest_sets.search import PatternSearch
from decomp.lab.witness import FractionalPart
from decomp.structure.survey import MOST_LISTED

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

    @property
    def size(self) -> int:
        return len(self.result.lottery)

    @property
    def proved(self) -> bool:
        return self.size == self.at_least


def smallest_support(instance: Instance, start: Result, budget: Budget) -> SmallestSupport:
    """Improve on the lottery of a ``feasible`` result, and rule out fewer sets.

    An exact search goes up from the least size that is conceivable. If it does not end within half of the
    budget, HiGHS proposes smaller lotteries than the best so far. The problem holds subset sum, and both take
    exponential time.
    """
    values = {value for value in instance.rho.values() if 0 < value < 1}
    at_least = (len(values) + 1).bit_length()
    covered = f"fewer sets have too few sums for {count(len(values), 'different marginal')} between 0 and 1"
    found = SmallestSupport(start, at_least, covered if values else "a lottery needs one set")
    if found.proved:
        return found
    if instance.system.has_loads:
        return replace(found, covered=f"{found.covered}; no search was made, as it would not keep the loads")
    search = _Improvement(instance, found, budget)
    try:
        search.run()
    except OutOfBudget as reason:
        return replace(search.found, covered=f"{search.found.covered}; it got no further, as {reason}")
    if search.found.proved:
        return search.found
    return replace(search.found, covered=f"{search.found.covered}; HiGHS then proposed no smaller lottery")


class _Improvement:
    """``found`` is what is known at any moment."""

    def __init__(self, instance: Instance, found: SmallestSupport, budget: Budget) -> None:
        self.instance, self.found, self.budget = instance, found, budget

    def run(self) -> None:
        members = all_members(self.instance.system, MOST_LISTED)
        if members is None:
            raise OutOfBudget(
                f"a search needs a list of the members, and there are more than {MOST_LISTED:,}"
            )
        part = FractionalPart(Listed(self.instance.elements, members), self.instance.rho, self.budget)
        if not is_small_enough(part, self.found.size - 1):
            self._upwards(part, self.budget)
            if not self.found.proved:
                raise OutOfBudget(f"it tries at most {_MOST_SETS} sets")
            return
        with suppress(OutOfBudget):
            self._upwards(part, self.budget.part(self.budget.left / 2))
        while not self.found.proved and (pieces := proposed_lottery(part, self.found.size - 1, self.budget)):
            self._take(part, pieces)

    def _upwards(self, part: FractionalPart, budget: Budget) -> None:
        while not self.found.proved and (size := self.found.at_least) <= _MOST_SETS:
            budget.report(f"Looking for a lottery over {count(size, 'set')}")
            search = PatternSearch(part.system, part.rho, size, budget)
            if pieces := search.lottery():
                self._take(part, pieces)
            else:
                cases = count(search.cases, "case")
                covered = f"an exact search of {cases} ruled out {count(size, 'set')} or fewer"
                self.found = replace(self.found, at_least=size + 1, covered=covered)

    def _take(self, part: FractionalPart, pieces: Sequence[Piece]) -> None:
        strip = tuple(Piece(part.certain.union(piece.set), piece.p) for piece in pieces)
        check = Check(True, tuple(check_lottery(self.instance, strip, self.budget)))
        self.found = replace(self.found, result=Result(Status.FEASIBLE, SMALLEST, strip=strip, check=check))
