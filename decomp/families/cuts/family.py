"""The kind ``cuts``: the cuts that part a set U of nodes from the root, with π = α(U)/β."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from decomp.core.exact import Vector, parse_number, total
from decomp.core.system import System
from decomp.documents.dials import Dial
from decomp.documents.draft import GRAPH_FORM, MOVING, Draft, Form, node_numbers
from decomp.documents.family import Diagram, Family
from decomp.documents.fields import Fields
from decomp.documents.graph_family import GraphFamily
from decomp.documents.records import GraphDocument, Numbers, node_names
from decomp.documents.schema import Name, Number
from decomp.families.cuts.system import Cuts

_ALPHA = {"key": "alpha", "symbol": "α", "title": "The attacker's reward for cutting this node off the root"}


class CutsDocument(GraphDocument, total=False):
    root: Name
    alpha: Numbers
    beta: Number
    directed: bool


class RootedCuts(GraphFamily[CutsDocument]):
    kind, schema, rank, roles, attack = "cuts", CutsDocument, 4, ("root",), "cuts nodes off"
    if_unfinished, exercise_rule = "It names no root yet.", "search"
    formula, pi_fields = "α(U)", ("alpha",)
    form = GRAPH_FORM | Form(
        nodeValues=[_ALPHA],
        roles=[{"key": "root"}],
        beta=True,
        hint="Click empty space to add a node, and a node to give it α. Drag a node onto another to connect "
        f"them. {MOVING}",
    )
    blank = "Rooted graph with demands", {"edges": [], "beta": "10"}

    def system(self, fields: Fields, rho: Vector) -> System:
        edges, root = fields.edges(), fields.node("root")
        alpha = fields.vector("alpha", node_names(self.document), most=None)
        beta = fields.beta(total(value for v, value in alpha.items() if root and v != root))
        fields.stop_on_problems()
        return Cuts(edges, root, {v: value / beta for v, value in alpha.items()}, self.directed)

    def requirement_dials(self) -> list[Dial]:
        alpha = self.document.get("alpha", {})
        return [Dial("alpha", v, ("alpha", v), parse_number(text)) for v, text in alpha.items()]

    def diagram(self) -> Diagram:
        notes = {v: f"α {alpha}" for v, alpha in self.document.get("alpha", {}).items()}
        return replace(super().diagram(), notes=notes)

    @classmethod
    def on_graph(cls, graph: Family[Any], roles: Mapping[str, str]) -> CutsDocument:
        """A graph without demands gets α = 1 at each node, and the smallest β that deters."""
        document = super().on_graph(graph, roles)
        if "alpha" in document:
            return document
        others = [v for v in node_names(document) if v != roles["root"]]
        return document | {"alpha": dict.fromkeys(others, "1"), "beta": str(max(1, len(others)))}

    @classmethod
    def from_draft(cls, draft: Draft) -> CutsDocument:
        alpha = {v: node["alpha"] for v, node in node_numbers(draft).items() if node.get("alpha")}
        return super().from_draft(draft) | {"alpha": alpha}
