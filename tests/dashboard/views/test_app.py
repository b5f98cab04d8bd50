import threading

from streamlit.testing.v1 import AppTest

import solver
from dashboard.views import watching
from geodata.default_city import default_scenario
from jemput.cli.serve import APP
from jemput.workspace.own_bank import with_only_bank
from jemput.workspace.workspace import Workspace

PATIENCE = 300


def test_the_first_run_ends_on_a_solved_example_while_the_search_goes_on(monkeypatch):
    def quick_or_endless(problem, *, start, cancel, seconds=None, **_keywords):
        return solve(problem, iterations=2000) if seconds else cancel.wait(PATIENCE) and start

    solve = solver.solve
    monkeypatch.setattr(solver, "solve", quick_or_endless)
    app = AppTest.from_file(str(APP), default_timeout=PATIENCE).run()
    work = app.session_state.workspace
    going_on = work.improving
    work.stop()
    assert (list(app.exception), going_on) == ([], True)
    figures = {figure.label: figure.value for figure in app.metric}
    assert figures["Total cost"] == f"Rp {work.state.search.began_from.figures.total:,.0f}"
    assert figures["Unserved"] == "0"


def test_a_first_start_says_that_it_is_compiling(monkeypatch):
    def page(work):
        from dashboard.views.watching import begin_run, watch_search

        begin_run("", work)
        watch_search(work, work.turn, work.state)

    compiled = threading.Event()
    monkeypatch.setattr(watching.anneal, "is_compiled", compiled.is_set)
    monkeypatch.setattr(solver, "solve", lambda problem, **more: compiled.wait(PATIENCE) and all_unserved(problem))
    app = AppTest.from_function(
        page, args=(Workspace(default_scenario(), goes_on=False),), default_timeout=PATIENCE
    ).run()
    compiled.set()
    assert "Compiling" in app.get("html")[0].proto.body


def all_unserved(problem):
    return solver.Plan(unserved=tuple(problem.resident_by_id))


def test_the_citys_banks_are_offered_in_place_of_the_sample_but_not_of_banks_that_wait(monkeypatch):
    def offered(scenario):
        app = AppTest.from_file(str(APP), default_timeout=PATIENCE)
        app.session_state.workspace = Workspace(scenario, goes_on=False)
        return "use_real_data" in [button.key for button in app.run().button]

    monkeypatch.setattr(solver, "solve", lambda problem, **_more: all_unserved(problem))
    sample = default_scenario()
    assert (offered(sample), offered(with_only_bank(sample, {"name": "Melati"}))) == (True, False)
