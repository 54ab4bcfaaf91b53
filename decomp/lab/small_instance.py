"""A small listed instance as plain values, which are easy to vary, compare and send to a worker."""

from dataclasses import dataclass, field
from fractions import Fraction
from string import ascii_lowercase

from decomp.core.bits import bits
from decomp.core.exact import ONE, Vector
from decomp.core.listed import Listed, with_names
from decomp.core.system import Member
from decomp.documents.listing import listed_document
from decomp.documents.records import VERSION, SetsDocument
from decomp.lab.hunting.isomorphism import Masks, Structure


@dataclass(frozen=True)
class SmallInstance:
    elements: tuple[str, ...]
    sets: tuple[tuple[str, ...], ...]
    pi: tuple[Fraction, ...]
    #: In the order of ``elements``; empty while a hunt has not chosen them.
    marginals: tuple[Fraction, ...] = ()
    #: The positions of a lower and an upper set, closed under transitivity.
    order: tuple[tuple[int, int], ...] = ()
    #: Of the sets; empty if they are P1, P2, … A hunt seeds random numbers with the repr, which omits them.
    names: tuple[str, ...] = field(default=(), repr=False)

    @staticmethod
    def of(system: Listed, rho: Vector) -> SmallInstance:
        return SmallInstance(
            system.elements,
            tuple(p.elements for p in system.sets),
            tuple(p.pi for p in system.sets),
            tuple(rho[e] for e in system.elements),
            tuple((i, j) for i, mask in enumerate(system.order.above) for j in bits(mask) if i != j),
            tuple(p.name for p in with_names(system).sets),
        )

    @staticmethod
    def of_masks(size: int, masks: Masks) -> SmallInstance:
        """On the elements a, b, …, with π = 1."""
        elements = tuple(ascii_lowercase[:size])
        sets = tuple(tuple(elements[i] for i in bits(mask)) for mask in masks)
        return SmallInstance(elements, sets, (ONE,) * len(sets))

    @property
    def set_names(self) -> tuple[str, ...]:
        return self.names or tuple(f"P{i}" for i in range(1, len(self.sets) + 1))

    @property
    def structure(self) -> Structure:
        masks = (sum(1 << self.elements.index(e) for e in inside) for inside in self.sets)
        return Structure(tuple(masks), self.order)

    @property
    def rho(self) -> dict[str, Fraction]:
        return dict(zip(self.elements, self.marginals, strict=True))

    def system(self) -> Listed:
        members = map(Member, self.sets, self.pi, self.set_names, strict=True)
        return Listed(self.elements, members, order=self.order or None)

    def document(self, title: str, description: str) -> SetsDocument:
        listed = listed_document(self.system(), self.rho, title)
        return (
            SetsDocument(
                version=VERSION, kind="explicit", title=title, description=description, rho={}, sets=[]
            )
            | listed
        )
