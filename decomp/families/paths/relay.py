"""Does a lottery hit every path often enough? A quick yes where stretches follow each other along the paths.

It proves the closed form, and shares no code with it or with its search for shortest paths.
"""

import heapq
from bisect import bisect_right
from collections.abc import Callable
from itertools import count
from math import lcm
from typing import TYPE_CHECKING

from decomp.core.budget import Budget
from decomp.core.exact import scaled
from decomp.core.roster import Roster
from decomp.families.paths.network import Arc, Network, Node

if TYPE_CHECKING:
    from decomp.families.paths.system import AffinePaths


def relay_proves(system: AffinePaths, roster: Roster, budget: Budget) -> bool:
    """A traveller carries a point along [0, 1). Each arc takes it to the end of its stretch there, if it has
    one, and then on by its μ. The point never goes back, so it ends at μ(P) + Pr[S meets P] at most.

    Under a β below 1 the goal lies beyond 1, and the μ that no way to a node avoids does not move the point.
    One Dijkstra search finds the least that a traveller can reach, and another that μ.
    """
    network, scale = system.network, lcm(roster.scale, system.mu.scale, system.top.denominator)
    turns, finer = roster.refined(scale).turns, scale // system.mu.scale
    toll = {None: 0} | {
        e: top * finer for e, top in zip(system.elements, system.mu.tops.tolist(), strict=True)
    }
    unavoidable = (
        _least(network, lambda arc, paid: paid + toll[arc.element], budget) if system.top > 1 else {}
    )

    def carried(arc: Arc, reached: int) -> int:
        points, behind = (
            () if arc.element is None else turns.get(arc.element, ()),
            unavoidable.get(arc.tail, 0),
        )
        after = bisect_right(points, reached - behind)
        return (points[after] + behind if after % 2 else reached) + toll[arc.element]

    goal = scaled(system.top, scale)
    return _least(network, carried, budget).get(network.sink, goal) >= goal


def _least(network: Network, along: Callable[[Arc, int], int], budget: Budget) -> dict[Node, int]:
    """The least value with which each node is reached. ``along`` must be monotone, and lower no value."""
    least, tie = dict[Node, int](), count()
    heap: list[tuple[int, int, Node]] = [(0, next(tie), network.source)]
    while heap:
        value, _, node = heapq.heappop(heap)
        if node not in least:
            budget.check()
            least[node] = value
            for arc in network.leaving[node]:
                if arc.head not in least:
                    heapq.heappush(heap, (along(arc, value), next(tie), arc.head))
    return least
