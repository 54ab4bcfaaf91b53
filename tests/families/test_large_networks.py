"""The quick ways for large networks against plain ones."""

import json
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from random import Random

import networkx as nx
import pytest

import decomp
from decomp.checks import lottery
from decomp.core.budget import Budget
from decomp.core.check import Refuted
from decomp.core.ground_set import Ground
from decomp.core.lottery import Piece, hit_probability
from decomp.core.roster import Roster
from decomp.core.scaled_vector import integers
from decomp.families import build
from decomp.families.paths.check import guaranteed_cover
from decomp.families.paths.potentials import potentials_prove, proposed_potentials
from decomp.formats.result_file import result_json
from decomp.methods.greedy import greedy
from decomp.views.export.frame import rho_of, set_of_trace, told
from decomp.views.player.playback import playback
from tests import brute, generate, plain
from tests.checks import cases
from tests.generate import new_document


def network(rng, edges=130, fineness=20):
    """With loops, parallel edges, and nodes that lead nowhere."""
    nodes = [f"v{i}" for i in range(edges // 3)]
    links = generate.edges(rng, nodes, edges - 9)
    links += [{"id": f"spine {i}", "from": nodes[i], "to": nodes[i + 1]} for i in range(9)]
    document = new_document("paths", source="v0", sink="v9", directed=rng.random() < 0.5, edges=links)
    return generate.just_tight(document, rng, fineness)


@pytest.mark.parametrize("bits", [3, 50, 58, 120, 400])
def test_distances_are_exact_for_lengths_of_any_size(bits):
    for seed in range(10):
        rng = Random(seed)
        system = build(network(rng)).system
        length = [rng.choice([0, 1, 2, 3]) * 2**bits // 4 + rng.randint(0, 1) for _ in system.elements]
        graph = nx.MultiDiGraph(
            [(u, v, {"weight": length[system.index[e]]}) for u, v, e in system.network.arcs]
        )
        router = system.router
        tree = router.search(integers([*length, 0]))
        for offset, start, way in ((0, "v0", graph), (router.size, "v9", graph.reverse())):
            found = {
                v: tree.distance[i + offset] for v, i in router.number.items() if tree.reached[i + offset]
            }
            assert found == nx.single_source_dijkstra_path_length(way, start)
        route = router.route(tree, integers([*length, 0]))
        assert sum(length[system.index[arc.element]] for arc in route) == tree.distance[1]


@pytest.mark.parametrize(
    ("seed", "fineness"), [(0, 3), (1, 20), (2, 20), (3, 10**14), (4, 10**18), (5, 10**70)]
)
def test_the_run_is_that_of_the_plain_algorithm_and_its_own_distances_prove_it(seed, fineness, monkeypatch):
    document = network(Random(seed), fineness=fineness)
    instance = build(document)
    monkeypatch.setattr("decomp.families.paths.check.guaranteed_cover", None)
    monkeypatch.setattr(lottery, "ONE_BY_ONE", 0)
    result = decomp.solve(instance)
    steps = [(set(step.set), step.epsilon) for step in result.runs[0].steps]
    assert steps == plain.algorithm1(document, instance.rho, dict(instance.system.mu))
    for found in (result, decomp.solve(instance, method="intervals")):
        assert guaranteed_cover(instance.system, found.strip, Budget()) >= 1
        assert all(brute.hit(found.distribution, {e}) == rho for e, rho in instance.rho.items())
        assert all(type(chosen) is frozenset for chosen in found.distribution)
        assert json.dumps(result_json(instance, found, trace=True))


def test_distances_prove_no_lottery_that_falls_short():
    verdicts = set()
    for seed in range(150):
        rng = Random(seed)
        document, instance = generate.within_star(generate.network(rng))
        result = decomp.solve(instance, method=rng.choice(["auto", "intervals"]))
        strip, at = list(result.strip), rng.randrange(len(result.strip))
        strip[at] = replace(strip[at], set=strip[at].set - {rng.choice(instance.elements)})
        if instance.system.most_demanding:
            potentials = proposed_potentials(instance.system, result.strip, result.runs)
            proved = potentials_prove(instance.system, strip, potentials, Budget())
            meets = all(hit_probability(strip, p) >= pi for p, pi in brute.table_of(document).items())
            verdicts.add((proved, meets))
    assert {(True, True), (False, False)} <= verdicts and (True, False) not in verdicts


def test_random_sets_in_closed_form_are_a_decomposition(monkeypatch):
    for seed in range(60):
        document, instance = generate.within_star(
            (generate.poset if seed % 3 else generate.network)(Random(seed))
        )
        intervals = instance.system.intervals(instance.rho)
        scale, drawn = intervals.scale, {}
        for chosen in map(intervals.drawn_at, range(scale)):
            drawn[chosen] = drawn.get(chosen, 0) + Fraction(1, scale)
        brute.assert_decomposes(drawn, brute.table_of(document), instance.rho)
        assert set(islice(decomp.random_sets(instance, seed), 20)) <= drawn.keys()
    instance = build(network(Random(0)))
    halved = replace(own := instance.system.intervals(instance.rho), widths=own.widths // 2)
    monkeypatch.setattr(instance.system, "intervals", lambda rho: halved)
    with pytest.raises(Refuted):
        decomp.random_sets(instance, 1)
    with pytest.raises(decomp.InputError, match="star_violated"):
        decomp.random_sets(build(generate.grid(2)), 1)


def test_subsets_and_stretches_agree_with_frozensets():
    rng, ground = Random(0), Ground(f"e{i}" for i in range(130))
    pieces = [
        Piece(ground.subset(rng.getrandbits(130) & rng.getrandbits(130)), Fraction(1, k))
        for k in range(2, 30)
    ]
    plains = [replace(piece, set=frozenset(piece.set)) for piece in pieces]
    assert plains == pieces and {piece.set for piece in pieces} == {piece.set for piece in plains}
    for count in range(len(pieces) + 1):
        elements = rng.sample(ground.elements, 3)
        assert Roster.of(pieces).hit(elements, count) == hit_probability(plains[:count], elements)


def test_the_sweep_over_cuts_is_the_lattice_oracle():
    for seed in range(100):
        rng = Random(seed)
        system = build(generate.cuts(rng, size=7, count=12)).system
        cost = {e: rng.randint(0, 3) for e in system.elements}
        assert repr(greedy(system.sweep(), cost)) == repr(greedy(system.highest, cost))


def test_the_trace_grows_with_what_changes():
    document = generate.just_tight(generate.two_way_grid(12), Random(1))
    instance = build(document)
    result = decomp.solve(instance)
    (run,), trace = result.runs, playback(document, instance, result).data
    stored = sum(map(len, trace["sets"])) + sum(len(state.get("changes", ())) for state in trace["states"])
    assert stored < sum(len(step.set) for step in run.steps) / 10
    frame, state = trace["frames"][4 * 300 + 2], list(run.states(instance.system))[300]
    assert rho_of(trace, frame["state"]) == list(state.rho.values())
    assert [instance.elements[e] for e in set_of_trace(trace, frame["chosen"])] == list(run.steps[300].set)


def test_a_playback_that_runs_out_of_time_says_so():
    document = network(Random(0))
    result = decomp.solve(build(document))
    trace = playback(document, build(document), result, budget=Budget(0)).data
    frame, _ = trace["frames"]
    assert "could not be prepared" in told(trace, frame["text"]) and frame["strip"][1] == len(result.strip)


def test_a_penalty_below_1_has_a_closed_form_too():
    edges = [{"id": u + v, "from": u, "to": v} for u, v in ("sa", "ab", "bt")]
    numbers = {"rho": {"sa": "1/4", "bt": "1/4"}, "mu": {"ab": "3/8", "bt": "3/8"}, "beta": "1/2"}
    instance = build(new_document("paths", source="s", sink="t", edges=edges, **numbers))
    assert set(map(len, islice(decomp.random_sets(instance, 1), 50))) == {0, 1}
    assert decomp.solve(instance, method="intervals").status == "feasible"


@pytest.mark.parametrize("digits", range(20, 26))
def test_mu_is_exact_on_a_much_finer_scale(digits):
    third, tiny = Fraction(1, 3), Fraction(1, 10**digits)
    instance = cases.network({"sa": str(third - tiny), "at": str(third + tiny)}, mu={"sa": "1/3"})
    assert instance.system.intervals(instance.rho).start_of_each() == {"sa": 0, "at": 2 * third - tiny}
