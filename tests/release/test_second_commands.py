"""The commands, flags and choices that the second release added."""

import os
from functools import wraps
from pathlib import Path

import pytest

from tests.release.saved import assert_solves, content, instance, lottery, read, requirements
from tests.release.second import V2, local_cluster
from tests.release.test_commands import READING_COMMANDS, assert_same, file, finds_the_road, hunt, write

READER = "--delimiter --totals --merge-names"
TABLE = f"{READER} --format --header --no-header --decimal --column --snap"
#: What the second release has beyond the first. Nothing is ever taken out of this.
FLAGS = {
    "solve": f"{READER} --smallest",
    "inspect": READER,
    "verify": READER,
    "sufficient": f"{READER} --for --worst",
    "convert": READER,
    "export": READER,
    "game": READER,
    "coverage": TABLE,
    "committee": TABLE,
    "hunt": "--class --repeats",
    "census": "--elements --seconds --workers --scheduler --json",
    "worksheet": "-o --out --family --size --seed --variants --json",
}
#: Pairs of a command and a flag that a test below gives to it.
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


def test_every_flag_is_exercised():
    by_table = {(command, flag) for command in READING_COMMANDS for flag in READINGS}
    assert EXERCISED | by_table == {(command, flag) for command in FLAGS for flag in FLAGS[command].split()}


@pytest.mark.parametrize("command", ["census", "worksheet"])
def test_help(cli, command):
    for flag in ("-h", "--help"):
        answer = cli(command, flag)
        assert answer.code == 0 and command in answer.out


# The reader's options

#: For each flag: a file, words with which it has sa = 1/4 and at = 3/4 alone, and words with which not.
READINGS = {
    "--delimiter": ("from:to:rho\ns:a:1/4\na:t:3/4\n", "--delimiter :", "--delimiter comma"),
    "--totals": ("from,to,rho\ns,a,1/4\na,t,3/4\nTotal,,1\n", "--totals skip", "--totals keep"),
    "--merge-names": (
        "element,set,rho,pi\nsa,x,1/4,1\nat,x,3/4,\nat,y,,3/4\nAT,y,3/4,\nAT,z,,1\nsa,z,,\nat,,,\n",
        "--merge-names",
        "",
    ),
}


@pytest.mark.parametrize("flag", READINGS)
@pytest.mark.parametrize("command", READING_COMMANDS)
def test_each_command_obeys_the_readers_options(cli, command, flag):
    text, right, wrong = READINGS[flag]
    assert finds_the_road(cli, command, write("road.txt", text), right)
    assert not finds_the_road(cli, command, "road.txt", wrong)
    assert (command, flag) in cli.used


@pytest.mark.parametrize(
    ("name", "mark"), [("tab", "\t"), ("semicolon", ";"), ("comma", ","), ("bar", "|"), ("space", " ")]
)
def test_each_name_of_a_delimiter(cli, name, mark):
    table = write("road.txt", "from,to,rho\ns,t,1/4\n".replace(",", mark))
    assert content(cli.opened(table, "--delimiter", name))["rho"] == {"st": 0.25}


@pytest.mark.parametrize(
    ("form", "text", "expected"),
    [
        ("adjacency", ",1,2,3\n1,0,1,0\n2,0,0,1\n3,0,0,0\n", ["1 2", "2 3"]),
        ("transposed", ",x,y\n1,1,0\n2,1,1\n3,0,1\n", ["1 2", "2 3"]),
        ("hmetis", "2 3\n1 2\n2 3\n", ["1 2", "2 3"]),
        ("pace", "p hs 3 2\n1 2\n2 3\n", ["1 2", "2 3"]),
        (
            "assignment",
            ",Mon,Tue\nAsh,0.25,0.75\nFir,0.75,0.25\n",
            ["Ash-Mon Ash-Tue", "Fir-Mon Fir-Tue", "Ash-Mon Fir-Mon", "Ash-Tue Fir-Tue"],
        ),
    ],
)
def test_each_format_can_be_named(cli, form, text, expected):
    opened = cli.opened(write("given", text), "--format", form)
    edges = [f"{edge['from']} {edge['to']}" for edge in opened.get("edges", ())]
    assert (edges or [" ".join(entry["elements"]) for entry in opened["sets"]]) == expected
    assert cli.json("inspect", "given", "--format", form)["format"] == form


