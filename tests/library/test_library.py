"""The public surface: its reference, its records, and what its functions take."""

import doctest
import inspect
import io
import json
import pickle
import re
import subprocess
import sys
import warnings
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import decomp
from decomp.cli import main
from decomp.core.budget import Budget
from decomp.core.locations import SAMPLES
from decomp.library.budgets import sharing
from decomp.views.player import mixture
from tests import reference

pytestmark = pytest.mark.filterwarnings("ignore::decomp.Note")

BRIDGE, TRIANGLE = SAMPLES / "bridge.json", SAMPLES / "triangle.json"
KIOSKS, BOARD = SAMPLES / "applications/kiosks.json", SAMPLES / "applications/board.csv"
TABLES_AND_CHARTS = {
    "Instance": ("elements members", ""),
    "Result": ("distribution iterations members certificate", "lottery members"),
    "Game": ("distribution iterations members attacker", "costs lottery members"),
    "Coverage": ("distribution profits", "profits lottery"),
    "Committee": ("distribution members", "lottery members"),
    "Ascs": ("sets", "tree"),
}


@pytest.fixture(scope="module")
def values(tmp_path_factory):
    """Each kind of record, with each kind of outcome."""
    short = SAMPLES / "short-of-star.json"
    results = [
        decomp.solve(BRIDGE),
        decomp.solve(TRIANGLE),
        decomp.solve(short),
        decomp.solve(BRIDGE, seconds=0),
    ]
    preferences = [decomp.solve(BRIDGE, prefer=name).preference for name in ("fewest", "spread")]
    broken, inspection = decomp.solve(BRIDGE, rule=lambda state: ["sa"]), decomp.inspect(TRIANGLE)
    hunt, theorem = decomp.hunt(), inspection.theorems["Theorem 5.1"]
    return [
        *preferences,
        *(*results, broken, broken.breach, broken.stopped_at, results[0].iterations[0]),
        *(results[0].instance, results[1].certificate, results[2].violated, decomp.File(BRIDGE)),
        *(decomp.ascs(BRIDGE), decomp.ascs(TRIANGLE), decomp.gap(TRIANGLE), decomp.gap(TRIANGLE, seconds=0)),
        *(inspection, decomp.inspect(KIOSKS), theorem, theorem.hypotheses[0]),
        *(decomp.sufficient(TRIANGLE, worst=True), decomp.sufficient(BRIDGE)),
        *(
            decomp.shrink(TRIANGLE),
            decomp.shrink(SAMPLES / "tenths.json"),
            decomp.smallest_support(results[0]),
        ),
        *(decomp.verify(BRIDGE, results[0]), decomp.draw(results[0], seed=1)),
        *(hunt, hunt.finds[0], decomp.census("clutters", 3)),
        *(decomp.game(BRIDGE), decomp.game(BRIDGE, beta="1/9"), decomp.coverage(KIOSKS)),
        *(decomp.coverage(KIOSKS, seconds=0), decomp.committee(BOARD, 3)),
        decomp.save(BRIDGE, tmp_path_factory.mktemp("saved") / "bridge.json"),
    ]


def test_the_reference_is_current():
    assert sorted(reference.names()) == sorted(decomp.__all__) == dir(decomp)
    assert reference.PAGE.read_text("utf-8") == reference.reference(), "run python -m tests.reference"


@pytest.mark.parametrize("name", decomp.__all__)
def test_each_name_has_an_example_that_stands_alone(name):
    """The examples themselves run as doctests, in their modules and in the reference."""
    examples = doctest.DocTestParser().get_examples(reference.parts(getattr(decomp, name))[2])
    assert examples[0].source.startswith("import decomp") and examples[-1].want


def has_type(value, kind):
    """By the words of an annotation, as far as its outermost containers and their entries."""
    known = {"bytes": bytes, "Fraction": Fraction, "Mapping": Mapping, "Path": Path, "None": type(None)}
    known |= {cls.__name__: cls for cls in (str, int, bool, dict, list, tuple, frozenset)}
    classes = tuple(known.get(word) or getattr(decomp, word) for word in re.findall(r"\w+", kind))
    entries = (
        [*value, *value.values()] if isinstance(value, Mapping) else value if type(value) is tuple else ()
    )
    return isinstance(value, classes) and all(isinstance(entry, classes) for entry in entries)


