"""A synthetic bank that opens at weekends, and its members, from the command line."""

import json
from pathlib import Path

import openpyxl
import pytest

import jemput
from jemput.cli.main import main
from jemput.exports import folder
from solver import check, read_plan, read_problem
from tests.geodata.towns import bank, home, town

QUICK = ["--iterations", "3000", "--threads", "1"]
FEBRUARY = ["--days", "28", "--start", "2027-02-01"]


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(folder, "exports", lambda outcome: {})
    homes = [
        home("ani", 100, 0, service="pickup", frequency="weekly", possible_days=["sat"]),
        home("budi", 200, 0, service="pickup", frequency="monthly", possible_days=["sat"]),
        home("citra", 0, 300, service="self", frequency="fortnightly", possible_days=["sun-1", "sun-3"]),
    ]
    jemput.save_project(town([bank("A", 0, 0, open_days=["sat", "sun"])], homes), "own.jemput")


def test_one_day_offers_the_month_with_its_flags(capsys):
    assert main(["plan", "own.jemput", "--out", "day", *QUICK]) == 0
    assert "For four weeks from the first of next month, add --days 28." in capsys.readouterr().err


def test_a_period_is_printed_and_numbered_from_one(capsys):
    assert main(["plan", "own.jemput", "--out", "feb", *FEBRUARY, "--holidays", "2027-02-13,2026-02-20", *QUICK]) == 0
    printed = capsys.readouterr()
    lines = printed.out.splitlines()
    assert lines[0] == "1–28 Feb 2027 (28 days)"
    assert [line.split()[1] for line in lines[2:-1]] == ["6", "7", "20", "21", "27"]
    assert lines[3].split() == ["Sun", "7", "Feb", "1", "0", "0", "1", "4"]
    assert "not among the dates planned: 2026-02-20." in printed.err
    assert "add --days" not in printed.err
    assert json.loads(Path("feb/problem.json").read_text())["banks"][0]["open_days"] == [6, 7, 14, 20, 21, 27, 28]
    assert check(read_problem("feb/problem.json"), read_plan("feb/plan.json")).valid


def test_the_last_line_counts_those_who_are_left_out(capsys):
    assert main(["plan", "own.jemput", "--out", "day", "--start", "2027-02-07", *QUICK]) == 0
    assert capsys.readouterr().out.endswith("delivering: 1, unserved: 0; left out: 2\n")
    week = jemput.with_settings(jemput.open_project("own.jemput").scenario, days=7, start="2027-02-08")
    outcome = jemput.plan(week, iterations=1000, threads=1)
    assert [home.id for home in outcome.day.left_out] == ["citra"]
    assert str(outcome).endswith("unserved: 0; left out: 1")


def test_the_next_period_keeps_days_and_lists_who_had_to_move(capsys):
    assert main(["plan", "own.jemput", "--out", "feb", "--set", "days=28", "--set", "start=2027-02-01", *QUICK]) == 0
    last = jemput.open_project("feb/project.jemput")
    march = jemput.plan_next(last, iterations=3000, threads=1)
    assert march.plan.days_served() == last.plan.days_served()
    assert (str(march.day.dates[0]), march.moves) == ("2027-03-01", [])
    assert jemput.free_saving(march, iterations=3000, threads=1).amount == pytest.approx(0)

    holiday = str(march.dates_served["R:budi"][0])
    capsys.readouterr()
    assert main(["plan", "feb/project.jemput", "--next", "--set", f"holidays={holiday}", "--out", "mar", *QUICK]) == 0
    printed = capsys.readouterr().out
    assert "1 resident had to move:" in printed
    assert "is a holiday." in printed
    assert "A free plan" in printed
    assert [move.resident for move in jemput.open_project("mar/project.jemput").moves] == ["R:budi"]
    assert Path("mar/changed-dates.xlsx").exists()

    assert main(["plan", "mar/project.jemput", "--days", "1", "--out", "day", *QUICK]) == 0
    assert jemput.open_project("day/project.jemput").day.dates == ()


def february():
    assert main(["plan", "own.jemput", "--out", "feb", *FEBRUARY, *QUICK]) == 0
    return jemput.open_project("feb/project.jemput")


def moved_in(folder):
    return [row[0] for row in openpyxl.load_workbook(f"{folder}/changed-dates.xlsx").active.values][1:]


def test_a_later_change_to_the_next_period_renews_the_list_of_moves(capsys):
    march = jemput.plan_next(february(), iterations=3000, threads=1)
    assert Path("mar/changed-dates.xlsx") in jemput.export(march, "mar")
    assert moved_in("mar") == []
    holiday = str(march.dates_served["R:budi"][0])
    assert main(["plan", "mar/project.jemput", "--holidays", holiday, "--out", "mar", *QUICK]) == 0
    assert "1 resident had to move:" in capsys.readouterr().out
    assert moved_in("mar") == ["budi"]
    assert not Path("feb/changed-dates.xlsx").exists()


def test_the_next_period_says_so_if_nobody_of_a_new_list_has_days(capsys):
    february()
    Path("new.csv").write_text("id,name,lat,lon\nx,Xena,-7.81,110.38\ny,Yuni,-7.82,110.38\n")
    assert main(["plan", "feb/project.jemput", "--next", "--residents", "new.csv", "--out", "mar", *QUICK]) == 0
    assert "2 residents had no days to keep." in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--out", "feb"], "is the input, and would be overwritten"),
        (["--days", "1", "--out", "day"], "two days or more"),
    ],
)
def test_the_next_period_neither_replaces_the_last_nor_shrinks_to_a_day(arguments, cause, capsys):
    handed_out = february().plan
    assert main(["plan", "feb/project.jemput", "--next", *arguments, *QUICK]) == 2
    assert cause in capsys.readouterr().err
    assert jemput.open_project("feb/project.jemput").plan == handed_out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["own.jemput", "--days", "0"], "--days must be a whole number from 1 to 366, not 0"),
        (["own.jemput", "--start", "1/2/2027"], "--start must be a date as YYYY-MM-DD"),
        (["own.jemput", "--holidays", "2027-02-30"], "--holidays must be a date as YYYY-MM-DD"),
        (["own.jemput", "--start", "2027-02-01"], "The next date with one is Sat 6 Feb."),
        (["own.jemput", "--next"], "own.jemput: it was saved without a plan"),
        (["--next"], "--next needs the last period's project"),
    ],
)
def test_a_bad_period_is_refused(arguments, cause, capsys):
    assert main(["plan", *arguments, "--out", "out"]) == 2
    assert cause in capsys.readouterr().err
