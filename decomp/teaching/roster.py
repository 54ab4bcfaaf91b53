"""The roster of a run by hand, for ``web/board/roster.js``."""

from collections.abc import Sequence
from dataclasses import dataclass

from decomp.core.exact import as_fraction, total
from decomp.core.lottery import Piece
from decomp.core.system import System, braces
from decomp.views.player.scene import Row


@dataclass(frozen=True)
class BoardRoster:
    drawn: Sequence[Piece]
    rows: Sequence[Row]
    #: Whether the rows are those of all members.
    complete: bool
    is_finished: bool

    def as_json(self, system: System) -> dict[str, object]:
        """The rows are those of the board's table, which has their names and marks."""
        index = system.index
        days = [
            {
                "name": braces(system.ordered(piece.set)),
                "p": as_fraction(piece.p),
                "width": float(piece.p),
                "elements": [index[e] for e in piece.set],
                "added": [index[e] for e in piece.added],
            }
            for piece in self.drawn
        ]
        rows = [
            {
                "mark": float(row.member.pi),
                "text": "✓" if row.hit >= row.member.pi else as_fraction(row.pi).replace("-", "−"),
            }
            for row in self.rows
        ]
        return {
            "noun": system.noun,
            "days": days,
            "rest": as_fraction(1 - total(piece.p for piece in self.drawn)),
            "rows": rows,
            "complete": self.complete,
            "finished": self.is_finished,
        }