def test_the_listed_attributes_exist_with_their_types(values):
    for name in decomp.__all__:
        cls = getattr(decomp, name)
        for attribute, kind, _ in reference.parts(cls)[1]:
            found = [getattr(value, attribute) for value in values if isinstance(value, cls)]
            assert found and all(has_type(value, kind) for value in found), (name, attribute)


def test_every_record_is_short_printable_and_tabular(values):
    for value in values:
        assert re.fullmatch(rf"<{type(value).__name__}: .{{3,100}}>", repr(value))
    for record in (value for value in values if isinstance(value, decomp.Record)):
        assert json.loads(json.dumps(record.to_dict())) == record.to_dict() and str(record)
        assert len(record.to_frame().columns) and record.to_frame().equals(record.to_frame())
        assert str(pickle.loads(pickle.dumps(record))) == str(record)


@pytest.mark.parametrize("name", TABLES_AND_CHARTS)
def test_tables_and_charts_by_name(values, name):
    record = next(value for value in values if type(value).__name__ == name)
    tables, charts = map(str.split, TABLES_AND_CHARTS[name])
    assert all(len(record.to_frame(table)) or table == "certificate" for table in tables)
    assert all(record.figure(chart).data for chart in charts)
    with pytest.raises(decomp.InputError, match=f"not one of {tables[0]}"):
        record.to_frame("other")


def test_the_tables_hold_the_exact_numbers():
    result = decomp.solve(BRIDGE)
    assert {frozenset(s): p for s, p in result.to_frame().values} == result.distribution
    members = result.to_frame("members")
    assert (members.hit >= members.pi).all() and (members.rho >= members.hit).all()
    refuted = decomp.solve(TRIANGLE)
    scores = refuted.to_frame("certificate")
    assert (scores.score * scores.probability).sum() > refuted.certificate.bound
    with pytest.raises(decomp.InputError, match="no lottery"):
        refuted.figure()


@pytest.mark.parametrize(
    ("words", "call"),
    [
        (["solve", BRIDGE, "--trace", "--json"], lambda: decomp.solve(decomp.load(BRIDGE))),
        (["solve", TRIANGLE], lambda: decomp.solve(TRIANGLE)),
        (["inspect", TRIANGLE], lambda: decomp.inspect(decomp.load(TRIANGLE))),
        (["sufficient", TRIANGLE, "--worst", "--json"], lambda: decomp.sufficient(TRIANGLE, worst=True)),
        (["game", BRIDGE, "--beta", "2", "--json"], lambda: decomp.game(decomp.load(BRIDGE), beta=2)),
        (["coverage", KIOSKS], lambda: decomp.coverage(json.loads(KIOSKS.read_text("utf-8")))),
        (["committee", BOARD, "--size", "4", "--json"], lambda: decomp.committee(pd.read_csv(BOARD), 4)),
        (["committee", BOARD, "--size", "4"], lambda: decomp.committee(pd.read_csv(BOARD, index_col=0), 4)),
    ],
)
def test_a_function_answers_as_its_command_does(words, call, capsys):
    main(list(map(str, words)))
    said = capsys.readouterr().out
    assert json.loads(said) == call().to_dict() if "--json" in words else said == f"{call()}\n"


def test_an_undecided_verdict_is_neither_true_nor_false():
    assert decomp.sufficient(BRIDGE) and not decomp.sufficient(TRIANGLE)
    with pytest.raises(ValueError, match="not decided"):
        bool(decomp.sufficient(TRIANGLE, seconds=0))


def test_saved_answers_are_verified_and_drawn_from(tmp_path):
    star = decomp.from_sets(["ab", "ac", "ad"], dict.fromkeys("abcd", "1/2"))
    committee = decomp.committee(star, 2)
    for instance, answer in [(BRIDGE, decomp.game(BRIDGE, beta=3)), (star, committee)]:
        (path,) = decomp.save(answer, tmp_path / "answer.json").paths
        assert decomp.verify(instance, path) and decomp.verify(answer.result.instance, answer.result)
        assert decomp.draw(path, seed=5, times=9).sets == decomp.draw(answer, seed=5, times=9).sets
        assert decomp.export(answer, tmp_path / "run.csv").paths[0].read_text("utf-8").count("\n") > 2
    assert not decomp.verify(star, committee.result)


