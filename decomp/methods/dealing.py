"""A lottery over many committees, dealt out at random and then balanced.

Exchanges need equally likely committees. So the lottery is made of batches of those: each takes three
quarters of the probability that is left, and the last takes all. Chances that are simple need only one.
"""

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from math import ceil, floor
from random import Random
from typing import NamedTuple

import numpy as np

from decomp.core.budget import Budget, OutOfBudget, check_masks, check_table
from decomp.core.exact import ONE, Vector, common_denominator, scaled, total
from decomp.core.lottery import Piece
from decomp.methods.exchange import FAR, LOSS, Counts, Exchanges, Shares, shuffle
from decomp.methods.fixed_size import systematic
from decomp.optimise.highs import incidence_matrix, integer_program

#: The first batch has so many committees that two candidates meet in this many on average, if it may.
MEETINGS = 10
MOST_IN_A_BATCH = 1200
#: In a smaller batch, a committee may find no partner for an exchange.
FEWEST_IN_A_BATCH = 128


class Dealt(NamedTuple):
    pieces: list[Piece]
    #: Why the search did not come to its own end, if so. Only then does it depend on more than the seed.
    stopped: str = ""


class _Batch(NamedTuple):
    committees: int
    #: Of each of them.
    p: Fraction
    #: For each candidate, in how many they sit.
    counts: list[int]


def by_dealing(
    rho: Vector, groups: Sequence[Collection[str]], seed: int, budget: Budget, *, few: bool = False
) -> Dealt:
    """It aims at each group's share of the seats, rounded down or up. The marginals sum to a whole number.

    The order of the candidates and of the groups has no bearing. With ``few``, the first batch is small.
    """
    sure, people = frozenset(e for e in rho if rho[e] == 1), sorted(e for e in rho if 0 < rho[e] < 1)
    Random(f"{seed}").shuffle(people)
    chances = {e: rho[e] for e in people}
    dealt = Dealt(list(systematic(chances)) if total(chances.values()) <= 1 else [])
    if not dealt.pieces:
        try:
            dealt = _dealt(chances, sure, groups, few, np.random.default_rng(abs(seed)), budget)
        except OutOfBudget as reason:
            dealt = Dealt(list(systematic(chances)), str(reason))
    return dealt._replace(pieces=[Piece(sure.union(piece.set), piece.p) for piece in dealt.pieces])


def _dealt(
    chances: Vector,
    sure: frozenset[str],
    groups: Sequence[Collection[str]],
    few: bool,
    random: np.random.Generator,
    budget: Budget,
) -> Dealt:
    people, size = list(chances), int(total(chances.values()))
    check_table(len(people), len(groups))
    place = {e: i for i, e in enumerate(people)}
    kinds = sorted(
        {(tuple(sorted(place[e] for e in g if e in place)), sure.isdisjoint(g)) for g in budget.each(groups)}
    )
    rows = [list(row) for row, _ in kinds]
    loads = [total(chances[people[i]] for i in row) for row in budget.each(rows)]
    shares = _shares(loads, [can_be_missed for _, can_be_missed in kinds], size)
    member_of = np.ascontiguousarray(incidence_matrix(rows, len(people)).toarray().T, np.float32)
    pairs = Fraction(len(people) * (len(people) - 1), size * (size - 1))
    first = 1 if few else min(MOST_IN_A_BATCH, ceil(MEETINGS * pairs))
    batches = list(_batches(list(chances.values()), rows, shares, first, budget))
    check_masks(sum(batch.committees for batch in batches), len(people) + 64 * len(rows))
    searches = []
    for batch in budget.each(batches):
        committees = _laid_out(batch)
        shuffle(committees, random)
        searches.append(Exchanges(committees, member_of, shares, random))
    stopped = _balance(searches, budget)
    pieces = [
        Piece(frozenset(map(people.__getitem__, committee)), batch.p)
        for batch, search in zip(batches, searches, strict=True)
        for committee in search.committees.tolist()
    ]
    return Dealt(pieces, stopped)


