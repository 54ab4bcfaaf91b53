"""A visitor's wait for long work, while the page shows its progress and a button to cancel it."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NoReturn

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from decomp.app.jobs import Job, Waiter
from decomp.ui.bridge.internals import connection_test, is_fragment_run
from decomp.ui.controls.text import note

#: Work that is done sooner than this shows no progress bar.
_QUICK = 0.5
_REFRESH = 0.15
#: A connection that is back within this many seconds has only hiccuped.
_HICCUP = 0.5


class PageWaiter(Waiter):
    def __init__(self) -> None:
        self._page = ""
        #: The thread of the latest run, and the job whose progress the visitor last saw.
        self._thread: threading.Thread | None = None
        self._watched: Job[Any] | None = None
        self._answering: threading.Thread | None = None

    def begin_run(self, page: str) -> None:
        if page != self._page:
            self._watched = None
        self._page, self._thread = page, threading.current_thread()

    @contextmanager
    def answering(self) -> Iterator[None]:
        """A request of the browser has to get its reply, so in this block a lost job raises Lost."""
        self._answering = threading.current_thread()
        try:
            yield
        finally:
            self._answering = None

    def watch(self, job: Job[Any]) -> None:
        self._watched, self._thread = job, threading.current_thread()

    def is_watching(self, job: Job[Any]) -> bool:
        """A click reruns the page, which may take a while to come back to its progress bar."""
        return self._watched is job and self._thread is not None and self._thread.is_alive()

    def wait(self, job: Job[Any], label: str | None) -> None:
        if is_fragment_run():
            self._wait_a_moment(job, label)
            return
        if not job.is_done(_QUICK) and label:
            with (place := st.empty()):
                bar = self._show_progress(job, label)
            while not job.is_done(_REFRESH):
                bar.progress(*job.progress(label))
            place.empty()
        while not job.is_done(_REFRESH):
            # Streamlit stops a script only when that calls it.
            st.session_state.get("session")

    def _wait_a_moment(self, job: Job[Any], label: str | None) -> None:
        """No click or message interrupts a fragment or a dialog. So it starts anew until the work is done."""
        if job.is_done(0 if self._watched is job else _QUICK):
            return
        self.watch(job)
        if label:
            self._show_progress(job, label)
        job.is_done(_QUICK)
        st.rerun(scope="fragment")

    def _show_progress(self, job: Job[Any], label: str) -> DeltaGenerator:
        self.watch(job)
        with st.container(horizontal=True, vertical_alignment="center"):
            bar = st.progress(*job.progress(label))
            st.button("Cancel", key=f"cancel-{id(job)}", on_click=job.cancel)
        return bar

    def give_up(self, job: Job[Any], reason: str) -> NoReturn:
        if self._answering is threading.current_thread():
            super().give_up(job, reason)
        note("open", "Not decided:", [f"{reason}."])
        if st.button("Try again", key=f"again-{id(job)}"):
            job.restart()
            st.rerun()
        st.stop()


def presence() -> Callable[[], bool]:
    """For work that no script waits for: a test that fails once this visitor's tab is closed."""
    is_connected, seen = connection_test(), time.monotonic()

    def is_present() -> bool:
        nonlocal seen
        if is_connected():
            seen = time.monotonic()
        return time.monotonic() - seen <= _HICCUP

    return is_present
