"""How each method runs, from marginals that fulfil (⋆) to a result that is not checked yet."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from decomp.checks.candidate import faults_of
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.exact import Vector
from decomp.core.listed import written_out
from decomp.core.lottery import Piece
from decomp.core.residual import Residual
from decomp.core.result import Peel, Result, Status
from decomp.core.system import braces
from decomp.core.trace import Choice, Ending, NoChoice, Rule, Run
from decomp.methods.algorithm1 import algorithm1, mixed_pieces, pieces
from decomp.methods.assignment import assignments
from decomp.methods.largest_fraction import in_small_integers, largest_fraction
from decomp.methods.lattice_rule import lattice_rule
from decomp.methods.lemma1 import lemma1, topped_up
from decomp.methods.mixture import NoMixture, mixture
from decomp.methods.perfect import FractionalVertex, perfect_peels
from decomp.methods.rule_wrappers import Broken, Picker, guarded
from decomp.methods.search_rule import search_rule
from decomp.solving.method import Plan
from decomp.structure.survey import Survey


def by_rule(on_a_list: Rule, plan: Plan, survey: Survey, rho: Vector, budget: Budget) -> Result:
    """Algorithm 1 with the family's own form of the rule, or else with the one for a list of members."""
    system = survey.system

    def rule(state: Residual) -> Choice | NoChoice:
        own = system.own_choice(state) if plan.method.name == system.own_rule else None
        return own or on_a_list(state)

    def decides(state: Residual, pick: tuple[str, ...]) -> bool:
        return survey.listed is not None or faults_of(state, pick, None, budget).missed == ()

    after_picks = Picker(plan.picks, decides).before(_safe(rule, plan, survey, budget))
    return _from_runs([algorithm1(system, rho, after_picks, budget)], rho)


def by_search(plan: Plan, survey: Survey, rho: Vector, budget: Budget) -> Result:
    members = (survey.listed or written_out(survey.system, budget)).sets
    rule = Picker(plan.picks).before(partial(search_rule, members=members, budget=budget))
    return _from_runs([algorithm1(survey.system, rho, rule, budget)], rho)


def by_mixture(plan: Plan, survey: Survey, rho: Vector, budget: Budget) -> Result:
    try:
        points = mixture(survey.system, rho, budget)
    except NoMixture as fault:
        return Result(Status.METHOD_FAILED, reason=str(fault))

    def search(state: Residual) -> Choice | NoChoice:
        return search_rule(state, (survey.listed or written_out(survey.system, budget)).sets, budget)

    runs, picker = [], Picker(plan.picks)
    try:
        for x in points:
            rule = picker.before(_safe(lattice_rule(survey.system, x.support), plan, survey, budget), search)
            run = algorithm1(survey.system, x.point, rule, budget.quiet())
            runs.append(replace(run, weight=x.weight, support=x.support))
            if run.ending is not Ending.FINISHED:
                break
    except OutOfBudget as reason:
        return Result(Status.UNKNOWN, runs=tuple(runs), reason=str(reason))
    return _from_runs(runs, rho)


def by_perfect_decomposition(plan: Plan, survey: Survey, rho: Vector, budget: Budget) -> Result:
    peels: list[Peel] = []
    try:
        peels.extend(perfect_peels(survey.listed or written_out(survey.system, budget), rho, budget))
    except FractionalVertex:
        reason = f"set {len(peels) + 1} comes out fractional, which a balanced hypergraph rules out"
        return Result(Status.METHOD_FAILED, peels=tuple(peels), reason=reason)
    strip = tuple(Piece(frozenset(peel.set), peel.p) for peel in peels)
    return Result(Status.FEASIBLE, peels=tuple(peels), strip=strip)


def by_closed_form(plan: Plan, survey: Survey, rho: Vector, budget: Budget) -> Result:
    return Result(Status.FEASIBLE, strip=topped_up(survey.system.roster(rho, budget), rho))


def by_assignments(plan: Plan, survey: Survey, rho: Vector, budget: Budget) -> Result:
    return Result(Status.FEASIBLE, strip=assignments(written_out(survey.system, budget), rho, budget))


def by_linear_program(plan: Plan, survey: Survey, rho: Vector, budget: Budget) -> Result:
    system = survey.listed or written_out(survey.system, budget)
    found = largest_fraction(system, rho, budget)
    if found.certificate is None:
        return Result(Status.FEASIBLE, strip=lemma1(found.pieces, rho))
    proof = in_small_integers(system, rho, found.certificate, found.pool, budget)
    return Result(Status.INFEASIBLE, certificate=proof, fraction=found.fraction)


def _safe(rule: Rule, plan: Plan, survey: Survey, budget: Budget) -> Rule:
    return rule if plan.assured or not survey.listed else guarded(rule, survey.listed.sets, budget)


def _from_runs(runs: Sequence[Run], rho: Vector) -> Result:
    """Only the last run can be unfinished."""
    result, last = partial(Result, runs=tuple(runs)), runs[-1]
    where = f"in iteration {len(last.steps) + 1}"
    if isinstance(last.refusal, Broken):
        reason = f"{where} the rule gives {braces(last.refusal.choice.set)}, for which {last.refusal.breach}"
        return result(Status.METHOD_FAILED, reason=reason)
    if last.ending is Ending.STUCK:
        return result(Status.STUCK, reason=f"no ASC exists {where}; a decomposition may still exist")
    if last.ending is Ending.OUT_OF_BUDGET:
        return result(Status.UNKNOWN, reason=last.reason)
    return result(Status.FEASIBLE, strip=lemma1(mixed_pieces(runs) if runs[1:] else pieces(last), rho))
