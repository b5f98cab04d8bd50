import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from jemput.planning.memory import PlanMemory
from solver.check import check
from solver.plan import Plan, Route, Run
from solver.problem import Bank, Compensation, Problem, Resident, Vehicle

COLLECTED = Plan(routes=[Route("A", "cart", ["1", "2"])])
DELIVERED = Plan(dropoffs={"1": "A", "2": "A"})
LEFT_OUT = Plan(dropoffs={"1": "A"}, unserved=["2"])


def street(beta=1, reach=5, opening=0, capacity=None, residents=2):
    """Banks at 0 and 4, residents at 1, 2, … Collecting two costs 14, and their delivering to A costs 3 + 2β."""
    return Problem(
        banks=[
            Bank(id=name, x=x, y=0, opens=0, closes=99, fleet={"cart": 1}, opening_cost=opening, capacity=capacity)
            for name, x in (("A", 0), ("B", 4))
        ],
        residents=[Resident(id=str(x), x=x, y=0, service="flexible", waste=1) for x in range(1, residents + 1)],
        vehicles=[Vehicle(id="cart", capacity=9, fixed_cost=10, distance_cost=1)],
        compensation=Compensation(gamma=1, beta=beta, range=reach),
        distance="manhattan",
        speed=1,
    )


def holding(*plans, **limits):
    memory = PlanMemory(**limits)
    for plan in plans:
        memory.remember(plan)
    return memory


def test_the_best_plan_follows_the_prices():
    memory = holding(COLLECTED, DELIVERED)
    assert memory.best(street(beta=5)) == DELIVERED
    assert memory.best(street(beta=6)) == COLLECTED


def test_a_cheaper_plan_that_is_out_of_range_or_leaves_someone_out_loses():
    assert holding(COLLECTED, DELIVERED, LEFT_OUT).best(street(reach=1.5)) == COLLECTED


def test_locks_rule_out_plans_that_lack_them():
    memory = holding(COLLECTED, DELIVERED)
    assert memory.best(street(), COLLECTED) == COLLECTED
    assert memory.best(street(), Plan(dropoffs={"2": "B"})) is None


def test_a_proof_does_not_travel_to_another_problem():
    proven = replace(DELIVERED, status="optimal", run=Run(method="exact", bound=5))
    found = holding(proven).best(street(beta=100))
    assert (found.status, found.run.bound) == ("feasible", None)


def test_a_start_is_the_closest_plan_when_none_is_valid():
    memory = holding(DELIVERED, Plan(dropoffs={"1": "A"}), Plan(dropoffs={"elsewhere": "A"}))
    assert memory.best(street(residents=3)) is None
    assert memory.start_for(street(residents=3)) == DELIVERED
    assert holding(Plan(dropoffs={"elsewhere": "A"})).start_for(street()) is None


def test_a_full_memory_drops_the_plan_longest_unused():
    memory = holding(COLLECTED, DELIVERED, most_plans=2)
    memory.best(street(beta=9))
    memory.remember(LEFT_OUT)
    assert memory.best(street(beta=0)) == COLLECTED
    assert len(holding(COLLECTED, DELIVERED, LEFT_OUT, most_residents=5)) == 2


def test_threads_lose_no_plan(monkeypatch):
    # The pause lets another thread in between reading the plans and replacing them.
    monkeypatch.setattr("jemput.planning.memory._size", lambda plan: time.sleep(0.001) or 1)
    memory = PlanMemory()
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda n: memory.remember(Plan(unserved=[str(n)])), range(16)))
    assert len(memory) == 16


@st.composite
def plans(draw):
    ways = {name: draw(st.sampled_from(["A", "B", "A", "B", "cart", "cart", "none"])) for name in "123"}
    stops = draw(st.permutations([name for name, way in ways.items() if way == "cart"]))
    return Plan(
        routes=[Route(draw(st.sampled_from("ABC")), "cart", stops)] if stops else [],
        dropoffs={name: way for name, way in ways.items() if way in "AB"},
        unserved=[name for name, way in ways.items() if way == "none"],
    )


@given(st.lists(plans(), max_size=12), st.integers(0, 9), st.integers(1, 3), st.integers(0, 9), st.integers(1, 3))
def test_the_choice_is_the_one_that_checking_every_plan_gives(remembered, beta, reach, opening, capacity):
    problem = street(beta, reach, opening, capacity, residents=3)
    ranks = [report.rank for plan in remembered if (report := check(problem, plan)).valid]
    found = holding(*remembered).best(problem)
    assert (found and check(problem, found).rank) == min(ranks, default=None)
