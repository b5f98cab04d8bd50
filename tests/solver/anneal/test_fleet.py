import pytest

from solver import check, solve
from solver.anneal.kernels.fleet import empty_route, may_decide, start_route
from solver.anneal.kernels.layout import FREE, GROWING, HELD
from solver.anneal.kernels.recreate import recreate
from solver.anneal.kernels.strings import cut_string
from tests.solver.anneal.bench import Bench
from tests.solver.builders import bank, cart, plan, problem, resident

HOMES = [resident("a", 1), resident("b", 2), resident("c", 3)]


def before_the_move(bench):
    tally = bench.search.tally
    return float(tally.cost), float(tally.fixed), float(tally.opening), int(tally.fleet)


@pytest.mark.parametrize(
    ("capacity", "rule", "allowed"), [(3, FREE, True), (2, FREE, False), (3, HELD, False), (3, GROWING, False)]
)
def test_emptying_a_route_counts_only_if_the_others_really_take_its_stops(capacity, rule, allowed):
    bench = Bench(problem(HOMES, vehicles=[cart(capacity=capacity)]), plan("B:ab", "B:c"), fleet=rule)
    before = before_the_move(bench)
    empty_route(bench.search, bench.route_of("c"))
    assert recreate(bench.search, 0)
    assert (len(bench.routes), may_decide(bench.search, *before)) == (1, allowed)


@pytest.mark.parametrize(
    ("price", "rule", "allowed"), [(1, FREE, True), (1, HELD, False), (1e6, FREE, False), (1e6, GROWING, True)]
)
def test_a_move_buys_a_dear_vehicle_only_while_the_fleet_is_growing(price, rule, allowed):
    bench = Bench(problem(HOMES, vehicles=[cart(fixed_cost=price)]), plan("B:abc"), fleet=rule)
    before = before_the_move(bench)
    cut_string(bench.search, bench["c"], 1)
    start_route(bench.search, bench["c"])
    assert (bench.routes, may_decide(bench.search, *before)) == ({"B:ab", "B:c"}, allowed)


def test_no_route_starts_where_no_vehicle_is_spare():
    bench = Bench(problem(HOMES, [bank(fleet={"cart": 1})]), plan("B:abc"))
    cut_string(bench.search, bench["c"], 1)
    start_route(bench.search, bench["c"])
    assert bench.routes == {"B:ab"}


def test_the_search_finds_a_fleet_that_is_filled_to_the_last_kilogram():
    loads = [7, 2, 1, 6, 3, 1, 5, 4, 1, 4, 4, 2, 5, 3, 2, 4, 3, 3]
    homes = [resident(f"R{n}", n * 7 % 18, waste=load) for n, load in enumerate(loads)]
    found = solve(problem(homes, [bank(fleet={"cart": 18})], [cart(fixed_cost=1e5)]), iterations=30_000, threads=1)
    assert len(found.routes) == sum(loads) / 10


def test_a_cart_goes_out_when_it_pays_only_for_several_together():
    day = problem([resident(name, 1, "flexible") for name in "abcde"], beta=30)
    assert check(day, solve(day, iterations=5000, threads=1)).cost.total == 102
