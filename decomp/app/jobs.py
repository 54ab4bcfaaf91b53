"""The one way into long work: ``Jobs.start``."""

import hashlib
import pickle
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import wait
from contextlib import contextmanager
from typing import Any, NoReturn

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.errors import InputError, Problem
from decomp.library.budgets import sharing
from decomp.pool.task import Place, Request, Task, task_for
from decomp.pool.worker import Lost

#: The app waits less long than the command line.
SECONDS = 30.0
#: Work ends when nobody has waited for it for so long.
GRACE = 0.4


class Waiter:
    """How a visitor waits. This one only blocks; a page's shows the progress and a button to cancel."""

    def wait(self, job: Job[Any], label: str | None) -> None:
        """Return once the job is done."""
        while not job.is_done(GRACE):
            pass

    def watch(self, job: Job[Any]) -> None:
        """The visitor will come back to this job in a moment."""

    def is_watching(self, job: Job[Any]) -> bool:
        return False

    def give_up(self, job: Job[Any], reason: str) -> NoReturn:
        """The job has ended without a value."""
        raise Lost(reason)


class Job[Value]:
    """One visitor's interest in a piece of work, which others may share. ``Jobs.start`` makes it."""

    def __init__(
        self,
        request: Request[Value],
        waiter: Waiter,
        undecided: Callable[[str], Value] | None,
        wanted: Callable[[], bool] | None,
    ) -> None:
        self._request, self._waiter, self._undecided, self._wanted = request, waiter, undecided, wanted
        self._waits: list[object] = []
        self.restart()

    def restart(self) -> None:
        self._cancelled = self._withdrawn = False
        self._waited_at = time.monotonic()
        self._stand_in: list[Value] = []
        self._task: Task[Value] = task_for(self._request, self)

    @property
    def is_waiting(self) -> bool:
        if self._wanted:
            return self._wanted()
        is_recent = time.monotonic() - self._waited_at < GRACE
        return bool(self._waits) or is_recent or self._waiter.is_watching(self)

    def cancel(self) -> None:
        if not self._cancelled and not self._task.outcome.done():
            self._cancelled, self._withdrawn = True, not self._task.cancel_for(self)

    @property
    def cancelled(self) -> bool:
        """Is its value that of work cut short, so that it is worth trying again?"""
        if self._withdrawn or self._task.is_lost:
            return self._undecided is not None and not self._is_left
        return self._cancelled

    @property
    def _is_left(self) -> bool:
        can_start_again = self._request.place != "here" and self._wanted is None
        return self._task.abandoned and not self._cancelled and can_start_again

    def is_done(self, patience: float = 0) -> bool:
        """Work that has ended because its page was left starts again."""
        with self._waiting():
            if self._is_left:
                self.restart()
            return self._withdrawn or (bool(wait([self._task.outcome], patience).done) and not self._is_left)

    def is_done_soon(self) -> bool:
        """Wait only for as long as the work may still prove quick. It then goes on while the page runs."""
        with self._waiting():
            self._task.tried.wait()
            if self.is_done():
                return True
            self._waiter.watch(self)
            return False

    @contextmanager
    def _waiting(self) -> Iterator[None]:
        self._waits.append(self)
        try:
            yield
        finally:
            self._waited_at = time.monotonic()
            self._waits.pop()

    def value(self, label: str | None = None) -> Value:
        """Wait for it. With a ``label``, the visitor sees its progress and can cancel it."""
        if not self.is_done():
            self._waiter.wait(self, label)
        try:
            if self._withdrawn:
                raise Lost("it was cancelled")
            return self._task.outcome.result()
        except (Lost, OutOfBudget) as reason:
            if self._undecided is None:
                self._waiter.give_up(self, str(reason))
            self._stand_in = self._stand_in or [self._undecided(str(reason))]
            return self._stand_in[0]

    @property
    def known(self) -> object:
        """What the work has found so far, if it says so."""
        return self._task.budget.progress.known

    def progress(self, label: str) -> tuple[float, str]:
        """The share that is done, and a line on it."""
        progress, budget = self._task.budget.progress, self._task.budget
        share = 1 - budget.left / budget.seconds if progress.share is None else progress.share
        limit = f" (at most {budget.left:.0f} s more)" if budget.is_running else ""
        return min(1.0, share), f"{progress.text or label}{limit}"


class Jobs:
    """A visitor's latest jobs on one subject."""

    def __init__(self, waiter: Waiter, subject: str = "") -> None:
        self._waiter, self._subject = waiter, subject
        #: By topic, each with its inputs, and with the latest last.
        self._jobs: dict[str, list[tuple[object, Job[Any]]]] = {}
        #: A page may start to run again while its last run is still going.
        self._lock = threading.RLock()

    def start[Value](
        self,
        topic: str,
        inputs: object,
        work: Callable[[Budget], Value],
        *,
        undecided: Callable[[str], Value] | None = None,
        place: Place = "either",
        seconds: float = SECONDS,
        kept: int = 1,
        wanted: Callable[[], bool] | None = None,
    ) -> Job[Value]:
        """The job on this topic with these inputs. It is started unless it is among the ``kept`` latest.

        The work changes nothing, and returns what it knows when its budget runs out. It runs in a worker
        unless it is quick. All visitors share it, so it may depend on the subject and the inputs alone. If it
        raises OutOfBudget or is ended from outside, ``undecided`` makes its value from the reason. It ends
        when nobody waits for it; or, with ``wanted``, when that fails.
        """
        with self._lock:
            entries = self._jobs.setdefault(topic, [])
            found = next((i for i, (known, _) in enumerate(entries) if known == inputs), None)
            if found is None:
                key = hashlib.sha256(pickle.dumps((self._subject, topic, inputs))).digest()
                job = Job(Request(work, seconds, place, key), self._waiter, undecided, wanted)
            else:
                job = entries.pop(found)[1]
            entries.append((inputs, job))
            while len(entries) > kept:
                entries.pop(0)[1].cancel()
            return job

    def _all(self) -> list[Job[Any]]:
        with self._lock:
            return [job for entries in self._jobs.values() for _, job in entries]

    @property
    def has_cancelled(self) -> bool:
        return any(job.cancelled for job in self._all())

    def forget_cancelled(self) -> None:
        with self._lock:
            for entries in self._jobs.values():
                entries[:] = [(inputs, job) for inputs, job in entries if not job.cancelled]

    def cancel(self) -> None:
        for job in self._all():
            job.cancel()


def obeying[Value](call: Callable[[], Value]) -> Callable[[Budget], Value]:
    """As work, a call that takes no budget but obeys the one in force, or the library's."""

    def work(budget: Budget) -> Value:
        with budget.in_force(), sharing(budget):
            return call()

    return work


def refusing(place: str) -> Callable[[str], NoReturn]:
    """As ``undecided``, for work that gives nothing if it is cut short."""

    def refuse(reason: str) -> NoReturn:
        raise InputError(Problem(place, f"this was not finished, as {reason}"))

    return refuse
