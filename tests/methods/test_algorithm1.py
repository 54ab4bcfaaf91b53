import dataclasses
from collections import Counter
from fractions import Fraction
from itertools import pairwise, product
from random import Random

import networkx as nx
import pytest

import decomp
from decomp.core.budget import Budget
from decomp.core.listed import Listed
from decomp.core.lottery import Piece, merged
from decomp.core.residual import Residual
from decomp.families import build
from decomp.formats.samples import sample
from decomp.methods.asc import breach, conditions
from decomp.methods.dominance import dominates, dominator, non_dominated
from decomp.methods.lemma1 import lemma1
from decomp.methods.network_rule import network_rule
from decomp.methods.search_rule import find_asc
from decomp.methods.step_size import delta
from decomp.views.path_table import with_path_table
from tests import brute, generate, plain


def test_theorem_3_1_on_random_networks():
    seen = Counter()
    for seed in range(300):
        document = generate.network(Random(seed))
        for given, instance in [(document, build(document)), generate.within_star(document)]:
            result = decomp.solve(instance)
            brute.assert_right(given, instance, result)
            seen.update([result.status, *(step.size.binding for run in result.runs for step in run.steps)])
    assert seen.keys() == {"feasible", "star_violated", "marginal", "requirement", "slack"}


def test_theorem_2_1_on_random_set_systems():
    seen = Counter()
    for seed in range(500):
        document = generate.set_system(Random(seed))
        instance = build(document)
        result = decomp.solve(instance, method="algorithm1")
        brute.assert_right(document, instance, result)
        seen[result.status, result.rule] += 1
    assert {("feasible", "network"), ("feasible", "search"), ("stuck", "search")} <= seen.keys()
    assert {rule for status, rule in seen if status == "stuck"} == {"search"}


def test_a_table_of_affine_requirements_gives_the_same_lottery():
    for seed in range(60):
        document, instance = generate.within_star(generate.network(Random(seed)))
        tabled = decomp.solve(build(with_path_table(document)), method="algorithm1")
        assert tabled.distribution == decomp.solve(instance).distribution


def test_the_rule_by_distances_equals_the_rule_by_listing_and_its_reasons_are_true():
    for seed in range(150):
        document, instance = generate.within_star(generate.network(Random(seed)))
        listed = Listed(instance.elements, instance.system.members())
        assert {p.elements for p in listed.sets} == set(brute.paths_of(document))
        for state in decomp.solve(instance).runs[0].states(instance.system):
            choice = instance.system.own_choice(state)
            assert choice.set == network_rule(dataclasses.replace(state, system=listed)).set
            tight = [p.elements for p in listed.sets if state.slack(p) == 0]
            for e, first in choice.left_out(state, 99)[0]:
                assert state.rho[first] > 0
                assert any(first in p[: p.index(e)] for p in tight if e in p)


def test_newton_finds_delta_whenever_it_binds():
    for seed in range(100):
        _, instance = generate.within_star(generate.network(Random(seed)))
        run = decomp.solve(instance).runs[0]
        for state, step in zip(run.states(instance.system), run.steps, strict=False):
            listed = delta(state, step.set, instance.system.members())
            binds = listed is not None and listed[0] < min(step.size.marginal, step.size.requirement)
            assert step.size.delta == (listed[0] if binds else None)


def test_the_search_finds_a_minimal_asc_exactly_when_there_is_one():
    outcomes = set()
    for seed in range(400):
        document = generate.set_system(Random(seed))
        instance = build(document)
        given = conditions(Residual(instance.system, instance.rho), instance.system.sets, Budget())
        every = brute.all_ascs(brute.table_of(document), instance.rho)
        assert [s for s in brute.powerset(instance.rho) if not breach(s, given)] == every
        found = find_asc(instance.system, given, Budget())
        assert (found is None) == (not every)
        assert found is None or [s for s in every if s <= set(found)] == [frozenset(found)]
        outcomes.add(found is None)
    assert outcomes == {True, False}


