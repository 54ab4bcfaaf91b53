"""A table as a matrix: its cells, and the names of its rows and columns where it has any."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.limits import MAX_CELLS, at_most
from decomp.documents.names import listed
from decomp.formats.offers import KEEP_TOTALS, Doubt
from decomp.formats.read_context import ReadContext, plain, two_readings
from decomp.formats.text.integers import are_counted
from decomp.formats.text.no_data import data_rows, is_blank
from decomp.formats.text.numbers import first_ambiguous, is_missing, is_numeral, readings
from decomp.formats.text.table import Row, excerpt_of, skip_rows, use_rows
from decomp.formats.text.totals import adds_up
from decomp.formats.text.vocabulary import NO, TOP, VALUE_LINES, YES, is_total_word


def is_void(cell: str) -> bool:
    """Whether it says that there is no entry."""
    return is_missing(cell) or is_blank(cell) or cell.lower() in ("inf", "infinity", "∞", "false")


def is_entry(cell: str) -> bool:
    return is_void(cell) or is_numeral(cell) or cell.lower() in ("true", "x")


@dataclass(frozen=True)
class Grid:
    header: Row | None
    rows: Sequence[Row]
    #: Whether the first column has the rows' names.
    is_named: bool
    #: The places of the entries in a row.
    columns: Sequence[int]

    @staticmethod
    def of(rows: Sequence[Row], context: ReadContext, is_value: Callable[[str], bool] = is_entry) -> Grid:
        """Without its title, filler and totals."""
        start = next((i for i, row in enumerate(rows[:TOP]) if len(row.cells) > 1), 0)
        start += context.options.header is None and _groups_headings(rows[start : start + 3], is_value)
        skip_rows("What stands above the matrix was skipped", rows[:start], context)
        rows, has_header = rows[start:], context.options.header
        width = max((len(row.cells) for row in rows), default=0)
        at_most(len(rows) * width, "cells", MAX_CELLS)
        if has_header is None:
            has_header = bool(rows) and _is_header(rows[0], rows[1:], width, is_value)
        header = rows[0] if has_header and rows else None
        body = data_rows(rows[1:], header, context) if header else rows
        if header and width > 2 and _is_text(body, width - 1, is_value):
            header, body, width = _with_last_column_moved(header, body, width, is_value, context)
        down = [row.cells[0] for row in body]
        is_named = not all(map(is_value, down)) or (header is not None and _heads_names(header, down))
        use_rows([header, *body], context)
        context.account.excerpt = excerpt_of((), [header, *body] if header else body)
        grid = Grid(header, body, is_named, range(is_named, width))
        return grid if context.options.totals == "keep" else grid._without_totals(context)

    def heading(self, column: int) -> str:
        return self.header.get(column) if self.header else ""

    def name(self, row: Row) -> str:
        return row.cells[0] if self.is_named else ""

    @property
    def corner(self) -> str:
        return self.heading(0) if self.is_named else ""

    @property
    def row_names(self) -> list[str]:
        return [self.name(row) for row in self.rows]

    @property
    def column_names(self) -> list[str]:
        return [self.heading(i) for i in self.columns]

    @property
    def is_square(self) -> bool:
        return len(self.rows) == len(self.columns)

    @property
    def cells(self) -> list[list[str]]:
        return [[row.get(i) for i in self.columns] for row in self.rows]

    def place(self, row: int, column: int) -> str:
        return f"{self.rows[row].place}, column {self.columns[column] + 1}"

    def numbers(self, role: str, context: ReadContext) -> list[list[str]]:
        """The entries as texts for ``parse_number``, with "0" for none. All are judged as one column."""
        given = [_as_number(cell) for row in self.cells for cell in row]
        texts, width = context.plain_numbers(role, given), len(self.columns)
        if texts is None:
            k = first_ambiguous(given)
            raise InputError(Problem(self.place(*divmod(k, width)), two_readings(given[k])))
        for k, text in enumerate(texts):
            if readings(text).point != text:
                context.complain(self.place(*divmod(k, width)), f"{quoted(text)} is not a number")
        if not given:
            context.complain("file", "it holds no matrix")
        context.stop_on_problems()
        return [texts[start : start + width] for start in range(0, len(given), width)]

    def _without_totals(self, context: ReadContext) -> Grid:
        """A line at the edge is one of totals if it is called so, or alone has no name, and holds sums."""
        if min(len(self.rows), len(self.columns)) < 2:
            return self
        cells = [list(map(_as_number, row)) for row in self.cells]
        rows = _total_lines(self.row_names, self.column_names, cells)
        columns = _total_lines(self.column_names, self.row_names, list(zip(*cells, strict=True)))
        if not rows and not columns:
            return self
        reason = Doubt("The totals at the edge of the matrix were skipped", KEEP_TOTALS)
        skip_rows(reason, (self.rows[k] for k in rows), context)
        if names := [self.column_names[k] or f"column {self.columns[k] + 1}" for k in columns]:
            context.doubt(f"These columns of totals were skipped: {listed(names)}.", KEEP_TOTALS)
        return replace(
            self,
            rows=[row for k, row in enumerate(self.rows) if k not in rows],
            columns=[i for k, i in enumerate(self.columns) if k not in columns],
        )


def _as_number(cell: str) -> str:
    if is_void(cell) or cell.lower() in NO:
        return "0"
    return "1" if cell.lower() in YES else cell


def _total_lines(names: Sequence[str], crossing: Sequence[str], lines: Sequence[Sequence[str]]) -> list[int]:
    """Of the first line and the last two, as a line for ρ or π may follow."""
    found, places = [], [i for i, name in enumerate(crossing) if not _is_values(name)]
    for k in sorted({0, len(lines) - 2, len(lines) - 1}):
        if not is_total_word(names[k]) and (names[k] or names.count("") > 1):
            continue
        others = [line for j, line in enumerate(lines) if j != k and not _is_values(names[j])]
        runs = (others, [*lines[:k], *lines[k + 1 :]])
        sums = [
            any(adds_up(lines[k][i], [line[i] for line in run]) for run in runs)
            for i in places
            if lines[k][i] != "0"
        ]
        # A set of all elements is the sum of sets that share none.
        is_set = names[k].lower() in ("", "all") and {line[i] for line in lines for i in places} <= {"0", "1"}
        if sums and all(sums) and len(others) > 1 and not is_set:
            found.append(k)
    return found


def _is_values(name: str) -> bool:
    return plain(name) in VALUE_LINES


def _groups_headings(top: Sequence[Row], is_value: Callable[[str], bool]) -> bool:
    """Whether the first row has names for groups of the headings in the second."""
    if len(top) < 3 or len(top[1].cells) < 3 or any(map(is_value, top[1].cells[1:])):
        return False
    groups = set(filter(None, top[0].cells[1:]))
    return len(groups) < len(top[1].cells) - 1 and any(map(is_value, top[2].cells))


def _is_text(rows: Sequence[Row], column: int, is_value: Callable[[str], bool]) -> bool:
    cells = [cell for row in rows if (cell := row.get(column))]
    return len(cells) > 1 and not any(is_value(cell) or is_numeral(cell) for cell in cells)


def _with_last_column_moved(
    header: Row, body: Sequence[Row], width: int, is_value: Callable[[str], bool], context: ReadContext
) -> tuple[Row, Sequence[Row], int]:
    """A last column of text has remarks, or the names of the rows if the first has none."""
    last = width - 1
    is_named = any(not is_value(row.cells[0]) and not is_numeral(row.cells[0]) for row in body)
    if is_named or not header.cells[0]:
        context.account.meet("columns of text", [header.get(last) or f"column {width}"])
        return header, [replace(row, cells=row.cells[:last]) for row in body], last
    if len({row.get(last) for row in body}) < len(body):
        return header, body, width
    header, *rows = (replace(row, cells=(row.get(last), *row.cells[:last])) for row in (header, *body))
    return header, rows, width


def _is_header(top: Row, body: Sequence[Row], width: int, is_value: Callable[[str], bool]) -> bool:
    down, across = [row.cells[0] for row in body], top.cells[1:]
    if not all(map(is_value, across)):
        return True
    if len(set(across)) < len(across) or len(across) < 2 or not all(map(is_numeral, across)):
        return False
    # The headings are numbers.
    if not top.cells[0]:
        return len(set(down)) == len(down) and all(down)
    if not is_value(top.cells[0]):
        return set(across) == set(down) or (len(across) > 2 and are_counted(across))
    return are_counted(top.cells) and len(body) == width


def _heads_names(header: Row, down: Sequence[str]) -> bool:
    """Whether a first column of numbers names the rows."""
    if not header.cells[0] or not any(down) or set(header.cells[1:]) == set(down):
        return True
    return len(down) > 2 and are_counted(down) and len(header.cells) == len(down) + 1
