"""One visitor's way through the lessons."""

from dataclasses import dataclass, field, replace

from decomp.teaching.board import Action, Board, Remark
from decomp.teaching.lessons import LESSONS
from decomp.teaching.lessons.base import Setting

#: Links give a lesson by its name, or by the number that it had in the first release.
_NUMBERED = {"1": "coins", "2": "triangle", "3": "tight", "4": "dominance", "5": "limits", "6": "theorems"}


def lesson_at(address: str) -> int | None:
    """The position of the lesson that a link names."""
    name = _NUMBERED.get(address, address)
    return next((i for i, lesson in enumerate(LESSONS) if lesson.address == name), None)


@dataclass
class Tour:
    at: int = 0
    settings: list[Setting] = field(default_factory=lambda: [lesson.start for lesson in LESSONS])
    passed: set[int] = field(default_factory=set)
    feedback: Remark | None = None

    @property
    def setting(self) -> Setting:
        return self.settings[self.at]

    @property
    def is_solved(self) -> bool:
        return self.feedback is not None and self.feedback.tone == "good"

    def change(self, setting: Setting) -> None:
        if setting != self.setting:
            self.settings[self.at], self.feedback = setting, None

    def act(self, action: str, text: str = "") -> None:
        """``action`` is "answer", or the number of the lesson to go to, from 0."""
        if action == "answer":
            lesson = LESSONS[self.at]
            self.feedback = lesson.mark(self.setting, text)
            if self.is_solved:
                self.passed.add(self.at)
            if self.feedback.tone != "open":
                self.settings[self.at] = lesson.showing(self.setting, text)
        elif action in map(str, range(len(LESSONS))):
            self.at, self.feedback = int(action), None

    def board(self) -> Board:
        lesson, passed = LESSONS[self.at], self.at in self.passed
        if self.at == len(LESSONS) - 1:
            onward = Action("turn", "Now it is your turn →", passed)
        else:
            onward = Action(str(self.at + 1), "Next lesson →", passed)
        tabs = [
            Action(str(i), f"{'✓' if i in self.passed else i + 1} {other.tab}", primary=i == self.at)
            for i, other in enumerate(LESSONS)
        ]
        board = lesson.solved_board(self.setting) if self.is_solved else lesson.board(self.setting)
        if lesson.asks_for_dial and self.feedback and self.feedback.tone == "bad":
            # The remark is about the dial, which may have no option for the answer.
            board = replace(board, remark=None)
        return replace(
            board,
            title=lesson.title,
            intro=lesson.intro,
            dials=lesson.dials,
            task=[lesson.question],
            asks=lesson.asks,
            actions=[Action("answer", "Check", not passed), onward],
            feedback=self.feedback,
            tabs=tabs,
        )