def test_a_changed_instance_is_saved_as_it_is_and_its_file_is_kept(tmp_path):
    path = decomp.save(BRIDGE, tmp_path / "bridge.json").paths[0]
    bridge = decomp.load(path)
    changed = bridge.with_rho({"sa": 1})
    assert bridge.rho["sa"] < 1 and decomp.from_dict(changed.to_dict()).rho == {**bridge.rho, "sa": 1}
    for kept in (bridge, decomp.solve(bridge)):
        with pytest.raises(decomp.InputError, match="the file that was read"):
            decomp.save(kept, path)
    bridge.to_dict()["edges"].clear()
    assert bridge.to_dict() == decomp.load(path).to_dict()


def test_without_a_path_the_same_files_stay_in_memory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    bridge = decomp.sample("bridge")
    kept = [decomp.save(bridge, None, to="csv"), decomp.export(bridge, None, to="tex", step=3)]
    sheets = decomp.worksheet(None, variants=1)
    assert not any(found.paths for found in (*kept, sheets)) and not list(tmp_path.iterdir())
    assert kept[0].contents == {"csv": decomp.save(bridge, "a.csv").paths[0].read_bytes()}
    assert kept[1].contents == {"tex": decomp.export(bridge, "a.tex", step=3).paths[0].read_bytes()}
    assert sheets.contents == {
        path.name: path.read_bytes() for path in decomp.worksheet("w", variants=1).paths
    }
    assert repr(sheets) == "<Written: 5 files in memory>"
    with pytest.raises(decomp.InputError, match="without a path, it should name one of json"):
        decomp.save(bridge, None)


def test_an_export_steps_through_the_run_that_is_asked_for(monkeypatch):
    monkeypatch.setattr(mixture, "MOST_ITERATIONS", 0)
    result = decomp.solve(decomp.sample("power-ring"))
    pages = {decomp.export(result, None, to="html", run=run).contents["html"] for run in (1, 2)}
    assert len(pages) == 2
    with pytest.raises(decomp.InputError, match=f"the result has {len(result.runs)} runs"):
        decomp.export(result, None, to="html", run=len(result.runs) + 1)


def test_an_oracle_and_a_witness_are_saved_as_lists(tmp_path):
    oracle = decomp.from_value_oracle({"a": 1, "b": 1}, lambda p: Fraction(len(p), 2) ** 2)
    for instance in (oracle, decomp.sufficient(TRIANGLE, scope="all").witness):
        again = decomp.load(decomp.save(instance, tmp_path / "listed.json").paths[0])
        assert (again.members, again.rho) == (instance.members, instance.rho)


def test_a_note_points_to_the_callers_line_and_stays_with_the_answer(tmp_path):
    (path := tmp_path / "roads.csv").write_text("from,to,rho,colour\ns,t,1,red\n")
    with warnings.catch_warnings(record=True, action="always") as caught:
        result = decomp.solve(path)
    assert [(note.category, note.filename) for note in caught] == [(decomp.Note, __file__)]
    assert result.to_dict()["notes"] == [str(caught[0].message)] == list(result.instance.notes)


def test_a_goal_of_ones_own_gets_a_whole_instance():
    found = decomp.hunt(lambda instance: len(instance.members) == 2, elements=2, finds=1)
    assert "<svg" in found.finds[0].instance._repr_svg_()


def test_a_call_obeys_the_budget_around_it():
    budget = Budget()
    budget.cancel()
    with sharing(budget):
        assert decomp.solve(BRIDGE).reason == "it was cancelled"


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_a_graphs_edges_are_sets_of_two_nodes(kind):
    graph = kind([("a", "b", {"weight": 2}), ("b", "c", {})])
    instance = decomp.from_sets(graph.edges, dict.fromkeys(graph, 1))
    assert [p.elements for p in instance.members] == [("a", "b"), ("b", "c")]


def test_an_order_that_is_not_given_fails_no_hypothesis():
    lattice = decomp.inspect(decomp.from_sets(["ab", "bc"], dict.fromkeys("abc", 1))).theorems["Theorem 4.1"]
    assert lattice.hypotheses == () and repr(lattice).endswith("applies once ordered>")
    assert decomp.solve(lattice.reordered).theorem == "Theorem 4.1"


