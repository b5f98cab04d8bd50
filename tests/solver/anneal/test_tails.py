from dataclasses import replace

from solver.anneal.kernels.journal import restore
from solver.anneal.kernels.tails import cross, exchange_tails
from tests.solver.anneal.bench import Bench
from tests.solver.builders import bank, plan, problem, resident

DAY = problem(
    [resident("a", 1), resident("b", 8, earliest=50), resident("c", 9), resident("d", 2, earliest=50)],
    [bank(), bank("C", 10)],
)
TANGLED = plan("B:ab", "C:cd")


def test_the_best_crossing_untangles_two_routes():
    bench = Bench(DAY, TANGLED, tail_tries=100, settle=0)
    exchange_tails(bench.search, bench["a"])
    assert (bench.routes, bench.search.tally.change) == ({"B:ad", "C:cb"}, -24)


def test_crossing_an_end_with_a_start_joins_two_routes():
    bench = Bench(DAY, TANGLED)
    cross(bench.search, bench["b"], bench.search.routes[bench.route_of("c")].start)
    assert (bench.routes, bench.search.tally.cost) == ({"B:abcd"}, 118)


def test_a_tied_resident_is_freed_rather_than_moved_and_comes_back_on_restore():
    day = replace(DAY, residents=[replace(one, bank="B") if one.id == "b" else one for one in DAY.residents])
    bench = Bench(day, TANGLED)
    cross(bench.search, bench["a"], bench["c"])
    assert (bench.routes, bench.freed) == ({"B:ad", "C:c"}, "b")
    assert sorted(bench.search.routes.stops)[-2:] == [1, 2]
    restore(bench.search)
    assert (bench.routes, bench.search.tally.cost) == ({"B:ab", "C:cd"}, 232)
