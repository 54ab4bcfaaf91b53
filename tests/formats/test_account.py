"""Change any one cell of a file: either the instance changes, or a note names the cell's place."""

import csv
import io
import json
import re
from random import Random

import pytest

from decomp import InputError
from decomp.formats.candidates import read_candidates
from decomp.formats.read_context import Options, ReadContext
from decomp.formats.reading import FORMATS, read
from tests.formats.test_formats import workbook

EDGES = [("s", "a"), ("a", "t"), ("s", "b"), ("b", "t"), ("a", "b")]
NUMBERED = [("1", "2"), ("2", "4"), ("1", "3"), ("3", "4"), ("2", "3")]
SETS = {"north": "abc", "south": "bd", "east": "acd"}


class Cells:
    """A writer puts a mark wherever a cell stands, so that its file can be written with any one changed."""

    def __init__(self, rng):
        self.rng, self.values, self.others, self.names = rng, [], [], []

    def __call__(self, name, value, other=None):
        """``name`` is that of its column or attribute."""
        self.values.append(str(value))
        self.others.append(f"{value}z" if other is None else str(other))
        self.names.append(name)
        return f"‹{len(self.values) - 1}›"

    def share(self, name):
        return self(name, *(f"0.{k}" for k in self.rng.sample(range(11, 99, 2), 2)))

    def whole(self, name):
        return self(name, *self.rng.sample(range(20, 99), 2))

    def word(self, name):
        return self(name, "".join(self.rng.choices("klmnop", k=5)))

    def values_of(self, *roles):
        """Some of these, and of others that no reader knows, in any order."""
        makers = {"rho": self.share, "mu": self.share, "pi": self.share, "cost": self.whole}
        makers |= {"km": self.whole, "remark": self.word}
        names = [name for name in (*roles, "km", "remark") if self.rng.random() < 0.7]
        self.rng.shuffle(names)
        return lambda: {name: makers[name](name) for name in names}

    def text(self, template, changed=None):
        return re.sub(
            r"‹(\d+)›", lambda k: (self.others if int(k[1]) == changed else self.values)[int(k[1])], template
        )


def table(c, records):
    """With things round it that are no data."""
    mark = c.rng.choice(",;\t")
    lines = [mark.join(records[0]), *(mark.join(record.values()) for record in records)]
    above = [f"Survey of {c.word('')}", f"# saved by {c.word('')}"]
    below = [f"# checked by {c.word('')}", f"Source: {c.word('')}"]
    return "\n".join([*above[: c.rng.randrange(3)], *lines, *below[: c.rng.randrange(3)]])


def edges(c):
    more = c.values_of("rho", "mu", "cost")
    return table(
        c,
        [{"from": c("from", u), "to": c("to", v), "type": c("type", "Directed"), **more()} for u, v in EDGES],
    )


def arrows(c):
    return "\n".join(f"{c('', u)} -> {c('', v)} {c.share('')} # {c.word('')}" for u, v in EDGES)


def dictionaries(c):
    more = c.values_of("rho", "cost")
    return "\n".join(f"{c('', u)} {c('', v)} {more()}" for u, v in EDGES)


def adjacency(c):
    rows = (
        [
            u,
            *(
                c("weight", c.rng.randint(2, 99), c.rng.choice([0, 100])) if (u, v) in EDGES else "0"
                for v in "sabt"
            ),
            c.word("remark"),
        ]
        for u in "sabt"
    )
    return "\n".join([",s,a,b,t,remark", *map(",".join, rows)])


def of_node(c, v):
    place = {"x": c.whole("x"), "y": c.whole("y")} if c.rng.random() < 0.7 else {"x": c.whole("x")}
    return {"label": c("label", v.upper()), "name": c.word("name"), "colour": c.word("colour"), **place}


