"""The closed form for affine paths: one run of Dijkstra's algorithm in place of Algorithm 1.

It is the affine case of J. Matuschke, *Decomposition of probability marginals for security games in
max-flow/min-cut systems* (arXiv:2211.04922).
"""

from typing import TYPE_CHECKING

import numpy as np

from decomp.core.exact import ZERO, Vector
from decomp.core.intervals import Intervals
from decomp.core.scaled_vector import times

if TYPE_CHECKING:
    from decomp.families.paths.system import AffinePaths


def distance_intervals(system: AffinePaths, rho: Vector) -> Intervals:
    """An element's interval is ρ_e wide, and starts at the distance under ρ + μ to its nearer end.

    Under a β below 1 those distances pass 1. Each is then lowered by the distance under μ alone.
    """
    vector, router = system.vector(rho), system.router
    search = system.search(vector)
    far, scale, usable = search.distances.tops, search.scale, search.tree.reached[router.tails]
    if system.top > 1:
        unavoidable = system.search(dict.fromkeys(system.elements, ZERO)).distances
        far = far - times(unavoidable.tops, scale // unavoidable.scale)
    starts = np.full(len(vector) + 1, far.max(), far.dtype)
    np.minimum.at(starts, router.elements[usable], far[router.tails[usable]])
    reached = np.bincount(router.elements[usable], minlength=len(vector) + 1) > 0
    widths = times(vector.tops, scale // vector.scale)
    return Intervals(system.ground, scale, starts[:-1], widths, reached[:-1])
