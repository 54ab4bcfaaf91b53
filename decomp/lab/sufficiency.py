"""Is the system (⋆)-sufficient: do all marginals that fulfil (⋆) have a lottery?

That can be asked for the π that it has, for every affine π, or for every π.
"""

from dataclasses import dataclass, replace
from enum import StrEnum
from fractions import Fraction
from itertools import islice

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.check import count
from decomp.core.exact import ONE, ZERO, Vector
from decomp.core.finding import Finding
from decomp.core.instance import Instance
from decomp.core.limits import MAX_RECORDS
from decomp.core.listed import Listed, written_out
from decomp.core.question import is_bare
from decomp.core.result import Result, Status
from decomp.core.system import System
from decomp.lab.witness import refutation
from decomp.solving.method import Plan
from decomp.solving.methods import METHODS
from decomp.solving.plan import assured_theorem
from decomp.solving.solver import HYPOTHESIS_SECONDS, follow_plans
from decomp.structure.balanced import balancedness
from decomp.structure.ideal import idealness, lowest_vertices
from decomp.structure.survey import MOST_LISTED, Survey


class Scope(StrEnum):
    """The requirements that are asked about."""

    GIVEN = "given"
    AFFINE = "affine"
    ALL = "all"


@dataclass(frozen=True)
class Sufficiency:
    #: None if the budget ran out.
    sufficient: bool | None
    #: What the answer rests on, or how far the search got.
    reason: str
    #: If it is not sufficient: a listed instance that fulfils (⋆) and has no lottery, and its result. That is
    #: ``infeasible``, or ``unknown`` if a theorem gave the answer and the certificate took too long.
    witness: Instance | None = None
    result: Result | None = None
    scope: Scope = Scope.GIVEN
    #: The odd special cycle or the fractional vertex behind the witness.
    finding: Finding | None = None

    @property
    def rho(self) -> Vector | None:
        return self.witness.rho if self.witness else None


def natural_scope(instance: Instance) -> Scope:
    """With neither π nor ρ, the question can only be about the sets."""
    return Scope.ALL if is_bare(instance) else Scope.GIVEN


def sufficiency(system: System, budget: Budget, scope: Scope = Scope.GIVEN) -> Sufficiency:
    """Yes, no with a witness, or not decided within the budget. Each takes exponential time at worst."""
    decide = {Scope.GIVEN: _for_given, Scope.AFFINE: _for_affine, Scope.ALL: _for_all}[scope]
    try:
        with budget.in_force():
            return replace(decide(system, budget), scope=scope)
    except OutOfBudget as reason:
        return Sufficiency(None, str(reason), scope=scope)


def _for_given(system: System, budget: Budget) -> Sufficiency:
    """Yes if a theorem applies; otherwise the vertices of Y⋆ decide."""
    if theorem := assured_theorem(Survey(system, budget, HYPOTHESIS_SECONDS)):
        return Sufficiency(True, f"{theorem} applies" + (f" if {system.promise}" if system.promise else ""))
    return by_vertices(written_out(system, budget), budget)


def _for_affine(system: System, budget: Budget) -> Sufficiency:
    """The max-flow/min-cut property decides. Under π = 1, a fractional vertex is no mixture of sets."""
    finding = Survey(system, budget, HYPOTHESIS_SECONDS).evidently_ideal
    if finding is None:
        listed = written_out(system, budget)
        budget.report("Looking for a fractional corner")
        finding = idealness(listed, budget)
        if finding.point:
            demanding = Listed(listed.elements, (replace(p, pi=ONE) for p in listed.sets), listed.noun)
            return _refuted(finding, finding.detail, demanding, finding.point, budget)
    return Sufficiency(True, f"the max-flow/min-cut property holds: {finding.detail}")


def _for_all(system: System, budget: Budget) -> Sufficiency:
    """Theorem 5.1 decides. An odd special cycle among some members is one of all, so few are listed first."""
    limit = MOST_LISTED
    while True:
        budget.report("Looking for an odd special cycle")
        members = (
            system.listed.sets if system.listed else tuple(islice(budget.each(system.members()), limit + 1))
        )
        finding = balancedness(Listed(system.elements, members), budget)
        if not finding.holds:
            break
        if system.listed or len(members) <= limit:
            return Sufficiency(True, f"the system is balanced, so Theorem 5.1 applies: {finding.detail}")
        if limit >= MAX_RECORDS:
            return Sufficiency(
                None, f"the first {limit:,} members have no odd special cycle, but there are more"
            )
        limit = min(4 * limit, MAX_RECORDS)
    if not system.listed and len(members) > MOST_LISTED:
        members = finding.members
    cycle = set(finding.members)
    sets = (replace(p, pi=ONE if p in cycle else ZERO) for p in members)
    halves = dict.fromkeys(system.elements, ZERO) | dict.fromkeys(finding.elements, Fraction(1, 2))
    reason = f"there is an odd special cycle: {finding.detail}"
    return _refuted(finding, reason, Listed(system.elements, sets, system.noun), halves, budget)


def _refuted(finding: Finding, reason: str, system: Listed, rho: Vector, budget: Budget) -> Sufficiency:
    budget.report("Proving that the witness has no lottery")
    result = refutation(system, rho, budget.quiet())
    return Sufficiency(False, reason, Instance(system, rho), result, finding=finding)


def by_vertices(system: Listed, budget: Budget) -> Sufficiency:
    """Y_π is convex and, by Lemma 1, holds all that lies above its points. So the lowest vertices decide.

    There may be exponentially many, and each is solved.
    """
    budget.report("Listing the vertices of Y⋆")
    try:
        points = lowest_vertices(system, budget)
    except OutOfBudget as reason:
        return Sufficiency(None, f"{reason} while the vertices of Y⋆ were being listed")
    if not points:
        return Sufficiency(True, "only because no marginals fulfil (⋆): ∅ is a member with a π above 0")
    for i, rho in enumerate(points):
        budget.report(f"Vertex {i + 1:,} of {len(points):,}", i / len(points))
        result = verdict(system, rho, budget.quiet())
        if result.status is Status.INFEASIBLE:
            return Sufficiency(False, "a vertex of Y⋆ has no lottery", Instance(system, rho), result)
        if result.status is not Status.FEASIBLE:
            return Sufficiency(
                None, f"{result.reason}; {i:,} of the {len(points):,} lowest vertices of Y⋆ have a lottery"
            )
    return Sufficiency(True, f"Y⋆ has {count(len(points), 'lowest corner')}, and a checked lottery at each")


def verdict(system: Listed, rho: Vector, budget: Budget) -> Result:
    """A checked result, without testing any theorem."""
    plans = [Plan(METHODS["search"]), Plan(METHODS["lp"])]
    return follow_plans(Instance(system, rho), Survey(system, budget, 0), plans, budget)
