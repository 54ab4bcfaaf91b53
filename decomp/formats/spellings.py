"""Names that differ only by case, accents, spacing or the spelling of a number: probably one name."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from typing import Any

from decomp.core.errors import quoted
from decomp.core.exact import as_fraction, parse_number
from decomp.documents.records import Document, edges_of, has_edges, node_names
from decomp.documents.schema import Name, Shape, shape_of
from decomp.families import family_of
from decomp.formats.offers import MERGE, Doubt
from decomp.formats.read_context import ReadContext
from decomp.formats.text.numbers import narrow, readings

#: Spaces that do not part two numbers, and the characters that cannot be seen.
_SPACING = re.compile(r"(?<!\d) | (?!\d)")
_UNSEEN = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_LATIN_ACCENTS = re.compile("(?<=[a-z])[\u0300-\u036f]+")
#: The fields of a network whose names are not those of nodes.
_NOT_NODES = ("kind", "id", "rho", "mu", "cost", "sets", "order")
_MOST_SHOWN = 6


def composed(text: str) -> str:
    """An accented letter as one character, as it is typed. A Mac's file names have it as two."""
    return unicodedata.normalize("NFC", text)


def essence(name: str) -> str:
    """What all spellings of a name have in common.

    >>> [essence(name) for name in ("New  York", "newyork", "1e+05", "100000.0", "1 11", "Zürich")]
    ['newyork', 'newyork', '100000', '100000', '1 11', 'zurich']
    """
    name = " ".join(_UNSEEN.sub("", narrow(composed(name))).split())
    if name.isascii() and name.isdecimal():
        return name.lstrip("0") or "0"
    if name[:1] in "0123456789+-." and "/" not in name and (number := readings(name).under(None)):
        return as_fraction(parse_number(number))
    letters = unicodedata.normalize("NFD", _SPACING.sub("", name).casefold())
    return _LATIN_ACCENTS.sub("", letters).removesuffix(".")


def spellings(
    names: Iterable[str], what: str, context: ReadContext, *, mergeable: bool = True
) -> dict[str, str]:
    """Point out the names that look alike. If the user merges them, give each changed name."""
    counts, alike = Counter(names), dict[str, list[str]]()
    for name in counts:
        alike.setdefault(essence(name), []).append(name)
    changes, doubtful, merged = dict[str, str](), [], []
    for group in (group for group in alike.values() if group[1:]):
        distinct = list(dict.fromkeys(map(composed, group)))
        if mergeable and context.options.merge_names:
            usual = max(group, key=lambda name: (name in ("s", "t"), _is_plain_whole(name), counts[name]))
            changes |= {name: composed(usual) for name in group}
            merged.append([composed(usual), *(name for name in distinct if name != composed(usual))])
        elif mergeable:
            changes |= {name: composed(name) for name in group}
            doubtful += [distinct] if distinct[1:] else []
        else:
            doubtful.append(group)
    if merged:
        context.notes.append(f"These {what} were merged, each under its first spelling: {_phrase(merged)}.")
    if doubtful:
        words = f"These {what} differ only in their spelling, and were kept apart: {_phrase(doubtful)}."
        context.notes.append(Doubt(f"{words} They can be merged.", MERGE) if mergeable else words)
    return {old: new for old, new in changes.items() if old != new}


def _is_plain_whole(name: str) -> bool:
    return name.isdecimal() and name == essence(name)


def _phrase(groups: list[list[str]]) -> str:
    shown = "; ".join(" and ".join(map(quoted, group[:4])) for group in groups[:_MOST_SHOWN])
    return shown + (f"; and {len(groups) - _MOST_SHOWN:,} more" if groups[_MOST_SHOWN:] else "")


def respelled(document: Document, context: ReadContext) -> Document:
    """The same for an instance file: for the nodes of a network, and for the elements of any other kind."""
    family = family_of(document)
    if has_edges(document):
        ends = [end for edge in edges_of(document) for end in (edge.tail, edge.head)]
        names, what, others = [*ends, *node_names(document)], "nodes", _NOT_NODES
    else:
        names, what, others = family.elements, "elements", None
    changes = spellings(names, what, context)
    if changes and not context.options.merge_names:
        # An instance file keeps its names, so that results saved with it still fit.
        context.doubt(f"Some {what} differ only in how an accent is stored.", MERGE)
        return document
    context.node_names = changes

    def renamed(value: Any, shape: Shape, place: str) -> Any:
        if shape.fields:
            skipped = others or ("kind", "name", *(["order"] if family.records == "sets" else []))
            return {k: v if k in skipped else renamed(v, shape.fields[k], k) for k, v in value.items()}
        if shape.item and shape.container is list:
            entries = [renamed(entry, shape.item, place) for entry in value]
            return (
                list(dict.fromkeys(entries)) if shape.item == shape_of(Name) and not shape.length else entries
            )
        if shape.item:
            joined: dict[str, Any] = {}
            for key, entry in value.items():
                name, entry = changes.get(key, key), renamed(entry, shape.item, place)
                if joined.setdefault(name, entry) != entry and place != "positions":
                    context.complain(place, f"the spellings of {quoted(name)} have different values")
            return joined
        return changes.get(value, value) if shape == shape_of(Name) else value

    merged: Document = renamed(document, family.shape(), "") if changes else document
    return merged
