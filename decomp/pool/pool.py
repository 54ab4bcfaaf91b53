"""A bounded number of workers, which are started when they are needed and take their work in turn."""

import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import cast

import cloudpickle

from decomp.core.budget import Budget
from decomp.pool.worker import WATCH_SECONDS, Lost, Worker

#: An idle worker is kept for so long, unless its last work has left it with more memory than this.
IDLE_SECONDS = 60.0
MOST_IDLE_MEGABYTES = 200


class Allowance(Budget):
    """A budget whose time starts again when it is its work's turn."""

    is_running = False

    def restart(self) -> None:
        self._deadline, self.is_running = time.monotonic() + self.seconds, True


class Pool:
    def __init__(self, size: int, most_megabytes: float) -> None:
        self.size, self.most_megabytes = size, most_megabytes
        self._changed = threading.Condition()
        #: The first ``size`` of these have a worker, and the others wait.
        self._line: list[object] = []
        self._idle: dict[Worker, threading.Timer] = {}

    @staticmethod
    def for_this_machine() -> Pool:
        """There are more workers than cores, so that short work seldom waits for long work."""
        size = _setting("DECOMP_WORKERS", min(8, (os.cpu_count() or 1) + 2))
        return Pool(size, _setting("DECOMP_WORKER_MB", 2000))

    def run[Value](
        self, work: Callable[[Budget], Value], budget: Allowance, wanted: Callable[[], bool] = lambda: True
    ) -> Value:
        """Do a copy of the work in a worker.

        The budget carries progress here and Cancel there. Raises Lost if the worker dies, outgrows its
        memory or does not heed its budget, and once the work is not ``wanted``.
        """
        with self._turn(budget, wanted):
            budget.restart()
            pickled, worker = cloudpickle.dumps(work), self._take()
            try:
                outcome = worker.run(pickled, budget, self.most_megabytes, wanted)
            except BaseException:
                worker.end()
                raise
            self._keep(worker)
        if outcome.error:
            raise outcome.error
        return cast(Value, outcome.value)

    def close(self) -> None:
        """End the idle workers."""
        for worker in list(self._idle):
            self._retire(worker)

    @contextmanager
    def _turn(self, budget: Budget, wanted: Callable[[], bool]) -> Iterator[None]:
        ticket = object()
        try:
            with self._changed:
                self._line.append(ticket)
                while (ahead := self._line.index(ticket) - self.size) >= 0:
                    if budget.progress.cancelled or not wanted():
                        raise Lost("it was cancelled")
                    budget.report(f"Waiting for a free worker, as number {ahead + 1} in line", 0)
                    self._changed.wait(WATCH_SECONDS)
            budget.report("")
            yield
        finally:
            with self._changed:
                self._line.remove(ticket)
                self._changed.notify_all()

    def _take(self) -> Worker:
        with self._changed:
            while self._idle:
                worker, timer = self._idle.popitem()
                timer.cancel()
                if worker.alive:
                    return worker
                worker.end()
        try:
            return Worker()
        except OSError as error:
            raise Lost(f"no process could be started for it ({error.strerror})") from None

    def _keep(self, worker: Worker) -> None:
        if worker.is_lowered or worker.megabytes > MOST_IDLE_MEGABYTES:
            worker.end()
            return
        timer = threading.Timer(IDLE_SECONDS, self._retire, [worker])
        timer.daemon = True
        with self._changed:
            self._idle[worker] = timer
        timer.start()

    def _retire(self, worker: Worker) -> None:
        with self._changed:
            if timer := self._idle.pop(worker, None):
                timer.cancel()
                worker.end()


def _setting(name: str, default: int) -> int:
    text = os.environ.get(name, "")
    return int(text) if text.isdecimal() and int(text) else default
