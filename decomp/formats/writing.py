"""A document as a file that other programs open. Reading it back gives the same exact values."""

import io
import json
import math
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import is_number
from decomp.documents.draft import BY_ELEMENT, values_of
from decomp.documents.records import (
    Document,
    SetEntry,
    changed,
    edges_of,
    has_edges,
    named_sets,
    node_names,
    positions_of,
    sets_of,
    without,
)
from decomp.families import family_of
from decomp.formats.extra_fields import settings_of
from decomp.formats.instance_file import write_document
from decomp.formats.own_columns import EXACT, FIELD, LAYOUT, NUMBERS, PROSE, unlike_a_date, with_decimals
from decomp.formats.text.table import guarded, in_quotes
from decomp.formats.text.workbook import escaped
from decomp.formats.xml_ids import xml_ids

#: The texts of a row by heading, or of a node or an edge by attribute.
Values = dict[str, str]

_LONGEST_CELL = 32_000
_GRAPHML_TYPES = dict.fromkeys([*NUMBERS, "x", "y"], "double") | {"bipartite": "int", "position": "int"}


def write(document: Document, form: str, notes: list[str]) -> bytes:
    return WRITERS[form](document, notes)


def csv_bytes(rows: Iterable[Sequence[str]]) -> bytes:
    """With the byte-order mark by which Excel knows UTF-8. A cell with any delimiter in it is quoted."""

    def cell(text: str) -> str:
        return in_quotes(text) if re.search('[",;|\t\r\n]', text) else text

    return "".join(",".join(map(cell, row)) + "\r\n" for row in rows).encode("utf-8-sig")


def _numbers(name: str, texts: Values) -> Values:
    given = {key: text.strip() for key, text in texts.items() if text.strip()}
    for key, text in given.items():
        if not is_number(text):
            raise InputError(Problem(f"{key} of {quoted(name)}", f"{quoted(text)} is not a number"))
    return with_decimals(given)


def _of_element(document: Document, e: str) -> Values:
    return _numbers(e, values_of(document, e))


def _of_set(name: str, entry: SetEntry) -> Values:
    return _numbers(name, {"pi": entry.get("pi", "")})


def _fields(document: Document, carried: Collection[str]) -> Values:
    return settings_of(document, (*BY_ELEMENT, *carried)) | {"version": str(LAYOUT)}


def _typed(key: str, text: str) -> str | float:
    """A number for JSON or a cell, unless a float would make it 0 or infinite."""
    if key in NUMBERS and math.isfinite(number := float(text)) and (abs(number) > 1e-300 or text == "0"):
        return int(text) if text.isdecimal() else number
    return text


def _as_records(document: Document, notes: list[str]) -> Document:
    """Its edges or else its listed sets, with names and texts that a cell or a tag keeps."""
    document = document if has_edges(document) else family_of(document).as_listed(notes)
    set_names = (name for name, _ in named_sets(sets_of(document)))
    for name in (*family_of(document).elements, *node_names(document), *set_names):
        if name != " ".join(name.split()) or not name.isprintable():
            cause = "this format would not keep its spaces or control characters; rename it, or write JSON"
            raise InputError(Problem(f"name {quoted(name)}", cause))
    texts = {key: str(document.get(key)) for key in PROSE if key in document}
    printable = {key: "".join(c if c.isprintable() else " " for c in text) for key, text in texts.items()}
    return changed(document, **{key: " ".join(text.split()) for key, text in printable.items()})


def _hif(document: Document, notes: list[str]) -> bytes:
    def attributes(values: Values) -> dict[str, str | float]:
        return {key: _typed(key, text) for key, text in values.items()}

    document = family_of(document).as_listed(notes)
    sets = named_sets(sets_of(document))
    data = {
        "network-type": "undirected",
        "metadata": _fields(document, ["sets"]),
        "nodes": [{"node": e, "attrs": attributes(_of_element(document, e))} for e in document["rho"]],
        "edges": [{"edge": name, "attrs": attributes(_of_set(name, entry))} for name, entry in sets],
        "incidences": [{"edge": name, "node": e} for name, entry in sets for e in entry["elements"]],
    }
    return json.dumps(data, ensure_ascii=False, indent=1).encode()


