"""Algorithm 1, one rule at a time, along one run; and then an iteration on another network."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from decomp.core.budget import Budget
from decomp.core.residual import Residual
from decomp.core.trace import StepSize
from decomp.methods.asc import breach, conditions
from decomp.methods.dominance import dominates, outside
from decomp.methods.step_size import delta
from decomp.teaching.board import Remark
from decomp.teaching.lessons.base import DAYS, Lesson, Setting
from decomp.teaching.lessons.networks import DETOURS, DIAMOND, STORY, Position, share, story
from decomp.views.player.words import Element, Words, say, series
from decomp.views.stage import Stage

TOP, MIDDLE, BOTTOM = DIAMOND.paths


class Advancing(Lesson):
    """Its slider is today, which gives S the days that it passes."""

    slides = "today"
    position: Position

    def chosen(self, setting: Setting) -> Sequence[str]:
        return setting.selected

    def within_range(self, dials: Sequence[int]) -> tuple[int, ...]:
        return tuple(max(self.position.today, min(DAYS, day)) for day in dials)

    def epsilon(self, setting: Setting) -> Fraction:
        return share(setting.dials[0] - self.position.today)

    def stage(self, setting: Setting) -> Stage:
        chosen = self.chosen(setting)
        return self.position.after(chosen, self.epsilon(setting)).stage(chosen)

    def fault(self, setting: Setting) -> Remark | None:
        """Why today does not stand where ε takes it."""
        size, epsilon = self.position.step(self.chosen(setting)).size, self.epsilon(setting)
        if epsilon < size.value:
            return Remark("open", ["It can go further."])
        return Remark("bad", ["Too far: ", *_passed(size), "."]) if epsilon > size.value else None


def _passed(size: StepSize) -> Words:
    if size.member:
        return say("the bars of {p} no longer reach its mark", p=size.member)
    if size.binding == "marginal":
        return say("the bar of {e} has run out", e=Element(size.element))
    return ["no path needs those days"]


class StoryStep(Advancing):
    """An iteration of the story, whose S is given."""

    iteration: int
    lesson: str

    def __init__(self) -> None:
        self.position = story(self.iteration - 1)
        self.start = Setting((self.position.today,))

    def chosen(self, setting: Setting) -> Sequence[str]:
        return STORY[self.iteration - 1]

    def mark(self, setting: Setting) -> Remark | None:
        if not self.epsilon(setting):
            return None
        return self.fault(setting) or Remark("good", say(self.lesson, epsilon=self.epsilon(setting)))


class OneStep(StoryStep):
    address, tab, title, iteration = "step", "One step", "Fill the days from the left", 1
    task = (
        "The blue roads are guarded together on the next days, which uses up their bars. Drag the handle "
        "“today” to the last day on which that works."
    )
    lesson = (
        "That was one *iteration*: a set *S* of roads got *ε* = {epsilon} of the days. One limit on ε: a "
        "bar of S runs out. What is left of a bar is *ρ̄*."
    )


class Waste(StoryStep):
    address, tab, title, iteration = "limits", "Waste", "Two guards on one path: limits on waste", 2
    task = (
        "This S has two roads on [s→a→b→t]. Drag today on, and watch where that path’s bars end. Stop while "
        "they still reach its mark."
    )
    lesson = (
        "That path paid two bars for one hit, so its end was drawn back. Another limit on ε: an end comes "
        "back to its mark. Any further would break (⋆)."
    )


class Tight(Lesson):
    address, tab, title = "tight", "No waste", "A tight spot"
    task = "Now [s→a→b→t] has nothing to spare. Tomorrow [sa] is guarded. Click a second road of that path."
    is_selectable, start = True, Setting(selected=("sa",))

    def _tomorrow(self, setting: Setting) -> Position:
        return story(2).after(setting.selected, share(1))

    def stage(self, setting: Setting) -> Stage:
        position = self._tomorrow(setting) if MIDDLE.overlap(setting.selected) > 1 else story(2)
        return position.stage(setting.selected, {MIDDLE: "tight"})

    def mark(self, setting: Setting) -> Remark | None:
        if self._tomorrow(setting).state.slack(MIDDLE) < 0:
            words = (
                "After one day it falls short for good. A path whose bars end exactly at its mark is "
                "*tight*. S may hold at most one road of a tight path."
            )
            return Remark("good", [words])
        return None if setting == self.start else Remark("open", ["Pick two of sa, ab and bt."])


class Dominance(Lesson):
    address, tab, title = "dominance", "Who can wait", "Who can wait: dominance"
    task = (
        "Take that day back. [s→a→b→t] needs four more days, so it will use all its bars. One of them "
        "serves [s→b→t] as well. Click that road."
    )
    is_selectable = True

    def stage(self, setting: Setting) -> Stage:
        return story(2).stage(roles={MIDDLE: "dominating", BOTTOM: "missed"}, shared=setting.selected)

    def mark(self, setting: Setting) -> Remark | None:
        state = story(2).state
        if {*setting.selected} != {*MIDDLE.elements} & {*BOTTOM.elements}:
            return Remark("open", ["Pick only the road that both paths use."]) if setting.selected else None
        template = (
            "{q} needs {needs}, and its other bars give only {rest}. So {shared} must give {gives}, which "
            "covers the {less} that {p} needs. We say that {q} *dominates* {p}."
        )
        needs, rest = state.pi(MIDDLE), outside(MIDDLE, BOTTOM, state.rho)
        numbers = {"needs": needs, "rest": rest, "gives": needs - rest, "less": state.pi(BOTTOM)}
        return Remark("good", say(template, q=MIDDLE, p=BOTTOM, shared=Element(*setting.selected), **numbers))


class Judge(Lesson):
    address, tab, title = "judge", "Or not", "Dominated or not?"
    task = (
        "Try that test on another pair. Take what [s→a→t] needs, less its bars that [s→a→b→t] lacks. Is "
        "enough left to dominate [s→a→b→t]?"
    )
    answers = "Yes", "No"

    def stage(self, setting: Setting) -> Stage:
        return story(2).stage(roles={TOP: "dominating", MIDDLE: "missed"})

    def mark(self, setting: Setting) -> Remark | None:
        state = story(2).state
        if not setting.answer:
            return None
        if (setting.answer == "Yes") != dominates(TOP, MIDDLE, state.rho):
            return Remark("bad", say("Could the other bars of {q} serve it alone?", q=TOP))
        template = "No: {needs} − {rest} is less than {less}. So {q} may be served without ever hitting {p}."
        return Remark(
            "good",
            say(
                template,
                needs=state.pi(TOP),
                rest=outside(TOP, MIDDLE, state.rho),
                q=TOP,
                p=MIDDLE,
                less=state.pi(MIDDLE),
            ),
        )


class Gap(StoryStep):
    address, tab, title, iteration = "gap", "A gap", "Missing a path", 3
    task = (
        "S must hit each path whose mark is ahead, unless it is dominated. This S misses the dominated "
        "[s→b→t]. Drag today on."
    )
    lesson = (
        "The dominating path will make up this gap, so the gap needs no account. We only track *π̄*, the "
        "distance from today to each mark. It shrinks for every path, hit or not."
    )


class LastMark(StoryStep):
    address, tab, title, iteration = "last", "Last mark", "The last mark", 6
    task = "Two iterations later, only one mark still lies ahead. Drag today as far as is needed."
    lesson = (
        "The third limit on ε: today reaches the last mark, and the run is over. What is left of a bar can "
        "go on any free days."
    )


class Iteration(Advancing):
    address, tab, title = "iteration", "You do one", "Your own iteration"
    task = (
        "A new network, where no path is dominated. Click roads for S: hit every path, and the tight one "
        "only once. Then drag today to the nearest limit, and check."
    )
    position, start, is_selectable, has_check = DETOURS, Setting((0,)), True, True

    def mark(self, setting: Setting) -> Remark | None:
        state = self.position.state
        if fault := _unfit(state, self.position, setting.selected):
            return fault
        if fault := self.fault(setting):
            return replace(fault, words=["S is fine. ", *fault.words] if self.epsilon(setting) else _DRAG)
        template = (
            "Right: a bar runs out at {bar}, {end}, and the last mark is at {last}. *Algorithm 1* repeats "
            "this step. An allowed S is called an *ASC*. Here one always exists, but the triangle has none."
        )
        size, drawn_back = (
            self.position.step(setting.selected).size,
            delta(state, setting.selected, self.position.paths),
        )
        end: Words = (
            say("an end meets its mark at {at}", at=drawn_back[0]) if drawn_back else ["no end is drawn back"]
        )
        return Remark("good", say(template, bar=size.marginal, end=end, last=size.requirement))


_DRAG: Words = ["S is fine. Now drag today."]


def _unfit(state: Residual, position: Position, chosen: Sequence[str]) -> Remark | None:
    fault = breach(chosen, conditions(state, position.paths, Budget()))
    if fault is None or fault.member is None:
        return None
    if fault.condition == "S2":
        both = series(map(Element, fault.elements))
        return Remark("bad", say("{p} is tight, but S has {both} on it.", p=fault.member, both=both))
    return Remark("bad", say("S misses {p}.", p=fault.member))
