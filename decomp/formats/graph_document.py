"""The last step of every graph reader: from edge records to a ``paths`` document."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from decomp.errors import quoted
from decomp.exact import is_number
from decomp.formats.document import new_document
from decomp.formats.fields import fresh_name
from decomp.formats.shapes import Json

#: Under this key, which ``read`` takes out again, a reader hands on the other columns of numbers.
COLUMNS = "columns"
#: The headings under which files give a number for each edge, in lower case.
VALUE_HEADINGS = {
    "rho": ("rho", "ρ", "marginal"),
    "mu": ("mu", "μ", "µ"),
    "cost": ("cost",),
}


@dataclass
class EdgeRecord:
    tail: str
    head: str
    id: str = ""
    #: The text of the numbers, by the keys of VALUE_HEADINGS.
    values: dict[str, str] = field(default_factory=dict)
    #: The file's other columns, any of which the security game may take as its costs.
    columns: dict[str, str] = field(default_factory=dict)


def edge_name(tail: str, head: str) -> str:
    """
    >>> edge_name("s", "a"), edge_name("DE", "NL"), edge_name("1", "2")
    ('sa', 'DE-NL', '1-2')
    """
    return tail + head if len(tail + head) == 2 and (tail + head).isalpha() else f"{tail}-{head}"


def distinct_names(names: Sequence[str], what: str, notes: list[str]) -> list[str]:
    """Number the repeats, and say so."""
    if repeated := [name for name, times in Counter(names).items() if times > 1]:
        notes.append(f"Repeated {what} were numbered to keep them apart: {listed(repeated)}.")
    taken, seen, result = set(names), set(), []
    for name in names:
        result.append(fresh_name(name, taken) if name in seen else name)
        seen.add(name)
    return result


def listed(names: Iterable[str], most: int = 6) -> str:
    shown = [quoted(name) for name in names]
    return ", ".join(shown[:most]) + (f" and {len(shown) - most} more" if len(shown) > most else "")


def graph_document(records: Sequence[EdgeRecord], directed: bool, notes: list[str]) -> Json:
    """An edge without an id is named after its ends. Nodes called s and t become source and sink."""
    given = distinct_names([record.id for record in records if record.id], "edge ids", notes)
    taken, own = set(given), iter(given)
    ids = [next(own) if r.id else fresh_name(edge_name(r.tail, r.head), taken) for r in records]
    edges = [{"id": e, "from": r.tail, "to": r.head} for e, r in zip(ids, records, strict=True)]
    document = new_document("paths", directed=directed, edges=edges)
    ends = {name for record in records for name in (record.tail, record.head)}
    if {"s", "t"} <= ends:
        document |= {"source": "s", "sink": "t"}
    for key in VALUE_HEADINGS:
        if values := {e: r.values[key] for e, r in zip(ids, records, strict=True) if r.values.get(key)}:
            document[key] = values
    names = dict.fromkeys(name for record in records for name in record.columns)
    columns = {
        name: {e: r.columns.get(name, "") for e, r in zip(ids, records, strict=True)} for name in names
    }
    document[COLUMNS] = {
        name: cells for name, cells in columns.items() if all(map(is_number, cells.values()))
    }
    if loops := [e for e, r in zip(ids, records, strict=True) if r.tail == r.head]:
        notes.append(f"Loops are kept as elements, though no path uses them: {listed(loops)}.")
    return document
