import pytest

from solver import Plan, Route, check
from solver.load_limit import LoadLimit, load_limits
from tests.solver.builders import bank, cart, plan, problem, resident

TWO_CARTS, ONE_LEFT = plan("B:a", "B:b"), plan("B:a", unserved="b")


def limits(day, decided, unloading=0):
    report = check(day, decided)
    assert report.valid
    return load_limits(day, decided, report, unloading)


def two_loads(a=(), b=(), **values):
    """Each of two homes fills a cart, and is a round trip of 20 from the bank."""
    return problem(
        [resident("a", 10, **{"waste": 9} | dict(a)), resident("b", -10, **{"waste": 9} | dict(b))], **values
    )


def test_two_full_carts_with_time_to_spare_could_be_one():
    assert limits(two_loads(), TWO_CARTS) == [LoadLimit("cart", 2, serves_more=False)]


def test_carts_that_are_far_from_full_count_if_one_cannot_take_the_others_load():
    assert limits(two_loads({"waste": 6}, {"waste": 6}), TWO_CARTS) == [LoadLimit("cart", 2, serves_more=False)]


def test_a_full_cart_could_go_back_for_someone_unserved():
    assert limits(two_loads(banks=[bank(fleet={"cart": 1})]), ONE_LEFT) == [LoadLimit("cart", 2, serves_more=True)]


@pytest.mark.parametrize(
    "day",
    [
        two_loads(vehicles=[cart(max_duration=39)]),
        two_loads(banks=[bank(closes=39)]),
        two_loads({"latest": 20}, {"latest": 20}),
        two_loads({"latest": 20}, {"earliest": 500}, vehicles=[cart(max_duration=100)]),
        two_loads({"waste": 2}, {"waste": 2}),
    ],
    ids=["shift", "hours", "the same window", "windows far apart", "room on board"],
)
@pytest.mark.parametrize("decided", [TWO_CARTS, ONE_LEFT], ids=["all served", "one unserved"])
def test_nothing_is_found_where_load_is_not_the_limit(day, decided):
    assert limits(day, decided) == []


def test_nothing_is_found_where_the_banks_are_full():
    assert limits(two_loads(banks=[bank(capacity=10)]), ONE_LEFT) == []
    assert limits(two_loads(banks=[bank(capacity=10), bank("C", capacity=10)]), plan("B:a", "C:b")) == []


def test_nothing_is_found_where_nothing_could_be_gained():
    assert limits(problem([resident("a", 10, waste=10)]), plan("B:a")) == []
    assert limits(two_loads(vehicles=[cart(fixed_cost=0)]), TWO_CARTS) == []
    assert limits(two_loads(b={"waste": 11}), ONE_LEFT) == []


def test_the_time_to_unload_counts():
    day = two_loads(vehicles=[cart(max_duration=45)])
    assert [len(limits(day, TWO_CARTS, unloading)) for unloading in (5, 6)] == [1, 0]


def test_one_more_trip_is_offered_only_when_all_are_used():
    homes = [resident(name, 10, waste=9) for name in "abc"]
    decided = Plan(routes=[Route("B", "cart", ("a", "b"), (1,))], unserved=("c",))
    assert limits(problem(homes, vehicles=[cart(max_trips=2)]), decided) == [LoadLimit("cart", 3, serves_more=True)]
    assert limits(problem(homes, vehicles=[cart(max_trips=3)]), decided) == []


def test_time_for_only_most_of_another_route_is_not_enough():
    homes = [resident(name, 0, waste=3, service_time=10) for name in "abcdef"]
    found = [limits(problem(homes, vehicles=[cart(max_duration=shift)]), plan("B:abc", "B:def")) for shift in (55, 60)]
    assert [len(each) for each in found] == [0, 1]


def test_the_largest_limit_on_trips_is_not_raised():
    day = problem([resident("a", 1)], vehicles=[cart(max_trips=10**15)])
    assert load_limits(day, plan("B:a"), check(day, plan("B:a"))) == []
