"""The built-in classes of systems. Each lists its systems on n elements once, up to isomorphism."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, permutations

from decomp.core.bits import bits
from decomp.core.errors import InputError, Problem, quoted
from decomp.lab.hunting.isomorphism import Masks, one_of_each, orbits


@dataclass(frozen=True)
class SystemClass:
    #: What one system is called, and what its elements and sets are.
    noun: str
    about: str
    most_elements: int
    #: Those with fewer sets come first. An element may be in no set.
    systems: Callable[[int], Iterable[Masks]]


def _incomparable(p: int, q: int) -> bool:
    return p & q not in (p, q)


def _clutters(n: int) -> Iterator[Masks]:
    return orbits(range(2**n), permutations(range(n)), _incomparable)


def _graph_edges(n: int) -> Iterator[Masks]:
    pairs = [1 << u | 1 << v for u, v in combinations(range(n), 2)]
    return orbits(pairs, permutations(range(n)), _incomparable)


def _graph_triangles(n: int) -> Iterator[Masks]:
    """Grow the graphs whose edges are all in triangles, a triangle at a time, on old or new vertices."""
    graphs: list[list[Masks]] = [[()], *([] for _ in range(n))]
    families = []
    for grown in graphs:
        for edges in one_of_each(grown):
            families.append(_triangles(edges))
            for corners in combinations(range(max(edges, default=0).bit_length() + 3), 3):
                larger = {*edges, *(1 << u | 1 << v for u, v in combinations(corners, 2))}
                if len(edges) < len(larger) <= n:
                    graphs[len(larger)].append(_without_gaps(larger))
    return one_of_each(sorted(families, key=len))


def _without_gaps(edges: set[int]) -> Masks:
    vertices = sorted({v for edge in edges for v in bits(edge)})
    return tuple(sorted(sum(1 << vertices.index(v) for v in bits(edge)) for edge in edges))


def _triangles(edges: Masks) -> Masks:
    return tuple(
        1 << i | 1 << j | 1 << k
        for i, j, k in combinations(range(len(edges)), 3)
        if edges[i] ^ edges[j] == edges[k]
    )


def _circular_intervals(n: int) -> Iterator[Masks]:
    arcs = {sum(1 << (start + i) % n for i in range(size)) for start in range(n) for size in range(1, n + 1)}
    symmetries = [[(start + way * i) % n for i in range(n)] for start in range(n) for way in (1, -1)]
    return one_of_each(orbits(sorted(arcs), symmetries, _incomparable))


def _matroid_bases(n: int) -> list[Masks]:
    by_rank = ([p for p in range(2**n) if p.bit_count() == rank] for rank in range(n + 1))
    uniform = (family for sets in by_rank for family in orbits(sets, permutations(range(n)), _incomparable))
    return sorted((family for family in uniform if family and _can_exchange(family)), key=len)


def _can_exchange(bases: Masks) -> bool:
    return all(
        any(p ^ 1 << e | 1 << f in bases for f in bits(q & ~p))
        for p, q in permutations(bases, 2)
        for e in bits(p & ~q)
    )


CLASSES = {
    "clutters": SystemClass("clutter", "no set lies inside another", 6, _clutters),
    "graph-edges": SystemClass("graph", "the sets are the edges of a graph on the elements", 7, _graph_edges),
    "graph-triangles": SystemClass(
        "triangle system",
        "the elements are a graph's edges, and the sets its triangles",
        10,
        _graph_triangles,
    ),
    "circular-intervals": SystemClass(
        "circular clutter", "the sets are arcs of a circle, none inside another", 8, _circular_intervals
    ),
    "matroid-bases": SystemClass("matroid", "the sets are the bases of a matroid", 6, _matroid_bases),
}


def system_class(name: str, elements: int) -> SystemClass:
    """Raises InputError unless there is such a class, and it can be listed on that many elements."""
    if name not in CLASSES:
        raise InputError(Problem("class", f"{quoted(name)} is not one of {', '.join(CLASSES)}"))
    most = CLASSES[name].most_elements
    if not isinstance(elements, int) or not 1 <= elements <= most:
        raise InputError(Problem("elements", f"it should be from 1 to {most} for {name}"))
    return CLASSES[name]
