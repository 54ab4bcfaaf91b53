"""Which format is this? The content decides, and the extension only where the content leaves it open."""

import re
from collections.abc import Sequence

from decomp.core.errors import InputError, Problem
from decomp.documents.json_text import parse_json
from decomp.formats.foreign import refuse_by_content, refuse_by_suffix
from decomp.formats.graphs.cytoscape import is_cytoscape
from decomp.formats.graphs.edge_lines import has_arrows, has_data
from decomp.formats.graphs.edge_list import edge_header
from decomp.formats.graphs.tntp import is_node_file
from decomp.formats.guessing.lists import list_format
from decomp.formats.guessing.matrices import matrix_format
from decomp.formats.offers import AS_EDGES, AS_SETS
from decomp.formats.read_context import ReadContext
from decomp.formats.sets.hgr import could_be_hmetis
from decomp.formats.sets.matrix import incidence_grid, is_incidence
from decomp.formats.sets.pairs import PAIR
from decomp.formats.sets.set_list import has_set_marks
from decomp.formats.text.delimiters import require_one_delimiter
from decomp.formats.text.headers import find_header
from decomp.formats.text.table import Row, content_lines, split_rows

_COMMENTS = r"(?:\s|//.*+|#.*+|/\*(?>[\s\S]*?\*/))*+"
#: How a file begins.
_OPENINGS = {
    "json": r'\s*+(\{\s*+"[^"\n]*+"\s*+:|\[\s*+[{\["])',
    "graphml": r"\s*+<(\?xml|graphml|!)",
    "dot": rf'(?i){_COMMENTS}(strict\s++)?(di)?graph\b\s*+("[^"]*+"|[\w.]*+){_COMMENTS}\{{',
}
#: A line that only one format has.
_LINES = {
    "dimacs": r"p[ \t]+(max|sp)[ \t]+\d",
    "pace": r"p[ \t]+(hs|htd)[ \t]+\d",
    "tntp": r"<(NUMBER OF (LINKS|NODES)|END OF METADATA)>",
    "matpower": r"(mpc\.bus\s*+=|(\w++\.)?bus\s*+=\s*+\[)",
    "gml": r"graph\s*+\[",
}
_SUFFIXES = {
    ".json": "json",
    ".hif": "json",
    ".cyjs": "json",
    ".graphml": "graphml",
    ".xml": "graphml",
    ".gml": "gml",
    ".dot": "dot",
    ".gv": "dot",
    ".hgr": "hmetis",
    ".tntp": "tntp",
}


def recognise(text: str, suffix: str, context: ReadContext) -> str:
    if is_node_file(text):
        raise InputError(Problem("file", "it holds only the coordinates of a network; give that with it"))
    opening = (form for form, pattern in _OPENINGS.items() if re.match(pattern, text))
    lines = (form for form, pattern in _LINES.items() if re.search(rf"^[ \t]*+{pattern}", text, re.MULTILINE))
    form = next(opening, None) or next(lines, None)
    if form in (None, "graphml"):
        refuse_by_content(text)
    form = form or _SUFFIXES.get(suffix)
    return _kind_of_json(text) if form == "json" else form or _kind_of_table(text, suffix, context)


def _kind_of_json(text: str) -> str:
    if is_cytoscape(text):
        return "nodelink"
    keys = parse_json(text).keys()
    if "kind" in keys:
        return "json"
    if keys & {"incidences", "network-type"}:
        return "hif"
    return "nodelink" if "nodes" in keys and "rho" not in keys and keys & {"edges", "links"} else "json"


def _kind_of_table(text: str, suffix: str, context: ReadContext) -> str:
    if has_data(text):
        return "edges"
    rows, chosen = split_rows(text, context), context.options.columns.keys()
    header = edge_header(rows, context)
    if (header and not _heads_a_matrix(header, rows)) or chosen & {"from", "to"}:
        return "edges"
    if find_header(rows, ["elements"], context) and not is_incidence(incidence_grid(rows, ReadContext())):
        return "sets"
    if find_header(rows, PAIR, context) or "element" in chosen:
        return "pairs"
    refuse_by_suffix(suffix)
    if has_set_marks(text):
        return "sets"
    if has_arrows(text):
        return "edges"
    if suffix not in (".csv", ".tsv", ".xlsx", ".edgelist") and could_be_hmetis(text):
        words = "The first line counts the others, so the file was read as hMETIS. That may be chance."
        context.doubt(words, AS_EDGES, AS_SETS)
        return "hmetis"
    if context.options.delimiter is None and context.delimiter in (",", ";"):
        require_one_delimiter([line for _, line in content_lines(text)])
    return matrix_format(rows, context) or list_format(text, rows, suffix, context)


def _heads_a_matrix(header: Row, rows: Sequence[Row]) -> bool:
    """Nodes may be called "source" and "target", and "From" and "To" may stand above a matrix."""
    lines = [row for row in rows if row.line >= header.line]
    sides = ((top.cells[1:], [row.cells[0] for row in lines[k + 1 :]]) for k, top in enumerate(lines[:2]))
    return any(len(set(down)) > 2 and sorted(down) == sorted(across) for across, down in sides)
