"""A MATPOWER case as rooted cuts: the loads are α, the slack bus is the root, and β is the total load."""

from collections.abc import Collection, Iterable
from dataclasses import replace

import networkx as nx

from decomp.core.exact import as_fraction, is_number, parse_number, total
from decomp.documents.names import Names, edge_name, listed
from decomp.documents.records import Document, changed
from decomp.formats.graphs.graph_document import EdgeRecord, NodeRecord, labelled_graph
from decomp.formats.graphs.matpower_tables import OFFERED, Case, Row
from decomp.formats.read_context import ReadContext

_SLACK, _ISOLATED = 3, 4


def read_matpower(text: str, context: ReadContext) -> Document:
    case = Case(text, context)
    buses = [(_bus(row, "BUS_I"), row) for row in case.tables["bus"]]
    roots, isolated = (
        dict.fromkeys(name for name, row in buses if parse_number(row.cells["BUS_TYPE"]) == kind)
        for kind in (_SLACK, _ISOLATED)
    )
    context.note_names("Isolated buses (type 4) were left out, with their loads and branches", isolated)
    if case.has_dc_lines:
        context.notes.append("The DC lines were left out: only the branches are edges.")
    buses = [(name, row) for name, row in buses if name not in isolated]
    branches = _branches(case.tables["branch"], isolated, context)
    alpha = _loads(buses, branches, roots, context)
    beta = total(map(parse_number, alpha.values()))
    # A load is cut off only if it loses every slack bus, so together they are one node.
    root = next(iter(roots), "")
    merged = {name: root for name in roots if name != root}
    if merged:
        context.notes.append(
            f"The slack buses {listed(roots)} were joined into one root, called {root}: "
            "a load is cut off when it reaches none of them."
        )
        branches = _joined(branches, merged)
    nodes = [NodeRecord(row.place, name) for name, row in buses if name not in merged]
    document = labelled_graph(nodes, branches, False, context)
    context.node_names |= merged
    del context.account.roles["mu"]  # Cuts have none.
    if any(is_number(text := b.columns.get("rateA", "")) and not parse_number(text) for b in branches):
        context.notes.append("A rateA of 0 means that there is no limit, but as a cost it would count as 0.")
    alpha = {name: load for name, load in alpha.items() if name not in merged}
    cuts = changed(document, kind="cuts", alpha=alpha, beta=as_fraction(beta) if beta else "1")
    return changed(cuts, root=root) if root else cuts


def _bus(row: Row, column: str) -> str:
    """1, 1.0 and 1e0 are the same bus."""
    return as_fraction(parse_number(row.cells[column]))


def _branches(rows: list[Row], isolated: Collection[str], context: ReadContext) -> list[EdgeRecord]:
    records, idle = [], []
    for row in rows:
        tail, head = _bus(row, "F_BUS"), _bus(row, "T_BUS")
        if not parse_number(row.cells.get("BR_STATUS", "1")):
            idle.append(f"{tail}-{head}")
        elif tail not in isolated and head not in isolated:
            columns = {name: row.cells[column] for column, name in OFFERED.items() if column in row.cells}
            records.append(EdgeRecord(row.place, tail, head, "", columns, directed=False))
    context.note_names("Branches that are out of service were left out", idle)
    return records


def _loads(
    buses: list[tuple[str, Row]], branches: list[EdgeRecord], roots: Iterable[str], context: ReadContext
) -> dict[str, str]:
    """The positive loads that an attack could cut off."""
    if feeding := [name for name, row in buses if parse_number(row.cells["PD"]) < 0]:
        context.notes.append(f"Negative loads count as 0, at the buses {listed(feeding)}.")
    loads = {name: row.cells["PD"] for name, row in buses if parse_number(row.cells["PD"]) > 0}
    grid = nx.Graph((branch.tail, branch.head) for branch in branches)
    grid.add_nodes_from(roots)
    served = {name for layer in nx.bfs_layers(grid, list(roots)) for name in layer} if roots else set(loads)
    unserved = [name for name in loads if name not in served]
    context.note_names(
        "No branches in service lead from a slack bus to these, so their loads count as 0", unserved
    )
    return {name: load for name, load in loads.items() if name in served}


def _joined(branches: list[EdgeRecord], merged: dict[str, str]) -> list[EdgeRecord]:
    """Each branch keeps the name of its own ends."""
    names = Names()
    return [
        replace(
            branch,
            id=names.fresh(edge_name(branch.tail, branch.head)),
            tail=merged.get(branch.tail, branch.tail),
            head=merged.get(branch.head, branch.head),
        )
        for branch in branches
    ]
