"""A server on loopback that stands in for the city's map and for Overpass."""

import gzip
import json
import socket
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs

from tests.geodata.download.overpass_ql import answer_query
from tests.geodata.towns import at, city_reply

LEADER = "Ibu Contoh"


def bank_map(count=60, east=0):
    """A synthetic map in the form of the city's."""
    marks = "".join(
        "<Placemark><name>Bank Uji {n}\n</name><description><![CDATA[Alamat : Jalan Uji<br>Pemimpin : {leader}<br>"
        "Jadwal : Sabtu ke-2<br>"
        "Kapasitas : 250 kg]]></description><Point><coordinates>{lon},{lat},0</coordinates></Point></Placemark>".format(
            n=n, leader=LEADER, **at(east + 600 * (n % 8) - 1500, 700 * (n // 8) - 2000)
        )
        for n in range(count)
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>'
        f"<name>Peta</name><description>BANK SAMPAH KOTA YOGYAKARTA</description>{marks}</Document></kml>"
    ).encode()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append({"path": self.path, "headers": dict(self.headers)})
        self.answer(self.server.banks, bank_map())

    def do_POST(self):
        query = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())["data"][0]
        self.server.requests.append({"path": self.path, "headers": dict(self.headers), "query": query})
        self.server.replies.append(json.dumps(answer_query(query, self.server.world)).encode())
        self.answer(self.server.streets, self.server.replies[-1])

    def answer(self, manner, whole):
        """A manner is a status, a body, both, or one of the words below."""
        with suppress(OSError):
            if isinstance(manner, int):
                self.send(b"<html>Too busy</html>", status=manner)
            elif isinstance(manner, tuple):
                self.send(manner[1], status=manner[0])
            elif manner == "stall":
                self.server.closing.wait()
            elif manner == "trickle":
                self.send(b"", length=len(whole))
                while not self.server.closing.wait(0.05):
                    self.wfile.write(b" ")
            elif manner == "cut":
                self.send(whole[:500], length=len(whole))
            elif manner == "remark":
                self.send(json.dumps(json.loads(whole) | {"remark": "runtime error: Query timed out"}).encode())
            else:
                self.send(gzip.compress(whole if manner == "whole" else manner), encoding="gzip")

    def send(self, body, status=200, length=None, encoding="identity"):
        self.send_response(status)
        self.send_header("Content-Length", length or len(body))
        self.send_header("Content-Encoding", encoding)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_arguments):
        pass


def pointing_at(port):
    base = f"http://127.0.0.1:{port}"
    return {"JEMPUT_BANKS_URL": f"{base}/kml", "JEMPUT_OVERPASS_URL": f"{base}/api", "no_proxy": "127.0.0.1"}


@contextmanager
def standing_in(monkeypatch):
    """Set `.banks` and `.streets` to a manner of answering, and `.world` to the data that queries run on.

    `.env` points Jemput here, as this process already is.
    """
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.banks = server.streets = "whole"
        server.world, server.replies = json.loads(city_reply()), []
        server.requests, server.closing, server.env = [], threading.Event(), pointing_at(server.server_port)
        for name, value in server.env.items():
            monkeypatch.setenv(name, value)
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield server
        finally:
            server.closing.set()
            server.shutdown()


@contextmanager
def nobody_listening(monkeypatch):
    """A port of our own that refuses connections."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        for name, value in pointing_at(held.getsockname()[1]).items():
            monkeypatch.setenv(name, value)
        yield
