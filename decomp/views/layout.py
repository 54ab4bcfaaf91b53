"""Positions for the nodes of a graph, with x to the right and y downwards."""

from collections.abc import Mapping, Sequence
from statistics import fmean

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from decomp.core.budget import budget_in_force
from decomp.documents.records import Positions

Points = NDArray[np.float64]

#: Up to this many nodes, the slower and better methods are used.
CAREFUL = 300
#: The drawing has about this much room, in its own units, for each node.
SPACING = 130.0
ASPECT = 1.35
_NODES_A_SECOND = 200


def arrange(
    nodes: Sequence[str],
    links: Sequence[tuple[str, str]],
    known: Mapping[str, Sequence[float]],
    ends: Sequence[str] = (),
) -> Positions:
    """Keep the shape of the known positions, add the missing ones, and move crowded nodes apart.

    With no known positions, the two ``ends`` come to lie left and right.
    """
    if not nodes:
        return {}
    graph = _simple_graph(nodes, links)
    budget_in_force().expect(len(nodes) / _NODES_A_SECOND)
    if sum(node in known for node in nodes) >= 2:
        points = _evened(_completed(graph, known))
    else:
        points = _turned(_free_layout(graph), [nodes.index(end) for end in ends if end in graph])
    points = _boxed(points)
    if len(nodes) <= CAREFUL:
        index = {node: i for i, node in enumerate(nodes)}
        points = _spread(points, np.array([(index[u], index[v]) for u, v in graph.edges], dtype=int))
    return {node: [round(float(x)), round(float(y))] for node, (x, y) in zip(nodes, points, strict=True)}


def completed(
    nodes: Sequence[str], links: Sequence[tuple[str, str]], known: Mapping[str, Sequence[float]]
) -> Positions:
    """The known positions as they are, and the missing ones."""
    return dict(zip(nodes, _completed(_simple_graph(nodes, links), known).tolist(), strict=True))


def _simple_graph(nodes: Sequence[str], links: Sequence[tuple[str, str]]) -> nx.Graph:
    graph = nx.Graph()
    graph.add_nodes_from(nodes)
    graph.add_edges_from((u, v) for u, v in links if u != v)
    return graph


def layered(nodes: Sequence[str], order: Sequence[tuple[str, str]]) -> Positions | None:
    """A Hasse diagram: each node above those that it is paired with. None if the order has a cycle."""
    graph = nx.DiGraph()
    graph.add_nodes_from(nodes)
    graph.add_edges_from((lower, upper) for lower, upper in order if lower != upper)
    if not nx.is_directed_acyclic_graph(graph):
        return None
    layers = list(nx.topological_generations(graph))
    widest = max(map(len, layers), default=1)
    across: dict[str, float] = {}
    for sweep in range(7):
        neighbours = graph.succ if sweep % 2 else graph.pred
        for layer in layers[::-1] if sweep % 2 else layers:
            layer.sort(key=lambda v: fmean([across[u] for u in neighbours[v]] or [across.get(v, 0)]))
            across |= {v: (i - (len(layer) - 1) / 2) * widest / len(layer) for i, v in enumerate(layer)}
    rise = SPACING * max(0.5, widest / max(len(layers), 1))
    return {
        v: [round(across[v] * SPACING * ASPECT), round(-level * rise)]
        for level, layer in enumerate(layers)
        for v in layer
    }


def is_crowded(positions: Mapping[str, Sequence[float]]) -> bool:
    """Would two nodes overlap if the whole drawing were fitted into the player?"""
    points = np.array(list(positions.values()), dtype=float)
    if not 2 <= len(points) <= CAREFUL:
        return False
    gaps = np.linalg.norm(points[:, None] - points, axis=2)[np.triu_indices(len(points), 1)]
    return bool(gaps.min() <= np.ptp(points, axis=0).max() * min(0.1, 0.4 / np.sqrt(len(points))))


def _free_layout(graph: nx.Graph) -> Points:
    if len(graph) > CAREFUL:
        return _by_pivots(graph)
    hops = dict(nx.all_pairs_shortest_path_length(graph))
    far = 1 + max(max(row.values()) for row in hops.values())
    found = nx.kamada_kawai_layout(graph, dist={u: {v: hops[u].get(v, far) for v in graph} for u in graph})
    return np.array([found[node] for node in graph], dtype=float)


