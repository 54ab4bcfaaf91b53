"""Set systems up to renaming their elements and renumbering their sets."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

import networkx as nx
import numpy as np

from decomp.core.bits import bits

#: A family of sets, each a bit mask of its elements.
Masks = tuple[int, ...]


@dataclass(frozen=True)
class Structure:
    """Which element is in which set, and the order of the sets. It has no names, no π and no ρ."""

    sets: Masks
    order: tuple[tuple[int, int], ...] = ()

    @property
    def invariant(self) -> object:
        """Equal for isomorphic structures, and seldom for others."""
        meetings = (sorted((p & q).bit_count() for q in self.sets) for p in self.sets)
        return tuple(sorted(map(tuple, meetings))), len(self.order)

    def isomorphic(self, other: Structure) -> bool:
        """Elements that are in no set are ignored. By VF2++, which is exponential in the worst case."""
        if self.invariant != other.invariant:
            return False
        return not self.sets or bool(nx.vf2pp_is_isomorphic(self._graph(), other._graph(), "is_set"))

    def _graph(self) -> nx.DiGraph:
        graph = nx.DiGraph(self.order)
        graph.add_nodes_from(range(len(self.sets)), is_set=True)
        graph.add_edges_from((i, f"element {e}") for i, inside in enumerate(self.sets) for e in bits(inside))
        return graph


def one_of_each(families: Iterable[Masks]) -> Iterator[Masks]:
    """The first family of each isomorphism class."""
    seen: dict[object, list[Structure]] = defaultdict(list)
    for structure in map(Structure, families):
        alike = seen[structure.invariant]
        if not any(map(structure.isomorphic, alike)):
            alike.append(structure)
            yield structure.sets


def orbits(
    candidates: Sequence[int], renamings: Iterable[Sequence[int]], compatible: Callable[[int, int], bool]
) -> Iterator[Masks]:
    """One family of pairwise compatible candidates from each orbit, those with the fewest sets first.

    There may be up to 64 candidates, so that a family is one machine word, and the least word of an orbit
    stands for it. The families of each size come from adding a set to those of the size before. That takes
    time O(candidates · renamings) for each orbit.

    >>> from itertools import permutations
    >>> list(orbits([0b011, 0b101, 0b110], permutations(range(3)), lambda p, q: True))
    [(), (3,), (3, 5), (3, 5, 6)]
    """
    place = {inside: i for i, inside in enumerate(candidates)}
    images = np.array(
        [
            [1 << place[sum(1 << renaming[e] for e in bits(inside))] for inside in candidates]
            for renaming in renamings
        ],
        dtype=np.uint64,
    ).T
    rivals = [sum(1 << place[q] for q in candidates if p == q or not compatible(p, q)) for p in candidates]
    level = [0]
    while level:
        larger: set[int] = set()
        for word in level:
            yield tuple(candidates[i] for i in bits(word))
            addable = [i for i, barred in enumerate(rivals) if not word & barred]
            renamed = np.bitwise_or.reduce(images[list(bits(word))], axis=0)
            larger.update((images[addable] | renamed).min(axis=1).tolist())
        level = sorted(larger)
