"""Parsed JSON held against a TypedDict, so that one definition serves the reader and the type checker."""

import re
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from typing import (
    Annotated,
    Any,
    Literal,
    NotRequired,
    Required,
    TypeVar,
    cast,
    get_args,
    get_origin,
    get_type_hints,
    is_typeddict,
)

from decomp.core.errors import InputError, JsonPath, Problem, quoted
from decomp.core.limits import MAX_PROBLEMS
from decomp.documents.json_text import Unquoted

Value = TypeVar("Value")

#: What a plain value may have to be, in the words of a message.
_NAME, _NUMBER, _TEXT, _FLAG, _ANY = "a name", "a number", "text", "true or false", "anything"
_BARE, _ID, _COORDINATE = "a number without quotes", "a name or a whole number", "a number below 1e15 in size"

Name = Annotated[str, _NAME]
Number = Annotated[str, _NUMBER]
BareNumber = Annotated[str, _BARE]
Id = Annotated[str, _ID]
Coordinate = Annotated[float, _COORDINATE]
Pair = Annotated[list[Value], 2]
#: A field that is written, and is passed over or checked by other means when it is read.
Unchecked = Annotated[Value, _ANY]

#: Half a surrogate pair is legal in JSON, but cannot be printed or saved.
_HALF_PAIR = re.compile("[\ud800-\udfff]")


@dataclass(frozen=True)
class Shape:
    """An annotation, taken apart once."""

    words: str
    #: ``list`` or ``dict`` with its ``item``, or a record with its ``fields``, or some ``options``.
    container: type | None = None
    item: Shape | None = None
    length: int | None = None
    fields: Mapping[str, Shape] = field(default_factory=dict)
    required: Collection[str] = ()
    options: tuple[str, ...] = ()

    @property
    def is_text(self) -> bool:
        return self.words in (_NAME, _NUMBER, _TEXT)


@cache
def shape_of(annotation: Any) -> Shape:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is NotRequired or origin is Required:
        return shape_of(arguments[0])
    if origin is Annotated and isinstance(length := arguments[-1], int):
        return replace(shape_of(arguments[0]), words=f"a list of {length} entries", length=length)
    if origin is Annotated:
        return Shape(arguments[-1])
    if origin is Literal:
        return Shape(" or ".join(map(quoted, arguments)), options=arguments)
    if origin is list:
        return Shape("a list, in [ ]", list, shape_of(arguments[0]))
    if origin is dict:
        return Shape("an object, in { }", dict, None if arguments[1] is object else shape_of(arguments[1]))
    if is_typeddict(annotation):
        fields = {
            key: shape_of(hint) for key, hint in get_type_hints(annotation, include_extras=True).items()
        }
        required = [key for key in fields if key in annotation.__required_keys__]
        return Shape("an object, in { }", dict, fields=fields, required=required)
    return Shape({str: _TEXT, bool: _FLAG, object: _ANY}[annotation])


def conform[Value](
    value: object,
    record: type[Value],
    unknown: list[JsonPath] | None = None,
    *,
    closed: bool = False,
    whole: bool = True,
) -> Value:
    """A copy with the known fields, or an InputError with every problem. A null counts as missing.

    Unknown fields are faults if it is ``closed``, and otherwise their paths go into ``unknown``. Unless the
    record has to be ``whole``, none of its own fields is required.
    """
    problems = list[Problem]()

    def copy(value: Any, shape: Shape, place: str, path: JsonPath) -> Any:
        def inside(item: Any, item_shape: Shape, words: str, step: str | int) -> Any:
            return copy(item, item_shape, f"{place}, {words}" if place else words, (*path, step))

        def complain(cause: str, *steps: str) -> None:
            problems.append(Problem(place or "file", cause, path=(*path, *steps)))
            if len(problems) >= MAX_PROBLEMS:
                raise InputError(*problems)

        if not _fits(value, shape):
            return complain(f"it should be {shape.words}")
        if shape.fields:
            given = {key: entry for key, entry in value.items() if entry is not None}
            for key in (key for key in shape.required if key not in given and (whole or path)):
                complain(f'"{key}" is missing')
            for key in (key for key in given if key not in shape.fields):
                if unknown is not None:
                    unknown.append((*path, key))
                if closed:
                    complain(f"the format has no field {quoted(key)}", key)
            return {
                key: inside(given[key], shape.fields[key], key, key) for key in given if key in shape.fields
            }
        if shape.item and shape.item.words == _NAME and shape.container is list and _are_names(value):
            return list(value)
        if shape.item and shape.container is list:
            return [inside(entry, shape.item, f"entry {i + 1}", i) for i, entry in enumerate(value)]
        if shape.item:
            name, item = Shape(_NAME), shape.item
            return {inside(k, name, "a key", k): inside(value[k], item, quoted(k), k) for k in value}
        if shape.words == _COORDINATE:
            return float(value)
        return str(value) if shape.is_text else value

    found: Value = copy(value, shape_of(cast(Any, record)), "", ())
    if problems:
        raise InputError(*problems)
    return found


def _are_names(entries: list[object]) -> bool:
    """A quick yes for a long list, where there is nothing to complain of or to convert."""
    names = cast(list[str], entries)
    return (
        set(map(type, entries)) == {str}
        and all(map(str.strip, names))
        and not _HALF_PAIR.search("".join(names))
    )


def _fits(value: Any, shape: Shape) -> bool:
    if shape.options:
        return value in shape.options
    if kind := shape.container or {_FLAG: bool, _BARE: Unquoted, _ANY: object}.get(shape.words):
        return isinstance(value, kind) and (shape.length is None or shape.length == len(cast(Any, value)))
    if not isinstance(value, str) or _HALF_PAIR.search(value):
        return False
    if shape.words == _COORDINATE:
        with suppress(ValueError):
            return abs(float(value)) < 1e15
        return False
    if shape.words == _ID and isinstance(value, Unquoted):
        return value.lstrip("-").isdecimal()
    return shape.words not in (_NAME, _ID) or bool(value.strip())


def with_numbers(value: Any, shape: Shape, change: Callable[[str], str]) -> Any:
    """A copy in which each ``Number`` is changed."""
    if shape.fields:
        return {key: with_numbers(value[key], shape.fields.get(key, Shape(_ANY)), change) for key in value}
    if shape.item and shape.container is list:
        return [with_numbers(entry, shape.item, change) for entry in value]
    if shape.item:
        return {key: with_numbers(entry, shape.item, change) for key, entry in value.items()}
    return change(value) if shape.words == _NUMBER else value


def is_text(value: object) -> bool:
    """Is it a string or a number of JSON that can be printed?"""
    return _fits(value, Shape(_TEXT))
