import re

import pytest

from benchmarks.__main__ import main
from benchmarks.readers.expected import read_expected
from benchmarks.selection import Selection
from benchmarks.suites import SUITES
from benchmarks.trials import Entry


def put(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")


def test_with_no_files_the_synthetic_suites_remain_and_the_rest_say_what_they_need(tmp_path, caplog):
    assert [name for name in SUITES if Selection(root=tmp_path).trials(name)] == ["pickup-days", "synthetic-20000"]
    assert f"Skipped vidal: {tmp_path} has no vidal/PR*A.vrp" in caplog.messages


@pytest.mark.parametrize("folder", ["cordeau", "one/two/three/cordeau"])
def test_a_set_is_found_by_its_folders_name_and_its_absent_files_are_named(tmp_path, caplog, folder):
    put(tmp_path / folder / "pr07.txt")
    found = {(trial.instance.name, trial.instance.best) for trial in Selection(root=tmp_path).trials("cordeau")}
    assert found == {("pr07", 1418.22)}
    assert "pr06.txt, pr08.txt" in caplog.text


def test_instances_solvers_and_budgets_can_be_chosen(tmp_path):
    for name in ("pr01", "pr02"):
        put(tmp_path / "cordeau" / f"{name}.txt")

    def chosen(**choices):
        trials = Selection(root=tmp_path, only=re.compile("02"), **choices).trials("cordeau")
        return [(trial.instance.name, trial.entry) for trial in trials]

    assert chosen(solver="pyvrp") == [("pr02", Entry("PyVRP", 10))]
    assert chosen(judged_only=True, seeds=2) == [("pr02", Entry("Jemput", 10))] * 2
    assert chosen(solver="jemput", seconds=99) == [("pr02", Entry("Jemput", 99))]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["banks"], "coord50-5-2.dat: the file is empty"),
        (["vidal"], "nothing is left to run"),
        (["--only", "("], "( is not a regular expression"),
        (["--seeds", "0"], "0 is not a whole number above zero"),
        (["--instances", "nowhere"], "nowhere is not a folder"),
    ],
)
def test_the_command_refuses_before_it_runs_anything(tmp_path, capsys, arguments, cause):
    put(tmp_path / "banks" / "coord50-5-2.dat")
    with pytest.raises(SystemExit):
        main(["--instances", str(tmp_path), "--out", str(tmp_path / "out"), *arguments])
    assert cause in capsys.readouterr().err


def test_the_reference_folder_holds_every_suite(shared):
    counts = {name: len(suite.find(shared)) for name, suite in SUITES.items()}
    assert [counts[name] for name in ("cordeau", "vidal", "banks", "vehicles", "prizes")] == [20, 14, 6, 5, 5]
    assert all(counts.values())


def test_the_periodic_suites_hold_the_published_costs(shared):
    listed = read_expected(shared / "data" / "benchmarks" / "periodic" / "best.csv", "cost")
    found = {one.name: [one.best] for name in ("periodic", "periodic-depots") for one in SUITES[name].find(shared)}
    assert found == listed
