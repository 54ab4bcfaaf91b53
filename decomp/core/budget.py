"""A limit on time for work that may take exponentially long, and that work's line to whoever waits."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from copy import copy
from dataclasses import dataclass

from decomp.core.pace import Pace


class OutOfBudget(Exception):
    """The budget ran out, or the work was cancelled, before the question was decided."""


class OutOfTime(OutOfBudget, TimeoutError):
    """The same for a caller of the library, where there is no status to say it in."""


OUT_OF_MEMORY = "the memory ran out"
#: The seconds that a step may take after the time is up, if it turns "not decided" into an answer.
OVERTIME = 1.0
#: The most cells that the table of a linear program may have.
MOST_CELLS = 10_000_000
#: The most bits that a mask for each set may take.
MOST_BITS = 250_000_000


def check_masks(sets: int, elements: int) -> None:
    if sets * elements > MOST_BITS:
        raise OutOfBudget(
            f"its table of sets and elements would exceed the size budget of {MOST_BITS:,} cells"
        )


def check_table(rows: int, columns: int) -> None:
    if rows * columns > MOST_CELLS:
        raise OutOfBudget(f"its linear program would exceed the size budget of {MOST_CELLS:,} cells")


@dataclass
class Progress:
    text: str = ""
    #: The share that is done, if that is known.
    share: float | None = None
    #: What the work has found so far, if it says so.
    known: object = None
    cancelled: bool = False


#: Hears the text and the share of every report in this thread.
LISTENER = ContextVar[Callable[[str, float | None], None] | None]("listener", default=None)


class Budget:
    def __init__(self, seconds: float = float("inf")) -> None:
        self.seconds = seconds
        self.progress = Progress()
        self._deadline = time.monotonic() + seconds
        self._reports = True
        self._pace: Pace | None = None

    @property
    def left(self) -> float:
        return max(0.0, self._deadline - time.monotonic())

    def check(self) -> None:
        if self.progress.cancelled:
            raise OutOfBudget("it was cancelled")
        if time.monotonic() >= self._deadline:
            raise OutOfBudget(f"the time budget of {self.seconds:g} s ran out")
        if self._pace and self._pace.is_hopeless:
            raise OutOfBudget("at its pace it would not finish within the time budget")

    def expect(self, seconds: float) -> None:
        """Announce a step of about this length that has no ``check`` in it. Only a trial turns it down."""

    def each[Item](self, items: Iterable[Item]) -> Iterator[Item]:
        """The items, with a ``check`` before each."""
        for item in items:
            self.check()
            yield item

    @contextmanager
    def in_force(self) -> Iterator[None]:
        """A system's questions take no budget. Within this block, those that can take long obey this one."""
        token = _IN_FORCE.set(self)
        try:
            yield
        finally:
            _IN_FORCE.reset(token)

    def cancel(self) -> None:
        """End the work at its next ``check``, in every part of this budget."""
        self.progress.cancelled = True

    def report(self, text: str, share: float | None = None) -> None:
        if self._reports:
            self.progress.text, self.progress.share = text, share
            if listener := LISTENER.get():
                listener(text, share)

    def keep_pace(self, share: float) -> None:
        """Say how much is done. In doubt say more, as a paced budget gives up on work that seems too slow."""
        if self._pace and self._reports:
            self._pace.note(time.monotonic(), min(1, share))

    def part(self, seconds: float) -> Budget:
        """A budget for a side question, which ends no later than this one."""
        part = copy(self)
        if seconds < self.left:
            part.seconds, part._deadline = seconds, time.monotonic() + seconds
        return part

    def paced(self) -> Budget:
        """The same budget, which also runs out once ``keep_pace`` shows that it will not be enough."""
        paced = copy(self)
        paced._pace = Pace(time.monotonic(), self._deadline)
        return paced

    def at_least(self, seconds: float) -> Budget:
        """A budget for a short step that is worth a little overtime."""
        longer = copy(self)
        longer._deadline = max(self._deadline, time.monotonic() + seconds)
        return longer

    def quiet(self) -> Budget:
        """The same budget, for a step whose own progress is of no interest."""
        quiet = copy(self)
        quiet._reports = False
        return quiet


_IN_FORCE = ContextVar[Budget | None]("budget", default=None)


def budget_in_force() -> Budget:
    """That of the innermost ``Budget.in_force`` in this thread. Outside one there is no limit."""
    return _IN_FORCE.get() or Budget()
