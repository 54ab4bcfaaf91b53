"""Which format is this? The content decides, and the extension only where the content leaves it open."""

import re
from collections.abc import Sequence
from dataclasses import replace

from decomp.core.errors import InputError, Problem
from decomp.documents.json_text import parse_json
from decomp.formats.foreign import refuse_by_content, refuse_by_keys, refuse_by_suffix, refuse_set_cover
from decomp.formats.graphs.cytoscape import is_cytoscape
from decomp.formats.graphs.edge_lines import has_arrows, has_data
from decomp.formats.graphs.edge_list import edge_header
from decomp.formats.graphs.tntp import is_node_file
from decomp.formats.guessing.lists import list_format
from decomp.formats.guessing.matrices import matrix_format, rough_size
from decomp.formats.long_json import refuse_long_json
from decomp.formats.long_tables import refuse_long_table
from decomp.formats.offers import AS_EDGES, AS_SETS
from decomp.formats.read_context import ROLES, ReadContext, plain
from decomp.formats.sets.hgr import could_be_hmetis
from decomp.formats.sets.hif import refuse_long_hif
from decomp.formats.sets.matrix import incidence_grid, is_incidence, rows_are_sets
from decomp.formats.sets.pairs import PAIR, membership_columns, pair_header
from decomp.formats.sets.set_list import has_marginals_line, has_set_marks
from decomp.formats.sets.set_table import numbered_headings, set_header
from decomp.formats.text.delimiters import require_one_delimiter
from decomp.formats.text.evidence import is_all_different
from decomp.formats.text.headers import find_header
from decomp.formats.text.numbers import are_numerals
from decomp.formats.text.table import Row, content_lines, split_rows
from decomp.formats.text.vocabulary import TOP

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
    form = by_syntax(text, suffix)
    return _kind_of_json(text) if form == "json" else form or _kind_of_table(text, suffix, context)


def has_listed_sets(text: str, suffix: str, context: ReadContext) -> bool:
    """Where a table of people is expected: is it an instance instead, by more than a guess?"""
    if by_syntax(text, suffix):
        return True
    refuse_long_table(text, context, of_people=True)
    lines = [line for _, line in content_lines(text)]
    if has_marginals_line(lines):
        return True
    if all(re.search(r":\s|>=|≥|\{", line) for line in lines) and has_set_marks(text):
        return True
    rows = split_rows(text, context)
    if any("elements" in map(plain, row.cells) for row in rows[:1]):
        return True
    headings = (*(cell for row in rows[:TOP] for cell in row.cells), *(row.cells[0] for row in rows))
    if not any(plain(heading) in ROLES["rho"] for heading in headings):
        return False
    grid = incidence_grid(rows, context)
    return bool(find_header(rows, PAIR, context)) or (is_incidence(grid) and rows_are_sets(grid) is not None)


def by_syntax(text: str, suffix: str) -> str | None:
    opening = (form for form, pattern in _OPENINGS.items() if re.match(pattern, text))
    # A line end is found several times faster than ^.
    below = f"\n{text}"
    lines = (form for form, pattern in _LINES.items() if re.search(rf"\n[ \t]*+{pattern}", below))
    form = next(opening, None) or next(lines, None)
    if form in (None, "graphml"):
        refuse_by_content(text)
    return form or _SUFFIXES.get(suffix)


def _kind_of_json(text: str) -> str:
    refuse_long_json(text)
    if is_cytoscape(text):
        return "nodelink"
    keys = (raw := parse_json(text)).keys()
    if "kind" in keys:
        return "json"
    if not keys & {"version", "edges", "links", "incidences", "network-type"}:
        refuse_by_keys(keys)
    if keys & {"incidences", "network-type"}:
        refuse_long_hif(raw)
        return "hif"
    return "nodelink" if "nodes" in keys and "rho" not in keys and keys & {"edges", "links"} else "json"


def _kind_of_table(text: str, suffix: str, context: ReadContext) -> str:
    if has_data(text):
        return "edges"
    refuse_long_table(text, context)
    rows = split_rows(text, context)
    if form := _by_headings(rows, context):
        return form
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
    refuse_set_cover(text)
    if set_header(rows, context) and _has_elements_in_cells(rows):
        return "sets"
    return matrix_format(rows, context) or list_format(text, rows, suffix, context)


def _has_elements_in_cells(rows: Sequence[Row]) -> bool:
    """Numbered headings stand above a matrix too. That has marks or shares, and rows with a number twice."""
    if is_incidence(incidence_grid(rows, ReadContext())):
        return False
    lines = [[cell for cell in row.cells[1:] if cell] for row in rows[1:200]]
    has_repeats = any(len(set(cells)) < len(cells) for cells in lines)
    has_shares = any(0 < rough_size(cell) < 1 for cells in lines for cell in cells[:2])
    return not has_shares and not (has_repeats and are_numerals(cell for cells in lines for cell in cells))


def _by_headings(rows: Sequence[Row], context: ReadContext) -> str | None:
    """Those that are known, or that the user has chosen."""
    chosen = context.options.columns.keys()
    of_edges, of_sets = edge_header(rows, context), set_header(rows, context)
    if of_sets and is_incidence(incidence_grid(rows, ReadContext())):
        of_sets = None
    # "Node 1" and "Node 2" are no ends beside "Node 3".
    numbered = set(numbered_headings(of_sets.cells) if of_sets else ())
    others = [replace(row, cells=("", *(c for c in row.cells if c not in numbered))) for row in rows[:TOP]]
    has_third = bool(of_edges) and len(numbered) > 2 and edge_header(others, context) is None
    if (of_edges and not has_third and not _heads_a_matrix(of_edges, rows)) or chosen & {"from", "to"}:
        return "edges"
    if of_sets and (has_third or find_header(rows, ["elements"], context)):
        return "sets"
    if find_header(rows, PAIR, context) or "element" in chosen:
        return "pairs"
    if of_pairs := pair_header(rows, context):
        column = of_pairs.cells.index(membership_columns(of_pairs.cells)[1])
        return None if is_all_different([row.get(column) for row in rows]) else "pairs"
    return None


def _heads_a_matrix(header: Row, rows: Sequence[Row]) -> bool:
    """Nodes may be called "source" and "target", and "From" and "To" may stand above a matrix."""
    lines = [row for row in rows if row.line >= header.line]
    sides = ((top.cells[1:], [row.cells[0] for row in lines[k + 1 :]]) for k, top in enumerate(lines[:2]))
    return any(len(set(down)) > 2 and sorted(down) == sorted(across) for across, down in sides)
