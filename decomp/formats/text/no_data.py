"""Rows of a table that are no data: the header again, a second header, filler and footnotes."""

import re
from collections.abc import Sequence

from decomp.formats.read_context import ReadContext, plain
from decomp.formats.text.numbers import are_mostly_numerals, is_missing, is_numeral
from decomp.formats.text.table import Row, skip_rows
from decomp.formats.text.vocabulary import HEADER_WORDS, HEADINGS, words_of

_DASHES = re.compile(r"[-–—.…_*]*")
#: A unit or a type, as a second header has them.
_UNIT = re.compile(
    r"[(\[<].*[)\]>]|%|[$€£#]|in \S+|eur|usd|km|min|text|str(ing)?|char(acter)?|object|factor|num(ber|eric)?"
    r"|count|int(eger|32|64)?|float(32|64)?|double|decimal|percent|share|probability|votes|weight"
)
_FOOTNOTE = re.compile(r"[*©†]|# |\(.*\)$|\[.*\]$|.*\w: |.*:$|(\S+ ){3,}\S+\.$|(\S+ ){5}")


def is_blank(cell: str) -> bool:
    return bool(_DASHES.fullmatch(cell))


def data_rows(rows: Sequence[Row], header: Row | None, context: ReadContext) -> list[Row]:
    """The others go into the account."""
    body = list(rows)
    if header:
        headings = plain_cells(header)
        again = [row for row in body if len(row.cells) == len(headings) and plain_cells(row) == headings]
        body = without_rows(body, again, "The header was skipped where it comes again", context)
    body = without_rows(body, list(filter(is_filler, body)), "Rows without content were skipped", context)
    while header and len(body) > 1 and _is_second_header(body[0], header, body[1:200]):
        skip_rows("A second header was skipped", [body.pop(0)], context)
    end = len(body)
    while end > 1 and len(body[0].cells) > 1 and is_footnote(body[end - 1]):
        end -= 1
    skip_rows("What stands below the table was skipped", body[end:], context)
    return body[:end]


def plain_cells(row: Row) -> list[str]:
    return [cell.strip("\ufeff#").lower() for cell in row.cells]


def without_rows(rows: Sequence[Row], skipped: Sequence[Row], reason: str, context: ReadContext) -> list[Row]:
    skip_rows(reason, skipped, context)
    lines = {row.line for row in skipped}
    return [row for row in rows if row.line not in lines]


def is_filler(row: Row) -> bool:
    """Dashes, or R's row of NA, which may have its number. Two cells that read NA may be names."""
    cells = row.cells[1:] if row.cells[0].isdecimal() and row.cells[3:] else row.cells
    return all(map(is_blank, row.cells)) or (len(cells) > 2 and all(map(is_missing, cells)))


def _is_second_header(row: Row, header: Row, below: Sequence[Row]) -> bool:
    """It has no number and nothing of the rows below. Units or headings tell it from a faulty record."""
    if any(map(is_numeral, row.cells)):
        return False
    columns = [[other.get(i) for other in below] for i in range(min(len(header.cells), 100))]
    numeric = {i for i, cells in enumerate(columns) if are_mostly_numerals(cells)}
    names = {cell for i, cells in enumerate(columns) if i not in numeric for cell in cells}
    given = {i: cell for i, cell in enumerate(row.cells) if cell}
    if not names.isdisjoint(given.values()):
        return False
    is_formal = all(_UNIT.fullmatch(cell.lower()) or plain(cell) in HEADINGS for cell in given.values())
    if not numeric:
        return is_formal and len(given) > 1 and len(below) > 1
    worded = {i for i in numeric if not is_missing(row.get(i))}
    if not worded:
        # pandas puts the name of its index into a row of its own.
        return is_formal and not header.cells[0] and given.keys() == {0}
    texts = [cell for i, cell in given.items() if i not in numeric]
    known = HEADER_WORDS.union(*map(words_of, header.cells))
    return is_formal or not texts or (worded == numeric and any(words_of(cell) & known for cell in texts))


def is_footnote(row: Row) -> bool:
    return len(row.cells) == 1 and bool(_FOOTNOTE.match(row.cells[0][:500]))
