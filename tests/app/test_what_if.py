"""Changing numbers and sets in the player: the marks on the sliders, the undo, and the runs that follow."""

from fractions import Fraction
from itertools import product
from random import Random

import pytest

from decomp.checks import candidate
from decomp.checks.replay import check_picks
from decomp.core.budget import Budget
from decomp.core.check import Refuted
from decomp.families import build
from decomp.formats.samples import sample, sample_titles
from decomp.lab.dials import dials_of, turned
from decomp.lab.thresholds import Thresholds
from decomp.pool.trial import Trial
from decomp.ui.session import Work
from decomp.ui.what_if import marked, take_requests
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
        for dial in dials_of(document, instance):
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
    work = Work()
    work.open_sample(name)
    return work


def ask(work, action, gesture=None, **details):
    """Returns why it was refused."""
    number = work.history.answered + 1
    request = {"number": number, "gesture": gesture or number, "epoch": work.history.epoch, "action": action}
    take_requests(work, [request | details] * 2)
    assert work.history.answered == number
    return work.history.refused.get(number)


def turn(work, key, name, text, gesture=None):
    position = [(dial.key, dial.name) for dial in work.analysis().dials].index((key, name))
    return ask(work, "turn", gesture, dial=position, text=text)


def test_a_changed_sample_is_a_copy_until_the_last_undo():
    work = opened("bridge")
    original, work.way = work.document, "lp"
    assert turn(work, "rho", "sa", original["rho"]["sa"]) is None and work.sample == "bridge"
    for text in ("0.6", "0.7", "4/5"):
        turn(work, "rho", "sa", text, gesture=100)
    turn(work, "mu", "bt", "5%")
    assert (work.sample, work.way, "description" in work.document) == (None, "lp", False)
    assert work.saved.get(work.slot).document == work.document and original == opened("bridge").document
    ask(work, "undo")
    assert (work.document["rho"]["sa"], work.document.get("mu")) == ("4/5", original.get("mu"))
    for _ in range(2):
        ask(work, "undo")
        assert (work.sample, work.document, work.saved.titles()) == ("bridge", original, {})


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
    work = opened(name)
    dial = next(dial for dial in work.analysis().dials if dial.key == key)
    assert cause in turn(work, key, dial.name, text)
    assert (work.sample, work.document, work.history.versions) == (name, opened(name).document, [])


def test_a_requirement_follows_the_marginals_until_it_is_set_and_again_once_it_is_emptied():
    work = Work()
    work.open_own(generate.new_document("explicit", rho={"a": "1/4"}, sets=[{"elements": ["a"]}]))
    changes = [("rho", "a", "1/2"), ("pi", "P1", "1/2"), ("rho", "a", "3/4"), ("pi", "P1", " ")]
    for change, pi in zip(changes, ["1/2", "1/2", "1/2", "3/4"], strict=True):
        turn(work, *change)
        assert work.analysis().instance.system.largest_requirement == Fraction(pi)


def test_a_request_for_an_instance_that_is_no_longer_open_is_dropped():
    work = opened("bridge")
    late = {"number": 1, "gesture": 1, "epoch": work.history.epoch, "action": "turn", "dial": 0, "text": "1"}
    work.open_sample("triangle")
    take_requests(work, [late])
    assert work.sample == "triangle"


def choosing_frames(work):
    frames = work.analysis().playback(work.focus).data["frames"] if work.analysis().result.runs else []
    return [
        i for i, frame in enumerate(frames) if frame["kind"] == "choose" and frame["iteration"] is not None
    ]


def tried(work, position, chosen):
    analysis = work.analysis()
    elements = [analysis.instance.system.index[e] for e in chosen]
    return {"run": analysis.run_id(work.focus), "position": position, "elements": elements, "number": 0}


def sets_of(result):
    return [frozenset(step.set) for run in result.runs for step in run.steps]


def test_a_run_goes_on_from_any_asc_in_any_iteration_and_from_no_other_set():
    makers = (generate.network, generate.poset, generate.smuggling, generate.cuts, generate.demanding)
    rules = set()
    for make, seed in product(makers, range(8)):
        rng, work = Random(seed), Work()
        document, instance = generate.within_star(make(rng))
        work.open_own(document)
        for _ in range(2):
            if len(instance.elements) > 7 or not (positions := choosing_frames(work)):
                break
            earlier, position = sets_of(work.analysis().result), rng.choice(positions)
            iteration, _ = marked(work, tried(work, position, ()))
            state = iteration.state
            table = {p: pi - state.spent for p, pi in brute.table_of(document).items()}
            ascs = brute.all_ascs(table, dict(state.rho))
            wrong = rng.choice([s for s in brute.powerset(instance.elements) if s not in ascs])
            assert "fails" in ask(work, "pick", trial=tried(work, position, wrong))
            if not ascs:
                break
            chosen = rng.choice(ascs)
            assert ask(work, "pick", trial=tried(work, position, chosen)) is None
            result, done = work.analysis().result, positions.index(position)
            assert sets_of(result)[: done + 1] == [*earlier[:done], chosen]
            assert result.status == "feasible" or (
                result.status == "stuck" and result.rule in ("search", "lattice")
            )
            for run in result.runs:
                brute.follow(brute.table_of(document), run)
            if result.status == "feasible":
                brute.assert_decomposes(result.distribution, brute.table_of(document), instance.rho)
            check_picks(instance.system, [run.rho for run in result.runs], work.picks, Budget())
            assert (
                work.analysis().playback(work.focus).data["frames"][position]["iteration"] == iteration.number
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
    work = Work()
    work.open_own(generate.new_document("supermodular", rho=dict.fromkeys(elements, "1/10"), terms=terms))
    trial = tried(work, choosing_frames(work)[0], ["e1"])
    _, marking = marked(work, trial)
    assert [condition.holds for condition in marking.conditions] == [True, True, None]
    assert ask(work, "pick", trial=trial) is None
    assert work.analysis().result.check.holds
    conditions = work.analysis().playback(0).data["steps"][0]["conditions"]
    assert [condition["holds"] for condition in conditions] == [True, True, None]


def test_a_set_that_is_no_asc_after_all_ends_in_a_message():
    work = opened("tenths")
    work.pick((("a",), ("a",)), "search", "S", 1)
    assert "one of your sets turns out to be no ASC" in work.analysis().result.reason
    assert work.analysis().playback(0).data["frames"][-1]["tone"] == "open"
