"""The search for an order of the members that makes a lattice with (SM) and (CS)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from decomp.core.bits import bits
from decomp.core.budget import Budget
from decomp.core.exact import common_denominator, scaled
from decomp.core.listed import Listed

#: Two members, their meet and their join. If the two are comparable, they are the meet and the join.
Bounds = tuple[int, int, int, int]


@dataclass
class _State:
    #: For each member, the bits of those that are at most as high, and at least as high.
    below: list[int]
    above: list[int]
    #: For each member, the elements that those hold.
    held_below: list[int]
    held_above: list[int]
    promised: tuple[Bounds, ...] = ()

    def promising(self, bounds: Bounds) -> _State:
        lists = self.below, self.above, self.held_below, self.held_above
        below, above, held_below, held_above = map(list, lists)
        return _State(below, above, held_below, held_above, (*self.promised, bounds))


class LatticeSearch:
    """Backtracking over the meet and the join of two members, which takes exponential time in the worst case.

    The order only grows: by what a choice says, and by what keeps the earlier choices true. A cycle, a breach
    of (CS) and one of monotonicity never heal, so each ends its branch. The pair with the fewest choices
    comes first.
    """

    def __init__(self, system: Listed, among: Sequence[int], with_pi: bool, budget: Budget) -> None:
        self.system, self.budget, self.cases = system, budget, 0
        self.masks = system.masks
        scale = common_denominator(p.pi for p in system.sets)
        self.pi = [scaled(p.pi, scale) if with_pi else 0 for p in system.sets]
        self.pairs = list(combinations(among, 2))

    def run(self) -> Listed | None:
        alone = [1 << i for i in range(len(self.masks))]
        stack = [iter([_State(alone, list(alone), list(self.masks), list(self.masks))])]
        while stack:
            state = next(stack[-1], None)
            if state is None:
                stack.pop()
                continue
            self.cases += 1
            choices = self._fewest_choices(state)
            if choices is None:
                order = [(i, j) for i, mask in enumerate(state.above) for j in bits(mask) if i != j]
                return Listed(self.system.elements, self.system.sets, self.system.noun, order)
            stack.append(self._successors(state, choices))
        return None

    def _fewest_choices(self, state: _State) -> list[Bounds] | None:
        """Those of one pair that lacks a fitting meet and join, or None if no pair does."""
        meets, joins = ({mask: i for i, mask in enumerate(side)} for side in (state.below, state.above))
        everyone = range(len(self.masks))
        may_rise = [
            sum(1 << j for j in everyone if self._may_be_below(state, i, j))
            for i in self.budget.each(everyone)
        ]
        may_sink = [sum(1 << i for i in everyone if may_rise[i] >> j & 1) for j in everyone]
        fewest = None
        for p, q in self.budget.each(self.pairs):
            meet, join = (
                meets.get(state.below[p] & state.below[q]),
                joins.get(state.above[p] & state.above[q]),
            )
            if meet is not None and join is not None and self._fits(p, q, meet, join):
                continue
            choices = [(p, q, a, b) for a, b in ((p, q), (q, p)) if may_rise[a] >> b & 1]
            union, pair = self.masks[p] | self.masks[q], 1 << p | 1 << q
            lower, upper = (
                [i for i in bits(side[p] & side[q] & ~pair) if not self.masks[i] & ~union]
                for side in (may_sink, may_rise)
            )
            choices[:0] = [(p, q, a, b) for a in lower for b in upper if a != b and self._fits(p, q, a, b)]
            if fewest is None or len(choices) < len(fewest):
                fewest = choices
                if len(fewest) <= 1:
                    break
        return fewest

    def _fits(self, p: int, q: int, meet: int, join: int) -> bool:
        """(SM), and that π is supermodular."""
        a, b, low, high = (self.masks[i] for i in (p, q, meet, join))
        is_submodular = not (low | high) & ~(a | b) and not low & high & ~(a & b)
        return is_submodular and self.pi[meet] + self.pi[join] >= self.pi[p] + self.pi[q]

    def _may_be_below(self, state: _State, i: int, j: int) -> bool:
        """Unless it closes a cycle, or breaks monotonicity, or (CS) at one of the two."""
        if state.above[i] >> j & 1:
            return True
        passing = state.held_below[i] & state.held_above[j]
        if state.below[i] >> j & 1 or self.pi[i] > self.pi[j]:
            return False
        return not passing & ~(self.masks[i] & self.masks[j])

    def _successors(self, state: _State, choices: Sequence[Bounds]) -> Iterator[_State]:
        for bounds in self.budget.each(choices):
            p, q, meet, join = bounds
            after = state.promising(bounds)
            pairs = [(meet, p), (meet, q), (p, join), (q, join)]
            while pairs and all(self._put_below(after, i, j) for i, j in pairs):
                pairs = list(_owed(after))
            if not pairs:
                yield after

    def _put_below(self, state: _State, i: int, j: int) -> bool:
        if not self._may_be_below(state, i, j):
            return False
        for lower in bits(state.below[i]):
            state.above[lower] |= state.above[j]
            state.held_above[lower] |= state.held_above[j]
        for upper in bits(state.above[j]):
            state.below[upper] |= state.below[i]
            state.held_below[upper] |= state.held_below[i]
        touched = bits(state.below[i] | state.above[j])
        return not any(state.held_below[k] & state.held_above[k] & ~self.masks[k] for k in touched)


def _owed(state: _State) -> Iterator[tuple[int, int]]:
    """Whatever lies below two members has to lie below their meet, and likewise above."""
    for p, q, meet, join in state.promised:
        yield from ((i, meet) for i in bits(state.below[p] & state.below[q] & ~state.below[meet]))
        yield from ((join, i) for i in bits(state.above[p] & state.above[q] & ~state.above[join]))
