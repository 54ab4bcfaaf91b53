"""The kind ``poset``: the maximal chains of an order on the keys of ``rho``, under affine requirements."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NotRequired, cast

from decomp.core.exact import ONE, Vector
from decomp.core.listed import Listed
from decomp.core.order import hasse_diagram
from decomp.core.system import System
from decomp.documents.dials import Dial, mu_dials
from decomp.documents.draft import (
    BY_ELEMENT,
    GRAPH_FORM,
    MOVING,
    MU,
    RHO,
    Draft,
    Form,
    common_document,
    graph_draft,
    node_numbers,
)
from decomp.documents.family import Diagram, Family
from decomp.documents.fields import Fields
from decomp.documents.records import DrawnDocument, Edge, Numbers, Positions, SetEntry
from decomp.documents.schema import Name, Number, Pair
from decomp.families.paths.network import Arc, Network
from decomp.families.paths.system import AffinePaths
from decomp.families.paths.table import in_order_of_travel, table_of_requirements


class Chains(AffinePaths):
    """They are the paths up the Hasse diagram, once each element is stretched into an arc."""

    noun = "chain"

    def __init__(
        self, elements: Iterable[str], order: Iterable[tuple[str, str]], mu: Vector, beta: Fraction = ONE
    ) -> None:
        elements = tuple(elements)
        covers = hasse_diagram(elements, order)
        arcs = [Arc((e, "in"), (e, "out"), e) for e in elements]
        arcs += [Arc((lower, "out"), (upper, "in"), None) for lower, upper in covers]
        lowers, uppers = {lower for lower, _ in covers}, {upper for _, upper in covers}
        arcs += [Arc("bottom", (e, "in"), None) for e in elements if e not in uppers]
        arcs += [Arc((e, "out"), "top", None) for e in elements if e not in lowers]
        super().__init__(elements, Network(arcs, "bottom", "top"), mu, beta)


class PosetDocument(DrawnDocument):
    order: list[Pair[Name]]
    mu: NotRequired[Numbers]
    beta: NotRequired[Number]
    sets: NotRequired[list[SetEntry]]


class Poset(Family[PosetDocument]):
    kind, schema, rank = "poset", PosetDocument, 3
    formula = "1 − μ(P)"
    form = GRAPH_FORM | Form(
        edgeValues=[],
        nodeValues=[RHO, MU],
        directable=False,
        tabs={"nodes": "Elements", "edges": "Order"},
        hint=f"Click empty space to add an element. Drag one onto another to put it below that one. {MOVING}",
    )
    blank = "Poset", {"order": list[list[str]](), "rho": Numbers()}

    def system(self, fields: Fields, rho: Vector) -> System:
        order, mu = fields.order(self.document["order"], rho, "an element"), fields.vector("mu")
        table = table_of_requirements(fields, rho, mu)
        fields.stop_on_problems()
        if table is not None:
            chains = in_order_of_travel(table, Chains(fields.elements, order, mu).network, fields, "chain")
            return Listed(fields.elements, chains, "chain")
        beta = fields.beta(Chains(fields.elements, order, mu).largest_requirement)
        return Chains(fields.elements, order, mu, beta)

    @property
    def why_no_form(self) -> str:
        return "The editor has no table of π for chains." if "sets" in self.document else ""

    def diagram(self) -> Diagram:
        return Diagram(
            self.elements, [Edge(f"{u}-{v}", u, v) for u, v in self.document["order"]], is_order=True
        )

    def requirement_dials(self) -> list[Dial]:
        return mu_dials(self.document, self.elements)

    def other_records(self) -> dict[str, int]:
        return {"relation": len(self.document["order"])}

    def to_draft(self, positions: Positions) -> Draft:
        edges = [{"id": e, "from": u, "to": v} for e, u, v in dict.fromkeys(self.diagram().edges)]
        return graph_draft(self.document, self.elements, positions, BY_ELEMENT, edges)

    @classmethod
    def from_draft(cls, draft: Draft) -> PosetDocument:
        order = [[edge["from"], edge["to"]] for edge in draft["edges"]]
        return cast(PosetDocument, common_document(draft, node_numbers(draft), order=order))
