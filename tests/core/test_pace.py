"""``auto`` stays with the paper's method while that is on course, and otherwise a closed form answers."""

import json
from itertools import count
from random import Random

import pytest

import decomp
from decomp.cli import main
from decomp.core.budget import Budget
from decomp.core.pace import Pace
from decomp.solving.solver import TOO_SLOW
from decomp.views.export.frame import set_of_trace, told
from decomp.views.player import parts
from decomp.views.player.playback import playback
from tests import large

pytestmark = pytest.mark.filterwarnings("ignore::decomp.Note")


def given_up_at(share_at):
    pace = Pace(0, 60)
    for tenth in range(600):
        pace.note(tenth / 10, min(1, share_at(tenth / 10)))
        if pace.is_hopeless:
            return tenth / 10
    return None


def test_work_that_ends_in_time_is_never_given_up():
    assert given_up_at(lambda now: now / 59) is None
    assert given_up_at(lambda now: (now / 40) ** 1.5) is None


def test_the_slower_the_work_the_sooner_it_is_given_up():
    assert [round(given_up_at(lambda now, needs=needs: now / needs)) for needs in (70, 120, 1000)] == [
        18,
        3,
        2,
    ]


def test_a_quick_start_does_not_hide_a_standstill():
    assert given_up_at(lambda now: min(0.9, now)) < 3


@pytest.fixture
def slow_iterations(monkeypatch):
    """A clock on which each report of the pace takes a second, and nothing else takes any time."""
    ticks, now, note = count(1), [0], Pace.note

    def noted(pace, _, share):
        now[0] = next(ticks)
        note(pace, now[0], share)

    monkeypatch.setattr("decomp.core.budget.time", type("Clock", (), {"monotonic": lambda: now[0]}))
    monkeypatch.setattr(Pace, "note", noted)
    return now


@pytest.mark.parametrize(
    ("make", "size", "own", "closed"),
    [
        (large.roads, 80, "algorithm1", "intervals"),
        (large.power_grid, 90, "algorithm1", "flow"),
        (lambda rng, size: large.smuggling(rng, size, spare=1), 60, "algorithm1", "shares"),
        (large.dense_matrix, 8, "perfect", "assignment"),
    ],
)
def test_the_closed_form_answers_early_and_only_where_it_has_to(make, size, own, closed, slow_iterations):
    instance = decomp.from_dict(make(Random(1), size))
    assert decomp.solve(instance, seconds=10**6).method == own
    needed = slow_iterations[0]
    assert decomp.solve(instance, seconds=needed * 1.1).method == own
    start, result = slow_iterations[0], decomp.solve(instance, seconds=needed / 3)
    assert (result.status, result.method, result.reason, result.to_dict()["runs"]) == (
        "feasible",
        closed,
        TOO_SLOW,
        [],
    )
    assert slow_iterations[0] - start < needed / 5 and "a closed form answered" in str(result)


def test_a_list_that_would_be_too_long_gives_way_to_the_roster(
    slow_iterations, monkeypatch, tmp_path, capsys
):
    (path := tmp_path / "roads.json").write_text(json.dumps(large.roads(Random(1), 80)))
    monkeypatch.setattr("decomp.core.roster.MOST_LISTED_WORDS", 100)
    assert main(["solve", str(path), "--json", "--seconds", "20"]) == 0
    out, errors = capsys.readouterr()
    assert json.loads(out).keys() & {"roster", "distribution"} == {"roster"} and "as its roster" in errors
    assert "distribution" in decomp.solve(path, method="intervals").to_dict()


def test_the_closed_form_answers_when_the_memory_runs_out(monkeypatch):
    def too_large(*_):
        raise MemoryError

    monkeypatch.setattr("decomp.solving.construct.algorithm1", too_large)
    bridge = decomp.sample("bridge")
    assert decomp.solve(bridge).method == "intervals"
    assert decomp.solve(bridge, method="algorithm1").reason == "the memory ran out"


def test_no_table_of_all_sets_and_elements_is_made_beyond_its_budget(monkeypatch):
    for module in ("core.budget", "structure.balanced"):
        monkeypatch.setattr(f"decomp.{module}.MOST_BITS", 50)
    even, odd = (large.cycle(Random(1), size) for size in (8, 9))
    assert decomp.solve(even).theorem == "Theorem 5.1"
    assert decomp.inspect(odd).theorems["Theorem 5.1"].applies is None
    assert "size budget" in decomp.solve(odd, rule="search").reason


def test_the_player_keeps_the_steps_so_far_and_ends_with_the_closed_form(slow_iterations):
    instance = decomp.from_dict(large.roads(Random(1), 260))
    result = decomp.solve(instance, seconds=60)
    assert parts.is_in_parts(instance, result)
    ending = parts.ending(instance, result, Budget()).data
    assert ending["span"]["first"] == 4 * len(result.stopped_run.steps) + 1 > 4
    assert "was stopped" in told(ending, ending["frames"][0]["text"])
    assert "a shortcut found" in told(ending, ending["frames"][-1]["brief"])
    assert len(ending["answer"]["sets"]) == len(result.lottery)


def test_the_player_gets_the_sets_of_a_roster_without_their_being_listed(monkeypatch):
    monkeypatch.setattr("decomp.views.player.closed_forms._MOST_PIECES", {"intervals": 10})
    result = decomp.solve(document := large.roads(Random(1), 260), roster=True)
    trace = playback(document, result.instance, result).data
    assert "lottery" not in vars(result)
    sets = (
        {trace["elements"][e] for e in set_of_trace(trace, row["set"])} for row in trace["answer"]["sets"]
    )
    assert list(sets) == [piece.set for piece in result.strip]
