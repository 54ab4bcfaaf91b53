"""Pictures that do not step: a set on the instance, and why a hypothesis fails."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from math import cos, sin, tau
from typing import NotRequired, TypedDict

from decomp.core.exact import as_fraction, as_short, is_number, parse_number
from decomp.core.finding import Finding
from decomp.core.ground_set import Ground
from decomp.core.result import Certificate
from decomp.core.system import Member, System, union
from decomp.documents.names import Names
from decomp.documents.records import Document, named_sets
from decomp.families import family_of
from decomp.views.picture import MATRIX, Picture, PictureEdge, PictureNode, picture
from decomp.views.player.script import MOST_ROWS
from decomp.views.player.words import Words

_LONGEST_TEXT = 7


class MatrixRow(TypedDict):
    name: str
    elements: list[int]
    mark: NotRequired[str]


def matrix_row(name: str, elements: Iterable[str], columns: Mapping[str, int]) -> MatrixRow:
    return {"name": name, "elements": [columns[e] for e in elements]}


class DrawnMember(TypedDict):
    """A member that is drawn as itself: a line beside the roads, a shaded side, or a row."""

    #: Its position among the rows, if it has one.
    id: int
    name: str
    elements: list[int]
    nodes: list[str]
    #: "tight", "hit", "missed", "dominating", "violated", "limit" or "plain".
    role: str
    #: In an exported frame, the note beside its name.
    words: NotRequired[Words]


@dataclass(frozen=True)
class Still:
    picture: Picture
    elements: list[str]
    #: The rows, if the picture is a matrix.
    members: list[MatrixRow]
    #: For each role, the positions of the elements that have it.
    marks: dict[str, list[int]]
    #: What is written under each element of a matrix.
    values: list[str] | None = None
    #: What the width of each element's line follows.
    weights: list[float] | None = None
    drawn: list[DrawnMember] = field(default_factory=list)
    #: In a frame of the player, the share of each weight that is left, and the share that Lemma 1 added.
    left: list[float] | None = None
    added_shares: list[float] | None = None


def set_still(
    drawing: Picture, system: System, members: Mapping[str, Member], **marks: Iterable[str]
) -> Still:
    index = system.index
    rows = [matrix_row(name, p.elements, index) for name, p in members.items()]
    return Still(
        drawing, list(index), rows, {role: [index[e] for e in marked] for role, marked in marks.items()}
    )


def with_member(still: Still, name: str, p: Member, role: str) -> Still:
    """The same picture with one more member drawn as itself. If it has a row already, it keeps that name."""
    index = {e: i for i, e in enumerate(still.elements)}
    elements, rows = [index[e] for e in p.elements], still.members
    same = (i for i, row in enumerate(rows) if set(row["elements"]) == set(elements))
    position = next(same, len(rows) + len(still.drawn))
    name = rows[position]["name"] if position < len(rows) else name
    member = DrawnMember(id=position, name=name, elements=elements, nodes=list(p.nodes), role=role)
    return replace(still, drawn=[*still.drawn, member])


def document_still(document: Document) -> Still:
    """A document that may be unfinished, with its marginals if it has any."""
    family, rho = family_of(document), document.get("rho", {})
    elements = family.elements
    index = {e: i for i, e in enumerate(elements)}
    rows = [
        matrix_row(name, entry["elements"], index) for name, entry in named_sets(family.rows()[:MOST_ROWS])
    ]
    values = [_short(rho.get(e, "")) for e in elements] if set(rho.values()) - {"0"} else None
    return Still(picture(document), elements, rows, {}, values)


def _short(text: str) -> str:
    """A number is rounded and not cut off, which would make another number of it."""
    if len(text) <= _LONGEST_TEXT:
        return text
    return as_short(parse_number(text), _LONGEST_TEXT) if is_number(text) else f"{text[: _LONGEST_TEXT - 1]}…"


def witness_members(finding: Finding) -> dict[str, Member]:
    """Each member once. One without a name of its own is called P, Q, R and so on."""
    names = Names()
    return {names.fresh(p.name or "PQRTUVWX"[i % 8]): p for i, p in enumerate(dict.fromkeys(finding.members))}


def witness_matrix(system: System, finding: Finding) -> Still:
    """Only the elements of the witness get a column."""
    members = witness_members(finding)
    shown = Ground(system.ordered({*finding.elements, *union(members.values())})).index
    rows = [matrix_row(name, p.elements, shown) for name, p in members.items()]
    return Still(MATRIX, list(shown), rows, {"violated": [shown[e] for e in finding.elements]})


def cycle_still(finding: Finding) -> Still:
    """An odd special cycle as a polygon, with elements as corners and members as sides."""
    size = len(finding.elements)
    corners: list[PictureNode] = [
        {"name": e, "note": "1/2", "x": sin(tau * i / size), "y": -cos(tau * i / size)}
        for i, e in enumerate(finding.elements)
    ]
    sides: list[PictureEdge] = [
        {"element": None, "name": name, "from": i, "to": (i + 1) % size}
        for i, name in enumerate(witness_members(finding))
    ]
    return Still(
        {"type": "graph", "directed": False, "regular": True, "nodes": corners, "edges": sides}, [], [], {}
    )


def certificate_still(system: System, proof: Certificate) -> Still:
    """The members and the elements that score, each with its weight."""
    price = dict(proof.elements)
    shown = Ground(system.ordered({*price, *union(p for p, _ in proof.sets)})).index
    scoring = enumerate(proof.sets, 1)
    rows = [matrix_row(f"{p.name or f'P{i}'}: +{as_fraction(y)}", p.elements, shown) for i, (p, y) in scoring]
    return Still(
        MATRIX, list(shown), rows, {}, [f"−{as_fraction(price[e])}" if e in price else "0" for e in shown]
    )
