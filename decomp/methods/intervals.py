"""The closed form for affine paths: one run of Dijkstra's algorithm in place of Algorithm 1.

It is the affine case of J. Matuschke, *Decomposition of probability marginals for security games in
max-flow/min-cut systems* (arXiv:2211.04922).
"""

from collections import defaultdict
from fractions import Fraction
from itertools import pairwise

from decomp.exact import ONE, ZERO, Vector
from decomp.methods.lemma1 import Piece
from decomp.systems.paths import AffinePaths


def interval_starts(system: AffinePaths, rho: Vector) -> dict[str, Fraction]:
    """For each element that can be reached, the distance under ρ + μ from the source to its nearer end."""
    length, scale = system.lengths(rho)
    distance = system.network.distances(length)
    starts: dict[str, int] = {}
    for tail, _, e in system.network.arcs:
        if e is not None and tail in distance:
            starts[e] = min(distance[tail], starts.get(e, distance[tail]))
    return {e: Fraction(start, scale) for e, start in starts.items()}


def interval_pieces(system: AffinePaths, rho: Vector) -> list[Piece]:
    """Draw τ from [0, 1), and take each element e with d_e ≤ τ < d_e + ρ_e. Lemma 1 has to follow."""
    changes: defaultdict[Fraction, set[str]] = defaultdict(set, {ZERO: set(), ONE: set()})
    for e, start in interval_starts(system, rho).items():
        if rho[e] and start < 1:
            changes[start].add(e)
            changes[min(ONE, start + rho[e])].add(e)
    found, chosen = [], frozenset[str]()
    for left, right in pairwise(sorted(changes)):
        chosen ^= changes[left]
        found.append(Piece(chosen, right - left))
    return found
