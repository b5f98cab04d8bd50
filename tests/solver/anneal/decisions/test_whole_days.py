"""For each kind of decision, a day with a planted answer that single moves seldom find."""

import random
from itertools import pairwise

import pytest

from solver import check, solve
from tests.solver.builders import bank, cart, problem, resident

pytestmark = pytest.mark.parametrize("seed", range(3))


def solved(day, seed, moves):
    return check(day, solve(day, iterations=moves, threads=1, seed=seed))


def parts_of(total, count, draw):
    """Whole numbers that add up to the total, none of them tiny."""
    while True:
        cuts = [0, *sorted(draw.sample(range(1, total), count - 1)), total]
        if min(parts := [high - low for low, high in pairwise(cuts)]) >= total / count / 2:
            return parts


def scattered(draw, values):
    return [resident(f"R{n}", draw.uniform(0, 20), y=draw.uniform(0, 20), **own) for n, own in enumerate(values)]


def test_the_fewest_banks_open_although_they_are_far_and_only_just_hold_the_waste(seed):
    """Any three of the near banks would do, but no two."""
    draw, shared = random.Random(seed), {"fleet": {"cart": 9}, "opening_cost": 5000}
    near = [bank(f"N{n}", draw.uniform(0, 20), y=draw.uniform(0, 20), capacity=55, **shared) for n in range(6)]
    far = [bank("East", 40, capacity=60, **shared), bank("West", -20, capacity=60, **shared)]
    day = problem(scattered(draw, [{"waste": 2 + n % 3} for n in range(39)]), near + far, [cart(capacity=30)])
    report = solved(day, seed, 80_000)
    assert (report.bank_loads.keys(), report.unserved) == ({"East", "West"}, ())


def test_everyone_is_served_by_a_mixed_fleet_that_is_filled_to_the_last_kilogram(seed):
    draw, kinds = random.Random(seed), {"bike": (100, 3), "cart": (170, 2), "van": (260, 2)}
    loads = [part for capacity, count in kinds.values() for _ in range(count) for part in parts_of(capacity, 3, draw)]
    vehicles = [cart(name, capacity=capacity, fixed_cost=capacity) for name, (capacity, _) in kinds.items()]
    banks = [bank(fleet={name: count for name, (_, count) in kinds.items()})]
    assert (
        solved(problem(scattered(draw, [{"waste": load} for load in loads]), banks, vehicles), seed, 80_000).unserved
        == ()
    )


def test_a_route_goes_out_that_pays_only_as_a_whole(seed):
    """A cart costs as much as the compensation of 25 of the 30."""
    homes = scattered(random.Random(seed), [{"service": "flexible"}] * 30)
    day = problem(homes, vehicles=[cart(capacity=30, fixed_cost=25_000)], gamma=0, beta=1000, reach=99)
    assert [len(route.visits) for route in solved(day, seed, 10_000).routes] == [30]


def test_no_more_carts_go_out_than_the_stops_have_minutes_for(seed):
    """Twelve shifts hold the stops with two minutes each to spare, which the ways need."""
    draw = random.Random(seed)
    stops = [{"service_time": part} for _ in range(12) for part in parts_of(238, 5, draw)]
    day = problem(
        scattered(draw, stops), [bank(fleet={"cart": 20})], [cart(fixed_cost=6e4, max_duration=240)], speed=100
    )
    report = solved(day, seed, 60_000)
    assert (len(report.routes), report.unserved) == (12, ())
