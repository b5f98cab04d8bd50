"""The moves of a day with trips. Places lie on a line, the bank at 0, and a cart carries two residents' waste."""

import numpy as np
import pytest

from solver import Tables, check, solve
from solver.anneal.draft import DraftRoute, plan_of
from solver.anneal.kernels.journal import accept, restore
from solver.anneal.kernels.loop import ruin
from solver.anneal.kernels.recreate import recreate
from solver.anneal.kernels.rehome import transfer
from solver.anneal.kernels.returns import join_light_trips, move_return
from solver.anneal.kernels.strings import cut_string, cut_strings
from solver.anneal.kernels.tails import cross
from solver.anneal.kernels.trips import AFTER, BEFORE, INSTEAD, move_trip, put_trip
from solver.check import SLACK
from tests.solver.anneal.bench import Bench
from tests.solver.anneal.days import random_day
from tests.solver.builders import bank, cart, plan, problem, resident

PLACES = {"a": 1, "b": 2, "c": -3, "d": -4, "e": 5, "f": 6}


def day(names="abcd", *others, banks=None, kinds=(), **values):
    vehicle = cart(**{"capacity": 2, "max_trips": 3, "unload_time": 10} | values)
    return problem([*(resident(name, PLACES[name]) for name in names), *others], banks, [vehicle, *kinds])


@pytest.mark.parametrize(
    ("before", "trips", "newcomer", "after"),
    [
        ("B:a|c", 2, resident("z", 2, earliest=2, latest=2), "B:az|c"),
        ("B:ab|c", 2, resident("z", -1, latest=15), "B:ab|zc"),
        ("B:ab", 2, resident("z", -1, earliest=50), "B:ab|z"),
        ("B:cd", 2, resident("z", 1, latest=1), "B:z|cd"),
        ("B:ab|cd", 3, resident("z", 0, earliest=14, latest=14), "B:ab|z|cd"),
        ("B:ae", 2, resident("z", 5, earliest=17, latest=17), "B:a|ze"),
    ],
    ids=["earlier trip", "later trip", "new last trip", "new first trip", "trip between", "trip cut in two"],
)
def test_a_stop_is_put_in_with_the_returns_that_it_needs(before, trips, newcomer, after):
    """Here "a" must be the day's first stop."""
    homes = [resident(name, PLACES[name], latest=1 if name == "a" else None) for name in PLACES if name in before]
    assert Bench(day("", *homes, newcomer, max_trips=trips), plan(before), weight=1000).routes == {after}


def test_a_stop_may_take_the_place_of_a_return():
    bench = Bench(day("ef", resident("z", 5.5), capacity=3), plan("B:e|f"), weight=1000)
    assert (bench.routes, bench.search.tally.cost) == ({"B:ezf"}, 112)


@pytest.mark.parametrize(
    ("values", "routes"),
    [({}, 1), ({"max_trips": 1}, 2), ({"max_duration": 20}, 1), ({"max_duration": 19.9}, 2)],
    ids=["time to spare", "no trip to spare", "just in time", "too long with the unloading"],
)
def test_another_cart_goes_out_only_for_want_of_trips_or_time(values, routes):
    assert len(Bench(day("abc", **values), plan("B:ab"), weight=1e6).routes) == routes


@pytest.mark.parametrize(("factor", "dropoffs"), [(1, {"z": "unserved"}), (2, {})])
def test_only_a_vehicle_that_is_fast_enough_makes_a_window(factor, dropoffs):
    hurried = day("", resident("z", 8, latest=4), speed_factor=factor)
    assert Bench(hurried, plan(), weight=1e9).dropoffs == dropoffs


@pytest.mark.parametrize(
    ("before", "cut", "after", "cost"),
    [
        ("B:ab|cd", "b", "B:a|cd", 110),
        ("B:a|b|cd", "b", "B:a|cd", 110),
        ("B:a|b|cd", "a", "B:b|cd", 112),
        ("B:ab|c|d", "d", "B:ab|c", 110),
    ],
    ids=["return stays", "middle trip goes", "first trip goes", "last trip goes"],
)
def test_a_cut_keeps_the_other_stops_in_their_trips(before, cut, after, cost):
    bench = Bench(day(), plan(before))
    cut_string(bench.search, bench[cut], 1)
    assert (bench.routes, bench.search.tally.cost) == ({after}, cost)


def test_strings_are_cut_from_two_trips_of_one_route():
    def trips_cut(seed):
        bench = Bench(day(), plan("B:ab|cd"), seed, string=1, split=0)
        cut_strings(bench.search, bench["a"])
        return bench.freed

    assert set(map(trips_cut, range(10))) == {"a", "ac"}


@pytest.mark.parametrize(
    ("before", "trips", "seed", "after"),
    [("B:ab|cd", 2, "b", "B:abcd"), ("B:ab|cd", 2, "c", "B:abc|d"), ("B:a|bc|d", 3, "d", "B:a|bc|d")],
    ids=["removed", "moved", "none after the last stop"],
)
def test_a_return_is_moved_or_removed(before, trips, seed, after):
    bench = Bench(day(max_trips=trips, capacity=4), plan(before))
    move_return(bench.search, bench[seed])
    assert bench.routes == {after}


def test_with_a_trip_to_spare_a_return_is_sometimes_added():
    benches = [Bench(day(), plan("B:ab|cd"), seed) for seed in range(20)]
    for bench in benches:
        move_return(bench.search, bench["c"])
    assert {bench.routes.pop() for bench in benches} == {"B:ab|c|d", "B:abc|d"}


