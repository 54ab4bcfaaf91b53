"""JSON in: parsed with its numbers kept as text, and held against the shape it should have."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from decomp.errors import InputError, Problem, quoted

Json = dict[str, Any]


@dataclass(frozen=True)
class ListOf:
    item: "Shape"
    length: int | None = None


@dataclass(frozen=True)
class MapOf:
    value: "Shape"


@dataclass(frozen=True)
class Record:
    required: Mapping[str, "Shape"]
    optional: Mapping[str, "Shape"] = field(default_factory=dict)


Shape = ListOf | MapOf | Record | str
NAME, NUMBER, TEXT, FLAG = "a name", "a number", "text", "true or false"


def parse_json(text: str) -> Json:
    """Every number stays the text that was written, so 0.1 never becomes a float."""
    try:
        value = json.loads(
            text, parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(Problem(place, f"this is not valid JSON ({error.msg})")) from None
    except RecursionError:
        raise InputError(Problem("file", "its brackets are nested too deeply")) from None
    if not isinstance(value, dict):
        raise InputError(Problem("file", "it should hold one JSON object, in { }"))
    return value


def _object(pairs: list[tuple[str, Any]]) -> Json:
    found: Json = {}
    for key, value in pairs:
        if key in found:
            raise InputError(Problem(f"key {quoted(key)}", "it appears twice in one object"))
        found[key] = value
    return found


def conform(value: Json, shape: Record, notes: list[str]) -> Json:
    """A copy with only the known fields. The unknown ones are named in ``notes``."""
    problems: list[Problem] = []
    unknown: list[str] = []
    copy: Json = _conform(value, shape, "", problems, unknown)
    if problems:
        raise InputError(*problems)
    if unknown:
        notes.append(f"These fields are not known and were left out: {', '.join(dict.fromkeys(unknown))}.")
    return copy


def _conform(value: Any, shape: Shape, place: str, problems: list[Problem], unknown: list[str]) -> Any:
    def inside(item: Any, item_shape: Shape, step: str) -> Any:
        return _conform(item, item_shape, f"{place}, {step}" if place else step, problems, unknown)

    match shape:
        case ListOf(item, length) if isinstance(value, list) and length in (None, len(value)):
            return [inside(entry, item, f"entry {i}") for i, entry in enumerate(value, 1)]
        case MapOf(item) if isinstance(value, dict):
            return {
                inside(key, NAME, "a key"): inside(entry, item, quoted(key)) for key, entry in value.items()
            }
        case Record(required, optional) if isinstance(value, dict):
            given = {key: entry for key, entry in value.items() if entry is not None}
            problems += (
                Problem(place or "file", f'"{key}" is missing') for key in required if key not in given
            )
            known = {**required, **optional}
            unknown += (quoted(key) for key in given if key not in known)
            return {key: inside(entry, known[key], key) for key, entry in given.items() if key in known}
        case str() if _fits(value, shape):
            return value
    problems.append(Problem(place, f"it should be {_describe(shape)}"))
    return None


def _fits(value: Any, shape: str) -> bool:
    if shape == FLAG:
        return isinstance(value, bool)
    # Half a surrogate pair is legal in JSON, but cannot be printed or saved.
    if not isinstance(value, str) or re.search("[\ud800-\udfff]", value):
        return False
    return shape != NAME or bool(value.strip())


def _describe(shape: Shape) -> str:
    match shape:
        case ListOf(_, length):
            return "a list, in [ ]" if length is None else f"a list of {length} entries"
        case MapOf() | Record():
            return "an object, in { }"
    return shape