def test_lemma_2_dominance_is_a_partial_order():
    chains = 0
    for seed in range(200):
        instance = build(generate.set_system(Random(seed)))
        members, rho = instance.system.sets, instance.rho
        strict = {(p, q) for p, q in product(members, repeat=2) if dominates(q, p, rho)}
        assert not any((q, p) in strict for p, q in strict)
        for (p, q), (middle, r) in product(strict, repeat=2):
            chains += q == middle
            assert q != middle or (p, r) in strict
        top = non_dominated(members, rho, Budget())
        assert top and top == [p for p in members if not any((p, q) in strict for q in members)]
    assert chains


def test_a_dominator_is_found_without_listing():
    for seed in range(150):
        instance = build(generate.network(Random(seed)))
        members = list(instance.system.members())
        for p in members:
            above = [q for q in members if dominates(q, p, instance.rho)]
            found = dominator(instance.system, p, instance.rho)
            assert found in above if above else found is None


def test_a_near_miss_does_not_hide_a_dominator():
    sets = [
        {"elements": ["a"], "pi": "0.1"},
        {"elements": ["b"], "pi": "0.59999"},
        {"elements": ["c"], "pi": "0.1001"},
    ]
    instance = build({"kind": "explicit", "rho": {"a": "1", "b": "0.5", "c": "0.0001"}, "sets": sets})
    assert dominator(instance.system, instance.system.sets[0], instance.rho).elements == ("c",)


def test_lemma_1_meets_the_marginals_and_only_raises_hits():
    for seed in range(100):
        rng = Random(seed)
        before = [Piece(frozenset(rng.sample("abcd", rng.randint(0, 3))), Fraction(1, 5)) for _ in range(5)]
        old = merged(before)
        rho = {e: min(Fraction(1), brute.hit(old, e) + Fraction(rng.randint(0, 4), 7)) for e in "abcd"}
        after = lemma1(before, rho)
        brute.assert_decomposes(merged(after), {p: brute.hit(old, p) for p in brute.powerset("abcd")}, rho)
        assert len(after) <= len(before) + 4


def test_a_grid_with_a_billion_paths_is_solved_and_checked():
    document, instance = generate.within_star(generate.grid(8, Random(1)))
    result = decomp.solve(instance)
    assert result.status == "feasible"
    assert "every path" in str(result.check)

    def lottery_of(strip):
        return {s: sum(p for other, p in strip if other == s) for s, _ in strip}

    rho, mu = ({e: Fraction(text) for e, text in document[key].items()} for key in ("rho", "mu"))
    strip = [(frozenset(piece.set), piece.p) for piece in result.strip]
    assert lottery_of(strip) == result.distribution and min(p for _, p in strip) > 0
    brute.assert_decomposes(lottery_of(strip), {}, rho)
    assert plain.cover_of_every_path(document, strip) >= 1

    # Spoil it: for a moment, an edge of a tight path is drawn together with another, and not by itself.
    graph = nx.Graph([(edge["from"], edge["to"], {"id": edge["id"]}) for edge in document["edges"]])
    nodes = nx.shortest_path(graph, "0.0", "7.7", lambda u, v, edge: rho[edge["id"]] + mu[edge["id"]])
    path = {graph.edges[ends]["id"] for ends in pairwise(nodes)}
    (first, p), (last, q) = strip[0], next(pair for pair in strip if pair[0] & (path - strip[0][0]))
    moved, moment = last & path, min(p, q, Fraction(1, 10**9))
    spoiled = [(first | moved, moment), (first, p - moment)]
    for piece in strip[1:]:
        spoiled += [(last, q - moment), (last - moved, moment)] if piece == (last, q) else [piece]
    brute.assert_decomposes(lottery_of(spoiled), {}, rho)
    assert brute.weigh(mu, path) + brute.hit(lottery_of(spoiled), path) == 1 - moment
    assert plain.cover_of_every_path(document, spoiled) < 1


def test_the_trace_is_immutable():
    run = decomp.solve(build(sample("bridge"))).runs[0]
    assert hash(run) == hash(decomp.solve(build(sample("bridge"))).runs[0])
    with pytest.raises(dataclasses.FrozenInstanceError):
        run.steps[0].size.marginal = 0


def test_no_time_means_unknown():
    result = decomp.solve(build(sample("bridge")), seconds=0)
    assert (result.status, result.distribution) == ("unknown", {})
    assert "time budget" in result.reason
