"""A MATPOWER case as rooted cuts: the loads are α, the slack bus is the root, and β is the total load.

Only the two tables are read. Nothing in the file is run.
"""

import re

from decomp.errors import InputError, Problem
from decomp.exact import as_fraction, is_number, parse_number, total
from decomp.formats.graph_document import EdgeRecord, graph_document, listed
from decomp.formats.shapes import Json

_SLACK, _IN_SERVICE = "3", 10


def read_matpower(text: str, notes: list[str]) -> Json:
    buses, branches = _table(text, "bus", 3), _table(text, "branch", 2)
    if idle := [
        f"{row[0]}-{row[1]}" for row in branches if row[_IN_SERVICE:] and not parse_number(row[_IN_SERVICE])
    ]:
        notes.append(f"Branches that are out of service were left out: {listed(idle)}.")
    records = [
        EdgeRecord(row[0], row[1], columns=dict(zip(("r", "x", "b", "rateA"), row[2:], strict=False)))
        for row in branches
        if not row[_IN_SERVICE:] or parse_number(row[_IN_SERVICE])
    ]
    if feeding := [row[0] for row in buses if parse_number(row[2]) < 0]:
        notes.append(f"Negative loads count as 0, at the buses {listed(feeding)}.")
    alpha = {row[0]: row[2] for row in buses if parse_number(row[2]) > 0}
    beta = total(map(parse_number, alpha.values()))
    document = graph_document(records, False, notes) | {"kind": "cuts", "nodes": [row[0] for row in buses]}
    roots = [row[0] for row in buses if row[1] == _SLACK]
    if roots[1:]:
        notes.append(f"There are several slack buses; the first, {roots[0]}, is the root.")
    return (
        document
        | {"alpha": alpha, "beta": as_fraction(beta) if beta else "1"}
        | ({"root": roots[0]} if roots else {})
    )


def _table(text: str, name: str, width: int) -> list[list[str]]:
    bare = re.sub(r"%.*", "", text)
    found = re.search(rf"\.{name}\s*=\s*\[([^\]]*)\]", bare)
    if not found:
        raise InputError(Problem("file", f"the table mpc.{name} is missing"))
    rows, first = [], bare.count("\n", 0, found.start(1)) + 1
    for number, line in enumerate(found[1].split("\n"), first):
        for row in filter(None, (part.replace(",", " ").split() for part in line.split(";"))):
            read = [*row[:width], *(row[_IN_SERVICE : _IN_SERVICE + 1] if name == "branch" else [])]
            if len(row) < width or not all(map(is_number, read)):
                raise InputError(
                    Problem(f"line {number}", f"a row of mpc.{name} should hold at least {width} numbers")
                )
            rows.append(row)
    return rows
