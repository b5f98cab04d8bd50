import numpy as np
import pytest

from solver import Plan, Route, Tables, solve
from solver.explain import explain
from tests.solver.builders import bank, cart, plan, problem, resident

IMPOSSIBLE = {
    "190 kg is more than any vehicle carries (10 kg)": problem([resident("a", 1, waste=190)]),
    "9 kg is more than any bank takes (8 kg)": problem([resident("a", 1, waste=9)], [bank(capacity=8)]),
    "is 6 km away, beyond the range of 5 km": problem([resident("a", 6, "self")]),
    "no bank that could take their waste has a vehicle": problem([resident("a", 1)], [bank(fleet={})]),
    "window ends before any vehicle can arrive": problem([resident("a", 5, latest=4)]),
    "back before its bank closes": problem([resident("a", 1, earliest=1000)]),
    "longer than any vehicle's shift": problem([resident("a", 5)], vehicles=[cart(max_duration=9)]),
    "(10 kg), and the nearest bank": problem([resident("a", 6, "flexible", waste=11)]),
    "counting only C, to which they are tied": problem([resident("a", 1, "self", bank="C")], [bank(), bank("C", 9)]),
    "before any vehicle can arrive (counting only the likeliest type, pedal)": problem(
        [resident("a", 4, waste=5, latest=6)],
        [bank(fleet={"cart": 1, "pedal": 1})],
        [cart(capacity=4), cart("pedal", speed_factor=0.5)],
    ),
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


def only_one(day, *routes, **dropoffs):
    (left,) = explain(day, plan(*routes, unserved="a", **dropoffs))
    return left


@pytest.mark.parametrize("service", ["pickup", "self", "flexible"])
@pytest.mark.parametrize("shift", [240, None])
@pytest.mark.parametrize("kmh", [16, 60])
@pytest.mark.parametrize("others", ["", "b"])
def test_someone_300_km_from_every_bank_needs_their_position_checked(service, shift, kmh, others):
    homes = [resident("a", 300, service), *(resident(name, 1, "self") for name in others)]
    day = problem(homes, [bank(opens=450, closes=960)], [cart(max_duration=shift)], reach=1, speed=kmh / 60)
    left = only_one(day, **dict.fromkeys(others, "B"))
    assert left.impossible
    assert left.reason == "their position is 300 km from the nearest bank"
    assert left.remedy.startswith("check their position")


def test_positions_are_checked_even_where_most_are_wrong():
    homes = [*(resident(name, 300) for name in "abc"), resident("d", 1)]
    left = explain(problem(homes, vehicles=[cart(max_duration=240)]), plan("B:d", unserved="abc"))
    assert {one.remedy[:20] for one in left} == {"check their position"}


def test_someone_a_little_too_far_needs_a_longer_shift():
    day = problem([resident("a", 15, service_time=2.5), resident("b", 1)], vehicles=[cart(max_duration=30)], reach=1)
    assert only_one(day, "B:b").remedy == "lengthen the shift to 33 min, or add a bank near them"


def test_no_nearer_bank_helps_a_stop_that_outlasts_the_shift():
    day = problem([resident("a", 6, service_time=40)], vehicles=[cart(max_duration=30)])
    assert only_one(day).remedy == "lengthen the shift to 52 min"


def test_a_tie_to_an_absurd_bank_is_no_matter_of_shifts():
    left = only_one(problem([resident("a", 1, bank="C")], [bank(), bank("C", 3001)]))
    assert left.reason == "they are tied to C, which is 3000 km away"
    assert left.remedy == "check the position of that bank; or untie them from that bank"


def test_advice_is_not_about_an_absurd_bank_that_happens_to_have_room():
    left = only_one(problem([resident("a", 1, "self", waste=9)], [bank(capacity=8), bank("C", 3000)]))
    assert left.remedy == "raise the capacity of B, or split the waste"


@pytest.mark.parametrize("service", ["pickup", "self"])
def test_nothing_is_called_full_after_an_edit_has_made_room(service):
    left = only_one(problem([resident("a", 1, service), resident("b", 1)]), "B:b")
    assert (left.impossible, left.reason) == (False, "the plan leaves them out, although B could still serve them")


def test_a_vehicle_is_advised_only_where_the_banks_have_room():
    homes = [resident("a", 1), resident("b", 1, waste=10)]
    assert only_one(problem(homes, [bank(capacity=10)]), "B:b").remedy == "raise the banks' capacity"
    assert only_one(problem(homes, [bank(fleet={"cart": 1})]), "B:b").remedy.startswith("add a vehicle")


def by_a_shortcut(**values):
    """The way to a takes 50, but only 2 by b."""
    table = np.array([[0, 50, 1], [1, 0, 1], [1, 1, 0]], float)
    return problem([resident("a", 1, latest=5), resident("b", 1, **values)], distance=Tables(table))


@pytest.mark.parametrize("seed", range(4))
def test_someone_who_can_be_reached_only_in_company_is_served(seed):
    assert solve(by_a_shortcut(), iterations=500, threads=1, seed=seed) == plan("B:ba")


@pytest.mark.parametrize(
    ("other", "impossible"), [({}, False), ({"service": "self"}, True), ({"service_time": 9}, True)]
)
def test_they_are_impossible_only_if_the_company_would_not_help(other, impossible):
    left = explain(by_a_shortcut(**other), plan(unserved="ab"))[0]
    assert (left.impossible, "no quicker way" in left.reason) == (impossible, not impossible)


def test_every_bank_counts_however_many_are_nearer():
    banks = [*(bank(f"B{x}", x, closes=40) for x in range(30)), bank("C", 40)]
    assert not only_one(problem([resident("a", 0, earliest=50)], banks)).impossible


@pytest.mark.parametrize(("factor", "reason"), [(1, "could still serve them"), (0.5, "no vehicle or bank had room")])
def test_a_spare_vehicle_counts_only_if_it_is_fast_enough(factor, reason):
    homes = [resident("a", 4, latest=4), resident("b", -4, latest=4)]
    day = problem(homes, [bank(fleet={"cart": 1, "pedal": 1})], [cart(), cart("pedal", speed_factor=factor)])
    assert reason in only_one(day, "B:b").reason


@pytest.mark.parametrize(("factor", "too_late"), [(2, False), (1, True), (0.5, True)])
def test_a_bank_with_no_vehicle_is_timed_by_the_one_that_it_could_get(factor, too_late):
    day = problem([resident("a", 8, latest=5 if factor > 0.5 else 9)], [bank(fleet={})], [cart(speed_factor=factor)])
    assert ("move their window later" in only_one(day).remedy) == too_late


@pytest.mark.parametrize(("trips", "waste", "offered"), [(1, 6, True), (2, 6, False), (1, 4, False)])
def test_another_trip_is_offered_only_where_a_full_cart_has_none_left(trips, waste, offered):
    homes = [resident(name, x, waste=waste, latest=4) for name, x in (("a", 4), ("b", -4))]
    day = problem(homes, [bank(fleet={"cart": 1})], [cart(max_trips=trips)])
    assert ("allow another trip" in only_one(day, "B:b").remedy) == offered


def test_another_trip_is_not_offered_for_a_vehicle_that_is_too_small():
    homes = [resident("a", 4, waste=5, latest=4), resident("b", -4, latest=4), resident("c", -4, latest=4)]
    day = problem(homes, [bank(fleet={"cart": 1, "pedal": 1})], [cart(max_trips=3), cart("pedal", capacity=2)])
    (left,) = explain(day, Plan(routes=[Route("B", "cart", "b"), Route("B", "pedal", "c")], unserved="a"))
    assert left.remedy.endswith("widen their window")


def test_among_several_speeds_the_remedy_names_one_that_would_do():
    day = problem([resident("a", 8, latest=5)], [bank(fleet={})], [cart(), cart("bike", speed_factor=2)])
    assert only_one(day).remedy == "give B a vehicle as fast as the type bike"
