import io
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from geodata.sample import banks
from jemput.maps.base import as_script, base_map, scene_layer
from jemput.maps.scene import places_scene

READABLE = {"Access-Control-Allow-Origin": "*"}


def picture(seed):
    content = io.BytesIO()
    Image.fromarray(np.random.default_rng(seed).integers(0, 255, (64, 64), np.uint8)).save(content, "PNG")
    return content.getvalue()


@pytest.mark.parametrize(
    ("status", "headers", "is_one_picture", "shown"),
    [
        (200, READABLE, False, True),
        (200, {}, False, True),
        (403, READABLE, True, False),
        (403, {}, True, False),
        (200, READABLE | {"X-Blocked": "Access denied", "Cache-Control": "no-cache"}, True, False),
    ],
)
def test_a_picture_that_refuses_the_map_is_not_taken_for_it(
    new_page, monkeypatch, status, headers, is_one_picture, shown
):
    class Tiles(BaseHTTPRequestHandler):
        def do_GET(self):
            is_page = self.path == "/"
            self.send_response(200 if is_page else status)
            for name, value in (
                {"Content-Type": "text/html"} if is_page else {"Content-Type": "image/png", **headers}
            ).items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(html.encode() if is_page else picture(0 if is_one_picture else list(self.path.encode())))

    with ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as site, ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as tiles:
        monkeypatch.setenv("JEMPUT_TILES", f"http://127.0.0.1:{tiles.server_port}/{{z}}/{{x}}/{{y}}.png")
        chart = base_map(None, tiles=True).add_child(scene_layer(as_script(places_scene(banks(), ()))))
        html = chart.get_root().render()
        for server in (site, tiles):
            threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        page = new_page()
        page.goto(f"http://127.0.0.1:{site.server_port}/")
        page.wait_for_function("Object.values(jemput.view.map._layers).every((layer) => !layer.isLoading?.())")
        expect(page.locator(".district")).to_have_count(0 if shown else 14, timeout=5000)
        assert bool(page.locator(".leaflet-tile-loaded").count()) == shown
        for server in (site, tiles):
            server.shutdown()
