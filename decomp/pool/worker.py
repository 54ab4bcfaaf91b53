"""One worker process, as its pool sees it.

It is a new interpreter on two pipes. ``multiprocessing`` would have it run the main module again, which under
Streamlit is a page.
"""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress

import psutil

from decomp.core.budget import Budget
from decomp.pool.messages import Cancel, Order, Outcome

#: How often a worker's memory and its budget are looked at.
WATCH_SECONDS = 0.05
#: The time that a worker has to return what it knows: once it is cancelled, and once its time is up.
CANCEL_SECONDS = 0.4
LATE_SECONDS = 10.0
#: After so much processor time on one order, a worker gives way to the server and to shorter work.
LONG_SECONDS = 3.0


class Lost(Exception):
    """The work was ended from outside, so nothing is known. The message says why."""


class Worker:
    def __init__(self) -> None:
        # In a group of its own, it leaves Ctrl+C to the server. It ends when its pipe closes.
        self._pipes = subprocess.Popen(
            [sys.executable, "-P", "-m", "decomp.pool.serving"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={"OPENBLAS_NUM_THREADS": "1", **os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
            process_group=None if psutil.WINDOWS else 0,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._process = psutil.Process(self._pipes.pid)
        #: A priority that has been lowered cannot be raised again.
        self.is_lowered = False

    @property
    def alive(self) -> bool:
        return self._pipes.poll() is None

    @property
    def megabytes(self) -> float:
        return self._total(lambda process: process.memory_info().rss / 10**6)

    @property
    def _seconds_used(self) -> float:
        return self._total(lambda process: process.cpu_times().user)

    def _total(self, measure: Callable[[psutil.Process], float]) -> float:
        try:
            return sum(map(measure, self._processes()))
        except psutil.Error:
            return 0

    def _lower_priority(self) -> None:
        self.is_lowered = True
        with suppress(psutil.Error):
            for process in self._processes():
                process.nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 5))

    def _processes(self) -> list[psutil.Process]:
        """On Windows, a virtual environment's python.exe starts the real one."""
        return [self._process, *(self._process.children() if psutil.WINDOWS else ())]

    def end(self) -> None:
        with suppress(psutil.Error):
            for process in self._processes():
                process.kill()
        self._pipes.wait()
        for pipe in filter(None, (self._pipes.stdin, self._pipes.stdout)):
            with suppress(OSError):
                pipe.close()

    def run(self, work: bytes, budget: Budget, most_megabytes: float, wanted: Callable[[], bool]) -> Outcome:
        """Raises Lost, after which the worker has to be ended."""
        answer, sent = Future[Outcome](), threading.Event()
        order = Order(work, budget.seconds)
        threading.Thread(target=self._exchange, args=[order, budget, sent, answer], daemon=True).start()
        late, cancelled = time.monotonic() + budget.left + LATE_SECONDS, False
        used_before = self._seconds_used
        while not wait([answer], WATCH_SECONDS).done:
            if not self.is_lowered and self._seconds_used > used_before + LONG_SECONDS:
                self._lower_priority()
            if self.megabytes > most_megabytes:
                raise Lost(f"it needed more than {most_megabytes:,.0f} MB of memory")
            if not wanted():
                raise Lost("its page was left")
            if budget.progress.cancelled and not cancelled:
                late, cancelled = time.monotonic() + CANCEL_SECONDS, True
                if sent.is_set():
                    with suppress(OSError):
                        self._send(Cancel())
            if time.monotonic() > late:
                timed_out = f"the time budget of {budget.seconds:g} s ran out"
                raise Lost("it was cancelled" if cancelled else timed_out)
        outcome = answer.result()
        if isinstance(outcome.error, MemoryError):
            raise Lost("it needed more memory than there is")
        return outcome

    def _exchange(self, order: Order, budget: Budget, sent: threading.Event, answer: Future[Outcome]) -> None:
        assert self._pipes.stdout
        try:
            self._send(order)
            sent.set()
            while not isinstance(message := pickle.load(self._pipes.stdout), Outcome):
                budget.report(message.text, message.share)
                if message.known is not None:
                    budget.progress.known = message.known
            answer.set_result(message)
        except Exception:
            # A pipe that breaks off in the middle of a pickle can raise almost anything.
            answer.set_exception(Lost("the process that worked on it has stopped"))

    def _send(self, message: Order | Cancel) -> None:
        assert self._pipes.stdin
        pickle.dump(message, self._pipes.stdin)
        self._pipes.stdin.flush()
