"""A visitor's wait for long work, while the page shows its progress and a button to cancel it."""

import threading
import time
import uuid
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import wait
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Generic, NoReturn, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator
from streamlit.runtime.scriptrunner import get_script_run_ctx

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.errors import InputError, Problem
from decomp.library.budgets import sharing
from decomp.pool.task import Place, Request, Task, task_for
from decomp.pool.worker import Lost
from decomp.ui.controls.text import note

Value = TypeVar("Value")

#: The app waits less long than the command line.
SECONDS = 30.0
_MOST_JOBS = 40
#: Work that is done sooner than this shows no progress bar.
_QUICK = 0.5
_REFRESH = 0.15
#: Work ends when nobody has waited for it for so long.
GRACE = 0.4


@dataclass
class _Visit:
    """The latest run of a visitor's script, and the job whose progress they last saw."""

    page: str = ""
    thread: threading.Thread | None = None
    watched: object = None


def begin_run(page: str) -> None:
    visit = _visit()
    visit.watched = visit.watched if page == visit.page else None
    visit.page, visit.thread = page, threading.current_thread()


def _visit() -> _Visit:
    visit: _Visit = st.session_state.setdefault("visit", _Visit()) if _on_a_page() else _Visit()
    return visit


def _on_a_page() -> bool:
    return get_script_run_ctx(suppress_warning=True) is not None


class Job(Generic[Value]):
    """The work changes nothing, and returns what it knows when its budget runs out.

    It runs in a worker unless it is quick. With a ``key``, it depends on nothing else, and all visitors share
    it. If it raises OutOfBudget or is ended from outside, ``undecided`` makes its value from the reason;
    without that, the page says so and stops.
    """

    def __init__(
        self,
        work: Callable[[Budget], Value],
        seconds: float,
        key: Hashable = None,
        undecided: Callable[[str], Value] | None = None,
        place: Place = "either",
    ) -> None:
        self._request = Request(work, seconds, place, key)
        self._undecided, self._visit, self._name = undecided, _visit(), uuid.uuid4().hex
        self._waiters: list[object] = []
        self._start()

    def _start(self) -> None:
        self._cancelled = self._withdrawn = False
        self._waited_at = time.monotonic()
        self._stand_in: list[Value] = []
        self._task: Task[Value] = task_for(self._request, self)

    @property
    def is_waiting(self) -> bool:
        """A click reruns the page, which may take a while to come back to its progress bar."""
        visit = self._visit
        if visit.watched is self and visit.thread and visit.thread.is_alive():
            return True
        return bool(self._waiters) or time.monotonic() - self._waited_at < GRACE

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
        return self._task.abandoned and not self._cancelled and self._request.place != "here"

    def is_done(self, patience: float = 0) -> bool:
        """Work that has ended because its page was left starts again."""
        with self._waiting():
            if self._is_left:
                self._start()
            return self._withdrawn or (bool(wait([self._task.outcome], patience).done) and not self._is_left)

    def is_done_soon(self) -> bool:
        """Wait only for as long as the work may still prove quick. It then goes on while the page runs."""
        with self._waiting():
            self._task.tried.wait()
            if self.is_done():
                return True
            self._visit.watched = self
            return False

    @contextmanager
    def _waiting(self) -> Iterator[None]:
        self._waiters.append(self)
        try:
            yield
        finally:
            self._waited_at = time.monotonic()
            self._waiters.pop()

    def value(self, label: str | None = None) -> Value:
        """Wait for it, with a progress bar if there is a ``label``."""
        if not self.is_done(_QUICK) and label and _on_a_page():
            self._watch(label)
        while not self.is_done(_REFRESH):
            _heed_reruns()
        try:
            if self._withdrawn:
                raise Lost("it was cancelled")
            return self._task.outcome.result()
        except (Lost, OutOfBudget) as reason:
            return self._when_lost(str(reason))

    def value_in_dialog(self, label: str) -> Value:
        """A click in a dialog does not interrupt its run. So it starts anew until the work is done."""
        context = get_script_run_ctx(suppress_warning=True)
        if not context or not context.fragment_ids_this_run:
            return self.value(label)
        if not self.is_done(0 if self._visit.watched is self else _QUICK):
            self._show_progress(label)
            self.is_done(_QUICK)
            st.rerun(scope="fragment")
        return self.value()

    def _watch(self, label: str) -> None:
        with (place := st.empty()):
            bar = self._show_progress(label)
        while not self.is_done(_REFRESH):
            bar.progress(*self._progress(label))
        place.empty()

    def _show_progress(self, label: str) -> DeltaGenerator:
        self._visit.watched, self._visit.thread = self, threading.current_thread()
        with st.container(horizontal=True, vertical_alignment="center"):
            bar = st.progress(*self._progress(label))
            st.button("Cancel", key=f"cancel-{self._name}", on_click=self.cancel)
        return bar

    def _progress(self, label: str) -> tuple[float, str]:
        progress, budget = self._task.budget.progress, self._task.budget
        share = 1 - budget.left / budget.seconds if progress.share is None else progress.share
        limit = f" (at most {budget.left:.0f} s more)" if budget.is_running else ""
        return min(1.0, share), f"{progress.text or label}{limit}"

    def _when_lost(self, reason: str) -> Value:
        if self._undecided is None:
            self._stop_page(reason)
        self._stand_in = self._stand_in or [self._undecided(reason)]
        return self._stand_in[0]

    def _stop_page(self, reason: str) -> NoReturn:
        if not _on_a_page():
            raise Lost(reason)
        note("open", "Not decided:", [f"{reason}."])
        if st.button("Try again", key=f"again-{self._name}"):
            self._start()
            st.rerun()
        st.stop()


