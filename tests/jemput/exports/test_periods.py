"""Dates, addresses and telephone numbers in the sheets, the workbook, the GIS files, the picture and the folder."""

import io
import json
import re
from datetime import datetime
from xml.etree import ElementTree

import gpxpy
import pytest
from matplotlib.text import Text
from openpyxl import load_workbook
from pypdf import PdfReader

from jemput.exports.files import date_sheets, exports
from jemput.exports.folder import write_folder
from jemput.exports.picture.page import map_figure
from jemput.exports.plan_details import PlanDetails
from jemput.language import speaking
from jemput.planning.outcome import Outcome
from solver import Plan, Route
from tests.jemput.exports.days import bank, built, home, outcome_of, village
from tests.jemput.exports.periods import dated_day, fortnight

MELATI = [bank("1", "Melati", 1, 1)]


def pages(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def rows(outcome, sheet):
    titles, *values = load_workbook(io.BytesIO(built(outcome, "plan.xlsx")))[sheet].values
    return [dict(zip(titles, row, strict=True)) for row in values if any(row)]


def test_sheets_go_date_by_date_with_the_date_on_top():
    reader = PdfReader(io.BytesIO(content := built(fortnight(), "sheets.pdf")))
    assert [page.split(" 2027")[0] for page in pages(content)] == [
        *["Wednesday 6 January"] * 2,
        *["Saturday 9 January"] * 3,
        *["Sunday 10 January"] * 2,
        *["Saturday 16 January"] * 3,
        *("Sunday 17 January", "4–17 Jan"),
    ]
    assert reader.outline[2].title == "Saturday 9 January 2027"
    assert [mark.title for mark in reader.outline[3]] == ["Route 1: Melati", "Route 2: Melati", "Melati"]


def test_one_dates_sheets_hold_that_date_alone():
    route, at_bank = pages(date_sheets(PlanDetails(fortnight()))["sheets-2027-01-10.pdf"].build())
    assert "Ani" in route
    assert re.search("open 09:00–12:00 · expects 7.5 kg .*Wati.*Gang Contoh 5, RT 04 / RW 05 · 0800-0000-0005", at_bank)


def test_a_long_dated_route_has_the_date_on_each_page_and_every_number():
    homes = [home(str(n), "Warga", 1, n / 20, address="Gang " * 30, phone=f"0800-{n:04}") for n in range(20)]
    with speaking("id"):
        outcome = outcome_of(MELATI, homes, [("1", [each.id for each in homes])], start="2027-01-09", service_time=1)
        text = pages(built(outcome, "sheets.pdf"))
    assert len(text) > 2
    assert all(page.startswith("Sabtu, 9 Januari 2027") for page in text)
    assert re.findall(r"0800-\d+", " ".join(text)) == [each.phone for each in homes]


def test_a_day_with_no_date_prints_the_address_and_number_but_links_to_neither():
    sri = home("1", "Sri", 2, 2, address="Gang Contoh 1 RT 4", rt="4", phone="0800-0001")
    content = built(outcome_of(MELATI, [sri], [("1", ["1"])]), "sheets.pdf")
    assert "Gang Contoh 1 RT 4 · 0800-0001" in pages(content)[0]
    links = [note.get_object()["/A"]["/URI"] for note in PdfReader(io.BytesIO(content)).pages[0]["/Annots"]]
    assert links == ["https://www.google.com/maps/search/?api=1&query=-7.796000,110.364000"]


def test_files_for_other_programs_hold_no_address_or_number():
    files = exports(fortnight())
    content = b"".join(build() for name, build in files.items() if name.endswith((".gpx", ".kml", ".geojson")))
    assert b"Sri" in content
    assert not re.search(rb"Gang Contoh|800-0000", content)


def test_the_workbooks_calendar_has_every_date_and_adds_up_to_the_plan():
    outcome = fortnight(holidays=("2027-01-05",), opening_cost=1000)
    *days, total = rows(outcome, "Calendar")
    assert [row["Date"] for row in days] == [datetime(2027, 1, day) for day in range(4, 18)]
    assert [row["Load (kg)"] for row in days] == [0, 0, 6.5, 0, 0, 9, 7.5, 0, 0, 0, 0, 0, 9, 3]
    assert [row["Banks"] for row in days[:3]] == [None, "Holiday", "Mawar"]
    assert total["Cost"] == pytest.approx(outcome.figures.total)


def test_the_workbooks_lists_carry_dates_and_contacts():
    outcome = fortnight()
    assert [(row["Date"].day, row["Route"], row["Resident"]) for row in rows(outcome, "Stops")[:-1]] == [
        *((6, 1, "Joko"), (9, 1, "Sri"), (9, 2, "Budi"), (10, 1, "Ani"), (16, 1, "Budi"), (16, 2, "Sri"))
    ]
    wati = rows(outcome, "Drop-offs")[2]
    assert (wati["Date"].day, wati["Address"], wati["RT"]) == (17, "Gang Contoh 5", "04")
    loads = [(row["Date"], row["Bank"], row["Load (kg)"]) for row in rows(outcome, "Bank loads")]
    assert loads[-3:] == [(datetime(2027, 1, 17), "Melati", 3), (None, "Kenanga", 0), ("Total", None, 35)]
    assert rows(outcome, "Notices")[1]["Telephone"] == "+62 800-0000-0002"
    summary = dict(row.values() for row in rows(outcome, "Summary"))
    assert (summary["Last date"].day, summary["Cart-days"], summary["Banks that receive waste"]) == (17, 6, 2)


def test_an_address_or_number_is_never_a_formula():
    sheet = load_workbook(io.BytesIO(built(fortnight("=6*7"), "plan.xlsx")))["Stops"]
    assert [cell.data_type for cell in sheet[2] if cell.value == "=6*7"] == ["s"] * 4


def test_geojson_features_carry_their_date():
    def dates(outcome, kind):
        features = (each["properties"] for each in json.loads(built(outcome, "plan.geojson"))["features"])
        return [each.get("date", "absent") for each in features if each["kind"] == kind]

    outcome = fortnight()
    assert dates(outcome, "stop") == [f"2027-01-{day:02}" for day in (6, 9, 9, 10, 16, 16)]
    assert dates(outcome, "walk") == ["2027-01-06", "2027-01-10", "2027-01-17"]
    assert dates(outcome, "bank")[-2:] == ["2027-01-17", None]
    assert dates(dated_day(), "unserved") == ["2027-01-09"]
    assert dates(village(), "route") == ["absent"] * 2


def test_kml_has_a_folder_and_a_time_stamp_for_each_date():
    folders = ElementTree.fromstring(built(fortnight(), "plan.kml")).findall("{*}Document/{*}Folder")
    assert [
        (each.findtext("{*}name"), {when.text for when in each.findall(".//{*}when")}) for each in folders[-4:]
    ] == [
        ("Saturday 16 January 2027", {"2027-01-16"}),
        ("Sunday 17 January 2027", {"2027-01-17"}),
        ("Banks", set()),
        ("Unserved residents", set()),
    ]
    assert {"Mawar", "Melati"} & {name.text for name in folders[-3].findall("{*}Placemark/{*}name")}
    assert not [inner for folder in folders for inner in folder.findall("{*}Folder")]


def test_kml_of_many_dates_shares_ten_folders():
    homes = [home(str(day), f"Warga {day}", 2, 2) for day in range(1, 21)]
    day = outcome_of(MELATI, homes, unserved=[one.id for one in homes], days=20, start="2027-01-01").day
    outcome = Outcome.of(day, Plan(routes=[Route("B:1", "cart", [f"R:{one.id}"], day=int(one.id)) for one in homes]))
    folders = ElementTree.fromstring(built(outcome, "plan.kml")).findall(".//{*}Folder")
    assert [folder.findtext("{*}name") for folder in folders] == [f"{at}–{at + 1} Jan 2027" for at in range(1, 21, 2)]
    names = [name.text for name in folders[0].findall("{*}Placemark/{*}name")]
    assert [name for name in names if "Warga" in name] == ["1. Warga 1 · Fri 1 Jan", "1. Warga 2 · Sat 2 Jan"]


def test_gpx_files_are_named_by_date_and_follow_their_own_route():
    files = {name: build() for name, build in exports(fortnight()).items() if name.endswith(".gpx")}
    gpx = gpxpy.parse(files["gpx/2027-01-16-route-01.gpx"].decode())
    assert gpx.name.startswith("Route 1: Melati · Saturday 16 January 2027")
    stop, turn = gpx.waypoints[1], gpx.tracks[0].segments[0].points[1]
    assert (stop.name, stop.latitude, stop.longitude) == ("1. Budi", turn.latitude, turn.longitude)


def test_the_picture_has_the_periods_calendar():
    texts = "|".join(text.get_text() for text in map_figure(PlanDetails(fortnight())).axes[1].findobj(Text))
    assert "Collection schedule|4–17 Jan 2027" in texts
    assert "|Sun|4|5|6|2|7|8|9|2|10|2|11|12|13|14|15|16|2|17|1" in texts


def test_a_later_plan_removes_a_periods_files_and_not_the_users(tmp_path):
    def some(outcome):
        return {
            name: build for name, build in exports(outcome).items() if not name.startswith(("map", "plan", "sheets"))
        }

    def left():
        return sorted(path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("*.*"))

    write_folder(tmp_path, some(fortnight()))
    (tmp_path / "ics/bank-09.ics").write_text("BEGIN:VCALENDAR\nPRODID:mine")
    write_folder(tmp_path, some(village()))
    assert left() == ["gpx/route-01.gpx", "gpx/route-02.gpx", "ics/bank-09.ics"]
    for name in ("messages.txt", "rt-schedules.pdf"):
        (tmp_path / name).write_text("mine")
    write_folder(tmp_path, {})
    assert left() == ["ics/bank-09.ics", "messages.txt", "rt-schedules.pdf"]


@pytest.mark.parametrize("homes", [[], [home("1", "Eko", 2, 2, waste=190)]], ids=["no residents", "nobody served"])
def test_a_period_with_no_work_gives_every_file(homes):
    outcome = outcome_of(MELATI, homes, unserved=[each.id for each in homes], days=100, start="2027-01-04")
    sizes = [len(build()) for build in exports(outcome).values()]
    assert len(sizes) == 8
    assert min(sizes) > 100


def test_those_with_no_day_in_the_period_are_listed_and_counted():
    [row] = rows(fortnight(), "No day in this plan")
    assert (row["Resident"], row["Possible days"], row["RT"]) == ("Tuti", "day 25 of the month", "10")
    assert b'"kind": "left_out", "name": "Tuti"' in built(fortnight(), "plan.geojson")
    for name in ("plan.kml", "messages.txt"):
        assert b"1 resident has no day in this plan." in built(fortnight(), name), name
