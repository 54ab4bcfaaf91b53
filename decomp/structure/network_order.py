"""The search for orders within the members that make an abstract network."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations

from decomp.core.bits import bits
from decomp.core.budget import Budget
from decomp.core.exact import common_denominator, scaled
from decomp.core.listed import Listed

#: For each element of a member, the bits of those that have to come before it, and after it.
PartialOrder = dict[int, tuple[int, int]]
Orders = dict[int, PartialOrder]
#: Two members and an element in which they meet.
Meeting = tuple[int, int, int]


class NetworkSearch:
    """Backtracking over "e comes before f in P", which takes exponential time in the worst case.

    A decision only shrinks what may lie up to e or from e on. So if two members cannot be crossed over even
    with all that may still lie there, they never can. Where the rest of the file's order works, it is kept.
    """

    def __init__(self, system: Listed, among: Sequence[int], with_pi: bool, budget: Budget) -> None:
        self.system, self.budget, self.cases = system, budget, 0
        self.masks = system.masks
        scale = common_denominator(p.pi for p in system.sets)
        self.pi = [scaled(p.pi, scale) if with_pi else 0 for p in system.sets]
        by_requirement = sorted(zip(self.pi, self.masks, strict=True), reverse=True)
        self.best_within = cache(lambda mask: next((pi for pi, p in by_requirement if not p & ~mask), None))
        self.meetings = [
            (i, j, e) for i, j in combinations(among, 2) for e in bits(self.masks[i] & self.masks[j])
        ]
        self.start = {i: dict.fromkeys(bits(self.masks[i]), (0, 0)) for i in among}

    def run(self) -> Listed | None:
        stack = [self.start]
        while stack:
            self.cases += 1
            orders = stack.pop()
            if not self._propagate(orders):
                continue
            sequences = {i: self._sequence(i, order) for i, order in orders.items()}
            whole = {i: _total_order(sequence) for i, sequence in sequences.items()}
            broken = [
                meeting for meeting in self.budget.each(self.meetings) if not self._may_cross(whole, meeting)
            ]
            if not broken:
                return self._ordered(sequences)
            i, e, f = min((self._open_pairs(orders, meeting) for meeting in broken), key=len)[0]
            first, second = sorted((e, f), key=sequences[i].index)
            stack += [orders | {i: _with(orders[i], a, b)} for a, b in ((first, second), (second, first))]
        return None

    def _may_cross(self, orders: Orders, meeting: Meeting) -> bool:
        i, j, e = meeting
        (before_p, after_p), (before_q, after_q) = orders[i][e], orders[j][e]
        p, q = self.masks[i], self.masks[j]
        pq, qp = (
            self.best_within(p & ~after_p | q & ~before_q),
            self.best_within(q & ~after_q | p & ~before_p),
        )
        return pq is not None and qp is not None and pq + qp >= self.pi[i] + self.pi[j]

    def _open_pairs(self, orders: Orders, meeting: Meeting) -> list[tuple[int, int, int]]:
        """Each member of the meeting, its element, and another whose side of that is not decided."""
        *members, e = meeting
        undecided = {i: self.masks[i] & ~(orders[i][e][0] | orders[i][e][1] | 1 << e) for i in members}
        return [(i, e, f) for i, mask in undecided.items() for f in bits(mask)]

    def _propagate(self, orders: Orders) -> bool:
        """Make each decision whose opposite fails at once. False if a meeting fails as it is."""
        changed = True
        while changed:
            changed = False
            for meeting in self.budget.each(self.meetings):
                while self._may_cross(orders, meeting) and self._decide(orders, meeting):
                    changed = True
                if not self._may_cross(orders, meeting):
                    return False
        return True

    def _decide(self, orders: Orders, meeting: Meeting) -> bool:
        pair = {i: orders[i] for i in meeting[:2]}
        for i, e, f in self._open_pairs(orders, meeting):
            before, after = orders[i][e]
            for sides, opposite in (((before | 1 << f, after), (e, f)), ((before, after | 1 << f), (f, e))):
                if not self._may_cross(pair | {i: {e: sides}}, meeting):
                    orders[i] = _with(orders[i], *opposite)
                    return True
        return False

    def _sequence(self, i: int, order: PartialOrder) -> list[int]:
        """The file's order of a member, as far as the decisions allow."""
        waiting, sequence, left = (
            [self.system.index[e] for e in self.system.sets[i].elements],
            [],
            self.masks[i],
        )
        while waiting:
            e = next(e for e in waiting if not order[e][0] & left)
            waiting.remove(e)
            sequence.append(e)
            left &= ~(1 << e)
        return sequence

    def _ordered(self, sequences: dict[int, list[int]]) -> Listed:
        elements, sets = self.system.elements, list(self.system.sets)
        for i, sequence in sequences.items():
            sets[i] = replace(sets[i], elements=tuple(elements[e] for e in sequence))
        return Listed(elements, sets, self.system.noun)


def _with(order: PartialOrder, first: int, second: int) -> PartialOrder:
    """The same order with one more pair, and all that follows from it."""
    lower, upper = order[first][0] | 1 << first, order[second][1] | 1 << second
    return {
        e: (before | lower if upper >> e & 1 else before, after | upper if lower >> e & 1 else after)
        for e, (before, after) in order.items()
    }


def _total_order(sequence: Sequence[int]) -> PartialOrder:
    order, before, after = {}, 0, sum(1 << e for e in sequence)
    for e in sequence:
        after &= ~(1 << e)
        order[e] = before, after
        before |= 1 << e
    return order
