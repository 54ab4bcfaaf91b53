"""Rows to a table with headings, without the rows and columns that are no data."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from decomp.core.errors import quoted
from decomp.documents.names import distinct_names, repeated
from decomp.formats.account import COLUMNS, ROW_NUMBERS
from decomp.formats.offers import NO_HEADER
from decomp.formats.own_columns import is_own_header, unfolded
from decomp.formats.read_context import ROLE_HEADINGS, ROLES, ReadContext, plain
from decomp.formats.text.integers import are_counted, is_whole
from decomp.formats.text.no_data import data_rows
from decomp.formats.text.numbers import are_mostly_numerals, are_numerals, is_missing, is_numeral
from decomp.formats.text.table import SETTINGS, Row, excerpt_of, skip_rows, use_rows
from decomp.formats.text.vocabulary import LIKELY_ENDS, TOP

_SETTING = re.compile(r"#([a-z_]+)")
#: What R and pandas call their column of row numbers, also after reading it back.
_ROW_NUMBERS = re.compile(r"|#|Unnamed: \d+(\.\d+)?|X(\.\d+)?|\.\.\.\d+|index|row\.names")


@dataclass(frozen=True)
class Table:
    #: Without a header they are "column 1" and so on.
    headings: tuple[str, ...]
    rows: Sequence[Row]
    has_header: bool
    #: The other fields of an instance, in a table that was written by ``convert``.
    settings: dict[str, str]

    def cells(self, heading: str) -> list[str]:
        column = self.headings.index(heading)
        return [row.get(column) for row in self.rows]

    def records(self, context: ReadContext) -> Iterator[tuple[str, dict[str, str]]]:
        """Each row's place, and its cells by heading."""
        for row in self.rows:
            if len(row.cells) > len(self.headings):
                cause = f"it has {len(row.cells)} cells, and only {len(self.headings)} columns are expected"
                context.complain(row.place, f"{cause}; put quotes round a cell that holds the delimiter")
            yield row.place, dict(zip(self.headings, row.cells, strict=False))


def find_header(rows: Sequence[Row], needed: Collection[str], context: ReadContext) -> Row | None:
    """The first of the top rows that has a heading for each needed role."""
    if context.options.header is False:
        return None
    for row in rows[:TOP]:
        headings = set(map(plain, row.cells[:1000]))
        known = ({*context.headings_for(role), *ROLES[role]} for role in needed)
        if not _SETTING.fullmatch(row.cells[0]) and all(headings & names for names in known):
            return row
    return None


def table_of(
    rows: Sequence[Row], header: Row | None, context: ReadContext, *, has_labels: bool = False
) -> Table:
    """With no ``header`` of known headings, a first row that stands out from the others is one.

    Where the records may have labels, numbers at the left are skipped only if they count the rows.
    """
    settings, rest = {}, []
    has_settings = any(row.cells[0] in SETTINGS for row in rows[:TOP])
    for row in rows:
        key = _SETTING.fullmatch(row.cells[0]) if has_settings and row is not header else None
        if key and (row.line < header.line if header else key[0] in SETTINGS):
            settings[key[1]] = row.get(1)
            use_rows([row], context)
        else:
            rest.append(row)
    if header := header or _unknown_header(rest, context):
        table = _below_header(rest, header, settings, context, has_labels)
    else:
        width = max((len(row.cells) for row in rest), default=0)
        start = 0 if context.options.header is False else _after_title(rest)
        skip_rows("What stands above the table was skipped", rest[:start], context)
        body = data_rows(rest[start:], None, context)
        table = Table(tuple(f"column {i + 1}" for i in range(width)), body, False, settings)
    use_rows([header, *table.rows], context)
    enter_columns(table, context)
    return table


def enter_columns(table: Table, context: ReadContext) -> None:
    """A column with neither a heading nor a cell is none."""
    filled = {i for row in table.rows for i, cell in enumerate(row.cells) if cell}
    headings = (h for i, h in enumerate(table.headings) if i in filled or not h.startswith("column "))
    context.account.parts[COLUMNS] = dict.fromkeys(headings)
    context.account.excerpt = excerpt_of(table.headings, table.rows)


