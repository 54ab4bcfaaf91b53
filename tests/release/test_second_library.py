"""Each public name of the second release, with each of its arguments, attributes and methods."""

import base64
import csv
import inspect
import json
import os
import zlib
from fractions import Fraction
from itertools import islice
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import networkx as nx
import pandas as pd
import pytest

import decomp
from tests import brute
from tests.release.saved import (
    V1,
    assert_solves,
    content,
    instance,
    lottery,
    read,
    requirements,
    result,
)
from tests.release.second import local_cluster
from tests.release.second_names import ARGUMENTS, ATTRIBUTES, LISTED, PROMISED, place_of, uses
from tests.release.test_commands import POOL, TNTP, workbook, write

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

TENTH, QUARTER, THIRD, HALF, FIVE_SIXTHS = map(Fraction, ["1/10", "1/4", "1/3", "1/2", "5/6"])
A, B, C = map(frozenset, "abc")
SIDES = [("a", "b"), ("b", "c"), ("a", "c")]
HALVES = dict.fromkeys("abc", HALF)
#: The only lottery of the sample "tenths".
TENTHS = {A: TENTH, B: 7 * TENTH, C: 2 * TENTH}


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def load(name):
    return decomp.load(V1 / f"instances/{name}.json")


def rows(frame, columns):
    return [tuple(row) for row in frame[columns.split()].itertuples(index=False)]


def plotted(figure, axis):
    """The numbers of a chart's first trace."""
    return pytest.approx(list(figure.data[0][axis]))


def sets_of(members):
    return {frozenset(member.elements) for member in members}


def test_every_listed_name_is_used():
    assert PROMISED == LISTED


def test_every_listed_name_is_exported():
    assert set(decomp.__all__) >= {name.partition(".")[0] for name in ARGUMENTS | ATTRIBUTES}


@pytest.mark.parametrize("name", ARGUMENTS)
def test_the_arguments_keep_their_names_and_places(name):
    placed, _, named = (words.split() for words in ARGUMENTS[name].partition("*"))
    placed = ["self", *placed] if "." in name else placed
    given = inspect.signature(getattr(*place_of(name))).bind(*placed, **{word: word for word in named})
    assert given.arguments == {word: word for word in (*placed, *named)}


# Instances

#: A file, options for it, and a field that has this value only with them.
READINGS = [
    ("from,to\nx,y\ny,z\n", {"source": "y", "sink": "z"}, "source", "y"),
    ("from,to\nx,y\ny,z\n", {"source": "x", "sink": "y"}, "sink", "y"),
    ("s a\na t\n", {"format": "sets"}, "kind", "explicit"),
    ("from,to,rho,share\ns,t,1,1/2\n", {"columns": {"rho": "share"}}, "rho", {"st": HALF}),
    ("from,to\ns,t\n", {"directed": False}, "directed", False),
    ("x,y\ns,t\n", {"format": "edges", "header": True}, "edges", [{"id": "st", "from": "s", "to": "t"}]),
    ("from;to;cost\ns;t;1,234\n", {"decimal": "point"}, "cost", {"st": 1234}),
    ("id,from,to,rho\nŁódź,s,t,1\n", {"encoding": "cp1252"}, "rho", {"£ódŸ": 1}),
    (f"s -> t {1 / 3}\n", {"snap": True}, "rho", {"st": THIRD}),
    ("from:to:rho\ns:t:1/2\n", {"delimiter": ":"}, "rho", {"st": HALF}),
    ("element,set,rho\nab,x,1\nab,y,1\nAb,z,1\n", {"merge_names": True}, "rho", {"ab": 1}),
    ("element,set,cost\na,x,1\nb,x,2\nTotal,,3\n", {"totals": "keep"}, "cost", {"a": 1, "b": 2, "Total": 3}),
    (
        TNTP,
        {"nodes": "nodes.tntp", "source": "1", "sink": "3"},
        "positions",
        {"1": [0, 0], "2": [5, -2], "3": [9, 0]},
    ),
]


