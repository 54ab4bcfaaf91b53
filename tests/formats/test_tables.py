"""Tables as Excel, R, pandas, networkx, SNAP and Gephi write them: read rightly, asked about, or refused."""

import io
import json
import re
import unicodedata
from fractions import Fraction
from random import Random

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import decomp
from decomp import InputError
from decomp.cli import main
from decomp.core.locations import HOME
from decomp.families import build
from decomp.formats.candidates import read_candidates
from decomp.formats.offers import offers_in, without_flags
from decomp.formats.read_context import Options, ReadContext
from decomp.formats.reading import read, read_together
from decomp.ui.controls.offers import accepted

HALF, QUARTER = Fraction(1, 2), Fraction(1, 4)


def short(value):
    return str(value)[:30]


def reading(text, name="", **options):
    return read(text if isinstance(text, bytes) else text.encode(), name, Options(**options))


def arcs(found, key="rho"):
    document = found.document
    numbers = found.columns.get("weight", {}) if key == "weight" else document.get(key, {})
    return [(e["from"], e["to"], Fraction(numbers.get(e["id"], 0))) for e in document["edges"]]


def members(found):
    return [entry["elements"] for entry in found.document["sets"]]


def refusal(text, name="", **options):
    with pytest.raises(InputError) as caught:
        reading(text, name, **options)
    return caught.value


def flags(messages):
    causes = (
        [problem.cause for problem in messages.problems] if isinstance(messages, InputError) else messages
    )
    return [offer.flag for offer in offers_in(causes)]


def pool(text, groups=None, name="", **options):
    context = ReadContext(Options(**options))
    table = read_candidates(name, text if isinstance(text, bytes) else text.encode(), context)
    return table.pool(groups, table.likely_votes, context.notes), context.notes


def xlsx(frame, **options):
    content = io.BytesIO()
    frame.to_excel(content, **options)
    return content.getvalue()


def saved(write, *arguments, **options):
    content = io.BytesIO()
    write(*arguments, content, **options)
    return content.getvalue()


def savetxt(matrix, **options):
    content = io.BytesIO()
    np.savetxt(content, matrix, **options)
    return content.getvalue()


# Guessing needs evidence


