"""Is this lottery a feasible decomposition?"""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from math import ceil, floor

from decomp.core.budget import Budget
from decomp.core.check import Refuted, count, require
from decomp.core.exact import ONE, ZERO, as_fraction, total
from decomp.core.instance import Instance
from decomp.core.listed import all_members
from decomp.core.lottery import Piece, Stretched
from decomp.core.roster import Roster
from decomp.core.system import Member, braces
from decomp.core.trace import Run

#: Up to this many members are checked one by one, even where a faster proof exists.
ONE_BY_ONE = 200


def check_lottery(
    instance: Instance, strip: Sequence[Piece], budget: Budget, runs: Sequence[Run] = ()
) -> list[str]:
    """Raise Refuted or OutOfBudget, or return what was checked. ``runs`` made the lottery, if any did."""
    roster = Roster.of(strip)
    return [
        *_check_marginals(instance, strip, roster),
        _check_requirements(instance, strip, roster, runs, budget),
    ]


def check_stretched(
    instance: Instance, strip: Sequence[Piece], blocks: Sequence[Stretched], budget: Budget
) -> list[str]:
    """The same for a lottery that begins with these pieces of another, each stretched to its length.

    Within that length each element of a piece is drawn as often as the piece was. So each member is hit as
    often as under the other lottery, which is checked in its place.
    """
    roster, start = Roster.of(strip), ZERO
    statements = _check_marginals(instance, strip, roster)
    for block in budget.each(blocks):
        end, chosen, p = start + block.length, block.piece.set, block.piece.p
        fits = 0 < p <= block.length and end <= 1
        if not fits or any(_drawn_between(roster, e, start, end) < p for e in chosen):
            raise Refuted(f"{braces(sorted(chosen))} is not stretched as the result says")
        start = end
    before = [block.piece for block in blocks]
    if rest := 1 - total(piece.p for piece in before):
        before.append(Piece(frozenset(), rest))
    met = _check_requirements(instance, before, Roster.of(before), (), budget)
    return [*statements, f"it stretches a lottery in which {met}"]


def _drawn_between(roster: Roster, e: str, start: Fraction, end: Fraction) -> Fraction:
    first, last = floor(start * roster.scale), ceil(end * roster.scale)
    near = ((left, right) for left, right in roster.stretches(e) if left < last and right > first)
    return total(
        min(end, Fraction(right, roster.scale)) - max(start, Fraction(left, roster.scale))
        for left, right in near
    )


def _check_marginals(instance: Instance, strip: Sequence[Piece], roster: Roster) -> list[str]:
    foreign = sorted(roster.turns.keys() - instance.rho.keys())
    require(not foreign, f"{braces(foreign)} does not belong to the ground set")
    for i, (left, right) in enumerate(pairwise(roster.borders)):
        if right <= left:
            raise Refuted(f"the probability of {braces(sorted(strip[i].set))} is not positive")
    mass = Fraction(roster.borders[-1], roster.scale)
    require(mass == ONE, f"the probabilities sum to {as_fraction(mass)}, not to 1")
    for e, wanted in instance.rho.items():
        if (have := roster.marginal(e)) != wanted:
            raise Refuted(f"{e} is drawn with probability {as_fraction(have)}, not {as_fraction(wanted)}")
    return [
        "the probabilities are positive and sum to 1",
        f"the marginals equal ρ on {count(len(instance.rho), 'element')}",
    ]


def check_loads(instance: Instance, strip: Sequence[Piece], budget: Budget) -> list[str]:
    """What an assignment asks beyond a feasible lottery. Raises as ``check_lottery`` does."""
    if not instance.system.has_loads:
        return []
    members, roster = list(instance.system.members()), Roster.of(strip)
    for p in budget.each(members):
        load, changes = p.load(instance.rho), Counter({0: 0})
        for e in p.elements:
            for start, end in roster.stretches(e):
                changes[start] += 1
                changes[end] -= 1
        counts = set(accumulate(changes[point] for point in sorted(changes) if point < roster.scale))
        if wrong := counts - {floor(load), ceil(load)}:
            raise Refuted(f"a draw has {max(wrong)} of {p}, whose load is {as_fraction(load)}")
    return [f"every draw keeps the loads of {count(len(members), 'set')}"]


def _check_requirements(
    instance: Instance, strip: Sequence[Piece], roster: Roster, runs: Sequence[Run], budget: Budget
) -> str:
    """One by one, unless there are many members and the family has a quicker argument."""
    system = instance.system
    members = all_members(system, ONE_BY_ONE)
    if members is None and (covered := system.check_requirements(instance.rho, strip, runs, budget)):
        return covered
    if not members and system.largest_requirement <= 0:
        return f"no {system.noun} asks for anything"
    tested = require_hit(members or system.members(), roster, budget)
    require(tested, f"{system.most_demanding} asks for something, but the system lists no {system.noun}")
    return f"the requirement is met on {count(tested, system.noun)}, one by one"


def require_hit(members: Iterable[Member], roster: Roster, budget: Budget) -> int:
    """Returns how many members were tested."""
    tested = 0
    for p in members:
        budget.check()
        if (hit := roster.hit(p.elements)) < p.pi:
            raise Refuted(f"{p} is hit with probability {as_fraction(hit)}, less than {as_fraction(p.pi)}")
        tested += 1
    return tested