def _by_pivots(graph: nx.Graph) -> Points:
    """Classical scaling of the distances to a few nodes, and then less stress on those and on the edges."""
    from scipy.sparse.csgraph import shortest_path

    generator, matrix = np.random.default_rng(0), nx.to_scipy_sparse_array(graph, format="coo")
    pivots = generator.choice(len(graph), 120, replace=False)
    hops = shortest_path(matrix.tocsr(), unweighted=True, indices=pivots).T
    hops[np.isinf(hops)] = hops[np.isfinite(hops)].max() + 1
    centred = hops**2 - (hops**2).mean(axis=0)
    axes, sizes, _ = np.linalg.svd(centred - centred.mean(axis=1, keepdims=True), full_matrices=False)
    points = axes[:, :2] * np.sqrt(sizes[:2]) + generator.normal(size=(len(graph), 2)) * 0.02
    points *= hops.mean() / np.linalg.norm(points[:, None] - points[pivots], axis=2).mean()
    one = np.r_[np.repeat(np.arange(len(graph)), len(pivots)), matrix.row]
    other = np.r_[np.tile(pivots, len(graph)), matrix.col]
    wanted = np.r_[hops.ravel(), np.ones(matrix.nnz)]
    weight = 1 / np.maximum(wanted, 1) ** 2
    for _ in range(30):
        away = points[one] - points[other]
        target = points[other] + away * (wanted / np.maximum(np.hypot(*away.T), 1e-9))[:, None]
        pulls = np.stack([np.bincount(one, weight * target[:, axis]) for axis in (0, 1)], axis=1)
        points = pulls / np.bincount(one, weight)[:, None]
    return np.asarray(points)


def _turned(points: Points, ends: Sequence[int]) -> Points:
    points = points - points.mean(axis=0)
    across = (
        points[ends[1]] - points[ends[0]] if len(ends) == 2 else np.linalg.eigh(points.T @ points)[1][:, -1]
    )
    angle = np.arctan2(across[1], across[0])
    return np.asarray(points @ np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]))


def _completed(graph: nx.Graph, known: Mapping[str, Sequence[float]]) -> Points:
    """A node without a position goes beside its neighbours, a little outwards."""
    placed = {node: np.array(known[node], dtype=float) for node in graph if node in known}
    given = np.array(list(placed.values()))
    centre, reach = given.mean(axis=0), np.ptp(given, axis=0).max() or 1.0
    jitter = np.random.default_rng(0)
    nearest_first = [node for layer in nx.bfs_layers(graph, list(placed)) for node in layer]
    for node in [*nearest_first, *graph]:
        if node not in placed:
            near = [placed[other] for other in graph[node] if other in placed]
            middle = np.mean(near, axis=0) if near else given.max(axis=0)
            placed[node] = middle + (middle - centre) * 0.2 + jitter.normal(size=2) * reach * 0.03
    return np.array([placed[node] for node in graph])


def _evened(points: Points) -> Points:
    """Half way from true coordinates to their ranks: left stays left, and dense regions get room."""
    unit = (points - points.min(axis=0)) / np.where(np.ptp(points, axis=0) > 0, np.ptp(points, axis=0), 1)
    ranks = (points[:, None] > points).sum(axis=1) / len(points)
    return np.asarray(0.45 * unit + 0.55 * ranks)


def _boxed(points: Points) -> Points:
    extent = np.ptp(points, axis=0)
    extent = np.maximum(extent, extent.max() / 2.5 or 1)
    side = SPACING * np.sqrt(len(points))
    return np.asarray((points - points.min(axis=0)) / extent * [side * ASPECT, side])


def _spread(points: Points, links: NDArray[np.int_]) -> Points:
    """Push nodes off each other, and off the edges that only pass by."""
    side = SPACING * np.sqrt(len(points))
    points = points + np.random.default_rng(0).normal(size=points.shape) * 0.01
    for _ in range(80):
        move = _push(points[:, None] - points, SPACING * 0.85).sum(axis=1)
        if 0 < len(links) <= 2 * CAREFUL:
            start, along = points[links[:, 0]], points[links[:, 1]] - points[links[:, 0]]
            offset = points[:, None] - start
            share = (offset * along).sum(axis=2) / np.maximum((along**2).sum(axis=1), 1e-9)
            beside = ((share > 0.05) & (share < 0.95))[..., None]
            push = beside * _push(offset - share[..., None] * along, SPACING * 0.4)
            move += push.sum(axis=1)
            for end, weight in ((0, 1 - share), (1, share)):
                np.add.at(move, links[:, end], -(push * weight[..., None]).sum(axis=0))
        points = np.clip(points + np.clip(0.25 * move, -15, 15), -20, [side * ASPECT + 20, side + 20])
    return points


def _push(away: Points, reach: float) -> Points:
    distance = np.linalg.norm(away, axis=2, keepdims=True)
    return np.asarray(away / np.maximum(distance, 1e-9) * np.maximum(reach - distance, 0))
