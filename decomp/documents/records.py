"""A *document* is an instance file as typed data, with every number as text. Each family adds its fields.

Every reader yields a document and the editor changes one. It may be unfinished, such as a graph with no
source yet; ``build`` turns a finished one into an instance.
"""

from collections.abc import Sequence
from typing import NamedTuple, NotRequired, TypedDict, TypeGuard, cast

from decomp.core.errors import InputError, Problem, quoted
from decomp.documents.names import Names
from decomp.documents.schema import Coordinate, Name, Number, Pair, Unchecked

VERSION = 1

SYMBOLS = {"rho": "ρ", "mu": "μ", "pi": "π", "alpha": "α", "beta": "β"}


Numbers = dict[Name, Number]
Positions = dict[Name, Pair[Coordinate]]
EdgeEntry = TypedDict("EdgeEntry", {"id": Name, "from": Name, "to": Name})


class SetEntry(TypedDict):
    elements: list[Name]
    pi: NotRequired[Number]
    name: NotRequired[Name]


class Document(TypedDict):
    version: Unchecked[int]
    kind: Name
    title: NotRequired[str]
    description: NotRequired[str]
    rho: NotRequired[Numbers]
    cost: NotRequired[Numbers]


class SetsDocument(Document):
    sets: list[SetEntry]
    order: NotRequired[list[Pair[Name]]]


class DrawnDocument(Document):
    positions: NotRequired[Positions]


class GraphDocument(DrawnDocument):
    edges: list[EdgeEntry]
    nodes: NotRequired[list[Name]]


class Edge(NamedTuple):
    """An entry of ``edges`` that can be unpacked."""

    id: str
    tail: str
    head: str


def has_sets(document: Document) -> TypeGuard[SetsDocument]:
    return "sets" in document


def has_edges(document: Document) -> TypeGuard[GraphDocument]:
    return "edges" in document


def sets_of(document: Document) -> list[SetEntry]:
    return document["sets"] if has_sets(document) else []


def edges_of(document: Document) -> list[Edge]:
    return [Edge(e["id"], e["from"], e["to"]) for e in document["edges"]] if has_edges(document) else []


def positions_of(document: Document) -> Positions:
    return cast(Positions, document.get("positions", {}))


def numbers_of(document: Document, key: str) -> Numbers:
    """A field such as ``rho`` or ``mu``, or nothing."""
    return cast(Numbers, document.get(key, {}))


def changed[AnyDocument: Document](document: AnyDocument, **fields: object) -> AnyDocument:
    """For fields that only some kinds have."""
    return cast(AnyDocument, {**document, **fields})


def without[AnyDocument: Document](document: AnyDocument, *keys: str) -> AnyDocument:
    return cast(AnyDocument, {key: value for key, value in document.items() if key not in keys})


def node_names(document: Document) -> list[str]:
    """The listed nodes, then the other ends of edges."""
    if not has_edges(document):
        return []
    ends = (end for edge in document["edges"] for end in (edge["from"], edge["to"]))
    return list(dict.fromkeys([*document.get("nodes", ()), *ends]))


def named_sets(sets: Sequence[SetEntry]) -> list[tuple[str, SetEntry]]:
    """A set without a name is called after its place in the list."""
    names = Names(entry["name"] for entry in sets if "name" in entry)
    return [(entry.get("name") or names.fresh(f"P{i}"), entry) for i, entry in enumerate(sets, 1)]


def check_version(version: str) -> None:
    if version not in ("1", "1.0"):
        cause = f"this release reads version {VERSION}, not {quoted(version)}; a newer release may read it"
        raise InputError(Problem("version", cause, path=("version",)))
