import csv
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import geodata
from geodata import sample, store
from geodata.changes import with_banks, with_residents
from geodata.credits import credits
from geodata.day import build_day
from geodata.default_city import default_scenario
from geodata.sample.generate import generate
from geodata.scenario import BankSite, Source
from tests.geodata.towns import bank, grid, home


def test_the_sample_is_labelled_and_as_documented():
    scenario = default_scenario()
    assert "synthetic" in credits(scenario)[0]
    assert (len(scenario.banks), len(scenario.residents), len(sample.districts())) == (75, 5000, 14)
    homes = sample.extended(scenario.residents, 6000)
    assert np.mean([one.waste for one in homes]) == pytest.approx(4, abs=0.1)
    assert {one.latest - one.earliest for one in homes} == {60, 120, 180}
    assert (min(one.earliest for one in homes), max(one.latest for one in homes)) == (480, 900)


def test_the_generator_draws_the_sample_that_ships(shared, tmp_path):
    city = shared / "data" / "yogyakarta"
    generate(city / "kelurahan.geojson", city / "streets.overpass.json", tmp_path)
    for name in ("banks.csv", "residents.csv", "districts.csv"):
        paths = tmp_path / name, Path(sample.__file__).with_name(name)
        drawn, shipped = (list(csv.reader(path.read_text("utf-8").splitlines())) for path in paths)
        assert drawn == shipped


def test_sample_residents_follow_the_banks_to_another_town_and_back():
    bandung = [BankSite(id=str(n), name="", lat=-6.9 + n / 100, lon=107.6) for n in range(4)]
    moved = with_banks(default_scenario(), bandung)
    assert moved.settings.bank_count is None
    assert max(abs(one.lon - 107.6) for one in moved.residents) < 0.03
    assert with_banks(moved, [bank("A", 0, 0)]).residents == sample.residents()


def test_a_users_residents_are_used_whole_and_never_moved():
    homes = tuple(home(str(n), n, 0) for n in range(300))
    scenario = with_banks(with_residents(default_scenario(), homes), [BankSite(id="1", name="", lat=-6.9, lon=107.6)])
    assert scenario.residents == homes
    assert len(build_day(scenario).residents) == 300


def test_stored_data_is_the_default_and_is_credited():
    store.store_banks([bank(str(n), 10 * n, 0) for n in range(60)], Source(kind="city", date="2025-05-06"))
    store.store_streets(grid())
    scenario = default_scenario()
    assert (len(scenario.banks), scenario.settings.bank_count, scenario.streets) == (60, 55, grid())
    assert credits(scenario) == [
        "Banks: Dinas Lingkungan Hidup Kota Yogyakarta, obtained on 2025-05-06.",
        "Residents: a synthetic sample.",
        "Streets: © OpenStreetMap contributors (ODbL), as of 2025-01-02.",
    ]


@pytest.mark.parametrize("content", ["", "{", "[]", '{"version": 1, "banks": [{"id": 3}]}'])
def test_damaged_stored_data_is_told_and_leaves_the_sample(data_folder, content):
    for name in (store.BANKS_FILE, store.STREETS_FILE):
        (data_folder / name).write_text(content)
    assert default_scenario() == sample.sample_scenario()
    assert [("banks.json" in one, "streets.json" in one) for one in store.damage()] == [(True, False), (False, True)]


def test_every_public_name_is_there():
    assert [getattr(geodata, name).__name__ for name in geodata.__all__] == geodata.__all__


def test_residents_loaded_again_in_another_order_keep_their_types():
    homes = [replace(home(f"Warga {n}", 40 * n, 0), id=str(n)) for n in range(30)]
    renumbered = [replace(one, id=str(n)) for n, one in enumerate(homes[:0:-1])]
    scenario = with_residents(default_scenario(), homes)
    before, after = (
        {one.name: one.service for one in build_day(each).residents.values()}
        for each in (scenario, with_residents(scenario, renumbered))
    )
    del before["Warga 0"]
    assert after == before


def test_a_subsample_of_residents_follows_the_mix():
    scenario = geodata.with_settings(default_scenario(), mix=(1, 1, 1))
    day = build_day(with_residents(scenario, scenario.residents[:603:3]))
    assert Counter(one.service for one in day.residents.values()) == {"pickup": 67, "self": 67, "flexible": 67}


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (
            lambda scenario: geodata.with_settings(scenario, betta=3),
            "Settings has no field 'betta'. It has: gamma",
        ),
        (lambda scenario: geodata.with_settings(scenario, max_trips=3), "max_trips is a field of a VehicleType"),
        (lambda scenario: geodata.edit_residents(scenario, {"2": {"kg": 3}}), "Household has no field 'kg'"),
        (lambda scenario: with_residents(scenario, ["id", "name"]), "residents must be a list of Household"),
        (lambda scenario: with_residents(scenario, scenario.banks), "residents must be a list of Household"),
        (lambda scenario: with_banks(scenario, object()), "banks must be a list of BankSite"),
        (lambda scenario: geodata.with_settings(build_day(scenario), beta=3), "must be a Scenario, not Day"),
    ],
)
def test_a_programs_wrong_argument_is_named(change, cause):
    with pytest.raises(TypeError, match=cause):
        change(default_scenario())
