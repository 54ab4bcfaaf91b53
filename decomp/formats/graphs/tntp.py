"""A road network in the TNTP format, and the file with its nodes' coordinates."""

import re

from decomp.core.errors import InputError, Problem
from decomp.core.limits import at_most_of
from decomp.documents.names import distinct_names, listed, repeated
from decomp.documents.records import Document, changed, has_edges, node_names
from decomp.formats.account import FIELDS
from decomp.formats.attributes import position_on_map
from decomp.formats.graphs.graph_document import EdgeRecord, graph_document
from decomp.formats.read_context import ReadContext, plain
from decomp.formats.text.integers import claimed, is_whole
from decomp.formats.text.table import content_lines, each_content_line

#: The columns in their standard order, each with the headings that the published networks give it.
_COLUMNS = {
    "from": r"(init(ial)?|tail|from|start|source|origin|a|i)( ?node)?( id)?",
    "to": r"(term(inal)?|head|to|end|target|destination|j)( ?node)?( id)?|b ?node",
    "capacity": r"cap(acity)?",
    "length": r"len(gth)?",
    "free_flow_time": r"free ?flow( travel)? ?time|fftt?|ftime",
    "b": r"b",
    "power": r"power",
    "speed": r"speed( ?limit)?",
    "toll": r"toll",
    "link_type": r"(link ?)?type",
}
_READ = ("NUMBER OF LINKS", "NUMBER OF NODES", "FIRST THRU NODE", "END OF METADATA")
_STANDARD = list(_COLUMNS)
_HEADING = re.compile(rf"(?:{'|'.join(_COLUMNS.values())})(?!\S)|\S+")
_DIMACS_COORDINATES = re.compile(r"(\s*+c.*+)*+\s*+p\s+aux\s+sp\s+co\b")


def read_tntp(text: str, context: ReadContext) -> Document:
    at_most_of((line for _, line in each_content_line(text) if line[0].isdecimal()), "edges")
    about, comments, rows = {}, [], list[tuple[str, list[str]]]()
    for number, line in content_lines(text):
        if found := re.match(r"<([^>]+)>([^~]*)", line):
            about[found[1].strip().upper()] = found[2].strip()
            context.account.use_lines([number])
        elif line[0] not in "<~;":
            rows.append((f"line {number}", _cells(line)))
            context.account.use_lines([number])
        elif line[0] == "~" and not rows:
            comments.append((number, line))
    if "TOTAL OD FLOW" in about:
        raise InputError(Problem("file", "it is the trip table of a TNTP network; choose its _net file"))
    headings = _headings(comments, max((sum(map(bool, cells)) for _, cells in rows), default=0), context)
    records = [record for place, cells in rows if (record := _link(place, cells, headings, context))]
    links = claimed(about.get("NUMBER OF LINKS", str(len(records))), "links", "file")
    if not context.problems and links != len(records):
        context.complain("file", f"it announces {links} links, and has {len(records)}")
    context.account.meet(FIELDS, (key for key in about if key not in _READ))
    document = graph_document(records, context)
    nodes, first = node_names(document), about.get("FIRST THRU NODE", "1")
    if is_whole(announced := about.get("NUMBER OF NODES", "")) and int(announced) != len(nodes):
        context.notes.append(f"The file announces {announced} nodes, and its links have {len(nodes)}.")
    if zones := [v for v in nodes if is_whole(first) and int(v) < int(first)]:
        context.notes.append(f"Nodes below {first} may begin or end a path, but not lie inside one.")
        document["no_through"] = zones
    return document


def _cells(line: str) -> list[str]:
    """Tabs keep an empty field in its column."""
    fields = line.partition("~")[0].rstrip("; \t").split("\t")
    return [cell for field in fields for cell in field.split() or [""]]


def _link(place: str, cells: list[str], headings: list[str], context: ReadContext) -> EdgeRecord | None:
    if len(cells) > len(headings):  # Then its tabs only line the cells up.
        cells = list(filter(None, cells))
    further = (f"column {i + 1}" for i in range(len(headings), len(cells)))
    columns = dict(zip([*headings, *further], cells, strict=False))
    tail, head = columns.pop("from", ""), columns.pop("to", "")
    if is_whole(tail) and is_whole(head):
        return EdgeRecord(place, str(int(tail)), str(int(head)), "", columns)
    context.complain(place, "a link needs the numbers of its two nodes")
    return None


def _headings(comments: list[tuple[int, str]], width: int, context: ReadContext) -> list[str]:
    """Those of the last comment above the links that names columns, and otherwise the standard ones."""
    for number, line in reversed(comments):
        names = _names(line)
        if names[:2] == ["from", "b"]:  # The ends are called A and B.
            names[1] = "to"
        known = [name for name in names if name in _COLUMNS]
        is_prose = "\t" not in line and len(names) != width and 2 * len(known) <= len(names)
        if len(known) < 2 or repeated(known) or is_prose:
            continue
        if names == _STANDARD[: len(names)]:
            context.account.use_lines([number])
            return _STANDARD
        if not {"from", "to"} <= set(names):
            if _COLUMNS.keys() & set(names[:2]) or len(names) != width:
                continue
            names[:2] = _STANDARD[:2]
        if "\t" not in line and len(known) < len(names) > width > 0:
            cause = f"it names {len(names)} columns, and the links have {width}; part the names by tabs"
            raise InputError(Problem(f"line {number}", cause))
        context.account.use_lines([number])
        return distinct_names(names, "headings", context.notes)
    if comments and width > 2:
        context.notes.append(
            f"No ~ line names the columns in a known way, so they were taken in the standard order: "
            f"{listed(_STANDARD[2:width], 8)}."
        )
    return _STANDARD


def _names(line: str) -> list[str]:
    """
    >>> _names("~ Init node  Term node  Length (ft)  Free Flow Time (min)  lane_count ;")
    ['from', 'to', 'length', 'free_flow_time', 'lane_count']
    """
    bare = re.sub(r"\([^()]*\)|\[[^][]*\]|[~;,]", " ", line.lower()).strip()
    words = filter(str.strip, bare.split("\t")) if "\t" in bare else (w[0] for w in _HEADING.finditer(bare))
    return [
        next((name for name, pattern in _COLUMNS.items() if re.fullmatch(pattern, plain(word))), word.strip())
        for word in words
    ]


def is_node_file(text: str) -> bool:
    """A TNTP node file, or the like for a DIMACS network."""
    return bool(re.match(r"(?i)[\s~]*+node[\s,;]+x[\s,;]+y\b", text) or _DIMACS_COORDINATES.match(text))


def with_node_file(document: Document, text: str, context: ReadContext) -> Document:
    """North is up."""
    if not has_edges(document):
        raise InputError(Problem("node file", "only a network has one"))
    positions, nodes = {}, set(node_names(document))
    lines = content_lines(text)[1:]
    if _DIMACS_COORDINATES.match(text):
        lines = [(number, line.removeprefix("v").strip()) for number, line in lines if line[0] not in "cp"]
    for number, line in (entry for entry in lines if not entry[1].startswith("~")):
        node, *coordinates = re.split(r"[\s;]+" if re.search(r"[\s;]", line) else ",", line)
        if point := position_on_map(map(context.with_point, coordinates)):
            positions[node] = point
        else:
            context.complain(
                f"line {number} of the node file", "it should hold a node and its two coordinates"
            )
    context.stop_on_problems()
    foreign = [node for node in positions if node not in nodes]
    context.note_names("These nodes of the node file have no link, and were left out", foreign)
    return changed(document, positions={node: point for node, point in positions.items() if node in nodes})
