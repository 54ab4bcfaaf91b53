"""Each command of the first release, with each flag, JSON field and exit code."""

import csv
import json
import os
from fractions import Fraction
from functools import wraps
from pathlib import Path
from xml.etree import ElementTree

import pytest
from openpyxl import Workbook

from tests import brute
from tests.mock_server import mock_server
from tests.release.saved import (
    EDITABLE,
    V1,
    assert_has_fields,
    assert_solves,
    content,
    exact,
    instance,
    lottery,
    read,
    requirements,
    result,
)

READER = (
    "--encoding --sheet --format --source --sink --nodes --directed --undirected --header --no-header "
    "--decimal --column --snap"
)
#: What the first release had. Nothing is ever taken out of this.
FLAGS = {
    "app": "--port --host --no-browser",
    "solve": f"{READER} --seconds --json --method --rule --trace --gap",
    "inspect": f"{READER} --seconds --json",
    "verify": f"{READER} --seconds --json",
    "sufficient": f"{READER} --seconds --json",
    "convert": f"{READER} --seconds --json -o --out --to",
    "export": f"{READER} --seconds --json -o --out --to --method --rule --step",
    "game": f"{READER} --seconds --json --root --cost --beta",
    "coverage": "--encoding --sheet --seconds --json",
    "committee": "--encoding --sheet --seconds --json --size --groups --votes --method",
    "draw": "--seed --times --json",
    "hunt": (
        "--goal --hold --fail --elements --sets --denominator --seed --samples --iterations -o --out "
        "--finds --seconds --workers --scheduler --json"
    ),
}
#: Pairs of a command and a flag whose effect a test below shows.
EXERCISED = set()


def uses(command, flags):
    """Count these flags as exercised. The test fails unless it does give them to the command."""
    pairs = {(command, flag) for flag in flags.split()}
    EXERCISED.update(pairs)

    def decorate(test):
        @wraps(test)
        def checked(cli, **others):
            test(cli, **others)
            assert pairs <= cli.used

        return checked

    return decorate


def file(name):
    return V1 / f"instances/{name}.json"


def write(name, text, encoding="utf-8"):
    Path(name).write_text(text, encoding)
    return name


def workbook(**sheets):
    book = Workbook()
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for row in csv.reader(text.splitlines()):
            sheet.append(row)
    book.save("book.xlsx")
    return "book.xlsx"


def exported_lottery(name):
    rows = csv.DictReader(Path(name).read_text("utf-8-sig").splitlines())
    return {row["set"]: Fraction(int(row["numerator"]), int(row["denominator"])) for row in rows}


def assert_same(new, old, keys):
    assert_has_fields(new, old)
    assert {key: new[key] for key in keys if key in old} == {key: old[key] for key in keys if key in old}


def test_every_flag_is_exercised():
    by_table = {(command, flag) for command in READING_COMMANDS for flag in READINGS}
    assert EXERCISED | by_table == {(command, flag) for command in FLAGS for flag in FLAGS[command].split()}


@pytest.mark.parametrize("command", FLAGS)
def test_help(cli, command):
    for flag in ("-h", "--help"):
        answer = cli(command, flag)
        assert answer.code == 0 and command in answer.out


def test_an_unknown_flag_exits_2(cli):
    assert cli("solve", file("paths"), "--no-such-flag").code == 2


def test_bad_input_exits_2_with_a_line_for_each_problem(cli):
    answer = cli("solve", write("bad.csv", "from,to,rho\ns,a,2\na,t,half\n"), "--json")
    assert (answer.code, answer.out, len(answer.err.splitlines())) == (2, "", 2)


def test_notes_go_to_standard_error(cli):
    answer = cli("solve", write("roads.csv", "from,to,rho,colour\ns,t,1,red\n"), "--json")
    assert answer.json["status"] == "feasible" and "colour" in answer.err


@uses("app", "--port --host --no-browser")
def test_app(cli, monkeypatch):
    starts = mock_server(monkeypatch)
    flags = ["--port", 8765, "--host", "localhost", "--no-browser"]
    assert [cli(*words).code for words in ([], ["app"], flags, ["app", *flags])] == [0] * 4
    seen = [(given.get("server.port"), given["server.address"], browser) for given, browser in starts]
    assert seen == [(None, "127.0.0.1", True)] * 2 + [(8765, "localhost", False)] * 2


