"""Text to rows of cells, for CSV and for what people paste."""

import csv
import io
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from decomp.errors import InputError, Problem, quoted


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[str, ...]

    @property
    def place(self) -> str:
        return f"line {self.line}"

    def get(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Header:
    """A header row, and the column of each role that it names."""

    row: Row
    columns: Mapping[str, int]


def content_lines(text: str) -> list[tuple[int, str]]:
    """The numbered lines that are neither empty nor comments."""
    lines = ((number, line.strip()) for number, line in enumerate(text.split("\n"), 1))
    return [(number, line) for number, line in lines if line and not re.match(r"#(\s|$)", line)]


def split_rows(text: str, *, spaces: bool = True) -> list[Row]:
    """Split at tabs, semicolons, commas or spaces: the first of these that the lines mostly have."""
    lines = dict(content_lines(text))
    declared = re.fullmatch(r"sep=(.)", next(iter(lines.values()), ""))
    if declared:
        del lines[next(iter(lines))]
    unquoted = [re.sub(r'"[^"]*"', "", line) for line in lines.values()]
    common = (mark for mark in "\t;,|" if 2 * sum(mark in line for line in unquoted) >= len(unquoted))
    delimiter = declared[1] if declared else next(common, " " if spaces else ",")
    kept = (line if number in lines else "" for number, line in enumerate(text.split("\n"), 1))
    reader = csv.reader(
        io.StringIO("\n".join(kept)), delimiter=delimiter, skipinitialspace=True, strict=False
    )
    rows = []
    try:
        for cells in reader:
            trimmed = [cell.strip() for cell in cells]
            while trimmed and not trimmed[-1]:
                trimmed.pop()
            if trimmed:
                rows.append(Row(reader.line_num, tuple(trimmed)))
    except csv.Error as error:
        raise InputError(Problem(f"line {reader.line_num}", f"this is not valid CSV ({error})")) from None
    return rows


def find_header(rows: list[Row], roles: Mapping[str, Iterable[str]], needed: set[str]) -> Header | None:
    """The first of the top rows that has a heading for each needed role."""
    for row in rows[:10]:
        headings = [re.sub(r"[\s_-]+", " ", cell).lower() for cell in row.cells]
        columns = {}
        for role, names in roles.items():
            if (name := next((name for name in names if name in headings), None)) is not None:
                columns[role] = headings.index(name)
        if needed <= columns.keys():
            for column in columns.values():
                if headings.count(headings[column]) > 1:
                    raise InputError(
                        Problem(row.place, f"two columns are called {quoted(row.cells[column])}")
                    )
            return Header(row, columns)
    return None


def rows_below(rows: list[Row], header: Header, notes: list[str]) -> list[Row]:
    if above := [row for row in rows if row.line < header.row.line]:
        notes.append(f"What stands above the header was skipped: {quoted(' '.join(above[0].cells))}.")
    return [row for row in rows if row.line > header.row.line and row.cells != header.row.cells]


def with_point(number: str) -> str:
    """A cell that still holds one comma between digits has a decimal comma."""
    return number.replace(",", ".") if re.fullmatch(r"[+-]?\d+,\d+([eE][+-]?\d+)?\s*%?", number) else number
