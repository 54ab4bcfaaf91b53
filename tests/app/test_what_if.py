"""Changing numbers and sets in the player: the marks on the sliders, the undo, and the runs that follow."""

from fractions import Fraction
from itertools import product
from random import Random

import pytest

from decomp.app.channel import answer
from decomp.app.player import series_of
from decomp.app.session import Session
from decomp.app.way import Method, Picks
from decomp.app.what_if import marked
from decomp.checks import candidate
from decomp.checks.replay import check_picks
from decomp.core.budget import Budget
from decomp.core.check import Refuted
from decomp.documents.dials import turned
from decomp.families import build, family_of
from decomp.formats.samples import sample, sample_titles
from decomp.lab.thresholds import Thresholds
from decomp.pool.trial import Trial
from decomp.views.player.what_if import dial_data, player_dials, threshold_data
from tests import brute, generate

HAIR = Fraction(1, 10**9)


def fulfils_star(document):
    return (brute.worst_violation(brute.table_of(document), document["rho"]) or 0) <= 0


def with_penalty(rng):
    return generate.poset(rng) | {"beta": "3/2"}


def some_follow(rng):
    document = generate.set_system(rng)
    document["sets"][0].pop("pi", None)
    return document


def test_star_fails_on_a_slider_exactly_where_it_is_marked():
    makers = [generate.network, with_penalty, some_follow, generate.supermodular, generate.smuggling]
    documents = [make(Random(seed)) for make, seed in product([*makers, generate.cuts], range(6))]
    documents += [generate.within_star(document)[0] for document in documents]
    seen = set()
    for document in [*documents, sample("conservation-not-affine")]:
        instance = build(document)
        thresholds = Thresholds(document, instance)
        for dial in family_of(document).dials(instance):
            (least, most), found = thresholds.span(dial), thresholds.of(dial)
            near = [] if found.value is None else [found.value - HAIR, found.value, found.value + HAIR]
            for value in [least, most, dial.value, *near]:
                if found.value is None:
                    expected = found.member is None
                else:
                    expected = value >= found.value if dial.supplies else value <= found.value
                trial = turned(document, dial, str(value))
                assert fulfils_star(trial) == expected, (document, dial, value)
                if not expected and (found.value is None or value in near):
                    witness = frozenset(found.member.elements)
                    assert brute.table_of(trial)[witness] > brute.weigh(trial["rho"], witness)
            seen.add((dial.key, found.value is None, found.member is None))
    assert {key for key, unmarked, _ in seen if not unmarked} == {"rho", "mu", "pi", "alpha", "weight"}
    assert {("rho", True, True), ("rho", True, False)} <= seen


@pytest.mark.parametrize("name", sample_titles())
def test_every_number_of_a_sample_has_a_slider_with_a_mark(name):
    document = sample(name)
    instance = build(document)
    dials = player_dials(document, instance)
    data = dial_data(document, instance, dials)
    assert [dial["name"] for dial in data if dial["key"] == "rho"] == list(instance.elements)
    assert data[len(instance.elements) :]
    assert "undecided" not in [
        mark["fails"] for mark in threshold_data(document, instance, dials, {}, Budget())
    ]
    assert {mark["fails"] for mark in threshold_data(document, instance, dials, {}, Budget(0))} == {
        "undecided"
    }


def opened(name):
    session = Session()
    session.open_sample(name)
    return session


def ask(session, kind, **details):
    """Returns why it was refused."""
    return answer(session, {"type": kind, "series": series_of(session), **details}).answer or None


def turn(session, key, name, text, gesture=None):
    position = [(dial.key, dial.name) for dial in session.analysis().dials].index((key, name))
    return ask(session, "turn", dial=position, text=text, gesture=gesture)


def test_a_changed_sample_is_a_copy_until_the_last_undo():
    session = opened("bridge")
    original = session.document
    session.choose(Method("lp"))
    assert turn(session, "rho", "sa", original["rho"]["sa"]) is None and session.sample == "bridge"
    for text in ("0.6", "0.7", "4/5"):
        turn(session, "rho", "sa", text, gesture="drag")
    turn(session, "mu", "bt", "5%")
    assert (session.sample, session.history.way, "description" in session.document) == (
        None,
        Method("lp"),
        False,
    )
    assert (
        session.saved.get(session.slot).document == session.document and original == opened("bridge").document
    )
    ask(session, "undo")
    assert (session.document["rho"]["sa"], session.document.get("mu")) == ("4/5", original.get("mu"))
    for _ in range(2):
        ask(session, "undo")
        assert (session.sample, session.document, session.saved.titles()) == ("bridge", original, {})


@pytest.mark.parametrize(
    ("name", "key", "text", "cause"),
    [
        ("bridge", "rho", "0,5", "use a point, not a comma"),
        ("bridge", "rho", "", "is not a number"),
        ("bridge", "mu", "2", "2 is above 1"),
        ("triangle", "pi", "1/0", "divides by zero"),
        ("power-ring", "alpha", "1000", "no inspection deters"),
    ],
)
def test_bad_text_is_refused_and_changes_nothing(name, key, text, cause):
    session = opened(name)
    dial = next(dial for dial in session.analysis().dials if dial.key == key)
    assert cause in turn(session, key, dial.name, text)
    assert (session.sample, session.document, session.history.versions) == (name, opened(name).document, ())


