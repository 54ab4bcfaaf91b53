"""An assignment matrix: its cells are the elements, with their ρ, and its rows and columns the sets."""

from decimal import Decimal
from fractions import Fraction

from decomp.core.errors import quoted
from decomp.core.exact import Vector, parse_number, total
from decomp.core.limits import at_most
from decomp.documents.names import Names, distinct_names
from decomp.documents.records import Document, changed
from decomp.families.explicit import KEPT
from decomp.formats.offers import SNAP
from decomp.formats.read_context import ReadContext
from decomp.formats.sets.set_document import ElementRecord, SetRecord, set_document
from decomp.formats.snapping import snap
from decomp.formats.spellings import spellings
from decomp.formats.sums import Sum, hold, near_phrase, nearly
from decomp.formats.text.grid import Grid
from decomp.formats.text.table import split_rows

Cell = tuple[int, int]


def read_assignment(text: str, context: ReadContext) -> Document:
    grid = Grid.of(split_rows(text, context), context)
    at_most(len(grid.rows) * len(grid.columns), "elements")
    texts = {
        (i, j): entry for i, row in enumerate(grid.numbers("rho", context)) for j, entry in enumerate(row)
    }
    pool, given = Names(), (grid.row_names, grid.column_names)
    name_of = {(i, j): pool.fresh(f"{given[0][i] or i + 1}-{given[1][j] or j + 1}") for i, j in texts}
    down, across = _line_names(grid, context)
    lines = {name: [name_of[i, j] for j in range(len(across))] for i, name in enumerate(down)}
    lines |= {name: [name_of[i, j] for i in range(len(down))] for j, name in enumerate(across)}
    values, context.rounding = (
        {name_of[cell]: parse_number(text) for cell, text in texts.items()},
        _rounding(texts),
    )
    sums = {name: found for name, line in lines.items() if (found := nearly(line, values, context.rounding))}
    has_loads = any(line.meant > 1 for line in sums.values())
    # In a square matrix every line should be met once. In another, the longer side has room to spare.
    is_matching = grid.is_square and not has_loads
    asked = "1 all the same" if is_matching else "its sum, or for 1 if that is less"
    others = [name for name in lines if name not in sums]
    context.note_names(f"These rows and columns have no whole sum, and each asks for {asked}", others)
    elements = {name_of[cell]: ElementRecord(grid.place(*cell), {"rho": texts[cell]}) for cell in texts}
    sets = [
        SetRecord("file", name, line, {"pi": "1"} if is_matching or name in sums else {})
        for name, line in lines.items()
    ]
    document = set_document(sets, elements, context, named_by_user=False)
    context.account.holes.pop("pi", None)  # The note above has named them.
    _point_out_rounding(document, sums, values, context)
    return changed(document, loads=KEPT) if has_loads else document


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


def _point_out_rounding(
    document: Document, sums: dict[str, Sum], values: Vector, context: ReadContext
) -> None:
    """Of the lines that were meant to have these sums."""
    if not (off := next((name for name, line in sums.items() if not hold([line], values)), None)):
        return
    found = near_phrase(total(values[e] for e in sums[off].elements))
    words = f"The entries of {quoted(off)} add up to {found}, which looks like rounding."
    mended = {e: parse_number(text) for e, text in snap(document, context.rounding)[0]["rho"].items()}
    if not hold(list(sums.values()), mended):
        context.notes.append(f"{words} Write the entries as fractions.")
    elif not context.options.snap:
        context.doubt(f"{words} Snapping makes the sums whole.", SNAP)


def _rounding(texts: dict[Cell, str]) -> Fraction:
    """How far rounding may have moved an entry: half the last digit, or the error of an iteration."""
    decimals = (text for text in set(texts.values()) if "/" not in text)
    places = [
        2 * text.endswith("%") - int(Decimal(text.rstrip("% ").replace("−", "-")).as_tuple().exponent)
        for text in decimals
    ]
    return Fraction(1, 2 * 10 ** min(max(places), 5)) if places and max(places) > 1 else Fraction(0)
