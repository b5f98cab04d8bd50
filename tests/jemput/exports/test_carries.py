import io
import json
import re
from dataclasses import replace

import gpxpy
import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from geodata.day import build_day
from jemput.maps.scene import plan_scene
from jemput.planning.outcome import Outcome
from solver import Plan, Route
from tests.geodata.towns import bank, home, km_of, streets_of, town
from tests.jemput.exports.days import built


@pytest.fixture(scope="module")
def outcome():
    streets = streets_of([(0, 0), (200, 0), (600, 0)], ([(200, 0), (200, 80)], {"width": "1"}))
    homes = [home("Sri", 200, 80, service="pickup"), home("Budi", 500, 0, service="pickup")]
    day = build_day(town([bank("A", 0, 0)], homes, streets))
    return Outcome.of(day, Plan(routes=[Route("B:A", "cart", ["R:Sri", "R:Budi"])]))


def test_the_driver_is_told_how_far_to_walk(outcome):
    sheet = PdfReader(io.BytesIO(built(outcome, "sheets.pdf"))).pages[0].extract_text()
    assert (sheet.count("Last 80 m on foot"), sheet.count("on foot"), sheet.count("On foot")) == (1, 1, 1)
    waypoints = gpxpy.parse(built(outcome, "gpx/route-01.gpx").decode()).waypoints
    assert ["Last 80 m on foot" in one.description for one in waypoints] == [False, True, False]
    titles, *rows = load_workbook(io.BytesIO(built(outcome, "plan.xlsx")))["Stops"].values
    assert [row[titles.index("On foot (m)")] for row in rows[:2]] == [80, None]


def test_the_driver_is_told_of_a_bank_that_no_cart_can_reach(outcome):
    day = build_day(replace(outcome.day.scenario, banks=[bank("A", 200, 60)]))
    sheet = PdfReader(io.BytesIO(built(Outcome.of(day, outcome.plan), "sheets.pdf"))).pages[0].extract_text()
    assert "Last 60 m on foot" in sheet


def test_maps_draw_the_walk_apart_from_the_route(outcome):
    features = {one["properties"]["kind"]: one for one in json.loads(built(outcome, "plan.geojson"))["features"]}
    lines = [[point[::-1] for point in features[kind]["geometry"]["coordinates"]] for kind in ("route", "carry")]
    scene = plan_scene(outcome)
    lines += [scene["routes"][0]["trips"][0]["path"], *scene["routes"][0]["carries"]]
    in_kml = re.findall("</tessellate><coordinates>([^<]+)", built(outcome, "plan.kml").decode())
    lines += [[list(map(float, point.split(",")))[::-1] for point in line.split()] for line in in_kml]
    assert list(map(km_of, lines)) == pytest.approx([1, 0.08] * 3, abs=1e-3)
    assert features["carry"]["properties"]["resident_id"] == "Sri"
    assert "carry" in [entry["kind"] for entry in scene["legend"]]
