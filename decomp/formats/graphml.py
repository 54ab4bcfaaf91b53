"""GraphML, with the labels and coordinates of yEd and of the Internet Topology Zoo.

networkx's reader is not used: it turns 0.1 into a float, and merges parallel edges that share an id.
"""

import math
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from decomp.errors import InputError, Problem, quoted
from decomp.formats.graph_document import (
    VALUE_HEADINGS,
    EdgeRecord,
    distinct_names,
    graph_document,
    listed,
)
from decomp.formats.shapes import Json


def read_graphml(text: str, notes: list[str]) -> Json:
    root = _parse(text)
    graphs = root.findall("{*}graph")
    if len(graphs) != 1:
        raise InputError(Problem("file", f"GraphML with one <graph> is expected; it has {len(graphs)}"))
    graph, attributes = graphs[0], _Attributes(root)
    if graph.find(".//{*}hyperedge") is not None:
        raise InputError(Problem("file", "it has hyperedges; give a set system as a set list"))
    nodes, edges = graph.findall(".//{*}node"), graph.findall(".//{*}edge")
    ids = [node.get("id", "") for node in nodes]
    if len(set(ids) - {""}) < len(ids):
        raise InputError(Problem("nodes", "each node needs an id of its own"))
    labels = [_label(node, attributes.of(node)) for node in nodes]
    name = dict(zip(ids, distinct_names(labels, "node labels", notes), strict=True))
    _check_ends(edges, name)
    records = [_record(edge, attributes.of(edge), name) for edge in edges]
    document = graph_document(records, _directed(graph, edges), notes)
    about = attributes.of(graph)
    if {"source", "sink"} <= about.keys():  # The Topology Zoo has a "Source" alone, which is a web address.
        document |= {key: name.get(about[key], about[key]) for key in ("source", "sink")}
    if title := about.get("label") or about.get("name"):
        document["title"] = title
    document["nodes"] = list(name.values())
    points = {name[node.get("id", "")]: _position(node, attributes.of(node)) for node in nodes}
    if positions := {node: point for node, point in points.items() if point}:
        document["positions"] = positions
    used = {heading for headings in VALUE_HEADINGS.values() for heading in headings} | {"id"}
    if unused := sorted({key for edge in edges for key in attributes.of(edge)} - used):
        notes.append(f"These edge attributes were not used: {listed(unused)}. Marginals are read from rho.")
    return document


def _parse(text: str) -> Element:
    try:
        root: Element = fromstring(text.lstrip())
    except ParseError as error:
        cause = str(error).rpartition(": line")[0]
        raise InputError(Problem(f"line {error.position[0]}", f"this is not valid XML ({cause})")) from None
    except DefusedXmlException:
        raise InputError(Problem("file", "it defines XML entities, which are not expanded")) from None
    return root


class _Attributes:
    """The ``<data>`` of a node, an edge or the graph, by lower-case name, with the keys' defaults."""

    def __init__(self, root: Element) -> None:
        self.keys = {key.get("id"): key for key in root.findall("{*}key")}

    def of(self, item: Element) -> dict[str, str]:
        scopes = ("all", item.tag.rpartition("}")[2])
        texts = {
            i: key.findtext("{*}default") for i, key in self.keys.items() if key.get("for", "all") in scopes
        }
        texts |= {data.get("key"): data.text for data in item.findall("{*}data")}
        names = {i: self.keys[i].get("attr.name", i) if i in self.keys else i for i in texts}
        return {str(names[i]).lower(): text.strip() for i, text in texts.items() if text and text.strip()}


def _label(node: Element, attributes: dict[str, str]) -> str:
    drawn = " ".join((node.findtext("{*}data//{*}NodeLabel") or "").split())
    return drawn or attributes.get("label") or attributes.get("name") or node.get("id", "")


def _position(node: Element, attributes: dict[str, str]) -> list[float] | None:
    """x to the right and y downwards."""
    geometry = node.find("{*}data//{*}Geometry")
    given = attributes if geometry is None else geometry.attrib
    for across, down, sign in (("x", "y", 1), ("longitude", "latitude", -1)):
        try:
            point = [float(given[across]), sign * float(given[down])]
        except (KeyError, ValueError):
            continue
        if all(math.isfinite(value) and abs(value) < 1e15 for value in point):
            return point
    return None


def _check_ends(edges: list[Element], name: dict[str, str]) -> None:
    problems = [
        Problem(f"edge {i}", f"its {end} {quoted(edge.get(end, ''))} is not a node of the file")
        for i, edge in enumerate(edges, 1)
        for end in ("source", "target")
        if edge.get(end) not in name
    ]
    if problems:
        raise InputError(*problems)


def _record(edge: Element, attributes: dict[str, str], name: dict[str, str]) -> EdgeRecord:
    values = {
        key: attributes[h] for key, headings in VALUE_HEADINGS.items() for h in headings if h in attributes
    }
    return EdgeRecord(
        name[edge.attrib["source"]],
        name[edge.attrib["target"]],
        edge.get("id", "").strip(),
        values,
        attributes,
    )


def _directed(graph: Element, edges: list[Element]) -> bool:
    default = graph.get("edgedefault") != "undirected"
    directions = {edge.get("directed", str(default)).lower() in ("true", "1") for edge in edges}
    if len(directions) > 1:
        raise InputError(
            Problem("edges", "some are directed and some are not; make them all one or the other")
        )
    return directions.pop() if directions else default
