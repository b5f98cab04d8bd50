from solver.anneal.kernels.rehome import move_to_best_bank, rehome, transfer
from tests.solver.anneal.bench import Bench
from tests.solver.builders import bank, cart, plan, problem, resident

HOMES = [resident("a", 8), resident("b", 9)]


def test_a_route_takes_the_bank_that_makes_it_cheapest_opening_included():
    bench = Bench(problem(HOMES, [bank(), bank("C", 10), bank("D", 9, opening_cost=50)]), plan("B:ab"))
    move_to_best_bank(bench.search, bench.route_of("a"))
    assert (bench.routes, bench.search.tally.change) == ({"C:ab"}, -14)


def test_dropoffs_make_room_for_a_route_that_arrives():
    day = problem([*HOMES, resident("c", 9, "self")], [bank(), bank("C", 10, capacity=2)])
    bench = Bench(day, plan("B:ab", c="C"))
    transfer(bench.search, bench.route_of("a"), 1, 0)
    assert (bench.routes, bench.freed) == ({"C:ab"}, "c")


def test_another_vehicle_changes_the_price_and_the_spares():
    day = problem(HOMES, [bank(fleet={"cart": 1, "bike": 1})], [cart(), cart("bike", fixed_cost=30)])
    bench = Bench(day, plan("B:ab"))
    transfer(bench.search, bench.route_of("a"), 0, 1)
    assert (bench.search.tally.change, bench.search.spare[0].tolist()) == (-70, [1, 0])


def test_routes_trade_banks_when_no_vehicle_is_spare():
    day = problem([resident("a", 8), resident("b", 2)], [bank(fleet={"cart": 1}), bank("C", 10, fleet={"cart": 1})])
    seen = set()
    for seed in range(10):
        bench = Bench(day, plan("B:a", "C:b"), seed)
        rehome(bench.search, bench["a"])
        seen.add(tuple(sorted(bench.routes)))
    assert ("B:b", "C:a") in seen
    assert seen <= {("B:b", "C:a"), ("B:a", "C:b")}
