"""The closed form for affine paths: one run of Dijkstra's algorithm in place of Algorithm 1.

It is the affine case of J. Matuschke, *Decomposition of probability marginals for security games in
max-flow/min-cut systems* (arXiv:2211.04922).
"""

from typing import TYPE_CHECKING

import numpy as np

from decomp.core.exact import Vector
from decomp.core.intervals import Intervals
from decomp.core.scaled_vector import times
from decomp.families.paths.shortest_paths import Distances

if TYPE_CHECKING:
    from decomp.families.paths.system import AffinePaths


def distance_intervals(system: AffinePaths, rho: Vector) -> tuple[Intervals, Distances]:
    """An element's interval is ρ_e wide, and starts at the distance under ρ + μ to its nearer end."""
    vector, router = system.vector(rho), system.router
    search = system.search(vector)
    distances, usable = search.distances, search.tree.reached[router.tails]
    starts = np.full(len(vector) + 1, distances.tops.max(), distances.tops.dtype)
    np.minimum.at(starts, router.elements[usable], distances.tops[router.tails[usable]])
    reached = np.bincount(router.elements[usable], minlength=len(vector) + 1) > 0
    widths = times(vector.tops, distances.scale // vector.scale)
    return Intervals(system.ground, distances.scale, starts[:-1], widths, reached[:-1]), distances
