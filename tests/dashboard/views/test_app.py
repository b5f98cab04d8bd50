import threading

from streamlit.testing.v1 import AppTest

import solver
from dashboard.views import page_setup
from geodata.default_city import default_scenario
from jemput.cli.serve import APP
from jemput.workspace.workspace import Workspace

PATIENCE = 300


def test_the_first_run_ends_on_a_solved_example():
    app = AppTest.from_file(str(APP), default_timeout=PATIENCE).run()
    assert not app.exception
    figures = {figure.label: figure.value for figure in app.metric}
    assert figures["Total cost"] == f"Rp {app.session_state.workspace.current.figures.total:,.0f}"
    assert figures["Unserved"] == "0"


def test_a_first_start_says_that_it_is_compiling(monkeypatch):
    def page(work):
        from dashboard.views.page_setup import watch_search

        watch_search(work, work.state)

    compiled = threading.Event()
    monkeypatch.setattr(page_setup.anneal, "is_compiled", compiled.is_set)
    monkeypatch.setattr(solver, "solve", lambda problem, **more: compiled.wait(PATIENCE) and all_unserved(problem))
    app = AppTest.from_function(page, args=(Workspace(default_scenario()),), default_timeout=PATIENCE).run()
    compiled.set()
    assert "Compiling" in app.get("html")[0].proto.body


def all_unserved(problem):
    return solver.Plan(unserved=tuple(problem.resident_by_id))
