"""Three ways to a lottery in which every set has exactly k elements. The marginals must sum to k."""

from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from math import ceil, floor

from decomp.core.budget import Budget, check_table
from decomp.core.exact import ONE, ZERO, Vector, common_denominator, scaled, total
from decomp.core.lottery import Piece, merged
from decomp.core.roster import marginals
from decomp.core.system import Member
from decomp.optimise.highs import incidence_matrix, integer_program
from decomp.optimise.maxflow import MaximumFlow
from decomp.optimise.simplex import Column, maximise


def systematic(shares: Vector) -> Iterator[Piece]:
    """Lay shares from [0, 1] end to end, and take those under τ, τ + 1, … for a uniform τ.

    For shares that sum to k, there are at most |E| + 1 sets, and each takes k binary searches.
    """
    elements, scale = list(shares), common_denominator(shares.values())
    ends = list(accumulate((scaled(share, scale) for share in shares.values()), initial=0))
    for left, right in pairwise(sorted({scale, *(end % scale for end in ends)})):
        under = (elements[bisect_right(ends, point) - 1] for point in range(left, ends[-1], scale))
        yield Piece(frozenset(under), Fraction(right - left, scale))


def by_rounding(rho: Vector, groups: Sequence[Collection[str]], budget: Budget) -> list[Piece] | None:
    """A lottery in which each group always gets its share of seats, rounded down or up. It is perfect.

    This is Carathéodory's method, with HiGHS to propose each set. On two partitions the system is totally
    unimodular, and it cannot fail. Otherwise it may, and returns None. At most |E| + 1 integer programs.
    """
    rows = [list(rho), *groups]
    place = {e: i for i, e in enumerate(rho)}
    matrix = incidence_matrix([[place[e] for e in row] for row in rows], len(rho)).tocsc()
    rest = [*(total(rho[e] for e in row) for row in rows), *rho.values()]
    weight, pieces = ONE, []
    while weight:
        budget.check()
        budget.report("Rounding", float(1 - weight))
        low, high = ([rounded(value / weight) for value in rest] for rounded in (floor, ceil))
        found = integer_program(
            [-float(value / weight) for value in rest[len(rows) :]],
            matrix,
            (low[: len(rows)], high[: len(rows)]),
            (low[len(rows) :], high[len(rows) :]),
            budget,
            seconds=5,
            gap=0.05,
        )
        if found is None:
            return None
        chosen = frozenset(e for e, value in zip(rho, found, strict=True) if value > 0.5)
        seats = [*(len(chosen.intersection(row)) for row in rows), *(int(e in chosen) for e in rho)]
        if any(n not in pair for n, *pair in zip(seats, low, high, strict=True)):
            return None
        share = weight * min(1 - abs(value / weight - n) for value, n in zip(rest, seats, strict=True))
        rest, weight = [value - share * n for value, n in zip(rest, seats, strict=True)], weight - share
        pieces.append(Piece(chosen, share))
    return pieces


def by_generation(
    rho: Vector, members: Sequence[Member], k: int, budget: Budget
) -> tuple[Fraction, list[Piece]]:
    """The largest fraction of π that committees of k can meet, and such a lottery, by column generation.

    Each element is limited both in being drawn and in being left out. So whatever probability the program
    leaves over can be filled by systematic sampling. Exponential time in the worst case.
    """
    elements, rows = list(rho), len(members)
    limits = [*[ZERO] * rows, *rho.values(), *(1 - value for value in rho.values()), ONE]
    t = Column[frozenset[str] | None](None, ONE, [*(p.pi for p in members), *[ZERO] * (2 * len(rho)), ONE])

    def best_column(prices: Sequence[Fraction]) -> Column[frozenset[str] | None]:
        if t.profit(prices) > 0:
            return t
        unit = common_denominator(prices)
        whole = [scaled(price, unit) for price in prices]
        drawn, spared = whole[rows : rows + len(rho)], whole[rows + len(rho) : -1]
        price = {e: a - b for e, a, b in zip(elements, drawn, spared, strict=True)}
        weighted = [(y, frozenset(p.elements)) for y, p in zip(whole, members, strict=False) if y]
        chosen = _best_committee(weighted, price, k, budget)
        inside = [ONE if e in chosen else ZERO for e in elements]
        return Column(
            chosen,
            ZERO,
            [
                *(-ONE if p.overlap(chosen) else ZERO for p in members),
                *inside,
                *(1 - x for x in inside),
                ZERO,
            ],
        )

    budget.report("Generating committees")
    best = maximise(limits, best_column, budget)
    pieces = [Piece(chosen, p) for chosen, p in best.amounts if chosen is not None]
    if left := ONE - total(piece.p for piece in pieces):
        have = marginals(pieces)
        pieces += [
            Piece(piece.set, piece.p * left)
            for piece in systematic({e: (rho[e] - have[e]) / left for e in rho})
        ]
    return best.value, pieces


