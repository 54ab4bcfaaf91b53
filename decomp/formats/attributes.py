"""The attributes of a node, an edge or a graph. A reader takes out what it uses, and the rest is unused."""

from collections.abc import Iterable

from decomp.documents.schema import is_text
from decomp.formats.text.numbers import unwrapped

#: Texts by lower-case name.
Attributes = dict[str, str]


class Nested(str):
    """Stands for a list, a record or markup. It is no name, and where a number belongs it is refused."""


NESTED = Nested("[…]")


def attributes_of(value: object) -> Attributes:
    """The fields of a JSON object. A null counts as missing."""
    found: Attributes = {}
    for key, entry in value.items() if isinstance(value, dict) else ():
        if is_text(key) and entry is not None:
            found[key.lower()] = str(entry).strip() if is_text(entry) else _stand_in(entry)
    return found


def _stand_in(entry: object) -> Nested:
    return Nested(str(entry).lower()) if isinstance(entry, bool) else NESTED


def take(attributes: Attributes, *names: str) -> str:
    """The first of these that has a text, or nothing. Those of them that only repeat it go as well."""
    texts = (attributes.get(name, "") for name in names)
    found = next((text for text in texts if text and not isinstance(text, Nested)), "")
    for name in names:
        if attributes.get(name) in (found, ""):
            del attributes[name]
    return found


def take_position(attributes: Attributes) -> list[float] | None:
    """x to the right and y downwards."""
    for across, down, sign in (("x", "y", 1), ("longitude", "latitude", -1), ("lon", "lat", -1)):
        try:
            point = [float(unwrapped(attributes[across])), sign * float(unwrapped(attributes[down]))]
        except KeyError, ValueError:
            continue
        if all(abs(value) < 1e15 for value in point):
            del attributes[across], attributes[down]
            return point
    return None


def position_on_map(coordinates: Iterable[str]) -> list[float] | None:
    """From an x and a y that grows upwards."""
    return take_position(dict(zip(("lon", "lat"), coordinates, strict=False)))
