"""What a printed document is made of. ``latex``, ``beamer`` and ``printed`` write it out."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from decomp.views.export.primitives import Sketch
from decomp.views.player.words import Words


@dataclass(frozen=True)
class Heading:
    words: Words


@dataclass(frozen=True)
class Paragraph:
    words: Words
    #: In bold, before the words.
    lead: str = ""


@dataclass(frozen=True)
class Code:
    """Pseudocode. Four spaces at the start of a line indent it."""

    lines: Sequence[str]


@dataclass(frozen=True)
class Table:
    head: Sequence[Words]
    rows: Sequence[Sequence[Words]]


@dataclass(frozen=True)
class Form:
    """A table to be filled in by hand. Each column has a share of the width, and may have a heading."""

    columns: Sequence[tuple[Words, float]]
    #: What stands in the first cell of each row.
    rows: Sequence[Words]
    #: Of a row, in millimetres.
    height: float = 7

    @property
    def head(self) -> list[Words]:
        """Nothing, if no column has a heading."""
        headings = [heading for heading, _ in self.columns]
        return headings if any(headings) else []


@dataclass(frozen=True)
class Link:
    words: Words
    address: str


@dataclass(frozen=True)
class Figure:
    sketch: Sketch
    caption: Words = field(default_factory=list)
    #: The most height that it may take on paper, in centimetres.
    height: float = 12


@dataclass(frozen=True)
class Columns:
    """Short blocks side by side, each list with its share of the width."""

    parts: Sequence[tuple[float, Sequence[Block]]]


Block = Heading | Paragraph | Code | Table | Form | Link | Figure | Columns


@dataclass(frozen=True)
class Section:
    """A section of a document, or a slide."""

    title: Words
    blocks: Sequence[Block]
    new_page: bool = False
