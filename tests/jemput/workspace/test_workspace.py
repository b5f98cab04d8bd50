import gc
import threading
import weakref
from dataclasses import replace

import pytest

import solver
from geodata.changes import with_settings
from geodata.default_city import default_scenario
from jemput.planning.memory import PlanMemory
from jemput.planning.outcome import Outcome
from jemput.projects.file import read_project
from jemput.workspace import actions
from jemput.workspace.table_edits import TableEdit
from jemput.workspace.workspace import Workspace
from solver import InputError, Plan, Route
from tests.geodata.towns import bank, grid, home, town
from tests.jemput.projects.example import example

PATIENCE = 300  # The first search may have to compile.


def village(**settings):
    return with_settings(default_scenario(), **{"bank_count": 12, "resident_count": 40, **settings})


def started(scenario=None, iterations=2000):
    budget = {"iterations": iterations, "threads": 1}
    return Workspace(scenario or village(), budget=lambda day: budget, long_budget=budget, goes_on=False)


def planned(work):
    assert work.job is None or work.job.wait(PATIENCE)
    assert work.error is None
    return work.current


@pytest.fixture
def work():
    work = started()
    planned(work)
    return work


@pytest.fixture
def gate(monkeypatch):
    """Holds every search back until it is set."""
    opened, solve = threading.Event(), solver.solve
    monkeypatch.setattr(solver, "solve", lambda *args, **more: opened.wait(PATIENCE) and solve(*args, **more))
    yield opened
    opened.set()


def test_it_opens_on_a_valid_plan_untouched(work):
    assert work.current.report.valid
    assert work.current.figures.unserved == 0
    assert (work.state.touched, work.state.can_undo, work.state.previous) == (False, False, None)


def test_the_last_plan_stays_on_show_but_is_not_current_during_a_search(work, gate):
    first = work.current
    work.apply(actions.change_settings, beta=900)
    assert (work.searching, work.current, work.state.outcome, work.state.project.plan) == (True, None, first, None)
    gate.set()
    assert planned(work).day.problem.compensation.beta == 900
    assert work.state.previous is first


def test_searches_that_are_out_of_date_are_never_shown(work, gate):
    first = work.current
    for beta in range(500, 1500, 100):
        work.apply(actions.change_settings, beta=beta)
    gate.set()
    assert planned(work).day.problem.compensation.beta == 1400
    assert work.state.previous is first


@pytest.mark.parametrize("away", [{"beta": 3000}, {"range": 0.2}, {"bank_count": 3}, {"resident_count": 15}])
def test_moving_away_and_back_never_gives_a_worse_plan(away):
    iterations = iter([50_000, 0, 0])
    work = Workspace(village(), budget=lambda day: {"iterations": next(iterations), "threads": 1}, goes_on=False)
    first, settings = planned(work), work.scenario.settings
    work.apply(actions.change_settings, **away)
    planned(work)
    work.apply(actions.change_settings, **{name: getattr(settings, name) for name in away})
    assert planned(work).report.rank <= first.report.rank


def locked(work, locks):
    """The work, planned again around these locks."""
    work.apply(actions.open_project, replace(work.state.project, plan=None, locks=locks))
    return planned(work)


def saved(work):
    return read_project(work.autosave.path)


def improved(work):
    """From a plan that serves nobody, so that even a moment's search improves it."""
    work.apply(actions.adopt, Outcome.of(work.day, Plan(unserved=tuple(work.day.residents))))
    poor = work.state.project
    work.apply(actions.improve)
    assert planned(work).figures.unserved == 0
    return poor


def test_locks_hold_though_a_cheaper_plan_is_remembered(work):
    free = work.current
    route = free.plan.routes[0]
    lonely = Route(route.bank, route.vehicle, route.stops[:1])
    assert lonely in locked(work, Plan(routes=[lonely])).plan.routes
    work.apply(actions.release_locks)
    work.apply(actions.solve_again)
    assert planned(work).report.rank <= free.report.rank


