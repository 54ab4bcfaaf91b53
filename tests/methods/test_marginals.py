from fractions import Fraction
from random import Random

import pytest

from decomp import InputError
from decomp.families import build
from decomp.families.paths.family import Paths
from decomp.methods.marginals import even_marginals, random_marginals, repaired_marginals
from decomp.views.editor_actions import apply_action
from tests import brute, generate


def demanding_documents():
    for seed in range(120):
        for make in (generate.network, generate.set_system):
            document = make(Random(seed))
            table = brute.table_of(document)
            if max(table.values(), default=0) > 0:
                yield seed, table, build(document)


def test_filled_marginals_fulfil_star_tightly():
    for seed, table, instance in demanding_documents():
        even, random = even_marginals(instance.system), random_marginals(instance.system, seed)
        assert len(set(even.values())) == 1
        assert random == random_marginals(instance.system, seed)
        for rho in (even, random):
            assert brute.worst_violation(table, rho) == 0
            assert all(0 < value <= 1 for value in rho.values())


def test_repair_raises_no_more_than_it_must():
    for _, table, instance in demanding_documents():
        short = {e: value / 2 for e, value in instance.rho.items()}
        rho = repaired_marginals(instance.system, short)
        assert brute.worst_violation(table, rho) <= 0
        for e, value in rho.items():
            assert short[e] <= value <= 1
            assert value == short[e] or any(e in p for p in brute.tight(table, rho))


def test_a_bare_graph_gets_far_ends_and_a_bare_set_list_full_requirements():
    bare = {key: value for key, value in generate.grid(3).items() if key not in ("source", "sink")}
    filled = apply_action(bare, "even", "", [])
    assert (filled["source"], filled["sink"], set(filled["rho"].values())) == ("0.0", "2.2", {"1/4"})
    sets = {"kind": "explicit", "rho": dict.fromkeys("abc", "0"), "sets": [{"elements": ["a", "b"]}]}
    assert build(apply_action(sets, "even", "", [])).rho["a"] == Fraction(1, 2)


def test_an_empty_set_with_a_requirement_cannot_be_repaired():
    document = {"kind": "explicit", "rho": {"a": "0"}, "sets": [{"elements": [], "pi": "1/2"}]}
    with pytest.raises(InputError, match="P1: it is empty"):
        apply_action(document, "repair", "", [])


def test_far_ends_are_joined_by_a_path_that_passes_no_zone():
    edges = [{"id": u + v, "from": u, "to": v} for u, v in ("ab", "bz", "zc", "cd", "dz")]
    ends = Paths.suggested_roles(Paths({"kind": "paths", "edges": edges, "no_through": ["z"]}))
    assert ends == {"source": "a", "sink": "z"}
