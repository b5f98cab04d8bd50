"""One absurd position changes nothing for the other places."""

from dataclasses import replace

import numpy as np
import pytest

import jemput
from geodata.day import build_day, resident_key
from geodata.scenario import BankSite, Household
from solver import travel
from tests.geodata.towns import bank, grid, home, town

# Each with its distance from the town as the crow flies, in km.
ABSURD = {
    "in the next zone": ({"lat": -7.8, "lon": 107.65}, 300),
    "zero, zero": ({"lat": 0, "lon": 0}, 12_260),
    "where the zone's grid ends": ({"lat": 0, "lon": 21}, 9950),
    "a sign lost": ({"lat": -7.8, "lon": -110.37}, 15_210),
    "the pole": ({"lat": 90, "lon": -7.8}, 10_860),
}
BANKS = [bank("East", 1200, 600), bank("West", 200, 600)]
# East is the better bank by a little, which one more resident far to the west would outweigh.
HOMES = [
    home(f"R{number}", east, north, service=["pickup", "flexible"][number % 2])
    for number, (east, north) in enumerate([(100, 200), (300, 900), (750, 400), (1100, 1000), (1300, 200)])
]


@pytest.fixture(params=["manhattan", "streets"])
def streets(request):
    return grid() if request.param == "streets" else None


def distances(day, ids):
    places = np.array([day.problem.number_of[name] for name in ids])
    return travel.distance_block(day.problem, places, places).tolist()


@pytest.mark.parametrize("where", ABSURD)
@pytest.mark.parametrize("service", ["pickup", "self"])
def test_the_others_keep_their_banks_and_their_plan(where, service, streets):
    position, km = ABSURD[where]
    usual = town(BANKS, HOMES, streets, bank_count=1)
    odd = replace(usual, residents=[Household(id="Sri", name="Sri", service=service, **position), *HOMES])
    expected, found = (jemput.plan(scenario, iterations=300, threads=1) for scenario in (usual, odd))
    assert found.problem.banks == expected.problem.banks
    assert found.plan == replace(expected.plan, unserved=[resident_key("Sri")])
    assert found.report.cost == expected.report.cost
    (left,) = found.unserved
    assert "check their position" in left.remedy
    assert 0.99 * km <= left.reason.values["nearest"] <= 1.42 * km


@pytest.mark.parametrize("where", ABSURD)
def test_an_absurd_bank_leaves_the_distances_as_they_were(where, streets):
    usual = build_day(town(BANKS[:1], HOMES, streets))
    odd = build_day(town([BankSite(id="Odd", name="Odd", **ABSURD[where][0]), BANKS[0]], HOMES, streets))
    assert distances(odd, usual.names) == distances(usual, usual.names)


def test_banks_are_still_ranked_when_everyone_lives_far_from_them():
    day = build_day(town(BANKS, [home("Sri", -90_000, 0)], bank_count=1))
    assert [site.id for site in day.banks.values()] == ["West"]


def test_a_remote_resident_who_is_left_out_of_the_date_does_not_stop_the_day():
    homes = [home("away", 40_000, 0, possible_days=["sat"]), home("far", 30_000, 0)]
    day = build_day(town([bank("A", 0, 0)], homes, start="2027-02-01"))
    assert "Far from every bank: far (30 km). Check their positions, or load their banks." in day.notes
