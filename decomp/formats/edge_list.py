"""An edge list: a table with or without a header, or lines such as ``s -> a 0.3``."""

import re
from collections.abc import Callable, Iterator

from decomp.errors import InputError, Problem, quoted
from decomp.exact import ONE, is_number, parse_number
from decomp.formats.graph_document import VALUE_HEADINGS, EdgeRecord, graph_document, listed
from decomp.formats.shapes import Json
from decomp.formats.table import Header, Row, content_lines, find_header, rows_below, split_rows, with_point

_ROLES = {
    "tail": ("from", "source", "tail", "src", "start", "origin", "from node", "init node", "node1", "node 1"),
    "head": ("to", "target", "head", "dst", "end", "destination", "to node", "term node", "node2", "node 2"),
    "id": ("id", "name", "edge", "link", "element", "label"),
    "type": ("type",),
    **VALUE_HEADINGS,
}
#: Headings that are just as likely to be the names of two nodes. They count beside another known heading.
_SHORT = {"tail": ("u", "a"), "head": ("v", "b")}
_BY_POSITION = {"tail": 0, "head": 1, "rho": 2, "mu": 3}
_ARROW = re.compile(r"\s*(->|→|--)\s*")


def edge_header(rows: list[Row]) -> Header | None:
    if header := find_header(rows, _ROLES, {"tail", "head"}):
        return header
    short = find_header(rows[:1], _ROLES | _SHORT, {"tail", "head"})
    return short if short and len(short.columns) > 2 else None


def has_arrows(text: str) -> bool:
    lines = content_lines(text)
    return 2 * sum(bool(_ARROW.search(line)) for _, line in lines) > len(lines)


def could_be_edges(rows: list[Row]) -> bool:
    """Two names to a row, and then nothing but numbers that are not plainly names themselves."""
    extra = [with_point(cell) for row in rows for cell in row.cells[2:]]
    if not all(len(row.cells) >= 2 for row in rows) or not all(map(is_number, extra)):
        return False
    named_by_numbers = all(cell.isdigit() for row in rows for cell in row.cells)
    return not (extra and named_by_numbers)


def read_edge_list(text: str, notes: list[str]) -> Json:
    rows = split_rows(text)
    if header := edge_header(rows):
        columns, rows = header.columns, rows_below(rows, header, notes)
        width = len(header.row.cells)
        if unused := [name for i, name in enumerate(header.row.cells) if name and i not in columns.values()]:
            notes.append(f"These columns were not used: {listed(unused)}. Marginals are read from rho.")
        directed = _one_direction({row.get(columns.get("type")).lower() != "undirected" for row in rows})
    else:
        rows, directed = _arrow_rows(text) if has_arrows(text) else (rows, True)
        columns, width = _BY_POSITION, len(_BY_POSITION)
    problems = [problem for row in rows for problem in _problems(row, columns.get, width)]
    if problems or not rows:
        raise InputError(*problems or [Problem("file", "it lists no edge")])
    records = [
        EdgeRecord(
            row.get(columns["tail"]),
            row.get(columns["head"]),
            row.get(columns.get("id")),
            {key: with_point(row.get(columns.get(key))) for key in VALUE_HEADINGS},
            {
                name: with_point(row.get(i))
                for i, name in enumerate(header.row.cells if header else ())
                if i not in columns.values()
            },
        )
        for row in rows
    ]
    return graph_document(records, directed, notes)


def _arrow_rows(text: str) -> tuple[list[Row], bool]:
    rows, directions = [], set()
    for number, line in content_lines(text):
        tail, *rest = _ARROW.split(line.rstrip(";"))
        if len(rest) != 2:
            raise InputError(Problem(f"line {number}", "write one edge to a line, such as s -> a 0.3"))
        directions.add(rest[0] != "--")
        head, *numbers = re.split(r"[\s:;]+|,(?!\d)\s*", rest[1])
        while numbers and not re.match(r"[\d.+-]", numbers[0]):
            head += " " + numbers.pop(0)
        rows.append(Row(number, (tail, head.strip(), *numbers)))
    return rows, _one_direction(directions)


def _one_direction(directions: set[bool]) -> bool:
    if len(directions) > 1:
        raise InputError(
            Problem("edges", "some are directed and some are not; make them all one or the other")
        )
    return False not in directions


def _problems(row: Row, column: Callable[[str], int | None], width: int) -> Iterator[Problem]:
    if not row.get(column("tail")) or not row.get(column("head")):
        yield Problem(row.place, "an edge needs two ends")
    if len(row.cells) > width:
        yield Problem(row.place, f"it has {len(row.cells)} cells, and only {width} columns are expected")
    for key, headings in VALUE_HEADINGS.items():
        if text := with_point(row.get(column(key))):
            try:
                value = parse_number(text)
            except ValueError as error:
                yield Problem(f"{row.place}, {headings[0]}", str(error))
                continue
            if value < 0 or (value > ONE and key != "cost"):
                allowed = "at least 0" if key == "cost" else "between 0 and 1"
                yield Problem(f"{row.place}, {headings[0]}", f"{quoted(text)} should be {allowed}")
