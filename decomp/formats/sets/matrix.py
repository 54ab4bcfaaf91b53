"""An incidence matrix, with the sets as its rows or as its columns. π and ρ may have a column and a row."""

import re
from collections.abc import Sequence

from decomp.core.errors import quoted
from decomp.documents.names import distinct_names
from decomp.documents.records import Document
from decomp.formats.read_context import ROLES, ReadContext, plain
from decomp.formats.sets.set_document import ElementRecord, SetRecord, set_document
from decomp.formats.text.grid import Grid
from decomp.formats.text.numbers import is_missing, narrow
from decomp.formats.text.table import Row, split_rows
from decomp.formats.text.vocabulary import NO, VALUE_LINES, YES

_WORDS = dict.fromkeys(YES, True) | dict.fromkeys((*NO, "", "-", "."), False)


def _is_mark(cell: str) -> bool:
    """NA is left out, because among the headings it is a name."""
    cell = narrow(cell).lower()
    return cell in _WORDS or bool(re.fullmatch(r"[01]([.,]0*)?(e[+-]?0+)?", cell))


def mark(cell: str) -> bool | None:
    """Whether the element is in the set. None if the cell says neither."""
    if _is_mark(cell):
        return _WORDS.get(narrow(cell).lower(), narrow(cell)[:1] == "1")
    return False if is_missing(cell) else None


def incidence_grid(rows: Sequence[Row], context: ReadContext) -> Grid:
    return Grid.of(rows, context, lambda cell: _is_mark(cell) or cell.lower() == "nan")


def marked_lines(grid: Grid) -> tuple[list[Row], list[int]]:
    """The rows and the columns that do not hold ρ, π or the costs."""
    rows = [row for row in grid.rows if plain(grid.name(row)) not in VALUE_LINES]
    return rows, [i for i in grid.columns if plain(grid.heading(i)) not in VALUE_LINES]


def rows_are_sets(grid: Grid) -> bool | None:
    """What the headings say about it."""
    across, down = (
        {VALUE_LINES.get(plain(name)) for name in names} for names in (grid.column_names, grid.row_names)
    )
    corner = plain(grid.corner).removesuffix("s")
    if "pi" in across or "rho" in down or corner in ("set", "hyperedge"):
        return True
    return False if "rho" in across or "pi" in down or corner in ROLES["element"] else None


def is_incidence(grid: Grid) -> bool:
    (rows, columns), is_declared = marked_lines(grid), rows_are_sets(grid) is not None
    if len(columns) < 2 or not rows or (len(rows) < 2 and not is_declared):
        return False
    inner = set(columns)
    marks = [mark(cell) for row in rows for i, cell in enumerate(row.cells) if i in inner]
    # Under headings that say what it is, a stray cell is a fault to report and not a sign of another format.
    return any(marks) and marks.count(None) <= (len(marks) / 2 if is_declared else 0)


def read_matrix(text: str, context: ReadContext, *, transposed: bool = False) -> Document:
    grid = incidence_grid(split_rows(text, context), context)
    rows, columns = marked_lines(grid)
    if not rows or not columns:
        context.complain("file", "it holds no matrix")
    for row in rows:
        for i in (i for i in columns if mark(row.get(i)) is None):
            context.complain(
                f"{row.place}, column {i + 1}", f"{quoted(row.get(i))} should be 1, x, 0 or empty"
            )
    value_rows = [row for row in grid.rows if plain(grid.name(row)) in VALUE_LINES]
    value_columns = sorted(set(grid.columns) - set(columns))
    down = [(r.place, grid.name(r), {grid.heading(i): r.get(i) for i in value_columns}) for r in rows]
    place = value_rows[0].place if value_rows else "file"
    across = [
        (f"{place}, column {i + 1}", grid.heading(i), {grid.name(r): r.get(i) for r in value_rows})
        for i in columns
    ]
    inside = [[mark(row.get(i)) for i in columns] for row in rows]
    if transposed:
        down, across, inside = across, down, [[row[j] for row in inside] for j in range(len(columns))]
    given = [name or f"e{i}" for i, (_, name, _) in enumerate(across, 1)]
    names = distinct_names(given, "element names", context.notes)
    sets = [
        SetRecord(place, name, [e for e, is_in in zip(names, marks, strict=True) if is_in], values)
        for (place, name, values), marks in zip(down, inside, strict=True)
    ]
    elements = {e: ElementRecord(place, values) for e, (place, _, values) in zip(names, across, strict=True)}
    return set_document(sets, elements, context)
