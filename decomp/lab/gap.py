"""How far are the marginals from having a lottery?"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from decomp.budget import Budget, OutOfBudget
from decomp.checks.lottery import check_lottery
from decomp.exact import ONE, ZERO, Vector, total
from decomp.instance import Instance
from decomp.methods.lemma1 import Piece, lemma1
from decomp.methods.lottery_program import Label, LotteryProgram
from decomp.methods.residual import Residual
from decomp.methods.truth import truth
from decomp.optimise.simplex import Column, maximise
from decomp.systems.base import System
from decomp.systems.listed import Listed


@dataclass(frozen=True)
class Gap:
    #: The largest t for which a lottery with these marginals meets t·π.
    fraction: Fraction | None = None
    #: The cheapest increase of ρ after which there is a lottery, where it is not zero.
    increase: Vector | None = None
    cost: Fraction | None = None
    #: Why one of them is missing.
    reason: str = ""


def gap(instance: Instance, budget: Budget) -> Gap:
    """A family that is not listed is (⋆)-sufficient, for t·π as for π, so there only (⋆) counts."""
    system, rho = instance.system, instance.rho
    cost, found = {e: instance.cost.get(e, ONE) for e in rho}, Gap()
    try:
        if p := Residual(system, dict.fromkeys(rho, ONE)).violated():
            return Gap(ZERO, reason=f"{p} is empty, so no marginals help")
        if isinstance(system, Listed):
            found = Gap(_checked_fraction(system, rho, budget))
            increase = _increase_by_program(system, rho, cost, budget)
        else:
            found = Gap(_fraction_by_star(system, rho, budget))
            increase = _increase_by_star(system, rho, cost, budget)
    except OutOfBudget as reason:
        return replace(found, reason=str(reason))
    raised = {e: value for e, value in increase.items() if value}
    return replace(found, increase=raised, cost=total(cost[e] * value for e, value in raised.items()))


def _checked_fraction(system: Listed, rho: Vector, budget: Budget) -> Fraction:
    found = truth(system, rho, budget)
    lowered = Listed(system.elements, (replace(p, pi=p.pi * found.fraction) for p in system.sets))
    check_lottery(Instance(lowered, rho), lemma1(found.pieces, rho), budget)
    return found.fraction


def _increase_by_program(system: Listed, rho: Vector, cost: Vector, budget: Budget) -> Vector:
    """Start from always drawing all of E, and maximise what is saved: s_e = 1 − ρ_e − increase_e ≥ 0."""
    members, elements = [p for p in system.distinct.values() if p.pi > 0], system.elements
    rows, size = len(members), len(elements)
    limits = [*(1 - p.pi for p in members), *[ZERO] * size, ONE, *(1 - rho[e] for e in elements)]
    offset = [*[1] * rows, *[-1] * size, *[0] * (size + 1)]
    savings = [
        Column[Label](
            e,
            cost[e],
            [ONE if row in (rows + i, rows + size + 1 + i) else ZERO for row in range(len(limits))],
        )
        for i, e in enumerate(elements)
    ]
    best = LotteryProgram(system, members, limits, offset, savings).solve(budget)
    pieces = [
        Piece(frozenset(system.unmask(label)), p) for label, p in best.amounts if isinstance(label, int)
    ]
    if rest := ONE - total(piece.p for piece in pieces):
        pieces.append(Piece(frozenset(elements), rest))
    raised = {e: max(rho[e], total(piece.p for piece in pieces if e in piece.set)) for e in elements}
    check_lottery(Instance(system, raised), lemma1(pieces, raised), budget)
    return {e: raised[e] - rho[e] for e in elements}


def _fraction_by_star(system: System, rho: Vector, budget: Budget) -> Fraction:
    t = ONE
    while t and (p := Residual(system, {e: value / t for e, value in rho.items()}).violated()):
        budget.check()
        t = p.load(rho) / p.pi
    return t


def _increase_by_star(system: System, rho: Vector, cost: Vector, budget: Budget) -> Vector:
    """The dual program packs violated members under the costs. Its prices are the increase."""

    def best_column(prices: Sequence[Fraction]) -> Column[None] | None:
        p = system.most_violated({e: rho[e] + price for e, price in zip(rho, prices, strict=True)})
        return Column(None, p.violation(rho), [ONE if e in p.elements else ZERO for e in rho]) if p else None

    prices = maximise([cost[e] for e in rho], best_column, budget).prices
    return {e: min(price, 1 - rho[e]) for e, price in zip(rho, prices, strict=True)}
