"""Does a lottery hit every rooted cut often enough? An answer that does not list the cuts."""

from collections.abc import Mapping, Set
from fractions import Fraction
from typing import TYPE_CHECKING

from decomp.core.budget import budget_in_force
from decomp.core.exact import common_denominator, scaled
from decomp.optimise.maxflow import MaximumFlow

if TYPE_CHECKING:
    from decomp.families.cuts.system import Cuts


def serves_every_node(system: Cuts, lottery: Mapping[Set[str], Fraction]) -> bool:
    """Can the lottery be shared out so that each node gets its demand, in sets that join it to the root?

    A set with a path from the root to v hits every cut around v, so a yes proves every requirement. The
    lottery of Theorem 4.1 passes, as each of its sets holds such a path. Others may be right and not pass.
    """
    scale = common_denominator(lottery.values(), system.demand.values())
    wanted = {(system.number[v], 1): scaled(value, scale) for v, value in system.demand.items()}
    offers: dict[frozenset[str], int] = {}
    for chosen, p in budget_in_force().each(lottery.items()):
        nodes = frozenset(system.reached(chosen) - {system.root})
        offers[nodes] = offers.get(nodes, 0) + scaled(p, scale)
    capacity, first = dict(wanted), len(system.number) + 1
    for i, (nodes, amount) in enumerate(budget_in_force().each(offers.items()), first):
        capacity |= dict.fromkeys([(0, i), *((i, system.number[v]) for v in nodes)], amount)
    return MaximumFlow(first + len(offers), capacity).value == sum(wanted.values())
