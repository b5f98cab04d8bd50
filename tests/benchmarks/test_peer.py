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
