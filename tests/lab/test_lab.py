from collections import Counter
from fractions import Fraction
from itertools import combinations, product
from random import Random

import numpy as np
import pytest

import decomp
from decomp.core.budget import Budget
from decomp.core.residual import Residual
from decomp.families import build
from decomp.formats.samples import sample
from decomp.lab.choices import Explorer, all_ascs, minimal_conflict
from decomp.lab.gap import gap
from decomp.lab.properties import shows
from decomp.lab.region import holds, region
from decomp.lab.shrink import neighbours, shrink_keeping, size
from decomp.lab.small_instance import SmallInstance
from decomp.lab.sufficiency import by_vertices
from decomp.optimise.max_coverage import score, set_above
from decomp.structure.ideal import lowest_vertices
from decomp.views.region import region_data
from tests import brute, generate
from tests.generate import new_document

CLOSE = {"abs": 1e-7}


def test_the_best_set_under_prices():
    for seed in range(300):
        rng = Random(seed)
        members = [rng.getrandbits(7) & rng.getrandbits(7) for _ in range(8)]
        y, w = [rng.randint(0, 5) for _ in members], [rng.randint(-1, 7) for _ in range(7)]
        best = max(score(members, y, w, chosen) for chosen in range(128))
        assert set_above(members, y, w, best, Budget()) is None
        assert score(members, y, w, set_above(members, y, w, best - 1, Budget())) == best


@pytest.mark.parametrize(("method", "most", "count"), [("auto", 7, 150), ("lp", 7, 100), ("lp", 11, 25)])
def test_every_verdict_comes_with_its_proof(method, most, count):
    seen = Counter()
    for seed in range(count):
        document = generate.demanding(Random(seed), most)
        instance = build(document)
        result = decomp.solve(instance, method=method)
        brute.assert_right(document, instance, result)
        if proof := result.certificate:
            weights = [proof.bound, *(weight for _, weight in (*proof.sets, *proof.elements))]
            assert all(weight.denominator == 1 and weight <= 20 for weight in weights)
        seen[result.status] += 1
    assert seen.keys() == {"feasible", "infeasible"}


@pytest.mark.parametrize("make", [generate.demanding, generate.set_system, generate.cuts, generate.poset])
def test_the_largest_fraction_and_the_cheapest_increase(make):
    short = 0
    for seed in range(25):
        rng = Random(seed)
        document = make(rng)
        document["rho"] = {
            e: str(Fraction(value) * rng.choice([1, 1, 1, 0])) for e, value in document["rho"].items()
        }
        document["cost"] = {e: str(rng.randint(0, 3)) for e in document["rho"]}
        instance, table = build(document), brute.table_of(document)
        found = gap(instance, Budget())
        assert float(found.fraction) == pytest.approx(brute.by_highs(table, instance.rho), **CLOSE)
        assert float(found.cost) == pytest.approx(brute.by_highs(table, instance.rho, instance.cost), **CLOSE)
        raised = {e: value + found.increase.get(e, 0) for e, value in instance.rho.items()}
        assert decomp.solve(decomp.Instance(instance.system, raised)).status == "feasible"
        assert bool(found.increase) == (found.fraction < 1)
        short += found.fraction < 1
    assert short


def test_marginals_with_a_lottery_need_no_increase_even_where_it_is_free():
    sets = [{"elements": ["a", "b"], "pi": "1/2"}]
    instance = build(new_document("explicit", rho={"a": "1/3", "b": "1/2"}, sets=sets, cost={"a": "0"}))
    found = gap(instance, Budget())
    assert (found.fraction, found.increase, found.cost) == (1, {}, 0)


def test_cancelled_work_is_unknown():
    budget, instance = Budget(), build(sample("triangle"))
    budget.cancel()
    assert gap(instance, budget.part(5)).reason == "it was cancelled"
    assert by_vertices(instance.system, budget.quiet()).sufficient is None


def test_all_ascs_and_the_tree_of_choices():
    kinds = set()
    for seed in range(120):
        document = generate.demanding(Random(seed), 4)
        instance, table = build(document), brute.table_of(document)
        state = Residual(instance.system, instance.rho)
        found = list(map(frozenset, all_ascs(instance.system, state, Budget())))
        assert Counter(found) == Counter(brute.all_ascs(table, instance.rho))
        root, ends = Explorer(instance.system, Budget()).explore(state), brute.outcomes(table, instance.rho)
        assert (root.can_fail, root.longest) == (None in ends, max(ends - {None}, default=0))
        kinds.add((root.can_finish, root.can_fail))
    assert kinds == {(True, True), (True, False), (False, True)}


