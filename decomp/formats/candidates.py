"""A table of candidates, with optional votes and a column for each criterion. Each row is one person."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from pathlib import Path

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import ONE, is_number, parse_number
from decomp.documents.names import distinct_names, listed
from decomp.documents.records import Document
from decomp.formats.foreign import refuse_by_content, refuse_by_suffix
from decomp.formats.offers import HEADER, NO_HEADER, Doubt, Offer, question
from decomp.formats.read_context import ReadContext, plain, two_readings
from decomp.formats.reading import read_together, sheet_question
from decomp.formats.spellings import composed, essence, spellings
from decomp.formats.text import headers
from decomp.formats.text.decoding import decode
from decomp.formats.text.numbers import are_numerals, first_ambiguous, is_numeral, marks_shown
from decomp.formats.text.table import Row, split_rows
from decomp.formats.text.totals import without_totals
from decomp.formats.text.vocabulary import TOP, VOTE_WORDS, words_of

_NAME_HEADINGS = ("name", "candidate", "id", "person")


@dataclass(frozen=True)
class Pool:
    votes: dict[str, Fraction]
    #: For each criterion, its groups with their members.
    criteria: dict[str, dict[str, list[str]]]


def read_candidates(name: str, data: bytes, context: ReadContext) -> Table | Document:
    """A table, or else listed sets with their marginals: as JSON, or in the format that the user names."""
    trial = replace(context, notes=[], problems=[])
    text = decode(data, trial)
    if context.options.format or text.lstrip().startswith("{"):
        return read_together([(name, data)], context).document
    context.notes += trial.notes
    context.sheets = trial.sheets
    refuse_by_content(text)
    refuse_by_suffix(Path(name).suffix.lower())
    which_sheet = sheet_question(context)
    if which_sheet and "\t" not in text and not any(map(_is_known, text.splitlines())):
        raise InputError(Problem("file", "its first sheet has no table of candidates"), *which_sheet)
    return Table.read(text, context.notes, context)


@dataclass(frozen=True)
class Table:
    cells: headers.Table
    #: The heading of the column with the names.
    naming: str | None
    context: ReadContext

    @staticmethod
    def read(text: str, notes: list[str], context: ReadContext | None = None) -> Table:
        context = replace(context or ReadContext(), notes=notes)
        rows = split_rows(composed(text), context, spaces=False)
        if rows and all(len(row.cells) == 1 for row in rows) and context.options.delimiter is None:
            rows = _parted_by_spaces(text, context) or rows
        table = headers.table_of(
            rows, None if context.options.header is False else _header(rows, context), context
        )
        if not table.rows:
            raise InputError(Problem("file", "it needs a header and a row for each candidate"))
        naming = _naming(table, context)
        table = without_totals(table, [naming] if naming else [], context)
        for row in table.rows:
            if len(row.cells) > len(table.headings):
                cause = "it has more cells than the header; put quotes round a cell that holds the delimiter"
                context.complain(row.place, cause)
        for role in context.options.columns.keys() - {"id"}:
            context.complain(f"column for {role}", "a table of candidates has no such column to choose")
        context.stop_on_problems()
        return Table(table, naming, context)

    @property
    def headings(self) -> tuple[str, ...]:
        return self.cells.headings

    @property
    def rows(self) -> Sequence[Row]:
        return self.cells.rows

    def heading(self, given: str) -> str:
        """In the file's own spelling."""
        alike = (known for known in self.headings if plain(known) == plain(composed(given)))
        if (found := given if given in self.headings else next(alike, None)) is None:
            cause = f"there is none; the columns are {listed(self.headings, 12)}"
            raise InputError(Problem(f"column {quoted(given)}", cause))
        return found

    @cached_property
    def _numeric(self) -> list[str]:
        return [h for h in self.headings if h != self.naming and are_numerals(self.cells.cells(h))]

    @property
    def likely_votes(self) -> str | None:
        """The column "votes", or the only column of numbers with that word in its heading."""
        exact = next((heading for heading in self.headings if plain(heading) == "votes"), None)
        alike = [heading for heading in self._numeric if words_of(heading) & VOTE_WORDS]
        return exact or (alike[0] if len(alike) == 1 else None)

    def likely_groups(self, votes: str | None) -> list[str]:
        """The columns that are not all numbers, and in which values repeat."""
        others = (h for h in self.headings if h not in (votes, self.naming, *self._numeric))
        return [h for h in others if len(set(map(essence, self.cells.cells(h)))) < len(self.rows)]

    def pool(self, groups: Sequence[str] | None, votes: str | None, notes: list[str]) -> Pool:
        """With no ``votes``, everyone has one. An empty cell puts a candidate into no group."""
        context = replace(self.context, notes=notes, problems=[])
        votes = self.heading(votes) if votes else None
        if groups is None:
            groups = self.likely_groups(votes)
            notes.append(f"The groups were taken from these columns: {listed(groups) or 'none'}.")
        given = self.cells.cells(self.naming) if self.naming else [""] * len(self.rows)
        names = distinct_names([name or f"#{i}" for i, name in enumerate(given, 1)], "names", notes)
        spellings(names, "names of candidates", context, mergeable=False)
        criteria: dict[str, dict[str, list[str]]] = {heading: {} for heading in groups}
        for heading, members in criteria.items():
            values = self.cells.cells(self.heading(heading))
            new = spellings(filter(None, values), f"groups under {quoted(heading)}", context)
            for name, value in zip(names, values, strict=True):
                if value:
                    members.setdefault(new.get(value, value), []).append(name)
        counts = self._votes(votes, names, context) if votes else [ONE] * len(names)
        self._note_columns(votes, list(map(self.heading, groups)), notes)
        return Pool(dict(zip(names, counts, strict=True)), criteria)

    def _note_columns(self, votes: str | None, groups: Sequence[str], notes: list[str]) -> None:
        if votes and plain(votes) != "votes":
            notes.append(f"The votes were taken from the column {quoted(votes)}.")
        if unused := [heading for heading in self._numeric if heading not in (votes, *groups)]:
            words = f"These columns of numbers were not used: {listed(unused, 30)}."
            advice = "Everyone has one vote, unless you choose one for the votes."
            notes.append(words if votes else Doubt(f"{words} {advice}", Offer("--votes COL")))

    def _votes(self, heading: str, names: Sequence[str], context: ReadContext) -> list[Fraction]:
        cells = self.cells.cells(heading)
        for other in self._numeric:
            context.marks |= set() if other == heading else marks_shown(self.cells.cells(other))
        texts = context.plain_numbers("votes", cells)
        if texts is None:
            k = first_ambiguous(cells)
            raise InputError(Problem(self.rows[k].place, two_readings(cells[k])))
        for row, text in zip(self.rows, texts, strict=True):
            if text and (not is_number(text) or parse_number(text) < 0):
                context.complain(row.place, f"{quoted(text)} is not a number of votes")
        context.stop_on_problems()
        empty = [name for name, text in zip(names, texts, strict=True) if not text]
        context.note_names("These candidates have an empty cell or NA for votes, and count with 0", empty)
        return [parse_number(text or "0") for text in texts]


