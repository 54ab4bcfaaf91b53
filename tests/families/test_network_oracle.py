"""An abstract network that is known only by its most violated path."""

import random
from fractions import Fraction
from itertools import pairwise

import networkx as nx
import pytest

import decomp
from tests import brute

HALF = Fraction(1, 2)


def by_list(paths):
    def most_violated(weights):
        assert min(weights.values()) >= 0
        return max(paths, key=lambda path: path[1] - sum(weights[e] for e in path[0]), default=None)

    return most_violated


def assert_lottery(lottery, rho, paths):
    assert sum(lottery.values()) == 1 and min(lottery.values()) > 0
    assert {e: brute.hit(lottery, [e]) for e in rho} == rho
    assert all(brute.hit(lottery, elements) >= pi for elements, pi in paths)


def random_network(seed):
    """The paths of a digraph with cycles, under affine π, with marginals that often fulfil (⋆) only just."""
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(6, 0.5, seed, directed=True)
    graph.add_edges_from(pairwise(range(6)))
    mu = {f"{u}{v}": Fraction(rng.choice([0, 0, 1]), 8) for u, v in graph.edges}
    routes = [[f"{u}{v}" for u, v in path] for path in nx.all_simple_edge_paths(graph, 0, 5)]
    paths = [(route, 1 - sum(mu[e] for e in route)) for route in routes]
    rho = {e: Fraction(rng.randint(0, 3), 8) for e in mu}
    for route, pi in paths if seed % 5 else ():
        e = rng.choice(route)
        rho[e] += max(0, pi - sum(rho[f] for f in route))
    return rho, paths


@pytest.mark.parametrize("seed", range(40))
def test_it_agrees_with_the_list_and_takes_only_ascs(seed):
    rho, paths = random_network(seed)
    instance = decomp.from_network_oracle(rho, by_list(paths))
    result = decomp.solve(instance)
    worst = max(pi - sum(rho[e] for e in route) for route, pi in paths)
    if worst > 0:
        assert result.status == "star_violated" and result.violated.violation(rho) == worst
        assert decomp.verify(decomp.from_network_oracle(rho, by_list(paths)), result)
        return
    assert (result.status, result.theorem) == ("feasible", "Theorem 3.1")
    assert_lottery(result.distribution, rho, paths)
    listed = decomp.from_sets([route for route, _ in paths], rho, [pi for _, pi in paths])
    assert "(S1) to (S3) and ε hold" in str(decomp.verify(listed, result))


@pytest.mark.parametrize("name", ["abstract-network", "conservation-not-affine"])
def test_networks_that_are_no_graph_or_not_affine(name):
    sample = decomp.sample(name)
    paths = [(p.elements, p.pi) for p in sample.members]
    result = decomp.solve(decomp.from_network_oracle(sample.rho, by_list(paths)))
    assert_lottery(result.distribution, dict(sample.rho), paths)
    assert "any others were not checked" in result.checked[-1]


def layers(count):
    """One of two elements from each layer: 2^count paths."""

    def most_violated(weights):
        return [min(f"a{i}", f"b{i}", key=weights.get) for i in range(count)], 1

    rho = {f"{side}{i}": Fraction(1 + (side == "b" and i % 2), count) for i in range(count) for side in "ab"}
    return decomp.from_network_oracle(rho, most_violated)


def test_a_million_paths_are_solved_shown_and_never_listed(tmp_path):
    instance = layers(20)
    result = decomp.solve(instance)
    assert (
        sum(p for s, p in result.distribution.items() if any({f"a{i}", f"b{i}"} <= s for i in range(20))) == 1
    )
    first = result.iterations[0]
    assert not first.complete and first.undominated is None
    assert [sum(first.rho[e] for e in p.elements) for p in first.tight] == [1]
    assert "<iframe" in result._repr_html_() and "only to the oracle" in instance._repr_svg_()
    assert decomp.export(result, tmp_path / "run.html").paths[0].stat().st_size
    assert decomp.inspect(instance).sets is None and decomp.gap(instance).fraction == 1
    assert not decomp.ascs(instance).complete
    with pytest.raises(decomp.InputError, match="cannot be listed"):
        decomp.save(instance, tmp_path / "instance.json")


def test_a_saved_lottery_can_be_refuted_but_not_confirmed():
    instance = layers(2).with_rho(dict.fromkeys(["a0", "b0", "a1", "b1"], HALF))
    assert decomp.verify(instance, decomp.solve(instance)).holds is None
    together = [{"set": list(instance.elements), "p": HALF}, {"set": [], "p": HALF}]
    assert decomp.verify(instance, {"status": "feasible", "distribution": together}).holds is False


def test_a_broken_promise_is_named():
    triangle = by_list([("ab", 1), ("bc", 1), ("ca", 1)])
    with pytest.raises(decomp.InputError, match="so it is not true that the oracle"):
        decomp.solve(decomp.from_network_oracle(dict.fromkeys("abc", HALF), triangle))


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (({"a", "b"}, 1), "in the order of the path"),
        ((["a", "z"], 1), '"z", which has no ρ'),
        ((["a", "a"], 1), "twice"),
        ((["a"], 2), "above 1"),
        ((["a"], 1, 1), "3 values"),
        (7, "will not do"),
    ],
)
def test_a_wrong_answer_is_refused(answer, message):
    with pytest.raises(decomp.InputError, match=message):
        decomp.from_network_oracle({"a": 1, "b": 1}, lambda weights: answer)


def test_no_path_at_all():
    result = decomp.solve(decomp.from_network_oracle({"a": HALF}, lambda weights: None))
    assert result.distribution == {frozenset("a"): HALF, frozenset(): HALF} and "no path" in repr(result)
