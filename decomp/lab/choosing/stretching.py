"""Other lotteries from the days that one leaves free. They need no list of the members.

A piece is stretched over more days, among which its elements are shared out, each with its old probability.
A member that met the piece is then hit at least as often as before.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from decomp.core.budget import Budget, check_masks
from decomp.core.exact import ONE, ZERO, total
from decomp.core.instance import Instance
from decomp.core.lottery import Piece, Stretched
from decomp.core.roster import marginals

#: To be spread, [0, 1] is cut into about so many parts before the elements are put in.
PARTS = 200


@dataclass(eq=False)
class _Part:
    start: Fraction
    p: Fraction
    elements: set[str]


#: It puts an element into parts that lack it, with this probability in all.
type _Filler = Callable[[list[_Part], str, Fraction], None]


def stretched_evenly(
    instance: Instance, strip: Sequence[Piece], budget: Budget
) -> tuple[list[Piece], list[Stretched]]:
    """The largest pieces are stretched the most, and each element goes into the smallest sets."""
    core = _core(instance, strip, budget)
    blocks = _lengths(core, _least_size(core, budget))
    return _refilled(instance, blocks, 1, _into_smallest, budget), blocks


def stretched_at_random(
    instance: Instance, strip: Sequence[Piece], random: Random, budget: Budget
) -> tuple[list[Piece], list[Stretched]]:
    """All pieces are stretched alike, and each element goes into random sets."""

    def into_any(parts: list[_Part], e: str, amount: Fraction) -> None:
        random.shuffle(parts)
        parts += _put(parts, e, amount)

    core = _core(instance, strip, budget)
    used = total(piece.p for piece in core)
    blocks = [Stretched(piece, piece.p / used) for piece in core]
    return _refilled(instance, blocks, PARTS, into_any, budget), blocks


def _core(instance: Instance, strip: Sequence[Piece], budget: Budget) -> list[Piece]:
    """The pieces without what Lemma 1 added. Those that are then empty are free, and left out."""
    check_masks(len(strip), 64 * len(instance.elements))
    core: list[Piece] = []
    for piece in budget.each(strip):
        if needed := frozenset(piece.set) - frozenset(piece.added):
            before = core.pop().p if core and core[-1].set == needed else ZERO
            core.append(Piece(needed, before + piece.p))
    return core


def _length(piece: Piece, size: int) -> Fraction:
    """Over which its sets have at most this size."""
    return piece.p * max(ONE, Fraction(len(piece.set), size))


def _least_size(core: Sequence[Piece], budget: Budget) -> int:
    size = 1
    while total(_length(piece, size) for piece in budget.each(core)) > 1:
        size += 1
    return size


def _lengths(core: Sequence[Piece], size: int) -> list[Stretched]:
    """The days that this size leaves free bring some pieces down to one less."""
    free, blocks = 1 - total(_length(piece, size) for piece in core), []
    for piece in core:
        more = min(free, _length(piece, max(1, size - 1)) - _length(piece, size))
        blocks.append(Stretched(piece, _length(piece, size) + more))
        free -= more
    return blocks


def _refilled(
    instance: Instance, blocks: Sequence[Stretched], fineness: int, fill: _Filler, budget: Budget
) -> list[Piece]:
    parts, start = list[_Part](), ZERO
    rest = Stretched(Piece(frozenset(), ZERO), 1 - total(block.length for block in blocks))
    for block in (*blocks, rest) if rest.length else blocks:
        cuts = max(1, round(block.length * fineness))
        own = [_Part(start + block.length * i / cuts, block.length / cuts, set()) for i in range(cuts)]
        for e in budget.each(instance.system.ordered(block.piece.set)):
            fill(own, e, block.piece.p)
        parts, start = parts + own, start + block.length
    parts.sort(key=_size)
    have = marginals([block.piece for block in blocks])
    for e in budget.each(instance.elements):
        if missing := instance.rho[e] - have[e]:
            fill(parts, e, missing)
    return [Piece(frozenset(part.elements), part.p) for part in sorted(parts, key=lambda part: part.start)]


def _size(part: _Part) -> int:
    return len(part.elements)


def _into_smallest(parts: list[_Part], e: str, amount: Fraction) -> None:
    parts += _put(parts, e, amount)
    parts.sort(key=_size)


def _put(parts: Iterable[_Part], e: str, amount: Fraction) -> list[_Part]:
    """Into the first parts that lack it. Returns what is cut off the last one, if anything."""
    for part in parts:
        if not amount:
            break
        if e not in part.elements:
            part.elements.add(e)
            if part.p > amount:
                cut_off = _Part(part.start + amount, part.p - amount, part.elements - {e})
                part.p = amount
                return [cut_off]
            amount -= part.p
    return []
