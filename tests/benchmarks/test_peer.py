from dataclasses import replace

import pytest

from solver import Bank, Compensation, Problem, Resident, Vehicle, check

pytest.importorskip("pyvrp")

from benchmarks.peer import solve_with_pyvrp

FIRST_PLAN_ONLY = 1e-9  # Seconds.
VAN = Vehicle(id="van", capacity=10, fixed_cost=7, distance_cost=0.58)


def test_pyvrp_prices_a_mixed_fleet_and_prizes_as_the_checker_does():
    problem = Problem(
        banks=(Bank(id="A", x=0, y=0, opens=0, closes=1e9, fleet={"van": 1, "lorry": 1}),),
        residents=(
            Resident(id="heavy", x=30, y=10, service="pickup", waste=30),
            Resident(id="light", x=-20, y=10, service="pickup", waste=10),
            Resident(id="skipped", x=0, y=-40, service="flexible", waste=1),
        ),
        vehicles=(VAN, replace(VAN, id="lorry", capacity=30, fixed_cost=20, distance_cost=1.47)),
        compensation=Compensation(gamma=0.1, beta=2, range=50),
        distance="euclidean",
        speed=2,
    )
    progress = []
    report = check(problem, solve_with_pyvrp(problem, FIRST_PLAN_ONLY, 1, progress.append))
    assert report.valid
    assert progress[-1].cost == pytest.approx(report.cost.total, rel=1e-4)


def test_pyvrp_unloads_between_trips_only_and_drives_at_each_types_speed():
    """Two loads, each 10 away, at half speed: 40 + 5 + 40 is the whole day, and so is the shift."""
    slow = replace(VAN, max_trips=2, unload_time=5, speed_factor=0.5, max_duration=85)
    problem = Problem(
        banks=(Bank(id="A", x=0, y=0, opens=0, closes=85, fleet={"van": 2}),),
        residents=tuple(Resident(id=f"at {x}", x=x, y=0, service="pickup", waste=10) for x in (-10, 10)),
        vehicles=(slow,),
        compensation=Compensation(gamma=0, beta=0, range=0),
        distance="euclidean",
        speed=1,
    )
    for shift, unloads in ((85, [(1,)]), (84, [(), ()])):
        day = replace(problem, vehicles=(replace(slow, max_duration=shift),))
        plan = solve_with_pyvrp(day, 0.2, 1, lambda progress: None)
        assert check(day, plan).valid
        assert [route.unloads for route in plan.routes] == unloads
