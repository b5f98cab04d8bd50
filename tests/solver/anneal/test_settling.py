import threading
from itertools import count, islice

import pytest

from solver import check, solve
from solver.anneal import settling
from solver.anneal.settling import GAIN, Settling
from solver.request import Request
from tests.solver.anneal.days import random_day

DAY = random_day(1, 10, 3)


def begun(size=100):
    rule = Settling(size)
    rule.note((1, 1000.0), 0)
    return rule


def test_an_answer_settles_after_the_needed_moves_without_a_gain():
    rule = begun()
    rule.note((1, 1000.0), rule.needed - 1)
    assert (rule.settled, rule.left) == (False, 1)
    rule.note((1, 1000.0), rule.needed)
    assert rule.settled


@pytest.mark.parametrize(
    ("rank", "gains"), [((0, 5000.0), True), ((1, 1000 * (1 - 2 * GAIN)), True), ((1, 1000 * (1 - GAIN / 2)), False)]
)
def test_only_one_more_served_or_a_real_saving_starts_the_count_again(rank, gains):
    rule = begun()
    rule.note(rank, rule.needed)
    assert rule.settled != gains


def test_small_savings_add_up_to_a_gain():
    rule = begun()
    for moves in (1, 2):
        rule.note((1, 1000 * (1 - 0.6 * GAIN * moves)), moves)
    assert rule.left == rule.needed


def test_a_larger_day_needs_more_moves_and_the_smallest_still_some():
    assert 0 < Settling(0).needed < Settling(1000).needed < Settling(2000).needed


@pytest.mark.parametrize("size", [0.2, 200, 20_000])
def test_passes_end_soon_after_the_answer_has_settled(size):
    rule = begun(size)
    for moves in islice(rule.passes(), 100):
        assert not rule.settled
        rule.note(rule.mark, rule.moves + moves)
    assert rule.needed <= rule.moves < 2 * rule.needed


def test_a_slow_machine_gives_the_same_answer(monkeypatch):
    quick, readings = solve(DAY), count()
    # Each look at this clock finds it later, and it comes ever nearer to the cap.
    monkeypatch.setattr(Request, "elapsed", property(lambda _: settling.CAP_SECONDS * (1 - 99 / (99 + next(readings)))))
    slow = solve(DAY, on_progress=lambda _: None)
    assert slow.run.seconds > settling.CAP_SECONDS / 2
    assert (quick.settled, slow.settled, slow) == (True, True, quick)
    assert (slow.run.iterations, slow.run.smaller_fleet) == (quick.run.iterations, quick.run.smaller_fleet)


def test_at_the_cap_on_time_the_plan_is_valid_and_has_not_settled(monkeypatch):
    readings = count()
    monkeypatch.setattr(Request, "elapsed", property(lambda _: settling.CAP_SECONDS * next(readings) / 100))
    found = solve(DAY, threads=1)
    assert (check(DAY, found).valid, found.settled, found.run.iterations > 0) == (True, False, True)


def test_neither_has_a_cancelled_search_nor_one_with_a_small_budget():
    cancel = threading.Event()
    assert not solve(DAY, cancel=cancel, on_progress=lambda _: cancel.set()).settled
    assert not solve(DAY, iterations=2000).settled
