"""Sufficiency for three ranges of π, the worst fraction and the smallest support, against brute force."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, product
from random import Random

import numpy as np
import pytest
from scipy.optimize import linprog

import decomp
from decomp.core.budget import Budget
from decomp.core.instance import Instance
from decomp.core.listed import Listed
from decomp.core.system import Member
from decomp.families import build
from decomp.formats.samples import sample
from decomp.lab.fewest_sets.support import smallest_support
from decomp.lab.sufficiency import Scope, by_vertices, sufficiency
from decomp.lab.worst import worst_fraction
from decomp.structure.ideal import fractional_vertices, idealness
from tests import brute, generate
from tests.lab.test_lab import corners

HALF = Fraction(1, 2)
K4_TRIANGLES = ["abc", "ade", "bdf", "cef"]


def system_of(sets, pi=None):
    elements = sorted({e for p in sets for e in p})
    return Listed(elements, (Member(tuple(p), Fraction(pi[i] if pi else 1)) for i, p in enumerate(sets)))


def table_of(system):
    return {inside: p.pi for inside, p in system.distinct.items()}


def random_sets(rng, elements="abcd", most=5):
    return ["".join(rng.sample(elements, rng.choice([2, 2, 3]))) for _ in range(rng.randint(3, most))]


def assert_refutes(found):
    table = table_of(found.witness.system)
    assert found.result.status == "infeasible" and brute.worst_violation(table, found.rho) <= 0
    brute.assert_proves(found.result.certificate, table, found.rho)


@pytest.mark.parametrize(
    ("sets", "answers"),
    [
        (["ab", "bc", "ac"], [False, False, False]),
        (K4_TRIANGLES, [True, True, False]),
        (["ab", "bc", "ac", "a"], [True, True, False]),
        (["ab", "bc", "cd", "ad"], [True, True, True]),
    ],
)
def test_the_three_kinds_of_sufficiency(sets, answers):
    assert [sufficiency(system_of(sets), Budget(), scope).sufficient for scope in Scope] == answers


def test_affine_and_all_against_the_requirements_that_they_speak_of():
    seen = Counter()
    for seed in range(40):
        rng = Random(seed)
        sets = random_sets(rng)
        system = system_of(sets)
        affine, every = (sufficiency(system, Budget(), scope) for scope in (Scope.AFFINE, Scope.ALL))
        points = corners(table_of(system), system.elements)
        assert affine.sufficient == all(value in (0, 1) for x in points for value in x.values())
        mu = {e: Fraction(rng.randint(0, 2), 6) for e in system.elements}
        ranges = [1 - brute.weigh(mu, p) for p in sets], [Fraction(rng.randint(2, 6), 6) for _ in sets]
        for found, pi in zip((affine, every), ranges, strict=True):
            if found.sufficient:
                assert by_vertices(system_of(sets, pi), Budget()).sufficient
            else:
                assert_refutes(found)
                assert table_of(found.witness.system).keys() == table_of(system).keys()
        seen[affine.sufficient, every.sufficient] += 1
    assert seen.keys() == {(True, True), (True, False), (False, False)}


def test_20_of_the_30_clutters_on_four_elements_are_ideal():
    subsets = [frozenset(p) for p in brute.powerset("abcd")]
    clutters = [()]
    for p in subsets:
        clutters += [(*c, p) for c in clutters if not any(p <= q or q <= p for q in c)]
    ideal = {}
    for clutter in clutters:
        shape = tuple(sorted(tuple(sorted(len(p) for p in clutter if e in p)) for e in "abcd")), len(clutter)
        system = Listed("abcd", (Member(tuple(sorted(p)), Fraction(1)) for p in clutter))
        ideal[shape] = idealness(system, Budget()).holds
        assert ideal[shape] == (not fractional_vertices(system, Budget()))
    assert Counter(ideal.values()) == {True: 20, False: 10}


def test_a_large_system_is_refuted_without_listing_its_vertices():
    rng = Random(0)
    sets = [(f"l{rng.randrange(40)}", f"r{rng.randrange(40)}") for _ in range(150)]
    found = sufficiency(system_of([*sets, "ab", "bc", "ac", ("a", "l0", "r0")]), Budget(), Scope.AFFINE)
    assert (found.sufficient, found.result.status) == (False, "infeasible")
    assert found.finding.elements == ("a", "b", "c") and len(found.finding.members) == 3


def test_a_network_with_too_many_paths_to_list():
    system = build(generate.grid(9)).system
    assert sufficiency(system, Budget(), Scope.AFFINE).sufficient
    found = sufficiency(system, Budget(), Scope.ALL)
    assert (found.sufficient, found.result.status) == (False, "infeasible")
    assert all(system.member(p.elements) for p in found.witness.system.members())


@pytest.mark.parametrize(
    ("sets", "fraction"),
    [(["ab", "bc", "ac"], "5/6"), (["ab", "bc", "cd", "de", "ae"], "9/10"), (["ab"], "1")],
)
def test_known_worst_fractions(sets, fraction):
    found = worst_fraction(system_of(sets), Budget())
    assert (found.fraction, found.complete) == (Fraction(fraction), True)


def test_the_worst_fraction_against_every_corner():
    values = set()
    for seed in range(15):
        rng = Random(seed)
        sets = random_sets(rng)
        system = system_of(sets, [Fraction(rng.randint(4, 6), 6) for _ in sets])
        table, found = table_of(system), worst_fraction(system, Budget())
        least = min(brute.by_highs(table, x) for x in corners(table, system.elements))
        assert float(found.fraction) == pytest.approx(least) == brute.by_highs(table, found.rho)
        values.add(found.fraction)
    assert len(values) > 2


@pytest.mark.parametrize(
    "sets", [["ab", "bc", "ac", "a"], list(combinations("abcd", 3)), ["ab", "ac", "ad", "bcd"]]
)
def test_no_point_of_a_grid_is_worse_than_the_worst_over_all_requirements(sets):
    system = system_of(sets)
    given, affine, every = (worst_fraction(system, Budget(), scope) for scope in Scope)
    assert given.fraction >= affine.fraction >= every.fraction
    assert brute.by_highs(table_of(every.where.system), every.rho) == pytest.approx(float(every.fraction))
    for point in product([0, Fraction(1, 3), HALF], repeat=len(system.elements)):
        rho = dict(zip(system.elements, point, strict=True))
        table = {frozenset(p): min(1, brute.weigh(rho, p)) for p in sets}
        assert brute.by_highs(table, rho) > every.fraction - 1e-7


def test_a_search_that_is_cut_short_says_so():
    found = worst_fraction(build(sample("triangle")).system, Budget(0))
    assert not found.complete and "ran out" in found.covered


def has_lottery_over(size, table, rho):
    """Try every choice of so many sets. A smallest lottery's probabilities need not be determined by ρ."""
    for sets in combinations(brute.powerset(rho), size):
        sums = np.array([[e in s for s in sets] for e in rho] + [[1] * size], float)
        wanted = np.array([*rho.values(), 1], float)
        shares, _, rank, _ = np.linalg.lstsq(sums, wanted)
        hits, pi = (
            np.array([[bool(s & p) for s in sets] for p in table], float),
            np.array([*table.values()], float),
        )
        if not np.allclose(sums @ shares, wanted):
            continue
        if rank == size:
            if shares.min() > -1e-9 and (hits @ shares > pi - 1e-9).all():
                return True
        elif linprog(np.zeros(size), -hits, -pi, sums, wanted).status == 0:
            return True
    return False


