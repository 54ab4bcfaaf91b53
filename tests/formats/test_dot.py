"""DOT means to us what it means to Graphviz."""

import shutil
import subprocess
from random import Random

import pytest

from decomp import InputError
from decomp.formats.graphs.dot_language import Graph
from tests.formats.test_formats import reading

NAMES = [
    "a",
    "b",
    "c",
    '"a"',
    "<b>",
    '"d e"',
    '"d" + " e"',
    "7",
    "-.5",
    "ö",
    r'"q\"r"',
    r'"s\\"',
    "<<i>x</i>>",
]
NAMES += ['"f\\\ng"', "fg", '"a&amp;b"', '"node"', '"//"', "A"]
VALUES = ["0.25", ".5", '"1/3"', "<0.75>", '""', '"0." + "1"', '"1e-05"', "1"]
GAPS = [" ", " ", "\n", ";", ";\n", " /* } */ ", " // x -> y\n", '\n# 3 "file"\n']
#: Prints each graph as its nodes and edges, with the attributes that the generated files use.
GVPR = r"""BEG_G { printf("graph\n") }
N { printf("node\t%s\t%s\n", $.name, aget($, "label")) }
E { printf("edge\t%s\t%s\t%s\t%s\n", $.tail.name, $.head.name, aget($, "rho"), aget($, "mu")) }"""


def generated(rng):
    strict, directed = rng.random() < 0.35, rng.random() < 0.6
    names = rng.sample(NAMES, 5)

    def attributes(*keys):
        pairs = [f"{key}={rng.choice(VALUES)}" for key in keys if rng.random() < 0.5]
        return "[" + rng.choice([", ", "; ", " ", "]["]).join(pairs) + "]"

    def nodes():
        ports = ["", "", "", ":p", ":p:ne"]
        return ", ".join(rng.choice(names) + rng.choice(ports) for _ in range(rng.choice([1, 1, 1, 2])))

    def subgraph(depth):
        return rng.choice(["", "subgraph ", "subgraph x ", 'subgraph "x" ', "SubGraph y "]) + block(depth + 1)

    def statement(depth):
        kind = rng.randrange(8 if depth < 3 else 6)
        if kind == 0:
            return rng.choice(["edge", "EDGE"]) + attributes("rho", "mu", "key")
        if kind == 1:
            return rng.choice(["node", nodes()]) + attributes("label")
        if kind == 2:
            return "rho=0.9"
        if kind > 5:
            return subgraph(depth) + rng.choice(["", attributes("label")])
        ends = [
            subgraph(depth) if depth < 2 and rng.random() < 0.2 else nodes() for _ in range(rng.randint(2, 3))
        ]
        # Against its own rule, Graphviz lets a key make parallel edges in these strict graphs.
        keys = ["rho", "mu"] if strict and (depth or not directed) else ["rho", "mu", "key"]
        return (" -> " if directed else " -- ").join(ends) + attributes(*keys)

    def block(depth):
        return (
            "{"
            + "".join(statement(depth) + rng.choice(GAPS) for _ in range(rng.randint(0, 7 - 2 * depth)))
            + "}"
        )

    return ("strict " if strict else "") + ("digraph " if directed else "graph g ") + block(0)


def as_we_read(text):
    graph = Graph(text)
    lines = [f"node\t{node.name}\t{node.attributes.get('label', '')}" for node in graph.nodes.values()]
    for edge in graph.edges:
        values = (edge.attributes.get(key, "") for key in ("rho", "mu"))
        lines.append("\t".join(["edge", edge.tail, edge.head, *values]))
    return comparable(lines, graph.directed)


def comparable(lines, directed):
    rows = [line.split("\t") for line in lines]
    return sorted(
        row if directed or row[0] == "node" else ["edge", *sorted(row[1:3]), *row[3:]] for row in rows
    )


@pytest.mark.skipif(not shutil.which("gvpr"), reason="Graphviz is not installed")
def test_generated_files_against_graphviz():
    texts = [generated(Random(seed)) for seed in range(400)]
    printed = subprocess.run(
        ["gvpr", "-q", GVPR], input="\n".join(texts), capture_output=True, encoding="utf-8"
    )
    theirs = [graph.splitlines() for graph in printed.stdout.split("graph\n")[1:]]
    assert sum(map(len, theirs)) > 4000, printed.stderr
    for text, expected in zip(texts, theirs, strict=True):
        assert as_we_read(text) == comparable(expected, "digraph" in text), text


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("digraph { s -> t [rho=1e-05] }", "s t 1e-05"),
        (
            "digraph { s -> t [rho=2.5E-1 width=2pt]; t -> s [rho=1/3]; s -> s [rho=5%] }",
            "s t 2.5E-1; t s 1/3; s s 5%",
        ),
        ("digraph { subgraph x { edge [rho=.25] } subgraph x { a -> b } b -> c }", "a b .25; b c"),
        ("digraph { subgraph x { } edge [rho=.5]; subgraph x { a -> b } }", "a b .5"),
        ("digraph { subgraph x { edge [rho=.5] } subgraph y { subgraph x { a -> b } } }", "a b"),
        ("digraph { subgraph x { a } subgraph y { subgraph x { b } -> c } }", "b c"),
        ('digraph { edge [rho=.5]; a -> b [rho=""] }', "a b"),
        ("strict digraph { a -> b [rho=.1]; edge [rho=.9]; a -> b; b -> a }", "a b .1; b a .9"),
        ("strict graph { a -- b [rho=.1]; b -- a [rho=.2] }", "a b .2"),
        (
            "digraph { a -> b [key=k, rho=.1]; a -> b [key=k, rho=.2]; a -> b [key=l]; a -> b }",
            "a b .2; a b; a b",
        ),
        ("graph { a -- b [key=0]; b -- a [key=0, rho=1]; a -- c [key=0] }", "a b 1; a c"),
        ("digraph { edge [key=k]; a -> b; a -> b }", "a b; a b"),
        ('digraph { <a> -> "b" [rho=<0.5>]; a -> <b> }', "a b 0.5; a b"),
        ("digraph { <<b><i>a</i></b>> -> b; b [label=<<table><tr><td>x</td></tr></table>>] }", "a b"),
        ('digraph { a [label="K&ouml;ln"]; a -> "R&amp;D"; a -> b; b [label="<5"] }', "Köln R&D; Köln <5"),
        (r'digraph G { a [label="\G/\N\\n"]; a -> "b\\" }', r"G/a\n b\\"),
        ('digraph { {a} [label="x"]; a -> b }', "a b"),
        ("graph { 1--2; -1.5--.5 }", "1 2; -1.5 .5"),
    ],
)
def test_fixed_cases(text, edges):
    document = reading(text).document
    found = (f"{e['from']} {e['to']} {document.get('rho', {}).get(e['id'], '')}" for e in document["edges"])
    assert "; ".join(map(str.strip, found)) == edges


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("digraph { a -> b [rho=0,5] }", '"5" is the value of nothing'),
        ("digraph {\n a -> 2b }", 'line 2: this is not valid DOT: "2b" begins with a number'),
        ("digraph { a -> 1e-05 }", "needs quotes"),
        ("digraph { a -> b [rho=0.5x] }", '"0.5x" is not a number'),
        ("digraph { a -> <b }", "is not closed"),
    ],
)
def test_what_graphviz_would_cut_in_two_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        reading(text)
