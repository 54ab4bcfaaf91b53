"""Which methods to try on an instance."""

from decomp.core.errors import InputError, Problem, quoted
from decomp.solving.method import WOULD_LOSE_LOADS, Plan
from decomp.solving.methods import METHODS, method_names, rule_names
from decomp.structure.survey import Survey


def plans(
    survey: Survey, method: str = "auto", rule: str | None = None, *, at_once: bool = False
) -> list[Plan]:
    """What to try, in order, until one gives a verdict. Raises InputError for an impossible choice.

    ``auto`` ends with the closed form if there is one, and ``at_once`` it tries nothing else.
    """
    if method not in method_names():
        raise InputError(Problem("method", f"{quoted(method)} is not one of {', '.join(method_names())}"))
    if rule not in (None, *rule_names()):
        raise InputError(Problem("rule", f"{quoted(rule or '')} is not one of {', '.join(rule_names())}"))
    if rule and method in METHODS:
        raise InputError(Problem("rule", f"only Algorithm 1 has one, and the method {method} does not"))
    if chosen := METHODS.get(rule or method):
        if reason := chosen.why_impossible(survey):
            raise InputError(Problem(f"{'rule' if rule else 'method'} {chosen.name}", reason))
        return [Plan(chosen, bool(chosen.applies(survey)))]
    if survey.system.has_loads:
        if method != "auto":
            raise InputError(Problem(f"method {method}", WOULD_LOSE_LOADS))
        return [Plan(METHODS["assignment"], assured=True)]
    if method != "auto" or not (name := survey.system.closed_form):
        return _by_theorems(survey, method)
    closed_form = Plan(METHODS[name], assured=True)
    return [closed_form] if at_once else [*_by_theorems(survey, method), closed_form]


def _by_theorems(survey: Survey, method: str) -> list[Plan]:
    if own := survey.system.own_rule:
        return [Plan(METHODS[own], assured=True)]
    considered = (m for m in METHODS.values() if m.automatic and (m.is_rule or method == "auto"))
    attempts = []
    for candidate in sorted(considered, key=lambda m: m.automatic or 0):
        if applies := candidate.applies(survey):
            return [Plan(candidate, assured=True)]
        if not candidate.theorem or (candidate.checks_itself and applies is None):
            attempts.append(Plan(candidate))
    return attempts


def assured_theorem(survey: Survey) -> str | None:
    """The first theorem that applies."""
    return _by_theorems(survey, "auto")[0].theorem
