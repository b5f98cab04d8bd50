from collections import Counter
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from geodata.changes import with_settings
from geodata.day import bank_key, build_day, resident_key
from geodata.default_city import default_scenario
from geodata.reading import read_banks
from geodata.scenario import BankSite, Household, VehicleType
from solver import travel
from solver.messages import InputError
from tests.geodata.towns import bank, change_bank, grid, home, town


def sample_day(**settings):
    return build_day(with_settings(default_scenario(), **settings))


def test_the_default_day_is_the_papers():
    problem = sample_day().problem
    assert len(problem.banks) == 55
    assert Counter(one.service for one in problem.residents) == {"pickup": 75, "self": 63, "flexible": 63}
    assert (problem.distance, problem.speed) == ("manhattan", 16 / 60)
    assert {(one.opens, one.closes, one.capacity, one.fleet["cart"]) for one in problem.banks} == {(450, 960, 400, 2)}


def test_each_further_bank_is_the_one_that_brings_residents_nearest():
    everything = sample_day(bank_count=None).problem
    walks = travel.walk_block(everything, np.arange(75, 75 + 201))
    chosen = []
    for count in range(1, 30):
        now = [everything.number_of[key] for key in sample_day(bank_count=count).banks]
        assert len(now) == count
        assert set(chosen) < set(now)
        best = min(walks[:, [*chosen, other]].min(axis=1).sum() for other in range(75))
        assert walks[:, now].min(axis=1).sum() == pytest.approx(best)
        chosen = now


def test_more_residents_keep_the_earlier_ones_even_beyond_the_pool():
    few, pool, many = (list(sample_day(resident_count=count).residents.items()) for count in (50, 5100, 5300))
    assert len(many) == 5300
    assert many[:5100] == pool
    assert many[:50] == few


@pytest.mark.parametrize(("mix", "counts"), [((1, 0, 0), {"pickup": 20}), ((0, 25, 75), {"self": 5, "flexible": 15})])
def test_the_mix_gives_the_types(mix, counts):
    assert Counter(one.service for one in sample_day(mix=mix, resident_count=20).residents.values()) == counts


@pytest.mark.parametrize(("lat", "lon"), [(-7.8, 110.4), (0.5, 101.4), (-2.5, 140.7), (52.5, 13.4)])
def test_distances_are_true_in_any_zone(lat, lon):
    places = [BankSite(id="1", name="", lat=lat, lon=lon)], [Household(id="1", name="", lat=lat + 0.01, lon=lon)]
    day = build_day(town(*places, distance="euclidean"))
    assert travel.distance(day.problem, bank_key("1"), resident_key("1")) == pytest.approx(1.109, abs=0.005)
    assert list(day.names.values()) == ["1", "1"]


def test_a_stranded_resident_is_collected_unless_told_otherwise():
    homes = [
        home("near", 900, 0, service="self"),
        home("far", 600, 600, service="self"),
        home("tied", 100, 0, service="self", bank="B"),
        home("free", 600, 600, service="flexible"),
    ]
    scenario = town([bank("A", 0, 0), bank("B", 5000, 0)], homes)
    day = build_day(scenario)
    assert day.stranded == (resident_key("far"), resident_key("tied"))
    assert [one.service for one in day.problem.residents] == ["self", "pickup", "pickup", "flexible"]
    assert day.residents[resident_key("far")].service == "self"
    left = build_day(with_settings(scenario, collect_stranded=False))
    assert (left.stranded, left.problem.residents[1].service) == ((), "self")


def test_defaults_are_filled_in_and_told():
    day = build_day(town([bank("A", 0, 0, capacity=50)], [home("a", 9, 9), home("b", 9, 9, waste=0, latest=600)]))
    assert [(one.waste, one.earliest, one.latest) for one in day.problem.residents] == [(4, 480, 900), (0, None, 600)]
    assert day.problem.banks[0].capacity == 50
    told = " ".join(day.notes)
    for part in ("hours (1) take the default, 07:30–16:00", "2 × cart", "weight (1)", "window (1)", "08:00–15:00"):
        assert part in told
    assert "capacity" not in told


def test_the_default_window_does_not_shut_out_an_evening_bank():
    day = build_day(town([bank("A", 0, 0, opens=960, closes=1140)], [home("a", 9, 9)]))
    assert day.problem.residents[0].latest is None


