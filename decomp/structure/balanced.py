"""The hypothesis of Theorem 5.1: no special cycle of odd length.

A special cycle of length k is a cycle of length 2k without chords in the graph that joins each member to
its elements. The search for one is exponential in the worst case, so the graph is reduced first.
"""

from functools import reduce
from itertools import pairwise
from operator import or_

import networkx as nx

from decomp.core.bits import bits
from decomp.core.budget import MOST_BITS, Budget
from decomp.core.finding import Finding
from decomp.core.listed import Listed

BALANCED = "no odd special cycle"
#: For each vertex, a bit for each of its neighbours. The elements come first, and then the members.
Graph = dict[int, int]


def balancedness(system: Listed, budget: Budget) -> Finding:
    """In a witness, member i holds elements i and i + 1 of the cycle, and no other of them."""
    size = len(system.elements)
    if size * len(system.sets) > MOST_BITS and system.rows is not None:
        return Finding(BALANCED, True, "its sets are the rows and columns of a table")
    graph = dict.fromkeys(range(size), 0)
    for j, mask in enumerate(budget.each(system.masks), size):
        graph[j] = mask
        for i in bits(graph[j]):
            graph[i] |= 1 << j
    graph = _core(graph, budget)
    if not graph:
        return Finding(BALANCED, True, "there is no special cycle at all")
    if _is_bipartite_graph(graph, size):
        return Finding(BALANCED, True, "its cycles are those of a bipartite graph")
    for length in range(6, len(graph) + 1, 4):
        cycle, cut_short = (
            (_triangle(graph, size, budget), True) if length == 6 else _hole(graph, length, budget)
        )
        if cycle:
            elements = tuple(system.elements[i] for i in cycle[::2])
            members = tuple(system.sets[j - size] for j in cycle[1::2])
            links = ", ".join(map(str, members))
            detail = (
                f"{', '.join(elements)} form a special cycle of length {len(elements)}, joined by {links}"
            )
            return Finding(BALANCED, False, detail, members, elements)
        if not cut_short:
            break
    return Finding(BALANCED, True, "an exhaustive search found none")


def _core(graph: Graph, budget: Budget) -> Graph:
    """Drop vertices whose neighbours have nested neighbourhoods: they lie on no hole longer than four."""
    graph, before = dict(graph), None
    while len(graph) != before:
        before = len(graph)
        for v in list(graph):
            budget.check()
            if all(
                a & b == a for a, b in pairwise(sorted((graph[u] for u in bits(graph[v])), key=int.bit_count))
            ):
                for u in bits(graph.pop(v)):
                    graph[u] &= ~(1 << v)
    return graph


def _is_bipartite_graph(graph: Graph, size: int) -> bool:
    """Are the elements, or else the members, the edges of a bipartite graph?"""
    sides = ([graph[v] for v in graph if v < size], [graph[v] for v in graph if v >= size])
    return any(
        all(ends.bit_count() == 2 for ends in side)
        and nx.is_bipartite(nx.Graph(tuple(bits(ends)) for ends in side))
        for side in sides
    )


def _triangle(graph: Graph, size: int, budget: Budget) -> list[int] | None:
    """A chordless cycle of length six. O(|E|³) operations on bit masks, however many members there are."""
    later: Graph = {}
    for a in (v for v in graph if v < size):
        budget.check()
        later[a] = reduce(or_, (graph[member] for member in bits(graph[a])), 0) >> a + 1 << a + 1
    for a, neighbours in later.items():
        for b in bits(neighbours):
            budget.check()
            for c in bits(neighbours & later[b]):
                sides = [graph[x] & graph[y] & ~graph[z] for x, y, z in ((a, b, c), (b, c, a), (c, a, b))]
                if all(sides):
                    ab, bc, ca = (next(bits(side)) for side in sides)
                    return [a, ab, b, bc, c, ca]
    return None


def _hole(graph: Graph, length: int, budget: Budget) -> tuple[list[int] | None, bool]:
    """A chordless cycle of this length that starts at its least vertex, and whether longer ones may exist."""
    cut_short = False
    for first in graph:
        stack = [
            ([first, second], (2 << first) - 1 | 1 << second)
            for second in bits(graph[first])
            if second > first
        ]
        while stack:
            budget.check()
            path, barred = stack.pop()
            options = graph[path[-1]] & ~barred
            if len(path) < length - 1:
                stack += (([*path, v], barred | graph[path[-1]]) for v in bits(options & ~graph[first]))
            elif closing := options & graph[first]:
                return [*path, next(bits(closing))], cut_short
            else:
                cut_short = cut_short or bool(options)
    return None, cut_short
