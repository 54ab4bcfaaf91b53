"""What the last frame claims, against brute force."""

import json
import re
from fractions import Fraction
from random import Random

import pytest

import decomp
from decomp.core.budget import Budget
from decomp.core.result import Result, Status
from decomp.core.trace import Choice
from decomp.families import build
from decomp.formats.samples import sample
from decomp.methods.algorithm1 import algorithm1
from decomp.methods.rule_wrappers import guarded
from decomp.views.export.frame import set_of_trace
from decomp.views.figures import strip_figure
from decomp.views.player.playback import playback
from decomp.views.player.script import MOST_ROWS
from tests import brute, generate


class Answered:
    def __init__(self, document, result=None, budget=None, **options):
        self.instance = build(document)
        self.rho = dict(self.instance.rho)
        self.result = result or decomp.solve(self.instance, **options)
        self.trace = json.loads(json.dumps(playback(document, self.instance, self.result, 0, budget).data))
        self.answer = self.trace["answer"]

    def number(self, position):
        return Fraction(self.trace["numbers"][position])

    def named(self, elements):
        return frozenset(self.trace["elements"][e] for e in elements)

    def set(self, position):
        return self.named(set_of_trace(self.trace, position))

    def member(self, position):
        return self.named(self.trace["members"][position]["elements"])

    def numbers(self, words):
        return [self.number(word["number"]) for word in words if isinstance(word, dict) and "number" in word]

    def members(self, words):
        return [self.member(word["member"]) for word in words if isinstance(word, dict) and "member" in word]

    @property
    def values(self):
        return dict(zip(self.trace["elements"], map(self.number, self.answer["values"]), strict=True))

    @property
    def totals(self):
        return [self.number(bar["total"]) for bar in self.answer["bars"]]


@pytest.mark.parametrize("make", [generate.network, generate.poset, generate.cuts, generate.supermodular])
def test_required_and_achieved_are_those_of_the_lottery_shown(make):
    for seed in range(12):
        document = generate.within_star(make(Random(seed)))[0]
        shown, table = Answered(document), brute.table_of(document)
        lottery = {shown.set(row["set"]): shown.number(row["p"]) for row in shown.answer["sets"]}
        assert list(lottery.items()) == list(shown.result.distribution.items())
        for row, (e, rho) in zip(shown.answer["elements"], shown.rho.items(), strict=True):
            assert shown.named([row["of"]]) == {e} and row["sign"] == "="
            assert shown.number(row["required"]) == rho == shown.number(row["achieved"])
        spare = []
        for row in shown.answer["members"]:
            p, required, achieved = (
                shown.member(row["of"]),
                *map(shown.number, (row["required"], row["achieved"])),
            )
            assert achieved == brute.hit(lottery, p) and required <= table[p]
            assert row["sign"] == ("=" if achieved == required else ">")
            spare.append(achieved - required)
        if shown.answer["selection"]:
            assert spare == sorted(brute.hit(lottery, p) - pi for p, pi in table.items())[:MOST_ROWS]
        else:
            assert {shown.member(row["of"]) for row in shown.answer["members"]} == table.keys()


def test_a_long_lottery_adds_little_to_the_trace():
    shown = Answered(generate.just_tight(generate.grid(12), Random(1)))
    assert len(shown.answer["sets"]) > 100 and len(shown.answer["members"]) == MOST_ROWS
    assert "too many paths to list" in shown.answer["selection"]
    assert len(json.dumps(shown.answer)) < len(json.dumps(shown.trace)) / 10


def test_a_violated_member_is_the_worst_and_its_bars_add_up():
    documents = [generate.network(Random(seed)) for seed in range(40)]
    violated = [(document, shown) for document in documents if (shown := Answered(document)).result.violated]
    assert len(violated) > 5
    for document, shown in violated:
        table, (drawn,) = brute.table_of(document), shown.answer["drawn"]
        p = shown.member(drawn["member"])
        assert shown.values == shown.rho and shown.totals == [table[p], brute.weigh(shown.rho, p)]
        assert shown.numbers(shown.answer["argument"][-1]) == [brute.worst_violation(table, shown.rho)]


def odd_cycle(size):
    rho = {f"e{i}": "1/2" for i in range(size)}
    sets = [{"elements": [f"e{i}", f"e{(i + 1) % size}"], "pi": "1"} for i in range(size)]
    return generate.new_document("explicit", rho=rho, sets=sets)


