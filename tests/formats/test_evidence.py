"""A guess needs evidence, a rival reading is a question, and nothing that changes the question is dropped."""

import json
import warnings
from fractions import Fraction
from random import Random

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import decomp
from decomp import InputError
from decomp.cli import main
from decomp.formats.candidates import read_candidates
from decomp.formats.read_context import Options, ReadContext
from decomp.formats.reading import read_together
from decomp.formats.roles import with_role
from decomp.formats.sums import Sum, balanced, hold
from tests.formats.test_tables import arcs, flags, members, pool, reading, refusal, short

pytestmark = pytest.mark.filterwarnings("ignore::decomp.Note")


def noted(call):
    with warnings.catch_warnings(record=True, action="always") as caught:
        return call(), " ".join(str(warning.message) for warning in caught)


# Tabs, headers and names


@pytest.mark.parametrize("seed", range(3))
def test_cells_copied_from_a_spreadsheet_keep_their_columns(seed):
    rng = Random(seed)
    for _ in range(30):
        size = rng.randint(1, 3)
        sets = [sorted(rng.sample("abcd", size)) for _ in range(4)]
        rows = [
            [f"P{i}", *("1" if e in inside else "" for e in "abcd"), "1"] for i, inside in enumerate(sets)
        ]
        lines = list(
            map("\t".join, [[rng.choice(["", "set"]), *"abcd", "pi"], *rows, ["rho", *["0.5"] * 4, ""]])
        )
        for text in ("\n".join(lines), "\n".join(line.rstrip() for line in lines)):
            assert members(reading(text)) == sets


PEOPLE = ["Ash Moss", "Birch Lane", "Cedar Hill", "Dale Ford"]


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(PEOPLE),
        "\n".join(["Teilnehmende", *PEOPLE]),
        "\n".join(["Our Board Election", *PEOPLE]),
        "\n".join(["Full Name", *PEOPLE]),
        "\n".join(f"{name},{town}" for name, town in zip(PEOPLE, "XYYZ", strict=True)),
        "\n".join(f"{name};{votes}" for votes, name in enumerate(PEOPLE, 5)),
        "Osoba,Miasto\n" + "\n".join(f"{name},Ulm" for name in PEOPLE),
        "Town,Who\n" + "\n".join(f"Ulm,{name}" for name in PEOPLE),
        "No.,Last name,First name\n"
        + "\n".join(f"{i},{n.split()[1]},{n.split()[0]}" for i, n in enumerate(PEOPLE)),
        "Given name(s);Surname\n" + "\n".join(name.replace(" ", ";") for name in PEOPLE),
        "Vorname;Nachname\n" + "\n".join(name.replace(" ", ";") for name in PEOPLE),
    ],
    ids=short,
)
def test_everyone_is_a_candidate_and_no_header_is(text):
    assert list(pool(text)[0].votes) == PEOPLE


@pytest.mark.parametrize("text", ["Ash\nBirch\nCedar\n", "Ash,Green\nBirch,Red\nCedar,Red\nDale,Blue\n"])
def test_a_first_line_that_may_be_either_is_asked_about(text):
    with pytest.raises(InputError) as refused:
        pool(text)
    assert flags(refused.value) == ["--header", "--no-header"]
    assert "Ash" in pool(text, header=False)[0].votes


def test_what_names_the_candidates_is_no_criterion():
    text = "name,surname,party name\nAsh,Moss,Red\nAsh,Hill,Red\nFir,Moss,Blue\n"
    found = pool(text)[0]
    assert (list(found.votes), list(found.criteria)) == (["Ash Moss", "Ash Hill", "Fir Moss"], ["party name"])
    assert "Moss Ash" in pool(text, columns={"id": "surname,name"})[0].votes
    found, notes = pool("unit_id,age,sex\n3,41,f\n1,52,m\n2,33,f\n")
    assert list(found.votes) == ["3", "1", "2"] and "--column id=NAME" in flags(notes)
    assert list(pool("age,sex\n41,f\n52,m\n33,f\n")[0].votes) == ["#1", "#2", "#3"]
    assert list(pool("region,age\nEast,41\nWest,52\nNorth,33\n", ["region"])[0].votes) == ["#1", "#2", "#3"]


