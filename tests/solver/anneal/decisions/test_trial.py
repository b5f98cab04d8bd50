import pytest

from solver.anneal.decisions.choice import Choice
from solver.anneal.decisions.trial import Trial, value_of
from tests.solver.anneal.desk import Desk, no_limit
from tests.solver.builders import bank, cart, plan, problem, resident


def desk_of(waste, banks=None):
    return Desk(
        problem([resident(name, x, waste=waste) for x, name in enumerate("abcd", 1)], banks), plan("B:ab", "B:cd")
    )


def trial_of(desk, **choice):
    return Trial.of(desk.worker, desk.draft, desk.whole, Choice(**choice), 0.0)


@pytest.mark.parametrize("step", [Trial.run, Trial.squeezed])
def test_a_choice_that_can_keep_the_limits_gives_its_plan(step):
    desk = desk_of(2.5)
    trial = trial_of(desk, fleet=(1,))
    after = step(trial, desk.worker, 500, 1.0)
    assert (trial.fits, after.fits, desk.routes(after.plan), after.value) == (False, True, ["B:abcd"], 108)


@pytest.mark.parametrize("step", [Trial.run, Trial.squeezed])
def test_one_that_cannot_has_an_excess_and_still_gives_a_valid_plan(step):
    desk = desk_of(3)
    after = step(trial_of(desk, fleet=(1,)), desk.worker, 500, 1.0)
    assert (after.fits, after.excess > 0, desk.routes(after.draft)) == (False, True, ["B:abcd"])
    assert desk.is_true(after.plan)
    assert after.value < after.plan.cost


def test_a_fleet_is_held_although_a_smaller_would_be_cheaper():
    desk = desk_of(1)
    assert len(trial_of(desk, fleet=(2,)).run(desk.worker, 1000, 1.0).plan.routes) == 2
    assert len(trial_of(desk).run(desk.worker, 1000, 1.0).plan.routes) == 1


def test_the_value_counts_the_price_of_the_chosen_banks():
    desk = desk_of(1, [bank(opening_cost=5), bank("C", 5, opening_cost=70)])
    after = trial_of(desk, banks=frozenset({1})).run(desk.worker, 1000, 1.0)
    assert (desk.routes(after.plan), after.value) == (["C:abcd"], 178)


def test_serving_one_more_is_worth_more_than_any_saving():
    desk = Desk(
        problem([resident("a", 1, waste=10), resident("b", 400), resident("c", -9)], [bank(fleet={"cart": 1})]),
        plan("B:a"),
    )
    assert value_of(desk.worker, desk.priced(plan("B:bc"))) < value_of(desk.worker, desk.draft)


def test_there_is_no_trial_of_vehicles_that_the_banks_lack():
    assert trial_of(desk_of(1), fleet=(3,)) is None


def test_packing_starts_a_trial_again_from_routes_that_hold_the_loads():
    homes = [resident(name, 1, waste=load) for name, load in zip("abcde", [5, 4, 5, 3, 3], strict=True)]
    desk = Desk(problem(homes, vehicles=[cart()]), plan("B:ab", "B:cd"))
    after = trial_of(desk, left_out=frozenset()).repacked(desk.worker, no_limit)
    assert (desk.draft.unserved, after.is_packed, desk.routes(after.draft)) == (1, True, ["B:ac", "B:bde"])
