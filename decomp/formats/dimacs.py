"""A DIMACS maximum-flow file. It names its source and sink, and its capacities become the costs."""

from decomp.errors import InputError, Problem, quoted
from decomp.formats.graph_document import EdgeRecord, graph_document
from decomp.formats.shapes import Json
from decomp.formats.table import content_lines

MOST_NODES = 1_000_000


def read_dimacs(text: str, notes: list[str]) -> Json:
    records, problems, ends, size = [], [], {}, None
    for number, line in content_lines(text):
        match line.split():
            case ["p", "max", nodes, arcs] if _is_count(nodes) and _is_count(arcs) and size is None:
                size = int(nodes), int(arcs)
            case ["n", node, "s" | "t" as role] if size and _is_node(node, size[0]):
                ends["source" if role == "s" else "sink"] = str(int(node))
            case ["a", tail, head, capacity] if size and _is_node(tail, size[0]) and _is_node(head, size[0]):
                records.append(EdgeRecord(str(int(tail)), str(int(head)), values={"cost": capacity}))
            case _ if not line.startswith("c"):
                cause = f"{quoted(line)} is no line of a maximum-flow file, or names a node beyond its count"
                problems.append(Problem(f"line {number}", cause))
    if size is None:
        raise InputError(
            Problem("file", f'it needs a line "p max NODES ARCS", with counts up to {MOST_NODES:,}')
        )
    if not problems and len(records) != size[1]:
        problems.append(
            Problem("file", f"its first line announces {size[1]} arcs, and it has {len(records)}")
        )
    if problems:
        raise InputError(*problems)
    return graph_document(records, True, notes) | ends | {"nodes": [str(v) for v in range(1, size[0] + 1)]}


def _is_count(text: str) -> bool:
    return text.isdecimal() and len(text) < 10 and int(text) <= MOST_NODES


def _is_node(text: str, nodes: int) -> bool:
    return _is_count(text) and 1 <= int(text) <= nodes
