"""Checking a way against an instance, and following it to its result."""

from dataclasses import replace

from decomp.app.way import AUTO, Given, Method, Picks, Preferred, Way
from decomp.applications.committee import COMMITTEE_METHODS, checked_committees
from decomp.checks.lottery import check_loads, check_lottery
from decomp.checks.replay import check_picks
from decomp.core.budget import Budget
from decomp.core.check import Check, Refuted, require
from decomp.core.exact import total
from decomp.core.instance import Instance
from decomp.core.lottery import Piece
from decomp.core.residual import Residual
from decomp.core.result import Result, Status
from decomp.lab.choosing.choose import preferred
from decomp.library import solve
from decomp.library.budgets import within
from decomp.methods.mixture import NoMixture, mixture
from decomp.methods.step_size import Inconsistent
from decomp.solving.methods import METHODS, rule_names
from decomp.solving.own_rule import OWN_RULE
from decomp.solving.plan import plans
from decomp.solving.solver import HYPOTHESIS_SECONDS, follow_plans
from decomp.structure.survey import Survey

#: A visitor gets the best so far after this long.
CHOOSING_SECONDS = 8.0


def fault_in(way: Picks | Given, instance: Instance, budget: Budget) -> str:
    """Why it does not fit the instance, or nothing. Raises OutOfBudget."""
    system, rho = instance.system, instance.rho
    try:
        if isinstance(way, Given):
            _checked_lottery(way, instance, budget)
            return ""
        obstacle = METHODS[way.rule].why_impossible(Survey(system, budget, HYPOTHESIS_SECONDS))
        require(not obstacle, f"the run cannot go on from them: {obstacle}")
        require(not Residual(system, rho).violated(), "(⋆) fails")
        starts = [x.point for x in mixture(system, rho, budget)] if way.rule == "lattice" else [rho]
        check_picks(system, starts, way.sets, budget)
    except (Refuted, NoMixture) as fault:
        return str(fault)
    return ""


def follow(way: Way, instance: Instance, budget: Budget) -> Result:
    """The checked result of a way that has no fault."""
    if isinstance(way, Given):
        return _checked_lottery(way, instance, budget)
    if isinstance(way, Picks):
        return _without_hints(_after_picks(way, instance, budget))
    if isinstance(way, Preferred):
        start = follow(AUTO, instance, budget)
        return preferred(instance, start, way.name, way.seed, budget.part(CHOOSING_SECONDS))
    name = way.name if isinstance(way, Method) else "auto"
    method, rule = ("auto", name) if name in rule_names() else (name, None)
    result = within(budget, solve, instance, method=method, rule=rule, seconds=float("inf"))
    return _without_hints(result.compact_if_long())


def _checked_lottery(way: Given, instance: Instance, budget: Budget) -> Result:
    strip = tuple(Piece(frozenset(chosen), p) for chosen, p in way.lottery)
    if way.method in COMMITTEE_METHODS:
        if (groups := instance.system.listed) is None:
            raise Refuted("committees need a list of groups")
        require(all(piece.p > 0 for piece in strip), "a probability is not positive")
        seats = int(total(instance.rho.values()))
        return checked_committees(groups, instance.rho, seats, way.method, strip)[0]
    with budget.in_force():
        check = Check(True, (*check_lottery(instance, strip, budget), *check_loads(instance, strip, budget)))
    if way.method == OWN_RULE:
        return Result(Status.FEASIBLE, rule=OWN_RULE, strip=strip, check=check)
    return Result(Status.FEASIBLE, way.method, strip=strip, check=check)


def _after_picks(way: Picks, instance: Instance, budget: Budget) -> Result:
    survey = Survey(instance.system, budget, HYPOTHESIS_SECONDS)
    plan = replace(plans(survey, "auto", way.rule)[0], picks=tuple(map(instance.system.ordered, way.sets)))
    try:
        return follow_plans(instance, survey, [plan], budget)
    except (Refuted, Inconsistent) as fault:
        # A pick gets this far if its (S3) was not decided.
        reason = f"one of your sets turns out to be no ASC, as {fault}"
        return Result(Status.METHOD_FAILED, "algorithm1", "search", reason=reason)


def _without_hints(result: Result) -> Result:
    return replace(result, runs=tuple(run.without_hints() for run in result.runs))
