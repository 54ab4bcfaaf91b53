"""Does a lottery hit every rooted cut often enough? Answers that do not list the cuts."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Set
from fractions import Fraction
from itertools import pairwise
from typing import TYPE_CHECKING

from decomp.checks.duties import are_kept
from decomp.core.budget import budget_in_force
from decomp.core.exact import common_denominator, scaled
from decomp.core.roster import Roster
from decomp.optimise.maxflow import MaximumFlow

if TYPE_CHECKING:
    from decomp.families.cuts.system import Cuts


def paths_serve_every_node(system: Cuts, roster: Roster) -> bool:
    """Do the duties form, at each point, a path from the root or nothing, and give each node its demand?

    They do if each node but the root is entered at least as often as it is left, and the root is left at most
    once. A path ends at the node that is entered once more. One sort for each node.
    """
    tails = {(e, head): tail for e, tail, head in system.arcs}
    changes = defaultdict[str, Counter[int]](Counter)
    for e, head, start, end in roster.duties:
        if (e, head) not in tails:
            return False
        for node, sign in ((head, 1), (tails[e, head], -1)):
            changes[node][start] += sign
            changes[node][end] -= sign
    for node in (system.root, *system.demand):
        surplus = served = 0
        for start, end in pairwise(sorted(changes[node])):
            surplus += changes[node][start]
            served += surplus * (end - start)
            if surplus < (-1 if node == system.root else 0):
                return False
        if node != system.root and Fraction(served, roster.scale) < system.demand[node]:
            return False
    return are_kept(roster)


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
