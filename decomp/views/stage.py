"""The picture beside a line of a proof or a screen of the Tour. ``web/stage/stage.js`` paints it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from decomp.core.exact import total
from decomp.core.lottery import Piece, hit_probability
from decomp.core.residual import Residual
from decomp.core.system import Member, braces
from decomp.views.picture import Picture
from decomp.views.plain_words import Writer, plain_words, signed
from decomp.views.player.words import Words
from decomp.views.still_pictures import DrawnMember, Still, set_still


@dataclass(frozen=True)
class RosterStill:
    """The roster at one moment. Today is at the end of ``days``."""

    state: Residual
    days: Sequence[Piece]
    #: Those that get a row. They have names.
    members: Sequence[Member]
    chosen: Collection[str] = ()
    #: By name, the members under discussion, with their roles as in a drawing.
    roles: Mapping[str, str] = field(default_factory=dict)
    #: The elements whose bars stand out in the rows of those members.
    shared: Collection[str] = ()
    #: If so, there is no today, and there are no bars.
    is_finished: bool = False
    shows_gaps: bool = True
    #: The number of all members.
    count: int | None = None

    def standing(self, p: Member) -> str:
        if self.is_finished:
            return ""
        if (slack := self.state.slack(p)) < 0:
            return "violated"
        if self.state.pi(p) <= 0:
            return "done"
        return "" if slack else "tight"

    def is_served(self, p: Member) -> bool:
        """Its mark is passed, and it has no gap left."""
        is_passed = self.is_finished or self.state.pi(p) <= 0
        return is_passed and hit_probability(self.days, p.elements) >= p.pi


@dataclass(frozen=True)
class Listing:
    """A small table. The ``marked`` row is the one under discussion."""

    head: Sequence[Words]
    rows: Sequence[Sequence[Words]]
    marked: int | None = None


@dataclass(frozen=True)
class Stage:
    """At most two of these are given. They stand side by side."""

    drawing: Still | None = None
    diagram: Still | None = None
    table: Listing | None = None
    roster: RosterStill | None = None


def drawing_of(
    picture: Picture,
    state: Residual,
    rows: Sequence[Member] = (),
    drawn: Sequence[tuple[str, Member, str]] = (),
    chosen: Collection[str] = (),
) -> Still:
    """``rows`` are those of a matrix. Each of ``drawn`` is a label, a member and its role."""
    system = state.system
    exhausted = [e for e in system.elements if state.rho[e] <= 0]
    named = {p.name: p for p in rows} if picture["type"] != "graph" else {}
    still = set_still(picture, system, named, exhausted=exhausted, chosen=chosen)
    lines = [
        DrawnMember(
            id=list(named).index(p.name) if named else i,
            name=p.name if named else label,
            elements=[system.index[e] for e in p.elements],
            nodes=list(p.nodes),
            role=role,
        )
        for i, (label, p, role) in enumerate(drawn)
        if p.elements or named
    ]
    return replace(still, drawn=lines, weights=[max(0, float(state.rho[e])) for e in system.elements])


def stage_data(stage: Stage, write: Writer) -> dict[str, object]:
    table = stage.table
    return {
        "drawing": stage.drawing and vars(stage.drawing),
        "diagram": stage.diagram and vars(stage.diagram),
        "table": table
        and {
            "head": [plain_words(cell, write) for cell in table.head],
            "rows": [[plain_words(cell, write) for cell in row] for row in table.rows],
            "marked": table.marked,
        },
        "roster": stage.roster and _roster_data(stage.roster, write),
    }


def _roster_data(roster: RosterStill, write: Writer) -> dict[str, object]:
    state, system = roster.state, roster.state.system
    left: list[Fraction] = [state.rho[e] for e in system.elements]

    def places(elements: Collection[str]) -> list[int]:
        return [system.index[e] for e in elements]

    def row(position: int, p: Member) -> dict[str, object]:
        ahead = "✗" if roster.is_finished else signed(state.pi(p), write)
        return {
            "id": position,
            "name": p.name,
            "elements": places(p.elements),
            "mark": float(p.pi),
            "text": "✓" if roster.is_served(p) else ahead,
            "standing": roster.standing(p),
            "role": roster.roles.get(p.name, ""),
            "shared": places(roster.shared) if p.name in roster.roles else [],
        }

    return {
        "noun": system.noun,
        "names": list(system.elements),
        "left": list(map(float, left)),
        "values": [signed(value, write) if value and not roster.is_finished else "" for value in left],
        "chosen": places(roster.chosen),
        "days": [
            {
                "name": braces(system.ordered(piece.set)),
                "p": write(piece.p),
                "width": float(piece.p),
                "elements": places(piece.set),
                "added": places(piece.added),
            }
            for piece in roster.days
        ],
        "rest": write(1 - total(piece.p for piece in roster.days)),
        "members": [row(position, p) for position, p in enumerate(roster.members)],
        "count": roster.count or len(roster.members),
        "finished": roster.is_finished,
        "gaps": roster.shows_gaps,
    }
