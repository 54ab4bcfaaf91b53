"""Exports hold the right numbers, and names stay text in each."""

import csv
import json
import re
from dataclasses import replace
from fractions import Fraction
from itertools import product
from random import Random
from xml.etree.ElementTree import fromstring

import pytest

import decomp
from decomp.cli import main
from decomp.core.locations import SAMPLES
from decomp.families import build
from decomp.formats.samples import sample, sample_titles
from decomp.solving.solver import solve
from decomp.views.export.files import EXPORTS, Subject
from decomp.views.export.notation import latex
from decomp.views.export.sketch import drawing
from decomp.views.export.svg import as_svg
from decomp.views.export.tikz import as_tikz
from decomp.views.palette import ROLES
from decomp.views.player.playback import playback
from decomp.views.player.words import Element, Verbatim, say
from decomp.views.still_pictures import document_still
from tests.generate import grid, just_tight
from tests.tex import assert_compiles, needs_tex

NAMES = ["</script><b>x</b>", r"\input{/x}%", "$a_1^2$ & #~", "=1+1", "[北京]", "Łódź--é", "}{\\"]
LONG = "W" * 150
ODD = {
    "version": 1,
    "kind": "paths",
    "title": NAMES[0] + NAMES[1],
    "source": NAMES[0],
    "sink": NAMES[1],
    "edges": [{"id": name, "from": NAMES[0], "to": NAMES[1]} for name in NAMES],
    "rho": dict.fromkeys(NAMES, "1/2"),
    "mu": dict.fromkeys(NAMES, "1/2"),
}
ODD_SETS = {
    "version": 1,
    "kind": "explicit",
    "title": LONG,
    "description": "\n\n".join(NAMES),
    "rho": dict.fromkeys([*NAMES, LONG], "1/4"),
    "sets": [{"name": name, "elements": [name, LONG], "pi": "1/2"} for name in NAMES]
    + [{"name": LONG, "elements": NAMES[:2], "pi": "1/4"}],
}
#: It has 64 members without names, and no lottery.
SUBSETS = {
    "version": 1,
    "kind": "supermodular",
    "rho": dict.fromkeys("abcdef", "1/2"),
    "by_size": ["0", "0", "1", "1", "1", "1", "1"],
}
OWN = {"odd": ODD, "odd-sets": ODD_SETS, "subsets": SUBSETS}


@pytest.fixture
def export(tmp_path):
    def call(name, form, *flags):
        file, out = SAMPLES / f"{name}.json", tmp_path / f"{name}.{form}"
        if name in OWN:
            file = tmp_path / f"{name}.json"
            file.write_text(json.dumps(OWN[name]))
        assert main(["export", str(file), "-o", str(out), *flags]) == 0
        return out

    return call


def texts(svg):
    return [node.text for node in fromstring(svg.read_text("utf-8")).findall(".//{*}text")]


@pytest.mark.parametrize("name", sample_titles())
def test_every_sample_is_drawn(name, export):
    elements = decomp.load(SAMPLES / f"{name}.json").elements
    assert set(elements) <= {
        word for text in texts(export(name, "svg")) for word in (text, text.rpartition(": ")[0])
    }


def test_a_frame_shows_its_own_state(export, capsys):
    shown = texts(export("bridge", "svg", "--step=14"))
    assert {"Iteration 4 of 5: Choose S", "sa: 0", "sb: 1/10", "at: 2/5", "in S", "missed"} <= set(shown)
    assert {"s→a→b→t: missed", "s→b→t: dominates s→a→b→t", "today", "2/5 tight"} <= set(shown)
    assert "bt: +1/10" in texts(export("three-limits", "svg", "--step=21"))
    assert main(["export", str(SAMPLES / "bridge.json"), "-o", "x.svg", "--step=23"]) == 2
    assert "from 0 to 22" in capsys.readouterr().err


def test_the_csv_is_the_distribution(export):
    rows = list(csv.DictReader(export("tenths", "csv").read_text("utf-8-sig").splitlines()))
    assert [(row["set"], Fraction(int(row["numerator"]), int(row["denominator"])) * 10) for row in rows] == [
        ("{a}", 1),
        ("{b}", 7),
        ("{c}", 2),
    ]
    assert main(["export", str(SAMPLES / "triangle.json"), "-o", "x.csv"]) == 2


