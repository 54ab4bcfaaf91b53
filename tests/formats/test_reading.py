import json
from fractions import Fraction

import pytest

from decomp import InputError
from decomp.core.exact import as_fraction, parse_number
from decomp.families import build
from decomp.formats.instance_file import write_document
from decomp.formats.read_context import Options
from decomp.formats.reading import read, read_together
from decomp.formats.samples import sample, sample_titles
from decomp.views.draft import from_draft, to_draft

CSV = "from,to,rho,mu\ns,Köln,0.25,0.5\nKöln,t,1/4,\n"
DIMACS = "c flows\np max 4 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\n"
TNTP = (
    "<NUMBER OF NODES> 3\n<FIRST THRU NODE> 3\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n~ init term\n"
    "\t1\t2\t10.5\t\t7\t;\n\t2\t3\t20\t2\t8;\n\t1\t3\t30\t3\t9\t;\n"
)
MATPOWER = """function mpc = tiny
mpc.bus = [ % number, type, load
  1 3 0;
  2 1 20.5; 3 1 -4;
];
mpc.branch = [
  1 2 0 0 0 9 0 0 0 0 1;
  2 3 0 0 0 8 0 0 0 0 1; % a line
  1 3 0 0 0 7 0 0 0 0 0;
];"""
GRAPHML = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
  <key id="l" for="node" attr.name="label"/><key id="x" for="node" attr.name="Longitude"/>
  <key id="y" for="node" attr.name="Latitude"/><key id="g" for="node" yfiles.type="nodegraphics"/>
  <key id="r" for="edge" attr.name="rho" attr.type="double"><default>0.1</default></key>
  <key id="w" for="edge" attr.name="speed"/>
  <graph edgedefault="undirected">
    <node id="0"><data key="l">NA</data><data key="x">4.5</data><data key="y">52</data></node>
    <node id="1"><data key="l">NA</data></node>
    <node id="2"><data key="g"><y:ShapeNode><y:Geometry x="7" y="8"/><y:NodeLabel>01</y:NodeLabel>
      </y:ShapeNode></data></node>
    <node id="lonely"/>
    <edge id="e" source="0" target="1"><data key="r">0.7</data><data key="w">10</data></edge>
    <edge id="e" source="0" target="1"/><edge source="2" target="2"/>
  </graph>
