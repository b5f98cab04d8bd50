from dataclasses import replace

import pytest

from geodata.day import build_day
from jemput.planning.memory import PlanMemory
from jemput.planning.settling import better_of, under_locks, vouched
from solver import Plan
from solver.plan import Run, SmallerFleet
from tests.jemput.searches import searched, settled
from tests.jemput.towns import BETTER, PLAN, planned, street

TRIFLE = street(gamma=1, beta=1)


@pytest.mark.parametrize(
    ("scenario", "plan", "witness", "expected"),
    [
        (TRIFLE, BETTER, settled(PLAN), True),
        (street(), BETTER, settled(PLAN), False),
        (TRIFLE, PLAN, settled(BETTER), False),
        (TRIFLE, PLAN, PLAN, False),
    ],
    ids=["a trifle better", "a gain better", "worse", "no witness"],
)
def test_a_plan_has_settled_if_it_is_as_good_as_one_that_did_and_no_gain_better(scenario, plan, witness, expected):
    outcome = vouched(planned(scenario, plan), witness)
    assert (outcome.plan, outcome.settled) == (plan, expected)


def test_a_tie_goes_to_the_plan_held_which_gains_the_proof():
    proven = replace(PLAN, routes=PLAN.routes[::-1], status="optimal")
    best = better_of(planned(), planned(plan=proven))
    assert (best.plan.routes, best.plan.status) == (PLAN.routes, "optimal")


def test_a_proof_needs_no_lock():
    assert under_locks(replace(PLAN, status="optimal"), Plan(routes=PLAN.routes), Plan()).status == "optimal"


def test_the_memory_knows_for_which_problem_and_locks_a_plan_settled():
    memory, locks = PlanMemory(), Plan(routes=PLAN.routes[:1])
    memory.remember_outcome(planned(plan=settled(PLAN)), locks)
    assert memory.settled_for(build_day(street()), locks).settled
    assert memory.settled_for(build_day(street()), Plan()) is None
    for other in (street(beta=401), street(bank_capacity=399), street(service_time=11)):
        assert memory.settled_for(build_day(other), locks) is None


def test_the_papers_annealer_vouches_for_no_other_search():
    memory = PlanMemory()
    memory.remember_outcome(planned(plan=replace(PLAN, run=Run(method="paper", settled=True))), Plan())
    assert memory.settled_for(build_day(street()), Plan()) is None


def tried(unserved, vehicles=1):
    return SmallerFleet(vehicles=vehicles, unserved=unserved, cost=70_000)


@pytest.mark.parametrize(
    ("held", "found", "expected"),
    [
        (searched(PLAN, smaller_fleet=tried(1)), searched(BETTER), tried(1)),
        (settled(PLAN, smaller_fleet=tried(1)), settled(PLAN, smaller_fleet=tried(2)), tried(1)),
        (searched(BETTER, smaller_fleet=tried(2)), searched(PLAN, smaller_fleet=tried(1)), tried(1)),
        (searched(PLAN, smaller_fleet=tried(0, 2)), searched(BETTER, smaller_fleet=tried(2)), tried(2)),
    ],
    ids=["a better plan", "a worse trial", "a better trial", "a trial of another fleet"],
)
def test_the_best_trial_of_one_vehicle_fewer_is_kept(held, found, expected):
    assert better_of(planned(plan=held), planned(plan=found)).plan.run.smaller_fleet == expected