def test_sets_and_graphs_need_no_marginals():
    with warnings.catch_warnings(action="error"):
        sets = decomp.from_sets([{2, 1}, {2, 3}, {1, 3}])
        roads = decomp.from_networkx(nx.DiGraph([(1, 2, {"cost": 3}), (2, 3, {"cost": 2})]), 1, 3, rho=None)
    found = decomp.sufficient(sets)
    assert (sets.elements, found.scope, found.sufficient) == (("1", "2", "3"), "all", False)
    assert decomp.game(roads).cost == 2 and "all marginals are 0" in repr(decomp.solve(roads))


def test_load_and_file_have_the_same_options():
    assert (
        inspect.signature(decomp.load).parameters.keys() == inspect.signature(decomp.File).parameters.keys()
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: decomp.solve(7), "instance: a value of the type int will not do"),
        (lambda: decomp.solve(BRIDGE, seconds="long"), "seconds: give a number"),
        (lambda: decomp.solve(BRIDGE, rule=7), 'rule: "7" is not one of'),
        (lambda: decomp.solve(BRIDGE, method="lp", rule=print), "rule: only Algorithm 1"),
        (lambda: decomp.sample("../sample_instances/bridge"), "name: .* is not one of abstract-network"),
        (
            lambda: decomp.from_dict({"version": 1, "kind": "poset", "order": [], "rho": {"a": 2}}),
            '^ρ of "a"',
        ),
        (lambda: decomp.from_dict({"version": 1, "kind": print}), "no file can hold it"),
        (lambda: decomp.load(BRIDGE).with_rho({"z": 1}), '"z" is not an element'),
        (lambda: decomp.sufficient(BRIDGE, scope="some"), "not one of given, affine, all"),
        (lambda: decomp.smallest_support(TRIANGLE), "its status is infeasible"),
        (lambda: decomp.shrink(TRIANGLE, keep=["nice"]), 'keep: "nice"'),
        (lambda: decomp.draw(decomp.solve(TRIANGLE), seed=1), '"distribution" is missing'),
        (lambda: decomp.draw(decomp.solve(BRIDGE), seed=1, times=0), "times: give a whole number"),
        (lambda: decomp.verify(BRIDGE, 7), "result: .* is no file name"),
        (lambda: decomp.game(BRIDGE, beta="much"), "β: "),
        (lambda: decomp.committee(BOARD, 2.5), "size: give a whole number"),
        (lambda: decomp.coverage(BRIDGE), 'has the kind "coverage"'),
        (lambda: decomp.export(decomp.gap(BRIDGE), "gap.html"), "has no run"),
        (lambda: decomp.save(BRIDGE, "bridge.txt"), "its extension should be"),
        (lambda: decomp.worksheet("sheets", family="Network"), "not one of network"),
        (lambda: decomp.hunt(where=7), "where: it should be a function"),
    ],
)
def test_a_wrong_argument_is_named(call, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(decomp.InputError, match=message):
        call()
    assert not any(tmp_path.iterdir())


def test_importing_loads_nothing_and_solving_nothing_heavy():
    code = """import sys, decomp
early = {"networkx", "numpy"} & sys.modules.keys()
decomp.solve(decomp.sample("bridge"))
sys.exit(" ".join(early | {"streamlit", "plotly", "pandas", "scipy"} & sys.modules.keys()) or 0)"""
    done = subprocess.run([sys.executable, "-c", code], cwd=SAMPLES.parent, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_printing_works_on_a_console_without_greek(monkeypatch, encoding):
    console = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
    monkeypatch.setattr(sys, "stdout", console)
    instance = decomp.from_sets([["東", "b"]], {"東": "1/2", "b": "1/4"}, pi="3/4")
    with pytest.raises(decomp.InputError) as refused:
        decomp.from_sets([["a"]], {"a": 2})
    for found in (instance, decomp.solve(instance), decomp.inspect(instance), decomp.gap(TRIANGLE)):
        print(found, repr(found))
    print(instance.members, refused.value)
    text = console.buffer.getvalue().decode(encoding)
    assert "the marginals equal rho" in text and "{\\u6771}" in text and 'rho of "a": 2 is above 1' in text
