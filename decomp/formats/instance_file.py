"""The instance file, in and out."""

import json
from typing import TypedDict

from decomp.core.errors import InputError, JsonPath, Problem, quoted
from decomp.documents.family import check_size
from decomp.documents.json_text import naming_lines, parse_json
from decomp.documents.records import VERSION, Document, check_version
from decomp.documents.schema import Name, Number, conform
from decomp.families import build_if_finished, families


class _Head(TypedDict):
    version: Number
    kind: Name


def read_document(text: str, unknown: list[JsonPath]) -> Document:
    """The paths of the fields that its kind does not have go into ``unknown``."""
    raw = parse_json(text)
    head = conform(raw, _Head)
    check_version(head["version"])
    if head["kind"] == "workspace":
        cause = "it is a saved workspace; open it in the app's Gallery, with “Restore from a file”"
        raise InputError(Problem("file", cause))
    if (family := families().get(head["kind"])) is None:
        cause = f"{quoted(head['kind'])} is not one of {', '.join(families())}"
        raise InputError(Problem("kind", cause, path=("kind",)))
    document: Document = family(conform(raw, family.schema, unknown)).completed()
    check_size(document)
    return document | {"version": VERSION}


def read_instance_file(text: str) -> Document:
    """A document that is free of faults, or an InputError that names their lines."""
    with naming_lines(text):
        build_if_finished(document := read_document(text, []))
    return document


def write_document(document: Document) -> str:
    """JSON with one edge or set to a line."""

    def compact(value: object) -> str:
        return json.dumps(value, ensure_ascii=False)

    def entry(key: str, value: object) -> str:
        if isinstance(value, list) and value and isinstance(value[0], dict):
            return f'  "{key}": [\n' + ",\n".join(f"    {compact(item)}" for item in value) + "\n  ]"
        return f'  "{key}": {compact(value)}'

    return "{\n" + ",\n".join(entry(key, value) for key, value in document.items()) + "\n}\n"
