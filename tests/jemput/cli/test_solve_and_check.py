import json
import signal
import subprocess
import sys

import pytest

from jemput.cli.main import main
from solver import check, read_plan, read_problem, write_plan, write_problem
from tests.solver.builders import bank, dated, problem, resident
from tests.solver.formats.samples import PROBLEM


@pytest.fixture
def day(tmp_path):
    (tmp_path / "day.json").write_text(PROBLEM, "utf-8")
    return str(tmp_path / "day.json")


@pytest.fixture
def solved(day, tmp_path):
    assert main(["solve", day, "--iterations", "500", "--seed", "3", "--out", str(tmp_path / "plan.json")]) == 0
    return tmp_path / "plan.json"


def test_the_plan_file_holds_decisions_costs_schedule_and_run(solved):
    document = json.loads(solved.read_text())
    assert document["cost"] == {"total": 52450, "fixed": 50000, "travel": 1800, "compensation": 650, "opening": 0}
    assert document["routes"][0]["schedule"] == {"departs": 488, "starts": [500], "returns": 517}
    assert document["dropoffs"] == {"R1": "B1"}
    assert (document["status"], document["method"], document["seed"]) == ("feasible", "anneal", 3)


def test_without_out_only_the_plan_goes_to_standard_output(day, capsys):
    assert main(["solve", day, "--iterations", "500"]) == 0
    assert json.loads(capsys.readouterr().out)["format"] == "jemput-plan"


def test_check_passes_a_solved_plan(day, solved, capsys):
    assert main(["check", day, str(solved)]) == 0
    assert "cost 52450.000" in capsys.readouterr().out


def test_the_summary_of_a_calendar_counts_its_days(tmp_path, capsys):
    homes = [resident("a", 1, patterns=[[1, 3]]), resident("b", 2, "self", patterns=[[3, 4]])]
    write_problem(week := problem(homes, [bank(opening_cost=5), bank("C", 2)], days=7), tmp_path / "week.json")
    write_plan(week, dated("1@B:a", "3@B:a", b="34@C"), tmp_path / "plan.json")
    assert main(["check", str(tmp_path / "week.json"), str(tmp_path / "plan.json")]) == 0
    assert capsys.readouterr().out.splitlines()[0] == (
        "cost 220.000 (fixed 200.000, travel 4.000, compensation 6.000, opening 10.000); "
        "routes: 2, drop-offs: 2, unserved: 0; working days: 3 of 7, bank openings: 4"
    )


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [('["R2"]', '["R2", "R1"]', "R1 appears 2 times"), ("52450", "52000", "states a total cost of 52,000")],
)
def test_check_lists_broken_rules_and_exits_1(day, solved, capsys, old, new, said):
    solved.write_text(solved.read_text().replace(old, new))
    assert main(["check", day, str(solved)]) == 1
    assert said in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["solve", "absent.json"], "absent.json: the file cannot be opened"),
        (["solve", "{day}", "--out", "{day}"], "would be overwritten"),
        (["solve", "{day}", "--out", "{day}/plan.json"], "cannot be written"),
        (["solve", "{day}", "--seconds", "-1"], "seconds must not be negative"),
        (["solve", "{day}", "--paper", "alpha=1"], "needs --method paper"),
        (["check", "{day}", "{day}"], "not a jemput-plan file"),
    ],
)
def test_bad_input_exits_2_with_the_cause(day, capsys, arguments, said):
    assert main([argument.format(day=day) for argument in arguments]) == 2
    assert said in capsys.readouterr().err


@pytest.mark.skipif(sys.platform == "win32", reason="one process cannot send Ctrl-C to another alone")
def test_ctrl_c_writes_the_best_plan_so_far(day, tmp_path):
    program = "import sys; from jemput.cli.main import main; sys.exit(main())"
    command = [sys.executable, "-c", program, "solve", day, "--seconds", "600", "--out", str(tmp_path / "plan.json")]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            next(line for line in process.stderr if " s: cost" in line)
            process.send_signal(signal.SIGINT)
            assert process.wait(120) == 0
        finally:
            process.kill()
    assert check(read_problem(day), read_plan(tmp_path / "plan.json")).rank == (0, 52450)