# The reader's options

ROAD = "from,to,rho\ns,a,1/4\na,t,3/4\n"
ROAD_LOTTERY = [{"set": ["sa"], "p": "1/4"}, {"set": ["at"], "p": "3/4"}]
TNTP = "<NUMBER OF LINKS> 2\n<END OF METADATA>\n1 2 0.25 ;\n2 3 0.75 ;\n"
#: For each flag: a file, words with which it is the road above, and words with which it is not.
READINGS = {
    "--encoding": (
        "id,from,to,rho\nsa,Łódź,a,1/4\nat,a,t,3/4\n",
        "--source Łódź --sink t --encoding cp1250",
        "--source Łódź --sink t --encoding cp1251",
    ),
    "--sheet": (ROAD, "--sheet road", "--sheet other"),
    "--format": (ROAD, "--format edges", "--format graphml"),
    "--source": (ROAD, "--source s", "--source nowhere"),
    "--sink": (ROAD, "--sink t", "--sink nowhere"),
    "--nodes": (ROAD, "--nodes nodes.tntp", "--nodes bad-nodes.tntp"),
    "--directed": ("s -> a 1/4\na -- t 3/4\n", "--directed", ""),
    "--undirected": ("s -> a 1/4\na -- t 3/4\n", "--undirected", ""),
    "--header": ("s,a,1/4\na,t,3/4\n", "", "--header"),
    "--no-header": (ROAD, "--format edges", "--format edges --no-header"),
    "--decimal": ("from;to;rho\ns;a;0,25\na;t;0,75\n", "--decimal comma", "--decimal point"),
    "--column": ("from,to,rho,share\ns,a,7,1/4\na,t,7,3/4\n", "--column rho=share", ""),
    "--snap": ("from,to,rho,mu\ns,a,1/4,-1e-17\na,t,3/4,0\n", "--snap", ""),
}
READING_COMMANDS = ["solve", "inspect", "verify", "sufficient", "convert", "export", "game"]


def finds_the_road(cli, command, name, words):
    write("saved.json", json.dumps({"status": "feasible", "distribution": ROAD_LOTTERY}))
    own = {"verify": ["saved.json"], "convert": ["-o", "out.json"], "export": ["-o", "out.csv"]}
    answer = cli(command, name, *own.get(command, []), *words.split(), "--json")
    if answer.code != 0:
        return False
    return {
        "solve": lambda: lottery(answer.json["distribution"]) == lottery(ROAD_LOTTERY),
        "inspect": lambda: (answer.json["elements"], answer.json["star"]) == (2, True),
        "verify": lambda: answer.json["holds"],
        "sufficient": lambda: answer.json["sufficient"],
        "convert": lambda: content(read("out.json")).get("rho") == {"sa": 0.25, "at": 0.75},
        "export": lambda: exported_lottery("out.csv") == {"{sa}": 0.25, "{at}": 0.75},
        "game": lambda: (answer.json["cost"], set(answer.json["rho"])) == ("1", {"sa", "at"}),
    }[command]()


@pytest.mark.parametrize("flag", READINGS)
@pytest.mark.parametrize("command", READING_COMMANDS)
def test_each_command_obeys_the_readers_options(cli, command, flag):
    text, right, wrong = READINGS[flag]
    name = (
        workbook(other="from,to,rho\ns,t,7", road=text)
        if flag == "--sheet"
        else write("road.txt", text, "cp1250")
    )
    write("nodes.tntp", "Node X Y ;\ns 0 0 ;\n")
    write("bad-nodes.tntp", "Node X Y ;\ns here there ;\n")
    assert finds_the_road(cli, command, name, right)
    assert not finds_the_road(cli, command, name, wrong)
    assert (command, flag) in cli.used


