"""A table with far too many records is refused from a count of its rows, before anything is made of them.

Only rows that are records under every reading are counted, so no table is refused here that its reader would
take. The reader has the exact count.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from decomp.core.errors import InputError
from decomp.core.limits import MAX_RECORDS, at_most
from decomp.formats.graphs.edge_lines import has_data
from decomp.formats.graphs.edge_list import edge_header
from decomp.formats.own_columns import is_field_heading
from decomp.formats.read_context import ReadContext
from decomp.formats.sets.hgr import announced_lines
from decomp.formats.sets.pairs import pair_columns, pair_header
from decomp.formats.spellings import essence
from decomp.formats.text.headers import may_number_rows, table_of
from decomp.formats.text.no_data import is_filler, is_footnote, plain_cells
from decomp.formats.text.table import Row, rows_in_turn
from decomp.formats.text.vocabulary import TOP, is_tally, may_be_tally

#: More than all the titles, second headers and totals that a reader skips.
SLACK = 1000
#: So many rows show what the columns are.
_SAMPLE = 400
_NOUNS = {"edges": "edges", "sets": "sets", "matrix": "sets", "transposed": "elements", "adjacency": "nodes"}
#: A row that begins so may be a comment, a setting, or the marginals of a set list.
_NO_RECORD = re.compile(r"[#%]|//|(rho|ρ)\s*(:|$)", re.IGNORECASE)
_WORD = re.compile(r"[^\W_]")


def refuse_long_table(text: str, context: ReadContext, *, of_people: bool = False) -> None:
    if text.count("\n") < MAX_RECORDS + SLACK or (not of_people and has_data(text)):
        return
    trial = ReadContext(context.options, sheets=context.sheets)
    try:
        counts = _counts(text, trial, of_people)
    except InputError:
        return  # It has another fault, which is for its reader to report.
    for noun, number in counts.items():
        at_most(number - SLACK, noun, MAX_RECORDS)


def _counts(text: str, context: ReadContext, of_people: bool) -> dict[str, int]:
    """By what is counted. Counting stops once there are too many."""
    top, rest = rows_in_turn(text, context, _SAMPLE)
    options, rows = context.options, chain(top, rest)
    may_be_pairs = pair_header(top, context) or "element" in options.columns
    if options.format == "pairs" or (may_be_pairs and not options.format):
        return _names_in_pairs(top, rows, context)
    header = edge_header(top, context) if options.format in (None, "edges") else None
    noun = "candidates" if of_people else _NOUNS.get(options.format or ("edges" if header else ""), "rows")
    if options.merge_names and noun in ("rows", "elements"):
        return {}
    # hMETIS may have a line for each element as well as for each set.
    first = next((row for row in top if not _NO_RECORD.match(row.cells[0])), None)
    beyond = max(0, announced_lines(" ".join(first.cells)) - MAX_RECORDS) if first and noun == "rows" else 0
    if of_people:
        rows = chain(row for row in rows if not _may_count_ballots(row))
    records = _records(rows, [header] if header and not of_people else top[:TOP])
    return {noun: sum(1 for _ in islice(records, MAX_RECORDS + SLACK + beyond + 1)) - beyond}


def _names_in_pairs(top: Sequence[Row], rows: Iterable[Row], context: ReadContext) -> dict[str, int]:
    """Its rows are memberships, of which there may be as many as lines."""
    table = table_of(top, pair_header(top, context), context)
    headings = pair_columns(table, context)
    if not table.rows:
        return {}
    # The table lacks the columns that only number the rows, or hold the fields of an instance.
    as_written = {row.line: row.cells for row in top}
    places = [_place_of(table.cells(h), [as_written[row.line] for row in table.rows]) for h in headings]
    counted = [
        (noun, place, set[str]())
        for noun, place in zip(("elements", "sets"), places, strict=True)
        if place is not None
    ]
    for row in rows:
        for noun, place, names in counted:
            name = essence(row.get(place)) if context.options.merge_names else row.get(place)
            if name not in names and _may_be_record(row) and not is_footnote(row):
                names.add(name)
                if len(names) > MAX_RECORDS + SLACK:
                    return {noun: len(names)}
    return {}


def _place_of(column: Sequence[str], rows: Sequence[tuple[str, ...]]) -> int | None:
    """The only column of the rows that has these cells, if there is just one."""
    width = max(map(len, rows))
    found = [i for i in range(width) if ["".join(cells[i : i + 1]) for cells in rows] == column]
    return found[0] if len(found) == 1 else None


def _records(rows: Iterable[Row], headers: Sequence[Row]) -> Iterator[None]:
    """Once for each row that surely is one. Of the ``headers``, one may be the header and come again."""
    idle = {
        i for row in headers for i, h in enumerate(row.cells) if may_number_rows(h) or is_field_heading(h)
    }
    again, footnotes = Counter(dict.fromkeys(map(_as_header, headers), 0)), 0
    for row in rows:
        content = [cell for i, cell in enumerate(row.cells) if i not in idle] if idle else row.cells
        if not _WORD.search("".join(content)) or not _may_be_record(row):
            continue
        if (cells := _as_header(row)) in again:
            again[cells] += 1
            if again[cells] > max((n for other, n in again.items() if other != cells), default=0):
                continue
        # What looks like a footnote is none if a record follows.
        footnotes += 1
        if not is_footnote(_unindented(row)):
            yield from [None] * footnotes
            footnotes = 0


def _unindented(row: Row) -> Row:
    if row.cells[0]:
        return row
    return replace(row, cells=row.cells[next(i for i, cell in enumerate(row.cells) if cell) :])


def _as_header(row: Row) -> tuple[str, ...]:
    return tuple(plain_cells(_unindented(row)))


def _may_be_record(row: Row) -> bool:
    short = _unindented(row)
    return not (_NO_RECORD.match(short.cells[0]) or is_filler(short) or (short is not row and is_filler(row)))


def _may_count_ballots(row: Row) -> bool:
    return any(is_tally(cell) or may_be_tally(cell) for cell in row.cells if not cell.isdecimal())