def test_a_certificate_shows_the_best_sets_and_what_a_lottery_would_score():
    documents = [generate.demanding(Random(seed), 6) for seed in range(80)] + [odd_cycle(11)]
    answers = (Answered(document, method="lp") for document in documents)
    proved = [shown for shown in answers if shown.result.certificate]
    assert len(proved) > 5 and len(proved[-1].answer["trials"]) == 1
    for shown in proved:
        wins = [(frozenset(p.elements), p.pi, y) for p, y in shown.result.certificate.sets]
        assert [shown.member(drawn["member"]) for drawn in shown.answer["drawn"]] == [p for p, _, _ in wins]
        prices = shown.values
        fares = {
            s: [sum(y for p, _, y in wins if p & s), brute.weigh(prices, s)] for s in brute.powerset(prices)
        }
        won, paid = sum(pi * y for _, pi, y in wins), sum(prices[e] * shown.rho[e] for e in prices)
        need, bound = shown.totals
        *demands, said_won, said_paid, said_need = shown.numbers(shown.answer["argument"][-1])
        assert [said_won, said_paid, said_need] == [won, paid, need]
        assert demands and set(demands) <= {pi for _, pi, _ in wins}
        assert need == won - paid > bound == max(gain - cost for gain, cost in fares.values())
        assert shown.numbers(shown.answer["trials"][0]["verdict"]) == [bound]
        for trial in shown.answer["trials"]:
            gain, cost = fares[shown.set(trial["set"])]
            assert shown.numbers(trial["verdict"] + trial["reason"]) == [gain - cost, gain, cost]


def left_at_the_end(document, shown):
    """π̄ and ρ̄ where the last run stops."""
    run = shown.result.runs[-1]
    spent = sum(step.epsilon for step in run.steps)
    rho = {e: x - sum(step.epsilon for step in run.steps if e in step.set) for e, x in run.rho.items()}
    return {p: pi - spent for p, pi in brute.table_of(document).items()}, rho


def test_every_minimal_set_of_a_dead_end_meets_a_tight_member_twice():
    documents = [generate.demanding(Random(seed), 6) for seed in range(80)]
    answers = ((document, Answered(document, rule="search")) for document in documents)
    stuck = [(document, shown) for document, shown in answers if shown.result.status is Status.STUCK]
    assert len(stuck) > 5
    for document, shown in stuck:
        table, rho = left_at_the_end(document, shown)
        assert shown.values == rho and not brute.all_ascs(table, rho)
        needy = shown.members(shown.answer["argument"][0])
        hitting = [s for s in brute.powerset(e for e in rho if rho[e]) if all(p & s for p in needy)]
        minimal = {s for s in hitting if not any(other < s for other in hitting)}
        tried = {shown.set(trial["set"]): shown.members(trial["reason"]) for trial in shown.answer["trials"]}
        assert tried.keys() <= minimal
        assert (tried.keys() == minimal) == shown.answer["trialsTitle"].startswith("Every")
        assert all(p in brute.tight(table, rho) and len(p & s) > 1 for s, (p,) in tried.items())


def forced(document, rng):
    """The run of a rule that guesses its sets."""
    instance = build(document)

    def guess(state):
        return Choice(state.system.ordered(rng.sample(instance.elements, rng.randint(1, 3))))

    rule = guarded(guess, list(instance.system.members()), Budget())
    run = algorithm1(instance.system, instance.rho, rule, Budget())
    return Result(Status.METHOD_FAILED, rule="search", runs=(run,))


def test_a_forced_rule_ends_on_the_condition_that_its_set_breaks():
    broken = set()
    for seed in range(60):
        document = generate.set_system(Random(seed))
        result = forced(document, Random(seed))
        if not result.runs[0].refusal:
            continue
        shown = Answered(document, result)
        table, rho = left_at_the_end(document, shown)
        chosen, why = shown.set(shown.answer["marks"]["chosen"]), shown.answer["argument"][1]
        condition = re.search(r"\(S\d\)", why[0])[0]
        broken.add(condition)
        assert shown.values == rho and not brute.asc_test(table, rho)(chosen)
        if condition == "(S1)":
            (e,) = shown.named([why[1]["element"]])
            assert e in chosen and not rho[e]
        elif condition == "(S2)":
            (p,) = shown.members(why)
            assert len(p & chosen) > 1 and shown.totals == [brute.weigh(rho, p)] * 2 == [table[p]] * 2
        else:
            (p,) = shown.members(why)
            assert not p & chosen and shown.numbers(why) == [table[p]]
    assert broken == {"(S1)", "(S2)", "(S3)"}


def test_what_is_not_decided_says_so_and_claims_nothing():
    answer = Answered(sample("triangle"), Result(Status.UNKNOWN, "lp", reason="it was cancelled")).answer
    assert answer["argument"][0] == ["Not decided: ", {"text": "it was cancelled"}, "."]
    assert not (answer["drawn"] or answer["bars"] or answer["trials"] or answer["checked"])


def test_the_lottery_is_shown_though_there_was_no_time_for_the_steps():
    shown = Answered(sample("bridge"), budget=Budget(0))
    assert shown.trace["frames"][0]["phase"] == "No steps" and len(shown.answer["sets"]) == 6


def test_the_strip_gives_each_element_its_marginal():
    instance = build(sample("three-limits"))
    drawn, added = strip_figure(instance.elements, decomp.solve(instance).strip, None, str).data
    assert (added.y, added.base, added.x) == ((4,), (0.9,), (0.1,))
    for row, rho in enumerate(instance.rho.values()):
        lengths = [x for bars in (drawn, added) for x, y in zip(bars.x, bars.y, strict=True) if y == row]
        assert sum(lengths) == pytest.approx(float(rho))
