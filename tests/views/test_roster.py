"""The roster and its sentences, against the definitions."""

import re
from functools import cache
from random import Random

import pytest

import decomp
from decomp.families import build
from decomp.formats.samples import sample, sample_titles
from decomp.views.export.frame import drawn_at_first, rho_of, set_of_trace, told
from decomp.views.export.roster import roster_sketch
from decomp.views.export.roster_layout import roster_layout
from decomp.views.export.svg import as_svg
from decomp.views.player.playback import playback
from decomp.views.player.typed import typed
from tests import generate
from tests.snapshots import FRAMES, assert_unchanged
from tests.views.test_explanations import Film, distinct


@cache
def films():
    """Of runs of Algorithm 1 in which every member has a row."""
    rng = Random(5)
    makers = [generate.network, generate.poset, generate.smuggling, generate.supermodular] * 30
    documents = [generate.within_star(make(rng))[0] for make in makers]
    documents += [sample(name) for name in ("bridge", "three-limits", "smuggling-star")]
    found = [Film(document) for document in documents if distinct(document)]
    return [film for film in found if film.result.runs and len(film.table) <= 8 and not film.data["mixture"]]


def length(spans):
    return sum(end - start for start, end in spans)


def test_every_length_is_what_the_paper_says():
    gaps = 0
    for film in films():
        data, (run,) = film.data, film.result.runs
        for step, frame in enumerate(data["frames"]):
            if frame["iteration"] is None:
                continue
            layout, done = roster_layout(data, step), run.steps[: frame["strip"][1]]
            today = sum(each.epsilon for each in done)
            rho = {e: x - sum(each.epsilon for each in done if e in each.set) for e, x in run.rho.items()}
            assert layout.today == today
            assert {row.name: row.value or 0 for row in layout.elements}.items() <= rho.items()
            for row, shown in zip(data["states"][frame["state"]]["rows"], layout.members, strict=True):
                p = film.member(row["member"])
                end, pi = today + length(bar.span for bar in shown.bars), film.table[p]
                hit = sum(each.epsilon for each in done if p & set(each.set))
                assert (shown.mark, end) == (pi, today + sum(rho[e] for e in p))
                assert end >= pi and (shown.standing == "tight") == (end == pi > today)
                assert length(span for span, times, _ in shown.past if times) == hit
                # What it is owed lies ahead: up to its mark, and on the days that fill its gaps.
                fillings = [span for gap in shown.gaps for span in gap.filled]
                ahead = length((max(start, today), max(end, today)) for start, end in fillings)
                assert max(0, pi - today) + ahead == max(0, pi - hit)
                assert all(pi <= start < stop <= end for start, stop in fillings)
                gaps += len(shown.gaps)
    assert gaps > 50


def test_in_the_end_every_gap_is_filled():
    for film in films():
        for row in roster_layout(film.data, len(film.data["frames"]) - 1).members:
            assert [length(gap.filled) for gap in row.gaps] == [length([gap.span]) for gap in row.gaps]


def test_each_sentence_is_true_of_its_frame():
    seen = set()
    for film in films():
        for frame, _, chosen, rho, table in film.moments("choose"):
            text, named = told(film.data, frame["brief"]), film.parts(frame["brief"], "member")
            missed = [p for p, pi in table.items() if pi > 0 and not p & chosen]
            assert ("It hits every" in text) == (not missed)
            if missed:
                p, q = named[:2]
                assert p in missed and table[p] + sum(rho[e] for e in q - p) <= table[q] > table[p]
            if "dominates" in text:
                pi, above, rest, shared = film.parts(frame["brief"], "number")
                assert pi == table[p] <= shared and set(named[2:]) <= set(missed)
                assert (above, rest, shared) == (table[q], sum(rho[e] for e in q - p), above - rest)
                seen.add("dominance")
        for frame, _, chosen, rho, table in film.moments("epsilon"):
            text, (epsilon,) = told(film.data, frame["brief"]), film.parts(frame["brief"], "number")
            assert ("runs out" in text) == (min(rho[e] for e in chosen) == epsilon)
            assert ("last mark" in text) == (max(table.values()) == epsilon)
            for p in film.parts(frame["brief"], "member"):
                assert sum(rho[e] for e in p) - table[p] == (len(p & chosen) - 1) * epsilon > 0
                seen.add("δ")
        for frame, _, chosen, _, table in film.moments("update"):
            text, named = told(film.data, frame["brief"]), film.parts(frame["brief"], "member")
            if "left with a gap" in text:
                assert not named[0] & chosen
                seen.add("gap")
            if "makes up for its gap" in text:
                assert named[0] & chosen and table[named[0]] < 0
                seen.add("filled")
    assert seen == {"dominance", "δ", "gap", "filled"}