@uses("committee", TABLE)
def test_a_committee_obeys_the_readers_options(cli):
    def elected(text, words):
        answer = cli("committee", write("pool.txt", text), "--size", 1, *words.split(), "--json")
        return answer.json if answer.code == 0 else {"rho": {}}

    for text, right, wrong, chances in [
        ("name:votes\nAl:1\nBo:3\n", "--delimiter :", "--delimiter comma", "Al=1/4 Bo=3/4"),
        ("name,votes\nAl,1\nBo,3\nTotal,4\n", "--totals keep", "--totals skip", "Al=1/8 Bo=3/8 Total=1/2"),
        ("name;votes\nAl;1,000\nBo;3\n", "--decimal comma", "--decimal point", "Al=1/4 Bo=3/4"),
        ("who,votes\nAl,1\nBo,3\n", "--column id=who", "", "Al=1/4 Bo=3/4"),
        ("law,1\nlaw,2\nart,3\n", "--header", "--no-header", "#1=1/2 #2=1/2"),
        ("law,1\nlaw,2\nart,3\n", "--no-header", "--header", "#1=1/3 #2=1/3 #3=1/3"),
        (f"a b\nrho: a={1 / 3} b={2 / 3}\n", "--format sets --snap", "--format sets", "a=1/3 b=2/3"),
        ("a b\nrho: a=1/4 b=3/4\n", "--format sets", "--format graphml", "a=1/4 b=3/4"),
    ]:
        expected = dict(pair.split("=") for pair in chances.split())
        assert elected(text, right)["rho"] == expected != elected(text, wrong)["rho"], right
    teams = "name,team\nAl,law\nBo,law\nCy,Law\n"
    assert [len(elected(teams, f"--groups team {words}")["groups"]) for words in ("--merge-names", "")] == [
        1,
        2,
    ]


@uses("coverage", TABLE)
def test_coverage_takes_the_readers_options(cli):
    # No table holds a coverage problem, so these options are accepted and change nothing.
    for words in (
        "--format json --delimiter tab --totals keep --merge-names --header",
        "--no-header --decimal comma --snap",
    ):
        assert cli.json("coverage", file("coverage"), *words.split())["value"] == "73/17"
    assert cli("coverage", file("coverage"), "--format", "graphml").code == 2
    refused = cli("coverage", file("coverage"), "--column", "rho=share")
    assert refused.code == 2 and "no such column" in refused.err


# solve, sufficient and export


@uses("solve", "--smallest")
def test_solve_with_the_fewest_sets(cli):
    found, saved = cli.json("solve", file("explicit"), "--smallest"), read(V2 / "results/smallest.json")
    assert_same(found, saved, ["status", "method"])
    assert_same(found["smallest_support"], saved["smallest_support"], ["sets", "at_least", "proved"])
    assert_solves(lottery(found["distribution"]), instance("explicit"))
    assert len(found["distribution"]) == 5


@uses("sufficient", "--for --worst")
def test_sufficient_for_other_requirements_and_at_its_worst(cli):
    found = cli.json("sufficient", file("triangle"), "--worst", code=1)
    assert_same(found, read(V2 / "results/worst.json"), ["sufficient", "for", "rho", "worst_fraction"])
    assert "worst_fraction" not in cli.json("sufficient", file("triangle"), code=1)
    # The triangles of K4 are ideal, and not balanced.
    ideal = write("k4.txt", "a b c >= 1\na d e >= 1\nb d f >= 1\nc e f >= 1\n")
    for scope, code in [("given", 0), ("affine", 0), ("all", 1)]:
        found = cli.json("sufficient", ideal, "--for", scope, code=code)
        assert (found["for"], found["sufficient"]) == (scope, code == 0)


def test_export_of_slides(cli):
    assert cli.json("export", file("cuts"), "-o", "talk.tex", "--to", "slides")["format"] == "slides"
    assert "{beamer}" in Path("talk.tex").read_text("utf-8")


# hunt and census


