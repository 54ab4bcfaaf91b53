"""A visitor's hunt or census. It runs in a worker, while the page shows how far it has come."""

import threading
import weakref
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from decomp.app.jobs import Job, Jobs, Waiter
from decomp.app.workspace import new_id
from decomp.core.budget import Budget
from decomp.core.errors import InputError, Problem
from decomp.lab.hunting.census import Census
from decomp.lab.hunting.state import Hunt
from decomp.library import Census as CensusRecord
from decomp.library import Hunt as HuntRecord
from decomp.library import census, hunt
from decomp.library.budgets import sharing

#: A search in the app stops after this long or this many more finds, and can then be resumed.
SECONDS, FINDS = 120, 5
MOST_AT_ONCE = 2
_searches: weakref.WeakSet[Search] = weakref.WeakSet()
_starting = threading.Lock()


class Search:
    """``state.to_dict()`` is all that has to be kept of it."""

    def __init__(self, state: Hunt | Census) -> None:
        self._start, self._is_left = state, False
        self._job: Job[Hunt | Census] | None = None

    @property
    def state(self) -> Hunt | Census:
        return self._job.value() if self._job and not self.running else self._reported

    @property
    def _reported(self) -> Hunt | Census:
        known = self._job and self._job.known
        return known if isinstance(known, Hunt | Census) else self._start

    @property
    def running(self) -> bool:
        """Once this is False, ``state`` is the last one."""
        return self._job is not None and not self._job.is_done()

    def resume(self, is_present: Callable[[], bool] = lambda: True) -> None:
        """It goes on while its visitor ``is_present``. Raises InputError if the server has no room for it."""
        with _starting:
            if self.running or self.state.complete:
                return
            if sum(search.running for search in _searches) >= MOST_AT_ONCE:
                cause = f"{MOST_AT_ONCE} hunts are running; try again in {SECONDS} s, or use the command line"
                raise InputError(Problem("server", cause))
            self._start, self._is_left = self.state, False
            # It is not shared, since each visitor stops theirs when they like.
            self._job = Jobs(Waiter()).start(
                "search",
                new_id(),
                partial(_go_on, self._start),
                undecided=self._stopped,
                place="worker",
                seconds=SECONDS,
                wanted=lambda: is_present() and not self._is_left,
            )
            _searches.add(self)

    def _stopped(self, reason: str) -> Hunt | Census:
        last = self._reported
        return last if last.complete else replace(last, stopped=reason)

    def cancel(self) -> None:
        if self._job:
            self._job.cancel()
            self._job.value()

    def leave(self) -> None:
        """Its page is no longer shown."""
        self._is_left = True
        if self._job:
            self._job.value()


def _go_on(start: Hunt | Census, budget: Budget) -> Hunt | Census:
    def tell(found: HuntRecord | CensusRecord) -> None:
        budget.progress.known = found.internal

    with sharing(budget):
        if isinstance(start, Hunt):
            return hunt(resume=start.to_dict(), finds=len(start.finds) + FINDS, watch=tell).internal
        return census(resume=start.to_dict(), watch=tell).internal
