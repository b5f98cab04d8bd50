import pytest

from solver.anneal.decisions.choice import Choice, fleet_of, part_under
from solver.anneal.kernels.layout import FREE, GROWING, HELD
from tests.solver.anneal.desk import Desk
from tests.solver.builders import bank, cart, plan, problem, resident

HOMES = [resident("a", 1), resident("b", 2), resident("c", 3, waste=99)]
BANKS = [bank(opening_cost=5), bank("C", 9, opening_cost=7)]


@pytest.mark.parametrize(
    ("choice", "rule"),
    [
        (Choice(), FREE),
        (Choice(banks=frozenset({0})), FREE),
        (Choice(fleet=(0,)), HELD),
        (Choice(left_out=frozenset()), GROWING),
        (Choice(fleet=(1,), left_out=frozenset()), HELD),
    ],
)
def test_what_moves_may_do_to_the_fleet(choice, rule):
    assert choice.fleet_rule == rule


def test_a_fleet_counts_every_type_even_if_unused():
    desk = Desk(problem(HOMES, vehicles=[cart("bike"), cart(), cart("van")]), plan("B:a", "B:b"))
    assert fleet_of(desk.instance, desk.draft) == (0, 2, 0)


@pytest.mark.parametrize(("left_out", "present"), [(None, "ab"), ("", "abc"), ("a", "bc")])
def test_the_same_residents_are_served_unless_the_choice_says_who_is_left_out(left_out, present):
    desk = Desk(problem(HOMES), plan("B:ab"))
    choice = Choice(left_out=None if left_out is None else desk.numbers(left_out))
    assert desk.names(part_under(desk.instance, desk.whole, desk.draft, choice).present.nonzero()[0]) == present
    assert desk.whole.present.all()


def test_chosen_banks_are_paid_for_and_the_others_shut():
    desk = Desk(problem(HOMES, BANKS), plan("B:ab"))
    part = part_under(desk.instance, desk.whole, desk.draft, Choice(banks=frozenset({1})))
    assert (part.banks.shut.tolist(), part.fleet[:2, 0].tolist()) == ([1, 0, 0], [0, 2])
    assert not part.banks.opening_cost.any()
    assert (desk.whole.banks.opening_cost[:2].tolist(), desk.whole.banks.shut.any()) == ([5, 7], False)


def test_a_chosen_bank_is_near_however_many_shut_ones_are_nearer():
    desk = Desk(problem(HOMES, [bank(f"B{x}", x) for x in range(70)]), plan())
    part = part_under(desk.instance, desk.whole, desk.draft, Choice(banks=frozenset({69})))
    assert part.near_banks[:, 0].tolist() == [69] * 3
