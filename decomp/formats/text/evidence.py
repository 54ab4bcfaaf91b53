"""What the cells of a table show about it, where its headings are not known."""

import re
from collections import Counter
from collections.abc import Sequence
from math import prod
from typing import Literal, NamedTuple

from decomp.formats.text.numbers import are_numerals, is_missing, is_numeral
from decomp.formats.text.table import Row
from decomp.formats.text.vocabulary import is_heading

#: A guess is made from so many rows and columns.
_ROWS, _COLUMNS = 200, 100
#: A first row is no record if a record would be so new less often than this.
_RARELY = 0.05


class Look(NamedTuple):
    """What the cells of one column tend to share."""

    has_digits: bool
    has_letters: bool
    is_one_letter: bool
    has_several_words: bool
    #: Of the last word, as a name may begin with "van" or "de".
    is_capitalised: bool
    is_address: bool


def look(cell: str) -> Look:
    words = cell.split() or [""]
    has_digits, has_letters = any(map(str.isdigit, cell)), any(map(str.isalpha, cell))
    is_one_letter, is_capitalised = len(cell) == 1 and has_letters, words[-1] != words[-1].lower()
    return Look(has_digits, has_letters, is_one_letter, len(words) > 1, is_capitalised, "@" in cell)


def columns_of(rows: Sequence[Row]) -> list[list[str]]:
    width = max((len(row.cells) for row in rows[:_ROWS]), default=0)
    return [[row.get(i) for row in rows[:_ROWS]] for i in range(min(width, _COLUMNS))]


def is_all_different(cells: Sequence[str]) -> bool:
    return all(cells) and len(set(cells)) == len(cells)


def names_things(cells: Sequence[str]) -> bool:
    """Nearly every row has a cell of its own. Two rows that differ show nothing.

    >>> names_things(["Ash", "Fir", "Elm"]), names_things(["Ash", "Fir", "Ash"]), names_things(["Ash", "Fir"])
    (True, False, False)
    """
    return len(cells) > 2 and 10 * len(set(cells) - {""}) >= 9 * len(cells)


def stands_apart(cells: Sequence[str], others: Sequence[str]) -> bool:
    """The cells are all different, and none looks like any of the others, as P1 and P2 beside a and b."""
    return len(cells) > 1 and is_all_different(cells) and set(map(look, cells)).isdisjoint(map(look, others))


def first_row(top: Row, below: Sequence[Row]) -> Literal["header", "likely header", "data"] | None:
    """What the first row of a table of people is. None if the signs are missing, or disagree."""
    pairs = [(top.get(i), cells) for i, cells in enumerate(columns_of(below))]
    filled = [(cell, [other for other in cells if other]) for cell, cells in pairs if cell and any(cells)]
    if not below or not top.cells[0] or any(_heads(cell, cells) for cell, cells in filled):
        return "header"
    if any(cell in cells or (is_numeral(cell) and are_numerals(cells)) for cell, cells in filled):
        return "data"
    even = [(look(cell), look(cells[0])) for cell, cells in filled if len(set(map(look, cells))) == 1]
    is_new = any(own != usual for own, usual in even) or prod(_novelty(c) for _, c in filled) <= _RARELY
    # Where nobody has a name, a row that is new in every column is hardly one more of them.
    is_new |= len(below) > 2 and all(len(set(cells)) < len(cells) for _, cells in filled)
    is_alike = any(_is_like_full_names(cell, cells) for cell, cells in filled)
    if is_new == is_alike:
        return None
    return "likely header" if is_new else "data"


def _heads(cell: str, cells: Sequence[str]) -> bool:
    """A known heading, or a word or a year above numbers."""
    if is_heading(cell) and cell not in cells:
        return True
    if not are_numerals(cells):
        return False
    return not any(map(_is_year, cells)) if _is_year(cell) else not is_numeral(cell) and not is_missing(cell)


def _is_year(cell: str) -> bool:
    return bool(re.fullmatch(r"(19|20)\d\d", cell))


def _is_like_full_names(cell: str, cells: Sequence[str]) -> bool:
    """One word is like any other, but a heading is seldom like most cells in having several, or digits."""
    own = look(cell)
    is_telling = own.has_several_words or own.has_digits or own.is_address
    return is_telling and 2 * sum(look(other) == own for other in cells) > len(cells)


def _novelty(cells: Sequence[str]) -> float:
    """About how often a further cell would be one not seen yet, from those seen once (Good and Turing)."""
    return (sum(times == 1 for times in Counter(cells).values()) + 1) / (len(cells) + 1)