@pytest.mark.parametrize(
    ("text", "words", "field", "expected"),
    [
        (ROAD, "--source a", "source", "a"),
        (ROAD, "--sink a", "sink", "a"),
        (ROAD, "--undirected", "directed", False),
        ("s -- t 1\n", "--directed", "directed", True),
        ("x,y\ns,t\n", "--format edges --header", "edges", [{"id": "st", "from": "s", "to": "t"}]),
        ("from,to\n", "--format edges --no-header", "edges", [{"id": "from-to", "from": "from", "to": "to"}]),
        ("from;to;cost\ns;t;1,234\n", "--decimal point", "cost", {"st": 1234}),
        ("from;to;cost\ns;t;1,234\n", "--decimal comma", "cost", {"st": Fraction("1.234")}),
        (f"s -> t {1 / 3}\n", "--snap", "rho", {"st": Fraction(1, 3)}),
        (TNTP, "--nodes nodes.tntp", "positions", {"1": [0, 0], "2": [5, -2], "3": [9, 0]}),
    ],
)
def test_what_a_readers_option_does(cli, text, words, field, expected):
    write("nodes.tntp", "Node X Y ;\n1 0 0 ;\n2 5 2 ;\n3 9 0 ;\n")
    assert content(cli.opened(write("given.txt", text), *words.split()))[field] == expected


def test_each_role_of_a_column(cli):
    def opened(form, text, roles):
        words = [
            word
            for role, name in zip(roles, "ABCDEF", strict=False)
            for word in ("--column", f"{role}={name}")
        ]
        return content(cli.opened(write("table.csv", text), "--format", form, *words))

    graph = opened("edges", "A,B,C,D,E,F\nt,s,7,0.25,0.5,e\n", ["to", "from", "cost", "mu", "rho", "id"])
    assert graph["edges"] == [{"id": "e", "from": "s", "to": "t"}]
    assert (graph["rho"], graph["mu"], graph["cost"]) == ({"e": 0.5}, {"e": 0.25}, {"e": 7})
    sets = [{"name": "north", "elements": ["a"], "pi": 0.25}]
    assert opened("pairs", "A,B,C\nnorth,a,1/4\n", ["set", "element", "pi"])["sets"] == sets
    assert opened("sets", "A,B,C\na,north,1/4\n", ["elements", "set", "pi"])["sets"] == sets


GRAPHML = """<graphml><graph edgedefault="directed"><node id="1"/><node id="2"/><node id="3"/>
<edge source="1" target="2"/><edge source="2" target="3"/></graph></graphml>"""
NODE_LINK = {
    "nodes": [{"id": v} for v in "123"],
    "links": [{"source": u, "target": v} for u, v in ("12", "23")],
}
HIF = {
    "incidences": [{"edge": name, "node": e} for name, inside in (("x", "12"), ("y", "23")) for e in inside]
}
#: In each, two edges or two sets: 1 with 2, and 2 with 3.
FORMATS = {
    "json": json.dumps(
        {"version": 1, "kind": "explicit", "sets": [{"elements": [1, 2]}, {"elements": [2, 3]}]}
    ),
    "edges": "1 -> 2\n2 -> 3\n",
    "graphml": GRAPHML,
    "gml": "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] "
    "edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]",
    "nodelink": json.dumps(NODE_LINK),
    "dot": "digraph { 1 -> 2 -> 3 }",
    "dimacs": "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 5\n",
    "tntp": TNTP,
    "matpower": "mpc.bus = [1 3 0; 2 1 5; 3 1 5];\nmpc.branch = [1 2; 2 3];\n",
    "sets": "1 2\n2 3\n",
    "pairs": "element,set\n1,x\n2,x\n2,y\n3,y\n",
    "matrix": ",1,2,3\nx,1,1,0\ny,0,1,1\n",
    "transposed": ",x,y\n1,1,0\n2,1,1\n3,0,1\n",
    "hif": json.dumps(HIF),
    "hmetis": "2 3\n1 2\n2 3\n",
    "pace": "p hs 3 2\n1 2\n2 3\n",
}


@pytest.mark.parametrize("form", FORMATS)
def test_each_format(cli, form):
    opened = cli.opened(write("given", FORMATS[form]), "--format", form)
    edges = [[edge["from"], edge["to"]] for edge in opened.get("edges", ())]
    assert (edges or [entry["elements"] for entry in opened["sets"]]) == [["1", "2"], ["2", "3"]]
    assert cli.json("inspect", "given", "--format", form)["format"] == form


# solve, inspect, verify and sufficient

DETERMINED = ("status", "method", "rule", "theorem", "violated", "largest_fraction", "stuck_in_iteration")


