from fractions import Fraction

import pytest

import decomp
from decomp.core.budget import Budget
from decomp.families import build
from decomp.formats.samples import sample
from decomp.lab.properties import meets
from tests import brute

KEPT = ["lattice", "submodular", "lattice-supermodular", "monotone"]


def test_the_sets_that_are_left_have_their_names():
    sets = {"P2": "cd", "north": "ab", "all": "abcd", "P1": "bc", "south": "ac"}
    found = decomp.shrink(decomp.from_sets(sets, dict.fromkeys("abcd", "1/2"), pi=1))
    left = {entry["name"]: "".join(entry["elements"]) for entry in found.instance.to_dict()["sets"]}
    assert left == {name: sets[name] for name in ("north", "P1", "south")}


def test_twins_are_merged_where_neither_can_be_dropped():
    rho = {"a1": "1/6", "a2": "1/3", "b1": "1/4", "b2": "1/4", "c1": "1/5", "c2": "1/5", "c3": "1/10"}
    sets = [[e for e in rho if e[0] in pair] for pair in ("ab", "bc", "ac")]
    found = decomp.shrink(decomp.from_sets(sets, rho, pi=1))
    assert found.instance.rho == dict.fromkeys(["a1", "b1", "c1"], Fraction(1, 2))
    assert set(brute.table_of(found.instance.to_dict()).values()) == {1}


def test_the_order_follows_the_names_and_hypotheses_are_kept():
    document = sample("without-consecutive")
    names = {"P1": "low", "P2": "middle", "P3": "high"}
    sets = [entry | {"name": names[entry["name"]]} for entry in document["sets"]]
    padded = document | {
        "sets": [{"name": "bottom", "elements": ["a"], "pi": "0"}, *sets],
        "order": [["bottom", "low"], ["low", "middle"], ["middle", "high"]],
    }
    found = decomp.shrink(build(padded), keep=KEPT)
    assert found.instance.to_dict()["order"] == [["low", "middle"], ["middle", "high"]]
    assert meets(build(found.instance.to_dict()).system, dict.fromkeys(KEPT, True), Budget())


def test_an_instance_that_is_no_counterexample_stays_and_a_wrong_hypothesis_is_refused():
    instance = build(sample("bridge"))
    assert (decomp.shrink(instance).goal, decomp.shrink(instance).instance.rho) == (None, instance.rho)
    with pytest.raises(decomp.InputError, match='"nice" is not one of'):
        decomp.shrink(instance, keep=["nice"])
