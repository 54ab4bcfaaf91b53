"""The hypotheses of Theorem 3.1: the crossing axiom and weak conservation."""

from collections.abc import Iterator
from functools import cache
from itertools import accumulate, combinations
from operator import or_
from typing import NamedTuple

from decomp.budget import Budget
from decomp.exact import as_fraction
from decomp.structure.finding import Finding, Theorem, decide
from decomp.systems.base import Member, System
from decomp.systems.listed import Listed
from decomp.systems.paths import AffinePaths

CROSSING = "crossing axiom"
WEAK_CONSERVATION = "weak conservation (C')"


class Crossing(NamedTuple):
    """P and Q meet in e. ``pq`` is P×Q: the most demanding member within P up to e and Q from e on."""

    p: Member
    q: Member
    e: str
    pq: Member | None
    qp: Member | None


def theorem_3_1(system: System, budget: Budget) -> Theorem:
    if isinstance(system, AffinePaths):
        findings = (
            Finding(CROSSING, True, "the paths of a network can always be crossed over"),
            Finding(WEAK_CONSERVATION, True, "π = 1 − μ(P) with μ ≥ 0 always fulfils it"),
        )
    elif isinstance(system, Listed):
        findings = (
            decide(CROSSING, lambda: crossing_axiom(system, budget)),
            decide(WEAK_CONSERVATION, lambda: weak_conservation(system, budget)),
        )
    else:
        findings = (Finding(CROSSING, False, "its members have no order"), Finding(WEAK_CONSERVATION, None))
    return Theorem("Theorem 3.1", "abstract networks under weak conservation", findings)


def crossing_axiom(system: Listed, budget: Budget) -> Finding:
    for p, q, e, pq, qp in crossings(system, budget):
        if pq is None or qp is None:
            first, second = (p, q) if pq is None else (q, p)
            detail = f"no member lies within {first} up to {e} and {second} from {e} on"
            return Finding(CROSSING, False, detail, (first, second), (e,))
    return Finding(CROSSING, True, "tested wherever two members meet")


def weak_conservation(system: Listed, budget: Budget) -> Finding:
    """π(P×Q) + π(Q×P) ≥ π(P) + π(Q): the direction that the proof of Theorem 3.1 uses."""
    for p, q, e, pq, qp in crossings(system, budget):
        if pq is None or qp is None:
            return Finding(WEAK_CONSERVATION, None, "it has no meaning without the crossing axiom")
        if pq.pi + qp.pi < p.pi + q.pi:
            detail = (
                f"{p} and {q} ask for {as_fraction(p.pi + q.pi)} together, but crossed over at {e} they "
                f"become {pq} and {qp}, which ask for only {as_fraction(pq.pi + qp.pi)}"
            )
            return Finding(WEAK_CONSERVATION, False, detail, (p, q, pq, qp), (e,))
    return Finding(WEAK_CONSERVATION, True, "tested wherever two members meet")


def crossings(system: Listed, budget: Budget) -> Iterator[Crossing]:
    by_requirement = [(system.mask(p.elements), p) for p in sorted(system.sets, key=lambda p: -p.pi)]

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
