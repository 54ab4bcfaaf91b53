"""A table with a row for each element of each set. A row may also name only one of the two."""

import re
from collections.abc import Sequence

from decomp.core.errors import quoted
from decomp.documents.records import Document
from decomp.formats.extra_fields import with_settings
from decomp.formats.offers import Offer, question
from decomp.formats.read_context import ROLES, ReadContext, plain
from decomp.formats.sets.set_document import ElementRecord, SetRecord, set_document
from decomp.formats.spellings import essence, spellings
from decomp.formats.text.headers import Table, find_header, table_of
from decomp.formats.text.numbers import is_missing
from decomp.formats.text.table import Row, split_rows
from decomp.formats.text.totals import without_totals
from decomp.formats.text.vocabulary import TOP

PAIR = ("element", "set")


def pair_header(rows: Sequence[Row], context: ReadContext) -> Row | None:
    if header := find_header(rows, PAIR, context):
        return header
    first = next((row for row in rows[:TOP] if len(row.cells) > 1), None)
    is_header = first and context.options.header is not False and membership_columns(first.cells)
    return first if is_header else None


def membership_columns(headings: Sequence[str]) -> list[str]:
    """Headings such as "Node ID" and "Edge ID": one for the element and one for the set, or none."""
    nouns = [
        re.sub(r"s?( ?(id|uid|name|label|index|number|no\.?))?$", "", plain(h), count=1) for h in headings
    ]
    found = [[h for h, noun in zip(headings, nouns, strict=True) if noun in ROLES[role]] for role in PAIR]
    return [names[0] for names in found] if all(len(names) == 1 for names in found) else []


def pair_columns(table: Table, context: ReadContext) -> tuple[str, str]:
    """The headings of the elements and of the sets."""
    first, second, *_ = membership_columns(table.headings) or [*table.headings, "", ""]
    of_element = context.column("element", table.headings, first)
    of_set = context.column("set", table.headings, second if of_element == first else first)
    if of_element is None or of_set is None:
        context.stop_on_problems()
        offer = Offer("--column element=NAME --column set=NAME")
        raise question("a pair needs two columns; name them", offer)
    return of_element, of_set


def read_pairs(text: str, context: ReadContext) -> Document:
    rows = split_rows(text, context)
    table = table_of(rows, pair_header(rows, context), context)
    of_element, of_set = pair_columns(table, context)
    if not table.rows and not table.settings:
        context.complain("file", "it lists no pair")
    table = without_totals(table, (of_element, of_set), context, sparse=True)
    new_element = spellings(filter(None, table.cells(of_element)), "elements", context)
    new_set = spellings(filter(None, table.cells(of_set)), "sets", context)
    others = [heading for heading in table.headings if heading not in (of_element, of_set)]
    taken = {role: context.column(role, others) for role in ("rho", "cost", "pi")}
    sets: dict[str, SetRecord] = {}
    elements: dict[str, ElementRecord] = {}
    for place, cells in table.records(context):
        e, name = cells.get(of_element, ""), cells.get(of_set, "")
        e, name = new_element.get(e, e), new_set.get(name, name)
        if e and e not in elements:
            elements[e] = ElementRecord(place, _blank(taken, "rho", "cost"))
        if name and name not in sets:
            sets[name] = SetRecord(place, name, [], _blank(taken, "pi"))
        if e and name:
            sets[name].elements.append(e)
        for role, heading in taken.items():
            if not heading or is_missing(value := cells.get(heading, "")):
                continue
            owner, records = (name, sets) if role == "pi" else (e, elements)
            if not owner:
                context.complain(place, f"it has a value for {role}, but nothing that it belongs to")
                continue
            known = records[owner].columns[heading] = records[owner].columns[heading] or value
            if essence(known) != essence(value):
                context.complain(place, f"{role} of {quoted(owner)} is {value} here, and {known} above")
    document = set_document(list(sets.values()), elements, context, named_by_user=False)
    return with_settings(document, table.settings, context)


def _blank(taken: dict[str, str | None], *roles: str) -> dict[str, str]:
    return {heading: "" for role in roles if (heading := taken[role])}
