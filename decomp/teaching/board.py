"""What a lesson or an exercise shows, and what the learner can do there. ``web/board.js`` paints it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from decomp.core.exact import ONE, ZERO, as_fraction
from decomp.core.lottery import Piece
from decomp.core.system import Member, System, braces
from decomp.teaching.roster import Roster
from decomp.views.own_set import Marking, marking_data
from decomp.views.picture import Picture
from decomp.views.player.data import Word
from decomp.views.player.notes import Limit, Shown
from decomp.views.player.phrases import PHRASES
from decomp.views.player.words import Element, Part, Verbatim, Words
from decomp.views.still_pictures import Still

#: A graph draws so many members at once.
MOST_DRAWN = 3


@dataclass(frozen=True)
class Remark:
    #: "good", "bad" or "open".
    tone: str
    words: Words
    #: The witness to light up.
    member: Member | None = None
    elements: tuple[str, ...] = ()


@dataclass(frozen=True)
class Dial:
    """A slider over ``options``, or with ``buttons`` a button for each."""

    label: str
    options: Sequence[str]
    buttons: bool = False

    @staticmethod
    def of_shares(label: str, parts: int, least: int = 0) -> Dial:
        return Dial(label, [as_fraction(Fraction(k, parts)) for k in range(least, parts + 1)])


@dataclass(frozen=True)
class Line:
    """A row of the table. ``meter`` is a value and the mark that it should reach."""

    subject: Member | str
    cells: Sequence[Part | Words]
    mark: str = ""
    meter: tuple[Fraction, Fraction] | None = None


@dataclass(frozen=True)
class Action:
    name: str
    label: str
    primary: bool = False
    #: Why it cannot be used now, if so.
    why_not: str = ""


@dataclass(frozen=True)
class Card:
    """One of several small pictures, which take the place of the large one and its table."""

    title: str
    still: Still
    words: Words
    source: str


@dataclass
class Board:
    system: System
    picture: Picture
    #: The number shown at each element.
    values: Mapping[str, Fraction]
    columns: Sequence[str] = ()
    lines: Sequence[Line] = ()
    #: The rows of the picture, if that is a matrix. By default those of ``lines``.
    members: Sequence[Member] | None = None
    marks: Mapping[str, Iterable[str]] = field(default_factory=dict)
    #: The members that a graph draws as themselves. By default the violated ones, or else the tight ones.
    shown: Sequence[Shown] = ()
    #: The marginals of which ``values`` are what is left. By default nothing is used up.
    start: Mapping[str, Fraction] | None = None
    strips: Mapping[str, Sequence[Piece]] = field(default_factory=dict)
    #: With a roster, the table is shown only when it is asked for.
    roster: Roster | None = None
    #: What the picture shows now, in words.
    remark: Remark | None = None
    title: str = ""
    intro: str = ""
    dials: Sequence[Dial] = ()
    selectable: bool = False
    task: Words = field(default_factory=list)
    #: The label of the field for an answer, if there is one.
    asks: str = ""
    actions: Sequence[Action] = ()
    feedback: Remark | None = None
    #: How the learner's set fares under the three conditions.
    marking: Marking | None = None
    #: The limits on the ε of the learner's set.
    limits: Sequence[Limit] = ()
    cards: Sequence[Card] = ()
    tabs: Sequence[Action] = ()

    def as_json(self) -> dict[str, object]:
        index = self.system.index
        rows = [line.subject for line in self.lines if isinstance(line.subject, Member)]
        witnesses = [remark for remark in (self.feedback, self.remark) if remark]
        lit = next((remark for remark in witnesses if remark.member or remark.elements), Remark("", []))
        members, start = list(self.members or rows), self.start or self.values
        drawn = self._drawn(members, lit.member)
        marks = {
            "exhausted": [e for e, value in self.values.items() if not value],
            **self.marks,
            "violated": lit.member.elements if lit.member else lit.elements,
        }
        if drawn:
            marks = {**marks, "tight": (), "violated": () if lit.member else lit.elements}

        def line(row: Line) -> dict[str, object]:
            p = row.subject if isinstance(row.subject, Member) else None
            return {
                "name": p.name if p else row.subject,
                "elements": p and [index[e] for e in p.elements],
                "cells": [plain_words(cell if isinstance(cell, list) else [cell]) for cell in row.cells],
                "mark": "violated" if p and p == lit.member else row.mark,
                "meter": row.meter and [float(max(ZERO, min(ONE, value))) for value in row.meter],
                "short": bool(row.meter and row.meter[0] < row.meter[1]),
            }

        return {
            **{
                key: getattr(self, key)
                for key in ("picture", "title", "intro", "columns", "selectable", "asks")
            },
            **{key: [vars(item) for item in getattr(self, key)] for key in ("dials", "actions", "tabs")},
            "elements": list(index),
            "values": [_number(self.values[e]) for e in index],
            "weights": [float(start[e]) for e in index],
            "left": [float(self.values[e] / start[e]) if start[e] else 0.0 for e in index],
            "members": [{"name": p.name, "elements": [index[e] for e in p.elements]} for p in members],
            "drawn": drawn,
            "marks": {role: [index[e] for e in marked] for role, marked in marks.items()},
            "lines": list(map(line, self.lines)),
            "strips": [
                {"title": title, "pieces": self._pieces(pieces)} for title, pieces in self.strips.items()
            ],
            "roster": self.roster and self.roster.as_json(self.system),
            "task": plain_words(self.task),
            "remark": _remark(self.remark),
            "feedback": _remark(self.feedback),
            "marking": self.marking and marking_data(self.marking, plain_words),
            "limits": _limits(self.limits, self.feedback is not None and self.feedback.tone == "good"),
            "cards": [
                vars(card) | {"still": vars(card.still), "words": plain_words(card.words)}
                for card in self.cards
            ],
        }

    def _drawn(self, members: Sequence[Member], witness: Member | None) -> list[dict[str, object]]:
        """In a graph, members are drawn as themselves if they are few. A witness is drawn alone."""

        def marked(role: str) -> list[Shown]:
            subjects = [line.subject for line in self.lines if line.mark == role]
            return [Shown(p, role, []) for p in members if p in subjects and p.elements]

        if witness:
            shown = [Shown(p, "violated", []) for p in members if p == witness and p.elements]
        else:
            shown = marked("violated") or marked("tight")
            shown = list(self.shown) or (shown if len(shown) <= MOST_DRAWN else [])
        if self.picture["type"] != "graph":
            return []
        return [
            {
                "id": members.index(p),
                "name": p.name,
                "elements": [self.system.index[e] for e in p.elements],
                "nodes": p.nodes,
                "role": role,
                "note": "".join(map(str, note)),
            }
            for p, role, note in shown
        ]

    def _pieces(self, pieces: Sequence[Piece]) -> list[dict[str, object]]:
        return [
            {
                "name": braces(self.system.ordered(piece.set)),
                "p": _number(piece.p),
                "size": float(piece.p),
                "kind": "added" if piece.added else "drawn" if piece.set else "empty",
            }
            for piece in pieces
        ]


def _limits(limits: Sequence[Limit], found: bool) -> dict[str, object] | None:
    """For ``web/board/limits.js``."""
    if not limits:
        return None
    return {
        "epsilon": as_fraction(min(limit.value for limit in limits if limit.value is not None)),
        "found": found,
        "limits": [
            {
                "name": limit.name,
                "value": None if limit.value is None else as_fraction(limit.value),
                "note": plain_words(limit.note),
                "beyond": plain_words(limit.beyond),
            }
            for limit in limits
        ],
        "phrases": {name: PHRASES[name] for name in ("room", "reached", "passed")},
    }


def _remark(remark: Remark | None) -> dict[str, object] | None:
    return None if remark is None else {"tone": remark.tone, "words": plain_words(remark.words)}


def _number(value: Fraction) -> str:
    return as_fraction(value).replace("-", "−")


def plain_words(words: Iterable[Part]) -> list[Word]:
    """Users' names are wrapped, so that nothing in them is taken for notation."""

    def part(word: Part) -> Word:
        match word:
            case Fraction():
                return {"strong": _number(word)}
            case Element(name):
                return {"strong": name}
            case Member():
                return {"strong": word.name or braces(word.elements)}
            case Verbatim(text):
                return {"text": text}
        return word

    return list(map(part, words))
