"""Sites and scenarios as a planner's tables."""

import csv
import io
import random
from fractions import Fraction

import pandas
import pytest
from openpyxl import Workbook
from streamlit.testing.v1 import AppTest

from decomp import File, InputError, Note
from decomp.core.locations import SAMPLES
from decomp.families.coverage import coverage_problem
from decomp.formats.coverage_tables import coverage_tables, read_coverage
from decomp.formats.offers import KEEP_TOTALS, offers_in
from decomp.formats.read_context import Options, ReadContext
from decomp.formats.reading import FORMATS, read_together
from decomp.library.sources import coverage_reading
from decomp.views.reading import summary

KIOSKS = SAMPLES / "applications/kiosks.json"
SITES = "site,item\nA,pier\nA,dunes\nB,dunes\n"
SCENARIOS = "name,calm,storm\npier,9,2\ndunes,3,4\nA,5,5\nB,6,1\n"
DOCUMENT = {
    "version": 1,
    "kind": "coverage",
    "covers": {"A": ["pier", "dunes"], "B": ["dunes"]},
    "scenarios": [
        {"name": "calm", "reward": {"pier": "9", "dunes": "3"}, "cost": {"A": "5", "B": "6"}},
        {"name": "storm", "reward": {"pier": "2", "dunes": "4"}, "cost": {"A": "5", "B": "1"}},
    ],
}
AWKWARD = [
    *(
        "=1+1",
        "-",
        "+x",
        "@a",
        "# b",
        "'=c",
        "a, b",
        "a; b",
        "a|b",
        'say "x"',
        "Total",
        "NA",
        "Zürich",
        "1",
        "0",
    ),
    *(
        "site",
        "item",
        "name",
        "cost",
        "value",
        "scenario",
        "note",
        "cost of 1",
        "reward for x",
        "x",
        "(1, 2)",
    ),
    *("see the note: it is long and has many words.", "1,200", "<b>*a*</b>", "...", "% a", "東京"),
]


def files_of(*texts):
    return [(name, text.encode()) for name, text in zip(("a.csv", "b.csv", "c.csv"), texts, strict=False)]


def read(*texts, **options):
    return read_coverage(files_of(*texts), ReadContext(Options(**options)))


def problem(reading):
    return coverage_problem(reading.document)


def book(**sheets):
    made, content = Workbook(), io.BytesIO()
    made.remove(made.active)
    for title, rows in sheets.items():
        sheet = made.create_sheet(title)
        for row in rows:
            sheet.append(row)
    made.save(content)
    return content.getvalue()


def rows_of(text):
    return list(csv.reader(io.StringIO(text)))


def site_rows(layout, covers, items, costs):
    extra, cost = (["cost"], lambda site: [costs[site]]) if costs else ([], lambda site: [])
    if layout == "pairs":
        return [["site", "item", *extra], *([e, u, *cost(e)] for e in covers for u in covers[e])]
    if layout == "cell":
        return [["Site", "Items", *extra], *([e, "; ".join(covers[e]), *cost(e)] for e in covers)]
    if layout == "cells":
        return [["site", *extra, "items"], *([e, *cost(e), *covers[e]] for e in covers)]
    no, yes = ("0", "1") if layout == "ones" else ("", "x")
    return [
        ["site", *items, *extra],
        *([e, *(yes if u in covers[e] else no for u in items), *cost(e)] for e in covers),
    ]


def scenario_rows(layout, numbers):
    """``numbers`` are by scenario, and then by kind and name."""
    keys = list(next(iter(numbers.values())))
    entries = [(s, kind, name, number) for s in numbers for (kind, name), number in numbers[s].items()]
    if layout == "long":
        return [["scenario", "name", "value"], *([s, name, number] for s, _, name, number in entries)]
    if layout == "long with kinds":
        return [["scenario", "type", "name", "value"], *map(list, entries)]
    if layout == "columns":
        sides = (
            [s, name, n, "", ""] if kind == "reward" else [s, "", "", name, n] for s, kind, name, n in entries
        )
        return [["scenario", "item", "reward", "site", "cost"], *sides]
    if layout == "wide with kinds":
        return [
            ["kind", "name", *numbers],
            *([*key, *(own[key] for own in numbers.values())] for key in keys),
        ]
    words = (
        {"reward": "reward for ", "cost": "cost of "} if "labels" in layout else {"reward": "", "cost": ""}
    )
    rows = [
        ["", *numbers],
        *([words[k] + name, *(own[k, name] for own in numbers.values())] for k, name in keys),
    ]
    return list(zip(*rows, strict=True)) if "transposed" in layout else rows


