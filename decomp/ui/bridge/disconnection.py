"""Whether a visitor is still there, for work that no script waits for."""

import time
from collections.abc import Callable

from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

#: A connection that is back within this many seconds has only hiccuped.
GRACE = 0.5


def presence() -> Callable[[], bool]:
    """A test, for any thread to repeat, that fails once this visitor's tab is closed."""
    context = get_script_run_ctx()
    if context is None or not runtime.exists():
        return lambda: True
    server, session, seen = runtime.get_instance(), context.session_id, time.monotonic()

    def is_present() -> bool:
        nonlocal seen
        if server.is_active_session(session):
            seen = time.monotonic()
        return time.monotonic() - seen <= GRACE

    return is_present
