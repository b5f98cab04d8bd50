"""A cart that unloads and goes out again, in each export."""

import io
import json
import re
from datetime import time

import geopandas
import numpy as np
import pytest
from matplotlib.collections import LineCollection
from pypdf import PdfReader

from jemput.exports.flat_map import once_over
from jemput.exports.picture.page import map_figure
from jemput.exports.plan_details import PlanDetails
from jemput.exports.sheets.cards import map_link
from tests.jemput.exports.days import built, one_route, shuttle, village
from tests.jemput.exports.test_gis import ROUTE_1, km
from tests.jemput.exports.test_picture import words
from tests.jemput.exports.test_sheets import pages
from tests.jemput.exports.test_workbook import opened, records, total

RETURNS = {
    "Unload trip 1: Melati": "Back at 08:28. Hand in 50 kg. Leaves again at 08:43.",
    "Unload trip 2: Melati": "Back at 09:07. Hand in 45 kg. Leaves again at 09:53.",
    "Unload trip 3: Melati": "Back at 10:17. Hand in 30 kg. End of the route.",
}
FIRST, SECOND, THIRD = RETURNS
IN_ORDER = ["1. Sri", "2. Budi", FIRST, "3. Ani", SECOND, "4. Joko", THIRD]


def read(name, folder, **options):
    path = folder / name.rpartition("/")[2]
    path.write_bytes(built(shuttle(), name))
    return geopandas.read_file(path, **options)


def test_the_workbook_has_a_row_for_each_trip_that_adds_up_to_the_routes():
    outcome = shuttle()
    book = opened(outcome)
    columns = "Route", "Trip", "Leaves", "Returns", "Handed in (kg)", "Leaves again"
    assert [tuple(map(row.get, columns)) for row in records(book["Trips"])] == [
        (1, 1, time(7, 55), time(8, 28), 50, time(8, 43)),
        (1, 2, time(8, 43), time(9, 7), 45, time(9, 53)),
        (1, 3, time(9, 53), time(10, 17), 30, None),
        (2, 1, time(8, 55), time(9, 15), 5, None),
    ]
    assert total(book["Trips"], "Handed in (kg)") == total(book["Routes"], "Load (kg)") == 130
    assert total(book["Stops"], "Expected (kg)") == outcome.report.bank_loads["B:1"] == 130
    assert total(book["Trips"], "Distance (km)") == pytest.approx(outcome.figures.km)
    assert total(book["Routes"], "Cost") == pytest.approx(outcome.figures.total)
    assert total(book["Routes"], "Trips") == dict(book["Summary"].values)["Trips"] == 4
    assert [row["Heaviest trip (kg)"] for row in records(book["Routes"])] == [50, 5]
    assert [row["Trip"] for row in records(book["Stops"])] == [1, 1, 2, 3, 1]


def test_the_settings_give_a_vehicles_trips_and_speed():
    settings = dict(opened(shuttle())["Settings"].values)
    assert (settings["Trips a day"], settings["Unloading (min)"], settings["Vehicle's speed (km/h)"]) == (3, 15, 8)


def test_a_notice_counts_the_time_at_the_bank():
    notices = {row["Resident"]: row["Notice"] for row in records(opened(shuttle())["Notices"])}
    assert "at about 08:50." in notices["Ani"]


def test_a_day_without_returns_does_not_speak_of_trips():
    outcome = village()
    cells = [str(cell) for sheet in opened(outcome) for row in sheet.values for cell in row]
    files = [built(outcome, name).decode() for name in (ROUTE_1, "plan.kml", "plan.geojson")]
    assert "trip" not in " ".join([*cells, *files, *pages(outcome), *words(outcome)]).lower()


def test_a_driver_sheet_has_each_return_between_its_stops_with_a_link_to_the_bank():
    outcome = shuttle()
    text = " ".join(pages(outcome)[0].split())
    cards = [
        "125 kg in 3 trips",
        "Budi",
        "unload trip 1 08:28 Leave again at 08:43 Hand in 50 kg",
        "Ani",
        "unload trip 2 09:07 Leave again at 09:53 Hand in 45 kg",
        "Joko",
        "unload trip 3 10:17 End of the route Hand in 30 kg",
    ]
    assert re.search(".*".join(cards), text)
    links = [link["/A"]["/URI"] for link in PdfReader(io.BytesIO(built(outcome, "sheets.pdf"))).pages[0].annotations]
    bank = outcome.day.banks["B:1"]
    assert [index for index, link in enumerate(links) if link == map_link(bank.lat, bank.lon)] == [2, 4, 6]


