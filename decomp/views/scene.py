"""One state of Algorithm 1 as the player shows it: what is tight, and which members get a row."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice

import networkx as nx

from decomp.methods.dominance import dominates, dominator
from decomp.methods.lemma1 import Piece, hit_probability
from decomp.methods.residual import Residual
from decomp.systems.base import Member
from decomp.systems.listed import Listed
from decomp.systems.network import Network
from decomp.systems.paths import AffinePaths
from decomp.views.script import Row

#: Where there are too many members to list, at most this many tight ones get a row.
MOST_TIGHT = 4


@dataclass(frozen=True)
class Scene:
    state: Residual
    rows: tuple[Row, ...]
    #: The tight members, or only some of them if ``more_tight``.
    tight: tuple[Member, ...]
    more_tight: bool
    #: The elements that lie in a tight member.
    tight_elements: frozenset[str]


def scene(
    state: Residual,
    drawn: Sequence[Piece],
    listed: Sequence[Member] | None,
    notable: Iterable[Member | None] = (),
) -> Scene:
    """``drawn`` is the lottery so far. With no list of members, the ``notable`` ones get a row too."""
    if listed is not None:
        tight = [p for p in listed if state.slack(p) == 0]
        rows = [_row(state, drawn, p, _best_dominator(state, p, listed)) for p in listed]
        return Scene(state, tuple(rows), tuple(tight), False, _union(tight))
    tight, elements = _some_tight(state)
    system = state.system
    closest = () if tight else (system.most_violated(state.rho),)
    shown = dict.fromkeys(p for p in (*tight[:MOST_TIGHT], *closest, *notable, system.most_demanding) if p)
    above = {p: dominator(system, p, state.rho) for p in shown}
    above |= {q: dominator(system, q, state.rho) for q in list(above.values()) if q and q not in above}
    rows = [_row(state, drawn, p, q) for p, q in above.items()]
    return Scene(state, tuple(rows), tuple(tight[:MOST_TIGHT]), len(tight) > MOST_TIGHT, elements)


def _row(state: Residual, drawn: Sequence[Piece], p: Member, above: Member | None) -> Row:
    over = state.largest_requirement <= 0
    return Row(p, state.pi(p), p.load(state.rho), hit_probability(drawn, p.elements), above, over)


def _best_dominator(state: Residual, p: Member, members: Sequence[Member]) -> Member | None:
    """The dominating member with the largest requirement. By Lemma 2, nothing dominates it in turn."""
    return max((q for q in members if dominates(q, p, state.rho)), key=lambda q: q.pi, default=None)


def _union(members: Iterable[Member]) -> frozenset[str]:
    return frozenset(e for p in members for e in p.elements)


def _some_tight(state: Residual) -> tuple[list[Member], frozenset[str]]:
    system = state.system
    if isinstance(system, AffinePaths):
        network = system.tight_network(state.rho, state.spent)
        tight = [system.along(route) for route in islice(network.routes(), MOST_TIGHT + 1)]
        return tight, _union(tight) if len(tight) <= MOST_TIGHT else _without_dead_ends(network)
    if isinstance(system, Listed):
        tight = [p for p in system.sets if state.slack(p) == 0]
        return tight, _union(tight)
    raise NotImplementedError(type(system).__name__)


def _without_dead_ends(tight: Network) -> frozenset[str]:
    """Drop the arcs of length zero that a walk can visit but no simple path: those off the main block."""
    graph = nx.Graph(tight.graph.edges)
    graph.add_edge(*tight.ends)
    block = next(nodes for nodes in nx.biconnected_components(graph) if set(tight.ends) <= nodes)
    return frozenset(a.element for a in tight.arcs if a.element is not None and {a.tail, a.head} <= block)
