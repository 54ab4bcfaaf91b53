"""Choosing among lotteries, against linear programs over all subsets."""

import json
from collections import Counter
from fractions import Fraction
from itertools import combinations
from math import ceil, floor
from random import Random

import pytest
from scipy.optimize import linprog

import decomp
from decomp.cli import main
from decomp.core.budget import Budget
from decomp.core.locations import SAMPLES
from decomp.lab.choosing.choose import preferred
from tests import brute, generate
from tests.generate import new_document

FAMILIES = [generate.network, generate.poset, generate.supermodular, generate.smuggling, generate.cuts]


def of_a_lottery(rng):
    """Each member asks for just what some lottery gives it, which often forces uneven sets."""
    elements = "abcdef"[: rng.randint(3, 6)]
    days = [frozenset(rng.sample(elements, rng.randint(0, len(elements)))) for _ in range(rng.randint(2, 5))]
    lottery = {chosen: Fraction(times, len(days)) for chosen, times in Counter(days).items()}
    members = (rng.sample(elements, 2) for _ in range(10))
    sets = [{"elements": p, "pi": str(brute.hit(lottery, p))} for p in members]
    return new_document("explicit", rho={e: str(brute.hit(lottery, [e])) for e in elements}, sets=sets)


def solvable(make, count):
    for seed in range(count):
        rng = Random(seed)
        document = make(rng) if make is of_a_lottery else generate.within_star(make(rng))[0]
        if len(document["rho"]) <= 8 and (start := decomp.solve(document)).status == "feasible":
            yield start.instance, brute.table_of(document), start


def has_lottery(table, rho, least, most):
    sets = [s for s in brute.powerset(rho) if least <= len(s) <= most]
    hits = [[-bool(s & p) for s in sets] for p in table] or None
    drawn = [*([e in s for s in sets] for e in rho), [1] * len(sets)]
    needs = [-pi for pi in table.values()] or None
    return linprog([0] * len(sets), hits, needs, drawn, [*rho.values(), 1]).success


def best_sizes(table, rho):
    most = next(size for size in range(len(rho) + 1) if has_lottery(table, rho, 0, size))
    return next(size for size in range(most, -1, -1) if has_lottery(table, rho, size, most)), most


def together(lottery, e, f):
    return sum(p for chosen, p in lottery.items() if e in chosen and f in chosen)


def dependence(result):
    rho, lottery = result.instance.rho, result.distribution
    return sum((together(lottery, e, f) - rho[e] * rho[f]) ** 2 for e, f in combinations(rho, 2))


@pytest.mark.filterwarnings("ignore::decomp.Note")
@pytest.mark.parametrize("make", [*FAMILIES, of_a_lottery])
def test_even_has_the_sizes_that_brute_force_finds(make):
    improved = forced = 0
    for instance, table, start in solvable(make, 150 if make is of_a_lottery else 20):
        found, mean = decomp.solve(instance, prefer="even"), sum(instance.rho.values())
        brute.assert_decomposes(found.distribution, table, instance.rho)
        sizes = [len(chosen) for chosen in found.distribution]
        assert (min(sizes), max(sizes)) == best_sizes(table, instance.rho)
        assert found.preference.proved and found.to_dict()["sizes"] == [min(sizes), max(sizes)]
        improved += found.sizes.keys() != start.sizes.keys()
        forced += (min(sizes), max(sizes)) != (floor(mean), ceil(mean))
    assert improved and (forced or make is not of_a_lottery)


@pytest.mark.filterwarnings("ignore::decomp.Note")
@pytest.mark.parametrize("make", [*FAMILIES, of_a_lottery])
def test_a_spread_is_exact_and_more_independent(make):
    before = after = 0
    for instance, table, start in solvable(make, 6):
        found = decomp.solve(instance, prefer="spread")
        brute.assert_decomposes(found.distribution, table, instance.rho)
        before, after = before + dependence(start), after + dependence(found)
    assert after < before


