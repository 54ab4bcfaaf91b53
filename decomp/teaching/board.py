"""What an exercise shows, and what the learner can do there. ``web/board.js`` paints it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from decomp.core.system import Member, System
from decomp.teaching.roster import BoardRoster
from decomp.views.own_set import Marking, marking_data
from decomp.views.picture import Picture
from decomp.views.plain_words import plain_words, signed
from decomp.views.player.notes import Shown
from decomp.views.player.words import Part, Words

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
class Line:
    """A row of the table."""

    subject: Member
    cells: Sequence[Part | Words]
    mark: str = ""


@dataclass(frozen=True)
class Action:
    name: str
    label: str
    primary: bool = False
    #: Why it cannot be used now, if so.
    why_not: str = ""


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
    #: The marginals of which ``values`` are what is left. By default nothing is used up.
    start: Mapping[str, Fraction] | None = None
    #: With a roster, the table is shown only when it is asked for.
    roster: BoardRoster | None = None
    #: What the picture shows now, in words.
    remark: Remark | None = None
    selectable: bool = False
    task: Words = field(default_factory=list)
    #: The label of the field for an answer, if there is one.
    asks: str = ""
    actions: Sequence[Action] = ()
    feedback: Remark | None = None
    #: How the learner's set fares under the three conditions.
    marking: Marking | None = None

    def as_json(self) -> dict[str, object]:
        index = self.system.index
        rows = [line.subject for line in self.lines]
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
            p = row.subject
            return {
                "name": p.name,
                "elements": [index[e] for e in p.elements],
                "cells": [plain_words(cell if isinstance(cell, list) else [cell]) for cell in row.cells],
                "mark": "violated" if p == lit.member else row.mark,
            }

        return {
            **{key: getattr(self, key) for key in ("picture", "columns", "selectable", "asks")},
            "actions": [vars(action) for action in self.actions],
            "elements": list(index),
            "values": [signed(self.values[e]) for e in index],
            "weights": [float(start[e]) for e in index],
            "left": [float(self.values[e] / start[e]) if start[e] else 0.0 for e in index],
            "members": [{"name": p.name, "elements": [index[e] for e in p.elements]} for p in members],
            "drawn": drawn,
            "marks": {role: [index[e] for e in marked] for role, marked in marks.items()},
            "lines": list(map(line, self.lines)),
            "roster": self.roster and self.roster.as_json(self.system),
            "task": plain_words(self.task),
            "remark": _remark(self.remark),
            "feedback": _remark(self.feedback),
            "marking": self.marking and marking_data(self.marking, plain_words),
        }

    def _drawn(self, members: Sequence[Member], witness: Member | None) -> list[dict[str, object]]:
        """In a graph, members are drawn as themselves if they are few. A witness is drawn alone."""

        def marked(role: str) -> list[Shown]:
            subjects = [line.subject for line in self.lines if line.mark == role]
            return [Shown(p, role, []) for p in members if p in subjects and p.elements]

        if witness:
            shown = [Shown(p, "violated", []) for p in members if p == witness and p.elements]
        else:
            shown = marked("tight")
            shown = shown if len(shown) <= MOST_DRAWN else []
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


def _remark(remark: Remark | None) -> dict[str, object] | None:
    return None if remark is None else {"tone": remark.tone, "words": plain_words(remark.words)}
