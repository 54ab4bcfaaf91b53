"""Which matrix a table is, if it is one."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from decomp.core.exact import parse_number
from decomp.formats.graphs.adjacency import node_lines
from decomp.formats.offers import (
    AS_ADJACENCY,
    AS_ASSIGNMENT,
    AS_EDGES,
    AS_MATRIX,
    AS_TRANSPOSED,
    question,
)
from decomp.formats.read_context import ReadContext, plain
from decomp.formats.sets.matrix import incidence_grid, is_incidence, marked_lines, rows_are_sets
from decomp.formats.text.grid import Grid, is_entry, is_void
from decomp.formats.text.integers import are_counted
from decomp.formats.text.numbers import is_numeral, readings
from decomp.formats.text.table import Row

#: A sum that is this close to a whole number may have been one before its terms were rounded.
_NEAR = 0.031


@dataclass(frozen=True)
class _Signs:
    values: Sequence[Sequence[float]]
    #: Its rows and its columns have names that no program made up.
    is_labelled: bool
    is_binary: bool
    has_shares: bool
    is_doubly_stochastic: bool
    #: Some cells are no numbers.
    has_strays: bool
    #: How many of its two sides have only lines with a whole sum.
    whole_sides: int


def matrix_format(rows: Sequence[Row], context: ReadContext) -> str | None:
    """The format, if the rows are a matrix."""
    marks = incidence_grid(rows, ReadContext(context.options))
    numbers = Grid.of(rows, ReadContext(context.options))
    has_values = marked_lines(marks) != (list(marks.rows), list(marks.columns))
    if not has_values and (form := _matrix_of_numbers(numbers, context)):
        return form
    if not is_incidence(marks):
        return None
    if rows_are_sets(marks) is None:
        words = (
            "Nothing says which way round the matrix is, so each row was read as a set. It may be otherwise."
        )
        context.doubt(words, AS_TRANSPOSED, *[AS_ADJACENCY] * marks.is_square)
    return "transposed" if rows_are_sets(marks) is False else "matrix"


def _matrix_of_numbers(grid: Grid, context: ReadContext) -> str | None:
    """An adjacency or an assignment matrix: by the names of its lines, by its sums, and by its diagonal."""
    if (signs := _signs(grid)) is None:
        return None
    if signs.is_labelled and _has_nodes_on_both_sides(grid, signs.is_binary, signs.is_doubly_stochastic):
        return "adjacency"
    if _is_assignment(grid, signs):
        if not signs.is_labelled and grid.is_square:
            words = (
                "Each row and column has a whole sum, so it was read as an assignment. It may be a network."
            )
            context.doubt(words, AS_ADJACENCY)
        return "assignment"
    if not signs.is_labelled and _is_network_by_its_diagonal(grid, signs.values, signs.is_binary):
        return "adjacency"
    if signs.has_shares:
        words = (
            "it is a matrix of shares whose lines do not add up to 1 or another whole number; say what it is"
        )
        raise question(words, AS_ASSIGNMENT, *([AS_ADJACENCY] if grid.is_square else []))
    is_table = signs.is_labelled and not any(map(is_numeral, grid.row_names)) and rows_are_sets(grid) is None
    if is_table and not signs.is_binary and not signs.has_strays:
        words = "it is a table of numbers, but no incidence matrix of 0 and 1, and no assignment of shares"
        raise question(f"{words}; if it has edges, say how", AS_ADJACENCY, AS_EDGES)
    return None


def _signs(grid: Grid) -> _Signs | None:
    """None if it is no matrix of numbers."""
    if min(len(grid.rows), len(grid.columns)) < 2:
        return None
    cells = grid.cells
    size = {cell: rough_size(cell) for cell in {cell for row in cells for cell in row} if is_entry(cell)}
    is_labelled = all(any(names) and not are_counted(names) for names in (grid.row_names, grid.column_names))
    # Where the rest leaves no doubt, a stray cell is a fault for the reader to report.
    strays = sum(cell not in size for row in cells for cell in row)
    if strays and (not is_labelled or 4 * strays >= len(cells) * len(cells[0])):
        return None
    values = [[size.get(cell, 0) for cell in row] for row in cells]
    is_binary = set(size.values()) <= {0, 1}
    are_shares = not is_binary and all(-1e-6 < value < 1 + 1e-6 for value in size.values())
    sums = [[sum(line) for line in side] for side in (values, zip(*values, strict=True))]
    is_doubly_stochastic = are_shares and all(abs(found - 1) < _NEAR for side in sums for found in side)
    # Without names, two columns of whole numbers may be the ends of edges.
    has_no_ends = is_labelled or is_doubly_stochastic or any(value % 1 for row in values for value in row[:2])
    whole_sides = sum(all(x > 0.5 and abs(x - round(x)) < _NEAR for x in side) for side in sums)
    return _Signs(
        values,
        is_labelled,
        is_binary,
        are_shares and has_no_ends,
        is_doubly_stochastic,
        strays > 0,
        whole_sides,
    )


def _is_assignment(grid: Grid, signs: _Signs) -> bool:
    """A square without names may be a network, so it takes more: both sides, and a loop or sums of 1."""
    if not signs.has_shares:
        return False
    if signs.is_labelled or not grid.is_square:
        return signs.has_strays or signs.whole_sides > 0
    has_loop = any(row[i] for i, row in enumerate(signs.values))
    return signs.is_doubly_stochastic or (signs.whole_sides == 2 and has_loop)


def _has_nodes_on_both_sides(grid: Grid, is_binary: bool, is_doubly_stochastic: bool) -> bool:
    """A cross table of edges lacks the rows of some nodes, and the columns of others."""
    down, across = map(set, node_lines(grid))
    if down == across and is_doubly_stochastic:
        words = "its rows and columns have the same names, and each adds up to 1; say what it is"
        raise question(words, AS_ADJACENCY, AS_ASSIGNMENT)
    if down == across or re.match(r"(from|source)\b", plain(grid.corner)):
        return True
    if 2 * len(down & across) < min(len(down), len(across)):
        return False
    if is_binary:
        words = "some names head both a row and a column; say what it is"
        raise question(words, AS_ADJACENCY, AS_MATRIX, AS_TRANSPOSED)
    return True


def _is_network_by_its_diagonal(grid: Grid, values: Sequence[Sequence[float]], is_binary: bool) -> bool:
    """For a square that has names on one side at most. Few networks have loops."""
    is_bare = not grid.header and not grid.is_named
    if not grid.is_square or (is_bare and len(values) < 3) or rows_are_sets(grid) is not None:
        return False
    is_indexed = grid.header is not None and grid.row_names == grid.column_names
    if any(row[i] for i, row in enumerate(values)):
        return is_indexed and not is_binary
    if is_binary and not is_indexed:
        words = "it is a square of 0 and 1 with an empty diagonal; say what it is"
        raise question(words, AS_ADJACENCY, AS_MATRIX, AS_TRANSPOSED)
    if is_bare and len(values) == 3 and all(row[0] != row[1] for row in grid.cells):
        raise question("it may be a matrix or three edges; say which", AS_ADJACENCY, AS_EDGES)
    return True


def rough_size(cell: str) -> float:
    """A float will do for a guess, and all large numbers are alike."""
    if not (number := readings(cell).under("comma" if cell == "1,000" else None)):
        return float(not is_void(cell))
    return float(value) if abs(value := parse_number(number)) < 9 else 9.0
