"""The last step of every graph reader: from records of nodes and edges to a ``paths`` document."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from decomp.core.errors import quoted
from decomp.core.limits import at_most
from decomp.documents.names import Names, distinct_names, edge_name, repeated
from decomp.documents.records import VERSION, EdgeEntry, changed
from decomp.families.paths.family import PathsDocument
from decomp.formats.account import COLUMNS, EXCERPT_ROWS, OF_EDGES, OF_NODES, Excerpt, Holes
from decomp.formats.offers import DIRECTED, UNDIRECTED, Doubt
from decomp.formats.read_context import MOST_SPARE, ReadContext
from decomp.formats.spellings import spellings

TRUTH = {"true": True, "1": True, "false": False, "0": False}


@dataclass(frozen=True)
class EdgeRecord:
    place: str
    tail: str
    head: str
    id: str = ""
    #: The file's other fields, any of which may hold ρ, μ or the cost.
    columns: Mapping[str, str] = field(default_factory=dict)
    directed: bool = True


@dataclass(frozen=True)
class NodeRecord:
    place: str
    id: str
    label: str = ""
    position: list[float] | None = None
    #: The names of its other attributes.
    unused: Collection[str] = ()


def labelled_graph(
    nodes: Sequence[NodeRecord], edges: Sequence[EdgeRecord], directed: bool, context: ReadContext
) -> PathsDocument:
    """For files that list their nodes, and whose edges refer to them by id."""
    at_most(len(nodes), "nodes")
    at_most(len(edges), "edges")
    context.account.meet(OF_NODES, (name for node in nodes for name in node.unused))
    seen: set[str] = set()
    for node in nodes:
        if not node.id.strip() or node.id in seen:
            context.complain(node.place, f"each node needs an id of its own, and {quoted(node.id)} is none")
        seen.add(node.id)
    for edge in edges:
        for end, node_id in (("source", edge.tail), ("target", edge.head)):
            if node_id not in seen:
                context.complain(edge.place, f"its {end} {quoted(node_id)} is not a node of the file")
    labels = distinct_names([node.label.strip() or node.id for node in nodes], "node labels", context.notes)
    new = spellings(labels, "nodes", context)
    labels = [new.get(label, label) for label in labels]
    name = context.node_names = new | dict(zip((node.id for node in nodes), labels, strict=True))
    named = [replace(edge, tail=name.get(edge.tail, ""), head=name.get(edge.head, "")) for edge in edges]
    document = _document(named, context, directed, {}) | {"nodes": list(dict.fromkeys(labels))}
    positions = {name[node.id]: node.position for node in nodes if node.position}
    return document | {"positions": positions} if positions else document


def graph_document(
    records: Sequence[EdgeRecord],
    context: ReadContext,
    directed: bool = True,
    usual: Mapping[str, str] | None = None,
) -> PathsDocument:
    """``directed`` counts where no edge says. ``usual`` has a format's own column for a role.

    An edge without an id of its own is named after its ends. Nodes called s and t become source and sink.
    """
    at_most(len(records), "edges")
    if not context.options.merge_names:
        at_most(len({end for r in records for end in (r.tail, r.head) if end}), "nodes")
    if new := spellings((end for r in records for end in (r.tail, r.head) if end), "nodes", context):
        records = [replace(r, tail=new.get(r.tail, r.tail), head=new.get(r.head, r.head)) for r in records]
        context.node_names |= new
    return _document(records, context, directed, usual or {})


def _document(
    records: Sequence[EdgeRecord], context: ReadContext, directed: bool, usual: Mapping[str, str]
) -> PathsDocument:
    given = _usable_ids([record.id for record in records], context)
    names = Names(given)
    ids = [e or names.fresh(edge_name(r.tail, r.head)) for e, r in zip(given, records, strict=True)]
    by_id = dict(zip(ids, records, strict=True))
    edges: list[EdgeEntry] = [{"id": e, "from": r.tail, "to": r.head} for e, r in by_id.items()]
    document = PathsDocument(
        version=VERSION, kind="paths", directed=_direction(records, directed, context), edges=edges
    )
    if {"s", "t"} <= {name for record in records for name in (record.tail, record.head)}:
        document |= {"source": "s", "sink": "t"}
    if any(record.id for record in records):
        context.account.holes["id"] = Holes("edges", [(e, r.place) for e, r in by_id.items() if not r.id])
    document = changed(document, **_numbers(by_id, context, usual))
    _note_oddities(edges, document["directed"], context)
    return document


def _numbers(
    edges: Mapping[str, EdgeRecord], context: ReadContext, usual: Mapping[str, str]
) -> dict[str, dict[str, str]]:
    """ρ, μ and the costs, as far as there are columns for them."""

    def cells(heading: str) -> dict[str, tuple[str, str]]:
        return {e: (record.place, record.columns.get(heading, "")) for e, record in edges.items()}

    account, found = context.account, {}
    if COLUMNS in account.parts:
        headings = account.unused(COLUMNS)
    else:
        headings = list(dict.fromkeys(heading for record in edges.values() for heading in record.columns))
        account.meet(OF_EDGES, headings)
        first = islice(edges.values(), EXCERPT_ROWS)
        rows = [(r.place, [f"{r.tail} – {r.head}", *(r.columns.get(h, "") for h in headings)]) for r in first]
        account.excerpt = Excerpt(["", *headings], rows)
    taken = {
        role: context.column(role, headings, usual.get(role), OF_EDGES) for role in ("rho", "mu", "cost")
    }
    for role, heading in taken.items():
        if heading:
            found[role] = context.values(role, "edges", cells(heading))
    context.stop_on_problems()
    for heading in headings[:MOST_SPARE]:
        context.keep_spare(heading, "edges", cells(heading))
    return found


def _usable_ids(ids: Sequence[str], context: ReadContext) -> list[str]:
    """A repeated id names nothing. Where numbers repeat, they only count parallel edges, as in networkx."""
    twice = repeated(filter(None, ids))
    context.note_names("Edges whose ids repeat are named after their ends instead", twice)
    unusable = {*twice, *(filter(str.isdecimal, ids) if any(map(str.isdecimal, twice)) else ())}
    return ["" if e in unusable else e for e in ids]


def _direction(records: Sequence[EdgeRecord], default: bool, context: ReadContext) -> bool:
    if context.options.directed is not None:
        return context.options.directed
    first = records[0].directed if records else default
    if other := next((record for record in records if record.directed != first), None):
        cause = "of the edges, some are directed and some are not; choose one direction for all"
        context.complain(other.place, Doubt(cause, DIRECTED, UNDIRECTED))
    return first


def _note_oddities(edges: Sequence[EdgeEntry], directed: bool, context: ReadContext) -> None:
    seen, parallel = set(), []
    for edge in edges:
        ends = (tuple if directed else frozenset)([edge["from"], edge["to"]])
        if ends in seen:
            parallel.append(edge["id"])
        seen.add(ends)
    context.note_names("Parallel edges are kept, each as an element of its own", parallel)
    loops = [edge["id"] for edge in edges if edge["from"] == edge["to"]]
    context.note_names("Loops are kept as elements, though no path uses them", loops)
