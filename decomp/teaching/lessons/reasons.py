"""Why the run ends, and why it is right."""

from dataclasses import replace
from math import comb

from decomp.core.lottery import Piece
from decomp.methods.lemma1 import lemma1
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
        if setting.answer != "No":
            return story(2).stage(STORY[1], {MIDDLE: "tight"})
        steps = [story(i).step(chosen) for i, chosen in enumerate(STORY)]
        return Stage(table=ledger(steps, marked=1), roster=story(len(STORY)).stage().roster)

    def mark(self, setting: Setting) -> Remark | None:
        if setting.answer != "No":
            return Remark("bad", ["S may hold at most one road of a tight path."]) if setting.answer else None
        template = (
            "Never: some tight path will always hold both. So each iteration but the last uses up a bar, or "
            "parts a pair for good. There are only {roads} bars and {pairs} pairs, so the run ends."
        )
        roads = len(DIAMOND.state.rho)
        return Remark("good", say(template, roads=roads, pairs=comb(roads, 2)))


class Right(Lesson):
    address, tab, title, proof = "right", "Why it is right", "Why it is right", "serving"
    task = (
        "The run is over, and the spare day of [at] is placed, hatched. An arrow shows where the gap of "
        "[s→b→t] was made up. Click the road that did it."
    )
    is_selectable = True

    def stage(self, setting: Setting) -> Stage:
        roles = {MIDDLE: "dominating", BOTTOM: "missed"}
        roster = story(len(STORY)).stage(setting.selected, roles).roster
        assert roster
        days = lemma1([*roster.days, Piece(frozenset(), 1 - roster.state.spent)], DIAMOND.state.rho)
        return Stage(
            DIAMOND.stage(setting.selected, roles).drawing,
            roster=replace(roster, days=days, is_finished=True),
        )

    def mark(self, setting: Setting) -> Remark | None:
        beyond = (day for i, day in enumerate(story(len(STORY)).days) if story(i).state.pi(BOTTOM) <= 0)
        if {*setting.selected} != {e for day in beyond for e in BOTTOM.elements if e in day.set}:
            return Remark("open", ["Look straight up from the arrow’s tip."]) if setting.selected else None
        words = (
            "The path with the last mark is never missed. Any other is missed only while one with a later "
            "mark dominates it, and serving that one fills the gap. So from the last mark backwards, every "
            "path is served."
        )
        return Remark("good", [words])
