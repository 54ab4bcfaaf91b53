"""Does a lottery hit every path often enough? A quick yes, from distances that its maker hands over.

The distances are not trusted. They propose values for the bound in docs/theory.md, and each is tested.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from math import lcm
from typing import TYPE_CHECKING

import numpy as np

from decomp.core.budget import Budget
from decomp.core.exact import ZERO, common_denominator, scaled
from decomp.core.lottery import Piece
from decomp.core.roster import Roster
from decomp.core.scaled_vector import Scaled, minus, times
from decomp.core.trace import Run
from decomp.families.paths.rule import FirstOnShortestPaths
from decomp.families.paths.shortest_paths import Distances

if TYPE_CHECKING:
    from decomp.families.paths.system import AffinePaths

#: From right to left: points of the strip, each with the distances under μ and the marginals left there.
Potentials = Iterable[tuple[Fraction, Distances]]


def proposed_potentials(system: AffinePaths, strip: Sequence[Piece], runs: Sequence[Run]) -> Potentials:
    """The distances that Algorithm 1 has met, or else those that it would have met if it made this strip."""
    found, at = [], ZERO
    for step in runs[0].steps if runs else ():
        if isinstance(step.choice, FirstOnShortestPaths) and step.choice.distances:
            found.append((at, step.choice.distances))
        at += step.epsilon
    if found:
        yield from [(at, found[-1][1]), *reversed(found)]
        return
    # Each iteration ends where some element leaves, and ρ̄ is what is drawn from there on.
    roster, index = Roster.of(strip), system.index
    entering, leaving = defaultdict[int, list[int]](list), defaultdict[int, list[int]](list)
    for e in roster.turns:
        for start, end in roster.stretches(e):
            entering[start].append(index[e])
            leaving[end].append(index[e])
    drawn, left = np.zeros(len(index), np.bool_), times(np.zeros(len(index), np.int64), roster.scale)
    for end, start in pairwise(reversed(roster.borders)):
        drawn[entering[end]], drawn[leaving[end]] = False, True
        left = left.copy()
        left[drawn] += end - start
        if not start or leaving[start]:
            yield (
                Fraction(start, roster.scale),
                system.search(Scaled(system.ground, left, roster.scale)).distances,
            )


def potentials_prove(
    system: AffinePaths, strip: Sequence[Piece], potentials: Potentials, budget: Budget
) -> bool:
    """``value`` is a lower bound on what a path from each node on still collects from μ and the strip.

    It is valid if it is at most 0 at the sink, and no arc out of a node offers less. Time O(|E|) a piece.
    """
    router, ground = system.router, system.ground
    scale = lcm(system.mu.scale, common_denominator([system.top], (piece.p for piece in strip)))
    top, mu = scaled(system.top, scale), np.append(times(system.mu.tops, scale // system.mu.scale), 0)
    tree = router.search(mu)
    usable = tree.reached[router.tails] & tree.reached[router.heads + router.size]
    tails, heads, elements = router.tails[usable], router.heads[usable], router.elements[usable]
    # ``value`` and ``on_arc`` stay below 5·SMALL until ``minus`` turns them into Python's integers.
    mu, value = mu[elements], tree.distance[router.size :]
    on_arc, waiting, at = value[heads], list(strip), scale
    for point, distances in potentials:
        budget.check()
        end, throughout = at, (1 << len(ground.elements)) - 1
        while waiting and at * point.denominator > point.numerator * scale:
            throughout &= ground.mask(waiting[-1].set)
            at -= scaled(waiting.pop().p, scale)
        finer = lcm(scale, distances.scale)
        proposed = times(distances.tops, finer // distances.scale)
        proposed = proposed if finer == scale else proposed.astype(object) // (finer // scale)
        value = np.maximum(value, -minus(proposed, top - at))
        drawn = np.append(ground.flags(ground.subset(throughout)), False)[elements]
        on_arc = np.maximum(value[heads], np.where(drawn, minus(on_arc, at - end), on_arc))
        if value[1] > 0 or (value[tails] > mu + on_arc).any():
            return False
    return bool(value[0] >= top)
