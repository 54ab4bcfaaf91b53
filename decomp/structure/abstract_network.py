"""The hypotheses of Theorem 3.1: the crossing axiom and weak conservation."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from itertools import accumulate, combinations
from operator import eq, ge, or_
from typing import NamedTuple

from decomp.core.budget import Budget
from decomp.core.exact import as_fraction
from decomp.core.finding import Finding
from decomp.core.listed import Listed
from decomp.core.system import Member

CROSSING = "crossing axiom"
CONSERVATION = "conservation (C)"
WEAK_CONSERVATION = "weak conservation (C')"


class Crossing(NamedTuple):
    """P and Q meet in e. ``pq`` is P×Q: the most demanding member within P up to e and Q from e on."""

    p: Member
    q: Member
    e: str
    pq: Member | None
    qp: Member | None


def crossing_axiom(system: Listed, budget: Budget) -> Finding:
    """Section 3: where P and Q meet, some member lies within P up to there and Q from there on."""
    for p, q, e, pq, qp in crossings(system, budget):
        if pq is None or qp is None:
            first, second = (p, q) if pq is None else (q, p)
            detail = f"no member lies within {first} up to {e} and {second} from {e} on"
            return Finding(CROSSING, False, detail, (first, second), (e,))
    return Finding(CROSSING, True, "tested wherever two members meet")


def weak_conservation(system: Listed, budget: Budget) -> Finding:
    """π(P×Q) + π(Q×P) ≥ π(P) + π(Q): the direction that the proof of Theorem 3.1 uses."""
    return _compare(WEAK_CONSERVATION, ge, system, budget)


def conservation(system: Listed, budget: Budget) -> Finding:
    """(C): π(P×Q) + π(Q×P) = π(P) + π(Q)."""
    return _compare(CONSERVATION, eq, system, budget)


def _compare(
    law: str, holds: Callable[[Fraction, Fraction], bool], system: Listed, budget: Budget
) -> Finding:
    passed = Finding(law, True, "tested wherever two members meet")
    for p, q, e, pq, qp in crossings(system, budget):
        if pq is None or qp is None:
            passed = Finding(law, None, "it holds wherever two members can be crossed over")
        elif not holds(pq.pi + qp.pi, p.pi + q.pi):
            detail = (
                f"{p} and {q} ask for {as_fraction(p.pi + q.pi)} together, but crossed over at {e} they "
                f"become {pq} and {qp}, which ask for {as_fraction(pq.pi + qp.pi)}"
            )
            return Finding(law, False, detail, (p, q, pq, qp), (e,))
    return passed


def crossings(system: Listed, budget: Budget) -> Iterator[Crossing]:
    """Each two members at each common element, for the three tests above. Time O(|𝒫|³·|E|)."""
    by_requirement = sorted(zip(system.masks, system.sets, strict=True), key=lambda pair: -pair[1].pi)

    @cache
    def best_within(mask: int) -> Member | None:
        return next((p for inside, p in by_requirement if not inside & ~mask), None)

    def running_masks(elements: tuple[str, ...]) -> dict[str, int]:
        return dict(zip(elements, accumulate((system.mask([e]) for e in elements), or_), strict=True))

    parts = [(p, running_masks(p.elements), running_masks(p.elements[::-1])) for p in system.sets]
    for (p, p_up_to, p_from), (q, q_up_to, q_from) in combinations(parts, 2):
        budget.check()
        for e in p.elements:
            if e in q_from:
                yield Crossing(
                    p, q, e, best_within(p_up_to[e] | q_from[e]), best_within(q_up_to[e] | p_from[e])
                )
