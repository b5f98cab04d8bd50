from solver.paper.first import first_solution
from solver.paper.instance import COLLECTED, build_instance
from solver.paper.parameters import PaperParameters
from solver.request import Request
from tests.solver.paper.street import bank, home, street


def first(problem):
    """σ1 with one letter a place, and the drop-offs."""
    solution = first_solution(problem, build_instance(problem, PaperParameters()), Request())
    names = [place.id for place in problem.places]
    order = "".join(names[entry] if entry < len(names) else "0" for entry in solution.order)
    return order, {name: names[bank] for name, bank in zip(names, solution.choice, strict=True) if bank != COLLECTED}


def test_those_with_one_bank_choose_first_and_flexible_residents_last():
    banks = [bank("A", 0, capacity=1), bank("B", 6, vehicles=0, capacity=1), bank("C", 40)]
    residents = [home("f", 1, "flexible"), home("a", 2, "self"), home("b", -3, "self")]
    assert first(street(banks, residents)) == ("ACf000", {"b": "A", "a": "B"})


def test_with_all_banks_full_a_resident_goes_to_the_roomiest_in_range():
    banks = [bank("A", 0, capacity=2), bank("B", 6, capacity=3), bank("C", 40)]
    residents = [home("a", -3, "self", waste=2), home("b", 9, "self", waste=2), home("c", 2, "self", waste=2)]
    assert first(street(banks, residents))[1]["c"] == "B"


def test_vehicles_take_the_soonest_resident_bank_after_bank_and_spare_ones_become_zeros():
    residents = [
        home("a", 1, earliest=30),
        home("b", 5),
        home("c", 3),
        home("d", 8, earliest=40),
        home("e", 9, earliest=50),
    ]
    assert first(street([bank("A", 0), bank("B", 10)], residents, capacity=2))[0] == "Acb0adBe0"


def test_an_unlimited_fleet_does_not_drown_the_solution_in_zeros():
    assert first(street([bank("A", 0, vehicles=10**9)], [home("a", 1)]))[0] == "Aa0000"
