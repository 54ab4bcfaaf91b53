"""The differences between two documents, to be undone later or carried over to a third."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from decomp.core.errors import JsonPath
from decomp.documents.records import Document


class Change(NamedTuple):
    """None stands for a field that is not there."""

    path: JsonPath
    old: object
    new: object


def changes(before: Document, after: Document) -> tuple[Change, ...]:
    return tuple(_differences(before, after, ()))


def _differences(old: object, new: object, path: JsonPath) -> Iterator[Change]:
    if old == new:
        return
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            yield from _differences(old.get(key), new.get(key), (*path, key))
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for i, pair in enumerate(zip(old, new, strict=True)):
            yield from _differences(*pair, (*path, i))
    else:
        yield Change(path, old, new)


def applied(document: Document, wanted: Iterable[Change]) -> Document:
    """A copy with each change whose place still holds its old value. The others are passed over."""
    copy: Document = _with_changes(document, list(wanted))
    return copy


def undone(document: Document, made: Iterable[Change]) -> Document:
    return applied(document, (Change(path, new, old) for path, old, new in made))


def _with_changes(value: Any, wanted: list[Change]) -> Any:
    inside: dict[str | int, list[Change]] = {}
    for path, old, new in wanted:
        if path:
            inside.setdefault(path[0], []).append(Change(path[1:], old, new))
        elif value == old:
            return new
    if isinstance(value, list):
        return [_with_changes(entry, inside[i]) if i in inside else entry for i, entry in enumerate(value)]
    if isinstance(value, dict):
        fields = value | {key: _with_changes(value.get(key), own) for key, own in inside.items()}
        return {key: entry for key, entry in fields.items() if entry is not None}
    return value