def test_a_conflict_is_minimal():
    conflicts = 0
    for seed in range(150):
        instance = build(generate.demanding(Random(seed), 6))
        result = decomp.solve(instance, method="algorithm1")
        if result.status != "stuck":
            continue
        found = minimal_conflict(instance.system, list(result.runs[0].states(instance.system))[-1], Budget())
        rules = [lambda s, p=p: p.overlap(s) > 0 for p in found.needy]
        rules += [lambda s, p=p: p.overlap(s) < 2 for p in found.tight]
        rules += [lambda s, e=e: e not in s for e in found.exhausted]
        broken = {
            tuple(i for i, rule in enumerate(rules) if not rule(s)) for s in brute.powerset(instance.rho)
        }
        assert () not in broken and {(i,) for i in range(len(rules))} <= broken
        conflicts += 1
    assert conflicts > 10


def corners(table, elements):
    """The vertices of all of Y⋆, in floats, from every choice of as many tight inequalities as elements."""
    unit = np.eye(len(elements))
    rows = [([e in p for e in elements], pi) for p, pi in table.items()]
    rows += [(row, 0) for row in unit] + [(-row, -1) for row in unit]
    left, right = (np.array(side, dtype=float) for side in zip(*rows, strict=True))
    bases = (list(basis) for basis in combinations(range(len(rows)), len(elements)))
    points = (
        np.linalg.solve(left[basis], right[basis]) for basis in bases if abs(np.linalg.det(left[basis])) > 0.5
    )
    exact = (
        tuple(Fraction(v).limit_denominator(999) for v in x)
        for x in points
        if (left @ x > right - 1e-9).all()
    )
    return [dict(zip(elements, x, strict=True)) for x in set(exact)]


def test_sufficiency_against_every_vertex():
    answers = set()
    for seed in range(30):
        document = generate.demanding(Random(seed), 4)
        document["sets"] = document["sets"][: 3 + seed % 2]
        system, table = build(document).system, brute.table_of(document)
        every = corners(table, system.elements)
        lowest = [x for x in every if all(any(e in p for p in brute.tight(table, x)) for e in x if x[e])]
        assert sorted(map(str, lowest_vertices(system, Budget()))) == sorted(map(str, lowest))
        found = by_vertices(system, Budget())
        assert found.sufficient == all(brute.by_highs(table, x) > 1 - 1e-7 for x in every)
        if not found.sufficient:
            assert brute.worst_violation(table, found.rho) <= 0
            brute.assert_proves(found.result.certificate, table, found.rho)
        answers.add(found.sufficient)
    assert answers == {True, False}


@pytest.mark.parametrize(
    ("name", "axes"), [("no-asc-yet-feasible", "abc"), ("triangle", "abc"), ("five-cycle", "de")]
)
def test_the_region_sorts_every_point_of_a_grid(name, axes):
    instance, table = build(sample(name)), brute.table_of(sample(name))
    found = region(instance.system, instance.rho, axes, Budget())
    for point in product([Fraction(k, 4) for k in range(5)], repeat=len(axes)):
        rho = {**instance.rho, **dict(zip(axes, point, strict=True))}
        assert holds(found.star, point) == (brute.worst_violation(table, rho) <= 0)
        assert holds(found.star + found.cuts, point) == (brute.by_highs(table, rho) > 1 - 1e-7)
    drawn = region_data(found, instance.rho)
    assert {face["role"] for face in drawn["faces"]} == ({"hit", "violated"} if found.cuts else {"hit"})


def test_shrinking_keeps_the_property_and_ends_at_a_local_minimum():
    goals = Counter()
    documents = [generate.demanding(Random(seed), 5) for seed in range(40)]
    for instance in map(build, [*documents, sample("no-asc-yet-feasible"), sample("choice-matters")]):
        start = SmallInstance.of(instance.system, instance.rho)
        found = shrink_keeping(instance.system, instance.rho, [], Budget())
        goals[found.goal] += 1
        if found.goal is None:
            continue
        x = found.specimen
        document = x.document("", "")
        table, feasible = brute.table_of(document), found.goal != "not-sufficient"
        assert size(x) <= size(start) and brute.worst_violation(table, x.rho) <= 0
        assert (brute.by_highs(table, x.rho) > 1 - 1e-7) == feasible
        assert found.goal != "no-asc" or not brute.all_ascs(table, x.rho)
        assert found.goal != "dead-end" or {None} < brute.outcomes(table, x.rho)
        assert not any(
            shows(found.goal, y.system(), y.rho, Budget()) for y in neighbours(x) if size(y) < size(x)
        )
    assert len(goals) == 4


def test_a_padded_triangle_shrinks_to_the_triangle():
    rho = {"a": "0.49", "b": "0.52", "c": "0.51", "d": "1/7", "e": "0.01"}
    sets = [{"elements": list(p)} for p in ("abe", "bc", "ac", "cd", "abcd")]
    instance = build(new_document("explicit", rho=rho, sets=sets))
    x = shrink_keeping(instance.system, instance.rho, [], Budget()).specimen
    assert (x.sets, set(x.pi), set(x.marginals)) == (
        (("a", "b"), ("b", "c"), ("a", "c")),
        {1},
        {Fraction(1, 2)},
    )
