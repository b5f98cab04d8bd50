import json
import re
import subprocess
import sys
from dataclasses import replace

import pytest

import solver
from jemput.cli.main import main
from jemput.exports import files, folder
from jemput.projects.file import project_bytes, read_project
from jemput.projects.project import Kept, Project
from solver import Plan, Route, check, read_plan, read_problem
from tests.jemput.exports.days import village

QUICK = ["--iterations", "2000", "--threads", "1"]


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def no_search(monkeypatch):
    monkeypatch.setattr(solver, "solve", lambda *arguments, **keywords: pytest.fail("it searched"))


@pytest.fixture
def no_picture(monkeypatch):
    """Spares the slowest file where it is beside the point."""
    others = {name: build for name, build in files.WHOLE_PLAN_FILES.items() if name != "map.png"}
    monkeypatch.setattr(files, "WHOLE_PLAN_FILES", others)


@pytest.fixture
def saved(tmp_path, no_picture):
    """Saves the village, whose two routes a search would make one."""

    def save(name=None, streets=True, **changes):
        outcome = village(name, streets=streets)
        project = replace(Project(outcome.day.scenario, outcome.plan), **changes)
        (tmp_path / "village.jemput").write_bytes(project_bytes(project))
        return project

    return save


def listing(root):
    return sorted(path.relative_to(root).as_posix() for path in root.rglob("*") if path.is_file())


def test_it_writes_a_valid_plan_and_every_file(tmp_path, capsys):
    assert main(["plan", "--resident-count", "30", "--out", "new/day", *QUICK]) == 0
    day = tmp_path / "new" / "day"
    plan = read_plan(day / "plan.json")
    report = check(read_problem(day / "problem.json"), plan)
    assert report.valid
    assert not plan.unserved
    assert listing(day) == [
        *(f"gpx/route-{number + 1:02}.gpx" for number in range(len(plan.routes))),
        *("map.html", "map.png", "plan.geojson", "plan.json", "plan.kml", "plan.xlsx"),
        *("problem.json", "project.jemput", "sheets.pdf"),
    ]
    assert read_project(day / "project.jemput").plan == plan
    said = capsys.readouterr()
    assert f"Rp {report.cost.total:,.0f}" in said.out
    assert "synthetic" in said.err


def test_a_saved_plan_is_restored_with_all_its_project(tmp_path, saved, no_search, capsys):
    other = village(beta=900)
    locks = Plan(dropoffs={"R:5": "B:1"})
    project = saved(locks=locks, kept={"Dear": Kept(other.day.scenario, other.plan)})
    assert main(["plan", "village.jemput", "--beta", "400", "--out", "day"]) == 0
    assert read_plan(tmp_path / "day/plan.json") == project.plan
    assert read_project(tmp_path / "day/project.jemput") == project
    assert "Eko: 190 kg" in capsys.readouterr().err


def test_a_search_flag_plans_again_and_the_route_that_went_leaves_no_file(tmp_path, saved):
    saved()
    assert main(["plan", "village.jemput", "--out", "day"]) == 0
    assert listing(tmp_path / "day/gpx") == ["route-01.gpx", "route-02.gpx"]
    (tmp_path / "day/gpx/notes.txt").write_text("mine", encoding="utf-8")
    assert main(["plan", "day/project.jemput", "--out", "day", *QUICK]) == 0
    assert len(read_plan(tmp_path / "day/plan.json").routes) == 1
    assert listing(tmp_path / "day/gpx") == ["notes.txt", "route-01.gpx"]


def test_a_changed_setting_plans_again_around_the_locks(tmp_path, saved):
    locked = Route("B:2", "cart", ("R:4",))
    saved(locks=Plan(routes=(locked,)))
    assert main(["plan", "village.jemput", "--beta", "50000", "--out", "day", *QUICK]) == 0
    plan = read_plan(tmp_path / "day/plan.json")
    assert locked in plan.routes
    assert "R:6" not in plan.dropoffs
    assert read_project(tmp_path / "day/project.jemput").scenario.settings.beta == 50_000


