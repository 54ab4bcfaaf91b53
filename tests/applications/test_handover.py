"""What is shown of a draw, and what is handed over."""

import csv
import hashlib
import json
from fractions import Fraction
from html import unescape
from itertools import combinations

import pandas
import pytest

import decomp
from decomp.cli import main
from decomp.views.draws import rows_csv
from decomp.views.handover import Draw, caption, draw_html, printable_page
from decomp.views.plans import committee_plan, seats_html
from decomp.views.together import Pairs
from tests import brute
from tests.lab.test_choosing import of_a_lottery, solvable, together

pytestmark = pytest.mark.filterwarnings("ignore::decomp.Note")
NAMES = ["Ash, Bo", "=SUM(A1)", "<script>x_y</script>", 'Elm "Cy"', "1-3", "Fir\nDi"]


@pytest.fixture
def elected():
    people = pandas.DataFrame({"name": NAMES, "<i>side": list("llrrll"), "votes": [1, 2, 3, 1, 2, 3]})
    return decomp.committee(people, 3, groups=["<i>side"]).internal


def rows_of(data):
    return list(csv.reader(data.decode("utf-8-sig").splitlines(keepends=True)))


def test_a_draws_file_has_a_row_for_each_person_and_the_command_repeats_it(elected, tmp_path, capsys):
    draw = Draw(committee_plan(elected, {}, {}), seed=7, times=20)
    head, *rows = rows_of(draw.csv())
    assert head == ["seed", "meeting", "candidate"]
    assert [row[:2] for row in rows] == [["7", str(day)] for day in range(1, 21) for _ in range(3)]
    assert {row[2] for row in rows} >= {"Ash, Bo", "'=SUM(A1)", 'Elm "Cy"', "'1-3"}
    (file := tmp_path / "lottery.json").write_bytes(draw.plan.lottery_file())
    assert main(draw.command.replace("lottery.json", str(file)).split()[1:]) == 0
    assert rows_of(capsys.readouterr().out.encode())[1:] == rows
    frame = decomp.draw(file, seed=7, times=20).to_frame("rows")
    assert list(frame["element"]) == [e for chosen in draw.sets for e in chosen]


def test_a_day_without_a_patrol_has_a_row():
    assert rows_of(rows_csv([[], ["a"]], 1, "day", "link"))[1:] == [["1", "1", ""], ["1", "2", "a"]]


@pytest.mark.parametrize("times", [1, 40])
def test_names_stay_text_and_the_printed_page_has_everything(elected, times):
    draw = Draw(committee_plan(elected, {}, {"Groups": "<i>side"}), seed=7, times=times)
    page = printable_page(draw, [("<b>.csv", b"data")])
    for html in (page, draw_html(draw), seats_html(elected, draw.sets[0])):
        assert "<script" not in html and "<i>side" not in html and "<b>.csv" not in html
    for e, chance in elected.instance.rho.items():
        assert e in unescape(page) and f">{chance}<" in page
    for part in (b"data", draw.plan.lottery_file()):
        assert hashlib.sha256(part).hexdigest() in page
    assert draw.command in page and json.loads(draw.plan.lottery_file())["distribution"]
    assert draw_html(draw).count("data-drawn") == 3 * min(times, 31)
    assert ("first 31 of 40 meetings" in caption(draw)) == (times == 40)


def test_the_pairs_have_their_chances_and_those_of_a_tight_member_are_forced_apart():
    forced = 0
    for instance, table, result in solvable(of_a_lottery, 25):
        pairs, tight = Pairs(instance, result), brute.tight(table, instance.rho)
        for (i, e), (j, f) in combinations(enumerate(pairs.shown), 2):
            assert pairs.chances[i, j] == pytest.approx(float(together(result.distribution, e, f)))
            assert ((i, j) in pairs.forced_apart) == any({e, f} <= p for p in tight)
        forced += len(pairs.forced_apart)
    assert forced


def test_a_pair_that_hardly_ever_meets_still_counts():
    tiny = Fraction(1, 10**150)
    result = decomp.solve(decomp.from_sets(["a"], {"a": 1, "b": tiny}))
    assert list(Pairs(result.instance, result).lines("site")) == [
        "1 of 1 pair can be drawn together, the likeliest with a chance of <0.1%."
    ]
