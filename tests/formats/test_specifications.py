"""GraphML, GML, JSON, DIMACS, TNTP, MATPOWER and .hgr files as their owners define and write them."""

import json
from fractions import Fraction

import networkx as nx
import pytest

from decomp import InputError
from decomp.formats.reading import read_together
from tests.formats.test_formats import reading


def ends(found):
    return [f"{edge['from']} {edge['to']}" for edge in found.document["edges"]]


def said(found):
    return " ".join(found.notes)


def graphml(body, default='edgedefault="directed"'):
    return f'<graphml xmlns:y="y"><graph {default}><node id="a"/><node id="b"/>\n{body}</graph></graphml>'


def yed(*arrows):
    drawn = '<edge source="a" target="b"><data key="g"><y:Arrows source="{}" target="{}"/></data></edge>'
    return graphml("".join(drawn.format(*pair.split()) for pair in arrows))


def yed_gml(*graphics):
    edges = "".join(f"edge [ source 0 target 1 graphics [ {text} ] ]" for text in graphics)
    return f'Creator "yFiles"\ngraph [ directed 1 node [ id 0 label "a" ] node [ id 1 label "b" ] {edges} ]'


EDGE = '<edge source="a" target="b"/>'
GML = 'graph [ {} node [ id 1 label "a" ] node [ id 2 label "b" ] edge [ source 1 target 2 {} ] ]'


def nested(default):
    return f'<node id="group"><graph {default}>{EDGE}</graph></node>'


@pytest.mark.parametrize(
    ("text", "directed", "edges", "note"),
    [
        (graphml(EDGE, ""), True, ["a b"], 'no "edgedefault", so the graph was read as directed'),
        (graphml(nested('edgedefault="undirected"')), False, ["a b"], "flattened"),
        (graphml(nested(""), 'edgedefault="undirected"'), False, ["a b"], "flattened"),
        (graphml(EDGE.replace("/", ' directed="0"/'), ""), False, ["a b"], ""),
        (
            graphml(EDGE + '<data key="k"><y:node id="a"/><y:edge/></data>'),
            True,
            ["a b"],
            'not used: "<node>"',
        ),
        (yed("none none", "standard standard"), False, ["a b", "a b"], "no arrow points one way"),
        (yed("none none", "none standard"), True, ["a b", "a b"], "on 1 of the 2 edges"),
        (yed("delta none", "none delta"), True, ["b a", "a b"], "the way that it points"),
        (yed_gml('fill "#000000"'), False, ["a b"], "no arrow points one way"),
        (yed_gml('targetArrow "standard"', 'sourceArrow "delta"'), True, ["a b", "b a"], "that it points"),
        (GML.format("directed false", "key 0"), False, ["a b"], 'not used: "key"'),
        (GML.format("", "directed 1"), True, ["a b"], ""),
        (GML.format('node [ label "alone" ]', "point 1 point 2"), False, ["a b"], 'not used: "point"'),
        (GML.format("", "").replace('"b"', '"&notb; &amp;"'), False, ["a &notb; &"], ""),
        (
            '{"directed": true, "nodes": [{"id": "b"}, {"id": "a"}], "links": [{"source": 1, "target": 0}]}',
            True,
            ["a b"],
            "",
        ),
    ],
    ids=range(15),
)
def test_the_direction_and_the_ends(text, directed, edges, note):
    found = reading(text)
    assert (found.document["directed"], ends(found)) == (directed, edges)
    assert note in said(found) if note else not found.notes


def test_an_option_settles_the_direction():
    for text in (graphml(EDGE, ""), yed("none none")):
        for directed in (True, False):
            found = reading(text, directed=directed)
            assert (found.document["directed"], found.notes) == (directed, ())


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize(
    "write",
    [
        lambda graph: "\n".join(nx.generate_graphml(graph)),
        lambda graph: "\n".join(nx.generate_gml(graph)),
        lambda graph: json.dumps(nx.node_link_data(graph)),
        lambda graph: json.dumps(nx.cytoscape_data(graph)),
    ],
    ids=["graphml", "gml", "node-link", "cytoscape"],
)
def test_what_networkx_writes(kind, write):
    edges = [("s", 'Köln & "Bonn"', {"rho": 1e-05, "cost": 1.234}), (7, "t", {"rho": 0.1, "cost": 2.5})]
    graph = kind([*edges, (7, "t", {"rho": 1, "cost": 3})], name="Roads")
    found = reading(write(graph))
    document, expected = found.document, list(graph.edges(data=True))
    assert (document["title"], document["directed"]) == ("Roads", graph.is_directed())
    assert ends(found) == [f"{u} {v}" for u, v, _ in expected]
    assert set(found.account.unused("attributes of the edges")) <= {"key"}
    for key in ("rho", "cost"):
        assert list(map(Fraction, document[key].values())) == [Fraction(str(d[key])) for *_, d in expected]