def saved(rows, style):
    if style == "xlsx":
        return book(data=[[float(c) if isinstance(c, Fraction) else c for c in row] for row in rows])
    (delimiter, mark, encoding), text = style, io.StringIO()
    cells = [
        [f"{float(c):g}".replace(".", mark) if isinstance(c, Fraction) else c for c in row] for row in rows
    ]
    csv.writer(text, delimiter=delimiter).writerows(cells)
    return text.getvalue().encode(encoding)


STYLES = [(",", ".", "utf-8"), (";", ",", "utf-8-sig"), (";", ",", "cp1252"), ("\t", ".", "utf-16"), "xlsx"]
TELLING = ["long with kinds", "columns", "wide with kinds", "labels", "transposed labels"]


@pytest.mark.parametrize("of_scenarios", ["wide", "transposed", "long", *TELLING])
@pytest.mark.parametrize("of_sites", ["pairs", "cell", "cells", "ones", "crosses"])
def test_every_layout_gives_the_problem_back(of_sites, of_scenarios):
    for seed in range(15):
        rng = random.Random(f"{of_sites} {of_scenarios} {seed}")
        sites, items = ["A", "Mast 2", "Müller, Ost", "D"], ["pier", "north bay", "Café", 'the "Rock"s', "u5"]
        if of_scenarios in TELLING and seed % 2:
            sites, items = list("1234"), list("12345")
        covers = {e: rng.sample(items, rng.randint(1, 4)) for e in sites[: rng.randint(1, 4)]}
        items = [u for u in items if any(u in own for own in covers.values())]
        fixed = {e: Fraction(rng.randrange(40), 4) for e in covers} if rng.random() < 0.4 else {}
        keys = [*(("reward", u) for u in items), *(("cost", e) for e in covers if not fixed)]
        names = ["calm", "west wind", "2030"][: rng.randint(1, 3)]
        numbers = {s: {key: Fraction(rng.randrange(40), 4) for key in keys} for s in names}
        tables = site_rows(of_sites, covers, items, fixed), scenario_rows(of_scenarios, numbers)
        files = [(name, saved(rows, rng.choice(STYLES))) for name, rows in zip("ab", tables, strict=True)]
        rng.shuffle(files)
        reading = read_coverage(files, ReadContext())
        assert {e: set(own) for e, own in reading.document["covers"].items()} == {
            e: set(own) for e, own in covers.items()
        }
        assert [(s.name, s.reward, s.cost) for s in problem(reading).scenarios] == [
            (s, {u: own["reward", u] for u in items}, fixed or {e: own["cost", e] for e in covers})
            for s, own in numbers.items()
        ]
        assert [note for note in reading.notes if "UTF-8" not in note] == []


def test_templates_read_back_with_awkward_names():
    for seed in range(400):
        rng = random.Random(seed)
        covers = {e: rng.sample(AWKWARD, rng.randrange(4)) for e in rng.sample(AWKWARD, rng.randint(1, 4))}
        items = sorted({u for own in covers.values() for u in own})
        scenarios = [
            {"name": name}
            | {
                kind: {
                    key: rng.choice(["0", "1", "1/3", "+2", "1.125", "25%", "1e3"])
                    for key in keys[seed % 2 :]
                }
                for kind, keys in (("reward", items), ("cost", list(covers)))
            }
            for name in rng.sample(AWKWARD, rng.randint(1, 3))
        ]
        document = DOCUMENT | {"covers": covers, "scenarios": scenarios}
        tables = coverage_tables(document)
        assert list(tables) == ["sites.csv", "scenarios.csv"]
        assert problem(read(*tables.values())) == coverage_problem(document), tables
        cells = [cell for text in tables.values() for row in rows_of(text) for cell in row]
        assert [cell for cell in cells if cell.startswith(tuple("=+-@"))] == []


