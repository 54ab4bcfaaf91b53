import json
from fractions import Fraction
from functools import partial
from itertools import combinations, product
from math import dist
from random import Random

import pytest

import decomp
from decomp.core.question import emptiness
from decomp.families import build
from decomp.formats.samples import sample
from decomp.solving.methods import rule_names
from decomp.views.export.frame import rho_of, told
from decomp.views.layout import SPACING, arrange, is_crowded
from decomp.views.picture import picture
from decomp.views.player.playback import playback
from decomp.views.player.scene import scene
from tests import brute, generate


def filmed(document):
    instance = build(document)
    result = decomp.solve(instance)
    return instance, result, playback(document, instance, result)


def number(data, i):
    return Fraction(data["numbers"][i])


def test_every_number_in_the_player_is_right():
    documents = [generate.within_star(generate.network(Random(seed)))[0] for seed in range(40)]
    documents += [generate.set_system(Random(seed)) for seed in range(40)]
    for document in [*documents, sample("street-grid")]:
        instance, result, made = filmed(document)
        data, names = json.loads(json.dumps(made.data)), instance.elements
        table = brute.table_of(document)
        for run in result.runs:
            for i, state in enumerate(run.states(instance.system)):
                rho = dict(zip(names, rho_of(data, i), strict=True))
                assert rho == state.rho
                drawn = {frozenset(step.set): step.epsilon for step in run.steps[:i]}
                for row in data["states"][i]["rows"]:
                    member = data["members"][row["member"]]
                    p, pi = frozenset(names[e] for e in member["elements"]), number(data, member["pi"])
                    load, hit, left = brute.weigh(rho, p), brute.hit(drawn, p), pi - sum(drawn.values())
                    shown = [number(data, row[key]) for key in ("pi", "load", "slack", "hit", "owed")]
                    assert shown == [left, load, load - left, hit, max(0, pi - hit)]
                    dominated = pi < table[p] or any(brute.below(table, rho, p, q) for q in table if q != p)
                    assert (row["dominator"] is not None) == dominated


@pytest.mark.parametrize("way", ["auto", "lp", "intervals", "perfect", *rule_names()])
def test_every_way_on_every_family_gives_a_film_that_ends_on_its_result(way):
    endings = set()
    makers = [
        generate.network,
        generate.set_system,
        generate.poset,
        generate.cuts,
        generate.lattice,
        generate.smuggling,
    ]
    for seed, make in product(range(8), [*makers, generate.supermodular, generate.hypergraph]):
        document, instance = generate.within_star(make(Random(seed)))
        try:
            result = decomp.solve(instance, **{"rule" if way in rule_names() else "method": way})
        except decomp.InputError:
            continue
        data = json.loads(json.dumps(playback(document, instance, result).data))
        last = data["frames"][-1]
        pieces = data["strips"][last["strip"][0]]["pieces"]
        assert (last["tone"] == "good") == (result.status == "feasible" and not emptiness(instance))
        if result.status == "feasible":
            assert [number(data, piece["p"]) for piece in pieces] == [piece.p for piece in result.strip]
            assert {number(data, row["owed"]) for row in data["states"][last["state"]]["rows"]} <= {0}
        endings.add(last["tone"])
    assert "good" in endings


@pytest.mark.parametrize(
    "make", [partial(generate.cuts, size=9, count=16), partial(generate.smuggling, size=8)]
)
def test_a_film_of_a_family_that_is_not_listed(make):
    document, instance = generate.within_star(make(Random(3)))
    data = playback(document, instance, decomp.solve(instance)).data
    assert not data["listed"] and data["frames"][-1]["tone"] == "good"
    assert any(row["badge"] for state in data["states"] for row in state["rows"])


def test_a_hasse_diagram_has_no_implied_pair_and_grows_upwards():
    drawn = picture(
        {"kind": "poset", "rho": dict.fromkeys("abc", "0"), "order": [["a", "c"], ["a", "b"], ["b", "c"]]}
    )
    assert [(edge["from"], edge["to"]) for edge in drawn["edges"]] == [(0, 1), (1, 2)]
    assert drawn["nodes"][0]["y"] > drawn["nodes"][1]["y"] > drawn["nodes"][2]["y"]


def test_the_tight_subgraph_is_the_union_of_the_tight_paths():
    many = 0
    for seed in range(8):
        _, instance = generate.within_star(generate.grid(4, Random(seed)))
        members = list(instance.system.members())
        for state in decomp.solve(instance).runs[0].states(instance.system):
            unlisted = scene(state, (), None)
            assert unlisted.tight_elements == {e for p in members if state.slack(p) == 0 for e in p.elements}
            many += unlisted.more_tight
    assert many


def test_the_sentences_carry_the_numbers_of_their_step():
    data = filmed(sample("bridge"))[2].data
    assert [frame["phase"] for frame in data["frames"][:5]] == [
        "(⋆) holds",
        "Tight paths",
        "Choose S",
        "Find ε",
        "Update",
    ]
    assert "at (after sa) and bt (after sb)" in told(data, data["frames"][2]["text"])
    assert "ba has only ρ̄ = 1/10 left" in told(data, data["frames"][3]["text"])
    assert "the largest is now 4/5" in told(data, data["frames"][4]["text"])
    limits = filmed(sample("three-limits"))[2].data
    assert "left over, of bt (1/10)" in told(limits, limits["frames"][-2]["text"])


@pytest.mark.parametrize("known", [0, 1, 20, 30])
def test_a_layout_keeps_nodes_apart(known):
    rng, nodes = Random(known), [f"v{i}" for i in range(30)]
    links = [(edge["from"], edge["to"]) for edge in generate.edges(rng, nodes, 35)]
    clumped = {node: [rng.choice([0, 0.01, 5]), rng.random() ** 4] for node in nodes[:known]}
    positions = arrange(nodes, links, clumped)
    assert min(dist(a, b) for a, b in combinations(positions.values(), 2)) > SPACING / 3
    assert not is_crowded(positions)


@pytest.mark.parametrize("nodes", ["a", "ab", "abc"])
def test_a_layout_of_very_few_nodes(nodes):
    assert len({tuple(point) for point in arrange(list(nodes), [], {}).values()}) == len(nodes)
