"""The searches for an order, against trying every order."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import combinations, permutations, product
from random import Random

import pytest

from decomp.core.budget import Budget
from decomp.core.listed import Listed
from decomp.families import build
from decomp.structure.lattice_order import LatticeSearch
from decomp.structure.network_order import NetworkSearch
from decomp.structure.order_search import LATTICE_GOAL, NETWORK_GOAL, find_order
from decomp.structure.survey import Survey
from tests import brute, generate
from tests.lab.test_questions import K4_TRIANGLES, system_of

network_order, lattice_order = partial(find_order, NETWORK_GOAL), partial(find_order, LATTICE_GOAL)


def survey(system):
    return Survey(system, Budget(), 60)


def random_system(rng, elements, size, sizes):
    sets = set()
    while len(sets) < size:
        sets.add(tuple(sorted(rng.sample(elements, rng.choice(sizes)))))
    return system_of(sorted(sets), [Fraction(rng.choice([1, 2, 2, 3]), 3) for _ in sets])


def best_of(theorems, without_pi):
    """Whether any has the structure, and whether any applies."""
    verdicts = [[finding.holds for finding in theorem.hypotheses] for theorem in theorems]
    return any(all(holds[:without_pi]) for holds in verdicts), any(map(all, verdicts))


def compare(search, find, system, expected):
    everyone = range(len(system.sets))
    assert (
        tuple(bool(search(system, everyone, with_pi, Budget()).run()) for with_pi in (False, True))
        == expected
    )
    found = find(survey(system), Budget())
    assert (found.structure, found.applies) == expected
    if "exhaustive" in found.detail:
        among = [system.sets.index(p) for p in found.members]
        assert not search(system, among, found.structure, Budget()).run()
        assert all(
            search(system, fewer, found.structure, Budget()).run()
            for fewer in combinations(among, len(among) - 1)
        )
    return expected


def test_orders_within_the_members():
    seen = Counter()
    for seed in range(60):
        system = random_system(Random(seed), "abcde", 4, [1, 2, 2, 2, 3, 3])
        ways = product(
            *([replace(p, elements=order) for order in permutations(p.elements)] for p in system.sets)
        )
        theorems = (survey(Listed(system.elements, sets)).network for sets in ways)
        seen[compare(NetworkSearch, network_order, system, best_of(theorems, 1))] += 1
    assert seen.keys() == {(True, True), (True, False), (False, False)}


def lattices(size):
    """Each as its chains of two and three, and each two members with their meet and join."""
    places, inner = range(size), list(combinations(range(1, size - 1), 2))
    for chosen in brute.powerset(inner):
        below = {*chosen, *(pair for i in places for pair in [(0, i), (i, i), (i, size - 1)])}
        chains = [(i, j, k) for i, j, k in combinations(places, 3) if {(i, j), (j, k)} <= below]
        fours = []
        for p, q in combinations(places, 2):
            lower = [i for i in places if {(i, p), (i, q)} <= below]
            upper = [i for i in places if {(p, i), (q, i)} <= below]
            if all((i, lower[-1]) in below for i in lower) and all((upper[0], i) in below for i in upper):
                fours.append((p, q, lower[-1], upper[0]))
        if all((i, k) in below for i, _, k in chains) and len(fours) == size * (size - 1) // 2:
            yield below, chains, fours


def by_every_lattice(system):
    structure, shapes = False, list(lattices(len(system.sets)))
    for members in permutations(system.sets):
        s, pi = [set(p.elements) for p in members], [p.pi for p in members]
        for below, chains, fours in shapes:
            if all(s[i] & s[k] <= s[j] for i, j, k in chains) and all(
                s[m] | s[j] <= s[p] | s[q] and s[m] & s[j] <= s[p] & s[q] for p, q, m, j in fours
            ):
                structure = True
                is_monotone = all(pi[i] <= pi[j] for i, j in below)
                if is_monotone and all(pi[p] + pi[q] <= pi[m] + pi[j] for p, q, m, j in fours):
                    return True, True
    return structure, False


def test_orders_of_the_members():
    seen = Counter()
    for seed in range(60):
        system = random_system(Random(seed), "abcd", 5 + seed % 2, [0, 1, 2, 2, 2, 3])
        seen[compare(LatticeSearch, lattice_order, system, by_every_lattice(system))] += 1
    assert seen.keys() == {(True, True), (True, False), (False, False)}


@pytest.mark.parametrize(
    ("make", "find"),
    [(generate.network, network_order), (generate.lattice, lattice_order), (generate.cuts, lattice_order)],
)
def test_an_order_that_was_shuffled_away_is_found_again(make, find):
    for seed in range(20):
        rng = Random(seed)
        system = build(make(rng)).system
        sets = [replace(p, elements=tuple(rng.sample(p.elements, len(p.elements)))) for p in system.members()]
        rng.shuffle(sets)
        assert find(survey(Listed(system.elements, sets)), Budget()).applies


def test_the_triangles_of_k4_are_ideal_and_still_have_no_order():
    tested = survey(system_of(K4_TRIANGLES))
    assert tested.ideal.applies
    for found in (network_order(tested, Budget()), lattice_order(tested, Budget())):
        assert found.structure is False and "exhaustive search" in found.detail and found.members


def test_without_time_the_search_is_not_decided():
    found = network_order(survey(system_of(["ab", "bc"])), Budget(0))
    assert (found.structure, found.applies) == (None, None) and "ran out" in found.detail
