"""Systems that are lattices with (SM) and (CS) by construction, as Theorem 4.1 asks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from itertools import combinations, permutations
from operator import or_
from random import Random

from decomp.core.bits import bits
from decomp.lab.small_instance import SmallInstance

#: A family that is closed under intersection is grown to at most this many members.
MOST_CLOSED_SETS = 24

#: For each two members that are not comparable: their positions, and those of their meet and their join.
Square = tuple[int, int, int, int]


@dataclass(frozen=True)
class Lattice:
    """In bit masks, since a search tests many thousands of them."""

    #: The elements of each member.
    sets: tuple[int, ...]
    #: For each member, those that are at most as high.
    below: tuple[int, ...]

    @staticmethod
    def of(x: SmallInstance) -> Lattice:
        below = (sum(1 << i for i, j in x.order if j == k) | 1 << k for k in range(len(x.sets)))
        return Lattice(x.structure.sets, tuple(below))

    def instance(self, size: int) -> SmallInstance:
        order = tuple((i, j) for j, lower in enumerate(self.below) for i in bits(lower) if i != j)
        return replace(SmallInstance.of_masks(size, self.sets), order=tuple(sorted(order)))

    @cached_property
    def above(self) -> tuple[int, ...]:
        places = range(len(self.below))
        return tuple(sum(1 << j for j in places if self.below[j] >> i & 1) for i in places)

    @cached_property
    def squares(self) -> list[Square] | None:
        """None unless the order is a lattice. O(|𝒫|²) operations on bit masks."""
        below, above, found = self.below, self.above, []
        by_below, by_above = ({mask: i for i, mask in enumerate(masks)} for masks in (below, above))
        for i, j in combinations(range(len(below)), 2):
            meet, join = by_below.get(below[i] & below[j]), by_above.get(above[i] & above[j])
            if meet is None or join is None or below[i] == below[j]:
                return None
            if meet not in (i, j):
                found.append((i, j, meet, join))
        return found

    @property
    def sound(self) -> bool:
        """Is it a lattice of distinct sets with (SM) and (CS)?"""
        sets = self.sets
        if len(set(sets)) < len(sets) or self.squares is None:
            return False
        return all(
            not (sets[meet] | sets[join]) & ~(sets[i] | sets[j])
            and not sets[meet] & sets[join] & ~(sets[i] & sets[j])
            for i, j, meet, join in self.squares
        ) and all(
            not self._union(lower) & self._union(upper) & ~inside
            for inside, lower, upper in zip(sets, self.below, self.above, strict=True)
        )

    def _union(self, members: int) -> int:
        return reduce(or_, (self.sets[i] for i in bits(members)), 0)

    def without(self, k: int) -> Lattice:
        low = (1 << k) - 1
        below = (mask & low | mask >> 1 & ~low for i, mask in enumerate(self.below) if i != k)
        return Lattice(self.sets[:k] + self.sets[k + 1 :], tuple(below))


def random_lattice(elements: int, most_sets: int, rng: Random) -> SmallInstance | None:
    """On up to so many elements, with π = 1 for the time being. None if the draw gives too many sets."""
    size = rng.randint(max(3, elements - 1), elements)
    lattice = rng.choice([_cuts, _closed_sets])(size, most_sets, rng)
    return lattice.instance(size) if len(set(lattice.sets)) == len(lattice.sets) <= most_sets else None


def _cuts(size: int, most_sets: int, rng: Random) -> Lattice:
    """The elements are arcs. A member has those that leave the source with some of the inner nodes.

    Each inner node has an arc from the source or to the sink, so that the members differ.
    """
    most = min(size, most_sets.bit_length() - 1)
    nodes = rng.choice([most, rng.randint(min(3, most), most)])
    source, sink = nodes, nodes + 1
    arcs = [rng.choice([(source, v), (v, sink)]) for v in range(nodes)]
    others = [(u, v) for u, v in permutations(range(nodes + 2), 2) if u != sink and v != source]
    arcs += rng.choices([arc for arc in others if arc not in arcs], k=size - nodes)
    sides = [side | 1 << source for side in range(2**nodes)]
    sets = (sum(1 << e for e, (u, v) in enumerate(arcs) if side >> u & ~(side >> v) & 1) for side in sides)
    return Lattice(tuple(sets), _inclusion(sides))


def _closed_sets(size: int, most_sets: int, rng: Random) -> Lattice:
    """Any lattice is a family that is closed under intersection, so this one need not be distributive.

    An element is in the members that are neither below one given member nor above another, which gives (CS).
    Those with (SM) are drawn, first such as tell most members apart.
    """
    points = rng.randint(3, 6)
    family = {2**points - 1}
    for _ in range(rng.randint(4, 10)):
        new = rng.getrandbits(points) | rng.getrandbits(points)
        if len(larger := family | {new & old for old in family}) <= min(most_sets, MOST_CLOSED_SETS):
            family = larger
    order = Lattice((0,) * len(family), _inclusion(sorted(family)))
    every, squares = 2 ** len(family) - 1, order.squares or []
    holders = [
        mask
        for mask in sorted(
            {every & ~(lower | upper) for lower in (0, *order.below) for upper in (0, *order.above)}
        )
        if all(
            (mask >> meet & 1) + (mask >> join & 1) <= (mask >> i & 1) + (mask >> j & 1)
            for i, j, meet, join in squares
        )
    ]
    sets = order.sets
    for e in range(size):
        drawn = rng.choices(holders, k=6)
        options = (tuple(inside | (mask >> i & 1) << e for i, inside in enumerate(sets)) for mask in drawn)
        sets = max(options, key=lambda option: len(set(option)))
    return Lattice(sets, order.below)


def _inclusion(family: Sequence[int]) -> tuple[int, ...]:
    return tuple(sum(1 << i for i, p in enumerate(family) if not p & ~q) for q in family)
