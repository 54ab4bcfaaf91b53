"""Committees (Appendix 0.A.3): a lottery over committees of exactly k that gives each group its chance."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import ceil, floor

from decomp.checks.lottery import check_lottery
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.check import Check, count, require
from decomp.core.errors import InputError, Problem
from decomp.core.exact import ONE, ZERO, Vector, as_fraction, total
from decomp.core.instance import Instance
from decomp.core.listed import Listed
from decomp.core.lottery import Piece, merged
from decomp.core.preference import EVEN, FEWEST, SPREAD, Preference
from decomp.core.result import Result, Status
from decomp.core.roster import Roster
from decomp.core.system import Member
from decomp.documents.names import Names, listed
from decomp.documents.records import VERSION, Document, SetEntry, SetsDocument
from decomp.families import build, family_of
from decomp.formats.candidates import Pool
from decomp.formats.offers import SNAP, Doubt
from decomp.formats.sums import near_phrase, nearly
from decomp.lab.fewest_sets.support import least_by_sums
from decomp.methods.dealing import by_dealing
from decomp.methods.fixed_size import by_generation, by_rounding, by_theorem
from decomp.methods.limited_sets import Limit, lottery_within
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
#: In a larger pool, it is not decided whether the groups could be closer to their shares.
MOST_DECIDED = 24
#: In a pool of up to so many, rounding is also tried in the hope of fewer committees.
MOST_ROUNDED = 200
_DEALT = "the committees were dealt at random, and then exchanged members for the groups' sake"
_NOT_DEALT = "the groups left no room to deal the committees at random"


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
    #: It is proved that every lottery with this fraction goes so many seats beyond some group's share.
    unavoidable: int = 0

    @cached_property
    def seats(self) -> list[tuple[int, int]]:
        """For each group, the fewest and the most that it has in any committee."""
        system = self.instance.system
        committees = list(map(system.mask, self.result.lottery))
        groups = (system.mask(p.elements) for p in system.members())
        counts = ({(group & committee).bit_count() for committee in committees} for group in groups)
        return [(min(found), max(found)) for found in counts]

    @cached_property
    def shares(self) -> list[Fraction]:
        """For each group, its seats on average."""
        return [p.load(self.instance.rho) for p in self.instance.system.members()]

    @property
    def beyond(self) -> int:
        """The most seats by which a committee misses a group's share, once that is rounded down or up."""
        pairs = zip(self.shares, self.seats, strict=True)
        return max((max(floor(share) - low, high - ceil(share)) for share, (low, high) in pairs), default=0)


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


def elect(
    document: Document, k: int, budget: Budget, *, theorem: bool = False, prefer: str = SPREAD, seed: int = 0
) -> Committee:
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
    election = _Election(document, instance, system, k, budget)
    if not theorem:
        return election.preferring(prefer, seed)
    if transformed := election.transformed():
        return transformed
    cause = f"it needs at most {k} groups, and a lottery that meets π"
    raise InputError(Problem("method theorem", cause))


