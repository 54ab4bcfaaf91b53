"""An edge list: a table with or without a header, or lines with arrows or with networkx's data."""

import re
from collections.abc import Sequence
from dataclasses import replace

from decomp.core.errors import quoted
from decomp.core.exact import snapped
from decomp.documents.records import Document
from decomp.formats.extra_fields import with_settings
from decomp.formats.graphs.edge_lines import arrow_rows, data_records, has_arrows, has_data
from decomp.formats.graphs.graph_document import EdgeRecord, graph_document
from decomp.formats.offers import Offer, question
from decomp.formats.read_context import ROLES, ReadContext, in_range, plain
from decomp.formats.text.headers import Table, find_header, table_of
from decomp.formats.text.table import Row, opening_comments, split_rows
from decomp.formats.text.totals import without_totals
from decomp.formats.text.vocabulary import NO, TOP

#: Headings that are just as likely to be the names of two nodes. They count beside another known heading.
_SHORT = (("u", "v"), ("a", "b"), ("i", "j"))
_BY_POSITION = {"rho": "column 3", "mu": "column 4"}
#: SNAP's and KONECT's words for it, in the opening comments.
_UNDIRECTED = re.compile(r"#\s*undirected\b|%\s*sym\b", re.IGNORECASE)
_AS_WRITTEN = "Each edge was read as directed, from its first node to its second."
_AS_COSTS = Offer("--column cost=weight", "The weights are costs", {"columns": {"cost": "weight"}})


def edge_header(rows: Sequence[Row], context: ReadContext) -> Row | None:
    if header := find_header(rows, ("from", "to"), context):
        return header
    first = next((row for row in rows[:TOP] if len(row.cells) > 1), None)
    headings = set(map(plain, first.cells)) if first and context.options.header is not False else set()
    others = {"type", "weight", *(heading for role in ("id", "rho", "mu", "cost") for heading in ROLES[role])}
    return first if headings & others and any(headings.issuperset(pair) for pair in _SHORT) else None


def read_edge_list(text: str, context: ReadContext) -> Document:
    if has_data(text):
        context.assume_direction(_AS_WRITTEN, directed=True)
        return graph_document(data_records(text, context), context)
    rows = split_rows(text, context)
    header, undirected = edge_header(rows, context), set[str]()
    if with_arrows := header is None and has_arrows(text):
        rows, undirected = arrow_rows(text, context)
    table, usual = table_of(rows, header, context), dict[str, str]()
    if not table.has_header:
        table, usual = (table, _BY_POSITION) if with_arrows else _by_position(table, context)
    tail, head = _ends(table, context)
    table = without_totals(table, (tail, head), context)
    name = context.column("id", table.headings)
    direction = _direction_column(table)
    is_directed = table.settings.get("directed") != "false" and not _says_undirected(text, context)
    if is_directed and not table.has_header and not with_arrows:
        context.assume_direction(_AS_WRITTEN, directed=True)
    records = []
    for place, cells in table.records(context):
        ends, edge_id = (cells.get(tail, ""), cells.get(head, "")), cells.get(name or "", "")
        if not all(ends):
            context.complain(place, "an edge needs two ends")
        said = cells.get(direction or "", "").lower()
        is_denied = said == "undirected" or (said in (*NO, "f", "n") and plain(direction or "") == "directed")
        directed = (is_directed or said == "directed") and not is_denied and place not in undirected
        others = {h: cell for h, cell in cells.items() if h not in (tail, head, name, direction)}
        records.append(EdgeRecord(place, *ends, edge_id, others, directed))
    hashed = [row for row in table.rows if row.cells[0].startswith("#") and not row.cells[0][1:2].isdigit()]
    if 0 < 2 * len(hashed) < len(table.rows) and "kind" not in table.settings:
        context.notes.append(f"The {hashed[0].place} was read as an edge. A comment has a space after its #.")
    if not records and "kind" not in table.settings:
        context.complain("file", "it lists no edge")
    return with_settings(graph_document(records, context, is_directed, usual), table.settings, context)


def _direction_column(table: Table) -> str | None:
    """A column "type" may as well tell roads from rails."""
    for heading in table.headings:
        if plain(heading) == "directed":
            return heading
        if plain(heading) == "type" and {"directed", "undirected"} & set(map(plain, table.cells(heading))):
            return heading
    return None


def _by_position(table: Table, context: ReadContext) -> tuple[Table, dict[str, str]]:
    """Without a header come ρ and μ, unless the third column is out of their range and so holds weights."""
    chosen = context.options.columns
    if len(table.headings) < 3 or "column 3" in chosen.values():
        return table, _BY_POSITION
    cells = (cell for cell in table.cells("column 3") if context.is_number(cell))
    large = next((cell for cell in cells if not in_range("rho", snapped(context.with_point(cell)))), None)
    if large is None and "weight" not in chosen.values():
        return table, _BY_POSITION
    if large and "weight" not in chosen.values():
        words = f'The third column has {quoted(large)}, so it holds no marginals. It is called "weight".'
        context.doubt(words, _AS_COSTS)
    return replace(table, headings=(*table.headings[:2], "weight", *table.headings[3:])), {}


def _says_undirected(text: str, context: ReadContext) -> bool:
    number = next((number for number, line in opening_comments(text) if _UNDIRECTED.match(line)), None)
    if number:
        context.assume_direction(f"The edges were read as undirected, as line {number} says.", directed=False)
    return number is not None


def _ends(table: Table, context: ReadContext) -> tuple[str, str]:
    by_plain = {plain(heading): heading for heading in table.headings}
    short = next(([by_plain[h] for h in pair] for pair in _SHORT if by_plain.keys() >= set(pair)), None)
    first, second, *_ = short or [*table.headings, "", ""]
    tail, head = context.column("from", table.headings, first), context.column("to", table.headings, second)
    if tail is None or head is None:
        context.stop_on_problems()
        offer = Offer("--column from=NAME --column to=NAME")
        raise question("an edge needs two ends; name their columns", offer)
    return tail, head
