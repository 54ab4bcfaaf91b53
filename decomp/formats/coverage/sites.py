"""The table of sites: pairs, lists or a matrix, with or without a column of costs."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import parse_number
from decomp.formats.coverage.sheet import LABEL, PARTS, Sheet
from decomp.formats.offers import HEADER, NO_HEADER
from decomp.formats.read_context import plain
from decomp.formats.sets.set_names import delimiter_in, split_names
from decomp.formats.spellings import essence
from decomp.formats.text.no_data import is_blank
from decomp.formats.text.table import Row
from decomp.formats.text.vocabulary import NO, YES, is_total_word

_NUMBERED = re.compile(r"item ?\d+")


@dataclass(frozen=True)
class Sites:
    covers: dict[str, list[str]]
    #: A matrix may have some that no site covers.
    items: dict[str, None]
    costs: dict[str, str]


def is_mark(cell: str) -> bool:
    return is_blank(cell) or essence(cell) in (*YES, *NO)


def read_sites(sheet: Sheet, scenarios: Sheet) -> Sites:
    """The names in the scenarios tell a header from a record, and "north pier" from a list of two."""
    cells = {cell for row in scenarios.below for cell in row.cells}.union(scenarios.top.cells[1:])
    labelled = {label[2] for cell in cells if (label := LABEL.fullmatch(cell))}
    named, context = (cells | labelled) - {""}, sheet.context
    has_header = _has_header(sheet, named)
    parts = sheet.parts if has_header else {}
    key = parts.get("site", 0)
    if key in (parts.get("item"), parts.get("items")):
        cause = 'no column is called "site"; a matrix needs a row for each site, and a column for each item'
        raise InputError(Problem(sheet.top.place, cause))
    if "site" not in parts:
        context.notes.append('No column is called "site", so the first one was taken for the sites.')
    rows = sheet.records(key, labelled, has_header=has_header)
    width = max(len(row.cells) for row in (sheet.top, *rows))
    others = [i for i in range(key + 1, width) if i != parts.get("cost")]
    if has_header and _is_matrix(sheet, rows, others):
        columns = [i for i in others if _holds_marks(sheet, rows, i, named)]
        lists, items = _ticked(sheet, rows, key, columns), [sheet.top.cells[i] for i in columns]
    else:
        columns = _item_columns(sheet, others) if has_header else others
        may_split = len(columns) == 1 and "item" not in parts
        given = ([row.get(i) for i in columns if not _is_empty(row.get(i), named)] for row in rows)
        lists = [_split(own[0], named) if may_split and own else own for own in given]
        items = [item for own in lists for item in own]
    sheet.use_columns({key, *columns, parts.get("cost", key)}, rows)
    costs = _costs(sheet, rows, key, parts["cost"]) if "cost" in parts else {}
    covers = _covers(sheet, rows, key, lists)
    context.stop_on_problems()
    return Sites(covers, dict.fromkeys(items), costs)


def _has_header(sheet: Sheet, named: Collection[str]) -> bool:
    top, context = sheet.top, sheet.context
    if context.options.header is not None:
        return context.options.header
    if sheet.parts or not top.cells[0]:
        return True
    is_matrix = _is_matrix(sheet, sheet.below, range(1, len(top.cells)))
    if top.cells[0] in named or (not is_matrix and any(cell in named for cell in top.cells)):
        context.doubt(
            f"{top.place.capitalize()} has names of the scenarios, so it was read as a site.", HEADER
        )
        return False
    context.doubt(f"{top.place.capitalize()} was taken for a header. If it is none, say so.", NO_HEADER)
    return True


def _is_matrix(sheet: Sheet, rows: Sequence[Row], columns: Sequence[int]) -> bool:
    """Headings such as "item 1" may stand above a matrix or above lists, so they allow no stray cell."""
    if sheet.parts.keys() & {"item", "items"}:
        return False
    marks = [[is_mark(row.get(i)) for row in rows[:200] if row.get(i)] for i in columns]
    if any(_NUMBERED.fullmatch(plain(heading)) for heading in sheet.top.cells):
        return all(map(all, marks))
    return any(2 * sum(column) > len(column) for column in marks) or not any(marks)


def _holds_marks(sheet: Sheet, rows: Sequence[Row], column: int, named: Collection[str]) -> bool:
    heading, cells = sheet.top.get(column), [row.get(column) for row in rows if row.get(column)]
    if not heading or (is_total_word(heading) and not all(map(is_mark, cells))):
        return False
    return heading in named or not cells or any(map(is_mark, cells))


def _ticked(sheet: Sheet, rows: Sequence[Row], key: int, columns: Sequence[int]) -> list[list[str]]:
    sheet.refuse_repeats("column", [(sheet.top.place, sheet.top.cells[i]) for i in columns])
    sheet.refuse_repeats("row", [(row.place, row.get(key)) for row in rows])
    for row in rows:
        for i in (i for i in columns if not is_mark(row.get(i))):
            cause = f"{quoted(row.get(i))} under {quoted(sheet.heading(i))} should be 1 or x, or 0 or empty"
            sheet.context.complain(row.place, cause)
    return [[sheet.top.cells[i] for i in columns if essence(row.get(i)) in YES] for row in rows]


def _item_columns(sheet: Sheet, others: Sequence[int]) -> list[int]:
    """Those that are called so, or else the first. A list goes on in the columns without a heading."""
    headings = list(map(plain, sheet.top.cells))
    called = [
        i for i, h in enumerate(headings) if PARTS.get(h) in ("item", "items") or _NUMBERED.fullmatch(h)
    ]
    columns = set(called or others[:1])
    for i in others:
        if i - 1 in columns and not sheet.top.get(i):
            columns.add(i)
    return sorted(columns)


def _is_empty(cell: str, named: Collection[str]) -> bool:
    return is_blank(cell) and cell not in named


def _split(cell: str, named: Collection[str]) -> list[str]:
    is_list = delimiter_in(cell) or any(word in named for word in split_names(cell))
    return split_names(cell) if is_list and cell not in named else [cell]


def _covers(sheet: Sheet, rows: Sequence[Row], key: int, lists: Sequence[list[str]]) -> dict[str, list[str]]:
    covers: dict[str, dict[str, str]] = {}
    for row, items in zip(rows, lists, strict=True):
        if not (site := row.get(key)):
            sheet.context.complain(row.place, "it names no site")
        places = covers.setdefault(site, {})
        for item in items:
            if item in places:
                cause = f"{quoted(site)} already covers {quoted(item)} in {places[item]}"
                sheet.context.complain(row.place, cause)
            places[item] = row.place
    return {site: list(places) for site, places in covers.items()}


def _costs(sheet: Sheet, rows: Sequence[Row], key: int, column: int) -> dict[str, str]:
    """Among pairs, a site's cost may stand in one of its rows or in each."""
    costs: dict[str, str] = {}
    texts = sheet.context.numbers("cost", [(row.place, row.get(column)) for row in rows])
    for row, text in zip(rows, texts, strict=True):
        if text and parse_number(first := costs.setdefault(row.get(key), text)) != parse_number(text):
            sheet.context.complain(row.place, f"{quoted(row.get(key))} already has the cost {first}")
    return costs
