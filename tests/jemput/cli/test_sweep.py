import csv
import signal

import pytest

from jemput.cli.main import main

SMALL = ["--resident-count", "30", "--iterations", "200", "--threads", "2"]


def sweep(folder, *arguments):
    return main(["sweep", "--out", str(folder), *SMALL, *arguments])


def rows(folder):
    with (folder / "sweep.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_a_row_is_written_for_each_value_and_the_finding_printed(tmp_path, capsys):
    assert sweep(tmp_path / "new" / "folder", "--vary", "beta=600,200,400") == 0
    table = rows(tmp_path / "new" / "folder")
    assert [(row["beta"], row["unserved"]) for row in table] == [("600", "0"), ("200", "0"), ("400", "0")]
    dear, cheap, middle = (float(row["total"]) for row in table)
    assert cheap < middle < dear
    printed = capsys.readouterr()
    assert printed.out.startswith("With β at Rp 600/kg")
    assert "3 of 3 points have a plan" in printed.err


def test_two_series_give_every_combination(tmp_path):
    assert sweep(tmp_path, "--vary", "bank-count=5,9", "--vary", "mix=1:0:0,1:0:1") == 0
    assert [(row["bank-count"], row["mix"]) for row in rows(tmp_path)] == [
        ("5", "1:0:0"),
        ("5", "1:0:1"),
        ("9", "1:0:0"),
        ("9", "1:0:1"),
    ]


def test_stranded_residents_are_collected_unless_that_is_switched_off(tmp_path):
    sweep(tmp_path, "--vary", "range=0")
    (collected,) = rows(tmp_path)
    sweep(tmp_path, "--vary", "range=0", "--no-collect-stranded")
    (left,) = rows(tmp_path)
    assert collected["unserved"] == "0"
    assert left["unserved"] == collected["stranded"] != "0"


def test_ctrl_c_writes_the_points_solved_so_far(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("jemput.cli.sweep._Ticker.__call__", lambda self, sweep: signal.raise_signal(signal.SIGINT))
    assert sweep(tmp_path, "--vary", "beta=1,2,3,4") == 0
    assert [row["beta"] for row in rows(tmp_path)] == ["1", "3"]
    assert "Stopped early" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--vary", "speed=1"], "gamma, beta"),
        (["--vary", "beta=cheap"], "“cheap”"),
        (["--vary", "beta=1e99"], "beta must be finite"),
        (["--vary", "bank-count=5,76"], "only 75 banks"),
        (["--vary", "beta=1", "--vary", "beta=2"], "twice"),
        (["--vary", "beta=1", "--threads", "0"], "threads must be from 1"),
        (["--vary", "beta=1", "--iterations", "-8"], "-8"),
        (["--vary", "beta=1", "--seed", "-1"], "seed must not be negative, but is -1"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(tmp_path, capsys, arguments, cause):
    assert sweep(tmp_path / "out", *arguments) == 2
    assert cause in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_an_output_folder_that_is_a_file_is_refused_before_solving(tmp_path, capsys):
    (tmp_path / "taken").write_text("keep me", encoding="utf-8")
    assert sweep(tmp_path / "taken", "--vary", "beta=1") == 2
    assert "% done" not in capsys.readouterr().err


def test_the_papers_tables_can_be_asked_for(tmp_path):
    assert main(["sweep", "--table", "7", "--resident-count", "12", "--iterations", "200", "--out", str(tmp_path)]) == 0
    rows = (tmp_path / "sweep.csv").read_text("utf-8").splitlines()
    assert [row.split(",")[0] for row in rows] == ["case", "RC-1", "RC-2", "RC-3", "RC-4", "RC-5"]


def test_more_trips_save_carts_and_the_finding_says_so(tmp_path, capsys):
    small_carts = ["--set", "cart.capacity=12", "--iterations", "4000"]
    assert sweep(tmp_path, *small_carts, "--vary", "max_trips=1,4") == 0
    one, four = rows(tmp_path)
    assert (one["max_trips"], four["max_trips"], one["trips_made"]) == ("1", "4", one["vehicles"])
    assert int(four["vehicles"]) < int(one["vehicles"]) <= int(four["trips_made"]) + 1
    finding = capsys.readouterr().out
    assert finding.startswith("With up to 4 trips a day instead of 1 trip a day, the day costs Rp")
    assert f"carts goes from {one['vehicles']} to {four['vehicles']}. Unloading between trips takes 0 min" in finding


def test_a_types_name_in_a_header_is_no_formula(tmp_path):
    assert sweep(tmp_path, "--set", "vehicles=@sum", "--vary", "@sum.load=90") == 0
    assert rows(tmp_path)[0]["'@sum.load"] == "90"


def test_the_count_of_trips_comes_last_so_that_no_released_column_moves(tmp_path):
    assert sweep(tmp_path, "--vary", "beta=400") == 0
    (row,) = rows(tmp_path)
    assert list(row.items())[-2:] == [("settled", "false"), ("trips_made", row["vehicles"])]
    assert list(row).index("settled") == 19


def test_a_sweep_of_trucks_speaks_of_vehicles(tmp_path, capsys):
    assert sweep(tmp_path, "--central-bank", "1", "--vary", "max_trips=1,4") == 0
    assert "The number of vehicles" in capsys.readouterr().out