</graphml>"""


def document(text, **options):
    return read(text if isinstance(text, bytes) else text.encode(), **options).document


def edges(text):
    found = document(text)
    numbers = [build(found).rho, build(found).system.mu]
    return [
        (edge["from"], edge["to"], *(values[edge["id"]] for values in numbers)) for edge in found["edges"]
    ]


def changed(name="bridge", **fields):
    return json.dumps({key: value for key, value in (sample(name) | fields).items() if value is not None})


@pytest.mark.parametrize(
    "variant",
    [
        CSV.encode("utf-8-sig"),
        CSV.encode("utf-16"),
        CSV.encode("utf-16-be"),
        CSV.encode("cp1252"),
        CSV.replace("\n", "\r"),
        CSV.replace("\n", "\r\n\r\n"),
        CSV.replace(",", "\t"),
        CSV.replace(",", ";").replace("0.", "0,"),
        f"```csv\n{CSV}```\n",
        "sep=;\n" + CSV.replace(",", ";"),
        "Roads of 2020\n,,,\n" + CSV,
        'MU,Target,Source,ρ\n"0,5",Köln,s,25%\n0,t,"Köln", 0.25\n',
        CSV.partition("\n")[2],
        "# two roads\ns Köln 0.25 0.5\nKöln t 1/4\n",
        "s -> Köln: 0.25, 0.5\nKöln→t 1/4\n",
    ],
)
def test_an_edge_list_as_people_save_it(variant):
    quarter = Fraction(1, 4)
    assert edges(variant) == edges(CSV) == [("s", "Köln", quarter, 2 * quarter), ("Köln", "t", quarter, 0)]


def test_parallel_edges_loops_and_direction():
    found = document("New York -- Los Angeles\nNew York -- Los Angeles 1\na -- a")
    assert [edge["id"] for edge in found["edges"]] == [
        "New York-Los Angeles",
        "New York-Los Angeles (2)",
        "aa",
    ]
    assert found["directed"] is False
    assert document("Source,Target,Type\na,b,Undirected")["directed"] is False


@pytest.mark.parametrize(
    "text",
    [
        "north: a b >= 3/4\nb c\nrho: a=1/2 b=25%",
        "ρ: a = 0.5, b = 0.25\nnorth: {a, b} ≥ 0.75\n{b, c}",
        'name,elements,pi\nnorth,"a, b",0.75\n,b c,\nrho: a=0.5 b=0.25',
        "Set;Members;Requirement\nnorth;a b;0,75\n;b c\nrho: a=0,5; b=0,25",
    ],
)
def test_a_set_list(text):
    instance = build(document(text))
    assert instance.rho == {"a": Fraction(1, 2), "b": Fraction(1, 4), "c": 0}
    assert [(p.name, p.elements, p.pi * 4) for p in instance.system.sets] == [
        ("north", ("a", "b"), 3),
        ("P2", ("b", "c"), 1),
    ]


def test_a_list_without_a_header_says_how_it_was_read():
    pairs = read(b"a b\nb c\n")
    assert pairs.format == "edges" and "--format sets" in pairs.notes[0]
    assert document("a b\nb c\n", options=Options("sets"))["sets"] == [
        {"elements": ["a", "b"]},
        {"elements": ["b", "c"]},
    ]
    assert read(b"1 2 5\n2 3 4\n1 3\n").format == read(b"tea\tmilk\tbrown sugar\ntea\n").format == "sets"


def test_dimacs():
    found = document(DIMACS)
    assert (found["source"], found["sink"], found["nodes"]) == ("1", "3", ["1", "2", "3", "4"])
    assert found["cost"] == {"1-2": "5", "2-3": "4"}


def test_tntp_with_its_node_file_and_its_zones():
    reading = read_together([("nodes", b"Node X Y ;\n1 5 6 ;"), ("net", TNTP.encode())])
    assert reading.document["positions"] == {"1": [5, -6]}
    assert reading.columns["free_flow_time"] == {"1-2": "7", "2-3": "8", "1-3": "9"} and reading.columns[
        "length"
    ] == {"2-3": "2", "1-3": "3"}
    edited = from_draft(to_draft(reading.document | {"source": "1", "sink": "3"}))
    assert [p.elements for p in build(edited).system.members()] == [("1-3",)]


def test_matpower():
    reading = read(MATPOWER.encode())
    found = reading.document
    assert (found["kind"], found["root"], found["alpha"], found["beta"]) == (
        "cuts",
        "1",
        {"2": "20.5"},
        "41/2",
    )
    assert reading.columns["rateA"] == {"1-2": "9", "2-3": "8"}
    assert '"1-3"' in reading.notes[0] and '"3"' in reading.notes[1]


def test_ids_that_only_count_parallel_edges_give_way_to_the_ends():
    found = read(b"id,from,to\n0,s,a\n0,a,t\n1,a,t\nferry,s,t\n", "roads.csv", validate=False).document
    assert [edge["id"] for edge in found["edges"]] == ["sa", "at", "at (2)", "ferry"]


def test_graphml_drops_and_merges_nothing():
    reading = read(GRAPHML.encode())
    found = reading.document
    assert found["nodes"] == ["NA", "NA (2)", "01", "lonely"]
    assert found["rho"] == {"NA-NA (2)": "0.7", "NA-NA (2) (2)": "0.1", "01-01": "0.1"}
    assert found["positions"] == {"NA": [4.5, -52], "01": [7, 8]}
    assert found["directed"] is False
    assert all(word in " ".join(reading.notes) for word in ('"NA"', '"e"', "Loops", '"speed"'))


@pytest.mark.parametrize(
    ("text", "messages"),
    [
        (b"", ["it is empty"]),
        (b"PK\x03\x04\x00\x01\x02", ["no xlsx workbook"]),
        (b"\x89PNG\x01\x02", ["not text"]),
        ('{"version": 1,\n "kind": }', ["line 2, column 10"]),
        ('{"version": 1, "version": 1}', ['"version": it appears twice']),
        ("[" * 100_000, ["nested too deeply"]),
        (changed(version=2), ['version 1, not "2"']),
        (changed(kind="maze"), ['"maze" is not one of']),
        (
            changed(edges=[{"id": "a", "to": []}]),
            ['entry 1: "from" is missing', "entry 1, to: it should be a name"],
        ),
        (
            changed(rho={"sa": 2, "sb": "x", "zz": 0}),
            ['"sa": 2 is above 1', '"x" is not a number', '"zz" is not'],
        ),
        (changed(mu={"sa": -1, "sb": "1/0", "ab": "1e999"}), ["below 0", "divides by zero", "exponent"]),
        (changed(rho={"sa": float("nan")}), ['"NaN" is not a number']),
        (changed(rho={"sa": True}), ["it should be a number"]),
        (changed(title="\ud800"), ["title: it should be text"]),
        (changed(source="q"), ['source: "q" is not a node']),
        (changed(sink="s"), ["is the source as well"]),
        (changed(positions={"s": ["a", 1]}), ['positions, "s", entry 1: it should be a number']),
        (changed(mu=None, sets=[{"elements": ["sa", "bt"]}]), ["not a simple path", "is not listed"]),
        (changed(sets=[]), ["not from both"]),
        (
            changed("triangle", sets=[{"elements": ["a", "a", "z"], "pi": 3}]),
            ["twice", '"z" is not', "above 1"],
        ),
        (
            "from,to,rho\ns,t,2\nx,,1\ns,t,0,5",
            ["line 2, rho", "line 3: an edge needs two", "line 4: it has 4 cells"],
        ),
        (changed("poset-n", order=[["a", "b"], ["b", "a"], ["a", "z"]]), ["cycle: a < b < a", '"z" is not']),
        (changed("planar-paths", order=[["top", "nowhere"]]), ['"nowhere" is not a set']),
        (changed("power-ring", beta=8), ["the smallest β that would is 9"]),
        (changed("power-ring", beta=0, alpha={"q": 1, "a": -1}), ["above 0", '"q" is not a node', "below 0"]),
        (
            changed("smuggling-star", edges=[{"id": e, "from": "h", "to": "a"} for e in "xy"]),
            ["closes a cycle"],
        ),
        (changed("convex-by-size", by_size=[0, 1]), ["it needs 5 values"]),
        (changed("convex-by-size", by_size=[0, 0, 0, 0, 2]), ["asks for 2"]),
        ("from,to,rho,rho\ns,t,1,1", ['two columns are called "rho"']),
        ("a -> b\nb -- c", ["some are directed"]),
        ("a b >= much\nrho: a", ["line 1", "line 2"]),
        ("p max 2 2\nn 1 s\na 1 3 5\nx", ["line 3", "line 4"]),
        ("p max 2 2\na 1 2 5", ["announces 2 arcs"]),
        ("p max 99999999999 1", ["the limit is 200,000"]),
        (TNTP.replace("LINKS> 3", "LINKS> 4"), ["announces 4 links"]),
        (MATPOWER.replace("20.5", "load"), ["line 4"]),
        ("Node X Y ;\n1 0 0 ;", ["only the coordinates"]),
        ("p min 3 2\na 1 2 0 4 1", ["this format is not read"]),
        (GRAPHML[:-5], ["line 16", "not valid XML"]),
        (GRAPHML.replace('target="2"', 'target="9"'), ['line 14: its target "9"']),
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml>&a;</graphml>', ["entities"]),
    ],
    ids=lambda value: str(value)[:24],
)
def test_bad_input_is_named_with_all_its_problems(text, messages):
    with pytest.raises(InputError) as caught:
        document(text)
    assert [message for message in messages if message not in str(caught.value)] == []


def test_an_unknown_field_is_mentioned():
    assert '"mue"' in read(changed(mue={}).encode()).notes[0]


@pytest.mark.parametrize("name", sample_titles())
def test_a_sample_survives_the_editor_and_a_download(name):
    before = build(sample(name))
    after = build(document(write_document(from_draft(json.loads(json.dumps(to_draft(sample(name))))))))
    assert (after.title, after.rho) == (before.title, before.rho)
    assert set(after.system.members()) == set(before.system.members())


def test_huge_fractions_survive_as_text():
    value = Fraction(1, 7**9000)
    assert parse_number(as_fraction(value), 10_000) == value
