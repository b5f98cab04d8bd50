import math

import pytest

from geodata.scenario import BankSite, Household, Settings, VehicleType
from solver.messages import InputError
from tests.geodata.towns import bank, home, town


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Settings(gamma=-1), "gamma must not be negative"),
        (lambda: Settings(range=math.nan), "range must be finite"),
        (lambda: Settings(beta=None), "beta must be a number"),
        (lambda: Settings(bank_count=0), "bank_count must be above zero"),
        (lambda: Settings(resident_count=2.5), "whole number"),
        (lambda: Settings(resident_count=10**9), "limit of 50000"),
        (lambda: Settings(mix=(0, 0, 0)), "one above zero"),
        (lambda: Settings(speed_kmh=0), "speed_kmh must be above zero"),
        (lambda: Settings(bank_opens=1000), "is after"),
        (lambda: Settings(distance="crow"), "must be one of"),
        (lambda: Settings(vehicles=(VehicleType(), VehicleType())), "'cart' is used 2 times"),
        (lambda: VehicleType(capacity=0), "capacity must be above zero"),
        (lambda: BankSite(id="1", name="", lat=110.4, lon=-7.8), "no place on Earth"),
        (lambda: Household(id="", name="", lat=0, lon=0), "id must be text"),
        (lambda: home("a", 0, 0, earliest=600, latest=500), "is after"),
        (lambda: home("a", 0, 0, service="drone"), "service must be one of"),
        (lambda: bank("A", 0, 0, fleet={"cart": -1}), "must not be negative"),
        (lambda: town([bank("A", 0, 0)] * 2, []), "'A' is used 2 times"),
    ],
)
def test_a_value_that_makes_no_sense_is_refused_at_once(make, cause):
    with pytest.raises(InputError, match=cause):
        make()
