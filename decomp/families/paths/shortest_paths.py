"""Exact shortest paths under whole lengths, from a network's source and to its sink in one search."""

import heapq
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from decomp.core.ground_set import Flags, Ground
from decomp.core.scaled_vector import SMALL, Integers, Scaled, largest, times
from decomp.families.paths.network import Arc, Network

Places = NDArray[np.intp]

#: Below this many arcs, SciPy takes longer to be called than Python takes to search.
FEW_ARCS = 60
#: Floats hold every whole number of this many bits, with one to spare.
_EXACT_BITS = 52
#: Lengths of more bits than this would take too many searches in floats.
_MOST_BITS = 200
_NO_ELEMENT = np.zeros(1, np.int64)


class Tree(NamedTuple):
    """For each node of the doubled network: its distance, 0 if it is not reached, and the node before it."""

    distance: Integers
    reached: Flags
    before: Any


class Router:
    """The source is node 0 and the sink node 1. Node ``size + v`` is v in a copy with every arc reversed."""

    def __init__(self, network: Network, ground: Ground) -> None:
        self.arcs = network.arcs
        tails, heads, elements = zip(*self.arcs, strict=True) if self.arcs else ((), (), ())
        number = {node: i for i, node in enumerate(dict.fromkeys((*network.ends, *tails, *heads)))}
        self.size, self.number = len(number), number
        self.tails, self.heads = (np.fromiter(map(number.get, ends), np.intp) for ends in (tails, heads))
        #: An arc that carries no element gets the place after the last.
        self.elements = np.array([ground.index.get(e, len(ground.elements)) for e in elements], np.intp)
        starts, ends = np.r_[self.tails, self.heads + self.size], np.r_[self.heads, self.tails + self.size]
        order = np.argsort(starts * 2 * self.size + ends, kind="stable")
        # Parallel arcs lie side by side in this order, and count as one of their least length.
        self._first = np.flatnonzero(np.diff(starts[order] * 2 * self.size + ends[order], prepend=-1))
        self._carried = np.r_[self.elements, self.elements][order]
        self._starts, self._ends = starts[order][self._first], ends[order][self._first].astype(np.int32)
        self._origins = np.array([0, self.size + 1], np.int32)
        #: For each arc, its head in the reversed copy.
        self.onward = self.heads + self.size
        self._rows = np.searchsorted(self._starts, np.arange(2 * self.size + 1)).astype(np.int32)

    def search(self, length: Integers) -> Tree:
        """``length`` is ≥ 0 for each element, and ends in a 0 for the arcs without one."""
        weights = length[self._carried]
        if len(self._first) < len(weights):
            weights = np.minimum.reduceat(weights, self._first)
        if len(self.arcs) >= FEW_ARCS:
            bits = (largest(weights) * self.size).bit_length()
            if bits <= _MOST_BITS:
                return self._by_scaling(weights, max(0, bits - _EXACT_BITS))
        return self._in_integers(weights.tolist())

    def route(self, tree: Tree, length: Integers, node: int = 1) -> list[Arc]:
        """The shortest path that the tree holds to a node that it reaches; by default the sink."""
        route = []
        while node:
            tail = int(tree.before[node])
            parallel = self._between[tail, node]
            best = min(parallel, key=lambda i: length[self.elements[i]]) if parallel[1:] else parallel[0]
            route.append(self.arcs[best])
            node = tail
        return route[::-1]

    @cached_property
    def _between(self) -> dict[tuple[int, int], list[int]]:
        between: dict[tuple[int, int], list[int]] = {}
        for i, ends in enumerate(zip(self.tails.tolist(), self.heads.tolist(), strict=True)):
            between.setdefault(ends, []).append(i)
        return between

    @cached_property
    def _spare_matrices(self) -> list[Any]:
        """Making one takes as long as a search. Each is used by one thread at a time."""
        return []

    def _by_scaling(self, weights: Integers, shift: int) -> Tree:
        """Search on the leading bits, and then on further bits of the lengths reduced by those distances.

        A reduced distance is below ``size`` units of the bit before, so longer arcs may be cut to that.
        """
        tree = self._in_floats(weights >> shift if shift else weights)
        while shift:
            step = min(shift, _EXACT_BITS - 2 - self.size.bit_length())
            slack = (weights >> shift) + tree.distance[self._starts] - tree.distance[self._ends]
            shift -= step
            finer = (np.clip(slack, 0, self.size) << step) + (weights >> shift & (1 << step) - 1)
            rest = self._in_floats(finer)
            tree = Tree(times(tree.distance, 1 << step) + rest.distance, rest.reached, rest.before)
        return tree

    def _in_floats(self, weights: Integers) -> Tree:
        """For lengths under which every distance is exact in floats."""
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import dijkstra

        try:
            matrix = self._spare_matrices.pop()
        except IndexError:
            matrix = csr_array((np.ones(len(weights)), self._ends, self._rows), shape=(2 * self.size,) * 2)
        matrix.data[:] = weights
        distance, before, _ = dijkstra(matrix, indices=self._origins, min_only=True, return_predecessors=True)
        self._spare_matrices.append(matrix)
        reached = distance < np.inf
        if np.count_nonzero(reached) < len(reached):
            distance[~reached] = 0
        return Tree(distance.astype(np.int64), reached, before)

    def _in_integers(self, weights: list[int]) -> Tree:
        rows, ends = self._rows.tolist(), self._ends.tolist()
        distance, before = [0] * (2 * self.size), [-1] * (2 * self.size)
        heap = [(0, 0, 0), (0, self.size + 1, self.size + 1)]
        while heap:
            far, node, last = heapq.heappop(heap)
            if before[node] < 0:
                distance[node], before[node] = far, last
                for i in range(rows[node], rows[node + 1]):
                    if before[ends[i]] < 0:
                        heapq.heappush(heap, (far + weights[i], ends[i], node))
        return Tree(
            np.array(distance, np.int64 if max(distance) < SMALL else object), np.array(before) >= 0, before
        )


