"""A table that gives each path of a network, or each chain of an order, a π of its own."""

from dataclasses import replace

from decomp.core.errors import quoted
from decomp.core.exact import Vector
from decomp.core.system import Member, braces
from decomp.documents.fields import Fields
from decomp.families.paths.network import Network, elements_of

_MEANINGS = {"path": "a simple path from source to sink", "chain": "a maximal chain"}


def table_of_requirements(fields: Fields, rho: Vector, mu: Vector) -> list[Member] | None:
    """None if π comes from μ."""
    document = fields.document
    if "sets" not in document:
        return None
    table = fields.sets(rho)
    if any(mu.values()) or "beta" in document:
        cause = 'π comes from "mu" and "beta" or from "sets", not from both'
        fields.complain("mu", cause, at=("mu" if "mu" in document else "beta",))
    return table


def in_order_of_travel(table: list[Member], network: Network, fields: Fields, noun: str) -> list[Member]:
    """Raises InputError unless the table has all of the network's paths, and nothing else."""
    paths = []
    for i, p in enumerate(table):
        if route := network.route_through(p.elements):
            paths.append(replace(p, elements=elements_of(route)))
        else:
            fields.complain(f"set {quoted(p.name)}", f"it is not {_MEANINGS[noun]}", "sets", at=("sets", i))
    listed = {p.elements for p in paths}
    missing = next((path for path in map(elements_of, network.routes()) if path not in listed), None)
    if missing:
        fields.complain("sets", f"every {noun} needs a π, and {braces(missing)} is not listed", "sets")
    fields.stop_on_problems()
    return paths