@pytest.mark.parametrize("role", [*ROLES, "missed", "dominated", "limit", "plain"])
@pytest.mark.parametrize("name", ["bridge", "triangle"])
def test_every_role_is_drawn_in_colours_that_are_defined(name, role):
    member = {"id": 0, "name": "P1", "elements": [0], "nodes": [], "role": role, "words": ["noted"]}
    sketch = drawing(replace(document_still(sample(name)), drawn=[member], marks={role: [1]}))
    assert "noted" in "".join(fromstring(as_svg(sketch)).itertext())
    picture = as_tikz(sketch)
    used = set(re.findall(r"\b(?:draw|fill|text)=(\w+)", picture))
    assert "noted" in picture and used == set(re.findall(r"definecolor\{(\w+)", picture))


@pytest.mark.parametrize(
    ("words", "written"),
    [
        (["(⋆) holds, by Theorem 3.1, on 3-arcs (S2)."], r"$(\star)$ holds, by Theorem 3.1, on 3-arcs (S2)."),
        (["A set's π_P ≤ min ρ̄ on S"], r"A set's $\pi_{P} \leq \min \bar\rho$ on $S$"),
        (say("x₁ = {v}.", v=Fraction(-1, 2)), "$x_{1} = -1/2$."),
        (["S = {", Element("sa"), ", ", Element("e_1"), "}"], r"$S = \{\mathit{sa}, \textnormal{e\_1}\}$"),
        ([Element("North road"), " and ", Verbatim("S = x_P")], r"North road and S = x\_P"),
        ([Element("[1]"), " or ", Element("a--b")], r"{[}1] or \mbox{a-{}-b}"),
    ],
)
def test_our_formulas_are_maths_and_a_users_text_is_not(words, written):
    assert latex(words) == written


def test_the_tikz_has_named_nodes_and_styles(export):
    picture, roster = export("bridge", "tikz", "--step=2").read_text("utf-8").split(r"\par\medskip")
    assert "{today}" in roster
    assert r"\draw[chosen edge] (s) -- coordinate[pos=0.5] (sa) (a);" in picture
    assert r"\node[chosen label] at (sa) {$\mathit{sa}$: $3/10$};" in picture
    assert r"% \caption{Iteration 1 of 5: Choose $S$. The numbers are $\bar\rho$" in picture
    assert "(a |- P1)" in export("triangle", "tikz").read_text("utf-8")
    for line in picture.splitlines():
        if re.search(r"\([-\d.]+, [-\d.]+\)", line):
            assert re.match(r" *\\node\[[\w ]+\] \([\w-]+\) at", line)
    styles = set(re.findall(r"\\(?:node|draw|path)\[(.*?)\]", picture))
    assert styles == set(re.findall(r"^ *(.*)/\.style", picture, re.MULTILINE))


def test_the_latex_states_the_problem_first_and_captions_the_frame(export):
    text = export("bridge", "tex", "--step=14").read_text("utf-8")
    in_order = [
        "the paths from $s$ to $t$",
        r"$\rho_{e}$ & $3/10$ & $1/2$ & $1/5$ & $1/10$ & $1/2$ & $2/5$",
        r" & $\{\mathit{sa}, \mathit{at}\}$ & $4/5$",
        r"\caption{Iteration 4 of 5: Choose $S$. The numbers are $\bar\rho$",
        r"5 & $\{\mathit{at}, \mathit{bt}\}$ & $2/5$ & $\max \bar\pi$",
        r"$\emptyset$ & $1/10$",
    ]
    assert sorted(in_order, key=text.index) == in_order and "{,}" not in text


def test_the_latex_says_which_requirements_were_used_and_if_nothing_was_asked(tmp_path):
    def article(document):
        (tmp_path / "a.json").write_text(json.dumps(document))
        main(["export", str(tmp_path / "a.json"), "-o", str(tmp_path / "a.tex")])
        return (tmp_path / "a.tex").read_text("utf-8")

    assert "as none is given; so $\\pi$ is 7/10 for" in article(sample("intervals-perfect"))
    assert "There is no path." in article(sample("bridge") | {"source": "t", "sink": "s"})
    bridge = article(sample("bridge"))
    assert "and lowers its requirement" in bridge and "smuggler" not in bridge and "toll" not in bridge


