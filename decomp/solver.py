"""From an instance to a checked result."""

from dataclasses import replace
from functools import partial

from decomp.budget import Budget, OutOfBudget
from decomp.checks.lottery import check_lottery
from decomp.checks.replay import check_stuck, check_violation, replay
from decomp.checks.verdict import Check, Refuted
from decomp.errors import InputError, Problem
from decomp.exact import Vector
from decomp.instance import Instance
from decomp.methods.algorithm1 import algorithm1, mixed_pieces, pieces
from decomp.methods.guard import Broken, guarded
from decomp.methods.intervals import interval_pieces
from decomp.methods.lattice_rule import lattice_rule
from decomp.methods.lemma1 import Piece, lemma1
from decomp.methods.mixture import Lattice, NoMixture, mixture
from decomp.methods.network_rule import network_rule
from decomp.methods.perfect import FractionalVertex, Peel, perfect_peels
from decomp.methods.residual import Residual
from decomp.methods.search_rule import search_rule
from decomp.methods.step_size import Inconsistent
from decomp.methods.subset_rule import subset_rule
from decomp.methods.trace import Ending, Rule, Run
from decomp.plan import Plan, plans
from decomp.result import Result, Status
from decomp.structure.survey import Survey
from decomp.systems.base import braces
from decomp.systems.paths import AffinePaths

DEFAULT_SECONDS = 60.0
#: The time that testing one theorem's hypotheses may take before the next is tried.
HYPOTHESIS_SECONDS = 3.0


def solve(
    instance: Instance, *, method: str = "auto", rule: str | None = None, seconds: float = DEFAULT_SECONDS
) -> Result:
    """Decompose the marginals in exact arithmetic, and check the result before returning it.

    ``auto`` follows the theorem that applies. ``rule`` makes Algorithm 1 use one rule for its sets,
    whether that rule's theorem applies or not. After ``seconds`` the status is ``unknown``.

    >>> import decomp
    >>> result = decomp.solve(decomp.load("sample_instances/bridge.json"))
    >>> print(result.status, sum(result.distribution.values()))
    feasible 1
    """
    budget = Budget(seconds)
    survey = Survey(instance.system, budget, HYPOTHESIS_SECONDS)
    try:
        for plan in plans(survey, method, rule):
            result = _follow(instance, survey, plan, budget)
            if result.status is not Status.METHOD_FAILED:
                break
            if plan.assured:
                raise Inconsistent(result.reason)
    except (Refuted, Inconsistent) as fault:
        if promise := instance.system.promise:
            raise InputError(Problem("oracle", f"{fault}, so it is not true that {promise}")) from None
        raise
    return result


def _follow(instance: Instance, survey: Survey, plan: Plan, budget: Budget) -> Result:
    if p := Residual(instance.system, instance.rho).violated():
        check = Check(True, tuple(check_violation(instance, p.elements)))
        return Result(Status.STAR_VIOLATED, plan.method, violated=p, check=check)
    result = Result(Status.UNKNOWN, plan.method, plan.rule, plan.theorem)
    try:
        result = _construct(result, instance.rho, survey, plan, budget)
        budget.check()
        return _checked(instance, result, budget)
    except OutOfBudget as reason:
        return replace(result, status=Status.UNKNOWN, strip=(), reason=str(reason))


def _construct(blank: Result, rho: Vector, survey: Survey, plan: Plan, budget: Budget) -> Result:
    """The result of a plan, not checked yet."""
    system = survey.system
    if plan.method == "intervals" and isinstance(system, AffinePaths):
        return replace(blank, status=Status.FEASIBLE, strip=lemma1(interval_pieces(system, rho), rho))
    if plan.method == "perfect" and survey.listed:
        peels: list[Peel] = []
        try:
            peels.extend(perfect_peels(survey.listed, rho, budget))
        except FractionalVertex:
            reason = f"set {len(peels) + 1} comes out fractional, which a balanced hypergraph rules out"
            return replace(blank, status=Status.METHOD_FAILED, peels=tuple(peels), reason=reason)
        strip = tuple(Piece(frozenset(peel.set), peel.p) for peel in peels)
        return replace(blank, status=Status.FEASIBLE, peels=tuple(peels), strip=strip)
    try:
        runs = _runs(rho, survey, plan, budget)
    except NoMixture as fault:
        return replace(blank, status=Status.METHOD_FAILED, reason=str(fault))
    result, last = replace(blank, runs=runs), runs[-1]
    where = f"in iteration {len(last.steps) + 1}"
    if isinstance(last.refusal, Broken):
        reason = f"{where} the rule gives {braces(last.refusal.choice.set)}, for which {last.refusal.breach}"
        return replace(result, status=Status.METHOD_FAILED, reason=reason)
    if last.ending is Ending.STUCK:
        return replace(
            result, status=Status.STUCK, reason=f"no ASC exists {where}; a decomposition may still exist"
        )
    if last.ending is Ending.OUT_OF_BUDGET:
        return result
    return replace(
        result, status=Status.FEASIBLE, strip=lemma1(mixed_pieces(runs) if runs[1:] else pieces(last), rho)
    )


def _runs(rho: Vector, survey: Survey, plan: Plan, budget: Budget) -> tuple[Run, ...]:
    """One run of Algorithm 1, or one for each extreme point. Only the last can be unfinished."""
    system = survey.system

    def run(start: Vector, rule: Rule) -> Run:
        safe = rule if plan.assured or not survey.listed else guarded(rule, survey.listed.sets, budget)
        return algorithm1(system, start, safe, budget)

    if plan.rule == "search":
        return (
            algorithm1(
                system, rho, partial(search_rule, members=tuple(system.members()), budget=budget), budget
            ),
        )
    if plan.rule != "lattice" or not isinstance(system, Lattice):
        return (run(rho, network_rule if plan.rule == "network" else subset_rule),)
    runs = []
    for x in mixture(system, rho, budget):
        made = run(x.point, partial(lattice_rule, support=x.support))
        runs.append(replace(made, weight=x.weight, support=x.support))
        if made.ending is not Ending.FINISHED:
            break
    return tuple(runs)


def _checked(instance: Instance, result: Result, budget: Budget) -> Result:
    if result.status is Status.FEASIBLE:
        chains = [link.member for run in result.runs for link in run.support]
        statements = check_lottery(instance, result.strip, budget, chains)
    elif result.status is Status.STUCK:
        run = result.runs[-1]
        state, replayed = replay(instance.system, run.rho, ((s.set, s.epsilon) for s in run.steps), budget)
        statements = [replayed, check_stuck(state, budget)]
    else:
        return result
    return replace(result, check=Check(True, tuple(statements)))