def _shares(loads: Sequence[Fraction], can_be_missed: Sequence[bool], size: int) -> Shares:
    """A group loses no hit if it always has a seat, or else never two."""
    pairs = list(zip(loads, can_be_missed, strict=True))
    columns = (
        [floor(load) for load in loads],
        [ceil(load) for load in loads],
        [int(load >= 1 and needs_one) for load, needs_one in pairs],
        [1 if load <= 1 and needs_one else size for load, needs_one in pairs],
    )
    return Shares(*(np.array(column, np.int64) for column in columns))


def _balance(searches: Sequence[Exchanges], budget: Budget) -> str:
    """The gravest faults come first, in case the time runs out. Returns the reason if it does."""
    stages = [(least, search) for least in (LOSS, FAR, 1, FAR, LOSS) for search in searches]
    try:
        for i, (least_fault, search) in enumerate(stages):
            budget.report("Giving each group its share of each committee", i / len(stages))
            search.mend(least_fault, budget)
    except OutOfBudget as reason:
        return str(reason)
    return ""


def _laid_out(batch: _Batch) -> Counts:
    """Dealt round like cards, so that no committee gets a candidate twice."""
    cards = np.repeat(np.arange(len(batch.counts)), batch.counts)
    return cards.reshape(-1, batch.committees).T.copy()


def _batches(
    chances: Sequence[Fraction], rows: list[list[int]], shares: Shares, first: int, budget: Budget
) -> Iterator[_Batch]:
    """Probabilities are integers over ``scale``. In what is left, each group's share rounds as before."""
    scale, size = common_denominator(chances), int(total(chances))
    left, mass, wanted = [scaled(chance, scale) for chance in chances], scale, first
    # With fewer committees, there might be no whole numbers of seats that leave enough for everyone.
    needed = max(FEWEST_IN_A_BATCH, 3 * len(chances) // min(size, len(chances) - size))
    while mass > 2 * (committees := max(wanted, needed)):
        weight = 3 * mass // (4 * committees)
        counts = _counts(left, mass, committees, weight, rows, shares, budget)
        yield _Batch(committees, Fraction(weight, scale), counts)
        left = [value - weight * count for value, count in zip(left, counts, strict=True)]
        mass, wanted = mass - weight * committees, wanted // 4
    copies = max(1, wanted // mass)
    yield _Batch(mass * copies, ONE / (scale * copies), [value * copies for value in left])


def _counts(
    left: list[int],
    mass: int,
    committees: int,
    weight: int,
    rows: list[list[int]],
    shares: Shares,
    budget: Budget,
) -> list[int]:
    """In how many committees of the batch each one sits. HiGHS proposes it, as near the chances as it can."""

    def allowed(value: int, low: int, high: int) -> tuple[int, int]:
        """The seats in the batch after which both it and the rest have between ``low`` and ``high``."""
        least = committees * high - (mass * high - value) // weight
        most = committees * low + (value - mass * low) // weight
        return max(least, committees * low), min(most, committees * high)

    def nearest(value: int) -> tuple[int, int]:
        (least, most), even = allowed(value, 0, 1), Fraction(value * committees, mass)
        return max(least, floor(even)), min(most, ceil(even))

    seats = sum(left) * committees // mass
    loads = (sum(left[i] for i in row) for row in rows)
    limits = [(seats, seats), *map(allowed, loads, shares.low.tolist(), shares.high.tolist(), strict=True)]
    everyone, wide = list(range(len(left))), [allowed(value, 0, 1) for value in left]
    # The last attempt gives the groups up.
    for bounds, kept in ((list(map(nearest, left)), rows), (wide, rows), (wide, [])):
        matrix = incidence_matrix([everyone, *kept], len(left))
        row_limits = np.transpose(limits[: 1 + len(kept)])
        found = integer_program(np.zeros(len(left)), matrix, (*row_limits,), (*np.transpose(bounds),), budget)
        if found is not None:
            return [round(count) for count in found.tolist()]
    raise OutOfBudget("no whole numbers of seats were found for a batch of committees")
