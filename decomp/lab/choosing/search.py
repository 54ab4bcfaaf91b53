"""What the searches for a better lottery share: the best so far is always a checked one."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property

from decomp.checks.lottery import check_loads, check_lottery, check_stretched
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.check import Check
from decomp.core.instance import Instance
from decomp.core.listed import Listed, all_members
from decomp.core.lottery import Piece, Stretched
from decomp.core.result import Result, Status
from decomp.lab.witness import FractionalPart
from decomp.structure.survey import MOST_LISTED


def on_part(part: FractionalPart, strip: Sequence[Piece]) -> list[Piece]:
    return [Piece(frozenset(filter(part.rho.__contains__, piece.set)), piece.p) for piece in strip]


class Search(ABC):
    def __init__(self, method: str, instance: Instance, start: Result, budget: Budget) -> None:
        self.method, self.instance, self.best, self.budget = method, instance, start, budget

    @abstractmethod
    def run(self) -> None:
        """Raises OutOfBudget."""

    def run_while_it_may(self) -> str:
        """Returns why it was stopped, if it was."""
        try:
            with self.budget.in_force():
                self.run()
        except OutOfBudget as reason:
            return str(reason)
        return ""

    @cached_property
    def part(self) -> FractionalPart | None:
        """None if the members are too many to list."""
        members = all_members(self.instance.system, MOST_LISTED)
        if members is None:
            return None
        return FractionalPart(Listed(self.instance.elements, members), self.instance.rho, self.budget)

    def lean_strip(self) -> Sequence[Piece]:
        """A lottery to stretch. Algorithm 1 draws whatever it may, and a closed form only what it must."""
        system, rho = self.instance.system, self.instance.rho
        if system.closed_form and system.listed is None:
            return system.roster(system.vector(rho), self.budget)
        return self.best.strip

    def require_part(self) -> FractionalPart:
        if self.part is None:
            raise OutOfBudget(
                f"a search needs a list of the members, and there are more than {MOST_LISTED:,}"
            )
        return self.part

    def take(self, pieces: Sequence[Piece], stretched: Sequence[Stretched] = ()) -> None:
        """Raises OutOfBudget if there is no time to check it."""
        instance, budget, strip = self.instance, self.budget, tuple(pieces)
        budget.report("Checking the result")
        stretched = () if self.part else tuple(stretched)
        if stretched:
            statements = check_stretched(instance, strip, stretched, budget)
        else:
            statements = check_lottery(instance, strip, budget) + check_loads(instance, strip, budget)
        check = Check(True, tuple(statements))
        self.best = Result(Status.FEASIBLE, self.method, strip=strip, check=check, stretched=stretched)

    def take_from_part(self, pieces: Sequence[Piece]) -> None:
        """A lottery of the fractional part."""
        certain = frozenset(e for e, value in self.instance.rho.items() if value == 1)
        self.take([Piece(certain.union(piece.set), piece.p) for piece in pieces])
