"""A lesson shows what the engine makes of a setting, and marks an answer."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from decomp.core.exact import as_fraction, parse_number
from decomp.teaching.board import Board, Dial, Remark


@dataclass(frozen=True)
class Setting:
    """What the learner has set: the option of each dial, and the clicked elements."""

    dials: tuple[int, ...] = ()
    selected: tuple[str, ...] = ()


class Lesson(ABC):
    #: Its name in a link.
    address: str
    #: All tabs are in sight from the start, so they are in everyday words.
    tab: str
    title: str
    #: A word or symbol stands between asterisks where it is explained. Nothing may use it before that.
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

    def solved_board(self, setting: Setting) -> Board:
        """What stands beside a right answer."""
        return self.board(setting)

    @property
    def asks_for_dial(self) -> bool:
        return bool(self.dials) and self.dials[0].label == self.asks

    def showing(self, setting: Setting, answer: str) -> Setting:
        """If the answer is an option of the first dial, that moves there, lest it contradict the feedback."""
        option = as_fraction(parse_number(answer)) if self.asks_for_dial else None
        if option is None or option not in self.dials[0].options:
            return setting
        return replace(setting, dials=(self.dials[0].options.index(option), *self.start.dials[1:]))

    def shares(self, setting: Setting) -> list[Fraction]:
        return [Fraction(dial.options[at]) for dial, at in zip(self.dials, setting.dials, strict=True)]