@pytest.mark.parametrize(
    "row", ["Registered Voters", "Ballots Cast - Total", "Under Votes", "Wahlberechtigte", "Nuls"]
)
def test_a_row_that_counts_ballots_is_no_candidate(row):
    text = f"candidate,votes\nAsh,500\n{row},2000\nBirch,300\n"
    found, notes = pool(text)
    assert list(found.votes) == ["Ash", "Birch"] and f'line 3 ("{row}, 2000")' in " ".join(notes)
    assert row in pool(text, totals="keep")[0].votes


def test_a_row_that_may_count_ballots_is_pointed_out():
    found, notes = pool("name,votes\nAsh,500\nBlank,20\nBirch,300\n")
    assert "Blank" in found.votes and "--totals skip" in flags(notes)


RING = [("1", "2"), ("2", "3"), ("3", "4"), ("1", "4")]


@pytest.mark.parametrize(
    ("header", "prefix"),
    [
        ("name,bus0,bus1,s_nom", ""),
        ("line,x,y,km", ""),
        ("Leitung,Node A,Node B,km", "L"),
        ("", "L"),
        ("k,fbus,tbus,r", ""),
    ],
)
def test_a_column_that_names_the_edges_is_no_end(header, prefix):
    rows = (f"{prefix}{i},{u},{v},{10 * i}" for i, (u, v) in enumerate(RING, 1))
    assert [arc[:2] for arc in arcs(reading("\n".join([header, *rows])))] == RING


def test_a_path_keeps_its_ends_although_they_differ_in_every_row():
    found = reading("name friend score\n0 1 3\n1 2 10\n2 3 10\n3 4 8\n")
    assert [arc[:2] for arc in arcs(found)] == [("0", "1"), ("1", "2"), ("2", "3"), ("3", "4")]


def test_the_headings_say_which_way_the_edges_run():
    assert arcs(reading("road,ziel_ort,start_ort,km\nA1,Mill,Port,4\nA2,Town,Mill,7\n"))[0] == (
        "Port",
        "Mill",
        0,
    )


def test_people_without_names_have_a_header():
    assert list(pool("Farbe\nRot\nRot\nBlau\n")[0].criteria) == ["Farbe"]


def test_a_first_column_that_counts_is_asked_about():
    text = "\n".join(f"{i},{u},{v},0.5" for i, (u, v) in enumerate(RING, 1))
    assert flags(refusal(text))[0] == '--column from="column 2" --column to="column 3"'
    assert arcs(reading(text, columns={"from": "column 2", "to": "column 3"}))[3] == ("1", "4", 0.5)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Set,Element 1,Element 2,Element 3\nNorth,a,b,\nSouth,b,c,d\nEast,a,d,\n", {}),
        ("Team;Player1;Player2;Player3;pi\nNorth;a;b;;1\nSouth;b;c;d;1\nEast;a;d;;1\n", {}),
        ("Set,Node 1,Node 2,Node 3\nNorth,a,b,\nSouth,b,c,d\nEast,a,d,\n", {}),
        ("Route,Stop 1,Stop 2,Stop 3\nNorth,a,b,\nSouth,b,c,d\nEast,a,d,\n", {}),
        ("Set,e1,e2,e3\nNorth,a,b,\nSouth,b,c,d\nEast,a,d,\n", {}),
        ("name,members\nNorth,a,b\nSouth,b,c,d\nEast,a,d\n", {}),
        ("North,a,b\nSouth,b,c,d\nEast,a,d\n", {}),
        ("Board,Chair,Clerk,Guest\nNorth,a,b,\nSouth,b,c,d\nEast,a,d,\n", {"format": "sets", "header": True}),
        ("Edge ID,Node ID\nNorth,a\nNorth,b\nSouth,b\nSouth,c\nSouth,d\nEast,a\nEast,d\n", {}),
        ("nodes,edges\na,North\nb,North\nb,South\nc,South\nd,South\na,East\nd,East\n", {}),
    ],
    ids=short,
)
def test_the_same_named_sets(text, options):
    found = {entry["name"]: "".join(entry["elements"]) for entry in reading(text, **options).document["sets"]}
    assert found == {"North": "ab", "South": "bcd", "East": "ad"}


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        (
            "Board,Chair,Clerk,Guest\nNorth,Ash,Fir,\nSouth,Fir,Elm,Oak\nEast,Ash,Oak,\n",
            "",
            "may be a header",
        ),
        (
            "Mill Lane Quay 3\nQuay High Street 4\nMill Lane High Street 9\n",
            "a.edgelist",
            "names hold spaces",
        ),
        ("Mill Lane Quay 3\nQuay High Street 4\nMill Lane High Street 9\n", "a.txt", "names hold spaces"),
        ("3 4\n1 2 2 5\n2\n1 4\n3\n1 2 3\n1\n4\n", "", "OR-Library"),
        ("3 2\n5 2 1 3\n7 2 2 3\n", "scp.csv", "OR-Library"),
        (json.dumps(nx.adjacency_data(nx.path_graph(2))), "", "adjacency JSON"),
        ('{"version": 1, "kind": "workspace", "records": []}', "", "Gallery"),
    ],
    ids=short,
)
def test_what_is_refused_says_why(text, name, message):
    assert message in str(refusal(text, name))


