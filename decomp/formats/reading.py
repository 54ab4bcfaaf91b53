"""Any readable file to a document. The content decides the format, not the extension."""

import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path

from decomp.errors import InputError, Problem
from decomp.formats.dimacs import read_dimacs
from decomp.formats.document import build, build_if_finished, read_document
from decomp.formats.edge_list import could_be_edges, edge_header, has_arrows, read_edge_list
from decomp.formats.graph_document import COLUMNS
from decomp.formats.graphml import read_graphml
from decomp.formats.matpower import read_matpower
from decomp.formats.set_list import has_set_marks, read_set_list, set_header
from decomp.formats.shapes import Json
from decomp.formats.table import split_rows
from decomp.formats.text import decode, read_bytes
from decomp.formats.tntp import is_node_file, read_node_file, read_tntp
from decomp.instance import Instance

READERS = {
    "json": read_document,
    "graphml": read_graphml,
    "edges": read_edge_list,
    "sets": read_set_list,
    "dimacs": read_dimacs,
    "tntp": read_tntp,
    "matpower": read_matpower,
}
FORMAT_NAMES = {
    "json": "instance JSON",
    "graphml": "GraphML",
    "edges": "edge list",
    "sets": "set list",
    "dimacs": "DIMACS",
    "tntp": "TNTP",
    "matpower": "MATPOWER",
}

_MARKS = {
    "dimacs": r"^p\s+max\s+\d",
    "tntp": r"^\s*<NUMBER OF (LINKS|NODES)>",
    "matpower": r"^\s*mpc\.bus\s*=",
}
#: Formats that are not read, by extension. Taken for a set list, they would give nonsense in silence.
_FOREIGN = {".gml", ".dot", ".gv", ".hgr", ".gexf"}
_FOREIGN_CONTENT = re.compile(
    r"^(p (min|hs|edge) \d+ \d+\s*$|\s*(strict )?(di)?graph\b.*[{\[]\s*$)", re.MULTILINE
)


@dataclass(frozen=True)
class Reading:
    document: Json
    format: str
    #: What the reader assumed, renamed or left out, in sentences for the user.
    notes: tuple[str, ...]
    #: The file's other columns of numbers, by edge.
    columns: dict[str, dict[str, str]] = field(default_factory=dict)


def read(data: bytes, name: str = "", form: str | None = None, *, validate: bool = True) -> Reading:
    """With ``validate``, the document is free of faults, but may still lack its source and sink."""
    notes: list[str] = []
    text = decode(data, notes)
    if not text.strip():
        raise InputError(Problem("file", "it is empty"))
    form = form or _recognise(text, Path(name).suffix.lower(), notes)
    document = READERS[form](text, notes)
    if name and not document.get("title"):
        document["title"] = Path(name).stem
    columns = document.pop(COLUMNS, {})
    if validate:
        build_if_finished(document)
    return Reading(document, form, tuple(notes), columns)


def read_together(
    files: Sequence[tuple[str, bytes]], form: str | None = None, *, validate: bool = True
) -> Reading:
    """One file, or a TNTP network with its node file."""
    coordinates = [data for _, data in files if is_node_file(decode(data, []))]
    others = [(name, data) for name, data in files if data not in coordinates]
    if len(others) != 1 or coordinates[1:]:
        raise InputError(Problem("files", "choose one file, or a TNTP network together with its node file"))
    reading = read(others[0][1], others[0][0], form, validate=validate)
    if coordinates and "edges" in reading.document:
        return replace(
            reading, document=reading.document | {"positions": read_node_file(decode(coordinates[0], []))}
        )
    return reading


def read_file(
    path: Path, form: str | None = None, source: str | None = None, sink: str | None = None
) -> Reading:
    reading = read(read_bytes(path), path.name, form)
    ends = {key: node for key, node in (("source", source), ("sink", sink)) if node is not None}
    if ends and reading.document["kind"] != "paths":
        raise InputError(Problem("source and sink", "only a network of the kind paths has them"))
    reading.document.update(ends)
    return reading


def load(path: str | PathLike[str], *, source: str | None = None, sink: str | None = None) -> Instance:
    """Read an instance from a file in any format that docs/formats.md lists.

    ``source`` and ``sink`` name two nodes of a network. Bad input raises :class:`decomp.InputError`, and
    whatever the reader had to assume is reported as a warning.
    """
    reading = read_file(Path(path), source=source, sink=sink)
    for note in reading.notes:
        warnings.warn(note, stacklevel=2)
    return build(reading.document)


def _recognise(text: str, suffix: str, notes: list[str]) -> str:
    if is_node_file(text):
        raise InputError(Problem("file", "it holds only the coordinates of a TNTP network"))
    for form, mark in _MARKS.items():
        if re.search(mark, text, re.MULTILINE):
            return form
    if suffix in _FOREIGN or _FOREIGN_CONTENT.search(text):
        raise InputError(Problem("file", f"this format is not read; use {', '.join(FORMAT_NAMES.values())}"))
    if suffix == ".json" or re.match(r'\s*(\{\s*"[^"\n]*"\s*:|\[\s*[{\["])', text):
        return "json"
    if suffix in (".graphml", ".xml") or re.match(r"\s*<(\?xml|graphml|!)", text):
        return "graphml"
    rows = split_rows(text)
    if edge_header(rows):
        return "edges"
    if set_header(rows) or has_set_marks(text):
        return "sets"
    if has_arrows(text):
        return "edges"
    form, other = ("edges", "sets") if could_be_edges(rows) else ("sets", "edges")
    notes.append(
        f"There is no header, so each line was read as one {form[:-1]}. "
        f'If that is wrong, read it as "{FORMAT_NAMES[other]}" (--format {other}).'
    )
    return form
