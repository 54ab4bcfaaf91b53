"""Is this lottery a feasible decomposition?"""

from collections.abc import Iterable, Sequence

from decomp.budget import Budget
from decomp.checks.routes import guaranteed_cover, least_covered_path
from decomp.checks.supply import serves_every_node
from decomp.checks.verdict import Refuted, count, require
from decomp.exact import ONE, ZERO, as_fraction, common_denominator, scaled, total
from decomp.instance import Instance
from decomp.methods.lemma1 import Piece, hit_probability, marginals, merged
from decomp.systems.base import Member, System, bits, braces
from decomp.systems.cuts import Cuts
from decomp.systems.listed import Listed
from decomp.systems.paths import AffinePaths
from decomp.systems.subsets import AllSubsets

#: Up to this many members are checked one by one, even where a faster proof exists.
ONE_BY_ONE = 200


def check_lottery(
    instance: Instance, strip: Sequence[Piece], budget: Budget, known: Sequence[Member] = ()
) -> list[str]:
    """Raise Refuted, or return what was checked. ``known`` are members to check where not all can be."""
    for piece in strip:
        foreign = sorted(piece.set - instance.rho.keys())
        require(not foreign, f"{braces(foreign)} does not belong to the ground set")
        if piece.p <= 0:
            raise Refuted(f"the probability of {braces(sorted(piece.set))} is not positive")
    mass = total(piece.p for piece in strip)
    require(mass == ONE, f"the probabilities sum to {as_fraction(mass)}, not to 1")
    have = marginals(strip)
    for e, wanted in instance.rho.items():
        if have[e] != wanted:
            raise Refuted(f"{e} is drawn with probability {as_fraction(have[e])}, not {as_fraction(wanted)}")
    return [
        "the probabilities are positive and sum to 1",
        f"the marginals equal ρ on {count(len(instance.rho), 'element')}",
        _check_requirements(instance.system, strip, budget, known),
    ]


def _check_requirements(
    system: System, strip: Sequence[Piece], budget: Budget, known: Sequence[Member]
) -> str:
    members = system.sets if isinstance(system, Listed) else system.listing(ONE_BY_ONE)
    if members is not None:
        _require_hit(members, strip, budget)
        return f"the requirement is met on {count(len(members), system.noun)}, one by one"
    everywhere = f"the requirement is met on every {system.noun}"
    if isinstance(system, AffinePaths):
        if guaranteed_cover(system, strip, budget) < system.top:
            _require_hit([least_covered_path(system, strip, budget)], strip, budget)
        return f"{everywhere}, by a bound that covers all of them at once"
    if isinstance(system, AllSubsets):
        worst = system.maximiser(dict.fromkeys(system.elements, ZERO), merged(strip), budget)
        _require_hit([system.member(set(worst))], strip, budget)
        return f"{everywhere}, as it is on the worst one" + (
            f" if {system.promise}" if system.promise else ""
        )
    if isinstance(system, Cuts):
        if not serves_every_node(system, merged(strip)):
            _require_hit(system.members(), strip, budget)
        return f"{everywhere}, by a flow that covers all of them at once"
    _require_hit(set(known), strip, budget)
    return (
        f"the requirement is met on {count(len(set(known)), 'member')} of the greedy chains; the others were "
        f"not checked, and follow from Theorem 4.1 if {system.promise}"
    )


def _require_hit(members: Iterable[Member], strip: Sequence[Piece], budget: Budget) -> None:
    scale = common_denominator(piece.p for piece in strip)
    mass = [scaled(piece.p, scale) for piece in strip]
    drawn_in: dict[str, int] = {}
    for i, piece in enumerate(strip):
        for e in piece.set:
            drawn_in[e] = drawn_in.get(e, 0) | 1 << i
    for p in members:
        budget.check()
        hitting = 0
        for e in p.elements:
            hitting |= drawn_in.get(e, 0)
        if sum(mass[i] for i in bits(hitting)) < p.pi * scale:
            hit = as_fraction(hit_probability(strip, p.elements))
            raise Refuted(f"{p} is hit with probability {hit}, less than {as_fraction(p.pi)}")
