"""What is sought, the condition (⋆), and that it is not always enough."""

from math import prod

from decomp.teaching.board import Remark
from decomp.teaching.lessons.base import DAYS, Lesson, Setting
from decomp.teaching.lessons.laying import Laying
from decomp.teaching.lessons.networks import DIAMOND, ROW, TRIANGLE, Position, share
from decomp.views.player.words import say
from decomp.views.stage import Stage


class Coins(Laying):
    address, tab, title = "coins", "Guards", "Beat a coin toss"
    task = (
        "A smuggler drives from s to t. Each bar is a guard’s days on one road. Slide a bar, so that he is "
        "caught on as many days as possible."
    )
    position, start, shows_needs = ROW, Setting((0, 1)), False

    def mark(self, setting: Setting) -> Remark | None:
        if self.short(setting):
            return None
        template = (
            "Pick one of these days at random, and you catch him with chance {best}. Guards who toss their "
            "own coins, but work as often, reach only {coins}. A bar’s length is its road’s *marginal ρ*."
        )
        coins = 1 - prod((1 - rho for rho in ROW.state.rho.values()), start=share(DAYS))
        return Remark("good", say(template, best=self.hit(setting, ROW.paths[0]), coins=coins))


class Goal(Laying):
    address, tab, title = "goal", "The goal", "Three paths"
    task = (
        "Now he has three paths. Each needs a guard on enough days. Slide bars until all three have enough."
    )
    position, start = DIAMOND, Setting((0, 0, 5, 3, 2))

    def mark(self, setting: Setting) -> Remark | None:
        words = (
            "That is what we seek: a *lottery* of days that keeps every bar’s length, and *hits* each path "
            "at least as often as its *requirement π*."
        )
        return None if self.short(setting) else Remark("good", [words])


class Star(Lesson):
    address, tab, title = "requirements", "Enough bars", "Bars end to end"
    task = (
        "Now each path’s bars lie end to end, and a mark shows its requirement. A day is 0.1. Suppose the "
        "blue bar were shorter: drag it until it is just long enough."
    )
    slides, sized, start = "length", "at", Setting((2,))

    def _position(self, days: int) -> Position:
        return DIAMOND.with_marginal(self.sized, share(days))

    def stage(self, setting: Setting) -> Stage:
        return self._position(*setting.dials).stage([self.sized])

    def mark(self, setting: Setting) -> Remark | None:
        (days,) = setting.dials
        if self._position(days).state.violated():
            return None
        if not self._position(days - 1).state.violated():
            return Remark("open", ["Less would do."])
        words = (
            "No lottery does better than bars end to end. So each path’s bars must reach its mark. That is "
            "condition *(⋆)*."
        )
        return Remark("good", [words])


class Triangle(Laying):
    address, tab, title = "triangle", "Triangle", "The triangle"
    task = (
        "Here each path must be hit on all ten days, and has two bars of five. So (⋆) holds. Can you do it?"
    )
    position, start, answers = TRIANGLE, Setting((0, 5, 2)), ("It cannot be done",)

    def mark(self, setting: Setting) -> Remark | None:
        if not setting.answer:
            return None
        words = (
            "Right. Any two bars must take turns, and three cannot. So (⋆) is not always enough. Back to the "
            "three paths, for a method."
        )
        return Remark("good", [words])
