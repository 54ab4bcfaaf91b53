"""A lottery told by element: the stretches of [0, 1) on which each is drawn.

A list of the sets can grow with the square of the input. The roster grows with how much neighbours differ.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, chain, islice, pairwise
from typing import NamedTuple, overload

from decomp.core.bits import bits
from decomp.core.budget import budget_in_force
from decomp.core.exact import common_denominator, scaled
from decomp.core.ground_set import Ground, Subset, differing
from decomp.core.lottery import Piece

#: For each element, the points at which it enters and leaves in turn, in rising order.
Turns = Mapping[str, Sequence[int]]
#: Up to so many pieces, a bit for each is the quickest way to unite stretches.
_MOST_MASKED = 5000
#: The machine words that a list of the sets may take: one for each name, and each set's bit mask.
MOST_LISTED_WORDS = 30_000_000


class Duty(NamedTuple):
    """From ``start`` to ``end`` the element is drawn for this purpose, whose meaning its family gives."""

    element: str
    purpose: str
    start: int
    end: int


@dataclass(frozen=True, eq=False)
class Roster(Sequence[Piece]):
    """Points are integers over ``scale``. As a sequence it gives its pieces, which are made on demand."""

    scale: int
    turns: Turns
    #: From left to right, where the pieces begin, and where the last one ends. All turns are among them.
    borders: Sequence[int]
    #: It numbers the elements of the pieces.
    ground: Ground
    #: The stretches that Lemma 1 added.
    added: Turns = field(default_factory=dict)
    #: Why the requirements are met, in the maker's words. A check may follow them, but trusts none.
    duties: Sequence[Duty] = ()

    @staticmethod
    def of(pieces: Sequence[Piece], *also: Iterable[Fraction]) -> Roster:
        """The scale is a denominator for the numbers in ``also`` too."""
        if isinstance(pieces, Roster):
            return pieces.refined(common_denominator([Fraction(1, pieces.scale)], *also)) if also else pieces
        scale = common_denominator((piece.p for piece in pieces), *also)
        borders = [0, *accumulate(scaled(piece.p, scale) for piece in pieces)]
        sets: list[Set[str]] = [frozenset(), *(piece.set for piece in pieces), frozenset()]
        turns: dict[str, list[int]] = {}
        for i, point in enumerate(budget_in_force().each(borders)):
            for e in differing(sets[i], sets[i + 1]):
                turns.setdefault(e, []).append(point)
        ground = sets[1].ground if isinstance(sets[1], Subset) else Ground(turns)
        return Roster(scale, turns, borders, ground)

    @staticmethod
    def cut_at_turns(scale: int, turns: Turns, ground: Ground, duties: Sequence[Duty] = ()) -> Roster:
        return Roster(scale, turns, sorted({0, scale, *chain(*turns.values())}), ground, duties=duties)

    def refined(self, scale: int) -> Roster:
        """The same over a multiple of the scale."""
        if (factor := scale // self.scale) == 1:
            return self
        turns, added = (
            {e: [point * factor for point in points] for e, points in rows.items()}
            for rows in (self.turns, self.added)
        )
        duties = [Duty(e, purpose, start * factor, end * factor) for e, purpose, start, end in self.duties]
        return Roster(scale, turns, [point * factor for point in self.borders], self.ground, added, duties)

    def stretches(self, e: str) -> Iterator[tuple[int, int]]:
        points = self.turns.get(e, ())
        return zip(points[::2], points[1::2], strict=True)

    def marginal(self, e: str) -> Fraction:
        points = self.turns.get(e, ())
        return Fraction(sum(points[1::2]) - sum(points[::2]), self.scale)

    def hit(self, elements: Iterable[str], pieces: int | None = None) -> Fraction:
        """The probability of the pieces that have one of the elements, among the first so many."""
        pieces = len(self) if pieces is None else min(pieces, len(self))
        if len(self) <= _MOST_MASKED:
            mask = 0
            for e in elements:
                mask |= self._masks[e] if e in self._masks else self._mask(e)
            mask &= (1 << pieces) - 1
            points = [self.borders[i] for i in bits(mask ^ mask << 1)]
            return Fraction(sum(points[1::2]) - sum(points[::2]), self.scale)
        covered, reached, limit = 0, 0, self.borders[pieces]
        for start, end in sorted(chain(*map(self.stretches, elements))):
            start, end = max(start, reached), min(end, limit)
            if start < end:
                covered, reached = covered + end - start, end
        return Fraction(covered, self.scale)

    def drawn_at(self, point: int) -> list[str]:
        return [e for e, points in self.turns.items() if bisect_right(points, point) % 2]

    @property
    def is_too_long_to_list(self) -> bool:
        place = self._places.__getitem__
        names = sum(sum(map(place, row[1::2])) - sum(map(place, row[::2])) for row in self.turns.values())
        return names + len(self) * len(self.ground.elements) // 64 > MOST_LISTED_WORDS

    def _mask(self, e: str) -> int:
        """A bit for each piece that has the element."""
        firsts = [1 << self._places[point] for point in self.turns.get(e, ())]
        self._masks[e] = sum(firsts[1::2]) - sum(firsts[::2])
        return self._masks[e]

    @cached_property
    def _masks(self) -> dict[str, int]:
        return {}

    @cached_property
    def _places(self) -> dict[int, int]:
        return {point: i for i, point in enumerate(self.borders)}

    def __len__(self) -> int:
        return len(self.borders) - 1

    def __iter__(self) -> Iterator[Piece]:
        sets = zip(pairwise(self.borders), self._sets(self.turns), self._sets(self.added), strict=False)
        for (left, right), drawn, added in budget_in_force().each(sets):
            yield Piece(drawn, Fraction(right - left, self.scale), added)

    def __reversed__(self) -> Iterator[Piece]:
        return reversed(tuple(self))

    @overload
    def __getitem__(self, at: int) -> Piece: ...

    @overload
    def __getitem__(self, at: slice) -> Sequence[Piece]: ...

    def __getitem__(self, at: int | slice) -> Piece | Sequence[Piece]:
        """It goes through all the pieces before."""
        return tuple(self)[at] if isinstance(at, slice) else next(islice(self, range(len(self))[at], None))

    def _sets(self, turns: Turns) -> Iterator[Set[str]]:
        changing = turning_at(turns, self.ground)
        mask = 0
        for point in self.borders:
            for i in changing.pop(point, ()):
                mask ^= 1 << i
            yield self.ground.subset(mask)


def turning_at(turns: Turns, ground: Ground) -> defaultdict[int, list[int]]:
    """For each point, the numbers of the elements that enter or leave there."""
    found = defaultdict[int, list[int]](list)
    for e, points in turns.items():
        for point in points:
            found[point].append(ground.index[e])
    return found


def turn(points: list[int], at: int) -> None:
    """Add a turn at the right end of a row. Two at one point undo each other."""
    if points and points[-1] == at:
        points.pop()
    else:
        points.append(at)


def turns_of(duties: Iterable[Duty]) -> dict[str, list[int]]:
    """The duties of each element have to come from left to right."""
    turns: dict[str, list[int]] = {}
    for e, _, start, end in duties:
        turn(turns.setdefault(e, []), start)
        turn(turns[e], end)
    return turns


def marginals(pieces: Sequence[Piece]) -> defaultdict[str, Fraction]:
    roster = Roster.of(pieces)
    return defaultdict(Fraction, {e: roster.marginal(e) for e in roster.turns})
