"""Turn a file into the game that the user asks for: between two nodes or from a root, at these costs."""

from dataclasses import replace
from typing import Any

from decomp.core.errors import InputError, Problem, quoted
from decomp.documents.graph_family import GraphFamily
from decomp.documents.names import listed
from decomp.documents.records import Document, has_edges, node_names
from decomp.families import families, family_of
from decomp.formats.read_context import heading_like
from decomp.formats.reading import Reading


def attacked_families() -> dict[str, type[GraphFamily[Any]]]:
    """Those that any graph can be turned into."""
    return {kind: cls for kind, cls in families().items() if issubclass(cls, GraphFamily) and cls.attack}


def priced(reading: Reading, cost: str | None) -> Reading:
    """With the costs from this column of its file."""
    if cost is None or (cost == "cost" and "cost" in reading.document and cost not in reading.account.spare):
        return reading
    spare = reading.account.spare
    if (name := heading_like(cost, spare)) is None:
        cause = f"there is no such column of numbers; the file has {listed(reading.columns, 12) or 'none'}"
        raise InputError(Problem(f"column {quoted(cost)}", cause))
    if fault := spare[name].fault:
        raise InputError(fault)
    document = reading.document | {"cost": spare[name].numbers}
    return replace(reading, document=document, account=reading.account.choosing("cost", name))


def game_document(
    reading: Reading, source: str | None = None, sink: str | None = None, root: str | None = None
) -> Document:
    """A node goes by its name, or else by its id in the file."""
    document, given = reading.document, {"source": source, "sink": sink, "root": root}
    nodes = set(node_names(document))
    given = {
        role: v if v is None or v in nodes else reading.node_names.get(v, v) for role, v in given.items()
    }
    if not (roles := {role: node for role, node in given.items() if node is not None}):
        return document
    target = next((cls for cls in attacked_families().values() if roles.keys() <= set(cls.roles)), None)
    if target is None or not has_edges(document):
        cause = "a graph may have the first two or the last, and a set system none"
        raise InputError(Problem("source, sink and root", cause))
    if unknown := [role for role, node in roles.items() if node not in nodes]:
        raise InputError(*(Problem(role, f"{quoted(roles[role])} is not a node") for role in unknown))
    turned: Document = target.on_graph(family_of(document), roles)
    return turned