@pytest.mark.parametrize(("streets", "written"), [(True, False), (False, True)])
def test_only_large_tables_keep_the_problem_file_out(tmp_path, saved, monkeypatch, capsys, streets, written):
    saved(streets=streets)
    monkeypatch.setattr(folder, "MOST_TABLE_PLACES", 11)
    assert main(["plan", "village.jemput", "--out", "day"]) == 0
    assert (tmp_path / "day/problem.json").exists()
    monkeypatch.setattr(folder, "MOST_TABLE_PLACES", 10)
    assert main(["plan", "village.jemput", "--out", "day"]) == 0
    assert (tmp_path / "day/problem.json").exists() == written
    assert ("problem.json is left out" in capsys.readouterr().err) != written


def test_the_language_flag_reaches_the_files(tmp_path, saved):
    saved()
    assert main(["plan", "village.jemput", "--out", "day", "--language", "id"]) == 0
    assert "08.30–09.00" in (tmp_path / "day/gpx/route-01.gpx").read_text(encoding="utf-8")


def test_a_character_that_no_font_has_is_mentioned_once(saved, capsys):
    saved("Sri \u0378")
    assert main(["plan", "village.jemput", "--out", "day"]) == 0
    assert capsys.readouterr().err.count("no font here has") == 1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--out", "taken"], "taken is a file, not a folder"),
        (["--out", "taken/day"], "taken is a file, not a folder"),
        (["--out", "odd"], "map.png is a folder, not a file"),
        (["--out", "x" * 5000], "xxx"),
        (["--out", ".", "--residents", "plan.xlsx"], "plan.xlsx is the input"),
        (["--out", "day", "--banks", "absent.csv"], "absent.csv"),
    ],
    ids=["file", "under a file", "folder in the way", "name too long", "input", "bad input"],
)
def test_a_bad_place_is_refused_before_the_search_and_nothing_is_written(tmp_path, no_search, capsys, arguments, cause):
    (tmp_path / "odd/map.png").mkdir(parents=True)
    for name in ("taken", "plan.xlsx"):
        (tmp_path / name).write_text("mine", encoding="utf-8")
    before = set(tmp_path.rglob("*"))
    assert main(["plan", *arguments]) == 2
    assert cause in capsys.readouterr().err
    assert set(tmp_path.rglob("*")) == before


def test_the_real_city_passes_the_outside_check_with_routes_along_streets(tmp_path, shared, no_picture):
    city = shared / "data" / "yogyakarta"
    flags = ["--banks", str(city / "banks.kmz"), "--streets", str(city / "streets.overpass.json"), "--bank-count", "55"]
    assert main(["plan", *flags, "--out", "day", *QUICK]) == 0
    checker = [sys.executable, str(shared / "tools" / "check_plan.py"), "day/problem.json", "day/plan.json"]
    assert "0 unserved, 0 faults" in subprocess.run(checker, check=True, capture_output=True, text=True).stdout
    features = json.loads((tmp_path / "day/plan.geojson").read_bytes())["features"]
    routes = [feature for feature in features if feature["properties"]["kind"] == "route"]
    assert routes
    assert all(len(route["geometry"]["coordinates"]) > 4 * route["properties"]["stops"] for route in routes)


def test_a_lock_that_a_flag_breaks_is_set_aside_and_stays_in_the_project(tmp_path, saved, capsys):
    locks = saved(locks=Plan(dropoffs={"R:6": "B:1"})).locks
    assert main(["plan", "village.jemput", "--range", "0", "--out", "day", *QUICK]) == 0
    assert re.search(
        r"set aside until they fit again: 1. As locked, \w+ goes .* over the range", capsys.readouterr().err
    )
    assert read_project(tmp_path / "day/project.jemput").locks == locks


def test_banks_are_chosen_under_their_opening_costs(tmp_path, no_picture, capsys):
    flags = ["--resident-count", "40", "--set", "opening_cost=20000", "--choose-banks", "--out", "day", *QUICK]
    assert main(["plan", *flags]) == 0
    problem, scenario = (
        read_problem(tmp_path / "day/problem.json"),
        read_project(tmp_path / "day/project.jemput").scenario,
    )
    report = check(problem, read_plan(tmp_path / "day/plan.json"))
    assert (report.valid, report.unserved) == (True, ())
    assert len(report.bank_loads) == len(problem.banks) == len(scenario.settings.chosen_banks) < 10
    assert not any(bank.closed for bank in scenario.banks)
    assert f"opens {len(problem.banks)} bank" in capsys.readouterr().err
