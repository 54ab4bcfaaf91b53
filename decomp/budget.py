"""A limit on time, for work that may take exponentially long."""

import time


class OutOfBudget(Exception):
    """The budget ran out before the question was decided."""


class Budget:
    def __init__(self, seconds: float = float("inf")) -> None:
        self.seconds = seconds
        self._deadline = time.monotonic() + seconds

    def check(self) -> None:
        if time.monotonic() >= self._deadline:
            raise OutOfBudget(f"the time budget of {self.seconds:g} s ran out")

    def part(self, seconds: float) -> "Budget":
        """A budget for a side question, which ends no later than this one."""
        part = Budget(min(seconds, self.seconds))
        part._deadline = min(part._deadline, self._deadline)
        return part
