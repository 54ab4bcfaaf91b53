"""One visitor's way through the lessons. ``web/tour/tour.js`` shows it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from decomp.core.exact import as_decimal
from decomp.teaching.board import Remark
from decomp.teaching.lessons import LESSONS, TEN_MINUTES
from decomp.teaching.lessons.base import Lesson, Setting
from decomp.teaching.lessons.laying import Laying
from decomp.views.plain_words import plain_words
from decomp.views.player.words import Element
from decomp.views.stage import stage_data

#: Links give a lesson by its name, or by the number that it had in the first release.
_NUMBERED = {"1": "coins", "2": "triangle", "3": "tight", "4": "dominance", "5": "limits", "6": "theorems"}
#: The roster shows each of these only from the lesson on that brings it up.
_BROUGHT_UP = {"today": "step", "left": "step", "tight": "tight", "needs": "tight", "ahead": "gap"}


def lesson_at(address: str) -> int | None:
    """The position of the lesson that a link names."""
    name = _NUMBERED.get(address, address)
    return next((i for i, lesson in enumerate(LESSONS) if lesson.address == name), None)


@dataclass
class Tour:
    at: int = 0
    settings: list[Setting] = field(default_factory=lambda: [lesson.start for lesson in LESSONS])
    passed: set[int] = field(default_factory=set)
    #: Whether Check was pressed for the setting as it is now.
    is_checked: bool = False

    @property
    def lesson(self) -> Lesson:
        return LESSONS[self.at]

    @property
    def setting(self) -> Setting:
        return self.settings[self.at]

    @property
    def elements(self) -> Sequence[str]:
        drawing = self.lesson.stage(self.setting).drawing
        return drawing.elements if drawing else ()

    @property
    def remark(self) -> Remark | None:
        return self.lesson.mark(self.setting) if self.is_checked or not self.lesson.has_check else None

    @property
    def is_solved(self) -> bool:
        return self.remark is not None and self.remark.tone == "good"

    def change(self, dials: Sequence[int], selected: Sequence[str]) -> None:
        lesson = self.lesson
        if len(dials) != len(lesson.start.dials):
            return
        chosen = tuple(selected) if lesson.is_selectable else ()
        setting = replace(self.setting, dials=lesson.within_range(dials), selected=chosen)
        if setting != self.setting:
            self.settings[self.at], self.is_checked = setting, False

    def act(self, action: str, text: str = "") -> None:
        """``action`` is "check", "answer", "again", the number of the lesson to go to, from 0, or "rest".

        That ends a gesture, so that a slider passes no lesson by sweeping over the right day.
        """
        self.is_checked = action == "check"
        if action == "answer" and text in self.lesson.answers:
            self.settings[self.at] = replace(self.setting, answer=text)
        elif action == "again":
            self.settings[self.at] = self.lesson.start
        elif action in map(str, range(len(LESSONS))):
            self.at = int(action)
        if self.is_solved:
            self.passed.add(self.at)

    def as_json(self) -> dict[str, object]:
        lesson, setting, remark, elements = self.lesson, self.setting, self.remark, self.elements
        reached = [each.address for each in LESSONS[: self.at + self.is_solved]]
        return {
            "at": self.at,
            "tabs": [{"name": each.tab, "isPassed": i in self.passed} for i, each in enumerate(LESSONS)],
            "core": len(TEN_MINUTES),
            "title": lesson.title,
            "task": plain_words(
                Element(x) if i % 2 else x for i, x in enumerate(re.split(r"[][]", lesson.task))
            ),
            "remark": remark and {"tone": remark.tone, "words": plain_words(remark.words, as_decimal)},
            "stage": stage_data(lesson.stage(setting), as_decimal),
            "laying": lesson.as_json(setting) if isinstance(lesson, Laying) else None,
            "hidden": [
                name
                for name, address in _BROUGHT_UP.items()
                if address not in reached and not (name == "today" and lesson.slides == name)
            ],
            "slides": lesson.slides,
            "sized": elements.index(lesson.sized) if lesson.sized else None,
            "dials": list(setting.dials),
            "earliest": min(lesson.within_range([0] * len(setting.dials)), default=0),
            "selectable": lesson.is_selectable,
            "selected": [elements.index(e) for e in setting.selected],
            "answers": list(lesson.answers),
            "answer": setting.answer,
            "hasCheck": lesson.has_check,
            "proof": lesson.proof,
        }
