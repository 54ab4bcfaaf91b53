"""Numbers as people and spreadsheets write them: with decimal commas, thousands marks, and NA for none."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from decomp.core.exact import is_number
from decomp.core.limits import MAX_DIGITS

_MISSING = {"na", "n/a", "n.a.", "nan", "-nan", "<na>", "null", "none", "missing", "\\n", "#n/a", "#nv"}
#: Apostrophes and spaces group thousands beside either decimal mark.
_GROUPING = "'’ \u00a0\u2009\u202f"
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
#: Most cells are whole numbers, or decimals whose point cannot group thousands.
_PLAIN = re.compile(r"[0-9]{1,30}|(0\.[0-9]{3}|[0-9]{1,30}\.(?:[0-9]{1,2}|[0-9]{4,30}))")
_WRAPPED = re.compile(r"(?:(?:np|numpy)\.\w+|Decimal)\('?([^'()]*)'?\)", re.IGNORECASE)
_FRACTION = re.compile(r"Fraction\((-?\d+), ?(\d+)\)")
_CURRENCY = re.compile(r"^[$€£¥₹]\s?|\s?[$€£¥₹]$")


def narrow(text: str) -> str:
    """With ASCII in place of the full-width characters that East Asian keyboards type."""
    return text if text.isascii() else text.translate(_FULL_WIDTH)


def unwrapped(text: str) -> str:
    """A number without the name of its type, which Python and NumPy print round it.

    >>> unwrapped("NP.FLOAT64(0.25)"), unwrapped("Fraction(1, 3)"), unwrapped("Decimal('0.1')")
    ('0.25', '1/3', '0.1')
    """
    if not text.endswith(")"):
        return text
    if fraction := _FRACTION.fullmatch(text):
        return "/".join(fraction.groups())
    return wrapped[1] if (wrapped := _WRAPPED.fullmatch(text)) else text


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    """The second kind of grouping is the Indian one, as in 12,34,567."""
    grouped = rf"[1-9]\d{{0,2}}(?P<mark>[{thousands}{_GROUPING}])(?:\d{{3}}(?P=mark))*\d{{3}}"
    indian = rf"[1-9]\d?(?:[{thousands}]\d\d)+[{thousands}]\d{{3}}"
    return re.compile(
        rf"(?P<sign>[+−-]?)(?:(?P<grouped>{grouped}|{indian})(?![^{decimal}]*[eE%])|\d*)"
        rf"(?:[{decimal}]\d+)?(?:[eE][+-]?\d+)?\s*%?"
    )


_WITH_POINT, _WITH_COMMA = _pattern(".", ","), _pattern(",", ".")


class Readings(NamedTuple):
    """A cell as a text for ``parse_number``, if its decimal mark is a point, and if it is a comma."""

    point: str | None
    comma: str | None

    @property
    def is_ambiguous(self) -> bool:
        return None not in self and self.point != self.comma

    def under(self, mark: str | None) -> str | None:
        """Only a user who says "point" rules out the other mark where it is the only one that fits."""
        if mark == "comma":
            return self.comma or self.point
        return self.point if mark == "point" else self.point or self.comma


@lru_cache(4096)
def readings(text: str) -> Readings:
    """
    >>> [tuple(readings(text)) for text in ("1,200", "1.234,5", "1'200.50", "0.125", "1/3", "x")]
    [('1200', '1.200'), (None, '1234.5'), ('1200.50', None), ('0.125', None), ('1/3', '1/3'), (None, None)]
    """
    if plain := _PLAIN.fullmatch(text):
        return Readings(text, None if plain[1] else text)
    if len(text) > MAX_DIGITS or not any(map(str.isdigit, text)):
        return Readings(None, None)
    text = _CURRENCY.sub("", unwrapped(narrow(text)))
    if "," not in text and "." not in text and is_number(text):
        return Readings(text, text)
    point = text if is_number(text) else _ungrouped(text, _WITH_POINT)
    return Readings(point, _ungrouped(text, _WITH_COMMA))


def _ungrouped(text: str, pattern: re.Pattern[str]) -> str | None:
    if not (found := pattern.fullmatch(text)):
        return None
    if found["grouped"]:
        text = found["sign"] + re.sub(r"\D", "", found["grouped"]) + text[found.end("grouped") :]
    text = text.replace(",", ".")
    return text if is_number(text) else None


def first_ambiguous(cells: Sequence[str]) -> int:
    return next(k for k, cell in enumerate(cells) if readings(cell).is_ambiguous)


def is_numeral(text: str) -> bool:
    """Whether it is a number under either decimal mark."""
    return any(readings(text))


def is_missing(text: str) -> bool:
    """Whether it stands for an empty cell, in a column of numbers."""
    return not text or unwrapped(text).lower() in _MISSING


def are_numerals(cells: Iterable[str]) -> bool:
    """Whether a column has numbers, and nothing else but empty cells."""
    given = [cell for cell in cells if not is_missing(cell)]
    return bool(given) and all(map(is_numeral, given))


def are_mostly_numerals(cells: Sequence[str]) -> bool:
    return 2 * sum(map(is_numeral, cells)) > len(cells)


def marks_shown(cells: Iterable[str]) -> set[str]:
    """The decimal marks that some cell cannot do without.

    >>> marks_shown(["1,200", "500"]), marks_shown(["1,200", "0,5"]), marks_shown(["1,200", "1,000,000"])
    (set(), {'comma'}, {'point'})
    """
    found = map(readings, set(cells))
    return {"point" if cell.point else "comma" for cell in found if cell.count(None) == 1}
