"""One sheet of an xlsx workbook as tab-separated text, with a line for each row. No formula is run."""

import io
import re
import warnings
import zipfile
from dataclasses import dataclass
from datetime import date, time, timedelta
from typing import Any, Literal

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.limits import MAX_CELLS, MAX_WORKBOOK_BYTES, at_most
from decomp.documents.names import listed
from decomp.formats.offers import SHEET
from decomp.formats.own_columns import NUMBERS
from decomp.formats.read_context import ROLE_HEADINGS, ReadContext, plain
from decomp.formats.text.table import in_quotes
from decomp.formats.text.vocabulary import TOP

#: openpyxl's reader of large sheets leaves out what these find.
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s[^<>]*?ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_HIDDEN = re.compile(rb"""<(?:\w+:)?(row|col)\s[^<>]*?hidden=["'](?:1|true)""")
_NOT_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](1|true)""")
_CODE = "x[0-9A-Fa-f]{4}_"
#: A sheet of such a name is tried last.
_COVER = re.compile(r"read ?me|about|cover|info(rmation)?|notes?|instructions|contents|legend|meta ?data")

#: The roles that a header has if it is sure what each of its columns is for.
_TABLES = (("from", "to"), ("element", "set"), ("elements",))
_CAUSES = {
    "date": "it is a date, perhaps made from a fraction or a name; format the cell as text",
    "error": "its formula gives an error",
    "formula": "its formula was never calculated; open the workbook, have it recalculated and save it again",
}
_NOTES = {
    "date": "These cells hold dates, which were read as text such as {text}. A spreadsheet may have made "
    "them from names or fractions: {cells}.",
    "error": "The formulas of these cells give errors, which were read as text such as {text}: {cells}.",
    "formula": "The formulas of these cells were never calculated, so they count as empty: {cells}.",
}


@dataclass(frozen=True)
class _Cell:
    text: str
    doubt: Literal["date", "error", "formula"] | None = None


_EMPTY = _Cell("")
_Rows = list[list[_Cell]]


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def escaped(text: str) -> str:
    """A spreadsheet takes _x0041_ for the letter A, unless its first sign is written in that way too.

    >>> escaped("_x0041_x0042_")
    '_x005F_x0041_x005F_x0042_'
    """
    return re.sub(f"_(?={_CODE})", "_x005F_", text)


def sheet_text(data: bytes, context: ReadContext) -> str:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            at_most(sum(part.file_size for part in archive.infolist()), "bytes unpacked", MAX_WORKBOOK_BYTES)
            parts = (archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
            return _first_sheet(data, any(map(_NOT_CALCULATED.search, parts)), context)
    except InputError:
        raise
    except Exception:  # On a damaged file openpyxl raises whatever its parts happen to raise.
        cause = "it is packed, but no xlsx workbook that can be read; save it again as xlsx or CSV"
        raise InputError(Problem("file", cause)) from None


def _first_sheet(data: bytes, to_be_calculated: bool, context: ReadContext) -> str:
    from openpyxl import load_workbook

    values, formulas = (load_workbook(io.BytesIO(data), read_only=True, data_only=b) for b in (True, False))
    context.sheets, wanted = [sheet.title for sheet in values.worksheets], context.options.sheet
    if wanted is not None and wanted not in context.sheets:
        raise InputError(
            Problem(f"sheet {quoted(wanted)}", f"there is none; it has {listed(context.sheets)}")
        )
    hidden = [sheet.title for sheet in values.worksheets if sheet.sheet_state != "visible"]
    names = sorted(context.sheets, key=lambda name: (name in hidden, bool(_COVER.fullmatch(plain(name)))))
    sheets = (
        (name, _rows(values[name], formulas[name], to_be_calculated))
        for name in ([wanted] if wanted else names)
    )
    filled = ((name, rows) for name, rows in sheets if any(cell != _EMPTY for row in rows for cell in row))
    name, rows = next(filled, ("", []))
    if not rows:
        return ""
    if _is_prose(rows):
        tables = (sheet for sheet in filled if sheet[0] not in hidden and _roles(sheet[1], context)[0])
        name, rows = next(tables, (name, rows))
    if wanted is None and (others := [other for other in context.sheets if other != name]):
        sheet = "hidden sheet" if name in hidden else "sheet"
        context.doubt(f"The {sheet} {quoted(name)} was read, and not {listed(others)}.", SHEET)
    markup = _markup(values[name])
    if _HIDDEN.search(markup):
        context.notes.append(
            "The sheet has rows or columns that are hidden or filtered out. They were read too."
        )
    _spread(rows, [span.decode() for span in _MERGED.findall(markup)], context)
    _report(rows, context)
    return "\n".join("\t".join(_as_field(cell.text) for cell in row) for row in rows)


def _is_prose(rows: _Rows) -> bool:
    """One cell to a row, and none that is written as an edge or a set."""
    texts = [[cell.text for cell in row if cell.text] for row in rows]
    return all(
        len(row) < 2 and not re.search("->|--|→|>=|≥|[{;]|^(rho|ρ):|,\\S", "".join(row)) for row in texts
    )


def _rows(values: Any, formulas: Any, to_be_calculated: bool) -> _Rows:
    """A script that cannot calculate saves no value, or saves 0 everywhere and asks for a calculation."""
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows, results, cells = list[list[_Cell]](), {}, 0
    for row, written in zip(values.iter_rows(), formulas.iter_rows(), strict=True):
        cells += 1 + len(row)
        at_most(cells, "cells", MAX_CELLS)
        for column, (cell, formula) in enumerate(zip(row, written, strict=True)):
            if formula.data_type == "f" and cell.data_type != "str":  # "str" is left on an empty text.
                results[len(rows), column] = cell.value
        rows.append(list(map(_cell, row)))
    are_placeholders = to_be_calculated and not any(results.values())
    for (line, column), value in results.items():
        if value is None or are_placeholders:
            rows[line][column] = _Cell("", "formula")
    return rows


def _cell(cell: Any) -> _Cell:
    if isinstance(cell.value, date | time | timedelta):
        return _Cell(str(cell.value).removesuffix(" 00:00:00"), "date")
    text = "" if cell.value is None else " ".join(str(cell.value).split())
    text = re.sub(f"_x005F_(?={_CODE})", "_", text)  # openpyxl undoes this only in shared strings.
    return _Cell(text, "error" if cell.data_type == "e" else None) if text else _EMPTY


def _as_field(text: str) -> str:
    return in_quotes(text) if '"' in text or text[:2].strip() == "#" else text


def _markup(sheet: Any) -> bytes:
    with sheet._get_source() as source:
        return bytes(source.read())


def _spread(rows: _Rows, spans: list[str], context: ReadContext) -> None:
    """A merged cell counts wherever it lies in a row and a column that have cells of their own.

    So a title stays one cell, and a record that takes two rows stays one record. In a header of two rows, a
    known heading moves down beside the others.
    """
    from openpyxl.utils import range_boundaries

    filled = [[j for j, cell in enumerate(row) if cell != _EMPTY] for row in rows]
    first = next((i for i, columns in enumerate(filled) if len(columns) > 1), len(rows))
    in_use, spread, work = {j for columns in filled[first:] for j in columns}, list[str](), 0
    for span in spans:
        left, top, right, bottom = ((end or 1) - 1 for end in range_boundaries(span))
        if not first <= top < len(rows) or left not in filled[top]:
            continue
        lines = range(top, min(bottom + 1, len(rows)))
        work += len(lines) * (right + 1)
        at_most(work, "merged cells", 5 * MAX_CELLS)
        columns = [left] if top == first else in_use.intersection(range(left, right + 1))
        places = [(i, j) for i in lines if filled[i] not in ([], [left]) for j in columns]
        merged, others = rows[top][left], [place for place in places if place != (top, left)]
        for i, j in others:
            rows[i] += [_EMPTY] * (j + 1 - len(rows[i]))
            rows[i][j] = merged
        if others and top == first and plain(merged.text) in ROLE_HEADINGS:
            rows[top][left] = _EMPTY
        elif others:
            spread.append(span)
    context.note_names("A merged cell counts for each row and column that it spans", spread)


def _report(rows: _Rows, context: ReadContext) -> None:
    """A doubtful cell is refused where it cannot be what its column needs, and noted where it may matter."""
    from openpyxl.utils import get_column_letter

    (header, roles), noted = _roles(rows, context), dict[str, dict[str, str]]()
    doubtful = ((i, j, cell) for i, row in enumerate(rows, 1) for j, cell in enumerate(row) if cell.doubt)
    for line, column, cell in doubtful:
        role = "unused" if line < header else roles.get(column)
        name = f"{get_column_letter(column + 1)}{line}"
        if cell.doubt == "formula":
            is_refused = role != "unused"
        elif role == "unused" or (role in NUMBERS and cell.text == "#N/A"):
            continue
        else:
            is_refused = role in NUMBERS or (cell.doubt == "error" and role is not None)
        if is_refused:
            context.complain(f"line {line}, cell {name}", _CAUSES[str(cell.doubt)])
        else:
            noted.setdefault(str(cell.doubt), {})[name] = cell.text
    context.stop_on_problems()
    for doubt, cells in noted.items():
        context.notes.append(
            _NOTES[doubt].format(text=quoted(next(iter(cells.values()))), cells=listed(cells))
        )


def _roles(rows: _Rows, context: ReadContext) -> tuple[int, dict[int, str]]:
    """The line of the header, and the role of each column or "unused". Both need known headings."""
    for line, row in enumerate(rows[:TOP] if context.options.header is not False else (), 1):
        headings = [plain(cell.text) for cell in row]
        for needed in _TABLES:
            if all(set(context.headings_for(role)).intersection(headings) for role in needed):
                order = (*needed, *NUMBERS, "id")
                roles = {heading: role for role in reversed(order) for heading in context.headings_for(role)}
                return line, {
                    j: roles.get(heading, "unused") for j, heading in enumerate(headings) if heading
                }
    return 0, {}
