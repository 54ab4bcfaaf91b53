"""Each sample does what its description says."""

from fractions import Fraction

import pytest

import decomp
from decomp.core.budget import Budget
from decomp.families import build
from decomp.formats.samples import sample, sample_titles
from decomp.lab.properties import meets
from decomp.structure.ideal import fractional_vertices
from tests import brute

#: For each sample, the tests of what it claims.
CLAIMS = {}


def claim_of(*names):
    """Run the test on each of these samples. The gallery may show only samples that have such a test."""

    def register(test):
        for name in names:
            CLAIMS.setdefault(name, []).append(test)
        return pytest.mark.parametrize("name", names)(test)

    return register


def solved(name):
    instance = build(sample(name))
    return brute.table_of(sample(name)), instance, decomp.solve(instance, method="algorithm1")


@pytest.mark.parametrize("name", sample_titles())
def test_the_result_is_right(name):
    instance = build(sample(name))
    assert sample(name)["description"]
    brute.assert_right(sample(name), instance, decomp.solve(instance))


@claim_of("three-limits")
def test_three_limits(name):
    _, _, result = solved(name)
    assert {step.size.binding for step in result.runs[0].steps} == {"marginal", "requirement", "slack"}
    assert any(piece.added for piece in result.strip)


@claim_of("exact-residuals")
def test_what_is_owed_loses_weak_conservation(name):
    table, _, result = solved(name)
    so_far = {frozenset(step.set): step.epsilon for step in result.runs[0].steps[:2]}
    owed = {p: pi - brute.hit(so_far, p) for p, pi in table.items()}
    a, b, c, d = map(frozenset, ("acd", "bce", "ace", "bcd"))
    assert table[c] + table[d] == table[a] + table[b] and owed[c] + owed[d] < owed[a] + owed[b]


@claim_of("crossing-tight-sets")
def test_crossing_tight_sets(name):
    table, instance, _ = solved(name)
    a, b = frozenset(["ha", "hb"]), frozenset(["hb", "hc"])
    assert {a, b, a | b} <= {*brute.tight(table, instance.rho)}


@claim_of("street-grid")
def test_street_grid(name):
    assert len(solved(name)[0]) == 184


@claim_of("tenths")
def test_tenths(name):
    assert solved(name)[2].status == "feasible" and 0.1 + 0.7 < 0.8


@claim_of("triangle", "no-asc-yet-feasible", "conservation-reversed")
def test_stuck_at_once(name):
    result = solved(name)[2]
    assert (result.status, result.runs[0].steps) == ("stuck", ())


@claim_of("no-asc-yet-feasible")
def test_no_asc_yet_feasible(name):
    table, instance, _ = solved(name)
    brute.assert_decomposes({frozenset(e): p for e, p in instance.rho.items()}, table, instance.rho)


@claim_of("choice-matters")
def test_choice_matters(name):
    table, instance, result = solved(name)
    everything = frozenset("abc")
    assert result.status == "feasible" and everything in brute.all_ascs(table, instance.rho)
    step = brute.epsilon(table, instance.rho, everything)
    after = {p: pi - step for p, pi in table.items()}, {e: value - step for e, value in instance.rho.items()}
    assert not brute.all_ascs(*after)


@claim_of("conservation-reversed")
def test_conservation_reversed_hides_the_triangle(name):
    table, instance, _ = solved(name)
    alive = {e for e, value in instance.rho.items() if value}
    assert [instance.rho[e] for e in alive] == [Fraction(1, 2)] * 3
    assert {p & alive for p, pi in table.items() if pi == 1} == {frozenset(alive - {e}) for e in alive}


@claim_of("conservation-not-affine")
def test_conservation_not_affine(name):
    table, _, result = solved(name)
    assert (result.status, result.rule) == ("feasible", "network")
    # Affine requirements of 1 force μ = 0 on their paths, and those cover a path that asks for less.
    free = frozenset().union(*(p for p, pi in table.items() if pi == 1))
    assert any(p <= free for p, pi in table.items() if pi < 1)


