"""Seeded instances on which the paper's methods take long."""

from fractions import Fraction
from random import Random

import decomp
from decomp.core.system import System
from decomp.families import build
from decomp.methods.greedy import greedy
from decomp.methods.marginals import random_marginals
from tests import generate
from tests.generate import new_document


def just_tight(system: System) -> decomp.Instance:
    return decomp.Instance(system, random_marginals(system, seed=1))


def smuggling(size: int = 60, pairs: int = 61 * 60 // 2) -> decomp.Instance:
    return just_tight(build(generate.smuggling(Random(1), size=size, pairs=pairs)).system)


def value_oracle(size: int = 25) -> decomp.Instance:
    """A sum of squares and cubes of random weights, which no minimum cut could stand in for."""
    rng, elements = Random(1), [f"e{i}" for i in range(size)]
    parts = [({e: rng.choice([0, 0, 1, 2, 5]) for e in elements}, 2 + i % 2) for i in range(6)]

    def value(p: frozenset[str]) -> Fraction:
        return sum(Fraction(sum(w[e] for e in p), sum(w.values())) ** power for w, power in parts) / Fraction(
            6
        )

    # A new instance, so that it remembers no value from the search for ρ.
    rho = just_tight(decomp.from_value_oracle(dict.fromkeys(elements, 0), value).system).rho
    return decomp.from_value_oracle(rho, value)


def cuts(nodes: int = 100, edges: int = 180, *, directed: bool) -> decomp.Instance:
    """ρ is the mean of 60 random extreme points, so it is far from being one and has nothing to spare."""
    rng = Random(1)
    system = build(generate.cuts(rng, size=nodes, count=edges) | {"directed": directed}).system
    points = [greedy(system.sweep(), {e: rng.randrange(1000) for e in system.elements})[1] for _ in range(60)]
    return decomp.Instance(system, {e: sum(x[e] for x in points) / 60 for e in system.elements})


def intervals(size: int) -> decomp.Instance:
    rng = Random(1)
    sets = [{"elements": [f"e{j}" for j in range(i, min(size, i + rng.randint(2, 5)))]} for i in range(size)]
    return build(
        new_document("explicit", rho={f"e{i}": f"{rng.randint(1, 50)}%" for i in range(size)}, sets=sets)
    )


def chain(size: int) -> decomp.Instance:
    """A listed lattice: ever longer prefixes, which ask for ever more."""
    sets = [
        {"name": f"P{i}", "elements": [f"e{j}" for j in range(i)], "pi": f"{i}/{size}"}
        for i in range(1, size + 1)
    ]
    order = [[f"P{i}", f"P{i + 1}"] for i in range(1, size)]
    rho = {f"e{i}": "0" for i in range(size)}
    return just_tight(build(new_document("explicit", rho=rho, sets=sets, order=order)).system)


def grid(size: int) -> decomp.Instance:
    return build(generate.just_tight(generate.two_way_grid(round((size / 4) ** 0.5 + 0.5)), Random(1)))
