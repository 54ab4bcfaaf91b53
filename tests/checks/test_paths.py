"""The bound for all paths at once, and the search for the worst path."""

from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.lottery import merged
from decomp.families.paths.check import check_paths, guaranteed_cover, least_covered_path
from tests import brute, generate, plain
from tests.checks import cases
from tests.checks.cases import network, saved, strip_of, verify


def covers(case, strip):
    """μ(P) + Pr[S meets P] for each path."""
    lottery = merged(strip)
    return {p: case.instance.system.top - pi + brute.hit(lottery, p) for p, pi in case.table.items()}


def small_grid(rng):
    return generate.grid(3, rng)


@pytest.mark.parametrize("make", [generate.network, cases.with_penalty, small_grid])
def test_the_bound_is_that_of_the_plain_recursion_and_holds_for_every_path(make):
    rng = Random(0)
    for case in cases.solved(make, 12):
        for strip in cases.lotteries(rng, case):
            bound = guaranteed_cover(case.instance.system, strip, Budget())
            assert bound == plain.cover_of_every_path(
                case.document, [(piece.set, piece.p) for piece in strip]
            )
            assert bound <= min(covers(case, strip).values())


@pytest.mark.parametrize("make", [generate.network, generate.poset, small_grid])
def test_the_search_finds_the_worst_path(make):
    rng = Random(0)
    for case in cases.solved(make, 12):
        for strip in cases.lotteries(rng, case):
            cover, worst = covers(case, strip), least_covered_path(case.instance.system, strip, Budget())
            assert cover[frozenset(worst.elements)] == min(cover.values())


@pytest.mark.parametrize("make", [generate.network, generate.poset])
def test_the_bound_proves_every_lottery_of_algorithm_1(make):
    for case in cases.solved(make, 40):
        assert guaranteed_cover(case.instance.system, case.result.strip, Budget()) >= 1


def test_the_search_keeps_a_dearer_way_whose_pieces_come_again():
    instance = network({"sa": "1/4", "sb": "1/2", "ba": "0", "at": "1/2"})
    strip = strip_of((["sa"], "1/4"), (["sb", "at"], "1/2"), ([], "1/4"))
    assert least_covered_path(instance.system, strip, Budget()).elements == ("sb", "ba", "at")


def test_the_search_comes_last():
    instance = network({"sa": "1/2", "at": "1/2"})
    strip = strip_of((["sa"], "1/2"), (["at"], "1/2"))
    assert "on every path, by a bound" in check_paths(instance.system, strip, (), Budget())
    assert "the worst one" in check_paths(instance.system, strip[::-1], (), Budget())


@pytest.mark.parametrize("check", [guaranteed_cover, least_covered_path])
def test_without_time_nothing_is_decided(check):
    with pytest.raises(OutOfBudget):
        check(network({"st": "1"}).system, strip_of((["st"], 1)), Budget(0))


def test_a_shuffled_lottery_on_a_large_network_holds_and_a_poor_one_does_not():
    _, instance = generate.within_star(generate.grid(5, Random(2)))
    rows = saved(instance)["distribution"]
    Random(0).shuffle(rows)
    assert verify(instance, {"status": "feasible", "distribution": rows}).holds
    levels = sorted({Fraction(0), Fraction(1), *instance.rho.values()})
    nested = [
        {"set": [e for e, v in instance.rho.items() if v >= b], "p": str(b - a)} for a, b in pairwise(levels)
    ]
    assert "is hit with probability" in str(verify(instance, {"status": "feasible", "distribution": nested}))
