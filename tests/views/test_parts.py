"""A long run in parts, against its whole playback."""

from fractions import Fraction
from functools import cache
from random import Random

import pytest

import decomp
from decomp.app.analysis import Analysis
from decomp.app.way import AUTO, Method
from decomp.core.budget import Budget
from decomp.families import build
from decomp.families.paths import system as paths
from decomp.formats.samples import sample
from decomp.views.export.frame import rho_of, set_of_trace, told
from decomp.views.player import parts
from decomp.views.player.playback import playback
from tests import generate


@pytest.fixture(autouse=True)
def small_counts_as_long(monkeypatch):
    monkeypatch.setattr(parts, "MOST_WHOLE", 0)


@cache
def network():
    return generate.just_tight(generate.two_way_grid(5), Random(1))


def seen(shown, position):
    """What a frame shows, whatever the numbering of its tables."""
    data, frame = shown.data, shown.frame(position)
    strip, count = frame["strip"]
    drawn = sum(Fraction(data["numbers"][piece["p"]]) for piece in data["strips"][strip]["pieces"][:count])
    start = rho_of(data, data["states"][frame["state"]]["start"])
    state = rho_of(data, frame["state"]), start, set_of_trace(data, frame["chosen"]), drawn
    return frame["chapter"], frame["phase"], frame["iteration"], frame["tone"], state


def words(shown, position):
    return told(shown.data, shown.frame(position)["text"])


@pytest.mark.parametrize("name", ["network", "bridge", "smuggling-star", "choice-matters"])
def test_each_frame_is_where_the_whole_playback_has_it(name):
    analysis = Analysis(network() if name == "network" else sample(name))
    if name == "choice-matters":
        analysis = analysis.under(Method("search"))
    whole = playback(analysis.document, analysis.instance, analysis.result)
    total = len(whole.data["frames"])
    for position in range(total):
        shown = analysis.playback(0, position)
        assert shown.data["span"]["total"] == total and seen(shown, position) == seen(whole, position)
        if whole.data["listed"]:
            assert words(shown, position) == words(whole, position)
    assert analysis.playback(0, 10**9).data["answer"]["type"] == whole.data["answer"]["type"]


def test_a_stuck_run_ends_in_its_last_part():
    documents = (generate.within_star(generate.set_system(Random(seed)))[0] for seed in range(300))
    searches = (Analysis(document).under(Method("search")) for document in documents)
    analysis = next(each for each in searches if each.result.status == "stuck" and each.result.runs[0].steps)
    whole = playback(analysis.document, analysis.instance, analysis.result)
    for position in range(len(whole.data["frames"])):
        assert words(analysis.playback(0, position), position) == words(whole, position)
    assert analysis.playback(0).data["span"]["total"] == len(whole.data["frames"])


@pytest.mark.parametrize(
    ("name", "positions"), [("network", [0, 3, 150, 140]), ("smuggling-star", [0, 2, 8])]
)
def test_the_frames_before_the_result_are_those_of_the_result(name, positions):
    analysis = Analysis(network() if name == "network" else sample(name))
    early = [analysis.preview(position) for position in positions]
    for position, shown in zip(positions, early, strict=True):
        chapter, *rest = seen(shown, position)
        final_chapter, *final = seen(analysis.playback(0, position), position)
        assert rest == final and final_chapter.startswith(chapter)
        assert shown.data["span"]["total"] is None and "answer" not in shown.data
    assert analysis.preview(4 * len(analysis.result.runs[0].steps) + 1) is None


def test_nothing_is_shown_early_where_star_fails_and_only_the_opening_for_other_methods():
    assert Analysis(sample("bridge") | {"rho": {}}).preview(0) is None
    for name, way in (("power-ring", AUTO), ("bridge", Method("lp"))):
        analysis = Analysis(sample(name)).under(way)
        assert len(analysis.preview(0).data["frames"]) == 1 and analysis.preview(1) is None


def test_a_member_keeps_its_name_in_all_parts():
    analysis, names = Analysis(network()), {}
    for position in (200, 0, 130, 260):
        for member in analysis.playback(0, position).data["members"]:
            assert names.setdefault(member["name"], member["elements"]) == member["elements"]
    assert len({tuple(elements) for elements in names.values()}) == len(names)


def test_a_large_network_gets_its_dominators_on_request(monkeypatch):
    monkeypatch.setattr(paths, "LARGE", 0)
    instance = build(generate.just_tight(generate.two_way_grid(4), Random(2)))
    (run,), members, found = decomp.solve(instance).runs, list(instance.system.members()), 0
    for i, state in enumerate(list(run.states(instance.system))[:-1:4]):
        plain, thorough = (
            parts.part(instance, run, range(4 * i, 4 * i + 1), Budget(), proved=True, thorough=asked)
            for asked in (False, True)
        )
        assert thorough.data["dominators"] and not plain.data["dominators"]
        assert set(plain.members.values()) <= set(thorough.members.values())
        listed = list(thorough.members.values())

        def above(p, state=state):
            spare = (sum(state.rho[e] for e in q.elements if e not in p.elements) for q in members)
            return [q for q, rest in zip(members, spare, strict=True) if p.pi < q.pi and p.pi <= q.pi - rest]

        for row in thorough.data["states"][thorough.frame(16 * i + 1)["state"]]["rows"]:
            dominators = above(listed[row["member"]])
            assert not dominators if row["dominator"] is None else listed[row["dominator"]] in dominators
            found += bool(dominators)
    assert found > 0