@pytest.mark.parametrize(
    ("text", "name", "called"),
    [
        ('<mxfile><diagram name="a"/></mxfile>', "", "draw.io"),
        ('<?xml version="1.0"?>\n<!-- x -->\n<mxGraphModel><root/></mxGraphModel>', "a.xml", "draw.io"),
        ('<?xml version="1.0"?><gexf version="1.2"><graph/></gexf>', "", "GEXF"),
        ("<!DOCTYPE html>\n<html><body>a b</body></html>", "", "web page"),
        ("<nodes>\n<node/>\n</nodes>", "", "no GraphML"),
        ("s pp a\na pd t b\nlonely\n", "", "SIF"),
        ("s\tbinds\ta\na\tinhibits\tt\n", "", "SIF"),
        ("s x a\n", "a.sif", "SIF"),
        (saved(nx.write_pajek, nx.path_graph("sat")), "", "Pajek"),
        ("META\nkey;value\nbudget;5\nPROJECTS\nproject_id;cost;votes\n1;5;9\n", "", ".pb"),
        ("# FILE NAME: a.cat\n# DATA TYPE: cat\n3: {1,2},{3}\n2: {2},{1,3}\n", "", ".cat"),
        ("3: {1,2},{3}\n", "a.cat", "PrefLib"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 0.5\n", "", "Matrix Market"),
        ("graph TD\n  s --> a\n  a --> t\n", "", "Mermaid"),
        ("1 s\n2 t\n#\n1 2\n", "", "Trivial Graph"),
        (saved(nx.write_adjlist, nx.complete_graph(4)), "a.adjlist", "adjacency list"),
        ("Dear all,\nhere is the network of the town and the list of roads.\nBest wishes\n", "", "fits no"),
        ("Lorem ipsum dolor sit amet\nconsectetur adipiscing elit\n", "", "fits no"),
        ("import os\nfor name in os.listdir():\n    print(name)\n", "", "fits no"),
        ("title: roads\nauthor: nobody\nyear: 2020\n", "", "fits no"),
        ("name,party,votes\nAsh,Red,60\nBirch,Blue,25\n", "", "candidates"),
        ("city,country,river\nBonn,Germany,Rhine\nKöln,Germany,Rhine\n", "", "fits no"),
        ("x = 1\ny = 2\n", "", "fits no"),
        ("tea milk sugar\nnotes:\nlemon honey ice\n", "", "fits no"),
        ("4 3\n1 2\n2 3\n3 4\n", "", "count the nodes and edges"),
        (",A,B\nx,50,50\ny,50,50\n", "", "a table of numbers"),
        ("Id,Label\n1,Harbour\n2,Station\n", "", "may be no network"),
    ],
    ids=short,
)
def test_what_fits_no_format_is_refused_and_named(text, name, called):
    assert called in str(refusal(text, name))


@pytest.mark.parametrize(
    ("text", "forms"),
    [
        ("1 2 4\n2 3 1\n1 4 3\n3 5 2\n", ["edges", "sets"]),
        ("0 1 1\n1 0 1\n1 1 0\n", ["adjacency", "matrix", "transposed"]),
        ("Ash,north\nBirch,north\nBirch,south\n", ["edges", "pairs", "sets"]),
        (",a,b\na,0.25,0.75\nb,0.75,0.25\n", ["adjacency", "assignment"]),
        (",Mon,Tue\nAsh,0.5,0.2\nBirch,0.1,0.3\n", ["assignment", "adjacency"]),
    ],
    ids=short,
)
def test_two_plausible_readings_are_a_question_and_each_answer_reads(text, forms):
    offers = offers_in(problem.cause for problem in refusal(text).problems)
    assert [read(text.encode(), "", accepted(Options(), offer)).format for offer in offers] == forms


@pytest.mark.parametrize(
    ("text", "sets"),
    [
        ("A: a\nB: b\n", [["a"], ["b"]]),
        ("A = {a, b}\nB = {b, c}\n", [["a", "b"], ["b", "c"]]),
        ("1 2 3\n1 4 5\n2 4 6\n3 5 6\n", [list("123"), list("145"), list("246"), list("356")]),
        ("1 2 3\n2 3 1\n3 1 2\n", [list("123"), list("231"), list("312")]),
        ("North: Ash Bo\nSouth: Cy Dee\n", [["Ash", "Bo"], ["Cy", "Dee"]]),
        ("a b c\nd e f\n", [list("abc"), list("def")]),
        ("tea,milk,sugar\ntea,lemon\n", [["tea", "milk", "sugar"], ["tea", "lemon"]]),
        ("Night shifts\n------\nA: a b\nB: b c\n", [["a", "b"], ["b", "c"]]),
        ("name,elements,pi\nnorth,a;b;c,1\nsouth,b;c;d,1\n", [list("abc"), list("bcd")]),
        ("name;elements;pi\nnorth;a,b,c;0,5\nsouth;b,c;1\n", [list("abc"), list("bc")]),
        ("name,elements\nnorth,a|b\nsouth,b|c\n", [list("ab"), list("bc")]),
        ("elements\na;b;c\nb;c\n", [list("abc"), list("bc")]),
        ("name,elements,pi\nP,a b,0.5\nQ,b c,0.75\nTotal,,1.25\n", [list("ab"), list("bc")]),
        ("element,set,rho\na,P,0.5\nb,P,0.25\nb,Q,0.250\nTotal,,1\n", [list("ab"), list("b")]),
        ('"","element","set","pi"\n"1","a","P",0.5\n"2","NA","P",NA\n', [["a", "NA"]]),
        (",a,b,c,Total\nP,1,1,0,2\nQ,0,1,1,2\nTotal,1,2,1,4\n", [list("ab"), list("bc")]),
        (",a,b,c\nP,1,1,0\nQ,0,1,1\nall,1,1,1\n", [list("ab"), list("bc"), list("abc")]),
        ('"a" "b" "c"\n"P" TRUE TRUE NA\n"Q" FALSE TRUE TRUE\n', [list("ab"), list("bc")]),
        (pd.DataFrame([[1, 1, 0], [0, 1, 1]]).to_csv(), [list("01"), list("12")]),
    ],
    ids=short,
)
def test_set_systems(text, sets):
    assert members(reading(text)) == sets


def test_the_delimiter_is_asked_for_and_can_be_given():
    text = "a;b,c\nc,d;e\n"
    assert flags(refusal(text)) == ["--delimiter comma", "--delimiter semicolon"]
    assert arcs(reading(text, delimiter="comma")) == [("a;b", "c", 0), ("c", "d;e", 0)]
    assert arcs(reading("from:to:rho\ns:t:0,5\n", delimiter=":")) == [("s", "t", HALF)]
    assert members(reading("P: New York/Bonn\n", format="sets", delimiter="/")) == [["New York", "Bonn"]]
    assert "one character" in str(refusal(text, delimiter="two"))


# Rows that are no data

ROAD = [("s", "a", HALF), ("a", "t", QUARTER)]
FRAME = pd.DataFrame({"from": ["s", "a"], "to": ["a", "t"], "rho": [0.5, 0.25], "mu": [None, 0.1]})


@pytest.mark.parametrize(
    "text",
    [
        FRAME.to_csv(),
        FRAME.to_csv(na_rep="NaN", sep=";", decimal=","),
        FRAME.to_csv(header=False, index=False, na_rep="nan", sep=" "),
        FRAME.to_string(),
        pd.read_csv(io.StringIO(FRAME.to_csv())).to_csv(),
        xlsx(FRAME, startrow=2, startcol=1),
        '"","from","to","rho","mu"\n"1","s","a",0.5,NA\n"2","a","t",0.25,0.1\n',
        '"";"from";"to";"rho"\n"1";"s";"a";0,5\n"2";"a";"t";0,25\n"NA";NA;NA;NA\n',
        '"from" "to" "rho"\n"first" "s" "a" 0.5\n"second" "a" "t" 0.25\n',
        "from\tto\trho\n4\ts\ta\t0.5\n9\ta\tt\t0.25\n",
        "# from,to,rho\ns,a,0.5\na,t,0.25\n",
        "#target source rho\na s 0.5\nt a 0.25\n",
        "#source,target,rho\ns,a,0.5\na,t,0.25\n",
        "% to\tfrom\trho\n% saved on Monday\na\ts\t0.5\nt\ta\t0.25\n",
        "# from s to t\ns a 0.5 0\na t 0.25 0\n",
        "#roads\n#drawn from the map of 2020\ns a 0.5\na t 0.25\n",
        "#,from,to,rho\n1,s,a,0.5\n2,a,t,0.25\n",
        "#\tfrom\tto\trho\n1\ts\ta\t0.5\n2\ta\tt\t0.25\n",
        "from,to,rho\ns,a,0.5\nFROM,TO,RHO\na,t,0.25\n",
        "from,to,rho\n,,(0 to 1)\ns,a,0.5\na,t,0.25\n",
        "from,to,rho\nVon,Nach,Anteil\ns,a,0.5\na,t,0.25\n",
        "from,to,rho\n<chr>,<chr>,<dbl>\ns,a,0.5\na,t,0.25\n",
        "Road,,Plan\nfrom,to,rho\ns,a,0.5\n-,-,-\n...\na,t,0.25\n,,\nSource: the town hall\n",
        "| from | to | rho |\n|:--|:--|--:|\n| s | a | 0.5 |\n| a | t | 0.25 |\n",
        " from | to | rho\n------+----+-----\n s | a | 0.5\n a | t | 0.25\n(2 rows)\n",
        "from,to,rho\ns,a,0.5\na,t,0.25\nTotal,,0.75\n",
        "from;to;rho\n;Summe:;0,75\ns;a;0,5\na;t;0,25\n",
        "from,to,rho\ns,a,0.5\na,t,0.25\n,,0.75\n",
        "from,to,rho\ns,a,0.5\na,t,0.25\nTotal,-,0.75\n",
        "s,a,0.5\na,t,0.25\nTotal,,0.75\n",
        "Roads of 2020\ns,a,0.5\na,t,0.25\n",
        "s a 0,5\na t 0,25\n",
        "from,to,rho\ns,a,０．５\na,t,0.25\n",
        'from,to,rho,data\ns,a,0.5,"{""k"": 1}"\na,t,0.25,{}\n',
        "s --> a 0.5\na --> t 0.25\n",
        "Source,Target,Type,Id,Label,timeset,Weight,rho\ns,a,Directed,0,,,1,0.5\na,t,Directed,1,,,1,0.25\n",
    ],
    ids=short,
)
def test_the_same_road_among_rows_that_are_no_data(text):
    assert arcs(reading(text)) == ROAD


@pytest.mark.parametrize(
    ("text", "ends"),
    [
        ("from,to,rho\ns,a,0.5\na,sum,0.5\n", [("s", "a"), ("a", "sum")]),
        ("from,to,rho\nTotal,Shell,0.5\nShell,t,0.5\n", [("Total", "Shell"), ("Shell", "t")]),
        ("from,to,rho\nNA,EU,0.5\nEU,NA,NA\n", [("NA", "EU"), ("EU", "NA")]),
        ("from,to\nsource,target\ntarget,end\n", [("source", "target"), ("target", "end")]),
        ("#1,a,0.5\na,b,0.5\n", [("#1", "a"), ("a", "b")]),
        ("#tea,#milk\n#milk,#sugar\n", [("#tea", "#milk"), ("#milk", "#sugar")]),
        ("# Directed graph\n#FromNodeId\tToNodeId\n0\t1\n1\t2\n", [("0", "1"), ("1", "2")]),
        ("% asym unweighted\n% 2 3 3\n1 2\n2 3\n", [("1", "2"), ("2", "3")]),
        ("1 2 7\n2 3 4\n1 3 15\n", [("1", "2"), ("2", "3"), ("1", "3")]),
        ("0 1 0.5\n1 0 0.5\n", [("0", "1"), ("1", "0")]),
        ("x,y,km,tons\n1,2,5,9\n2,3,7,9\n3,4,9,9\n", [("1", "2"), ("2", "3"), ("3", "4")]),
        ("s a # the main road\na t\n", [("s", "a"), ("a", "t")]),
        ("u v\n1 2\n2 3\n", [("1", "2"), ("2", "3")]),
        ("Von;Nach\nBonn;Köln\nKöln;Ulm\n", [("Bonn", "Köln"), ("Köln", "Ulm")]),
        ('"","V1","V2"\n"1","s","a"\n"2","a","t"\n', [("s", "a"), ("a", "t")]),
        (pd.DataFrame([["s", "a"], ["a", "t"]]).to_csv(), [("s", "a"), ("a", "t")]),
        (pd.DataFrame([["s", "a"], ["a", "t"]]).to_csv(index=False), [("s", "a"), ("a", "t")]),
    ],
    ids=short,
)
def test_records_stay_and_headers_go(text, ends):
    assert [arc[:2] for arc in arcs(reading(text))] == ends


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("from,to,rho\ns,a,half\na,t,0.5\nt,u,0.5\n", 'line 2, rho: "half" is not a number'),
        ("from,to,cost\n1,2,0,5\n2,3,0,5\n", "line 2: it has 4 cells"),
        ("name,elements,pi\nnorth,a b,inf\nsouth,b c,0.5\neast,c,1\n", 'line 2, pi: "inf"'),
        (",M,T,W\nAsh,0.5,0.5,0\nBirch,0.5,half,0\nCedar,0,0,1\n", 'line 3, column 3: "half"'),
        ("s a 0.5\na t half\n", 'line 2, rho: "half"'),
        ("from,to,rho\ns,a,0.5\nb\n", "line 3: an edge needs two ends"),
        ("s a {'rho': 0.5}\nNew York t {}\n", "should be two names"),
        (",a,b,c\na,0,2,1\nb,1,0,two\nc,3,3,0\n", 'line 3, column 4: "two"'),
    ],
    ids=short,
)
def test_a_fault_is_not_skipped(text, message):
    assert message in str(refusal(text))


