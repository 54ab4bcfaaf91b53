"""How far are the marginals from having a lottery?"""

from dataclasses import dataclass, replace
from fractions import Fraction

from decomp.checks.lottery import check_lottery
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.exact import ONE, ZERO, Vector
from decomp.core.instance import Instance
from decomp.core.listed import Listed, written_out
from decomp.core.residual import Residual
from decomp.core.system import System
from decomp.lab.cheapest import cheapest_by_star, cheapest_lottery
from decomp.methods.largest_fraction import LargestFraction, largest_fraction
from decomp.methods.lemma1 import lemma1


@dataclass(frozen=True)
class Gap:
    #: The largest t for which a lottery with these marginals meets t·π.
    fraction: Fraction | None = None
    #: The cheapest increase of ρ after which there is a lottery, where it is not zero.
    increase: Vector | None = None
    cost: Fraction | None = None
    #: Why one of them is missing.
    reason: str = ""
    #: True if it is missing because there is none, and not because the budget ran out.
    hopeless: bool = False


def gap(instance: Instance, budget: Budget) -> Gap:
    """A family with a rule of its own is (⋆)-sufficient, for t·π as for π, so there only (⋆) counts."""
    system, rho = instance.system, instance.rho
    found = Gap()
    try:
        with budget.in_force():
            if p := Residual(system, dict.fromkeys(rho, ONE)).violated():
                return Gap(ZERO, reason=f"{p} is empty, so no marginals help", hopeless=True)
            listed = None if system.own_rule else written_out(system, budget)
            if listed:
                found = Gap(checked_fraction(listed, rho, budget).fraction)
            else:
                found = Gap(_fraction_by_star(system, rho, budget))
            if found.fraction == 1:
                return Gap(ONE, {}, ZERO)
            if listed:
                enough, _ = cheapest_lottery(listed, rho, instance.prices, budget)
            else:
                enough, _ = cheapest_by_star(system, rho, instance.prices, budget)
    except OutOfBudget as reason:
        return replace(found, reason=str(reason))
    raised = {e: value - rho[e] for e, value in enough.items() if value > rho[e]}
    return replace(found, increase=raised, cost=instance.price_of(raised))


def checked_fraction(system: Listed, rho: Vector, budget: Budget) -> LargestFraction:
    """The largest fraction of π that a lottery meets, with a check that one does."""
    found = largest_fraction(system, rho, budget)
    check_lottery(Instance(system.times(found.fraction), rho), lemma1(found.pieces, rho), budget)
    return found


def _fraction_by_star(system: System, rho: Vector, budget: Budget) -> Fraction:
    t = ONE
    while t and (p := Residual(system, {e: value / t for e, value in rho.items()}).violated()):
        budget.check()
        t = p.load(rho) / p.pi
    return t
