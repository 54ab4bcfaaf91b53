"""From an instance to a checked result."""

from functools import partial

from decomp.budget import Budget, OutOfBudget
from decomp.checks.lottery import check_lottery
from decomp.checks.replay import check_stuck, check_violation, replay
from decomp.checks.verdict import Check
from decomp.errors import InputError, Problem, quoted
from decomp.instance import Instance
from decomp.methods.algorithm1 import algorithm1, pieces
from decomp.methods.lemma1 import lemma1
from decomp.methods.network_rule import network_rule
from decomp.methods.residual import Residual
from decomp.methods.search_rule import search_rule
from decomp.methods.trace import Ending, Rule
from decomp.result import Result, Status
from decomp.structure.abstract_network import theorem_3_1
from decomp.systems.base import System

METHODS = ("auto", "algorithm1")
DEFAULT_SECONDS = 60.0
#: The time that testing a theorem's hypotheses may take before a search is used in its place.
HYPOTHESIS_SECONDS = 3.0


def solve(instance: Instance, *, method: str = "auto", seconds: float = DEFAULT_SECONDS) -> Result:
    """Decompose the marginals in exact arithmetic, and check the result before returning it.

    After ``seconds`` the status is ``unknown``.

    >>> import decomp
    >>> result = decomp.solve(decomp.load("sample_instances/bridge.json"))
    >>> print(result.status, sum(result.distribution.values()))
    feasible 1
    """
    if method not in METHODS:
        raise InputError(Problem("method", f"{quoted(method)} is not one of {', '.join(METHODS)}"))
    if p := Residual(instance.system, instance.rho).violated():
        return Result(Status.STAR_VIOLATED, violated=p, check=_passed(check_violation(instance, p.elements)))
    budget = Budget(seconds)
    name, rule = _rule_for(instance.system, budget)
    run = algorithm1(instance.system, instance.rho, rule, budget)
    answer = partial(Result, rule=name, runs=(run,))
    try:
        budget.check()
        if run.ending is Ending.STUCK:
            state, replayed = replay(
                instance.system, run.rho, ((s.set, s.epsilon) for s in run.steps), budget
            )
            reason = f"no ASC exists in iteration {len(run.steps) + 1}; a decomposition may still exist"
            return answer(Status.STUCK, reason=reason, check=_passed([replayed, check_stuck(state, budget)]))
        strip = lemma1(pieces(run), instance.rho)
        return answer(Status.FEASIBLE, strip=strip, check=_passed(check_lottery(instance, strip, budget)))
    except OutOfBudget as reason:
        return answer(Status.UNKNOWN, reason=str(reason))


def _rule_for(system: System, budget: Budget) -> tuple[str, Rule]:
    if theorem_3_1(system, budget.part(HYPOTHESIS_SECONDS)).applies:
        return "network", network_rule
    return "search", partial(search_rule, members=tuple(system.members()), budget=budget)


def _passed(statements: list[str]) -> Check:
    return Check(True, tuple(statements))