def small_instances(seeds):
    for seed in range(seeds):
        rng = Random(seed)
        elements = "abcd"[: 3 + (seed % 3 == 0)]
        sets, rho = random_sets(rng, elements), {e: Fraction(rng.randint(0, 9), 12) for e in elements}
        members = [
            Member(tuple(p), min(1, brute.weigh(rho, p)) - Fraction(rng.randint(0, 2), 12)) for p in sets
        ]
        instance = Instance(Listed(elements, members), rho)
        if (start := decomp.solve(instance)).status == "feasible":
            yield instance, start


def test_the_smallest_support_against_every_choice_of_sets():
    seen = set()
    for instance, start in small_instances(45):
        found, table = smallest_support(instance, start, Budget()), table_of(instance.system)
        brute.assert_decomposes(found.result.distribution, table, instance.rho)
        assert found.proved and (found.size == 1 or not has_lottery_over(found.size - 1, table, instance.rho))
        seen.add((found.size, found.size < len(start.lottery)))
    assert seen >= {(3, True), (3, False), (4, True), (4, False)}


def test_a_lottery_that_highs_proposes_is_exact_but_not_called_the_smallest(monkeypatch):
    instance = build(sample("planar-paths"))
    start = decomp.solve(instance)
    exact = smallest_support(instance, start, Budget())
    monkeypatch.setattr("decomp.lab.fewest_sets.support._MOST_SETS", 0)
    proposed = smallest_support(instance, start, Budget())
    brute.assert_decomposes(proposed.result.distribution, table_of(instance.system), instance.rho)
    assert (proposed.size, proposed.proved, exact.proved) == (exact.size, False, True)
    late = smallest_support(instance, start, Budget(0))
    assert (late.result, late.proved) == (start, False) and "ran out" in late.covered
