"""The rooted cuts of a graph (Appendix 0.A.1.3), never listed."""

from bisect import bisect_left, insort
from collections.abc import Collection, Iterable, Iterator, Sequence, Set
from fractions import Fraction
from itertools import combinations
from typing import ClassVar

import networkx as nx

from decomp.core.budget import Budget
from decomp.core.exact import Vector, common_denominator, scaled, total
from decomp.core.lottery import Piece, merged
from decomp.core.roster import Roster
from decomp.core.scaled_vector import Scaled
from decomp.core.system import Member, System, Weights
from decomp.core.trace import ExtremePoint, Run
from decomp.documents.records import Edge
from decomp.families.cuts.check import paths_serve_every_node, serves_every_node
from decomp.families.cuts.flow_paths import flow_paths
from decomp.families.cuts.trees import trees_of_a_flow
from decomp.methods.greedy import Highest, first_phase, second_phase
from decomp.optimise.maxflow import MaximumFlow
from decomp.optimise.minimum_cut import sink_side
from decomp.structure.lattice import CONSECUTIVE, LATTICE, MONOTONE, SUBMODULAR
from decomp.structure.supermodular import SUPERMODULAR


class Cuts(System):
    """The members are Cut(U) for the sets U of nodes without the root, ordered by U, with π = demand(U).

    In a directed graph Cut(U) is the edges that enter U. Two sets U may then have the same cut.
    """

    noun, own_rule, has_order = "cut", "lattice", True
    order_reasons: ClassVar = {
        LATTICE: "cuts are ordered by their node sets U",
        SUBMODULAR: "the cut function is submodular",
        CONSECUTIVE: "an edge into a smaller and a larger U also enters those between",
        SUPERMODULAR: "π adds up α over U",
        MONOTONE: "α ≥ 0",
    }

    def __init__(self, edges: Iterable[Edge], root: str, demand: Vector, directed: bool) -> None:
        """``demand`` has α/β for every node."""
        edges = tuple(edges)
        self.elements = tuple(edge.id for edge in edges)
        self.root, self.directed = root, directed
        self.demand = {v: value for v, value in demand.items() if v != root}
        self.edges = tuple(edge for edge in edges if edge.tail != edge.head)
        self.arcs = self.edges if directed else (*self.edges, *(Edge(e, v, u) for e, u, v in self.edges))
        self._leaving: dict[str, list[Edge]] = {v: [] for v in (root, *self.demand)}
        self._entering: dict[str, list[str]] = {v: [] for v in self._leaving}
        for arc in self.arcs:
            self._leaving[arc.tail].append(arc)
            self._entering[arc.head].append(arc.id)
        self._unit = common_denominator(self.demand.values())
        self._units = {v: scaled(value, self._unit) for v, value in self.demand.items()}
        #: The nodes of a flow network in which the demands start at node 0 and run to the root.
        self.number = {root: 1} | {v: i for i, v in enumerate(self.demand, 2)}

    def cut(self, inside: Collection[str]) -> Member:
        side = set(inside)
        crossing = {e for e, tail, head in self.arcs if head in side and tail not in side}
        nodes = tuple(v for v in self.demand if v in side)
        return self._member(self.ordered(crossing), nodes, sum(map(self._units.__getitem__, nodes)))

    def _member(self, crossing: tuple[str, ...], nodes: tuple[str, ...], units: int) -> Member:
        named = len(nodes) <= 6 and sum(len(v) + 2 for v in nodes) <= 12
        name = f"Cut({', '.join(nodes) or '∅'})" if named else ""
        return Member(crossing, Fraction(units, self._unit), name, nodes)

    def vector(self, rho: Vector) -> Scaled:
        return Scaled.of(rho, self.ground)

    def reached(self, usable: Collection[str], *, start: Iterable[str] = ()) -> set[str]:
        """The nodes that the root, or a node of ``start``, reaches over usable edges."""
        queue = [self.root, *start]
        found = set(queue)
        for node in queue:
            for e, _, head in self._leaving[node]:
                if head not in found and e in usable:
                    found.add(head)
                    queue.append(head)
        return found

    def highest(self, without: Collection[str]) -> Member:
        return self.cut(self.demand.keys() - self.reached(without))

    def sweep(self) -> Highest:
        """``highest`` for one run of the greedy algorithm, in which ``without`` only grows."""
        side, asked, seen = dict(self._units), sum(self._units.values()), set[str]()
        # The edges that enter the side, each with its head, and the same in the order of the ground set.
        heads = {e: head for e, _, head in self._leaving[self.root]}
        crossing, place = list(self.ordered(heads)), self.index.__getitem__

        def highest(without: Set[str]) -> Member:
            nonlocal asked
            usable = [*(without - seen)]
            seen.update(usable)
            while usable:
                if (node := heads.get(usable.pop())) is None:
                    continue
                asked -= side.pop(node)
                for e in self._entering[node]:
                    if heads.pop(e, None) is not None:
                        del crossing[bisect_left(crossing, place(e), key=place)]
                for e, _, head in self._leaving[node]:
                    if head in side:
                        heads[e] = head
                        insort(crossing, e, key=place)
                        if e in seen:
                            usable.append(e)
            return self._member(tuple(crossing), tuple(side), asked)

        return highest

    def supply(self, rho: Vector) -> tuple[dict[Edge, int], int]:
        """The most that capacities ρ deliver: the arcs that carry some, with their flows over a scale."""
        capacity, scale = self._capacities(rho)
        net, flow = MaximumFlow(len(self.number) + 1, capacity).flows(), {}
        for arc in self.arcs:
            pair = self.number[arc.head], self.number[arc.tail]
            if amount := min(scaled(rho[arc.id], scale), net.get(pair, 0)):
                flow[arc], net[pair] = amount, net[pair] - amount
        return flow, scale

    def _capacities(self, rho: Vector) -> tuple[dict[tuple[int, int], int], int]:
        scale = common_denominator(rho.values(), self.demand.values())
        capacity = {(0, self.number[v]): scaled(value, scale) for v, value in self.demand.items()}
        for e, tail, head in self.arcs:
            pair = self.number[head], self.number[tail]
            capacity[pair] = capacity.get(pair, 0) + scaled(rho[e], scale)
        return capacity, scale

    def most_violated(self, rho: Vector) -> Member:
        """A minimum cut, with U as large as possible. One maximum flow."""
        served = sink_side(len(self.number) + 1, self._capacities(rho)[0])
        return self.cut({v for v in self.demand if self.number[v] not in served})

    def members(self) -> Iterator[Member]:
        sizes = range(len(self.demand), -1, -1)
        return (self.cut(side) for size in sizes for side in combinations(self.demand, size))

    def listing(self, limit: int) -> tuple[Member, ...] | None:
        return tuple(self.members()) if 2 ** len(self.demand) <= limit else None

    def member(self, elements: Collection[str]) -> Member | None:
        """With the most demanding U that has this cut."""
        crossing = set(elements)
        if self.directed:
            tails = (tail for e, tail, _ in self.edges if e in crossing)
            side = self.demand.keys() - self.reached(set(self.elements) - crossing, start=tails)
        else:
            side = self._side_of(crossing)
        p = self.cut(side)
        return p if set(p.elements) == crossing else None

    def extreme_points(self, rho: Vector, budget: Budget) -> Iterator[ExtremePoint]:
        return trees_of_a_flow(self, rho, budget)

    @property
    def closed_form(self) -> str:
        return "flow"

    def roster(self, rho: Vector, budget: Budget) -> Roster:
        return flow_paths(self, rho, budget)

    def cheapest_marginals(self, cost: Vector, budget: Budget) -> tuple[Vector, Weights]:
        packed = list(budget.each(first_phase(self.sweep(), cost)))
        point = second_phase([link for link, _ in packed], self.elements)
        return point, tuple((link.member, Fraction(amount)) for link, amount in packed if amount)

    def check_requirements(
        self, rho: Vector, strip: Sequence[Piece], runs: Sequence[Run], budget: Budget
    ) -> str | None:
        if paths_serve_every_node(self, Roster.of(strip)) or serves_every_node(self, merged(strip)):
            return "the requirement is met on every cut, by a flow that covers all of them at once"
        return None

    def _side_of(self, crossing: set[str]) -> set[str]:
        """Change sides at each crossing edge. A component without the root gives its heavier side."""
        graph = nx.Graph()
        graph.add_nodes_from(self._leaving)
        graph.add_edges_from((u, v, {"crossing": e in crossing}) for e, u, v in self.edges)
        side: set[str] = set()
        for component in nx.connected_components(graph):
            start, far = self.root if self.root in component else min(component), set[str]()
            for u, v in nx.bfs_edges(graph, start):
                if (u in far) != graph[u][v]["crossing"]:
                    far.add(v)
            options = [far] if start == self.root else [far, component - far]
            side |= max(options, key=lambda nodes: total(self.demand[v] for v in nodes))
        return side
