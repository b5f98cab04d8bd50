import csv
import subprocess
import sys
import threading
from dataclasses import replace
from itertools import product

import pytest

from benchmarks.instances import cordeau, reference
from solver import Plan, check, read_problem, solve, write_plan
from tests.solver.anneal.days import random_day
from tests.solver.builders import bank, cart, plan, problem, resident


@pytest.fixture(params=["whole", "by region"])
def either_way(request, monkeypatch):
    if request.param == "by region":
        monkeypatch.setattr("solver.anneal.driver.TOWN", 0)
        monkeypatch.setattr("solver.anneal.driver.MANY_ROUTES", 0)
        monkeypatch.setattr("solver.anneal.city.REGION", 8)
        monkeypatch.setattr("solver.anneal.city.SMALL_REGION", 5)
        monkeypatch.setattr("solver.anneal.city.AMPLE_MOVES", 50)


@pytest.mark.parametrize("trips", [False, True])
@pytest.mark.parametrize("seed", range(25))
def test_the_searchs_own_cost_is_the_checkers(seed, trips, either_way):
    day, steps = random_day(seed, trips=trips), []
    report = check(day, solve(day, iterations=4000, threads=1 + seed % 3, seed=seed, on_progress=steps.append))
    assert report.valid
    assert (steps[-1].unserved, steps[-1].cost) == pytest.approx(report.rank)
    assert report.rank <= (steps[0].unserved, steps[0].cost + 1e-6)


@pytest.mark.parametrize("threads", [1, 3])
def test_the_same_seed_threads_and_iterations_give_the_same_plan(threads, either_way):
    day = random_day(1, 80, 10)
    first, again, other = (solve(day, iterations=5000, threads=threads, seed=seed) for seed in (7, 7, 8))
    assert first == again != other


@pytest.mark.parametrize(("had_trips", "trips"), list(product([False, True], repeat=2)))
@pytest.mark.parametrize("seed", range(15))
def test_the_plan_of_another_day_is_repaired(seed, had_trips, trips):
    earlier, day = solve(random_day(seed + 100, 35, 5, had_trips), iterations=500), random_day(seed, trips=trips)
    assert check(day, solve(day, iterations=0, start=earlier)).valid


def test_a_repair_keeps_what_still_holds():
    day = problem([resident("a", 1), resident("b", 2), resident("c", 3, "self")])
    assert solve(day, iterations=0, start=plan("B:a", "B:bz")) == plan("B:a", "B:b", c="B")


@pytest.mark.parametrize("trips", [False, True])
@pytest.mark.parametrize("iterations", [0, 300])
def test_a_warm_start_is_never_made_worse(iterations, trips, either_way):
    day = random_day(5, trips=trips)
    start = solve(day, iterations=20_000)
    unserved, cost = check(day, start).rank
    assert check(day, solve(day, iterations=iterations, start=start, seed=1)).rank <= (unserved, cost + 1e-6)


def test_cancelling_ends_a_search_of_years_with_a_valid_plan(either_way):
    day, cancel = random_day(0), threading.Event()
    found = solve(day, seconds=1e8, cancel=cancel, on_progress=lambda step: step.seconds > 0.2 and cancel.set())
    assert check(day, found).valid


def test_an_error_in_the_callback_ends_the_threads():
    def fail_later(step):
        if step.seconds > 0.2:
            raise KeyError

    with pytest.raises(KeyError):
        solve(random_day(0), seconds=1e8, threads=2, on_progress=fail_later)
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("anneal")]


@pytest.mark.parametrize(
    ("day", "unserved"),
    [
        (problem([]), 0),
        (problem([resident("a", 1)], []), 1),
        (problem([resident("a", 1), resident("b", 1, "flexible")], [bank(fleet={})], []), 1),
        (problem([resident(name, 0, waste=0) for name in "abc"], vehicles=[cart(fixed_cost=0, distance_cost=0)]), 0),
        (problem([resident("a", 1, waste=10), *(resident(n, 5, waste=5) for n in "bc")], [bank(fleet={"cart": 1})]), 1),
        (
            problem(
                [resident("a", 0, earliest=50)], [*(bank(f"B{x}", x, closes=40) for x in range(30)), bank("C", 40)]
            ),
            0,
        ),
    ],
    ids=["nobody", "no bank", "no vehicle", "all free", "two light before one heavy", "only a far bank is open"],
)
def test_serves_as_many_as_can_be_served(day, unserved):
    assert len(solve(day, iterations=3000).unserved) == unserved


def test_one_route_may_hold_a_whole_town():
    day = problem([resident(f"R{x}", x / 10, waste=0) for x in range(1500)])
    assert check(day, solve(day, iterations=200)).cost.total == pytest.approx(100 + 299.8)


def test_more_search_beats_the_first_plan():
    day = replace(random_day(1, 80, 10), banks=[replace(one, capacity=None) for one in random_day(1, 80, 10).banks])
    assert check(day, solve(day, iterations=20_000)).rank < check(day, solve(day, iterations=0, start=Plan())).rank


def test_the_awkward_problems_pass_the_outside_checker(shared, tmp_path):
    folder = shared / "problems" / "awkward"
    with (folder / "expected.csv").open() as file:
        expected = {row["problem"]: int(row["unserved"]) for row in csv.DictReader(file)}
    for name, unserved in expected.items():
        day = read_problem(path := folder / f"{name}.json")
        write_plan(day, found := solve(day, iterations=5000), tmp_path / "plan.json")
        subprocess.run(
            [sys.executable, "-B", shared / "tools" / "check_plan.py", path, tmp_path / "plan.json"], check=True
        )
        assert len(found.unserved) == unserved, name


def test_small_reference_problems_reach_their_optimum(shared):
    for instance in [*reference("small-.*"), cordeau()[0]]:
        day = instance.read()
        assert instance.gap(check(day, solve(day, iterations=60_000, threads=2)).cost.total) < 1e-3, instance.name