def test_the_names_that_other_programs_give_their_nodes():
    assert arcs(reading("digraph { 0 [name=1]; 1 [name=2]; 0 -> 1 }")) == [("1", "2", 0)]
    assert arcs(reading("digraph { a [name=Ash]; a -> b }")) == [("a", "b", 0)]
    nodes = '<node id="0" mainText="1"/><node id="1" mainText="2"/>'
    assert arcs(reading(f'<graphml><graph>{nodes}<edge source="0" target="1"/></graph></graphml>')) == [
        ("1", "2", 0)
    ]
    for mark in " ,\t":
        assert arcs(reading(f"(0, 0){mark}(0, 1){mark}0.5\n(0, 1){mark}(1, 1){mark}1"))[1] == (
            "(0, 1)",
            "(1, 1)",
            1,
        )
    gml = "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 rho NP.FLOAT64(0.25) ] ]"
    assert arcs(reading(gml)) == [("0", "1", 0.25)]


# Fields that change the question

NETWORK = {"version": 1, "kind": "paths", "edges": [{"id": "e", "from": "s", "to": "t"}]}
LISTED = {"version": 1, "kind": "explicit", "rho": {"a": 1}, "sets": [{"elements": ["a"]}]}


@pytest.mark.parametrize(
    ("document", "field"),
    [
        (LISTED | {"mu": {"a": 0.5}}, "mu"),
        (LISTED | {"beta": 2}, "beta"),
        (LISTED | {"pi": 1}, "pi"),
        (LISTED | {"sets": [{"elements": ["a"], "Requirement": 0.5}]}, "Requirement"),
        (NETWORK | {"Rho": {"e": 1}}, "Rho"),
        (NETWORK | {"edges": [{"id": "e", "from": "s", "to": "t", "cost": 4}]}, "cost"),
        (NETWORK | {"kind": "cuts", "sets": [{"elements": ["e"], "pi": 1}]}, "sets"),
    ],
)
def test_a_field_that_changes_the_question_is_refused(document, field):
    assert f'line 1, field "{field}": it would change the question' in str(refusal(json.dumps(document)))


def test_a_field_that_changes_nothing_is_named():
    assert reading(json.dumps(LISTED | {"mu": {"a": 0}, "by": "me"})).notes == (
        'These fields were not used: "mu", "by".',
    )


@pytest.mark.parametrize(
    ("text", "role"), [("from,to,pi\ns,t,0.5\n", "pi"), ("element,set,mu\na,P,0.5\n", "mu")]
)
def test_a_column_that_changes_the_question_is_left_out_only_on_request(text, role):
    assert flags(refusal(text)) == [f"--column {role}="]
    assert f'not used: "{role}"' in reading(text, columns={role: ""}).notes[-1]


@pytest.mark.parametrize(
    "text",
    [
        "north: a b >= 1\nsouth: c d >= 1\nrho: a=0.5 b=0.5 c=0.5 d=0.5\n",
        "element,set,rho\na,north,0.5\nb,north,0.5\nc,south,0.5\nd,south,0.5\n",
        "set,a,b,c,d\nnorth,1,1,0,0\nsouth,0,0,1,1\nrho,0.5,0.5,0.5,0.5\n",
        "name,side,rho\na,north,0.5\nb,north,0.5\nc,south,0.5\nd,south,0.5\n",
    ],
    ids=short,
)
def test_a_committee_of_listed_sets(tmp_path, text):
    (file := tmp_path / "pool.txt").write_text(text)
    found = decomp.committee(file, 2)
    assert found.rho == dict.fromkeys("abcd", 0.5) and all(
        len(drawn & set("ab")) == 1 for drawn in found.distribution
    )


