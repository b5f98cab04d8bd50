"""With no budget the commands search until settled, and otherwise say why they did not."""

import csv
import json
import signal
from unittest.mock import create_autospec

import pytest

from jemput.cli.main import main
from jemput.projects.file import project_bytes
from jemput.projects.project import Project
from solver import methods, write_problem
from solver.plan import SmallerFleet
from tests.jemput.searches import searched, settled
from tests.jemput.towns import PLAN, planned, street

COMMANDS = pytest.mark.parametrize(
    "command", ["solve day.json --out plan.json", "plan day.jemput --out .", "sweep day.jemput --vary beta=400 --out ."]
)


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("jemput.exports.folder.exports", lambda outcome: {})
    write_problem(planned().day.problem, tmp_path / "day.json")
    (tmp_path / "day.jemput").write_bytes(project_bytes(Project(street())))


def stand_in(monkeypatch, solve):
    for module in ("jemput.cli.solve", "solver", "jemput.planning.effort"):
        monkeypatch.setattr(f"{module}.solve", create_autospec(methods.solve, side_effect=solve))


def written_as_settled(folder):
    if (folder / "plan.json").exists():
        return json.loads((folder / "plan.json").read_text())["settled"]
    (row,) = csv.DictReader((folder / "sweep.csv").read_text().splitlines())
    return json.loads(row["settled"])


@COMMANDS
def test_with_no_budget_the_answer_settles(command, tmp_path, capsys):
    assert main(command.split()) == 0
    said = capsys.readouterr()
    assert (written_as_settled(tmp_path), "Not settled" in said.err, "provisional" in said.out) == (True, False, False)


@COMMANDS
def test_a_budget_that_runs_out_is_named(command, tmp_path, capsys):
    assert main([*command.split(), "--iterations", "50"]) == 0
    assert "Leave out --iterations" in capsys.readouterr().err
    assert written_as_settled(tmp_path) is False


@COMMANDS
def test_the_cap_is_named(command, monkeypatch, capsys):
    stand_in(monkeypatch, lambda problem, **keywords: searched(PLAN))
    assert main(command.split()) == 0
    assert "reached its cap of 300 s" in capsys.readouterr().err


@pytest.mark.parametrize("flags", ["--seconds 300", "--method exact --seconds 90"])
def test_a_budget_beyond_the_cap_is_not_to_be_left_out(flags, monkeypatch, capsys):
    stand_in(monkeypatch, lambda problem, **keywords: searched(PLAN))
    assert main(["solve", "day.json", *flags.split()]) == 0
    assert "Give more --seconds" in capsys.readouterr().err


@COMMANDS
def test_a_stop_is_named(command, monkeypatch, capsys):
    def interrupted(problem, iterations=None, **_keywords):
        if iterations is None:
            signal.raise_signal(signal.SIGINT)
        return searched(PLAN)

    stand_in(monkeypatch, interrupted)
    assert main(command.split()) == 0
    assert "Not settled: the search was stopped" in capsys.readouterr().err


@pytest.mark.parametrize("command", ["solve day.json", "plan day.jemput --out ."])
def test_what_is_known_of_a_smaller_fleet_is_told(command, monkeypatch, capsys):
    plan = settled(PLAN, smaller_fleet=SmallerFleet(vehicles=1, unserved=1, cost=70_000))
    stand_in(monkeypatch, lambda problem, **keywords: plan)
    monkeypatch.setattr("solver.bounds.Work.most_served", lambda *arguments: {})
    assert main(command.split()) == 0
    assert "1 cart was tried, and leaves 1 unserved." in capsys.readouterr().err


def test_a_saved_plan_that_has_not_settled_is_exported_with_the_way_to_settle_it(tmp_path, capsys):
    (tmp_path / "day.jemput").write_bytes(project_bytes(Project(street(), PLAN)))
    assert main(["plan", "day.jemput", "--out", "."]) == 0
    assert ("Give --method anneal" in capsys.readouterr().err, written_as_settled(tmp_path)) == (True, False)
    assert main(["plan", "day.jemput", "--out", ".", "--method", "anneal"]) == 0
    assert written_as_settled(tmp_path)
