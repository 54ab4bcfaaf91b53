"""Every draw of an assignment keeps the loads."""

from fractions import Fraction
from math import ceil, floor
from random import Random

import pytest

import decomp
from decomp.views.draft import from_draft, to_draft
from tests.generate import new_document

pytestmark = pytest.mark.filterwarnings("ignore::decomp.Note")


def table(rng):
    """Some cells lie in a row alone, in a column alone, or in neither."""
    scale = rng.choice([2, 3, 4, 12, 1000])
    cells = {f"e{k}": (rng.randrange(5), rng.randrange(5)) for k in range(rng.randint(1, 16))}
    lines = [[e for e in cells if cells[e][side] == i] for side in (0, 1) for i in range(4)]
    rng.shuffle(lines)
    rho = {e: f"{rng.randint(0, scale)}/{scale}" for e in cells}
    return new_document("explicit", loads="kept", rho=rho, sets=[{"elements": line} for line in lines])


@pytest.mark.parametrize("seed", range(4))
def test_each_line_gets_its_sum_rounded_down_or_up(seed):
    rng = Random(seed)
    for _ in range(60):
        document = table(rng)
        rho, lottery = (
            {e: Fraction(text) for e, text in document["rho"].items()},
            decomp.solve(document).lottery,
        )
        assert sum(lottery.values()) == 1 and len(lottery) <= len(rho) + 9
        assert {e: sum(p for drawn, p in lottery.items() if e in drawn) for e in rho} == rho
        for line in (entry["elements"] for entry in document["sets"]):
            load = sum(rho[e] for e in line)
            assert {len(drawn.intersection(line)) for drawn in lottery} == {floor(load), ceil(load)}


PAPER = new_document(
    "explicit", loads="kept", rho=dict.fromkeys("abcd", "1/2"), sets=[{"elements": list("abcd")}]
)


def test_verify_refutes_a_lottery_that_loses_a_load():
    uneven = {"status": "feasible", "distribution": [{"set": list(s), "p": "1/2"} for s in ("abc", "d")]}
    assert decomp.verify({key: PAPER[key] for key in PAPER if key != "loads"}, uneven).holds
    assert "a draw has 3 of" in str(decomp.verify(PAPER, uneven))
    assert decomp.verify(PAPER, decomp.solve(PAPER)).holds


def test_no_other_way_gives_a_lottery_that_loses_a_load():
    for way in (
        {"method": "lp"},
        {"method": "algorithm1"},
        {"rule": "search"},
        {"rule": lambda state: {"a"}},
    ):
        with pytest.raises(decomp.InputError, match="would not keep the loads"):
            decomp.solve(PAPER, **way)
    uneven = PAPER | {"rho": {"a": "1/4", "b": "1/2", "c": "1/2", "d": "3/4"}}
    assert set(map(len, decomp.smallest_support(uneven).result.lottery)) == {2}


def test_loads_need_rows_and_columns():
    triangle = PAPER | {"sets": [{"elements": list(pair)} for pair in ("ab", "bc", "ac")]}
    with pytest.raises(decomp.InputError, match="rows and columns"):
        decomp.from_dict(triangle)
    assert from_draft(to_draft(PAPER))["loads"] == "kept" and "loads" not in from_draft(to_draft(triangle))