def test_the_latex_keeps_the_names_of_sets_and_has_the_certificate(export):
    assert r"\$a\_1\textasciicircum{}2\$ \& \#\textasciitilde{} & " in export("odd-sets", "tex").read_text(
        "utf-8"
    )
    proof = export("triangle", "tex").read_text("utf-8")
    assert r"$y(S) - w(S) \leq 1$" in proof and r"\rho_{e} = 3/2$" in proof


def test_the_slides_go_from_the_problem_through_every_frame_to_the_lottery(export):
    titles = re.findall(
        r"\\begin\{frame\}\{(.*)\}",
        export("bridge", "tex", "--to=slides", "--every-frame").read_text("utf-8"),
    )
    phases = "Tight paths", "Choose $S$", r"Find $\varepsilon$", "Update"
    assert (titles[0], titles[-1]) == ("The problem", "The lottery")
    assert [title for title in titles if title.startswith("Iteration")] == [
        f"Iteration {i} of 5: {phase}" for i in range(1, 6) for phase in phases
    ]


def test_a_run_too_long_to_draw_still_has_every_iteration(export, monkeypatch):
    monkeypatch.setattr("decomp.views.export.steps.MOST_DRAWN", 0)
    monkeypatch.setattr("decomp.views.export.slides._MOST_GIVEN", 0)
    deck = export("bridge", "tex", "--to=slides", "--every-frame").read_text("utf-8")
    assert re.findall(r"\\begin\{frame\}\{Iteration (.*)\}", deck) == ["1 of 5", "2 of 5"]
    assert "These are only the first." in deck
    assert re.findall(r"^(\d) & ", deck, re.MULTILINE) == list("12345") and "too long for a picture" in deck


def test_a_large_picture_loses_its_numbers_on_paper_and_a_huge_one_is_left_out(export, monkeypatch):
    monkeypatch.setattr("decomp.views.export.sketch._MOST_ON_PAPER", 5)
    text = export("bridge", "tex", "--step=2").read_text("utf-8")
    assert (
        r"\draw[chosen edge] (s) -- (a);" in text and "label]" not in text and "The numbers are" not in text
    )
    assert "label]" in export("bridge", "tikz").read_text("utf-8")
    monkeypatch.setattr("decomp.views.export.latex._MOST_SHAPES", 5)
    text = export("bridge", "tex").read_text("utf-8")
    assert "tikzpicture" not in text and "too large for pdfLaTeX" in text


def test_a_lecture_states_the_theorem_shows_one_iteration_and_proves_it(export):
    deck = export("bridge", "tex", "--to=slides").read_text("utf-8")
    titles = list(dict.fromkeys(x.split(":")[0] for x in re.findall(r"\\begin\{frame\}\{(.*)\}", deck)))
    wanted = ["The problem", "What is to be proved", "Iteration 1 of 5", "The iterations", "Lemmas 4 to 6"]
    wanted += ["Lemma 7", "Theorem 3.1", "The lottery"]
    assert [title for title in titles if title in wanted or title.startswith("Iteration")] == wanted
    assert "crossing axiom & holds" in deck and "This line breaks" not in deck


def test_the_proof_as_a_document(export):
    text = export("bridge", "tex", "--to=proof").read_text("utf-8")
    sections = [x.split(":")[0] for x in re.findall(r"\\section\*\{(.*)\}", text)]
    assert sections[3:-2] == ["Lemma 2", "Lemmas 4 to 6", "Lemma 7", "Theorem 3.1", "Appendix 0.B.1"]
    assert "Fails:" not in text and "network interdiction games" in text
    assert "has lost (C')" in text and "Four paths through one road" in text
    broken = export("without-weak-conservation", "tex", "--to=proof").read_text("utf-8")
    assert "It needs: weak conservation (C')" in broken and "Lemma 7:" not in broken


@pytest.mark.parametrize("form", ["slides", "proof"])
def test_a_run_that_misses_no_path_still_gets_the_whole_argument(form, export):
    text = export("three-limits", "tex", f"--to={form}").read_text("utf-8")
    assert (
        "which leaves a gap" in text and "Here (C') is used" in text and text.count("Here is the sample") >= 2
    )