def test_the_frame_of_tight_sets_names_only_what_it_says():
    for film in films():
        data = film.data
        for frame in (frame for frame in data["frames"] if frame["kind"] == "tight"):
            rho = dict(zip(film.names, rho_of(data, frame["state"]), strict=True))
            today = sum(step.epsilon for step in film.result.runs[0].steps[: frame["iteration"]])
            tight = {p for p, pi in film.table.items() if sum(rho[e] for e in p) == pi - today > 0}
            text, named = told(data, frame["brief"]), set(film.parts(frame["brief"], "member"))
            assert text.startswith("No ") == (not tight) and not set_of_trace(data, frame["chosen"])
            if "no longer" in text:
                assert all(sum(rho[e] for e in p) > film.table[p] - today for p in named)
            else:
                assert named <= tight


@pytest.mark.parametrize("name", sample_titles())
def test_a_sentence_is_short_and_an_explanation_comes_once(name):
    data = Film(sample(name)).data
    texts = [told(data, frame["brief"]) for frame in data["frames"] if frame["iteration"] is not None]
    assert all(len(text.split()) <= 60 for text in texts)
    for explanation in ("in blue", "nothing to spare", "dominates", "distance from", "slid past"):
        assert sum(explanation in text for text in texts) <= 1
    assert all(len(drawn_at_first(data, frame)) <= 2 for frame in data["frames"])


def test_a_path_is_called_by_its_nodes_unless_they_do_not_tell_it():
    def names(*arcs):
        edges = [{"id": f"e{i}", "from": tail, "to": head} for i, (tail, head) in enumerate(arcs)]
        system = build(generate.new_document("paths", edges=edges, source="s", sink="t")).system
        return sorted(system.name_for(p) for p in system.members())

    assert names("sa", "at", "st") == ["s→a→t", "s→t"]
    assert names("sa", "sa", "at", "st") == ["", "", "s→t"]
    assert names(("s", "a very long name"), ("a very long name", "t")) == [""]


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["0.6", "25%", "1"], (True, [])),
        (["1/3", "2/4", "0.6"], (False, ["3/5"])),
        (["0.1", "0.2", "2/4"], (True, ["1/2"])),
    ],
)
def test_numbers_are_shown_as_most_were_typed(texts, expected):
    found = typed(generate.new_document("explicit", rho=dict(zip("abc", texts, strict=True)), sets=[]))
    assert (found["decimals"], found["exceptions"]) == expected


@pytest.mark.parametrize(("name", "step"), FRAMES)
def test_the_exported_roster_is_as_it_was_last_seen(name, step):
    assert_unchanged(f"{name}-{step}.svg", as_svg(roster_sketch(Film(sample(name)).data, step)))


def test_a_large_roster_says_that_it_shows_some():
    document = generate.just_tight(generate.grid(8), Random(1))
    instance = build(document)
    text = as_svg(roster_sketch(playback(document, instance, decomp.solve(instance)).data, 3))
    assert f"12 of {len(document['edges'])} elements" in text and re.search(r"\d of many paths", text)
