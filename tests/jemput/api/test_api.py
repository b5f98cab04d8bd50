import html
import re
import subprocess
import sys
import threading
from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd
import pytest

import geodata
import jemput
from jemput.cli.main import main
from jemput.projects.file import project_bytes
from jemput.projects.project import Kept, Project
from solver import Plan, Route, check
from tests.geodata.towns import change_bank, change_resident
from tests.jemput.projects.example import VERSION_1, example
from tests.jemput.towns import PLAN, street, town

QUICK = {"iterations": 1000, "threads": 1}
FLAGS = ["--resident-count", "40", "--bank-count", "20", "--iterations", "1000", "--threads", "1"]
DEAR = Plan(routes=[Route("B:east", "cart", ["R:budi"])])


def test_nothing_in_it_imports_streamlit():
    program = """
import importlib, pkgutil, sys, jemput
assert not {"pandas", "numba", "pyproj"} & sys.modules.keys()
for module in pkgutil.walk_packages(jemput.__path__, "jemput."):
    importlib.import_module(module.name)
assert all(getattr(jemput, name) for name in jemput.__all__)
assert not [name for name in sys.modules if name.startswith(("streamlit", "dashboard"))]
"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_it_offers_geodatas_public_names():
    assert [name for name in geodata.__all__ if getattr(jemput, name) is not getattr(geodata, name)] == []


def test_an_outcome_is_a_checked_plan_of_its_scenario():
    scenario = town()
    outcome = jemput.plan(scenario, **QUICK, seed=5)
    assert (outcome.scenario, outcome.plan.run.seed) == (scenario, 5)
    assert outcome.report == check(outcome.problem, outcome.plan)
    assert (outcome.report.valid, outcome.figures.served) == (True, 40)
    assert "synthetic" in outcome.notes[0]
    assert f"Rp {outcome.report.cost.total:,.0f}" in repr(outcome)


def test_a_notebook_gets_the_map_in_a_frame_that_no_name_can_leave():
    outcome = jemput.plan(change_resident(street(), "ani", name='"></iframe><script>'), **QUICK)
    (page,) = re.fullmatch(r'<iframe srcdoc="([^"<>]*)"[^<>]*></iframe>', outcome._repr_html_()).groups()
    assert "Budi" in html.unescape(page)


def test_export_writes_what_the_command_writes(tmp_path):
    assert main(["plan", *FLAGS, "--language", "id", "--out", str(tmp_path / "command")]) == 0
    written = jemput.export(jemput.plan(town(), **QUICK), str(tmp_path / "python"), language="id")
    theirs = {path.relative_to(tmp_path / "command") for path in (tmp_path / "command").rglob("*.*")}
    assert {path.relative_to(tmp_path / "python") for path in written} == theirs
    for name in ("problem.json", "plan.geojson", "plan.kml"):
        assert (tmp_path / "python" / name).read_bytes() == (tmp_path / "command" / name).read_bytes()


def test_a_project_comes_back_with_its_plan_locks_and_kept_scenarios(tmp_path):
    dear = jemput.plan(street(beta=900), **QUICK)
    outcome = jemput.plan(street(), locked=DEAR, **QUICK)
    jemput.save_project(outcome, tmp_path / "a.jemput", kept={"Dear": dear})
    opened = jemput.open_project(str(tmp_path / "a.jemput"))
    assert (opened.scenario, opened.plan, opened.locks) == (street(), outcome.plan, DEAR)
    again = jemput.plan(opened, **QUICK)
    assert DEAR.routes[0] in again.plan.routes
    jemput.save_project(again, tmp_path / "b.jemput")
    assert jemput.open_project(tmp_path / "b.jemput").kept["Dear"].report == dear.report


def test_a_released_project_opens_on_its_own_plan():
    outcome = jemput.open_project(VERSION_1)
    assert (outcome.plan, round(outcome.report.cost.total)) == (example().plan, 70_823)


@pytest.mark.parametrize(("plan", "told"), [(None, "without a plan"), (replace(PLAN, dropoffs={}), "breaks a rule")])
def test_a_project_with_no_valid_plan_is_planned_and_says_so(tmp_path, plan, told):
    (tmp_path / "a.jemput").write_bytes(project_bytes(Project(street(), plan)))
    outcome = jemput.open_project(tmp_path / "a.jemput", **QUICK)
    assert (outcome.report.valid, outcome.figures.served) == (True, 5)
    assert told in " ".join(outcome.notes)


def test_a_sweep_is_the_table_of_sweep_csv(tmp_path):
    assert main(["sweep", *FLAGS, "--vary", "beta=300,400", "--vary", "bank-count=3,9", "--out", str(tmp_path)]) == 0
    table = jemput.sweep(town(), {"beta": np.array([300, 400]), "bank_count": range(3, 10, 6)}, **QUICK)
    pd.testing.assert_frame_equal(table, pd.read_csv(tmp_path / "sweep.csv"), check_dtype=False)
    assert len(table) == 4


def test_a_sweep_heeds_locks_progress_and_cancel():
    shares, cancel = [], threading.Event()
    free, locked = (
        jemput.sweep(street(), {"mix": [(0, 0, 1)]}, locked=locks, on_progress=shares.append, cancel=cancel, **QUICK)
        for locks in (None, DEAR)
    )
    assert (list(free.mix), locked.vehicles[0]) == (["0:0:1"], free.vehicles[0] + 1)
    assert 0 < shares[0].share < shares[-1].share
    cancel.set()
    assert jemput.sweep(street(), "table-7", cancel=cancel, **QUICK).empty


def test_chosen_banks_leave_closed_alone_and_later_counts_are_true():
    scenario = town(opening_cost=20_000, bank_count=None)
    best = jemput.choose_banks(scenario, **QUICK).scenario.settings.chosen_banks[0]
    scenario = change_bank(scenario, best, closed=True)
    outcome = jemput.choose_banks(scenario, **QUICK)
    assert outcome.scenario.banks == scenario.banks
    assert best not in {bank.id for bank in outcome.day.banks.values()}
    assert outcome.scenario.settings.bank_count == len(outcome.problem.banks) == len(outcome.report.bank_loads)
    assert outcome.report.cost.total < jemput.plan(scenario, **QUICK).report.cost.total
    assert len(jemput.build_day(jemput.with_settings(outcome.scenario, bank_count=30)).banks) == 30


def test_the_choice_of_banks_works_around_locks():
    scenario = change_bank(street(opening_cost=100), "east", opening_cost=50_000)
    assert DEAR.routes[0] in jemput.choose_banks(scenario, locked=DEAR, **QUICK).plan.routes


def test_a_comparison_has_numbers_for_programs():
    first, second = (jemput.plan(street(beta=beta), locked=PLAN, **QUICK) for beta in (400, 1400))
    comparison = jemput.compare(first, second)
    assert comparison.figures.change["total"] == pytest.approx(3000)
    assert comparison.settings.to_numpy().tolist() == [["β, pay for weight (Rp/kg)", "400", "1,400"]]
    assert comparison.services.empty
    fewer = jemput.compare(first, jemput.plan(street(resident_count=4), **QUICK), names=("<b>", "B"))
    assert (fewer.comparable, np.isnan(fewer.figures.change["total"])) == (False, True)
    assert "<b>" not in fewer._repr_html_()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: jemput.plan(street(), locked=Plan(dropoffs={"R:ani": "B:west"})), "a lock breaks a rule"),
        (lambda: jemput.sweep(street(), {"betta": [1]}), "one of gamma, beta"),
        (lambda: jemput.sweep(street(), {"beta": 300}), "a list of values"),
        (lambda: jemput.sweep(street(), {"beta": []}), "a list of values"),
        (lambda: jemput.sweep(street(), {"beta": [-1]}), "0 or more"),
        (lambda: jemput.sweep(street(), {"bank_count": [1], "bank-count": [2]}), "varied twice"),
        (lambda: jemput.sweep(change_bank(street(), "east", closed=True), {"bank_count": [2]}), "only 1 .* open"),
        (lambda: jemput.sweep(street(), "table-8"), "table-6"),
        (lambda: jemput.choose_banks(street(), seconds=1, iterations=1), "not both"),
        (lambda: jemput.free_saving(jemput.plan(street(), locked=DEAR, **QUICK), **QUICK), "Only in a period"),
        (lambda: jemput.export(jemput.plan(street(), **QUICK), "day", language="jv"), "one of en, id"),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, cause):
    with pytest.raises(jemput.InputError, match=cause):
        call()


def test_a_scenario_is_not_taken_for_an_outcome(tmp_path):
    with pytest.raises(TypeError, match="expected an Outcome"):
        jemput.export(street(), tmp_path)


def test_a_program_edits_single_rows_as_the_data_page_does():
    before = jemput.build_day(town())
    shut = next(iter(before.banks.values())).id
    scenario = jemput.edit_residents(jemput.edit_banks(town(), {shut: {"closed": True}}), deleted=pd.Series(["1"]))
    after = jemput.build_day(scenario)
    assert after.banks.keys() == before.banks.keys() - {f"B:{shut}"}
    assert {**after.residents, "R:1": before.residents["R:1"]} == before.residents


def test_a_damaged_kept_scenario_leaves_the_others_within_reach(tmp_path):
    kept = {"bad": Kept(street(range=0.1), PLAN), "good": Kept(street(), PLAN)}
    (tmp_path / "a.jemput").write_bytes(project_bytes(Project(street(), PLAN, kept=kept)))
    opened = jemput.open_project(tmp_path / "a.jemput").kept
    assert (opened["good"].plan, "bad" in opened) == (PLAN, True)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: jemput.open_project(VERSION_1, secnds=3), "'secnds' is not a keyword"),
        (lambda: jemput.choose_banks(street(), secnds=3), "these are: method, seconds"),
        (lambda: jemput.plan(street(), locked=PLAN.routes), "locked must be a solver.Plan"),
        (lambda: jemput.save_project(street(), "a.jemput", kept=[]), "kept must map names to outcomes"),
        (lambda: jemput.with_streets(street(), "streets.json"), "what read_streets gives"),
        (lambda: jemput.edit_residents(street(), deleted="ani"), "a list of ids"),
        (lambda: jemput.edit_banks(street(), added=[{"id": "new"}]), "a list of BankSite"),
    ],
)
def test_a_wrong_argument_says_what_to_pass(call, cause):
    with pytest.raises(TypeError, match=cause):
        call()


def test_outcomes_and_comparisons_say_whether_they_have_settled():
    final, hasty = jemput.plan(street()), jemput.plan(street(beta=900), **QUICK)
    assert (final.settled, hasty.settled) == (True, False)
    assert ["not settled" in text for one in (final, hasty) for text in (repr(one), one.notes[-1])] == [0, 0, 1, 1]
    assert (jemput.compare(final, final).provisional, jemput.compare(final, hasty).provisional) == (False, True)
    assert jemput.compare(final, hasty).finding.endswith("This is provisional: “Second” has not settled.")
    assert "provisional" not in str(jemput.compare(final, final))
    assert jemput.plan(final, **QUICK).settled


def test_studies_settle_when_given_no_budget():
    assert jemput.choose_banks(street(opening_cost=100)).settled
    assert jemput.sweep(street(), {"beta": [400]}).settled.tolist() == [True]


def test_one_day_of_a_period_is_found_by_number_or_date_and_shows_itself(tmp_path):
    week = jemput.plan(street(days=7, start="2027-02-01"), **QUICK)
    number = week.working_days[-1]
    day = week.on(number)
    assert day.plan == week.on(date(2027, 2, number)).plan == week.on(f"2027-02-0{number}").plan
    assert day.day.dates == (date(2027, 2, number),)
    assert f"Rp {day.figures.total:,.0f}" in repr(day)
    assert f"{number} February 2027" in day._repr_html_()
    for outside in (0, 8, 1.5, date(2027, 2, 8)):
        with pytest.raises(jemput.InputError, match="from 1 to 7"):
            week.on(outside)
    with pytest.raises(TypeError, match="not OneDay"):
        jemput.export(day, tmp_path)
