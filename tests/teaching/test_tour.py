"""The tour explains each word before it uses it, and what it presets, says and marks is true."""

import json
import re
from collections import defaultdict
from fractions import Fraction
from itertools import product
from math import prod
from random import Random

import pytest

from decomp.core.lottery import merged
from decomp.core.system import Member
from decomp.families import build
from decomp.formats.samples import sample
from decomp.teaching.lessons import LESSONS
from decomp.teaching.lessons.base import Setting
from decomp.teaching.lessons.theorems import examples, survey_of
from decomp.teaching.plans import bridge, bridge_result
from decomp.teaching.tour import Tour, lesson_at
from decomp.views.export.notation import plain
from decomp.views.glossary import GLOSSARY
from tests import brute

TABLE, RHO = brute.table_of(sample("bridge")), dict(build(sample("bridge")).rho)
RUN = [(frozenset(step.set), step.epsilon) for step in bridge_result().runs[0].steps]
SETS = [tuple(e for e in RHO if e in chosen) for chosen in brute.powerset(RHO)]
NUMBERS = [Fraction(k, 20) for k in range(21)]
#: Words of the trade that need no tip in the player, but which the tour must explain too.
JARGON = ["marginal", "lottery", "hit", "requirement", "iteration", "element", "meet", "bind"]
TERM = re.compile(
    "|".join(
        [
            *(
                rf"(?<![^\W_]){re.escape(term)}(?![^\W_])" if term.isalpha() else re.escape(term)
                for term in sorted(GLOSSARY, key=len, reverse=True)
            ),
            *(rf"\b(?i:{word})(?=s?\b)" for word in JARGON),
        ]
    )
)


def lesson(address):
    return LESSONS[lesson_at(address)]


def after(iterations, rho=RHO):
    """The table and the marginals that the first steps of the bridge's run leave."""
    table = TABLE
    for chosen, epsilon in RUN[:iterations]:
        table = {p: pi - epsilon for p, pi in table.items()}
        rho = {e: left - epsilon * (e in chosen) for e, left in rho.items()}
    return table, rho


def settings(each):
    dials = product(*(range(len(dial.options)) for dial in each.dials))
    selections = SETS if each.board(each.start).selectable else [each.start.selected]
    return [Setting(*pair) for pair in product(dials, selections)]


def right_answers(each, setting):
    return [number for number in NUMBERS if each.mark(setting, str(number)).tone == "good"]


def lottery(board, title):
    return merged(board.strips[title])


def violated_rows(board):
    """As the page gets them. The rows, their bars and the picture have to agree."""
    data = board.as_json()
    rows = [line["name"] for line in data["lines"] if line["mark"] == "violated"]
    assert rows == [line["name"] for line in data["lines"] if line["short"]]
    assert rows == [member["name"] for member in data["drawn"] if member["role"] == "violated"]
    return {frozenset(line.subject.elements) for line in board.lines if line.subject.name in rows}


def meanings(text):
    """A word's forms, such as "ASC" and "ASCs", count as one."""
    forms = {"ASCs": "ASC", "dominated": "dominates"}
    return [forms.get(term, term) if term in GLOSSARY else term.lower() for term in TERM.findall(text)]


def strings(data):
    if isinstance(data, dict):
        hidden = {"intro", "tabs", "tone", "role", "kind", "type", "source"}
        data = [value for key, value in data.items() if key not in hidden]
    if isinstance(data, list | tuple):
        return [text for part in data for text in strings(part)]
    return [data] if isinstance(data, str) else []


def shown_text(position):
    """All that a lesson shows below its introduction, over many settings and answers."""
    each, texts = LESSONS[position], set()
    choices, kinds = settings(each), set()
    for setting in [each.start, *Random(0).sample(choices, min(64, len(choices)))]:
        for answer in ("", "much", "0", "1/5", "3/10", "3/4", "1", "2") if each.asks else ("",):
            tour = Tour(position)
            tour.change(setting)
            tour.act("answer", answer)
            # A board for each setting, and for each wording of the feedback.
            kind = tuple(word for word in tour.feedback.words if isinstance(word, str))
            if not answer or kind not in kinds:
                texts.update(strings(json.loads(json.dumps(tour.board().as_json()))))
            kinds.add(kind)
    return " ".join(texts)


