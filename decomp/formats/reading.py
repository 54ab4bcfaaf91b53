"""Any readable file to a document. The content decides the format, not the extension."""

import re
import warnings
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from decomp.errors import InputError, Problem
from decomp.formats.document import build, build_if_finished, read_document
from decomp.formats.edge_list import could_be_edges, edge_header, has_arrows, read_edge_list
from decomp.formats.graphml import read_graphml
from decomp.formats.set_list import has_set_marks, read_set_list, set_header
from decomp.formats.shapes import Json
from decomp.formats.table import split_rows
from decomp.formats.text import decode, read_bytes
from decomp.instance import Instance

READERS = {"json": read_document, "graphml": read_graphml, "edges": read_edge_list, "sets": read_set_list}
FORMAT_NAMES = {"json": "instance JSON", "graphml": "GraphML", "edges": "edge list", "sets": "set list"}

#: Formats that are not read, by extension. Taken for a set list, they would give nonsense in silence.
_FOREIGN = {".gml", ".dot", ".gv", ".tntp", ".hgr", ".m", ".max", ".gexf"}
_FOREIGN_CONTENT = re.compile(
    r"^(p (max|min|hs|edge) \d+ \d+\s*$|\s*(strict )?(di)?graph\b.*[{\[]\s*$)", re.MULTILINE
)


@dataclass(frozen=True)
class Reading:
    document: Json
    format: str
    #: What the reader assumed, renamed or left out, in sentences for the user.
    notes: tuple[str, ...]


def read(data: bytes, name: str = "", form: str | None = None) -> Reading:
    """The document is free of faults, but may still lack its source and sink."""
    notes: list[str] = []
    text = decode(data, notes)
    if not text.strip():
        raise InputError(Problem("file", "it is empty"))
    form = form or _recognise(text, Path(name).suffix.lower(), notes)
    document = READERS[form](text, notes)
    if name and not document.get("title"):
        document["title"] = Path(name).stem
    build_if_finished(document)
    return Reading(document, form, tuple(notes))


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
    """Read an instance file, an edge list, a set list or GraphML.

    ``source`` and ``sink`` name two nodes of a network. Bad input raises :class:`decomp.InputError`, and
    whatever the reader had to assume is reported as a warning.
    """
    reading = read_file(Path(path), source=source, sink=sink)
    for note in reading.notes:
        warnings.warn(note, stacklevel=2)
    return build(reading.document)


def _recognise(text: str, suffix: str, notes: list[str]) -> str:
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
