"""Every family against brute force. ``assert_right`` includes Lemmas 4, 5 and 6 for each run."""

from collections import Counter
from fractions import Fraction
from random import Random

import pytest

import decomp
from decomp.core.budget import Budget
from decomp.core.residual import Residual
from decomp.families import build
from decomp.families.cuts.check import serves_every_node
from decomp.families.paths.check import guaranteed_cover
from decomp.formats.samples import sample
from decomp.methods.dominance import dominator
from tests import brute, generate
from tests.generate import new_document

FAMILIES = {
    "supermodular": (generate.supermodular, "Lemma 3"),
    "smuggling": (generate.smuggling, "Lemma 3"),
    "poset": (generate.poset, "Theorem 3.1"),
    "cuts": (generate.cuts, "Theorem 4.1"),
    "lattice": (generate.lattice, "Theorem 4.1"),
}


def random_instances(make, count):
    return (generate.within_star(make(Random(seed))) for seed in range(count))


@pytest.mark.parametrize("family", FAMILIES)
def test_the_theorem_of_each_family_and_lemmas_4_to_7(family):
    (make, theorem), seen = FAMILIES[family], Counter()
    for seed in range(100):
        raw = make(Random(seed))
        for document, instance in [(raw, build(raw)), generate.within_star(raw)]:
            result = decomp.solve(instance)
            brute.assert_right(document, instance, result)
            seen[result.status, result.theorem] += 1
    assert seen.keys() == {("feasible", theorem), ("star_violated", None)}


@pytest.mark.parametrize("family", FAMILIES)
def test_members_and_dominators_without_a_list(family):
    for document, instance in random_instances(FAMILIES[family][0], 25):
        table, system = brute.table_of(document), instance.system
        for chosen in list(brute.powerset(instance.elements))[:64]:
            member = system.member(chosen)
            assert (member and member.pi) == table.get(chosen)
        for p in list(table)[:6]:
            found = dominator(system, system.member(p), instance.rho)
            assert bool(found) == any(brute.below(table, instance.rho, p, q) for q in table if q != p)


def test_a_cut_in_a_graph_that_falls_apart():
    links = [{"id": u + v, "from": u, "to": v} for u, v in ("ra", "xy")]
    document = new_document("cuts", root="r", edges=links, alpha={"a": "0.1", "x": "0.2", "y": "0.3"}, rho={})
    instance = build(document)
    assert {p: instance.system.member(p).pi for p in brute.powerset(instance.elements)} == brute.table_of(
        document
    )
    assert decomp.solve(instance).violated.nodes == ("a", "x", "y")


def test_lemma_3_q_is_the_largest_tight_set():
    for document, instance in random_instances(generate.supermodular, 80):
        tight = brute.tight(brute.table_of(document), instance.rho)
        assert set(instance.system.own_choice(Residual(instance.system, instance.rho)).q) == max(
            tight, key=len, default=set()
        )


def test_a_listed_power_set_and_a_value_oracle_give_the_same_lottery():
    for document, instance in random_instances(generate.supermodular, 60):
        table, expected = brute.table_of(document), decomp.solve(instance)
        sets = [{"elements": sorted(p), "pi": str(pi)} for p, pi in table.items()]
        for other in (
            build(new_document("explicit", rho=document["rho"], sets=sets)),
            decomp.from_value_oracle(instance.rho, table.get),
        ):
            result = decomp.solve(other)
            assert (result.theorem, result.distribution) == ("Lemma 3", expected.distribution)


def test_a_value_oracle_is_asked_about_few_of_its_subsets():
    asked = set()

    def value(p):
        asked.add(p)
        return Fraction(sum(map(int, p)), 171) ** 2

    result = decomp.solve(decomp.from_value_oracle({str(i): Fraction(i, 171) for i in range(1, 19)}, value))
    assert result.distribution == {frozenset([str(i)]): Fraction(i, 171) for i in range(1, 19)}
    assert "if π is supermodular" in str(result.check)
    assert len(asked) < 2**18 / 20


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: decomp.from_value_oracle({"a": 1, "b": 1}, lambda p: min(1, len(p))), "not supermodular"),
        (lambda: decomp.from_value_oracle({"a": 1, "b": 1}, len), "above 1"),
        (lambda: decomp.from_value_oracle({"a": 1.5}, len), "not between 0 and 1"),
        (lambda: decomp.from_value_oracle({"a": 1}, lambda p: None), "is not a number"),
        (lambda: decomp.from_lattice_oracle({"a": 1}, lambda within: (["z"], 1)), "is not within"),
    ],
)
def test_a_bad_oracle_is_an_input_error(make, message):
    with pytest.raises(decomp.InputError, match=message):
        decomp.solve(make())