def test_no_word_or_symbol_is_used_before_it_is_explained():
    known = set()
    for position, each in enumerate(LESSONS):
        assert meanings(each.tab) == []
        for i, part in enumerate(each.intro.split("*")):
            if i % 2:
                assert set(meanings(part)) - known, f"{each.address} explains {part} again"
                known.update(meanings(part))
            assert set(meanings(part)) <= known, (each.address, part)
        assert set(meanings(shown_text(position))) <= known, each.address
    assert {"(S1)", "(S2)", "(S3)", "ASC", "Lemma 1", "δ(S)", "μ", "ρ̄", "π̄", "dominates", *JARGON} <= known


def test_the_numbers_of_the_first_release_name_the_same_topics():
    topics = ["coins", "triangle", "tight", "dominance", "limits", "theorems"]
    assert [lesson(str(number)).address for number in range(1, 7)] == topics
    assert [lesson_at(each.address) for each in LESSONS] == list(range(len(LESSONS)))
    assert lesson_at("7") is None


def test_coins():
    coins = lesson("coins")
    for setting in settings(coins):
        board, shares = coins.board(setting), coins.shares(setting)
        caught = [1 - prod(1 - share for share in shares), min(1, sum(shares))]
        assert [line.cells[0] for line in board.lines] == caught
        for title, probability in zip(board.strips, caught, strict=True):
            brute.assert_decomposes(
                lottery(board, title), {frozenset(board.values): probability}, board.values
            )
    assert right_answers(coins, coins.start) == [Fraction(3, 4)]
    assert "what coins do" in coins.mark(coins.start, "37/64").words[0]
    assert "No plan does that well" in coins.mark(coins.start, "1").words[0]


def test_requirements():
    each = lesson("requirements")

    def short(sa):
        return {p for p, pi in TABLE.items() if brute.weigh(RHO | {"sa": sa}, p) < pi}

    for setting in settings(each):
        board = each.board(setting)
        assert violated_rows(board) == short(*each.shares(setting))
        assert (board.remark.tone == "bad") == bool(violated_rows(board))
    mu = {e: Fraction(toll) for e, toll in sample("bridge")["mu"].items()}
    assert mu == dict.fromkeys(["sa", "at", "bt"], Fraction(1, 10))
    for line in each.board(each.start).lines:
        tolls = sum(mu.get(e, 0) for e in line.subject.elements)
        assert line.cells[:2] == [tolls, 1 - tolls]
    assert short(*each.shares(each.start))
    assert right_answers(each, each.start) == [min(sa for sa in NUMBERS if not short(sa))] == [RHO["sa"]]


def test_the_triangle():
    each, table = lesson("triangle"), brute.table_of(sample("triangle"))
    assert set(table.values()) == {1} and sorted(map(len, table)) == [2, 2, 2]
    for setting in [each.start, *Random(0).sample(settings(each), 80)]:
        board = each.board(setting)
        short = {p for p in table if brute.weigh(board.values, p) < 1}
        assert violated_rows(board) == short
        if not short and sum(board.values.values()) >= 2:
            brute.assert_decomposes(lottery(board, "The lottery"), table, board.values)
            assert board.remark.tone == "good"
        else:
            assert not board.strips["The lottery"] and board.remark.tone == "bad"
    assert right_answers(each, each.start) == [1]


@pytest.mark.parametrize(("address", "answer"), [("requirements", "30%"), ("triangle", "1"), ("step", "0.3")])
def test_a_right_answer_never_stands_beside_a_failing_picture(address, answer):
    tour = Tour(lesson_at(address))
    tour.change(settings(lesson(address))[0 if address != "step" else -1])
    assert tour.board().remark.tone == "bad"
    tour.act("answer", answer)
    board = tour.board()
    assert board.feedback.tone == "good" and board.remark.tone != "bad" and all(board.strips.values())
    tour.change(lesson(address).start)
    assert tour.board().feedback is None


@pytest.mark.parametrize(("answer", "shown"), [("1/2", Fraction(1, 2)), ("0.6", Fraction(3, 8))])
def test_a_wrong_answer_is_explained_and_no_remark_contradicts_it(answer, shown):
    tour = Tour(lesson_at("triangle"))
    tour.act("answer", answer)
    board = tour.board()
    assert board.values["a"] == shown and board.remark is None
    assert "every day needs two roads" in str(board.feedback.words)
    assert Fraction(answer) + 1 in board.feedback.words


def test_only_the_lesson_on_lemma_1_marks_a_set_as_topped_up():
    for each in LESSONS:
        boards = map(each.board, [each.start, *settings(each)[::7]])
        marked = any(piece.added for board in boards for strip in board.strips.values() for piece in strip)
        assert marked == (each.address == "leftovers")


