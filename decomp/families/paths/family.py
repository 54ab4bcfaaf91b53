"""The kind ``paths``: the simple source-sink paths of a network, with μ or with a table of π."""

from dataclasses import replace
from typing import Any

import networkx as nx

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import Vector
from decomp.core.instance import Origin
from decomp.core.system import System
from decomp.documents.dials import Dial, mu_dials
from decomp.documents.draft import GRAPH_FORM, MU, RHO, Draft, Form, node_numbers
from decomp.documents.family import Family
from decomp.documents.fields import Fields
from decomp.documents.graph_family import GraphFamily
from decomp.documents.records import (
    EdgeEntry,
    GraphDocument,
    Numbers,
    Positions,
    SetEntry,
    edges_of,
    node_names,
)
from decomp.documents.schema import Name, Number, Pair
from decomp.families.explicit import listed_in_order
from decomp.families.paths.network import Network, arcs_of
from decomp.families.paths.system import AffinePaths
from decomp.families.paths.table import in_order_of_travel, table_of_requirements


class PathsDocument(GraphDocument, total=False):
    source: Name
    sink: Name
    directed: bool
    mu: Numbers
    sets: list[SetEntry]
    order: list[Pair[Name]]
    beta: Number
    no_through: list[Name]


class Paths(GraphFamily[PathsDocument]):
    kind, schema, rank, roles, attack = "paths", PathsDocument, 1, ("source", "sink"), "travels a route"
    if_unfinished = "Name its ends with --source and --sink."
    formula = "1 − μ(P)"
    form = GRAPH_FORM | Form(
        edgeValues=[RHO, MU],
        roles=[{"key": "source"}, {"key": "sink"}],
        tabs=GRAPH_FORM["tabs"] | {"sets": "Requirements"},
    )
    blank = "Network with source and sink", {"edges": list[EdgeEntry]()}

    def system(self, fields: Fields, rho: Vector) -> System:
        document, edges, mu = self.document, fields.edges(), fields.vector("mu")
        source, sink = fields.node("source"), fields.node("sink")
        if source and source == sink:
            fields.complain("sink", f"{quoted(sink)} is the source as well", "sink")
        table = table_of_requirements(fields, rho, mu)
        if table is None and document.get("order"):
            fields.complain("order", 'it orders the paths in "sets", and there are none', at=("order",))
        fields.stop_on_problems()
        closed = set(document.get("no_through", ())) - {source}
        network = Network(
            (arc for arc in arcs_of(edges, self.directed) if arc.tail not in closed), source, sink
        )
        if table is None:
            undivided = AffinePaths(fields.elements, network, mu)
            beta = fields.beta(undivided.largest_requirement)
            return undivided if beta == 1 else AffinePaths(fields.elements, network, mu, beta)
        paths = in_order_of_travel(table, network, fields, "path")
        return listed_in_order(paths, document.get("order"), fields, "path")

    def origin(self, system: System) -> Origin:
        found = super().origin(system)
        if system.most_demanding is None:
            return replace(found, why_no_members=self._why_no_path())
        if "sets" not in self.document and not self.document.get("mu"):
            return replace(found, rule=f"{found.rule}, with μ = 0 as none is given", is_uniform=True)
        return found

    def _why_no_path(self) -> str:
        source, sink = self.document["source"], self.document["sink"]
        cause = f"The network has no path from {quoted(source)} to {quoted(sink)}"
        arcs = nx.DiGraph((tail, head) for _, tail, head in edges_of(self.document))
        arcs.add_nodes_from([source, sink])
        either_way = arcs.to_undirected(as_view=True)
        if not nx.has_path(either_way, source, sink):
            return f"{cause}: they lie in separate parts of it."
        if nx.has_path(arcs if self.directed else either_way, source, sink):
            return f"{cause} that avoids the nodes closed to through traffic."
        if nx.has_path(arcs, sink, source):
            return f"{cause}, though it has one the other way."
        return f"{cause}, though it would have one if its edges were undirected."

    @property
    def directed(self) -> bool:
        return self.document.get("directed", True)

    @classmethod
    def suggested_roles(cls, graph: Family[Any]) -> dict[str, str]:
        """The pair that is the most hops apart, keeping an end that is already marked."""
        document, network = graph.document, nx.DiGraph() if graph.directed else nx.Graph()
        network.add_nodes_from(node_names(document))
        network.add_edges_from((tail, head) for _, tail, head in edges_of(document))
        zones = set(document.get("no_through", ()))

        def hops_from(source: str) -> dict[str, int]:
            def length(tail: str, _head: str, _data: object) -> int | None:
                return None if tail in zones and tail != source else 1

            return dict(nx.single_source_dijkstra_path_length(network, source, weight=length))

        pairs = (
            (hops, source, sink)
            for source in ([document["source"]] if "source" in document else list(network)[:200])
            for sink, hops in hops_from(source).items()
            if hops and sink == document.get("sink", sink)
        )
        best = max(pairs, key=lambda pair: pair[0], default=None)
        if best is None:
            raise InputError(Problem("", "There is no path yet from a source to a sink."))
        return {"source": best[1], "sink": best[2]}

    def requirement_dials(self) -> list[Dial]:
        return mu_dials(self.document, self.elements)

    def to_draft(self, positions: Positions) -> Draft:
        return super().to_draft(positions) | {"zones": self.document.get("no_through", [])}

    @classmethod
    def from_draft(cls, draft: Draft) -> PathsDocument:
        document, nodes = super().from_draft(draft), node_numbers(draft)
        zones = [v for v in draft["zones"] if v in nodes]
        return document | {"no_through": zones} if zones else document