NODES = [
    {"data": {"id": "1", "name": "s"}, "position": {"x": 3, "y": 4}},
    {"data": {"id": "2", "label": "t"}},
]
LINKS = [{"data": {"id": "e", "source": "1", "target": "2", "rho": 0.1, "SUID": 9, "selected": False}}]


@pytest.mark.parametrize(
    "file",
    [
        {"format_version": "1.0", "data": {"name": "n"}, "elements": {"nodes": NODES, "edges": LINKS}},
        {"elements": [*LINKS, *NODES], "style": []},
        {"nodes": NODES, "edges": LINKS},
        [*({"group": "nodes"} | node for node in NODES), *LINKS],
    ],
)
def test_cytoscape(file):
    found = reading(json.dumps(file), "net.cyjs")
    assert (ends(found), found.document["rho"]) == (["s t"], {"e": "0.1"})
    assert found.document["positions"] == {"s": [3, 4]}
    assert found.notes[0] == 'There is no "directed", so the graph was read as directed (--undirected).'
    assert 'not used: "suid", "selected"' in said(found)


def test_cytoscape_from_networkx_with_tuples_for_nodes():
    graph = nx.Graph([(("a", 1), ("b", 2))])
    assert ends(reading(json.dumps(nx.cytoscape_data(graph)))) == ["('a', 1) ('b', 2)"]


SHORTEST = "c roads\np sp 4 3\na 1 2 7\nc between\na 2 3 -4\na 1 2 15\n"


def test_a_shortest_path_file_with_its_coordinates():
    places = b"c places\np aux sp co 2\nv 1 -73 41\nv 2 5 6\n"
    found = read_together([("a.co", places), ("a.gr", SHORTEST.encode())])
    assert ends(found) == ["1 2", "2 3", "1 2"] and found.document["nodes"] == ["1", "2", "3", "4"]
    assert found.document["positions"] == {"1": [-73, -41], "2": [5, -6]}
    assert "cost" not in found.document and list(found.columns["length"].values()) == ["7", "-4", "15"]


def tntp(header, row):
    return f"<NUMBER OF LINKS> 1 ~ one\n<END OF METADATA>\n{header}\n{row}\n"


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("~\tinit_node\tterm_node\tlength\tcapacity\tfree_flow_time\t;", "\t1\t2\t6\t900\t4\t;"),
        ("~ Init node Term node Free Flow Time (min) Length Capacity (veh/h) ;", "1 2 4 6 900;"),
        (
            "~ \tHead\tTail\tfftt(min)\tCapacity\tLength (ft)\n~ the links go from tail to head",
            "2\t1\t4\t900\t6",
        ),
        ("~ link_id init_node term_node length capacity fft", "77\t01\t\t2\t6  900\t4 ; ~ a bridge"),
        ("~\tvon\tnach\tlength\tcapacity\tfftt", "1 2 6 900 4"),
        ("~\tA\tB\tlength\tcapacity\tfftt\tB", "1 2 6 900 4 0.15"),
        ("~ length and capacity are given in km and veh/h", "1 2 900 6 4"),
        ("~ init term", "1 2 900 6 4"),
        ("", "1 2 900 6 4"),
    ],
)
def test_the_columns_of_tntp(header, row):
    found = reading(tntp(header, row))
    assert [found.columns[name] for name in ("capacity", "length", "free_flow_time")] == [
        {"1-2": value} for value in ("900", "6", "4")
    ]


def test_tntp_may_have_columns_of_its_own():
    found = reading(tntp("~ init_node term_node capacity rho ;", "1 2 900 0.25 ;"))
    assert found.document["rho"] == {"1-2": "0.25"}


def case(buses="1 3 0; 2 1 30; 3 1 10", branches="1 2; 2 3", after=""):
    rows = (f"{pair} 0.5 0.1 0 90 0 0 0 0 1;\n" for pair in branches.split(";"))
    return f"function mpc = small\nmpc.bus = [{buses}];\nmpc.branch = [\n{''.join(rows)}];\n{after}"


