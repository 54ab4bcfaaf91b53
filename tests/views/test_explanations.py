"""Each claim that the player makes about a step, against brute force."""

import json
import re
from fractions import Fraction
from functools import cache
from random import Random

import pytest

import decomp
from decomp.core.residual import Residual
from decomp.families import build
from decomp.formats.samples import sample, sample_titles
from decomp.views.export.frame import rho_of, set_of_trace, told
from decomp.views.glossary import GLOSSARY
from decomp.views.player.conditions import conditions_of
from decomp.views.player.phrases import PHRASES
from decomp.views.player.playback import playback
from decomp.views.player.scene import scene
from tests import brute, generate


class Film:
    """A playback, read in the terms of ``brute``."""

    def __init__(self, document, **way):
        instance = build(document)
        self.result = decomp.solve(instance, **way)
        self.data = json.loads(json.dumps(playback(document, instance, self.result).data))
        self.table, self.names = brute.table_of(document), instance.elements

    def number(self, i):
        return Fraction(self.data["numbers"][i])

    def member(self, m):
        return frozenset(self.names[e] for e in self.data["members"][m]["elements"])

    def parts(self, sentence, kind):
        template = self.data["templates"][sentence[0]]
        slots = [part["slot"] for part in template if isinstance(part, dict) and "slot" in part]
        read = {"member": self.member, "element": self.names.__getitem__, "number": self.number}[kind]
        return [read(value) for slot, value in zip(slots, sentence[1:], strict=True) if slot == kind]

    def moments(self, kind):
        """Each frame of a kind that has a step, with that step, S, ρ̄ and π̄ as Algorithm 1 has it."""
        for frame in self.data["frames"]:
            if frame["kind"] == kind and "step" in frame:
                rho = dict(zip(self.names, rho_of(self.data, frame["state"]), strict=True))
                strip, count = frame["strip"]
                spent = sum(self.number(piece["p"]) for piece in self.data["strips"][strip]["pieces"][:count])
                chosen = frozenset(self.names[e] for e in set_of_trace(self.data, frame["chosen"]))
                table = {p: pi - spent for p, pi in self.table.items()}
                yield frame, self.data["steps"][frame["step"]], chosen, rho, table


def distinct(document):
    """``brute`` knows each set once."""
    members = [frozenset(p.elements) for p in build(document).system.members()]
    return len(members) == len(set(members))


@cache
def runs_of_algorithm_1():
    makers = [generate.network, generate.set_system, generate.poset, generate.cuts, generate.smuggling]
    documents = [generate.within_star(make(Random(seed)))[0] for seed in range(10) for make in makers]
    documents += [generate.within_star(generate.cuts(Random(seed), size=8, count=13))[0] for seed in range(5)]
    documents += map(sample, ["bridge", "power-ring", "three-limits", "street-grid", "smuggling-star"])
    films = [Film(document) for document in documents if distinct(document)]
    return [film for film in films if film.result.runs]


def undominated(table, rho, p):
    return not any(brute.below(table, rho, p, q) for q in table if q != p)


def test_every_missed_member_is_accounted_for():
    seen = set()
    for film in runs_of_algorithm_1():
        for _, step, chosen, rho, table in film.moments("choose"):
            assert [condition["holds"] for condition in step["conditions"]] == [True] * 3
            missed, excused = {p for p in table if p and not p & chosen}, set()
            for line in step["conditions"][2]["lines"]:
                text, members = told(film.data, line), film.parts(line, "member")
                if "nothing dominates" in text:
                    assert all(p & chosen and table[p] > 0 and undominated(table, rho, p) for p in members)
                elif "dominates" in text:
                    *below, q = dict.fromkeys(members)
                    assert all(p != q and brute.below(table, rho, p, q) for p in below)
                    assert film.parts(line, "number") in (
                        [],
                        [table[below[0]], table[q], brute.weigh(rho, q - below[0])],
                    )
                    excused.update(below)
                elif "not positive" in text:
                    assert all(table[p] <= 0 for p in members)
                    excused.update(members)
                elif "finds none" in text:
                    assert all(table[p] <= 0 for p in missed)
                    seen.add("none")
                else:
                    assert max(table[p] for p in excused) == max(table[p] for p in missed)
                    seen.add("most demanding")
            assert excused == missed if film.data["listed"] else excused <= missed
    assert seen == {"none", "most demanding"}


