"""What a notebook shows, and the example notebook."""

import ast
import json
from fractions import Fraction
from html.parser import HTMLParser

import pytest
from defusedxml import ElementTree

import decomp
from decomp.core.locations import HOME, SAMPLES

NAME = '<img src=x onerror="alert(1)">$&$</script>'


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


def shown(value):
    """The richest form, as a notebook asks for it."""
    if hasattr(value, "to_plotly_json"):
        return "figure" if value.data else "an empty figure"
    if html := getattr(value, "_repr_html_", lambda: None)():
        return next(tag for tag, _ in reversed(Tags(html).tags) if tag in ("iframe", "table", "pre"))
    return "picture" if hasattr(value, "_repr_svg_") and value._repr_svg_() else "text"


def test_the_example_notebook_runs_anywhere(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    cells = json.loads((HOME / "docs/example.ipynb").read_text("utf-8"))["cells"]
    names, outputs = {}, []
    for cell in (cell for cell in cells if cell["cell_type"] == "code"):
        assert cell["outputs"] == []
        code = ast.parse("".join(cell["source"]))
        last = ast.Expression(code.body.pop().value)
        exec(compile(code, cell["id"], "exec"), names)
        if (value := eval(compile(last, cell["id"], "eval"), names)) is not None:
            outputs.append(shown(value))
    assert " ".join(outputs) == "picture iframe table text figure figure pre iframe table table table"
    printed = capsys.readouterr().out
    assert "(S2) fails" in printed and "feasible: a lottery" in printed
    assert names["answer"].worst_fraction == Fraction(9, 10) and names["lottery"].status == "feasible"
    assert not any(theorem.applies for theorem in decomp.inspect(names["answer"].witness).theorems.values())
    assert {decomp.solve(decomp.sample("choice-matters"), rule=rule).status for rule in _each_start()} >= {
        "feasible",
        "stuck",
    }


def _each_start():
    for first in decomp.ascs(decomp.sample("choice-matters")).sets:
        yield lambda state, first=first: next(iter(decomp.ascs(state).sets), None) if state.spent else first


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.json")), ids=lambda path: path.stem)
def test_every_sample_has_a_picture_that_names_its_elements(path):
    instance = decomp.load(path)
    text = " ".join(ElementTree.fromstring(instance._repr_svg_()).itertext())
    assert instance.title[:20] in text
    assert len(instance.elements) > 20 or all(e[:8] in text for e in instance.elements)


def test_names_stay_text_and_the_player_is_shut_off():
    instance = decomp.from_sets({NAME: [NAME]}, {NAME: 1})
    page = Tags(decomp.solve(instance)._repr_html_())
    assert [tag for tag, _ in page.tags] == ["pre", "style", "iframe"]
    frame = page.tags[2][1]
    assert frame["sandbox"] == "allow-scripts" and "default-src 'none'" in frame["srcdoc"]
    assert "img" not in dict(Tags(frame["srcdoc"]).tags) and "img" not in dict(
        Tags(instance._repr_svg_()).tags
    )
    choices = Tags(decomp.ascs(instance)._repr_html_())
    assert [tag for tag, _ in choices.tags] == ["pre"] and NAME in choices.text


def test_long_text_is_cut():
    rho = dict.fromkeys(range(8), 1)
    choices = decomp.ascs(decomp.from_sets([rho], rho, "1/2"))
    assert len(choices.sets) == 255 and Tags(choices._repr_html_()).text.count("\n") == 40


@pytest.mark.parametrize("size", [3, 14])
def test_oracles_and_own_rules_are_shown(size):
    rho = {f"e{i}": Fraction(1, size) for i in range(size)}
    subsets = decomp.from_value_oracle(rho, lambda p: Fraction(len(p), size) ** 2)
    chain = decomp.from_lattice_oracle(rho, lambda within: (within, 1) if len(within) == size else None)
    for instance in (subsets, chain):
        assert shown(instance) == "picture"
        for rule in (None, lambda state: [max(state.rho, key=state.rho.get)], lambda state: rho):
            html = decomp.solve(instance, rule=rule)._repr_html_()
            assert "<iframe" in html and "No steps" not in html
