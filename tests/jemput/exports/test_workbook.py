"""The workbook, opened by openpyxl and by calamine."""

import io
from dataclasses import replace
from datetime import time

import pytest
from openpyxl import load_workbook
from python_calamine import CalamineWorkbook

from jemput.language import clock, rupiah, speaking
from jemput.planning.outcome import Outcome
from solver.plan import Run
from tests.jemput.exports.days import AWKWARD_NAMES, built, shuttle, village


def opened(outcome):
    return load_workbook(io.BytesIO(built(outcome, "plan.xlsx")))


def records(sheet):
    """The rows of a list, without its total."""
    head, *rows = ([cell.value for cell in row] for row in sheet[sheet.auto_filter.ref])
    return [dict(zip(head, row, strict=True)) for row in rows]


def total(sheet, column):
    head, last = ([cell.value for cell in sheet[row]] for row in (1, sheet.max_row))
    assert last[0] == "Total"
    assert last[head.index(column)] == pytest.approx(sum(row[column] for row in records(sheet)))
    return last[head.index(column)]


def test_totals_are_the_screens():
    outcome = village()
    book, figures = opened(outcome), outcome.figures
    summary = dict(book["Summary"].values)
    assert summary["Total cost, without the unserved"] == pytest.approx(figures.total)
    assert (summary["Carts"], summary["Residents delivering"], summary["Unserved residents"]) == (2, 3, 1)
    assert total(book["Routes"], "Cost") == pytest.approx(figures.fixed + figures.travel)
    assert total(book["Routes"], "Distance (km)") == pytest.approx(figures.km)
    assert total(book["Drop-offs"], "Payment") == pytest.approx(figures.compensation)
    assert total(book["Bank loads"], "Money to have ready") == pytest.approx(figures.compensation)
    assert total(book["Stops"], "Expected (kg)") == 25.75
    assert total(book["Bank loads"], "Load (kg)") == summary["Waste received (kg)"] == 38.25


def test_only_banks_that_receive_waste_pay_for_opening():
    outcome = village(opening_cost=5000)
    assert total(opened(outcome)["Bank loads"], "Opening cost") == outcome.figures.opening == 10_000


def test_each_payment_is_listed():
    rows = records(opened(village(gamma=1000, beta=200))["Drop-offs"])
    assert [(row["Resident"], row["Bank"]) for row in rows] == [
        ("Wati", "Melati"),
        ("Agus", "Melati"),
        ("Dewi", "Mawar"),
    ]
    for row in rows:
        assert row["Payment"] == pytest.approx(1000 * row["Walk (km)"] + 200 * row["Expected (kg)"])


def test_times_are_times_rounded_as_on_the_screen_and_ids_are_text():
    outcome = village()
    stops = records(opened(outcome)["Stops"])
    assert (stops[0]["Resident ID"], stops[0]["Window from"], stops[0]["Window until"]) == ("007", time(8, 30), time(9))
    assert (stops[3]["Window from"], stops[3]["Window until"]) == (None, time(12))
    visits = [visit for route in outcome.report.routes for visit in route.visits]
    assert [f"{stop['Arrives']:%H:%M}" for stop in stops] == [clock(visit.arrives) for visit in visits]


def test_every_resident_has_one_notice():
    outcome = village()
    notices = {row["Resident"]: row["Notice"] for row in records(opened(outcome)["Notices"])}
    assert list(notices) == [home.name for home in outcome.day.scenario.residents]
    # The cart is early at Budi's and waits: the notice gives the time within his window.
    assert notices["Budi"] == "Budi: Melati will collect your waste at about 10:00. Please have it ready."
    assert "to Mawar" in notices["Dewi"]
    assert "between 07:30 and 16:00" in notices["Dewi"]
    assert f"{rupiah(outcome.report.dropoffs[2].payment)} for delivering 2 kg" in notices["Dewi"]
    assert "cannot take" in notices["Eko"]


def test_a_notice_is_one_line_whatever_the_name():
    assert records(opened(village("Sri\r\nRahayu"))["Notices"])[0]["Notice"].startswith("Sri Rahayu: Sri Rahayu will")


def test_the_unserved_have_their_reason_and_the_settings_are_listed():
    book = opened(village(beta=650))
    (eko,) = records(book["Unserved"])
    assert (eko["Resident"], eko["Expected (kg)"]) == ("Eko", 190)
    assert "150 kg" in eko["Reason"]
    assert eko["Remedy"]
    settings = dict(book["Settings"].values)
    assert settings["β, compensation for weight (Rp/kg)"] == 650
    assert (settings["Distance"], settings["Bank opens"]) == ("Along streets", time(7, 30))


def test_indonesian_has_its_own_forms():
    with speaking("id"):
        book = opened(village())
    assert book.worksheets[2]["F2"].number_format == r"hh\.mm"
    notices = [row[2] for row in book.worksheets[6].values]
    assert "10.00" in notices[2]
    assert "7,5 kg" in notices[6]


@pytest.mark.parametrize("name", [*AWKWARD_NAMES, "+62 812", "@home", "007", "https://example.org", " Sri "])
def test_names_are_text_as_typed(name):
    content = built(village(name), "plan.xlsx")
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for sheet, column in {
        "Routes": 2,
        "Stops": 3,
        "Drop-offs": 1,
        "Bank loads": 1,
        "Unserved": 1,
        "Notices": 1,
    }.items():
        assert book.get_sheet_by_name(sheet, load_merged_cells=False).to_python()[1][column] == name
    cells = [cell for sheet in load_workbook(io.BytesIO(content)) for row in sheet for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]


def test_the_sample_is_labelled_on_the_summary_and_every_printed_page():
    book = opened(village(sample=True))
    assert book["Summary"]["A1"].value == "Collection day plan (sample data) – not settled"
    assert all("sample data" in sheet.oddFooter.left.text for sheet in book)


def test_a_day_of_other_vehicles_does_not_count_carts():
    summary = dict(opened(shuttle(vehicle="truck"))["Summary"].values)
    assert (summary.get("Vehicles"), summary.get("Carts")) == (2, None)


def test_the_search_is_named_in_the_readers_language():
    outcome = village()
    outcome = Outcome.of(outcome.day, replace(outcome.plan, run=Run(method="anneal", seed=3, seconds=2.0)))
    with speaking("id"):
        assert dict(opened(outcome)["Pengaturan"].values)["Metode"] == "Pencarian Jemput"


def test_a_row_is_as_high_as_its_longest_text():
    """LibreOffice prints the lines of a row with no height over the rows below."""
    stops = opened(village("Bank Sampah Guyub Rukun Sejahtera Bersama Warga Kampung Tahunan Lor"))["Stops"]
    assert stops.row_dimensions[2].height == 45
    assert opened(village())["Stops"].row_dimensions[2].height is None


def test_text_stands_clear_of_a_number_to_its_left():
    route, bank_id, bank_name = opened(village())["Routes"][2][:3]
    assert [cell.alignment.indent for cell in (route, bank_id, bank_name)] == [0, 1, 0]