def test_a_lock_that_no_longer_holds_is_set_aside_until_it_does_again(work):
    resident, to = next(iter(work.current.plan.dropoffs.items()))
    locks = Plan(dropoffs={resident: to})
    locked(work, locks)
    work.apply(actions.change_settings, range=0)
    assert resident not in planned(work).plan.dropoffs
    assert (work.state.locks_in_force, work.state.project.locks) == (Plan(), locks)
    work.apply(actions.change_settings, range=1)
    assert work.state.locks_in_force == locks


def test_a_refused_change_changes_nothing(work):
    before = work.state
    with pytest.raises(InputError, match="no bank"):
        work.apply(actions.change_scenario, replace(work.scenario, banks=()))
    with pytest.raises(InputError, match="breaks a rule"):
        work.apply(actions.adopt, Outcome.of(work.day, Plan()))
    assert work.state is before


@pytest.mark.parametrize("streets", [None, grid()], ids=["manhattan", "streets"])
def test_an_edit_that_leaves_the_problem_as_it_is_keeps_even_a_poor_plan(streets):
    banks, homes = [bank("A", 0, 0), bank("spare", 1400, 1400)], [home(name, 200, 0) for name in "abc"]
    work = started(town(banks, homes, streets, bank_count=1))
    work.apply(actions.adopt, Outcome.of(work.day, Plan(dropoffs={"R:c": "B:A"}, unserved=["R:a", "R:b"])))
    work.apply(actions.edit_table, TableEdit("banks", deleted=["spare"]))
    work.apply(actions.edit_table, TableEdit("residents", changed={"c": {"id": "z", "name": "Bu Sri"}}))
    assert (work.job, work.current.plan.dropoffs, work.day.names["R:z"]) == (None, {"R:z": "B:A"}, "Bu Sri")
    work.apply(actions.edit_table, TableEdit("residents", changed={"a": {"waste": 1}}))
    assert planned(work).plan.unserved == ()


def test_an_adopted_plan_is_shown_as_it_is_and_ends_the_search(work, gate):
    nobody = Outcome.of(work.day, Plan(unserved=tuple(work.day.residents)))
    work.apply(actions.change_settings, beta=900)
    search = work.job
    work.apply(actions.adopt, nobody)
    gate.set()
    assert search.wait(PATIENCE)
    assert work.current.plan == nobody.plan


def test_a_project_opens_as_it_was_without_a_search_and_in_a_new_file(work):
    work.apply(actions.keep, "base", work.current)
    before, path = work.state.project, work.autosave.path
    work.apply(actions.open_project, example())
    assert (work.searching, work.state.project, work.state.previous) == (False, example(), None)
    assert (saved(work), read_project(path)) == (example(), before)


def test_undo_after_opening_brings_the_kept_scenarios_back(work):
    work.apply(actions.keep, "base", work.current)
    before = work.state.project
    work.apply(actions.open_project, example())
    work.apply(actions.undo)
    assert work.state.project == saved(work) == before
    assert work.state.notices == ("No longer kept: *Dear* β.", "Kept again: base.")


def test_a_project_whose_plan_breaks_a_rule_opens_whole_and_is_planned_again(work):
    work.apply(actions.open_project, replace(example(), plan=Plan()))
    assert "planned again" in work.state.notices[0]
    assert (planned(work).report.valid, work.state.project.kept) == (True, example().kept)


def test_keep_is_saved_at_once_and_can_be_undone(work):
    assert not work.autosave.path.exists()
    work.apply(actions.keep, "base", work.current)
    assert list(saved(work).kept) == ["base"]
    work.apply(actions.delete_kept, "base")
    assert saved(work).kept == {}
    work.apply(actions.undo)
    assert list(saved(work).kept) == ["base"]


def test_what_improve_finds_is_saved_with_no_page_open_and_can_be_undone(work):
    poor = improved(work)
    assert saved(work).plan == work.current.plan != poor.plan
    work.apply(actions.undo)
    assert work.state.project == saved(work) == poor


