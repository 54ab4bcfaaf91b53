"""The answer to an instance."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from decomp.checks.verdict import Check
from decomp.methods.lemma1 import Piece, merged
from decomp.methods.trace import Run
from decomp.systems.base import Member


class Status(StrEnum):
    FEASIBLE = "feasible"
    STAR_VIOLATED = "star_violated"
    STUCK = "stuck"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Result:
    """``status`` and ``distribution`` are public; the other attributes serve the app and may change."""

    status: Status
    method: str = "algorithm1"
    #: The rule that chose the sets.
    rule: str | None = None
    #: The lottery laid along [0, 1]. One set may take several stretches.
    strip: tuple[Piece, ...] = ()
    runs: tuple[Run, ...] = ()
    violated: Member | None = None
    #: Why the status is ``stuck`` or ``unknown``.
    reason: str = ""
    check: Check | None = None

    @property
    def distribution(self) -> dict[frozenset[str], Fraction]:
        """Each set that is drawn, with its probability. Empty unless the status is ``feasible``."""
        return merged(self.strip)
