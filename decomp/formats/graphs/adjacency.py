"""An adjacency matrix. An entry other than 0 is an edge from its row to its column, and is its weight."""

import re
from fractions import Fraction

from decomp.core.errors import InputError, Problem
from decomp.core.exact import parse_number
from decomp.core.limits import at_most
from decomp.documents.names import distinct_names
from decomp.documents.records import Document
from decomp.formats.graphs.graph_document import EdgeRecord, NodeRecord, labelled_graph
from decomp.formats.offers import DIRECTED, UNDIRECTED, Offer
from decomp.formats.read_context import ROLES, ReadContext, plain
from decomp.formats.spellings import essence
from decomp.formats.text.grid import Grid
from decomp.formats.text.integers import are_counted
from decomp.formats.text.table import split_rows

_AS_RHO = Offer("--column rho=weight", "The entries are ρ", {"columns": {"rho": "weight"}})


def node_lines(grid: Grid) -> tuple[list[str], list[str]]:
    """The node of each row and of each column, or "". Names on one side serve the other."""
    down, across = grid.row_names, grid.column_names
    if grid.is_square and (not any(across) or (are_counted(across) and not set(across) & set(down))):
        return (down, down) if any(down) else (across, across)
    if grid.is_square and (not any(down) or (are_counted(down) and not set(across) & set(down))):
        return across, across
    # R turns the heading "New York" into "New.York", and "7" into "X7".
    alike = {essence(re.sub(r"^(?=\d)", "X", re.sub(r"\W", ".", name))): name for name in down}
    alike |= {essence(name): name for name in down}
    own, unmatched = set(down), set(down) - set(across)
    found = ((name, alike.get(essence(name), name)) for name in across)
    return down, [row if name not in own and row in unmatched else name for name, row in found]


def read_adjacency(text: str, context: ReadContext) -> Document:
    grid = Grid.of(split_rows(text, context), context)
    entries, (down, across) = grid.numbers("weight", context), node_lines(grid)
    if not any(down) and grid.is_square:
        down = across = [str(i + 1) for i in range(len(down))]
        context.notes.append(f"The matrix names no nodes, so they are called 1 to {len(down)}.")
    if not all(down) or not all(across):
        raise InputError(
            Problem("file", "an adjacency matrix is square, or names each of its rows and columns")
        )
    down, across = (distinct_names(names, "node names", context.notes) for names in (down, across))
    context.note_names("These nodes head only a row or only a column", sorted(set(down) ^ set(across)))
    filled = [(i, j) for i, row in enumerate(entries) for j, entry in enumerate(row) if entry != "0"]
    at_most(len(filled) // 2, "edges")
    values = {(down[i], across[j]): parse_number(entries[i][j]) for i, j in filled}
    directed = _is_directed({ends: value for ends, value in values.items() if value}, context)
    corner = next((role for role in ("rho", "mu", "cost") if plain(grid.corner) in ROLES[role]), None)
    is_weighted = corner or "weight" in context.options.columns.values() or set(values.values()) - {0, 1}
    edges, seen = [], dict[tuple[str, str], Fraction]()
    for i, j in filled:
        tail, head = down[i], across[j]
        if (value := values[tail, head]) and (directed or seen.get((head, tail)) != value):
            seen[tail, head], columns = value, {corner or "weight": entries[i][j]} if is_weighted else {}
            edges.append(EdgeRecord(grid.place(i, j), tail, head, "", columns, directed))
    nodes = [NodeRecord("file", name) for name in dict.fromkeys([*down, *across])]
    document = labelled_graph(nodes, edges, directed, context)
    is_unused = "weight" in context.account.spare and "weight" not in context.options.columns.values()
    if is_unused and all(0 <= value <= 1 for value in values.values()):
        context.doubt("The entries are at most 1, so they may be the marginals.", _AS_RHO)
    return document


def _is_directed(values: dict[tuple[str, str], Fraction], context: ReadContext) -> bool:
    if context.options.directed is not None:
        return context.options.directed
    if all(values.get((head, tail)) == value for (tail, head), value in values.items()):
        context.doubt("The matrix is symmetric, so its edges were read as undirected.", DIRECTED)
        return False
    context.doubt("Each entry was read as an arc from its row to its column.", UNDIRECTED)
    return True
