"""The last step of every reader of set systems: from records to an ``explicit`` document."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from decomp.core.errors import quoted
from decomp.core.limits import MAX_CELLS, at_most
from decomp.documents.names import distinct_names
from decomp.documents.records import VERSION, SetEntry, SetsDocument, named_sets
from decomp.formats.read_context import ReadContext
from decomp.formats.spellings import spellings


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
    if named_by_user:
        sets, elements = _respelled(sets, elements, context)
    used = dict.fromkeys(e for record in sets for e in record.elements)
    at_most(len(used.keys() | elements.keys()), "elements")
    of_elements = dict.fromkeys(heading for record in elements.values() for heading in record.columns)
    of_sets = dict.fromkeys(heading for record in sets for heading in record.columns)
    rho, cost = (
        _by_element(role, elements, context.column(role, of_elements), context) for role in ("rho", "cost")
    )
    heading = context.column("pi", of_sets)
    requirements = context.numbers("pi", [(r.place, r.columns.get(heading or "", "")) for r in sets])
    context.stop_on_problems()
    context.note_unused(of_elements, "values of the elements")
    context.note_unused([h for h in of_sets if h not in of_elements], "values of the sets", "pi")
    names = iter(distinct_names([record.name for record in sets if record.name], "set names", context.notes))
    entries = []
    for record, pi in zip(sets, requirements, strict=True):
        entry = SetEntry(elements=list(dict.fromkeys(record.elements)))
        entry = {"name": next(names), **entry} if record.name else entry
        entries.append(entry | {"pi": pi} if pi else entry)
    marginals = dict.fromkeys([*elements, *used], "0") | rho
    document = SetsDocument(version=VERSION, kind="explicit", rho=marginals, sets=entries)
    without_marginal = [e for e in marginals if rho and e not in rho]
    context.note_names("These elements have no marginal and start at 0", without_marginal)
    context.note_names("These elements are in no set, and are kept", [e for e in elements if e not in used])
    _note_odd_sets([name for name, _ in named_sets(entries)], sets, context)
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


def _by_element(
    role: str, elements: Mapping[str, ElementRecord], heading: str | None, context: ReadContext
) -> dict[str, str]:
    texts = context.numbers(role, [(r.place, r.columns.get(heading or "", "")) for r in elements.values()])
    return {e: text for e, text in zip(elements, texts, strict=True) if text}
