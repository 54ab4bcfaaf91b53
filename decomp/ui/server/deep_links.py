"""Each page's own address, served so that the browser looks for nothing below it."""

import streamlit as st
from starlette.responses import HTMLResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from decomp.core.locations import HOME
from decomp.ui.bridge.internals import page_for_deep_links


def base_path() -> str:
    """Such as "/class", or empty. It is known only once the server starts."""
    return f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")


def page_paths() -> set[str]:
    return {f"{base_path()}/{script.stem}" for script in (HOME / "pages").glob("*.py")}


class DeepLinks:
    def __init__(self, app: ASGIApp) -> None:
        self._app, self._page, self._paths = app, page_for_deep_links(), page_paths()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if self._page and scope.get("method") in ("GET", "HEAD") and scope["path"] in self._paths:
            await HTMLResponse(self._page, headers={"Cache-Control": "no-cache"})(scope, receive, send)
        else:
            await self._app(scope, receive, send)
