"""A visitor's hunt or census. It runs in a worker of the pool, while the page shows how far it has come."""

import threading
import weakref
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from decomp.core.budget import Budget
from decomp.core.errors import InputError, Problem
from decomp.lab.hunting.census import Census
from decomp.lab.hunting.state import Hunt
from decomp.library import Census as CensusRecord
from decomp.library import Hunt as HuntRecord
from decomp.library import census, hunt
from decomp.library.budgets import sharing
from decomp.pool.pool import Allowance
from decomp.pool.task import POOL
from decomp.pool.worker import Lost
from decomp.ui.bridge.disconnection import presence

#: A search in the app stops after this long or this many more finds, and can then be resumed.
SECONDS, FINDS = 120, 5
MOST_AT_ONCE = 2
_searches: "weakref.WeakSet[Search]" = weakref.WeakSet()
_starting = threading.Lock()


class Search:
    """``state.to_dict()`` is all that has to be kept of it."""

    def __init__(self, state: Hunt | Census) -> None:
        self._budget = _budget_at(state)
        self._thread: threading.Thread | None = None
        self._is_left = False

    @property
    def state(self) -> Hunt | Census:
        known = self._budget.progress.known
        assert isinstance(known, Hunt | Census)
        return known

    @property
    def running(self) -> bool:
        """Once this is False, ``state`` is the last one."""
        return self._thread is not None and self._thread.is_alive()

    def resume(self) -> None:
        """Raises InputError if the server has its share of searches already."""
        with _starting:
            if self.running or self.state.complete:
                return
            if sum(search.running for search in _searches) >= MOST_AT_ONCE:
                cause = f"{MOST_AT_ONCE} hunts are running; try again in {SECONDS} s, or use the command line"
                raise InputError(Problem("server", cause))
            self._budget, self._is_left = _budget_at(self.state), False
            self._thread = threading.Thread(target=self._run, args=[presence()], daemon=True)
            self._thread.start()
            _searches.add(self)

    def cancel(self) -> None:
        self._budget.cancel()
        self._await_end()

    def leave(self) -> None:
        """Its page is no longer shown."""
        self._is_left = True
        self._await_end()

    def _await_end(self) -> None:
        if self._thread:
            self._thread.join()

    def _run(self, is_present: Callable[[], bool]) -> None:
        work = partial(_go_on, self.state)
        try:
            last = POOL.run(work, self._budget, lambda: is_present() and not self._is_left)
        except Lost as reason:
            last = self.state if self.state.complete else replace(self.state, stopped=str(reason))
        # A new one, since a worker that was ended may still have a report on its way to the old.
        self._budget = _budget_at(last)


def _budget_at(state: Hunt | Census) -> Allowance:
    budget = Allowance(SECONDS)
    budget.progress.known = state
    return budget


def _go_on(start: Hunt | Census, budget: Budget) -> Hunt | Census:
    def tell(found: HuntRecord | CensusRecord) -> None:
        budget.progress.known = found.internal

    with sharing(budget):
        if isinstance(start, Hunt):
            return hunt(resume=start.to_dict(), finds=len(start.finds) + FINDS, watch=tell).internal
        return census(resume=start.to_dict(), watch=tell).internal
