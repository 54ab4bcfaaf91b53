import copy
from random import Random

import pytest

from decomp.documents.changes import applied, changes, undone


def tree(rng, depth):
    kind = rng.choice(["dict", "list", "text"]) if depth else "text"
    if kind == "dict":
        return {key: tree(rng, depth - 1) for key in rng.sample("abcd", rng.randint(0, 3))}
    if kind == "list":
        return [tree(rng, depth - 1) for _ in range(rng.randint(0, 2))]
    return rng.choice("01")


def document(rng, keys="abcd"):
    return {key: tree(rng, 3) for key in keys if rng.random() < 0.8}


@pytest.mark.parametrize("seed", range(3))
def test_changes_lead_there_and_back_and_touch_no_original(seed):
    rng = Random(seed)
    for _ in range(300):
        before, after = document(rng), document(rng)
        originals, made = copy.deepcopy((before, after)), changes(before, after)
        assert applied(before, made) == after and undone(after, made) == before
        assert (before, after) == originals and bool(made) == (before != after)


def test_changes_carry_over_to_a_document_that_was_changed_elsewhere():
    rng = Random(1)
    for _ in range(300):
        before, after, elsewhere = document(rng, "ab"), document(rng, "ab"), document(rng, "cd")
        assert applied(before | elsewhere, changes(before, after)) == after | elsewhere


def test_a_place_that_was_changed_meanwhile_keeps_its_value():
    made = changes({"rho": {"a": "0", "b": "0"}}, {"rho": {"a": "1", "b": "1"}})
    assert applied({"rho": {"a": "1/2", "b": "0"}}, made) == {"rho": {"a": "1/2", "b": "1"}}