def test_a_template_refuses_a_name_that_it_would_change():
    with pytest.raises(InputError, match='name " A": a table would not keep its spaces'):
        coverage_tables(DOCUMENT | {"covers": {" A": []}, "scenarios": [{}]})


def test_json_is_read_as_before():
    files = [(KIOSKS.name, KIOSKS.read_bytes())]
    assert read_coverage(files, ReadContext()) == read_together(files)


@pytest.mark.parametrize(
    ("sites", "scenarios", "notes"),
    [
        (SITES, SCENARIOS, []),
        ("item,site\npier,A\ndunes,A\ndunes,B", SCENARIOS, []),
        ("site,items\nA,pier dunes\nB,dunes", SCENARIOS, []),
        ("site,item 1,item 2\nA,pier,dunes\nB,dunes", SCENARIOS, []),
        ("A,pier\nA,dunes\nB,dunes", SCENARIOS, ["a.csv: Line 1 has names", "the first one was taken"]),
        ("Ort,Ziel\nA,pier\nA,dunes\nB,dunes", SCENARIOS, ["taken for a header", "the first one was taken"]),
        (",site,item\n0,A,pier\n1,A,dunes\n2,B,dunes", SCENARIOS, ['not used: "column 1"']),
        (
            "site,town,pier,dunes\nA,Hull,1,1\nB,Rye,0,1",
            SCENARIOS,
            ['a.csv: These columns were not used: "town"'],
        ),
        (
            "site,pier,dunes,Total\nA,1,1,2\nB,0,1,1\nTotal,1,2,3",
            SCENARIOS,
            ["Totals are no data", '"Total"'],
        ),
        ("site,pier,dunes,bay\nA,x,x\nB,,x", SCENARIOS + "bay,1,1", ["No site covers these items"]),
        ("site,item,cost\nA,pier,7\nA,dunes\nB,dunes", SCENARIOS, ["costs in both tables"]),
        (SITES, f"Our plan\n{SCENARIOS}Total,23,12", ["b.csv: What stands above", "Totals are no data"]),
        (SITES, SCENARIOS.replace("name", "item"), ['Some names under "item" are sites']),
        (SITES, SCENARIOS.replace("name", "scenario"), []),
        (SITES, SCENARIOS.replace("storm", "storm,note").replace("9,2", "9,2,built 1990"), ['"note"']),
        (SITES, "item,site,calm,storm\npier,,9,2\ndunes,,3,4\n,A,5,5\n,B,6,1", []),
        (SITES, "name,calm,storm,Sum\npier,9,2,11\ndunes,3,4,7\nA,5,5,10\nB,6,1,7", ["the totals", '"Sum"']),
        (
            SITES,
            "scenario,item,reward,site,cost\ncalm,pier,9,A,5\ncalm,dunes,3,B,6\nstorm,pier,2,A,5\n"
            "storm,dunes,4,B,1",
            [],
        ),
    ],
)
def test_ordinary_files_are_read_with_their_doubts_named(sites, scenarios, notes):
    reading = read(sites, scenarios)
    assert reading.document == DOCUMENT
    assert len(reading.notes) == len(notes), reading.notes
    assert all(words in note for words, note in zip(notes, reading.notes, strict=True)), reading.notes


def test_what_has_no_number_is_named():
    assert read(SITES, "name,calm,storm\npier,9,\nA,5,5").notes == (
        'These items have no reward, which counts as 0: "pier" (in "storm"), "dunes".',
        'These sites have no cost, which counts as 0: "B".',
    )