@pytest.mark.parametrize("name", EDITABLE)
@uses("solve", "--json --trace")
def test_solve_with_its_runs(cli, name):
    found = cli.json("solve", file(name), "--trace")
    assert_same(found, result(name), DETERMINED)
    assert_solves(lottery(found["distribution"]), instance(name))
    assert sum(Fraction(run["weight"]) for run in found["runs"]) == 1
    for run in found["runs"]:
        assert sum(Fraction(step["epsilon"]) for step in run["steps"]) == max(
            requirements(instance(name)).values()
        )
        assert {step["binding"] for step in run["steps"]} <= {"marginal", "requirement", "slack"}
    assert cli("verify", file(name), write("saved.json", json.dumps(found))).code == 0
    assert "runs" not in cli.json("solve", file(name))


@pytest.mark.parametrize(
    ("saved", "name", "words", "code"),
    [
        ("star-violated", "short", "", 1),
        ("infeasible", "triangle", "--gap", 1),
        ("after-stuck", "no-asc", "", 0),
        ("stuck", "no-asc", "--method algorithm1", 3),
        ("method-failed", "triangle", "--rule supermodular", 3),
        ("intervals", "paths", "--method intervals", 0),
        ("perfect", "explicit", "--method perfect", 0),
    ],
)
def test_solve_answers_as_it_did(cli, saved, name, words, code):
    assert_same(cli.json("solve", file(name), *words.split(), code=code), result(saved), DETERMINED)
    plain = cli("solve", file(name), *words.split())
    assert plain.code == code and result(saved)["status"] in plain.out


@uses("solve", "--method --rule --seconds")
def test_solve_in_a_chosen_way(cli):
    for method in ("algorithm1", "lp", "intervals", "perfect"):
        assert cli.json("solve", file("poset"), "--method", method)["method"] == method
    assert cli.json("solve", file("no-asc"), "--method", "auto")["method"] == "lp"
    for name, rule in [
        ("smuggling", "supermodular"),
        ("paths-table", "network"),
        ("cuts", "lattice"),
        ("cuts", "search"),
    ]:
        assert cli.json("solve", file(name), "--rule", rule)["rule"] == rule
    late = cli.json("solve", file("paths"), "--seconds", 0, code=3)
    assert late["status"] == "unknown" and isinstance(late["reason"], str)


@uses("solve", "--gap")
def test_solve_proves_that_there_is_no_lottery_and_says_how_far_off_it_is(cli):
    found = cli.json("solve", file("triangle"), "--gap", code=1)
    assert found["cheapest_increase"] == {"by": {"b": "1/2"}, "cost": "1"}
    assert "cheapest_increase" not in cli.json("solve", file("triangle"), code=1)
    proof = found["certificate"]
    prizes = {frozenset(row["elements"]): Fraction(row["weight"]) for row in proof["sets"]}
    best = max(brute.hit(prizes, s) - brute.weigh(proof["elements"], s) for s in brute.powerset("abc"))
    need = sum(prizes.values()) - brute.weigh(proof["elements"], "abc") / 2
    assert best <= Fraction(proof["bound"]) < need


@uses("inspect", "--json --seconds")
def test_inspect(cli):
    def applies(answer):
        return {theorem["name"]: theorem["applies"] for theorem in answer["theorems"]}

    found, saved = cli.json("inspect", file("paths")), result("inspect")
    assert_same(found, saved, ["format", "kind", "title", "elements", "nodes", "sets", "directed", "star"])
    assert applies(found).items() >= applies(saved).items()
    assert [case["holds"] for case in found["special_cases"][:2]] == [True, True]
    short = cli.json("inspect", file("short"))
    assert [short[key] for key in ("elements", "nodes", "sets", "directed", "star")] == [
        3,
        None,
        3,
        None,
        False,
    ]
    assert applies(short)["Theorem 5.1"] is False
    assert applies(cli.json("inspect", file("short"), "--seconds", 0))["Theorem 5.1"] is None
    assert cli.json("inspect", write("road.csv", ROAD))["columns"] == {
        "from": "from",
        "to": "to",
        "rho": "rho",
    }


