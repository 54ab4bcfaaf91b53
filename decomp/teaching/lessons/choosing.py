"""The lessons on the set S, one for each of its three conditions."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import combinations

from decomp.core.budget import Budget
from decomp.core.exact import ONE
from decomp.core.lottery import Piece
from decomp.core.residual import Residual
from decomp.core.system import Member
from decomp.methods.asc import breach, conditions
from decomp.methods.dominance import outside
from decomp.teaching.board import Board, Dial, Line, Remark
from decomp.teaching.lessons.base import Lesson, Setting
from decomp.teaching.marking import breach_remark, mark_epsilon, too_much
from decomp.teaching.plans import bridge, bridge_after, bridge_lottery_after, bridge_picture
from decomp.views.own_set import Marking, mark_set
from decomp.views.player.notes import Shown
from decomp.views.player.scene import Row, missed_rows
from decomp.views.player.words import Element, Words, say, series, set_of

SLACK_COLUMNS = ("path", "π̄", "ρ̄(P)", "slack", "met by S")


def slack_lines(state: Residual, chosen: Sequence[str]) -> list[Line]:
    return [
        Line(
            p,
            [state.pi(p), p.load(state.rho), state.slack(p), "●" * p.overlap(chosen)],
            "" if state.slack(p) else "tight",
        )
        for p in bridge()[0].sets
    ]


class OneStep(Lesson):
    address, tab, title = "step", "One step", "One set at a time, and (S1)"
    intro = (
        "Back on our network, (⋆) is enough, and the paper’s *Algorithm 1* finds the lottery. Each "
        "*iteration* takes a set *S* of roads, or *elements*, and gives it a share *ε* of the days. *ρ̄* is "
        "what is left of a marginal, and falls by ε on S. *π̄* is what is left of a requirement. It falls "
        "by ε on every path, hit or not, and lesson 6 shows why that is safe. At 0 or below, the path asks "
        "for nothing more. S has to obey three rules. The first is *(S1)*: it takes only roads with ρ̄ > 0."
    )
    question = "S holds the two blue roads. How large can ε be?"
    asks = "ε"
    dials = (Dial(asks, Dial.of_shares(asks, 10).options[:6]),)
    start = Setting((0,), ("sa", "sb"))

    def board(self, setting: Setting) -> Board:
        (system, rho), chosen, (epsilon,) = bridge(), self.start.selected, self.shares(setting)
        state = bridge_after(0)
        after = state.after(chosen, epsilon)
        words = say(
            "S = {s} hits every path. After {epsilon} of the days, each asks for that much less.",
            s=set_of(chosen),
            epsilon=epsilon,
        )
        if not epsilon:
            words = ["The numbers on the roads are ρ̄. Raise ε, and watch them fall."]
        drawn = [Piece(frozenset(chosen), epsilon), Piece(frozenset(), ONE - epsilon)]
        return Board(
            system,
            bridge_picture(),
            after.rho,
            ["path", "π", "π̄", "ρ̄(P)"],
            [Line(p, [p.pi, after.pi(p), p.load(after.rho)]) for p in system.sets],
            start=rho,
            strips={"The lottery so far": [piece for piece in drawn if piece.p]},
            remark=too_much(state, chosen, epsilon) or Remark("open", words),
        )

    def mark(self, setting: Setting, text: str) -> Remark:
        remark = mark_epsilon(bridge_after(0), self.start.selected, text)
        if remark.tone != "good":
            return remark
        return replace(remark, words=[*remark.words, " By (S1), no later S may take that road."])


class Tight(Lesson):
    address, tab, title = "tight", "No waste", "Tight paths, and (S2)"
    intro = (
        "Start again, and choose S yourself by clicking roads. The *slack* of a path is ρ̄(P) − π̄, what it "
        "can spare. If two roads of S lie on it, S *meets* it twice: it loses 2ε of marginals for only ε of "
        "hits, and the slack pays for that. A path with no slack is *tight*. Hence the second rule, *(S2)*: "
        "S meets each tight path at most once."
    )
    question = "Put as many roads into S as (S2) allows."
    start = Setting(selected=("sa",))

    def _fault(self, chosen: Sequence[str]) -> Remark | None:
        state = bridge_after(0)
        fault = breach(chosen, replace(conditions(state, bridge()[0].sets, Budget()), needy=()))
        return breach_remark(state, fault) if fault else None

    def board(self, setting: Setting) -> Board:
        system, rho = bridge()
        lines = slack_lines(bridge_after(0), setting.selected)
        tight = series(line.subject for line in lines if line.mark == "tight")
        fine = Remark("good", say("(S2) holds: S meets {tight} at most once each.", tight=tight))
        remark = self._fault(setting.selected) or fine
        return Board(system, bridge_picture(), rho, SLACK_COLUMNS, lines, remark=remark, selectable=True)

    def mark(self, setting: Setting, text: str) -> Remark:
        if fault := self._fault(setting.selected):
            return fault
        size = len(setting.selected)
        if any(not self._fault(larger) for larger in combinations(bridge()[0].elements, size + 1)):
            return Remark("bad", ["That is allowed, but a larger set is too."])
        twice = series(p for p in bridge()[0].sets if p.overlap(setting.selected) > 1)
        template = (
            "Right: {size} roads, and no larger set fulfils (S2). S meets {twice} more than once. That does "
            "no harm while there is slack to pay for it."
        )
        return Remark("good", say(template, size=size, twice=twice))


def _dominated_pair(rows: Sequence[Row], chosen: Sequence[str]) -> list[Shown]:
    """A path and its dominator: one that S misses, if there is one."""
    pairs = [(row.member, row.dominator) for row in rows if row.dominator]
    p, q = min(pairs, key=lambda pair: pair[0].overlap(chosen))
    below = Shown(p, "hit", ["hit"]) if p.overlap(chosen) else Shown(p, "missed", ["missed"])
    return [below, Shown(q, "dominating", [f"dominates {p.name}"])]


def _roads_left(state: Residual, q: Member, p: Member, *, shared: bool) -> list[str]:
    """The roads of Q with ρ̄ > 0 that lie on P too, or else those that do not."""
    return [e for e in q.elements if state.rho[e] > 0 and (e in p.elements) == shared]


class Dominance(Lesson):
    address, tab, title = "dominance", "Who can wait", "Dominance, and (S3)"
    question = "Find an ASC that misses a path."
    start = Setting(selected=("at", "bt"))
    iterations = 3

    @cached_property
    def intro(self) -> str:  # type: ignore[override]
        scene = self._marking(self.start).scene
        state, (p, q) = scene.state, next((row.member, row.dominator) for row in scene.rows if row.dominator)
        (own,), (shared,) = (_roads_left(state, q, p, shared=shared) for shared in (False, True))
        return (
            "Three iterations have drawn the sets at the bottom. π̄ falls even on a path that S misses, so "
            f"when may S miss one? {q.name} needs {state.pi(q)}, and {own} gives it at most "
            f"{state.rho[own]}, so {shared} must give {state.pi(q) - state.rho[own]}. That is all that "
            f"{p.name} needs, and {shared} lies on it too. So {p.name} can wait: {q.name} *dominates* it. In "
            "general, Q dominates P if it asks for more, and π̄_P + ρ̄(Q ∖ P) ≤ π̄_Q, where Q ∖ P are its roads "
            "outside P. The last rule is *(S3)*: S hits each path with π̄ > 0 that nothing dominates. A set "
            "that obeys all three rules is an *ASC*, an admissible support candidate."
        )

    def _marking(self, setting: Setting) -> Marking:
        return mark_set(bridge_after(self.iterations), setting.selected, bridge()[0].sets, Budget())

    def board(self, setting: Setting) -> Board:
        (system, rho), marking = bridge(), self._marking(setting)
        state, rows = marking.scene.state, marking.scene.rows

        def inequality(row: Row) -> Words:
            if (q := row.dominator) is None:
                return ["–"]
            return say(
                "{q}: {own} + {rest} (on {roads}) ≤ {above}",
                q=q,
                own=row.pi,
                rest=outside(q, row.member, state.rho),
                roads=series(map(Element, _roads_left(state, q, row.member, shared=False))),
                above=state.pi(q),
            )

        return Board(
            system,
            bridge_picture(),
            state.rho,
            ["path", "π̄", "dominated by"],
            [Line(row.member, [row.pi, inequality(row)], "tight" if row.is_tight else "") for row in rows],
            shown=_dominated_pair(rows, setting.selected),
            start=rho,
            strips={"The lottery so far": bridge_lottery_after(self.iterations)},
            marking=marking,
            selectable=True,
        )

    def _served_later(self, state: Residual, row: Row) -> Words:
        p, q = row.member, row.dominator
        assert q is not None
        roads = series(map(Element, _roads_left(state, q, p, shared=True)))
        return say("{p} is hit later, when {q} needs {roads}", q=q, roads=roads, p=p)

    def mark(self, setting: Setting, text: str) -> Remark:
        marking = self._marking(setting)
        if fault := marking.faults.breach:
            return breach_remark(marking.scene.state, fault)
        if missed := missed_rows(marking.scene.rows, setting.selected):
            later = (self._served_later(marking.scene.state, row) for row in missed)
            return Remark("good", say("Right. {later}.", later=series(later, last="; ")))
        return Remark("bad", ["That is an ASC, but it hits every path. Which paths could wait?"])