VOTES = {"Ash": 1200, "Birch": 500, "Cedar": 300}
BOARD = "name,party,votes\nAsh,Red,1200\nBirch,Blue,500\nCedar,Red,300\n"
HEAD, _, BODY = BOARD.partition("\n")


@pytest.mark.parametrize(
    "text",
    [
        *(BOARD.replace("1200", f'"{cell}"') for cell in ("1,200", "1,200.00", "1'200", "1’200", "1 200")),
        *(BOARD.replace(",", ";").replace("1200", c) for c in ("1.200,00", "1\u00a0200", "1\u202f200,0")),
        "name;votes;share\nAsh;1.200;60,0\nBirch;500;25,0\nCedar;300;15,0\n",
        *(
            f"{BOARD}{row}\n"
            for row in ("Total,,2000", "TOTAL:,all,2000", ",,2000", ",Sum,2000", "Total,,2017")
        ),
        f'{HEAD}\nGrand Total,,"2,000"\n{BODY}',
        "name,votes\nAsh,1200\nBirch,500\nCedar,300\n合計,2000\n",
        f"{HEAD}\nAsh,Red,1200\nCedar,Red,300\n,Red Total,1500\nBirch,Blue,500\n,Blue Total,500\nAll,,2000\n",
        f"Board election\nMay 2024,,\n\n{BOARD}{HEAD}\n---,---,---\n* provisional\n",
        f"Election,2024\n{HEAD}\n,,(count)\n{BODY}",
        f"{HEAD}\nNom,Parti,Voix\n{BODY}",
        f"# {BOARD}",
        f"#{BOARD}",
        BOARD.replace("votes", "Total votes"),
        BOARD.replace("votes", "Stimmen"),
        BOARD.replace(",", " "),
        pd.read_csv(io.StringIO(BOARD)).to_csv(),
        pd.read_csv(io.StringIO(BOARD), index_col=0).rename_axis(None).to_csv(),
        '"party"\t"votes"\n"Ash"\t"Red"\t1200\n"Birch"\t"Blue"\t500\n"Cedar"\t"Red"\t300\n',
        xlsx(pd.read_csv(io.StringIO(BOARD + "Total,,2000"))),
    ],
    ids=short,
)
def test_the_same_votes(text):
    assert pool(text)[0].votes == VOTES


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        ("name;votes\nAsh;1.200\nBirch;500\n", {"point": [Fraction("1.2"), 500], "comma": [1200, 500]}),
        ("name;votes\nAsh;1,200\nBirch;500\n", {"point": [1200, 500], "comma": [Fraction("1.2"), 500]}),
        ("name,votes\nAsh,60\nBirch,30\nTotal,97\n", {"skip": [60, 30], "keep": [60, 30, 97]}),
        (f"{BOARD}Jumla,,2000\n", {"skip": [1200, 500, 300], "keep": [1200, 500, 300, 2000]}),
    ],
    ids=short,
)
def test_doubtful_votes_are_a_question(text, answers):
    with pytest.raises(InputError) as caught:
        pool(text)
    offers = offers_in(problem.cause for problem in caught.value.problems)
    assert {o.flag.split()[1]: list(pool(text, **o.options)[0].votes.values()) for o in offers} == answers


