"""Counts in a header, and the numbers that refer to what is counted."""

import re
from collections.abc import Sequence

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.limits import MAX_RECORDS


def is_whole(text: str) -> bool:
    return text.isascii() and text.isdecimal() and len(text) < 19


def is_index(text: str, size: int) -> bool:
    return is_whole(text) and 1 <= int(text) <= size


def are_counted(names: Sequence[str]) -> bool:
    """Whether they are the names that a program gives by default, such as 0, 1, 2 or R's V1, V2, V3."""
    numbers = [re.sub(r"^[VX]|^\[,?|,?\]$", "", name) for name in names]
    return any(numbers == [str(i + first) for i in range(len(names))] for first in (0, 1))


def claimed(text: str, what: str, place: str) -> int:
    if not is_whole(text) or int(text) > MAX_RECORDS:
        raise InputError(Problem(place, f"it announces {quoted(text)} {what}; the limit is {MAX_RECORDS:,}"))
    return int(text)
