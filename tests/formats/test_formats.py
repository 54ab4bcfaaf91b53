"""One small network and one small set system in every form, and what goes wrong in each."""

import io
import json
from datetime import date
from fractions import Fraction

import networkx as nx
import pytest
from openpyxl import Workbook

import decomp
from decomp import InputError
from decomp.cli import main
from decomp.families import build
from decomp.formats.read_context import Options
from decomp.formats.reading import read


def workbook(*rows, other=None):
    book, content = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    if other:
        book.create_sheet("Other").append(other)
    book.save(content)
    return content.getvalue()


def node_link(key):
    nodes = [{"id": 0, "name": "s"}, {"id": 1, "name": "NA"}, {"id": 2, "name": "t"}]
    edges = [{"source": 0, "target": 1, "rho": 0.1}, {"source": 1, "target": 2, "Rho": "1/3", "more": {}}]
    return json.dumps({"directed": True, "graph": {"links": 7}, "nodes": nodes, key: edges})


def reading(content, name="", **options):
    return read(content if isinstance(content, bytes) else content.encode(), name, Options(**options))


GML = """Creator "us"
graph [ directed 1
  node [ id 1 label "s" graphics [ x 1 y 2 ] ] node [ id 2 label "&#78;A" ] node [ id 3 label "t" ]
  edge [ source 1 target 2 rho 0.1 ]
  edge [ source 2 target 3 rho "1/3" ]
]"""
DOT = """/* roads */ digraph "g" {
  edge [rho=0.1]; n [label="N" + "A", pos="3,4!"]
  subgraph inner { s:east -> {n} }
  n -> t [rho="1/3"] // the last
}"""
NETWORKS = {
    "gml": GML,
    "dot": DOT,
    "edges": node_link("edges"),
    "links": node_link("links"),
    "D3": '{"directed": true, "nodes": [{"name": "s"}, {"name": "NA"}, {"name": "t"}],'
    '"links": [{"source": 0, "target": 1, "rho": 0.1}, {"source": 1, "target": 2, "rho": "1/3"}]}',
    "xlsx": workbook(["Roads"], [], ["FROM", "To", "ρ"], ["s", "NA", 0.1], [], ["NA", "t", "1/3"]),
    "tsv": "From\tTo\tRho\r\ns\tNA\t10%\r\nNA\tt\t1/3\r\n".encode("utf-16"),
    "semicolons": "Roads;;\r;;\rfrom;to;rho\rs;NA;0,1\r;;\rNA;t;1/3",
}
HIF = {
    "nodes": [{"node": e, "attrs": {"rho": rho}} for e, rho in (("01", 0.5), ("NA", "1/4"), ("c", "0"))],
    "edges": [{"edge": "P", "attrs": {"pi": "3/4"}}],
    "incidences": [{"edge": s, "node": e} for s, e in (("P", "01"), ("P", "NA"), ("Q", "NA"), ("Q", "c"))],
}
SYSTEMS = {
    "hif": json.dumps(HIF),
    "sets": "P: 01 NA >= 75%\nQ: NA c\nrho: 01=0.5 NA=1/4",
    "pairs": "Set;Element;Rho;Pi\nP;01;0,5;3/4\nP;NA;1/4\nQ;NA\nQ;c",
    "matrix": "Shifts\n,01,NA,c,pi\nP,1,1,0,0.75\nQ,,x,X,\nrho,1/2,25%",
    "transposed": workbook(
        ["element", "P", "Q", "rho"], ["01", 1, 0, 0.5], ["NA", 1, 1, 0.25], ["c", 0, 1], ["π", 0.75]
    ),
}


@pytest.mark.parametrize("name", NETWORKS)
def test_a_network(name):
    document = reading(NETWORKS[name]).document
    assert [(edge["from"], edge["to"]) for edge in document["edges"]] == [("s", "NA"), ("NA", "t")]
    assert document["directed"] and list(build(document).rho.values()) == [Fraction(1, 10), Fraction(1, 3)]


