"""The kind ``paths``: the simple source-sink paths of a network, with μ or with a table of π."""

from dataclasses import replace

from decomp.errors import quoted
from decomp.exact import Vector
from decomp.formats.fields import BY_NAME, DRAWING, EDGES, ORDER, SETS, Fields
from decomp.formats.kinds.explicit import with_order
from decomp.formats.shapes import FLAG, NAME, Record
from decomp.systems.base import Member, System, braces
from decomp.systems.listed import Listed
from decomp.systems.network import Network, arcs_of, elements_of
from decomp.systems.paths import AffinePaths

SHAPE = Record(
    {"edges": EDGES},
    {"source": NAME, "sink": NAME, "directed": FLAG, "mu": BY_NAME, "sets": SETS, "order": ORDER, **DRAWING},
)


def build(fields: Fields, rho: Vector) -> System:
    edges, mu = fields.edges(), fields.vector("mu")
    source, sink = fields.node("source"), fields.node("sink")
    if source and source == sink:
        fields.complain("sink", f"{quoted(sink)} is the source as well", "sink")
    table = fields.sets(rho) if "sets" in fields.document else None
    if table is not None and any(mu.values()):
        fields.complain("mu", 'π comes from "mu" or from "sets", not from both')
    if table is None and fields.document.get("order"):
        fields.complain("order", 'it orders the paths in "sets", and there are none')
    fields.stop_on_problems()
    network = Network(arcs_of(edges, fields.document.get("directed", True)), source, sink)
    if table is None:
        return AffinePaths(fields.elements, network, mu)
    paths = _in_order_of_travel(table, network, fields)
    fields.stop_on_problems()
    return with_order(Listed(fields.elements, paths, noun="path"), fields)


def _in_order_of_travel(table: list[Member], network: Network, fields: Fields) -> list[Member]:
    paths = []
    for p in table:
        if route := network.route_through(p.elements):
            paths.append(replace(p, elements=elements_of(route)))
        else:
            fields.complain(f"set {quoted(p.name)}", "it is not a simple path from source to sink", "sets")
    listed = {p.elements for p in paths}
    missing = next((path for path in map(elements_of, network.routes()) if path not in listed), None)
    if missing:
        fields.complain("sets", f"every path needs a π, and {braces(missing)} is not listed", "sets")
    return paths
