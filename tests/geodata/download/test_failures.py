import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from importlib.util import find_spec

import pytest

from geodata.download.http import Watch, fetch
from geodata.download.streets import download_streets
from solver import InputError
from tests.geodata.download.stand_in import standing_in

PAGE = (
    '<?xml version="1.0"?>\n<!DOCTYPE html><html><head><title>OSM3S Response</title></head><body>'
    '<p><strong style="color:#FF0000">Error</strong>: {} </p></body></html>'
)


def failure(url):
    with pytest.raises(InputError) as caught:
        fetch(url, "streets", 2**20, Watch(), {"data": "[out:json][timeout:1];out body;"})
    return str(caught.value)


@pytest.mark.parametrize(
    ("error", "said"),
    [
        ("runtime error: open64: 0 Dispatcher_Client::request_read_and_idx::duplicate_query", "this same request"),
        ("runtime error: Dispatcher_Client::request_read_and_idx::rate_limited. See status.", "is too busy"),
        ("line 1: parse error: Unknown type &quot;x&quot;", 'reported an error: line 1: parse error: Unknown type "x"'),
    ],
)
@pytest.mark.parametrize("status", [200, 400])
def test_overpass_is_quoted_for_its_own_error_page(monkeypatch, status, error, said):
    with standing_in(monkeypatch) as server:
        server.streets = status, PAGE.format(error).encode()
        assert said in failure(server.env["JEMPUT_OVERPASS_URL"])


@pytest.mark.parametrize("reply", [b"Too many requests", b'<meta http-equiv="refresh" content="0;url=/login">'])
def test_a_reply_that_is_no_map_is_quoted(monkeypatch, reply):
    with standing_in(monkeypatch) as server:
        server.streets = 200, reply
        with pytest.raises(InputError, match="no map data") as caught:
            download_streets((-7.8, 110.3, -7.79, 110.31), Watch())
    assert reply[:12].decode() in str(caught.value)


@pytest.fixture
def behind(monkeypatch):
    """Sets the proxy, and gives the address of a port of our own at which nobody listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        closed = f"127.0.0.1:{held.getsockname()[1]}"

        def use(proxy):
            for name in ("no_proxy", "NO_PROXY", "all_proxy", "ALL_PROXY"):
                monkeypatch.delenv(name, raising=False)
            for name in ("http_proxy", "https_proxy"):
                monkeypatch.setenv(name, proxy.format(closed=closed))
            return closed

        yield use


@pytest.mark.parametrize(
    ("scheme", "status", "said"),
    [("http", 407, "proxy wants a login"), ("https", 407, "proxy wants a login"), ("https", 403, "proxy refused")],
)
def test_a_proxy_that_refuses_is_named_and_its_password_is_not(behind, scheme, status, said):
    class Proxy(BaseHTTPRequestHandler):
        def refuse(self):
            self.rfile.read(int(self.headers.get("Content-Length", 0)))
            self.send_error(status)

        do_POST = do_CONNECT = refuse  # noqa: N815

    with ThreadingHTTPServer(("127.0.0.1", 0), Proxy) as proxy:
        threading.Thread(target=proxy.serve_forever, args=(0.02,), daemon=True).start()
        message = failure(f"{scheme}://{behind(f'http://ani:rahasia@127.0.0.1:{proxy.server_port}')}/api")
        proxy.shutdown()
    assert said in message
    assert "rahasia" not in message


@pytest.mark.parametrize("proxy", ["http://{closed}", "gopher://{closed}", "http://"])
def test_a_proxy_that_is_not_there_is_not_blamed_on_the_connection(behind, proxy):
    assert "proxy cannot be reached" in failure(f"https://{behind(proxy)}/api")


@pytest.mark.skipif(find_spec("socks") is not None, reason="PySocks is installed")
def test_a_socks_proxy_says_what_to_install(behind):
    assert "pip install PySocks" in failure(f"https://{behind('socks5://{closed}')}/api")


def test_a_bad_address_is_still_blamed_behind_a_proxy(behind):
    behind("http://{closed}")
    assert "is not a web address" in failure("overpass/api")