def test_only_trips_that_fit_together_are_joined():
    bench = Bench(day(), plan("B:a|b|cd"))
    join_light_trips(bench.search, bench.search.routes[bench.route_of("a")])
    assert (bench.routes, bench.search.tally.change) == ({"B:ab|cd"}, -2)


@pytest.mark.parametrize(
    ("before", "stop", "where", "other", "after"),
    [
        (["B:ab|cd", "B:ef"], "d", BEFORE, "f", {"B:ab", "B:cd|ef"}),
        (["B:ab|cd", "B:ef"], "e", AFTER, "a", {"B:ab|ef|cd"}),
        (["B:ab|cd", "B:ef"], "a", INSTEAD, "e", {"B:ef|cd", "B:ab"}),
        (["B:ab|cd|ef"], "e", INSTEAD, "a", {"B:ef|cd|ab"}),
        (["B:ab|cd|ef"], "c", INSTEAD, "b", {"B:cd|ab|ef"}),
        (["B:ab|cd|ef"], "a", BEFORE, "c", {"B:ab|cd|ef"}),
        (["B:ab|cd|ef"], "a", AFTER, "e", {"B:cd|ef|ab"}),
    ],
)
def test_a_whole_trip_is_moved_and_put_back(before, stop, where, other, after):
    bench = Bench(day("abcdef"), plan(*before))
    put_trip(bench.search, bench[stop], bench[other], where)
    assert (bench.routes, bench.search.tally.cost) == (after, 24 + 100 * len(after))
    restore(bench.search)
    assert (bench.routes, bench.search.tally.cost) == (set(before), 24 + 100 * len(before))


def test_a_vehicle_with_no_trip_to_spare_only_trades():
    for seed in range(20):
        bench = Bench(day(max_trips=2, capacity=1), plan("B:a|b", "B:c|d"), seed)
        move_trip(bench.search, bench["a"])
        assert [route.count("|") for route in bench.routes] == [1, 1]
        assert not bench.search.limits.broken.any()


def test_crossed_routes_unload_at_their_own_banks():
    bench = Bench(day("abcdef", banks=[bank(), bank("C", 10)]), plan("B:a|b|cd", "C:ef"))
    cross(bench.search, bench["a"], bench["e"])
    assert (bench.routes, bench.search.tally.cost) == ({"B:a|f", "C:eb|cd"}, 200 + 2 + 12 + 16 + 28)


@pytest.mark.parametrize(
    ("van", "after", "minutes"),
    [
        ({"capacity": 9}, "B:abcd", 12),
        ({"capacity": 9, "max_trips": 2, "speed_factor": 2, "unload_time": 1}, "B:ab|cd", 7),
        ({"capacity": 1, "max_trips": 9}, "B:a|b|c|d", 20),
    ],
    ids=["one trip", "the lightest are joined", "smaller loads"],
)
def test_a_route_is_refitted_to_another_vehicle(van, after, minutes):
    both = day(banks=[bank(fleet={"cart": 1, "van": 1})], kinds=[cart("van", **van)])
    bench = Bench(both, plan("B:a|b|cd"))
    transfer(bench.search, bench.route_of("a"), 0, 1)
    end = bench.search.nodes[bench.search.routes[bench.route_of("a")].end]
    assert (bench.routes, end.head_busy) == ({after}, minutes)


@pytest.mark.parametrize("seed", range(10))
def test_after_any_move_the_totals_are_the_checkers(seed):
    awkward, draw = random_day(seed, 14, 2, trips=True), np.random.default_rng(seed)
    bench = Bench(awkward, plan(), seed, move_trip=0.4, move_return=0.4)
    for _ in range(40):
        ruin(bench.search)
        recreate(bench.search, 1e12)
        (accept if draw.random() < 0.6 else restore)(bench.search)
        report = check(awkward, plan_of(bench.memory.instance, bench.memory.current()))
        rules, (late, overloaded, _) = [fault.rule for fault in report.faults], bench.search.limits.broken
        assert bench.search.tally.cost == pytest.approx(report.cost.total, abs=SLACK)
        assert (late > 0, overloaded > 0) == (bool({"window", "hours", "duration"} & set(rules)), "load" in rules)
        assert {"trips", "empty"}.isdisjoint(rules)


def test_a_draft_that_loses_stops_keeps_its_trips():
    route = DraftRoute(0, 0, (1, 2, 3, 4, 5), frozenset({2, 4}))
    assert route.keeping([1, 3, 4]).unloads == {1}
    assert route.keeping([2, 5]).unloads == {2}


def test_carts_are_counted_by_their_time():
    """Twelve loads take 4 each to fetch and 1 to unload, so a shift of 19 holds four of them."""
    homes = [resident(f"R{number}", 2, waste=2) for number in range(12)]
    town = problem(homes, [bank(fleet={"cart": 12})], [cart(capacity=2, max_trips=6, unload_time=1, max_duration=19)])
    one_each = solve(problem(homes, town.banks, [cart(capacity=2)]), iterations=100)
    assert [len(route.trips) for route in solve(town, iterations=20_000, start=one_each).routes] == [4, 4, 4]


def test_it_unloads_where_the_way_by_the_bank_is_shorter():
    table = np.array([[0, 1, 1], [1, 0, 50], [1, 50, 0]], float)
    island = problem([resident("a", 0), resident("b", 0)], vehicles=[cart(max_trips=2)], distance=Tables(table))
    assert check(island, solve(island, iterations=3000)).cost.total == 104
