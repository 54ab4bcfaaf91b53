"""Committees (Appendix 0.A.3): a lottery over committees of exactly k that gives each group its chance."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from decomp.checks.lottery import check_lottery
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.check import Check, count, require
from decomp.core.errors import InputError, Problem
from decomp.core.exact import ONE, ZERO, Vector, as_fraction, total
from decomp.core.instance import Instance
from decomp.core.listed import Listed
from decomp.core.lottery import Piece, merged
from decomp.core.result import Result, Status
from decomp.core.roster import Roster
from decomp.core.system import Member
from decomp.documents.names import Names, listed
from decomp.documents.records import VERSION, Document, SetEntry, SetsDocument
from decomp.families import build, family_of
from decomp.formats.candidates import Pool
from decomp.formats.offers import SNAP, Doubt
from decomp.formats.sums import near_phrase, nearly
from decomp.methods.exchange import by_exchange
from decomp.methods.fixed_size import by_generation, by_rounding, by_theorem, systematic
from decomp.solving.plan import plans
from decomp.solving.solver import HYPOTHESIS_SECONDS, follow_plans
from decomp.structure.survey import Survey

#: The ways to a lottery over committees, in a sentence after "by".
COMMITTEE_METHODS = {
    "rounding": "rounding that keeps every group's share",
    "exchange": "exchanging members between committees",
    "generation": "column generation over committees",
    "transformation": "the transformation of Theorem 0.A.2",
}
#: In a larger pool, rounding takes too long to be tried where it may fail.
MOST_ROUNDED = 200


@dataclass(frozen=True)
class Committee:
    #: The candidates and groups as an ``explicit`` instance, with the requirements that were asked for.
    document: Document
    instance: Instance
    #: A checked lottery over committees, which meets ``fraction``·π.
    result: Result
    fraction: Fraction
    #: True if no lottery over committees meets a larger fraction.
    optimal: bool


def proportional(votes: Vector, k: int, notes: list[str]) -> dict[str, Fraction]:
    """k times each share of the votes. What is above one seat goes to the others, in proportion."""
    if (backed := sum(value > 0 for value in votes.values())) < k:
        raise InputError(Problem("size", f"there are {k} seats, and only {backed} candidates with votes"))
    sure: dict[str, None] = {}
    while True:
        others = total(value for e, value in votes.items() if e not in sure)
        rho = {
            e: ONE if e in sure else value and (k - len(sure)) * value / others for e, value in votes.items()
        }
        if not (above := [e for e in rho if rho[e] > 1]):
            break
        sure |= dict.fromkeys(above)
    if sure:
        notes.append(
            "Votes above one seat's share were capped and passed on to the others in proportion: "
            f"{listed(sure)}."
        )
    return rho


def pool_document(pool: Pool, k: int, notes: list[str]) -> Document:
    """No π is written, so each group asks for the most that is possible: min(1, ρ(P))."""
    names = Names()
    sets = [
        SetEntry(name=names.fresh(f"{criterion}: {value}"), elements=members)
        for criterion, groups in pool.criteria.items()
        for value, members in groups.items()
    ]
    rho = {e: as_fraction(value) for e, value in proportional(pool.votes, k, notes).items()}
    return SetsDocument(version=VERSION, kind="explicit", title=f"Committee of {k}", rho=rho, sets=sets)


def elect(document: Document, k: int, budget: Budget, *, theorem: bool = False) -> Committee:
    """With ``theorem``, use Theorem 0.A.2 even where something better is possible.

    Raises InputError, and with ``theorem`` OutOfBudget.
    """
    instance = build(document)
    system, rho = instance.system.listed, instance.rho
    if family_of(document).records != "sets" or system is None:
        raise InputError(Problem("kind", 'a committee needs a table of candidates, or the kind "explicit"'))
    if (found := nearly(list(rho), rho, ZERO)) and found.meant == k != total(rho.values()):
        words = (
            f"the marginals add up to {near_phrase(total(rho.values()))}, which looks like rounding; snapping"
        )
        raise InputError(Problem("size", Doubt(words, SNAP, then=f" makes it {k}")))
    if total(rho.values()) != k:
        raise InputError(
            Problem("size", f"the marginals add up to {as_fraction(total(rho.values()))}, not to {k}")
        )
    members = [p for p in system.distinct.values() if p.pi > 0]

    def checked(method: str, pieces: Sequence[Piece], *, optimal: bool) -> Committee:
        result, fraction = checked_committees(system, rho, k, method, pieces)
        return Committee(document, instance, result, fraction, optimal or fraction == 1)

    if theorem:
        if transformed := _by_theorem(instance, members, k, budget):
            return checked("transformation", transformed, optimal=False)
        cause = f"it needs at most {k} groups, and a lottery that meets π"
        raise InputError(Problem("method theorem", cause))
    # Each method leaves time for those after it.
    if pieces := _rounded(rho, members, budget.part(budget.left / 3)):
        return checked("rounding", pieces, optimal=True)
    best = checked("exchange", _exchanged(rho, members, k, budget.part(budget.left * 2 / 3)), optimal=False)
    if best.optimal:
        return best
    with suppress(OutOfBudget):
        return checked(
            "generation", by_generation(rho, members, k, budget.part(budget.left * 2 / 3))[1], optimal=True
        )
    with suppress(OutOfBudget):
        if transformed := _by_theorem(instance, members, k, budget):
            return max(best, checked("transformation", transformed, optimal=False), key=lambda c: c.fraction)
    return best


def checked_committees(
    system: Listed, rho: Vector, k: int, method: str, pieces: Sequence[Piece]
) -> tuple[Result, Fraction]:
    """The lottery, and the fraction of π that it meets. The time is linear in its size, and has no limit."""
    strip = tuple(Piece(chosen, p) for chosen, p in merged(pieces).items())
    roster = Roster.of(strip)
    fraction = min([ONE, *(roster.hit(p.elements) / p.pi for p in system.sets if p.pi > 0)])
    seats = count(k, "member")
    require(all(len(piece.set) == k for piece in strip), f"a committee does not have {seats}")
    lowered = Listed(system.elements, system.times(fraction).sets, "group")
    statements = [f"every committee has {seats}", *check_lottery(Instance(lowered, rho), strip, Budget())]
    if fraction < 1:
        statements[-1] += f", once π is lowered to {as_fraction(fraction)} of itself"
    return Result(Status.FEASIBLE, method, strip=strip, check=Check(True, tuple(statements))), fraction


def _rounded(rho: Vector, members: Sequence[Member], budget: Budget) -> list[Piece] | None:
    groups = [p.elements for p in members]
    if all(p.violation(rho) <= 0 for p in members) and (
        len(rho) <= MOST_ROUNDED or _are_two_criteria(groups)
    ):
        with suppress(OutOfBudget):
            return by_rounding(rho, groups, budget)
    return None


def _exchanged(rho: Vector, members: Sequence[Member], k: int, budget: Budget) -> list[Piece]:
    """Without time or room for any exchange, it is the lottery that they would begin with."""
    try:
        return by_exchange(rho, members, k, budget)
    except OutOfBudget:
        return list(systematic(rho))


def _are_two_criteria(groups: Sequence[Collection[str]]) -> bool:
    """Do they fall, in their order, into two families of disjoint groups?"""
    families: tuple[set[str], ...] = (set(), set())
    for group in groups:
        free = next((family for family in families if family.isdisjoint(group)), None)
        if free is None:
            return False
        free.update(group)
    return True


def _by_theorem(instance: Instance, members: Sequence[Member], k: int, budget: Budget) -> list[Piece] | None:
    if len(members) > k:
        return None
    survey = Survey(instance.system, budget, HYPOTHESIS_SECONDS)
    result = follow_plans(instance, survey, plans(survey), budget)
    if result.status is Status.UNKNOWN:
        raise OutOfBudget(result.reason)
    return by_theorem(instance.rho, members, k, result.strip, budget) if result.strip else None
