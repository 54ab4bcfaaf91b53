"""The Tour keeps its clock, explains each word before it uses it, and marks what is true."""

import json
import re
from fractions import Fraction
from itertools import product

import pytest

from decomp.core.lottery import merged
from decomp.families import build
from decomp.formats.samples import sample
from decomp.teaching.lessons import CHAPTERS, LESSONS, TEN_MINUTES
from decomp.teaching.lessons.base import DAYS, Setting
from decomp.teaching.lessons.chapters import Trading
from decomp.teaching.lessons.networks import DETOURS, DIAMOND, STORY, TRIANGLE, story
from decomp.teaching.tour import Tour, lesson_at
from decomp.views.export.notation import plain
from decomp.views.proofs.topics import TOPICS
from tests import brute

SOLUTIONS = {
    "coins": Setting((0, 6)),
    "goal": Setting((0, 0, 5, 5, 6)),
    "requirements": Setting((4,)),
    "triangle": Setting((0, 5, 2), answer="It cannot be done"),
    "step": Setting((2,)),
    "limits": Setting((4,)),
    "tight": Setting(selected=("sa", "bt")),
    "dominance": Setting(selected=("bt",)),
    "judge": Setting(answer="No"),
    "gap": Setting((5,)),
    "last": Setting((9,)),
    "iteration": Setting((2,), ("st", "sa", "at")),
    "ends": Setting(answer="No"),
    "right": Setting(selected=("bt",)),
    "tolls": Setting(selected=("sb",)),
    "leftovers": Setting(answer="The first"),
    "theorems": Setting(selected=("a", "c", "d")),
    "supermodular": Setting(selected=("ha", "hb", "hc")),
    "lattices": Setting(selected=("ra", "cr")),
    "balanced": Setting((0, 5, 0, 5)),
}
TERM = re.compile(
    r"\(⋆\)|[ρπ]\u0304?|[εμ]|\bS\b|ASC|(?:Algorithm|Lemma|Theorem) [\d.]*\d"
    r"|\b(?i:marginal|lottery|hit|requirement|iteration|tight\b(?! spot)|dominat(?=e)|balanced|lattice)"
)


def lesson(address):
    return LESSONS[lesson_at(address)]


def table_of(position):
    return {frozenset(p.elements): position.state.pi(p) for p in position.paths}


def is_right(each, setting):
    remark = each.mark(setting)
    return remark is not None and remark.tone == "good"


def explanation(each):
    return plain(each.mark(SOLUTIONS[each.address]).words)


def solved_tour(each):
    tour, solution = Tour(LESSONS.index(each)), SOLUTIONS[each.address]
    tour.change(solution.dials, solution.selected)
    tour.act(*(("answer", solution.answer) if solution.answer else ("check" if each.has_check else "rest",)))
    return tour


@pytest.mark.parametrize("each", LESSONS, ids=lambda each: each.address)
def test_a_lesson_begins_unsolved_and_has_few_words(each):
    tour = solved_tour(each)
    assert not is_right(each, each.start) and tour.passed == {tour.at}
    assert json.loads(json.dumps(tour.as_json()))["remark"]["tone"] == "good"
    assert max(len(each.task.split()), len(explanation(each).split())) <= 42
    assert not each.proof or each.proof in TOPICS


def test_the_ten_minutes_leave_room_for_a_wrong_move_in_every_lesson():
    def clicks(each):
        solution = SOLUTIONS[each.address]
        slid = sum(a != b for a, b in zip(solution.dials, each.start.dials, strict=True))
        picked = len({*solution.selected} ^ {*each.start.selected})
        return slid + picked + bool(solution.answer) + each.has_check + 1

    words = sum(len(f"{each.title} {each.task} {explanation(each)}".split()) for each in TEN_MINUTES)
    assert words / 200 * 60 + 5 * sum(clicks(each) + 1 for each in TEN_MINUTES) <= 600


def test_no_word_or_symbol_is_used_before_it_is_explained():
    known = set()
    for each in LESSONS:
        assert not TERM.findall(each.tab)
        for i, part in enumerate(f"{each.task} {explanation(each)}".split("*")):
            terms = {term.lower() for term in TERM.findall(part)}
            known |= terms if i % 2 else set()
            assert terms <= known, (each.address, part)


def test_the_names_and_numbers_of_earlier_releases_keep_their_topics():
    topics = ["coins", "triangle", "tight", "dominance", "limits", "theorems"]
    assert [lesson(str(number)).address for number in range(1, 7)] == topics and lesson_at("7") is None
    assert [lesson_at(each.address) for each in LESSONS] == list(range(len(LESSONS)))
    taught = {"requirements": "(⋆)", "step": "ε", "leftovers": "Lemma 1", "iteration": "Algorithm 1"}
    assert all(f"*{term}*" in explanation(lesson(address)) for address, term in taught.items())


@pytest.mark.parametrize("address", ["coins", "goal", "triangle", "balanced"])
def test_laid_bars_are_right_exactly_if_they_are_a_lottery(address):
    each = lesson(address)
    table, lengths, verdicts = table_of(each.position), each.lengths, set()
    for starts in list(product(*(range(DAYS - n + 1) for n in lengths.values())))[
        :: 31 if address == "goal" else 1
    ]:
        days = {e: set(range(at, at + n)) for (e, n), at in zip(lengths.items(), starts, strict=True)}
        is_lottery = all(len(set().union(*(days[e] for e in p))) >= pi * DAYS for p, pi in table.items())
        assert is_right(each, Setting(starts)) == is_lottery
        verdicts.add(is_lottery)
    assert verdicts == ({False} if address == "triangle" else {False, True})