@uses("verify", "--json --seconds")
def test_verify(cli):
    saved = V1 / "results/infeasible.json"
    found = cli.json("verify", file("triangle"), saved)
    assert_same(found, {"holds": True, "status": "infeasible", "checked": [""]}, ["holds", "status"])
    assert cli.json("verify", file("no-asc"), saved, code=1)["holds"] is False
    late = cli.json("verify", file("paths"), V1 / "results/paths.json", "--seconds", 0, code=3)
    assert late["holds"] is None


@uses("sufficient", "--json --seconds")
def test_sufficient(cli):
    found = cli.json("sufficient", file("triangle"), code=1)
    assert_same(found, result("sufficient"), ["sufficient", "rho", "status", "largest_fraction"])
    assert_same(cli.json("sufficient", file("paths")), {"sufficient": True, "reason": ""}, ["sufficient"])
    late = cli.json("sufficient", file("triangle"), "--seconds", 0, code=3)
    assert (late["sufficient"], late["status"]) == (None, "unknown")


# convert and export


@pytest.mark.parametrize(
    ("form", "read_as"),
    [("json", "json"), ("graphml", "graphml"), ("hif", "hif"), ("csv", "pairs"), ("xlsx", "pairs")],
)
@uses("convert", "-o --out --to --json --seconds")
def test_convert(cli, form, read_as):
    by_name = cli.json("convert", file("explicit"), "-o", f"out.{form}")
    assert_same(by_name, {"written": f"out.{form}", "format": form, "notes": []}, ["written", "format"])
    # Converting takes none of the time budget.
    assert (
        cli.json("convert", file("explicit"), "--out", "out", "--to", form, "--seconds", 9)["format"] == form
    )
    for name in (f"out.{form}", "out"):
        assert content(cli.opened(name)) == content(instance("explicit"))
        assert cli.json("inspect", name)["format"] == read_as
        assert Path(name).read_bytes().startswith(b"PK") == (form == "xlsx")


@pytest.mark.parametrize(
    ("form", "mark"),
    [
        ("html", "data-player"),
        ("svg", "<svg"),
        ("tikz", r"\begin{tikzpicture}"),
        ("tex", r"\begin{document}"),
        ("csv", "set,probability,numerator,denominator"),
    ],
)
@uses("export", "-o --out --to --json")
def test_export(cli, form, mark):
    expected = {"written": f"out.{form}", "format": form, "status": "feasible"}
    assert_same(cli.json("export", file("cuts"), "-o", f"out.{form}"), expected, expected)
    assert cli.json("export", file("cuts"), "--out", "out", "--to", form)["format"] == form
    for name in (f"out.{form}", "out"):
        text = Path(name).read_text("utf-8")
        assert mark in text and "=in" in text.replace("{=}", "=")


@uses("export", "--step --method --rule --seconds")
def test_export_of_a_chosen_frame_and_way(cli):
    def drawn(*words):
        status = cli.json("export", file("no-asc"), "-o", "out.svg", *words)["status"]
        return status, "".join(ElementTree.parse("out.svg").getroot().itertext())

    assert drawn() == drawn("--step", 0) != drawn("--step", 1)
    assert drawn("--method", "algorithm1")[0] == "stuck"
    assert drawn("--rule", "supermodular")[0] == "method_failed"
    assert drawn("--seconds", 0)[0] == "unknown"


# The applications


@uses("game", "--json --beta --seconds")
def test_game(cli):
    found = cli.json("game", file("paths"))
    assert_same(found, result("game"), ["status", "cost", "star_bound", "beta", "least_beta"])
    assert_solves(lottery(found["distribution"]), instance("paths") | {"rho": found["rho"]})
    assert found["best_response"]["payoff"] == "0"
    assert cli.json("game", file("paths"), "--beta", 4)["cost"] == "157/160"
    hopeless = cli.json("game", file("paths"), "--beta", "1/2", code=1)
    assert_same(hopeless, result("undeterrable"), ["status", "beta", "least_beta"])
    assert cli.json("game", file("paths"), "--seconds", 0, code=3)["status"] == "unknown"


@uses("game", "--root --cost")
def test_game_from_a_root_and_with_other_costs(cli):
    roads = write("roads.csv", "from,to,length\ns,a,5\na,t,3\n")
    assert cli.json("game", roads)["cost"] == "1"
    assert cli.json("game", roads, "--cost", "length")["cost"] == "3"
    assert cli.json("game", roads, "--root", "s")["rho"] == {"sa": "1", "at": "1/2"}


