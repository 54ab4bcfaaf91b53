"""Start the Streamlit server."""

import signal
import socket
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

import psutil

from decomp.core.locations import SCRIPT

_EVERY_ADDRESS = ("0.0.0.0", "::")


def launch(host: str, port: int | None, open_browser: bool) -> None:
    """Serve until interrupted. The settings come from ``.streamlit/config.toml`` beside the script."""
    import streamlit as st
    from starlette.middleware import Middleware

    from decomp.ui.bridge.internals import ask_no_outside_host, listen_with, share_one_event_loop
    from decomp.ui.server.admission import Admission
    from decomp.ui.server.deep_links import DeepLinks
    from decomp.ui.server.descriptors import Listener, ShortConnections, raise_descriptor_limit
    from decomp.ui.server.kept_files import KeptFiles
    from decomp.ui.server.tidying import tidying

    @asynccontextmanager
    async def lifespan(_: st.App) -> AsyncIterator[None]:
        own, *others = addresses(host, st.get_option("server.port"), st.get_option("server.baseUrlPath"))
        print(f"marginal-decomp runs at {own} until you press Ctrl+C.", flush=True)
        if others:
            print(f"Other machines reach it at {' or '.join(others)}.", flush=True)
        if open_browser:
            show_in_browser(own)
        with tidying():
            yield

    raise_descriptor_limit()
    ask_no_outside_host()
    listen_with(Listener)
    share_one_event_loop()
    # Streamlit looks for its settings beside the program that was started.
    sys.argv = [str(SCRIPT)]
    options = {"server.address": host, "server.headless": True, "logger.hideWelcomeMessage": True}
    if port is not None:
        options["server.port"] = port
    # The server shuts down at either signal and then raises it again. Being told to stop is no failure.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    layers = [Middleware(layer) for layer in (Admission, ShortConnections, DeepLinks, KeptFiles)]
    with suppress(KeyboardInterrupt):
        st.App(SCRIPT, middleware=layers, lifespan=lifespan).run(config=options)


def show_in_browser(address: str) -> None:
    """In a thread, because some browsers return only when they are closed."""
    threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()


def addresses(host: str, port: int, folder: str = "") -> list[str]:
    """The address to open on this machine, and then any at which other machines reach the app."""
    hosts = [f"[{host}]" if ":" in host else host]
    if host in _EVERY_ADDRESS:
        found = (entry for entries in psutil.net_if_addrs().values() for entry in entries)
        own = [entry.address for entry in found if entry.family == socket.AF_INET]
        hosts = ["localhost", *(address for address in own if not address.startswith(("127.", "169.254.")))]
    return [f"http://{name}:{port}/{folder.strip('/')}".rstrip("/") for name in hosts]
