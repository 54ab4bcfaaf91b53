"""Too many records are refused before the costly work, and only those. The limit is lowered for speed."""

import json
import sys

import networkx as nx
import pytest

import decomp
from decomp import InputError
from decomp.core import limits
from decomp.formats.candidates import read_candidates
from decomp.formats.long_tables import SLACK
from decomp.formats.read_context import Options, ReadContext
from decomp.formats.reading import read

MOST = 500
MANY = MOST + SLACK + 100


@pytest.fixture(autouse=True)
def low_limit(monkeypatch):
    for name, module in list(sys.modules.items()):
        if name.startswith("decomp.") and "MAX_RECORDS" in vars(module):
            monkeypatch.setattr(module, "MAX_RECORDS", MOST)
    for function in (limits.at_most, limits.at_most_of):
        monkeypatch.setattr(function, "__defaults__", (MOST, *function.__defaults__[1:]))


def lines(pattern, count=MANY):
    """``i`` counts them, and the edges from ``u`` to ``v`` all differ, on few nodes."""
    return "".join(pattern.format(i=i, u=i % 50 + 1, v=i // 50 + 1) + "\n" for i in range(count))


def objects(pattern, count=MANY):
    return lines("{{" + pattern + "}},", count).rstrip(",\n")


#: A fault at the end, which a reader would report if it went through it all before it counted.
UNCLOSED = '"never\nclosed'
#: The text, a format that is chosen, and what there are too many of.
TOO_MANY = {
    "edge table": ("from,to,rho\n" + lines("n{u},n{v},0.5") + UNCLOSED, None, "edges"),
    "one edge again and again": ("from,to\n" + "a,b\n" * MANY + UNCLOSED, None, "edges"),
    "numbered rows": (",from,to\n" + lines("{i},n{u},n{v}") + UNCLOSED, None, "edges"),
    "chosen edges": (lines("{u} {v}") + UNCLOSED, "edges", "edges"),
    "no header": (lines("{u} {v}") + UNCLOSED, None, "rows"),
    "arrows": (lines("n{u} -> n{v}") + UNCLOSED, None, "rows"),
    "networkx": (lines("{u} {v} {{'rho': 0.5}}", MOST + 1) + "a b c {}\n" * 1000, None, "edges"),
    "set list": (lines("P{i}: a{u} b{v}") + UNCLOSED, None, "rows"),
    "sets in one line": (lines("{{a{u},b{v}}}").replace("\n", " ") + "\n" + lines("x{i}("), "sets", "sets"),
    "sets of pairs": ("element,set\n" + lines("e{u},S{i}") + UNCLOSED, None, "sets"),
    "elements of pairs": (",set,element\n" + lines("{i},S{u},e{i}") + UNCLOSED, None, "elements"),
    "matrix": ("set,a,b\n" + lines("S{i},1,0") + UNCLOSED, "matrix", "sets"),
    "DIMACS": ("p max 50 1\n" + lines("a {u} {v} 1") + "x\n" * 1000, None, "edges"),
    "TNTP": ("<END OF METADATA>\n" + lines("{u} {v} 1 ;") + "x y\n" * 1000, None, "edges"),
    "hMETIS": ("1 50\n" + lines("{u} x"), "hmetis", "sets"),
    "PACE": ("p hs 50 1\n" + lines("{u} x"), None, "sets"),
    "GML": ("graph [\n" + lines("edge # [\n[ source {u} target {v} ]"), None, "edges"),
    "GraphML": ("<graphml><graph>" + lines('<node id="{i}"><data key="a"/></node>'), None, "nodes"),
    "node-link": ('{"nodes": [], "links": [' + objects('"source": {u}, "target": {v}'), None, "edges"),
    "Cytoscape": ('{"elements": {"nodes": [' + objects('"data": {{"id": {i}}}'), "nodelink", "nodes"),
    "instance": ('{"kind": "paths", "edges": [' + objects('"id": "{i}"'), None, "entries"),
    "HIF": ('{"incidences": [' + objects('"node": {u}, "edge": {i}') + ", 7]}", None, "sets"),
}


@pytest.mark.parametrize("name", TOO_MANY)
def test_it_is_refused_before_it_is_read_to_its_end(name):
    text, form, what = TOO_MANY[name]
    with pytest.raises(InputError, match=f"more than {MOST} {what},"):
        read(text.encode(), options=Options(form))


def test_so_is_a_table_of_candidates():
    text = "name,votes\n" + lines("Person {i},{u}") + UNCLOSED
    with pytest.raises(InputError, match=f"more than {MOST} candidates,"):
        read_candidates("", text.encode(), ReadContext())


EDGES, SETS = lines("n{u},n{v},0.5", MOST), lines("P{i}: a{u} b{v}", MOST)
NODES = lines('<node id="{i}"/>', MOST)
#: Each has exactly as many edges, sets or nodes as are allowed, among many lines that are none.
WITHIN = {
    "comments": "from,to,rho\n" + EDGES + lines("# remark {i}\n\n---"),
    "opening comments": lines("% remark {i} of many") + "from,to,rho\n" + EDGES,
    "the header again": "from,to,rho\n" + "FROM,to,rho\n" * MANY + EDGES,
    "an unknown header again": "von,nach,p\n" + EDGES + "von,nach,p\n" * MANY,
    "filler": "from,to,rho\n" + EDGES + lines(",,\nNA,NA,NA\n-,-,"),
    "footnotes": "from,to,rho\n" + EDGES + lines("* see page {i}"),
    "only row numbers": ",from,to,rho\n" + lines("{i},n{u},n{v},0.5", MOST) + lines("9{i}99,,,"),
    "only fields": "from,to,instance_kind\n" + lines("n{u},n{v},", MOST) + ",,paths\n" * MANY,
    "cells of several lines": "from,to,note\n" + lines('n{u},n{v},"a\nb\nc\nd"', MOST),
    "marginals": lines("rho: x{i}=0\nrho: \nrho:", 400) + SETS,
    "empty rows among sets": lines("P{i}: a{u} b{v} >= 1", MOST) + ";;;\n" * MANY,
    "memberships": "element,set\n" + lines("e{u},S{i}\nf{v},S{i}\ng,S{i}\nh,S{i}", MOST),
    "memberships by number": "element,set\n" + "".join(f'"{i}",e{i % 7},S{i % MOST}\n' for i in range(MANY)),
    "hMETIS with weights": f"{MOST} {MOST} 10\n" + lines("{u}", MOST) + lines("3\n% a\n% b", MOST),
    "both directions": "from,to\n" + lines("n{u},m{v}\nm{v},n{u}", MOST // 2) + "\n" * MANY,
    "DIMACS": f"p max 50 {MOST}\n" + lines("c an arc\na {u} {v} 1", MOST),
    "TNTP": "<END OF METADATA>\n" + lines("~ a link\n{u} {v} 1 ;", MOST),
    "GML": "graph [" + lines('node [ id {i} label "node [" node [ ] ] # node [ ]', MOST) + "]",
    "GraphML": f"<graphml><graph>{NODES}<!-- {NODES} --><data key='a'>{NODES}</data></graph></graphml>",
    "node-link": '{"links": [], "nodes": ['
    + objects('"id": {i}, "a": [{{"b": {{}}}}, "}},{{"]', MOST)
    + "]}",
    "HIF": '{"incidences": [], "edges": ['
    + objects('"edge": {i}', MOST)
    + '], "nodes": ['
    + objects('"node": {u}')
    + "]}",
}


@pytest.mark.parametrize("name", WITHIN)
def test_what_is_no_record_is_not_counted(name):
    document = read(WITHIN[name].encode()).document
    assert max(len(document.get(key, ())) for key in ("edges", "sets", "nodes")) == MOST


def test_spellings_that_are_merged_count_once():
    text = "element,set\n" + lines("ab{i},S\nAb{i},S\naB{i},S\nAB{i},S", MOST)
    assert len(read(text.encode(), options=Options(merge_names=True)).document["rho"]) == MOST


def test_rows_that_count_ballots_are_no_candidates():
    text = "name,votes\n" + lines("Person {i},{u}\n" + "Registered voters,9\n" * 3, MOST)
    assert len(read_candidates("", text.encode(), ReadContext()).rows) == MOST


def apart(count):
    """An instance with so many edges, and twice as many nodes."""
    edges = [{"id": f"e{i}", "from": f"u{i}", "to": f"v{i}"} for i in range(count)]
    return {"version": 1, "kind": "paths", "edges": edges, "source": "u0", "sink": "v0"}


OVER = MOST // 2 + 1
WAYS_IN = {
    "instance file": lambda: read(json.dumps(apart(OVER)).encode()),
    "dict": lambda: decomp.from_dict(apart(OVER)),
    "listed and named": lambda: decomp.from_dict(apart(OVER - 1) | {"nodes": ["one more"]}),
    "table": lambda: read(("from,to\n" + lines("u{i},v{i}", OVER)).encode(), validate=False),
    "merged": lambda: read(
        ("from,to\n" + lines("u{i},v{i}", OVER)).encode(), options=Options(merge_names=True), validate=False
    ),
    "TNTP": lambda: read(("<END OF METADATA>\n" + lines("1{i} 2{i} 1", OVER)).encode()),
    "networkx": lambda: decomp.from_networkx(nx.empty_graph(MOST + 1), 0, 1),
}


@pytest.mark.parametrize("name", WAYS_IN)
def test_nodes_count_though_only_edges_name_them(name):
    with pytest.raises(InputError, match=f"more than {MOST} nodes,"):
        WAYS_IN[name]()


def test_as_many_nodes_as_are_allowed_are_read():
    assert len(read(json.dumps(apart(MOST // 2)).encode()).document["edges"]) == MOST // 2
