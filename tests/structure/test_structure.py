"""The tests of hypotheses against their definitions."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, permutations, product
from random import Random

import networkx as nx
from scipy.optimize import linprog

import decomp
from decomp.core.budget import Budget
from decomp.families import build
from decomp.structure.survey import Survey
from decomp.views.editor_actions import halves_document
from decomp.views.path_table import with_path_table
from tests import brute, generate
from tests.generate import new_document


def survey(document, seconds=60):
    return Survey(build(document).system, Budget(), seconds)


def verdicts(theorem):
    return [finding.holds for finding in theorem.hypotheses]


def test_crossing_and_conservation():
    seen = set()
    for seed in range(300):
        document = generate.set_system(Random(seed))
        found = survey(document)
        members, gaps = found.system.sets, []
        for p, q in product(members, repeat=2):
            for e in set(p.elements) & set(q.elements):
                allowed = [
                    {*a.elements[: a.elements.index(e)], *b.elements[b.elements.index(e) :]}
                    for a, b in [(p, q), (q, p)]
                ]
                best = [
                    max((r.pi for r in members if inside >= set(r.elements)), default=None)
                    for inside in allowed
                ]
                gaps.append(None if None in best else sum(best) - p.pi - q.pi if p is not q else 0)
        crossing, weak = verdicts(found.network)
        assert crossing == (None not in gaps)
        if crossing:
            assert (weak, found.special_cases[0].holds) == (min(gaps) >= 0, not any(gaps))
            seen.add((weak, not any(gaps)))
    assert seen == {(True, True), (True, False), (False, False)}


def is_affine(table, members, elements):
    rows = [[e in p for e in elements] for p in members]
    return linprog([0] * len(elements), A_eq=rows, b_eq=[1 - table[p] for p in members]).status != 2


def test_the_witness_for_not_affine_leaves_out_what_it_can():
    sets = [{"elements": list(p), "pi": "1/2" if "a" in p else "1/4"} for p in combinations("abcdef", 3)]
    sets[0]["pi"] = "3/4"
    document = new_document("explicit", rho=dict.fromkeys("abcdef", "1"), sets=sets)
    witness = [frozenset(p.elements) for p in survey(document).special_cases[1].members]
    table = brute.table_of(document)
    assert len(witness) <= 7 and not is_affine(table, witness, "abcdef")
    assert all(is_affine(table, set(witness) - {p}, "abcdef") for p in witness)


def test_affine_gives_mu_or_rightly_says_no():
    seen = set()
    for seed in range(200):
        rng = Random(seed)
        document = generate.set_system(rng) if seed % 2 else with_path_table(generate.network(rng))
        table, finding = brute.table_of(document), survey(document).special_cases[1]
        if finding.holds:
            assert min(finding.mu.values()) >= 0
            assert all(1 - brute.weigh(finding.mu, p) == pi for p, pi in table.items())
        else:
            less, more = map(Fraction, finding.detail.rpartition("that ")[2].split(" ≥ "))
            assert less < more
            witness = [frozenset(p.elements) for p in finding.members]
            assert not is_affine(table, witness, document["rho"])
            assert all(is_affine(table, set(witness) - {p}, document["rho"]) for p in witness if witness[1:])
        seen.add((seed % 2, finding.holds))
    assert seen == {(0, True), (1, True), (1, False)}


def test_supermodularity():
    seen = set()
    for seed in range(150):
        rng = Random(seed)
        document = generate.supermodular(rng)
        document["terms"].append(
            {"elements": list(document["rho"])[:2], "weight": f"-{rng.randint(1, 2)}/26"}
        )
        table = brute.table_of(document)
        truth = all(table[p] + table[q] <= table[p & q] + table[p | q] for p, q in combinations(table, 2))
        assert verdicts(survey(document).supermodular) == [True, truth]
        seen.add(truth)
    assert seen == {True, False}


def lattice_truths(document):
    sets = {entry["name"]: set(entry["elements"]) for entry in document["sets"]}
    pi = {entry["name"]: Fraction(entry["pi"]) for entry in document["sets"]}
    order = nx.DiGraph([tuple(pair) for pair in document["order"]])
    order.add_nodes_from(sets)
    up = {p: nx.descendants(order, p) | {p} for p in sets}
    down = {p: nx.ancestors(order, p) | {p} for p in sets}
    fours = [
        (
            p,
            q,
            *(
                next((r for r in side[p] & side[q] if side[p] & side[q] <= side[r]), None)
                for side in (down, up)
            ),
        )
        for p, q in combinations(sets, 2)
    ]
    is_lattice = all(None not in four for four in fours)
    return [
        is_lattice,
        is_lattice
        and all(
            sets[m] | sets[j] <= sets[p] | sets[q] and sets[m] & sets[j] <= sets[p] & sets[q]
            for p, q, m, j in fours
        ),
        all(sets[p] & sets[r] <= sets[q] for q in sets for p in down[q] for r in up[q]),
        is_lattice and all(pi[p] + pi[q] <= pi[m] + pi[j] for p, q, m, j in fours),
        all(pi[p] <= pi[q] for p in sets for q in up[p]),
    ]


def test_the_hypotheses_of_theorem_4_1():
    failures = set()
    for seed in range(200):
        rng = Random(seed)
        document = generate.lattice(rng)
        assert survey(document).lattice.applies
        entry = rng.choice(document["sets"])
        if seed % 3 == 0:
            entry["pi"] = generate.share(rng)
        elif seed % 3 == 1:
            entry["elements"] = sorted(set(entry["elements"]) ^ {rng.choice(list(document["rho"]))})
        elif document["order"][1:]:
            document["order"].remove(rng.choice(document["order"]))
        found, truths = verdicts(survey(document).lattice), lattice_truths(document)
        assert [bool(verdict) for verdict in found] == truths
        failures |= {i for i, verdict in enumerate(found) if verdict is False}
    assert failures == {0, 1, 2, 3, 4}


def has_odd_special_cycle(document):
    sets = [set(entry["elements"]) for entry in document["sets"]]
    for cycle in (c for k in (3, 5, 7) for c in permutations(document["rho"], k) if c[0] == min(c)):
        traces = [p & set(cycle) for p in sets]
        if all({cycle[i - 1], cycle[i]} in traces for i in range(len(cycle))):
            return True
    return False


def test_theorem_5_1_in_both_directions():
    reasons = Counter()
    for seed in range(400):
        document = generate.hypergraph(Random(seed))
        instance = build(document)
        (finding,) = survey(document).balanced.hypotheses
        assert finding.holds != has_odd_special_cycle(document)
        reasons[finding.detail if finding.holds else len(finding.elements)] += 1
        if finding.holds:
            result = decomp.solve(instance, method="perfect")
            brute.assert_decomposes(result.distribution, brute.table_of(document), instance.rho)
            assert len(result.peels) <= len(instance.rho) + len(document["sets"]) + 1
            continue
        cycle = finding.elements
        assert [set(p.elements) & set(cycle) for p in finding.members] == [
            {e, cycle[(i + 1) % len(cycle)]} for i, e in enumerate(cycle)
        ]
        halves = halves_document(instance.system, cycle)
        table, every = brute.table_of(halves), list(brute.powerset(cycle))
        hits = [[-bool(s & p) for s in every] for p in table]
        sums = [[e in s for s in every] for e in cycle] + [[1] * len(every)]
        assert (
            linprog(
                [0] * len(every), hits, [-pi for pi in table.values()], sums, [0.5] * len(cycle) + [1]
            ).status
            == 2
        )
        assert decomp.solve(build(halves), method="perfect").status == "method_failed"
    assert len(reasons) == 5, reasons


def test_without_time_a_hypothesis_is_not_decided_and_a_lottery_is_still_found(monkeypatch):
    ring = [{"elements": [str(i), str((i + 1) % 6)]} for i in range(6)]
    document = new_document("explicit", rho={str(i): "1/2" for i in range(6)}, sets=ring)
    assert [survey(document, seconds).balanced.applies for seconds in (0, 60)] == [None, True]
    monkeypatch.setattr("decomp.library.solving.HYPOTHESIS_SECONDS", 0)
    result = decomp.solve(build(document))
    assert (result.status, result.method, result.theorem) == ("feasible", "perfect", None)
