import argparse

import pytest

from geodata.day import build_day
from jemput.cli.scenario_flags import add_scenario_flags, project_from
from solver.messages import InputError
from solver.plan import Plan
from tests.geodata.towns import city_reply
from tests.jemput.projects.example import VERSION_1, example


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = "".join(f"Melati {n},-7.8{n:02},110.37\n" for n in range(60))
    (tmp_path / "banks.csv").write_text(f"name,lat,lon\n{rows}")
    (tmp_path / "homes.csv").write_text("name,lat,lon,bank\nSri,-7.801,110.371,Melati 3\nBudi,,,\nAni,-7.81,110.37,\n")
    (tmp_path / "streets.json").write_bytes(city_reply())


def project(*arguments):
    parser = argparse.ArgumentParser()
    add_scenario_flags(parser)
    return project_from(parser.parse_args(map(str, arguments)))


def test_the_default_is_the_sample_and_says_so(capsys):
    assert len(build_day(project().scenario).banks) == 55
    assert "synthetic" in capsys.readouterr().err


def test_files_are_used_whole_and_what_they_lack_is_told(capsys):
    day = build_day(project("--banks", "banks.csv", "--residents", "homes.csv", "--streets", "streets.json").scenario)
    assert (len(day.banks), len(day.residents), day.distance) == (60, 2, "streets")
    assert day.names[day.problem.residents[0].bank] == "Melati 3"
    printed = capsys.readouterr()
    assert "homes.csv: Row 3" in printed.err
    assert "07:30–16:00" in printed.err
    assert not printed.out


def test_flags_set_the_settings():
    flags = "--banks banks.csv --bank-count 7 --resident-count 9 --gamma 0 --beta 2 --range 0.5 --no-collect-stranded"
    settings = project(*flags.split()).scenario.settings
    assert (settings.bank_count, settings.resident_count, settings.collect_stranded) == (7, 9, False)
    assert (settings.gamma, settings.beta, settings.range) == (0, 2, 0.5)


def test_a_saved_plan_stays_until_a_flag_changes_its_scenario():
    assert project(VERSION_1).plan == project(VERSION_1, "--beta", 400).plan == example().plan
    changed = project(VERSION_1, "--beta", 401)
    assert (changed.plan, changed.locks) == (None, example().locks)
    assert project(VERSION_1, "--banks", "banks.csv").locks == Plan()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--gamma nan", "gamma"),
        ("--bank-count 0", "bank_count"),
        ("banks.csv", "banks.csv: this is not a Jemput project"),
    ],
)
def test_bad_input_is_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        project(*arguments.split())


@pytest.mark.parametrize("renaming", ["vehicles=gerobak", "cart.id=gerobak"])
def test_a_files_carts_count_a_type_that_a_flag_names(tmp_path, renaming):
    (tmp_path / "carts.csv").write_text("name,lat,lon,carts\nMelati,-7.8,110.37,7\n")
    day = build_day(project("--banks", "carts.csv", "--set", renaming).scenario)
    assert day.problem.banks[0].fleet == {"gerobak": 7}