def test_candidates_that_look_like_totals_stay():
    assert pool("name,party,votes\nAsh,Red,50\nSuma,Blue,30\nCedar,Red,15\n")[0].votes["Suma"] == 30
    assert len(pool("name,no,party,votes\nAsh,1,Red,9\nBirch,2,Red,5\nSuma Reddy,3,,4\n")[0].votes) == 3
    found, notes = pool("name,votes\nAsh,50\nBirch,30\nCedar,20\n")
    assert found.votes["Ash"] == 50 and flags(notes) == ["--totals skip"]
    assert pool(BOARD + "Total,,2000\n", totals="keep")[0].votes["Total"] == 2000


def test_a_sheet_of_notes_leads_to_the_question_for_the_sheet():
    content = io.BytesIO()
    with pd.ExcelWriter(content) as book:
        pd.DataFrame({"Board election": ["Exported on Monday."]}).to_excel(
            book, sheet_name="May", index=False
        )
        pd.read_csv(io.StringIO(BOARD)).to_excel(book, sheet_name="Data", index=False)
    assert '--sheet "Data"' in flags(refusal(content.getvalue()))
    with pytest.raises(InputError, match='--sheet "Data"'):
        pool(content.getvalue())
    assert pool(content.getvalue(), sheet="Data")[0].votes == VOTES


