"""Whole searches of calendars."""

from dataclasses import replace

import pytest

from solver import check, solve
from solver.anneal import city, driver
from tests.solver.anneal.days import random_calendar
from tests.solver.builders import bank, cart, dated, problem, resident

EVERY_OTHER = [[1, 3], [2, 4]]


@pytest.fixture(params=["whole", "by region"])
def either_way(request, monkeypatch):
    if request.param == "by region":
        monkeypatch.setattr(driver, "CITY", 5)
        monkeypatch.setattr(driver, "MANY_SITES", 1)
        monkeypatch.setattr(city, "CALENDAR_REGIONS", 0.04)


@pytest.mark.parametrize("seed", range(20))
def test_the_searchs_own_cost_is_the_checkers(seed, either_way):
    calendar, reports = random_calendar(seed, banks=(4, 20)[seed % 2]), []
    plan = solve(calendar, iterations=1500, threads=1 + seed % 2, seed=seed, on_progress=reports.append)
    assert (reports[-1].unserved, reports[-1].cost) == pytest.approx(check(calendar, plan).rank)


def test_the_same_seed_threads_and_iterations_give_the_same_plan(either_way):
    first, second = (solve(random_calendar(1), iterations=3000, threads=2, seed=4) for _ in range(2))
    assert first == second


@pytest.mark.parametrize("seed", range(10))
def test_a_start_is_kept_whole_and_that_of_another_calendar_is_repaired(seed):
    calendar, other = random_calendar(seed), random_calendar(seed + 5)
    plan = solve(calendar, iterations=1000, threads=1)
    again = check(calendar, solve(calendar, iterations=0, threads=1, start=plan)).rank
    assert again <= (len(plan.unserved), check(calendar, plan).cost.total + 1e-6)
    assert check(other, solve(other, iterations=0, threads=1, start=plan)).valid


def test_a_repair_keeps_those_who_need_not_move():
    homes = [resident(name, x, patterns=EVERY_OTHER) for name, x in (("a", 1), ("b", 2))]
    calendar = problem([*homes, resident("c", 3, patterns=[[2], [4]])], days=4)
    repaired = solve(calendar, iterations=0, threads=1, start=dated("2@B:ab", "4@B:ba", "1@B:c"))
    days = repaired.days_served()
    assert (days["a"], days["b"], len(repaired.routes)) == ((2, 4), (2, 4), 2)


def test_neighbours_share_their_days():
    """Two loads fit a cart. Any split that parts the neighbours drives to both ends of the street each day."""
    homes = [resident(name, x, waste=5, patterns=EVERY_OTHER) for name, x in zip("abcd", (9, -9, 10, -10), strict=True)]
    calendar = problem(homes, [bank(fleet={"cart": 1})], days=4)
    plan = solve(calendar, iterations=2000, threads=1, start=dated("1@B:ab", "3@B:ab", "2@B:cd", "4@B:cd"))
    assert sorted("".join(sorted(route.stops)) for route in plan.routes) == ["ac", "ac", "bd", "bd"]


def test_a_resident_keeps_one_bank_though_two_would_cost_less():
    banks = [bank("B", 1, open_days=[1]), bank("C", -1, open_days=[2]), bank("D", 4)]
    calendar = problem([resident("a", 0, "self", patterns=[[1, 2]])], banks, days=2)
    assert solve(calendar, iterations=500, threads=1) == dated(a="12@D")


def test_a_bank_opens_on_as_few_days_as_its_room_allows():
    homes = [resident(str(number), 1, "self") for number in range(9)]
    calendar = problem(homes, [bank(capacity=3, opening_cost=50)], days=9)
    start = dated(**{home.id: f"{day}@B" for day, home in enumerate(homes, 1)})
    assert check(calendar, solve(calendar, iterations=2000, threads=1, start=start)).cost.opening == 150


def test_where_opening_is_free_deliveries_come_on_the_carts_day():
    homes = [resident("a", 1, patterns=[[3]]), resident("b", 1, "self"), resident("c", 1, "self")]
    plan = solve(problem(homes, days=4), iterations=0, threads=1, start=dated("3@B:a", b="1@B", c="2@B"))
    assert plan == dated("3@B:a", b="3@B", c="3@B")


def test_when_room_is_short_two_monthly_residents_come_before_one_frequent():
    homes = [resident("a", 1, waste=10, patterns=[[1, 2]]), resident("b", 1, waste=10), resident("c", 1, waste=10)]
    plan = solve(problem(homes, [bank(fleet={"cart": 1})], days=2), iterations=2000, threads=1)
    assert plan.unserved == ("a",)


def test_a_day_open_is_given_up_with_its_cart():
    """A fourth cart would nearly pay for itself in compensation, but not for its bank's day as well."""
    homes = [resident(f"p{number}", 1 + number % 5, waste=1) for number in range(30)]
    homes += [resident(f"f{number}", 1 + number % 4, "flexible", waste=1) for number in range(10)]
    calendar = problem(homes, [bank(fleet={"cart": 1}, opening_cost=60)], [cart()], gamma=0, beta=12, days=6)
    free = replace(calendar, banks=[bank(fleet={"cart": 1})])
    assert [len(solve(one, iterations=20_000, threads=1).routes) for one in (calendar, free)] == [3, 4]


def test_with_no_bank_ever_open_nobody_is_served():
    assert solve(problem([resident("a", 1)], [bank(open_days=[])], days=3), iterations=10).unserved == ("a",)


def test_carts_go_out_on_all_the_days_of_flexible_residents_who_pay_for_them_together():
    homes = [resident(str(number), 3, "flexible", patterns=[[1, 2, 3, 4]]) for number in range(30)]
    calendar = problem(homes, vehicles=[cart(capacity=30, fixed_cost=200)], days=4)
    assert check(calendar, solve(calendar, iterations=30_000, threads=1)).cost.total == 4 * 206


def test_one_bank_takes_the_place_of_two_on_all_the_days():
    banks = [bank(name, x, opening_cost=100) for name, x in (("B", -4), ("C", 4), ("D", 0))]
    homes = [resident(name, x, "self", patterns=EVERY_OTHER) for name, x in zip("abcdef", (-4, 4) * 3, strict=True)]
    start = dated(**{home.id: "13@B" if home.x < 0 else "13@C" for home in homes})
    plan = solve(problem(homes, banks, days=4), iterations=3000, threads=1, start=start)
    assert set(plan.dropoffs.values()) == {"D"}


def test_a_crowded_first_plan_takes_the_lightest_and_keeps_the_cart_for_those_who_need_it():
    homes = [resident("a", 1, "self", waste=2, patterns=[[1]]), resident("b", 1, "flexible", waste=0.5)]
    homes += [resident("c", 1), resident("d", 1, "self")]
    calendar = problem(homes, [bank(capacity=2.5, open_days=[1])], [cart(capacity=1, fixed_cost=0)], days=2)
    assert {solve(calendar, iterations=0, threads=1, seed=seed).unserved for seed in range(6)} == {("a",)}