def assert_obeys_the_options(opened):
    write("nodes.tntp", "Node X Y ;\n1 0 0 ;\n2 5 2 ;\n3 9 0 ;\n")
    for text, options, field, expected in READINGS:
        assert content(opened(write("given.txt", text, "cp1250"), options))[field] == expected, options
    book = workbook(first="from,to,rho\ns,t,1", second="from,to,rho\ns,t,1/2")
    assert content(opened(book, {"sheet": "second"}))["rho"] == {"st": HALF}


@uses("load")
def test_load():
    assert_obeys_the_options(lambda path, options: decomp.load(path=path, **options).to_dict())


@uses("File")
def test_a_file_with_options():
    def opened(path, options):
        return json.loads(decomp.save(decomp.File(path=path, **options), None, to="json").contents["json"])

    assert_obeys_the_options(opened)


@uses("sample", "from_dict", "Member", "Record", "Record.to_frame", "Instance.with_rho", "Instance")
def test_an_instance():
    found = decomp.from_dict(data=instance("triangle") | {"rho": HALVES})
    assert (found.title, found.elements, found.notes) == ("Triangle", ("a", "b", "c"), ())
    assert (found.rho, found.cost) == (HALVES, {"a": 3, "b": 2, "c": 5})
    members = [(f"P{i}", side, 1) for i, side in enumerate(SIDES, 1)]
    assert [(p.name, p.elements, p.pi) for p in found.members] == members
    assert found.members == decomp.sample(name="triangle").members
    assert content(found.to_dict()) == content(instance("triangle"))
    assert rows(found.to_frame(), "element rho cost") == [("a", HALF, 3), ("b", HALF, 2), ("c", HALF, 5)]
    assert rows(found.to_frame(table="members"), "name elements pi") == members
    assert (found.with_rho(rho={"a": 1}).rho, found.rho) == (HALVES | {"a": 1}, HALVES)


def test_notes_and_refusals():
    with pytest.warns(decomp.Note, match="colour") as caught:
        roads = decomp.load(write("roads.csv", "from,to,rho,colour\ns,t,1,red\n"))
    assert roads.notes == tuple(str(warning.message) for warning in caught)
    with pytest.raises(decomp.InputError, match="no-such-sample"):
        decomp.sample("no-such-sample")
    assert issubclass(decomp.Note, UserWarning) and issubclass(decomp.InputError, ValueError)


@uses("from_sets")
def test_from_sets():
    rho = pd.Series({"b": 2 / 3, "a": 1 / 3})
    found = decomp.from_sets(sets={"x": ["a", "b"]}, rho=rho, pi=pd.Series({"x": 0.5}), snap=True)
    assert found.rho == {"a": THIRD, "b": 2 * THIRD}
    assert [(p.name, p.pi) for p in found.members] == [("x", HALF)]
    assert decomp.from_sets(["ab", "bc"]).rho == dict.fromkeys("abc", 0)


@uses("from_networkx")
def test_from_networkx():
    graph = nx.DiGraph([(1, 2, {"id": "e", "share": 1 / 3, "toll": 0.75})])
    found = decomp.from_networkx(graph=graph, source=1, sink=2, rho="share", mu="toll", snap=True)
    assert (found.rho, [p.pi for p in found.members]) == ({"e": THIRD}, [QUARTER])
    assert decomp.from_networkx(graph, 1, 2, rho=None).rho == {"e": 0}


@uses("from_value_oracle", "from_lattice_oracle", "from_network_oracle")
def test_the_oracles():
    def highest(within):
        return next((pair for pair in [({"a", "b"}, 1), ({"b"}, HALF)] if pair[0] <= within), None)

    def most_violated(weights):
        return ["a", min("bc", key=weights.get)], 1

    rho = {"a": QUARTER, "b": 3 * QUARTER}
    for problem, other in [
        (decomp.from_value_oracle(rho=rho, value=lambda p: Fraction(len(p), 2) ** 2), B),
        (decomp.from_lattice_oracle(rho=rho, highest=highest), B),
        (decomp.from_network_oracle(rho=rho | {"c": "3/4"}, most_violated=most_violated), B | C),
    ]:
        assert decomp.solve(problem).distribution == {A: QUARTER, other: 3 * QUARTER}


# Solving


