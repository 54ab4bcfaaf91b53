"""The loop of a hunt or a census: it tells a watcher how far the search has come, and why it stopped."""

import time
from collections.abc import Callable, Generator
from contextlib import closing
from dataclasses import replace
from typing import TYPE_CHECKING

from decomp.core.budget import OutOfBudget

if TYPE_CHECKING:
    from decomp.lab.hunting.census import Census
    from decomp.lab.hunting.state import Hunt


#: Between finds, the watcher is told this often.
REPORT_SECONDS = 0.25


def watched[State: (Hunt, Census)](
    start: State, later: Generator[State], watch: Callable[[State], None]
) -> State:
    """The last state. ``watch`` gets the first, each with a new find, and the last, also after Ctrl+C."""
    state, reported = replace(start, stopped=""), time.monotonic()
    try:
        watch(state)
        with closing(later):
            for following in later:
                before, state = state, following
                if state.finds != before.finds or time.monotonic() > reported + REPORT_SECONDS:
                    watch(state)
                    reported = time.monotonic()
    except OutOfBudget as reason:
        state = replace(state, stopped=str(reason))
    except KeyboardInterrupt:
        state = replace(state, stopped="it was interrupted")
        raise
    finally:
        watch(state)
    return state
