"""The last step of every reader of set systems: from records to an ``explicit`` document."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from decomp.core.errors import quoted
from decomp.core.limits import MAX_CELLS, at_most
from decomp.core.system import few
from decomp.documents.names import distinct_names
from decomp.documents.records import VERSION, SetEntry, SetsDocument, named_sets
from decomp.formats.account import EXCERPT_ROWS, OF_ELEMENTS, OF_SETS, Excerpt, Holes
from decomp.formats.read_context import MOST_SPARE, ReadContext
from decomp.formats.spellings import composed, spellings


@dataclass(frozen=True)
class SetRecord:
    place: str
    name: str
    elements: list[str] = field(default_factory=list)
    columns: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class ElementRecord:
    place: str
    columns: dict[str, str] = field(default_factory=dict)


def set_document(
    sets: Sequence[SetRecord],
    elements: Mapping[str, ElementRecord],
    context: ReadContext,
    *,
    named_by_user: bool = True,
) -> SetsDocument:
    """An element of a set needs no record of its own. A user's names may be spelt in several ways."""
    at_most(len(sets), "sets")
    at_most(sum(len(record.elements) for record in sets), "memberships", MAX_CELLS)
    if not context.options.merge_names:
        names = {*elements, *(e for record in sets for e in record.elements)}
        at_most(len(set(map(composed, names))), "elements")
    if named_by_user:
        sets, elements = _respelled(sets, elements, context)
    used = {e: record.place for record in sets for e in record.elements}
    at_most(len(used.keys() | elements.keys()), "elements")
    of_elements = dict.fromkeys(heading for record in elements.values() for heading in record.columns)
    of_sets = dict.fromkeys(heading for record in sets for heading in record.columns)
    account, named = context.account, _named(sets, context)
    for sort, headings in ((OF_ELEMENTS, of_elements), (OF_SETS, of_sets)):
        account.meet(account.sort_of(sort), headings)
    account.excerpt = account.excerpt if account.excerpt.rows else _excerpt(named, list(of_sets))
    everyone = {e: ElementRecord(used[e]) for e in used if e not in elements} | dict(elements)
    rho, cost = (_values(role, "elements", everyone, of_elements, context) for role in ("rho", "cost"))
    requirements = _values("pi", "sets", named, of_sets, context)
    context.stop_on_problems()
    for heading in list(of_elements)[:MOST_SPARE]:
        context.keep_spare(heading, "elements", _cells(everyone, heading))
    entries = []
    for name, record in named.items():
        entry = SetEntry(elements=list(dict.fromkeys(record.elements)))
        entry = {"name": name, **entry} if record.name else entry
        entries.append(entry | {"pi": requirements[name]} if name in requirements else entry)
    marginals = dict.fromkeys([*elements, *used], "0") | rho
    document = SetsDocument(version=VERSION, kind="explicit", rho=marginals, sets=entries)
    context.note_names("These elements are in no set, and are kept", [e for e in elements if e not in used])
    _note_odd_sets(list(named), sets, context)
    return document | {"cost": cost} if cost else document


def _note_odd_sets(names: Sequence[str], sets: Sequence[SetRecord], context: ReadContext) -> None:
    named = [(name, record.elements) for name, record in zip(names, sets, strict=True)]
    first = {frozenset(inside): name for name, inside in reversed(named)}
    again = [name for name, inside in named if first[frozenset(inside)] != name]
    context.note_names("These sets repeat earlier ones, and are kept", again)
    context.note_names("These sets are empty, and are kept", [name for name, inside in named if not inside])
    twice = [name for name, inside in named if len(set(inside)) < len(inside)]
    context.note_names("These sets list an element twice, which counts once", twice)


def _respelled(
    sets: Sequence[SetRecord], elements: Mapping[str, ElementRecord], context: ReadContext
) -> tuple[Sequence[SetRecord], Mapping[str, ElementRecord]]:
    new = spellings([*elements, *(e for record in sets for e in record.elements)], "elements", context)
    if not new:
        return sets, elements
    joined: dict[str, ElementRecord] = {}
    for e, record in elements.items():
        values = joined.setdefault(new.get(e, e), ElementRecord(record.place)).columns
        for heading, text in record.columns.items():
            values[heading] = values.get(heading) or text
            if text and values[heading] != text:
                cause = f"{heading} of {quoted(e)} is {text}, and {values[heading]} under its other spelling"
                context.complain(record.place, cause)
    return [replace(record, elements=[new.get(e, e) for e in record.elements]) for record in sets], joined


def _named(sets: Sequence[SetRecord], context: ReadContext) -> dict[str, SetRecord]:
    """By the names that they have, or will get."""
    own = iter(distinct_names([record.name for record in sets if record.name], "set names", context.notes))
    entries = [
        SetEntry(name=next(own), elements=[]) if record.name else SetEntry(elements=[]) for record in sets
    ]
    named = {name: record for (name, _), record in zip(named_sets(entries), sets, strict=True)}
    if any(record.name for record in sets):
        nameless = [(name, record.place) for name, record in named.items() if not record.name]
        context.account.holes["set"] = Holes("sets", nameless)
    return named


def _excerpt(sets: Mapping[str, SetRecord], headings: Sequence[str]) -> Excerpt:
    rows = [
        (record.place, [f"{name} = {few(record.elements)}", *(record.columns.get(h, "") for h in headings)])
        for name, record in islice(sets.items(), EXCERPT_ROWS)
    ]
    return Excerpt(["", *headings], rows)


def _cells(records: Mapping[str, SetRecord | ElementRecord], heading: str) -> dict[str, tuple[str, str]]:
    return {name: (record.place, record.columns.get(heading, "")) for name, record in records.items()}


def _values(
    role: str,
    noun: str,
    records: Mapping[str, SetRecord | ElementRecord],
    headings: Iterable[str],
    context: ReadContext,
) -> dict[str, str]:
    heading = context.column(role, headings, sort=OF_SETS if noun == "sets" else OF_ELEMENTS)
    return context.values(role, noun, _cells(records, heading)) if heading else {}
