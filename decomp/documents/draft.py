"""A document as the editor holds it, and the inputs that the editor offers. Browsers keep drafts as they are.

The editor wants lists of records: JavaScript objects reorder keys that look like integers. Its graph has
``nodes`` and ``edges``, and its matrix ``elements`` and ``sets``. An empty text is a value that is not given.
"""

from collections.abc import Iterable, Mapping
from typing import Any, NotRequired, TypedDict, cast

from decomp.documents.records import VERSION, Document, Positions, SetEntry, has_sets, named_sets, numbers_of

#: An element, an edge or a reward: its ``id``, its ends ``from`` and ``to``, and its numbers by their keys.
Item = dict[str, str]
BY_ELEMENT = ("rho", "mu", "cost")


class DraftNode(TypedDict):
    """It has its numbers too, as an Item does."""

    name: str
    x: float
    y: float


class Draft(TypedDict):
    kind: str
    title: str
    description: str
    beta: str
    sets: list[SetEntry] | None
    order: list[list[str]]
    elements: NotRequired[list[Item]]
    bySize: NotRequired[list[str]]
    loads: NotRequired[str]
    nodes: NotRequired[list[DraftNode]]
    edges: NotRequired[list[Item]]
    directed: NotRequired[bool]
    roles: NotRequired[dict[str, str | None]]
    #: The roles that follow the drawing until the user chooses them. Only the browser reads this.
    defaulted: NotRequired[list[str]]
    zones: NotRequired[list[str]]
    rewards: NotRequired[list[Item]]


class Form(TypedDict, total=False):
    """For a matrix, only ``hint`` and ``terms``."""

    hint: str
    terms: bool
    edgeValues: list[Item]
    nodeValues: list[Item]
    roles: list[Item]
    directable: bool
    beta: bool
    tabs: dict[str, str]


RHO = {"key": "rho", "symbol": "ρ", "title": "The probability with which it must be drawn"}
MU = {"key": "mu", "symbol": "μ", "title": "How much it lowers the requirement of each member that holds it"}
MOVING = "Drop it anywhere else to move it. Drag the background to pan; scroll to zoom."
GRAPH_FORM = Form(
    edgeValues=[RHO],
    nodeValues=[],
    roles=[],
    directable=True,
    beta=False,
    tabs={"edges": "Edges", "nodes": "Nodes"},
    hint=f"Click empty space to add a node. Drag a node onto another to connect them. {MOVING}",
)


def values_of(document: Document, name: str, keys: Iterable[str] = BY_ELEMENT) -> Item:
    return {key: numbers_of(document, key).get(name, "") for key in keys}


def common_draft(document: Document) -> Draft:
    title, description = document.get("title", ""), document.get("description", "")
    beta = str(document.get("beta", ""))
    draft = Draft(kind=document["kind"], title=title, description=description, beta=beta, sets=None, order=[])
    if has_sets(document):
        named = named_sets(document["sets"])
        draft["sets"] = [SetEntry(name=name, elements=s["elements"], pi=s.get("pi", "")) for name, s in named]
        draft["order"] = document.get("order", [])
    return draft


def graph_draft(
    document: Document, nodes: Iterable[str], positions: Positions, on_nodes: Iterable[str], edges: list[Item]
) -> Draft:
    """``on_nodes`` are the keys of the numbers that a node has."""
    places = ({"name": v, "x": positions[v][0], "y": positions[v][1]} for v in nodes)
    drawn = [cast(DraftNode, node | values_of(document, str(node["name"]), on_nodes)) for node in places]
    return common_draft(document) | {
        "nodes": drawn,
        "edges": edges,
        "directed": True,
        "roles": {},
        "zones": [],
        "rewards": [],
    }


def node_numbers(draft: Draft) -> dict[str, Item]:
    return {node["name"]: cast(Item, node) for node in draft["nodes"]}


def common_document(draft: Draft, elements: Mapping[str, Item], **own: object) -> Any:
    """``elements`` have their numbers by name, and ``own`` are the fields of the family."""
    texts = {"title": draft["title"], "description": draft["description"], "beta": draft["beta"]}
    document = {"version": VERSION, "kind": draft["kind"], **{k: v for k, v in texts.items() if v}, **own}
    document["rho"] = {e: item.get("rho") or "0" for e, item in elements.items()}
    for key in BY_ELEMENT[1:]:
        if values := {e: item[key] for e, item in elements.items() if item.get(key)}:
            document[key] = values
    if draft["sets"] is not None:
        document["sets"] = [{key: value for key, value in s.items() if value != ""} for s in draft["sets"]]
    if draft["order"]:
        document["order"] = draft["order"]
    if "nodes" in draft:
        document["positions"] = {node["name"]: [node["x"], node["y"]] for node in draft["nodes"]}
    return document
