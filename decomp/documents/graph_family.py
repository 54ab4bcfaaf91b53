"""What the families share whose elements are the edges of a graph."""

from collections.abc import Mapping
from typing import Any, ClassVar, cast

from decomp.documents.draft import Draft, common_document, graph_draft, values_of
from decomp.documents.family import Diagram, Family
from decomp.documents.records import GraphDocument, Positions, edges_of, node_names

_OF_ANY_GRAPH = ("version", "title", "edges", "nodes", "positions", "cost")


class GraphFamily[AnyGraph: GraphDocument](Family[AnyGraph]):
    records = "edges"
    #: What the attacker does in the security game, if any graph can be turned into this family for that.
    attack: ClassVar[str] = ""

    def completed(self) -> AnyGraph:
        return self.document

    @property
    def elements(self) -> list[str]:
        return [edge["id"] for edge in self.document["edges"]]

    def diagram(self) -> Diagram:
        document = self.document
        roles = {role: str(document.get(role)) for role in self.roles if role in document}
        return Diagram(node_names(document), edges_of(document), self.directed, roles=roles)

    @classmethod
    def on_graph(cls, graph: Family[Any], roles: Mapping[str, str]) -> AnyGraph:
        """A graph of any kind as this family, with these nodes in its roles."""
        document = graph.document
        if graph.kind != cls.kind:
            document = {key: document[key] for key in _OF_ANY_GRAPH if key in document}
            document |= {"kind": cls.kind, "directed": graph.directed}
        return cast(AnyGraph, {**document, **roles})

    def to_draft(self, positions: Positions) -> Draft:
        document, diagram = self.document, self.diagram()
        edges = [{"id": e, "from": u, "to": v, **values_of(document, e)} for e, u, v in diagram.edges]
        roles = {role: diagram.roles.get(role) for role in self.roles}
        draft = graph_draft(document, diagram.nodes, positions, ["alpha"], edges)
        return draft | {"directed": self.directed, "roles": roles}

    @classmethod
    def from_draft(cls, draft: Draft) -> AnyGraph:
        graph: dict[str, object] = {role: node for role, node in draft["roles"].items() if node}
        if "directed" in cls.shape().fields:
            graph["directed"] = draft["directed"]
        graph["edges"] = [{key: edge[key] for key in ("id", "from", "to")} for edge in draft["edges"]]
        graph["nodes"] = [node["name"] for node in draft["nodes"]]
        return cast(AnyGraph, common_document(draft, {e["id"]: e for e in draft["edges"]}, **graph))
