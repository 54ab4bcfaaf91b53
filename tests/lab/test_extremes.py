"""The hunts for extremes, and the bounds on the loss at fixed size that docs/hunting.md proves."""

from fractions import Fraction
from itertools import combinations
from random import Random

import pytest
from scipy.optimize import linprog

from decomp import hunt
from decomp.core.budget import Budget
from decomp.core.system import Member
from decomp.families import build
from decomp.methods.fixed_size import by_generation
from tests import brute

STAR = [{"a", leaf} for leaf in "bcd"]


def at_fixed_size(table, rho):
    """In floats, over all committees: the largest fraction of π."""
    every = [set(s) for s in combinations(rho, int(sum(rho.values())))]
    hits = [[-bool(s & p) for s in every] + [pi] for p, pi in table.items()]
    marginals = [[e in s for s in every] + [0] for e in rho]
    return -linprog([0] * len(every) + [-1], hits, [0] * len(hits), marginals, list(rho.values()), (0, 1)).fun


def test_the_worst_fraction_is_kept_for_each_size_at_which_it_falls():
    found = hunt("worst-fraction", "graph-edges", elements=5, finds=1).internal
    assert [(find.size[0], find.value) for find in found.finds] == [(3, Fraction(5, 6)), (5, Fraction(4, 5))]
    for find in found.finds:
        assert brute.by_highs(brute.table_of(find.document), build(find.document).rho) == pytest.approx(
            find.value
        )


def test_the_most_iterations_are_those_of_a_search_by_brute_force():
    found = hunt("most-iterations", elements=2, sets=2, denominator=4).internal
    assert [find.value for find in found.finds] == [1, 3] and "Lemma 5 allows 3" in str(found.finds[1])
    for find in found.finds:
        assert max(brute.outcomes(brute.table_of(find.document), build(find.document).rho)) == find.value


@pytest.mark.parametrize(("goal", "denominator", "k"), [("largest-loss", 2, 2), ("loss-over-epsilon", 3, 3)])
def test_the_star_loses_a_sixth(goal, denominator, k):
    (find,) = hunt(goal, [STAR], denominator=denominator).internal.finds
    table, rho = brute.table_of(find.document), build(find.document).rho
    unit = max(rho.values()) if goal == "loss-over-epsilon" else 1
    assert (find.value, sum(rho.values()), brute.by_highs(table, rho)) == (
        Fraction(1, 6),
        k,
        pytest.approx(1),
    )
    assert 1 - at_fixed_size(table, rho) == pytest.approx(find.value * unit)


def test_a_system_without_any_lottery_has_no_loss_to_measure():
    assert hunt("largest-loss", [["ab", "bc", "ac"]]).status == "none"


def proved_loss(k, epsilon):
    return max(v * (k - v) * epsilon / (k * (k - v * epsilon)) for v in range(k))


@pytest.mark.parametrize(("k", "v", "epsilon"), [(3, 1, "2/3"), (3, 1, "1/2"), (4, 1, "1/2"), (5, 2, "2/3")])
def test_the_loss_of_a_star_with_idle_elements(k, v, epsilon):
    epsilon = Fraction(epsilon)
    hub = v * epsilon / (k - 1)
    parts = -(-(1 - hub) // epsilon)
    groups = [[f"b{i}.{j}" for j in range(parts)] for i in range(k)]
    rho = {"a": hub} | {e: (1 - hub) / parts for group in groups for e in group}
    rho |= {f"z{i}": epsilon for i in range(v)}
    assert (sum(rho.values()), max(rho.values())) == (k, epsilon)
    fraction, _ = by_generation(rho, [Member(("a", *group), Fraction(1)) for group in groups], k, Budget())
    assert 1 - fraction == epsilon * v * (k - 1 - v) / (k * (k - 1)) <= proved_loss(k, epsilon)


def test_no_lottery_loses_more_at_fixed_size_than_is_proved():
    """The requirements are all that a random lottery gives, and idle elements bring the marginals up to k."""
    losses = []
    for rng in map(Random, range(120)):
        k = rng.choice([3, 3, 4])
        sets = [frozenset({f"b{i}", *rng.sample(["a", "a", "a", "c"], rng.randint(1, 2))}) for i in range(k)]
        draws = [frozenset(f"b{i}" for i in range(k) if rng.random() < 0.9) for _ in range(rng.randint(2, 4))]
        draws += [frozenset({rng.choice("aac")}) for _ in range(rng.randint(1, 2))]
        lottery = {s: Fraction(draws.count(s), len(draws)) for s in draws}
        rho = {e: brute.hit(lottery, [e]) for e in sorted(set().union(*draws))}
        epsilon = max(rho.values())
        whole, rest = divmod(k - sum(rho.values()), epsilon)
        rho |= {f"z{i}": value for i, value in enumerate([epsilon] * whole + [rest])}
        losses.append(1 - at_fixed_size({p: brute.hit(lottery, p) for p in sets}, rho))
        assert losses[-1] <= proved_loss(k, epsilon) + 1e-9
    assert sum(loss > 1e-6 for loss in losses) >= 10
