"""Any readable file to a document."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from decomp.core.budget import budget_in_force
from decomp.core.errors import InputError, Problem, quoted
from decomp.documents.family import check_size
from decomp.documents.json_text import naming_lines
from decomp.documents.names import listed
from decomp.documents.records import SYMBOLS, Document, changed, node_names
from decomp.families import build_if_finished, family_of
from decomp.formats.account import COLUMNS, OF_EDGES, OF_ELEMENTS, OF_SETS, SECTIONS, Account
from decomp.formats.graphs.adjacency import read_adjacency
from decomp.formats.graphs.dimacs import read_dimacs
from decomp.formats.graphs.dot import read_dot
from decomp.formats.graphs.edge_list import read_edge_list
from decomp.formats.graphs.gml import read_gml
from decomp.formats.graphs.graphml import read_graphml
from decomp.formats.graphs.matpower import read_matpower
from decomp.formats.graphs.node_link import read_node_link
from decomp.formats.graphs.tntp import is_node_file, read_tntp, with_node_file
from decomp.formats.instance_fields import read_instance
from decomp.formats.long_json import refuse_long_json
from decomp.formats.long_tables import refuse_long_table
from decomp.formats.offers import SNAP, Doubt, Offer
from decomp.formats.read_context import ROLES, Options, ReadContext, plain
from decomp.formats.recognise import recognise
from decomp.formats.sets.assignment import read_assignment
from decomp.formats.sets.hgr import read_hmetis, read_pace
from decomp.formats.sets.hif import read_hif
from decomp.formats.sets.matrix import read_matrix
from decomp.formats.sets.pairs import read_pairs
from decomp.formats.sets.set_list import read_set_list
from decomp.formats.snapping import rounding_note, snap, snapping_note
from decomp.formats.spellings import composed, essence
from decomp.formats.text.decoding import decode, read_bytes

BYTES_A_SECOND = 400_000
_OWNERS = {
    "rho": "ρ belongs to the elements",
    "mu": "only the paths of a network have π = 1 − μ(P); give each set its π",
    "pi": "π belongs to the sets; in a network, μ on the edges gives π = 1 − μ(P)",
}
#: These sections of GraphML hold no records.
_ABOUT = ("<data>", "<desc>")
Files = Sequence[tuple[str, bytes]]


@dataclass(frozen=True)
class Format:
    name: str
    read: Callable[[str, ReadContext], Document]
    is_table: bool = False
    #: True if each of its lines has to be used or named. The comments of a language are no parts of it.
    has_lines: bool = False


FORMATS = {
    "json": Format("instance JSON", read_instance),
    "edges": Format("edge list", read_edge_list, is_table=True),
    "graphml": Format("GraphML", read_graphml),
    "gml": Format("GML", read_gml),
    "nodelink": Format("node-link or Cytoscape JSON", read_node_link),
    "dot": Format("DOT", read_dot),
    "dimacs": Format("DIMACS", read_dimacs, has_lines=True),
    "tntp": Format("TNTP", read_tntp, has_lines=True),
    "matpower": Format("MATPOWER", read_matpower),
    "sets": Format("set list", read_set_list, is_table=True),
    "pairs": Format("element-set pairs", read_pairs, is_table=True),
    "matrix": Format("incidence matrix, a row for each set", read_matrix, is_table=True),
    "transposed": Format(
        "incidence matrix, a row for each element", partial(read_matrix, transposed=True), is_table=True
    ),
    "hif": Format("HIF", read_hif),
    "hmetis": Format("hMETIS", read_hmetis, has_lines=True),
    "pace": Format("PACE", read_pace, has_lines=True),
    "adjacency": Format("adjacency matrix", read_adjacency, is_table=True),
    "assignment": Format("assignment matrix", read_assignment, is_table=True),
}
#: Only coverage reads these, so they are no format to choose.
COVERAGE_TABLES = "coverage tables"


@dataclass(frozen=True)
class Reading:
    document: Document
    format: str
    #: What the reader assumed or renamed, in sentences for the user.
    remarks: tuple[str, ...] = ()
    account: Account = field(default_factory=Account)
    #: The name of each node by its id in the file, where the two differ.
    node_names: Mapping[str, str] = field(default_factory=dict)
    #: The text of an instance file, in which ``naming_lines`` finds the places of later problems.
    json_text: str = ""

    @property
    def format_name(self) -> str:
        return FORMATS[self.format].name if self.format in FORMATS else self.format

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys([*self.remarks, *self.account.notes()]))

    @property
    def columns(self) -> dict[str, dict[str, str]]:
        """The file's columns of numbers, by element."""
        return {name: column.numbers for name, column in self.account.spare.items() if not column.fault}

    @property
    def roles(self) -> dict[str, str]:
        """The column that was taken for each role."""
        taken = ((name, role.taken) for name, role in self.account.roles.items() if name in ROLES)
        return {name: ",".join(columns) for name, columns in taken if columns}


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
    budget_in_force().expect(sum(len(data) for _, data in files) / BYTES_A_SECOND)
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
    context.delimiter, context.account = None, Account()
    # Whatever was recognised has been counted on the way.
    if context.options.format and FORMATS[form].is_table:
        refuse_long_table(text, context)
    elif context.options.format in ("json", "nodelink"):
        refuse_long_json(text)
    with naming_lines(json_text):
        document = FORMATS[form].read(text, context)
        if FORMATS[form].is_table or FORMATS[form].has_lines:
            context.account.close_lines(text)
        _refuse_what_would_be_lost(document, context)
        if others:
            document = with_node_file(document, composed(others[0][1]), context)
        if name and not document.get("title"):
            document["title"] = Path(name).stem
        document = corrected(document, context, validate=validate)
    return reading_from(document, form, context, json_text)


