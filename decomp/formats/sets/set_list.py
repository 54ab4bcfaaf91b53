"""A set list: a table with an ``elements`` column, or lines such as ``P1: a b c >= 3/4``.

Marginals stand in a line ``rho: a=1/2 b=1/4``.
"""

import re
from collections.abc import Iterator, Sequence

from decomp.core.errors import quoted
from decomp.documents.records import Document
from decomp.formats.offers import NO_HEADER
from decomp.formats.read_context import ReadContext
from decomp.formats.sets.set_document import ElementRecord, SetRecord, set_document
from decomp.formats.text.delimiters import chosen_delimiter
from decomp.formats.text.headers import Table, find_header, table_of
from decomp.formats.text.table import content_lines, split_rows, without_quotes, without_remarks
from decomp.formats.text.totals import without_totals

_MARGINALS = re.compile(r'"?(?:rho|ρ)\s*:(.*)', re.IGNORECASE)
_MARKED = re.compile(r">=|≥|^\{|[:=]\s*\{")
_BRACED = re.compile(r"\{[^{}]*+\}")
_ONLY_BRACED = re.compile(rf"(?:\{{\s*+)?(?:{_BRACED.pattern}[\s,;.]*+)++\}}?[\s,;.]*+")
_NAMED = re.compile(r"([^:={]*+)(?::\s|:$|[:=]\s*+(?=\{))")


def has_set_marks(text: str) -> bool:
    """A line of marginals, braces or requirements, or named lines that are no list of settings."""
    lines = [line for _, line in content_lines(text)]
    if any(map(_MARGINALS.match, lines)):
        return True
    marked = sum(bool(_MARKED.search(line)) for line in lines)
    named = sum(bool(_NAMED.match(line)) for line in lines)
    if not marked and 2 * named <= len(lines):
        return False
    sets = list(_from_lines(text, None))
    names = [e for record in sets for e in dict.fromkeys(record.elements)]
    if any(re.search(r"[<>=\\]|\w\(|\w{3}[.!?]$", name) for name in names):
        return 2 * marked > len(lines)
    if marked or (len(sets) > 1 and all(record.name and record.elements[1:] for record in sets)):
        return True
    return len(set(names)) < len(names) or all(re.fullmatch(r"\w\d*", e) for e in names)


def listed_sets(text: str, context: ReadContext) -> list[list[str]]:
    """The elements of each line, if the text is read as a set list."""
    return [record.elements for record in _from_lines(text, context.options.delimiter)]


def read_set_list(text: str, context: ReadContext) -> Document:
    lines, marginals = text.split("\n"), dict[str, ElementRecord]()
    for number, line in content_lines(without_remarks(text)):
        if found := _MARGINALS.match(line):
            _add_marginals(marginals, f"line {number}", found[1], context)
            lines[number - 1] = ""
    text = "\n".join(lines)
    rows = split_rows(text, context)
    header = find_header(rows, ["elements"], context)
    if header:
        sets = list(_from_table(table_of(rows, header, context), context))
    else:
        sets = _without_title(list(_from_lines(text, context.options.delimiter)), marginals, context)
    if not sets:
        context.complain("file", "it lists no set")
    _check_names(sets, context)
    in_order = dict.fromkeys((e for record in sets for e in record.elements), ElementRecord("file"))
    return set_document(sets, in_order | marginals, context)


def _from_table(table: Table, context: ReadContext) -> Iterator[SetRecord]:
    elements, name = context.column("elements", table.headings), context.column("set", table.headings)
    table = without_totals(table, [elements] if elements else [], context, sparse=True)
    # Spaces part the names in a cell without a delimiter, unless another cell shows that names hold spaces.
    delimited = [cell for cell in table.cells(elements) if _delimiter_in(cell)] if elements else []
    has_spaces = any(" " in e for cell in delimited for e in _split(cell))
    for place, cells in table.records(context):
        cell = cells.pop(elements or "", "")
        inside = _split(cell, _delimiter_in(cell) or (";" if has_spaces else None))
        yield SetRecord(place, cells.pop(name or "", ""), inside, cells)


