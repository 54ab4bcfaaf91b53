"""``solve``, with the paper's rules or with the caller's own."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from functools import partial

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.residual import Residual
from decomp.lab.choosing.choose import preferred
from decomp.library.arguments import as_labels, one_of, preference
from decomp.library.budgets import budget_of, sharing
from decomp.library.result import Result, public_result
from decomp.library.sources import Source, instance_of
from decomp.library.states import State
from decomp.solving.methods import method_names, rule_names
from decomp.solving.own_rule import follow_own_rule
from decomp.solving.plan import plans
from decomp.solving.solver import DEFAULT_SECONDS, HYPOTHESIS_SECONDS, follow_plans
from decomp.structure.survey import Survey

OwnRule = Callable[[State], Iterable[Hashable] | None]


def solve(
    instance: Source,
    *,
    method: str = "auto",
    rule: str | Callable[[State], Iterable[Hashable] | None] | None = None,
    roster: bool = False,
    prefer: str | None = None,
    seed: int = 0,
    seconds: float = DEFAULT_SECONDS,
) -> Result:
    """Decompose the marginals, or prove that this is impossible.

    The method ``auto`` follows the theorem that applies. It falls back on a closed form where that would take
    too long, and on a linear program where none applies. docs/commands.md lists the other methods, and the
    names of the paper's rules. After ``seconds`` the status is ``unknown``.

    With ``roster``, the lottery is printed and saved as its roster, and ``auto`` takes a closed form at once.
    This is the way for large instances.

    Marginals do not fix a lottery, and ``prefer`` chooses among them. ``fewest`` has the fewest sets.
    ``even`` makes the largest set as small as it can be, and then the smallest as large. ``spread`` makes the
    elements as independent as it can, from the ``seed``. The result's ``preference`` says how far that got.

    ``rule`` may be your own function, which gets a ``State`` and returns the next set. If that set is no ASC,
    the status is ``method_failed`` and ``breach`` names the condition. A rule that has no set returns None,
    which gives ``stuck`` if no ASC exists there, and otherwise counts as the empty set.

    >>> import decomp
    >>> bridge = decomp.sample("bridge")
    >>> result = decomp.solve(bridge)
    >>> print(result.status, result.theorem, sum(result.distribution.values()))
    feasible Theorem 3.1 1
    >>> list(result.sizes), list(decomp.solve(bridge, prefer="even").sizes)
    ([0, 1, 2, 3, 4], [2])
    >>> everything = lambda state: [e for e, left in state.rho.items() if left > 0]
    >>> decomp.solve(bridge, rule=everything).breach.condition
    'S2'
    """
    asked, budget = instance_of(instance), budget_of(seconds)
    survey = Survey(asked.system, budget, HYPOTHESIS_SECONDS)
    one_of(method, method_names(), "method")
    wish = preference(prefer, seed)
    if not callable(rule):
        name = None if rule is None else one_of(rule, rule_names(), "rule")
        found = follow_plans(asked, survey, plans(survey, method, name, at_once=bool(roster)), budget)
    elif method in ("auto", "algorithm1"):
        with sharing(budget):
            found = follow_own_rule(asked, survey, partial(_next_set, rule, survey), budget)
    else:
        raise InputError(Problem("rule", f"only Algorithm 1 has one, and the method {method} does not"))
    if roster:
        found = replace(found, is_compact=True)
    elif method == "auto":
        found = found.compact_if_long()
    return public_result(preferred(asked, found, *wish, budget), asked)


def _next_set(rule: OwnRule, survey: Survey, state: Residual) -> frozenset[str] | None:
    answer = rule(State(state, survey))
    if answer is None:
        return None
    if isinstance(answer, str):
        cause = f"it returned the text {quoted(answer)}; return a set or a list of elements"
        raise InputError(Problem("rule", cause))
    chosen = list(map(str, as_labels(answer, "rule")))
    if foreign := [e for e in chosen if e not in state.system.index]:
        raise InputError(Problem("rule", f"it returned {quoted(foreign[0])}, which is not an element"))
    return frozenset(chosen)
