"""A proof holds wherever its theorem applies, breaks where it does not, and says what is true."""

import json
from dataclasses import replace
from fractions import Fraction
from math import comb
from random import Random

import pytest

from decomp.core.budget import Budget
from decomp.core.trace import Choice, Step
from decomp.families import build
from decomp.formats.result_file import _run_json
from decomp.formats.samples import sample, sample_titles
from decomp.methods.step_size import step_size
from decomp.solving.solver import solve
from decomp.views.export.notation import plain
from decomp.views.picture import picture
from decomp.views.player.playback import playback
from decomp.views.proofs.line import compared
from decomp.views.proofs.serving import serving_proof
from decomp.views.proofs.topics import TOPICS, case_of, proof_data, rule_topic
from tests import brute, generate

KINDS = [
    "network",
    "set_system",
    "poset",
    "supermodular",
    "smuggling",
    "cuts",
    "lattice",
    "hypergraph",
    "demanding",
]


def case_for(document, **options):
    instance = build(document)
    return case_of(instance, picture(document), solve(instance, **options), {}, Budget())


def random_documents(kind, count):
    rng = Random(kind)
    return [generate.within_star(getattr(generate, kind)(rng))[0] for _ in range(count)]


def breaks(proof):
    assert not any(line.breaks for line in proof.lines[:-1])
    return bool(proof.lines) and proof.lines[-1].breaks


def assert_sound(case):
    survey = case.survey
    theorems = {"uncrossing": survey.supermodular, "crossing": survey.network, "lattice": survey.lattice}
    for name, topic in TOPICS.items():
        proof = topic.prove(case)
        json.dumps(proof_data(name, proof, str))
        assert proof.lines or (proof.lack and proof.sample)
        if name in theorems and proof.lines:
            assert breaks(proof) == (not theorems[name].applies), name
        elif name in ("ending", "serving"):
            assert breaks(proof) == (case.run is not None and not case.is_finished), name
        else:
            assert not breaks(proof), name


@pytest.mark.parametrize("name", sample_titles())
def test_on_each_sample(name):
    assert_sound(case_for(sample(name)))


@pytest.mark.parametrize("kind", KINDS)
def test_on_random_instances(kind):
    for document in random_documents(kind, 20):
        assert_sound(case_for(document))


@pytest.mark.parametrize("name", TOPICS)
def test_the_sample_of_a_topic_has_a_case_for_every_line(name):
    proof = TOPICS[name].prove(case_for(sample(TOPICS[name].sample)))
    assert proof.lines and all(line.facts for line in proof.lines) and not breaks(proof)
    assert proof.sample == ("five-cycle" if name == "balanced" else "")


@pytest.mark.parametrize(
    ("name", "topic", "line", "hypothesis"),
    [
        ("without-all-subsets", "uncrossing", "Trade them", "every subset is a member"),
        ("without-supermodular", "uncrossing", "By supermodularity", "π is supermodular"),
        ("without-crossing", "crossing", "Swap their ends", "crossing axiom"),
        ("without-weak-conservation", "crossing", "Here (C') is used", "weak conservation (C')"),
        ("without-monotone", "lattice", "Phase 1 stops", "π is monotone"),
        ("without-submodular", "lattice", "off the chain", "submodularity (SM)"),
        ("without-consecutive", "lattice", "off the chain", "consecutivity (CS)"),
        ("without-lattice-supermodular", "lattice", "off the chain", "π is supermodular"),
    ],
)
def test_the_line_that_breaks(name, topic, line, hypothesis):
    last = TOPICS[topic].prove(case_for(sample(name))).lines[-1]
    assert last.breaks and line in plain(last.words) and last.rests_on == [hypothesis]


def test_a_run_that_breaks_the_rules_breaks_the_proofs():
    case = case_for(sample("bridge"))
    run, start = case.run, case.moments[0].state
    lazy = Step(Choice(("ba",)), step_size(start, ("ba",)))
    idle = replace(case, result=replace(case.result, runs=(replace(run, steps=(lazy, *run.steps[1:])),)))
    assert all(breaks(serving_proof(idle, p.name)) for p in idle.members)
    twice = replace(case, result=replace(case.result, runs=(replace(run, steps=(run.steps[0], *run.steps)),)))
    assert breaks(TOPICS["ending"].prove(twice))


def test_a_fact_is_decided_exactly():
    tenth, tiny = Fraction(1, 10), Fraction(1, 10**30)
    assert compared("", [tenth, 7 * tenth], "=", [8 * tenth]).holds
    assert (
        not compared("", [tenth, tiny], "≤", [tenth]).holds and not compared("", [tenth], "<", [tenth]).holds
    )


@pytest.mark.parametrize("kind", KINDS)
def test_the_ledger_against_brute_force(kind):
    for document in random_documents(kind, 25):
        table = brute.table_of(document)
        for run in solve(build(document)).runs:
            used = [tuple(step["uses"]) for step in _run_json(run)["steps"]]
            assert len(set(used)) == len(used) <= len(run.rho) + comb(len(run.rho), 2)
            for i, (step, uses) in enumerate(zip(run.steps, used, strict=True), 1):
                left, rho = brute.follow(table, replace(run, steps=run.steps[:i]))
                assert {*uses} <= {*step.set}
                if any(not rho[e] for e in step.set):
                    assert [rho[e] for e in uses] == [0]
                elif max(left.values()) > 0:
                    assert len({*uses}) == 2 and any({*uses} <= p for p in brute.tight(left, rho))
                else:
                    assert uses == ()


def test_lemma_7_follows_the_member_that_is_picked():
    case = case_for(sample("bridge"))
    said = {p.name: " ".join(plain(x.words) for x in serving_proof(case, p.name).lines) for p in case.members}
    assert {name for name, text in said.items() if "In iteration 4, S misses P" in text} == {
        "s→a→b→t",
        "s→a→t",
    }
    assert "days of iteration 5" in said["s→a→t"] and serving_proof(case, "s→b→t").members[0] == "s→b→t"


def test_the_diagram_has_the_covering_pairs_of_dominance():
    case = case_for(sample("convex-by-size"))
    table, last = brute.table_of(sample("convex-by-size")), TOPICS["dominance"].prove(case).lines[-1]
    shown, rho = [frozenset(p.elements) for p in last.stage.roster.members], last.stage.roster.state.rho
    below = {(p, q) for p in shown for q in shown if p != q and brute.below(table, rho, p, q)}
    covers = {(p, q) for p, q in below if not any((p, r) in below and (r, q) in below for r in shown)}
    assert (
        {(shown[x["from"]], shown[x["to"]]) for x in last.stage.diagram.picture["edges"]} == covers != below
    )


def test_members_keep_the_names_that_the_player_gives_them():
    document = sample("smuggling-star")
    instance = build(document)
    shown = playback(document, instance, result := solve(instance)).members
    case = case_of(instance, picture(document), result, {p: name for name, p in shown.items()}, Budget())
    assert {p.name: p for p in case.members} == shown


@pytest.mark.parametrize(
    ("name", "topic"),
    [
        ("bridge", "crossing"),
        ("power-ring", "lattice"),
        ("doubly-stochastic", "balanced"),
        ("without-supermodular", "uncrossing"),
    ],
)
def test_the_rule_picks_its_proof(name, topic):
    case = case_for(sample(name))
    assert rule_topic(case.result, case) == topic


def test_too_many_members_make_no_case():
    assert (
        case_for(generate.just_tight(generate.grid(9, directed=True), Random(1)), method="intervals") is None
    )
