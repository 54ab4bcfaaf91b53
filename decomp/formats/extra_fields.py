"""The fields of a document that a foreign format has no place for. They travel as texts by key."""

import json
from collections.abc import Collection, Mapping
from typing import Any

from decomp.documents.family import Family
from decomp.documents.json_text import parse_json
from decomp.documents.records import Document, changed, check_version, has_edges, without
from decomp.documents.schema import conform
from decomp.families import families, family_of
from decomp.formats.account import COLUMNS, FIELDS, OF_GRAPH
from decomp.formats.attributes import take
from decomp.formats.read_context import ReadContext


def settings_of(document: Document, carried: Collection[str]) -> dict[str, str]:
    """All fields but the ``carried`` ones. What is not text is written as JSON."""
    return {
        key: value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
        for key, value in document.items()
        if key not in carried
    }


def declared_family(settings: Mapping[str, str]) -> type[Family[Any]] | None:
    return families().get(settings.get("kind", ""))


def with_settings(document: Document, settings: Mapping[str, str], context: ReadContext) -> Document:
    """Without a ``kind`` that consists of the same records, only the file's title and ends are taken."""
    family, rest = declared_family(settings), dict(settings)
    sort = OF_GRAPH if has_edges(document) and COLUMNS not in context.account.parts else FIELDS
    if family is None or family.records != family_of(document).records:
        # The Topology Zoo has a "Source" alone, which is a web address.
        if {"source", "sink"} <= settings.keys() and has_edges(document):
            ends = {key: rest.pop(key) for key in ("source", "sink")}
            document = changed(document, **{key: context.node_names.get(v, v) for key, v in ends.items()})
        title = take(rest, "title", "label", "name")
        context.account.meet(sort, rest)
        return document | {"title": title} if title else document
    context.account.meet(sort, (key for key in settings if key not in family.shape().fields))
    for role in ("mu", "pi"):  # We leave these out where their default is meant.
        context.account.holes.pop(role, None)
    check_version(settings.get("version", "1"))
    shapes = family.shape().fields
    given = {
        key: text if shapes[key].is_text else parse_json(f'{{"{key}": {text}}}', key)[key]
        for key, text in settings.items()
        if key in shapes and key not in ("version", "edges", "positions", "directed")
    }
    own = without(document, "source", "sink", *(document.keys() - shapes.keys()))
    return changed(own, **conform(given, family.schema, whole=False))
