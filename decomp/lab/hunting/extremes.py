"""The goals of a hunt that ask how far a number can go. Each measures one system over the given marginals."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from math import ceil

from decomp.checks.lottery import check_lottery
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.check import count, require
from decomp.core.exact import ZERO, as_fraction, total
from decomp.core.instance import Instance
from decomp.core.residual import Residual
from decomp.core.result import Status
from decomp.documents.names import Names
from decomp.lab.choices import Explorer
from decomp.lab.small_instance import SmallInstance
from decomp.lab.sufficiency import verdict
from decomp.lab.worst import worst_fraction
from decomp.methods.fixed_size import by_generation

Marginals = Iterable[tuple[Fraction, ...]]


@dataclass(frozen=True)
class Sighting:
    """An instance that a goal asks for."""

    specimen: SmallInstance
    #: What it shows, in words that go on from "Here".
    claim: str
    #: The number that an extreme goal measures.
    value: Fraction | None = None


@dataclass(frozen=True)
class Extreme:
    about: str
    measure: Callable[[SmallInstance, Marginals, Budget], Sighting | None]
    #: Whether the larger value is the more extreme one.
    upwards: bool = True


def _worst_fraction(x: SmallInstance, _: Marginals, budget: Budget) -> Sighting | None:
    worst = worst_fraction(x.system(), budget)
    if not worst.complete:
        raise OutOfBudget(worst.covered)
    if worst.rho is None or worst.fraction == 1:
        return None
    claim = f"(⋆) holds, and a lottery can meet only {as_fraction(worst.fraction)} of π"
    return Sighting(replace(x, marginals=tuple(worst.rho[e] for e in x.elements)), claim, worst.fraction)


def most_iterations(x: SmallInstance, marginals: Marginals, budget: Budget) -> Sighting | None:
    """The longest finished run, over all choices of ASCs. States that runs share are explored once."""
    system, most, where = x.system(), 0, x
    explorer, bound = Explorer(system, budget), len(x.elements) * (len(x.elements) + 1) // 2
    for y in (replace(x, marginals=values) for values in marginals):
        budget.check()
        state = Residual(system, y.rho)
        if not state.violated() and (longest := explorer.explore(state).longest) > most:
            most, where = longest, y
    claim = f"some choice of ASCs takes {count(most, 'iteration')}, and Lemma 5 allows {bound}"
    return Sighting(where, claim, Fraction(most)) if most else None


def _loss(x: SmallInstance, marginals: Marginals, budget: Budget, *, by_theorem: bool) -> Sighting | None:
    """The share of π that is lost if every set has k elements, although some lottery meets all of π.

    k is the sum of ρ, rounded up, and ``by_theorem`` at least the number of members, as in Theorem 0.A.2.
    """
    system, most, best = x.system(), ZERO, None
    members = [p for p in system.distinct.values() if p.pi > 0]
    for y in (replace(x, marginals=values) for values in marginals):
        budget.check()
        if not members or not all(y.marginals) or Residual(system, y.rho).violated():
            continue
        k, epsilon = max(ceil(total(y.marginals)), len(members) if by_theorem else 0), max(y.marginals)
        filled = _filled_up(y, k, epsilon)
        fraction, lottery = by_generation(filled.rho, members, k, budget)
        value = (1 - fraction) / epsilon if by_theorem else 1 - fraction
        if value <= most:
            continue
        status = verdict(system, y.rho, budget).status
        budget.check()
        if status is Status.FEASIBLE:
            lowered = replace(filled, pi=tuple(fraction * pi for pi in x.pi))
            check_lottery(Instance(lowered.system(), filled.rho), lottery, budget)
            require(all(len(piece.set) == k for piece in lottery), f"a set has not {k} elements")
            claim = (
                f"a lottery meets all of π, but sets of exactly {k} meet only {as_fraction(fraction)} of it"
            )
            if by_theorem:
                claim += f": a loss of {as_fraction(value)} times ε = {as_fraction(epsilon)}"
            most, best = value, Sighting(filled, claim, value)
    return best


def _filled_up(x: SmallInstance, k: int, epsilon: Fraction) -> SmallInstance:
    """With as few more elements, in no set and of at most ε each, as make the marginals sum to k."""
    whole, rest = divmod(k - total(x.marginals), epsilon)
    added, names = [epsilon] * whole + ([rest] if rest else []), Names(x.elements)
    elements = (names.fresh(f"z{i}") for i in range(1, len(added) + 1))
    return replace(x, elements=(*x.elements, *elements), marginals=(*x.marginals, *added))


EXTREMES = {
    "worst-fraction": Extreme("a lottery meets the least of π despite (⋆)", _worst_fraction, upwards=False),
    "most-iterations": Extreme("a run takes the most iterations", most_iterations),
    "largest-loss": Extreme("sets of one fixed size lose the most of π", partial(_loss, by_theorem=False)),
    "loss-over-epsilon": Extreme(
        "that loss is nearest to the ε of Theorem 0.A.2", partial(_loss, by_theorem=True)
    ),
}