@uses("hunt", "--class --repeats")
def test_a_hunt_in_a_class_with_and_without_repeats(cli):
    for words, sizes in [("", [3, 5]), ("--repeats", [3, 4])]:
        finds = hunt(cli, f"--class graph-edges --finds 2 {words}", 1)[1]
        assert [len(find["rho"]) for find in finds] == sizes


@pytest.mark.parametrize(("name", "words"), [("all", "--sets 2"), ("lattices", "--samples 3")])
def test_each_class_that_has_no_census(cli, name, words):
    answer = hunt(cli, f"--class {name} --elements 3 {words}", 0)[0]
    assert (answer["spec"]["systems"], answer["complete"]) == (name, True) and answer["examined"] > 0


@pytest.mark.parametrize(
    ("words", "extreme"),
    [
        ("worst-fraction", "5/6"),
        ("most-iterations", "5"),
        ("largest-loss", "1/6"),
        ("loss-over-epsilon --denominator 3", "1/6"),
    ],
)
def test_each_extreme(cli, words, extreme):
    answer = hunt(cli, f"--class clutters --elements 4 --sets 3 --goal {words}", 1)[0]
    assert answer["found"][-1]["value"] == extreme


def census(cli, words, code=0):
    return cli.json("census", "--workers", 1, *words.split(), code=code)


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("clutters", [30, 20, 20, "5/6"]),
        ("graph-edges", [11, 7, 7, "5/6"]),
        ("graph-triangles", [2, 2, 2, "1"]),
        ("circular-intervals", [22, 18, 18, "5/6"]),
        ("matroid-bases", [17, 12, 12, "5/6"]),
    ],
)
@uses("census", "--elements --json")
def test_the_census_of_each_class(cli, name, counts):
    found = census(cli, f"{name} --elements 4")
    assert [found[key] for key in ("systems", "balanced", "ideal", "worst_fraction")] == counts
    assert (found["class"], found["total"], found["complete"]) == (name, counts[0], True)
    assert hunt(cli, f"--class {name} --elements 2", 0)[0]["spec"]["systems"] == name


@uses("census", "--seconds")
def test_a_census_that_runs_out_of_time(cli):
    found = census(cli, "circular-intervals --elements 8 --seconds 1", 3)
    assert found["complete"] is False and "time" in found["stopped"]


@uses("census", "--workers")
def test_a_census_in_other_processes(cli):
    start = os.times().children_user
    alone = census(cli, "clutters --elements 3")
    assert os.times().children_user == start
    assert census(cli, "clutters --elements 3 --workers 2") == alone
    assert os.times().children_user > start


@uses("census", "--scheduler")
def test_a_census_on_a_cluster(cli):
    words = "clutters --elements 3"
    with local_cluster() as cluster:
        assert census(cli, f"{words} --scheduler {cluster.scheduler_address}") == census(cli, words)
        assert cluster.scheduler.n_tasks > 0


# worksheet


@pytest.mark.parametrize(
    ("family", "kind"),
    [
        ("network", "paths"),
        ("set-system", "explicit"),
        ("poset", "poset"),
        ("smuggling", "smuggling"),
        ("rooted-cuts", "cuts"),
    ],
)
@uses("worksheet", "-o --family --size --variants --json")
def test_a_worksheet_of_each_family(cli, family, kind):
    answer = cli.json("worksheet", "-o", "sheets", "--family", family, "--size", 4, "--variants", 1)
    names = ["sheet.html", "sheet.tex", "solutions.html", "solutions.tex", "variant-1.json"]
    assert list(map(Path, answer["written"])) == sorted(Path("sheets").iterdir())
    assert [Path(path).name for path in answer["written"]] == names
    variant = read("sheets/variant-1.json")
    assert (variant["kind"], len(variant["rho"])) == (kind, 4)
    assert_solves(lottery(cli.json("solve", "sheets/variant-1.json")["distribution"]), variant)


@uses("worksheet", "--out --seed")
def test_a_seed_gives_the_worksheet_that_it_gave(cli):
    def variant(seed):
        assert cli.json("worksheet", "--out", seed, "--seed", seed, "--variants", 1)["seed"] == seed
        found = read(f"{seed}/variant-1.json")
        return content(found)["rho"], requirements(found)

    saved = read(V2 / "worksheet/variant-1.json")
    assert variant(7) == (content(saved)["rho"], requirements(saved)) != variant(8)
