import threading

import pytest
from streamlit.testing.v1 import AppTest

from geodata.streets.graph import Graph
from jemput.workspace import backlog
from jemput.workspace.jobs import Worker
from jemput.workspace.workspace import Workspace
from tests.geodata.streets.test_routing import forget, scattered
from tests.jemput.searches import PATIENCE, finish


def page():
    import streamlit as st

    from dashboard.views.plan.controls import show_mix, show_sliders
    from dashboard.views.state import change_settings, workspace
    from dashboard.views.synced_widgets import attempt, show_refusal

    show_refusal()
    if not st.toggle("Away"):
        show_sliders(workspace())
        show_mix(workspace())
    st.button("A week", on_click=attempt, args=(lambda: change_settings(days=7),))


@pytest.fixture
def app(monkeypatch):
    """Its slider asks for a crowd, whose distances are held back."""
    monkeypatch.setattr(backlog, "CROWD", 30)
    monkeypatch.setattr(backlog, "FEW", 2)
    forget()
    scenario, ended, table = scattered(3, 40, resident_count=10), threading.Event(), Graph.table
    work = Workspace(scenario, None, lambda day: {"iterations": 200}, goes_on=False, table_worker=Worker())
    finish(work)
    monkeypatch.setattr(Graph, "table", lambda *given: ended.wait(PATIENCE) and table(*given))
    app = AppTest.from_function(page, default_timeout=PATIENCE)
    app.session_state.workspace = work
    slider(app.run(), "Number of residents").set_value(40).run()
    yield app
    work.backlog.drop()
    ended.set()


def slider(app, label):
    return next(one for one in app.slider if one.label.startswith(label))


def test_a_slider_shows_the_value_that_waits_until_it_is_stopped(app):
    slider(app, "β").set_value(900).run()
    app.toggle[0].set_value(True).run().toggle[0].set_value(False).run()
    assert [slider(app, label).value for label in ("Number of residents", "β")] == [40, 900]
    app.session_state.workspace.backlog.drop()
    assert [slider(app.run(), label).value for label in ("Number of residents", "β")] == [10, 400]


def test_a_refused_control_springs_back_and_a_refused_button_says_why(app):
    before = app.slider[-1].value
    app.slider[-1].set_value(before + 1).run()
    assert (app.slider[-1].value, len(app.error)) == (before, 1)
    app.button[0].click().run()
    assert (list(app.exception), "still waits" in app.error[0].value) == ([], True)
    app.session_state.workspace.backlog.drop()
    assert not app.run().error
