"""For a lattice with (SM) and (CS): a supermodular π and marginals that fulfil (⋆) and have no lottery.

The pairs (π, ρ) with supermodularity and (⋆) form a polytope, and those with a lottery a convex set. So if
any pair has none, a vertex has none. Random vertices almost always have one. The search therefore raises π
part of the way to min(1, ρ(P)) until there is no lottery, takes the Farkas certificate of that, and moves
to the vertex that scores best under it. It may miss a counterexample. HiGHS only proposes; what it finds is
decided exactly.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from itertools import chain, combinations
from random import Random

import numpy as np

from decomp.core.budget import Budget, OutOfBudget
from decomp.lab.hunting.lattices import Lattice
from decomp.lab.properties import meets, shows
from decomp.lab.small_instance import SmallInstance
from decomp.optimise.highs import Floats, RoughOptimum, linear_program

#: The hypotheses of Theorem 4.1 that stay.
KEPT = dict.fromkeys(["lattice", "submodular", "consecutive", "lattice-supermodular"], True)
#: For each step, how far π is raised at most.
_RAISES = (1.0, 0.5, 0.3, 0.2, 0.1)
_LEAST_PI = -3
_LARGEST_DENOMINATOR = 1000
_NOISE = 1e-6


@dataclass(frozen=True)
class _Proposal:
    lattice: Lattice
    pi: Floats
    rho: Floats
    #: The members' weights in the certificate.
    weights: Floats


def against_theorem(x: SmallInstance, rng: Random, budget: Budget) -> SmallInstance | None:
    """A checked counterexample on part of this lattice, if the search finds one.

    It takes 16 small linear programs, and after a find O(|𝒫|³) more to drop members.
    """
    size, denominator = len(x.elements), rng.choice([2, 3, 3, 4, 5])
    even = rng.random() < 0.5
    rho = np.array([1 if even else min(rng.choices(range(1, denominator), k=2)) for _ in range(size)])
    found = _climb(Lattice.of(x), rho / denominator, rng, budget)
    if found is None:
        return None
    while smaller := _with_fewer_members(found, rng, budget):
        found = smaller
    exact = replace(found.lattice.instance(size), pi=_exact(found.pi), marginals=_exact(found.rho))
    system = exact.system()
    return (
        exact if meets(system, KEPT, budget) and shows("not-sufficient", system, exact.rho, budget) else None
    )


def _climb(lattice: Lattice, rho: Floats, rng: Random, budget: Budget) -> _Proposal | None:
    programs = _Programs(lattice, rho, rng, budget)
    pi = programs.best_pi(programs.random() ** 6 * (programs.incidence.sum(axis=1) > 1))
    for most in _RAISES:
        base = pi.clip(0)
        fraction, weights = programs.fraction(base + most * (programs.ceiling - base) * programs.random())
        if fraction < 1 - _NOISE:
            pi = programs.best_pi(weights)
            if found := programs.proposal(pi):
                return found
    return None


def _with_fewer_members(found: _Proposal, rng: Random, budget: Budget) -> _Proposal | None:
    """Drop one member, or else two. That changes meets and joins, so π is chosen anew.

    The members of the certificate go last.
    """
    members = sorted(range(len(found.weights)), key=lambda k: (found.weights[k] > _NOISE, rng.random()))
    for dropped in chain(combinations(members, 1), combinations(members, 2)):
        budget.check()
        lattice = reduce(Lattice.without, sorted(dropped, reverse=True), found.lattice)
        if lattice.sound:
            programs = _Programs(lattice, found.rho, rng, budget)
            if smaller := programs.proposal(programs.best_pi(np.delete(found.weights, dropped))):
                return smaller
    return None


def _exact(values: Floats) -> tuple[Fraction, ...]:
    return tuple(Fraction(value).limit_denominator(_LARGEST_DENOMINATOR) for value in values.tolist())


class _Programs:
    """The two linear programs for one lattice and one ρ."""

    def __init__(self, lattice: Lattice, rho: Floats, rng: Random, budget: Budget) -> None:
        self.lattice, self.rho, self.rng, self.budget = lattice, rho, rng, budget
        self.subsets = (np.arange(2 ** len(rho))[:, None] >> np.arange(len(rho)) & 1).astype(float)
        self.incidence = self.subsets[list(lattice.sets)]
        self.ceiling = np.minimum(1, self.incidence @ rho)
        squares = lattice.squares or []
        self.supermodularity = np.zeros((len(squares), len(lattice.sets)))
        for row, square in zip(self.supermodularity, squares, strict=True):
            row[list(square)] = 1, 1, -1, -1

    def random(self) -> Floats:
        return np.array([self.rng.random() for _ in self.lattice.sets])

    def best_pi(self, weights: Floats) -> Floats:
        """A supermodular π within (⋆) that scores best. Ties are broken at random."""
        limits = np.r_[np.zeros(len(self.supermodularity)), self.ceiling - _LEAST_PI]
        matrix = np.vstack([self.supermodularity, np.eye(len(weights))])
        return self._solved(weights + self.random() / 1000, matrix, limits).amounts + _LEAST_PI

    def fraction(self, pi: Floats) -> tuple[float, Floats]:
        """The largest fraction of π, up to 2, that a lottery meets, and the members' prices."""
        hits, count = self.incidence @ self.subsets.T > 0, len(self.subsets)
        lottery = np.vstack([-1.0 * hits, self.subsets.T, np.ones(count), np.zeros(count)])
        matrix = np.c_[lottery, np.r_[pi, np.zeros(len(self.rho) + 1), 1]]
        best = self._solved(np.r_[np.zeros(count), 1], matrix, np.r_[np.zeros(len(pi)), self.rho, 1, 2])
        return best.amounts[-1], best.prices[: len(pi)]

    def proposal(self, pi: Floats) -> _Proposal | None:
        fraction, weights = self.fraction(pi)
        return _Proposal(self.lattice, pi, self.rho, weights) if fraction < 1 - _NOISE else None

    def _solved(self, gains: Floats, matrix: Floats, limits: Floats) -> RoughOptimum:
        found = linear_program(gains, matrix, limits, self.budget)
        if found is None:
            self.budget.check()
            raise OutOfBudget("HiGHS failed on a linear program")
        return found