def test_ties_by_id_or_name_hold_and_others_are_told():
    banks = [bank("A", 0, 0), replace(bank("B", 3000, 0), name="Sri Rejeki"), bank("C", 50, 0, closed=True)]
    homes = [home(name, 0, 0, bank=tie) for name, tie in zip("abcd", ("A", "sri  rejeki", "C", "Z"), strict=True)]
    day = build_day(town(banks, homes, bank_count=1))
    assert [one.bank for one in day.problem.residents] == [bank_key("A"), bank_key("B"), None, None]
    told = " ".join(day.notes)
    for part in ("tied to them: Sri Rejeki", "c → C", "d → Z"):
        assert part in told


def test_a_count_takes_that_many_open_banks_and_each_step_adds_one():
    scenario = sample_day(bank_count=3).scenario
    for site in build_day(scenario).banks.values():
        scenario = change_bank(scenario, site.id, closed=True)
    days = [build_day(with_settings(scenario, bank_count=count)) for count in range(1, 8)]
    assert [len(day.banks) for day in days] == list(range(1, 8))
    assert all(fewer.banks.keys() < more.banks.keys() for fewer, more in pairwise(days))
    assert "only 72 are open" in build_day(with_settings(scenario, bank_count=75)).notes[0]


def test_chosen_banks_replace_the_count_until_a_count_is_given():
    day = sample_day(chosen_banks=["7", "3", "none"])
    assert [site.id for site in day.banks.values()] == ["3", "7"]
    assert day.notes == ("Chosen, but closed or not in the list: none.",)
    assert build_day(with_settings(day.scenario, beta=1)).banks == day.banks
    assert build_day(with_settings(day.scenario, bank_count=2)).banks == sample_day(bank_count=2).banks


@pytest.mark.parametrize(("closed", "count"), [(True, None), (False, 1)])
def test_an_evening_bank_that_is_not_in_use_leaves_the_default_window(closed, count):
    banks = [bank("A", 0, 0), bank("E", 5000, 0, opens=960, closes=1140, closed=closed)]
    (resident,) = build_day(town(banks, [home("a", 9, 9)], bank_count=count)).problem.residents
    assert (resident.earliest, resident.latest) == (480, 900)


def test_the_carts_column_counts_the_first_type_if_none_is_called_cart():
    banks = read_banks(b"name,lat,lon,carts\nMelati,-7.8,110.36,5\n").places
    day = build_day(town(banks, [], vehicles=(VehicleType(id="gerobak"), VehicleType(id="motor", per_bank=1))))
    assert day.problem.banks[0].fleet == {"gerobak": 5, "motor": 1}
    assert "The banks' Carts column counts the vehicle type “gerobak”." in day.notes


def test_the_price_of_co2_joins_the_cost_of_a_km():
    vehicles = (VehicleType(), VehicleType(id="pedal", co2=0, distance_cost=10, per_bank=1))
    banks = [bank("A", 0, 0, fleet={"cart": 0, "truck": 1})]
    day = build_day(town(banks, [], vehicles=vehicles, co2_price=1000))
    assert [kind.distance_cost for kind in day.problem.vehicles] == [333 + 78, 10]
    assert day.problem.banks[0].fleet == {"cart": 0, "pedal": 1}
    assert any("truck" in note for note in day.notes)


def test_a_count_beyond_a_file_and_a_remote_resident_are_told():
    told = " ".join(build_day(town([bank("A", 0, 0)], [home("Sri", 90_000, 0)], bank_count=3, resident_count=9)).notes)
    for part in ("3 banks were asked for", "9 residents were asked for", "Sri (90 km)"):
        assert part in told


@pytest.mark.parametrize(
    ("banks", "homes", "cause"),
    [
        ([], [], "There is no bank"),
        ([bank("A", 0, 0, closed=True)], [], "closed"),
        ([bank("A", 0, 0, opens=1020)], [], "A would open at 17:00 and close at 16:00"),
    ],
)
def test_a_day_that_cannot_be_built_says_why(banks, homes, cause):
    with pytest.raises(InputError, match=cause):
        build_day(town(banks, homes))


def test_the_distances_of_a_day_that_is_still_in_use_are_not_worked_out_again():
    scenarios = [town([bank("A", 0, 0)], [home("a", east, 200)], grid()) for east in (100, 300, 500)]
    held = [build_day(scenario) for scenario in scenarios]
    assert build_day(scenarios[0]).problem.distance is held[0].problem.distance
