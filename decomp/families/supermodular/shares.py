"""Closed forms for terms of non-negative weight: the lottery, and the cheapest marginals."""

from collections import defaultdict
from fractions import Fraction
from itertools import groupby
from typing import TYPE_CHECKING

from decomp.core.budget import Budget
from decomp.core.exact import ZERO, Vector, common_denominator, scaled, total
from decomp.core.roster import Duty, Roster, turns_of
from decomp.core.system import Member, Weights
from decomp.optimise.maxflow import MaximumFlow

if TYPE_CHECKING:
    from decomp.families.supermodular.system import Terms


def shared_weights(system: Terms, rho: Vector, budget: Budget) -> Roster:
    """Share each term's weight among its elements, none beyond its ρ, and draw one element with what it got.

    A member holds all elements of the terms inside it, and so is hit for all their weight. One maximum flow.
    An element's duty names the term, by its place in the file.
    """
    scale = common_denominator(rho.values(), (weight for _, weight in system.given))
    node = {e: 2 + i for e, i in system.index.items()}
    first_term = 2 + len(node)
    capacity = {(node[e], 1): scaled(rho[e], scale) for e in node}
    for term, (inside, weight) in enumerate(budget.each(system.given), first_term):
        capacity |= dict.fromkeys([(0, term), *((term, node[e]) for e in inside)], scaled(weight, scale))
    flows = MaximumFlow(first_term + len(system.given), capacity).flows()
    duties, now = [], 0
    for head, term in sorted((head, tail) for tail, head in flows if tail >= first_term):
        duties.append(
            Duty(system.elements[head - 2], str(term - first_term + 1), now, now + flows[term, head])
        )
        now = duties[-1].end
    return Roster.cut_at_turns(scale, turns_of(duties), system.ground, duties)


def cheapest_elements(system: Terms, cost: Vector, budget: Budget) -> tuple[Vector, Weights]:
    """Each term goes to its cheapest element.

    For each price, the dual weights have the set of all elements that cost at least so much, with the step up
    from the price below. Such a set is tight, as it holds just the terms that went to its elements.
    """
    place = {e: i for i, e in enumerate(sorted(system.elements, key=cost.__getitem__))}
    shares = defaultdict[str, list[Fraction]](list)
    for inside, weight in budget.each(system.terms.items()):
        if inside:
            shares[min(inside, key=place.__getitem__)].append(weight)
    rho = {e: total(shares[e]) for e in system.elements}
    weights, dearer, asked, below = [], dict.fromkeys(system.elements), total(rho.values()), ZERO
    for price, elements in groupby(place, key=cost.__getitem__):
        budget.check()
        if asked and price > below:
            weights.append((Member(tuple(dearer), asked), price - below))
        for e in elements:
            del dearer[e]
            asked -= rho[e]
        below = price
    return rho, tuple(weights)
