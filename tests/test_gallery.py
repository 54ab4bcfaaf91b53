"""Each counterexample breaks one hypothesis of its theorem, keeps the others, and has no lottery."""

import pytest

import decomp
from decomp.budget import Budget
from decomp.formats.document import build
from decomp.formats.samples import sample
from decomp.lab.properties import meets
from tests import brute

THEOREMS = [
    ("all-subsets", "supermodular"),
    ("crossing", "weak-conservation"),
    ("lattice", "submodular", "consecutive", "lattice-supermodular", "monotone"),
    ("balanced",),
]


@pytest.mark.parametrize(
    ("theorem", "dropped"), [(names, name) for names in THEOREMS for name in names if name != "monotone"]
)
def test_the_theorem_fails_without_this_hypothesis(theorem, dropped):
    document = sample("triangle" if dropped == "balanced" else f"without-{dropped}")
    instance = build(document)
    assert meets(instance.system, {name: name != dropped for name in theorem}, Budget())
    result = decomp.solve(instance)
    assert result.status == "infeasible"
    brute.assert_right(document, instance, result)
