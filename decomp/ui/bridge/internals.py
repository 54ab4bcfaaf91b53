"""All that the app uses of Streamlit beyond its documented functions.

Another release may lack any of it. Each function then falls back as it says, and the app still runs.
"""

import asyncio
import socket
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace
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


def listen_with(listener_class: type[socket.socket]) -> None:
    """Make the server's socket one of this class, and have it send without delay.

    Streamlit's holds a small message back until the one before it is acknowledged, for 40 ms, and it has no
    setting for that. If it binds its socket elsewhere, that stays as it is.
    """
    module, name = "web.server.starlette.starlette_server", "_bind_socket"
    if bind := _found(module, name):

        def bind_our_own(*arguments: object, **options: object) -> socket.socket:
            listener = listener_class(fileno=bind(*arguments, **options).detach())
            listener.setblocking(False)
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            return listener

        setattr(import_module(f"streamlit.{module}"), name, bind_our_own)


def share_one_event_loop() -> None:
    """Streamlit makes an event loop for each visitor's scripts, and each holds three file descriptors.

    Our scripts never run it, so one serves them all and is never closed. If Streamlit makes or closes them
    elsewhere, each visitor has their own.
    """
    module = "runtime.app_session"
    if _found(module, "asyncio") is asyncio and _found(module, "_close_script_event_loop"):
        sharing = SimpleNamespace(vars(asyncio), new_event_loop=cache(asyncio.new_event_loop))
        vars(import_module(f"streamlit.{module}")).update(
            asyncio=sharing, _close_script_event_loop=lambda loop: None
        )


def drop_expired_sessions() -> set[str]:
    """Streamlit keeps a session for two minutes after its tab has gone, and then until another tab goes.

    Call this in the server's event loop. It returns the ids of the sessions that are left; if unknown, none.
    """
    with suppress(AttributeError, TypeError, RuntimeError):
        manager = _found("runtime", "get_instance")()._session_mgr
        manager._session_storage._cache.expire()
        return {entry.session.id for entry in manager.list_sessions()}
    return set()


def page_for_deep_links() -> str | None:
    """Opened at /tour, Streamlit's own page first looks for its server under /tour/, and logs two errors.

    This is that page, told where its server is. None if it is not found.
    """
    told = '<script>window.__streamlit = { BACKEND_BASE_URL: new URL(".", location.href).href };</script>'
    with suppress(OSError):
        page = (Path(streamlit.__file__).parent / "static" / "index.html").read_text("utf-8")
        return page.replace("<head>", f"<head>{told}", 1)
    return None
