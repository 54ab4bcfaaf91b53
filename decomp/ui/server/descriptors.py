"""File descriptors, of which each connection takes one, and of which the system grants only so many."""

import os
import socket
import sys
import time
from contextlib import suppress
from typing import Any

from starlette.types import ASGIApp, Message, Receive, Scope, Send

#: macOS grants no more than this, though it calls its hard limit infinite.
WANTED = 10_240
#: No connection gets one of the last so many. They are for files, and for the pipes to the workers.
RESERVE = 48
_PAUSE_SECONDS = 0.001


def descriptor_limit() -> int | None:
    """None if there is none."""
    if sys.platform == "win32":
        return None
    import resource

    soft, _ = resource.getrlimit(resource.RLIMIT_NOFILE)
    return None if soft == resource.RLIM_INFINITY else soft


def raise_descriptor_limit() -> None:
    """As far as the system lets a process do that for itself."""
    if sys.platform == "win32" or (soft := descriptor_limit()) is None:
        return
    import resource

    _, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = WANTED if hard == resource.RLIM_INFINITY else min(WANTED, hard)
    while wanted > soft:
        with suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
            return
        wanted //= 2


def _are_scarce(kept_free: int) -> bool:
    """Whether all are in use but for the last so many. The system always gives out the lowest free one."""
    if (limit := descriptor_limit()) is None:
        return False
    try:
        lowest = os.open(os.devnull, os.O_RDONLY)
    except OSError:
        return True
    os.close(lowest)
    return lowest >= limit - kept_free


class Listener(socket.socket):
    """It leaves a new connection waiting in the system's queue rather than give it one of the reserve."""

    def accept(self) -> tuple[socket.socket, Any]:
        if _are_scarce(RESERVE):
            # The event loop asks again at once, and would take the processor from the visitors' scripts.
            time.sleep(_PAUSE_SECONDS)
            raise BlockingIOError
        return super().accept()


class ShortConnections:
    """A browser keeps six connections open for further requests. When others may have to wait, it cannot."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_and_close(message: Message) -> None:
            if message["type"] == "http.response.start" and _are_scarce(2 * RESERVE):
                message = {**message, "headers": [*message.get("headers", ()), (b"connection", b"close")]}
            await send(message)

        await self._app(scope, receive, send_and_close)
