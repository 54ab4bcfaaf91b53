"""The closed forms against the definitions, and their quick checks against lotteries that fall short."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

import decomp
from decomp.core.budget import Budget
from decomp.core.roster import Duty, Roster
from decomp.documents.records import Edge
from decomp.families import build
from decomp.families.cuts.flow_paths import _walk
from decomp.lab.cheapest import cheapest_by_star
from tests import brute, generate, large
from tests.checks import cases

pytestmark = pytest.mark.filterwarnings("ignore::decomp.Note")


@pytest.mark.parametrize("make", cases.CLOSED_FORMS)
def test_each_is_a_decomposition(make):
    solved = cases.solved(make, 60, cases.CLOSED_FORMS[make])
    assert len(solved) > 15
    for _, instance, table, result in solved:
        brute.assert_decomposes(result.distribution, table, instance.rho)


def test_rounding_serves_rows_and_columns_that_keep_no_loads():
    for seed in range(30):
        document = large.cycle(Random(seed), 2 * Random(seed).randint(2, 4))
        result = decomp.solve(document, roster=True)
        assert result.method == "assignment"
        brute.assert_decomposes(result.distribution, brute.table_of(document), result.instance.rho)


def test_a_flow_may_go_round_in_circles():
    flow = {"ra": 2, "ab": 5, "bc": 3, "ca": 3, "bd": 2}
    arcs = {Edge(name, *name): amount for name, amount in flow.items()}
    duties = sorted(_walk("r", arcs, {"d": 2}, Budget()))
    assert duties == [Duty("ab", "b", 0, 2), Duty("bd", "d", 0, 2), Duty("ra", "a", 0, 2)]


def test_on_a_tree_each_edge_has_one_stretch():
    _, instance = generate.within_star(generate.cuts(Random(1), size=40, count=39))
    assert max(map(len, instance.system.roster(instance.rho, Budget()).turns.values())) == 2


def test_each_term_at_its_cheapest_element_costs_what_the_linear_program_does(monkeypatch):
    for seed in range(60):
        rng = Random(seed)
        system = build(generate.smuggling(rng)).system
        zero, cost = (
            dict.fromkeys(system.elements, Fraction(0)),
            {e: Fraction(rng.randint(0, 3)) for e in system.elements},
        )
        rho, weights = cheapest_by_star(system, zero, cost, Budget())
        monkeypatch.setattr(system, "closed_form", None)
        plain, _ = cheapest_by_star(system, zero, cost, Budget())
        assert sum(cost[e] * rho[e] for e in rho) == sum(cost[e] * plain[e] for e in rho)
        assert all(p.pi <= p.load(rho) for p in system.members())
        assert all(p == system.member(p.elements) and p.pi == p.load(rho) for p, _ in weights)


def test_the_most_violated_subset_is_remembered_only_while_it_is_that():
    for seed in range(60):
        rng = Random(seed)
        document = generate.smuggling(rng)
        instance = build(document)
        rho = dict(instance.rho)
        for _ in range(6):
            rho = rho | {rng.choice(instance.elements): Fraction(rng.randint(0, 6), 20)}
            assert instance.system.most_violated(rho) == build(document).system.most_violated(rho)


def test_the_quick_count_of_routes_is_never_too_high():
    counts = []
    for seed in range(150):
        network = build(generate.network(Random(seed))).system.network
        counts.append((network.least_routes, len(list(network.routes()))))
    assert all(bool(every) <= least <= every for least, every in counts)
    assert build(generate.grid(4, directed=True)).system.network.least_routes == 20


@pytest.mark.parametrize("make", [large.roads, large.power_grid, large.smuggling])
def test_the_quick_check_is_all_that_a_large_one_needs(make, monkeypatch):
    for slow in (
        "paths.check.potentials_prove",
        "cuts.system.serves_every_node",
        "supermodular.system.require_hit",
    ):
        monkeypatch.setattr(f"decomp.families.{slow}", None)
    document = make(Random(1), 150)
    result = decomp.solve(document, roster=True)
    listed = replace(result, is_compact=False)
    assert "roster" in result.to_dict() and "distribution" in listed.to_dict()
    assert decomp.verify(document, result) and decomp.verify(document, listed)
    assert isinstance(result.strip, Roster)
