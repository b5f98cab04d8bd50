import pytest

from solver.anneal.decisions.banks import BankSketch, banks_in_use
from tests.solver.anneal.desk import Desk, no_limit
from tests.solver.builders import bank, cart, plan, problem, resident


def sets_of(day, most=9):
    """The sets in the order proposed, each with its gain."""
    desk, found = Desk(day, plan()), []
    sketch = BankSketch(desk.instance, desk.scale, desk.draft, desk.whole, desk.random)
    while len(found) < most and (proposal := sketch.propose(no_limit)):
        found.append(("".join(day.banks[number].id for number in sorted(proposal.choice.banks)), proposal.gain))
    return found


def three_banks(**capacities):
    prices = {"B": 1000, "C": 1500, "D": 1800}
    return [bank(name, x, opening_cost=prices[name], capacity=capacities.get(name)) for x, name in enumerate(prices)]


def test_a_bank_is_in_use_by_a_route_or_a_dropoff():
    day = problem([resident("a", 1), resident("b", 1, "self"), resident("c", 99, "self")], three_banks())
    assert banks_in_use(Desk(day, plan("B:a", b="D")).draft) == {0, 2}


@pytest.mark.parametrize("service", ["pickup", "self"])
def test_every_set_that_holds_the_waste_is_given_once_the_cheapest_first(service):
    day = problem([resident(name, 1, service, waste=2) for name in "abcd"], three_banks(B=4, C=4, D=8))
    names, gains = zip(*sets_of(day), strict=True)
    assert names == ("D", "BC", "BD", "CD", "BCD")
    assert gains == pytest.approx([0, -700, -1000, -1500, -2500], abs=30)


def test_the_way_to_a_bank_is_weighed_against_its_price():
    banks = [bank(opening_cost=100), bank("C", 500, opening_cost=50)]
    assert sets_of(problem([resident(name, 1, waste=5) for name in "ab"], banks), 1) == [("B", 0)]


@pytest.mark.parametrize("needy", [resident("z", 1, bank="D"), resident("z", 7, "self")], ids=["tie", "range"])
def test_every_set_has_a_bank_that_someone_cannot_do_without(needy):
    crowd = [resident(f"R{number}", 1, needy.service) for number in range(150)]
    found = sets_of(problem([*crowd, needy], three_banks(), vehicles=[cart(capacity=999)]), 3)
    assert [("D" in names) for names, _ in found] == [True] * 3


def test_a_bank_that_costs_nothing_is_always_open():
    found = sets_of(problem([resident("a", 1)], [*three_banks(), bank("E", 50)]), 3)
    assert [names for names, _ in found] == ["E", "BE", "CE"]
