from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from solver import Tables, check, solve
from solver.bounds import Means, Work
from solver.fleet_finding import FleetFinding, fleet_finding
from solver.plan import Run, SmallerFleet
from tests.solver.builders import bank, cart, plan, problem, resident
from tests.solver.exact.tiny import brute_force, tiny_problem

TWO_ROUTES = plan("B:a", "B:b")


def finding(day, found=TWO_ROUTES, **tried):
    if tried:
        found = replace(found, run=Run(method="anneal", smaller_fleet=SmallerFleet(**tried)))
    return fleet_finding(day, found, check(day, found))


def pair(**values):
    return [resident("a", 1, **values), resident("b", -1, **values)]


@pytest.mark.parametrize(
    ("day", "kind"),
    [
        (problem(pair(waste=5.01)), "load"),
        (problem(pair(waste=5)), None),
        (problem(pair(waste=5.01, service="flexible")), None),
        (problem(pair(waste=5.01, service="flexible"), reach=0.5), "load"),
        (problem(pair(waste=6), [bank(), bank("C", 9, fleet={"van": 1})], [cart(), cart("van", capacity=12)]), None),
        (problem(pair(waste=6), vehicles=[cart(), cart("van", capacity=12)]), "load"),
        (problem(pair(service_time=10), vehicles=[cart(max_duration=21)]), "time"),
        (problem(pair(service_time=10), [bank(closes=21)]), "time"),
        (problem(pair(service_time=10), vehicles=[cart(max_duration=24)]), None),
        (problem(pair(waste=6), vehicles=[cart(max_trips=2)]), None),
        (problem(pair(waste=6), vehicles=[cart(max_trips=2, unload_time=30, max_duration=29)]), "load"),
        (problem(pair(service_time=10), vehicles=[cart(max_duration=21, speed_factor=4)]), None),
        (problem(pair(service_time=10), vehicles=[cart(max_duration=23, speed_factor=0.5)]), "time"),
    ],
    ids=[
        *(
            "over",
            "just fits",
            "may deliver",
            "out of range",
            "a van",
            "nobody's van",
            "shift",
            "hours",
            "just in time",
        ),
        *("two trips", "no time to unload", "fast", "slow"),
    ],
)
def test_a_shortage_is_claimed_only_where_no_vehicle_could_do_the_work(day, kind):
    assert finding(day) == (kind and FleetFinding(kind, 1))


def test_the_impossible_neither_make_nor_spoil_a_proof():
    left = plan("B:a", "B:b", unserved="c")
    assert finding(problem([*pair(waste=6), resident("c", 1, waste=99)]), left) == FleetFinding("load", 1)
    assert finding(problem([*pair(waste=5), resident("c", 1e4, waste=5)]), left) is None


def test_a_smaller_fleet_need_not_carry_those_whom_the_plan_leaves_out():
    homes = [resident("a", 1, waste=6), resident("b", 1, waste=6), resident("c", 1, waste=4)]
    assert finding(problem(homes), plan("B:a", "B:b", unserved="c")) is None


@pytest.mark.parametrize(
    ("tried", "expected"),
    [
        ({"vehicles": 1, "unserved": 1, "cost": 102}, FleetFinding("unserved", 1, unserved=1)),
        ({"vehicles": 1, "unserved": 0, "cost": 210}, FleetFinding("dearer", 1, extra_cost=6)),
        ({"vehicles": 1, "unserved": 0, "cost": 104}, None),
        ({"vehicles": 0, "unserved": 2, "cost": 0}, None),
    ],
    ids=["left some", "cost more", "did better", "another fleet"],
)
def test_a_try_is_told_as_a_try(tried, expected):
    assert finding(problem(pair()), **tried) == expected


def test_a_proof_is_told_in_place_of_a_try():
    assert finding(problem(pair(waste=6)), vehicles=1, unserved=1, cost=102).kind == "load"
    assert finding(problem(pair()), replace(TWO_ROUTES, status="optimal")).kind == "optimal"


def test_nothing_is_said_of_a_plan_that_breaks_a_rule_or_has_no_route():
    assert finding(problem(pair(waste=6), [bank(fleet={"cart": 1})])) is None
    assert finding(problem(pair(service="self")), plan(a="B", b="B")) is None


def test_a_stop_takes_its_service_and_the_quickest_way_to_it():
    table = np.array([[0, 50, 7], [1, 0, 9], [1, 2, 0]], float)
    work = Work.of(problem(pair(service_time=10, waste=3), distance=Tables(table)), np.array([1, 2]))
    assert (work.load.tolist(), work.time.tolist()) == ([3, 3], [12, 17])
    assert work.most_served(Means(np.array([2.9, 2.9, 2.9]), np.array([28.0]))) == {"load": 0, "time": 1}


def tight_day(seed):
    """An awkward problem whose residents are all collected, by vehicles that are short of room or of time."""
    day = tiny_problem(seed, residents=4)
    homes = [replace(one, service="pickup", service_time=4 + 5 * (seed % 2)) for one in day.residents]
    return replace(day, residents=homes, vehicles=[replace(one, max_duration=22) for one in day.vehicles])


def test_brute_force_confirms_every_proof_and_every_try():
    kinds = Counter()
    for seed in range(80):
        day = tight_day(seed) if seed % 5 else tiny_problem(seed, residents=4)
        found = solve(day, iterations=2000, threads=1)
        if (said := finding(day, found)) is None:
            continue
        kinds[said.kind] += 1
        unserved, cost = brute_force(day, said.vehicles)
        if said.kind in ("load", "time"):
            assert unserved > len(found.unserved), seed
        else:
            tried = found.run.smaller_fleet
            assert (unserved, cost) <= (tried.unserved, tried.cost + 1e-6), seed
    assert min(kinds[kind] for kind in ("load", "time", "unserved")) >= 2, kinds