def test_one_step():
    each = lesson("step")
    assert dict(each.board(each.start).values) == RHO
    chosen = frozenset(each.start.selected)
    assert chosen in brute.all_ascs(TABLE, RHO) and all(p & chosen for p in TABLE)
    most = brute.epsilon(TABLE, RHO, chosen)
    assert right_answers(each, each.start) == [most] == [min(RHO[e] for e in chosen)]
    for setting in settings(each):
        board, (epsilon,) = each.board(setting), each.shares(setting)
        assert dict(board.values) == {e: RHO[e] - epsilon * (e in chosen) for e in RHO}
        assert all(line.cells[1] == TABLE[frozenset(line.subject.elements)] - epsilon for line in board.lines)
        assert (board.remark.tone == "bad") == (epsilon > most)


def test_tight_paths():
    each, tight = lesson("tight"), brute.tight(TABLE, RHO)
    allowed = [chosen for chosen in SETS if all(len(p & {*chosen}) < 2 for p in tight)]
    assert each.start.selected in allowed and len(each.start.selected) < max(map(len, allowed))
    for setting in settings(each):
        board, fine = each.board(setting), setting.selected in allowed
        assert {frozenset(line.subject.elements) for line in board.lines if line.mark == "tight"} == {*tight}
        assert (board.remark.tone == "good") == fine
        largest = fine and len(setting.selected) == max(map(len, allowed))
        assert (each.mark(setting, "").tone == "good") == largest
        if largest:
            named = {frozenset(p.elements) for p in each.mark(setting, "").words if isinstance(p, Member)}
            assert named == {p for p in TABLE if len(p & {*setting.selected}) > 1} != set()


def test_dominance():
    each, (table, rho) = lesson("dominance"), after(3)
    ascs, board = list(brute.all_ascs(table, rho)), each.board(each.start)
    assert dict(board.values) == rho and frozenset(each.start.selected) in ascs
    for line in board.lines:
        p = frozenset(line.subject.elements)
        assert (line.cells[1] == ["–"]) == (p in brute.needy(table, rho))
        if line.cells[1] != ["–"]:
            above, own, rest, road, most = (word for word in line.cells[1] if not isinstance(word, str))
            q = frozenset(above.elements)
            assert (own, rest, most) == (table[p], brute.weigh(rho, q - p), table[q]) and own + rest <= most
            assert road.name in q - p and rho[road.name] == rest
    p1, p4 = (frozenset(line.subject.elements) for line in board.lines if line.subject.name in ("P1", "P4"))
    assert p4 == {"sb", "bt"} and p4 & p1 == {"bt"} and table[p4] - rho["sb"] == table[p1]
    assert (
        f"P4 needs {table[p4]}, and sb gives it at most {rho['sb']}, so bt must give {table[p1]}."
        in each.intro
    )
    assert [(piece.set, piece.p) for piece in board.strips["The lottery so far"][:-1]] == RUN[:3]
    right = [frozenset(s.selected) for s in settings(each) if each.mark(s, "").tone == "good"]
    assert right == [chosen for chosen in ascs if not all(p & chosen for p in table)] != []
    assert frozenset(each.start.selected) not in right
    words = plain(each.mark(Setting((), ("sb",)), "").words)
    assert (
        right == [{"sb"}] and "P1 is hit later, when P4 needs bt; P2 is hit later, when P3 needs at" in words
    )
    for setting in settings(each):
        assert (each.board(setting).marking.tone == "good") == (frozenset(setting.selected) in ascs)


@pytest.mark.parametrize(("address", "iterations"), [("limits", 0), ("iteration", 1)])
def test_only_an_asc_with_its_own_epsilon_is_right(address, iterations):
    each, (table, rho) = lesson(address), after(iterations)
    ascs = list(brute.all_ascs(table, rho))
    assert len(ascs) > 1 and dict(each.board(each.start).values) == rho
    for setting in settings(each):
        chosen = frozenset(setting.selected)
        assert right_answers(each, setting) == ([brute.epsilon(table, rho, chosen)] if chosen in ascs else [])


def test_the_limits_are_those_of_the_definition_and_the_preset_is_stopped_by_the_third():
    each, ascs = lesson("limits"), list(brute.all_ascs(TABLE, RHO))
    for setting in settings(each):
        chosen, limits = frozenset(setting.selected), [limit.value for limit in each.board(setting).limits]
        if chosen not in ascs:
            assert limits == []
            continue
        twice = {p: len(p & chosen) - 1 for p in TABLE if len(p & chosen) > 1}
        delta = min(((brute.weigh(RHO, p) - TABLE[p]) / extra for p, extra in twice.items()), default=None)
        assert limits == [min(RHO[e] for e in chosen), max(TABLE.values()), delta]
    first, second, third = (limit.value for limit in each.board(each.start).limits)
    assert third < min(first, second)
    assert all(third not in limit.note for limit in each.board(each.start).limits)
    assert third in each.solved_board(each.start).limits[2].note


