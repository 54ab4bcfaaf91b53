"""An assignment matrix: its cells are the elements, with their ρ, and its rows and columns the sets."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

import networkx as nx

from decomp.core.errors import quoted
from decomp.core.exact import as_decimal, as_fraction, parse_number, snapped, total
from decomp.core.limits import at_most
from decomp.documents.names import Names, distinct_names
from decomp.documents.records import Document
from decomp.formats.offers import SNAP
from decomp.formats.read_context import ReadContext
from decomp.formats.sets.set_document import ElementRecord, SetRecord, set_document
from decomp.formats.spellings import spellings
from decomp.formats.text.grid import Grid
from decomp.formats.text.table import split_rows

Cell = tuple[int, int]
Matrix = dict[Cell, Fraction]

#: A sum that is further from 1 is not put down to rounding.
_MOST_ROUNDING = Fraction(3, 100)
_LARGEST_DENOMINATOR = 24


def read_assignment(text: str, context: ReadContext) -> Document:
    grid = Grid.of(split_rows(text, context), context)
    at_most(len(grid.rows) * len(grid.columns), "elements")
    texts = {
        (i, j): entry for i, row in enumerate(grid.numbers("rho", context)) for j, entry in enumerate(row)
    }
    down, across = _line_names(grid, context)
    rows = {name: [(i, j) for j in range(len(across))] for i, name in enumerate(down)}
    columns = {name: [(i, j) for i in range(len(down))] for j, name in enumerate(across)}
    lines, values = rows | columns, {cell: parse_number(entry) for cell, entry in texts.items()}
    slack, sums = _rounding(texts), {name: _sum(values, cells) for name, cells in lines.items()}
    whole = {
        name: cells
        for name, cells in lines.items()
        if abs(sums[name] - 1) <= min(len(cells) * slack, _MOST_ROUNDING)
    }
    if off := next((name for name in whole if sums[name] != 1), None):
        mended = _mended(texts, values, list(whole.values()), slack)
        words = f"The entries of {quoted(off)} add up to {_near_one(sums[off])}, which looks like rounding."
        if mended and context.options.snap:
            moved = as_decimal(max(abs(mended[cell] - values[cell]) for cell in values)).lstrip("≈")
            context.notes.append(
                f"The entries were snapped so that the sums are 1. None moved by more than {moved}."
            )
            texts |= {cell: as_fraction(value) for cell, value in mended.items() if value != values[cell]}
        elif mended:
            context.doubt(f"{words} Snapping makes the sums 1.", SNAP)
        else:
            context.notes.append(f"{words} Write the entries as fractions.")
    # In a square matrix every line should be met. In another, the longer side has room to spare.
    sure = set(lines if grid.is_square else whole)
    others = [name for name in lines if name not in whole]
    asked = "1 all the same" if grid.is_square else "its sum, or for 1 if that is less"
    context.note_names(f"These rows and columns do not add up to 1, and each asks for {asked}", others)
    pool, given = Names(), (grid.row_names, grid.column_names)
    name_of = {(i, j): pool.fresh(f"{given[0][i] or i + 1}-{given[1][j] or j + 1}") for i, j in texts}
    elements = {name_of[cell]: ElementRecord(grid.place(*cell), {"rho": texts[cell]}) for cell in texts}
    sets = [
        SetRecord("file", name, [name_of[cell] for cell in cells], {"pi": "1"} if name in sure else {})
        for name, cells in lines.items()
    ]
    return set_document(sets, elements, context, named_by_user=False)


def _line_names(grid: Grid, context: ReadContext) -> tuple[list[str], list[str]]:
    """Numbers, and names that both sides have, say which side they are on."""
    down, across = grid.row_names, grid.column_names
    for side, what in ((down, "row names"), (across, "column names")):
        spellings(filter(None, side), what, context, mergeable=False)
    is_clear = all(down) and all(across) and not set(down) & set(across)
    if not is_clear:
        down = [f"row {name or i}" for i, name in enumerate(down, 1)]
        across = [f"column {name or i}" for i, name in enumerate(across, 1)]
    names = distinct_names([*down, *across], "names of rows and columns", context.notes)
    return names[: len(down)], names[len(down) :]


def _sum(values: Matrix, cells: Sequence[Cell]) -> Fraction:
    return total(values[cell] for cell in cells)


def _near_one(value: Fraction) -> str:
    if (gap := abs(value - 1)) >= Fraction(1, 1000):
        return as_decimal(value)
    return f"1 {'−' if value < 1 else '+'} {as_decimal(gap).lstrip('≈')}"


def _rounding(texts: dict[Cell, str]) -> Fraction:
    """How far rounding may have moved an entry: half the last digit, or the error of an iteration."""
    decimals = (text for text in set(texts.values()) if "/" not in text)
    places = [
        2 * text.endswith("%") - int(Decimal(text.rstrip("% ").replace("−", "-")).as_tuple().exponent)
        for text in decimals
    ]
    return Fraction(1, 2 * 10 ** min(max(places), 5)) if places and max(places) > 1 else Fraction(0)


def _mended(
    texts: dict[Cell, str], values: Matrix, whole: Sequence[Sequence[Cell]], slack: Fraction
) -> Matrix | None:
    """A matrix close by in which the ``whole`` lines add up to 1: of simple fractions, if there is one."""
    simple = {cell: parse_number(snapped(text)) for cell, text in texts.items()}
    by_value = {value: _simplest(value, slack) for value in set(values.values())}
    rounded = {cell: by_value[value] for cell, value in values.items()}
    for matrix in (simple, rounded, _balanced(values, whole)):
        is_in_range = all(0 <= value <= 1 for value in matrix.values())
        if is_in_range and all(_sum(matrix, line) == 1 for line in whole):
            return matrix
    return None


def _simplest(value: Fraction, slack: Fraction) -> Fraction:
    near = (Fraction(round(value * bottom), bottom) for bottom in range(1, _LARGEST_DENOMINATOR + 1))
    return next((fraction for fraction in near if abs(fraction - value) <= slack), value)


def _balanced(values: Matrix, whole: Sequence[Sequence[Cell]]) -> Matrix:
    """Put the errors of the sums on the largest entries, in O(N log N) for N cells.

    Each cell joins its two lines, where all lines that need not add up to 1 count as one, the root. In a
    spanning forest of the largest cells, each line mends its sum by the cell that leads to its parent.
    """
    root, matrix = len(whole), {cell: max(value, Fraction(0)) for cell, value in values.items()}
    ends: dict[Cell, list[int]] = {cell: [] for cell in matrix}
    for k, line in enumerate(whole):
        for cell in line:
            ends[cell].append(k)
    lines = nx.Graph()
    lines.add_node(root)
    for cell in sorted(filter(matrix.get, matrix), key=matrix.__getitem__):
        lines.add_edge(*[*ends[cell], root, root][:2], weight=float(matrix[cell]), cell=cell)
    forest = nx.maximum_spanning_tree(lines)
    for part in nx.connected_components(forest):
        for parent, child in reversed(list(nx.bfs_edges(forest, max(part)))):
            matrix[forest.edges[parent, child]["cell"]] += 1 - _sum(matrix, whole[child])
    return matrix
