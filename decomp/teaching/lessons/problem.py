"""The lessons on the problem."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from math import prod

from decomp.core.budget import Budget
from decomp.core.exact import ONE, ZERO, Vector, total
from decomp.core.instance import Instance
from decomp.core.listed import Listed
from decomp.core.lottery import Piece, hit_probability
from decomp.core.system import Member
from decomp.documents.records import VERSION, Document, EdgeEntry
from decomp.families import build
from decomp.families.paths.family import PathsDocument
from decomp.formats.samples import sample
from decomp.lab.gap import gap
from decomp.solving.solver import solve
from decomp.teaching.board import Board, Dial, Line, Remark
from decomp.teaching.lessons.base import Lesson, Setting
from decomp.teaching.marking import number_or_remark
from decomp.teaching.plans import bridge, bridge_picture, independent_coins, listed_with_rho, lottery_of
from decomp.views.picture import GraphPicture, picture
from decomp.views.player.notes import Shown
from decomp.views.player.words import Words, say, series

#: The elements of the sample ``triangle`` as roads.
_TRIANGLE = GraphPicture(
    type="graph",
    directed=False,
    regular=True,
    nodes=[
        {"name": "f", "x": -0.87, "y": 0.5},
        {"name": "g", "x": 0, "y": -1},
        {"name": "h", "x": 0.87, "y": 0.5},
    ],
    edges=[{"element": i, "name": road, "from": i, "to": (i + 1) % 3} for i, road in enumerate("abc")],
)
#: A full bar in the table of (⋆) stands for this sum of marginals.
_FULL_BAR = 2


def _star_lines(members: Sequence[Member], rho: Vector) -> list[Line]:
    return [
        Line(
            p,
            [p.pi, p.load(rho)],
            "violated" if p.violation(rho) > 0 else "",
            meter=(p.load(rho) / _FULL_BAR, p.pi / _FULL_BAR),
        )
        for p in members
    ]


def _star_fails(members: Sequence[Member], rho: Vector) -> Words:
    """Nothing if (⋆) holds."""
    short = [
        say("{p} has only {load} and needs {pi}", p=p, load=p.load(rho), pi=p.pi)
        for p in members
        if p.violation(rho) > 0
    ]
    return say("(⋆) fails: {short}.", short=series(short, last="; ", between="; ")) if short else []


class Coins(Lesson):
    address, tab, title = "coins", "Coins", "Why not toss a coin for each road?"
    intro = (
        "A smuggler drives from s to t. You may watch each road on a share *ρ* of the days, its *marginal*. "
        "What matters is which roads you watch together. A *lottery* draws one set of roads each morning, "
        "and *∅* is the set with no road. Move the sliders, and compare the two plans below."
    )
    question = (
        "Three roads in a row have ρ = 1/4 each. On what share of the days can the best plan catch him?"
    )
    asks = "share"
    dials = (Dial.of_shares("ρ of sa", 10), Dial.of_shares("ρ of at", 10))
    start = Setting((5, 4))

    def _plans(self, nodes: str, shares: Sequence[Fraction]) -> tuple[Document, list[Piece], Sequence[Piece]]:
        edges: list[EdgeEntry] = [{"id": u + v, "from": u, "to": v} for u, v in pairwise(nodes)]
        positions = {v: [200.0 * i, 0] for i, v in enumerate(nodes)}
        document = PathsDocument(
            version=VERSION, kind="paths", source="s", sink="t", edges=edges, positions=positions
        )
        rho = dict(zip((edge["id"] for edge in edges), shares, strict=True))
        route = Member(tuple(rho), min(ONE, total(shares)))
        return document, independent_coins(rho), lottery_of(solve(Instance(Listed(rho, [route]), rho)))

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
            "the days, and a second guard catches nobody. The lottery gains {gain} by spreading them out.",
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
            template = "Right: {best}, by never watching two at once. Coins reach only {coins}."
            return Remark("good", say(template, best=best, coins=coins))
        if answer > best:
            return Remark("bad", ["No plan does that well: he is caught at most as often as a guard is out."])
        lead = "That is what coins do. " if answer == coins else ""
        return Remark("bad", [lead, "You can do better. Spread the guards out."])


class Requirements(Lesson):
    address, tab, title = "requirements", "Routes", "Many routes, and condition (⋆)"
    intro = (
        "Now he has a choice of paths, and each road is named after its ends. A day’s roads *hit* a path *P* "
        "if one of them lies on it. Each path has a *requirement* *π*: the least share of the days on which "
        "it must be hit. Here his tolls *μ* eat a tenth of his prize on each of sa, at and bt, so a path "
        "stops paying at π = 1 − μ(P). No path is hit more often than its roads are watched, so the sum of "
        "their marginals, ρ(P), must reach π. That is condition *(⋆)*: ρ(P) ≥ π for every path."
    )
    question = "What is the least marginal of road sa with which (⋆) holds?"
    asks = "ρ of sa"
    dials = (Dial.of_shares(asks, 10),)
    start = Setting((1,))

    def board(self, setting: Setting) -> Board:
        system, given = bridge()
        rho = {**given, "sa": self.shares(setting)[0]}
        if fails := _star_fails(system.sets, rho):
            remark = Remark("bad", [*fails, " No lottery can make up for that."])
        else:
            remark = Remark("good", ["(⋆) holds: every bar reaches its mark."])
        lines = [
            replace(line, cells=[ONE - p.pi, *line.cells])
            for p, line in zip(system.sets, _star_lines(system.sets, rho), strict=True)
        ]
        return Board(system, bridge_picture(), rho, ["path", "μ(P)", "π", "ρ(P)"], lines, remark=remark)

    def mark(self, setting: Setting, text: str) -> Remark:
        if isinstance(answer := number_or_remark(text), Remark):
            return answer
        system, rho = bridge()
        if not 0 <= answer <= 1:
            return Remark("bad", ["A marginal lies between 0 and 1."])
        if fails := _star_fails(system.sets, {**rho, "sa": answer}):
            return Remark("bad", say("With {answer}, {fails}", answer=answer, fails=fails))
        without = {**rho, "sa": ZERO}
        neediest = max(system.sets, key=lambda p: p.violation(without))
        if answer > neediest.violation(without):
            return Remark("bad", say("With {answer}, (⋆) holds, but less would do.", answer=answer))
        template = "Right: with {answer}, {p} has just enough. The tour goes on with these marginals."
        return Remark("good", say(template, answer=answer, p=neediest))


def _too_few_guards(rho: Vector) -> Words:
    return say(
        "One road hits only two of the paths, so every day needs two roads. But the marginals add up to "
        "only {sum}.",
        sum=total(rho.values()),
    )


class Triangle(Lesson):
    address, tab, title = "triangle", "Triangle", "A warning: the triangle defeats (⋆)"
    intro = (
        "Does (⋆) guarantee a lottery? Leave our network for a moment. On this ring of three roads he may "
        "start in any town, and drives two roads. Each of his three paths must be hit every day, so π = 1. "
        "Raise the marginal of road a until (⋆) holds, and see whether that is enough."
    )
    question = "Leave b and c at 1/2. What is the least ρ of a with which a lottery exists?"
    asks = "ρ of a"
    dials = tuple(Dial.of_shares(f"ρ of {e}", 8) for e in "abc")
    start = Setting((3, 4, 4))

    def _instance(self, *shares: Fraction) -> Instance:
        return Instance(listed_with_rho(sample("triangle"))[0], dict(zip("abc", shares, strict=True)))

    def board(self, setting: Setting) -> Board:
        instance = self._instance(*self.shares(setting))
        members, rho, strip = list(instance.system.members()), instance.rho, lottery_of(solve(instance))
        if fails := _star_fails(members, rho):
            remark = Remark("bad", fails)
        elif strip:
            remark = Remark("good", ["A lottery exists. Each of its sets, below, hits all three paths."])
        else:
            remark = Remark("bad", ["(⋆) holds, and still there is no lottery. ", *_too_few_guards(rho)])
        return Board(
            instance.system,
            _TRIANGLE,
            rho,
            ["path", "π", "ρ(P)"],
            _star_lines(members, rho),
            shown=[Shown(p, "violated" if p.violation(rho) > 0 else "plain", []) for p in members],
            strips={"The lottery": strip},
            remark=remark,
        )

    def mark(self, setting: Setting, text: str) -> Remark:
        if isinstance(answer := number_or_remark(text), Remark):
            return answer
        half = Fraction(1, 2)
        dear = replace(self._instance(half, half, half), cost={"b": Fraction(9), "c": Fraction(9)})
        if answer == half + (gap(dear, Budget()).increase or {}).get("a", ZERO):
            return Remark(
                "good", ["Right: a is always watched, with b or c. So (⋆) alone is not always enough."]
            )
        if not 0 <= answer <= 1:
            return Remark("bad", ["A marginal lies between 0 and 1."])
        tried = self._instance(answer, half, half)
        why = _star_fails(list(tried.system.members()), tried.rho)
        why = why or ["(⋆) holds, but no lottery exists. ", *_too_few_guards(tried.rho)]
        return Remark("bad", say("With {answer}, {why}", answer=answer, why=why))
