import math

import pytest

from geodata.day import build_day
from geodata.scenario import VehicleType
from jemput.language import speaking
from jemput.workspace import vehicle_tables
from jemput.workspace.vehicle_tables import suggested_rows, vehicle_rows, with_bank_terms
from solver import InputError
from tests.geodata.towns import change_bank
from tests.jemput.towns import BRIEF, street

CART = vehicle_rows(street().settings)[0]
MOTORBIKE = suggested_rows(street().settings)[0]


def with_vehicles(scenario, rows):
    return vehicle_tables.with_vehicles(scenario, rows)[0]


def fleets(scenario):
    return [bank.fleet for bank in build_day(scenario).problem.banks]


def test_a_renamed_type_keeps_each_banks_count_and_a_new_one_takes_its_usual():
    scenario = change_bank(street(), "east", fleet={"cart": 5})
    changed = with_vehicles(scenario, [CART | {"id": " gerobak "}, dict.fromkeys(CART), MOTORBIKE])
    assert fleets(changed) == [{"gerobak": 2, "motorbike": 1}, {"gerobak": 5, "motorbike": 1}]
    assert with_vehicles(scenario, [MOTORBIKE]).banks == street().banks


def test_the_search_takes_up_a_cheaper_type():
    problem = build_day(with_vehicles(street(), [CART, MOTORBIKE])).problem
    assert {route.vehicle for route in BRIEF.spend(1, problem, None).routes} == {"motorbike"}


def test_an_empty_shift_has_no_limit():
    assert with_vehicles(street(), [CART | {"shift": math.nan}]).settings.vehicles[0].shift is None


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([], "from 1 to"),
        ([CART, CART], "Row 2: there is already a type called “cart”"),
        ([CART | {"id": None}], "Row 1: the vehicle needs a name"),
        ([CART | {"capacity": 0}], "the load must be a number above 0"),
        ([CART | {"fixed_cost": None}], "the cost a day must be"),
        ([CART | {"per_bank": 1.5}], "whole number"),
        ([CART | {"max_trips": 0}], "the trips a day must be a whole number of 1 or more"),
        ([CART | {"unload_time": -1}], "the time to unload must be"),
        ([CART | {"speed_kmh": 0}], "the speed must be a number above 0"),
    ],
)
def test_a_bad_row_is_refused_with_its_cause(rows, cause):
    with pytest.raises(InputError, match=cause):
        with_vehicles(street(), rows)


def test_only_what_differs_from_the_usual_is_kept_for_a_bank():
    changed = with_bank_terms(street(), {"west": ({"cart": 2}, None), "east": ({"cart": 0}, 700)})
    assert changed.banks[0] == street().banks[0]
    assert (changed.banks[1].fleet, changed.banks[1].opening_cost) == ({"cart": 0}, 700)
    with pytest.raises(InputError, match="East: the opening cost"):
        with_bank_terms(street(), {"east": ({"cart": 1}, -1)})


def speeds(scenario):
    return [row["speed_kmh"] for row in vehicle_rows(scenario.settings)]


def test_the_table_gives_back_the_very_factors_and_trips():
    types = VehicleType(max_trips=3, unload_time=10), VehicleType(id="pedal", speed_factor=1 / 3)
    scenario = street(vehicles=types, speed_kmh=17.3)
    assert with_vehicles(scenario, vehicle_rows(scenario.settings)) == scenario


def test_one_types_speed_leaves_the_others_as_fast():
    three = with_vehicles(street(), [CART, *suggested_rows(street().settings)[:2]])
    assert speeds(three) == [16, 20, 7]
    cart, *others = vehicle_rows(three.settings)
    assert speeds(with_vehicles(three, [cart | {"speed_kmh": 11.1}, *others])) == [11.1, 20, 7]


def test_suggested_speeds_hold_whatever_the_settings_speed():
    assert [row["speed_kmh"] for row in suggested_rows(street(speed_kmh=30).settings)] == [20, 7, 16]


def test_a_speed_that_all_types_share_needs_no_factor():
    settings = with_vehicles(street(), [CART | {"speed_kmh": 12}]).settings
    assert (settings.speed_kmh, settings.vehicles[0].speed_factor) == (12, 1)


def test_the_cart_is_shown_in_the_readers_language_and_is_not_renamed_by_that():
    with speaking("id"):
        (row,) = vehicle_rows(street().settings)
        changed, renames = vehicle_tables.with_vehicles(street(), [row | {"capacity": 99}])
    assert (row["id"], [kind.id for kind in changed.settings.vehicles], renames.vehicles) == ("gerobak", ["cart"], {})
