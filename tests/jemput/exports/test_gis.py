"""GPX, KML and GeoJSON, opened by GDAL, which shares no code with their writers."""

import html
import json

import geopandas
import pyogrio
import pytest
from defusedxml import ElementTree
from pyproj import Geod

from geodata.scenario import VehicleType
from tests.jemput.exports.days import AWKWARD_NAMES, bank, built, home, outcome_of, village

ROUTE_1 = "gpx/route-01.gpx"


@pytest.fixture
def saved(tmp_path):
    def save(outcome, name):
        path = tmp_path / name.rpartition("/")[2]
        path.write_bytes(built(outcome, name))
        return path

    return save


def km(line):
    return Geod(ellps="WGS84").geometry_length(line) / 1000


def test_gpx_has_the_bank_then_the_stops_in_order(saved):
    outcome = village()
    points = geopandas.read_file(saved(outcome, ROUTE_1), layer="waypoints")
    assert list(points["name"]) == ["Melati", "1. Sri", "2. Budi", "3. Ani"]
    sri = outcome.day.residents["R:007"]
    assert (points.geometry[1].y, points.geometry[1].x) == pytest.approx((sri.lat, sri.lon), abs=1e-6)
    assert points["desc"][1] == "Arrive at 09:00. Window: 08:30–09:00. Expect 4.5 kg."


def test_gpx_track_is_a_round_trip_as_long_as_the_route_along_its_streets(saved):
    outcome = village()
    (track,) = geopandas.read_file(saved(outcome, ROUTE_1), layer="tracks").geometry[0].geoms
    assert track.is_closed
    assert km(track) == pytest.approx(outcome.report.routes[0].distance, rel=0.01)


def test_geojson_holds_every_part_with_the_reports_figures(saved):
    outcome = village()
    features = geopandas.read_file(saved(outcome, "plan.geojson"))
    kinds = dict(iter(features.groupby("kind")))
    counts = {"route": 2, "stop": 4, "dropoff": 3, "walk": 3, "bank": 3, "unserved": 1}
    assert {kind: len(rows) for kind, rows in kinds.items()} == counts
    assert kinds["route"]["cost"].sum() + kinds["dropoff"]["payment"].sum() == pytest.approx(outcome.figures.total)
    for kind in ("route", "walk"):
        assert list(map(km, kinds[kind].geometry)) == pytest.approx(list(kinds[kind]["km"]), rel=0.01)
    assert list(kinds["stop"]["resident_id"]) == ["007", "2", "3", "4"]
    assert "190 kg" in kinds["unserved"]["reason"].item()
    assert tuple(features.total_bounds) == pytest.approx((110.36, -7.8, 110.37, -7.79), abs=1e-3)


def test_kml_has_a_folder_for_each_route(saved):
    outcome = village()
    path = saved(outcome, "plan.kml")
    folders = ["Banks", "Route 1: Melati", "Route 2: Mawar", "Drop-offs", "Unserved residents"]
    assert [name for name, kind in pyogrio.list_layers(path)] == folders
    route = geopandas.read_file(path, layer=folders[1])
    assert list(route["Name"]) == [folders[1], "1. Sri", "2. Budi", "3. Ani"]
    assert km(route.geometry[0]) == pytest.approx(outcome.report.routes[0].distance, rel=0.01)


def test_kml_of_many_routes_shares_ten_folders(saved):
    homes = [home(str(number), f"Warga {number}", 2, 2) for number in range(1, 19)]
    routes, carts = [("1", [one.id]) for one in homes[:16]], (VehicleType(per_bank=16),)
    homes[16] = home("17", "Wati", 1, 1.1, "self")
    outcome = outcome_of([bank("1", "Melati", 1, 1)], homes, routes, {"17": "1"}, ["18"], vehicles=carts)
    path = saved(outcome, "plan.kml")
    layers = [name for name, _kind in pyogrio.list_layers(path)]
    assert (len(layers), layers[:2], layers[7]) == (10, ["Banks", "Routes 1–2"], "Routes 14–16")
    assert sum(len(geopandas.read_file(path, layer=name)) for name in layers[1:8]) == 2 * 16


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_names_come_back_as_typed(saved, name):
    outcome = village(name)
    assert list(geopandas.read_file(saved(outcome, ROUTE_1), layer="waypoints")["name"])[:2] == [name, f"1. {name}"]
    assert set(geopandas.read_file(saved(outcome, "plan.geojson")).query("kind != 'route'")["name"]) == {name}
    assert set(geopandas.read_file(saved(outcome, "plan.kml"), layer="Banks")["Name"]) == {name}
    descriptions = [
        each.text for each in ElementTree.fromstring(built(outcome, "plan.kml")).iterfind(".//{*}description")
    ]
    assert any(f" to {name}, " in html.unescape(text) for text in descriptions)
    assert not any("<" in text for text in descriptions)


def test_control_characters_are_kept_in_json_and_marked_in_xml():
    outcome = village("Sri\x07\x1bAni")
    assert json.loads(built(outcome, "plan.geojson"))["features"][1]["properties"]["name"] == "Sri\x07\x1bAni"
    for file in (ROUTE_1, "plan.kml"):
        assert "Sri\ufffd\ufffdAni" in [each.text for each in ElementTree.fromstring(built(outcome, file)).iter()]


@pytest.mark.parametrize("file", [ROUTE_1, "plan.kml", "plan.geojson"])
def test_the_sample_is_labelled_and_the_streets_credited(file):
    assert b"(sample data)" in built(village(sample=True), file)
    own = built(village(), file)
    assert b"(sample data)" not in own
    assert b"OpenStreetMap contributors" in own