@uses(
    "solve",
    "Result.to_dict",
    "Result.figure",
    Result="status distribution reason method rule theorem checked instance to_dict to_frame figure",
)
def test_a_lottery():
    tenths = decomp.sample("tenths")
    found = decomp.solve(instance=tenths, rule="network")
    assert (found.status, found.distribution, found.reason) == ("feasible", TENTHS, "")
    assert (found.method, found.rule, found.theorem) == ("algorithm1", "network", "Theorem 3.1")
    assert found.instance.rho == tenths.rho and any("sum to 1" in words for words in found.checked)
    assert lottery(found.to_dict()["distribution"]) == TENTHS
    assert "runs" in found.to_dict() and "runs" not in found.to_dict(trace=False)
    assert set(rows(found.to_frame(), "set p")) == {(tuple(s), p) for s, p in TENTHS.items()}
    assert set(rows(found.to_frame("iterations"), "set epsilon")) == set(rows(found.to_frame(), "set p"))
    assert rows(found.to_frame("members"), "pi hit") == [(p.pi, p.pi) for p in tenths.members]
    assert sorted(found.figure(chart="lottery").data[0].x) == pytest.approx([0.1, 0.2, 0.7])
    assert plotted(found.figure("members"), "x") == [0.8, 1, 0.2]
    assert decomp.solve(tenths, method="lp").method == "lp"
    late = decomp.solve(load("paths"), seconds=0)
    assert late.status == "unknown" and "time" in late.reason


@uses("Certificate", "State", Result="violated certificate fraction stopped_at")
def test_no_lottery():
    assert decomp.solve(load("short")).violated.elements == ("a", "b")
    found = decomp.solve(load("triangle"))
    assert (found.status, found.fraction, found.violated) == ("infeasible", FIVE_SIXTHS, None)
    proof = found.certificate
    prizes, prices = {frozenset(p.elements): y for p, y in proof.sets}, dict(proof.elements)
    best = max(brute.hit(prizes, s) - brute.weigh(prices, s) for s in brute.powerset("abc"))
    assert best <= proof.bound < sum(prizes.values()) - sum(prices.values()) / 2
    assert len(found.to_frame("certificate")) == len(prizes) + len(prices)
    state, members = found.stopped_at, load("triangle").members
    assert (state.rho, state.spent, state.pi, state.complete) == (HALVES, 0, dict.fromkeys(members, 1), True)
    assert set(state.tight) == set(state.undominated) == set(members)


@uses("Iteration", Result="iterations")
def test_the_iterations_of_an_own_rule_and_of_a_mixture():
    found = decomp.solve(decomp.sample("tenths"), rule=lambda state: next({e} for e in "bac" if state.rho[e]))
    _, second, _ = found.iterations
    assert (found.rule, second.run, second.weight, second.number) == ("own", 1, 1, 2)
    assert (second.set, second.epsilon, second.binding, second.limit) == (A, TENTH, "marginal", "a")
    assert (second.rho, second.spent) == ({"a": TENTH, "b": 0, "c": 2 * TENTH}, 7 * TENTH)
    assert {p.name: pi for p, pi in second.pi.items()} == {"P1": TENTH, "P2": 3 * TENTH, "P3": -HALF}
    assert {p.name for p in second.tight} == {"P1", "P2"} and second.complete
    table = {frozenset(p.elements): pi for p, pi in second.pi.items()}
    assert sets_of(second.undominated) == set(brute.needy(table, second.rho))
    weights = {step.run: step.weight for step in decomp.solve(load("cuts")).iterations}
    assert list(weights) == [1, 2] and sum(weights.values()) == 1


@uses("Breach", Result="breach")
def test_a_rule_that_breaks_a_condition():
    def breach(problem, chosen):
        found = decomp.solve(problem, rule=lambda state: chosen).breach
        return found.condition, found.set, found.elements, found.member and found.member.name

    triangle = load("triangle")
    assert breach(triangle.with_rho({"a": 0, "b": 1, "c": 1}), A) == ("S1", A, ("a",), None)
    assert breach(triangle, A | B) == ("S2", A | B, ("a", "b"), "P1")
    assert breach(triangle, A) == ("S3", A, (), "P2")


