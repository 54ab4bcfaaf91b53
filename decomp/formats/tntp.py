"""A road network in the TNTP format, and the file with its nodes' coordinates."""

import math
import re

from decomp.errors import InputError, Problem
from decomp.formats.fields import node_names
from decomp.formats.graph_document import EdgeRecord, graph_document
from decomp.formats.shapes import Json
from decomp.formats.table import content_lines

_COLUMNS = ("capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type")


def read_tntp(text: str, notes: list[str]) -> Json:
    about = {
        key.upper(): value.strip() for key, value in re.findall(r"^\s*<([^>\n]+)>(.*)", text, re.MULTILINE)
    }
    records, problems = [], []
    for number, line in content_lines(text):
        if line[0] not in "<~":
            # Tabs keep an empty field in its column.
            cells = [cell.strip() for cell in line.rstrip("; \t").split("\t" if "\t" in line else None)]
            if len(cells) < 2 or not all(cell.isdecimal() and len(cell) < 19 for cell in cells[:2]):
                problems.append(Problem(f"line {number}", "a link begins with the numbers of its two nodes"))
            else:
                records.append(
                    EdgeRecord(cells[0], cells[1], columns=dict(zip(_COLUMNS, cells[2:], strict=False)))
                )
    if not problems and about.get("NUMBER OF LINKS", str(len(records))) != str(len(records)):
        problems.append(
            Problem("file", f"it announces {about['NUMBER OF LINKS'][:20]} links, and has {len(records)}")
        )
    if problems:
        raise InputError(*problems)
    document = graph_document(records, True, notes)
    first = about.get("FIRST THRU NODE", "1")
    if zones := [v for v in node_names(document) if first.isdecimal() and int(v) < int(first[:19])]:
        notes.append(f"Nodes below {first} may begin or end a path, but not lie inside one.")
        document["no_through"] = zones
    return document


def is_node_file(text: str) -> bool:
    return bool(re.match(r"\s*node\s+x\s+y\b", text, re.IGNORECASE))


def read_node_file(text: str) -> dict[str, list[float]]:
    """North is up."""
    positions = {}
    for number, line in content_lines(text)[1:]:
        try:
            node, x, y = line.rstrip("; \t").split()[:3]
            positions[node] = [float(x), -float(y)]
            if not all(math.isfinite(value) and abs(value) < 1e15 for value in positions[node]):
                raise ValueError
        except ValueError:
            raise InputError(
                Problem(f"line {number}", "it should hold a node and its two coordinates")
            ) from None
    return positions
