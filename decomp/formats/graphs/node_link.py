"""Node-link JSON, as networkx and D3 write it. The edges stand under "edges" or under "links".

Cytoscape's JSON goes by the same name of a format, and is handed on.
"""

from typing import NotRequired, TypedDict

from decomp.core.errors import InputError, JsonPath, Problem
from decomp.core.exact import is_number
from decomp.documents.json_text import Unquoted, entry_lines, naming_lines, parse_json
from decomp.documents.records import Document
from decomp.documents.schema import conform
from decomp.formats.account import FIELDS
from decomp.formats.attributes import attributes_of, position_on_map, take, take_position
from decomp.formats.extra_fields import with_settings
from decomp.formats.graphs.cytoscape import is_cytoscape, node_id, read_cytoscape
from decomp.formats.graphs.graph_document import EdgeRecord, NodeRecord, labelled_graph
from decomp.formats.read_context import ReadContext


class NodeLink(TypedDict):
    nodes: list[dict[str, object]]
    edges: NotRequired[list[dict[str, object]]]
    links: NotRequired[list[dict[str, object]]]
    directed: NotRequired[bool]
    graph: NotRequired[object]


def read_node_link(text: str, context: ReadContext) -> Document:
    if is_cytoscape(text):
        return read_cytoscape(text, context)
    unknown: list[JsonPath] = []
    with naming_lines(text):
        data = conform(parse_json(text), NodeLink, unknown)
    context.account.meet(FIELDS, (str(path[0]) for path in unknown if path != ("multigraph",)))
    keys = [key for key in ("edges", "links") if key in data]
    if len(keys) != 1:
        raise InputError(Problem("file", 'it should have either "edges" or "links"'))
    if "directed" not in data:
        words = 'There is no "directed", so the graph was read as undirected.'
        context.assume_direction(words, directed=False)
    directed, nodes, edges = data.get("directed", False), [], []
    links, lines = data.get("edges", data.get("links", [])), entry_lines(text)
    by_place = _refers_by_place(data["nodes"], links)
    for i, node in enumerate(data["nodes"]):
        values = attributes_of(node)
        label, point = take(values, "label", "name"), take_position(values)
        if not point and (point := position_on_map(_pair(node.get("pos")))):
            del values["pos"]
        own = node_id(node["id"]) if "id" in node else label
        name, label = (str(i), label or own) if by_place else (own, label)
        place = f"line {lines['nodes', i]}, nodes, entry {i + 1}"
        nodes.append(NodeRecord(place, name, label, point, [key for key in values if key != "id"]))
    for i, edge in enumerate(links):
        values = {key: text for key, text in attributes_of(edge).items() if key not in ("source", "target")}
        ends = node_id(edge.get("source")), node_id(edge.get("target"))
        place = f"line {lines[keys[0], i]}, {keys[0]}, entry {i + 1}"
        edges.append(EdgeRecord(place, *ends, take(values, "id"), values, directed))
    document = labelled_graph(nodes, edges, directed, context)
    return with_settings(document, attributes_of(data.get("graph")), context)


def _refers_by_place(nodes: list[dict[str, object]], links: list[dict[str, object]]) -> bool:
    """Older files of D3 and networkx do: their edges have numbers for ends, and no node has one for an id."""
    ids = [node_id(node["id"]) for node in nodes if "id" in node]
    if ids and (not links or any(map(is_number, ids))):
        return False
    return all(isinstance(link.get("source"), Unquoted) for link in links)


def _pair(value: object) -> list[str]:
    return [part for part in value if isinstance(part, str)] if isinstance(value, list) else []