@pytest.mark.parametrize("name", SYSTEMS)
def test_a_set_system(name):
    found = reading(SYSTEMS[name])
    instance = build(found.document)
    assert found.format == name and instance.rho == {"01": Fraction(1, 2), "NA": Fraction(1, 4), "c": 0}
    assert [(p.name, p.elements, p.pi * 4) for p in instance.system.sets] == [
        ("P", ("01", "NA"), 3),
        ("Q", ("NA", "c"), 1),
    ]


@pytest.mark.parametrize(
    ("text", "name", "form"),
    [
        ("% two sets\n2 4\n1 2\n2 3\n", "", "hmetis"),
        ("2 4 11\n9 1 2\n8 2 3\n5\n6\n7\n8\n", "a.hgr", "hmetis"),
        ("c two sets\np hs 4 2\n1 2\n2 3\n", "a.hgr", "pace"),
    ],
)
def test_hgr(text, name, form):
    found = reading(text, name)
    assert found.format == form and [s["elements"] for s in found.document["sets"]] == [
        ["1", "2"],
        ["2", "3"],
    ]
    assert 'in no set, and are kept: "4"' in " ".join(found.notes)


def test_coordinates_are_kept():
    assert reading(GML).document["positions"] == {"s": [1, 2]}
    assert reading(DOT).document["positions"] == {"NA": [3, -4]}


@pytest.mark.parametrize(
    ("content", "notes"),
    [
        (
            GML.replace('"t"', '"s"')[:-1] + "edge [ source 1 target 2 ] ]",
            ["Repeated node labels", "Parallel"],
        ),
        ("strict graph { a -- b; b -- a; a -- a }", ['count once: "b-a"', "Loops"]),
        ("a b c\nc b a\nd d", ['repeat earlier ones, and are kept: "P2"', 'twice, which counts once: "P3"']),
        (
            '{"incidences": [{"edge": 1, "node": 1}, {"edge": 1, "node": "1", "direction": "head"}]}',
            ["ids", "head"],
        ),
        ("1 1 0\n0 1 1", ["--format transposed"]),
        ("Von;Nach;Anteil\na;b;0,5", ["--no-header", '"Anteil"', "--column rho=NAME"]),
        ("from,to\nŁódź,b".encode("cp1250"), ["--encoding"]),
        (workbook(["from", "to"], ["a", "b"], other=["c", "d"]), ['not "Other" (--sheet)']),
        (
            "s -> a 0.3333333333333333\na -> t 0.6666666666666666",
            ["by only 1.0e-16", "→ 1/3", "makes it hold"],
        ),
    ],
    ids=lambda value: str(value)[:24],
)
def test_nothing_happens_in_silence(content, notes):
    assert [note for note in notes if note not in " ".join(reading(content).notes)] == []


