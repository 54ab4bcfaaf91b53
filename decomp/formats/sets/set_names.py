"""The names in a text that lists the elements of one set."""

import re

from decomp.formats.text.table import without_quotes


def split_names(text: str, delimiter: str | None = None) -> list[str]:
    """
    >>> [split_names(text) for text in ("['a', 'b']", "a + b", "x_{1} x_{2}", "∅")]
    [['a', 'b'], ['a', 'b'], ['x_{1}', 'x_{2}'], []]
    """
    bracketed = re.fullmatch(r"\{(.*)\}|\[([^][]*)\]", text.strip(), re.DOTALL)
    inner = bracketed[0][1:-1] if bracketed else text
    cells = (cell for cell in inner.split(delimiter or delimiter_in(inner)) if cell not in ("+", "∅"))
    return list(filter(None, map(without_quotes, cells)))


def delimiter_in(text: str) -> str | None:
    return next((mark for mark in ";,|" if mark in text), None)
