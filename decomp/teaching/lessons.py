"""The lessons of the tour. Each shows what the engine makes of a setting, and marks an answer."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise, product
from math import prod

from decomp.budget import Budget
from decomp.exact import ONE, ZERO, Vector, total
from decomp.formats.document import build, new_document
from decomp.formats.samples import sample
from decomp.formats.shapes import Json
from decomp.instance import Instance
from decomp.lab.gap import gap
from decomp.methods.asc import breach, conditions
from decomp.methods.dominance import outside
from decomp.methods.residual import Residual
from decomp.methods.step_size import step_size
from decomp.methods.strip import Piece, hit_probability
from decomp.solver import HYPOTHESIS_SECONDS, solve
from decomp.structure.survey import Survey
from decomp.systems.base import Member
from decomp.systems.listed import Listed, with_names
from decomp.teaching.board import Board, Dial, Line, Remark
from decomp.teaching.marking import breach_remark, mark_epsilon, number_or_remark, too_much
from decomp.views.picture import picture
from decomp.views.player.scene import scene
from decomp.views.player.words import say, series, set_of
from decomp.views.report import APPLIES


@dataclass(frozen=True)
class Setting:
    """What the learner has set: the option of each dial, and the clicked elements."""

    dials: tuple[int, ...] = ()
    selected: tuple[str, ...] = ()


class Lesson(ABC):
    tab: str
    title: str
    intro: str
    question: str
    #: The label of the answer's field. Without one, the setting is the answer.
    asks = ""
    dials: Sequence[Dial] = ()
    start = Setting()

    @abstractmethod
    def board(self, setting: Setting) -> Board: ...

    @abstractmethod
    def mark(self, setting: Setting, text: str) -> Remark: ...

    def shares(self, setting: Setting) -> list[Fraction]:
        return [Fraction(dial.options[at]) for dial, at in zip(self.dials, setting.dials, strict=True)]


def _listed(document: Json) -> tuple[Listed, Vector]:
    instance = build(document)
    return with_names(
        Listed(instance.elements, instance.system.members(), instance.system.noun)
    ), instance.rho


class Coins(Lesson):
    tab, title = "Coins", "Why not toss a coin for each road?"
    intro = (
        "A smuggler drives from s to t. You may watch each road on a share ρ of the days, its marginal. "
        "What matters is which roads you watch together. Move the sliders, and compare the two plans below."
    )
    question = (
        "Three roads in a row have ρ = 1/4 each. On what share of the days can the best plan catch him?"
    )
    asks = "share"
    dials = (Dial.of_shares("ρ of sa", 10), Dial.of_shares("ρ of at", 10))
    start = Setting((5, 4))

    def _plans(self, nodes: str, shares: Sequence[Fraction]) -> tuple[Json, list[Piece], Sequence[Piece]]:
        edges = [{"id": u + v, "from": u, "to": v} for u, v in pairwise(nodes)]
        positions = {v: [200 * i, 0] for i, v in enumerate(nodes)}
        document = new_document("paths", source="s", sink="t", edges=edges, positions=positions)
        rho = dict(zip((edge["id"] for edge in edges), shares, strict=True))
        route = Member(tuple(rho), min(ONE, total(shares)))
        tosses = (dict(zip(rho, toss, strict=True)) for toss in product((True, False), repeat=len(rho)))
        coins = [
            Piece(
                frozenset(e for e in rho if toss[e]),
                prod((rho[e] if toss[e] else 1 - rho[e] for e in rho), start=ONE),
            )
            for toss in tosses
        ]
        return (
            document,
            [piece for piece in coins if piece.p],
            solve(Instance(Listed(rho, [route]), rho)).strip,
        )

    def board(self, setting: Setting) -> Board:
        document, coins, best = self._plans("sat", self.shares(setting))
        system = build(document).system
        rho = dict(zip(system.elements, self.shares(setting), strict=True))
        plans = {"A coin for each road": coins, "One lottery over sets": best}
        caught = [hit_probability(plan, rho) for plan in plans.values()]
        lines = [
            Line(name, [share], meter=(share, caught[1])) for name, share in zip(plans, caught, strict=True)
        ]
        words = say(
            "Both plans watch each road equally often. But coins put two guards on his route on {both} of "
            "the "
            "days, and a second guard catches nobody. The lottery gains {gain} by spreading them out.",
            both=prod(rho.values(), start=ONE),
            gain=caught[1] - caught[0],
        )
        remark = Remark(
            "open", words if caught[1] > caught[0] else ["Here the guards cannot be spread any better."]
        )
        return Board(
            system, picture(document), rho, ["plan", "he is caught"], lines, strips=plans, remark=remark
        )

    def mark(self, setting: Setting, text: str) -> Remark:
        if isinstance(answer := number_or_remark(text), Remark):
            return answer
        _, *plans = self._plans("sabt", [Fraction(1, 4)] * 3)
        coins, best = (hit_probability(plan, ("sa", "ab", "bt")) for plan in plans)
        if answer == best:
            words = say(
                "Right: {best}, by never watching two at once. Coins reach only {coins}.",
                best=best,
                coins=coins,
            )
            return Remark("good", words)
        if answer > best:
            return Remark("bad", ["No plan does that well: he is caught at most as often as a guard is out."])
        return Remark(
            "bad",
            ["That is what coins do. " * (answer == coins), "You can do better. Spread the guards out."],
        )


class Triangle(Lesson):
    tab, title = "The triangle", "Condition (⋆), and the triangle that defeats it"
    intro = (
        "Each set P must be hit with probability at least π, its requirement. For that, its marginals must "
        "add up to π or more: that is (⋆). "
        "Here each side of a triangle must always be hit. Raise ρ of a until (⋆) holds. Is that enough?"
    )
    question = "Leave b and c at 1/2. What is the least ρ of a with which a lottery exists?"
    asks = "ρ of a"
    dials = tuple(Dial.of_shares(f"ρ of {e}", 8) for e in "abc")
    start = Setting((3, 4, 4))

    def _instance(self, *shares: Fraction) -> Instance:
        return Instance(_listed(sample("triangle"))[0], dict(zip("abc", shares, strict=True)))

    def board(self, setting: Setting) -> Board:
        instance = self._instance(*self.shares(setting))
        system, rho, result = instance.system, instance.rho, solve(instance)
        if p := result.violated:
            remark = Remark("bad", say("(⋆) fails: {p} has only {load}.", p=p, load=p.load(rho)), p)
        elif result.strip:
            remark = Remark("good", ["A lottery exists. Each of its sets, below, hits all three sides."])
        else:
            words = say(
                "(⋆) holds, and still there is no lottery. One corner hits only two sides, so every draw "
                "needs "
                "two corners. But the marginals add up to only {sum}.",
                sum=total(rho.values()),
            )
            remark = Remark("bad", words)
        corners = zip("abc", ((0, -1), (0.87, 0.5), (-0.87, 0.5)), strict=True)
        nodes = [{"name": e, "element": i, "x": x, "y": y} for i, (e, (x, y)) in enumerate(corners)]
        ends = [[system.index[e] for e in p.elements] for p in system.members()]
        sides = [{"element": None, "name": f"P{i}", "from": u, "to": v} for i, (u, v) in enumerate(ends, 1)]
        drawing = {"type": "graph", "directed": False, "regular": True, "nodes": nodes, "edges": sides}
        lines = [Line(p, [p.pi, p.load(rho)], meter=(p.load(rho) / 2, p.pi / 2)) for p in system.members()]
        return Board(
            system,
            drawing,
            rho,
            ["set", "π", "ρ(P)"],
            lines,
            strips={"The lottery": result.strip},
            remark=remark,
        )

    def mark(self, setting: Setting, text: str) -> Remark:
        if isinstance(answer := number_or_remark(text), Remark):
            return answer
        half = Fraction(1, 2)
        dear = replace(self._instance(half, half, half), cost={"b": Fraction(9), "c": Fraction(9)})
        if answer == half + (gap(dear, Budget()).increase or {}).get("a", ZERO):
            return Remark(
                "good", ["Right: a is always drawn, with b or c. So (⋆) alone is not always enough."]
            )
        if not 0 <= answer <= 1:
            return Remark("bad", ["A marginal lies between 0 and 1."])
        why = (
            "(⋆) fails"
            if solve(self._instance(answer, half, half)).violated
            else "(⋆) holds, but no lottery exists"
        )
        return Remark("bad", say("With {answer}, {why}. Try the slider.", answer=answer, why=why))


class Tight(Lesson):
    tab, title = "Tight sets", "Tight sets, and (S2)"
    intro = (
        "Algorithm 1 builds the lottery one set S at a time. A path whose marginals add up to exactly its π "
        "is "
        "tight: it has nothing to waste. So S may meet it only once, which is (S2). Click roads to put them "
        "into S."
    )
    question = "Put as many roads into S as (S2) allows."
    start = Setting(selected=("sa",))

    def _fault(self, chosen: Sequence[str]) -> Remark | None:
        system, rho = _listed(sample("bridge"))
        state = Residual(system, rho)
        fault = breach(chosen, replace(conditions(state, system.sets, Budget()), needy=()))
        return breach_remark(state, fault) if fault else None

    def board(self, setting: Setting) -> Board:
        system, rho = _listed(sample("bridge"))
        now = scene(Residual(system, rho), (), system.sets)
        lines = [
            Line(
                p,
                [p.pi, p.load(rho), -p.violation(rho), "●" * p.overlap(setting.selected)],
                "tight" * (p in now.tight),
            )
            for p in system.sets
        ]
        fine = Remark("good", say("(S2) holds: S meets {tight} at most once each.", tight=series(now.tight)))
        return Board(
            system,
            picture(sample("bridge")),
            rho,
            ["path", "π", "ρ(P)", "slack", "met by S"],
            lines,
            marks={"tight": now.tight_elements},
            remark=self._fault(setting.selected) or fine,
            selectable=True,
        )

    def mark(self, setting: Setting, text: str) -> Remark:
        roads, size = list(sample("bridge")["rho"]), len(setting.selected)
        if any(not self._fault(larger) for larger in combinations(roads, size + 1)):
            return self._fault(setting.selected) or Remark(
                "bad", ["That is allowed, but a larger set is too."]
            )
        right = Remark("good", [f"Right: {size} roads, and no larger set fulfils (S2)."])
        return self._fault(setting.selected) or right


class Dominance(Lesson):
    tab, title = "Dominance", "Dominance, and (S3)"
    intro = (
        "Q dominates P if Q asks for so much more that its other elements cannot supply it: serving Q then "
        "serves P. By (S3), S must hit every set that nothing dominates. Click to choose S, and move ρ of a."
    )
    question = "Find a set S that fulfils (S2) and (S3), and yet misses one of the three sets."
    dials = (Dial.of_shares("ρ of a", 10, least=5),)
    start = Setting((2,), ("b", "c"))

    def _state(self, setting: Setting) -> tuple[Listed, Residual]:
        needs = (("P", "b", Fraction(3, 10)), ("Q", "ab", Fraction(8, 10)), ("R", "c", Fraction(4, 10)))
        system = Listed("abc", (Member(tuple(inside), pi, name) for name, inside, pi in needs))
        return system, Residual(system, {"a": self.shares(setting)[0], "b": needs[0][2], "c": needs[2][2]})

    def board(self, setting: Setting) -> Board:
        (system, state), chosen = self._state(setting), setting.selected
        fault = breach(chosen, conditions(state, system.sets, Budget()))
        epsilon, now = ZERO if fault else step_size(state, chosen).value, scene(state, (), system.sets)
        lines, missed = [], [row for row in now.rows if not row.member.overlap(chosen)]
        for row in now.rows:
            after = ["", ""] if fault else [row.pi - epsilon, row.pi - epsilon * (row not in missed)]
            lines.append(
                Line(row.member, [row.pi, row.dominator or "–", *after], "tight" * (row.member in now.tight))
            )
        if fault:
            remark = breach_remark(state, fault)
        elif missed and (q := missed[0].dominator):
            words = say(
                "S misses {p}, and still its π̄ falls by ε = {epsilon}. That is safe: {q} needs {need} and a "
                "gives "
                "only {own}, so b must later be drawn for {q}, and that pays {p} what it is owed.",
                p=missed[0].member,
                epsilon=epsilon,
                q=q,
                need=q.pi,
                own=outside(q, missed[0].member, state.rho),
            )
            remark = Remark("good", words)
        else:
            remark = Remark(
                "open", say("S hits every set, and each π̄ falls by ε = {epsilon}.", epsilon=epsilon)
            )
        columns = ["set", "π", "dominated by", "π̄ afterwards", "still owed"]
        return Board(system, {"type": "matrix"}, state.rho, columns, lines, remark=remark, selectable=True)

    def mark(self, setting: Setting, text: str) -> Remark:
        system, state = self._state(setting)
        if fault := breach(setting.selected, conditions(state, system.sets, Budget())):
            return breach_remark(state, fault)
        if all(p.overlap(setting.selected) for p in system.sets):
            return Remark("bad", ["That is an ASC, but it hits all three. Which ρ of a lets Q dominate P?"])
        return Remark(
            "good", ["Right. Algorithm 1 lowers π̄ for every set, hit or not; (S3) makes that safe."]
        )


class Limits(Lesson):
    tab, title = "Step size", "The three limits on ε"
    intro = (
        "S joins the lottery with probability ε, and ρ̄ and π̄, what is left of ρ and π, fall by ε. It stops "
        "when "
        "an element runs out, when nothing more is required, or when a path that S meets twice gets tight."
    )
    question = "How much probability can this S take? Try the slider, and other sets too."
    asks = "ε"
    dials = (Dial.of_shares("ε", 20),)
    start = Setting((0,), ("sb", "bt"))

    def _state(self) -> tuple[Listed, Residual]:
        marginals = {"sa": "0.6", "sb": "0.6", "ab": "0.1", "at": "0.9", "bt": "0.5"}
        system, rho = _listed(sample("three-limits") | {"rho": marginals})
        return system, Residual(system, rho)

    def board(self, setting: Setting) -> Board:
        (system, state), chosen, (epsilon,) = self._state(), setting.selected, self.shares(setting)
        after = state.after(chosen, epsilon if chosen else ZERO)
        lines = [
            Line(
                p,
                [after.pi(p), p.load(after.rho), after.slack(p), "●" * p.overlap(chosen)],
                "tight" * (not after.slack(p)),
            )
            for p in system.sets
        ]
        words = say("With ε = {epsilon} for {s}, no limit is passed.", epsilon=epsilon, s=set_of(chosen))
        remark = (
            too_much(state, chosen, epsilon)
            if chosen
            else Remark("open", ["Click roads to put them into S."])
        )
        return Board(
            system,
            picture(sample("three-limits")),
            after.rho,
            ["path", "π̄", "ρ̄(P)", "slack", "met by S"],
            lines,
            marks={"tight": {e for p in system.sets if not after.slack(p) for e in p.elements}},
            remark=remark or Remark("good", words),
            selectable=True,
        )

    def mark(self, setting: Setting, text: str) -> Remark:
        if not setting.selected:
            return Remark("open", ["Put a road into S first."])
        return mark_epsilon(self._state()[1], setting.selected, text)


class Theorems(Lesson):
    tab, title = "Theorems", "When is (⋆) enough?"
    intro = (
        "The paper names four structures in which (⋆) always gives a lottery, each with its own way to "
        "choose S. "
        "Pick an instance, and see which of them it has."
    )
    question = "Pick the instance that has a lottery although no theorem applies."
    _SAMPLES = (
        ("Roads", "bridge", "Two routes that meet can swap their ends."),
        ("Smuggling", "smuggling-star", "Any set of roads is an attack, and roads pay more together."),
        ("Power ring", "power-ring", "The sets are cuts, ordered by the towns that they cut off."),
        ("Shifts", "intervals-perfect", "Each set is a run of hours, so no odd ring of sets can form."),
        ("Pentagon", "five-cycle", "Five of the sets form an odd ring."),
        ("Triangle", "triangle", "The three sets form an odd ring."),
    )
    dials = (Dial("Instance", [label for label, _, _ in _SAMPLES], buttons=True),)
    start = Setting((0,))

    def board(self, setting: Setting) -> Board:
        name = self._SAMPLES[setting.dials[0]][1]
        instance, survey, strip = _surveyed(name)
        lines = [
            Line(f"{t.name}: {t.title}", [APPLIES[t.applies]], "met" if t.applies else "done")
            for t in survey.theorems
        ]
        words = (
            "These marginals have a lottery, below."
            if strip
            else "These marginals fulfil (⋆), and have no lottery."
        )
        return Board(
            instance.system,
            picture(sample(name)),
            instance.rho,
            ["theorem", ""],
            lines,
            members=list(instance.system.members()),
            strips={"The lottery": strip},
            remark=Remark("open", [f"{self._SAMPLES[setting.dials[0]][2]} {words}"]),
        )

    def mark(self, setting: Setting, text: str) -> Remark:
        _, survey, strip = _surveyed(self._SAMPLES[setting.dials[0]][1])
        if applying := [theorem.name for theorem in survey.theorems if theorem.applies]:
            return Remark("bad", [f"{applying[0]} applies to this one."])
        if not strip:
            return Remark("bad", ["No theorem applies to this one, but it has no lottery either."])
        return Remark(
            "good", ["Right. Outside the theorems it depends on ρ, and the Lab decides it exactly."]
        )


@cache
def _surveyed(name: str) -> tuple[Instance, Survey, Sequence[Piece]]:
    instance = build(sample(name))
    return instance, Survey(instance.system, Budget(), HYPOTHESIS_SECONDS), solve(instance).strip


LESSONS = (Coins(), Triangle(), Tight(), Dominance(), Limits(), Theorems())
