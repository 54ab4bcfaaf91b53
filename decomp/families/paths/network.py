"""A network with a source and a sink, whose arcs carry the elements."""

import sys
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

import networkx as nx

from decomp.documents.records import Edge

Node = Hashable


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
    return tuple([e for _, _, e in route if e is not None])


class Network:
    """Loops, arcs into the source and arcs out of the sink lie on no simple path, and are left out."""

    def __init__(self, arcs: Iterable[Arc], source: Node, sink: Node) -> None:
        self.source, self.sink = source, sink
        self.arcs = tuple(a for a in arcs if a.tail != a.head and a.head != source and a.tail != sink)
        self.leaving: defaultdict[Node, list[Arc]] = defaultdict(list)
        self.entering: defaultdict[Node, list[Arc]] = defaultdict(list)
        for arc in self.arcs:
            self.leaving[arc.tail].append(arc)
            self.entering[arc.head].append(arc)

    def routes(self) -> Iterator[tuple[Arc, ...]]:
        """Every simple path from source to sink, with polynomial time between two of them.

        ``networkx.all_simple_paths`` can wander in dead ends for exponentially long, which would stall the
        question "are there more than n paths?". Here a node that led nowhere stays blocked until a node that
        was in its way is free again, as in Johnson's search for cycles.
        """
        route: list[Arc] = []
        blocked, waiting = {self.source}, defaultdict[Node, set[Node]](set)
        options, fruitful = [iter(self.leaving[self.source])], [False]
        while options:
            arc = next(options[-1], None)
            if arc is None:
                options.pop()
                node = route.pop().head if route else self.source
                if fruitful.pop() and fruitful:
                    fruitful[-1], freed = True, [node]
                    for free in freed:
                        if free in blocked:
                            blocked.remove(free)
                            freed += waiting.pop(free, ())
                else:
                    for onward in self.leaving[node]:
                        waiting[onward.head].add(node)
            elif arc.head == self.sink:
                fruitful[-1] = True
                yield (*route, arc)
            elif arc.head not in blocked:
                blocked.add(arc.head)
                route.append(arc)
                options.append(iter(self.leaving[arc.head]))
                fruitful.append(False)

    @cached_property
    def least_routes(self) -> int:
        """There are at least so many routes: those that follow the order of one search. Linear time."""
        queue, place, ways = [self.source], {self.source: 0}, Counter({self.source: 1})
        for node in queue:
            for _, head, _ in self.leaving[node]:
                if head not in place:
                    place[head] = len(queue)
                    queue.append(head)
                if place[head] > place[node] or head == self.sink:
                    ways[head] = min(ways[head] + ways[node], sys.maxsize)
        return ways[self.sink]

    def route_through(self, elements: Collection[str]) -> tuple[Arc, ...] | None:
        """The simple path that uses exactly these elements, given in any order."""
        wanted = set(elements)
        usable = Network((a for a in self.arcs if a.element in wanted or a.element is None), *self.ends)
        # If the elements form a simple path, no other uses them alone, so the first route decides.
        route = next(usable.routes(), None)
        return route if route and set(elements_of(route)) == wanted else None

    def nodes_along(self, elements: Iterable[str]) -> list[Node]:
        """Of a path in the order of travel. Nothing, if the nodes would not tell it from another."""
        nodes = [self.source]
        for e in elements:
            leaving = self.leaving.get(nodes[-1], [])
            head = next((arc.head for arc in leaving if arc.element == e), None)
            if sum(arc.head == head for arc in leaving) != 1:
                return []
            nodes.append(head)
        return nodes if nodes[-1] == self.sink else []

    def usable_arcs(self) -> list[Arc]:
        """The arcs of all simple paths from source to sink, and maybe more, in linear time.

        Such an arc lies on a walk from source to sink. And, with directions ignored, it lies on a cycle with
        an added edge between the two. For an undirected network that leaves just the right edges. For a
        directed one the question is NP-hard.
        """
        graph = nx.DiGraph([arc[:2] for arc in self.arcs])
        graph.add_nodes_from(self.ends)
        on_walks = nx.descendants(graph, self.source) & nx.ancestors(graph, self.sink) | set(self.ends)
        closed = nx.Graph(graph.subgraph(on_walks))
        closed.add_edge(*self.ends)
        block = next(nodes for nodes in nx.biconnected_components(closed) if nodes.issuperset(self.ends))
        return [arc for arc in self.arcs if arc.tail in block and arc.head in block]

    @property
    def is_acyclic(self) -> bool:
        return bool(nx.is_directed_acyclic_graph(nx.DiGraph([arc[:2] for arc in self.arcs])))

    @property
    def ends(self) -> tuple[Node, Node]:
        return self.source, self.sink
