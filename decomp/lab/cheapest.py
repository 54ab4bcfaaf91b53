"""The cheapest marginals above given ones: among those that fulfil (⋆), or among those with a lottery."""

from collections.abc import Sequence
from fractions import Fraction

from decomp.checks.lottery import check_lottery
from decomp.core.budget import Budget, check_table
from decomp.core.exact import ONE, ZERO, Vector, total
from decomp.core.instance import Instance
from decomp.core.listed import Listed
from decomp.core.system import Member, System, Weights
from decomp.methods.lemma1 import lemma1
from decomp.methods.lottery_program import Label, LotteryProgram, pieces_of
from decomp.optimise.simplex import Column, maximise


def cheapest_by_star(system: System, rho: Vector, cost: Vector, budget: Budget) -> tuple[Vector, Weights]:
    """The marginals, and the dual weights, whose members are tight. No empty member may ask for anything.

    In general, the dual program packs violated members under the costs, and its prices are the increase. Each
    pivot asks once for a most violated member.
    """
    if not any(rho.values()) and (found := system.cheapest_marginals(cost, budget)):
        return found

    def best_column(prices: Sequence[Fraction]) -> Column[Member] | None:
        p = system.most_violated({e: rho[e] + price for e, price in zip(rho, prices, strict=True)})
        inside = set(p.elements if p else ())
        return Column(p, p.violation(rho), [ONE if e in inside else ZERO for e in rho]) if p else None

    budget.report("Solving the linear program over Y⋆")
    best = maximise([cost[e] for e in rho], best_column, budget)
    return {e: min(ONE, rho[e] + price) for e, price in zip(rho, best.prices, strict=True)}, best.amounts


def cheapest_lottery(system: Listed, rho: Vector, cost: Vector, budget: Budget) -> tuple[Vector, Weights]:
    """The marginals, and the dual weights of the members.

    Start from always drawing all of E, and maximise what is saved: s_e = 1 − ρ_e − increase_e ≥ 0.
    A program over all lotteries, so exponential time in the worst case.
    """
    members, elements = [p for p in system.distinct.values() if p.pi > 0], system.elements
    rows, size = len(members), len(elements)
    limits = [*(1 - p.pi for p in members), *[ZERO] * size, ONE, *(1 - rho[e] for e in elements)]
    check_table(len(limits), len(limits))
    offset = [*[1] * rows, *[-1] * size, *[0] * (size + 1)]
    savings = [
        Column[Label](
            e,
            cost[e],
            [ONE if row in (rows + i, rows + size + 1 + i) else ZERO for row in range(len(limits))],
        )
        for i, e in enumerate(budget.each(elements))
    ]
    best = LotteryProgram(system, members, limits, offset, savings).solve(budget)
    pieces = pieces_of(system, best, otherwise=elements)
    raised = {e: max(rho[e], total(piece.p for piece in pieces if e in piece.set)) for e in elements}
    check_lottery(Instance(system, raised), lemma1(pieces, raised), budget)
    return raised, tuple((p, y) for p, y in zip(members, best.prices, strict=False) if y)
