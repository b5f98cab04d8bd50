from dataclasses import replace

import pytest

from geodata.day import build_day
from jemput.planning.memory import PlanMemory
from jemput.planning.settling import better_of, under_locks, vouched
from solver import Plan, Route
from tests.jemput.searches import settled
from tests.jemput.towns import PLAN, planned, street

# Collecting Citra on the way saves only her pay: a trifle at a low price, and a real gain at the usual one.
BETTER = Plan(
    routes=[Route("B:west", "cart", ["R:ani", "R:citra", "R:budi"]), PLAN.routes[1]], dropoffs={"R:eko": "B:east"}
)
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
