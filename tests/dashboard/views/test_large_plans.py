"""What is slow in a city is done in the background. The limits are lowered, so that a few residents are a crowd."""

import io
import threading
from zipfile import ZipFile

import pytest
from streamlit.testing.v1 import AppTest

import jemput
from dashboard.views import downloads
from dashboard.views.adjust import panels
from geodata.streets.graph import Graph
from jemput.workspace import actions, backlog
from jemput.workspace.workspace import Workspace
from tests.geodata.streets.test_routing import forget, scattered
from tests.jemput.searches import PATIENCE, finish


def zip_page():
    import streamlit as st

    from dashboard.views.downloads import download, offer_files_of

    offer_files_of(st.session_state.get("outcome") or st.session_state.workspace.state.outcome)
    download("All", st.session_state.get("name", "plan.zip"), st.session_state.files)


def compare_page():
    from dashboard.views import compare

    compare.render()


def resident_panel():
    from dashboard.views.adjust.panels import show_panel
    from dashboard.views.state import workspace

    show_panel(workspace().state.draft, ready=True)


def opened(page, monkeypatch):
    monkeypatch.setattr(downloads, "MANY_VISITS", 30)
    monkeypatch.setattr(backlog, "CROWD", 30)
    monkeypatch.setattr(backlog, "FEW", 2)
    app = AppTest.from_function(page, default_timeout=PATIENCE)
    work = Workspace(scattered(3, 40), None, lambda day: {"iterations": 200}, goes_on=False)
    finish(work)
    app.session_state.workspace = work
    return app, work


@pytest.fixture
def gate():
    held = threading.Event()
    yield held
    held.set()


def offered(app):
    return [one.proto.label for one in app.get("download_button")]


def test_a_zip_can_be_stopped_and_is_offered_until_the_plan_is_changed(monkeypatch, gate):
    (app, work), made = opened(zip_page, monkeypatch), []
    app.session_state.files = {"a": lambda: gate.wait(PATIENCE) and b"A", "gpx/b": lambda: made.append("b") or b"B"}
    app.run().button("make_plan.zip").click().run()
    maker = app.session_state.workers["file plan.zip"]
    stopped = maker.job
    app.button("stop_plan.zip").click().run()
    gate.set()
    assert stopped.wait(PATIENCE)
    assert (made, stopped.error, offered(app)) == ([], None, [])

    app.button("make_plan.zip").click().run()
    assert maker.job.wait(PATIENCE)
    assert (offered(app.run()), ZipFile(io.BytesIO(maker.job.result)).read("gpx/b")) == (["Ready: All"], b"B")
    work.apply(actions.change_settings, beta=900)
    assert (offered(app.run()), maker.job) == ([], None)


def with_a_zip_made(monkeypatch):
    app, work = opened(zip_page, monkeypatch)
    app.session_state.files, app.session_state.outcome = {"a": lambda: b"A"}, work.current
    app.run().button("make_plan.zip").click().run()
    maker = app.session_state.workers["file plan.zip"]
    assert maker.job.wait(PATIENCE)
    return app, work, maker


def test_a_finished_file_outlives_a_dropped_connection(monkeypatch):
    app, _work, maker = with_a_zip_made(monkeypatch)
    maker.close()
    maker.reopen()
    assert offered(app.run()) == ["Ready: All"]


def test_a_file_of_another_scenario_is_let_go_though_its_button_is_no_longer_shown(monkeypatch):
    app, work, maker = with_a_zip_made(monkeypatch)
    app.session_state.name = "other.zip"
    assert (offered(app.run()), maker.job is None) == ([], False)
    app.session_state.outcome = jemput.plan(jemput.with_settings(work.scenario, beta=900), iterations=10)
    assert (offered(app.run()), maker.job) == ([], None)


def test_compare_answers_while_a_kept_crowds_distances_are_worked_out(monkeypatch, gate):
    (app, work), table = opened(compare_page, monkeypatch), Graph.table
    work.apply(actions.keep, "crowd", work.current)
    work.apply(actions.change_settings, resident_count=10)
    finish(work)
    forget()
    monkeypatch.setattr(Graph, "table", lambda *given: gate.wait(PATIENCE) and table(*given))
    assert not app.run().button("kept_stop").disabled
    gate.set()
    assert app.session_state.workers["kept"].job.wait(PATIENCE)
    assert "serves 40 of 40 residents" in app.run().warning[0].value


def test_a_long_list_of_residents_is_searched_and_keeps_the_chosen_one(monkeypatch):
    monkeypatch.setattr(panels, "MOST_LISTED", 5)
    app, work = opened(resident_panel, monkeypatch)
    *_others, chosen, last = work.day.residents
    assert len(app.run().selectbox[0].options) == 5
    app.session_state.adjust_resident = chosen
    app.text_input("adjust_find").set_value(work.day.names[last].upper()).run()
    assert (app.selectbox[0].options, app.selectbox[0].value) == (
        [work.day.names[chosen], work.day.names[last]],
        chosen,
    )
