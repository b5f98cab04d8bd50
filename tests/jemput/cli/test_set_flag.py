from dataclasses import fields

import pytest

from geodata.changes import with_settings
from geodata.day import build_day
from geodata.scenario import Settings, VehicleType
from jemput.cli.set_flag import Assignments
from solver import InputError
from tests.geodata.towns import change_bank
from tests.jemput.towns import street

SETTINGS = {
    "gamma": ("12.5", 12.5),
    "beta": ("0", 0),
    "range": ("2", 2),
    "bank_count": ("1", 1),
    "resident_count": ("3", 3),
    "mix": ("2:1:0", (2, 1, 0)),
    "collect_stranded": ("No", False),
    "distance": ("manhattan", "manhattan"),
    "vehicles": ("bike", (VehicleType(id="bike"),)),
    "speed_kmh": ("9", 9),
    "co2_price": ("1e3", 1000),
    "bank_opens": ("7.15", 435),
    "bank_closes": ("15:30", 930),
    "bank_capacity": ("none", None),
    "opening_cost": ("20000", 20_000),
    "waste": ("2.5", 2.5),
    "service_time": ("3", 3),
    "earliest": ("540", 540),
    "latest": ("24:00", 1440),
    "chosen_banks": ("east, west", ("east", "west")),
    "days": ("28", 28),
    "start": ("2027-02-01", "2027-02-01"),
    "holidays": ("2027-02-13, 2027-02-06", ("2027-02-06", "2027-02-13")),
    "cart_width": ("1.1", 1.1),
}


def after(*texts, scenario=None, **flags):
    changes = Assignments.parsed(texts, flags)
    return with_settings(changes.with_vehicles(scenario or street()), **changes.settings)


@pytest.mark.parametrize("name", [field.name for field in fields(Settings)])
def test_every_setting_can_be_set(name):
    text, value = SETTINGS[name]
    assert getattr(after(f"{name}={text}").settings, name) == value != getattr(street().settings, name)


@pytest.mark.parametrize("name", [field.name for field in fields(VehicleType)])
def test_every_field_of_a_vehicle_can_be_set(name):
    assert getattr(after(f"cart.{name}=7").settings.vehicles[0], name) == ("7" if name == "id" else 7)


def test_the_order_of_two_hours_does_not_matter_and_the_last_value_holds():
    settings = after("bank-opens=17:00", "bank_closes=20:00", "beta=1", "beta=2", beta=3).settings
    assert (settings.bank_opens, settings.bank_closes, settings.beta) == (1020, 1200, 2)


def test_a_type_is_added_and_another_renamed_with_its_fleets():
    scenario = change_bank(street(), "east", fleet={"cart": 5})
    changed = after("no. 2.capacity=50", "vehicles=no. 2,cart", "cart.id=gerobak", "cart.shift=none", scenario=scenario)
    problem = build_day(changed).problem
    assert [(kind.id, kind.capacity, kind.max_duration) for kind in problem.vehicles] == [
        ("no. 2", 50, 240),
        ("gerobak", 150, None),
    ]
    assert problem.banks[1].fleet == {"no. 2": 2, "gerobak": 5}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("beta", "--set beta: write it as NAME=VALUE"),
        ("betta=1", "--set betta=1: NAME must be one of gamma, beta"),
        ("cart.wheels=3", "one of id, capacity"),
        ("bike.capacity=3", "no vehicle type is called .bike.*vehicles=cart,bike"),
        ("beta=much", "beta must be a number"),
        ("beta=none", "beta must be a number"),
        ("beta=nan", "beta"),
        ("bank_count=1.5", "bank_count"),
        ("cart.capacity=0", "--set cart: capacity"),
        ("cart.max_trips=0", "max_trips must be above zero"),
        ("cart.max_trips=1.5", "max_trips must be a whole number"),
        ("cart.unload_time=-1", "unload_time must not be negative"),
        ("cart.speed_factor=0", "speed_factor must be above zero"),
        ("cart.speed_kmh=0", "speed_kmh must be above zero"),
        ("max_trips=2", "write it as cart.max_trips"),
        ("bank_closes=15", "“15” is not a time"),
        ("bank_closes=0730", "not a time"),
        ("bank_closes=25:00", "not a time"),
        ("bank_closes=06:00", r"bank_opens \(07:30\) is after bank_closes \(06:00\)"),
        ("opening_cost=20.000", "no mark between the thousands"),
        ("vehicles=none", "at least one type"),
        ("collect_stranded=maybe", "one of yes"),
        ("distance=crow", "one of streets"),
        ("mix=1:1", "three weights"),
        ("vehicles=cart,cart", "used 2 times"),
        ("chosen_banks=", "not empty"),
    ],
)
def test_a_bad_assignment_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        after(text)


def test_a_count_and_a_list_of_banks_are_not_both_taken():
    with pytest.raises(InputError, match="not both"):
        after("chosen_banks=west", bank_count=2)


def test_bare_minutes_are_told_as_a_time():
    assert Assignments.parsed(["bank_opens=730"], {}).notes == ["bank_opens=730 counts minutes, and means 12:10."]


@pytest.mark.parametrize(
    ("texts", "factor"),
    [
        (["cart.speed_kmh=8"], 0.5),
        (["cart.speed_kmh=8", "speed_kmh=32"], 0.25),
        (["cart.speed_kmh=8", "cart.speed_factor=2"], 2),
        (["cart.speed_factor=2", "cart.speed_kmh=8"], 0.5),
    ],
)
def test_a_types_speed_becomes_a_factor_of_the_final_speed(texts, factor):
    assert build_day(after(*texts)).problem.vehicles[0].speed_factor == factor


def test_trips_with_no_time_to_unload_get_a_note():
    note = "Unloading between trips takes 0 min for: cart. Set a time for it."
    assert note in build_day(after("cart.max_trips=3")).notes
    assert note not in build_day(after("cart.max_trips=3", "cart.unload_time=10")).notes + build_day(after()).notes