def test_a_committee_names_what_it_left_out():
    found, notes = pool("name,region,score,age\nAsh,NA,3,40\nNA,NA,4,50\n")
    assert found.criteria == {"region": {"NA": ["Ash", "NA"]}} and '"score", "age"' in notes[-1]
    found, notes = pool("name,votes\nAsh,NA\nBirch,2\n")
    assert found.votes == {"Ash": 0, "Birch": 2} and '"Ash"' in notes[-1]
    assert list(pool("Wer,votes\nAsh,1\nBirch,2\n", columns={"id": "Wer"})[0].votes) == ["Ash", "Birch"]
    with pytest.raises(InputError, match="Pabulib"):
        pool("META\nkey;value\nbudget;5\n")


# Numbers


@pytest.mark.parametrize("marks", [",.", ".,", "'.", "’.", " ,", "\u00a0,", "\u202f,", " .", "',"])
def test_a_column_of_costs_is_read_rightly_or_asked_about(marks):
    """Against the formatter: a cell is never misread, except where the file is a plain one with points."""
    rng, asked = Random(marks), 0
    for _ in range(60):
        places = rng.choice([0, 0, 1, 2, 3])
        values = [Fraction(rng.randrange(10 ** rng.randint(1, 9)), 10**places) for _ in range(3)]
        cells = [f"{float(v):,.{places}f}".translate(str.maketrans(",.", marks)) for v in values]
        text = "from;to;cost\n" + "".join(f"v{i};v{i + 1};{cell}\n" for i, cell in enumerate(cells))
        try:
            found = reading(text)
        except InputError as error:
            assert flags(error) == ["--decimal point", "--decimal comma"]
            found, asked = reading(text, decimal="point" if marks[1] == "." else "comma"), asked + 1
        assert [arc[2] for arc in arcs(found, "cost")] == values
    assert asked < 20


@pytest.mark.parametrize(
    ("text", "costs"),
    [
        ("from,to,cost\ns,a,1.250\na,t,3\n", ["1.25", "3"]),
        ('from,to,cost\ns,a,"$1,200.50"\na,t,"12,34,567"\n', ["1200.5", "1234567"]),
        ("from;to;rho;cost\ns;a;0,5;1.200\na;t;1,000;3\n", ["1200", "3"]),
        ("digraph { s -> a [cost=2.500]; a -> t [cost=3] }", ["2.5", "3"]),
        (xlsx(pd.DataFrame({"from": ["s"], "to": ["t"], "cost": [1.234]})), ["1.234"]),
    ],
    ids=short,
)
def test_costs(text, costs):
    assert [arc[2] for arc in arcs(reading(text), "cost")] == list(map(Fraction, costs))


def test_a_column_for_later_is_judged_as_well():
    text = "from;to;length\ns;a;1.200\na;t;500\n"
    unclear = reading(text)
    assert unclear.columns == {} and "--decimal comma" in flags(unclear.notes)
    assert reading(text, decimal="comma").columns == {"length": {"sa": "1200", "at": "500"}}


# Names


@pytest.mark.parametrize(
    ("first", "second", "kept"),
    [
        ("Harbour", "harbour", "Harbour"),
        ("Zürich", "Zurich", "Zürich"),
        ("New York", "New  York", "New York"),
        ("New York", "New\u00a0York", "New York"),
        ("Bonn", "Bonn\u200b", "Bonn"),
        ("2.0", "2", "2"),
        ("1e+05", "100000", "100000"),
        ("007", "7", "7"),
    ],
)
def test_two_spellings_are_pointed_out_and_merged_in_every_format(first, second, kept):
    graph = nx.DiGraph([("s", first), (second, "t")])
    edges = [{"id": u + v, "from": u, "to": v} for u, v in graph.edges]
    for text in (
        f"from,to\ns,{first}\n{second},t\n",
        f'digraph {{ s -> "{first}"; "{second}" -> t }}',
        json.dumps(nx.node_link_data(graph)),
        json.dumps({"version": 1, "kind": "paths", "edges": edges, "source": "s", "sink": "t"}),
    ):
        assert "--merge-names" in flags(reading(text).notes)
        assert [arc[:2] for arc in arcs(reading(text, merge_names=True))] == [("s", kept), (kept, "t")]
    sets = [{"elements": ["a", first]}, {"elements": [second]}]
    for text in (
        f"P: a, {first} >= 0\nQ: {second}\n",
        f"element,set\na,P\n{first},P\n{second},Q\n",
        json.dumps({"version": 1, "kind": "explicit", "sets": sets}),
    ):
        assert "--merge-names" in flags(reading(text).notes)
        assert members(reading(text, merge_names=True)) == [["a", kept], [kept]]
    text = f"name,town\nAsh,{first}\nBirch,{second}\n"
    assert "--merge-names" in flags(pool(text, ["town"])[1])
    assert pool(text, ["town"], merge_names=True)[0].criteria == {"town": {kept: ["Ash", "Birch"]}}


