"""Is there an order under which Theorem 3.1 or Theorem 4.1 applies, whatever order the file has?"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Protocol

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.check import count, require
from decomp.core.finding import Finding, Theorem
from decomp.core.listed import Listed
from decomp.core.system import Member
from decomp.structure.lattice_order import LatticeSearch
from decomp.structure.network_order import NetworkSearch
from decomp.structure.survey import Survey

#: An order is sought for at most this many members.
MOST_ORDERED = 200
SOME_ORDER = "there is an order in which it applies"


class Search(Protocol):
    """For an order in which each two of the members at the positions ``among`` fulfil the hypotheses."""

    cases: int

    def __init__(self, system: Listed, among: Sequence[int], with_pi: bool, budget: Budget) -> None: ...

    def run(self) -> Listed | None: ...


@dataclass(frozen=True)
class OrderSearch:
    #: Whether some order gives the sets the theorem's structure, and whether one makes all of it apply.
    #: None if that is not decided.
    structure: bool | None
    applies: bool | None
    #: What was found, or what the search covered.
    detail: str
    #: The system in the best order that was found.
    ordered: Listed | None = None
    #: For a no: members among which no order works, whatever happens to the others.
    members: tuple[Member, ...] = ()

    @property
    def finding(self) -> Finding:
        return Finding(SOME_ORDER, self.applies, self.detail, self.members)


@dataclass(frozen=True)
class Goal:
    search: type[Search]
    theorem: Callable[[Survey], Theorem]
    #: How many of its first hypotheses do not depend on π.
    without_pi: int
    orders: str
    structure: str
    #: What two members have to do for the structure, and what π adds.
    demand: str
    pi_demand: str


#: An order of the elements within each member, for Theorem 3.1.
NETWORK_GOAL = Goal(
    NetworkSearch,
    lambda survey: survey.network,
    1,
    "order within the members",
    "an abstract network",
    "be crossed over wherever two of them meet",
    "fulfils weak conservation",
)
#: A partial order of the members, for Theorem 4.1.
LATTICE_GOAL = Goal(
    LatticeSearch,
    lambda survey: survey.lattice,
    3,
    "order of the members",
    "a lattice with (SM) and (CS)",
    "have meets and joins that fulfil (SM) and (CS)",
    "is supermodular and monotone",
)


def order_searches(survey: Survey, budget: Budget, seconds_each: float) -> dict[str, OrderSearch]:
    """Both, by the name of the theorem. The hypotheses in the given order are tested on the survey's time."""
    _ = survey.network, survey.lattice, survey.ideal
    return {
        goal.theorem(survey).name: find_order(goal, survey, budget.part(seconds_each))
        for goal in (NETWORK_GOAL, LATTICE_GOAL)
    }


def find_order(goal: Goal, survey: Survey, budget: Budget) -> OrderSearch:
    theorem, system = goal.theorem(survey), survey.listed
    if theorem.applies:
        return OrderSearch(True, True, "the given order will do")
    has_structure = all(finding.holds for finding in theorem.hypotheses[: goal.without_pi])
    if not has_structure and (corner := survey.ideal.hypotheses[0]).holds is False:
        detail = (
            f"no {goal.orders} makes it {goal.structure}: that would have the {corner.hypothesis}, "
            f"but {', '.join(p.name or str(p) for p in corner.members)} fix a fractional corner"
        )
        return OrderSearch(False, False, detail, members=corner.members)
    found = OrderSearch(has_structure or None, None, "")
    try:
        if system is None or len(system.sets) > MOST_ORDERED:
            raise OutOfBudget(f"an order is sought for at most {MOST_ORDERED} members")
        if not has_structure:
            found = _attempt(goal, system, False, budget)
        if found.structure and not found.applies:
            with_pi = _attempt(goal, system, True, budget)
            return with_pi if with_pi.applies else replace(with_pi, structure=True, ordered=found.ordered)
    except OutOfBudget as reason:
        known = f"an order makes it {goal.structure}, but whether one suits π too is not decided: "
        return OrderSearch(
            found.structure, None, f"{known if found.structure else ''}{reason}", found.ordered
        )
    return found


def _attempt(goal: Goal, system: Listed, with_pi: bool, budget: Budget) -> OrderSearch:
    budget.report(f"Looking for an {goal.orders}")
    search = goal.search(system, range(len(system.sets)), with_pi, budget)
    try:
        ordered = search.run()
    except OutOfBudget as reason:
        raise OutOfBudget(f"{reason} after {count(search.cases, 'case')}") from None
    if ordered:
        findings = goal.theorem(Survey(ordered, Budget(), float("inf"))).hypotheses
        require(_hold(findings if with_pi else findings[: goal.without_pi]), "the order that was found fails")
        detail = (
            f"an {goal.orders} was found and tested: it makes {goal.structure} on which π {goal.pi_demand}"
        )
        return OrderSearch(True, _hold(findings) or None, detail, ordered)
    members = tuple(system.sets[i] for i in _conflict(goal, system, with_pi, budget))
    covered = f"an exhaustive search of {count(search.cases, 'case')} shows that"
    names = ", ".join(map(str, members))
    if with_pi:
        detail = (
            f"it can be {goal.structure}, but {covered} π {goal.pi_demand} in no such order, even on {names}"
        )
    else:
        detail = f"{covered} no {goal.orders} lets {names} {goal.demand}"
    return OrderSearch(False, False, detail, members=members)


def _hold(findings: Sequence[Finding]) -> bool:
    return all(finding.holds for finding in findings)


def _conflict(goal: Goal, system: Listed, with_pi: bool, budget: Budget) -> list[int]:
    """Drop each member in turn if the others conflict without it, as far as half of the budget allows."""
    among, share = list(range(len(system.sets))), budget.part(budget.left / 2)
    with suppress(OutOfBudget):
        for dropped in sorted(among, key=lambda i: -len(system.sets[i].elements)):
            others = [i for i in among if i != dropped]
            if goal.search(system, others, with_pi, share).run() is None:
                among = others
    return among
