import json
from fractions import Fraction
from itertools import combinations, permutations
from random import Random

import networkx as nx
import pytest
from distributed import LocalCluster

import decomp
from decomp.core.bits import bits
from decomp.core.budget import Budget
from decomp.families import build
from decomp.lab.hunting.census import Census, census_states
from decomp.lab.hunting.circle_lotteries import surely_meets
from decomp.lab.hunting.classes import CLASSES
from tests import brute


def census(*arguments, **settings):
    return decomp.census(*arguments, **settings).internal


def canonical(family, size):
    return min(
        tuple(sorted(tuple(sorted(image[e] for e in p)) for p in family))
        for image in permutations(range(size))
    )


def listed(name, size):
    return [[frozenset(bits(mask)) for mask in masks] for masks in CLASSES[name].systems(size)]


def antichains(sets, chosen=()):
    yield chosen
    for i, p in enumerate(sets):
        yield from antichains([q for q in sets[i + 1 :] if not (p <= q or q <= p)], (*chosen, p))


def is_matroid(bases):
    """By the augmentation of independent sets."""
    independent = {part for basis in bases for part in brute.powerset(basis)}
    return bases and all(
        any(p | {e} in independent for e in q - p)
        for p in independent
        for q in independent
        if len(p) < len(q)
    )


def triangles(graph):
    number = {frozenset(edge): i for i, edge in enumerate(graph.edges)}
    sides = ([frozenset(pair) for pair in combinations(corners, 2)] for corners in combinations(graph, 3))
    return [{number[side] for side in three} for three in sides if all(side in number for side in three)]


def by_definition(name, size):
    subsets = list(brute.powerset(range(size)))
    arcs = {
        frozenset((start + i) % size for i in range(length + 1))
        for start in range(size)
        for length in range(size)
    }
    return {
        "clutters": lambda: antichains(subsets),
        "graph-edges": lambda: antichains([p for p in subsets if len(p) == 2]),
        "graph-triangles": lambda: (triangles(g) for g in nx.graph_atlas_g() if len(g.edges) <= size),
        "circular-intervals": lambda: antichains(list(arcs)),
        "matroid-bases": lambda: filter(is_matroid, antichains(subsets)),
    }[name]()


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_has_each_system_of_its_definition_once(name):
    size = {"graph-triangles": 6, "circular-intervals": 5}.get(name, 4)
    every = {
        canonical(family, size)
        for family in {frozenset(map(frozenset, f)) for f in by_definition(name, size)}
    }
    assert sorted(canonical(family, size) for family in listed(name, size)) == sorted(every)


def test_the_known_numbers_of_clutters_graphs_and_matroids():
    assert [len(listed("clutters", size)) for size in range(3, 7)] == [10, 30, 210, 16353]
    assert [len(listed("graph-edges", size)) for size in range(4, 8)] == [11, 34, 156, 1044]
    assert [len(listed("matroid-bases", size)) for size in range(4, 7)] == [17, 38, 98]


@pytest.fixture(scope="module")
def on_five():
    return census("clutters", 5)


def test_the_minimally_non_ideal_clutters_are_the_known_ones(on_five):
    planes = [[set(range(1, size)), *({0, i} for i in range(1, size))] for size in (3, 4, 5)]
    circulants = [[{(i + step) % 5 for step in range(length)} for i in range(5)] for length in (2, 3)]
    found = [
        [{"abcde".index(e) for e in p} for p in brute.table_of(find.document)]
        for find in on_five.minimally_non_ideal
    ]
    assert sorted(canonical(f, 5) for f in found) == sorted(canonical(f, 5) for f in planes + circulants)
    assert [find.value for find in on_five.minimally_non_ideal][::2][:2] == [Fraction(5, 6), Fraction(9, 10)]


def test_each_fraction_is_what_a_program_over_all_subsets_gives(on_five):
    for find in on_five.finds:
        table, rho = brute.table_of(find.document), build(find.document).rho
        assert brute.worst_violation(table, rho) == 0
        assert brute.by_highs(table, rho) == pytest.approx(find.value)
    assert (on_five.worst_fraction, on_five.systems, on_five.complete) == (Fraction(4, 5), 210, True)


def test_a_graph_is_ideal_and_balanced_exactly_if_it_is_bipartite():
    bipartite = sum(nx.is_bipartite(graph) for graph in nx.graph_atlas_g() if len(graph) == 5)
    found = census("graph-edges", 5)
    assert (found.systems, found.balanced, found.ideal) == (34, bipartite, bipartite)


def test_the_triangles_of_k4_are_ideal_and_not_balanced():
    found = census([triangles(nx.complete_graph(4)), [{1, 2}], [{1}, {2}]], where=lambda sets: len(sets) != 2)
    assert (found.systems, found.balanced, found.ideal, found.worst) == (2, 1, 2, None)


def test_a_census_that_is_stopped_says_so_and_resumes_from_its_json():
    stopped = census("clutters", 4, seconds=0)
    assert (stopped.complete, stopped.covered[:24]) == (False, "The first 0 of the 30 cl")
    whole = census(resume=json.loads(json.dumps(stopped.to_dict())))
    assert whole == census("clutters", 4) == Census.from_dict(whole.to_dict())
    assert (whole.systems, whole.ideal) == (30, 20)


def test_a_census_resumes_from_the_middle_but_not_with_other_settings_or_own_code():
    states = list(census_states(Census("clutters", 4), Budget()))
    assert states[17].systems == 17 and census(resume=states[17].to_dict()) == states[-1]
    with pytest.raises(decomp.InputError, match="its own settings"):
        census(elements=4, resume=decomp.census("clutters", 3))
    for earlier in (decomp.census([[{1}]]), decomp.census("clutters", 2, where=bool)):
        with pytest.raises(decomp.InputError, match="your own code"):
            census(resume=earlier)


def test_a_dask_cluster_counts_the_same():
    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None, "processes": False}
    with LocalCluster(n_workers=1, threads_per_worker=2, **local) as cluster:
        assert census("graph-edges", 5, scheduler=cluster.scheduler_address) == census("graph-edges", 5)
        assert cluster.scheduler.n_tasks > 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("clutters", 7), "from 1 to 6"),
        (("clutters",), "from 1 to 6"),
        (("cats", 3), "not one of"),
        (([], 3), "own sizes"),
    ],
)
def test_a_bad_census_is_refused(arguments, message):
    with pytest.raises(decomp.InputError, match=message):
        census(*arguments)


def test_the_quick_proof_never_claims_more_than_a_program_over_all_subsets_gives():
    proved = 0
    for rng in map(Random, range(60)):
        rho = {e: Fraction(rng.randint(0, 4), rng.choice([4, 6])) for e in range(rng.randint(2, 6))}
        masks = tuple(rng.randrange(1, 2 ** len(rho)) for _ in range(6))
        best = Fraction(brute.by_highs({frozenset(bits(mask)): 1 for mask in masks}, rho))
        assert not surely_meets(masks, tuple(rho.values()), best + Fraction(1, 10**6))
        proved += surely_meets(masks, tuple(rho.values()), best - Fraction(1, 20))
    assert proved > 50