def test_the_tight_members_are_those_named_and_drawn():
    further = 0
    for film in runs_of_algorithm_1():
        for frame, step, _, rho, table in film.moments("choose"):
            state, tight = film.data["states"][frame["state"]], set(brute.tight(table, rho))
            named = {p for line in step["conditions"][1]["lines"] for p in film.parts(line, "member")}
            drawn = {film.member(m) for m, role, _ in frame["drawn"] if role == "tight"}
            leafed = set(map(film.member, state.get("further", ())))
            assert drawn <= named and named | leafed <= tight
            assert all(p in named | leafed for p in tight if p) or state["moreTight"]
            further += len(leafed)
    assert further


def test_each_reason_for_an_element_is_true():
    seen = set()
    for film in runs_of_algorithm_1():
        for _, step, chosen, rho, table in film.moments("choose"):
            for position, *sentence in step["elements"]:
                e, text = film.names[position], told(film.data, sentence)
                members, others = film.parts(sentence, "member"), film.parts(sentence, "element")
                seen.add(opening := re.match("Without|It comes|It is|Any|", text)[0])
                if opening == "Without":
                    assert members[0] & chosen == {e} and undominated(table, rho, members[0])
                elif opening == "It comes":
                    assert e not in chosen and rho[others[0]] > 0
                    assert any({e, others[0]} <= p for p in brute.tight(table, rho))
                elif opening == "Any":
                    assert e in chosen and rho[e] == max(rho[x] for p in brute.tight(table, rho) for x in p)
                else:
                    assert e in members[0] and members[0] in brute.tight(table, rho)
                    assert members[0] & chosen == set(others or [e])
    assert seen == {"Without", "It comes", "It is", "Any", ""}


def test_the_bars_of_dominance():
    verdicts = set()
    for film in runs_of_algorithm_1():
        for frame, _, _, rho, table in film.moments("choose"):
            for row in film.data["states"][frame["state"]]["rows"]:
                p = film.member(row["member"])
                assert ("highest" in row) == (table[p] == max(table.values()))
                if "rival" in row:
                    q, (above, outside, both) = (
                        film.member(row["rival"][0]),
                        map(film.number, row["rival"][1:]),
                    )
                    assert (above, outside, both) == (table[q], brute.weigh(rho, q - p), table[p] + outside)
                    assert (both <= above) == (row["dominator"] is not None) != undominated(table, rho, p)
                    verdicts.add(both <= above)
    assert verdicts == {True, False}


def test_the_three_limits():
    for film in runs_of_algorithm_1():
        for _, step, chosen, rho, table in film.moments("epsilon"):
            twice = [p for p in table if len(p & chosen) > 1]
            ratios = {p: (brute.weigh(rho, p) - table[p]) / (len(p & chosen) - 1) for p in twice}
            marginal, requirement, delta = step["limits"]
            least, top = min(rho[e] for e in chosen), max(table.values())
            assert film.number(marginal["value"]) == least == rho[film.names[marginal["element"]]]
            assert film.number(requirement["value"]) == top == table[film.member(requirement["member"])]
            assert film.number(step["epsilon"]) == min(least, top, *ratios.values())
            if delta["value"] is None:
                assert not ratios or "at least" in told(film.data, delta["note"])
            else:
                assert (
                    film.number(delta["value"])
                    == min(ratios.values())
                    == ratios[film.member(delta["member"])]
                )


def test_the_conditions_of_any_set():
    verdicts = set()
    for seed in range(60):
        rng = Random(seed)
        document, instance = generate.within_star(generate.set_system(rng))
        table, rho = brute.table_of(document), instance.rho
        chosen = [e for e in instance.elements if rng.random() < 0.5]
        now = scene(Residual(instance.system, rho), (), list(instance.system.members()))
        needy = [p for p in table if table[p] > 0 and undominated(table, rho, p)]
        expected = [
            all(rho[e] for e in chosen),
            all(len(p & set(chosen)) < 2 for p in brute.tight(table, rho)),
            all(p & set(chosen) for p in needy),
        ]
        assert [condition.holds for condition in conditions_of(now, chosen)] == expected
        verdicts.update(enumerate(expected))
    assert len(verdicts) == 6


