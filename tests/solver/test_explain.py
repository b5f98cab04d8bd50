import pytest

from solver.explain import explain
from tests.solver.builders import bank, cart, plan, problem, resident

IMPOSSIBLE = {
    "190 kg is more than any vehicle carries (10 kg)": problem([resident("a", 1, waste=190)]),
    "9 kg is more than any bank takes (8 kg)": problem([resident("a", 1, waste=9)], [bank(capacity=8)]),
    "is 6 km away, beyond the range of 5 km": problem([resident("a", 6, "self")]),
    "no bank has a vehicle": problem([resident("a", 1)], [bank(fleet={})]),
    "window ends before any vehicle can arrive": problem([resident("a", 5, latest=4)]),
    "back before its bank closes": problem([resident("a", 1, earliest=1000)]),
    "longer than any vehicle's shift": problem([resident("a", 5)], vehicles=[cart(max_duration=9)]),
    "(10 kg), and the nearest bank": problem([resident("a", 6, "flexible", waste=11)]),
    "counting only C, to which they are tied": problem([resident("a", 1, "self", bank="C")], [bank(), bank("C", 9)]),
    "there is no bank": problem([resident("a", 1)], []),
}


@pytest.mark.parametrize("reason", IMPOSSIBLE)
def test_says_why_someone_is_impossible_even_alone(reason):
    (left,) = explain(IMPOSSIBLE[reason], plan(unserved="a"))
    assert left.impossible
    assert reason in left.reason


def test_the_remedy_names_a_range_that_would_do():
    (left,) = explain(problem([resident("a", 6.001, "self")]), plan(unserved="a"))
    assert "6.01 km" in left.remedy


@pytest.mark.parametrize("service", ["pickup", "self", "flexible"])
def test_someone_possible_alone_did_not_fit(service):
    day = problem([resident("a", 1, service), resident("b", 1)], [bank(capacity=1)])
    (left,) = explain(day, plan("B:b", unserved="a"))
    assert not left.impossible
    assert left.reason.startswith("did not fit")
