"""The closed form for cuts: split the flow that supplies the nodes into paths, and draw one of them.

A path from the root crosses every cut around its end. So a cut is hit at least as often as its nodes ask.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple

from decomp.core.budget import Budget
from decomp.core.exact import Vector, scaled
from decomp.core.roster import Duty, Roster, turns_of
from decomp.documents.records import Edge

if TYPE_CHECKING:
    from decomp.families.cuts.system import Cuts


class _Entered(NamedTuple):
    arc: Edge
    since: int
    #: When the flow of this arc, or of one before it on the path, will be used up.
    until: int


def flow_paths(system: Cuts, rho: Vector, budget: Budget) -> Roster:
    """An edge's duty names the node that it leads to. One maximum flow, and one walk along it."""
    flow, scale = system.supply(rho)
    wanted = {v: scaled(demand, scale) for v, demand in system.demand.items()}
    duties = list(_walk(system.root, flow, wanted, budget))
    return Roster.cut_at_turns(scale, turns_of(duties), system.ground, duties)


def _walk(root: str, flow: Mapping[Edge, int], wanted: dict[str, int], budget: Budget) -> Iterator[Duty]:
    """The path grows and shrinks at its end, and time passes while that is a node which still asks for some.

    Neighbouring paths so share their beginnings, and on a tree each edge has one stretch.
    """
    left, leaving = dict(flow), defaultdict[str, list[Edge]](list)
    for arc in reversed(list(flow)):
        leaving[arc.tail].append(arc)
    path, on_path, now, end = list[_Entered](), {root}, 0, sum(wanted.values())

    def step_back() -> Iterator[Duty]:
        arc, since, _ = path.pop()
        on_path.remove(arc.head)
        left[arc] -= now - since
        if since < now:
            yield Duty(arc.id, arc.head, since, now)

    while now < end:
        budget.check()
        node, until = (path[-1].arc.head, path[-1].until) if path else (root, end)
        if until == now:
            yield from step_back()
        elif amount := min(wanted.get(node, 0), until - now):
            wanted[node] -= amount
            now += amount
        elif not left[arc := leaving[node][-1]]:
            leaving[node].pop()
        elif arc.head not in on_path:
            path.append(_Entered(arc, now, min(until, now + left[arc])))
            on_path.add(arc.head)
        else:
            cycle = [arc]
            while cycle[-1].tail != arc.head:
                cycle.append(path[-1].arc)
                yield from step_back()
            circling = min(left[other] for other in cycle)
            left.update({other: left[other] - circling for other in cycle})
    while path:
        yield from step_back()