def test_a_lattice_oracle_that_breaks_its_promise_never_gives_a_wrong_lottery():
    outcomes = set()
    for seed in range(150):
        document = generate.set_system(Random(seed))
        listed = build(document)
        ranked = sorted(listed.system.sets, key=lambda p: -p.pi)
        instance = decomp.from_lattice_oracle(
            listed.rho,
            lambda within, ranked=ranked: next(
                ((p.elements, p.pi) for p in ranked if within >= set(p.elements)), None
            ),
        )
        try:
            result = decomp.solve(instance)
        except decomp.InputError:
            outcomes.add("refused")
        else:
            brute.assert_decomposes(result.distribution, brute.table_of(document), listed.rho)
            outcomes.add(result.status)
    assert outcomes == {"refused", "feasible"}


def test_lemma_17_and_theorem_4_1_through_a_lattice_oracle():
    seen = set()
    for seed in range(60):
        raw = generate.lattice(Random(seed))
        for document, listed in [(raw, build(raw)), generate.within_star(raw)]:

            def highest(within, listed=listed):
                p = listed.system.highest(set(listed.elements) - within)
                return p and (p.elements, p.pi)

            instance = decomp.from_lattice_oracle(listed.rho, highest)
            result = decomp.solve(instance)
            brute.assert_right(document, instance, result)
            seen.add(result.status)
    assert seen == {"feasible", "star_violated"}


@pytest.mark.parametrize("make", [generate.cuts, generate.lattice])
def test_theorem_4_2_and_lemmas_8_and_16(make):
    longest = 0
    for document, instance in random_instances(make, 100):
        runs, table = decomp.solve(instance).runs, brute.table_of(document)
        longest = max(longest, len(runs))
        assert sum(run.weight for run in runs) == 1 and len(runs) <= len(instance.rho) + 1
        assert all(sum(run.weight * run.rho[e] for run in runs) <= value for e, value in instance.rho.items())
        for run in runs:
            for state, step in zip(run.states(instance.system), run.steps, strict=False):
                support = [(p, e) for p, e in run.support if state.pi(p) > 0]
                dropped = [e for _, e in support]
                # Lemma 16: what is left of the support still has (G1) to (G4).
                for i, (p, e) in enumerate(support):
                    assert e in p.elements and state.slack(p) == 0
                    assert p.pi == max(pi for q, pi in table.items() if q.isdisjoint(dropped[:i]))
                assert all(pi <= state.spent for q, pi in table.items() if q.isdisjoint(dropped))
                assert set(state.alive) <= set(dropped)
                # Lemma 8.
                assert set(step.set) <= set(state.alive)
                assert all(p.overlap(step.set) == 1 for p, _ in support)
    assert longest > 2


def test_the_flow_check_on_cuts_is_sound_and_proves_our_lotteries():
    refused = 0
    for seed, (document, instance) in enumerate(random_instances(generate.cuts, 100)):
        assert serves_every_node(instance.system, decomp.solve(instance).distribution)
        rng = Random(seed)
        lottery = Counter()
        for _ in range(4):
            lottery[frozenset(e for e in instance.elements if rng.random() < 0.6)] += Fraction(1, 4)
        right = all(brute.hit(lottery, p) >= pi for p, pi in brute.table_of(document).items())
        assert right or not serves_every_node(instance.system, lottery)
        refused += not right
    assert refused


