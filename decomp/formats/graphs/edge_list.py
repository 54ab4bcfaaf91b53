"""An edge list: a table with or without a header, or lines with arrows or with networkx's data."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from decomp.core.errors import quoted
from decomp.core.exact import snapped
from decomp.documents.records import Document
from decomp.formats.account import COLUMNS, Holes, Role
from decomp.formats.extra_fields import with_settings
from decomp.formats.graphs.edge_lines import arrow_rows, data_records, has_arrows, has_data
from decomp.formats.graphs.ends import likely_ends, paired_headings
from decomp.formats.graphs.graph_document import EdgeRecord, graph_document
from decomp.formats.offers import Offer, question
from decomp.formats.read_context import ROLES, ReadContext, in_range, plain
from decomp.formats.text.evidence import is_all_different
from decomp.formats.text.headers import Table, enter_columns, find_header, table_of
from decomp.formats.text.table import Row, opening_comments, split_rows
from decomp.formats.text.totals import without_totals
from decomp.formats.text.vocabulary import NO, TOP, YES

#: Headings that are just as likely to be the names of two nodes. They count beside another known heading.
_SHORT = (("u", "v"), ("a", "b"), ("i", "j"))
#: SNAP's and KONECT's words for it, in the opening comments.
_UNDIRECTED = re.compile(r"#\s*undirected\b|%\s*sym\b", re.IGNORECASE)
_AS_WRITTEN = "Each edge was read as directed, from its first node to its second."
_AS_COSTS = Offer("--column cost=weight", "The weights are costs", {"columns": {"cost": "weight"}})


def edge_header(rows: Sequence[Row], context: ReadContext) -> Row | None:
    if header := find_header(rows, ("from", "to"), context):
        return header
    first = next((row for row in rows[:TOP] if len(row.cells) > 1), None)
    headings = set(map(plain, first.cells)) if first and context.options.header is not False else set()
    if first and headings and paired_headings(first.cells):
        return first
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
    likely = [*table.headings, "", ""][:2] if with_arrows else _usual_ends(table, context)
    tail, head, name = _ends_and_name(table, likely, context)
    if not table.has_header:
        table, usual = _by_position(table, (tail, head, name), context, with_arrows=with_arrows)
    table = without_totals(table, (tail, head), context)
    direction = _direction_column(table)
    is_directed = table.settings.get("directed") != "false" and not _says_undirected(text, context)
    if is_directed and not table.has_header and not with_arrows:
        context.assume_direction(_AS_WRITTEN, directed=True)
    records, silent = [], []
    for place, cells in table.records(context):
        ends, edge_id = (cells.get(tail, ""), cells.get(head, "")), cells.get(name or "", "")
        if not all(ends):
            context.complain(place, "an edge needs two ends")
        said = _direction_said(cells.get(direction, ""), direction) if direction else None
        if direction and said is None:
            silent.append(("-".join(ends), place))
        directed = (is_directed if said is None else said) and place not in undirected
        others = {h: cell for h, cell in cells.items() if h not in (tail, head, name, direction)}
        records.append(EdgeRecord(place, *ends, edge_id, others, directed))
    if direction:
        context.account.roles["direction"] = Role(COLUMNS, (direction,))
        context.account.holes["direction"] = Holes(
            "edges", silent if context.options.directed is None else []
        )
    hashed = [row for row in table.rows if row.cells[0].startswith("#") and not row.cells[0][1:2].isdigit()]
    if 0 < 2 * len(hashed) < len(table.rows) and "kind" not in table.settings:
        context.notes.append(
            f"{hashed[0].place.capitalize()} was read as an edge. A comment has a space after its #."
        )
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


def _direction_said(cell: str, heading: str) -> bool | None:
    words = {"directed": True, "undirected": False}
    if plain(heading) == "directed":
        words |= dict.fromkeys((*YES, "t", "y"), True) | dict.fromkeys((*NO, "f", "n"), False)
    return words.get(cell.lower())


def _by_position(
    table: Table, busy: Collection[str | None], context: ReadContext, *, with_arrows: bool
) -> tuple[Table, dict[str, str]]:
    """After the ends come ρ and μ, unless the first of them is out of their range and so holds weights."""
    rest, chosen = [heading for heading in table.headings if heading not in busy], context.options.columns
    usual = dict(zip(("rho", "mu"), rest, strict=False))
    if with_arrows or not rest or rest[0] in chosen.values():
        return table, usual
    cells = (cell for cell in table.cells(rest[0]) if context.is_number(cell))
    large = next((cell for cell in cells if not in_range("rho", snapped(context.with_point(cell)))), None)
    if "weight" not in chosen.values():
        if large is None:
            return table, usual
        words = (
            f'{rest[0].capitalize()} has {quoted(large)}, so it holds no marginals. It is called "weight".'
        )
        context.doubt(words, _AS_COSTS)
    table = replace(table, headings=tuple("weight" if h == rest[0] else h for h in table.headings))
    enter_columns(table, context)
    return table, {}


def _says_undirected(text: str, context: ReadContext) -> bool:
    number = next((number for number, line in opening_comments(text) if _UNDIRECTED.match(line)), None)
    if number:
        context.assume_direction(f"The edges were read as undirected, as line {number} says.", directed=False)
    return number is not None


def _ends_and_name(table: Table, usual: list[str], context: ReadContext) -> tuple[str, str, str | None]:
    headings = table.headings
    tail, head = (context.column(role, headings, h) for role, h in zip(("from", "to"), usual, strict=True))
    if tail is None or head is None:
        context.stop_on_problems()
        offer = Offer("--column from=NAME --column to=NAME")
        raise question("an edge needs two ends; name their columns", offer)
    first = headings[0]
    is_guessed = [tail, head] == usual and first not in usual and plain(tail) not in ROLES["from"]
    if is_guessed and tuple(map(plain, usual)) not in _SHORT:
        words = f"The ends of the edges were taken from {quoted(tail)} and {quoted(head)}."
        context.doubt(words, Offer("--column from=NAME --column to=NAME"))
    is_naming = first not in (tail, head) and is_all_different(table.cells(first))
    return tail, head, context.column("id", headings, first if is_naming and not table.has_header else None)


def _usual_ends(table: Table, context: ReadContext) -> list[str]:
    """For the ends that neither the user nor a known heading has settled."""
    by_plain = {plain(heading): heading for heading in table.headings}
    if short := next(([by_plain[h] for h in pair] for pair in _SHORT if by_plain.keys() >= set(pair)), None):
        return short
    is_settled = any(
        role in context.options.columns or by_plain.keys() & set(ROLES[role]) for role in ("from", "to")
    )
    places = [0, 1] if is_settled else likely_ends(table)
    return [[*table.headings, "", ""][i] for i in places]
