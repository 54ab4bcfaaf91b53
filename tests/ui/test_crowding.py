"""A class does not exhaust the server: what a visitor holds, and who is let in."""

import gc
import os
import socket
import sys
import weakref
from contextlib import ExitStack
from http.client import HTTPConnection
from types import SimpleNamespace
from unittest.mock import Mock

import psutil
import pytest
from streamlit.runtime.caching.ttl_cache import TTLCache
from streamlit.runtime.memory_session_storage import MemorySessionStorage
from streamlit.runtime.session_manager import SessionInfo
from streamlit.runtime.websocket_session_manager import WebsocketSessionManager
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from decomp.ui.server import descriptors, seats, tidying
from decomp.ui.server.seats import Seats
from tests.browser.server import server_process
from tests.ui.test_kept_files import run

posix = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no limit on descriptors")


def get(host, path, cookie=""):
    connection = HTTPConnection(host)
    connection.request("GET", path, headers={"Accept": "text/html", "Cookie": cookie})
    with connection.getresponse() as response:
        page = response.read().decode()
    connection.close()
    return response, page


def tab(host, cookie=""):
    return connect(f"ws://{host}/class/_stcore/stream", additional_headers={"Cookie": cookie}, proxy=None)


@pytest.mark.skipif(sys.platform != "linux", reason="it looks at another process's descriptors")
def test_a_server_under_a_base_path_fills_up_and_serves_those_who_are_in():
    import resource

    settings = os.environ | {"DECOMP_VISITORS": "12", "STREAMLIT_SERVER_BASE_URL_PATH": "class"}
    limits = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (64, 256))}
    with server_process(env=settings, **limits) as (url, process), ExitStack() as open_tabs:
        host, server = url.removeprefix("http://"), psutil.Process(process.pid)
        response, page = get(host, "/class/tour")
        assert response.status == 200 and "BACKEND_BASE_URL" in page
        assert server.rlimit(resource.RLIMIT_NOFILE) == (256, 256)

        cookie, before = response.getheader("Set-Cookie").partition(";")[0], server.num_fds()
        tabs = [open_tabs.enter_context(tab(host, own)) for own in (cookie, *[""] * 11)]
        response, page = get(host, "/class/")
        assert (response.status, response.getheader("Retry-After")) == (503, "30") and "is full" in page
        assert server.num_fds() - before < 2 * len(tabs)
        with pytest.raises(InvalidStatus):
            open_tabs.enter_context(tab(host))
        assert get(host, "/class/_stcore/health")[0].status == 200

        tabs.pop(0).close()
        assert get(host, "/class/edit")[0].status == 503
        assert get(host, "/class/", cookie)[0].status == 200
        assert open_tabs.enter_context(tab(host, cookie)).response.status_code == 101


def test_a_seat_is_held_for_a_while_and_then_freed(monkeypatch):
    clock = SimpleNamespace(monotonic=lambda: now)
    monkeypatch.setattr(seats, "time", clock)
    now, room = 0, Seats(1)
    room.expect("ann")
    assert room.admits_tab("ann") and not room.admits_page("bob") and not room.admits_tab("")
    with room.seated("ann"):
        now += 1000
        assert room.admits_page("ann") and room.admits_tab("ann") and not room.admits_tab("bob")
    now += seats.AWAY_SECONDS - 1
    assert room.admits_tab("ann") and not room.admits_page("bob")
    now += 2
    assert room.admits_page("bob")
    room.expect("bob")
    assert not room.admits_page("ann")
    now += seats.ARRIVING_SECONDS + 1
    assert room.admits_page("ann")


def test_one_browser_cannot_open_tabs_without_end():
    room, tabs = Seats(2), []
    while room.admits_tab("ann") and len(tabs) < 100:
        tabs.append(room.seated("ann"))
        tabs[-1].__enter__()
    assert len(tabs) == 2 + seats.SPARE


@pytest.mark.parametrize(("limit", "count"), [(256, 160), (1024, 928), (10_240, 1000), (None, 1000)])
def test_there_are_no_more_seats_than_descriptors_allow(monkeypatch, limit, count):
    monkeypatch.delenv("DECOMP_VISITORS", raising=False)
    monkeypatch.setattr(seats, "descriptor_limit", lambda: limit)
    assert seats.seat_count() == count


@posix
@pytest.mark.parametrize(("granted", "tries"), [(10_240, [10_240]), (3000, [10_240, 5120, 2560])])
def test_an_infinite_hard_limit_is_not_asked_for(monkeypatch, granted, tries):
    import resource

    def set_limit(_, limits):
        asked.append(limits[0])
        if limits[0] > granted:
            raise ValueError("current limit exceeds maximum limit")

    asked = []
    monkeypatch.setattr(resource, "getrlimit", lambda _: (256, resource.RLIM_INFINITY))
    monkeypatch.setattr(resource, "setrlimit", set_limit)
    descriptors.raise_descriptor_limit()
    assert asked == tries


def test_windows_needs_no_module_resource(monkeypatch):
    monkeypatch.setattr(descriptors, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setitem(sys.modules, "resource", None)
    descriptors.raise_descriptor_limit()
    assert descriptors.descriptor_limit() is None


@posix
def test_a_connection_waits_while_only_the_reserve_is_free(monkeypatch):
    with descriptors.Listener() as listener:
        listener.bind(("127.0.0.1", 0))
        listener.listen()
        with socket.create_connection(listener.getsockname()) as visitor:
            with monkeypatch.context() as scarce, pytest.raises(BlockingIOError):
                scarce.setattr(descriptors, "descriptor_limit", lambda: descriptors.RESERVE)
                listener.accept()
            accepted, address = listener.accept()
            accepted.close()
            assert address == visitor.getsockname()


@pytest.mark.parametrize(
    ("limit", "headers"), [(2 * descriptors.RESERVE, [(b"connection", b"close")]), (None, [])]
)
def test_connections_are_closed_only_when_descriptors_are_scarce(monkeypatch, limit, headers):
    async def app(scope, receive, send):
        await send({"type": "http.response.start", "headers": []})

    async def send(message):
        sent.append(message["headers"])

    sent = []
    monkeypatch.setattr(descriptors, "descriptor_limit", lambda: limit)
    run(descriptors.ShortConnections(app)({"type": "http"}, None, send))
    assert sent == [headers]


def test_the_last_visitor_s_session_is_freed_once_it_has_expired(monkeypatch):
    class Session:
        id = "last"

    now, storage, session = 0, MemorySessionStorage(), Session()
    assert isinstance(storage._cache, TTLCache)
    storage._cache._timer = lambda: now
    runtime = SimpleNamespace(_session_mgr=WebsocketSessionManager(storage, Mock(), Mock(), None))
    monkeypatch.setattr("streamlit.runtime.get_instance", lambda: runtime)
    session.itself, alive = session, weakref.ref(session)
    storage.save(SessionInfo(None, session))
    del session
    gc.collect()
    assert tidying.tidy(set()) == {"last"} and alive()
    now = 121
    assert tidying.tidy({"last"}) == set() and alive() is None