def test_the_recipe_gives_an_asc_in_every_iteration():
    routes = [p.elements for p in bridge()[0].sets]
    for done, (chosen, _) in enumerate(RUN):
        table, rho = after(done)
        tight = [[e for e in p if rho[e]] for p in routes if frozenset(p) in brute.tight(table, rho)]
        assert chosen == {e for e in rho if rho[e]} - {e for p in tight for e in p[1:]}
        assert chosen in brute.all_ascs(table, rho)
    words = lesson("iteration").solved_board(Setting((), ("at", "bt"))).remark.words
    assert "The recipe gives {sa, sb}, as tight paths have ab after sa," in plain(words) and RUN[1][0] == {
        "sa",
        "sb",
    }


def test_an_iteration_that_is_right_is_carried_out():
    each, (table, rho) = lesson("iteration"), after(1)
    for chosen in brute.all_ascs(table, rho):
        epsilon, tour = brute.epsilon(table, rho, chosen), Tour(lesson_at("iteration"))
        tour.change(Setting((), tuple(e for e in RHO if e in chosen)))
        tour.act("answer", str(epsilon))
        board = tour.board()
        assert dict(board.values) == {e: rho[e] - epsilon * (e in chosen) for e in rho}
        assert lottery(board, "Your lottery")[chosen] == epsilon
        assert all(brute.weigh(board.values, p) >= pi - epsilon for p, pi in table.items())
    assert each.start.selected == ()


def test_leftovers():
    each = lesson("leftovers")
    for setting in settings(each):
        board = each.board(setting)
        for done, (chosen, epsilon) in enumerate(RUN):
            table, rho = after(done, board.values)
            assert chosen in brute.all_ascs(table, rho) and brute.epsilon(table, rho, chosen) == epsilon
        table, left = after(len(RUN), board.values)
        assert min(table.values()) < max(table.values()) == 0
        brute.assert_decomposes(lottery(board, "After Lemma 1"), TABLE, board.values)
        added = defaultdict(Fraction)
        for piece in board.strips["After Lemma 1"]:
            for e in piece.added or ():
                added[e] += piece.p
        assert added == {e: rest for e, rest in left.items() if rest}
        assert right_answers(each, setting) == [left["ab"]]
    assert right_answers(each, each.start) != [0]


def test_each_setting_has_a_picture_that_its_theorem_covers():
    each = lesson("theorems")
    cards = each.board(each.start).cards
    theorems = [example.theorem(survey_of(example.document)) for example in examples()]
    assert {theorem.name for theorem in theorems} == {t.name for t in survey_of(sample("bridge")).theorems}
    assert all(theorem.applies for theorem in theorems) and survey_of(sample("bridge")).network.applies
    for example, card in zip(examples()[:3], cards, strict=False):
        a, b, c, d = (brute.table_of(example.document)[frozenset(p)] for p in example.members)
        sums = [
            sum(map(Fraction, text.split(" + ")))
            for text in re.findall(r"\d[\d/]*(?: \+ [\d/]+)*", plain(card.words))
        ]
        assert [1 - x if "mu" in example.document else x / 10 for x in sums] == [
            a,
            b,
            c,
            d,
        ] and c + d >= a + b
        numbers = {str(word) for word in card.words if isinstance(word, Fraction) and word}
        assert numbers == set(re.findall(r"[αμ] ([\d/]+)", str(card.still)))
        assert [member["name"] for member in card.still.drawn] == ["A", "B"]
    network, smuggling, cuts, _ = examples()
    a, b, *swapped = network.members
    assert a[1] == b[1] and swapped == [a[:2] + b[2:], b[:2] + a[2:]]
    a, b, *others = map(set, smuggling.members)
    assert others == [a | b, a & b]
    a, b, *others = ({*build(cuts.document).system.member(p).nodes} for p in cuts.members)
    assert others == [a | b, a & b]


def test_the_triangle_is_in_no_setting_for_the_reasons_given():
    each, survey = lesson("theorems"), survey_of(sample("triangle"))
    assert [each.mark(setting, "").tone for setting in settings(each)] == ["bad"] * 4 + ["good"]
    assert each.start not in settings(each) and each.mark(each.start, "").tone == "open"
    # The reasons speak of each theorem's first hypothesis.
    assert [example.theorem(survey).hypotheses[0].holds for example in examples()] == [False] * 4