def test_without_a_column_of_scenarios_there_is_one():
    reading = read(SITES, "name,reward,cost\npier,9\ndunes,3\nA,,5\nB,,6")
    assert reading.document["scenarios"] == [DOCUMENT["scenarios"][0] | {"name": "scenario 1"}]
    assert reading.notes == ('b.csv: No column is called "scenario", so all rows are one scenario.',)


def test_a_note_keeps_its_offer():
    assert offers_in(read(SITES, SCENARIOS + "Total,23,12").notes) == [KEEP_TOTALS]


@pytest.mark.parametrize(
    ("texts", "message"),
    [
        ([SITES], 'a.csv: the table of scenarios is missing; .*"pier,9,2"'),
        ([SITES + "\nC,bay\nC,pier"], "the table of scenarios is missing"),
        ([SCENARIOS], 'a.csv: the table of sites is missing; .*"A,pier"'),
        ([SCENARIOS + "\nC,1,1\nD,2,2"], "the table of sites is missing"),
        ([SITES, SITES], "a.csv and b.csv: the table of scenarios is missing"),
        ([SITES, SCENARIOS, SITES], "files: give one table of sites and one of scenarios"),
        ([SITES, ""], "b.csv, file: it is empty"),
        ([SITES, "name,calm"], "b.csv: it should be a table"),
        ([SITES, '{"kind": "coverage"}'], "b.csv, file: it is no table"),
        ([",pier\nA,1", ",calm\npier,1"], "it is not clear which table has the scenarios"),
        (
            [SITES, SCENARIOS + "Pier,1,1"],
            'b.csv, line 6: "Pier" is neither a site nor an item .* has "pier"',
        ),
        ([SITES, SCENARIOS + "cost of pier,1,1"], 'line 6: "cost of pier" names no site'),
        ([SITES, SCENARIOS + "A,1,1"], 'b.csv, line 6: "A" already has a cost for "calm" in line 4'),
        ([SITES, SCENARIOS.replace("storm", "calm")], 'b.csv, line 1: there already is a column for "calm"'),
        ([SITES, SCENARIOS.replace("9", "-9")], 'b.csv, line 2, reward: "-9" should be at least 0'),
        ([SITES, SCENARIOS.replace("6", "six")], 'b.csv, line 5, cost: "six" is not a number'),
        ([SITES, SCENARIOS.replace("9", "9,5")], "b.csv, line 2: it has more cells than the header"),
        ([SITES, SCENARIOS.replace("9", '"1,200"')], 'b.csv, line 2, reward: "1,200" is 1200 if'),
        ([SITES, "scenario,name,value\ncalm,A,1\n,B,2"], "b.csv, line 3: it names no scenario"),
        ([SITES, "kind,name,calm\nprice,A,3"], 'line 2: "price" should be reward, cost, item or site'),
        ([SITES, "pier,9,2\nA,5,5"], "b.csv, line 1: a header with the scenarios is missing"),
        ([SITES, "name,cost,calm\npier,,9\nA,5"], 'b.csv, line 1: "calm" may be a scenario'),
        ([SITES + "A,pier", SCENARIOS], 'a.csv, line 5: "A" already covers "pier" in line 2'),
        ([SITES + ",pier", SCENARIOS], "a.csv, line 5: it names no site"),
        (["site,item,cost\nA,pier,1\nA,dunes,2", SCENARIOS], 'a.csv, line 3: "A" already has the cost 1'),
        (["site,pier,dunes\nA,1,1\nB,0,2", SCENARIOS], 'a.csv, line 3: "2" under "dunes" should be 1 or x'),
        (["item,A,B\npier,1,0\ndunes,1,1", SCENARIOS], "a matrix needs a row for each site"),
        (["site,item\n1,1\n1,2", "name,calm\n1,5\n2,3"], 'line 2: "1" is both a site and an item; write'),
        (["site,item\n1,3\n2,3", ",1,2\n1,5,6\n2,3,4"], "both the rows and the columns are called like"),
    ],
)
def test_refusals(texts, message):
    with pytest.raises(InputError, match=message):
        read(*texts)