@uses("ascs", "Ascs", "Ascs.figure")
def test_ascs():
    tenths = decomp.sample("tenths")
    found = decomp.ascs(instance=tenths)
    assert (found.sets, found.complete, found.reason) == (TENTHS, True, "")
    assert set(rows(found.to_frame(), "set epsilon")) == {(tuple(s), p) for s, p in TENTHS.items()}
    assert (len(found.to_dict()["sets"]), found.to_dict()["complete"]) == (3, True)
    assert {0, 0.1, 0.2, 0.7, 1} <= {x for trace in found.figure(chart="tree").data for x in trace.x}
    assert len(decomp.ascs(decomp.solve(tenths).iterations[-1]).sets) == 1
    assert "(S2)" in decomp.ascs(load("triangle")).reason
    assert decomp.ascs(tenths, seconds=0).complete is False


@uses("verify", "Verification")
def test_verify():
    found = decomp.verify(instance=load("triangle"), result=V1 / "results/infeasible.json")
    assert (bool(found), found.holds, found.status) == (True, True, "infeasible")
    assert found.to_dict()["checked"] == list(found.checked) == list(found.to_frame()["statement"]) != []
    assert not decomp.verify(load("no-asc"), result("infeasible"))
    late = decomp.verify(load("paths"), result("paths"), seconds=0)
    assert late.holds is None
    with pytest.raises(ValueError):
        bool(late)


@uses("draw", "Draws")
def test_draw():
    drawn = read(V1 / "draws/paths.json")["draws"]
    found = decomp.draw(result=result("paths"), seed=42, times=12)
    assert (found.sets, found.seed) == (tuple(map(frozenset, drawn)), 42)
    assert found.to_dict()["draws"] == drawn
    assert rows(found.to_frame(), "draw set") == list(enumerate(map(tuple, drawn), 1))


@uses("random_sets")
def test_random_sets():
    drawn = decomp.random_sets(instance=decomp.sample("tenths"), seed=1, seconds=60)
    assert list(islice(drawn, 3)) == [C, B, C]
    with pytest.raises(decomp.InputError):
        next(decomp.random_sets(load("cuts"), 1, seconds=0))


# Questions about one system


@uses("inspect", "Inspection")
def test_inspect():
    found = decomp.inspect(instance=V1 / "converted/paths.graphml")
    assert (found.kind, found.format) == ("paths", "graphml")
    assert (found.elements, found.nodes, found.sets, found.star, found.violated) == (9, 6, None, True, None)
    assert found.instance.rho == content(instance("paths"))["rho"]
    assert (
        found.theorems["Theorem 3.1"].applies and [case.holds for case in found.special_cases] == [True] * 2
    )
    assert (found.to_dict()["nodes"], found.to_dict()["star"]) == (6, True)
    short = decomp.inspect(load("short"))
    assert (short.sets, short.star, short.violated.name) == (3, False, "P1")
    assert ("Theorem 5.1", False) in rows(short.to_frame(), "theorem holds")
    assert decomp.inspect(load("short"), seconds=0).theorems["Theorem 5.1"].applies is None


@uses("Theorem", "Hypothesis")
def test_theorems_and_their_witnesses():
    network = decomp.inspect(decomp.from_sets(["ab", "bc"], HALVES, 1)).theorems["Theorem 3.1"]
    assert (network.name, network.applies, network.any_order.holds) == ("Theorem 3.1", False, True)
    assert "network" in network.title
    assert decomp.inspect(network.reordered).theorems["Theorem 3.1"].applies is True
    theorems = decomp.inspect(load("triangle")).theorems
    (cycle,) = theorems["Theorem 5.1"].hypotheses
    assert (cycle.holds, set(cycle.elements)) == (False, set("abc"))
    assert sets_of(cycle.members) == set(map(frozenset, SIDES))
    assert "cycle" in cycle.name and "P1" in cycle.detail
    assert theorems["Max-flow/min-cut"].hypotheses[0].point == HALVES
    bridge = decomp.sample("bridge")
    mu = decomp.inspect(bridge).special_cases[1].mu
    assert [1 - brute.weigh(mu, p.elements) for p in bridge.members] == [p.pi for p in bridge.members]


