"""Theorem 3.1: take each element with ρ̄ > 0 that no tight path reaches after another such element."""

from collections.abc import Iterable
from dataclasses import dataclass

from decomp.methods.residual import Residual
from decomp.methods.trace import Choice
from decomp.systems.network import Node
from decomp.systems.paths import AffinePaths


@dataclass(frozen=True)
class FirstOnTightPaths(Choice):
    #: Pairs of an element left out and an element with ρ̄ > 0 that comes before it on a tight path.
    left_out: tuple[tuple[str, str], ...]


def network_rule(state: Residual) -> FirstOnTightPaths:
    """An ASC if the system is an abstract network and π fulfils (C')."""
    system = state.system
    blocked = _by_distances(system, state) if isinstance(system, AffinePaths) else _by_listing(state)
    chosen = tuple(e for e in state.alive if e not in blocked)
    return FirstOnTightPaths(chosen, tuple((e, blocked[e]) for e in system.ordered(blocked)))


def _by_listing(state: Residual) -> dict[str, str]:
    blocked: dict[str, str] = {}
    for p in state.system.members():
        if state.slack(p) == 0:
            alive = [e for e in p.elements if state.rho[e] > 0]
            for e in alive[1:]:
                blocked.setdefault(e, alive[0])
    return blocked


def _by_distances(system: AffinePaths, state: Residual) -> dict[str, str]:
    """Sweep the tight subgraph from the heads of its arcs with ρ̄ > 0."""
    tight = system.tight_network(state.rho, state.spent)
    alive = [(arc, arc.element) for arc in tight.arcs if arc.element is not None and state.rho[arc.element]]
    behind: dict[Node, str] = {}
    for arc, e in alive:
        frontier: Iterable[Node] = [arc.head]
        while frontier := [node for node in dict.fromkeys(frontier) if node not in behind]:
            behind.update(dict.fromkeys(frontier, e))
            frontier = [onward.head for node in frontier for onward in tight.leaving[node]]
    return {e: behind[arc.tail] for arc, e in alive if arc.tail in behind}