def test_merging_never_drops_a_value():
    text = "P: a >= 0\nQ: A >= 0\nrho: a=1/2 A=1/4"
    assert "other spelling" in str(refusal(text, merge_names=True))
    assert members(reading("element,set\na,North\nb,north\n", merge_names=True)) == [["a", "b"]]


def test_accents_are_composed():
    loose = unicodedata.normalize("NFD", "Zürich")
    graph = nx.DiGraph([("s", loose), ("Zürich", "t")])
    for text in (f"from,to\ns,{loose}\nZürich,t\n", json.dumps(nx.node_link_data(graph))):
        found = reading(text, sink=loose)
        assert [arc[:2] for arc in arcs(found)] == [("s", "Zürich"), ("Zürich", "t")]
        assert found.document["sink"] == "Zürich" and "--merge-names" not in flags(found.notes)
    own = json.dumps({"version": 1, "kind": "explicit", "sets": [{"elements": [loose]}]}, ensure_ascii=False)
    assert members(reading(own)) == [[loose]]


def test_an_end_is_found_under_its_only_spelling():
    assert reading("from,to\n1,2.0\n2,3.0\n", source="1", sink="3").document["sink"] == "3.0"
    assert '"2.0", "2"' in str(refusal("from,to\n1,2.0\n2,3.0\n", sink="02"))


# Matrices, and networkx's edge lists

WEIGHTED = [("s", "a", 3), ("s", "New York", Fraction("2.5")), ("a", "t", 2), ("New York", "t", 1500)]
GRAPH = nx.DiGraph([(u, v, {"weight": float(w)}) for u, v, w in WEIGHTED])
ADJACENT = nx.to_pandas_adjacency(GRAPH)


@pytest.mark.parametrize(
    "text",
    [
        ADJACENT.to_csv(),
        ADJACENT.to_csv(index=False),
        ADJACENT.to_csv(header=False),
        ADJACENT.to_csv(sep=";", decimal=",", index_label="from/to"),
        ADJACENT.to_csv(sep="\t", index_label=False),
        ADJACENT.to_csv(index_label="node"),
        ADJACENT.iloc[::-1].to_csv(),
        ADJACENT.rename(columns=str.upper).assign(remark="checked").to_csv(),
        ADJACENT.assign(node=ADJACENT.index).to_csv(index=False),
        "From,To,,,\n" + ADJACENT.to_csv(),
        ADJACENT.replace(0, np.nan).to_csv(na_rep="NA"),
        ADJACENT.replace(0, np.inf).to_csv(),
        ADJACENT.rename(columns={"New York": "New.York"}).to_csv(),
        xlsx(ADJACENT.replace(0, np.nan)),
        nx.to_pandas_edgelist(GRAPH).pivot_table("weight", "source", "target", "sum", margins=True).to_csv(),
        saved(nx.write_edgelist, GRAPH, delimiter=","),
        saved(nx.write_edgelist, GRAPH, delimiter="\t"),
        saved(nx.write_weighted_edgelist, GRAPH, delimiter=";"),
    ],
    ids=short,
)
def test_the_same_weighted_network(text):
    found = reading(text)
    assert sorted(arcs(found, "weight")) == sorted(WEIGHTED)
    assert found.document["directed"] and not found.document.get("rho")


@pytest.mark.parametrize("seed", range(12))
def test_what_networkx_writes_comes_back(seed):
    rng, directed = Random(seed), seed % 2 == 0
    graph = nx.gnm_random_graph(6, 11, seed, directed)
    for _, _, data in graph.edges(data=True):
        data["weight"] = rng.randint(1, 30)
    frame = nx.to_pandas_adjacency(graph, dtype=int)
    matrices = [(frame.to_csv(), 0), (frame.to_csv(index=False), 0), (savetxt(frame.to_numpy()), 1)]
    lists = [(saved(write, graph), 0) for write in (nx.write_edgelist, nx.write_weighted_edgelist)]
    for text, first in (*matrices, *lists):
        found = reading(text, "a.edgelist" if (text, first) in lists else "")
        back = type(graph)(
            [(int(u) - first, int(v) - first, {"weight": w}) for u, v, w in arcs(found, "weight")]
        )
        assert nx.utils.edges_equal(back.edges(data=True), graph.edges(data=True), directed=directed)
        assert len(found.document["edges"]) == 11
        assert found.document["directed"] == (directed or (text, first) in lists)


def test_networkx_data_is_taken_apart_and_never_run():
    data = {"rho": np.float64(0.5), "mu": Fraction(1, 3), "note": "it's {a}, b: c", "more": {"rho": [1, 2]}}
    graph = nx.DiGraph([((0, 0), (0, 1), data), ((0, 1), (1, 1), {"rho": float("nan"), "id": "last"})])
    document = reading(saved(nx.write_edgelist, graph)).document
    assert (document["rho"], document["mu"]) == ({"(0, 0)-(0, 1)": "0.5"}, {"(0, 0)-(0, 1)": "1/3"})
    assert document["edges"][1] == {"id": "last", "from": "(0, 1)", "to": "(1, 1)"}
    assert '"1 / 4 + 0" is not a number' in str(refusal("s t {'rho': 1 / 4 + 0}"))