FOLLOWED = {
    "bridge": "Theorem 3.1",
    "abstract-network": "Theorem 3.1",
    "poset-n": "Theorem 3.1",
    "smuggling-star": "Lemma 3",
    "convex-by-size": "Lemma 3",
    "power-ring": "Theorem 4.1",
    "planar-paths": "Theorem 4.1",
    "intervals-perfect": "Theorem 5.1",
    "doubly-stochastic": "Theorem 5.1",
    "choice-matters": None,
    "five-cycle": None,
}


@claim_of(*FOLLOWED)
def test_the_theorem_that_auto_follows(name):
    theorem = FOLLOWED[name]
    result = decomp.solve(build(sample(name)))
    assert (result.status, result.theorem) == ("feasible", theorem)
    assert (len(result.runs) > 1) == (theorem == "Theorem 4.1")


@claim_of("short-of-star")
def test_short_of_star(name):
    table, instance, result = solved(name)
    assert [p for p, pi in table.items() if brute.weigh(instance.rho, p) < pi] == [
        set(result.violated.elements)
    ]


@claim_of("convex-by-size", "smuggling-star")
def test_one_element_of_the_largest_tight_set_is_taken(name):
    choices = [step.choice for step in solved(name)[2].runs[0].steps if len(step.choice.q) > 1]
    assert choices and all(len(set(choice.q) & set(choice.set)) == 1 for choice in choices)


@claim_of("intervals-perfect", "doubly-stochastic", "five-cycle")
def test_the_lottery_is_perfect(name):
    table, instance, _ = solved(name)
    lottery = decomp.solve(instance).distribution
    assert all(brute.hit(lottery, p) == min(1, brute.weigh(instance.rho, p)) for p in table)
    assert name != "doubly-stochastic" or all(len(chosen & p) == 1 for chosen in lottery for p in table)


THEOREMS = [
    ("all-subsets", "supermodular"),
    ("crossing", "weak-conservation"),
    ("lattice", "submodular", "consecutive", "lattice-supermodular", "monotone"),
    ("balanced",),
]
#: Each counterexample, with the hypotheses of its theorem and whether it fulfils them.
COUNTEREXAMPLES = {
    "triangle" if dropped == "balanced" else f"without-{dropped}": {name: name != dropped for name in theorem}
    for theorem in THEOREMS
    for dropped in theorem
}


@claim_of(*COUNTEREXAMPLES)
def test_the_theorem_fails_without_just_one_hypothesis(name):
    instance = build(sample(name))
    assert meets(instance.system, COUNTEREXAMPLES[name], Budget())
    result = decomp.solve(instance)
    assert result.status == "infeasible"
    brute.assert_right(sample(name), instance, result)


@claim_of("without-monotone")
def test_the_proof_by_hand_that_theorem_4_1_needs_monotone_pi(name):
    """A tight member is never hit twice, and one with π = 1 is never missed."""
    table, instance, _ = solved(name)
    used = {frozenset(p) for p in ("abc", "xyz", "ax", "cz", "abyz", "bcxy")}
    once, always = used.intersection(brute.tight(table, instance.rho)), [p for p in used if table[p] == 1]
    possible = [
        s
        for s in brute.powerset("abcxyz")
        if all(len(s & p) < 2 for p in once) and all(s & p for p in always)
    ]
    assert {"".join(sorted(s)) for s in possible} == {"ay", "cy", "bx", "by", "bz"}
    assert instance.rho["a"] + instance.rho["c"] > instance.rho["y"]


@claim_of("ideal-yet-stuck")
def test_ideal_yet_stuck(name):
    table, instance, _ = solved(name)
    assert not fractional_vertices(instance.system, Budget())
    assert meets(instance.system, {"affine": True, "balanced": False}, Budget())
    assert brute.outcomes(table, instance.rho) == {None}
    assert decomp.solve(instance).status == "feasible"


@pytest.mark.parametrize("name", sample_titles())
def test_each_sample_has_a_claim_whose_test_pytest_collects(name):
    assert CLAIMS[name]
    for test in CLAIMS[name]:
        assert test.__name__.startswith("test_") and globals()[test.__name__] is test
        assert {mark.name for mark in test.pytestmark} == {"parametrize"}
