import numpy as np
import pytest

from solver import solve
from solver.anneal.decisions.choice import fleet_of
from solver.anneal.decisions.fleets import Sizing, _neighbours, other_fleets
from tests.solver.anneal.days import random_day
from tests.solver.anneal.desk import Desk
from tests.solver.builders import bank, cart, plan, problem, resident

DEAR = cart(fixed_cost=1e4)


def homes(service="pickup", **values):
    return [resident(name, 1 + x / 10, service, **values) for x, name in enumerate("abcd")]


def proposed(desk):
    return {one.choice.fleet: one.gain for one in other_fleets(desk.instance, desk.scale, desk.draft, desk.whole)}


def test_a_cart_fewer_comes_first_and_is_thought_to_save_its_price():
    gains = proposed(Desk(problem(homes(), [bank(fleet={"cart": 4})], [DEAR]), plan("B:ab", "B:cd")))
    assert next(iter(gains)) == (1,)
    assert gains[1,] == pytest.approx(1e4, rel=0.1)
    assert list(gains.values()) == sorted(gains.values(), reverse=True)
    assert (2,) not in gains


@pytest.mark.parametrize("values", [{"waste": 2.6}, {"service_time": 26}], ids=["load", "time"])
def test_a_fleet_that_a_bound_rules_out_is_not_proposed(values):
    day = problem(homes(**values), vehicles=[cart(fixed_cost=1e4, max_duration=100)])
    assert proposed(Desk(day, plan("B:ab", "B:cd"))) == {}


def test_one_van_is_proposed_for_two_carts():
    day = problem(
        homes(waste=5), [bank(fleet={"cart": 2, "van": 1})], [DEAR, cart("van", capacity=20, fixed_cost=15e3)]
    )
    assert next(iter(proposed(Desk(day, plan("B:ab", "B:cd"))))) == (0, 1)


@pytest.mark.parametrize(("beta", "pays"), [(40, True), (10, False)])
def test_a_first_cart_is_thought_to_pay_if_it_saves_more_compensation_than_it_costs(beta, pays):
    desk = Desk(problem(homes("flexible"), beta=beta), plan(**dict.fromkeys("abcd", "B")))
    assert (proposed(desk)[1,] > 0) == pays


def test_vehicles_that_cost_nothing_are_left_to_the_moves():
    assert proposed(Desk(problem(homes(), vehicles=[cart(fixed_cost=0)]), plan("B:ab", "B:cd"))) == {}


def test_what_is_too_heavy_for_a_bike_needs_a_cart():
    day = problem(homes(waste=4), [bank(fleet={"cart": 2, "bike": 4})], [cart(), cart("bike", capacity=3)])
    desk = Desk(day, plan("B:ab", "B:cd"))
    sizing = Sizing(desk.instance, desk.scale, desk.draft, desk.whole)
    assert sizing.may_suffice(np.array([[2, 0], [1, 3], [3, 0]])).tolist() == [True, False, False]


@pytest.mark.parametrize("seed", range(10))
def test_no_bound_rules_out_the_fleet_of_a_valid_plan(seed):
    desk = Desk(day := random_day(seed), solve(day, iterations=300, threads=1))
    sizing = Sizing(desk.instance, desk.scale, desk.draft, desk.whole)
    assert sizing.may_suffice(np.array([fleet_of(desk.instance, desk.draft)])).all()
    assert np.isfinite(list(proposed(desk).values())).all()


def test_among_very_many_types_the_cheapest_is_proposed_and_the_dearest_are_not_weighed():
    vans = [cart(f"van{number}", capacity=20, fixed_cost=19_000 - 10 * number) for number in range(150)]
    day = problem(homes(waste=5), [bank(fleet={"cart": 2} | {van.id: 1 for van in vans})], [DEAR, *vans])
    desk = Desk(day, plan("B:ab", "B:cd"))
    assert next(iter(proposed(desk))) == (0,) * 150 + (1,)
    weighed = np.vstack(list(_neighbours(Sizing(desk.instance, desk.scale, desk.draft, desk.whole))))
    assert not weighed[:, 50:100].any()


@pytest.mark.parametrize(("trips", "fewest"), [(1, 4), (2, 2), (4, 1)])
def test_the_bound_on_a_fleets_load_counts_its_trips(trips, fewest):
    day = problem(homes(waste=10), [bank(fleet={"cart": 4})], [cart(fixed_cost=1e4, max_trips=trips)])
    desk = Desk(day, plan("B:a", "B:b", "B:c", "B:d"))
    assert min([*proposed(desk), (4,)]) == (fewest,)
