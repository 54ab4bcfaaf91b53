"""A workbook is read as its user sees it."""

import io
import zipfile
from datetime import date

import pytest
from openpyxl import Workbook

from decomp import InputError
from decomp.formats.text.decoding import decode
from tests.formats.test_formats import reading, workbook

HEADER = ["from", "to", "rho", "remark"]
DAY = date(2026, 1, 3)


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def merged(spans, *rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    for span in spans.split():
        book.active.merge_cells(span)
    return saved(book)


def edited(content, *changes):
    """With markup that openpyxl does not write."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(result, "w") as new:
        parts = {
            name: old.read(name).decode().replace(" />", "/>").replace("<v></v>", "<v/>")
            for name in old.namelist()
        }
        for before, after in changes:
            assert any(before in text for text in parts.values())
            parts = {name: text.replace(before, after) for name, text in parts.items()}
        for name, text in parts.items():
            new.writestr(name, text)
    return result.getvalue()


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_sheet_is_read_only_on_request(state):
    book = Workbook()
    book.active.append(["x", "y", "=1/0"])
    book.create_sheet("Old").append(["a", "b", 1])
    book.create_sheet("Roads").append(["s", "t", 1])
    book.active = 2
    book["Sheet"].sheet_state = book["Old"].sheet_state = state
    assert reading(saved(book)).document["rho"] == {"st": "1"}
    assert reading(saved(book), sheet="Old").document["rho"] == {"ab": "1"}


@pytest.mark.parametrize(
    ("title", "row", "rho"),
    [
        ("Read me", ["Made by", "us"], {"st": "1"}),
        ("Sheet", ["Exported on Monday, by us"], {"st": "1"}),
        ("Sheet", ["a -> b 1"], {"ab": "1"}),
        ("Sheet", ["a", "b", 1], {"ab": "1"}),
    ],
)
def test_a_cover_sheet_is_passed_over(title, row, rho):
    book = Workbook()
    book.active.title = title
    book.active.append(row)
    roads = book.create_sheet("Roads")
    roads.append(HEADER[:3])
    roads.append(["s", "t", 1])
    assert reading(saved(book)).document["rho"] == rho


def test_hidden_rows_are_read_and_named():
    content = edited(workbook(HEADER[:3], ["s", "t", 1]), ('<row r="2"', '<row r="2" hidden="1"'))
    found = reading(content)
    assert found.document["rho"] == {"st": "1"} and "hidden or filtered out" in found.notes[0]


@pytest.mark.parametrize(
    "content",
    [
        merged("A2:A3 C2:C3", HEADER[:3], ["s", "a", 0.5], [None, "b"]),
        merged("A1:C1 A3:A4", ["Roads"], HEADER[:3], ["s", "a", 0.5], [None, "b", 0.5]),
        merged("A2:A3 B2:B3 C2:C3", HEADER[:3], ["s", "a", 0.5], [], ["s", "b", 0.5]),
        merged("A1:A2", ["s", "a", 0.5], [None, "b", 0.5]),
        merged("C2:D2 C3:D3", ["from", "to", "mu", "rho"], ["s", "a", 0.5], ["s", "b", 0.5]),
        merged(
            "A1:A2 B1:B2 C1:D1",
            ["from", "to", "Shares"],
            [None, None, "rho", "mu"],
            ["s", "a", 0.5],
            ["s", "b", 0.5],
        ),
    ],
    ids=["down", "title", "two rows a record", "no header", "across", "two rows of header"],
)
def test_merged_cells(content):
    document = reading(content).document
    assert document["rho"] == {"sa": "0.5", "sb": "0.5"} and len(document["edges"]) == 2


@pytest.mark.parametrize(("cell", "note"), [(DAY, ""), ("#DIV/0!", ""), ("=1/2", "never calculated")])
def test_a_column_that_is_not_used_may_hold_anything(cell, note):
    found = reading(workbook([DAY], HEADER, ["s", "t", 0.5, cell]))
    assert found.document["rho"] == {"st": "0.5"} and note in " ".join(found.notes)
    assert "dates" not in " ".join(found.notes)
    with pytest.raises(InputError, match="line 2, cell D2"):
        reading(workbook(HEADER, ["s", "t", 0.5, cell]), columns={"mu": "remark"})


def test_a_date_as_a_name_is_noted_and_an_error_is_refused():
    found = reading(workbook(HEADER[:3], ["s", DAY, 1]))
    assert found.document["edges"][0]["to"] == "2026-01-03" and '"B2"' in found.notes[0]
    with pytest.raises(InputError, match="B2: its formula gives an error"):
        reading(workbook(HEADER[:3], ["s", "#N/A", 1]))
    assert decode(workbook(["name", "born"], ["Ash", DAY])) == "name\tborn\nAsh\t2026-01-03"


FORMULAS = workbook(HEADER[:3], ["s", "a", "=1/2"], ["a", "t", "=0"])
FIRST_IS, SECOND_IS = ("<f>1/2</f><v/>", "<f>1/2</f><v>{}</v>"), ("<f>0</f><v/>", "<f>0</f><v>0</v>")


def calculated(first, *changes):
    return edited(FORMULAS, (FIRST_IS[0], FIRST_IS[1].format(first)), SECOND_IS, *changes)


def test_a_formula_counts_by_its_saved_value():
    by_excel = (' fullCalcOnLoad="1"', "")
    assert reading(calculated(0.5)).document["rho"] == {"sa": "0.5", "at": "0"}
    assert reading(calculated(0, by_excel)).document["rho"] == {"sa": "0", "at": "0"}
    empty_text = ('<c r="C2"', '<c r="C2" t="str"')
    assert reading(calculated("", by_excel, empty_text)).document["rho"] == {"at": "0"}


@pytest.mark.parametrize("content", [FORMULAS, calculated(0)], ids=["no value", "placeholder"])
def test_a_formula_that_was_never_calculated_is_refused(content):
    with pytest.raises(InputError, match="C2: its formula was never calculated"):
        reading(content)