def test_page_breaks_lose_no_stop_and_no_return():
    route = pages(one_route([f"Warga {number}." for number in range(42)], trips=14))[:-1]
    assert len(route) == 3
    expected = [
        card for trip in range(14) for card in (*(f"Warga {3 * trip + n}." for n in range(3)), f"trip {trip + 1}")
    ]
    assert re.findall(r"Warga \d+\.|trip \d+", "".join(route)) == expected


def test_a_bank_sheet_lists_the_carts_as_they_arrive():
    text = " ".join(pages(shuttle())[2].split())
    rows = "08:28 1 1 cart 2 50 08:43", "09:07 1 2 cart 1 45 09:53", "09:15 2 1 cart 1 5 –", "10:17 1 3 cart 1 30 –"
    assert " ".join([*rows, "Total 5 130"]) in text


def test_gpx_has_the_returns_in_order_and_a_round_trip_for_each(tmp_path):
    points = read(ROUTE_1, tmp_path, layer="waypoints").set_index("name")
    assert list(points.index) == ["Melati", *IN_ORDER]
    assert dict(points["desc"][list(RETURNS)]) == RETURNS
    assert points["desc"]["3. Ani"].startswith("Trip 2. Arrive at 08:50.")
    segments = read(ROUTE_1, tmp_path, layer="tracks").geometry[0].geoms
    assert {segment.coords[end] for segment in segments for end in (0, -1)} == {points.geometry["Melati"].coords[0]}
    assert list(map(km, segments)) == pytest.approx([1.77] * 3, rel=0.01)


def test_kml_has_a_line_for_each_trip_and_the_returns_in_order(tmp_path):
    route = read("plan.kml", tmp_path, layer="Route 1: Melati").rename(columns=str.lower).set_index("name")
    assert list(route.index) == [*(f"Route 1, trip {trip}: Melati" for trip in (1, 2, 3)), *IN_ORDER]
    assert route["description"].iloc[1] == "08:43–09:07 · 1 stop · 1.77 km · 45 kg"
    assert dict(route["description"][list(RETURNS)]) == RETURNS


def test_geojson_has_each_trip_and_return_and_its_routes_pass_the_bank(tmp_path):
    features = [each["properties"] for each in json.loads(built(shuttle(), "plan.geojson"))["features"]]
    for kind in ("trip", "return"):
        keys = "route", "trip", "returns", "kg", "leaves_again"
        assert [tuple(each[key] for key in keys) for each in features if each["kind"] == kind] == [
            (1, 1, "08:28", 50, "08:43"),
            (1, 2, "09:07", 45, "09:53"),
            (1, 3, "10:17", 30, None),
            (2, 1, "09:15", 5, None),
        ]
    assert [each["trip"] for each in features if each["kind"] == "stop"] == [1, 1, 2, 3, 1]
    lines = read("plan.geojson", tmp_path).query("kind in ('route', 'trip')")
    assert list(map(km, lines.geometry)) == pytest.approx(list(lines["km"]), rel=0.01)


def test_the_picture_numbers_each_trip_and_gives_it_dashes_of_its_own():
    outcome = shuttle(streets=False)
    assert {"1·1", "1·2", "1·3", "Trip 3", "3 trips · 4 stops", "08:43–09:07 · 45 kg"} <= set(words(outcome))
    lines = [each for each in map_figure(PlanDetails(outcome)).findobj(LineCollection) if each.get_zorder() == 3]
    assert len({str(each.get_linestyle()) for each in lines}) == 3


def test_dashes_are_drawn_once_where_a_way_doubles_back():
    way = np.array([(0, 0), (1, 0), (2, 0), (1, 0), (1, 1), (0, 0)], float)
    assert [piece.tolist() for piece in once_over(way)] == [[[0, 0], [1, 0], [2, 0]], [[1, 0], [1, 1], [0, 0]]]
