"""Who is possible on a calendar, and whether the reasons are true and the remedies enough, by brute force."""

import random
from dataclasses import replace
from functools import cache

import pytest

from solver import Tables, check
from solver.explain import explain
from solver.problem import only
from tests.solver.builders import bank, cart, dated, problem, resident
from tests.solver.exact.tiny import nobody_served
from tests.solver.explain import test_truth as one_day
from tests.solver.tiny_calendars import best_plan, brute_force, tiny_calendar

TWICE = [[1, 3], [2, 4]]


def only_one(homes, banks, *routes, vehicles=None, **dropoffs):
    calendar, decided = problem(homes, banks, vehicles, days=4), dated(*routes, unserved="a", **dropoffs)
    assert check(calendar, decided).valid
    (left,) = explain(calendar, decided)
    return left


def test_impossible_means_that_no_bank_way_and_pattern_will_do():
    impossible = 0
    for calendar in (tiny_calendar(seed, residents=3) for seed in range(150)):
        served = best_plan(calendar)[1].days_served()
        for row, left in enumerate(explain(calendar, nobody_served(calendar))):
            alone = brute_force(only(calendar, [row]))[0] == 0
            assert left.impossible != alone or (isinstance(calendar.distance, Tables) and not alone)
            assert not (left.impossible and left.resident in served)
            assert alone == ("could still serve them" in left.reason)
            impossible += left.impossible
    assert impossible > 50


def test_a_way_by_other_homes_must_also_fit_the_days_hours():
    tables = Tables([[0, 50, 1], [1, 0, 1], [1, 1, 0]])
    homes = [resident("a", 0, patterns=[[1], [2]]), resident("b", 0)]
    found = []
    for closes in (2, 3):
        calendar = problem(homes, [bank(hours={1: (0, 2), 2: (0, closes)})], distance=tables, days=2)
        found.append(explain(calendar, nobody_served(calendar))[0].impossible)
    assert found == [True, False]


IMPOSSIBLE = {
    "no bank opens on their days": ({"patterns": [[2]]}, [bank(open_days=[1])], "open B on their days"),
    "no bank opens on all the days that their visits need": (
        {"patterns": TWICE, "service": "flexible"},
        [bank("C", 3, open_days=[3, 4]), bank(open_days=[1, 2])],
        "open B on their days",
    ),
    "the nearest bank that opens on their days and could take their waste is 8 km away, beyond the range of 5 km": (
        {"patterns": [[2]], "service": "self"},
        [bank(open_days=[1]), bank("C", 9, fleet={})],
        "open B on their days; or raise the range to 8 km",
    ),
    "no bank opens on their days, counting only B, to which they are tied": (
        {"bank": "B"},
        [bank(open_days=[]), bank("C")],
        "open B on their days; or untie them from that bank",
    ),
    "with the hours of their days, their window ends before any vehicle can arrive": (
        {"patterns": TWICE, "latest": 20},
        [bank(hours={1: (20, 90), 4: (20, 90)})],
        "move their window later, or open the banks earlier; or let them deliver",
    ),
    "with the hours of their days, no vehicle can serve them in their window and be back before its bank closes": (
        {"patterns": [[1, 2]], "earliest": 20},
        [bank(hours={1: (0, 10), 2: (20, 90)})],
        "close the banks later; or let them deliver",
    ),
}


@pytest.mark.parametrize("reason", IMPOSSIBLE)
def test_says_what_in_the_calendar_is_in_the_way(reason):
    values, banks, remedy = IMPOSSIBLE[reason]
    left = only_one([resident("a", 1, **values)], banks)
    assert (left.impossible, left.reason, left.remedy) == (True, reason, remedy)


def hard_case(seed):
    day, pick = one_day.hard_case(seed), random.Random(-seed).choice
    hours = [{}, {}, {1: (0, 20)}, {2: (30, 90), 3: (0, 90)}]
    banks = [replace(site, open_days=pick([None, [1, 2], [2, 3], []]), hours=pick(hours)) for site in day.banks]
    home = replace(day.residents[0], patterns=pick([None, [[1]], [[1, 3], [2]], [[1, 2], [2, 3]]]))
    return replace(day, banks=banks, residents=[home], days=3)


@cache
def impossible_cases():
    explained = ((calendar, explain(calendar, nobody_served(calendar))[0]) for calendar in map(hard_case, range(700)))
    return [(calendar, left) for calendar, left in explained if left.impossible]


def test_every_remedy_is_enough():
    assert len(impossible_cases()) > 300
    for calendar, left in impossible_cases():
        for changes in one_day.ways_to_follow(left.remedy):
            changed = calendar
            for change in changes:
                changed = change(changed)
            assert brute_force(changed)[0] == 0, (left.reason, left.remedy)


def test_every_reason_is_true():
    claims = [
        claim
        for calendar, left in impossible_cases()
        for claim in one_day.claims(calendar, left.reason, calendar.banks)
    ]
    assert [template for template, holds in claims if not holds] == []
    assert len(set(claims)) == 12


@pytest.mark.parametrize(("taken", "fits"), [("13", True), ("12", False)])
def test_room_counts_for_each_day(taken, fits):
    homes = [resident("a", 1, "self", patterns=TWICE), resident("b", 1, "self", patterns=[list(map(int, taken))])]
    left = only_one(homes, [bank(capacity=1)], b=f"{taken}@B")
    assert left.reason.endswith("B could still serve them" if fits else "every bank in range is full")


@pytest.mark.parametrize(("second_day", "fits"), [(3, True), (2, False)])
def test_spare_vehicles_count_for_each_day(second_day, fits):
    homes = [resident("a", 1, patterns=TWICE), resident("b", 1, waste=10, patterns=[[1, second_day]])]
    left = only_one(homes, [bank(fleet={"cart": 1})], "1@B:b", f"{second_day}@B:b")
    assert ("could still serve them" in left.reason, "allow another trip" in left.remedy) == (fits, not fits)


def test_a_full_cart_on_a_day_that_is_not_theirs_calls_for_no_trip():
    homes = [resident("a", 1, patterns=[[1]]), resident("b", 1, service_time=18), resident("c", 1, waste=10)]
    left = only_one(homes, [bank(fleet={"cart": 1})], "1@B:b", "2@B:c", vehicles=[cart(max_duration=20)])
    assert left.remedy == "add a vehicle, raise a capacity, lengthen the shift or widen their window"


def test_room_on_a_day_that_is_too_short_is_of_no_use():
    left = only_one(
        [resident("a", 1), resident("b", 1)], [bank(capacity=1, hours=dict.fromkeys([2, 3, 4], (0, 1)))], "1@B:b"
    )
    assert (left.reason, left.remedy) == (
        "did not fit: every bank that could serve them is full",
        "raise the banks' capacity",
    )


def test_a_bank_with_room_on_a_day_that_it_is_shut_could_open():
    homes = [resident("a", 1, "self"), resident("b", 1, "self")]
    left = only_one(homes, [bank(capacity=1, open_days=[2])], b="2@B")
    assert left.reason.endswith("is full (counting only the banks that open on their days)")
    assert (left.impossible, left.remedy) == (False, "open B on more of their days; or raise the banks' capacity")