@pytest.mark.filterwarnings("ignore::decomp.Note")
@pytest.mark.parametrize("prefer", ["even", "spread"])
@pytest.mark.parametrize("make", FAMILIES)
def test_without_a_list_a_lottery_is_stretched_and_can_be_verified(make, prefer, monkeypatch):
    monkeypatch.setattr("decomp.lab.choosing.search.all_members", lambda *_: None)
    stretched = 0
    for instance, table, _ in solvable(make, 12):
        found = decomp.solve(instance, prefer=prefer, roster=bool(stretched % 2))
        brute.assert_decomposes(found.distribution, table, instance.rho)
        assert decomp.verify(instance, found).holds
        stretched += "stretched" in found.to_dict()
    assert stretched or (prefer == "even" and make is generate.smuggling)


def test_what_nothing_ties_together_becomes_independent_and_a_tight_member_keeps_its_own_apart():
    rho = {"a": "1/2", "b": "1/2", "c": "1/2", "d": "1/5"}
    instance = decomp.from_sets(["ab"], rho)
    found = decomp.solve(instance, prefer="spread", seed=3)
    assert together(found.distribution, "a", "b") == 0
    for e, f in ("ac", "bc", "ad", "cd"):
        assert together(found.distribution, e, f) == instance.rho[e] * instance.rho[f]
    bridge = decomp.sample("bridge")
    first, again, other = (decomp.solve(bridge, prefer="spread", seed=s).distribution for s in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("prefer", ["fewest", "even", "spread"])
def test_without_time_the_start_is_the_best_so_far(prefer):
    start = decomp.solve(decomp.sample("bridge"))
    found = preferred(start.instance, start, prefer, 0, Budget(0))
    assert found.distribution == start.distribution and not found.preference.proved
    assert found.preference.stopped == "the time budget of 0 s ran out"


@pytest.mark.parametrize("prefer", ["even", "spread"])
def test_an_assignment_keeps_its_loads(prefer):
    cells = {f"{row}{column}": "1/4" for row in "abc" for column in "xyz"}
    lines = [{"elements": [cell for cell in cells if letter in cell]} for letter in "abcxyz"]
    found = decomp.solve(new_document("explicit", rho=cells, sets=lines, loads="kept"), prefer=prefer)
    for chosen in found.distribution:
        assert max(Counter("".join(chosen)).values(), default=0) <= 1
    if prefer == "even":
        assert list(found.sizes) == [2, 3] and found.preference.proved
    else:
        apart = [(e, f) for e, f in combinations(cells, 2) if not together(found.distribution, e, f)]
        assert all(set(e) & set(f) for e, f in apart)


def test_five_guards_on_a_quarter_of_the_days_become_one_or_two_a_day():
    network = generate.two_way_grid(9)
    ends = [(f"0.{y}", f"8.{y}") for y in range(5)]
    network["edges"] += [{"id": f"in {v}", "from": "s", "to": v} for v, _ in ends]
    network["edges"] += [{"id": f"out {v}", "from": v, "to": "t"} for _, v in ends]
    network = {key: value for key, value in network.items() if key not in ("rho", "mu")}
    plain, even = (decomp.game(network, source="s", sink="t", beta=4, prefer=p) for p in (None, "even"))
    assert plain.result.sizes == {0: Fraction(3, 4), 5: Fraction(1, 4)}
    assert even.result.sizes == {1: Fraction(3, 4), 2: Fraction(1, 4)} and even.cost == plain.cost
    assert decomp.verify(network, even).holds


def test_the_commands(capsys):
    def run(*words):
        assert main([*map(str, words), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    bridge, folder = SAMPLES / "bridge.json", SAMPLES / "applications"
    assert run("solve", bridge, "--smallest") == run("solve", bridge, "--prefer", "fewest")
    assert run("solve", bridge, "--prefer", "even")["sizes"] == [2, 2]
    assert run("solve", bridge, "--prefer", "spread", "--seed", 5)["prefer"]["seed"] == 5
    assert run("game", folder / "border.json", "--beta", 4, "--prefer", "even")["sizes"] == [0, 1]
    for prefer in ("fewest", "even", "spread"):
        found = run("coverage", folder / "kiosks.json", "--prefer", prefer)
        assert (found["value"], found["prefer"]["name"]) == ("367/100", prefer)
    assert main(["solve", str(bridge), "--prefer", "even"]) == 0
    assert "Each set has 2 elements. No lottery is more even, which is proved" in capsys.readouterr().out
    with pytest.raises(decomp.InputError, match="prefer"):
        decomp.solve(bridge, prefer="odd")
