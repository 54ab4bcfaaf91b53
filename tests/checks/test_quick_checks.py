"""The checks of the closed forms prove those, and no witness makes them prove a lottery that falls short."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

from decomp.checks.duties import are_kept
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.roster import Duty, Roster
from decomp.families import build
from decomp.families.cuts.check import paths_serve_every_node
from decomp.families.paths.relay import relay_proves
from decomp.families.supermodular.check import serves_every_term
from tests.checks import cases
from tests.checks.cases import network, strip_of
from tests.generate import new_document

CHECKS = {
    "intervals": lambda system, roster: relay_proves(system, roster, Budget()),
    "flow": paths_serve_every_node,
    "shares": serves_every_term,
}


def spoilt(rng, roster, purposes):
    """One element loses a piece, and the duties stay, go with it, or are changed."""
    lost = Roster.of(cases.with_one_dropped(rng, list(roster)), [Fraction(1, roster.scale)])
    yield replace(lost, duties=roster.duties)
    kept = [duty for duty in roster.duties if are_kept(replace(lost, duties=[duty]))]
    yield replace(lost, duties=kept)
    for duty in kept[:3]:
        for purpose in rng.choices(purposes, k=2):
            yield replace(lost, duties=[*kept, duty._replace(purpose=purpose)])


@pytest.mark.parametrize("make", cases.CLOSED_FORMS)
def test_they_prove_the_closed_form_and_nothing_that_falls_short(make):
    rng, short, method = Random(0), 0, cases.CLOSED_FORMS[make]
    for _, instance, table, result in cases.solved(make, 60, method):
        assert CHECKS[method](instance.system, result.strip)
        purposes = [duty.purpose for duty in result.strip.duties]
        for roster in (roster for _ in range(6) for roster in spoilt(rng, result.strip, purposes)):
            if not cases.meets(list(roster), table):
                short += 1
                assert not CHECKS[method](instance.system, roster)
    assert short >= 20


def with_duties(strip, *duties):
    return replace(Roster.of(strip_of(*strip)), duties=[Duty(*duty) for duty in duties])


def test_one_day_cannot_serve_two_nodes_on_two_paths():
    edges = [{"id": v, "from": "m", "to": v} for v in "ab"]
    system = build(new_document("cuts", root="m", edges=edges, alpha={"a": "1/2", "b": "1/2"})).system
    assert not paths_serve_every_node(system, with_duties([("a", "1/2"), ("", "1/2")], ("a", "a", 0, 1)))
    apart = with_duties([("a", "1/2"), ("b", "1/2")], ("a", "a", 0, 1), ("b", "b", 1, 2))
    together = with_duties([("ab", "1/2"), ("", "1/2")], ("a", "a", 0, 1), ("b", "b", 0, 1))
    assert paths_serve_every_node(system, apart) and not paths_serve_every_node(system, together)


def test_a_path_has_to_begin_at_the_root():
    edges = [{"id": "a", "from": "m", "to": "c"}, {"id": "b", "from": "c", "to": "v"}]
    system = build(new_document("cuts", root="m", edges=edges, alpha={"v": "1/2"})).system
    assert not paths_serve_every_node(
        system, with_duties([("a", "1/2"), ("b", "1/2")], ("a", "c", 0, 1), ("b", "v", 1, 2))
    )


def test_terms_prove_nothing_where_the_size_asks_for_more():
    terms = new_document("supermodular", rho={"a": "1"}, terms=[{"elements": ["a"], "weight": "1/2"}])
    roster = with_duties([("a", "1/2"), ("", "1/2")], ("a", "1", 0, 1))
    assert serves_every_term(build(terms).system, roster)
    assert not serves_every_term(build(terms | {"by_size": ["0", "1/4"]}).system, roster)


@pytest.mark.parametrize("stretch", [(0, 2), (1, 3), (1, 1), (2, 1), (2, 3)])
def test_a_duty_lies_within_a_stretch(stretch):
    strip = [("", "1/3"), ("a", "1/3"), ("", "1/3")]
    assert are_kept(with_duties(strip, ("a", "", 1, 2))) and not are_kept(
        with_duties(strip, ("a", "", *stretch))
    )


def test_the_relay_counts_no_day_twice():
    system = network({"sa": "1/2", "at": "1/2"}).system
    assert not relay_proves(system, Roster.of(strip_of((["sa", "at"], "1/2"), ([], "1/2"))), Budget())
    with pytest.raises(OutOfBudget):
        relay_proves(system, Roster.of(strip_of(([], 1))), Budget(0))


@pytest.mark.parametrize("beta", ["1/2", "3/4"])
def test_under_a_low_penalty_the_mu_that_every_way_pays_moves_no_stretch(beta):
    share, toll = "1/4", str(1 - Fraction(beta) / 2)
    instance = network({"sa": share, "ab": "0", "bt": share}, mu={"ab": toll}, beta=beta)
    roster = instance.system.roster(instance.rho, Budget())
    assert [sorted(piece.set) for piece in roster] == [["sa"], ["bt"], []]
    assert relay_proves(instance.system, roster, Budget())
    assert not relay_proves(
        instance.system, Roster.of(strip_of((["sa", "bt"], share), ([], "3/4"))), Budget()
    )


def test_the_relay_reads_mu_on_its_own_scale_and_needs_no_path():
    always = Roster.of(strip_of((["sa"], "1/2"), ([], "1/2")))
    for mu, is_proved in (("3/5", True), ("3/7", False)):
        assert (
            relay_proves(network({"sa": "1/2", "at": "0"}, mu={"at": mu}).system, always, Budget())
            == is_proved
        )
    assert relay_proves(network({"sa": "1/2", "bt": "0"}).system, always, Budget())


@pytest.mark.parametrize("term", ["2", "7"])
def test_an_element_serves_only_terms_that_hold_it(term):
    given = [{"elements": ["a"], "weight": "0"}, {"elements": ["b"], "weight": "1/2"}]
    system = build(new_document("supermodular", rho={"a": "1/2", "b": "1/2"}, terms=given)).system
    assert not serves_every_term(system, with_duties([("a", "1/2"), ("", "1/2")], ("a", term, 0, 1)))
