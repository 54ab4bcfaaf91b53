"""Rows of totals. It takes two of three signs: a word such as "Total", sums that fit, and empty cells."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import isclose

from decomp.core.errors import quoted
from decomp.core.exact import parse_number
from decomp.formats.offers import KEEP_TOTALS, SKIP_TOTALS, Doubt
from decomp.formats.read_context import ReadContext
from decomp.formats.text.headers import Table
from decomp.formats.text.no_data import is_blank, without_rows
from decomp.formats.text.numbers import are_mostly_numerals, is_missing, is_numeral, readings
from decomp.formats.text.table import Row
from decomp.formats.text.vocabulary import is_total_word

_MOST_COLUMNS, _MOST_SUBTOTALS = 200, 500


def adds_up(total: str, parts: Sequence[str]) -> bool:
    """Under either decimal mark, and to within rounding. It only weighs a guess, so floats will do."""
    for mark in (None, "comma"):
        wanted, *values = (_size(readings(cell).under(mark)) for cell in (total, *parts))
        decimals = len(re.sub(r"^.*[.,]|^[^.,]*$|%", "", max(parts, key=len, default="")))
        rounding = 0 if all(value.is_integer() for value in values) else len(parts) / 2 * 0.1**decimals
        if wanted and isclose(wanted, sum(values), rel_tol=1e-9, abs_tol=min(rounding, abs(wanted) / 50)):
            return True
    return False


def _size(number: str | None) -> float:
    return float(parse_number(number)) if number and abs(parse_number(number)) < 10**300 else 0.0


@dataclass(frozen=True)
class _Signs:
    is_labelled: bool
    adds_up: bool
    #: It lacks a text that nearly all other rows have.
    has_gap: bool
    is_nameless: bool
    is_at_end: bool
    #: The table has no text but the names.
    cannot_have_gap: bool


def without_totals(
    table: Table, names: Sequence[str], context: ReadContext, *, sparse: bool = False
) -> Table:
    """``names`` head the columns that identify a record. In a ``sparse`` table any cell may be empty."""
    rows, is_ours = table.rows, "kind" in table.settings
    if context.options.totals == "keep" or (is_ours and sparse) or len(rows) < 2:
        return table
    keys = [table.headings.index(heading) for heading in names]
    numeric, texts = _sorts_of_columns(table, keys)
    labelled = {k for k, row in enumerate(rows) if any(is_total_word(row.get(i)) for i in {0, *texts})}
    ends, skipped = {0, len(rows) - 1}, []
    if len(labelled) > _MOST_SUBTOTALS:
        labelled &= ends
    for k in sorted(ends | labelled):
        row, cells = rows[k], [rows[k].get(i) for i in keys]
        # In a file that we wrote, any text is a name.
        if (is_ours and all(cells)) or (len(keys) > 1 and not sparse and _is_edge(cells)):
            continue
        filled = sum(not _is_gap(row.get(i)) for i in texts)
        runs = _runs(len(rows), k, labelled)
        sums = [
            any(adds_up(row.get(i), [rows[j].get(i) for j in run]) for run in runs)
            for i in numeric
            if is_numeral(row.get(i))
        ]
        signs = _Signs(
            is_labelled=k in labelled,
            adds_up=any(sums) and (k in labelled or all(sums)),
            has_gap=len(texts) - filled > (k in labelled) or (len(texts) > 1 and not filled),
            is_nameless=bool(texts) and not filled,
            is_at_end=k in ends,
            cannot_have_gap=len(texts) < 2,
        )
        if _is_total(row, signs, sparse, context):
            skipped.append(row)
    reason = Doubt("Totals are no data, and were skipped", KEEP_TOTALS)
    return replace(table, rows=without_rows(rows, skipped, reason, context))


def _sorts_of_columns(table: Table, keys: Sequence[int]) -> tuple[list[int], list[int]]:
    """The columns of numbers, and those that have a text in most rows."""
    others = (i for i in range(min(len(table.headings), _MOST_COLUMNS)) if i not in keys)
    sample = {i: [row.get(i) for row in table.rows[:200]] for i in others}
    numeric = [i for i, cells in sample.items() if _has_mostly_numbers(cells)]
    texts = [i for i, cells in sample.items() if i not in numeric and 2 * cells.count("") <= len(cells)]
    return numeric, [*keys, *texts]


def _has_mostly_numbers(cells: Sequence[str]) -> bool:
    return are_mostly_numerals([cell for cell in cells if not is_missing(cell)])


def _is_edge(ends: Sequence[str]) -> bool:
    """A node may be called "sum" or "NA", but a row with nothing else for its ends is no edge."""
    is_labelled = any(map(is_total_word, ends)) and all(is_total_word(end) or is_missing(end) for end in ends)
    return not any(map(is_blank, ends)) and not is_labelled


def _is_gap(cell: str) -> bool:
    return is_blank(cell) or is_total_word(cell) or cell in ("NaN", "nan")


def _runs(size: int, k: int, labelled: set[int]) -> list[Sequence[int]]:
    """The rows that row k may be the sum of: all other records, or those just above or below a subtotal."""
    runs: list[Sequence[int]] = []
    if k in (0, size - 1) or k in (min(labelled), max(labelled)):
        runs.append([j for j in range(size) if j != k and j not in labelled])
    if k in labelled:
        above = max((j for j in labelled if j < k), default=-1)
        below = min((j for j in labelled if j > k), default=size)
        runs += [range(above + 1, k), range(k + 1, below)]
    # Two equal records are no sum.
    return [run for run in runs if len(run) > (k not in labelled)]


def _label(row: Row) -> str:
    return quoted(next(cell for cell in row.cells if cell))


def _is_total(row: Row, signs: _Signs, sparse: bool, context: ReadContext) -> bool:
    """Where the signs leave it open, the user is asked, or with a single sign told."""
    is_last_word = signs.is_labelled and signs.is_at_end
    if signs.adds_up and (signs.is_labelled or signs.is_nameless):
        return True
    if is_last_word and signs.has_gap and not sparse:
        return True
    if sparse:
        is_open, is_possible = is_last_word and signs.is_nameless, is_last_word
    else:
        is_open = (signs.has_gap and (signs.adds_up or signs.is_labelled)) or (
            is_last_word and signs.cannot_have_gap
        )
        is_possible = is_open or is_last_word or (signs.adds_up and signs.cannot_have_gap)
    if is_possible and context.options.totals == "skip":
        return True
    if is_open:
        sign = "is the sum" if signs.adds_up else "is called like a total, but is not the sum"
        words = f"{_label(row)} {sign} of the other rows; say whether it is a total"
        context.complain(row.place, Doubt(words, SKIP_TOTALS, KEEP_TOTALS))
    elif is_possible:
        words = f"{_label(row)} in {row.place} was kept as a record, though it may be a total."
        context.doubt(words, SKIP_TOTALS)
    return False
