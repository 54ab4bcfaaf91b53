"""A lesson is one screen: something to do on a picture, and then what it has shown."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from decomp.teaching.board import Remark
from decomp.views.stage import Stage

#: A slider moves by whole days, and the roster has so many.
DAYS = 10


@dataclass(frozen=True)
class Setting:
    """What the learner has set: the day of each slider, the clicked elements, and the chosen answer."""

    dials: tuple[int, ...] = ()
    selected: tuple[str, ...] = ()
    answer: str = ""


class Lesson(ABC):
    #: Its name in a link.
    address: str
    #: All tabs are in sight from the start, so they are in everyday words.
    tab: str
    title: str
    #: The name of a road or a path stands in square brackets, since "at" would read as a word.
    task: str
    start = Setting()
    #: What its sliders move: the start of each bar, today, or the end of the bar of ``sized``.
    slides: Literal["", "bars", "today", "length"] = ""
    sized = ""
    is_selectable = False
    answers: Sequence[str] = ()
    #: If so, it is marked only when Check is pressed, and otherwise after every move.
    has_check = False
    #: The topic of a proof that goes with it.
    proof = ""

    @abstractmethod
    def stage(self, setting: Setting) -> Stage: ...

    @abstractmethod
    def mark(self, setting: Setting) -> Remark | None:
        """A good remark replaces the task. A term stands between asterisks where it is explained."""

    def within_range(self, dials: Sequence[int]) -> tuple[int, ...]:
        return tuple(max(0, min(DAYS, day)) for day in dials)
