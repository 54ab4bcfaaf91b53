"""Robust coverage (Appendix 0.A.2): the lottery with the best expected profit in the worst scenario."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from decomp.checks.lottery import check_lottery
from decomp.core.budget import Budget, OutOfBudget, check_table
from decomp.core.check import Check, require
from decomp.core.exact import ONE, ZERO, Vector, as_fraction, total
from decomp.core.instance import Instance
from decomp.core.lottery import Piece, hit_probability
from decomp.core.result import Result, Status
from decomp.core.roster import marginals
from decomp.documents.records import VERSION, Document, SetEntry, SetsDocument
from decomp.families import build
from decomp.families.coverage import Coverage, Scenario
from decomp.lab.choosing.choose import preferred
from decomp.methods.lottery_program import Label, LotteryProgram, pieces_of
from decomp.optimise.simplex import Column, maximise
from decomp.solving.method import Plan
from decomp.solving.methods import METHODS
from decomp.solving.solver import follow_plans
from decomp.structure.survey import Survey


@dataclass(frozen=True)
class Hedge:
    #: The items as an ``explicit`` instance with the lottery's marginals, and the checked lottery.
    document: Document
    instance: Instance
    result: Result
    #: The expected profit in each scenario. The least is the value.
    profits: tuple[Fraction, ...]
    #: The optimum of (LP1). On a balanced system the value reaches it.
    bound: Fraction
    #: The best single choice, if it was found in time.
    fixed: tuple[str, ...] | None = None

    @property
    def value(self) -> Fraction:
        return min(self.profits)


def profit(problem: Coverage, scenario: Scenario, chosen: Collection[str]) -> Fraction:
    covered = (u for u, holders in problem.items.items() if any(e in chosen for e in holders))
    return total(scenario.reward[u] for u in covered) - total(scenario.cost[e] for e in chosen)


def hedge(problem: Coverage, budget: Budget, prefer: str | None = None, seed: int = 0) -> Hedge:
    """Solve (LP1) and decompose perfectly, or else optimise over all lotteries. Raises OutOfBudget.

    On a balanced system this is Theorem 0.A.1, with O(|E| + |𝒫|) linear programs; otherwise the time is
    exponential in the worst case.
    """
    bound, rho = _lp1(problem, budget)
    document = _document(problem, rho, None)
    instance = build(document)
    result = follow_plans(instance, Survey(instance.system, budget, 0), [Plan(METHODS["perfect"])], budget)
    optimum = bound
    if result.status is not Status.FEASIBLE:
        optimum, strip = _over_all_lotteries(problem, instance, budget)
        document = _document(problem, marginals(strip), strip)
        instance = build(document)
        result = Result(
            Status.FEASIBLE,
            "lp",
            strip=strip,
            check=Check(True, tuple(check_lottery(instance, strip, budget))),
        )
    # Any lottery of the instance covers each item as often at the same cost, and so earns no less.
    result = preferred(instance, result, prefer, seed, budget.part(budget.left / 2))
    profits = tuple(
        total(piece.p * profit(problem, s, piece.set) for piece in budget.each(result.strip))
        for s in problem.scenarios
    )
    require(min(profits) == optimum, "the lottery does not reach the optimum")
    found = Hedge(document, instance, result, profits, bound)
    try:
        return replace(found, fixed=best_fixed_choice(problem, budget))
    except OutOfBudget:
        return found


def _document(problem: Coverage, rho: Vector, strip: Sequence[Piece] | None) -> Document:
    sets = [SetEntry(name=u, elements=list(holders)) for u, holders in problem.items.items()]
    if strip:
        sets = [entry | {"pi": as_fraction(hit_probability(strip, entry["elements"]))} for entry in sets]
    marginals = {e: as_fraction(rho[e]) for e in problem.elements}
    return SetsDocument(version=VERSION, kind="explicit", title="Robust coverage", rho=marginals, sets=sets)


def _column(label: str, size: int, entries: dict[int, Fraction], gain: Fraction = ZERO) -> Column[Label]:
    return Column(label, gain, [entries.get(row, ZERO) for row in range(size)])


def _profit_entries(problem: Coverage, first: int) -> tuple[dict[int, Fraction], list[dict[int, Fraction]]]:
    """The entries of t, and of each π and ρ, in the rows t − reward·π + cost·ρ ≤ 0 from ``first`` on."""
    rows = list(enumerate(problem.scenarios, first))
    items = [{row: -s.reward[u] for row, s in rows} for u in problem.items]
    return {row: ONE for row, _ in rows}, items + [
        {row: s.cost[e] for row, s in rows} for e in problem.elements
    ]


def _lp1(problem: Coverage, budget: Budget) -> tuple[Fraction, Vector]:
    """The rows are π ≤ 1 and ρ ≤ 1, then π_u ≤ ρ(P_u), then the scenarios."""
    items, count = len(problem.items), len(problem.items) + len(problem.elements)
    size = count + items + len(problem.scenarios)
    check_table(size, size)
    t, entries = _profit_entries(problem, count + items)
    links = [{count + j: ONE} for j in range(items)]
    links += [
        {count + j: -ONE for j, holders in enumerate(problem.items.values()) if e in holders}
        for e in budget.each(problem.elements)
    ]
    columns = [
        _column("t", size, t, ONE),
        *(_column(str(i), size, {i: ONE} | links[i] | entries[i]) for i in budget.each(range(count))),
    ]
    budget.report("Solving (LP1)")
    best = maximise(
        [*[ONE] * count, *[ZERO] * (size - count)],
        lambda prices: max(budget.each(columns), key=lambda c: c.profit(prices)),
        budget,
    )
    amounts = dict(best.amounts)
    return best.value, {e: amounts.get(str(i), ZERO) for i, e in enumerate(problem.elements, items)}


def _over_all_lotteries(
    problem: Coverage, instance: Instance, budget: Budget
) -> tuple[Fraction, tuple[Piece, ...]]:
    system, items = instance.system, len(problem.items)
    count = items + len(problem.elements)
    size = count + 1 + len(problem.scenarios)
    t, entries = _profit_entries(problem, count + 1)
    columns = [
        _column("t", size, t, ONE),
        *(
            _column(str(i), size, {i: ONE if i < items else -ONE} | entries[i])
            for i in budget.each(range(count))
        ),
    ]
    limits = [ONE if row == count else ZERO for row in range(size)]
    best = LotteryProgram(system, list(system.members()), limits, [0] * size, columns).solve(budget)
    return best.value, pieces_of(system, best)


def best_fixed_choice(problem: Coverage, budget: Budget) -> tuple[str, ...]:
    """Branch and bound. Profit is submodular, so no more can be gained than each element would add now.

    Exponential time in the worst case.
    """
    budget.report("Searching for the best single choice")
    covers = {
        e: {u for u, holders in problem.items.items() if e in holders} for e in budget.each(problem.elements)
    }
    best: tuple[Fraction, tuple[str, ...]] = (ZERO, ())
    stack: list[tuple[tuple[str, ...], list[str]]] = [((), list(problem.elements))]
    while stack:
        budget.check()
        chosen, open_elements = stack.pop()
        covered = set().union(*(covers[e] for e in chosen))
        now = [profit(problem, s, chosen) for s in problem.scenarios]
        if min(now) > best[0]:
            best = min(now), chosen
        gains = {
            e: [
                max(ZERO, total(s.reward[u] for u in covers[e] - covered) - s.cost[e])
                for s in problem.scenarios
            ]
            for e in open_elements
        }
        useful = sorted((e for e in open_elements if any(gains[e])), key=lambda e: total(gains[e]))
        if (
            useful
            and min(value + total(gains[e][i] for e in useful) for i, value in enumerate(now)) > best[0]
        ):
            stack += [(chosen, useful[:-1]), ((*chosen, useful[-1]), useful[:-1])]
    return tuple(e for e in problem.elements if e in best[1])
