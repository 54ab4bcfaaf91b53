"""The mixture of Theorem 4.1 for cuts, peeled off the flow that supplies the nodes."""

from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING

import networkx as nx

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.exact import ONE, Vector
from decomp.core.trace import ExtremePoint
from decomp.methods.greedy import greedy

if TYPE_CHECKING:
    from decomp.families.cuts.system import Cuts

#: The chain of each extreme point has a cut for each node, and each of those lists half of the nodes.
MOST_IN_CHAINS = 250_000_000


def trees_of_a_flow(system: Cuts, rho: Vector, budget: Budget) -> Iterator[ExtremePoint]:
    """An extreme point is a tree that carries all demands. Each one taken off the flow empties an arc.

    One maximum flow, and at most |E| + 1 runs of the greedy algorithm.
    """
    supply, scale = system.supply(rho)
    flow = {arc.id: Fraction(amount, scale) for arc, amount in supply.items()}
    carrying = nx.MultiDiGraph()
    carrying.add_node(system.root)
    carrying.add_edges_from((tail, head, e, {}) for e, tail, head in supply)

    def spare_arcs() -> int:
        """Only an arc beyond a tree can call for a further point."""
        return int(carrying.size()) - sum(1 for _, degree in carrying.in_degree() if degree)

    weight, taken, at_first = ONE, 0, spare_arcs()
    while weight:
        budget.report(f"Extreme point {taken + 1}", float(1 - weight))
        budget.keep_pace(max(taken, at_first - spare_arcs()) / (at_first + 1))
        budget.check()
        taken += 1
        if taken * len(system.demand) ** 2 // 2 > MOST_IN_CHAINS:
            raise OutOfBudget(f"its greedy chains would exceed the size budget of {MOST_IN_CHAINS:,} nodes")
        tree = {next(iter(carrying[u][v])) for u, v in nx.bfs_edges(carrying, system.root)}
        support, x = greedy(system.sweep(), {e: int(e not in tree) for e in rho})
        share = min([weight, *(flow[e] / x[e] for e in tree if x[e])])
        flow |= {e: flow[e] - share * x[e] for e in tree}
        weight -= share
        carrying.remove_edges_from([arc for arc in carrying.edges(keys=True) if not flow[arc[2]]])
        yield ExtremePoint(share, support, x)