@uses("coverage", "--json --seconds --encoding --sheet")
def test_coverage(cli):
    found = cli.json("coverage", file("coverage"))
    assert_same(found, result("coverage"), ["status", "value", "lp1_bound"])
    assert found["best_single_choice"]["value"] == "4"
    problem, profits = content(instance("coverage")), []
    for scenario in problem["scenarios"]:
        profits.append(0)
        for chosen, p in lottery(found["distribution"]).items():
            covered = {item for e in chosen for item in problem["covers"][e]}
            profits[-1] += p * (
                brute.weigh(scenario["reward"], covered) - brute.weigh(scenario["cost"], chosen)
            )
    assert list(map(Fraction, found["profits"])) == profits and min(profits) == Fraction(found["value"])
    assert cli.json("coverage", file("coverage"), "--seconds", 0, code=3)["status"] == "unknown"
    text = file("coverage").read_text("utf-8").replace("Zürich", "Łódź")
    assert "Łódź" in cli.json("coverage", write("polish.json", text, "cp1250"), "--encoding", "cp1250")["rho"]
    # No workbook holds a coverage problem, so the only effect of a sheet is on the refusal.
    refused = cli("coverage", workbook(road=ROAD), "--sheet", "missing")
    assert refused.code == 2 and "missing" in refused.err


POOL = """name,team,role,votes,years
Zoë,law,chair,30,1
=Bo,law,member,10,1
"Li, Wei",art,chair,20,2
Dee,art,member,15,2
Eve,art,member,5,4
"""


def assert_same_committee(new, old):
    """A group may have got further fields."""
    assert_same(new, old, ["status", "method", "rho", "fraction", "optimal"])
    for new_group, old_group in zip(new["groups"], old["groups"], strict=True):
        assert_same(new_group, old_group, list(old_group))


@uses("committee", "--json --size --groups --votes")
def test_committee(cli):
    pool = write("pool.csv", POOL)
    found = cli.json("committee", pool, "--size", 2, "--groups", "team,role")
    assert_same_committee(found, result("committee"))
    seats = lottery(found["distribution"])
    brute.assert_decomposes(seats, {frozenset(["Zoë", "=Bo"]): 1}, exact(found)["rho"])
    assert {len(chosen) for chosen in seats} == {2}
    other = cli.json("committee", pool, "--size", 1, "--groups", "team", "--votes", "years")
    assert list(other["rho"].values()) == ["1/10", "1/10", "1/5", "1/5", "2/5"]
    assert [group["required"] for group in other["groups"]] == ["1/5", "4/5"]


@uses("committee", "--method --seconds")
def test_a_committee_with_a_loss(cli):
    words = ["committee", file("pairs"), "--size", 2]
    found = cli.json(*words, "--method", "auto", code=1)
    assert_same_committee(found, result("approximate"))
    late = cli.json(*words, "--seconds", 0, code=3)
    assert (late["status"], late["optimal"]) == ("approximate", False)
    words = ["committee", write("pool.csv", POOL), "--size", 2, "--groups", "team", "--method", "theorem"]
    assert cli(*words, "--json").json["method"] == "transformation"


@uses("committee", "--encoding --sheet")
def test_a_committee_from_a_code_page_and_from_a_sheet(cli):
    pool = "name,team\nŁucja,law\nBo,law\n"
    for words in (
        [write("pool.csv", pool, "cp1250"), "--encoding", "cp1250"],
        [workbook(other=POOL, law=pool), "--sheet", "law"],
    ):
        assert cli.json("committee", *words, "--size", 1)["rho"] == {"Łucja": "1/2", "Bo": "1/2"}


@uses("draw", "--seed --times --json")
def test_draw(cli):
    saved, drawn = V1 / "results/paths.json", read(V1 / "draws/paths.json")["draws"]
    assert cli.json("draw", saved, "--seed", 42)["draws"] == drawn[:1]
    assert cli.json("draw", saved, "--seed", 42, "--times", 12)["draws"] == drawn
    assert cli.json("draw", saved, "--seed", 43, "--times", 12)["draws"] != drawn
    assert cli("draw", V1 / "results/infeasible.json", "--seed", 42).code == 2


