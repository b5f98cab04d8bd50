from dataclasses import replace

import pytest

from solver.anneal.leader import Leader
from solver.plan import SmallerFleet
from solver.request import Request
from tests.solver.anneal.desk import Desk
from tests.solver.builders import bank, plan, problem, resident

DAY = problem([resident(name, x) for x, name in enumerate("abc", 1)], [bank(fleet={"cart": 3})])
THREE, TWO, ONE = plan("B:a", "B:b", "B:c"), plan("B:a", "B:bc"), plan("B:abc")


@pytest.fixture
def clock(monkeypatch):
    """It stands still until a test sets it."""
    seconds = [0.0]
    monkeypatch.setattr(Request, "elapsed", property(lambda _: seconds[0]))
    return seconds


def leading(impossible=(), **budget):
    steps = []
    desk = Desk(DAY, THREE, on_progress=steps.append, **budget)
    return desk, Leader(desk.workers, desk.request, desk.draft, desk.whole, impossible), steps


def test_the_best_plan_is_kept_whatever_is_offered_after_it():
    desk, leader, steps = leading()
    for offered in (ONE, TWO):
        leader.offer(desk.priced(offered))
    assert leader.finish() == ONE
    assert (steps[0].cost, steps[-1].cost, steps[-1].share) == (312, 106, 1)


def test_a_better_plan_is_handed_over_once_and_not_too_soon(clock):
    desk, leader, steps = leading()
    leader.offer(desk.priced(TWO))
    assert not any(step.plan for step in steps)
    for clock[0] in (10.0, 20.0):
        leader.offer(desk.draft)
    assert [(step.plan, step.plan.settled) for step in steps if step.plan] == [(TWO, False)]


def test_progress_never_goes_back():
    _, leader, steps = leading()
    leader.report(0.5, (0, 200.0))
    leader.report(0.2, (1, 100.0))
    assert (steps[-1].share, steps[-1].unserved, steps[-1].cost) == (0.5, 0, 200)


def test_the_smaller_fleet_is_the_best_plan_met_with_exactly_one_vehicle_fewer():
    desk, leader, _ = leading(impossible=("z",))
    two = desk.priced(TWO)
    leader.offer(replace(desk.priced(ONE), unserved=1))
    assert leader.finish().run.smaller_fleet is None
    for unserved in (2, 1, 3):
        leader.offer(replace(two, unserved=unserved))
    found = leader.finish()
    assert (found.unserved, found.run.smaller_fleet) == (("z",), SmallerFleet(vehicles=2, unserved=2, cost=208))


def test_the_moves_of_all_threads_count_toward_settling_and_a_gain_starts_it_again():
    desk, leader, steps = leading(moves=None, threads=2)
    for worker in desk.workers:
        worker.moves = int(leader.settling.needed / 2) + 1
    leader.report(0.0, desk.draft.rank)
    assert 0.9 < steps[-1].share < 1
    leader.offer(desk.draft)
    assert leader.finish().settled
    leader.offer(desk.priced(TWO))
    assert not leader.finish().settled
