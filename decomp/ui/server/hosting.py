"""What Streamlit's server has to do differently for this app."""

import socket
from pathlib import Path

import streamlit
from starlette.requests import Request
from starlette.responses import HTMLResponse
from starlette.routing import Route
from streamlit import net_util
from streamlit.web.server.starlette import starlette_server

from decomp.core.locations import HOME

_SERVER_IS_IN_THIS_FOLDER = (
    '<script>window.__streamlit = { BACKEND_BASE_URL: new URL(".", location.href).href };</script>'
)


def ask_no_outside_host() -> None:
    """Streamlit asks a web service for the machine's address, to print it and to admit pages from it.

    The app's own pages are admitted without that, as they come from the host that they connect to.
    """
    for name in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, name, lambda: None)


def send_without_delay() -> None:
    """Streamlit's socket holds a small message back until the one before it is acknowledged, for 40 ms.

    It has no setting for that. If a later release binds its socket elsewhere, this does nothing.
    """
    name = "_bind_socket"
    if bind := getattr(starlette_server, name, None):

        def bind_without_delay(*arguments: object, **options: object) -> socket.socket:
            listener: socket.socket = bind(*arguments, **options)
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            return listener

        setattr(starlette_server, name, bind_without_delay)


def page_routes() -> list[Route]:
    """Opened at /tour, Streamlit's page would first look for its server under /tour/, and log two errors."""
    page = (Path(streamlit.__file__).parent / "static" / "index.html").read_text("utf-8")
    page = page.replace("<head>", f"<head>{_SERVER_IS_IN_THIS_FOLDER}", 1)

    async def respond(_: Request) -> HTMLResponse:
        return HTMLResponse(page, headers={"Cache-Control": "no-cache"})

    return [Route(f"/{script.stem}", respond) for script in sorted((HOME / "pages").glob("*.py"))]