# hunt

HYPOTHESES = [
    *("all-subsets", "supermodular", "crossing", "weak-conservation", "conservation", "affine", "lattice"),
    *("submodular", "consecutive", "lattice-supermodular", "monotone", "balanced"),
]


def hunt(cli, words, code):
    """The answer and the finds of a hunt in a new folder."""
    folder = Path(f"hunt-{len(list(Path().iterdir()))}")
    answer = cli.json("hunt", "--workers", 1, *words.split(), "--out", folder, code=code)
    assert answer["status"] == {0: "none", 1: "found", 3: "unknown"}[code]
    return answer, [content(read(folder / name)) for name in answer["finds"]]


@uses("hunt", "-o --json --finds")
def test_a_hunt_finds_the_triangle(cli):
    answer = cli.json("hunt", "--finds", 1, "--workers", 1, code=1)
    assert_has_fields(answer, read(V1 / "hunts/exhaustive-whole/hunt.json") | {"status": "found"})
    assert (answer["finds"], answer["complete"]) == (["find-1.json"], False)
    assert requirements(read("hunt/find-1.json")) == requirements(instance("triangle"))
    assert cli.json("hunt", "-o", "other", "--workers", 1, code=1)["complete"] is True
    assert read("other/hunt.json")["complete"] is True


@uses("hunt", "--out --elements --sets --denominator --hold --fail")
def test_where_a_hunt_looks(cli):
    for words in ("--elements 2", "--sets 2", "--hold balanced", "--goal no-asc --denominator 1"):
        assert hunt(cli, words, 0)[0]["complete"] is True
    # Two sets are always balanced.
    assert hunt(cli, "--sets 2 --hold balanced", 0)[0]["examined"] > 0
    assert hunt(cli, "--sets 2 --fail balanced", 0)[0]["examined"] == 0


@pytest.mark.parametrize("name", HYPOTHESES)
def test_each_hypothesis_can_be_named(cli, name):
    for flag in ("hold", "fail"):
        assert hunt(cli, f"--elements 1 --sets 2 --{flag} {name}", 0)[0]["spec"][flag] == [name]


@uses("hunt", "--goal --iterations")
def test_what_a_hunt_looks_for(cli):
    def endings(words):
        found = hunt(cli, f"--finds 1 {words}", 1)[1][0]
        return brute.outcomes(requirements(found), found["rho"]), len(found["rho"])

    assert hunt(cli, "--goal not-sufficient --finds 1", 1)[1][0]["rho"] == dict.fromkeys("abc", 0.5)
    assert endings("--goal no-asc --fail balanced --denominator 4")[0] == {None}
    assert endings("--goal dead-end --fail balanced --denominator 4")[0] > {None}
    lengths, elements = endings("--goal iterations --elements 2 --denominator 4")
    assert max(lengths) > elements
    assert endings("--goal iterations --iterations 1") == ({1}, 1)


@uses("hunt", "--seed --samples --seconds")
def test_a_random_hunt_and_one_that_runs_out_of_time(cli):
    words = "--goal iterations --iterations 1 --samples 4 --seed"
    answer, finds = hunt(cli, f"{words} 1", 1)
    assert (answer["position"], answer["complete"]) == (4, True)
    assert hunt(cli, f"{words} 1", 1)[1] == finds != hunt(cli, f"{words} 2", 1)[1]
    assert hunt(cli, "--hold balanced --seed 1 --samples 999999999 --seconds 1", 3)[0]["complete"] is False


@uses("hunt", "--workers")
def test_a_hunt_in_other_processes(cli):
    start = os.times().children_user
    alone = hunt(cli, "", 1)
    assert os.times().children_user == start
    assert hunt(cli, "--workers 2", 1) == alone
    assert os.times().children_user > start


@uses("hunt", "--scheduler")
def test_a_hunt_on_a_cluster(cli):
    from distributed import LocalCluster

    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None, "processes": False}
    with LocalCluster(n_workers=1, threads_per_worker=1, **local) as cluster:
        assert hunt(cli, f"--scheduler {cluster.scheduler_address}", 1) == hunt(cli, "", 1)
        assert cluster.scheduler.n_tasks > 0
