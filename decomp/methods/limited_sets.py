"""Is there a lottery whose sets all keep to given limits, such as on their size? Decided exactly."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from decomp.core.bits import bits
from decomp.core.budget import Budget
from decomp.core.exact import ONE, ZERO, Vector, common_denominator, scaled, total
from decomp.core.listed import Listed
from decomp.core.lottery import Piece
from decomp.optimise.simplex import Column, maximise

#: Once a set is good enough, so many more cases are tried for a better one, which saves pivots.
_MORE_CASES = 60


class Limit(NamedTuple):
    """Each set has from ``low`` to ``high`` of these elements."""

    elements: Collection[str]
    low: int
    high: int


def lottery_within(
    system: Listed, rho: Vector, sizes: tuple[int, int], budget: Budget, limits: Sequence[Limit] = ()
) -> list[Piece] | None:
    """None proves that there is none. Exponential time in the worst case.

    Pack as much probability as possible, where each element may be drawn ρ of the time and left out 1 − ρ,
    and each member may be missed 1 − π. All of it fits exactly if there is such a lottery.
    """
    members = [p for p in system.distinct.values() if p.pi > 0]
    masks, size = [system.mask(p.elements) for p in members], len(system.elements)
    drawn = [rho[e] for e in system.elements]
    room = [*drawn, *(1 - value for value in drawn), *(1 - p.pi for p in members), ONE]
    counted = [(system.mask(limit.elements), limit.low, limit.high) for limit in limits]

    def best_column(prices: Sequence[Fraction]) -> Column[int] | None:
        if total(map(mul, prices, room, strict=True)) == 1:
            return None
        unit = common_denominator(prices)
        whole = [scaled(price, unit) for price in prices]
        costs = [whole[i] - whole[size + i] for i in range(size)]
        rewards = [(mask, y) for mask, y in zip(masks, whole[2 * size : -1], strict=True) if y]
        chosen = _set_above(rewards, costs, sum(whole[size:]) - unit, sizes, counted, budget)
        if chosen is None:
            return None
        inside = [bool(chosen >> i & 1) for i in range(size)]
        used = [
            *inside,
            *(not is_inside for is_inside in inside),
            *(not mask & chosen for mask in masks),
            True,
        ]
        return Column(chosen, ONE, [ONE if is_used else ZERO for is_used in used])

    best = maximise(room, best_column, budget)
    if best.value < 1:
        return None
    return [Piece(frozenset(system.unmask(chosen)), p) for chosen, p in best.amounts]


def _set_above(
    rewards: Sequence[tuple[int, int]],
    costs: Sequence[int],
    bar: int,
    sizes: tuple[int, int],
    limits: Sequence[tuple[int, int, int]],
    budget: Budget,
) -> int | None:
    """A set within the limits whose rewards for hits, less its costs, are above the bar. Branch and bound.

    An element adds no more later than it would now, so the largest gains bound what is still to be had.
    """
    (least, most), found, more_cases = sizes, None, _MORE_CASES
    stack = [(0, (1 << len(costs)) - 1, 0, rewards)]
    while stack and more_cases:
        budget.check()
        more_cases -= found is not None
        chosen, undecided, score, missed = stack.pop()
        for mask, _, high in limits:
            if (chosen & mask).bit_count() == high:
                undecided &= ~mask
        owed, allowed = max(0, least - chosen.bit_count()), most - chosen.bit_count()
        reachable = chosen | undecided
        if owed > undecided.bit_count() or any(
            (reachable & mask).bit_count() < low for mask, low, _ in limits
        ):
            continue
        if score > bar and not owed and all((chosen & mask).bit_count() >= low for mask, low, _ in limits):
            found, bar = chosen, score
        gains = {i: sum(y for mask, y in missed if mask >> i & 1) - costs[i] for i in bits(undecided)}
        best = sorted(gains, key=gains.__getitem__, reverse=True)[:allowed]
        promise = sum(gains[i] if rank < owed else max(0, gains[i]) for rank, i in enumerate(best))
        if best and score + promise > bar:
            bit = 1 << best[0]
            still_missed = [(mask, y) for mask, y in missed if not mask & bit]
            stack.append((chosen, undecided ^ bit, score, missed))
            stack.append((chosen | bit, undecided ^ bit, score + gains[best[0]], still_missed))
    return found
