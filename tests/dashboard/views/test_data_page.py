import io
import json

import openpyxl
import pytest
from streamlit.testing.v1 import AppTest

import solver
from dashboard.views.data import page as data_page
from geodata.sample import sample_scenario
from jemput.workspace.workspace import Workspace

MEMBERS = b"Nama,Alamat,RT,RW\nSri,Gang Mawar 1,1,5\nJoko,Gang Mawar 2,1,5\nWati,Kelurahan Sukamaju,,\n"
RING = [[110.36, -7.81], [110.365, -7.81], [110.365, -7.805], [110.36, -7.805], [110.36, -7.81]]
WARD = {"type": "Feature", "properties": {"name": "Sukamaju"}, "geometry": {"type": "Polygon", "coordinates": [RING]}}
AREAS = json.dumps({"type": "FeatureCollection", "features": [WARD]}).encode()


@pytest.fixture
def open_page(monkeypatch):
    def page():
        from dashboard.views.data import page

        page.render()

    def opened(kind):
        app = AppTest.from_function(page, default_timeout=300)
        app.session_state.workspace = Workspace(sample_scenario(), goes_on=False)
        app.session_state.data_shown = kind
        return app.run()

    monkeypatch.setattr(solver, "solve", lambda problem, **_more: solver.Plan(unserved=tuple(problem.resident_by_id)))
    return opened


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()
    assert not app.exception


def load(app, what, name, content):
    next(box for box in app.file_uploader if what in box.label).upload(name, content).run()
    assert not app.exception


def pin(app, text):
    next(box for box in app.text_input if "paste" in box.label).set_value(text)
    press(app, "Pin")


def words(app):
    return " ".join(element.value for element in (*app.markdown, *app.caption, *app.error)).replace("\\", "")


def test_members_with_no_map_are_placed_by_a_pin_and_later_by_areas(open_page, monkeypatch):
    app, downloads = open_page("residents"), []
    work = app.session_state.workspace
    load(app, "residents", "nasabah.csv", MEMBERS)
    assert "3 rows have no position" in words(app)
    assert "--locate" not in words(app)
    press(app, "Place them by address")
    app.radio[0].set_value("flexible").run()
    press(app, "Use these residents")
    pin(app, "by the bridge")
    assert "is not a position" in words(app)
    pin(app, "-7.801, 110.371")
    assert [(home.placed_by, home.service) for home in work.scenario.residents] == [
        (None, "flexible"),
        ("rt", "flexible"),
    ]
    assert "where Wati is" in words(app)

    monkeypatch.setattr(data_page.st, "download_button", lambda _label, make, *_a, **_k: downloads.append(make))
    app.run()
    sheet = openpyxl.load_workbook(io.BytesIO(downloads[0]())).active
    assert [cell.value for cell in sheet["B"]] == ["Name", "Sri", "Joko", "Wati"]

    press(app, "Undo")
    assert "where Sri is" in words(app)
    load(app, "areas", "kelurahan.geojson", AREAS)
    press(app, "Try the addresses again")
    assert [(home.name, home.placed_by) for home in work.scenario.residents] == [("Wati", "ward")]


def test_areas_loaded_in_the_preview_place_its_rows(open_page):
    app = open_page("banks")
    load(app, "banks", "bank.csv", MEMBERS)
    press(app, "Place them by address")
    assert "3 wait for a position" in words(app)
    load(app, "areas", "kelurahan.geojson", AREAS)
    assert "2 wait for a position" in words(app)


def test_banks_that_all_wait_are_used_from_the_first_pin(open_page):
    app = open_page("banks")
    work = app.session_state.workspace
    load(app, "banks", "bank.csv", MEMBERS)
    press(app, "Place them by address")
    press(app, "Use these banks")
    press(app, "Delete the row")
    assert [row.details.name for row in work.scenario.waiting_banks] == ["Joko", "Wati"]
    pin(app, "-7.801, 110.371")
    assert [bank.name for bank in work.scenario.banks] == ["Joko"]
    assert [row.details.name for row in work.scenario.waiting_banks] == ["Wati"]


def next_step(app):
    return [button.label for button in app.button if button.key in ("to_table", "to_plan", "plan_four_weeks")]


def test_a_typed_bank_replaces_the_sample_and_the_page_leads_on_to_the_residents(open_page):
    app = open_page("banks")
    work = app.session_state.workspace
    assert next_step(app) == []
    press(app, "No file? Type in your bank")
    press(app, "Add")
    assert "Name must not be empty" in words(app)
    for label, text in (("Name", "Melati"), ("Opening days", "Sabtu")):
        next(box for box in app.text_input if box.label == label).set_value(text)
    press(app, "Add")
    pin(app, "-7.801, 110.371")
    assert [(bank.id, bank.name, bank.lat, bank.open_days) for bank in work.scenario.banks] == [
        ("1", "Melati", -7.801, ("sat",))
    ]
    press(app, "Go on to your residents")
    load(app, "residents", "nasabah.csv", MEMBERS)
    assert "It covers 5 km²" in words(app)
    press(app, "Place them by address")
    press(app, "Use these residents")
    assert next_step(app) == []
    pin(app, "-7.802, 110.371")
    assert (next_step(app), "you can plan now" in words(app)) == (["Plan four weeks"], False)
    pin(app, "-7.803, 110.371")
    assert "you can plan now" in words(app)


def test_residents_that_come_first_lead_to_the_banks_and_both_to_the_plan(open_page):
    app = open_page("residents")
    load(app, "residents", "nasabah.csv", b"Nama,Lat,Lon\nSri,-7.801,110.371\n")
    press(app, "Use these residents")
    press(app, "Go on to your banks")
    load(app, "banks", "bank.csv", b"Nama,Lat,Lon\nMelati,-7.802,110.371\n")
    press(app, "Use these banks")
    assert next_step(app) == ["See the plan"]


def test_a_typed_banks_hours_are_refused_while_they_can_still_be_corrected(open_page):
    app = open_page("banks")
    press(app, "No file? Type in your bank")
    for label, text in (("Name", "Melati"), ("Opens", "17:00")):
        next(box for box in app.text_input if box.label == label).set_value(text)
    press(app, "Add")
    assert "Melati would open at 17:00 and close at 16:00" in words(app)
    next(box for box in app.text_input if box.label == "Closes").set_value("19:00")
    press(app, "Add")
    pin(app, "-7.801, 110.371")
    assert [(bank.opens, bank.closes) for bank in app.session_state.workspace.scenario.banks] == [(17 * 60, 19 * 60)]
