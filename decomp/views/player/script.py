"""The data that the player gets once and then only paints.

Numbers, members and sets are stored once each and referred to by position. A state lists only the
elements whose ρ̄ changed since the state before it.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from decomp.exact import ONE, ZERO, Vector, as_decimal, as_fraction
from decomp.formats.shapes import Json
from decomp.instance import Instance
from decomp.methods.lemma1 import Piece
from decomp.systems.base import Member
from decomp.views.player.scene import Row, Scene
from decomp.views.player.words import Element, Part, Verbatim, Words

#: A system with at most this many members has all of them in the table, in every frame.
MOST_LISTED = 40
#: A fraction that is longer than this is shown as a decimal, with its exact value on hover: in a
#: sentence, and in a table or a picture.
LONGEST_FRACTION = 13
LONGEST_IN_TABLE = 6


@dataclass(frozen=True)
class Limit:
    """One of the terms whose minimum is the step size. A ``value`` in words stands for ∞ or a bound."""

    value: Fraction | Words
    note: Words
    binds: bool


@dataclass(frozen=True)
class Listing:
    """Pseudocode, and the headings of its limits on the step size."""

    title: str
    lines: tuple[str, ...]
    limits: tuple[str, ...]


class Script:
    def __init__(self, instance: Instance) -> None:
        self.instance, self.system = instance, instance.system
        self.listed = self.system.listing(MOST_LISTED)
        self._numbers: dict[Fraction, int] = {}
        self._members: dict[tuple[Member, str], int] = {}
        self._sets: dict[frozenset[str], int] = {}
        self._listings: dict[Listing, int] = {}
        self._rho: Vector = {}
        self._states: list[Json] = []
        self._strips: list[Json] = []
        self._mixture: list[Json] = []
        #: False where π̄ is the true remainder of each requirement, and dominance plays no part.
        self.lowers_all = True
        self._frames: list[Json] = []
        for p in self.listed or ():
            self._member(p)

    def state(self, rho: Vector, rows: Iterable[Row], tight: Iterable[str], start: int | None = None) -> int:
        """``start`` is the state against which the bars are drawn; by default this one."""
        changes = [[self.system.index[e], self._number(v)] for e, v in rho.items() if self._rho.get(e) != v]
        self._rho = rho
        self._states.append(
            {
                "changes": changes,
                "start": len(self._states) if start is None else start,
                "rows": [self._row(row) for row in rows],
                "tight": self._set(tight),
            }
        )
        return len(self._states) - 1

    def show(self, scene: Scene, start: int | None = None) -> int:
        tight = scene.tight_elements if scene.state.largest_requirement > 0 else ()
        return self.state(scene.state.rho, scene.rows, tight, start)

    def strip(self, pieces: Sequence[Piece], title: str = "Lottery z") -> int:
        rows, left = [], ZERO
        for piece in pieces:
            rows.append(
                {
                    "set": self._set(piece.set),
                    "added": self._set(piece.added),
                    "p": self._number(piece.p),
                    "left": float(left),
                    "rest": self._number(ONE - left - piece.p),
                }
            )
            left += piece.p
        self._strips.append({"title": title, "pieces": rows})
        return len(self._strips) - 1

    def begin_part(self, name: str, weight: Fraction, point: Vector) -> None:
        """The frames from here to ``end_part`` belong to one extreme point of a mixture."""
        left = self._mixture[-1]["right"] if self._mixture else 0.0
        support = self._set(e for e, value in point.items() if value)
        span = {"left": left, "right": left + float(weight), "first": len(self._frames)}
        self._mixture.append({"name": name, "p": self._number(weight), "set": support, **span})

    def end_part(self) -> None:
        self._mixture[-1]["last"] = len(self._frames) - 1

    def frame(
        self,
        chapter: str,
        phase: str,
        text: Words,
        *,
        state: int,
        listing: Listing,
        lines: Sequence[int],
        strip: tuple[int, int],
        chosen: Iterable[str] = (),
        added: Iterable[str] = (),
        limits: Sequence[Limit] = (),
        violated: Member | None = None,
        tone: str = "",
    ) -> None:
        """``strip`` names a strip and says how many of its pieces are there so far."""
        self._frames.append(
            {
                "chapter": chapter,
                "phase": phase,
                "text": self._words(text),
                "state": state,
                "listing": self._listings.setdefault(listing, len(self._listings)),
                "lines": list(lines),
                "strip": list(strip),
                "chosen": self._set(chosen),
                "added": self._set(added),
                "limits": [self._limit(limit) for limit in limits],
                "violated": None if violated is None else self._member(violated),
                "tone": tone,
            }
        )

    def named_members(self) -> dict[str, Member]:
        """A member without a name is numbered by its first appearance."""
        return {name or f"P{i}": p for i, (p, name) in enumerate(self._members, 1)}

    def as_json(self) -> Json:
        index = self.system.index
        members = [
            {
                "name": name,
                "elements": [index[e] for e in p.elements],
                "pi": self._number(p.pi),
                "nodes": list(p.nodes),
            }
            for name, p in self.named_members().items()
        ]
        return {
            "noun": self.system.noun,
            "listed": self.listed is not None,
            "elements": list(self.system.elements),
            "members": members,
            "sets": [sorted(index[e] for e in chosen) for chosen in self._sets],
            "listings": [vars(listing) for listing in self._listings],
            "states": self._states,
            "strips": self._strips,
            "mixture": self._mixture,
            "lowersAll": self.lowers_all,
            "frames": self._frames,
            "one": self._number(ONE),
            "numbers": [_number_json(value) for value in self._numbers],
        }

    def _number(self, value: Fraction) -> int:
        return self._numbers.setdefault(value, len(self._numbers))

    def _member(self, p: Member) -> int:
        return self._members.setdefault((p, p.name), len(self._members))

    def _set(self, elements: Iterable[str]) -> int:
        return self._sets.setdefault(frozenset(elements), len(self._sets))

    def _row(self, row: Row) -> Json:
        slack = row.load - row.pi
        return {
            "member": self._member(row.member),
            "pi": self._number(row.pi),
            "load": self._number(row.load),
            "slack": self._number(slack),
            "mark": "violated" if slack < 0 else "" if slack or row.idle else "tight",
            "done": row.pi <= 0,
            "badge": row.badge,
            "dominator": None if row.dominator is None else self._member(row.dominator),
            "hit": self._number(row.hit),
            "owed": self._number(max(ZERO, row.member.pi - row.hit)),
        }

    def _limit(self, limit: Limit) -> Json:
        value = limit.value if isinstance(limit.value, list) else [limit.value]
        return {"value": self._words(value), "note": self._words(limit.note), "binds": limit.binds}

    def _words(self, words: Iterable[Part]) -> list[str | Json]:
        return [self._part(part) for part in words]

    def _part(self, part: Part) -> str | Json:
        match part:
            case Fraction():
                return {"number": self._number(part)}
            case Element(name):
                return {"element": self.system.index[name]}
            case Member():
                return {"member": self._member(part)}
            case Verbatim(text):
                return {"text": text}
        return part


def _number_json(value: Fraction) -> Json:
    exact, decimal = (text.replace("-", "−") for text in (as_fraction(value), as_decimal(value)))
    return {
        "exact": exact,
        "decimal": decimal,
        "fraction": exact if len(exact) <= LONGEST_FRACTION else decimal,
        "narrow": exact if len(exact) <= LONGEST_IN_TABLE else decimal,
        "size": float(max(-ONE, min(ONE, value))),  # It only sets the length of a bar.
        "zero": not value,
    }
