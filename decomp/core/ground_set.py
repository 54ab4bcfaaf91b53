"""A ground set, and its subsets as bits."""

from collections.abc import Collection, Iterable, Iterator, Set
from typing import Any

import numpy as np
from numpy.typing import NDArray

from decomp.core.bits import bits

Flags = NDArray[np.bool_]

#: On a larger ground set, the sets of a run would fill the memory as tuples and frozensets.
MOST_PLAIN = 100


class Ground:
    def __init__(self, elements: Iterable[str]) -> None:
        self.elements = tuple(elements)
        self.index = {e: i for i, e in enumerate(self.elements)}
        #: The latest result of ``flagged`` with its flags. An iteration asks for them several times.
        self._latest: tuple[object, Flags] = (None, np.zeros(0, np.bool_))

    def holds(self, chosen: object) -> bool:
        """Is this a Subset whose bits are numbered as ours?"""
        return type(chosen) is Subset and (chosen.ground is self or chosen.ground.elements == self.elements)

    def mask(self, chosen: Iterable[str]) -> int:
        if type(chosen) is Subset and self.holds(chosen):
            return chosen.mask
        if len(self.elements) <= MOST_PLAIN:
            return sum(1 << self.index[e] for e in chosen)
        return _packed(self.flags(chosen))

    def flags(self, chosen: Iterable[str]) -> Flags:
        """The array is not to be changed."""
        latest, flags = self._latest
        if chosen is latest:
            return flags
        if type(chosen) is Subset and self.holds(chosen):
            packed = np.frombuffer(chosen.mask.to_bytes(len(self.elements) // 8 + 1, "little"), np.uint8)
            return np.unpackbits(packed, count=len(self.elements), bitorder="little").view(np.bool_)
        flags = np.zeros(len(self.elements), np.bool_)
        flags[[self.index[e] for e in chosen]] = True
        return flags

    def subset(self, mask: int) -> Set[str]:
        if len(self.elements) > MOST_PLAIN:
            return Subset(self, mask)
        return frozenset(self.elements[i] for i in bits(mask))

    def flagged(self, flags: Flags) -> Collection[str]:
        """In the order of the ground set."""
        chosen: Collection[str]
        if len(self.elements) > MOST_PLAIN:
            chosen = Subset(self, _packed(flags))
        else:
            chosen = tuple(map(self.elements.__getitem__, flags.nonzero()[0].tolist()))
        self._latest = chosen, flags
        return chosen


class Subset(Set[str]):
    """It equals the frozenset of its elements, and yields them in the order of the ground set."""

    __slots__ = ("_hashed", "ground", "mask")

    def __init__(self, ground: Ground, mask: int) -> None:
        self.ground, self.mask = ground, mask
        self._hashed: int | None = None

    @classmethod
    def _from_iterable(cls, elements: Iterable[Any]) -> frozenset[Any]:
        return frozenset(elements)

    def __len__(self) -> int:
        return self.mask.bit_count()

    def __contains__(self, e: object) -> bool:
        return e in self.ground.index and bool(self.mask >> self.ground.index[e] & 1)

    def __iter__(self) -> Iterator[str]:
        places = bits(self.mask) if len(self) < 20 else self.ground.flags(self).nonzero()[0].tolist()
        return map(self.ground.elements.__getitem__, places)

    def __eq__(self, other: object) -> bool:
        if type(other) is Subset and self.ground.holds(other):
            return self.mask == other.mask
        return super().__eq__(other)

    def __hash__(self) -> int:
        if self._hashed is None:
            self._hashed = hash(frozenset(self))
        return self._hashed

    def __reduce__(self) -> tuple[type[Subset], tuple[Ground, int]]:
        """A hash does not hold in another process."""
        return Subset, (self.ground, self.mask)

    def __repr__(self) -> str:
        return f"Subset({list(self)})"


def frozen(chosen: Iterable[str]) -> Set[str]:
    return chosen if type(chosen) is Subset else frozenset(chosen)


def differing(one: Set[str], other: Set[str]) -> Iterable[str]:
    """The elements that are in just one of the two."""
    if type(one) is Subset and one.ground.holds(other):
        return Subset(one.ground, one.mask ^ one.ground.mask(other))
    return frozenset(one) ^ frozenset(other)


def _packed(flags: Flags) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")
