"""A set list: a table with an ``elements`` column, or lines such as ``P1: a b c >= 3/4``.

Marginals stand in a line ``rho: a=1/2 b=1/4``.
"""

import re
from collections.abc import Iterable, Iterator, Sequence

from decomp.core.errors import quoted
from decomp.core.limits import MAX_CELLS, MAX_RECORDS, at_most
from decomp.documents.records import Document
from decomp.formats.account import Excerpt
from decomp.formats.offers import NO_HEADER, Doubt, Offer
from decomp.formats.read_context import ReadContext
from decomp.formats.sets.set_document import ElementRecord, SetRecord, set_document
from decomp.formats.sets.set_names import split_names
from decomp.formats.sets.set_table import set_header, sets_in_table
from decomp.formats.text.delimiters import chosen_delimiter
from decomp.formats.text.evidence import stands_apart
from decomp.formats.text.headers import table_of
from decomp.formats.text.table import Row, content_lines, split_rows, without_quotes, without_remarks

_MARGINALS = re.compile(r'"?(?:rho|ρ)\s*:(.*)', re.IGNORECASE)
_MARKED = re.compile(r">=|≥|^\{|[:=]\s*\{")
_BRACED = re.compile(r"\{[^{}]*+\}")
_ONLY_BRACED = re.compile(rf"(?:\{{\s*+)?(?:{_BRACED.pattern}[\s,;.]*+)++\}}?[\s,;.]*+")
_NAMED = re.compile(r"([^:={]*+)(?::\s|:$|[:=]\s*+(?=\{))")


def has_marginals_line(lines: Sequence[str]) -> bool:
    return any(map(_MARGINALS.match, lines))


def has_set_marks(text: str) -> bool:
    """A line of marginals, braces or requirements, or named lines that are no list of settings."""
    lines = [line for _, line in content_lines(text)]
    if has_marginals_line(lines):
        return True
    marked = sum(bool(_MARKED.search(line)) for line in lines)
    named = sum(bool(_NAMED.match(line)) for line in lines)
    if not marked and 2 * named <= len(lines):
        return False
    records = _from_lines(text, ReadContext())
    sets = list(_within_limits(records) if 2 * max(marked, named) > len(lines) else records)
    names = [e for record in sets for e in dict.fromkeys(record.elements)]
    if any(re.search(r"[<>=\\]|\w\(|\w{3}[.!?]$", name) for name in names):
        return 2 * marked > len(lines)
    if marked or (len(sets) > 1 and all(record.name and record.elements[1:] for record in sets)):
        return True
    return len(set(names)) < len(names) or all(re.fullmatch(r"\w\d*", e) for e in names)


def listed_sets(text: str, context: ReadContext) -> list[list[str]]:
    """The elements of each line, if the text is read as a set list."""
    return [record.elements for record in _within_limits(_from_lines(text, ReadContext(context.options)))]


def read_set_list(text: str, context: ReadContext) -> Document:
    lines, marginals = text.split("\n"), dict[str, ElementRecord]()
    for number, line in content_lines(without_remarks(text, context)):
        if found := _MARGINALS.match(line):
            _add_marginals(marginals, f"line {number}", found[1], context)
            lines[number - 1] = ""
            context.account.use_lines([number])
    text = "\n".join(lines)
    rows = split_rows(text, context)
    header = set_header(rows, context)
    if header or _is_table(text, rows, context):
        sets = list(_within_limits(sets_in_table(table_of(rows, header, context), context)))
    else:
        context.account.excerpt = Excerpt()
        sets = _without_title(list(_within_limits(_from_lines(text, context))), marginals, context)
    if not sets:
        context.complain("file", "it lists no set")
    _check_names(sets, context)
    in_order = {e: ElementRecord(record.place) for record in sets for e in record.elements}
    return set_document(sets, in_order | marginals, context)


def _has_named_rows(rows: Sequence[Row]) -> bool:
    """The first cells look unlike the others, which recur: "North,a,b" above "South,b,c"."""
    first, others = [row.cells[0] for row in rows], [cell for row in rows for cell in row.cells[1:] if cell]
    return len(set(others)) < len(others) and stands_apart(first, others)


def _is_table(text: str, rows: Sequence[Row], context: ReadContext) -> bool:
    """For lines under no known header."""
    if _has_marks(text) or not rows:
        return False
    if context.options.header or context.options.columns.keys() & {"set", "elements"}:
        return True
    if not _has_named_rows(rows):
        return False
    offer = Offer("--column set=", "They are elements", {"columns": {"set": ""}})
    context.doubt("The first column is unlike the others, so it was read as the names of the sets.", offer)
    return True


def _has_marks(text: str) -> bool:
    return any(_MARKED.search(line) or _NAMED.match(line) for _, line in content_lines(text))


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
    title = int(first.place.removeprefix("line ")), " ".join(first.elements)
    context.account.skip(Doubt("The title was skipped", NO_HEADER), [title])
    return rest


def _from_lines(text: str, context: ReadContext) -> Iterator[SetRecord]:
    parts, chosen = [], context.options.delimiter
    for number, line in content_lines(without_remarks(text)):
        named = _NAMED.match(line) or re.match(r"([^:]*):\s", line)
        elements, *rest = re.split(">=|≥", line[named.end() if named else 0 :], maxsplit=1)
        name, pi, elements = named[1].strip() if named else "", "".join(rest).strip(" \t,;"), elements.strip()
        # Several sets may stand in one line, each in its braces. A name is then that of them all.
        sets = _BRACED.findall(elements) if _ONLY_BRACED.fullmatch(elements) else [elements]
        parts += [(number, name if len(sets) == 1 else "", inner, pi) for inner in sets]
    # One delimiter serves the whole list, so that names may contain the others.
    found = (mark for mark in "\t;," if any(mark in part[2] for part in parts))
    delimiter = chosen_delimiter(chosen) if chosen else next(found, None)
    for number, name, elements, pi in parts:
        inside = split_names(elements, delimiter)
        # A spreadsheet saves an empty row as delimiters.
        if inside or name or pi or elements.startswith(("{", "∅")):
            context.account.use_lines([number])
            yield SetRecord(f"line {number}", name, inside, {"pi": pi} if pi else {})


def _within_limits(records: Iterable[SetRecord]) -> Iterator[SetRecord]:
    """The first is not counted, as it may be a title."""
    memberships = 0
    for before, record in enumerate(records):
        memberships += len(record.elements) if before else 0
        at_most(before, "sets", MAX_RECORDS)
        at_most(memberships, "memberships", MAX_CELLS)
        yield record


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