# Assignments and sums


@pytest.mark.parametrize(
    ("text", "rows", "columns"),
    [
        ("paper,Ash,Fir,Elm\nP1,0.5,0.5,1\nP2,1,0.5,0.5\nP3,0.5,1,0.5\n", {2}, {2}),
        ("paper,R1,R2,R3,R4\nP1,0.5,0.5,0.5,0.5\nP2,0.5,0.5,0.5,0.5\n", {2}, {1}),
        (
            "pupil,East,West\n" + "".join(f"p{i},{x},{1 - x}\n" for i, x in enumerate([0.25, 0.75] * 3)),
            {1},
            {3},
        ),
        ("paper,Ash,Fir,Elm\nP1,0.667,0.667,0.667\nP2,0.667,0.667,0.667\n", {2}, {1, 2}),
    ],
    ids=short,
)
def test_every_draw_keeps_the_loads_of_a_matrix_in_any_written_form(tmp_path, text, rows, columns):
    found, size = reading(text, snap=True), text.count("\n") - 1
    for form in ("json", "csv", "xlsx", "graphml", "hif"):
        lottery = decomp.solve(decomp.save(found, tmp_path / f"saved.{form}").paths[0]).distribution
        for lines, loads in ((members(found)[:size], rows), (members(found)[size:], columns)):
            assert {len(drawn.intersection(line)) for drawn in lottery for line in lines} == loads


@pytest.mark.parametrize("seed", range(4))
def test_floats_are_snapped_alike_in_a_file_and_in_memory(seed):
    matrix = np.random.default_rng(seed).random((10, 10))
    for _ in range(200):
        matrix = (matrix / matrix.sum(1, keepdims=True)).T
    frame = pd.DataFrame(matrix).add_prefix("c").add_prefix("r", axis=0)
    cells = {(i, j): matrix[i, j] for i in range(10) for j in range(10)}
    lines = [[cell for cell in cells if cell[side] == k] for side in (0, 1) for k in range(10)]
    in_file = reading(frame.to_csv(float_format="%.15g"), snap=True)
    for instance in (decomp.from_dict(in_file.document), decomp.from_sets(lines, cells, 1, snap=True)):
        assert {p.load(instance.rho) for p in instance.members} == {1}
        assert list(map(float, instance.rho.values())) == pytest.approx(matrix.ravel(), abs=2e-9)


def test_chances_that_miss_the_size_by_a_hair():
    size = np.sqrt([105, 85, 95, 75, 120, 90, 130, 55])
    chances = dict(zip("abcdefgh", 3 * size / size.sum(), strict=True))
    with pytest.raises(InputError, match=r"3 \+ 1.4e-16, which looks like rounding; snapping"):
        decomp.committee(decomp.from_sets(["abcd", "efgh"], chances), 3)
    assert set(
        map(len, decomp.committee(decomp.from_sets(["abcd", "efgh"], chances, snap=True), 3).distribution)
    ) == {3}


def test_sums_are_balanced_exactly_when_they_can_be():
    """Against the rank of the equations."""
    rng, solved = Random(0), 0
    for _ in range(300):
        values = {e: Fraction(rng.randint(1, 9), 10) for e in "abcde"}
        sums = [
            Sum(rng.sample("abcde", rng.randint(1, 4)), Fraction(rng.randint(1, 2)))
            for _ in range(rng.randint(1, 6))
        ]
        rows = np.array([[*(e in line.elements for e in values), line.meant] for line in sums], dtype=float)
        found = balanced(sums, values)
        assert (found is not None) == (np.linalg.matrix_rank(rows) == np.linalg.matrix_rank(rows[:, :-1]))
        if found:
            solved += 1
            assert hold(sums, found) and sum(found[e] != values[e] for e in values) <= len(sums)
    assert 100 < solved < 290


# Objects, and the column of the costs