def graphml(c):
    def data(values):
        return "".join(f'<data key="{key}">{text}</data>' for key, text in values.items())

    more = c.values_of("rho", "mu", "cost")
    nodes = (f'<node id="{v}" size="{c.whole("size")}">{data(of_node(c, v))}</node>' for v in "sabt")
    links = (
        f'<edge source="{u}" target="{v}">{data(more())}<desc>{c.word("<desc>")}</desc></edge>'
        for u, v in EDGES
    )
    about = data({"name": c.word("name"), "year": c.whole("year")})
    return "\n".join(['<graphml><graph edgedefault="directed">', about, *nodes, *links, "</graph></graphml>"])


def gml(c):
    def pairs(values):
        return " ".join(f'{key} "{text}"' for key, text in values.items())

    more = c.values_of("rho", "cost")
    nodes = (f"node [ id {v} {pairs(of_node(c, v))} graphics [ w {c.whole('graphics w')} ] ]" for v in "sabt")
    links = (
        f"edge [ source {u} target {v} {pairs(more())} style [ w {c.whole('style')} ] ]" for u, v in EDGES
    )
    return "\n".join(
        ["graph [", f"year {c.whole('year')} legend [ w {c.whole('legend')} ]", *nodes, *links, "]"]
    )


def dot(c):
    def pairs(values):
        return ", ".join(f'{key}="{text}"' for key, text in values.items())

    more = c.values_of("rho", "mu")
    nodes = (f"{v} [{pairs(of_node(c, v))}]" for v in "sabt")
    links = (f"{u} -> {v} [{pairs(more())}]" for u, v in EDGES)
    about = f"year={c.whole('year')} subgraph inner {{ tint={c.word('tint')} }}"
    return "\n".join(["digraph {", about, *nodes, *links, "}"])


def as_json(value):
    return json.dumps(value, ensure_ascii=False, indent=1)


def nodelink(c):
    more = c.values_of("rho", "cost")
    nodes = [{"id": v, **of_node(c, v)} for v in "sabt"]
    links = [{"source": u, "target": v, "stops": [c.word("stops")], **more()} for u, v in EDGES]
    about = {"graph": {"year": c.whole("year")}, "author": c.word("author")}
    return as_json({"directed": True, "nodes": nodes, "edges": links, **about})


def cytoscape(c):
    more = c.values_of("rho", "cost")
    nodes = [{"data": {"id": v, **of_node(c, v)}, "classes": c.word("classes")} for v in "sabt"]
    links = [{"data": {"source": u, "target": v, **more()}} for u, v in EDGES]
    return as_json({"elements": {"nodes": nodes, "edges": links}, "style": [c.word("style")]})


def dimacs(c):
    arcs = (f"a {c('', u, 5)} {v} {c.whole('length')}" for u, v in NUMBERED)
    return "\n".join([f"c {c.word('')}", f"p {c.rng.choice(['max', 'sp'])} 5 5", *arcs])


def tntp(c):
    links = (f"{c('', u, 5)}\t{v}\t{c.whole('capacity')}\t{c.whole('length')}\t;" for u, v in NUMBERED)
    top = [f"<NUMBER OF ZONES> {c.whole('NUMBER OF ZONES')}", "<END OF METADATA>", f"~ {c.word('')}"]
    return "\n".join([*top, "~\tinit_node\tterm_node\tcapacity\tlength\t;", *links])


def matpower(c):
    buses = "\n".join(f"{v} 1 {c.whole('PD')} {c.whole('QD')};" for v in "234")
    branches = "\n".join(f"{u} {v} {c.share('r')} {c.share('x')};" for u, v in NUMBERED)
    others = f"mpc.baseMVA = {c.whole('baseMVA')};\nmpc.gen = [1 {c.whole('gen')}];"
    return f"mpc.bus = [\n1 3 0 0;\n{buses}\n];\nmpc.branch = [\n{branches}\n];\n{others}"


def sets(c):
    lines = (
        f"{c('', name)}: {' '.join(c('', e) for e in inside)} >= {c.share('')} # {c.word('')}"
        for name, inside in SETS.items()
    )
    return "\n".join(
        [f"Shifts of {c.word('')}", *lines, "rho: " + " ".join(f"{e}={c.share('')}" for e in "abcd")]
    )


