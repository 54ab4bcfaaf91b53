import json
import os
import shutil
import signal
import subprocess
import sys
import time
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations, product
from pathlib import Path

import numpy as np
import psutil
import pytest
from distributed import LocalCluster

import decomp
from decomp.app.search import Search
from decomp.cli import main
from decomp.core.budget import Budget
from decomp.core.locations import HOME
from decomp.families import build
from decomp.lab.hunting import workers
from decomp.lab.hunting.census import Census
from decomp.lab.hunting.search_space import _posets, stream
from decomp.lab.hunting.spec import Spec, hunt_words
from decomp.lab.hunting.state import Hunt
from decomp.library.budgets import within
from decomp.pool.task import POOL
from tests import brute

RANDOM = {"elements": 5, "sets": 6, "seed": 2, "samples": 100}
ENDLESS = Spec(hold=("balanced",), elements=6, sets=6, denominator=4)
posix = pytest.mark.skipif(os.name != "posix", reason="it needs a pseudo-terminal")


def hunt(*arguments, **settings):
    return decomp.hunt(*arguments, **settings).internal


def contents(folder):
    return {path.name: path.read_text("utf-8") for path in folder.iterdir()}


def first_find(folder, goal="not-sufficient", **settings):
    found = hunt(goal, finds=1, folder=folder, **settings)
    return json.loads((folder / found.finds[0].file_name).read_text("utf-8"))


def cycle(size):
    return [{i, (i + 1) % size} for i in range(size)]


def test_it_finds_the_triangle(tmp_path):
    found = first_find(tmp_path)
    assert brute.table_of(found) == {frozenset(pair): 1 for pair in combinations("abc", 2)}
    assert set(found["rho"].values()) == {"1/2"}


def test_it_finds_a_feasible_instance_without_an_asc(tmp_path):
    found = first_find(tmp_path, "no-asc", fail=["balanced"], denominator=4)
    instance, table = decomp.load(tmp_path / "find-1.json"), brute.table_of(found)
    assert not brute.all_ascs(table, instance.rho)
    brute.assert_decomposes(decomp.solve(instance).distribution, table, instance.rho)


@pytest.mark.parametrize(
    "hold",
    [
        ("balanced",),
        ("crossing", "weak-conservation"),
        ("lattice", "submodular", "consecutive", "lattice-supermodular", "monotone"),
    ],
)
def test_it_finds_nothing_against_a_theorem(hold):
    book = hunt(hold=hold)
    assert (book.complete, book.finds) == (True, ()) and book.examined > 50
    assert "every system of up to 3 elements and 3 sets" in book.covered


def test_it_finds_a_dead_end_and_a_run_that_reaches_the_bound_of_lemma_5(tmp_path):
    found = first_find(tmp_path / "dead", "dead-end", fail=["balanced"], denominator=4)
    assert {None} < brute.outcomes(brute.table_of(found), build(found).rho)
    found = first_find(tmp_path / "long", "iterations", denominator=4)
    assert "takes 3 iterations, and Lemma 5 allows 3" in found["description"]
    assert max(brute.outcomes(brute.table_of(found), build(found).rho)) == 3


def canonical(pairs, order, sequences):
    """The least form under all renamings of elements and all renumberings of sets."""
    arrange = tuple if sequences else lambda names: tuple(sorted(names))
    return min(
        (
            tuple((arrange(name[e] for e in pairs[i][0]), pairs[i][1]) for i in places),
            tuple(sorted((places.index(i), places.index(j)) for i, j in order)),
        )
        for name in (dict(zip("abc", image, strict=True)) for image in permutations("abc"))
        for places in permutations(range(len(pairs)))
    )


@pytest.mark.parametrize("hold", [(), ("conservation",), ("monotone",)])
def test_the_stream_has_each_isomorphism_class_once(hold):
    spec = Spec(hold=hold, denominator=1 if hold else 2, sets=2 if hold == ("conservation",) else 3)
    found = [
        canonical(list(zip(x.sets, x.pi, strict=True)), x.order, spec.sequences)
        for _, x in stream(spec, 0, Budget())
        if x and (len(x.elements), len(x.sets)) == (3, spec.sets)
    ]
    lengths, values = (range(4), [0, 1]) if hold else (range(1, 4), [Fraction(1, 2), 1])
    sets = [p for k in lengths for p in (permutations if spec.sequences else combinations)("abc", k)]
    relations = map(set, brute.powerset(permutations(range(3), 2))) if spec.ordered else [set()]
    orders = [r for r in relations if all((i, k) in r for i, j in r for middle, k in r if j == middle)]
    every = {
        canonical(list(zip(family, pi, strict=True)), order, spec.sequences)
        for family in combinations(sets, spec.sets)
        if set().union(*family) == set("abc") and len(set(map(frozenset, family))) == spec.sets
        for pi in product(values, repeat=spec.sets)
        for order in orders
    }
    assert sorted(found) == sorted(every)


