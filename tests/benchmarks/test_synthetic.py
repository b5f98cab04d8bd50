import pytest

from benchmarks.instances import pickup_days
from benchmarks.synthetic import synthetic_day
from solver import travel


def test_the_pickup_days_stay_those_whose_best_costs_are_recorded():
    days = [instance.read() for instance in pickup_days()[:4]]
    assert {home.service for day in days for home in day.residents} == {"pickup"}
    sums = [
        sum(home.x + 2 * home.y + home.waste + home.earliest + home.latest for home in day.residents)
        + sum(bank.x + 2 * bank.y for bank in day.banks)
        for day in days
    ]
    assert sums == pytest.approx([279932.54, 276445.764, 277243.063, 280558.407], abs=1e-4)


def test_nobody_must_walk_to_a_bank_out_of_range():
    day = synthetic_day("sparse", residents=50, banks=5, mix=("self",), seed=1)
    walks = [min(travel.walk(day, home.id, bank.id) for bank in day.banks) for home in day.residents]
    assert [home.service == "self" for home in day.residents] == [walk < 1 for walk in walks]
    assert min(walks) < 1 < max(walks)
