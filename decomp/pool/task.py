"""One piece of work under way, for all who have asked for it."""

import sys
import threading
from collections.abc import Callable, Hashable
from concurrent.futures import Future, wait
from dataclasses import dataclass
from typing import Any, Literal, Protocol
from weakref import WeakSet, WeakValueDictionary

from decomp.core.budget import Budget, OutOfBudget
from decomp.pool.pool import Allowance, Pool
from decomp.pool.trial import Trial
from decomp.pool.worker import WATCH_SECONDS, Lost

#: "either" is this process if the work proves quick, and otherwise a worker.
Place = Literal["here", "worker", "either"]

#: Work that needs more processor time than this starts again in a worker.
QUICK_SECONDS = 0.6
POOL = Pool.for_this_machine()


@dataclass(frozen=True)
class Request[Value]:
    #: It changes nothing, and returns what it knows when its budget runs out.
    work: Callable[[Budget], Value]
    seconds: float
    place: Place
    #: Requests with the same key, other than None, share one task.
    key: Hashable = None


class Asker(Protocol):
    @property
    def is_waiting(self) -> bool: ...


class Task[Value]:
    """It ends once none of its askers is waiting."""

    def __init__(self, request: Request[Value], asker: Asker) -> None:
        self.budget = Allowance(request.seconds)
        self.outcome = Future[Value]()
        #: Set once the work is done, or has turned out not to be quick.
        self.tried = threading.Event()
        self.abandoned = False
        self._askers = WeakSet([asker])
        self._in_time = True
        self._trial: Trial | None = None
        threading.Thread(target=self._run, args=[request], daemon=True).start()

    @property
    def is_lost(self) -> bool:
        return self.outcome.done() and isinstance(self.outcome.exception(), Lost)

    def join(self, asker: Asker) -> bool:
        """False if it was cut short, so that a newcomer had better start anew."""
        with _LOCK:
            if self.abandoned or self.is_lost or self.budget.progress.cancelled or not self._in_time:
                return False
            self._askers.add(asker)
            return True

    def cancel_for(self, asker: Asker) -> bool:
        """True if it stops. It goes on if others are waiting."""
        with _LOCK:
            if any(other.is_waiting for other in self._askers if other is not asker):
                self._askers.discard(asker)
                return False
            self.budget.cancel()
            if self._trial:
                self._trial.cancel()
            return True

    def _is_wanted(self) -> bool:
        with _LOCK:
            self.abandoned = not any(asker.is_waiting for asker in self._askers)
            return not self.abandoned

    def _run(self, request: Request[Value]) -> None:
        try:
            self.outcome.set_result(self._value(request))
        except Exception as error:
            self.outcome.set_exception(error)
        self.tried.set()

    def _value(self, request: Request[Value]) -> Value:
        if request.place == "here":
            threading.Thread(target=self._cancel_when_unwanted, daemon=True).start()
            self.budget.restart()
            return request.work(self.budget)
        modules = 0
        # Loading a library is not part of the work, so a trial that did so is repeated.
        while request.place == "either" and len(sys.modules) > modules:
            trial, modules = Trial(QUICK_SECONDS), len(sys.modules)
            self._trial = trial
            try:
                value = request.work(trial)
                if not trial.is_over or self.budget.progress.cancelled:
                    return value
            except OutOfBudget:
                if not trial.is_over:
                    raise
        self.tried.set()
        value = POOL.run(request.work, self.budget, self._is_wanted)
        self._in_time = self.budget.left > 0
        return value

    def _cancel_when_unwanted(self) -> None:
        while not wait([self.outcome], WATCH_SECONDS).done:
            if not self._is_wanted():
                self.budget.cancel()


_LOCK = threading.RLock()
#: A task stays here for as long as anybody holds it.
_SHARED = WeakValueDictionary[Hashable, Task[Any]]()


def task_for[Value](request: Request[Value], asker: Asker) -> Task[Value]:
    with _LOCK:
        task = _SHARED.get(request.key)
        if task is None or not task.join(asker):
            task = Task(request, asker)
            if request.key is not None:
                _SHARED[request.key] = task
        return task