VOTES = pd.DataFrame({"name": list("abcd"), "party": list("XXYY"), "votes": [3, 1, 2, 2]})


@pytest.mark.parametrize(
    ("frame", "first"),
    [
        (VOTES.drop(columns="name").set_axis([101, 205, 307, 412]), "101"),
        (VOTES.drop(columns="name"), "#1"),
        (VOTES.set_axis([7, 3, 9, 1]), "a"),
        (VOTES.set_axis(list("wxyz")), "a"),
        (VOTES.set_index("name", drop=False), "a"),
        (VOTES.groupby(["name", "party"]).sum(), "a"),
        (VOTES.groupby(["name", "party"]).agg({"votes": ["sum"]}), "a"),
        (VOTES.set_index("name")["votes"], "a"),
        (pd.Series({"a": 3, "b": 1, "c": 2, "d": 2}), "a"),
    ],
    ids=range(9),
)
def test_the_index_of_a_frame_is_read_as_columns(frame, first):
    assert next(iter(decomp.committee(frame, 2).rho.items())) == (first, Fraction(3, 4))


def test_nan_is_an_empty_cell():
    rows = [["a", "b"], ["c", np.nan, None, pd.NA]]
    found, notes = noted(
        lambda: decomp.from_sets(rows, pd.Series({"a": 0.5, "b": None, "c": 1}), [np.nan, 1])
    )
    assert [(p.elements, p.pi) for p in found.members] == [(("a", "b"), 0.5), (("c",), 1)] and found.rho[
        "b"
    ] == 0
    assert all(words in notes for words in ("no elements, in set 2", 'start at 0: "b"', 'min(1, ρ(P)): "P1"'))


@pytest.mark.parametrize("source", ["graph", "file", "loaded"])
def test_any_attribute_can_be_the_cost_and_is_then_not_called_unused(tmp_path, source):
    roads = nx.DiGraph(
        [("s", "a", {"km": np.float64(4), "lit": "no"}), ("a", "t", {"km": 6}), ("s", "t", {"km": np.nan})]
    )
    nx.write_graphml(roads, file := tmp_path / "roads.graphml")
    given = {
        "graph": decomp.from_networkx(roads, "s", "t", rho=None),
        "file": file,
        "loaded": decomp.load(file),
    }[source]
    found, notes = noted(lambda: decomp.game(given, cost="km"))
    assert found.cost == 5 and 'no cost in the data, so 1 was taken: "st" (' in notes and '"km"' not in notes
    with pytest.raises(InputError, match='lit: "no" is not a number'):
        decomp.game(given, cost="lit")


def test_the_game_still_finds_a_node_by_its_id(tmp_path):
    (file := tmp_path / "roads.dot").write_text("digraph { 0 [name=Ulm]; 1 [name=Bonn]; 0 -> 1 [cost=3] }")
    assert decomp.game(file, source="0", sink="Bonn").cost == 3


# What is shown of it


def test_the_command_line_says_in_a_line_what_it_read(tmp_path, capsys):
    (file := tmp_path / "roads.csv").write_text("source,to,km\ns,t,4\n")
    assert main(["game", str(file), "--cost", "km", "--json"]) == 0
    assert (
        capsys.readouterr().err
        == 'Read as edge list: 2 nodes, 1 arc. Taken: "source" as from; "km" as cost.\n'
    )


def test_a_role_is_given_to_another_column():
    def after(read, *changes):
        options = Options()
        for heading, role in (*changes, (None, None)):
            context = ReadContext(options)
            found = read(context)
            options = with_role(options, context.account, heading, role) if heading else options
        return found

    def roads(context):
        return read_together([("", b"from,to,rho,p\ns,t,0.5,0.25\n")], context)

    def people(context):
        table = read_candidates("", b'name,"Last, if any",town\nAsh,Moss,X\nFir,Moss,X\n', context)
        return table.pool(None, table.likely_votes, [])

    assert arcs(after(roads, ("to", "from"))) == [("t", "s", 0.5)]
    assert arcs(after(roads, ("p", "rho"))) == [("s", "t", 0.25)]
    assert arcs(after(roads, ("rho", ""))) == [("s", "t", 0)]
    found = after(people, ("Last, if any", "id"))
    assert found.criteria == {"town": {"X": ["Ash Moss", "Fir Moss"]}}