@uses("sufficient", "Sufficiency")
def test_sufficient():
    found = decomp.sufficient(instance=load("triangle"), worst=True)
    assert (bool(found), found.sufficient, found.scope) == (False, False, "given")
    assert (found.witness.rho, found.result.status) == (HALVES, "infeasible")
    assert (found.worst_fraction, found.to_dict()["worst_fraction"]) == (FIVE_SIXTHS, "5/6")
    assert dict(rows(found.to_frame(), "element rho")) == HALVES
    ideal = decomp.sample("ideal-yet-stuck")
    assert [decomp.sufficient(ideal, scope=scope).sufficient for scope in ("affine", "all")] == [True, False]
    late = decomp.sufficient(load("triangle"), seconds=0)
    assert late.sufficient is None and "time" in late.reason


@uses("gap", "Gap")
def test_gap():
    found = decomp.gap(instance=load("triangle"))
    assert (found.fraction, found.increase, found.cost, found.reason) == (FIVE_SIXTHS, {"b": HALF}, 1, "")
    assert found.to_dict()["cheapest_increase"] == {"by": {"b": "1/2"}, "cost": "1"}
    assert rows(found.to_frame(), "element increase") == [("a", 0), ("b", HALF), ("c", 0)]
    late = decomp.gap(load("triangle"), seconds=0)
    assert late.fraction is None and "time" in late.reason


@uses("smallest_support", "SmallestSupport")
def test_smallest_support():
    bridge = decomp.sample("bridge")
    found = decomp.smallest_support(instance=bridge)
    assert (found.size, found.at_least, found.proved, len(found.result.distribution)) == (4, 4, True, 4)
    assert_solves(found.result.distribution, bridge.to_dict())
    assert (found.to_dict()["smallest_support"]["sets"], len(found.to_frame())) == (4, 4)
    late = decomp.smallest_support(decomp.solve(bridge), seconds=0)
    assert late.at_least <= 4 <= late.size and not late.proved and "time" in late.covered


@uses("shrink", "Shrunk")
def test_shrink():
    given = decomp.sample("without-supermodular")
    found = decomp.shrink(instance=given)
    assert (found.goal, found.complete, found.reason) == ("not-sufficient", True, "")
    assert sets_of(found.instance.members) == set(map(frozenset, SIDES))
    assert (
        content(found.to_dict()["instance"])["rho"] == dict(rows(found.to_frame(), "element rho")) == HALVES
    )
    assert len(decomp.shrink(given, keep=["all-subsets"]).instance.members) == 8
    late = decomp.shrink(given, seconds=0)
    assert (late.goal, late.complete) == (None, False) and "time" in late.reason


# Questions about a class


def cycles():
    return ([{i, (i + 1) % n} for i in range(n)] for n in range(3, 8))


def sizes(finds):
    return [len(find.instance.elements) for find in finds]


@uses("Hunt", "Find", hunt="goal systems where finds watch resume folder seconds")
def test_hunt():
    seen = []
    first = decomp.hunt(systems="graph-edges", finds=1, watch=seen.append, folder="finds")
    assert (first.status, sizes(first.finds), first.examined, first.complete) == ("found", [3], 3, False)
    assert "1 find" in first.reason and "graph" in first.covered
    assert seen[-1].to_dict() == first.to_dict() == read("finds/hunt.json")
    whole = decomp.hunt(resume=first)
    assert (rows(whole.to_frame(), "elements sets"), whole.complete) == ([(3, 3), (5, 5)], True)
    (worst,) = decomp.hunt(goal="worst-fraction", systems=cycles(), where=lambda sets: len(sets) > 3).finds
    assert (sizes([worst]), worst.value) == ([5], 9 * TENTH) and "9/10" in worst.description
    assert sizes(decomp.hunt(lambda problem: len(problem.members) == 4, cycles()).finds) == [4]
    assert decomp.hunt(seconds=0).status == "unknown"


