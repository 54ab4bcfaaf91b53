"""The source-sink paths of a network under affine requirements, never listed."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import islice
from math import lcm

import numpy as np

from decomp.core.budget import Budget, budget_in_force
from decomp.core.exact import ONE, ZERO, Vector
from decomp.core.finding import Finding
from decomp.core.ground_set import Flags
from decomp.core.intervals import Intervals
from decomp.core.lottery import Piece
from decomp.core.residual import Residual
from decomp.core.roster import Roster
from decomp.core.scaled_vector import Integers, Scaled, sum_on, times
from decomp.core.system import Member, SomeTight, System, Weights
from decomp.core.trace import Choice, Run
from decomp.families.paths.cheapest import cheapest_by_flow
from decomp.families.paths.check import check_paths
from decomp.families.paths.intervals import distance_intervals
from decomp.families.paths.network import Arc, Network, elements_of
from decomp.families.paths.rule import first_on_shortest_paths, one_tight_path, tight_paths
from decomp.families.paths.shortest_paths import Router, Search
from decomp.structure.abstract_network import CONSERVATION, CROSSING, WEAK_CONSERVATION
from decomp.structure.affine import AFFINE

#: In a network with more elements, the player's searches for dominators would take too long.
LARGE = 500
#: A path is called by its nodes if that takes no more letters.
LONGEST_NAME = 19


class AffinePaths(System):
    """π_P = top − μ(P). So π_P − ρ(P) is largest on a shortest path under the lengths ρ + μ.

    ``top`` is 1, unless a penalty β has divided it and μ.
    """

    noun, own_rule = "path", "network"
    #: An iteration asks several questions about one ρ̄.
    _last_search: tuple[Scaled, Search] | None = None
    _last_tolls: tuple[Integers, int] | None = None

    def __init__(self, elements: Iterable[str], network: Network, mu: Vector, beta: Fraction = ONE) -> None:
        self.elements = tuple(elements)
        self.network, self.top = network, 1 / beta
        given = Scaled.of({e: mu.get(e, ZERO) for e in self.elements}, self.ground)
        self.mu = Scaled(self.ground, times(given.tops, beta.denominator), given.scale * beta.numerator)
        self.draws_from_intervals, self.is_large = beta >= 1, len(self.elements) > LARGE

    @cached_property
    def router(self) -> Router:
        return Router(self.network, self.ground)

    @property
    def closed_form(self) -> str:
        return "intervals"

    def vector(self, rho: Vector) -> Scaled:
        return Scaled.of(rho, self.ground)

    def search(self, rho: Vector) -> Search:
        last = self._last_search
        if last is None or last[0] is not rho:
            vector = self.vector(rho)
            last = self._last_search = vector, Search(self.router, vector, *self._tolls(vector.scale))
        return last[1]

    def _tolls(self, scale: int) -> tuple[Integers, int]:
        """μ and then a 0, over the least scale that serves both for them and for this one."""
        scale, last = lcm(scale, self.mu.scale), self._last_tolls
        if last is None or last[1] != scale:
            last = self._last_tolls = np.append(times(self.mu.tops, scale // self.mu.scale), 0), scale
        return last

    def _slack(self, search: Search, spent: Fraction) -> int:
        """A number with the sign of the least slack under π − ``spent``."""
        if search.shortest is None:
            return 1
        (top, top_unit), (fall, fall_unit) = self.top.as_integer_ratio(), spent.as_integer_ratio()
        return (search.shortest * fall_unit + fall * search.scale) * top_unit - top * search.scale * fall_unit

    def listing(self, limit: int) -> tuple[Member, ...] | None:
        if self.network.least_routes > limit:
            return None
        routes = tuple(budget_in_force().each(islice(self.network.routes(), limit + 1)))
        return tuple(map(self.along, routes)) if len(routes) <= limit else None

    def members(self) -> Iterator[Member]:
        return map(self.along, self.network.routes())

    def most_violated(self, rho: Vector) -> Member | None:
        search = self.search(rho)
        return None if search.shortest is None else self.along(search.route())

    def violated(self, rho: Vector, spent: Fraction) -> Member | None:
        search = self.search(rho)
        return self.along(search.route()) if self._slack(search, spent) < 0 else None

    def member(self, elements: Collection[str]) -> Member | None:
        route = self.network.route_through(elements)
        return self.along(route) if route else None

    def along(self, route: Iterable[Arc]) -> Member:
        elements = elements_of(route)
        return Member(elements, self.top - sum_on(self.mu, elements))

    def name_for(self, p: Member) -> str:
        name = "→".join(map(str, self.network.nodes_along(p.elements[: LONGEST_NAME // 2])))
        return name if len(p.elements) <= LONGEST_NAME // 2 and len(name) <= LONGEST_NAME else ""

    def tight_arcs(self, rho: Vector, spent: Fraction) -> Flags:
        """The arcs of all walks of length top − ``spent``, given that no walk is shorter."""
        search = self.search(rho)
        tight = self._slack(search, spent) == 0
        return search.on_shortest_walks() if tight else np.zeros(len(self.network.arcs), np.bool_)

    def unused(self) -> tuple[str, ...]:
        return self.ordered(set(self.elements).difference(elements_of(self.network.usable_arcs())))

    def known(self, hypothesis: str) -> Finding | None:
        if hypothesis == CROSSING:
            return Finding(hypothesis, True, f"two {self.noun}s that meet can always be crossed over")
        if hypothesis == WEAK_CONSERVATION:
            return Finding(hypothesis, True, "π = 1 − μ(P) with μ ≥ 0 always fulfils it")
        if hypothesis == CONSERVATION and (not any(self.mu.values()) or self.network.is_acyclic):
            return Finding(hypothesis, True, "π is affine, and crossing over drops no μ")
        if hypothesis == AFFINE and self.top == 1:
            return Finding(hypothesis, True, "μ is given", mu=self.mu)
        return None

    def own_choice(self, state: Residual) -> Choice:
        return first_on_shortest_paths(self, state)

    def some_tight(self, state: Residual, most: int) -> SomeTight:
        return one_tight_path(self, state) if self.is_large else tight_paths(self, state, most)

    def intervals(self, rho: Vector) -> Intervals:
        return distance_intervals(self, rho)

    def roster(self, rho: Vector, budget: Budget) -> Roster:
        return self.intervals(rho).roster()

    def check_requirements(
        self, rho: Vector, strip: Sequence[Piece], runs: Sequence[Run], budget: Budget
    ) -> str:
        return check_paths(self, strip, runs, budget)

    def cheapest_marginals(self, cost: Vector, budget: Budget) -> tuple[Vector, Weights]:
        return cheapest_by_flow(self, cost, budget)
