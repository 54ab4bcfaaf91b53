"""Any readable file to a document."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from decomp.core.budget import budget_in_force
from decomp.core.errors import InputError, Problem, quoted
from decomp.documents.json_text import naming_lines
from decomp.documents.names import listed
from decomp.documents.records import Document, changed, node_names
from decomp.families import build_if_finished, family_of
from decomp.formats.graphs.adjacency import read_adjacency
from decomp.formats.graphs.dimacs import read_dimacs
from decomp.formats.graphs.dot import read_dot
from decomp.formats.graphs.edge_list import read_edge_list
from decomp.formats.graphs.gml import read_gml
from decomp.formats.graphs.graphml import read_graphml
from decomp.formats.graphs.matpower import read_matpower
from decomp.formats.graphs.node_link import read_node_link
from decomp.formats.graphs.tntp import is_node_file, read_tntp, with_node_file
from decomp.formats.instance_file import read_document
from decomp.formats.offers import SNAP, Doubt, Offer
from decomp.formats.read_context import Options, ReadContext
from decomp.formats.recognise import recognise
from decomp.formats.sets.assignment import read_assignment
from decomp.formats.sets.hgr import read_hmetis, read_pace
from decomp.formats.sets.hif import read_hif
from decomp.formats.sets.matrix import read_matrix
from decomp.formats.sets.pairs import read_pairs
from decomp.formats.sets.set_list import read_set_list
from decomp.formats.snapping import changes_phrase, rounding_note, snap
from decomp.formats.spellings import composed, essence, respelled
from decomp.formats.text.decoding import decode, read_bytes

_BYTES_A_SECOND = 400_000
Files = Sequence[tuple[str, bytes]]


@dataclass(frozen=True)
class Format:
    name: str
    read: Callable[[str, ReadContext], Document]
    is_table: bool = False


FORMATS = {
    "json": Format(
        "instance JSON", lambda text, context: respelled(read_document(text, context.notes), context)
    ),
    "edges": Format("edge list", read_edge_list, is_table=True),
    "graphml": Format("GraphML", read_graphml),
    "gml": Format("GML", read_gml),
    "nodelink": Format("node-link or Cytoscape JSON", read_node_link),
    "dot": Format("DOT", read_dot),
    "dimacs": Format("DIMACS", read_dimacs),
    "tntp": Format("TNTP", read_tntp),
    "matpower": Format("MATPOWER", read_matpower),
    "sets": Format("set list", read_set_list, is_table=True),
    "pairs": Format("element-set pairs", read_pairs, is_table=True),
    "matrix": Format("incidence matrix, a row for each set", read_matrix, is_table=True),
    "transposed": Format(
        "incidence matrix, a row for each element", partial(read_matrix, transposed=True), is_table=True
    ),
    "hif": Format("HIF", read_hif),
    "hmetis": Format("hMETIS", read_hmetis),
    "pace": Format("PACE", read_pace),
    "adjacency": Format("adjacency matrix", read_adjacency, is_table=True),
    "assignment": Format("assignment matrix", read_assignment, is_table=True),
}


@dataclass(frozen=True)
class Reading:
    document: Document
    format: str
    #: What the reader assumed, renamed or left out, in sentences for the user.
    notes: tuple[str, ...]
    #: The file's columns of numbers, by edge.
    columns: dict[str, dict[str, str]]
    #: The column that was taken for each role.
    roles: dict[str, str]
    #: The text of an instance file, in which ``naming_lines`` finds the places of later problems.
    json_text: str = ""


def read(data: bytes, name: str = "", options: Options | None = None, *, validate: bool = True) -> Reading:
    return read_together([(name, data)], ReadContext(options or Options()), validate=validate)


def read_file(
    path: Path, options: Options | None = None, nodes: Path | None = None, *, validate: bool = True
) -> Reading:
    files = [(file.name, read_bytes(file)) for file in (path, nodes) if file]
    return read_together(files, ReadContext(options or Options()), validate=validate)


def read_together(files: Files, context: ReadContext | None = None, *, validate: bool = True) -> Reading:
    """One file, or a network with its node file.

    With ``validate``, the document is free of faults, but may still lack its source and sink.
    """
    context = context or ReadContext()
    budget_in_force().expect(sum(len(data) for _, data in files) / _BYTES_A_SECOND)
    texts = [(name, decode(data, context)) for name, data in files]
    (name, text), *others = sorted(texts, key=lambda file: is_node_file(file[1]))
    if others and (others[1:] or not is_node_file(others[0][1])):
        raise InputError(Problem("files", "choose one file, or a network together with its node file"))
    if not text.strip():
        raise InputError(Problem("file", "it is empty"))
    try:
        form = context.options.format or recognise(composed(text), Path(name).suffix.lower(), context)
    except InputError as error:
        raise InputError(*error.problems, *sheet_question(context)) from None
    context.format = form
    if form not in FORMATS:
        raise InputError(Problem("format", f"{quoted(form)} is not one of {', '.join(FORMATS)}"))
    # An instance file keeps its names as they are, so that results saved with it still fit.
    text, json_text = (text, text) if form == "json" else (composed(text), "")
    context.delimiter = None
    with naming_lines(json_text):
        document = FORMATS[form].read(text, context)
        if others:
            document = with_node_file(document, composed(others[0][1]), context)
        if name and not document.get("title"):
            document["title"] = Path(name).stem
        document = corrected(document, context, validate=validate)
    roles = {role: found.taken for role, found in context.roles.items() if found.taken}
    return Reading(document, form, tuple(dict.fromkeys(context.notes)), context.columns, roles, json_text)


def sheet_question(context: ReadContext) -> list[Problem]:
    """For a workbook whose first sheet is of no use, and which has others."""
    if context.options.sheet is not None or len(context.sheets) < 2:
        return []
    offers = (Offer(f"--sheet {quoted(name)}") for name in context.sheets[:6])
    return [Problem("sheet", Doubt("the table may be on another; choose one", *offers))]


def corrected(document: Document, context: ReadContext, *, validate: bool = True) -> Document:
    """With the options that hold for every format."""
    options, family, nodes = context.options, family_of(document), node_names(document)
    for role in options.columns.keys() - context.roles.keys():
        context.complain(f"column for {role}", "this file has no such column to choose")
    for key, node in (("source", options.source), ("sink", options.sink)):
        if node is not None:
            if key not in family.roles:
                context.complain(key, "only a network of the kind paths has one")
            elif name := _node_called(node, nodes, key, context):
                document = changed(document, **{key: name})
    if options.directed is not None:
        if "directed" not in family.shape().fields:
            context.complain("direction", "only a network has one")
        document = changed(document, directed=options.directed)
    context.stop_on_problems()
    if options.snap:
        document, changes = snap(document)
        if changes:
            context.notes.append(f"Snapped to simple fractions: {changes_phrase(changes)}.")
    if validate and (instance := build_if_finished(document)) and (note := rounding_note(document, instance)):
        context.doubt(f"{note} To do so, choose snapping.", SNAP)
    return document


def _node_called(given: str, nodes: Sequence[str], role: str, context: ReadContext) -> str | None:
    """By its name, by its id in the file, or by the only other spelling that the file has."""
    if (name := given if given in nodes else context.node_names.get(given, given)) in nodes:
        return name
    alike = [node for node in nodes if essence(node) == essence(given)]
    if len(alike) == 1:
        if composed(alike[0]) != composed(given):
            context.notes.append(f"The {role} {quoted(given)} was taken to be the node {quoted(alike[0])}.")
        return alike[0]
    context.complain(
        role, f"{quoted(name)} is not a node" + (f"; there are {listed(alike)}" if alike else "")
    )
    return None
