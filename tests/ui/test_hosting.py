"""The server asks no outside host. The lookups and the server are mocks."""

import socket
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest
from streamlit import net_util
from streamlit.web.server.server_util import is_url_from_allowed_origins
from streamlit.web.server.starlette import starlette_server

from decomp.cli import main
from decomp.ui.bridge import internals
from decomp.ui.server import launcher
from decomp.ui.server.descriptors import Listener
from tests.mock_server import mock_server


@pytest.fixture
def outside(monkeypatch):
    """Records what Streamlit would have sent."""
    calls = MagicMock(**{"get.return_value": None})
    monkeypatch.setattr(net_util, "_make_blocking_http_get", calls.get)
    monkeypatch.setattr(net_util, "get_external_ip", net_util.get_external_ip.__wrapped__)
    monkeypatch.setattr(net_util, "get_internal_ip", calls.route)
    return calls


def test_streamlit_alone_would_ask(outside):
    is_url_from_allowed_origins("http://class.example")
    assert outside.get.called and outside.route.called


def test_on_every_address_the_app_asks_nobody_and_names_its_interfaces(outside, monkeypatch, capsys):
    interfaces = {
        name: [SimpleNamespace(family=socket.AF_INET, address=address)]
        for name, address in (("lo", "127.0.0.1"), ("eth0", "192.0.2.7"))
    }
    monkeypatch.setattr(launcher.psutil, "net_if_addrs", lambda: interfaces)
    starts = mock_server(monkeypatch)
    assert main(["app", "--host", "0.0.0.0", "--no-browser"]) == 0
    assert not is_url_from_allowed_origins("http://class.example")
    assert outside.mock_calls == []
    assert starts[0][0]["logger.hideWelcomeMessage"]
    said = capsys.readouterr().out
    assert "runs at http://localhost:8501 " in said and "reach it at http://192.0.2.7:8501." in said


def test_one_address_is_named_as_given():
    assert launcher.addresses("127.0.0.1", 80) == ["http://127.0.0.1:80"]
    assert launcher.addresses("::1", 80, "/class/") == ["http://[::1]:80/class"]


def test_the_server_s_socket_sends_without_delay(monkeypatch):
    monkeypatch.setattr(starlette_server, "_bind_socket", starlette_server._bind_socket)
    internals.listen_with(Listener)
    with starlette_server._bind_socket("127.0.0.1", 0, 1) as listener:
        assert listener.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)
        assert isinstance(listener, Listener) and not listener.getblocking()


def test_a_release_of_streamlit_without_its_internals_is_served_all_the_same(monkeypatch, tmp_path):
    def missing(name):
        raise ImportError(name)

    assert internals.page_for_deep_links()
    monkeypatch.setattr(internals, "import_module", missing)
    monkeypatch.setattr(internals.streamlit, "__file__", str(tmp_path / "__init__.py"))
    starts = mock_server(monkeypatch)
    assert main(["app", "--no-browser"]) == 0 and len(starts) == 1
    assert internals.page_for_deep_links() is None and internals.drop_expired_sessions() == set()
    assert internals.connection_test()() and not internals.is_fragment_run()
