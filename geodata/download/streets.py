"""The streets, footways, turn restrictions, rivers and names of a box on the map, from an Overpass server."""

import math
import os
from collections.abc import Iterable

import numpy as np
import shapely

from geodata.download.http import Step, Watch, deadline, fetch
from geodata.gazetteer import Gazetteer
from geodata.projection import KM_PER_DEGREE, Points, positions
from geodata.scenario import BankSite, Household
from geodata.streets import names
from geodata.streets.files import MOST_BYTES, begins_as_streets, parse_streets
from geodata.streets.network import warm_up
from geodata.streets.rules.ways import HIGHWAYS, WATERWAYS
from geodata.streets.streets import Box, Streets
from solver.messages import InputError, Message
from solver.validation import quoted

OVERPASS_URL = "https://overpass-api.de/api"
MOST_KM2 = 400
MARGIN_DEGREES = 0.005
STRAYING = 0.002


def box_around(places: Iterable[BankSite | Household], areas: Gazetteer | None = None) -> Box:
    """Them all with a margin, widened to hundredths of a degree so that the box gives away no one's position."""
    corners = shapely.get_coordinates([feature.shape for feature in areas.features] if areas else None)
    return _widened(np.vstack([positions(places).reshape(-1, 2), corners[:, ::-1]]))


def refreshed_streets(old: Streets, watch: Watch) -> Streets:
    """The same area, downloaded anew. A few long roads run far out of the box that was asked for."""
    return download_streets(_widened(np.quantile(old.degrees, [STRAYING, 1 - STRAYING], axis=0)), watch)


def _widened(degrees: Points) -> Box:
    south, west = (math.floor((low - MARGIN_DEGREES) * 100) / 100 for low in degrees.min(axis=0))
    north, east = (math.ceil((high + MARGIN_DEGREES) * 100) / 100 for high in degrees.max(axis=0))
    return max(south, -90), max(west, -180), min(north, 90), min(east, 180)


def area_km2(box: Box) -> float:
    south, west, north, east = box
    return (north - south) * (east - west) * KM_PER_DEGREE**2 * math.cos(math.radians((south + north) / 2))


def require_small(box: Box) -> None:
    if area_km2(box) > MOST_KM2:
        raise InputError(
            Message(
                "These places span {area} km², and streets are fetched for at most {most} km². "
                "Look for a misplaced point, or load the streets from a file.",
                area=float(math.ceil(area_km2(box))),
                most=MOST_KM2,
            )
        )


def download_streets(box: Box, watch: Watch) -> Streets:
    """OSMnx's own downloader has no deadline, and brings no turn restrictions."""
    require_small(box)
    url = (os.environ.get("JEMPUT_OVERPASS_URL") or OVERPASS_URL).rstrip("/").removesuffix("/interpreter")
    try:
        reply = fetch(f"{url}/interpreter", "streets", MOST_BYTES, watch, {"data": _query(box)})
        if not begins_as_streets(reply):
            start = quoted(reply[:200].decode(errors="replace").strip())
            raise InputError(Message("the server sent no map data, but {start}", start=start))
        watch.on_progress(Step("preparing", len(reply)))
        streets = parse_streets(reply, "OpenStreetMap")
        warm_up()
        watch.require_wanted()
    except InputError as error:
        raise InputError(Message("The streets were not downloaded: {cause}", cause=error.message)) from None
    return streets


def _query(box: Box) -> str:
    """Everything comes with its tags, as a barrier is only a tag on a street's node."""
    levels = [level for level, kind in names.LEVELS.items() if kind != "city"]
    places = [place for place, kind in names.PLACES.items() if kind != "city"]
    wanted = (
        f"way{_any_of('highway', HIGHWAYS)}",
        f"way{_any_of('waterway', WATERWAYS)}",
        'relation["type"~"^restriction"]',
        'way["highway"]["name"]',
        f'nwr{_any_of("place", places)}["name"]',
        'nwr["landuse"="residential"]["name"]',
        f'nwr["boundary"="administrative"]{_any_of("admin_level", levels)}["name"]["name"!~"^R[TW][ .0-9]"]',
    )
    within = "({},{},{},{});".format(*box)
    union = "".join(selector + within for selector in wanted)
    return f"[out:json][timeout:{min(180, math.ceil(deadline()))}];({union});(._;>;);out body qt;"


def _any_of(key: str, values: Iterable[str]) -> str:
    return f'["{key}"~"^({"|".join(values)})$"]'
