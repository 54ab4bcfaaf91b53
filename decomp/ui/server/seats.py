"""Who is in, and whether there is room for one more. Each open tab takes a seat."""

import os
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from decomp.ui.server.descriptors import RESERVE, descriptor_limit

USUAL_SEATS = 1000
#: Those who are in may have so many connections beyond the seats, as a broken one is not noticed at once.
SPARE = 16
#: The server's own descriptors, and those of the requests that are under way.
_OTHER_DESCRIPTORS = 32
#: A seat is held for a browser that has been sent the page, and for one whose last tab has gone.
ARRIVING_SECONDS, AWAY_SECONDS = 30.0, 120.0


def seat_count() -> int:
    text, limit = os.environ.get("DECOMP_VISITORS", ""), descriptor_limit()
    wanted = int(text) if text.isdecimal() and int(text) else USUAL_SEATS
    return wanted if limit is None else max(1, min(wanted, limit - RESERVE - SPARE - _OTHER_DESCRIPTORS))


class Seats:
    """A browser is known by its ticket. The ticket "" is that of all who have none, and gives no right."""

    def __init__(self, count: int) -> None:
        self._count, self._tabs = count, Counter[str]()
        #: For each browser without a tab, the moment until which its seat is held.
        self._held: dict[str, float] = {}

    def admits_page(self, ticket: str) -> bool:
        """A tab that is reloaded asks for the page while it is still connected."""
        return self._taken() < self._count or self._is_in(ticket)

    def admits_tab(self, ticket: str) -> bool:
        return self._taken() < self._count + SPARE * self._is_in(ticket) or ticket in self._held

    def expect(self, ticket: str) -> None:
        self._hold(ticket, ARRIVING_SECONDS)

    @contextmanager
    def seated(self, ticket: str) -> Iterator[None]:
        self._held.pop(ticket, None)
        self._tabs[ticket] += 1
        try:
            yield
        finally:
            self._tabs -= Counter([ticket])
            self._hold(ticket, AWAY_SECONDS)

    def _hold(self, ticket: str, seconds: float) -> None:
        if ticket and ticket not in self._tabs:
            self._held[ticket] = max(self._held.get(ticket, 0), time.monotonic() + seconds)

    def _is_in(self, ticket: str) -> bool:
        return bool(ticket) and (ticket in self._tabs or ticket in self._held)

    def _taken(self) -> int:
        """It first frees the seats that have been held for long enough."""
        now = time.monotonic()
        self._held = {ticket: until for ticket, until in self._held.items() if until > now}
        return self._tabs.total() + len(self._held)
