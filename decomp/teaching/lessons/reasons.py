"""Why the run ends, and why it is right."""

from dataclasses import replace
from math import comb

from decomp.teaching.board import Remark
from decomp.teaching.lessons.algorithm import BOTTOM, MIDDLE
from decomp.teaching.lessons.base import Lesson, Setting
from decomp.teaching.lessons.networks import DIAMOND, STORY, story
from decomp.views.player.words import say
from decomp.views.proofs.ending import ledger
from decomp.views.stage import Stage


class Ends(Lesson):
    address, tab, title, proof = "ends", "Why it ends", "Why it ends", "ending"
    task = (
        "Back to our run. Iteration 2 ended no bar, but made [s→a→b→t] tight. Can its roads [sa] and [bt] "
        "ever share a day again?"
    )
    answers = "Yes", "No"

    def stage(self, setting: Setting) -> Stage:
        shown = len(STORY) if setting.answer == "No" else 2
        steps = [story(i).step(chosen) for i, chosen in enumerate(STORY[:shown])]
        return Stage(table=ledger(steps, marked=1), roster=story(shown).stage(roles={MIDDLE: "tight"}).roster)

    def mark(self, setting: Setting) -> Remark | None:
        if setting.answer != "No":
            return Remark("bad", ["S may hold only one road of a tight path."]) if setting.answer else None
        template = (
            "Never: they stay on a tight path. Each iteration but the last uses up a bar, or parts a pair "
            "for good. There are only {roads} bars and {pairs} pairs, so the run ends."
        )
        roads = len(DIAMOND.state.rho)
        return Remark("good", say(template, roads=roads, pairs=comb(roads, 2)))


class Right(Lesson):
    address, tab, title, proof = "right", "Why it is right", "Why it is right", "serving"
    task = (
        "The run is over. [s→b→t] had a gap, and the arrow shows where it was made up. Click the road that "
        "did it."
    )
    is_selectable = True

    def stage(self, setting: Setting) -> Stage:
        roles = {MIDDLE: "dominating", BOTTOM: "missed"}
        roster = story(len(STORY)).stage(setting.selected, roles).roster
        assert roster
        return Stage(DIAMOND.stage(setting.selected, roles).drawing, roster=replace(roster, is_finished=True))

    def mark(self, setting: Setting) -> Remark | None:
        beyond = (day for i, day in enumerate(story(len(STORY)).days) if story(i).state.pi(BOTTOM) <= 0)
        if {*setting.selected} != {e for day in beyond for e in BOTTOM.elements if e in day.set}:
            return Remark("open", ["Look straight up from the arrow’s tip."]) if setting.selected else None
        words = (
            "On every day before its mark, a path is hit, or else a path that dominates it is. Serving that "
            "one makes up the gap. So every requirement is met."
        )
        return Remark("good", [words])