def test_the_triangle_fulfils_star_and_has_no_lottery():
    assert brute.worst_violation(table_of(TRIANGLE), TRIANGLE.state.rho) == 0
    assert sum(TRIANGLE.state.rho.values()) < min(
        len(s) for s in brute.powerset(TRIANGLE.state.rho) if all(p & s for p in table_of(TRIANGLE))
    )


def limits(position, chosen):
    table, rho = table_of(position), position.state.rho
    ends = [
        (brute.weigh(rho, p) - pi) / (len(p & chosen) - 1) for p, pi in table.items() if len(p & chosen) > 1
    ]
    return {"bar": min(rho[e] for e in chosen), "mark": max(table.values())} | (
        {"end": min(ends)} if ends else {}
    )


def test_the_story_is_a_run_in_which_each_limit_binds_and_none_tie():
    binding = []
    for i, chosen in enumerate(map(frozenset, STORY)):
        found = limits(story(i), chosen)
        assert brute.asc_test(table_of(story(i)), story(i).state.rho)(chosen)
        assert len({*found.values()}) == len(found) and story(i + 1).days[-1].p == min(found.values())
        binding.append(min(found, key=found.get))
    assert binding == ["bar", "end", "bar", "bar", "bar", "mark"]
    days = lesson("right").stage(Setting()).roster.days
    brute.assert_decomposes(merged(days), table_of(DIAMOND), DIAMOND.state.rho)


@pytest.mark.parametrize("address", ["requirements", "step", "limits", "gap", "last"])
def test_a_slider_has_one_right_place(address):
    each = lesson(address)
    places = {each.within_range([day]) for day in range(-1, DAYS + 2)}
    assert [dials for dials in places if is_right(each, Setting(dials))] == [SOLUTIONS[address].dials]
    assert all(each.stage(Setting(dials)).roster.state.spent <= 1 for dials in places)


def test_check_marks_the_set_and_the_slider_that_are_on_the_screen():
    table, rho = table_of(DETOURS), DETOURS.state.rho
    ascs = brute.all_ascs(table, rho)
    assert len(ascs) > 2 and len(brute.needy(table, rho)) == len(table) and len(brute.tight(table, rho)) == 1
    for chosen, day in product(brute.powerset(rho), range(DAYS + 1)):
        tour = Tour(lesson_at("iteration"))
        tour.change([day], sorted(chosen))
        assert tour.remark is None
        tour.act("check")
        assert tour.is_solved == (chosen in ascs and brute.epsilon(table, rho, chosen) == Fraction(day, DAYS))
        if tour.is_solved:
            said = [word for word in tour.remark.words if isinstance(word, Fraction)]
            assert sorted(said) == sorted({*limits(DETOURS, chosen).values()})
            tour.change([day + 1], sorted(chosen))
            assert tour.remark is None


def test_a_slider_that_sweeps_over_the_right_day_passes_nothing():
    tour = Tour(lesson_at("step"))
    for day in range(5):
        tour.change([day], [])
    tour.act("rest")
    assert not tour.passed and tour.remark.tone == "bad"


def test_what_is_said_about_tight_paths_and_dominance():
    table, rho = table_of(story(2)), story(2).state.rho
    top, middle, bottom = table
    assert brute.tight(table, rho) == [middle] and table[middle] * DAYS == 4
    assert brute.below(table, rho, bottom, middle) and not brute.below(table, rho, middle, top)
    assert "needs 2/5, and its other bars give only 1/5" in explanation(lesson("dominance"))
    for chosen in brute.powerset(rho):
        setting = Setting(selected=tuple(chosen))
        assert is_right(lesson("tight"), setting) == (len(chosen & middle) > 1)
        assert (
            is_right(lesson("dominance"), setting) == is_right(lesson("right"), setting) == (chosen == {"bt"})
        )
    assert not is_right(lesson("judge"), Setting(answer="Yes"))


def test_a_leftover_goes_on_any_free_day():
    each = lesson("leftovers")
    assert [x for x in each.answers if is_right(each, Setting(answer=x))] == ["The first", "The last"]
    for answer in ("The first", "The last"):
        days = each.stage(Setting(answer=answer)).roster.days
        brute.assert_decomposes(merged(days), table_of(DIAMOND), DIAMOND.state.rho)


@pytest.mark.parametrize(
    "each", [x for x in CHAPTERS if isinstance(x, Trading)], ids=lambda each: each.address
)
def test_a_trade_takes_no_more_elements_and_asks_for_no_less(each):
    table, rho = brute.table_of(sample(each.sample)), build(sample(each.sample)).rho
    a, b, c, d = map(frozenset, each.traded)
    assert c | d <= a | b and c & d <= a & b and table[c] + table[d] >= table[a] + table[b]
    assert f"{table[c]} + {table[d]}" in explanation(each)
    assert "tight" not in each.task or {a, b, c, d} <= {*brute.tight(table, rho)}