def wide_sets(c):
    more = c.values_of("pi")
    members = (
        {f"member {i}": c("", inside[i - 1]) if inside[i - 1 :] else "" for i in (1, 2, 3)}
        for inside in SETS.values()
    )
    return table(
        c, [{"set": c("set", name), **cells, **more()} for name, cells in zip(SETS, members, strict=True)]
    )


def pairs(c):
    more = c.values_of()
    return table(
        c, [{"element": c("", e), "set": c("", name), **more()} for name in SETS for e in SETS[name]]
    )


def matrix(c, transposed=False):
    rows = [
        [name, *(c("", int(e in SETS[name]), int(e not in SETS[name])) for e in "abcd"), c.share("")]
        for name in SETS
    ]
    rows = [["", *"abcd", "pi"], *rows, ["rho", *(c.share("") for _ in "abcd"), ""]]
    return "\n".join(map("\t".join, zip(*rows, strict=True) if transposed else rows))


def assignment(c):
    shares = [["0.5", "0.5", "0"], ["0.25", "0.25", "0.5"], ["0.25", "0.25", "0.5"]]
    rows = ([c("", name), *(c("", x, "0.7") for x in row)] for name, row in zip(SETS, shares, strict=True))
    return "\n".join([f"Week of {c.word('')}", ",Mon,Tue,Wed", *map(",".join, rows)])


def hif(c):
    of_element, of_set = c.values_of("rho", "cost"), c.values_of("pi")
    incidences = [
        {"edge": name, "node": e, "attrs": {"since": c.whole("since")}} for name in SETS for e in SETS[name]
    ]
    nodes = [{"node": e, "attrs": of_element()} for e in "abcd"]
    about = {"metadata": {"name": c.word("name"), "year": c.whole("year")}}
    return as_json(
        {
            "incidences": incidences,
            "nodes": nodes,
            "edges": [{"edge": s, "attrs": of_set()} for s in SETS],
            **about,
        }
    )


def hmetis(c):
    lines = (f"{c.whole('weight')} {c('', u, 5)} {v} % {c.word('')}" for u, v in NUMBERED)
    return "\n".join([f"% {c.word('')}", "5 5 11", *lines, *(c.whole("weight") for _ in range(5))])


def pace(c):
    return "\n".join([f"c {c.word('')}", "p hs 5 5", *(f"{c('', u, 5)} {v}" for u, v in NUMBERED)])


def instance(c):
    entries = [
        {"elements": list(inside), "pi": c.share("pi"), "tint": c.word("tint")} for inside in SETS.values()
    ]
    rho = {e: c.share("") for e in "abcd"}
    return as_json(
        {"version": 1, "kind": "explicit", "rho": rho, "sets": entries, "author": c.word("author")}
    )


def candidates(c):
    more, towns = c.values_of(), ["Ulm", "Ulm", "Bonn", "Bonn", "Ulm", "Bonn"]
    people = ({"first name": c.word(""), "last name": c.word(""), "town": c("town", town)} for town in towns)
    return table(c, [person | {"votes": c.whole("votes"), **more()} for person in people])


WRITERS = {
    **{
        form.__name__: (form, form.__name__)
        for form in (edges, adjacency, graphml, gml, dot, nodelink, dimacs, tntp)
    },
    **{
        form.__name__: (form, form.__name__)
        for form in (matpower, sets, pairs, matrix, assignment, hif, hmetis, pace)
    },
    "arrows": (arrows, "edges"),
    "dictionaries": (dictionaries, "edges"),
    "cytoscape": (cytoscape, "nodelink"),
    "wide sets": (wide_sets, "sets"),
    "transposed": (lambda c: matrix(c, transposed=True), "transposed"),
    "instance": (instance, "json"),
    "workbook": (edges, "edges"),
    "candidates": (candidates, None),
}


