"""Shrink a counterexample until no single step makes it simpler and leaves it one."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from math import ceil, floor

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.exact import ONE, ZERO, Vector, common_denominator, total
from decomp.core.listed import Listed
from decomp.documents.records import SetsDocument
from decomp.lab.properties import GOALS, meets, shows
from decomp.lab.small_instance import SmallInstance

#: The properties that can be kept, in the order in which an instance is tested for them.
KEPT = ("not-sufficient", "no-asc", "dead-end")
_DENOMINATORS = range(1, 13)


@dataclass(frozen=True)
class Shrunk:
    specimen: SmallInstance
    #: The property that was kept, or None if the instance has none.
    goal: str | None
    #: Empty if the specimen is locally minimal; otherwise why the work stopped early.
    reason: str = ""

    @property
    def document(self) -> SetsDocument:
        return self.specimen.document(
            "Shrunk counterexample", f"Here {GOALS[self.goal]}." if self.goal else ""
        )


def size(x: SmallInstance) -> tuple[int, ...]:
    numbers = (*x.marginals, *x.pi)
    return (
        len(x.elements),
        len(x.sets),
        sum(map(len, x.sets)),
        common_denominator(numbers),
        sum(v.denominator for v in numbers),
    )


def shrink_keeping(system: Listed, rho: Vector, keep: Iterable[str], budget: Budget) -> Shrunk:
    """The hypotheses in ``keep`` must go on holding, or failing.

    Take the first simpler neighbour that is still a counterexample, until there is none. Each test may take
    exponential time.
    """
    x, goal = SmallInstance.of(system, rho), None
    try:
        demands = {name: meets(system, {name: True}, budget) for name in keep}
        goal = next((goal for goal in KEPT if shows(goal, x.system(), x.rho, budget)), None)
        while goal:
            budget.report(f"Down to {len(x.elements)} elements and {len(x.sets)} sets")
            smaller = (y for y in neighbours(x) if size(y) < size(x) and meets(y.system(), demands, budget))
            better = next((y for y in smaller if shows(goal, y.system(), y.rho, budget)), None)
            if better is None:
                break
            x = better
    except OutOfBudget as reason:
        return Shrunk(x, goal, str(reason))
    return Shrunk(x, goal)


def core(x: SmallInstance, keeps: Callable[[SmallInstance], bool]) -> SmallInstance:
    """What is left when twins are merged, and elements and sets dropped, as long as ``keeps`` holds."""
    while smaller := next(filter(keeps, _minors(x)), None):
        x = smaller
    return x


def neighbours(x: SmallInstance) -> Iterator[SmallInstance]:
    """Each step comes with π as it is, cut down to what (⋆) allows, and raised to the most it allows."""
    for y in _steps(x):
        most = tuple(min(ONE, total(y.rho[e] for e in elements)) for elements in y.sets)
        yield from dict.fromkeys(
            [y, replace(y, pi=tuple(map(min, y.pi, most, strict=True))), replace(y, pi=most)]
        )


def _minors(x: SmallInstance) -> Iterator[SmallInstance]:
    """With twins merged, or without an element or a set. π stays as it is."""
    for e, f in combinations(x.elements, 2):
        if all((e in inside) == (f in inside) for inside in x.sets):
            yield _merged(x, e, f)
    for e in x.elements:
        yield _without_element(_without_sets(x, {i for i, elements in enumerate(x.sets) if e in elements}), e)
    for i in range(len(x.sets)):
        yield _without_sets(x, {i})
    for e in x.elements:
        yield _without_element(x, e)


def _steps(x: SmallInstance) -> Iterator[SmallInstance]:
    yield from _minors(x)
    for i, elements in enumerate(x.sets):
        for e in elements:
            yield replace(
                x, sets=(*x.sets[:i], tuple(other for other in elements if other != e), *x.sets[i + 1 :])
            )
    for d in _DENOMINATORS:
        yield from (replace(x, marginals=(Fraction(k, d),) * len(x.elements)) for k in range(1, d))
        for rounding in (round, ceil, floor):
            yield replace(x, marginals=_rounded(x.marginals, d, rounding), pi=_rounded(x.pi, d, round))
    for d in _DENOMINATORS:
        yield from (
            replace(x, marginals=values) for values in _one_rounded(x.marginals, d) if min(values) >= ZERO
        )
        yield from (replace(x, pi=values) for values in _one_rounded(x.pi, d))


def _without_sets(x: SmallInstance, dropped: set[int]) -> SmallInstance:
    kept = [i for i in range(len(x.sets)) if i not in dropped]
    order = tuple((kept.index(i), kept.index(j)) for i, j in x.order if dropped.isdisjoint((i, j)))
    names = x.set_names
    return replace(
        x,
        sets=tuple(x.sets[i] for i in kept),
        pi=tuple(x.pi[i] for i in kept),
        order=order,
        names=tuple(names[i] for i in kept),
    )


def _merged(x: SmallInstance, e: str, twin: str) -> SmallInstance:
    """The element takes over its twin's marginal."""
    rho = x.rho
    rho[e] = min(ONE, rho[e] + rho[twin])
    return _without_element(replace(x, marginals=tuple(rho.values())), twin)


def _without_element(x: SmallInstance, e: str) -> SmallInstance:
    rho = {other: value for other, value in x.rho.items() if other != e}
    sets = tuple(tuple(other for other in elements if other != e) for elements in x.sets)
    return replace(x, elements=tuple(rho), marginals=tuple(rho.values()), sets=sets)


def _rounded(
    values: tuple[Fraction, ...], d: int, rounding: Callable[[Fraction], int]
) -> tuple[Fraction, ...]:
    return tuple(Fraction(rounding(value * d), d) for value in values)


def _one_rounded(values: tuple[Fraction, ...], d: int) -> Iterator[tuple[Fraction, ...]]:
    for i, value in enumerate(values):
        if value.denominator > d:
            for rounding in (floor, ceil):
                yield (*values[:i], Fraction(rounding(value * d), d), *values[i + 1 :])
