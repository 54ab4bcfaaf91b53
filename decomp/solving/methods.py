"""One record for each method. The plans, the command line and the pages' lists all come from these."""

from collections.abc import Callable
from functools import partial

from decomp.methods.network_rule import network_rule
from decomp.methods.subset_rule import subset_rule
from decomp.solving import construct
from decomp.solving.method import Method
from decomp.structure.survey import Survey

_NO_ORDER = "it needs an order of the members"


def _only_as_closed_form(name: str, needs: str) -> Callable[[Survey], str | None]:
    return lambda survey: None if survey.system.closed_form == name else f"it needs {needs}"


_RECORDS = (
    Method(
        "supermodular",
        "Lemma 3, supermodular",
        "Algorithm 1 with the rule of Lemma 3",
        partial(construct.by_rule, subset_rule),
        is_rule=True,
        theorem="Lemma 3",
        hypotheses=lambda survey: survey.supermodular,
        automatic=2,
    ),
    Method(
        "network",
        "Theorem 3.1, networks",
        "Algorithm 1 with the rule of Theorem 3.1",
        partial(construct.by_rule, network_rule),
        is_rule=True,
        theorem="Theorem 3.1",
        hypotheses=lambda survey: survey.network,
        automatic=3,
    ),
    Method(
        "lattice",
        "Theorem 4.1, lattices",
        "Algorithms 1 and 2 on extreme points (Theorem 4.1)",
        construct.by_mixture,
        is_rule=True,
        obstacle=lambda survey: None if survey.system.has_order else _NO_ORDER,
        theorem="Theorem 4.1",
        hypotheses=lambda survey: survey.lattice,
        automatic=1,
    ),
    Method(
        "perfect",
        "Theorem 5.1, balanced",
        "the perfect decomposition of Theorem 5.1",
        construct.by_perfect_decomposition,
        theorem="Theorem 5.1",
        hypotheses=lambda survey: survey.balanced,
        automatic=4,
        checks_itself=True,
    ),
    Method(
        "intervals",
        "Intervals, affine paths",
        "the interval method for affine paths",
        construct.by_closed_form,
        obstacle=_only_as_closed_form("intervals", "paths or chains with π = 1 − μ(P)"),
    ),
    Method(
        "flow",
        "Paths of a flow, cuts",
        "the paths of one flow from the root",
        construct.by_closed_form,
        obstacle=_only_as_closed_form("flow", "the rooted cuts of a graph"),
    ),
    Method(
        "shares",
        "Shares of the terms",
        "sharing each term's weight among its elements",
        construct.by_closed_form,
        obstacle=_only_as_closed_form("shares", "smuggling, or terms that are all at least 0 and no by_size"),
    ),
    Method(
        "assignment",
        "Rounding, assignments",
        "rounding that keeps the load of each row and column",
        construct.by_assignments,
        obstacle=_only_as_closed_form("assignment", "listed sets that are the rows and columns of a table"),
        keeps_loads=True,
    ),
    Method(
        "search",
        "Search for ASCs",
        "Algorithm 1 with an exact search for ASCs",
        construct.by_search,
        is_rule=True,
        automatic=5,
    ),
    Method("lp", "Linear program", "an exact linear program", construct.by_linear_program, automatic=6),
)
#: By name, in the order of the page's list.
METHODS = {method.name: method for method in _RECORDS}


def method_names() -> list[str]:
    """What ``method`` may be."""
    return ["auto", "algorithm1", *(name for name, method in METHODS.items() if not method.is_rule)]


def rule_names() -> list[str]:
    return [name for name, method in METHODS.items() if method.is_rule]
