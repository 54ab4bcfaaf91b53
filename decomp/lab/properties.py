"""What makes an instance a counterexample, and the hypotheses that it may be asked to keep or to break."""

from collections.abc import Iterable, Mapping

from decomp.core.budget import Budget
from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import Vector
from decomp.core.listed import Listed
from decomp.core.residual import Residual
from decomp.core.result import Status
from decomp.lab.choices import Explorer
from decomp.lab.sufficiency import verdict
from decomp.methods.asc import conditions
from decomp.methods.search_rule import find_asc
from decomp.structure import abstract_network, lattice, supermodular
from decomp.structure.affine import affine
from decomp.structure.balanced import balancedness
from decomp.structure.survey import Test

#: For each hypothesis, whether it must hold or must fail.
Demands = Mapping[str, bool]


#: The first ones do not depend on π.
HYPOTHESES: dict[str, Test] = {
    "all-subsets": lambda system, _: supermodular.every_subset(system, system),
    "crossing": abstract_network.crossing_axiom,
    "lattice": lattice.is_lattice,
    "submodular": lattice.submodularity,
    "consecutive": lattice.consecutivity,
    "balanced": balancedness,
    "supermodular": supermodular.supermodularity,
    "weak-conservation": abstract_network.weak_conservation,
    "conservation": abstract_network.conservation,
    "affine": affine,
    "lattice-supermodular": lattice.lattice_supermodularity,
    "monotone": lattice.monotonicity,
}
WITHOUT_PI = tuple(HYPOTHESES)[:6]
NEED_SEQUENCES = ("crossing", "weak-conservation", "conservation")
NEED_ORDER = ("lattice", "submodular", "consecutive", "lattice-supermodular", "monotone")

GOALS = {
    "not-sufficient": "(⋆) holds and there is no lottery",
    "no-asc": "there is a lottery, but no ASC to start with",
    "dead-end": "one choice of ASC finishes and another gets stuck",
    "iterations": "some choice of ASCs takes many iterations",
}


def check_hypotheses(names: Iterable[str], place: str) -> tuple[str, ...]:
    """Each once, in a fixed order. A text is read as names between commas. Raises InputError."""
    if not isinstance(names, Iterable):
        raise InputError(Problem(place, "give a list of names"))
    given = [name.strip() for name in names.split(",")] if isinstance(names, str) else [*map(str, names)]
    if unknown := [name for name in given if name not in HYPOTHESES]:
        raise InputError(Problem(place, f"{quoted(unknown[0])} is not one of {', '.join(HYPOTHESES)}"))
    return tuple(name for name in HYPOTHESES if name in given)


def meets(system: Listed, demands: Demands, budget: Budget) -> bool:
    """A hypothesis that rests on another counts as holding if it does wherever it has a meaning."""
    return all(
        (test(system, budget).holds is not False) == demands[name]
        for name, test in HYPOTHESES.items()
        if name in demands
    )


def shows(goal: str, system: Listed, rho: Vector, budget: Budget, iterations: int | None = None) -> bool:
    """``iterations`` is how many count as many; by default more than there are elements."""
    state = Residual(system, rho)
    if state.violated() or state.largest_requirement <= 0:
        return False
    if goal in ("dead-end", "iterations"):
        root = Explorer(system, budget.quiet()).explore(state)
        return root.can_finish and (
            root.can_fail if goal == "dead-end" else root.longest >= (iterations or len(rho) + 1)
        )
    if goal == "no-asc" and find_asc(system, conditions(state, system.sets, budget), budget) is not None:
        return False
    status = verdict(system, rho, budget.quiet()).status
    budget.check()
    return status is (Status.FEASIBLE if goal == "no-asc" else Status.INFEASIBLE)
