"""The work of a hunt that goes to the workers: one system in, and its find out."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product
from random import Random

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.exact import ONE
from decomp.core.instance import Instance
from decomp.core.residual import Residual
from decomp.lab.hunting.extremes import EXTREMES, Sighting, most_iterations
from decomp.lab.hunting.isomorphism import Structure
from decomp.lab.hunting.lattice_numbers import against_theorem
from decomp.lab.hunting.search_space import Place
from decomp.lab.hunting.spec import LATTICES, Spec
from decomp.lab.properties import GOALS, meets, shows
from decomp.lab.shrink import core
from decomp.lab.small_instance import SmallInstance
from decomp.lab.sufficiency import by_vertices

#: A random system is tried with this many random marginals, where the goal needs marginals.
RANDOM_MARGINALS = 30

#: The user's own goal.
Predicate = Callable[[Instance], bool]


@dataclass(frozen=True)
class Outcome:
    #: As in the system's Place.
    size: int
    #: Whether the system met the hypotheses, and so was searched.
    examined: bool = False
    sighting: Sighting | None = None
    #: The part of the sighting that is needed for it, where finds have to differ in that.
    core: Structure | None = None


def examine(spec: Spec, predicate: Predicate | None, place: Place, budget: Budget) -> Outcome:
    size, x = place
    if x is not None and spec.systems == LATTICES:
        return _examine_lattice(spec, size, x, budget)
    if x is None or not meets(x.system(), spec.demands, budget):
        return Outcome(size)
    if spec.goal in EXTREMES:
        return Outcome(size, True, EXTREMES[spec.goal].measure(x, _marginals(spec, x), budget))

    def wanted(y: SmallInstance) -> bool:
        budget.check()
        if predicate:
            return not Residual(y.system(), y.rho).violated() and predicate(Instance(y.system(), y.rho))
        return shows(spec.goal, y.system(), y.rho, budget, spec.iterations)

    if spec.goal == "not-sufficient":
        found = _without_lottery(x, budget)
    else:
        found = next(filter(wanted, (replace(x, marginals=values) for values in _marginals(spec, x))), None)
    if found is None:
        return Outcome(size, True)
    sighting = Sighting(found, GOALS.get(spec.goal, "your predicate holds"))
    if spec.goal == "iterations" and (longest := most_iterations(found, [found.marginals], budget)):
        sighting = replace(sighting, claim=longest.claim)
    if not spec.repeats and not predicate:
        found = core(found, lambda y: meets(y.system(), spec.demands, budget) and wanted(y))
    return Outcome(size, True, sighting, None if spec.repeats else found.structure)


def _examine_lattice(spec: Spec, size: int, x: SmallInstance, budget: Budget) -> Outcome:
    found = against_theorem(x, Random(f"{spec.seed}/{x}"), budget)
    if found is None or not meets(found.system(), spec.demands, budget):
        return Outcome(size, True)
    claim = f"{GOALS[spec.goal]}, although π lacks only monotonicity for Theorem 4.1"
    return Outcome(size, True, Sighting(found, claim), None if spec.repeats else found.structure)


def _without_lottery(x: SmallInstance, budget: Budget) -> SmallInstance | None:
    found = by_vertices(x.system(), budget)
    if found.sufficient is None:
        budget.check()  # Its reason is plainer, as it does not speak of this one system.
        raise OutOfBudget(found.reason)
    return None if found.rho is None else replace(x, marginals=tuple(found.rho[e] for e in x.elements))


def _marginals(spec: Spec, x: SmallInstance) -> Iterator[tuple[Fraction, ...]]:
    if x.marginals:
        return iter([x.marginals])
    values = [ONE * k / spec.denominator for k in range(spec.denominator + 1)]
    if spec.seed is None:
        return product(values, repeat=len(x.elements))
    rng = Random(f"{spec.seed}/{x}")
    return (tuple(min(rng.choices(values[1:], k=2)) for _ in x.elements) for _ in range(RANDOM_MARGINALS))
