"""What the rest of the program may ask about a kind of instance file."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, ClassVar, cast

from decomp.core.errors import InputError, Problem
from decomp.core.exact import Vector, as_fraction, is_number, parse_number
from decomp.core.instance import Instance, Origin
from decomp.core.limits import MAX_CELLS, at_most
from decomp.core.listed import all_members
from decomp.core.system import System
from decomp.documents.dials import Dial
from decomp.documents.draft import Draft, Form, common_document, common_draft, values_of
from decomp.documents.fields import Fields
from decomp.documents.records import (
    VERSION,
    Document,
    Edge,
    Positions,
    SetEntry,
    SetsDocument,
    changed,
    has_sets,
    named_sets,
    node_names,
    numbers_of,
    sets_of,
)
from decomp.documents.schema import Shape, shape_of

#: A family with more members than this is not written out as a list.
MOST_WRITTEN_OUT = 10_000


@dataclass(frozen=True)
class Diagram:
    """An instance as a graph, without positions. The edges are the elements, unless it ``is_order``."""

    nodes: Sequence[str]
    edges: Sequence[Edge]
    directed: bool = False
    #: True if the nodes are the elements, and each edge runs from a lower to an upper one.
    is_order: bool = False
    #: The node in each role, and what is written beside some nodes.
    roles: Mapping[str, str] = field(default_factory=dict)
    notes: Mapping[str, str] = field(default_factory=dict)
    #: Dashed lines that are no elements, with their labels as ids.
    rewards: Sequence[Edge] = ()


class Family[AnyDocument: Document](ABC):
    """One document, as its family reads it. Only ``kind``, ``schema`` and ``system`` have no default."""

    kind: ClassVar[str]
    #: The TypedDict of its file. A field called ``beta`` is the penalty that divides all requirements.
    schema: ClassVar[type]
    #: Its place in lists of the families.
    rank: ClassVar[int] = 100
    #: "edges" or "sets", if its file consists of those and so fits a table. Any other is listed for that.
    records: ClassVar[str | None] = None
    #: The keys of the nodes that it singles out, such as "source".
    roles: ClassVar[tuple[str, ...]] = ()
    #: False for a problem that has no marginals yet. ``system`` then says where it belongs.
    is_instance: ClassVar[bool] = True
    #: What to do about a file that waits for a choice.
    if_unfinished: ClassVar[str] = "It is not finished yet."
    #: How its fields give the requirements, such as "α(U)", before a penalty β divides them.
    formula: ClassVar[str] = ""
    #: The fields that the formula reads, if π is 0 without them.
    pi_fields: ClassVar[tuple[str, ...]] = ()
    #: The rule that solves it by hand with one run from ρ, where ``auto`` might not.
    exercise_rule: ClassVar[str | None] = None
    #: The editor's inputs, and the name and fields of its entry under "New". Without a form it is not edited.
    form: ClassVar[Form | None] = None
    blank: ClassVar[tuple[str, Mapping[str, object]] | None] = None

    def __init__(self, document: AnyDocument) -> None:
        self.document = document

    @abstractmethod
    def system(self, fields: Fields, rho: Vector) -> System:
        """Read the family's own fields. Whatever is wrong with them is told to ``fields``."""

    def instance(self) -> Instance:
        """Raises InputError with every problem found."""
        document: Document = self.document
        check_size(document)
        fields, priced = Fields(document, self.elements), document.get("cost", {})
        rho = fields.vector("rho")
        cost = {e: value for e, value in fields.vector("cost", most=None).items() if e in priced}
        system = self.system(fields, rho)
        fields.stop_on_problems()
        return Instance(system, rho, document.get("title", ""), cost, self.origin(system))

    def origin(self, system: System) -> Origin:
        """Where the π of its system comes from."""
        document: Document = self.document
        if has_sets(document):
            sets = document["sets"]
            missing = sum("pi" not in entry for entry in sets)
            if missing == len(sets):
                return Origin("π = min(1, ρ(P)), as none is given", is_given=False)
            return Origin(f"π as listed, and min(1, ρ(P)) for {missing:,} without one" if missing else "")
        is_given = not self.pi_fields or any(document.get(key) for key in self.pi_fields)
        rule = f"π = {self.formula}" if self.formula else ""
        beta = str(document.get("beta", "1")).strip()
        return Origin(f"{rule}, divided by β = {beta}" if rule and beta != "1" else rule, is_given)

    @classmethod
    def shape(cls) -> Shape:
        return shape_of(cls.schema)

    def completed(self) -> AnyDocument:
        """The document of a file, with what the file may leave out. By default ``rho`` names the elements."""
        if "rho" not in self.document:
            raise InputError(Problem("file", '"rho" is missing'))
        return self.document

    @property
    def elements(self) -> list[str]:
        return list(numbers_of(self.document, "rho"))

    @property
    def directed(self) -> bool:
        return bool(self.document.get("directed", False))

    @property
    def why_no_form(self) -> str:
        """A sentence, if the editor has no inputs for all that the document holds."""
        return "" if self.form else f"The editor has no form for the kind {self.kind}."

    def diagram(self) -> Diagram | None:
        """Without one it is drawn as a matrix of members and elements."""
        return None

    def rows(self) -> Sequence[SetEntry]:
        """The sets that stand for the file in a small matrix, even while it is unfinished."""
        return sets_of(self.document)

    def dials(self, instance: Instance) -> list[Dial]:
        """The numbers on which (⋆) depends: the marginals, and then whatever makes up π."""
        dials = [Dial("rho", e, ("rho", e), instance.rho[e]) for e in instance.elements]
        if not has_sets(self.document):
            return dials + self.requirement_dials()
        pi = {p.name: p.pi for p in instance.system.members()}
        entries = enumerate(named_sets(sets_of(self.document)))
        return dials + [
            Dial("pi", name, ("sets", i, "pi"), pi[name], "pi" not in entry) for i, (name, entry) in entries
        ]

    def requirement_dials(self) -> list[Dial]:
        """The numbers of its ``formula`` that the player lets one change."""
        return []

    def other_records(self) -> dict[str, int]:
        """How many it has of each sort beyond elements, nodes and sets, by the noun for one."""
        return {}

    def as_listed(self, notes: list[str]) -> SetsDocument:
        """The same instance, of the kind ``explicit``."""
        document, system = self.document, self.instance().system
        members = all_members(system, MOST_WRITTEN_OUT)
        if members is None:
            cause = (
                f"this format would list every {system.noun}, and there are more than {MOST_WRITTEN_OUT:,}"
            )
            raise InputError(Problem("format", cause))
        notes.append(f"This format has no place for the kind {self.kind}, so the {system.noun}s are listed.")
        sets = [SetEntry(elements=list(p.elements), pi=as_fraction(p.pi)) for p in members]
        kept = ["title", "description", "cost"]
        if has_sets(document):
            sets = [{"name": p.name, **entry} for p, entry in zip(members, sets, strict=True)]
            kept += ["order"] if system.has_order else []
        head = {"version": VERSION, "kind": "explicit"} | {k: document.get(k) for k in kept if k in document}
        rho = {e: numbers_of(document, "rho").get(e, "0") for e in system.elements}
        return cast(SetsDocument, head | {"rho": rho, "sets": sets})

    def with_penalty(self, beta: Fraction) -> Document:
        """Its rewards divided by β. With no β of its own, π is the reward, and a set without π is worth 1."""
        document: Document = self.document
        if not has_sets(document) and "beta" in self.shape().fields:
            return changed(document, beta=as_fraction(beta)) if beta != 1 or "beta" in document else document
        listed = document if has_sets(document) else self.as_listed([])
        return listed | {"sets": [s | {"pi": divided(s.get("pi", "1"), beta)} for s in listed["sets"]]}

    @classmethod
    def suggested_roles(cls, graph: Family[Any]) -> dict[str, str]:
        """Nodes that lie far apart in a graph of any kind, for this family's roles."""
        return {}

    def to_draft(self, positions: Positions) -> Draft:
        elements = [{"id": e, **values_of(self.document, e)} for e in self.elements]
        return common_draft(self.document) | {"elements": elements, "bySize": []}

    @classmethod
    def from_draft(cls, draft: Draft) -> AnyDocument:
        return cast(AnyDocument, common_document(draft, {item["id"]: item for item in draft["elements"]}))


def divided(text: str, beta: Fraction) -> str:
    """What is no number stays, for ``instance`` to name it."""
    return as_fraction(parse_number(text) / beta) if is_number(text) else text


def check_size(document: Document) -> None:
    for key, entries in document.items():
        if isinstance(entries, list | dict):
            at_most(len(entries), "entries", place=key)
            sizes = (len(entry.get("elements", ())) for entry in entries if isinstance(entry, dict))
            at_most(sum(sizes), "memberships", MAX_CELLS, key)
    at_most(len(node_names(document)), "nodes")
