"""The source-sink paths of a network under affine requirements, never listed."""

from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction

from decomp.exact import ONE, ZERO, Vector, common_denominator, scaled, total
from decomp.systems.base import Member, System
from decomp.systems.network import Arc, Lengths, Network, elements_of


class AffinePaths(System):
    """π_P = top − μ(P). So π_P − ρ(P) is largest on a shortest path under the lengths ρ + μ.

    ``top`` is 1, unless a penalty β has divided it and μ.
    """

    noun = "path"

    def __init__(self, elements: Iterable[str], network: Network, mu: Vector, beta: Fraction = ONE) -> None:
        self.elements = tuple(elements)
        self.network = network
        self.top, self.mu = 1 / beta, {e: mu.get(e, ZERO) / beta for e in self.elements}

    def members(self) -> Iterator[Member]:
        return map(self.along, self.network.routes())

    def most_violated(self, rho: Vector) -> Member | None:
        route = self.network.shortest_route(self.lengths(rho)[0])
        return self.along(route) if route else None

    def member(self, elements: Collection[str]) -> Member | None:
        route = self.network.route_through(elements)
        return self.along(route) if route else None

    def along(self, route: Iterable[Arc]) -> Member:
        elements = elements_of(route)
        return Member(elements, self.top - total(self.mu[e] for e in elements))

    def lengths(self, rho: Vector) -> tuple[Lengths, int]:
        """ρ + μ as integers, and the scale by which they were multiplied."""
        scale = common_denominator(rho.values(), self.mu.values())
        length: dict[str | None, int] = {None: 0}
        for e, mu in self.mu.items():
            length[e] = scaled(rho[e], scale) + scaled(mu, scale)
        return length, scale

    def tight_network(self, rho: Vector, spent: Fraction) -> Network:
        """The arcs of all walks of length top − ``spent``, given that no walk is shorter.

        Its simple paths are exactly the tight members for ρ and π − ``spent``. A cycle in it has length
        zero, so every arc with ρ > 0 lies on such a path. Two runs of Dijkstra's algorithm.
        """
        length, scale = self.lengths(rho)
        before = self.network.distances(length)
        shortest = before.get(self.network.sink)
        if shortest is None or Fraction(shortest, scale) != self.top - spent:
            return Network((), *self.network.ends)
        after = self.network.distances(length, to_sink=True)
        arcs = (
            arc
            for arc in self.network.arcs
            if arc.tail in before
            and arc.head in after
            and before[arc.tail] + length[arc.element] + after[arc.head] == shortest
        )
        return Network(arcs, *self.network.ends)
