"""Seeded documents of any size that are shaped like users' own, with marginals of 15 digits."""

from fractions import Fraction
from math import isqrt

import networkx as nx
import numpy as np

from tests.generate import new_document, two_way_grid


def digits(values, room=1e-12):
    """A hair above the values, so that rounding does not break (⋆)."""
    return {name: f"{min(1, value * (1 + room)):.15g}" for name, value in values.items()}


def roads(rng, arcs):
    """A two-way grid whose shortest path under ρ + μ has length 1."""
    document = two_way_grid(round((arcs / 4) ** 0.5 + 0.5))
    rho, mu = ({edge["id"]: rng.random() * most for edge in document["edges"]} for most in (1, 0.25))
    graph = nx.DiGraph(
        (e["from"], e["to"], {"weight": rho[e["id"]] + mu[e["id"]]}) for e in document["edges"]
    )
    length = nx.dijkstra_path_length(graph, document["source"], document["sink"])
    rho, mu = (digits({e: value / length for e, value in values.items()}) for values in (rho, mu))
    return document | {"rho": rho, "mu": mu}


def power_grid(rng, buses):
    """Three lines for two buses, all between neighbours. ρ is the mean load of eight spanning trees."""
    side, graph = isqrt(buses), nx.Graph()
    graph.add_edges_from((i, max(0, i - rng.choice([1, 2, side]))) for i in range(1, buses))
    while graph.size() < buses * 3 // 2:
        graph.add_edge(i := rng.randrange(buses - side - 1), i + rng.choice([1, side - 1, side, side + 1]))
    alpha = {v: rng.randint(0, 300) for v in range(1, buses)}
    beta, load = sum(alpha.values()), dict.fromkeys(map(frozenset, graph.edges), 0.0)
    for _ in range(8):
        before = nx.dijkstra_predecessor_and_distance(graph, 0, weight=lambda *_: rng.random())
        beyond = {0: 0} | alpha
        for v in reversed(list(before[1])[1:]):
            beyond[before[0][v][0]] += beyond[v]
            load[frozenset((v, before[0][v][0]))] += beyond[v] / beta / 8
    edges = [{"id": f"{u}-{v}", "from": str(u), "to": str(v)} for u, v in graph.edges]
    rho = digits({f"{u}-{v}": load[frozenset((u, v))] for u, v in graph.edges})
    demands = {str(v): str(value) for v, value in alpha.items()}
    return new_document("cuts", root="0", edges=edges, alpha=demands, beta=str(beta), rho=rho)


def smuggling(rng, size, spare=0):
    """Three rewards for each edge, each shared at random among the edges of its way.

    Each marginal is then raised by a random part of ``spare`` times itself. The costs differ.
    """
    tree = nx.Graph((v, rng.randrange(v), {"id": f"e{v}"}) for v in range(1, size + 1))
    pairs = [(*rng.sample(range(size + 1), 2), rng.randint(1, 100)) for _ in range(3 * size)]
    beta, rho = sum(alpha for *_, alpha in pairs), {f"e{v}": 0.0 for v in range(1, size + 1)}
    for u, v, alpha in pairs:
        parts = {
            tree.edges[step]["id"]: rng.random() for step in nx.utils.pairwise(nx.shortest_path(tree, u, v))
        }
        for e, part in parts.items():
            rho[e] += alpha / beta * part / sum(parts.values())
    return new_document(
        "smuggling",
        edges=[{"id": e, "from": str(u), "to": str(v)} for u, v, e in tree.edges(data="id")],
        rewards=[{"from": str(u), "to": str(v), "alpha": str(alpha)} for u, v, alpha in pairs],
        beta=str(beta),
        rho=digits({e: value * (1 + spare * rng.random()) for e, value in rho.items()}),
        cost={e: str(Fraction(rng.randint(100, 9999), 100)) for e in rho},
    )


def dense_matrix(rng, size):
    """Doubly stochastic as far as floats go, by scaling rows and columns in turn."""
    cells = np.array([[rng.random() for _ in range(size)] for _ in range(size)])
    for axis in (0, 1) * 50:
        cells /= cells.sum(axis, keepdims=True)
    lines = [[f"{i}.{j}" for j in range(size)] for i in range(size)]
    rho = digits({e: cells[i, j] for i, line in enumerate(lines) for j, e in enumerate(line)}, room=0)
    sets = [{"elements": list(line)} for line in (*lines, *zip(*lines, strict=True))]
    return new_document("explicit", rho=rho, sets=sets)


def cycle(rng, size):
    """Each two neighbours are a set."""
    sets = [{"elements": [f"e{i}", f"e{(i + 1) % size}"]} for i in range(size)]
    return new_document("explicit", rho=digits({f"e{i}": rng.random() for i in range(size)}), sets=sets)