@pytest.mark.parametrize("gap", ["\n", ",,\n\n", "\nThe other table\n\n"])
@pytest.mark.parametrize("order", [1, -1])
def test_pasted_text_has_both_tables(gap, order):
    text = gap.join([SITES, SCENARIOS][::order])
    assert read_coverage([("", text.encode())], ReadContext()).document == DOCUMENT


def test_pasted_lines_keep_their_numbers():
    with pytest.raises(InputError, match=r'^line 11: "C" is neither'):
        read_coverage([("", f"{SITES}\n{SCENARIOS}C,1,1".encode())], ReadContext())


def test_a_workbook_has_both_tables():
    def read_book(**sheets):
        return read_coverage([("plan.xlsx", book(**sheets))], ReadContext())

    sites, scenarios = rows_of(SITES), rows_of(SCENARIOS)
    reading = read_book(About=[["Our plan, 2030"], ["by Ann, Bo"]], One=scenarios, Two=sites)
    assert reading.document == DOCUMENT | {"title": "plan"}
    assert reading.notes == ('These sheets were not used: "About".',)
    assert problem(read_book(Old=sites, Sites=sites, Scenarios=scenarios)) == problem(reading)
    assert problem(read_book(Both=[*sites, [], *scenarios])) == problem(reading)
    with pytest.raises(InputError, match='call the two to be read "sites" and "scenarios"'):
        read_book(One=sites, Two=sites, Three=scenarios)
    with pytest.raises(InputError, match=r'plan\.xlsx, sheet "Two", line 6: "C" is neither'):
        read_book(One=sites, Two=[*scenarios, ["C", 1, 1]])


def test_the_library_takes_files_and_frames(tmp_path):
    sites, scenarios = tmp_path / "sites.csv", tmp_path / "scenarios.csv"
    sites.write_text(SITES)
    scenarios.write_text(SCENARIOS)
    frame = pandas.read_csv(scenarios, index_col=0)
    for given in (scenarios, frame, frame.T, frame.rename_axis(None), frame.reset_index()):
        assert coverage_reading(sites, given).document == DOCUMENT
    assert coverage_reading(pandas.read_csv(sites), frame).document == DOCUMENT
    assert coverage_reading(DOCUMENT).document == DOCUMENT
    assert coverage_reading(KIOSKS).format == "json"
    scenarios.write_text("name;calm\npier;1,200\ndunes;1\nA;1")
    with pytest.warns(Note, match='no cost, which counts as 0: "B"'):
        reading = coverage_reading(sites, File(scenarios, decimal="comma"))
    assert problem(reading).scenarios[0].reward["pier"] == Fraction(6, 5)
    with pytest.raises(InputError, match="the table of scenarios is missing"):
        coverage_reading(sites)
    with pytest.raises(InputError, match="scenarios: a value of the type list will not do"):
        coverage_reading(sites, [1])


def test_the_format_has_a_name_but_is_not_on_offer():
    reading = read(SITES, SCENARIOS)
    assert summary(reading).startswith("Read as coverage tables: 2 elements")
    assert reading.format not in FORMATS


def dialog(files):
    from decomp.app.uploads import for_coverage
    from decomp.formats.read_context import Options
    from decomp.ui.sections.upload.dialog import Purpose, open_dialog

    open_dialog(Purpose("coverage", for_coverage, "", "", "Use it", print), files, Options())


@pytest.mark.parametrize(
    ("texts", "words"),
    [
        ([SITES, SCENARIOS + "Total,23,12"], "Read as coverage tables"),
        ([SITES], "the table of scenarios is missing"),
        ([SITES, SCENARIOS + "C,1,1"], "is neither a site nor an item"),
    ],
)
def test_the_upload_dialog_shows_the_outcome(texts, words):
    app = AppTest.from_function(dialog, args=[files_of(*texts)], default_timeout=60).run()
    assert not app.exception
    assert words in " ".join(element.proto.body for element in app.get("html"))
    assert ("Use it" in [button.label for button in app.button]) == words.startswith("Read as")
    assert [box.label for box in app.selectbox] == ["Header", "Delimiter", "Decimal mark", "Encoding"]
