"""The way to a result is kept with its instance, checked when it is loaded, and carried by links."""

import json
from dataclasses import replace
from fractions import Fraction

import pytest

import decomp
from decomp.app.boards import keep_exercise
from decomp.app.links import follow_link, run_query
from decomp.app.session import Session
from decomp.app.way import AUTO, Given, Method, Picks, way_to
from decomp.app.workspace import Record, as_content
from decomp.core.errors import InputError
from decomp.formats.link import packed
from decomp.formats.samples import sample
from tests.app.test_what_if import ask, opened, turn

POOL = decomp.from_sets({"left": "ab", "right": "cd"}, dict.fromkeys("abcd", "1/2"))
HALF = Fraction(1, 2)
COMMITTEES = way_to(decomp.committee(POOL, 2).internal.result)


def reloaded(session):
    """A new session, which has only what a browser keeps."""
    other = Session()
    other.saved.hear([replace(record) for record in session.saved.records.values()], [])
    if session.sample:
        other.open_sample(session.sample)
    else:
        other.open_kept(session.slot)
    return other


def with_pool():
    session = Session()
    session.open_own(POOL.document)
    return session


@pytest.mark.parametrize(
    ("name", "way"),
    [
        ("bridge", Method("lp")),
        ("bridge", Method("intervals")),
        ("bridge", Picks((("sb", "sa"),), "network")),
        ("choice-matters", Picks((("a", "b", "c"),))),
        (None, COMMITTEES),
        (None, Given("lp", ((("a", "d"), HALF), (("b", "c"), HALF)))),
    ],
)
def test_a_reload_and_a_link_show_the_same_result(name, way):
    session = opened(name) if name else with_pool()
    session.choose(way)
    shown, stranger = session.analysis().result, Session()
    follow_link(stranger, run_query(session, way))
    for other in (reloaded(session), stranger):
        result = other.analysis().result
        assert other.analysis().way == way
        assert (result.status, result.method, result.strip) == (shown.status, shown.method, shown.strip)


UNFIT = [
    [[["a", "b", "c"], "1/2"], [["d"], "1/2"]],
    [[["a", "c"], "1"]],
    [[["x", "y"], "1"]],
    [[["a", "c"], "1/2"], [["b", "d"], "1/2"], [["a", "b"], "0"]],
    [],
    [[1, 2]],
    None,
]


@pytest.mark.parametrize("lottery", UNFIT)
def test_committees_that_fail_their_check_are_never_shown(lottery):
    way = {"method": COMMITTEES.method, "lottery": lottery}
    session = with_pool()
    kept = {"way": way, "focus": 0, "instance": session.fingerprint, "undo": []}
    session.saved.put(Record(f"{session.slot}/way", "way", "", as_content(kept)))
    assert session.analysis().way == AUTO
    with pytest.raises(InputError, match="lottery"):
        follow_link(Session(), run_query(session, AUTO) | way | {"lottery": packed(json.dumps(lottery))})


def test_the_committees_record_of_the_second_release_is_read_for_its_own_instance():
    session = with_pool()
    lottery = [[["a", "d"], "1/2"], [["b", "c"], "1/2"]]
    for fingerprint, kind in ((session.fingerprint, Given), (0, type(AUTO))):
        kept = {"instance": fingerprint, "method": "rounding", "lottery": lottery}
        session.saved.put(Record(f"{session.slot}/committees", "settings", "", as_content(kept)))
        assert type(session.analysis().way) is kind


@pytest.mark.parametrize("content", ["", "[]", '{"way": 3}', '{"way": {"method": "guess"}, "focus": 0}'])
def test_a_damaged_way_is_the_automatic_one(content):
    session = with_pool()
    session.saved.put(Record(f"{session.slot}/way", "way", "", content))
    assert session.analysis().way == AUTO and session.analysis().result.status == "feasible"


def test_a_way_that_an_edit_has_made_unfit_says_why_and_comes_back_with_the_old_numbers():
    session = with_pool()
    session.choose(COMMITTEES)
    before = session.document
    session.revise(before | {"rho": before["rho"] | {"a": "1"}})
    assert session.analysis().way == AUTO and session.analysis().fault
    session.revise(before)
    assert session.analysis().way == COMMITTEES


def test_undo_outlives_a_reload_and_stops_at_the_first_version():
    session = Session()
    session.open_own(sample("triangle") | {"title": "Earlier"})
    session.open_own(sample("bridge") | {"title": "Mine"})
    states = []
    for change in (
        lambda: turn(session, "rho", "sa", "0.9"),
        lambda: session.choose(Method("lp")),
        lambda: turn(session, "mu", "bt", "0.05"),
    ):
        states.append((session.document, session.history.way))
        change()
    for state in [*reversed(states), states[0], states[0]]:
        session = reloaded(session)
        ask(session, "undo")
        assert (session.document, session.history.way) == state


def test_a_what_if_on_an_exercise_leaves_it_as_it_is():
    session = Session()
    session.open_own(sample("bridge") | {"title": "Exercise"})
    keep_exercise(session)
    slot, kept = session.slot, dict(session.saved.records)
    turn(session, "rho", "sa", "0.9")
    assert session.document["title"] == "Exercise (what if)"
    assert all(session.saved.get(name) is record for name, record in kept.items())
    ask(session, "undo")
    assert (session.slot, session.saved.titles()) == (slot, {slot: "Exercise"})
