"""The tables of a trace, in which each number, member, set and form of a sentence stands once."""

from collections.abc import Iterable
from fractions import Fraction

from decomp.core.bits import bits
from decomp.core.roster import Roster, turning_at
from decomp.core.system import Member, System
from decomp.views.player.data import Sentence, Word
from decomp.views.player.words import Element, Part, Verbatim


class Store:
    def __init__(self, system: System) -> None:
        self.system = system
        self._numbers: list[Fraction] = []
        #: By numerator and denominator, which are hashed far sooner than a fraction.
        self._places: dict[tuple[int, int], int] = {}
        self._members: dict[tuple[Member, str], int] = {}
        #: By bit mask; and for each use of a set, the mask of the latest.
        self._sets, self._latest = {0: 0}, dict[str, int]()
        self._differences: list[list[int]] = [[0]]
        self._forms: dict[tuple[str | Verbatim | type, ...], int] = {}
        self._templates: list[list[Word]] = []

    def named_members(self) -> dict[str, Member]:
        """A member without a name is called by its family, or else numbered by its first appearance."""
        return {name or self.system.name_for(p) or f"P{i}": p for i, (p, name) in enumerate(self._members, 1)}

    def number(self, value: Fraction) -> int:
        place = self._places.setdefault(value.as_integer_ratio(), len(self._numbers))
        if place == len(self._numbers):
            self._numbers.append(value)
        return place

    def member(self, p: Member) -> int:
        return self._members.setdefault((p, p.name), len(self._members))

    def set(self, elements: Iterable[str], use: str) -> int:
        mask = self.system.mask(elements)
        if mask not in self._sets:
            base = min(0, self._latest.get(use, 0), key=lambda known: (known ^ mask).bit_count())
            self._sets[mask] = len(self._differences)
            self._differences.append([self._sets[base], *bits(base ^ mask)])
        self._latest[use] = mask or self._latest.get(use, 0)
        return self._sets[mask]

    def sets_along(self, roster: Roster) -> range:
        """Those of its pieces, without writing any of them out."""
        changing = turning_at(roster.turns, self.system.ground)
        first = len(self._differences)
        for i, point in enumerate(roster.borders[:-1]):
            self._differences.append([i and first + i - 1, *changing[point]])
        return range(first, len(self._differences))

    def words(self, words: Iterable[Part]) -> list[Word]:
        return [self._word(part) for part in words]

    def sentence(self, words: Iterable[Part]) -> Sentence:
        """For words of which there may be thousands that differ only in their numbers and names."""
        form: list[str | Verbatim | type] = []
        values = []
        for part in words:
            if isinstance(part, str | Verbatim):
                form.append(part)
            else:
                form.append(type(part))
                values.append(self._position(part))
        key = tuple(form)
        if key not in self._forms:
            self._forms[key] = len(self._templates)
            self._templates.append([_slot(x) if isinstance(x, type) else self._word(x) for x in form])
        return [self._forms[key], *values]

    def _position(self, part: Fraction | Element | Member) -> int:
        if isinstance(part, Element):
            return self.system.index[part.name]
        return self.member(part) if isinstance(part, Member) else self.number(part)

    def _word(self, part: Part) -> Word:
        if isinstance(part, Verbatim):
            return {"text": part.text}
        return part if isinstance(part, str) else {_kind(type(part)): self._position(part)}


def _kind(part: type) -> str:
    return "element" if part is Element else "member" if issubclass(part, Member) else "number"


def _slot(part: type) -> Word:
    return {"slot": _kind(part)}
