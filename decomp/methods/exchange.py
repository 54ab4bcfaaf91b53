"""Equally likely committees swap members, so that the groups' seats change and no one's chance does."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from decomp.core.budget import Budget

Counts = NDArray[np.int64]
#: A row for each candidate, with a 1 for each of their groups. Floats hold small integers exactly.
Memberships = NDArray[np.float32]

#: The cost of a seat that is more than one beyond a group's share, and of one that costs it a hit.
FAR, LOSS = 30, 900
#: The search stalls after so many tries that mend less than a hundredth of the faults. The first is for each
#: committee, or for each candidate if those are fewer.
PATIENCE, MOST_PATIENCE = 60, 16_000
#: A search for faults that cannot all be mended would creep on for long. This is for each committee.
MOST_TRIES = 100
#: A round takes at least as long as so many tries.
_TRIES_IN_A_ROUND = 8
_PAIRS_IN_A_ROUND, _MOST_OFFERED, _MOST_WANTED = 256, 12, 128


class Shares(NamedTuple):
    """For each group, its share of the seats rounded down and up, and the seats that lose it no hit."""

    low: Counts
    high: Counts
    fewest: Counts
    most: Counts

    def faults(self, seats: Counts) -> Counts:
        beyond = np.maximum(np.maximum(self.low - seats, seats - self.high), 0)
        lost = np.maximum(np.maximum(self.fewest - seats, seats - self.most), 0)
        return np.asarray(beyond + FAR * np.maximum(beyond - 1, 0) + LOSS * lost)


def shuffle(committees: Counts, random: np.random.Generator) -> None:
    """Again and again, two committees pool the members that they do not share, and draw lots for them."""
    count, size = committees.shape
    for _ in range(3 * count.bit_length()):
        pairs = random.permutation(count)[: count // 2 * 2].reshape(-1, 2)
        pooled = np.sort(committees[pairs].reshape(len(pairs), 2 * size), axis=1)
        lots, is_shared = random.random(pooled.shape), pooled[:, 1:] == pooled[:, :-1]
        lots[:, 1:][is_shared], lots[:, :-1][is_shared] = -1, 2
        committees[pairs] = np.take_along_axis(pooled, lots.argsort(axis=1), axis=1).reshape(-1, 2, size)


class Exchanges:
    """A local search, which promises nothing. It changes ``committees``, a row of candidates for each."""

    def __init__(
        self, committees: Counts, member_of: Memberships, shares: Shares, random: np.random.Generator
    ) -> None:
        self.committees, self.member_of, self.shares, self.random = committees, member_of, shares, random
        self.sits = np.zeros((len(committees), len(member_of)), np.bool_)
        np.put_along_axis(self.sits, committees, True, axis=1)
        self.seats = np.array([member_of[committee].sum(axis=0) for committee in committees], np.int64)
        self.faults = shares.faults(self.seats)

    def mend(self, least_fault: int, budget: Budget) -> None:
        """Work on the faults that cost at least so much, until they are gone or the search stalls."""
        patience = min(MOST_PATIENCE, PATIENCE * min(self.sits.shape))
        best, tries, last_try = np.inf, 0, 0
        while (grave := self.faults * (self.faults >= least_fault)).any():
            if grave.sum() < 0.99 * best:
                best, last_try = float(grave.sum()), min(tries, MOST_TRIES * len(grave)) + patience
            if tries >= last_try:
                return
            budget.check()
            givers, takers, groups = self._pairs(grave)
            self._exchange(givers, takers, groups)
            tries += max(len(givers), _TRIES_IN_A_ROUND)

    def _pairs(self, grave: Counts) -> tuple[Counts, Counts, Counts]:
        """Givers, takers, and the group of which each gives a member. No committee is in two pairs.

        A committee with a fault always has a partner, if the seats are within the shares on average.
        """
        faulty = self.random.permutation(np.flatnonzero(grave.any(axis=1)))
        ones = faulty[: min(_PAIRS_IN_A_ROUND, 1 + len(grave) // 3)]
        groups = (self.random.random(grave[ones].shape) * grave[ones]).argmax(axis=1)
        low, high, seats = self.shares.low[groups], self.shares.high[groups], self.seats[:, groups]
        lacks = self.seats[ones, groups] < low
        is_able = np.where(lacks, seats > low, seats < high)
        others = (self.random.random(is_able.shape, np.float32) * is_able).argmax(axis=0)
        is_first = np.zeros(2 * len(ones), np.bool_)
        is_first[np.unique(np.column_stack([ones, others]), return_index=True)[1]] = True
        kept = is_first.reshape(-1, 2).all(axis=1)
        return np.where(lacks, others, ones)[kept], np.where(lacks, ones, others)[kept], groups[kept]

    def _exchange(self, givers: Counts, takers: Counts, groups: Counts) -> None:
        """Each pair makes its best exchange, unless that adds faults. Moving one may open the way."""
        offered, can_give = self._movable(givers, takers, groups, 1, _MOST_OFFERED)
        wanted, can_return = self._movable(takers, givers, groups, 0, _MOST_WANTED)
        rows = self.member_of[self.committees[givers[:, None], offered]]
        columns = self.member_of[self.committees[takers[:, None], wanted]]
        there, back = self._change(givers, takers)[:, None], self._change(takers, givers)[:, None]
        # A group that both are in keeps its seats.
        changes = (rows * there).sum(axis=2)[:, :, None] + (back - rows * (there + back)) @ columns.mT
        changes[~(can_give[:, :, None] & can_return[:, None])] = np.inf
        changes = changes.reshape(len(givers), offered.shape[1] * wanted.shape[1])
        made = np.flatnonzero(changes.min(axis=1) <= 0)
        row, column = np.divmod(changes[made].argmin(axis=1), wanted.shape[1])
        giving, taking = (givers[made], offered[made, row]), (takers[made], wanted[made, column])
        given, returned = self.committees[giving], self.committees[taking]
        self._replace(*giving, returned)
        self._replace(*taking, given)

    def _movable(
        self, origins: Counts, targets: Counts, groups: Counts, membership: int, most: int
    ) -> tuple[Counts, NDArray[np.bool_]]:
        """Random places in each origin, and whether the one who sits there could go to the target."""
        people = self.committees[origins]
        fits = (self.member_of[people, groups[:, None]] == membership) & ~self.sits[targets[:, None], people]
        places = (self.random.random(people.shape) - fits).argsort(axis=1)[:, :most]
        return places, np.take_along_axis(fits, places, axis=1)

    def _change(self, origins: Counts, targets: Counts) -> Memberships:
        """For each group, how the faults change if one of its seats goes from the origin to the target."""
        after = self.shares.faults(self.seats[origins] - 1) + self.shares.faults(self.seats[targets] + 1)
        return (after - self.faults[origins] - self.faults[targets]).astype(np.float32)

    def _replace(self, committees: Counts, places: Counts, coming: Counts) -> None:
        going = self.committees[committees, places]
        self.committees[committees, places] = coming
        self.sits[committees, going], self.sits[committees, coming] = False, True
        self.seats[committees] += (self.member_of[coming] - self.member_of[going]).astype(np.int64)
        self.faults[committees] = self.shares.faults(self.seats[committees])
