"""The Folium map under every scene: Leaflet and our drawing code inlined, over tiles, streets or district names."""

import json
import os
import re
from base64 import b64encode
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import folium
from branca.element import Element, MacroElement
from folium.template import Template
from xstatic.pkg import leaflet

from geodata.sample import districts
from geodata.streets import Streets
from jemput.maps.scene import Scene
from jemput.maps.steps import shapes_as_steps

OSM_TILES = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
ASSETS = Path(__file__).parent / "assets"
SCRIPTS = ("shapes.js", "tiles.js", "background.js", "legend.js", "trips.js", "days.js", "draw.js")


def base_map(streets: Streets | None, *, tiles: bool) -> folium.Map:
    """An empty map. It is the same whatever is drawn on it later, which is what lets a page keep its zoom."""
    chart = folium.Map(
        location=(0, 0),
        tiles=None,
        prefer_canvas=True,
        zoom_control=False,
        font_size="13px",
        zoom_snap=0.1,
        maxZoom=19,
    )
    chart.default_js = [("leaflet", inlined("text/javascript", Path(leaflet.BASE_DIR, "leaflet.js"), *_ours()))]
    chart.default_css = [("styles", inlined("text/css", Path(leaflet.BASE_DIR, "leaflet.css"), ASSETS / "map.css"))]
    chart.glyphicons_css = ""
    background = {"tiles": tile_source() if tiles else None, "districts": districts()}
    chart.add_child(Call("mount", as_script(background), _street_script(streets)))
    return chart


def scene_layer(script: str, route: int | None = None, turn: int = 0) -> folium.FeatureGroup:
    """A layer that draws a scene, given `as_script`, with one route picked out. A new `turn` drops what was clicked."""
    layer = folium.FeatureGroup(control=False)
    layer.add_child(Call("show", script, as_script(route), as_script(turn)))
    return layer


def tile_source() -> Scene | None:
    """JEMPUT_TILES is `off`, or an address with {z}, {x} and {y}. JEMPUT_TILES_CREDIT names its maker, if not OSM."""
    address = os.environ.get("JEMPUT_TILES", "").strip() or OSM_TILES
    if address.lower() == "off":
        return None
    return {"address": address, "credit": os.environ.get("JEMPUT_TILES_CREDIT")}


def as_script(value: Any) -> str:
    """JSON with nothing in its strings that HTML, Jinja or streamlit-folium's renaming would act on."""
    text = json.dumps(value, separators=(",", ":"), allow_nan=False)
    return re.sub(r"[<_]|(?<=\{)[{%#]", lambda found: f"\\u{ord(found[0]):04x}", text)


class Call(MacroElement):
    """A call of one of draw.js's functions on the parent element."""

    _template = Template(
        "{% macro script(this, kwargs) %}"
        "jemput.{{ this.function }}({{ this._parent.get_name() }}, {{ this.arguments }});"
        "{% endmacro %}"
    )

    def __init__(self, function: str, *arguments: str) -> None:
        super().__init__()
        self.function, self.arguments = function, ", ".join(arguments)

    def render(self, **kwargs: Any) -> None:  # type: ignore[override]
        script = self._template.module.script(self, kwargs)
        self.get_root().script.add_child(Verbatim(script), name=self.get_name())  # type: ignore[attr-defined]


class Verbatim(Element):
    """Text that Folium passes on as it is, where it would otherwise compile it as a template."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.text = text

    def render(self, **kwargs: Any) -> str:
        return self.text


def _ours() -> list[Path]:
    return [ASSETS / name for name in SCRIPTS]


@cache
def inlined(kind: str, *files: Path) -> str:
    return f"data:{kind};charset=utf-8;base64," + b64encode(b"\n".join(file.read_bytes() for file in files)).decode()


@lru_cache(maxsize=2)
def _street_script(streets: Streets | None) -> str:
    return as_script([] if streets is None else shapes_as_steps(streets.shapes(tolerance=1)))
