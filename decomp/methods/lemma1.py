"""Lemma 1: raise the marginals of a lottery to their targets without lowering any hit probability."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from decomp.exact import Vector, common_denominator, scaled


@dataclass(frozen=True)
class Piece:
    """A stretch of [0, 1], of length ``p``, on which the lottery draws ``set``."""

    set: frozenset[str]
    p: Fraction
    #: The elements of ``set`` that Lemma 1 put there.
    added: frozenset[str] = frozenset()


def lemma1(pieces: Iterable[Piece], rho: Vector) -> tuple[Piece, ...]:
    """Add each element that is short of ρ to pieces that lack it, from the right end on.

    Sets only grow, and each element cuts at most one piece in two.

    >>> half = Fraction(1, 2)
    >>> z = [Piece(frozenset("a"), half), Piece(frozenset(), half)]
    >>> [(sorted(piece.set), str(piece.p)) for piece in lemma1(z, {"a": half, "b": Fraction(1, 8)})]
    [(['a'], '1/2'), ([], '3/8'), (['b'], '1/8')]
    """
    strip = list(pieces)
    have = marginals(strip)
    for e, target in rho.items():
        missing = target - have[e]
        for i in reversed(range(len(strip))):
            if missing <= 0:
                break
            piece = strip[i]
            if e not in piece.set:
                moved = min(missing, piece.p)
                grown = Piece(piece.set | {e}, moved, piece.added | {e})
                strip[i : i + 1] = [grown] if moved == piece.p else [replace(piece, p=piece.p - moved), grown]
                missing -= moved
    return tuple(strip)


def marginals(pieces: Sequence[Piece]) -> defaultdict[str, Fraction]:
    scale = common_denominator(piece.p for piece in pieces)
    found: Counter[str] = Counter()
    for piece in pieces:
        mass = scaled(piece.p, scale)
        for e in piece.set:
            found[e] += mass
    return defaultdict(Fraction, {e: Fraction(mass, scale) for e, mass in found.items()})


def merged(pieces: Iterable[Piece]) -> dict[frozenset[str], Fraction]:
    """Each set once, with its whole probability, in the order of first appearance."""
    found: defaultdict[frozenset[str], Fraction] = defaultdict(Fraction)
    for piece in pieces:
        found[piece.set] += piece.p
    return dict(found)


def hit_probability(pieces: Iterable[Piece], elements: Iterable[str]) -> Fraction:
    inside = frozenset(elements)
    return sum((piece.p for piece in pieces if not piece.set.isdisjoint(inside)), Fraction(0))
