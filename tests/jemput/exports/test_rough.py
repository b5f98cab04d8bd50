"""Rough places and waiting rows in every file of a plan."""

import io
import json
from dataclasses import replace
from xml.etree import ElementTree

import gpxpy
import pytest
from icalendar import Calendar
from openpyxl import load_workbook
from pypdf import PdfReader

from geodata.day import build_day
from geodata.scenario import Waiting
from jemput.exports.files import exports
from jemput.exports.picture.page import map_figure
from jemput.exports.plan_details import PlanDetails
from jemput.exports.sheets.cards import map_link
from jemput.maps.period_scene import outcome_scene
from jemput.maps.scene import places_scene
from jemput.planning.outcome import Outcome
from tests.jemput.exports.days import bank, built, home, shuttle, village
from tests.jemput.exports.periods import dated_day, fortnight
from tests.jemput.exports.test_workbook import records

ADDRESS = "Gang <Contoh> 7"


def roughened(outcome, *names):
    """The same plan, with these places rough, and a bank and a resident who wait."""

    def changed(places):
        rough = {"placed_by": "ward", "within_m": 400, "address": ADDRESS}
        return [replace(place, **rough) if place.name in names else place for place in places]

    before = outcome.day.scenario
    scenario = replace(
        before,
        banks=changed(before.banks),
        residents=changed(before.residents),
        waiting_banks=[Waiting(bank("90", "Dahlia", 0, 0))],
        waiting_residents=[Waiting(home("91", "=Slamet", 0, 0, address="Entah"))],
    )
    return Outcome.of(build_day(scenario), outcome.plan)


def first_sheet(outcome):
    page = PdfReader(io.BytesIO(built(outcome, "sheets.pdf"))).pages[0]
    return page.extract_text(), [link.get_object()["/A"]["/URI"] for link in page.get("/Annots", ())]


def message(outcome, name):
    return next(line for line in built(outcome, "messages.txt").decode().splitlines() if line.startswith(f"{name}:"))


def test_a_rough_stop_leads_with_its_address_and_has_no_link():
    outcome = roughened(village(), "Sri")
    text, links = first_sheet(outcome)
    assert text.index(ADDRESS) < text.index("Sri") < text.index("±400 m")
    assert links == [map_link(stop.lat, stop.lon) for stop in outcome.day.scenario.residents[1:3]]
    assert "rough position: 1 of 11" in " ".join(text.split())


def test_a_rough_bank_has_its_address_on_the_sheet_and_no_link_on_a_return():
    text, links = first_sheet(roughened(shuttle(), "Melati"))
    assert ADDRESS in text
    assert (len(links), len(first_sheet(shuttle())[1])) == (4, 7)


def test_messages_own_up_to_an_estimate_and_reach_those_who_wait():
    outcome = roughened(dated_day(), "Wati", "Mawar")
    assert "Melati (about 0.4 km away)" in message(outcome, "Wati")
    assert "payment are estimated" in message(outcome, "Wati")
    assert f"Mawar, {ADDRESS} (about" in message(outcome, "Dewi")
    assert message(outcome, "Agus") == message(dated_day(), "Agus")
    assert "not on our map yet" in message(outcome, "=Slamet")
    schedules = PdfReader(io.BytesIO(built(outcome, "rt-schedules.pdf"))).pages
    assert "Not on our map yet" in schedules[-1].extract_text()


def test_a_rough_banks_calendars_have_its_address_in_place_of_a_position():
    files = exports(roughened(fortnight(), "Melati"))
    events = [Calendar.from_ical(build()).events[0] for name, build in files.items() if name.endswith(".ics")]
    assert {(str(event["LOCATION"]), "GEO" in event) for event in events} == {
        (f"Melati, {ADDRESS}", False),
        ("Mawar", True),
    }


def test_waypoints_say_that_they_are_rough():
    outcome = roughened(village(), "Sri")
    _bank, sri, budi, _ani = gpxpy.parse(built(outcome, "gpx/route-01.gpx").decode()).waypoints
    assert (sri.name, budi.name) == ("1. Sri (rough, ±400 m)", "2. Budi")
    assert sri.description.startswith(f"{ADDRESS}. Rough position")
    (placemark,) = ElementTree.fromstring(built(outcome, "plan.kml")).findall(".//{*}ExtendedData/..")
    assert placemark.findtext("{*}name") == sri.name
    data = {each.get("name"): each.findtext("{*}value") for each in placemark.findall(".//{*}Data")}
    assert data == {"placed_by": "ward", "within_m": "400"}


def test_geojson_has_roughness_on_every_point_or_on_none():
    def points(outcome):
        features = json.loads(built(outcome, "plan.geojson"))["features"]
        found = (each["properties"] for each in features if each["geometry"]["type"] == "Point")
        return {each["name"]: (each.get("placed_by"), each.get("within_m")) for each in found}

    rough = points(roughened(village(), "Eko", "Mawar"))
    assert rough.pop("Eko") == rough.pop("Mawar") == ("ward", 400)
    assert set(rough.values()) == {("given", None)}
    assert set(points(village()).values()) == {(None, None)}


def test_the_workbook_has_roughness_and_lists_the_waiting():
    outcome = roughened(village(), "Sri", "Wati", "Mawar", "Eko")
    book = load_workbook(io.BytesIO(built(outcome, "plan.xlsx")))
    for sheet in ("Stops", "Drop-offs", "Bank loads", "Unserved"):
        placed = [(row["Placed by"], row["Within (m)"]) for row in records(book[sheet])]
        assert [each for each in placed if any(each)] == [("Ward", 400)]
    assert records(book["Waiting for a position"]) == [
        {"Type": "Bank", "ID": "90", "Name": "Dahlia", "Address": None},
        {"Type": "Resident", "ID": "91", "Name": "=Slamet", "Address": "Entah"},
    ]


@pytest.mark.parametrize("make", [village, fortnight])
def test_a_legend_has_rough_entries_only_if_there_are_such_places(make):
    def entries(outcome):
        scene = outcome_scene(outcome)
        legend = scene["days"][0]["legend"] if outcome.is_period else scene["legend"]
        picture = [text.get_text() for text in map_figure(PlanDetails(outcome)).axes[1].texts]
        labels = [entry["label"] for entry in legend if entry["kind"].startswith("rough")]
        assert ("Hollow: rough position" in picture) == bool(labels)
        return labels

    assert entries(roughened(make(), "Sri", "Melati")) == ["Hollow: rough position", "Bank at a rough position"]
    assert entries(make()) == []


def test_a_rough_places_tooltip_has_its_address_and_how_it_was_placed():
    told = [400, ADDRESS, "Rough position, within about 400 m", "Placed by: Ward"]
    outcome = roughened(fortnight(), "Mawar")
    scene = outcome_scene(outcome)
    ((key, (metres, *lines)),) = scene["rough"].items()
    assert (key, [metres, *(scene["texts"][line] for line in lines)]) == ("B:2", told)
    assert [place.get("rough") for place in places_scene(outcome.day.scenario.banks, ())["places"]] == [
        None,
        told,
        None,
    ]


def test_a_periods_summary_does_not_say_that_no_bank_is_in_range():
    def labels(outcome):
        return [cell.value for cell in load_workbook(io.BytesIO(built(outcome, "plan.xlsx")))["Summary"]["A"]]

    assert "Collected because no bank in range suits their days" in labels(fortnight())
    assert "Collected because no bank is in range" in labels(village())
