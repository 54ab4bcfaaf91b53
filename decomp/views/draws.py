"""Seeded draws from a lottery, and their files."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice

from decomp.core.system import braces
from decomp.formats.writing import csv_bytes
from decomp.methods.sampling import draws

#: A spreadsheet would run such a name, or make a date or another number of it.
_UNSAFE = re.compile(r"\s*[=+\-@].*|\d+([-/:.]\d+)+|0\d+|\d+[eE]\d+|\d{12,}", re.DOTALL)
Sets = Sequence[Sequence[str]]


def drawn_sets[Drawn](lottery: Sequence[tuple[Drawn, Fraction]], seed: int, times: int) -> list[Drawn]:
    return [lottery[i][0] for i in islice(draws((p for _, p in lottery), seed), times)]


def schedule_csv(sets: Sets) -> str:
    """Each set is in braces, so a spreadsheet takes no name for a formula or a date."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["draw", "set"])
    writer.writerows(enumerate(map(braces, sets), 1))
    return text.getvalue()


def drawn_elements(sets: Sets) -> Iterator[tuple[int, str]]:
    """Each with the number of its draw. A draw of nothing has one entry without a name."""
    return ((number, e) for number, chosen in enumerate(sets, 1) for e in chosen or [""])


def rows_csv(sets: Sets, seed: int, occasion: str, noun: str) -> bytes:
    """A row for each drawn element."""
    rows = ([str(seed), str(number), _as_text(e)] for number, e in drawn_elements(sets))
    return csv_bytes([["seed", occasion, noun], *rows])


def _as_text(name: str) -> str:
    """
    >>> [_as_text(name) for name in ("=1+1", "1-3", "007", "12", "#5", "Ash, Bo")]
    ["'=1+1", "'1-3", "'007", '12', '#5', 'Ash, Bo']
    """
    return f"'{name}" if _UNSAFE.fullmatch(name) else name
