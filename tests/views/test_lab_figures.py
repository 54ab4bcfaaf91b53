"""The lab's pictures: nothing hides a state of the tree, and each can be saved as SVG and TikZ."""

from fractions import Fraction
from functools import cache
from itertools import combinations
from random import Random
from xml.etree import ElementTree

import decomp
from decomp.core.budget import Budget
from decomp.core.residual import Residual
from decomp.core.system import braces
from decomp.families import build
from decomp.formats.samples import sample
from decomp.lab.choices import Explorer
from decomp.lab.gap import gap
from decomp.lab.region import region
from decomp.lab.sufficiency import Scope, sufficiency
from decomp.views.choice_layout import tree_layout
from decomp.views.export import lab_figures
from decomp.views.export.primitives import Disc, Edge
from decomp.views.region import region_data
from tests import generate
from tests.tex import assert_compiles, needs_tex

HOSTILE = ["<b>&", r"\input{x}%", "$_^#"]


def tree(instance):
    return Explorer(instance.system, Budget()).explore(Residual(instance.system, instance.rho))


def raised_arcs():
    """The five arcs of three on a 5-cycle, raised until they have a lottery."""
    arcs = ["abc", "bcd", "cde", "dea", "eab"]
    short = decomp.from_sets(arcs, dict.fromkeys("abcde", "1/3"), pi=1)
    raised = {e: short.rho[e] + more for e, more in gap(short, Budget()).increase.items()}
    return decomp.from_sets(arcs, {**short.rho, **raised}, pi=1)


@cache
def figures():
    triangle = decomp.from_sets(list(combinations(HOSTILE, 2)), dict.fromkeys(HOSTILE, "1/2"), pi=1)
    five = build(sample("five-cycle"))

    def drawn(instance, axes):
        found = region(instance.system, instance.rho, axes, Budget())
        return lab_figures.region_figure(region_data(found, instance.rho))

    return {
        "certificate": lab_figures.certificate_figure(triangle, decomp.solve(triangle).certificate),
        "cycle": lab_figures.cycle_figure(sufficiency(triangle.system, Budget(), Scope.ALL).finding),
        "cube": drawn(triangle, HOSTILE),
        "square": drawn(five, five.elements[:2]),
        "tree": lab_figures.tree_export(tree(raised_arcs())),
    }


def test_no_label_of_a_tree_covers_a_state_or_a_label():
    seeded = (generate.within_star(generate.set_system(Random(seed)))[1] for seed in range(40))
    labelled = 0
    for instance in (raised_arcs(), *(each for each in seeded if len(each.elements) <= 4)):
        layout = tree_layout(tree(instance))
        labels = [
            (layout.in_pixels(b.spot), 3.5 * len(braces(b.move.set))) for b in layout.branches if b.labelled
        ]
        states = [(layout.in_pixels(point), 10) for point in layout.states.values()]
        for i, ((x, y), half) in enumerate(labels):
            assert all(
                abs(x - a) >= half + reach or abs(y - b) >= 18 for (a, b), reach in states + labels[:i]
            )
        labelled += len(labels)
    assert labelled > 40


def test_the_tree_has_every_state_and_choice_and_marks_its_dead_ends():
    layout, sketch = tree_layout(tree(raised_arcs())), figures()["tree"].sketch
    states = [shape for shape in sketch.shapes if isinstance(shape, Disc) and shape.name]
    dead = [not node.moves and not node.can_finish for node in layout.states]
    assert any(dead) and [state.fill == "violated" for state in states] == dead
    assert sum(isinstance(shape, Edge) for shape in sketch.background) == len(layout.branches)


def test_the_figures_say_what_they_prove_and_keep_names_as_text():
    texts = {name: " ".join(ElementTree.fromstring(f.svg()).itertext()) for name, f in figures().items()}
    assert all(name in texts[figure] for name in HOSTILE for figure in ("certificate", "cycle", "cube"))
    assert "(1/2, 1/2, 1/2)" in " ".join(texts["cube"].split())
    assert [part for part in figures()["certificate"].caption if isinstance(part, Fraction)] == [
        1,
        0.5,
        0.5,
        0.5,
        1.5,
    ]
    assert not any(rb"\input{" in figure.tikz() for figure in figures().values())


@needs_tex
def test_the_figures_compile(tmp_path):
    pictures = "\n\n".join(figure.tikz().decode() for figure in figures().values())
    preamble = r"\documentclass{article}\usepackage{tikz}\usepackage[T1]{fontenc}\usepackage{lmodern}"
    (file := tmp_path / "figures.tex").write_text(
        f"{preamble}\n\\begin{{document}}\n{pictures}\\end{{document}}", "utf-8"
    )
    assert_compiles(file)
