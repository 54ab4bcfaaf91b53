"""How large an input may be. Past a limit it is refused before the work is done."""

from collections.abc import Iterable
from itertools import islice

from decomp.core.errors import InputError, Problem

MAX_BYTES = 50_000_000
#: What a workbook, and a link, may unpack to.
MAX_WORKBOOK_BYTES = 50_000_000
MAX_LINK_BYTES = 2_000_000
#: Elements, nodes and sets, each.
MAX_RECORDS = 200_000
#: The sizes of all sets together, and the cells of a table.
MAX_CELLS = 2_000_000
MAX_NESTING = 60
#: The characters of a number, and its exponent.
MAX_DIGITS = 200
MAX_EXPONENT = 400
#: The digits of the common denominator of all numbers of an instance.
MAX_DENOMINATOR_DIGITS = 10_000
#: A reader stops after this many problems.
MAX_PROBLEMS = 1000


def at_most(number: int, what: str, most: int = MAX_RECORDS, place: str = "file") -> None:
    if number > most:
        raise InputError(Problem(place, f"it has more than {most:,} {what}, which is the limit"))


def at_most_of(items: Iterable[object], what: str, most: int = MAX_RECORDS) -> None:
    """It takes no more of them than it needs to refuse."""
    at_most(sum(1 for _ in islice(items, most + 1)), what, most)


def within_nesting(depth: int, place: str) -> None:
    if depth > MAX_NESTING:
        raise InputError(Problem(place, f"it is nested too deeply; the limit is {MAX_NESTING} levels"))
