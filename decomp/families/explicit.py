"""The kind ``explicit``: listed sets over the keys of ``rho``, with an ``order`` if they form a lattice."""

from typing import NotRequired

from decomp.core.errors import quoted
from decomp.core.exact import ZERO, Vector
from decomp.core.listed import Listed, rows_among
from decomp.core.system import Member, System
from decomp.documents.draft import Draft, Form
from decomp.documents.family import Family
from decomp.documents.fields import Fields
from decomp.documents.records import Positions, SetsDocument
from decomp.documents.schema import Name

KEPT = "kept"


class ExplicitDocument(SetsDocument):
    #: "kept" for an assignment, in whose every draw each set has ρ(P) elements, rounded down or up.
    loads: NotRequired[Name]


class Explicit(Family[ExplicitDocument]):
    kind, schema, rank, records, exercise_rule = "explicit", ExplicitDocument, 2, "sets", "search"
    form = Form(
        terms=False,
        hint="Click a cell to put an element into a set. Numbers may be 0.1, 1/3 or 25%. An empty π means "
        "min(1, ρ(P)).",
    )
    blank = "Set system", {"rho": dict.fromkeys("abc", "0"), "sets": [{"elements": []}, {"elements": []}]}

    def system(self, fields: Fields, rho: Vector) -> System:
        system = listed_in_order(fields.sets(rho), self.document.get("order"), fields)
        if (loads := self.document.get("loads")) is None:
            return system
        if loads != KEPT:
            fields.complain("loads", f"it should be {quoted(KEPT)}, or be left out", at=("loads",))
        elif system.rows is None:
            cause = "they can be kept only if the sets are rows and columns: two families of disjoint sets"
            fields.complain("loads", cause, at=("loads",))
        system.has_loads = True
        return system

    def completed(self) -> ExplicitDocument:
        if "rho" in self.document:
            return self.document
        return self.document | {"rho": {e: "0" for entry in self.document["sets"] for e in entry["elements"]}}

    def as_listed(self, notes: list[str]) -> SetsDocument:
        return self.document

    def to_draft(self, positions: Positions) -> Draft:
        draft = super().to_draft(positions)
        return draft | {"loads": KEPT} if "loads" in self.document else draft

    @classmethod
    def from_draft(cls, draft: Draft) -> ExplicitDocument:
        """An assignment is one for as long as its sets are rows and columns."""
        document = super().from_draft(draft)
        if "loads" not in draft:
            return document
        sets = [Member(tuple(entry["elements"]), ZERO) for entry in document["sets"]]
        return document | {"loads": KEPT} if rows_among(sets) is not None else document


def listed_in_order(
    sets: list[Member], order: list[list[str]] | None, fields: Fields, noun: str = "set"
) -> Listed:
    if not order:
        return Listed(fields.elements, sets, noun)
    position = {p.name: i for i, p in enumerate(sets)}
    pairs = fields.order(order, position, "a set")
    fields.stop_on_problems()
    return Listed(fields.elements, sets, noun, [(position[lower], position[upper]) for lower, upper in pairs])
