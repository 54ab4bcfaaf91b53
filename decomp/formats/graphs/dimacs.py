"""A DIMACS file of a maximum-flow or a shortest-path problem.

The first names its source and sink, and its capacities become the costs. The lengths of the second are a
column like any other, as the length of a road is not the price of inspecting it.
"""

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import is_number
from decomp.core.limits import at_most_of
from decomp.documents.records import Document, changed
from decomp.formats.graphs.graph_document import EdgeRecord, graph_document
from decomp.formats.read_context import ReadContext
from decomp.formats.text.integers import claimed, is_index
from decomp.formats.text.table import content_lines, each_content_line

#: The name of each problem, and what the number at an arc is.
_PROBLEMS = {"max": ("maximum-flow", "capacity"), "sp": ("shortest-path", "length")}


def read_dimacs(text: str, context: ReadContext) -> Document:
    at_most_of((line for _, line in each_content_line(text) if line[0] == "a"), "edges")
    data = {number: line for number, line in content_lines(text) if line[0] not in "cC"}
    context.account.use_lines(data)
    lines = [(f"line {number}", line) for number, line in data.items()]
    place, first = lines[0] if lines else ("file", "")
    match first.split():
        case ["p", problem, nodes, arcs] if problem in _PROBLEMS:
            size, announced = claimed(nodes, "nodes", place), claimed(arcs, "arcs", place)
        case _:
            cause = 'after its comments it should begin with "p max NODES ARCS" or "p sp NODES ARCS"'
            raise InputError(Problem(place, cause))
    (name, column), records, ends = _PROBLEMS[problem], [], dict[str, str]()
    for place, line in lines[1:]:
        match line.split():
            case ["n", node, "s" | "t" as letter] if is_index(node, size):
                role = "source" if letter == "s" else "sink"
                if ends.setdefault(role, str(int(node))) != str(int(node)):
                    context.complain(place, f"node {ends[role]} is the {role} already")
            case ["a", tail, head, value] if is_index(tail, size) and is_index(head, size):
                if problem == "sp" and not is_number(value):
                    context.complain(place, f"the length {quoted(value)} is not a number")
                records.append(EdgeRecord(place, str(int(tail)), str(int(head)), "", {column: value}))
            case _:
                cause = f"{quoted(line)} is no line of a {name} file, or names a node beyond its count"
                context.complain(place, cause)
    if not context.problems and len(records) != announced:
        context.complain("file", f"its first line announces {announced} arcs, and it has {len(records)}")
    document = graph_document(records, context, usual={"cost": "capacity"})
    return changed(document, **ends) | {"nodes": [str(v) for v in range(1, size + 1)]}
