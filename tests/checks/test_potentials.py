"""The quick yes for paths: it proves the solver's lotteries, and no distances make it prove a wrong one."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

import decomp
from decomp.checks.lottery import check_lottery
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.scaled_vector import integers, times
from decomp.families.paths.potentials import potentials_prove, proposed_potentials
from decomp.families.paths.shortest_paths import Distances
from tests import generate
from tests.checks import cases
from tests.checks.cases import network, strip_of

NETWORKS = [generate.network, cases.with_penalty, generate.poset, cases.long_numbers]


def own_potentials(case):
    _, instance, _, result = case
    return list(proposed_potentials(instance.system, result.strip, result.runs))


@pytest.mark.parametrize("with_runs", [True, False])
@pytest.mark.parametrize("make", NETWORKS)
def test_they_prove_the_lotteries_of_algorithm_1(make, with_runs, monkeypatch):
    solved = cases.solved(make, 40)
    monkeypatch.setattr("decomp.families.paths.check.relay_proves", lambda *_: False)
    monkeypatch.setattr("decomp.checks.lottery.ONE_BY_ONE", 0)
    monkeypatch.setattr("decomp.families.paths.check.guaranteed_cover", None)
    for _, instance, _, result in solved:
        assert (
            "by a bound"
            in check_lottery(instance, result.strip, Budget(), result.runs if with_runs else ())[-1]
        )


@pytest.mark.parametrize("make", [generate.poset, cases.long_numbers])
def test_the_distances_may_be_on_a_finer_scale_than_the_strip(make):
    for case in cases.solved(make, 40, "auto"):
        finer = [
            (point, Distances(times(d.tops, 3**40), d.scale * 3**40)) for point, d in own_potentials(case)
        ]
        assert potentials_prove(case.instance.system, case.result.strip, finer, Budget())


def test_a_run_by_another_rule_has_no_distances_to_offer():
    instance = network({"sa": "1/2", "at": "1/2"})
    result = decomp.solve(instance, rule="search")
    assert "every path" in instance.system.check_requirements(
        instance.rho, result.strip, result.runs, Budget()
    )


def shaken(rng, distances):
    """On a finer scale, with some nodes moved."""
    moves = [0, 0, 0, 1, -1, distances.scale, -distances.scale, -7 * distances.scale]
    tops = [7 * far + rng.choice(moves) for far in distances.tops.tolist()]
    return Distances(integers(tops), 7 * distances.scale)


@pytest.mark.parametrize("method", ["auto", "intervals"])
@pytest.mark.parametrize("make", NETWORKS)
def test_they_prove_no_lottery_that_falls_short(make, method):
    rng, short = Random(0), 0
    for case in cases.solved(make, 40, method):
        own = own_potentials(case)
        for strip in cases.lotteries(rng, case)[2:]:
            if not cases.meets(strip, case.table):
                short += 1
                moved = [(point, shaken(rng, distances)) for point, distances in own]
                for potentials in (
                    own,
                    moved,
                    own[-1:],
                    own[:-1],
                    rng.choices(own, k=4),
                    [(-Fraction(1), own[0][1])],
                    [],
                ):
                    assert not potentials_prove(case.instance.system, strip, potentials, Budget())
    assert short >= 20


def test_the_sink_is_worth_nothing():
    system = network({"st": "1/2"}).system
    strip = strip_of(([], "1/2"), (["st"], "1/2"))
    sink_at_a_half = [
        (Fraction(1, 2), Distances(integers([0, 0]), 2)),
        (Fraction(0), Distances(integers([0, 1]), 2)),
    ]
    assert not potentials_prove(system, strip, sink_at_a_half, Budget())


def test_without_time_nothing_is_decided():
    case = cases.solved(generate.poset, 1)[0]
    with pytest.raises(OutOfBudget):
        potentials_prove(case.instance.system, case.result.strip, own_potentials(case), Budget(0))


def test_a_run_without_its_hints_is_checked_all_the_same():
    for _, instance, _, result in cases.solved(generate.network, 20):
        run = result.runs[0]
        bare = replace(
            run, steps=tuple(replace(step, choice=step.choice.without_hints()) for step in run.steps)
        )
        assert "every path" in instance.system.check_requirements(
            instance.rho, result.strip, [bare], Budget()
        )