def test_a_requirement_follows_the_marginals_until_it_is_set_and_again_once_it_is_emptied():
    session = Session()
    session.open_own(generate.new_document("explicit", rho={"a": "1/4"}, sets=[{"elements": ["a"]}]))
    changes = [("rho", "a", "1/2"), ("pi", "P1", "1/2"), ("rho", "a", "3/4"), ("pi", "P1", " ")]
    for change, pi in zip(changes, ["1/2", "1/2", "1/2", "3/4"], strict=True):
        turn(session, *change)
        assert session.analysis().instance.system.largest_requirement == Fraction(pi)


def test_a_request_for_an_instance_that_is_no_longer_open_is_dropped():
    session = opened("bridge")
    late = {"type": "turn", "series": series_of(session), "dial": 0, "text": "1", "gesture": None}
    session.open_sample("triangle")
    answer(session, late)
    assert session.sample == "triangle"


def choosing_frames(session):
    frames = (
        session.analysis().playback(session.history.focus).data["frames"]
        if session.analysis().result.runs
        else []
    )
    return [
        i for i, frame in enumerate(frames) if frame["kind"] == "choose" and frame["iteration"] is not None
    ]


def tried(session, position, chosen):
    analysis = session.analysis()
    elements = [analysis.instance.system.index[e] for e in chosen]
    return {"run": analysis.run_id(session.history.focus), "position": position, "elements": elements}


def sets_of(result):
    return [frozenset(step.set) for run in result.runs for step in run.steps]


def test_a_run_goes_on_from_any_asc_in_any_iteration_and_from_no_other_set():
    makers = (generate.network, generate.poset, generate.smuggling, generate.cuts, generate.demanding)
    rules = set()
    for make, seed in product(makers, range(8)):
        rng, session = Random(seed), Session()
        document, instance = generate.within_star(make(rng))
        session.open_own(document)
        for _ in range(2):
            if len(instance.elements) > 7 or not (positions := choosing_frames(session)):
                break
            earlier, position = sets_of(session.analysis().result), rng.choice(positions)
            iteration, _ = marked(session, tried(session, position, ()))
            state = iteration.state
            table = {p: pi - state.spent for p, pi in brute.table_of(document).items()}
            ascs = brute.all_ascs(table, dict(state.rho))
            wrong = rng.choice([s for s in brute.powerset(instance.elements) if s not in ascs])
            assert "fails" in ask(session, "pick", trial=tried(session, position, wrong))
            if not ascs:
                break
            chosen = rng.choice(ascs)
            assert ask(session, "pick", trial=tried(session, position, chosen)) is None
            result, done = session.analysis().result, positions.index(position)
            assert sets_of(result)[: done + 1] == [*earlier[:done], chosen]
            assert result.status == "feasible" or (
                result.status == "stuck" and result.rule in ("search", "lattice")
            )
            for run in result.runs:
                brute.follow(brute.table_of(document), run)
            if result.status == "feasible":
                brute.assert_decomposes(result.distribution, brute.table_of(document), instance.rho)
            check_picks(instance.system, [run.rho for run in result.runs], session.history.way.sets, Budget())
            assert (
                session.analysis().playback(session.history.focus).data["frames"][position]["iteration"]
                == iteration.number
            )
            rules.add(result.rule)
    assert rules == {"network", "supermodular", "lattice", "search"}


def test_picks_past_the_last_run_are_refused():
    instance = build(sample("tenths"))
    with pytest.raises(Refuted, match="set 4 comes after the loop has ended"):
        check_picks(instance.system, [instance.rho], ["b", "a", "c", "a"], Budget())


def test_on_too_many_members_what_is_not_decided_is_said_and_the_lottery_is_still_checked(monkeypatch):
    monkeypatch.setattr(candidate, "S3_SECONDS", 0)
    monkeypatch.setattr(Trial, "part", lambda _, seconds: Budget(seconds))
    elements = [f"e{i}" for i in range(12)]
    terms = [{"elements": [e], "weight": "1/20"} for e in elements[:2]] + [
        {"elements": elements, "weight": "1/2"}
    ]
    session = Session()
    session.open_own(generate.new_document("supermodular", rho=dict.fromkeys(elements, "1/10"), terms=terms))
    trial = tried(session, choosing_frames(session)[0], ["e1"])
    _, marking = marked(session, trial)
    assert [condition.holds for condition in marking.conditions] == [True, True, None]
    assert ask(session, "pick", trial=trial) is None
    assert session.analysis().result.check.holds
    conditions = session.analysis().playback(0).data["steps"][0]["conditions"]
    assert [condition["holds"] for condition in conditions] == [True, True, None]


def test_a_set_that_is_no_asc_after_all_ends_in_a_message():
    session = opened("tenths")
    session.analysis().trust(way := Picks((("a",), ("a",))))
    session.choose(way)
    assert "one of your sets turns out to be no ASC" in session.analysis().result.reason
    assert session.analysis().playback(0).data["frames"][-1]["tone"] == "open"