@pytest.mark.parametrize(
    ("content", "options", "key", "value"),
    [
        (
            "X;Von;Nach;Anteil\n1;a;b;0,5",
            {"columns": {"from": "von", "to": "Nach", "rho": "Anteil"}},
            "rho",
            {"ab": "0.5"},
        ),
        ("from,to,rho\na,b,1", {"columns": {"mu": "rho"}}, "mu", {"ab": "1"}),
        ("from,to,rho\nŁ,b,1".encode("cp1250"), {"encoding": "cp1250"}, "rho", {"Łb": "1"}),
        ("from;to;cost\na;b;1,234", {"decimal": "point"}, "cost", {"ab": "1234"}),
        (
            "from;to;cost\na;b;1,234\nb;c;1.000,5",
            {"decimal": "comma"},
            "cost",
            {"ab": "1.234", "bc": "1000.5"},
        ),
        ("a -> b\nb -- c", {"directed": False}, "directed", False),
        ("x y\na b", {"header": True}, "edges", [{"id": "ab", "from": "a", "to": "b"}]),
        (workbook(["a", "b"], other=["c", "d", 1]), {"sheet": "Other"}, "rho", {"cd": "1"}),
        ("a -> b 1.0000000000000002\nb -> c -1e-17", {"snap": True}, "rho", {"ab": "1", "bc": "0"}),
        ("1 2 1\n7 1 2\n", {"format": "hmetis"}, "sets", [{"elements": ["1", "2"]}]),
        (GML, {"source": "2"}, "source", "NA"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_an_option_settles_it(content, options, key, value):
    assert reading(content, **options).document[key] == value


@pytest.mark.parametrize(
    ("content", "messages"),
    [
        (
            GML.replace("target 2", "target 9").replace('"1/3"', "7"),
            ['line 4: its target "9"', "line 5, rho"],
        ),
        (GML[:-1], ["line 6", "the end of the file"]),
        (DOT.replace("n -> t", "n -- t"), ["line 4", "joins no nodes of a digraph"]),
        ('graph { a [label="x] }', ["is not closed"]),
        (node_link("edges").replace('"target": 2', '"target": 5'), ['edges, entry 2: its target "5"']),
        (
            '{"incidences": [{"edge": 1.5, "weight": "1", "x": 1}]}',
            ['"node" is missing', "whole", "quotes", '"x"'],
        ),
        ('{"network-type": "tree", "incidences": []}', ['"undirected" or "directed" or "asc"']),
        ("p hs 3 3\n1 4\n0", ["line 1: it announces 3 sets", 'line 2: "4"', 'line 3: "0"']),
        ("set,element,rho\nP,a,0.5\nQ,a,0.6", ['line 3: rho of "a" is 0.6 here, and 0.5 above']),
        ("set,a,b,c\nP,1,1,1\nQ,1,2,0", ['line 3, column 3: "2" should be']),
        ("from;to;cost\na;b;1,234", ["line 2, cost", "--decimal"]),
        ("from,to,rho\na,b,3-Jan", ["turned a fraction into this date"]),
        ("a -> b 1.0000000000000002", ["--snap) makes it 1"]),
        (
            workbook(["from", "to", "rho"], ["a", "b", date(2026, 1, 3)], ["b", "c", "=1/3"]),
            ["C2: it is a date", "C3: its"],
        ),
        ("from,to\nÄÖÜß,b\nc".encode() + b"\xff,d", ["line 3: the file is UTF-8 but for a byte"]),
        (b"\xd0\xcf\x11\xe0 old", ["save it as xlsx"]),
    ],
    ids=lambda value: str(value)[:24],
)
def test_all_problems_are_named_with_their_places(content, messages):
    with pytest.raises(InputError) as caught:
        reading(content)
    assert [message for message in messages if message not in str(caught.value)] == []


def test_the_commands_take_the_options(tmp_path, capsys):
    file, out = tmp_path / "roads.txt", tmp_path / "roads.graphml"
    file.write_text("A,B,id,share\nx,y,1,0.3333333333333333\ny,z,2,0.6666666666666666\n")
    words = [str(file), "--source=x", "--sink=z", "--column=rho=share"]
    assert main(["solve", *words]) == 1 and "--snap" in capsys.readouterr().err
    assert main(["convert", *words, "--snap", "--undirected", "-o", str(out)]) == 0
    assert decomp.load(out).rho == {"1": Fraction(1, 3), "2": Fraction(2, 3)}
    assert not nx.read_graphml(out).is_directed()
    assert main(["convert", str(out), "-o", str(out)]) == main(["convert", str(out), "-o", "x.doc"]) == 2


def test_python_objects():
    graph = nx.MultiGraph([(1, 2, {"p": 0.1}), (1, 2, {"p": Fraction(1, 3), "id": "long"})])
    with pytest.warns(UserWarning, match="Parallel"):
        assert decomp.from_networkx(graph, 1, 2, rho="p").rho == {
            "1-2": Fraction(1, 10),
            "long": Fraction(1, 3),
        }
    rho = {"b": 0.5, "a": "1/4"}
    for sets, pi in [
        ({"P": {"a", "b"}}, {"P": 0.7}),
        ([["b", "a"]], [0.7]),
        ([{"a", "b"}], {frozenset("ab"): "70%"}),
    ]:
        assert [(p.elements, p.pi * 10) for p in decomp.from_sets(sets, rho, pi).system.sets] == [
            (("b", "a"), 7)
        ]
    for sets, marginals, pi in [([{"z"}], rho, 1), ([], {1: 0, "1": 0}, 1), ([{"a"}], rho, {"Q": 1})]:
        with pytest.raises(InputError):
            decomp.from_sets(sets, marginals, pi)
