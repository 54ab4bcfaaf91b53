"""Does a lottery hit every path often enough? Answers that do not list the paths.

Under affine requirements the question is whether μ(P) + Pr[S meets P] reaches ``top`` on every path.
"""

import heapq
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from itertools import count
from typing import TYPE_CHECKING

from decomp.checks.lottery import require_hit
from decomp.core.bits import bits
from decomp.core.budget import Budget
from decomp.core.exact import ZERO, common_denominator, scaled
from decomp.core.lottery import Piece
from decomp.core.roster import Roster
from decomp.core.system import Member
from decomp.core.trace import Run
from decomp.families.paths.network import Arc, Node
from decomp.families.paths.potentials import potentials_prove, proposed_potentials
from decomp.families.paths.relay import relay_proves

if TYPE_CHECKING:
    from decomp.families.paths.system import AffinePaths


def check_paths(system: AffinePaths, strip: Sequence[Piece], runs: Sequence[Run], budget: Budget) -> str:
    """Try the three bounds, the quicker ones first, and then search for the worst path."""
    everywhere = f"the requirement is met on every {system.noun}"
    if (
        (not runs and relay_proves(system, Roster.of(strip), budget))
        or potentials_prove(system, strip, proposed_potentials(system, strip, runs), budget)
        or guaranteed_cover(system, strip, budget) >= system.top
    ):
        return f"{everywhere}, by a bound that covers all of them at once"
    require_hit([least_covered_path(system, strip, budget)], Roster.of(strip), budget)
    return f"{everywhere}, as it is on the worst one"


def guaranteed_cover(system: AffinePaths, strip: Sequence[Piece], budget: Budget) -> Fraction:
    """A lower bound on min μ(P) + Pr[S meets P], by one Dijkstra-like pass for each piece.

    It is the value of a game. A traveller picks arcs; an inspector moves along the strip from left to
    right and, while the traveller is on an arc, may pass any number of pieces and collect those that hold
    the arc. No piece is collected twice, so the value is a lower bound for any lottery in any order. For
    the strip of Algorithm 1 it reaches 1; docs/theory.md has the proof. The system must have a path.
    """
    network = system.network
    scale = common_denominator(system.mu.values(), (piece.p for piece in strip))
    mu = {None: 0} | {e: scaled(value, scale) for e, value in system.mu.items()}
    on_arc = dict.fromkeys(network.arcs, 0)
    for piece in reversed(strip):
        budget.check()
        mass, tie = scaled(piece.p, scale), count()
        at_node: dict[Node, int] = {}
        heap: list[tuple[int, int, Node]] = [(0, next(tie), network.sink)]
        while heap:
            value, _, node = heapq.heappop(heap)
            if node in at_node:
                continue
            at_node[node] = value
            for arc in network.entering[node]:
                on_arc[arc] = max(value, on_arc[arc] + (mass if arc.element in piece.set else 0))
                if arc.tail not in at_node:
                    heapq.heappush(heap, (mu[arc.element] + on_arc[arc], next(tie), arc.tail))
    return Fraction(at_node[network.source], scale)


def least_covered_path(system: AffinePaths, strip: Sequence[Piece], budget: Budget) -> Member:
    """A path that minimises μ(P) + Pr[S meets P], by best-first search. Exponential in the worst case."""
    network, tie = system.network, count()
    drawn_in = {
        e: sum(1 << i for i, piece in enumerate(strip) if e in piece.set)
        for e in budget.each(system.elements)
    }
    heap: list[tuple[Fraction, int, Node, int, tuple[Arc, ...]]] = [(ZERO, next(tie), network.source, 0, ())]
    settled: defaultdict[Node, list[tuple[Fraction, int]]] = defaultdict(list)
    while True:
        value, _, node, hit, route = heapq.heappop(heap)
        if node == network.sink:
            return system.along(route)
        # An earlier visit is as good if it would still be no dearer after collecting this one's pieces.
        if any(seen + _mass(strip, hit & ~pieces) <= value for seen, pieces in budget.each(settled[node])):
            continue
        settled[node].append((value, hit))
        for arc in network.leaving[node]:
            e = arc.element
            new = 0 if e is None else drawn_in[e] & ~hit
            cost = ZERO if e is None else system.mu[e] + _mass(strip, new)
            heapq.heappush(heap, (value + cost, next(tie), arc.head, hit | new, (*route, arc)))


def _mass(strip: Sequence[Piece], mask: int) -> Fraction:
    return sum((strip[i].p for i in bits(mask)), ZERO)
