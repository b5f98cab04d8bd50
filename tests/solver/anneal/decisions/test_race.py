from concurrent.futures import ThreadPoolExecutor

import pytest

from solver.anneal.crew import Crew
from solver.anneal.decisions.race import Race
from tests.solver.anneal.days import random_day
from tests.solver.anneal.desk import Desk
from tests.solver.builders import bank, cart, plan, problem, resident

HOMES = [resident(name, x, waste=2.5) for x, name in enumerate("abcd", 1)]
TOO_MANY = problem(HOMES, vehicles=[cart(fixed_cost=1e4)]), plan("B:ab", "B:cd")


def raced(desk, until=1.0, annealed=True, **crew):
    return Race(Crew(desk.workers, **crew), desk.whole).run(desk.draft, until, annealed=annealed)


def test_a_better_fleet_wins_and_is_offered_on_the_way():
    desk, offered = Desk(*TOO_MANY), []
    winner = raced(desk, offer=offered.append)[0]
    assert (desk.routes(winner), winner in offered) == (["B:abcd"], True)


def test_a_better_bank_wins():
    banks = [bank(opening_cost=9000), bank("C", 50, opening_cost=5000)]
    desk = Desk(problem([resident(name, 1, "self") for name in "abcd"], banks, reach=99), plan(a="B"), moves=200_000)
    assert desk.report(raced(desk, annealed=False)[0]).bank_loads == {"C": 4}


def test_with_too_few_moves_for_a_run_none_is_made():
    desk = Desk(*TOO_MANY, moves=10)
    assert (raced(desk), desk.worker.moves) == ([desk.draft], 0)


def test_with_nothing_to_decide_no_move_is_spent():
    desk = Desk(problem(HOMES, [bank(fleet={"cart": 1})]), plan("B:abcd"))
    assert (raced(desk, annealed=False), desk.worker.moves) == ([desk.draft], 0)


@pytest.mark.parametrize("seed", range(5))
def test_finalists_are_valid_the_best_first_and_within_the_share_of_the_budget(seed):
    desk = Desk(random_day(seed), plan(), seed=seed)
    finalists = raced(desk, 0.4, annealed=False)
    assert all(map(desk.is_true, finalists))
    assert finalists[0].rank == min(one.rank for one in [*finalists, desk.draft])
    assert desk.worker.moves <= 0.45 * desk.request.iterations


def test_threads_give_what_the_same_workers_give_in_turn():
    together, in_turn = (Desk(random_day(1), plan(), moves=30_000, threads=3) for _ in range(2))
    with ThreadPoolExecutor(3) as pool:
        found = raced(together, annealed=False, pool=pool)
    assert [one.routes for one in found] == [one.routes for one in raced(in_turn, annealed=False)]
    assert all(worker.moves for worker in together.workers)


@pytest.mark.parametrize(("waste", "overtime", "goes_on"), [(5.1, 0.8, True), (5.1, 0, False), (6.6, 0.8, False)])
def test_only_a_far_cheaper_fleet_that_nearly_fits_goes_into_overtime(waste, overtime, goes_on):
    homes = [resident(name, 1, waste=waste) for name in "abc"]
    day = problem(homes, [bank(fleet={"cart": 3})], [cart(fixed_cost=1e4)])
    desk = Desk(day, plan("B:a", "B:b", "B:c"), moves=100_000)
    Race(Crew(desk.workers), desk.whole).run(desk.draft, 0.2, annealed=True, overtime=overtime)
    assert (desk.worker.moves > 30_000) == goes_on
    assert desk.worker.pace.share < 0.85
