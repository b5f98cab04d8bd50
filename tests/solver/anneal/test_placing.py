import numpy as np
import pytest

from solver import Route, solve
from solver.anneal.kernels.journal import free_dropoff
from solver.anneal.kernels.placing import place
from solver.anneal.kernels.routes import times_with
from solver.check import route_faults
from solver.timing import schedule_of
from tests.solver.anneal.bench import Bench
from tests.solver.builders import bank, cart, plan, problem, resident

ROUTE = [resident("a", 2, latest=2), resident("b", 4, latest=4)]


@pytest.mark.parametrize(
    ("newcomer", "routes", "dropoffs"),
    [
        (resident("c", 3, latest=3), {"B:acb"}, {}),
        (resident("c", 3, earliest=4.5), {"B:abc"}, {}),
        (resident("c", -3, "flexible", waste=0.5, earliest=50), {"B:abc"}, {}),
        (resident("c", -3, "flexible", latest=3), {"B:ab"}, {"c": "B"}),
        (resident("c", -50, latest=50), {"B:ab", "B:c"}, {}),
        (resident("c", 6, "self"), {"B:ab"}, {"c": "unserved"}),
    ],
)
def test_a_resident_gets_the_cheapest_service(newcomer, routes, dropoffs):
    bench = Bench(problem([*ROUTE, newcomer]), plan("B:ab"), weight=1000)
    assert (bench.routes, bench.dropoffs) == (routes, dropoffs)


def test_a_full_bank_sends_a_dropoff_to_the_next():
    day = problem([resident("a", 1, "self"), resident("b", 1, "self")], [bank(capacity=1), bank("C", 4)])
    bench = Bench(day, plan(a="B", b="B"), weight=1000)
    free_dropoff(bench.search, bench["b"])
    assert not place(bench.search, bench["b"], 9, 0.0)
    assert place(bench.search, bench["b"], 9.1, 0.0)
    assert bench.dropoffs == {"a": "B", "b": "C"}


@pytest.mark.parametrize(("hope", "routes"), [(0.0, {"B:a"}), (3.0, {"B:ab"})])
def test_hope_collects_a_resident_at_a_small_loss(hope, routes):
    """The detour costs 4, and the drop-off 2."""
    day = problem([resident("a", 1), resident("b", -2, "flexible")], gamma=1, beta=0)
    bench = Bench(day, plan("B:a", b="B"))
    free_dropoff(bench.search, bench["b"])
    assert place(bench.search, bench["b"], 99, hope)
    assert {"B:" + "".join(sorted(route[2:])) for route in bench.routes} == routes


@pytest.mark.parametrize("seed", range(30))
def test_the_constant_time_test_agrees_with_the_checker(seed):
    draw = np.random.default_rng(seed)
    opens = np.sort(draw.uniform(0, 120, 5))
    homes = [
        resident(name, draw.uniform(-5, 5), "flexible", service_time=3, earliest=at, latest=at + draw.uniform(10, 50))
        for name, at in zip("abcde", opens, strict=True)
    ]
    day = problem(homes, vehicles=[cart()])
    bench = Bench(day, plan("B:abde", c="B"))
    nodes, stop = bench.search.nodes, bench.search.nodes[bench["c"]]
    head = nodes[bench.search.routes[bench.route_of("a")].start]
    for position in range(5):
        tail = nodes[head.next]
        warp, duration = times_with(head, abs(head.x - stop.x), stop, abs(stop.x - tail.x), tail)
        route = schedule_of(day, Route("B", "cart", [*"abde"[:position], "c", *"abde"[position:]]))
        assert (warp > 0) == any(route_faults(day, route, 1))
        assert warp > 0 or duration == pytest.approx(route.duration)
        head = tail


def test_a_first_route_starts_at_a_bank_with_room_for_a_full_load():
    day = problem([resident(name, 1) for name in "abcd"], [bank(capacity=1, fleet={"cart": 9}), bank("C", 4)])
    assert [route.bank for route in solve(day, iterations=0).routes] == ["C"]
