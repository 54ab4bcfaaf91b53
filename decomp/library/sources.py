"""What a function takes in place of an instance: a file, or what a file would hold."""

import json
from collections.abc import Iterator, Mapping, Set
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass, fields, replace
from fractions import Fraction
from numbers import Number as AnyNumber
from os import PathLike
from pathlib import Path
from typing import Any

from decomp.applications.game_setup import priced
from decomp.core import instance as core
from decomp.core.errors import InputError, Problem
from decomp.core.exact import as_fraction
from decomp.core.question import emptiness
from decomp.formats.claim_file import result_text
from decomp.formats.coverage_tables import read_coverage
from decomp.formats.read_context import Options, ReadContext
from decomp.formats.reading import Reading, read, read_file
from decomp.formats.text.decoding import read_bytes
from decomp.library.arguments import FileName, as_list, as_path, by_label, described, has_labels
from decomp.library.frames import table_text
from decomp.library.instance import Instance, built, public_instance, unchanged
from decomp.library.notes import EmptyQuestion, tell, warn
from decomp.library.record import Record, short_repr
from decomp.views.reading import summary


@dataclass(frozen=True, repr=False)
class File:
    """A file's name with the options of ``load``, for any function that takes a ``Source``.

    It is the way to pass options where the file is no instance yet, such as a table of candidates.

    >>> import decomp, pathlib, tempfile
    >>> path = pathlib.Path(tempfile.mkdtemp(), "roads.csv")
    >>> _ = path.write_text("from;to;cost\\nx;y;1,5\\ny;z;2,5\\n")
    >>> decomp.game(decomp.File(path, decimal="comma"), source="x", sink="z").cost
    Fraction(3, 2)
    """

    path: FileName
    _: KW_ONLY
    source: str | None = None
    sink: str | None = None
    format: str | None = None
    columns: Mapping[str, str] | None = None
    directed: bool | None = None
    header: bool | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    snap: bool = False
    delimiter: str | None = None
    merge_names: bool = False
    totals: str | None = None
    nodes: FileName | None = None

    def __repr__(self) -> str:
        return short_repr(self, str(self.path))


#: A ``Reading`` comes from a page, which has read the file and shown its notes itself.
type Source = core.Instance | File | FileName | Mapping[str, Any] | Reading
#: A result, an application's answer, what its ``to_dict`` gives, or the file that holds that.
type Saved = Record | Mapping[str, Any] | FileName


def options_of(file: File) -> Options:
    given = {option.name: getattr(file, option.name) for option in fields(Options)}
    ends = {role: str(given[role]) for role in ("source", "sink") if given[role] is not None}
    columns = {} if file.columns is None else by_label(file.columns, "columns")
    given.update(ends, columns=columns)
    return Options(**given)


def file_of(source: object) -> File | None:
    return (
        File(source) if isinstance(source, str | PathLike) else source if isinstance(source, File) else None
    )


def path_of(source: Source) -> Path | None:
    """The file that it was read from, which nothing may overwrite."""
    if isinstance(source, Instance):
        return source.provenance.path if source.provenance else None
    file = file_of(source)
    return as_path(file.path, "path") if file else None


def reading_of(source: Source, *, validate: bool = True, cost: str | None = None) -> Reading:
    """Its document may still wait for a choice. Without ``validate``, it may also have faults.

    ``cost`` names the column with the costs.
    """
    if isinstance(source, Reading):
        return priced(source, cost)
    if isinstance(source, core.Instance):
        instance = instance_of(source)
        known = instance.provenance
        told = replace(known.reading, document=instance.document) if known else unchanged(instance.document)
        reading = priced(told, cost)
        warn(note for note in reading.account.notes_on_defaults() if note not in told.notes)
        return reading
    if file := file_of(source):
        nodes = None if file.nodes is None else as_path(file.nodes, "nodes")
        reading = read_file(as_path(file.path, "path"), options_of(file), nodes, validate=validate)
    elif isinstance(source, Mapping):
        with _as_text(source) as text:
            reading = read(text.encode(), options=Options(format="json"), validate=validate)
        reading = replace(reading, json_text="")
    else:
        cause = (
            f"{described(source)} will not do; give an instance, a file's name, or a dict in the file's form"
        )
        raise InputError(Problem("instance", cause))
    reading = priced(reading, cost)
    tell(summary(reading), reading.notes)
    return reading


def coverage_reading(source: Any, scenarios: Any = None) -> Reading:
    """A ``Source`` with the whole problem, or its two tables, each a file or a data frame."""
    if scenarios is None and not file_of(source) and not hasattr(source, "to_csv"):
        return reading_of(source)
    tables = [_table(source, "sites"), *([] if scenarios is None else [_table(scenarios, "scenarios")])]
    own = [options for _, options in tables]
    reading = read_coverage([file for file, _ in tables], ReadContext(own[0]), own)
    tell(summary(reading), reading.notes)
    return reading


def _table(given: object, place: str) -> tuple[tuple[str, bytes], Options]:
    if file := file_of(given):
        path = as_path(file.path, "path")
        return (path.name, read_bytes(path)), options_of(file)
    if not hasattr(given, "to_csv"):
        raise InputError(
            Problem(place, f"{described(given)} will not do; give a file's name or a data frame")
        )
    return (place, table_text(given).encode()), Options(header=True, decimal="point", delimiter=",")


def instance_of(source: Source) -> Instance:
    if isinstance(source, Instance):
        return source
    if isinstance(source, core.Instance):
        return public_instance(source)
    instance = built(reading_of(source), path_of(source))
    if not isinstance(source, Reading):
        warn(emptiness(instance), EmptyQuestion)
    return instance


@contextmanager
def saved_text(result: Saved) -> Iterator[str]:
    """The result file, to be read within the block."""
    if isinstance(result, Record):
        yield json.dumps(result.to_dict())
    elif isinstance(result, Mapping):
        with _as_text(result) as text:
            yield text
    else:
        yield result_text(as_path(result, "result"))


@contextmanager
def _as_text(data: Mapping[str, Any]) -> Iterator[str]:
    """A dict as JSON. A problem within the block names no line, since the caller has seen none."""
    try:
        yield json.dumps(_plain(data))
    except RecursionError:
        raise InputError(Problem("dict", "it holds itself, or is nested too deeply")) from None
    except InputError as error:
        problems = (replace(p, place=p.place.removeprefix("line 1, ")) for p in error.problems)
        raise InputError(*problems) from None


def _plain(value: Any) -> object:
    """Numbers become their text, keys strings, and sets and arrays lists."""
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, AnyNumber):
        return as_fraction(value) if isinstance(value, Fraction) else str(value)
    if has_labels(value):
        return {str(key): _plain(entry) for key, entry in by_label(value, "dict").items()}
    items = (
        sorted(value, key=str) if isinstance(value, Set) else as_list(value, "dict", "no file can hold it")
    )
    return list(map(_plain, items))