def test_an_improve_that_finds_nothing_better_is_no_step_to_undo(work, monkeypatch):
    plan = work.current.plan
    monkeypatch.setattr(solver, "solve", lambda *args, **more: replace(plan, routes=(), unserved=stops_of(plan)))
    monkeypatch.setattr(work.memory, "best", lambda *args: None)
    work.apply(actions.improve)
    assert (planned(work).plan, work.state.can_undo) == (plan, False)


def stops_of(plan):
    return [stop for route in plan.routes for stop in route.stops]


def test_undo_during_improve_gives_up_the_search_and_nothing_else(work, gate):
    work.apply(actions.edit_table, TableEdit("residents", changed={"1": {"name": "Bu Sri"}}))
    before = work.state.project
    work.apply(actions.improve)
    search = work.job
    work.apply(actions.undo)
    gate.set()
    assert search.wait(PATIENCE)
    assert work.state.project is before


@pytest.fixture
def improving(work, gate):
    """Improve has begun from a plan that serves nobody, and waits at the gate."""
    work.memory = PlanMemory()
    work.apply(actions.adopt, Outcome.of(work.day, Plan(unserved=tuple(work.day.residents))))
    work.apply(actions.improve)
    while work.job.progress is None:
        work.job.wait(0.01)
    return work


def test_improve_goes_on_through_a_new_name_a_keep_and_its_undo(improving, gate):
    improving.apply(actions.edit_table, TableEdit("residents", changed={"1": {"name": "Bu Sri"}}))
    improving.apply(actions.keep, "poor", improving.current)
    improving.apply(actions.undo)
    gate.set()
    outcome = planned(improving)
    assert (outcome.figures.unserved, outcome.day.names["R:1"], improving.state.project.kept) == (0, "Bu Sri", {})


def test_a_new_id_stops_improve_with_a_word_and_its_find_is_remembered_under_that_id(improving, gate):
    search, renames = improving.job, {site.id: {"id": f"new {site.id}"} for site in improving.day.banks.values()}
    improving.apply(actions.edit_table, TableEdit("banks", changed=renames))
    assert "stopped Improve" in improving.state.notices[0]
    gate.set()
    assert search.wait(PATIENCE)
    assert improving.memory.best(improving.day.problem).unserved == ()


def test_two_residents_who_swap_places_make_another_problem(work):
    alike = {"waste": 1, "earliest": "08:00", "latest": "15:00", "service": "pickup"}
    first, second = ({"lat": one.lat, "lon": one.lon, **alike} for one in work.scenario.residents[:2])
    work.apply(actions.edit_table, TableEdit("residents", changed={"1": first, "2": second}))
    planned(work)
    search = work.job
    work.apply(actions.edit_table, TableEdit("residents", changed={"1": second, "2": first}))
    assert work.job not in (None, search)


def test_work_goes_on_when_it_cannot_be_saved_and_says_why(work, data_folder):
    (data_folder / "autosave").write_text("")
    work.apply(actions.keep, "base", work.current)
    assert (list(work.state.project.kept), bool(work.save_failure)) == (["base"], True)
    (data_folder / "autosave").unlink()
    work.apply(actions.delete_kept, "base")
    assert work.save_failure is None


def test_five_workspaces_solving_at_once_each_get_their_own_plan():
    tabs = {count: started(village(resident_count=count, beta=10 * count)) for count in (10, 20, 30, 40, 50)}
    for count, work in tabs.items():
        outcome = planned(work)
        assert outcome.figures.collected + outcome.figures.delivering == count
        assert outcome.day.problem.compensation.beta == 10 * count


def test_many_changes_keep_only_the_last_days_and_steps():
    work, days = started(village(resident_count=10), iterations=10), []
    for move in range(60):
        work.apply(actions.change_settings, beta=move)
        days.append(weakref.ref(planned(work).day))
    gc.collect()
    assert sum(day() is not None for day in days) == 2
    for _ in range(60):
        work.apply(actions.undo)
    assert work.scenario.settings.beta == 59 - actions.UNDO_STEPS