def _without_title(
    sets: Sequence[SetRecord], marginals: dict[str, ElementRecord], context: ReadContext
) -> list[SetRecord]:
    """Above named sets, a first line without a name is a title if no other line has any of its words."""
    if len(sets) < 3 or sets[0].name or sets[0].columns or context.options.header is False:
        return list(sets)
    first, *rest = sets
    known = {*marginals, *(e for record in rest for e in record.elements)}
    is_title = all(record.name for record in rest) and known.isdisjoint(first.elements)
    if not is_title or all(len(word) < 4 for word in first.elements):
        return list(sets)
    context.doubt(f"The title {quoted(' '.join(first.elements))} was skipped.", NO_HEADER)
    return rest


def _from_lines(text: str, chosen: str | None) -> Iterator[SetRecord]:
    parts = []
    for number, line in content_lines(without_remarks(text)):
        named = _NAMED.match(line) or re.match(r"([^:]*):\s", line)
        elements, *rest = re.split(">=|≥", line[named.end() if named else 0 :], maxsplit=1)
        name, pi, elements = named[1].strip() if named else "", "".join(rest).strip(" \t,;"), elements.strip()
        # Several sets may stand in one line, each in its braces. A name is then that of them all.
        sets = _BRACED.findall(elements) if _ONLY_BRACED.fullmatch(elements) else [elements]
        parts += [(number, "" if sets[1:] else name, inner, pi) for inner in sets]
    # One delimiter serves the whole list, so that names may contain the others.
    found = (mark for mark in "\t;," if any(mark in part[2] for part in parts))
    delimiter = chosen_delimiter(chosen) if chosen else next(found, None)
    for number, name, elements, pi in parts:
        inside = _split(elements, delimiter)
        # A spreadsheet saves an empty row as delimiters.
        if inside or name or pi or elements.startswith(("{", "∅")):
            yield SetRecord(f"line {number}", name, inside, {"pi": pi} if pi else {})


def _split(text: str, delimiter: str | None = None) -> list[str]:
    """
    >>> _split("['a', 'b']"), _split("a + b"), _split("x_{1} x_{2}"), _split("∅")
    (['a', 'b'], ['a', 'b'], ['x_{1}', 'x_{2}'], [])
    """
    bracketed = re.fullmatch(r"\{(.*)\}|\[([^][]*)\]", text.strip(), re.DOTALL)
    inner = bracketed[0][1:-1] if bracketed else text
    cells = (cell for cell in inner.split(delimiter or _delimiter_in(inner)) if cell not in ("+", "∅"))
    return list(filter(None, map(without_quotes, cells)))


def _delimiter_in(text: str) -> str | None:
    return next((mark for mark in ";,|" if mark in text), None)


def _check_names(sets: Sequence[SetRecord], context: ReadContext) -> None:
    """Look for the signs that a line was cut into names at the wrong places."""
    names = {e: record.place for record in sets for e in record.elements}
    for e, place in names.items():
        if any(e.count(left) != e.count(right) for left, right in ("()", "[]", "{}")):
            advice = "write a set as {a, b}, and put semicolons between names that hold commas"
            context.complain(place, f"the name {quoted(e)} has a bracket without its partner; {advice}")
    in_company = {e for record in sets if record.elements[1:] for e in record.elements}
    joined = [e for e in names if e not in in_company and " " in e and names.keys() & e.split()]
    context.note_names("Each of these was read as one name, as spaces do not part the names here", joined)


def _add_marginals(marginals: dict[str, ElementRecord], place: str, text: str, context: ReadContext) -> None:
    pairs = re.split(r"[;\t]|,(?!\d)|,(?=[^\s,;=]*+=)|(?<=[\d%])\s+(?![\s=/%])", text.strip(' ",;\t'))
    for pair in filter(None, map(str.strip, pairs)):
        name, equals, value = map(without_quotes, pair.rpartition("="))
        if not equals or not name or not value:
            context.complain(place, f"{quoted(pair)} should read name=number")
        elif name in marginals:
            context.complain(place, f"{quoted(name)} has a marginal already")
        else:
            marginals[name] = ElementRecord(place, {"rho": value})
