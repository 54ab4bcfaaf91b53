"""A lottery laid along [0, 1], piece by piece."""

from collections import defaultdict
from collections.abc import Iterable, Set
from dataclasses import dataclass
from fractions import Fraction

from decomp.core.budget import budget_in_force
from decomp.core.exact import total
from decomp.core.ground_set import Ground, Subset


@dataclass(frozen=True)
class Piece:
    """A stretch of [0, 1], of length ``p``, on which the lottery draws ``set``."""

    set: Set[str]
    p: Fraction
    #: The elements of ``set`` that Lemma 1 put there.
    added: Set[str] = frozenset()


@dataclass(frozen=True)
class Stretched:
    """A piece of one lottery, and the ``length`` of [0, 1] that another has in its place.

    Within that length, each element of the piece's set is drawn with at least the piece's probability.
    """

    piece: Piece
    length: Fraction


def merged(pieces: Iterable[Piece]) -> dict[Set[str], Fraction]:
    """Each set once, with its whole probability, in the order of first appearance."""
    found: defaultdict[Set[str], list[Fraction]] = defaultdict(list)
    # Bits are much quicker to look up than the elements that they stand for.
    by_bits: dict[tuple[Ground, int], Set[str]] = {}
    for piece in budget_in_force().each(pieces):
        chosen = piece.set
        if type(chosen) is Subset:
            chosen = by_bits.setdefault((chosen.ground, chosen.mask), chosen)
        found[chosen].append(piece.p)
    return {chosen: total(shares) if shares[1:] else shares[0] for chosen, shares in found.items()}


def hit_probability(pieces: Iterable[Piece], elements: Iterable[str]) -> Fraction:
    """For one set. For many, ``Roster.hit`` is quicker."""
    inside = frozenset(elements)
    return sum((piece.p for piece in pieces if not piece.set.isdisjoint(inside)), Fraction(0))
