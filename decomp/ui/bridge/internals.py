"""All that the app uses of Streamlit beyond its documented functions.

Another release may lack any of it. Each function then falls back as it says, and the app still runs.
"""

import socket
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

import streamlit


def _found(module: str, name: str) -> Any:
    """None if it is not there."""
    with suppress(ImportError):
        return getattr(import_module(f"streamlit.{module}"), name, None)
    return None


def _run_context() -> Any:
    with suppress(TypeError):
        return _found("runtime.scriptrunner", "get_script_run_ctx")(suppress_warning=True)
    return None


def is_fragment_run() -> bool:
    """Whether only a fragment or a dialog is being run. If unknown, Cancel is not heard in those."""
    return bool(getattr(_run_context(), "fragment_ids_this_run", None))


def connection_test() -> Callable[[], bool]:
    """For any thread to ask whether this visitor's tab is connected. If unknown, it always is."""
    with suppress(AttributeError, TypeError, RuntimeError):
        is_active, session = _found("runtime", "get_instance")().is_active_session, _run_context().session_id
        return lambda: bool(is_active(session))
    return lambda: True


def ask_no_outside_host() -> None:
    """Streamlit asks a web service for the machine's address, to print it and to admit pages from it.

    The app's own pages are admitted without that, as they come from the host that they connect to.
    """
    with suppress(ImportError):
        for name in ("get_external_ip", "get_internal_ip"):
            setattr(import_module("streamlit.net_util"), name, lambda: None)


def send_without_delay() -> None:
    """Streamlit's socket holds a small message back until the one before it is acknowledged, for 40 ms.

    It has no setting for that. If it binds its socket elsewhere, the delay stays.
    """
    module, name = "web.server.starlette.starlette_server", "_bind_socket"
    if bind := _found(module, name):

        def bind_without_delay(*arguments: object, **options: object) -> socket.socket:
            listener: socket.socket = bind(*arguments, **options)
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            return listener

        setattr(import_module(f"streamlit.{module}"), name, bind_without_delay)


def page_for_deep_links() -> str | None:
    """Opened at /tour, Streamlit's own page first looks for its server under /tour/, and logs two errors.

    This is that page, told where its server is. None if it is not found.
    """
    told = '<script>window.__streamlit = { BACKEND_BASE_URL: new URL(".", location.href).href };</script>'
    with suppress(OSError):
        page = (Path(streamlit.__file__).parent / "static" / "index.html").read_text("utf-8")
        return page.replace("<head>", f"<head>{told}", 1)
    return None