def _is_known(cell: str) -> bool:
    return plain(cell) in (*_NAME_HEADINGS, "votes")


def _parted_by_spaces(text: str, context: ReadContext) -> list[Row]:
    """A single column may hold names with spaces, so spaces part the cells only under a known header."""
    rows = split_rows(composed(text), context)
    is_table = len({len(row.cells) for row in rows}) == 1 and "votes" in map(plain, rows[0].cells)
    return rows if is_table or (rows[0].cells[0] == "" and any(map(_is_known, rows[0].cells))) else []


def _header(rows: Sequence[Row], context: ReadContext) -> Row | None:
    """The first row with a known heading that is as wide as most, or else the first that is no title."""
    top = rows[:TOP]
    widths = sorted(len(row.cells) for row in rows)
    wide = [row for row in top if len(row.cells) >= widths[len(widths) // 2]]
    known = [row for row in top if sum(map(_is_known, row.cells)) > (row not in wide)]
    first = next((row for row in top if len(row.cells) > 1), top[0] if top else None)
    if known:
        # Below a row with numbers, it is no header but a record.
        is_late = any(is_numeral(cell) for row in wide if row.line < known[0].line for cell in row.cells[2:])
        return first if is_late else known[0]
    if (
        first
        and not context.options.header
        and first.cells[1:]
        and is_numeral(first.cells[-1])
        and not re.fullmatch(r"(19|20)\d\d", first.cells[-1])
    ):
        words = "it should be a header, but ends in a number; say what it is"
        raise question(words, HEADER, NO_HEADER, place=first.place)
    return first


def _naming(table: headers.Table, context: ReadContext) -> str | None:
    """A known heading, or the names of the rows, which R and pandas leave without one."""
    if "id" in context.options.columns:
        return context.column("id", table.headings)
    known = (heading for usual in _NAME_HEADINGS for heading in table.headings if plain(heading) == usual)
    first, cells = table.headings[0], table.cells(table.headings[0])
    could_name = len(set(cells)) == len(cells) and not are_numerals(cells)
    if (heading := next(known, None)) or not could_name:
        return heading
    if first in ("column 1", "Unnamed: 0"):
        return first
    offer = Offer(f"--column id={first}", "Take the names from the first column", {"columns": {"id": first}})
    words = f'No column is headed "name", so the candidates are numbered. {quoted(first)} may name them.'
    context.doubt(words, offer)
    return None
