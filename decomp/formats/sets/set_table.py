"""A table with a row for each set. Its elements stand together in one cell, or each in a cell of its own."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from decomp.formats.read_context import ROLES, ReadContext, plain
from decomp.formats.sets.set_document import SetRecord
from decomp.formats.sets.set_names import delimiter_in, split_names
from decomp.formats.text.evidence import is_all_different
from decomp.formats.text.headers import Table, enter_columns, find_header
from decomp.formats.text.table import Row
from decomp.formats.text.totals import without_totals
from decomp.formats.text.vocabulary import TOP, VALUE_LINES


def set_header(rows: Sequence[Row], context: ReadContext) -> Row | None:
    """It has "elements", or numbered headings whose stem no cell below has, or else begins with "set"."""
    if header := find_header(rows, ["elements"], context):
        return header
    start = next((i for i, row in enumerate(rows[:TOP]) if len(row.cells) > 1), None)
    if start is None or context.options.header is False or not (below := rows[start + 1 : start + 200]):
        return None
    top, cells = rows[start], {cell for row in below for cell in row.cells}
    if numbered := numbered_headings(top.cells):
        return None if _stem(numbered[0]) in set(map(_stem, cells)) else top
    is_headed_so = plain(top.cells[0]) in ("set", "hyperedge", "group") and len(top.cells) > 3
    return top if is_headed_so and cells.isdisjoint(filter(None, top.cells)) else None


def _stem(heading: str) -> str:
    found = re.fullmatch(r"([^\W\d][^\d]{2,}?)[\s#.]*\d+", plain(heading[:100]))
    return found[1] if found else ""


def numbered_headings(headings: Sequence[str]) -> list[str]:
    """Three with the same stem, or two if that is a word such as "element". Two nodes are an edge."""
    stems = Counter(filter(None, map(_stem, headings)))
    stem, times = stems.most_common(1)[0] if stems else ("", 0)
    least = 2 if stem in ("element", "member", "item") else 3
    return [heading for heading in headings if _stem(heading) == stem] if times >= least else []


def sets_in_table(table: Table, context: ReadContext) -> Iterator[SetRecord]:
    listed = next((heading for heading in table.headings if plain(heading) in ROLES["elements"]), None)
    if listed in (None, table.headings[-1]):
        table = _widened(table, context)
    columns = context.columns("elements", table.headings, _likely_elements(table, listed, context))
    first = table.headings[0]
    name = context.column("set", table.headings, None if first in columns or listed else first)
    table = without_totals(table, columns[:1], context, sparse=True)
    # Spaces part the names in a cell without a delimiter, unless another cell shows that names hold spaces.
    delimited = [cell for heading in columns[:1] for cell in table.cells(heading) if delimiter_in(cell)]
    has_spaces = any(" " in e for cell in delimited for e in split_names(cell))
    blank = {heading: "" for heading in table.headings if plain(heading) in ROLES["pi"]}
    for place, cells in table.records(context):
        inside = [cell for heading in columns if (cell := cells.pop(heading, ""))]
        if len(columns) == 1 and inside:
            inside = split_names(inside[0], delimiter_in(inside[0]) or (";" if has_spaces else None))
        yield SetRecord(place, cells.pop(name or "", ""), inside, blank | cells)


def _widened(table: Table, context: ReadContext) -> Table:
    """The elements may run on beyond the last heading."""
    width = max((len(row.cells) for row in table.rows), default=0)
    further = (f"column {i + 1}" for i in range(len(table.headings), width))
    table = replace(table, headings=(*table.headings, *further))
    enter_columns(table, context)
    return table


def _likely_elements(table: Table, listed: str | None, context: ReadContext) -> list[str]:
    """Without a telling heading, all columns but the numbers and a first one that names the sets."""
    headings = list(table.headings)
    if known := [listed] if listed else numbered_headings(headings) if table.has_header else []:
        after = headings[headings.index(known[-1]) + 1 :]
        return [*known, *takewhile(lambda heading: heading.startswith("column "), after)]
    first, others = table.cells(headings[0]), {cell for row in table.rows for cell in row.cells[1:]}
    is_named = is_all_different(first) and others.isdisjoint(first)
    naming = context.options.columns.get("set", headings[0] if is_named else "")
    busy = {naming, *context.options.columns.values()}
    return [heading for heading in headings if heading not in busy and plain(heading) not in VALUE_LINES]
