"""The rule of Theorem 3.1 and the tight paths, from the shortest paths under ρ̄ + μ."""

from dataclasses import dataclass, field, replace
from itertools import compress, islice
from typing import TYPE_CHECKING

import networkx as nx
import numpy as np

from decomp.core.ground_set import Flags
from decomp.core.residual import Residual
from decomp.core.system import SomeTight, union
from decomp.families.paths.network import Network, elements_of
from decomp.families.paths.shortest_paths import Distances
from decomp.methods.network_rule import FirstOnTightPaths

if TYPE_CHECKING:
    from decomp.families.paths.system import AffinePaths

#: More distances beyond 64 bits are not kept, as they would fill the memory. The check then finds its own.
MOST_LONG_DISTANCES = 500


@dataclass(frozen=True)
class FirstOnShortestPaths(FirstOnTightPaths):
    system: AffinePaths = field(compare=False, repr=False)
    #: Under ρ̄ + μ. They make the check of the lottery quick.
    distances: Distances | None = field(compare=False)

    def without_hints(self) -> FirstOnShortestPaths:
        return replace(self, distances=None)

    def left_out(self, state: Residual, most: int) -> tuple[list[tuple[str, str]], int]:
        search, router = self.system.search(state.rho), self.system.router
        late = (_late_arcs(self.system, state) & search.alive[router.elements]).nonzero()[0]
        places, first = np.unique(router.elements[late], return_index=True)
        pairs = []
        for place, arc in zip(places[:most], late[first], strict=False):
            before = elements_of(search.route(int(router.tails[arc])))
            pairs.append((self.system.elements[place], next(e for e in before if state.rho[e] > 0)))
        return pairs, len(places)


def first_on_shortest_paths(system: AffinePaths, state: Residual) -> FirstOnShortestPaths:
    """Leave out the arcs that a tight path reaches after an element with ρ̄ > 0. One Dijkstra search."""
    search = system.search(state.rho)
    taken = search.alive.copy()
    taken[system.router.elements[_late_arcs(system, state)]] = False
    distances = search.distances
    heavy = distances.tops.dtype == object and len(distances.tops) > MOST_LONG_DISTANCES
    return FirstOnShortestPaths(system.ground.flagged(taken[:-1]), system, None if heavy else distances)


def _late_arcs(system: AffinePaths, state: Residual) -> Flags:
    return system.tight_arcs(state.rho, state.spent) & system.search(state.rho).follows_another()


def tight_paths(system: AffinePaths, state: Residual, most: int) -> SomeTight:
    """They are the simple paths along the tight arcs."""
    arcs = compress(system.network.arcs, system.tight_arcs(state.rho, state.spent).tolist())
    network = Network(arcs, *system.network.ends)
    tight = [system.along(route) for route in islice(network.routes(), most + 1)]
    more = len(tight) > most
    return SomeTight(tight[:most], _without_dead_ends(network) if more else union(tight), more)


def one_tight_path(system: AffinePaths, state: Residual) -> SomeTight:
    """Of the arcs of length zero, which may be dead ends, only those of that path are marked."""
    arcs, search = system.tight_arcs(state.rho, state.spent), system.search(state.rho)
    if not arcs.any():
        return SomeTight([], (), False)
    path = system.along(search.route())
    marked = (np.bincount(system.router.elements[arcs], minlength=len(search.length)) > 0) & (
        search.length > 0
    )
    return SomeTight([path], system.ground.flagged(marked[:-1] | system.ground.flags(path.elements)), True)


def _without_dead_ends(tight: Network) -> frozenset[str]:
    """Drop the arcs of length zero that a walk can visit but no simple path: those off the main block."""
    graph = nx.Graph([arc[:2] for arc in tight.arcs])
    graph.add_edge(*tight.ends)
    block = next(nodes for nodes in nx.biconnected_components(graph) if set(tight.ends) <= nodes)
    return frozenset(a.element for a in tight.arcs if a.element is not None and {a.tail, a.head} <= block)