def test_weights_and_shares_are_offered_for_their_roles():
    weighted = "s a 12.5\na t 0.5\n"
    assert arcs(reading(weighted, columns={"cost": "weight"}), "cost") == [("s", "a", 12.5), ("a", "t", HALF)]
    assert arcs(reading(weighted, columns={"cost": "column 3"}), "cost")[0][2] == 12.5
    shares = ",s,a,t\ns,0,0.5,0\na,0,0,0.25\nt,0,0,0\n"
    assert "--column rho=weight" in flags(reading(shares).notes)
    assert arcs(reading(shares, columns={"rho": "weight"})) == arcs(reading("rho" + shares)) == ROAD
    assert reading("# Undirected graph\n1 2\n2 3\n").document["directed"] is False


SHIFTS = pd.DataFrame(
    [[1 / 2, 1 / 2, 0], [1 / 6, 1 / 6, 2 / 3], [1 / 3, 1 / 3, 1 / 3]], ["Ash", "Birch", "Cedar"], list("MTW")
)
SIXTHS = [Fraction(k, 6) for k in (3, 3, 0, 1, 1, 4, 2, 2, 2)]


def assert_assignments(found, size):
    lottery = decomp.solve(build(found.document)).distribution
    assert {len(chosen) for chosen in lottery} == {size}
    assert all(len(chosen & set(line)) == 1 for chosen in lottery for line in members(found)[:size])


@pytest.mark.parametrize(
    "text",
    [
        SHIFTS.to_csv(),
        SHIFTS.to_csv(sep=";", decimal=",", float_format="%.3f", index_label="Wer"),
        SHIFTS.to_csv(index=False, float_format="%.6f"),
        SHIFTS.map("{:.1%}".format).to_csv(),
        SHIFTS.assign(Total=1).T.assign(Total=[1, 1, 1, 3]).T.to_csv(),
        pd.DataFrame(SHIFTS.to_numpy()).to_csv(),
        savetxt(SHIFTS.to_numpy()),
        xlsx(SHIFTS.replace(0, np.nan)),
    ],
    ids=short,
)
def test_an_assignment_matrix_is_snapped_on_request(text):
    given, snapped = reading(text), reading(text, snap=True)
    assert given.format == "assignment" and flags(given.notes).count("--snap") == 1
    assert list(build(given.document).rho.values()) != SIXTHS == list(build(snapped.document).rho.values())
    assert_assignments(snapped, 3)


@pytest.mark.parametrize("seed", range(5))
def test_snapping_balances_floats_that_are_no_simple_fractions(seed):
    rng = np.random.default_rng(seed)
    matrix = sum(weight * np.eye(5)[rng.permutation(5)] for weight in rng.dirichlet(np.ones(4)))
    found = reading(savetxt(matrix, fmt=["%.18e", "%.4f"][seed % 2]), snap=True)
    assert list(map(float, build(found.document).rho.values())) == pytest.approx(matrix.ravel(), abs=1e-3)
    assert_assignments(found, 5)


def test_an_assignment_with_room_to_spare():
    found = reading(",M,T,W\nAsh,1/2,1/2,0\nBirch,1/4,0,3/4\n")
    assert [p.pi for p in build(found.document).system.sets] == [1, 1, 3 * QUARTER, HALF, 3 * QUARTER]
    assert_assignments(found, 2)


def test_the_matrices_in_the_docs():
    blocks = re.findall(r"```csv\n(.*?)```", (HOME / "docs/formats.md").read_text("utf-8"), re.DOTALL)
    assert [reading(block).format for block in blocks] == ["adjacency", "assignment"]


# Lines that people type


@pytest.mark.parametrize(
    ("text", "middle"),
    [
        ("s -> Gate 1 1/2\nGate 1 -> t 1/4", "Gate 1"),
        ('"s" -> "Gate 1" 1/2\n"Gate 1" -> "t" 1/4', "Gate 1"),
        ("s -> (0, 1) 1/2\n(0, 1) -> t 1/4", "(0, 1)"),
        ("s -> a:b 1/2\na:b -> t: 1/4;", "a:b"),
        ("s -> a (0.5)\na -> t [1/4]", "a"),
        ("s -> a,0.5,0.1\na -> t, 0,25", "a"),
        ("s -> a 1/2 # the main road\na -> t 1/4", "a"),
    ],
)
def test_the_name_after_an_arrow_is_the_one_before_the_next(text, middle):
    assert arcs(reading(text)) == [("s", middle, HALF), (middle, "t", QUARTER)]


def test_a_number_in_the_last_name_is_no_marginal():
    assert arcs(reading("Gate 0 -> Gate 1")) == [("Gate 0", "Gate 1", 0)]
    assert arcs(reading('s -> "Exit 1"')) == [("s", "Exit 1", 0)]