def refusable(work: Callable[[], Value], place: str, seconds: float = SECONDS) -> Job[Value | InputError]:
    """For work that obeys the budget in force or the library's, and gives nothing if it is cut short."""

    def not_done(reason: str) -> InputError:
        return InputError(Problem(place, f"this was not finished, as {reason}"))

    def attempt(budget: Budget) -> Value | InputError:
        try:
            with budget.in_force(), sharing(budget):
                return work()
        except InputError as error:
            return error

    return Job(attempt, seconds, undecided=not_done)


def _heed_reruns() -> None:
    """Streamlit stops a script only when that calls it."""
    if _on_a_page():
        st.session_state.get("visit")


class Jobs:
    """A visitor's latest jobs on one subject, by name."""

    def __init__(self, subject: str) -> None:
        self._subject = subject
        self._jobs: dict[str, Job[Any]] = {}
        #: Streamlit starts a rerun while the one before it is still going.
        self._lock = threading.RLock()

    def named(
        self,
        name: str,
        work: Callable[[Budget], Value],
        undecided: Callable[[str], Value] | None = None,
        place: Place = "either",
        seconds: float = SECONDS,
    ) -> Job[Value]:
        with self._lock:
            known = self._jobs.pop(name, None)
            job: Job[Value] = known or Job(work, seconds, (self._subject, name), undecided, place)
            self._jobs[name] = job
            self.keep_latest("", _MOST_JOBS)
            return job

    def keep_latest(self, prefix: str, most: int) -> None:
        """Of those whose names begin so."""
        with self._lock:
            for name in [name for name in self._jobs if name.startswith(prefix)][:-most]:
                self._jobs.pop(name).cancel()

    @property
    def has_cancelled(self) -> bool:
        with self._lock:
            return any(job.cancelled for job in self._jobs.values())

    def forget_cancelled(self) -> None:
        with self._lock:
            self._jobs = {name: job for name, job in self._jobs.items() if not job.cancelled}

    def cancel(self) -> None:
        with self._lock:
            for job in self._jobs.values():
                job.cancel()
