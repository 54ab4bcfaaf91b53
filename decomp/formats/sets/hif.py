"""The Hypergraph Interchange Format. Its nodes are the elements, and its edges the sets."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, NotRequired, Required, TypedDict

from decomp.core.errors import JsonPath, quoted
from decomp.core.limits import at_most
from decomp.documents.json_text import Unquoted, entry_lines, naming_lines, parse_json
from decomp.documents.names import distinct_names
from decomp.documents.records import Document
from decomp.documents.schema import BareNumber, Id, conform
from decomp.formats.attributes import attributes_of
from decomp.formats.extra_fields import with_settings
from decomp.formats.own_columns import instance_fields, with_exact_values
from decomp.formats.read_context import ReadContext
from decomp.formats.sets.set_document import ElementRecord, SetRecord, set_document

#: The number 1 and the string "1" are different ids.
Key = tuple[bool, str]


class _Values(TypedDict, total=False):
    weight: BareNumber
    attrs: dict[str, object]


class _Node(_Values):
    node: Id


class _Edge(_Values):
    edge: Id


class _Incidence(_Edge, _Node):
    direction: NotRequired[Literal["head", "tail"]]


Hif = TypedDict(
    "Hif",
    {
        "incidences": Required[list[_Incidence]],
        "network-type": Literal["undirected", "directed", "asc"],
        "metadata": dict[str, object],
        "nodes": list[_Node],
        "edges": list[_Edge],
    },
    total=False,
)


def read_hif(text: str, context: ReadContext) -> Document:
    with naming_lines(text):
        refuse_long_hif(raw := parse_json(text))
        data = conform(raw, Hif, closed=True)
    lines, incidences = entry_lines(text), data["incidences"]
    listed_nodes = [(entry["node"], entry) for entry in data.get("nodes", ())]
    listed_edges = [(entry["edge"], entry) for entry in data.get("edges", ())]
    nodes = _entries("node", listed_nodes, [entry["node"] for entry in incidences], lines, context)
    edges = _entries("edge", listed_edges, [entry["edge"] for entry in incidences], lines, context)
    sets = {key: SetRecord(place, name, [], values) for key, (name, place, values) in edges.items()}
    for incidence in data["incidences"]:
        sets[_key(incidence["edge"])].elements.append(nodes[_key(incidence["node"])][0])
    context.notes += _left_out(data)
    context.account.meet(
        "attributes of the incidences", (name for i in incidences for name in _attributes(i))
    )
    elements = {name: ElementRecord(place, values) for name, place, values in nodes.values()}
    document = set_document(list(sets.values()), elements, context)
    return with_settings(document, instance_fields(attributes_of(data.get("metadata"))), context)


def refuse_long_hif(raw: Mapping[str, object]) -> None:
    """Before the entries are checked and their lines are found, which takes far longer."""
    for what, noun in (("node", "elements"), ("edge", "sets")):
        lists = (entries for key in ("incidences", f"{what}s") if isinstance(entries := raw.get(key), list))
        ids = (entry.get(what) for entries in lists for entry in entries if isinstance(entry, dict))
        at_most(len({name for name in ids if isinstance(name, str)}), noun)


def _attributes(entry: _Values) -> dict[str, str]:
    return attributes_of({"weight": entry.get("weight")}) | attributes_of(entry.get("attrs"))


def _key(value: str) -> Key:
    return isinstance(value, Unquoted), value


def _entries(
    what: str,
    entries: Sequence[tuple[str, _Values]],
    in_incidences: Iterable[str],
    lines: Mapping[JsonPath, int],
    context: ReadContext,
) -> dict[Key, tuple[str, str, dict[str, str]]]:
    """The name, the place and the values of each node or edge, be it listed or only in an incidence."""
    values: dict[Key, dict[str, str]] = {}
    twice, places = [], dict[Key, str]()
    for i, (name, entry) in enumerate(entries):
        place = places[_key(name)] = f"line {lines[f'{what}s', i]}, {what} {quoted(name)}"
        if _key(name) in values:
            twice.append(name)
        known = values.setdefault(_key(name), {})
        given = _attributes(entry)
        for heading, value in with_exact_values(given, place, context).items():
            if known.setdefault(heading, value) != value:
                context.complain(place, f"it has two values for {quoted(heading)}")
    context.note_names(f"These {what}s are listed more than once, and count once", twice)
    for name in in_incidences:
        values.setdefault(_key(name), {})
    names = distinct_names([str(name) for _, name in values], f"{what} ids", context.notes)
    return {
        key: (name, places.get(key, "file"), values[key]) for key, name in zip(values, names, strict=True)
    }


def _left_out(data: Hif) -> Iterable[str]:
    if any("direction" in incidence for incidence in data["incidences"]):
        yield "A set has no direction, so the head and the tail of each edge were joined."
    if data.get("network-type") == "asc":
        yield "Of the simplicial complex, only the listed faces are sets."