@pytest.mark.parametrize(
    "text",
    [
        "P: a b\t>= 1/2\nQ:\t\tb c\t>= 1/2",
        "a + b >= 1/2\nb + c >= 1/2",
        "P: a b # the first\nQ: b c >= 1/2 # the second",
        "{'a', 'b'}\n{'b', 'c'}",
        "P: [a, b] >= 1/2\nQ: [b, c] >= 1/2",
        "{a,b}, {b,c}",
        "F = {{a, b}, {b, c}}",
        "P = {a,b},\nQ = {b,c}.",
        "name,elements\nP,\"['a', 'b']\"\nQ,\"['b', 'c']\"",
    ],
)
def test_signs_round_the_names_of_a_set_are_no_part_of_them(text):
    assert members(reading(text)) == [["a", "b"], ["b", "c"]]


def test_a_set_that_was_cut_at_the_wrong_places_is_pointed_out():
    assert str(refusal("P: (a, b) >= 1/2")).startswith('line 1: the name "(a" has a bracket without')
    assert members(reading("P: (s,a); (a,t) >= 1/2\nQ: ∅ >= 0")) == [["(s,a)", "(a,t)"], []]
    assert reading("P: a, b >= 1/2\nQ: b c >= 1/2").notes[0].endswith('do not part the names here: "b c".')


def test_a_name_with_a_space_stays_whole_when_it_is_alone_in_its_set():
    found = reading("name,elements\nP,New York;Rome\nQ,New York")
    assert members(found) == [["New York", "Rome"], ["New York"]] and not found.notes


def test_commas_part_the_marginals_of_numbered_elements():
    assert reading("1 2 >= 1/2\nrho: 1=0.5,2=0,25").document["rho"] == {"1": "0.5", "2": "0.25"}


# Cells and columns that must not be lost


def test_a_quotation_mark_left_open_does_not_swallow_the_rows_below():
    text = 'from,to,rho,note\ns,a,0.5,"old\na,t,0.25,\n'
    assert str(refusal(text)) == "line 2: a quotation mark opens a cell here, and none closes it"
    assert arcs(reading(text.replace("old", 'old\nroad"'))) == [("s", "a", HALF), ("a", "t", QUARTER)]


def test_a_column_type_that_says_no_direction_is_like_any_other():
    assert reading("from,to,type\ns,t,3\n", columns={"cost": "type"}).document["cost"] == {"st": "3"}


@pytest.mark.parametrize("word", ["F", "FALSCH", "n"])
def test_other_words_for_not_directed(word):
    assert reading(f"from,to,directed\ns,t,{word}\n").document["directed"] is False


@pytest.mark.parametrize(("yes", "last"), [("✔", ""), ("WAHR", ""), ("1", "marginal,0.5,0.5,0.5")])
def test_the_totals_of_a_matrix_are_found_with_any_of_its_words(yes, last):
    text = f"set,a,b,c\nP,{yes},{yes},\nQ,,{yes},{yes}\nTotal,1,2,1\n{last}"
    assert members(reading(text)) == [["a", "b"], ["b", "c"]]


def test_a_total_may_be_added_to_a_table_that_we_wrote():
    text = "id,from,to,rho,instance_kind\ne,s,sum,0.5,paths\nTotal,sum,NA,0.25,paths\nTotal,,,0.75,\n"
    assert arcs(reading(text)) == [("s", "sum", HALF), ("sum", "NA", QUARTER)]


def test_a_field_that_matpower_changes_loses_its_number():
    text = "mpc.baseMVA = 100;\nmpc.bus = [1 3 0; 2 1 2];\nmpc.branch = [1 2];\n{}\n"
    text += "mpc.bus(:, PD) = mpc.bus(:, PD) * mpc.baseMVA;"
    assert reading(text.format("")).document["alpha"] == {"2": "200"}
    assert "line 5" in str(refusal(text.format("mpc.baseMVA = mpc.baseMVA / 10;")))


def test_only_a_network_has_a_node_file():
    with pytest.raises(InputError, match="node file: only a network has one"):
        read_together([("sets", b"P: a b >= 1"), ("nodes", b"node x y\n1 2 3")])


def test_the_code_page_that_is_offered_for_big5_can_be_chosen():
    assert arcs(reading("s -> 臺北".encode("big5"), encoding="big5hkscs")) == [("s", "臺北", 0)]


# The command line


def test_a_doubt_names_its_flags_and_the_app_leaves_them_out():
    cause = refusal("a -> b 1.0000000000000002").problems[0].cause
    assert cause.endswith("snapping (--snap) makes it 1") and without_flags(cause).endswith(
        "snapping makes it 1"
    )
    assert flags(reading('from,to,"x (--snap)"\ns,t,1\n').notes) == [
        "--column rho=NAME",
        "--column cost=NAME",
    ]


def test_the_committee_takes_the_readers_options(tmp_path, capsys):
    file = tmp_path / "pool.txt"
    file.write_text("Ash/Red/1.200\nBirch/red/800\nTotal/Red/9\n")
    words = ["committee", str(file), "--size=1", "--json", "--delimiter=/", "--no-header", "--votes=column 3"]
    assert main([*words, "--decimal=comma", "--merge-names", "--totals=skip"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert data["rho"] == {"Ash": "3/5", "Birch": "2/5"} and len(data["groups"]) == 1
    file.write_text("P: a b\nrho: a=1/4 b=3/4\n")
    assert main(["committee", str(file), "--size=1", "--format=sets"]) == 0
