"""How the numbers of an instance were typed, so that the player can show them in the same way."""

from collections.abc import Callable
from fractions import Fraction

from decomp.core.exact import as_decimal, as_fraction, as_short, is_number, parse_number
from decomp.documents.records import Document, has_sets, numbers_of
from decomp.views.player.data import TypedData

_MOST_EXCEPTIONS = 200
_LONGEST = 9


def typed(document: Document) -> TypedData:
    texts = [*numbers_of(document, "rho").values(), *numbers_of(document, "mu").values()]
    if has_sets(document):
        texts += [entry["pi"] for entry in document["sets"] if "pi" in entry]
    fractions = [text for text in texts if "/" in text]
    decimals = [text for text in texts if "/" not in text and not text.isdigit()]
    mostly_decimals = len(decimals) > len(fractions)
    others = (fractions if mostly_decimals else decimals)[:_MOST_EXCEPTIONS]
    exceptions = [as_fraction(parse_number(text)) for text in others if is_number(text)]
    return {"decimals": mostly_decimals, "exceptions": exceptions}


def writer(document: Document, style: str) -> Callable[[Fraction], str]:
    """Writes a number as the player does in that style."""
    if style == "decimal":
        return as_decimal
    form = typed(document)

    def write(value: Fraction) -> str:
        is_decimal = style == "typed" and form["decimals"] != (as_fraction(value) in form["exceptions"])
        if is_decimal and not (text := as_decimal(value, 6)).startswith("≈"):
            return text
        return as_short(value, _LONGEST)

    return write
