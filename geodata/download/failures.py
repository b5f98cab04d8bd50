"""Why a download failed, in words that point at the real cause: the server, a proxy or the connection."""

import html
import re

import requests
import urllib3

from solver.messages import Message
from solver.validation import quoted

PROXY_LOGIN, NETWORK_LOGIN = 407, 511
BUSY = (429, 502, 503, 504)
PAGE_BYTES = 8192  # Enough of a web page to hold its error.


def reply_failure(host: str, status: int, content: bytes | bytearray) -> Message | None:
    """None for a reply that may hold the data."""
    head = content[:PAGE_BYTES].decode(errors="replace").lstrip("\ufeff \t\r\n")
    is_page = head.startswith("<") and bool(re.search("(?i)<html|<!doctype html", head[:1024]))
    if status == PROXY_LOGIN:
        return _proxy_login()
    if status in BUSY:
        return Message("{host} is too busy (HTTP {status}). Try again in a few minutes.", host=host, status=status)
    if head.startswith("<") and (error := re.search(r"<strong[^>]*>Error</strong>:([^<]+)", head)):
        return _overpass_error(host, " ".join(html.unescape(error[1]).split()))
    if status not in (200, NETWORK_LOGIN):
        return Message("{host} refused the request (HTTP {status}).", host=host, status=status)
    if is_page or status == NETWORK_LOGIN:
        return Message("{host} sent a web page in place of data. This connection may need a login.", host=host)
    return None if head else Message("{host} sent an empty reply. Try again later.", host=host)


def request_failure(host: str, url: str, error: Exception) -> Message:
    """For a request that got no reply. No message quotes the proxy's address, which may hold a password."""
    errors = requests.exceptions
    if isinstance(error, errors.InvalidSchema) and "SOCKS" in str(error):
        return Message("this computer is set to use a SOCKS proxy. For that, run: pip install PySocks")
    if isinstance(error, errors.ProxyError) and (tunnel := re.search(r"Tunnel connection failed: (\d+)", str(error))):
        if int(tunnel[1]) == PROXY_LOGIN:
            return _proxy_login()
        return Message("the proxy refused the way to {host} (HTTP {status}).", host=host, status=int(tunnel[1]))
    if isinstance(error, errors.ProxyError | urllib3.exceptions.ProxySchemeUnknown) or _is_the_proxys(url, error):
        return Message("the proxy cannot be reached. Check HTTPS_PROXY, or this computer's proxy settings.")
    if isinstance(error, errors.SSLError):
        return Message("no secure connection could be made to {host}.", host=host)
    if isinstance(error, requests.ConnectionError):
        return Message("there is no connection to {host}. Check the internet connection.", host=host)
    return Message("{url} is not a web address", url=quoted(url))


def _is_the_proxys(url: str, error: Exception) -> bool:
    """Whether an address was refused although ours is sound, or a SOCKS proxy gave no connection."""
    try:
        requests.Session().get_adapter(requests.Request("GET", url).prepare().url or "")
    except ValueError:
        return False
    proxy = requests.utils.select_proxy(url, requests.utils.get_environ_proxies(url))
    return bool(proxy and (isinstance(error, ValueError) or proxy.lower().startswith("socks")))


def _proxy_login() -> Message:
    return Message("the proxy wants a login (HTTP 407). Set HTTPS_PROXY to http://NAME:PASSWORD@PROXY:PORT.")


def _overpass_error(host: str, error: str) -> Message:
    """Overpass reports an error that precedes its data as a web page, even with the status 200."""
    if "duplicate_query" in error:
        return Message("{host} has just had this same request. Wait a minute, and try again.", host=host)
    if "rate_limited" in error or "too busy" in error:
        return Message("{host} is too busy. Try again in a few minutes.", host=host)
    return Message("{host} reported an error: {error}", host=host, error=error[:200])
