"""One table of a coverage problem, with its own notes and problems."""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property

from decomp.core.errors import InputError, quoted
from decomp.formats.account import COLUMNS
from decomp.formats.offers import Doubt
from decomp.formats.read_context import ReadContext, plain
from decomp.formats.text.headers import Table
from decomp.formats.text.no_data import data_rows
from decomp.formats.text.table import Row, skip_rows, split_rows, use_rows
from decomp.formats.text.totals import without_totals
from decomp.formats.text.vocabulary import is_total_word

#: What a heading may say, by the part that its column plays.
_HEADINGS = {
    "site": ("site", "sites", "site name", "site id"),
    "item": ("item", "item name", "item id"),
    "items": ("items", "covers", "covered items", "items covered"),
    "scenario": ("scenario", "scenarios", "scenario name"),
    "name": ("name", "names", "item or site", "site or item"),
    "kind": ("kind", "type"),
    "reward": ("reward", "rewards"),
    "cost": ("cost", "costs"),
    "value": ("value", "values", "amount"),
}
PARTS = {heading: part for part, headings in _HEADINGS.items() for heading in headings}
LABEL = re.compile(r"(reward|cost)s? (?:for|of) (.+)", re.IGNORECASE | re.DOTALL)


@contextmanager
def naming(name: str) -> Iterator[None]:
    """The problems within the block name their file."""
    try:
        yield
    except InputError as error:
        problems = (replace(p, place=f"{name}, {p.place}") if name else p for p in error.problems)
        raise InputError(*problems) from None


@dataclass
class Sheet:
    #: Of its file or its sheet. Pasted text has none.
    name: str
    text: str
    context: ReadContext

    @cached_property
    def rows(self) -> list[Row]:
        # A list's rows may well be longer than its header, so no corner is made up for that.
        options = self.context.options
        self.context.options = replace(options, header=False)
        with naming(self.name):
            rows = split_rows(self.text, self.context, spaces=False)
        self.context.options = options
        return rows

    @cached_property
    def top(self) -> Row:
        """The first row that is no title. It has no cells if there is none."""
        return next((row for row in self.rows if row.cells[1:]), Row(0, ()))

    @cached_property
    def below(self) -> list[Row]:
        return [row for row in self.rows if row.line > self.top.line]

    @cached_property
    def is_labelled(self) -> bool:
        """Whether each row begins with a label such as "cost of A"."""
        return bool(self.below) and all(LABEL.fullmatch(row.cells[0]) for row in self.below)

    @cached_property
    def parts(self) -> dict[str, int]:
        """The first column for each part that the headings know. Beside labels, they are all scenarios."""
        if self.is_labelled and plain(self.top.get(0)) not in PARTS:
            return {}
        known = ((PARTS.get(plain(cell)), i) for i, cell in reversed(list(enumerate(self.top.cells))))
        return {part: i for part, i in known if part}

    def heading(self, column: int) -> str:
        return self.top.get(column) or f"column {column + 1}"

    def records(self, key: int, sure: Collection[str], *, has_header: bool = True) -> Sequence[Row]:
        """Without titles, footnotes and totals. Rows whose names are all ``sure`` are none of these."""
        above = (row for row in self.rows if row.line < self.top.line)
        skip_rows("What stands above the table was skipped", above, self.context)
        rows: Sequence[Row] = self.below if has_header else [self.top, *self.below]
        use_rows([self.top, *rows], self.context)
        if not all(row.get(key) in sure for row in rows):
            rows = data_rows(rows, self.top if has_header else None, self.context)
        names = {row.get(key) for row in rows}.difference(sure)
        if any(map(is_total_word, names)):
            table = Table(tuple(map(str, range(len(self.top.cells)))), rows, has_header, {})
            rows = without_totals(table, [str(key)], self.context, sparse=True).rows
        return rows

    def use_columns(self, used: Collection[int], rows: Sequence[Row]) -> None:
        """The others go into the account. Beyond the header, a cell may be the rest of a split number."""
        for row in rows:
            if len(row.cells) > len(self.top.cells) and len(row.cells) - 1 not in used:
                cause = "it has more cells than the header; put quotes round a cell that holds the delimiter"
                self.context.complain(row.place, cause)
        filled = {i for row in (self.top, *rows) for i, cell in enumerate(row.cells) if cell}
        self.context.account.meet(COLUMNS, map(self.heading, sorted(filled.difference(used))))

    def refuse_repeats(self, what: str, names: Sequence[tuple[str, str]]) -> None:
        """Each name comes after its place."""
        seen = set()
        for place, name in names:
            if name in seen:
                self.context.complain(place, f"there already is a {what} for {quoted(name)}")
            seen.add(name)

    def notes(self) -> Iterator[str]:
        self.context.account.close_lines(self.text)
        opening = f"{self.name}: " if self.name else ""
        for note in (*self.context.notes, *self.context.account.notes()):
            yield Doubt(opening + note.words, *note.offers) if isinstance(note, Doubt) else opening + note
