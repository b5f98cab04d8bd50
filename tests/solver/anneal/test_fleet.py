import pytest

from solver import check, solve
from solver.anneal.kernels.fleet import empty_route, saves_on_credit, start_route
from solver.anneal.kernels.recreate import recreate
from tests.solver.anneal.bench import Bench
from tests.solver.builders import bank, cart, plan, problem, resident

HOMES = [resident("a", 1), resident("b", 2), resident("c", 3)]


@pytest.mark.parametrize(("capacity", "hold", "refused"), [(3, False, False), (2, False, True), (3, True, True)])
def test_emptying_a_route_counts_only_if_the_others_really_take_its_stops(capacity, hold, refused):
    bench = Bench(problem(HOMES, vehicles=[cart(capacity=capacity)]), plan("B:ab", "B:c"), hold_fleet=hold)
    empty_route(bench.search, bench.route_of("c"))
    assert recreate(bench.search, 0)
    assert (len(bench.routes), saves_on_credit(bench.search, 200)) == (1, refused)


@pytest.mark.parametrize(("may_open", "routes"), [(True, {"B:c"}), (False, set())])
def test_a_freed_resident_starts_a_route_if_one_may_open(may_open, routes):
    bench = Bench(problem(HOMES), plan("B:abc"), may_open=may_open)
    empty_route(bench.search, bench.route_of("c"))
    start_route(bench.search, bench["c"])
    assert bench.routes == routes


def test_the_search_finds_a_fleet_that_is_filled_to_the_last_kilogram():
    loads = [7, 2, 1, 6, 3, 1, 5, 4, 1, 4, 4, 2, 5, 3, 2, 4, 3, 3]
    homes = [resident(f"R{n}", n * 7 % 18, waste=load) for n, load in enumerate(loads)]
    found = solve(problem(homes, [bank(fleet={"cart": 18})], [cart(fixed_cost=1e5)]), iterations=30_000, threads=1)
    assert len(found.routes) == sum(loads) / 10


def test_a_cart_goes_out_when_it_pays_only_for_several_together():
    day = problem([resident(name, 1, "flexible") for name in "abcde"], beta=30)
    assert check(day, solve(day, iterations=5000, threads=1)).cost.total == 102