def test_the_number_of_posets():
    assert [len(_posets(m)) for m in range(1, 6)] == [1, 2, 5, 16, 63]


def test_the_triangle_is_found_once_unless_repeats_are_wanted():
    once, often = hunt(denominator=3), hunt(denominator=3, repeats=True)
    assert (len(once.finds), once.complete) == (1, True)
    assert len(often.finds) == once.sightings > 1 and "only repeated the core" in once.covered


def test_graphs_give_each_odd_cycle_once_and_the_smallest_first():
    found = hunt(systems="graph-edges", elements=5)
    assert [find.size for find in found.finds] == [(3, 3, 6), (5, 5, 10)] and found.complete
    assert "every graph of up to 5 elements." in found.covered


def test_own_systems_and_a_condition_on_them():
    padded = [*cycle(3), {2, 3}]
    systems = [cycle(7), padded, cycle(4), cycle(5), cycle(3), cycle(9)]
    found = hunt(systems=systems, where=lambda sets: len(sets) < 9)
    assert [(find.number, find.size[0]) for find in found.finds] == [(4, 3), (3, 5), (1, 7)]
    assert (found.position, found.examined, found.complete) == (6, 5, True)
    for find in found.finds:
        assert decomp.solve(build(find.document)).status == "infeasible"
        brute.assert_right(find.document, build(find.document), decomp.solve(build(find.document)))


def test_an_own_goal_sees_only_marginals_within_star_and_an_instance_keeps_its_own():
    seen = []
    assert hunt(lambda instance: seen.append(tuple(instance.rho.values())), [cycle(2)]).status == "none"
    assert len(seen) == 6 and min(map(sum, seen)) == 1
    given = decomp.from_sets({"only": "ab"}, {"a": "1/7", "b": "1/5"})
    (find,) = hunt(lambda instance: True, [given]).finds
    assert build(find.document).rho == given.rho and find.document["sets"][0]["name"] == "only"


def test_an_endless_generator_is_left_at_the_last_find_and_resumed_from_its_folder(tmp_path):
    def cycles():
        return map(cycle, range(3, 10**9))

    assert hunt(systems=cycles(), finds=1, folder=tmp_path).position == 1
    assert [find.size[0] for find in hunt(systems=cycles(), finds=2, folder=tmp_path).finds] == [3, 5]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"goal": "win"}, '"win" is not one of'),
        ({"systems": "own"}, "not this word"),
        ({"systems": cycle}, "an iterable such as"),
        ({"systems": [cycle(3)[0]]}, "system 1: it should be"),
        ({"systems": [[{1, "1"}]]}, "written the same"),
        ({"systems": [], "elements": 3}, "their own sizes"),
        ({"goal": bool, "workers": 2}, "use one worker"),
        ({"hold": "balanced,nice"}, '"nice" is not one of'),
        ({"elements": 0}, "elements: give a whole number, at least 1"),
        ({"seed": 1, "samples": None}, "samples: give a whole number"),
        ({"seed": 1.5}, "seed: give a whole number"),
        ({"goal": ["no-asc"]}, "goal: .* is not one of"),
        ({"hold": None}, "hold: give a list"),
        ({"fail": [["balanced"]]}, "fail: .* is not one of"),
        ({"scheduler": 5}, "must be a string"),
        ({"workers": 0}, "at least 1"),
        ({"resume": Hunt(Spec()).to_dict(), "elements": 3}, "its own settings"),
        ({"resume": Hunt(Spec()).to_dict(), "goal": "no-asc"}, "its own settings"),
        ({"resume": Hunt(Spec()).to_dict(), "folder": "finds"}, "its own settings"),
        ({"resume": Hunt(Spec(), narrowed=True).to_dict()}, "your own code"),
        ({"resume": Hunt(Spec("own")).to_dict()}, "your own code"),
        ({"resume": Hunt(Spec(systems="own")).to_dict()}, "your own code"),
        ({"resume": "hunt.json"}, "not the record of a hunt"),
        ({"systems": "clutters", "seed": 1}, "not drawn at random"),
        ({"systems": "clutters", "hold": ["lattice"]}, "no order"),
        ({"systems": "lattices", "goal": "no-asc"}, "for no other"),
    ],
)
def test_a_bad_call_is_refused(settings, message):
    with pytest.raises(decomp.InputError, match=message):
        hunt(**settings)


