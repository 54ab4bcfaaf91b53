"""A network's requirements as μ, or as a table of π. A document has room for one; the other is set aside."""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from decomp.core.errors import InputError, Problem
from decomp.core.exact import as_fraction
from decomp.documents.names import Names, listed
from decomp.documents.records import (
    Document,
    SetEntry,
    changed,
    has_sets,
    named_sets,
    numbers_of,
    sets_of,
    without,
)
from decomp.families import build, family_of
from decomp.formats.instance_file import read_document

#: A table of π is offered for networks with at most this many paths.
MOST_TABULATED = 200
_TOLLS, _TABLE = ("mu", "beta"), ("sets", "order")
#: The fields that are set aside. They come from a browser, and may hold anything.
Aside = dict[str, Any]


def with_path_table(document: Document) -> Document:
    """List every path with a π of its own. Paths that have one keep it; the others start at 1 − μ(P)."""
    paths = build(without(document, *_TABLE)).system.listing(MOST_TABULATED)
    if paths is None:
        raise InputError(Problem("", f"There are more than {MOST_TABULATED} paths, too many for a table."))
    named = named_sets(sets_of(document))
    old = {frozenset(s["elements"]): SetEntry({"name": name, **s}) for name, s in named}
    taken = Names(name for name, _ in named)
    sets = [
        old.get(frozenset(p.elements))
        or SetEntry(name=taken.fresh(f"P{i}"), elements=list(p.elements), pi=as_fraction(p.pi))
        for i, p in enumerate(paths, 1)
    ]
    kept = {entry["name"] for entry in sets}
    order = (
        [pair for pair in document.get("order", ()) if kept.issuperset(pair)] if has_sets(document) else []
    )
    tabled = changed(without(document, *_TOLLS, "order"), sets=sets)
    return changed(tabled, order=order) if order else tabled


def to_table(document: Document, aside: Aside, notes: list[str]) -> tuple[Document, Aside]:
    """The table from before comes back, unless μ has been changed since."""
    if has_sets(document):
        return with_path_table(document), aside
    if (tolls := _fields(document, _TOLLS)) == _fields(aside, _TOLLS):
        document = _restored(document, aside, _TABLE)
    if tolls:
        notes.append("μ is set aside, and comes back when you return to it.")
    return with_path_table(document), tolls


def to_tolls(document: Document, aside: Aside, notes: list[str]) -> tuple[Document, Aside]:
    """π = 1 − μ(P) again, with the μ that the edges had before the table."""
    affine = _restored(without(document, *_TABLE), aside, _TOLLS)
    if mu := numbers_of(affine, "mu"):
        elements = set(family_of(affine).elements)
        affine = changed(affine, mu={e: text for e, text in mu.items() if e in elements})
        gone = [e for e in mu if e not in elements]
        notes.append(
            f"μ is back, but for {listed(gone)}: no edge has that name now." if gone else "μ is back."
        )
    return affine, _fields(affine, _TOLLS) | _fields(document, _TABLE)


def _fields(data: Mapping[str, Any], keys: Iterable[str]) -> Aside:
    return {key: data[key] for key in keys if data.get(key)}


def _restored(document: Document, aside: Aside, keys: Iterable[str]) -> Document:
    """Fields that are damaged stay out."""
    with suppress(InputError):
        return read_document(json.dumps({**document, **_fields(aside, keys)}), [])
    return document