def reading_from(document: Document, form: str, context: ReadContext, json_text: str = "") -> Reading:
    renamed = {node_id: name for node_id, name in context.node_names.items() if node_id != name}
    return Reading(document, form, tuple(context.notes), context.account, renamed, json_text)


def _refuse_what_would_be_lost(document: Document, context: ReadContext) -> None:
    """A note is not enough where the unused part is all of the content, or would change the question."""
    account = context.account
    sections = [name for name in account.unused(SECTIONS) if name not in _ABOUT]
    if sections and not family_of(document).elements:
        cause = f"no edge or element was found; they may be in {listed(sections)}, and that is not read"
        raise InputError(Problem("file", cause))
    unused = (name for sort in (COLUMNS, OF_EDGES, OF_ELEMENTS, OF_SETS) for name in account.unused(sort))
    for name in unused:
        role = next((role for role in ("rho", "mu", "pi") if plain(name) in (role, SYMBOLS[role])), None)
        if role and role not in context.options.columns and not account.taken(role):
            words = f"it would change the question, but here it has no place, as {_OWNERS[role]}"
            offer = Offer(f"--column {role}=", "Leave it out", {"columns": {role: ""}})
            context.complain(f"column {quoted(name)}", Doubt(words, offer))


def sheet_question(context: ReadContext) -> list[Problem]:
    """For a workbook whose first sheet is of no use, and which has others."""
    if context.options.sheet is not None or len(context.sheets) < 2:
        return []
    offers = (Offer(f"--sheet {quoted(name)}") for name in context.sheets[:6])
    return [Problem("sheet", Doubt("the table may be on another; choose one", *offers))]


def corrected(document: Document, context: ReadContext, *, validate: bool = True) -> Document:
    """With the options that hold for every format."""
    check_size(document)
    options, family, nodes = context.options, family_of(document), node_names(document)
    for role in options.columns.keys() - context.account.roles.keys():
        if options.columns[role]:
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
        document, changes = snap(document, context.rounding)
        if changes:
            context.notes.append(snapping_note(changes))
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