def test_numpy_integers_will_do():
    numbers = {"elements": 2, "sets": 2, "denominator": 3, "seed": 4, "samples": 5, "iterations": 2}
    assert hunt(**{name: np.int64(n) for name, n in numbers.items()}).to_dict() == hunt(**numbers).to_dict()
    assert json.loads(json.dumps(decomp.census("clutters", np.int64(3)).to_dict()))["systems"] == 10


@pytest.fixture(scope="module")
def in_one_go(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hunt")
    found = hunt(**RANDOM, finds=999, folder=folder)
    assert found.complete and found.sightings > len(found.finds) > 1
    return contents(folder)


def test_a_stopped_hunt_resumes_to_the_same_end(in_one_go, tmp_path):
    assert hunt(**RANDOM, folder=tmp_path, seconds=0).position == 0
    assert 0 < hunt(**RANDOM, folder=tmp_path, finds=1).position < RANDOM["samples"]
    hunt(**RANDOM, folder=tmp_path, finds=999, workers=2)
    assert contents(tmp_path) == in_one_go


def test_a_hunt_resumes_from_its_json_alone(in_one_go):
    stopped = decomp.hunt(**RANDOM, finds=1)
    kept = json.loads(json.dumps(stopped.to_dict()))
    assert Hunt.from_dict(kept) == stopped.internal
    for earlier in (stopped, kept):
        assert hunt(resume=earlier, finds=999).to_dict() == json.loads(in_one_go["hunt.json"])


@pytest.mark.parametrize(
    ("search", "start"), [(decomp.hunt, Hunt(ENDLESS)), (decomp.census, Census("clutters", 6))]
)
def test_a_search_hears_cancel_on_a_shared_budget(search, start):
    budget = Budget()
    found = within(budget, search, resume=start.to_dict(), watch=lambda state: budget.cancel())
    assert (found.complete, found.reason) == (False, "it was cancelled")


def test_a_spoilt_state_is_refused(in_one_go):
    whole = json.loads(in_one_go["hunt.json"])
    spoilt = [{key: value for key, value in whole.items() if key != lost} for lost in ("spec", "found")]
    spoilt += [whole | {"position": -1}, whole | {"sizes_done": 99}, whole | {"version": 2}, [], None]
    spoilt += [whole | {"spec": {"elements": 99}}, whole | {"found": [whole["found"][0] | {"instance": {}}]}]
    for data in spoilt:
        with pytest.raises(decomp.InputError, match="not the record of a hunt"):
            Hunt.from_dict(data)


def test_a_folder_of_the_first_release_keeps_a_find_that_was_spoilt(tmp_path):
    shutil.copytree(HOME / "tests/release/v1/hunts/exhaustive-stopped", tmp_path, dirs_exist_ok=True)
    (tmp_path / "find-1.json").write_text("my notes")
    for _ in range(2):
        found = hunt("no-asc", fail=["balanced"], denominator=4, folder=tmp_path)
        assert [find.number for find in found.finds] == [2] and found.complete
    assert (tmp_path / "find-1.json").read_text() == "my notes"


def test_a_record_that_is_open_on_windows_is_written_in_place(in_one_go, tmp_path, monkeypatch):
    rename = Path.replace

    def as_on_windows(self, target):
        if target.exists():
            raise PermissionError(13, "Access is denied")
        return rename(self, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    hunt(**RANDOM, finds=999, folder=tmp_path)
    assert contents(tmp_path) == in_one_go


def test_windows_gets_no_more_workers_than_it_can_wait_for(monkeypatch):
    monkeypatch.setattr(workers.sys, "platform", "win32")
    assert [workers.worker_count(wanted) for wanted in (2, 128)] == [2, 61]


def test_a_dask_cluster_finds_the_same(in_one_go, tmp_path, capsys):
    local = {"host": "127.0.0.1", "dashboard_address": None, "n_workers": 2, "threads_per_worker": 1}
    with LocalCluster(**local) as cluster:
        words = [*hunt_words(Spec(**RANDOM)), "--finds=999", f"--out={tmp_path}", "--json"]
        assert main([*words, "--scheduler", cluster.scheduler_address]) == 1
    assert json.loads(capsys.readouterr().out)["status"] == "found"
    assert contents(tmp_path) == in_one_go


def test_a_worker_that_dies_stops_the_hunt_with_what_it_has():
    before = set(psutil.Process().children())

    def kill_a_worker(state):
        started = [child for child in set(psutil.Process().children()) - before if state.examined]
        for child in [child for child in started if "spawn_main" in " ".join(child.cmdline())][:1]:
            child.kill()

    found = hunt(resume=Hunt(ENDLESS).to_dict(), workers=2, watch=kill_a_worker)
    assert (found.status, found.stopped) == ("unknown", "a worker process died") and found.position


def test_workers_name_the_budget_that_ran_out():
    too_large = [[{i} for i in range(3200)]]
    alone, together = (hunt(systems=too_large, workers=count).stopped for count in (1, 2))
    assert "size budget" in alone and together == alone
    assert (
        hunt(resume=Hunt(ENDLESS).to_dict(), workers=2, seconds=1).stopped == "the time budget of 1 s ran out"
    )


def test_a_killed_hunt_leaves_no_worker_and_a_whole_record(tmp_path):
    words = [*hunt_words(ENDLESS), "--workers=2", f"--out={tmp_path}"]
    process = psutil.Popen([sys.executable, "-m", "decomp", *words], stderr=subprocess.DEVNULL)
    record = tmp_path / "hunt.json"
    try:
        while process.poll() is None and not (record.exists() and json.loads(record.read_text())["position"]):
            time.sleep(0.1)
        children = process.children()
    finally:
        process.kill()
        process.wait()
    alive = psutil.wait_procs(children, timeout=5)[1]
    assert children and [child for child in alive if child.status() != psutil.STATUS_ZOMBIE] == []
    assert json.loads(record.read_text())["complete"] is False


@posix
@pytest.mark.parametrize(
    "words", [hunt_words(ENDLESS), ["census", "graph-edges", "--elements=7"]], ids=lambda words: words[0]
)
def test_a_terminal_sees_progress_and_ctrl_c_ends_cleanly_while_the_workers_start(words, tmp_path):
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "decomp", *words, "--workers=2", "--json"]
    with psutil.Popen(
        command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=terminal, process_group=0
    ) as process:
        while process.poll() is None and len(process.children()) < 3:
            time.sleep(0.01)
        os.killpg(process.pid, signal.SIGINT)
        answer = json.loads(process.stdout.read())
    shown = os.read(screen, 10**6).decode()
    os.close(screen), os.close(terminal)
    assert (process.returncode, answer["stopped"], answer["complete"]) == (3, "it was interrupted", False)
    assert "0%: 0 " in shown and "\n" not in shown and shown.endswith(" \r")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--elements", "9"], "from 1 to 6"),
        (["--hold", "lattice", "--fail", "lattice"], "cannot both"),
        (["--sets", "2"], "different hunt"),
        (["--repeats"], "different hunt"),
    ],
)
def test_a_bad_hunt_is_refused(words, message, tmp_path, capsys):
    hunt(seconds=0, folder=tmp_path)
    assert main(["hunt", "-o", str(tmp_path), *words]) == 2
    assert message in capsys.readouterr().err


def test_the_app_refuses_a_third_search_until_one_is_cancelled():
    first, second, third = Search(Hunt(ENDLESS)), Search(Census("clutters", 6)), Search(Hunt(Spec(sets=2)))
    try:
        first.resume(), second.resume()
        with pytest.raises(decomp.InputError, match="2 hunts are running"):
            third.resume()
    finally:
        first.cancel(), second.cancel()
    assert (first.running, first.state.stopped) == (False, "it was cancelled")
    third.resume()
    while third.running:
        time.sleep(0.05)
    assert third.state == replace(hunt(sets=2), stopped="")


def test_a_search_in_the_app_is_held_to_the_workers_memory_and_keeps_its_state(monkeypatch):
    monkeypatch.setattr(POOL, "most_megabytes", 1)
    search = Search(Hunt(ENDLESS))
    search.resume()
    while search.running:
        time.sleep(0.05)
    assert search.state == Hunt(ENDLESS, stopped="it needed more than 1 MB of memory")
