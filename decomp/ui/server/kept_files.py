"""Streamlit's own scripts and fonts, served from memory.

A first visit fetches some seventy of them. Read from disk, they cost the server more than the page does.
"""

import asyncio
import re

from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MOST_BYTES = 40_000_000
#: Each takes a file descriptor, and a class that meets a new server asks for hundreds at once.
MOST_OPEN_FILES = 8
#: The page and its icon are not kept, but they are read in turn with the others.
_FILE = re.compile(r"/static/|/(favicon\.png)?$")


class KeptFiles:
    """It repeats each whole response that says that it never changes."""

    def __init__(self, app: ASGIApp) -> None:
        self._app, self._room = app, MOST_BYTES
        self._kept: dict[tuple[str, str], tuple[Message, bytes]] = {}
        self._turn = asyncio.Semaphore(MOST_OPEN_FILES)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_file = scope["type"] == "http" and scope["method"] == "GET" and _FILE.search(scope["path"])
        if not is_file or "range" in (headers := Headers(scope=scope)):
            await self._app(scope, receive, send)
            return
        key = scope["path"], headers.get("accept-encoding", "")
        for message in self._repeated(key) or await self._read(key, scope, receive):
            await send(message)

    def _repeated(self, key: tuple[str, str]) -> list[Message]:
        if key not in self._kept:
            return []
        start, body = self._kept[key]
        return [dict(start), {"type": "http.response.body", "body": body}]

    async def _read(self, key: tuple[str, str], scope: Scope, receive: Receive) -> list[Message]:
        """The whole response before any of it is sent, so that a slow visitor keeps no file open."""
        sent: list[Message] = []

        async def remember(message: Message) -> None:
            sent.append(message)

        async with self._turn:
            if meanwhile := self._repeated(key):
                return meanwhile
            await self._app(scope, receive, remember)
        if len(sent) > 1 and sent[-1]["type"] == "http.response.body" and not sent[-1].get("more_body"):
            self._keep(key, sent[0], b"".join(message["body"] for message in sent[1:]))
        return sent

    def _keep(self, key: tuple[str, str], start: Message, body: bytes) -> None:
        lasting = "immutable" in Headers(raw=list(start["headers"])).get("cache-control", "")
        size = len(body) + sum(map(len, key))
        if start["status"] == 200 and lasting and size <= self._room and key not in self._kept:
            self._kept[key], self._room = (start, body), self._room - size
