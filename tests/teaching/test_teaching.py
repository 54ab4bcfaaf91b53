"""A learner's moves are judged as the definitions judge them."""

import json
from fractions import Fraction
from itertools import combinations, product
from random import Random

import pytest

import decomp
from decomp.core.budget import Budget
from decomp.core.residual import Residual
from decomp.families import build, family_of
from decomp.formats.samples import sample
from decomp.structure.survey import Survey
from decomp.teaching.exercises import FAMILIES, SIZES, exercise
from decomp.teaching.moves import moves_text, replay
from decomp.teaching.turn import Turn
from decomp.views.own_set import mark_set
from decomp.views.picture import picture
from tests import brute, generate


def subsets(elements):
    return [chosen for size in range(len(elements) + 1) for chosen in combinations(elements, size)]


def turn_on(document):
    instance = build(document)
    return Turn(instance, picture(document), Survey(instance.system, Budget(), 3).listed)


def test_every_set_is_judged_as_the_definition_does_with_a_list_and_without():
    makers = (generate.network, generate.poset, generate.smuggling, generate.cuts, generate.set_system)
    verdicts = set()
    for seed, make in product(range(8), makers):
        document, instance = generate.within_star(make(Random(seed)))
        if len(instance.elements) > 7 or instance.system.largest_requirement <= 0:
            continue
        state, members = Residual(instance.system, instance.rho), tuple(instance.system.members())
        table, rho = brute.table_of(document), instance.rho
        needy = [p for p in table if table[p] > 0 and sum(brute.below(table, rho, p, q) for q in table) == 1]
        for chosen, listed in product(Random(seed).sample(subsets(rho) * 20, 20), (members, None)):
            marking, inside = mark_set(state, chosen, listed, Budget()), frozenset(chosen)
            twice = [p for p in brute.tight(table, rho) if len(p & inside) > 1]
            missed = [p for p in needy if not p & inside]
            truth = [all(rho[e] for e in chosen), not twice, not missed]
            for condition, holds in zip(marking.conditions, truth, strict=True):
                is_open = condition.holds is None and condition.name == "S2" and not listed and not truth[0]
                assert condition.holds == holds or is_open, (seed, chosen)
            assert {frozenset(p.elements) for p in marking.faults.met_twice or ()} <= {*twice}
            assert {frozenset(p.elements) for p in marking.faults.missed} <= {*missed}
            assert marking.epsilon == (brute.epsilon(table, rho, inside) if all(truth) else None)
            verdicts.add(marking.faults.breach and marking.faults.breach.condition)
    assert verdicts == {None, "S1", "S2", "S3"}


def play_by_hints(turn):
    while turn.result is None:
        while not turn.selected:
            turn.act("hint")
            assert turn.feedback.tone == "open"
        turn.act("check")
        turn.act("hint")
        turn.act("hint")
        epsilon = next(word for word in turn.feedback.words if isinstance(word, Fraction))
        for wrong in (epsilon / 2, epsilon * 2):
            turn.act("take", str(wrong))
            assert turn.feedback.tone == "bad" and json.dumps(turn.board().as_json())
        turn.act("take", str(epsilon))
        assert turn.feedback.tone == "good"
    return turn.result


@pytest.mark.parametrize(("family", "size"), list(product(FAMILIES, SIZES)))
def test_an_exercise_has_its_size_and_a_solution_that_the_hints_lead_to(family, size):
    document = exercise(family, size, seed=size)
    instance = build(document)
    assert document == exercise(family, size, seed=size) and len(instance.elements) == size
    assert len({json.dumps(exercise(family, size, seed)["rho"]) for seed in range(4)}) > 1
    assert (
        decomp.solve(instance, method="algorithm1", rule=family_of(document).exercise_rule).status
        == "feasible"
    )
    brute.assert_decomposes(
        play_by_hints(turn_on(document)).distribution, brute.table_of(document), instance.rho
    )


def test_a_network_with_too_many_paths_to_list_is_played_too():
    turn = turn_on(generate.within_star(generate.grid(5))[0])
    assert turn.listed is None and play_by_hints(turn).check.holds


def test_a_dead_end_is_explained_and_undone():
    turn = turn_on(sample("choice-matters"))
    turn.selected = ("a", "b", "c")
    for action, text in (("check", ""), ("take", "1/4"), ("hint", "")):
        turn.act(action, text)
    assert turn.feedback.tone == "bad" and turn.feedback.words[0] == "There is no ASC"
    turn.act("undo")
    assert (turn.steps, turn.selected, turn.state.rho) == ([], ("a", "b", "c"), turn.instance.rho)


@pytest.mark.parametrize("family", FAMILIES)
def test_the_text_of_the_moves_brings_back_every_moment(family):
    document = exercise(family, 5, seed=1)
    turn = turn_on(document)
    for step in play_by_hints(turn_on(document)).runs[0].steps:
        turn.selected = turn.instance.system.ordered(step.set)
        for action in ("check", "take"):
            turn.act(action, str(step.epsilon))
            again = turn_on(document)
            replay(again, moves_text(turn), Budget())
            assert again.board().as_json() == turn.board().as_json() and again.selected == turn.selected
    assert again.result.check.holds


@pytest.mark.parametrize(
    ("moves", "kept", "why"),
    [
        ("0.1_0.1_", 1, "(S1) fails"),
        ("0.4", 0, "(S2) fails"),
        ("0.1_6", 1, "no set of this instance"),
        ("__", 0, "no set of this instance"),
        ("0.1.2.3_0.1_1.2.4_1_4.5_0_", 5, "The run is over"),
    ],
)
def test_moves_that_cannot_be_repeated_are_named_and_the_earlier_ones_kept(moves, kept, why):
    turn = turn_on(sample("bridge"))
    replay(turn, moves, Budget())
    said = json.dumps(turn.board().as_json()["feedback"])
    assert len(turn.steps) == kept and f"Move {kept + 1} " in said and why in said
