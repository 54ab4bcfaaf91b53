"""What the picture of an instance shows: a graph, or else a matrix of elements and sets."""

from decomp.formats.fields import node_names
from decomp.formats.shapes import Json
from decomp.views.layout import arrange, is_crowded

#: The nodes that a document may single out, and the letter that marks each.
ROLES = {"source": "s", "sink": "t"}
#: Beyond this many nodes or edges a graph is not drawn.
MOST_DRAWN = 4000


def is_graph(document: Json) -> bool:
    return "edges" in document


def is_directed(document: Json) -> bool:
    return bool(document.get("directed", document["kind"] == "paths"))


def is_drawable(document: Json) -> bool:
    return max(len(node_names(document)), len(document["edges"])) <= MOST_DRAWN


def with_positions(document: Json, notes: list[str], *, declutter: bool = False) -> Json:
    """The document with a position for every node. Complete positions change only with ``declutter``."""
    if not is_graph(document) or not is_drawable(document):
        return document
    nodes, known = node_names(document), document.get("positions", {})
    missing = [node for node in nodes if node not in known]
    if not missing and not (declutter and is_crowded(known)):
        return document
    if len(missing) < len(nodes):
        lacking = f"{len(missing)} of the nodes had no coordinates. " if missing else ""
        notes.append(f"{lacking}The drawing follows the file's coordinates, with crowded nodes moved apart.")
    return document | {"positions": fresh_positions(document, known)}


def fresh_positions(document: Json, known: Json) -> Json:
    links = [(edge["from"], edge["to"]) for edge in document["edges"]]
    return arrange(node_names(document), links, known, [document[key] for key in ROLES if key in document])


def picture(document: Json) -> Json:
    """In a graph, edge number i is element number i."""
    if not is_graph(document):
        return {"type": "matrix"}
    if not is_drawable(document):
        return {"type": "none", "why": f"A graph of more than {MOST_DRAWN:,} nodes or edges is not drawn."}
    positions = with_positions(document, []).get("positions", {})
    nodes = node_names(document)
    number = {node: i for i, node in enumerate(nodes)}
    role = {document[key]: key for key in ROLES if key in document}
    return {
        "type": "graph",
        "directed": is_directed(document),
        "nodes": [
            {"name": v, "x": positions[v][0], "y": positions[v][1], "role": role.get(v)} for v in nodes
        ],
        "edges": [
            {"element": i, "name": edge["id"], "from": number[edge["from"]], "to": number[edge["to"]]}
            for i, edge in enumerate(document["edges"])
        ],
    }
