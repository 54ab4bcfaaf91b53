"""How wrong can (⋆) be? The least fraction of π that can be met, over all marginals that fulfil it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from math import prod

from decomp.checks.certificate import check_certificate
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.check import count, require
from decomp.core.exact import ONE, ZERO, Vector, total
from decomp.core.instance import Instance
from decomp.core.listed import Listed, written_out
from decomp.core.result import Certificate
from decomp.core.system import Member, System
from decomp.documents.names import Names
from decomp.lab.gap import checked_fraction
from decomp.lab.sufficiency import Scope, Sufficiency
from decomp.lab.witness import FractionalPart, refutation
from decomp.structure.ideal import fractional_elements, fractional_vertices, lowest_vertices


@dataclass(frozen=True)
class WorstFraction:
    #: The least fraction that was found. It is the least of all only if the search is ``complete``.
    fraction: Fraction
    #: An instance that has it, unless no marginals fulfil (⋆) or none were tried.
    where: Instance | None
    complete: bool
    #: What the search covered, in words.
    covered: str

    @property
    def rho(self) -> Vector | None:
        return self.where.rho if self.where else None


def worst_case(instance: Instance, found: Sufficiency, budget: Budget) -> tuple[Sufficiency, WorstFraction]:
    """The worst fraction that goes with an answer, and that answer with the worst instance as its witness."""
    if found.sufficient:
        certain = replace(instance, rho=dict.fromkeys(instance.elements, ONE))
        fulfilling = (x for x in (instance, certain) if not x.system.violated(x.rho, ZERO))
        return found, WorstFraction(ONE, next(fulfilling, None), True, "(⋆) is sufficient")
    worst = worst_fraction(instance.system, budget.part(round(0.8 * budget.left, 1)), found.scope)
    known = found.result and found.result.fraction
    if known and known <= worst.fraction:
        return found, replace(worst, fraction=known, where=found.witness)
    if worst.fraction < 1 and worst.where and worst.where.system.listed:
        result = refutation(worst.where.system.listed, worst.where.rho, budget)
        reason = found.reason if found.witness else "a vertex of Y⋆ has no lottery"
        found = Sufficiency(False, reason, worst.where, result, found.scope)
    return found, worst


def worst_fraction(system: System, budget: Budget, scope: Scope = Scope.GIVEN) -> WorstFraction:
    """The pairs (ρ, π) of which a lottery meets a fraction t form a convex set, so the vertices decide.

    There may be exponentially many. Each takes one program over all lotteries, unless independent coins
    already do as well there as the worst so far. The least value is checked from both sides.
    """
    least, where, tried = ONE, None, 0
    try:
        for listed, rho in _CANDIDATES[scope](written_out(system, budget), budget):
            budget.check()
            budget.report(f"Corner {tried + 1:,}; the worst fraction so far is about {float(least):.3f}")
            part = FractionalPart(listed, rho, budget)
            where = where or Instance(listed, rho)
            if _by_coins(part) < least:
                found = checked_fraction(part.system, part.rho, budget.quiet())
                if found.certificate and found.fraction < least:
                    _check_no_more(part, found.fraction, found.certificate, budget)
                    least, where = found.fraction, Instance(listed, rho)
            tried += 1
    except OutOfBudget as reason:
        return WorstFraction(least, where, False, f"{reason} after {count(tried, 'corner')}")
    return WorstFraction(
        least,
        where,
        True,
        f"the least lies at a corner, and of those that matter all were tried, {tried:,} in all",
    )


def _by_coins(part: FractionalPart) -> Fraction:
    """The fraction that is met if each element is drawn independently."""
    hits = ((1 - prod(1 - part.rho[e] for e in p.elements)) / p.pi for p in part.system.sets)
    return min(hits, default=ONE)


def _check_no_more(part: FractionalPart, fraction: Fraction, proof: Certificate, budget: Budget) -> None:
    """A lottery that meets t·π scores at least t·(y·π) − w·ρ, which the certificate's bound limits."""
    prices, sets = dict(proof.elements), ((p.elements, y) for p, y in proof.sets)
    check_certificate(Instance(part.system, part.rho), sets, prices, proof.bound, budget)
    earned = total(y * p.pi for p, y in proof.sets)
    paid = total(w * part.rho[e] for e, w in prices.items())
    require(fraction * earned - paid >= proof.bound, "the certificate allows a larger fraction")


Candidates = Iterator[tuple[Listed, Vector]]


def _for_given(system: Listed, budget: Budget) -> Candidates:
    return ((system, rho) for rho in lowest_vertices(system, budget))


def _for_affine(system: Listed, budget: Budget) -> Candidates:
    """(⋆) says that ρ + μ covers each member. So split a covering vertex: each value is all ρ or all μ."""
    for point in fractional_vertices(system, budget):
        fractional = fractional_elements(point)
        for moved in (chosen for size in range(len(fractional)) for chosen in combinations(fractional, size)):
            mu = dict.fromkeys(point, ZERO) | {e: point[e] for e in moved}
            sets = (replace(p, pi=1 - p.load(mu)) for p in system.sets)
            yield Listed(system.elements, sets, system.noun), {e: point[e] - mu[e] for e in point}


def _for_all(system: Listed, budget: Budget) -> Candidates:
    """With a dummy element for each member (Appendix 0.D), every π is affine. The largest π is worst."""
    names = Names(system.elements)
    extended = [Member((*p.elements, names.fresh("dummy")), ONE) for p in system.distinct.values()]
    with_dummies = Listed([*system.elements, *(p.elements[-1] for p in extended)], extended)
    for point in fractional_vertices(with_dummies, budget):
        rho = {e: point[e] for e in system.elements}
        # An element with ρ = 1 only helps, and the same point with 0 there is a vertex too.
        if ONE not in rho.values():
            sets = (replace(p, pi=min(ONE, p.load(rho))) for p in system.sets)
            yield Listed(system.elements, sets, system.noun), rho


_CANDIDATES = {Scope.GIVEN: _for_given, Scope.AFFINE: _for_affine, Scope.ALL: _for_all}
