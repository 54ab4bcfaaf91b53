"""Cytoscape JSON, as Cytoscape, Cytoscape.js and networkx write it.

The elements stand under "nodes" and "edges", or together in one list, with or without "elements" round them.
"""

import re
from collections.abc import Iterator

from decomp.core.errors import InputError, JsonPath, Problem
from decomp.documents.json_text import entry_lines, parse_json
from decomp.documents.records import Document
from decomp.formats.account import FIELDS, SECTIONS
from decomp.formats.attributes import attributes_of, take, take_position
from decomp.formats.extra_fields import with_settings
from decomp.formats.graphs.graph_document import EdgeRecord, NodeRecord, labelled_graph
from decomp.formats.read_context import ReadContext

#: The fields of the file that say how it is laid out.
_LAYOUT = ("elements", "nodes", "edges", "data", "directed", "multigraph")


def is_cytoscape(text: str) -> bool:
    if '"data"' not in text or not re.match(r"\s*[\[{]", text):
        return False
    file = parse_json(_as_object(text))
    first = next((entry for _, entry in _entries(file)), None)
    is_wrapped = isinstance(first, dict) and isinstance(first.get("data"), dict) and "id" not in first
    return "kind" not in file and (is_wrapped or isinstance(file.get("elements"), dict))


def node_id(value: object) -> str:
    """networkx writes a tuple as a list, and D3 may write the whole node."""
    if isinstance(value, list):
        return f"({', '.join(map(node_id, value))})"
    if isinstance(value, dict):
        return node_id(value.get("id"))
    return "" if value is None else str(value)


def _as_object(text: str) -> str:
    return f'{{"elements": {text}}}' if text.lstrip().startswith("[") else text


def _entries(file: dict[str, object]) -> Iterator[tuple[JsonPath, object]]:
    elements = file.get("elements", file)
    above = ("elements",) if "elements" in file else ()
    lists: dict[JsonPath, object] = {above: elements}
    if isinstance(elements, dict):
        lists = {(*above, key): elements.get(key, []) for key in ("nodes", "edges")}
    for path, entries in lists.items():
        for i, entry in enumerate(entries if isinstance(entries, list) else [entries]):
            yield (*path, i), entry


def read_cytoscape(text: str, context: ReadContext) -> Document:
    text = _as_object(text)
    file, lines = parse_json(text), entry_lines(text)
    nodes, edges, directed = [], [], _direction(file, context)
    for path, entry in _entries(file):
        place = f"line {lines.get(path) or lines[path[:-1]]}, {path[-2]}, entry {int(path[-1]) + 1}"
        if not isinstance(entry, dict) or not isinstance(data := entry.get("data"), dict):
            context.complain(place, 'it should be an object with "data"')
            continue
        values, group = attributes_of(data), entry.get("group", path[-2])
        beside = [key for key in attributes_of(entry) if key not in ("data", "group")]
        if group == "edges" or (group != "nodes" and {"source", "target"} & data.keys()):
            ends = node_id(data.get("source")), node_id(data.get("target"))
            columns = {key: text for key, text in values.items() if key not in ("source", "target")}
            edges.append(EdgeRecord(place, *ends, take(columns, "id"), columns, directed))
            context.account.meet(FIELDS, beside)
        else:
            # Only networkx says "multigraph". Its edges refer to the "value" of a node.
            name = node_id(data.get("value", data.get("id")) if "multigraph" in file else data.get("id"))
            label = take(values, "label", "name", "shared_name")
            if point := take_position(attributes_of(entry.get("position"))):
                beside.remove("position")
            point = point or take_position(values)
            unused = [key for key in values if key not in ("id", "value") or node_id(data.get(key)) != name]
            nodes.append(NodeRecord(place, name, label, point, [*unused, *beside]))
    if not nodes and not edges:
        raise InputError(*context.problems or [Problem("elements", "there is no node and no edge")])
    context.account.meet(FIELDS, (key for key in attributes_of(file) if key not in _LAYOUT))
    if isinstance(lists := file.get("elements"), dict):
        context.account.meet(SECTIONS, (key for key in attributes_of(lists) if key not in ("nodes", "edges")))
    about = {key: text for key, text in attributes_of(_about(file)).items() if key != "directed"}
    return with_settings(labelled_graph(nodes, edges, directed, context), about, context)


def _about(file: dict[str, object]) -> dict[str, object]:
    """networkx writes the graph's own fields as a list of pairs."""
    about = file.get("data")
    if isinstance(about, list):
        return {str(pair[0]): pair[1] for pair in about if isinstance(pair, list) and len(pair) == 2}
    return about if isinstance(about, dict) else {}


def _direction(file: dict[str, object], context: ReadContext) -> bool:
    directed = file.get("directed", _about(file).get("directed"))
    if isinstance(directed, bool):
        return directed
    context.assume_direction('There is no "directed", so the graph was read as directed.', directed=True)
    return True