WHOLE = (["1 2", "2 3"], {"2": 30, "3": 10})


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        (case("1 3 0; 2 1 30; 3 1 10; 4 4 25", "1 2; 2 3; 3 4"), WHOLE, "type 4"),
        (case("1 3 0; 2 1 30; 3 1 10; 4 1 25"), WHOLE, 'loads count as 0: "4"'),
        (
            case("1 3 0; 2 1 30; 3 3 10; 4 1 5", "1 2; 2 3; 3 4"),
            (["1 2", "2 1", "1 4"], {"2": 30, "4": 5}),
            "joined",
        ),
        (case("1.0 3.0 0; 2e0 1 30; 3, 1, ... load\n 10"), WHOLE, ""),
        ("%{\nmpc.bus = [1 3 0];\n %{\n %}\nmpc.bus = [\n%}\n" + case(), WHOLE, ""),
        (case("1 3 0; 2 1 30\n%{\n9 1 99\n%}\n3 1 10 %{ no block\n"), WHOLE, ""),
        ("mpc.bus = [9 3 0];\n" + case().partition("\n")[2], WHOLE, ""),
        (case(after="mpc.bus_name = {'50% ]'; 'it''s'}; mpc.gen(1, 2) = f(3)';"), WHOLE, ""),
        (case(after="mpc.bus(:, VMAX) = 1.1 * x; return\nmpc.bus = [];"), WHOLE, ""),
        (case().replace("mpc", "grid"), WHOLE, ""),
        (case().replace("mpc.", ""), WHOLE, ""),
        (case(after="mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / (V^2 / S);"), WHOLE, "r, x"),
        (
            case(after="mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e1;"),
            (WHOLE[0], {"2": 3, "3": 1}),
            "line 7",
        ),
        (
            case(after="pf = 0.5;\nmpc.bus(2:end, 3) = pf * mpc.bus(2:end, 3);"),
            (WHOLE[0], {"2": 15, "3": 5}),
            "line 8",
        ),
        (case(after="mpc.branch(2, BR_STATUS) = 0;"), (["1 2"], {"2": 30}), "out of service"),
        (case(after="mpc.branch(2, :) = [];"), (["1 2"], {"2": 30}), "line 7"),
        (case(after="mpc.bus(3, BUS_TYPE) = NONE;"), (["1 2"], {"2": 30}), "type 4"),
    ],
    ids=range(17),
)
def test_matpower(text, expected, note):
    found = reading(text)
    alpha = {bus: Fraction(load) for bus, load in found.document["alpha"].items()}
    assert (ends(found), alpha) == expected and found.document["root"] == "1"
    assert note in said(found) if note else all("not used" in note for note in found.notes)


def test_joined_slack_buses_keep_their_branches_names_and_the_total_load():
    document = reading(case("1 3 0; 2 1 30; 3 3 10")).document
    assert ([edge["id"] for edge in document["edges"]], document["beta"]) == (["1-2", "2-3"], "40")


@pytest.mark.parametrize(
    ("text", "names"),
    [("2 3 01 % weights\n9 1 2\n8 3 % last\n", [None, None]), ("p htd 3 2\n1 1 2\nc\n2 3\n", ["1", "2"])],
)
def test_hgr(text, names):
    sets = reading(text, "a.hgr").document["sets"]
    assert [(s.get("name"), s["elements"]) for s in sets] == list(
        zip(names, [["1", "2"], ["3"]], strict=True)
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (graphml(EDGE + nested('edgedefault="undirected"')), "some are directed and some are not"),
        (graphml(EDGE, 'edgedefault="both"'), '"edgedefault" should be'),
        (graphml(EDGE.replace("/", ' directed="yes"/')), 'line 2: "directed" should be'),
        (graphml('<node id="c"><locator/></node>'), "line 2: its content is in another file"),
        (GML.format("", "rho 0.1 rho 0.2"), 'several values for "rho"'),
        (GML.format("directed 2", ""), "should be 0 or 1"),
        ('{"elements": {"edges": [\n{"data": {"source": 1}}]}}', 'line 2, edges, entry 1: its source "1"'),
        (
            '{"elements": {"nodes": [{"data": {"id": 1}},\n7]}}',
            "line 2, nodes, entry 2: it should be an object",
        ),
        (SHORTEST.replace("7", "far"), 'line 3: the length "far"'),
        (SHORTEST.replace("2 3", "2 5"), "line 5: .* is no line of a shortest-path file"),
        (tntp("~ init_node term_node lane count capacity", "1 2 3 900"), "line 3: it names 5 columns"),
        ("<TOTAL OD FLOW> 6\n" + tntp("", "Origin 1"), "trip table"),
        (case(after="mpc.bus(mpc.bus(:, 3) > 20, PD) = 0;"), "line 7: .* may change the network"),
        (case(after="mpc.bus(:, PD) = mpc.bus(:, PD) * 2 + 1;"), "may change"),
        (case(after="k = 2; k = f(k); mpc.bus(:, PD) = mpc.bus(:, PD) * k;"), "may change"),
        (case(after="if peak\n mpc.bus(2, PD) = 99;\nend"), "line 8: .* may change"),
        (case(after="if peak mpc.bus(2, PD) = 99; end"), "line 7: .* may change"),
        (case(after="mpc.branch = [mpc.branch; 1 3];"), "line 7"),
        (case(after="mpc.branch(end+1, :) = [1 3];"), "may change"),
        (case(after="mpc = scale_load(2, mpc);"), "may change"),
        (case("1 3 0; 2 1 30 + 5; 3 1 10"), "it has 5 cells, and the first row has 3"),
        (case(after="mpc.gen = [1 2"), "line 7: this statement has no closing bracket"),
        ("1 2 10\n1 2\n5 6\n7\n", "line 3: it should hold one number"),
    ],
    ids=lambda value: value[:30] if "\n" not in value else "",
)
def test_what_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        reading(text, "a.hgr" if text[0] == "1" else "")
