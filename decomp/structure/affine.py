"""Is π = 1 − μ(P) for some μ ≥ 0? Decided by an exact linear program."""

from collections.abc import Sequence
from fractions import Fraction

from decomp.core.budget import Budget, check_masks, check_table
from decomp.core.exact import ONE, ZERO, as_fraction, common_denominator, total
from decomp.core.finding import Finding
from decomp.core.listed import Listed
from decomp.core.question import values_phrase
from decomp.core.system import Member
from decomp.optimise.simplex import Column, maximise

AFFINE = "π is affine (A)"
#: Members with their whole weights, by which a sum of their μ(P) that cannot be negative would have to be.
Conflict = list[tuple[Member, Fraction]]


def affine(system: Listed, budget: Budget) -> Finding:
    """Condition (A), by the simplex method with a row for each member.

    No member of a witness can be dropped. That takes one more program for each, on those members alone.
    """
    members = list(system.distinct.values())
    check_table(len(members), len(members) + len(system.elements))
    mu, conflict = _fit(members, budget)
    if not conflict:
        values = (
            f"{values_phrase('μ', {e: mu[e] for e in system.ordered(mu)})} and 0 elsewhere" if mu else "μ = 0"
        )
        return Finding(AFFINE, True, f"with {values}", mu=dict.fromkeys(system.elements, ZERO) | mu)
    conflict = _nested_pair(system, members, budget) or _minimal(conflict, budget)

    def side(sign: int) -> tuple[str, Fraction]:
        terms = [(p, sign * weight) for p, weight in conflict if sign * weight > 0]
        words = " + ".join(f"{'' if weight == 1 else f'{weight}·'}μ({p.name or p})" for p, weight in terms)
        return words or "0", total(weight * (1 - p.pi) for p, weight in terms)

    (larger, less), (smaller, more) = side(1), side(-1)
    detail = f"any μ ≥ 0 has {larger} ≥ {smaller}, but π makes that {as_fraction(less)} ≥ {as_fraction(more)}"
    return Finding(AFFINE, False, detail, tuple(p for p, _ in conflict))


def _fit(members: Sequence[Member], budget: Budget) -> tuple[dict[str, Fraction], Conflict]:
    """Raise μ as far as μ(P) ≤ 1 − π_P allows. If a gap stays, the prices say why it must."""
    wanted = [1 - p.pi for p in members]
    used = dict.fromkeys(e for p in members for e in p.elements)
    entries = {e: [ONE if e in p.elements else ZERO for p in members] for e in used}
    columns = [Column(e, total(column), column) for e, column in entries.items()]
    best = maximise(wanted, lambda prices: max(columns, key=lambda c: c.profit(prices), default=None), budget)
    if best.value == total(wanted):
        return dict(best.amounts), []
    scale = common_denominator(best.prices)
    return {}, [(p, (price - 1) * scale) for p, price in zip(members, best.prices, strict=True) if price != 1]


def _nested_pair(system: Listed, members: Sequence[Member], budget: Budget) -> Conflict:
    """The smallest witnesses: ∅ asks for less than 1, or a member for more than one inside it."""
    if (empty := system.member(())) and empty.pi < 1:
        return [(empty, -ONE)]
    check_masks(len(members), len(system.elements))
    masks = [(system.mask(p.elements), p) for p in sorted(members, key=lambda p: len(p.elements))]
    for outer, q in budget.each(masks):
        for inner, p in masks:
            if not inner & ~outer and p.pi < q.pi:
                return [(q, ONE), (p, -ONE)]
    return []


def _minimal(conflict: Conflict, budget: Budget) -> Conflict:
    """Drop each member in turn, the largest first, if the others conflict without it."""
    for dropped, _ in sorted(conflict, key=lambda term: -len(term[0].elements)):
        others = [p for p, _ in conflict if p is not dropped]
        if len(others) < len(conflict):
            conflict = _fit(others, budget)[1] or conflict
    return conflict
