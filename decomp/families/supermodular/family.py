"""The kind ``supermodular``: all subsets of the keys of ``rho``, with π from ``terms`` and ``by_size``."""

from fractions import Fraction
from typing import TypedDict

from decomp.core.exact import Vector, as_fraction, parse_number
from decomp.core.listed import Listed
from decomp.core.system import System, braces
from decomp.documents.dials import Dial
from decomp.documents.draft import Draft, Form
from decomp.documents.family import Family, divided
from decomp.documents.fields import Fields
from decomp.documents.records import Document, Positions, SetEntry
from decomp.documents.schema import Name, Number
from decomp.families.supermodular.system import Terms

#: A π that may not be supermodular cannot be maximised by a cut. Up to this many elements it is listed.
MOST_ELEMENTS_LISTED = 12


class Term(TypedDict):
    elements: list[Name]
    weight: Number


class SupermodularDocument(Document, total=False):
    terms: list[Term]
    by_size: list[Number]


class Supermodular(Family[SupermodularDocument]):
    kind, schema, rank = "supermodular", SupermodularDocument, 6
    formula, pi_fields = "the value for the size of P, plus the terms inside it", ("terms", "by_size")
    form = Form(
        terms=True,
        hint="Every subset P is a member. Its π is the value for its size, plus the weights of the terms "
        "inside it.",
    )
    blank = (
        "Supermodular requirements",
        {"rho": dict.fromkeys("abc", "0"), "terms": [{"elements": [], "weight": "0"}]},
    )

    def system(self, fields: Fields, rho: Vector) -> System:
        terms = []
        for i, term in enumerate(self.document.get("terms", ())):
            fields.known(f"term {i + 1}", term["elements"], ("terms", i, "elements"))
            weight = fields.number(
                term["weight"], "weight", f"term {i + 1}", None, None, ("terms", i, "weight")
            )
            terms.append((frozenset(term["elements"]), weight))
        texts = enumerate(self.document.get("by_size", ()))
        by_size = [
            fields.number(text, "by_size", f"size {k}", None, None, ("by_size", k)) for k, text in texts
        ]
        if by_size and len(by_size) != len(rho) + 1:
            cause = f"it needs {len(rho) + 1} values, for sizes 0 to {len(rho)}, and has {len(by_size)}"
            fields.complain("by_size", cause, at=("by_size",))
        fields.stop_on_problems()
        system: System
        system = given = Terms(fields.elements, terms, by_size)
        if not given.evidently_supermodular:
            if len(rho) > MOST_ELEMENTS_LISTED:
                cause = "by_size must be convex, and no term of several elements negative"
                fields.complain("π", f"with more than {MOST_ELEMENTS_LISTED} elements, {cause}")
                fields.stop_on_problems()
            system = Listed(fields.elements, given.members())
        if (top := system.most_demanding) and top.pi > 1:
            fields.complain("π", f"{top} asks for {as_fraction(top.pi)}, and no probability is above 1")
        return system

    def rows(self) -> list[SetEntry]:
        return [SetEntry(elements=term["elements"]) for term in self.document.get("terms", ())]

    def requirement_dials(self) -> list[Dial]:
        terms = [
            Dial("weight", braces(term["elements"]), ("terms", i, "weight"), parse_number(term["weight"]))
            for i, term in enumerate(self.document.get("terms", ()))
        ]
        sizes = enumerate(self.document.get("by_size", ()))
        return terms + [Dial("weight", f"size {k}", ("by_size", k), parse_number(text)) for k, text in sizes]

    def other_records(self) -> dict[str, int]:
        found = {"term": self.document.get("terms"), "size": self.document.get("by_size")}
        return {noun: len(entries) for noun, entries in found.items() if entries}

    def with_penalty(self, beta: Fraction) -> Document:
        terms = [term | {"weight": divided(term["weight"], beta)} for term in self.document.get("terms", ())]
        by_size = [divided(text, beta) for text in self.document.get("by_size", ())]
        return self.document | {"terms": terms, "by_size": by_size}

    def to_draft(self, positions: Positions) -> Draft:
        """The editor's sets are the terms, and their π the weight."""
        terms = enumerate(self.document.get("terms", ()), 1)
        sets = [SetEntry(name=f"term {i}", elements=term["elements"], pi=term["weight"]) for i, term in terms]
        return super().to_draft(positions) | {"sets": sets, "bySize": self.document.get("by_size", [])}

    @classmethod
    def from_draft(cls, draft: Draft) -> SupermodularDocument:
        document = super().from_draft(draft | {"sets": None})
        document["terms"] = [Term(elements=s["elements"], weight=s["pi"] or "0") for s in draft["sets"] or ()]
        if any(draft["bySize"]):
            sizes = len(draft["elements"]) + 1
            document["by_size"] = [text or "0" for text in [*draft["bySize"], *[""] * sizes][:sizes]]
        return document
