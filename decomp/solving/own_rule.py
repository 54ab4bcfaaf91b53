"""Algorithm 1 with a rule that the caller has written. Each of its sets is tested before it is used."""

from collections.abc import Callable, Collection

from decomp.checks.candidate import faults_of
from decomp.core.budget import Budget
from decomp.core.check import Refuted
from decomp.core.errors import InputError, Problem
from decomp.core.exact import Vector
from decomp.core.instance import Instance
from decomp.core.residual import Residual
from decomp.core.result import Result, Status
from decomp.core.trace import Choice, NoChoice
from decomp.methods.rule_wrappers import Broken, Picked
from decomp.methods.search_rule import search_rule
from decomp.methods.step_size import Inconsistent
from decomp.solving.construct import by_rule
from decomp.solving.method import WOULD_LOSE_LOADS, Method, Plan
from decomp.solving.solver import follow_plans
from decomp.structure.survey import Survey

OWN_RULE = "own"
#: The next set, or None if the rule has none.
Chooser = Callable[[Residual], Collection[str] | None]


def follow_own_rule(instance: Instance, survey: Survey, choose: Chooser, budget: Budget) -> Result:
    """None counts as stuck where no ASC exists, and elsewhere as the empty set, which breaks (S3)."""
    if instance.system.has_loads:
        raise InputError(Problem("rule", WOULD_LOSE_LOADS))
    undecided = False

    def rule(state: Residual) -> Choice | NoChoice:
        nonlocal undecided
        chosen = choose(state)
        budget.check()
        if survey.listed:
            if chosen is None and isinstance(search_rule(state, survey.listed.sets, budget), NoChoice):
                return NoChoice()
            # ``by_rule`` tests a set against the list.
            return Picked(state.system.ordered(chosen or ()))
        faults = faults_of(state, chosen or (), None, budget)
        choice = Picked(faults.chosen, decided=faults.missed is not None)
        undecided |= not choice.decided
        return Broken(choice, faults.breach) if faults.breach else choice

    def run(plan: Plan, survey: Survey, rho: Vector, budget: Budget) -> Result:
        return by_rule(rule, plan, survey, rho, budget)

    method = Method(OWN_RULE, "Your rule", "Algorithm 1 with your own rule", run, is_rule=True)
    try:
        return follow_plans(instance, survey, [Plan(method)], budget)
    except (Refuted, Inconsistent, InputError) as error:
        # ``follow_plans`` blames an oracle's promise for such a fault, where there is one.
        fault = error.__context__ if isinstance(error, InputError) else error
        if not undecided or not isinstance(fault, Refuted | Inconsistent):
            raise
        reason = f"(S3) was not decided for some of the sets, and then {fault}"
        return Result(Status.METHOD_FAILED, "algorithm1", OWN_RULE, reason=reason)