@dataclass(frozen=True)
class _Election:
    """Each method leaves time for those after it."""

    document: Document
    instance: Instance
    system: Listed
    k: int
    budget: Budget

    def preferring(self, prefer: str, seed: int) -> Committee:
        """No loss comes first, then the groups' shares, and only then what is preferred."""
        rho, groups = self.instance.rho, [p.elements for p in self.system.sets]
        pieces, stopped = by_dealing(rho, groups, seed, self._part(2 / 3), few=prefer == FEWEST)
        found = dealt = self._checked("exchange", pieces)
        is_small_wish = prefer == FEWEST and len(rho) <= MOST_ROUNDED
        if is_small_wish or (found.beyond and _are_two_criteria(groups)):
            with suppress(OutOfBudget):
                if rounded := by_rounding(rho, groups, self._part(1 / 2)):
                    found = min(found, self._checked("rounding", rounded), key=_distance)
        if not found.optimal:
            found = self._with_least_loss(found)
        if found.beyond and len(rho) <= MOST_DECIDED:
            found = self._closest(found)
        if prefer == FEWEST:
            preference = _fewest(found, stopped)
        else:
            covered = _DEALT if found.result is dealt.result else _NOT_DEALT
            preference = Preference(SPREAD, False, covered, stopped, seed)
        if prefer == EVEN:
            preference = replace(preference, name=EVEN, proved=True, covered="all committees have one size")
        method = "rounding" if found.optimal and not found.beyond else found.result.method
        return replace(found, result=replace(found.result, method=method, preference=preference))

    def transformed(self) -> Committee | None:
        if len(members := self._members) > self.k:
            return None
        survey = Survey(self.system, self.budget, HYPOTHESIS_SECONDS)
        result = follow_plans(self.instance, survey, plans(survey), self.budget)
        if result.status is Status.UNKNOWN:
            raise OutOfBudget(result.reason)
        if not result.strip:
            return None
        pieces = by_theorem(self.instance.rho, members, self.k, result.strip, self.budget)
        return self._checked("transformation", pieces)

    def _with_least_loss(self, found: Committee) -> Committee:
        with suppress(OutOfBudget):
            best, pieces = by_generation(self.instance.rho, self._members, self.k, self._part(2 / 3))
            if best > found.fraction:
                return replace(self._checked("generation", pieces), optimal=True)
            return replace(found, result=replace(found.result, method="generation"), optimal=True)
        with suppress(OutOfBudget):
            if transformed := self.transformed():
                return max(found, transformed, key=lambda committee: committee.fraction)
        return found

    def _closest(self, found: Committee) -> Committee:
        """An exact search for a lottery that loses no more, and stays closer to the shares."""
        lowered, budget = self.system.times(found.fraction), self._part(1 / 4)
        shares = list(zip(self.system.sets, found.shares, strict=True))
        with suppress(OutOfBudget):
            for spare in range(found.beyond):
                budget.report("Looking for committees that are closer to the shares")
                limits = [Limit(p.elements, floor(share) - spare, ceil(share) + spare) for p, share in shares]
                if pieces := lottery_within(lowered, self.instance.rho, (self.k, self.k), budget, limits):
                    closer = self._checked("generation", pieces)
                    return replace(closer, optimal=found.optimal or closer.optimal, unavoidable=spare)
                found = replace(found, unavoidable=spare + 1)
        return found

    @property
    def _members(self) -> list[Member]:
        return [p for p in self.system.distinct.values() if p.pi > 0]

    def _part(self, share: float) -> Budget:
        return self.budget.part(self.budget.left * share)

    def _checked(self, method: str, pieces: Sequence[Piece]) -> Committee:
        """No group can have a seat more often than its share of the seats allows."""
        rho = self.instance.rho
        result, fraction = checked_committees(self.system, rho, self.k, method, pieces)
        most = min([ONE, *(p.load(rho) / p.pi for p in self._members)])
        return Committee(self.document, self.instance, result, fraction, fraction == most)


def _distance(found: Committee) -> tuple[int, int]:
    return found.beyond, len(found.result.lottery)


def _fewest(found: Committee, stopped: str) -> Preference:
    rho, size = found.instance.rho, min(found.result.sizes)
    sure, unsure = sum(value == 1 for value in rho.values()), sum(0 < value < 1 for value in rho.values())
    at_least, covered = least_by_sums(rho)
    if unsure and (by_seats := ceil(Fraction(unsure, size - sure))) > at_least:
        at_least, covered = by_seats, "fewer committees have too few seats for all who have a chance"
    return Preference(FEWEST, len(found.result.lottery) == at_least, covered, stopped, at_least=at_least)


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


def _are_two_criteria(groups: Sequence[Collection[str]]) -> bool:
    """Do they fall, in their order, into two families of disjoint groups?"""
    families: tuple[set[str], ...] = (set(), set())
    for group in groups:
        free = next((family for family in families if family.isdisjoint(group)), None)
        if free is None:
            return False
        free.update(group)
    return True