@pytest.mark.parametrize("form", sorted(EXPORTS.keys() - {"csv"}))
def test_an_export_cites_the_paper(form, export):
    assert "arXiv:2311.03346" in export("bridge", "out", f"--to={form}").read_text("utf-8")


@pytest.mark.parametrize("form", ["slides", "proof"])
@pytest.mark.parametrize("name", sample_titles())
def test_every_sample_has_a_lecture_whose_groups_and_formulas_are_closed(name, form, export):
    deck = export(name, "tex", f"--to={form}").read_text("utf-8")
    assert r"\foreign" not in deck
    deck = re.sub(r"\\.", "", deck)
    assert all(line.count("$") % 2 == 0 for line in deck.splitlines())
    assert deck.count("{") == deck.count("}")


def test_names_stay_text(export):
    assert {f"{name}: 1/2" for name in NAMES} <= set(texts(export("odd", "svg")))
    page = export("odd", "html").read_text("utf-8")
    assert page.count("</script>") == 2 and "<b>x" not in page
    assert json.loads(re.search('id="data">(.*)</script>', page)[1])["trace"]["elements"] == NAMES
    for name, form in product(("odd", "odd-sets"), ("tex", "tikz", "slides", "proof")):
        text = export(name, "tex", f"--to={form}", "--step=2").read_text("utf-8")
        assert r"\input" not in text and r"\textbackslash{}input\{/x\}\%" in text
    assert "<b>x" not in export("odd-sets", "html").read_text("utf-8")
    assert all(
        row[0][0] in "s{∅" for row in csv.reader(export("odd", "csv").read_text("utf-8-sig").splitlines())
    )


@needs_tex
@pytest.mark.parametrize(
    ("name", "form"), [("odd", "tex"), ("odd-sets", "tex"), ("triangle", "slides"), ("odd-sets", "proof")]
)
def test_the_latex_compiles(name, form, export):
    assert_compiles(export(name, "tex", f"--to={form}", "--step=2"))


def test_a_long_marginal_in_a_preview_is_rounded_and_not_cut_off():
    rho = {"a": "123/1000", "b": "1/1000000", "c": "0.50000000", "d": "1/3", "e": "not a number"}
    still = document_still({"version": 1, "kind": "explicit", "rho": rho, "sets": []})
    assert still.values == ["0.123", "≈1.0e-6", "1/2", "1/3", "not a …"]


def test_a_member_has_one_name_in_the_argument_and_in_all_tables(export):
    text = export("subsets", "tex").read_text("utf-8")
    argued = set(re.findall(r"for hitting \$P_\{(\d+)\}", text))
    given, certificate = (
        dict(re.findall(r"\$P_\{(\d+)\}\$ & (\$[^$]*\$)", part)) for part in text.split("The certificate")
    )
    assert argued and argued <= certificate.keys()
    assert len(given) == 64 and certificate.items() <= given.items()


@pytest.mark.parametrize("form", ["html", "slides"])
def test_steps_that_are_left_out_are_mentioned_where_no_table_lists_them(form):
    document = just_tight(grid(8, directed=True), Random(1))
    instance = build(document)
    result = solve(instance, method="intervals")
    subject = Subject(
        document, instance, result, lambda: playback(document, instance, result).data, every_frame=True
    )
    assert b"too long for a picture of each" in EXPORTS[form](subject)


@pytest.mark.parametrize("most_pieces", [0, 200])
@pytest.mark.parametrize(
    ("name", "roster"), [("bridge", True), ("power-ring", False), ("smuggling-star", True)]
)
def test_a_closed_form_has_every_export_step_by_step_and_as_a_whole(name, roster, most_pieces, monkeypatch):
    instance = decomp.sample(name)
    result = decomp.solve(instance, method=instance.system.closed_form, roster=roster)
    monkeypatch.setattr("decomp.views.player.closed_forms._MOST_PIECES", {result.method: most_pieces})
    written = {form: decomp.export(result, None, to=form).contents[form].decode() for form in EXPORTS}
    assert all(written.values()) and ("drawn from" in written["tex"]) == roster
    assert ("Sweep" in written["html"]) == bool(most_pieces)
