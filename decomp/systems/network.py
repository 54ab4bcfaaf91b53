"""A network with a source and a sink, whose arcs carry the elements."""

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping
from itertools import pairwise
from typing import Any, NamedTuple

import networkx as nx

Node = Hashable
#: An integer length for each element. The key None gives the length of the arcs that carry none.
Lengths = Mapping[str | None, int]


class Edge(NamedTuple):
    """An edge as an instance file gives it."""

    id: str
    tail: str
    head: str


class Arc(NamedTuple):
    """One direction of travel. An undirected edge is two arcs with the same element."""

    tail: Node
    head: Node
    element: str | None


def arcs_of(edges: Iterable[Edge], directed: bool) -> Iterator[Arc]:
    for edge in edges:
        yield Arc(edge.tail, edge.head, edge.id)
        if not directed:
            yield Arc(edge.head, edge.tail, edge.id)


def elements_of(route: Iterable[Arc]) -> tuple[str, ...]:
    return tuple(arc.element for arc in route if arc.element is not None)


class Network:
    """Loops, arcs into the source and arcs out of the sink lie on no simple path, and are left out."""

    def __init__(self, arcs: Iterable[Arc], source: Node, sink: Node) -> None:
        self.source, self.sink = source, sink
        self.arcs = tuple(a for a in arcs if a.tail != a.head and a.head != source and a.tail != sink)
        self.graph = nx.DiGraph()
        self.graph.add_nodes_from((source, sink))
        for arc in self.arcs:
            self.graph.add_edge(arc.tail, arc.head)
            self.graph[arc.tail][arc.head].setdefault("arcs", []).append(arc)
        self.leaving: dict[Node, list[Arc]] = {node: [] for node in self.graph}
        self.entering: dict[Node, list[Arc]] = {node: [] for node in self.graph}
        for arc in self.arcs:
            self.leaving[arc.tail].append(arc)
            self.entering[arc.head].append(arc)

    def shortest_route(self, length: Lengths) -> tuple[Arc, ...] | None:
        try:
            nodes = nx.dijkstra_path(self.graph, self.source, self.sink, _weight(length))
        except nx.NetworkXNoPath:
            return None
        parallel = (self.graph[u][v]["arcs"] for u, v in pairwise(nodes))
        return tuple(min(arcs, key=lambda arc: length[arc.element]) for arcs in parallel)

    def distances(self, length: Lengths, *, to_sink: bool = False) -> dict[Node, int]:
        """The distance from the source to each node, or from each node to the sink."""
        graph, start = (self.graph.reverse(copy=False), self.sink) if to_sink else (self.graph, self.source)
        return dict(nx.single_source_dijkstra_path_length(graph, start, weight=_weight(length)))

    def routes(self) -> Iterator[tuple[Arc, ...]]:
        """Every simple path from source to sink, with polynomial time between two of them.

        ``networkx.all_simple_paths`` can wander in dead ends for exponentially long, which would
        stall the question "are there more than n paths?".
        """
        route: list[Arc] = []
        options = [self._ways_on(self.source, {self.source})]
        while options:
            arc = next(options[-1], None)
            if arc is None:
                options.pop()
                del route[-1:]
            elif arc.head == self.sink:
                yield (*route, arc)
            else:
                route.append(arc)
                options.append(self._ways_on(arc.head, {self.source, *(a.head for a in route)}))

    def _ways_on(self, node: Node, visited: set[Node]) -> Iterator[Arc]:
        """The arcs out of ``node`` after which the sink can be reached without revisiting a node."""
        alive, queue = {self.sink}, [self.sink]
        for head in queue:
            for arc in self.entering[head]:
                if arc.tail not in alive and arc.tail not in visited:
                    alive.add(arc.tail)
                    queue.append(arc.tail)
        return iter([arc for arc in self.leaving[node] if arc.head in alive])

    def route_through(self, elements: Collection[str]) -> tuple[Arc, ...] | None:
        """The simple path that uses exactly these elements, given in any order."""
        wanted = set(elements)
        usable = Network((a for a in self.arcs if a.element in wanted or a.element is None), *self.ends)
        route = usable.shortest_route({None: 0, **dict.fromkeys(wanted, 1)})
        return route if route and set(elements_of(route)) == wanted else None

    @property
    def is_acyclic(self) -> bool:
        return bool(nx.is_directed_acyclic_graph(self.graph))

    @property
    def ends(self) -> tuple[Node, Node]:
        return self.source, self.sink


def _weight(length: Lengths) -> Callable[[Node, Node, dict[str, Any]], int]:
    def shortest_parallel_arc(_tail: Node, _head: Node, data: dict[str, Any]) -> int:
        arcs = data["arcs"]
        return length[arcs[0].element] if len(arcs) == 1 else min(length[arc.element] for arc in arcs)

    return shortest_parallel_arc
