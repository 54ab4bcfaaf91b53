"""Which theorem applies? Each is tested only when it is asked for, and within its own share of the time."""

from collections.abc import Callable, Collection, Mapping
from functools import cached_property

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.finding import TOO_MANY, Finding, Theorem
from decomp.core.listed import Listed
from decomp.core.system import System
from decomp.structure.abstract_network import (
    CONSERVATION,
    CROSSING,
    WEAK_CONSERVATION,
    conservation,
    crossing_axiom,
    weak_conservation,
)
from decomp.structure.affine import AFFINE, affine
from decomp.structure.balanced import BALANCED, balancedness
from decomp.structure.ideal import EMPTY_MEMBER, IDEAL, idealness
from decomp.structure.lattice import LATTICE, LATTICE_TESTS
from decomp.structure.supermodular import EVERY_SUBSET, SUPERMODULAR, every_subset, supermodularity

#: A system with at most this many members is listed, to test theorems that were not made for its family.
MOST_LISTED = 1024


Test = Callable[[Listed, Budget], Finding]


class Survey:
    def __init__(self, system: System, budget: Budget, seconds_each: float) -> None:
        self.system = system
        self._budget, self._seconds_each = budget, seconds_each

    @cached_property
    def listed(self) -> Listed | None:
        if self.system.listed:
            return self.system.listed
        members = self.system.listing(MOST_LISTED)
        return None if members is None else Listed(self.system.elements, members, self.system.noun)

    @cached_property
    def supermodular(self) -> Theorem:
        complete = self.system.known(EVERY_SUBSET) or every_subset(self.system, self.listed)
        findings = complete, *self._findings({SUPERMODULAR: supermodularity})
        return Theorem("Lemma 3", "supermodular requirements", findings)

    @cached_property
    def network(self) -> Theorem:
        findings = self._findings({CROSSING: crossing_axiom, WEAK_CONSERVATION: weak_conservation})
        return Theorem("Theorem 3.1", "abstract networks under weak conservation", findings)

    @cached_property
    def lattice(self) -> Theorem:
        findings: tuple[Finding, ...] = (Finding(LATTICE, False, "the members have no order"),)
        if self.system.listed and self.system.has_order:
            findings = self._findings(LATTICE_TESTS)
        elif self.system.has_order:
            reasons = self.system.order_reasons
            findings = tuple(
                Finding(name, True, reasons[name]) if name in reasons else Finding(name, None, TOO_MANY)
                for name in LATTICE_TESTS
            )
        return Theorem("Theorem 4.1", "lattice polyhedra", findings)

    @cached_property
    def balanced(self) -> Theorem:
        return Theorem("Theorem 5.1", "balanced hypergraphs", self._findings({BALANCED: balancedness}))

    @cached_property
    def special_cases(self) -> tuple[Finding, ...]:
        """(C) and (A), which earlier work assumed and Theorem 3.1 does not need."""
        return self._findings({CONSERVATION: conservation, AFFINE: affine}, rather_test=[CONSERVATION])

    @cached_property
    def evidently_ideal(self) -> Finding | None:
        """The max-flow/min-cut property, if it follows without a look at the vertices."""
        if self.system.member(()):
            return Finding(IDEAL, True, EMPTY_MEMBER)
        if self.network.hypotheses[0].holds:
            return Finding(IDEAL, True, "every abstract network has it")
        if self.balanced.applies:
            return Finding(IDEAL, True, "every balanced system has it")
        if self.system.has_order and all(finding.holds for finding in self.lattice.hypotheses[:3]):
            return Finding(IDEAL, True, "every lattice with (SM) and (CS) has it")
        return None

    @cached_property
    def ideal(self) -> Theorem:
        """The earlier result that the paper quotes in Section 1. No method here rests on it."""
        finding = self.evidently_ideal or self._findings({IDEAL: idealness})[0]
        return Theorem(
            "Max-flow/min-cut", "affine requirements on ideal systems", (finding, self.special_cases[1])
        )

    def _findings(self, tests: Mapping[str, Test], rather_test: Collection[str] = ()) -> tuple[Finding, ...]:
        """What the family knows, or else the outcome of a test on the list of members."""
        budget = self._budget.part(self._seconds_each)

        def finding(name: str) -> Finding:
            known = None if name in rather_test and self.listed else self.system.known(name)
            if known or self.listed is None:
                return known or Finding(name, None, TOO_MANY)
            try:
                return tests[name](self.listed, budget)
            except OutOfBudget as reason:
                return Finding(name, None, str(reason))

        return tuple(map(finding, tests))

    @property
    def theorems(self) -> tuple[Theorem, ...]:
        return self.supermodular, self.network, self.lattice, self.balanced