def outcome(text, name):
    """What was read, and the notes."""
    form = WRITERS[name][1]
    if form is None:
        context = ReadContext()
        people = read_candidates("", text.encode(), context)
        return people.pool(None, people.likely_votes, context.notes), context.notes
    content = text.encode()
    if name == "workbook":
        content = workbook(*csv.reader(io.StringIO(re.sub("[;\t]", ",", text))))
    found = read(content, "", Options(form), validate=False)
    return found.document, found.notes


def lines_named(notes):
    runs = (
        run
        for note in notes
        for ranges in re.findall(r"lines? ([\d, to]+)", note)
        for run in ranges.split(",")
    )
    ends = ([int(end) for end in re.findall(r"\d+", run)] for run in runs)
    return {line for run in ends if run for line in range(run[0], run[-1] + 1)}


def called_unused(notes):
    return {name for note in notes if "were not used" in note for name in re.findall(r'"([^"]+)"', note)}


def test_every_format_is_tried():
    assert {form for _, form in WRITERS.values()} == {*FORMATS, None}


@pytest.mark.parametrize("name", WRITERS)
def test_a_changed_cell_changes_the_instance_or_is_named(name):
    tried = changed = 0
    for seed in range(1 if name == "workbook" else 3):
        cells = Cells(Random(f"{name} {seed}"))
        template = WRITERS[name][0](cells)
        before, first_notes = outcome(cells.text(template), name)
        for k in map(int, re.findall(r"‹(\d+)›", template)):
            after, notes = outcome(cells.text(template, k), name)
            line, column = template[: template.index(f"‹{k}›")].count("\n") + 1, cells.names[k]
            tried, changed = tried + 1, changed + (after != before)
            if after == before:
                assert line in lines_named(notes) or column in called_unused(notes), (
                    cells.text(template, k),
                    k,
                )
            elif column in ("rho", "mu", "pi", "cost", "votes"):
                assert column not in called_unused(first_notes)
    assert 0 < changed <= tried


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("from,to,rho\ns,a,\na,t,1\n", 'no marginal and start at 0: "sa" (line 2)'),
        ("id,from,to,cost\nby,s,a,\nin,a,t,5\n", 'no cost in the data, so 1 was taken: "by" (line 2)'),
        ("from,to,cost\ns,a\na,t\n", 'no cost in the data, so 1 was taken: "sa" (line 2), "at" (line 3)'),
        ("from,to,mu\ns,a,0.1\na,t,NA\n", 'no μ, which counts as 0: "at" (line 3)'),
        ("id,from,to\nby,s,a\n,a,t\n", 'no name of their own, and were given one: "at" (line 3)'),
        (
            "from,to,directed\ns,a,yes\na,t,\n",
            'whether they are directed, and were taken to be: "a-t" (line 3)',
        ),
        ("digraph {\ns -> a [cost=4]\na -> t }", 'no cost in the data, so 1 was taken: "at" (line 3)'),
        ("P: a b >= 1\nQ: b c\n", 'no π, and ask for min(1, ρ(P)): "Q" (line 2)'),
        ("name,elements,pi\nP,a b\n", 'no π, and ask for min(1, ρ(P)): "P" (line 2)'),
        ("P: a b >= 1\nrho: a=1\n", 'no marginal and start at 0: "b" (line 1)'),
        ("element,set,cost\na,P,3\nb,P,\n", 'no cost in the data, so 1 was taken: "b" (line 3)'),
    ],
)
def test_a_default_is_named_with_its_place(text, note):
    assert note in " ".join(read(text.encode()).notes)


@pytest.mark.parametrize(
    "text",
    [
        '<graphml><graph><vertices><node id="a"/></vertices></graph></graphml>',
        '<graphml><graph><node id="a"/><node id="b"/><link source="a" target="b"/></graph></graphml>',
        '<graphml><graph/><node id="a"/></graphml>',
        '{"elements": {"nodes": [{"data": {"id": "a"}}], "links": [{"data": {"source": "a"}}]}}',
        "graph [ vertex [ id 1 ] arc [ source 1 target 1 ] ]",
    ],
)
def test_a_file_with_content_never_opens_as_empty(text):
    with pytest.raises(InputError, match="no edge or element was found"):
        read(text.encode())