def _graphml(document: Document, notes: list[str]) -> bytes:
    """A set system becomes its incidence graph, since networkx refuses hyperedges and others skip them."""
    document = _as_records(document, notes)
    root, keys = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns"), set()

    def add(parent: Element, tag: str, values: Values, **attributes: str) -> Element:
        item = SubElement(parent, tag, attributes)
        for name, text in values.items():
            keys.add((tag, name))
            SubElement(item, "data", key=f"{tag}-{name}").text = text
        return item

    def label(name: str, ids: Mapping[str, str]) -> Values:
        return {} if ids[name] == name else {"label": name}

    carried = ["edges", "nodes", "positions", "directed", *([] if has_edges(document) else ["sets"])]
    direction = "directed" if has_edges(document) and family_of(document).directed else "undirected"
    graph = add(root, "graph", _fields(document, carried), edgedefault=direction)
    nodes, elements = xml_ids(node_names(document)), xml_ids(family_of(document).elements)
    for v, node_id in nodes.items():
        point = dict(zip("xy", map(str, positions_of(document).get(v, ())), strict=False))
        add(graph, "node", label(v, nodes) | point, id=node_id)
    for e, tail, head in edges_of(document):
        values = label(e, elements) | _of_element(document, e)
        add(graph, "edge", values, id=elements[e], source=nodes[tail], target=nodes[head])
    if not has_edges(document):
        entries = dict(named_sets(sets_of(document)))
        sets = xml_ids(entries, taken=elements.values())
        for e, node_id in elements.items():
            add(graph, "node", {"label": e, "bipartite": "0"} | _of_element(document, e), id=node_id)
        for name, entry in entries.items():
            add(graph, "node", {"label": name, "bipartite": "1"} | _of_set(name, entry), id=sets[name])
        for name, entry in entries.items():
            for i, e in enumerate(entry["elements"], 1):
                add(graph, "edge", {"position": str(i)}, source=sets[name], target=elements[e])
    for tag, name in sorted(keys, reverse=True):
        declared = {"for": tag, "attr.name": name, "attr.type": _GRAPHML_TYPES.get(name, "string")}
        root.insert(0, Element("key", declared, id=f"{tag}-{name}"))
    indent(root)
    content: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return content + b"\n"


def _table(document: Document, notes: list[str]) -> tuple[list[str], list[Values]]:
    """The headings and rows of an edge list, or of element-set pairs."""
    document = _as_records(document, notes)
    if has_edges(document):
        kind = "Directed" if family_of(document).directed else "Undirected"
        headings = ["id", "from", "to", "type", "rho"]
        rows = [
            {"id": e, "from": tail, "to": head, "type": kind} | _of_element(document, e)
            for e, tail, head in edges_of(document)
        ]
        carried = ["edges", "positions", *(["directed"] if rows else [])]
        if set(node_names(document)) == set(node_names(without(document, "nodes"))):
            carried.append("nodes")
        if "positions" in document:
            notes.append("A table has no place for the positions of the nodes.")
    else:
        headings, carried = ["element", "set", "rho", "pi"], ["sets"]
        rows = [{"element": e} | _of_element(document, e) for e in document["rho"]]
        for name, entry in named_sets(sets_of(document)):
            of_set = {"set": name} | _of_set(name, entry)
            rows += ({"element": e} | of_set for e in entry["elements"] or [""])
    used = {heading for row in rows for heading in row}.difference(headings)
    headings += (heading for end in ("", EXACT) for key in NUMBERS if (heading := key + end) in used)
    rows = rows or [{}]
    for key, text in _fields(document, carried).items():
        if len(text) > _LONGEST_CELL:
            raise InputError(Problem(key, "it is too long for a cell of a table; write JSON or GraphML"))
        # A word or a number stands in every row, so that it survives when rows are deleted.
        is_short = key not in PROSE and not isinstance(document.get(key), list | dict)
        headings.append(FIELD + key)
        for row in rows if is_short else rows[:1]:
            row[FIELD + key] = text
    return headings, rows


def _csv(document: Document, notes: list[str]) -> bytes:
    def cell(heading: str, text: str) -> str:
        if heading in NUMBERS:
            return text
        return guarded(unlike_a_date(text) if heading.endswith(EXACT) else text)

    headings, rows = _table(document, notes)
    return csv_bytes([headings, *([cell(h, row.get(h, "")) for h in headings] for row in rows)])


def _xlsx(document: Document, notes: list[str]) -> bytes:
    """All cells but the decimals are text, so no name becomes a number or a formula, and no 1/3 a date."""
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    (headings, rows), book, content = _table(document, notes), Workbook(), io.BytesIO()
    sheet = book.worksheets[0]
    for column, heading in enumerate(headings, 1):
        sheet.cell(1, column, heading).font = Font(bold=True)
        texts = {line: row[heading] for line, row in enumerate(rows, 2) if row.get(heading)}
        longest = max(map(len, [heading, *texts.values()]))
        sheet.column_dimensions[get_column_letter(column)].width = min(longest, 30) + 3
        for line, text in texts.items():
            # Reading would take a leading apostrophe for a guard, and # for a comment.
            value = _typed(heading, escaped(guarded(text) if text[0] in "'#" else text))
            cell = sheet.cell(line, column, value)
            if isinstance(value, str):
                cell.data_type, cell.number_format = "s", "@"
    sheet.freeze_panes = "A2"
    book.save(content)
    return content.getvalue()


WRITERS: dict[str, Callable[[Document, list[str]], bytes]] = {
    "json": lambda document, _: write_document(document).encode(),
    "graphml": _graphml,
    "hif": _hif,
    "csv": _csv,
    "xlsx": _xlsx,
}
