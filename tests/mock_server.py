"""Stands in for Streamlit's server, so that `decomp app` can be run without a socket."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import Mock

from streamlit import net_util
from streamlit.runtime import app_session


def mock_server(monkeypatch):
    """Returns a list that gets, for each start, the settings and whether a browser was opened."""
    starts, browser = [], Mock()

    class Server:
        def __init__(self, *_, lifespan, **__):
            self.lifespan = lifespan

        async def serve(self, config):
            browser.reset_mock()
            async with self.lifespan(self):
                starts.append((config, browser.called))

        def run(self, config):
            # Playwright may have an event loop running in the main thread.
            with ThreadPoolExecutor() as thread:
                thread.submit(asyncio.run, self.serve(config)).result()

    # The launcher replaces these for good, and later tests need them back.
    for name in ("get_external_ip", "get_internal_ip"):
        monkeypatch.setattr(net_util, name, getattr(net_util, name))
    for name in ("asyncio", "_close_script_event_loop"):
        monkeypatch.setattr(app_session, name, getattr(app_session, name))
    monkeypatch.setattr("streamlit.App", Server)
    monkeypatch.setattr("decomp.ui.server.launcher.show_in_browser", browser)
    monkeypatch.setattr("signal.signal", Mock())
    monkeypatch.setattr("sys.argv", ["decomp"])
    return starts