def _below_header(
    rows: Sequence[Row], header: Row, settings: dict[str, str], context: ReadContext, has_labels: bool
) -> Table:
    skip_rows("What stands above the header was skipped", (r for r in rows if r.line < header.line), context)
    if header.is_comment:
        context.doubt(f"The comment in {header.place} was taken for the header.", NO_HEADER)
    for heading in ROLE_HEADINGS.intersection(repeated(map(plain, header.cells))):
        context.complain(header.place, f"two columns are called {quoted(heading)}")
    cells, body = header.cells, [row for row in rows if row.line > header.line]
    if is_own_header(cells):
        use_rows(body, context)
        cells, texts, given = unfolded(cells, [(row.place, row.cells) for row in body], context)
        body = [replace(row, cells=own) for row, own in zip(body, texts, strict=True) if own]
        header, settings = Row(header.line, cells), settings | given
    if "kind" in settings:
        context.marks.add("point")
    else:
        body = data_rows(body, header, context)
    headings = [cell or f"column {i}" for i, cell in enumerate(cells, 1)]
    if skipped := _row_numbers(header, body, context, has_labels):
        context.account.meet(ROW_NUMBERS, headings[:skipped])
        body = [replace(row, cells=row.cells[skipped:]) for row in body if row.cells[skipped:]]
    return Table(tuple(distinct_names(headings[skipped:], "headings", context.notes)), body, True, settings)


def _after_title(rows: Sequence[Row]) -> int:
    """A title is a single cell of several words."""
    return next((i for i, row in enumerate(rows[:TOP]) if row.cells[1:] or " " not in row.cells[0]), 0)


def may_number_rows(heading: str) -> bool:
    return bool(_ROW_NUMBERS.fullmatch(heading))


def _row_numbers(header: Row, body: Sequence[Row], context: ReadContext, has_labels: bool) -> int:
    """How many columns at the left only number the rows."""
    chosen, count = set(context.options.columns.values()), 0
    for column, heading in enumerate(header.cells[:-1]):
        numbers = [cell for row in body if is_whole(cell := row.get(column))]
        # A row of totals has no number, and frames that were joined repeat theirs.
        is_numbered = 2 * len(numbers) > len(body) and (len(set(numbers)) == len(numbers) or not heading)
        is_chosen = (heading or f"column {column + 1}") in chosen
        if not is_numbered or not may_number_rows(heading) or is_chosen:
            break
        if has_labels and not are_counted(numbers):
            break
        if heading == "X" and (numbers[0] not in ("0", "1") or header.get(column + 1) == "Y"):
            break
        count += 1
    return count


def _likely_header(rows: Sequence[Row], context: ReadContext) -> Row | None:
    """The first row of several cells, if the user says so or if it stands out from the rows below."""
    start = next((i for i, row in enumerate(rows[:TOP]) if len(row.cells) > 1), None)
    if start is None or context.options.header is not None:
        return rows[start or 0] if context.options.header and rows else None
    top, below = rows[start], rows[start + 1 : start + 200]
    if top.is_comment or not below:
        return top if top.is_comment else None
    columns = [[row.get(i) for row in below] for i in range(min(len(top.cells), 100))]
    numeric = [are_numerals(cells) for cells in columns]
    # A stray word among the numbers is a fault to report later.
    mostly = [i for i, cells in enumerate(columns) if numeric[i] or are_mostly_numerals(cells)]
    worded = [i for i in mostly if _is_word(top.cells[i])]
    is_new = {cell for row in below for cell in row.cells}.isdisjoint(top.cells[:2])
    has_corner = not top.cells[0] and numeric[0]
    is_counted = top.cells == tuple(map(str, range(len(top.cells)))) and not any(numeric[:2])
    is_ends = worded[:2] == [0, 1] or tuple(map(plain, top.cells[:2])) in LIKELY_ENDS
    return top if any(i > 1 for i in worded) or has_corner or (is_new and (is_counted or is_ends)) else None


def _is_word(cell: str) -> bool:
    return not is_missing(cell) and not is_numeral(cell) and not cell[0].isdigit()


def _unknown_header(rows: Sequence[Row], context: ReadContext) -> Row | None:
    header = _likely_header(rows, context)
    if header and context.options.header is None and not header.is_comment:
        context.doubt(
            f"{header.place.capitalize()} was taken for a header. If it is none, say so.", NO_HEADER
        )
    return header