@dataclass(frozen=True)
class Distances:
    """From the source to each node, as integers over ``scale``. A node that is not reached has 0."""

    tops: Integers
    scale: int


class Search:
    """The shortest paths under ρ + μ.

    Each length is multiplied by a number above the count of nodes, and then lowered by 1 where ρ > 0. So of
    the shortest paths to a node, the search takes one with the most such elements, and a distance is no
    multiple of that number exactly if some shortest path has one. One Dijkstra search for every 50 bits or so
    of the lengths.
    """

    def __init__(self, router: Router, rho: Scaled, tolls: Integers, scale: int) -> None:
        """``tolls`` is μ over ``scale``, which that of ρ divides, and ends in a 0."""
        self.router, self.scale = router, scale
        self._shift = router.size.bit_length()
        tops = np.concatenate((times(rho.tops, scale // rho.scale), _NO_ELEMENT))
        #: For each element, and then for the arcs without one.
        self.length, self.alive = tops + tolls, tops > 0
        self._weights = times(self.length, 1 << self._shift) - self.alive
        self.tree: Tree = router.search(self._weights)
        self._distance = (self.tree.distance + ((1 << self._shift) - 1)) >> self._shift
        #: The length of a shortest path, over ``scale``. None if the sink is not reached.
        self.shortest: int | None = self._distance.item(1) if self.tree.reached[1] else None

    @property
    def distances(self) -> Distances:
        return Distances(self._distance[: self.router.size].copy(), self.scale)

    def route(self, node: int = 1) -> list[Arc]:
        return self.router.route(self.tree, self._weights, node)

    def on_shortest_walks(self) -> Flags:
        """For each arc. A cycle of such arcs has length zero, so each with ρ > 0 lies on a simple path."""
        router, distance, reached = self.router, self._distance, self.tree.reached
        through = distance[router.tails] + self.length[router.elements] + distance[router.onward]
        shortest: Flags = through == self.shortest
        if np.count_nonzero(reached) < len(reached):
            shortest &= reached[router.tails] & reached[router.onward]
        return shortest

    def follows_another(self) -> Flags:
        """For each arc: does some shortest path to its tail have an element with ρ > 0?"""
        return (self.tree.distance & (1 << self._shift) - 1).astype(np.bool_)[self.router.tails]