@uses(hunt="hold fail elements sets denominator seed samples iterations repeats")
def test_where_a_hunt_looks():
    assert decomp.hunt().status == "found"
    for options in ({"elements": 2}, {"sets": 2}, {"hold": ["balanced"]}):
        assert decomp.hunt(**options).status == "none"
    assert decomp.hunt(sets=2, fail=["balanced"]).examined == 0
    no_asc = [decomp.hunt("no-asc", fail=["balanced"], denominator=n, finds=1).status for n in (1, 4)]
    assert no_asc == ["none", "found"]
    assert sizes(decomp.hunt(systems="graph-edges", repeats=True, finds=2).finds) == [3, 4]

    def random(seed):
        found = decomp.hunt("iterations", iterations=1, seed=seed, samples=4, repeats=True)
        assert found.to_dict()["position"] == 4
        return [find.instance.to_dict() for find in found.finds]

    assert random(1) == random(1) != random(2)


@uses("Census", census="systems elements where seconds watch resume")
def test_census():
    seen = []
    found = decomp.census(systems="clutters", elements=5, watch=seen.append)
    assert (found.systems, found.balanced, found.ideal) == (210, 53, 55)
    assert (found.worst_fraction, found.worst.value) == (8 * TENTH, 8 * TENTH)
    assert sizes(found.minimally_non_ideal) == [3, 4, 5, 5, 5]
    assert (found.complete, found.reason) == (True, "") and "210" in found.covered
    assert seen[-1].to_dict() == found.to_dict() and found.to_dict()["worst_fraction"] == "4/5"
    assert list(found.to_frame()["elements"])[:2] == [3, 4]
    own = decomp.census(cycles(), where=lambda sets: len(sets) > 3)
    assert (own.systems, own.ideal, own.worst_fraction) == (4, 2, 9 * TENTH)
    late = decomp.census("clutters", 4, seconds=0)
    assert not late.complete and "time" in late.reason
    assert decomp.census(resume=late).systems == 30


@uses(hunt="workers", census="workers")
def test_searches_in_other_processes():
    for search in (lambda n: decomp.hunt(workers=n), lambda n: decomp.census("clutters", 3, workers=n)):
        start = os.times().children_user
        alone = search(1).to_dict()
        assert os.times().children_user == start
        assert search(2).to_dict() == alone
        assert os.times().children_user > start


@uses(hunt="scheduler", census="scheduler")
def test_searches_on_a_cluster():
    with local_cluster() as cluster:
        for search in (decomp.hunt, lambda **where: decomp.census("clutters", 3, **where)):
            before = cluster.scheduler.n_tasks
            assert search(scheduler=cluster.scheduler_address).to_dict() == search().to_dict()
            assert cluster.scheduler.n_tasks > before


# Applications


@uses("Game", "Application", "Application.figure", game="instance beta seconds")
def test_game():
    found = decomp.game(instance=load("triangle"))
    assert (found.status, found.reason, found.beta, found.least_beta) == ("feasible", "", 1, 1)
    assert (found.cost, found.star_bound, found.to_dict()["cost"]) == (5, 5, "5")
    assert found.distribution == found.result.distribution == {A | B: 1}
    assert found.rho == {"a": 1, "b": 1, "c": 0}
    assert sum(y * p.pi for p, y in found.attacker.items()) - found.attacker_bound == 5
    assert len(found.to_frame("attacker")) == len(found.attacker)
    curve = found.figure(chart="costs").data[0]
    assert (curve.x[0], curve.y[0]) == (1, 5)
    even = decomp.game(decomp.sample("triangle"))
    assert (even.cost, even.star_bound) == (2, 3 * HALF)
    hopeless = decomp.game(load("triangle"), beta="1/2")
    assert (hopeless.status, hopeless.cost, hopeless.beta) == ("undeterrable", None, HALF)
    late = decomp.game(load("paths"), seconds=0)
    assert late.status == "unknown" and "time" in late.reason


@uses(game="source sink root cost")
def test_a_game_on_a_table():
    roads = write("roads.csv", "from,to,length\nw,x,1\nx,y,5\ny,z,3\n")
    assert decomp.game(roads, source="x", sink="z", cost="length").cost == 3
    assert decomp.game(roads, source="x", sink="y", cost="length").cost == 5
    assert decomp.game(roads, root="w").rho == {"wx": 1, "xy": 2 * THIRD, "yz": THIRD}


