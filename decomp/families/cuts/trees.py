"""The mixture of Theorem 4.1 for cuts, peeled off the flow that supplies the nodes."""

from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING

import networkx as nx

from decomp.core.budget import Budget
from decomp.core.exact import ONE, ZERO, Vector
from decomp.core.trace import ExtremePoint
from decomp.methods.greedy import greedy

if TYPE_CHECKING:
    from decomp.families.cuts.system import Cuts


def trees_of_a_flow(system: Cuts, rho: Vector, budget: Budget) -> Iterator[ExtremePoint]:
    """An extreme point is a tree that carries all demands. Each one taken off the flow empties an arc.

    One maximum flow, and at most |E| + 1 runs of the greedy algorithm.
    """
    found, scale = system.supply(rho)
    net = {pair: Fraction(value, scale) for pair, value in found.flows().items()}
    flow: dict[str, Fraction] = {}
    carrying = nx.MultiDiGraph()
    carrying.add_node(system.root)
    for e, tail, head in system.arcs:
        pair = system.number[head], system.number[tail]
        if amount := min(rho[e], net.get(pair, ZERO)):
            flow[e], net[pair] = amount, net[pair] - amount
            carrying.add_edge(tail, head, e)
    weight = ONE
    while weight:
        budget.check()
        tree = {next(iter(carrying[u][v])) for u, v in nx.bfs_edges(carrying, system.root)}
        support, x = greedy(system.sweep(), {e: int(e not in tree) for e in rho})
        share = min([weight, *(flow[e] / x[e] for e in tree if x[e])])
        flow |= {e: flow[e] - share * x[e] for e in tree}
        weight -= share
        carrying.remove_edges_from([arc for arc in carrying.edges(keys=True) if not flow[arc[2]]])
        yield ExtremePoint(share, support, x)
