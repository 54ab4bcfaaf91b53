"""Lattices that are built to fulfil the hypotheses of Theorem 4.1, with monotone π and without."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

import pytest

import decomp
from decomp import hunt
from decomp.core.budget import Budget
from decomp.families import build
from decomp.lab.hunting.lattice_numbers import KEPT
from decomp.lab.hunting.lattices import Lattice, random_lattice
from decomp.lab.properties import meets
from decomp.structure.ideal import lowest_vertices
from tests import brute, generate

ORDER = dict.fromkeys(["lattice", "submodular", "consecutive"], True)


def lattices(count, most_sets=16):
    drawn = (random_lattice(rng.randint(4, 7), most_sets, rng) for rng in map(Random, range(count)))
    return [x for x in drawn if x]


def test_random_lattices_fulfil_the_hypotheses_and_the_quick_test_agrees_on_their_parts():
    verdicts = Counter()
    for seed, x in enumerate(lattices(80)):
        assert meets(x.system(), ORDER, Budget()) and Lattice.of(x).sound
        rng, size = Random(seed), len(x.elements)
        part = Lattice.of(x).without(rng.randrange(len(x.sets)))
        flipped = replace(part, sets=(*part.sets[:-1], part.sets[-1] ^ 1 << rng.randrange(size)))
        for changed in (part, flipped):
            distinct = len(set(changed.sets)) == len(changed.sets)
            assert changed.sound == (distinct and meets(changed.instance(size).system(), ORDER, Budget()))
            verdicts[changed.sound] += 1
    assert min(verdicts[True], verdicts[False]) > 20


def test_the_hunt_finds_afresh_that_theorem_4_1_needs_monotone_pi():
    (find,) = hunt(systems="lattices", seed=249, samples=1).finds
    instance = find.instance
    assert meets(instance.system, KEPT | {"monotone": False}, Budget())
    table = brute.table_of(instance.to_dict())
    assert len(table) == len(instance.members) and brute.worst_violation(table, instance.rho) <= 0
    brute.assert_proves(decomp.solve(instance).certificate, table, instance.rho)


def with_monotone_pi(x, rng):
    """A sum of steps "P is at least as high as Q", which are supermodular, perhaps lowered by a constant."""
    below = Lattice.of(x).below
    empty = [lower for lower, inside in zip(below, x.sets, strict=True) if not inside]
    steps = [(q, rng.randint(1, 4)) for q in range(len(below)) if not any(lower >> q & 1 for lower in empty)]
    steps = rng.sample(steps, min(len(steps), 4))
    whole, shift = sum(weight for _, weight in steps) or 1, Fraction(rng.choice([0, 0, 1]), 8)
    pi = (Fraction(sum(weight for q, weight in steps if lower >> q & 1), whole) - shift for lower in below)
    return replace(x, pi=tuple(pi))


def between(corners, rng, raised):
    """A mixture of up to four corners, perhaps with something on top."""
    chosen = [(corner, rng.randint(1, 5)) for corner in rng.sample(corners, min(len(corners), 4))]
    whole = sum(weight for _, weight in chosen)
    point = {e: sum(corner[e] * weight for corner, weight in chosen) / whole for e in corners[0]}
    return {
        e: min(Fraction(1), value + Fraction(raised * rng.randint(0, 1), 7)) for e, value in point.items()
    }


def assert_mixture(document, corners, result):
    """The runs start from distinct corners of Y⋆, whose mixture lies under ρ and is tight where ρ is."""
    instance, table = build(document), brute.table_of(document)
    brute.assert_right(document, instance, result)
    assert (result.status, result.theorem) == ("feasible", "Theorem 4.1")
    assert sum(run.weight for run in result.runs) == 1 and min(run.weight for run in result.runs) > 0
    assert all(dict(run.rho) in corners for run in result.runs)
    assert all(dict(first.rho) != dict(second.rho) for first, second in combinations(result.runs, 2))
    assert len(result.runs) <= len(instance.rho) + 1
    for e, value in instance.rho.items():
        assert sum(run.weight * run.rho[e] for run in result.runs) <= value
    for run in result.runs:
        assert set(brute.tight(table, instance.rho)) <= set(brute.tight(table, run.rho))


@pytest.mark.parametrize("raised", [False, True], ids=["inside", "above"])
def test_theorem_4_1_on_mixtures_of_corners_of_listed_lattices(raised):
    runs = Counter()
    for seed, lattice in enumerate(lattices(130)):
        x = with_monotone_pi(lattice, rng := Random(seed))
        assert meets(x.system(), KEPT | {"monotone": True}, Budget())
        if len(corners := lowest_vertices(x.system(), Budget())) > 1:
            document = replace(x, marginals=tuple(between(corners, rng, raised).values())).document("", "")
            result = decomp.solve(build(document), method="algorithm1", rule="lattice")
            assert_mixture(document, corners, result)
            runs[min(len(result.runs), 4)] += 1
    assert min(runs[2], runs[3], runs[4]) >= 5


@pytest.mark.parametrize("raised", [False, True], ids=["inside", "above"])
def test_theorem_4_1_on_mixtures_of_trees_in_rooted_cuts(raised):
    runs = Counter()
    for rng in map(Random, range(60)):
        document = generate.cuts(rng, 4, 7)
        table = brute.table_of(document)
        listed = decomp.from_sets(list(table), document["rho"], list(table.values())).system
        if len(corners := lowest_vertices(listed, Budget())) > 1:
            document["rho"] = {e: str(value) for e, value in between(corners, rng, raised).items()}
            result = decomp.solve(build(document), method="algorithm1")
            assert_mixture(document, corners, result)
            runs[min(len(result.runs), 3)] += 1
    assert min(runs[2], runs[3]) >= 5