@uses("coverage", "Coverage")
def test_coverage():
    found, value = decomp.coverage(instance=instance("coverage")), Fraction(73, 17)
    assert (found.status, found.reason, found.value, found.lp1_bound) == ("feasible", "", value, 6)
    assert found.profits == tuple(found.to_frame("profits")["profit"]) == (value,) * 3
    assert plotted(found.figure("profits"), "y") == [73 / 17] * 3
    assert found.distribution == found.result.distribution == lottery(found.to_dict()["distribution"])
    brute.assert_decomposes(found.distribution, {}, found.rho)
    assert found.best_single_choice == {"=sum", "a, b"}
    assert decomp.coverage(instance("coverage"), seconds=0).status == "unknown"


@uses("committee", "Committee")
def test_committee():
    found = decomp.committee(candidates=load("pairs"), size=2)
    assert (found.status, found.reason, found.fraction, found.optimal) == (
        "approximate",
        "",
        FIVE_SIXTHS,
        True,
    )
    assert found.distribution == found.result.distribution == lottery(found.to_dict()["distribution"])
    assert {len(chosen) for chosen in found.distribution} == {2}
    assert found.rho == dict.fromkeys("abcd", HALF)
    assert rows(found.to_frame("members"), "pi hit") == [(1, FIVE_SIXTHS)] * 6
    assert plotted(found.figure("members"), "x") == [5 / 6] * 6
    assert decomp.committee(load("pairs"), 2, seconds=0).optimal is False
    people = pd.read_csv(write("pool.csv", POOL))
    other = decomp.committee(people, 2, groups=["team"], votes="years", method="theorem")
    assert (other.to_dict()["method"], other.rho["Eve"]) == ("transformation", 8 * TENTH)
    assert list(other.to_frame("members")["pi"]) == [4 * TENTH, 1]


# Files


@uses("save", "Written")
def test_save():
    written = decomp.save(instance=load("poset"), path="chains", to="csv")
    assert (written.paths, written.contents) == ((Path("chains"),), {"chains": Path("chains").read_bytes()})
    assert requirements(decomp.load("chains").to_dict()) == requirements(instance("poset"))
    assert any("listed" in note for note in written.notes)
    assert (written.to_dict()["format"], list(map(str, written.to_frame()["path"]))) == ("csv", ["chains"])
    decomp.save(decomp.solve(decomp.sample("tenths")), "result.json")
    assert lottery(read("result.json")["distribution"]) == TENTHS


@uses("export")
def test_export():
    decomp.export(result=decomp.solve(decomp.sample("tenths")), path="lottery.csv")
    table = csv.DictReader(Path("lottery.csv").read_text("utf-8-sig").splitlines())
    assert {row["set"]: row["probability"] for row in table} == {"{a}": "0.1", "{b}": "0.7", "{c}": "0.2"}
    # This link of the first release has a mixture with over 120 iterations.
    packed = parse_qs(urlsplit(read(V1 / "browser/links.json")["run"]).query)["instance"][0]
    mixture = decomp.solve(json.loads(zlib.decompress(base64.urlsafe_b64decode(packed[2:] + "=="))))

    def drawn(**frame):
        return decomp.export(mixture, None, to="svg", **frame).contents["svg"].decode()

    assert "x₃, iteration 1" in drawn(step=6, run=3)
    assert "x₃, iteration 1" not in drawn(step=6) + drawn(run=3)


@uses("worksheet")
def test_worksheet():
    app = "https://app.example"
    written = decomp.worksheet(folder="sheets", family="poset", size=4, seed=3, variants=2, app=app)
    names = ["sheet.html", "sheet.tex", "solutions.html", "solutions.tex", "variant-1.json", "variant-2.json"]
    assert written.paths == tuple(Path("sheets", name) for name in names)
    variant = read("sheets/variant-2.json")
    assert (variant["kind"], len(variant["rho"])) == ("poset", 4)
    assert f"{app}/turn?instance=" in Path("sheets/solutions.html").read_text("utf-8")
    for seed in (3, 4):
        again = decomp.worksheet(None, family="poset", size=4, seed=seed, variants=2, app=app)
        assert (again.contents == written.contents) == (seed == 3)
