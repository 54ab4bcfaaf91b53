"""A budget for finding out whether work is quick, by doing it."""

import time

from decomp.core.budget import Budget


class Trial(Budget):
    """It counts the processor time of the thread that made it, so that others' work does not use it up.

    It has no shorter parts. So work that ends before it ``is_over`` gives what a longer budget would.
    """

    def __init__(self, seconds: float) -> None:
        super().__init__(seconds)
        self._end = time.thread_time() + seconds
        #: A solver that has been told what is ``left`` counts that by the clock. Copies share this list.
        self._promised: list[float] = []

    @property
    def left(self) -> float:
        left = max(0.0, self._end - time.thread_time())
        self._promised[:] = [time.monotonic() + left]
        return left

    @property
    def is_over(self) -> bool:
        return self.progress.cancelled

    def check(self) -> None:
        if time.thread_time() >= self._end or (self._promised and time.monotonic() >= self._promised.pop()):
            self.cancel()
        if self.is_over:
            super().check()

    def expect(self, seconds: float) -> None:
        if time.thread_time() + seconds > self._end:
            self.cancel()
            self.check()

    def part(self, seconds: float) -> Budget:
        return self

    def at_least(self, seconds: float) -> Budget:
        return self