@pytest.mark.parametrize("make", [generate.supermodular, generate.smuggling])
def test_the_worst_subset_under_a_lottery(make):
    for seed, (document, instance) in enumerate(random_instances(make, 50)):
        rng, table, nothing = Random(seed), brute.table_of(document), dict.fromkeys(instance.rho, Fraction(0))
        lottery = {
            frozenset(e for e in instance.elements if rng.random() < 0.4): Fraction(1, 9) for _ in range(4)
        }
        for system in (instance.system, decomp.from_value_oracle(instance.rho, table.get).system):
            worst = frozenset(system.maximiser(nothing, lottery, Budget()))
            assert table[worst] - brute.hit(lottery, worst) == max(
                pi - brute.hit(lottery, p) for p, pi in table.items()
            )


@pytest.mark.parametrize("make", [generate.network, generate.poset])
def test_the_interval_method(make):
    for document, instance in random_instances(make, 150):
        result = decomp.solve(instance, method="intervals")
        brute.assert_right(document, instance, result)
        assert result.runs == ()
        assert (
            not instance.system.most_demanding
            or guaranteed_cover(instance.system, result.strip, Budget()) >= 1
        )


def test_birkhoff_von_neumann():
    instance = build(generate.doubly_stochastic(Random(0), 5))
    result = decomp.solve(instance)
    assert (result.method, result.theorem) == ("perfect", "Theorem 5.1")
    assert len(result.distribution) <= 4**2 + 1
    assert all(p.overlap(chosen) == 1 for chosen in result.distribution for p in instance.system.sets)


@pytest.mark.parametrize("rule", ["supermodular", "network"])
def test_a_rule_outside_its_theorem_stops_exactly_where_it_gives_no_asc(rule):
    broken = set()
    for seed in range(200):
        document = generate.set_system(Random(seed))
        instance = build(document)
        result = decomp.solve(instance, rule=rule)
        if result.status == "method_failed":
            refusal = result.runs[0].refusal
            assert not brute.asc_test(*brute.follow(brute.table_of(document), result.runs[0]))(
                frozenset(refusal.choice.set)
            )
            broken.add(refusal.breach.condition)
        else:
            brute.assert_right(document, instance, result)
    assert broken == {"S3"}


def test_the_lattice_rule_on_any_order_is_right_or_says_that_it_failed():
    outcomes = Counter()
    for seed in range(600):
        document = generate.set_system(Random(seed))
        document["order"] = [[f"P{i}", f"P{i + 1}"] for i in range(1, len(document["sets"]))] or [
            ["P1", "P1"]
        ]
        instance = build(document)
        result = decomp.solve(instance, rule="lattice")
        if result.status == "feasible":
            brute.assert_decomposes(result.distribution, brute.table_of(document), instance.rho)
        outcomes[result.status] += 1
    assert outcomes.keys() == {"feasible", "method_failed"}


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("triangle", {"method": "intervals"}, "needs paths or chains"),
        ("triangle", {"rule": "lattice"}, "needs an order"),
        ("bridge", {"method": "perfect", "rule": "search"}, "only Algorithm 1"),
        ("bridge", {"method": "magic"}, "is not one of"),
    ],
)
def test_an_impossible_choice_says_why(name, options, message):
    with pytest.raises(decomp.InputError, match=message):
        decomp.solve(build(sample(name)), **options)


def test_sets_give_each_chain_of_a_poset_its_requirement():
    sets = [{"elements": ["c", "a"], "pi": "0.7"}, {"elements": ["b", "c"], "pi": "0.6"}]
    poset = {
        "version": 1,
        "kind": "poset",
        "order": [["a", "c"], ["b", "c"]],
        "rho": dict.fromkeys("abc", "1"),
    }
    members = build(poset | {"sets": sets}).system.members()
    assert [(p.elements, str(p.pi)) for p in members] == [(("a", "c"), "7/10"), (("b", "c"), "3/5")]
    for fields, message in [
        ({"sets": sets[:1]}, "every chain needs a π, and {b, c} is not listed"),
        ({"sets": [*sets, {"elements": ["a"]}]}, "it is not a maximal chain"),
        ({"sets": sets, "mu": {"a": "0.1"}}, "not from both"),
    ]:
        with pytest.raises(decomp.InputError) as refused:
            build(poset | fields)
        assert message in str(refused.value)
