"""The guide's recipe for a central bank, on a synthetic list of banks."""

import json
from dataclasses import replace

import pytest

from geodata import build_day, read_residents, with_central_bank
from geodata.scenario import Settings
from jemput.cli.main import main
from jemput.exports.places_workbook import table_workbook
from solver import InputError
from tests.geodata.towns import bank, home, town

BANKS = (
    bank("Induk", 0, 0, fleet={"cart": 0}),
    bank("Melati", 900, 0, opens=540, closes=600, capacity=80),
    bank("Mawar", 0, 700),
    bank("Kenanga", -800, 0),
    bank("Bubar", 50, 50, closed=True),
)
CITY = town(BANKS, [home("ani", 10, 10)])


def test_the_other_open_banks_become_stops_with_their_hours_as_windows():
    problem = build_day(with_central_bank(CITY, "induk")).problem
    assert [(site.id, site.capacity, site.fleet) for site in problem.banks] == [("B:Induk", None, {"truck": 1})]
    assert [(stop.id, stop.service, stop.waste, stop.earliest, stop.latest) for stop in problem.residents] == [
        ("R:Melati", "pickup", 70, 540, 600),
        ("R:Mawar", "pickup", 70, 480, 900),
        ("R:Kenanga", "pickup", 70, 480, 900),
    ]


@pytest.mark.parametrize(
    ("scenario", "name", "cause"),
    [
        (CITY, "Pusat", "no one bank has the id or name 'Pusat'"),
        (town([replace(site, name="Asri") for site in BANKS[:2]], []), "asri", "Give one of their ids: Induk, Melati"),
        (CITY, "Bubar", "Bubar is closed"),
        (town(BANKS[:1], []), "Induk", "no other bank for Induk"),
    ],
)
def test_a_bank_that_cannot_be_central_is_refused(scenario, name, cause):
    with pytest.raises(InputError, match=cause):
        with_central_bank(scenario, name)


@pytest.mark.parametrize(
    ("own", "window"),
    [((None, None), (540, 600)), ((540, None), (540, 600)), ((550, 560), (550, 560)), ((700, None), (700, None))],
)
def test_a_listed_stop_with_no_window_of_its_own_takes_its_banks_hours(own, window):
    listed = read_residents(table_workbook("banks", BANKS, Settings())).places[1]
    scenario = town(BANKS, [replace(listed, earliest=own[0], latest=own[1])])
    (melati,) = with_central_bank(scenario, "Induk", keep_residents=True).residents
    assert (melati.earliest, melati.latest) == window


def planned(tmp_path, *flags):
    (banks := tmp_path / "banks.xlsx").write_bytes(table_workbook("banks", BANKS, Settings()))
    out = tmp_path / "day"
    recipe = ["--banks", str(banks), "--central-bank", "Induk", *flags]
    assert main(["plan", *recipe, "--iterations", "2000", "--out", str(out)]) == 0
    return (json.loads((out / name).read_text("utf-8")) for name in ("problem.json", "plan.json"))


def test_one_truck_fetches_from_all_in_as_many_trips_as_the_load_needs(tmp_path, capsys):
    _problem, plan = planned(tmp_path, "--set", "waste=400", "--set", "truck.capacity=500")
    (route,) = plan["routes"]
    assert (route["vehicle"], route["unloads"]) == ("truck", [1, 2])
    assert sorted(route["stops"]) == ["R:Kenanga", "R:Mawar", "R:Melati"]
    assert "The truck's figures are assumed, as are 400 kg and 15 min" in capsys.readouterr().err


def test_a_file_of_stops_brings_their_weights(tmp_path):
    lines = [f"{site.name},{site.lat},{site.lon},{100 + row}" for row, site in enumerate(BANKS)]
    (stops := tmp_path / "stops.csv").write_text("\n".join(["Nama,Lintang,Bujur,Berat (kg)", *lines]), "utf-8")
    problem, _plan = planned(tmp_path, "--residents", str(stops))
    assert [(stop["service"], stop["waste"]) for stop in problem["residents"]] == [
        ("pickup", kg) for kg in (101, 102, 103)
    ]


@pytest.mark.parametrize(
    ("flags", "stops"),
    [
        (["--bank-count", "2"], ["R:Melati", "R:Mawar"]),
        (["--bank-count", "20"], ["R:Melati", "R:Mawar", "R:Kenanga"]),
        (["--set", "chosen_banks=Kenanga,Induk,Melati"], ["R:Melati", "R:Kenanga"]),
    ],
)
@pytest.mark.parametrize("as_residents", [False, True])
def test_a_count_or_a_choice_of_banks_picks_the_stops(tmp_path, capsys, flags, stops, as_residents):
    listed = ["--residents", str(tmp_path / "banks.xlsx")] if as_residents else []
    problem, _plan = planned(tmp_path, *flags, *listed)
    assert [stop["id"] for stop in problem["residents"]] == stops
    told = capsys.readouterr().err
    assert f"its stops ({len(stops)})" in told
    assert "asked for" not in told


def test_a_chosen_bank_that_cannot_be_a_stop_is_refused():
    with pytest.raises(InputError, match="closed or not among the stops: Bubar, Pusat"):
        with_central_bank(CITY, "Induk", chosen_banks=["Mawar", "Bubar", "Pusat"])


def test_a_choice_stands_in_place_of_a_count_and_needs_a_stop():
    assert len(with_central_bank(CITY, "Induk", chosen_banks=["Mawar", "Melati"], bank_count=1).residents) == 2
    with pytest.raises(InputError, match="Choose another bank for Induk"):
        with_central_bank(CITY, "Induk", chosen_banks=["Induk"])
