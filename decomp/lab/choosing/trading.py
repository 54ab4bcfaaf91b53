"""Two sets of a lottery trade elements. No marginal changes, and no requirement is broken."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random

from decomp.core.bits import bits
from decomp.core.exact import common_denominator, scaled
from decomp.core.listed import Listed
from decomp.core.lottery import Piece
from decomp.core.roster import Roster

#: A search makes no more tries once they have looked at so many members and elements.
MOST_LOOKS = 5_000_000


class Trades:
    """Sets are bit masks, and probabilities integers over ``scale``."""

    def __init__(self, system: Listed, strip: Sequence[Piece], random: Random, finer: int = 1) -> None:
        """``finer`` divides the scale too."""
        self.system, self.random, self.looks = system, random, 0
        self.scale = common_denominator((piece.p for piece in strip), [Fraction(1, finer)])
        hit = Roster.of(strip).hit
        #: For each member, the probability that it could lose.
        self.spare = [int((hit(p.elements) - p.pi) * self.scale) for p in system.sets]
        self.holders: list[list[int]] = [[] for _ in system.elements]
        for j, mask in enumerate(system.masks):
            for i in bits(mask):
                self.holders[i].append(j)
        #: The lottery with which it begins.
        self.weights: dict[int, int] = {}
        for piece in strip:
            chosen = system.mask(piece.set)
            self.weights[chosen] = self.weights.get(chosen, 0) + scaled(piece.p, self.scale)

    def pieces(self) -> list[Piece]:
        return [
            Piece(frozenset(self.system.unmask(chosen)), Fraction(weight, self.scale))
            for chosen, weight in sorted(self.weights.items())
        ]

    def following(self, first: int, second: int, start: int, weight: int) -> int:
        """The elements that change sides if this one does, in this much probability of both sets.

        A member that would lose one of its two hits, and cannot spare it, gets an element back.
        """
        moved, waiting, masks = 1 << start, [start], self.system.masks
        for i in waiting:
            left, joined = (first, second) if first >> i & 1 else (second, first)
            self.looks += 10 + len(self.holders[i])
            for j in self.holders[i]:
                if self.spare[j] < weight and masks[j] & joined and not masks[j] & (left ^ moved):
                    waiting.append(self.random.choice(list(bits(masks[j] & joined))))
                    moved |= 1 << waiting[-1]
        return moved

    def trade(self, first: int, second: int, moved: int, weight: int) -> None:
        members = {j for i in bits(moved) for j in self.holders[i]}
        for chosen, change in (
            (first ^ moved, weight),
            (second ^ moved, weight),
            (first, -weight),
            (second, -weight),
        ):
            self.weights[chosen] = self.weights.get(chosen, 0) + change
            if not self.weights[chosen]:
                del self.weights[chosen]
            for j in members:
                self.spare[j] += change if self.system.masks[j] & chosen else 0
