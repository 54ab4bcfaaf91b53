"""A full server turns new visitors away, and goes on serving those who are in."""

import secrets

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import HTMLResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from decomp.ui.server.deep_links import base_path, page_paths
from decomp.ui.server.seats import Seats, seat_count

COOKIE = "decomp_seat"
RETRY_SECONDS = 30
_FULL = f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark">
<meta http-equiv="refresh" content="{RETRY_SECONDS}">
<link rel="icon" href="data:,">
<title>The server is full</title>
<body style="font-family: sans-serif; max-width: 36em; margin: 4em auto; padding: 0 1em">
<h1>The server is full</h1>
<p>It has as many visitors as it can serve. This page tries again every {RETRY_SECONDS} seconds.</p>
<p>Any work that you have here is kept in your browser.</p>
</html>
"""


class Admission:
    def __init__(self, app: ASGIApp) -> None:
        self._app, self._seats = app, Seats(seat_count())
        self._pages = {f"{base_path()}/", *page_paths()}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "websocket":
            await self._connect(scope, receive, send)
        elif scope["type"] == "http" and scope["path"] in self._pages:
            await self._send_page(scope, receive, send)
        else:
            await self._app(scope, receive, send)

    async def _connect(self, scope: Scope, receive: Receive, send: Send) -> None:
        """A page that is refused its connection says that it is connecting, and keeps trying."""
        if self._seats.admits_tab(ticket := _ticket(scope)):
            with self._seats.seated(ticket):
                await self._app(scope, receive, send)
        else:
            await send({"type": "websocket.close"})

    async def _send_page(self, scope: Scope, receive: Receive, send: Send) -> None:
        ticket = _ticket(scope) or secrets.token_hex(16)

        async def send_with_ticket(message: Message) -> None:
            if message["type"] == "http.response.start":
                cookie = f"{COOKIE}={ticket}; Path=/; HttpOnly; SameSite=Lax"
                MutableHeaders(scope=message).append("set-cookie", cookie)
            await send(message)

        if not self._seats.admits_page(ticket):
            headers = {"Retry-After": str(RETRY_SECONDS), "Cache-Control": "no-store", "Connection": "close"}
            await HTMLResponse(_FULL, 503, headers)(scope, receive, send)
            return
        # A program that only looks whether the server is up will not connect.
        if "text/html" in HTTPConnection(scope).headers.get("accept", ""):
            self._seats.expect(ticket)
        await self._app(scope, receive, send_with_ticket)


def _ticket(scope: Scope) -> str:
    """One of an earlier server is as good as a new one."""
    ticket = HTTPConnection(scope).cookies.get(COOKIE, "")
    return ticket if len(ticket) == 32 and ticket.isascii() and ticket.isalnum() else ""
