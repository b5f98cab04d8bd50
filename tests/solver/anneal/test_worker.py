import threading
from types import SimpleNamespace

import pytest

from solver import solve
from solver.anneal.kernels.layout import FREE, TIME
from solver.anneal.pace import Pace
from solver.request import Request
from tests.solver.anneal.desk import Desk
from tests.solver.builders import bank, cart, plan, problem, resident

NAMES = "abcdefgh"


def test_a_new_start_keeps_the_vehicles_and_draws_other_routes():
    homes = [resident(name, 1, waste=2.5) for name in NAMES]
    desk = Desk(problem(homes, [bank(fleet={"cart": 8})], [cart(fixed_cost=0.01)]), plan("B:abcd", "B:efgh"))
    starts = set()
    for _ in range(5):
        desk.worker.start_anew(desk.draft, desk.whole)
        starts.add(tuple(desk.routes(desk.worker.memory.current())))
    assert len(starts) > 1
    assert {(len(routes), len("".join(routes))) for routes in starts} == {(2, len("B:abcdB:efgh"))}
    assert desk.worker.memory.search.tuning.fleet == FREE


@pytest.mark.parametrize(("service", "is_steady"), [("flexible", True), ("pickup", False)])
def test_a_loose_cooling_holds_its_weights_at_first_only_where_residents_may_deliver(service, is_steady, monkeypatch):
    desk = Desk(problem([resident(name, 1, service) for name in NAMES]), plan(f"B:{NAMES}"))
    worker, weights = desk.worker, []
    anneal = worker._anneal

    def noting(moves, heat):
        anneal(moves, heat)
        weights.append(float(worker.memory.search.limits["weight"][TIME]))

    monkeypatch.setattr(worker, "_anneal", noting)
    worker.start(desk.draft, desk.whole)
    worker.cool(1, 0.1, 3200, 1, loosely=True)
    assert (len(set(weights[: len(weights) // 2])) == 1) == is_steady
    assert weights[-1] != weights[0]


def test_a_squeeze_that_fails_tells_what_its_broken_limits_cost():
    day = problem([resident(name, 1, waste=6) for name in "ab"], [bank(fleet={"cart": 1})])
    desk = Desk(day, plan("B:a"))
    squeezed = desk.worker.squeeze(desk.draft, desk.whole, 500, 1, FREE)
    over = 2 + desk.scale.notches[1]
    assert (squeezed.excess, squeezed.penalty) == pytest.approx((over / 6, over * desk.scale.squeezing_weights[1]))


def test_runs_are_planned_at_the_speed_that_the_machine_has_shown():
    clock = SimpleNamespace(seconds=100, iterations=None, elapsed=0)
    pace = Pace(clock, threading.Event())
    with pace.making(500_000):
        clock.elapsed = 50
    assert (pace.moves, pace.expected_moves) == (500_000, pytest.approx(1_000_000, rel=0.05))


def test_progress_ends_even_if_nobody_can_be_served():
    told = []
    solve(problem([resident("a", 1, waste=99)]), iterations=10, on_progress=told.append)
    assert (told[-1].share, told[-1].unserved) == (1, 1)


def test_a_share_of_the_budget_that_has_already_passed_holds_no_moves():
    pace = Pace(Request(iterations=1000), threading.Event(), moves=900)
    with pace.within(0.5):
        assert (pace.expected_moves, pace.share) == (0, 1)