def test_a_perfect_decomposition_takes_what_cannot_wait():
    documents = [generate.within_star(generate.hypergraph(Random(seed)))[0] for seed in range(25)]
    causes = set()
    for film in (Film(document, method="perfect") for document in [*documents, sample("doubly-stochastic")]):
        for frame, step, chosen, rho, _ in film.moments("epsilon"):
            rows = film.data["states"][frame["state"]]["rows"]
            w = 1 - sum(peel.p for peel in film.result.peels[: frame["iteration"]])
            needs = {film.member(row["member"]): film.number(row["pi"]) for row in rows}
            assert all(e in chosen for e in rho if rho[e] == w) and all(rho[e] for e in chosen)
            assert all(p & chosen for p in needs if needs[p] == w)
            assert all(len(p & chosen) < 2 for p in needs if needs[p] == brute.weigh(rho, p))
            assert all(list(map(film.number, row["wait"])) == [w, w - film.number(row["pi"])] for row in rows)
            finite = [limit for limit in step["limits"] if limit["value"] is not None]
            assert film.number(step["epsilon"]) == min(film.number(limit["value"]) for limit in finite)
            for limit in finite:
                value, name = film.number(limit["value"]), limit["name"]
                causes.add(name)
                if "element" in limit:
                    left = rho[film.names[limit["element"]]]
                    assert value == {"min ρ̄ on S": left, "w − ρ̄": w - left}[name]
                elif "member" in limit:
                    p = film.member(limit["member"])
                    slack = (brute.weigh(rho, p) - needs[p]) / max(1, len(p & chosen) - 1)
                    assert value == {"w − π̄": w - needs[p], "π̄": needs[p], "δ(S)": slack}[name]
    assert causes >= {"min ρ̄ on S", "w − ρ̄", "w − π̄", "π̄"}


def test_the_bars_of_a_chart_add_up():
    titles = set()
    for film in runs_of_algorithm_1():
        rho = dict(zip(film.names, rho_of(film.data, 0), strict=True))
        for chart in film.data["charts"]:
            titles.add(title := chart["title"].rstrip("₀₁₂₃₄₅₆₇₈₉"))
            for bar in chart["bars"]:
                length = sum(film.number(segment[0]) for segment in bar["segments"])
                if bar["member"] is None:
                    assert length == rho[film.names[bar["element"]]]
                elif title == "Why this x":
                    assert length == film.table[film.member(bar["member"])]
                else:
                    p = film.member(bar["member"])
                    assert (
                        film.table[p]
                        == film.number(bar["mark"])
                        <= length
                        <= brute.hit(film.result.distribution, p)
                    )
    assert titles == {"What is topped up", "How ρ is split", "Why this x", "Why the mixture works"}


@pytest.mark.parametrize("name", sample_titles())
def test_a_frame_draws_whom_it_names_and_explains_its_terms(name):
    film = Film(sample(name))
    *steps, answer = film.data["frames"]
    assert answer["phase"] == "The answer"
    assert (answer["tone"] == "good") == (film.result.status == "feasible")
    for frame in steps:
        first = {film.member(m) for m, _, _ in frame["drawn"][: frame["named"]]}
        assert first == set(film.parts(frame["brief"], "member"))
    for step in film.data["steps"]:
        assert {step["inside"], step["outside"]} <= set(PHRASES)
        assert not re.search("Theorem|Lemma", told(film.data, step["rule"]))
    text = json.dumps([film.data["templates"], film.data["listings"]])
    assert set(re.findall(r"(?:Theorem|Lemma|Algorithm) \d(?:\.\d)?", text)) <= set(GLOSSARY)


def test_the_first_and_the_last_frame_say_what_was_asked():
    def ends(document):
        data = Film(document).data
        return [
            (frame["phase"], told(data, frame["text"])) for frame in (data["frames"][0], data["frames"][-1])
        ]

    assert all("Requirements: π = 1 − μ(P)" in text for _, text in ends(sample("bridge")))
    first, last = ends(sample("bridge") | {"source": "t", "sink": "s"})
    assert first[1].startswith("There is no path.") and last[0] == "There is no path"
