"""The kind ``smuggling``: all subsets of a tree's edges, rewarded for the pairs of nodes that they join."""

from dataclasses import replace
from itertools import pairwise
from typing import TypedDict, cast

import networkx as nx

from decomp.core.errors import quoted
from decomp.core.exact import Vector, parse_number, total
from decomp.core.system import System
from decomp.documents.dials import Dial
from decomp.documents.draft import GRAPH_FORM, Draft, Form, Item
from decomp.documents.family import Diagram
from decomp.documents.fields import Fields
from decomp.documents.graph_family import GraphFamily
from decomp.documents.records import Edge, GraphDocument, Positions, node_names
from decomp.documents.schema import Name, Number
from decomp.families.supermodular.system import Terms

Reward = TypedDict("Reward", {"from": Name, "to": Name, "alpha": Number})


class SmugglingDocument(GraphDocument, total=False):
    rewards: list[Reward]
    beta: Number


class Smuggling(GraphFamily[SmugglingDocument]):
    kind, schema, rank = "smuggling", SmugglingDocument, 5
    formula, pi_fields = "the rewards that P joins", ("rewards",)
    form = GRAPH_FORM | Form(
        directable=False,
        beta=True,
        tabs=GRAPH_FORM["tabs"] | {"rewards": "Rewards"},
        hint="Click empty space to add a node. Drag a node onto another for an edge or, if the tree joins "
        "them already, for a reward.",
    )
    blank = "Tree with rewards", {"edges": [], "rewards": [], "beta": "10"}

    def system(self, fields: Fields, rho: Vector) -> System:
        tree, parts = nx.Graph(), nx.utils.UnionFind()
        tree.add_nodes_from(node_names(self.document))
        for i, (e, u, v) in enumerate(fields.edges()):
            if parts[u] == parts[v]:
                fields.complain(
                    f"edge {quoted(e)}", "it closes a cycle, and smuggling needs a tree", at=("edges", i)
                )
            parts.union(u, v)
            tree.add_edge(u, v, id=e)
        terms = []
        for i, reward in enumerate(self.document.get("rewards", ())):
            ends, place, at = (reward["from"], reward["to"]), f"reward {i + 1}", ("rewards", i)
            alpha = fields.number(reward["alpha"], "alpha", place, most=None, at=(*at, "alpha"))
            if unknown := [v for v in ends if v not in tree]:
                fields.complain(place, f"{quoted(unknown[0])} is not a node", at=at)
            elif ends[0] == ends[1] or parts[ends[0]] != parts[ends[1]]:
                fields.complain(place, f"no path joins {quoted(ends[0])} and {quoted(ends[1])}", at=at)
            else:
                terms.append(
                    (frozenset(tree[u][v]["id"] for u, v in pairwise(nx.shortest_path(tree, *ends))), alpha)
                )
        beta = fields.beta(total(alpha for _, alpha in terms))
        fields.stop_on_problems()
        return Terms(fields.elements, [(path, alpha / beta) for path, alpha in terms])

    def diagram(self) -> Diagram:
        rewards = [Edge(f"α {r['alpha']}", r["from"], r["to"]) for r in self.document.get("rewards", ())]
        return replace(super().diagram(), rewards=rewards)

    def requirement_dials(self) -> list[Dial]:
        return [
            Dial("alpha", f"{r['from']}–{r['to']}", ("rewards", i, "alpha"), parse_number(r["alpha"]))
            for i, r in enumerate(self.document.get("rewards", ()))
        ]

    def other_records(self) -> dict[str, int]:
        return {"reward": len(self.document["rewards"])} if "rewards" in self.document else {}

    def to_draft(self, positions: Positions) -> Draft:
        return super().to_draft(positions) | {"rewards": cast(list[Item], self.document.get("rewards", []))}

    @classmethod
    def from_draft(cls, draft: Draft) -> SmugglingDocument:
        rewards = [
            Reward({"from": r["from"], "to": r["to"], "alpha": r["alpha"] or "0"}) for r in draft["rewards"]
        ]
        return super().from_draft(draft) | {"rewards": rewards}
