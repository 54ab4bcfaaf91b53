"""A table of candidates, with optional votes and a column for each criterion. Each row is one person."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import repeat
from pathlib import Path

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import ONE, is_number, parse_number
from decomp.documents.names import distinct_names, first_few, listed
from decomp.formats.account import COLUMNS, Holes, Role
from decomp.formats.candidate_names import NAME_HEADINGS, has_labels, name_columns, name_parts, note_names
from decomp.formats.foreign import refuse_by_content, refuse_by_suffix
from decomp.formats.long_tables import refuse_long_table
from decomp.formats.offers import HEADER, KEEP_TOTALS, NO_HEADER, SKIP_TOTALS, Doubt, question
from decomp.formats.read_context import ROLES, ReadContext, parted, plain, two_readings
from decomp.formats.reading import Reading, read_together, sheet_question
from decomp.formats.recognise import has_listed_sets
from decomp.formats.spellings import composed, essence, spellings
from decomp.formats.text import headers
from decomp.formats.text.decoding import decode
from decomp.formats.text.evidence import first_row, names_things
from decomp.formats.text.no_data import without_rows
from decomp.formats.text.numbers import are_numerals, first_ambiguous, is_numeral, marks_shown
from decomp.formats.text.table import Row, split_rows
from decomp.formats.text.totals import without_totals
from decomp.formats.text.vocabulary import TOP, VOTE_WORDS, is_tally, may_be_tally, words_of

_NOUN = "candidates"


@dataclass(frozen=True)
class Pool:
    votes: dict[str, Fraction]
    #: For each criterion, its groups with their members.
    criteria: dict[str, dict[str, list[str]]]


def read_candidates(name: str, data: bytes, context: ReadContext) -> Table | Reading:
    """A table of people, or else listed sets with their marginals."""
    trial = ReadContext(context.options)
    text, suffix = decode(data, trial), Path(name).suffix.lower()
    if context.options.format or has_listed_sets(composed(text), suffix, ReadContext(context.options)):
        return read_together([(name, data)], context)
    context.notes += trial.notes
    context.sheets = trial.sheets
    refuse_by_content(text)
    refuse_by_suffix(suffix)
    which_sheet = sheet_question(context)
    if which_sheet and "\t" not in text and not any(map(_is_known, text.splitlines())):
        raise InputError(Problem("file", "its first sheet has no table of candidates"), *which_sheet)
    return Table.read(text, context.notes, context)


@dataclass(frozen=True)
class Table:
    cells: headers.Table
    #: The headings of the columns that make up the names.
    naming: Sequence[str]
    context: ReadContext

    @staticmethod
    def read(text: str, notes: list[str], context: ReadContext | None = None) -> Table:
        context = context or ReadContext()
        context.notes = notes
        refuse_long_table(composed(text), context, of_people=True)
        rows = split_rows(composed(text), context, spaces=False)
        if rows and all(len(row.cells) == 1 for row in rows) and context.options.delimiter is None:
            rows = _parted_by_spaces(text, context) or rows
        header = None if context.options.header is False else _header(rows, context)
        table = headers.table_of(rows, header, context, has_labels=True)
        if not table.rows:
            raise InputError(Problem("file", "it needs a header and a row for each candidate"))
        naming = context.columns("id", table.headings, name_columns(table, context))
        table = without_totals(_without_tallies(table, context), naming[:1], context)
        context.account.close_lines(text)
        for row in table.rows:
            if len(row.cells) > len(table.headings):
                cause = "it has more cells than the header; put quotes round a cell that holds the delimiter"
                context.complain(row.place, cause)
        for role in context.options.columns.keys() - {"id", "votes", "groups"}:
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
    def numeric(self) -> list[str]:
        return [h for h in self.headings if h not in self.naming and are_numerals(self.cells.cells(h))]

    @property
    def likely_votes(self) -> str | None:
        """The column "votes" or "rho", or the only column of numbers with the word votes in its heading."""
        if (chosen := self.context.options.columns.get("votes")) is not None:
            return chosen or None
        exact = (h for known in ("votes", *ROLES["rho"]) for h in self.headings if plain(h) == known)
        alike = [heading for heading in self.numeric if words_of(heading) & VOTE_WORDS]
        return next(exact, alike[0] if len(alike) == 1 else None)

    def likely_groups(self, votes: str | None) -> list[str]:
        """The columns that are neither numbers nor names, and in which values repeat."""
        if (chosen := self.context.options.columns.get("groups")) is not None:
            return list(map(self.heading, [chosen] if chosen in self.headings else parted(chosen)))
        busy = (votes, *self.naming, *self.numeric, *name_parts(self.headings))
        columns = {h: list(map(essence, self.cells.cells(h))) for h in self.headings if h not in busy}
        return [h for h, cells in columns.items() if len(set(cells)) < len(cells) and not names_things(cells)]

    def pool(self, groups: Sequence[str] | None, votes: str | None, notes: list[str]) -> Pool:
        """With no ``votes``, everyone has one. An empty cell puts a candidate into no group."""
        context = replace(self.context, notes=notes, problems=[])
        account, votes = context.account, self.heading(votes) if votes else None
        if groups is None:
            groups = self.likely_groups(votes)
            context.note_names("The groups were taken from these columns", groups)
        headings = {given: self.heading(given) for given in groups}
        account.roles["groups"] = Role(COLUMNS, tuple(headings.values()), self.headings, is_shared=True)
        counting = (heading for heading in self.numeric if not has_labels(heading, self.cells.cells(heading)))
        account.roles["votes"] = Role(COLUMNS, (votes,) if votes else (), tuple(counting))
        names = self._names(context)
        criteria = {given: self._groups(heading, names, context) for given, heading in headings.items()}
        cells = (
            cell for h in headings.values() for cell in zip(names, self.rows, self.cells.cells(h), repeat(h))
        )
        empty = [(name, f"{row.place}, {heading}") for name, row, cell, heading in cells if not cell]
        account.holes["groups"] = Holes(_NOUN, empty)
        account.holes.pop("votes", None)
        counts = self._votes(votes, names, context) if votes else [ONE] * len(names)
        if votes and plain(votes) != "votes":
            notes.append(f"The votes were taken from the column {quoted(votes)}.")
        notes += account.notes()
        return Pool(dict(zip(names, counts, strict=True)), criteria)

    def _names(self, context: ReadContext) -> list[str]:
        """A column that was only guessed to name the candidates gives way to a role that the user chose."""
        account, naming = context.account, list(self.naming)
        is_guess = "id" not in context.options.columns and not any(map(_is_known, naming))
        if is_guess:
            naming = [h for h in naming if h not in (*account.taken("votes"), *account.taken("groups"))]
        account.roles["id"] = Role(COLUMNS, tuple(naming), self.headings, is_shared=True)
        if is_guess:
            note_names(self.cells, naming, context)
        parts = zip(self.rows, *map(self.cells.cells, naming), strict=True)
        given = [" ".join(filter(None, cells)) for _, *cells in parts]
        names = distinct_names([name or f"#{i}" for i, name in enumerate(given, 1)], "names", context.notes)
        nameless = [
            (name, row.place) for name, own, row in zip(names, given, self.rows, strict=True) if not own
        ]
        account.holes["id"] = Holes(_NOUN, nameless if naming else [])
        spellings(names, "names of candidates", context, mergeable=False)
        return names

    def _groups(self, heading: str, names: Sequence[str], context: ReadContext) -> dict[str, list[str]]:
        values, members = self.cells.cells(heading), dict[str, list[str]]()
        new = spellings(filter(None, values), f"groups under {quoted(heading)}", context)
        for name, value in zip(names, values, strict=True):
            if value:
                members.setdefault(new.get(value, value), []).append(name)
        return members

    def _votes(self, heading: str, names: Sequence[str], context: ReadContext) -> list[Fraction]:
        cells = self.cells.cells(heading)
        for other in self.numeric:
            context.marks |= set() if other == heading else marks_shown(self.cells.cells(other))
        texts = context.plain_numbers("votes", cells)
        if texts is None:
            k = first_ambiguous(cells)
            raise InputError(Problem(self.rows[k].place, two_readings(cells[k])))
        for row, text in zip(self.rows, texts, strict=True):
            if text and (not is_number(text) or parse_number(text) < 0):
                context.complain(row.place, f"{quoted(text)} is not a number of votes")
        context.stop_on_problems()
        empty = [
            (name, row.place) for name, row, text in zip(names, self.rows, texts, strict=True) if not text
        ]
        context.account.holes["votes"] = Holes(_NOUN, empty)
        return [parse_number(text or "0") for text in texts]


def _without_tallies(table: headers.Table, context: ReadContext) -> headers.Table:
    """An election's result has rows that count voters and ballots among those of the candidates."""
    columns = [table.headings.index(heading) for heading in context.account.taken("id")] or [0]
    if context.options.totals == "keep" or not any(any(map(is_numeral, row.cells)) for row in table.rows):
        return table
    names = {row: " ".join(filter(None, map(row.get, columns))) for row in table.rows}
    tallies = [row for row in table.rows if is_tally(names[row])]
    if len(tallies) == len(table.rows):
        return table
    doubtful = [row for row in table.rows if may_be_tally(names[row])]
    if context.options.totals == "skip":
        tallies += doubtful
    elif doubtful:
        shown = first_few((f"{quoted(names[row])} ({row.place})" for row in doubtful), 4)
        context.doubt(f"These were kept as candidates, though they may count ballots: {shown}.", SKIP_TOTALS)
    reason = Doubt("Rows that count voters or ballots are no candidates, and were skipped", KEEP_TOTALS)
    return replace(table, rows=without_rows(table.rows, tallies, reason, context))


def _is_known(cell: str) -> bool:
    return plain(cell) in (*NAME_HEADINGS, "votes")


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
    if first is None or context.options.header:
        return first
    found = first_row(first, [row for row in rows if row.line > first.line])
    if found is None:
        words = f"{quoted(', '.join(first.cells))} may be a header or a candidate; say which"
        raise question(words, HEADER, NO_HEADER, place=first.place)
    if found == "data":
        context.doubt(
            f"{first.place.capitalize()} looks like the others, so it was read as a candidate.", HEADER
        )
        return None
    if found == "likely header":
        context.doubt(
            f"{first.place.capitalize()} is unlike the others, so it was taken for a header.", NO_HEADER
        )
    return first
