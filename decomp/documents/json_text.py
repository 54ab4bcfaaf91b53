"""JSON text: parsed with its numbers kept as they were written, and searched for the line of a value."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import accumulate

from decomp.core.errors import InputError, JsonPath, Problem, quoted
from decomp.core.limits import MAX_CELLS, at_most, within_nesting
from decomp.documents.names import repeated


class Unquoted(str):
    """The text of a number that was written without quotes."""


_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?')
_NO_BRACKET = re.compile(rf'(?:{_STRING.pattern}|[^][{{}}"]++)++')
_TOKEN = re.compile(rf'{_STRING.pattern}|[][{{}}:,\n]|[^][{{}}:,"\s]+')


def parse_json(text: str, place: str = "file", *, is_result: bool = False) -> dict[str, object]:
    """Every number stays the text that was written, so 0.1 never becomes a float.

    A result may have any number of values. Its sets repeat few names, each of which is then held only once.
    """
    names: dict[str, str] = {}

    def as_object(pairs: list[tuple[str, object]]) -> dict[str, object]:
        if len(found := dict(pairs)) < len(pairs):
            key = repeated(key for key, _ in pairs)[0]
            line = f"line {_second_line(text, key)}, " if place == "file" else ""
            raise InputError(Problem(f"{line}key {quoted(key)}", "it appears twice in one object"))
        if is_result and isinstance(chosen := found.get("set"), list):
            chosen[:] = [names.setdefault(e, e) if type(e) is str else e for e in chosen]
        return found

    if not is_result:
        at_most(sum(map(_STRING.sub("", text).count, ",[{")), "values", 2 * MAX_CELLS, place)
    _check_nesting(text, place)
    try:
        value = json.loads(
            text,
            parse_int=Unquoted,
            parse_float=Unquoted,
            parse_constant=Unquoted,
            object_pairs_hook=as_object,
        )
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}" if place == "file" else place
        raise InputError(Problem(place, f"this is not valid JSON ({error.msg})")) from None
    if not isinstance(value, dict):
        raise InputError(Problem(place, "it should hold one JSON object, in { }"))
    return value


def _check_nesting(text: str, place: str) -> None:
    steps = (1 if bracket in "[{" else -1 for bracket in _NO_BRACKET.sub("", text))
    within_nesting(max(accumulate(steps), default=0), place)


def _values(text: str) -> Iterator[tuple[JsonPath, int]]:
    """The path of each value of valid JSON, with the line of its key or else of its beginning."""
    path: list[str | int] = []
    line, previous = 1, ""
    for token in (found[0] for found in _TOKEN.finditer(text)):
        if token == "\n":
            line += 1
            continue
        if token in ("]", "}"):
            path.pop()
        elif token == "," and isinstance(path[-1], int):
            path[-1] += 1
        elif token not in (",", ":") and previous != ":" and path:
            if isinstance(path[-1], str):
                path[-1] = json.loads(token)
            yield tuple(path), line
        if token in ("[", "{"):
            path.append(0 if token == "[" else "")
        previous = token


def _second_line(text: str, key: str) -> int:
    seen = set()
    for path, line in _values(text):
        if path in seen:
            return line
        if path[-1] == key:
            seen.add(path)
    raise LookupError(key)


def entry_lines(text: str) -> dict[JsonPath, int]:
    """The lines of the top fields and of the entries of lists, by paths such as ``("edges", 0)``."""
    return {path: line for path, line in _values(text) if len(path) < 3 or isinstance(path[-1], int)}


@contextmanager
def naming_lines(text: str) -> Iterator[None]:
    """Put its line before each problem that has a path. A value that is missing has that of its parent."""
    try:
        yield
    except InputError as error:
        wanted = {p.path[:depth] for p in error.problems for depth in range(1, len(p.path) + 1)}
        lines = {path: line for path, line in _values(text) if path in wanted} if wanted else {}

        def with_line(problem: Problem) -> Problem:
            parents = (problem.path[:depth] for depth in range(len(problem.path), 0, -1))
            line = next((lines[path] for path in parents if path in lines), None)
            return replace(problem, place=f"line {line}, {problem.place}", path=()) if line else problem

        raise InputError(*map(with_line, error.problems)) from None
