"""A graph in Graphviz's DOT language as a network, with each node under the name that is drawn."""

import re

from decomp.documents.records import Document
from decomp.formats.attributes import position_on_map
from decomp.formats.extra_fields import with_settings
from decomp.formats.graphs.dot_language import Edge, Graph, Html, Node
from decomp.formats.graphs.graph_document import EdgeRecord, NodeRecord, labelled_graph
from decomp.formats.read_context import ReadContext
from decomp.formats.text.tokens import without_entities


def read_dot(text: str, context: ReadContext) -> Document:
    graph = Graph(text)
    cause = "The graph is strict, so repeated edges" if graph.strict else "Edges with the same key"
    context.note_names(f"{cause} count once", [f"{tail}-{head}" for tail, head in graph.repeats])
    usual = "forward" if graph.directed else "none"
    context.account.meet("attributes of the subgraphs", graph.of_subgraphs)
    if any((edge.attributes.get("dir") or usual) != usual for edge in graph.edges):
        meaning = "runs the way it is written" if graph.directed else "of a graph is undirected"
        context.notes.append(f'"dir" only says how an edge is drawn. Each edge {meaning}.')
    nodes = [_node(node, graph.name) for node in graph.nodes.values()]
    edges = [_edge(edge, graph.directed) for edge in graph.edges]
    about = {key: without_entities(value) for key, value in graph.attributes.items()}
    if isinstance(label := graph.attributes.get("label"), Html):
        about["label"] = _plain(label)
    return with_settings(labelled_graph(nodes, edges, graph.directed, context), about, context)


def _edge(edge: Edge, directed: bool) -> EdgeRecord:
    columns = {key: without_entities(value).strip() for key, value in edge.attributes.items()}
    return EdgeRecord(edge.place, str(edge.tail), str(edge.head), columns.pop("id", ""), columns, directed)


def _node(node: Node, graph_name: str) -> NodeRecord:
    """A label names the node, unless it is a record or markup. igraph numbers the nodes, and adds a name."""
    values = dict(node.attributes)
    is_markup = isinstance(values.get("label"), Html) or "record" in values.get("shape", "").lower()
    label = "" if is_markup else values.pop("label", "")
    escapes = {"N": node.name, "G": graph_name, "n": " ", "l": " ", "r": " "}
    label = _plain(re.sub(r"\\(.)", lambda pair: escapes.get(pair[1], pair[1]), label))
    if label in ("", node.name) and node.name.isdecimal():
        label = _plain(values.pop("name", ""))
    own = _plain(node.name) if isinstance(node.name, Html) else without_entities(node.name)
    if point := position_on_map(values.get("pos", "").strip().rstrip("!").split(",")):
        del values["pos"]
    return NodeRecord(node.place, str(node.name), label or own, point, values.keys())


def _plain(text: str) -> str:
    if isinstance(text, Html):
        text = re.sub(r"<[^<>]*>", "", re.sub(r"(?i)<(br|/td)\b[^<>]*>", " ", text))
    return " ".join(without_entities(text).split())