def _best_committee(
    groups: Sequence[tuple[int, frozenset[str]]], price: dict[str, int], k: int, budget: Budget
) -> frozenset[str]:
    """Maximise the weight of the groups hit, less the prices. Each group gets a member or is given up."""
    cheapest = sorted(price, key=price.__getitem__)
    best: tuple[int, frozenset[str]] | None = None
    stack = [(frozenset[str](), sorted(groups, key=lambda pair: pair[0]))]
    while stack:
        budget.check()
        core, open_groups = stack.pop()
        filled = core.union([e for e in cheapest[:k] if e not in core][: k - len(core)])
        paid = sum(price[e] for e in filled)
        score = sum(y for y, inside in groups if inside & filled) - paid
        if best is None or score > best[0]:
            best = score, filled
        open_groups = [(y, inside) for y, inside in open_groups if not inside & core]
        promise = sum(y for y, inside in groups if inside & core) + sum(y for y, _ in open_groups) - paid
        if open_groups and len(core) < k and promise > best[0]:
            *others, (_, wanted) = open_groups
            # Of candidates who are in the same groups, only the cheapest matters.
            offered = budget.each(e for e in reversed(cheapest) if e in wanted)
            kinds = {tuple(e in inside for _, inside in groups): e for e in offered}
            stack += [(core, others), *((core | {e}, others) for e in kinds.values())]
    return best[1] if best else frozenset()


def by_theorem(
    rho: Vector, members: Sequence[Member], k: int, lottery: Sequence[Piece], budget: Budget
) -> list[Piece]:
    """Theorem 0.A.2: from any feasible lottery, and at most k members, to one that meets (1 − max ρ)·π.

    Each set is thinned to one delegate of each member, and one maximum flow fills the seats that are left.
    """
    epsilon = max(rho.values())
    thinned = [Piece(frozenset(), epsilon)]
    for piece in budget.each(lottery):
        delegates = frozenset(min(common) for p in members if (common := piece.set & set(p.elements)))
        thinned.append(Piece(delegates, (1 - epsilon) * piece.p))
    cores = [(core, p) for core, p in merged(thinned).items() if p]
    have = marginals(thinned)
    scale = common_denominator(rho.values(), (p for _, p in cores))
    node = {e: i for i, e in enumerate(rho, 2 + len(cores))}
    capacity = {(node[e], 1): scaled(rho[e] - have[e], scale) for e in rho}
    check_table(len(cores), len(rho))
    for i, (core, p) in enumerate(budget.each(cores), 2):
        capacity[0, i] = (k - len(core)) * scaled(p, scale)
        capacity |= {(i, node[e]): scaled(p, scale) for e in rho if e not in core}
    flow = MaximumFlow(2 + len(cores) + len(rho), capacity).flows()
    return [
        Piece(core | piece.set, p * piece.p)
        for i, (core, p) in enumerate(cores, 2)
        for piece in budget.each(systematic({e: Fraction(flow.get((i, node[e]), 0), scale) / p for e in rho}))
    ]
