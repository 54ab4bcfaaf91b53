"""From an instance to a checked result."""

from collections.abc import Sequence
from dataclasses import replace

from decomp.checks.certificate import check_certificate
from decomp.checks.lottery import check_loads, check_lottery
from decomp.checks.replay import check_violation, replay
from decomp.checks.stuck import check_stuck
from decomp.core.budget import OUT_OF_MEMORY, OVERTIME, Budget, OutOfBudget
from decomp.core.check import Check, Refuted, require
from decomp.core.errors import InputError, Problem
from decomp.core.instance import Instance
from decomp.core.residual import Residual
from decomp.core.result import Result, Status
from decomp.methods.step_size import Inconsistent
from decomp.solving.method import Plan
from decomp.solving.plan import plans
from decomp.structure.survey import Survey

DEFAULT_SECONDS = 60.0
#: The time that testing one theorem's hypotheses may take before the next is tried.
HYPOTHESIS_SECONDS = 3.0
TOO_SLOW = "the paper's method would not have finished within the budget, so a closed form answered"
#: The part of the time that is left for the closed form at least.
_KEPT_BACK = 1 / 20


def solve(
    instance: Instance, *, method: str = "auto", rule: str | None = None, seconds: float = DEFAULT_SECONDS
) -> Result:
    """Decompose the marginals in exact arithmetic, or prove that this is impossible. The result is checked.

    ``auto`` follows the theorem that applies, and falls back on a closed form or a linear program. ``rule``
    makes Algorithm 1 use one rule, whether its theorem applies or not. After ``seconds`` the status is
    ``unknown``.

    >>> import decomp
    >>> result = decomp.solve(decomp.load("sample_instances/bridge.json"))
    >>> print(result.status, sum(result.distribution.values()))
    feasible 1
    """
    budget = Budget(seconds)
    survey = Survey(instance.system, budget, HYPOTHESIS_SECONDS)
    return follow_plans(instance, survey, plans(survey, method, rule), budget)


def follow_plans(instance: Instance, survey: Survey, attempts: Sequence[Plan], budget: Budget) -> Result:
    """The result of the first plan that gives a verdict, or else of the last."""
    try:
        with budget.at_least(OVERTIME).in_force():
            if p := Residual(instance.system, instance.rho).violated():
                check = Check(True, tuple(check_violation(instance, p.elements)))
                return Result(Status.STAR_VIOLATED, attempts[0].method.reported_as, violated=p, check=check)
        return _first_verdict(instance, survey, attempts, budget)
    except OutOfBudget as reason:
        return Result(Status.UNKNOWN, attempts[0].method.reported_as, reason=str(reason))
    except (Refuted, Inconsistent) as fault:
        if promise := instance.system.promise:
            raise InputError(Problem("oracle", f"{fault}, so it is not true that {promise}")) from None
        raise


def _first_verdict(instance: Instance, survey: Survey, attempts: Sequence[Plan], budget: Budget) -> Result:
    stuck, given_up = None, None
    for plan in attempts:
        share = budget if plan is attempts[-1] else _share_before_others(plan, budget)
        result = replace(_follow(instance, survey, plan, share), stuck_run=stuck)
        if result.status is Status.METHOD_FAILED and plan.assured:
            raise Inconsistent(result.reason)
        if result.status is Status.STUCK:
            stuck = result.runs[-1]
        elif given_up:
            return _in_place_of(given_up, result)
        elif result.check:
            break
        elif plan.assured:
            given_up = result
    return result


def _in_place_of(given_up: Result, closed_form: Result) -> Result:
    """Either way, the steps so far can still be shown."""
    if not closed_form.check:
        return replace(given_up, reason=closed_form.reason)
    run = given_up.runs[0].without_hints() if given_up.runs and given_up.rule != "lattice" else None
    return replace(closed_form, reason=TOO_SLOW, stopped_run=run)


def _share_before_others(plan: Plan, budget: Budget) -> Budget:
    """A method that is likely to answer goes on while it is on course. Any other gets a third."""
    if plan.assured or plan.method.checks_itself:
        return budget.part(budget.left * (1 - _KEPT_BACK)).paced()
    return budget.part(budget.left / 3)


def _follow(instance: Instance, survey: Survey, plan: Plan, budget: Budget) -> Result:
    method = plan.method
    rule, theorem = method.name if method.is_rule else None, plan.theorem
    result = Result(Status.UNKNOWN, method.reported_as, rule, theorem)
    try:
        with budget.in_force():
            found = method.run(plan, survey, instance.rho, budget)
            result = replace(found, method=method.reported_as, rule=rule, theorem=theorem)
            budget.check()
            budget.report("Checking the result")
            return _checked(instance, result, budget, loads=method.keeps_loads)
    except OutOfBudget as reason:
        return replace(
            result, status=Status.UNKNOWN, strip=(), certificate=None, fraction=None, reason=str(reason)
        )
    except MemoryError:
        return Result(Status.UNKNOWN, method.reported_as, rule, theorem, reason=OUT_OF_MEMORY)


def _checked(instance: Instance, result: Result, budget: Budget, *, loads: bool = False) -> Result:
    if result.status is Status.FEASIBLE:
        statements = check_lottery(instance, result.strip, budget, result.runs)
        statements += check_loads(instance, result.strip, budget) if loads else []
    elif proof := result.certificate:
        sets = ((p.elements, weight) for p, weight in proof.sets)
        statements = check_certificate(instance, sets, dict(proof.elements), proof.bound, budget)
    elif result.status is Status.STUCK:
        run = result.runs[-1]
        state, replayed = replay(instance.system, run.rho, ((s.set, s.epsilon) for s in run.steps), budget)
        statements = [replayed, check_stuck(state, budget)]
    else:
        require(
            result.status in (Status.UNKNOWN, Status.METHOD_FAILED), f"{result.status} comes with no proof"
        )
        return result
    return replace(result, check=Check(True, tuple(statements)))
