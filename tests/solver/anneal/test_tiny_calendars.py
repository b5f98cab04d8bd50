"""The search finds the optimum of tiny calendars, as brute force gives it."""

from functools import cache

import pytest

from solver import check, solve
from tests.solver.tiny_calendars import best_plan, tiny_calendar

SEEDS = (*range(40), 76, 84, 96)  # The last need both types of vehicle.


@cache
def optimum(seed):
    return best_plan(tiny_calendar(seed))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_search_finds_the_optimum(seed):
    calendar, (rank, best) = tiny_calendar(seed), optimum(seed)
    report = check(calendar, best)
    assert (report.valid, report.rank) == (True, pytest.approx(rank))
    assert check(calendar, solve(calendar, iterations=10_000, threads=1)).rank == pytest.approx(rank)


def features(calendar, best):
    """What an optimum makes use of."""
    served = best.days_served()
    homes = [calendar.resident_by_id[name] for name in served]
    often = {name for name, days in served.items() if len(days) > 1}
    return {
        "someone unserved": bool(best.unserved),
        "everyone served": not best.unserved,
        "several deliveries": bool(often & best.dropoffs.keys()),
        "several collections": bool(often - best.dropoffs.keys()),
        "trips": any(route.unloads for route in best.routes),
        "two types": len({route.vehicle for route in best.routes}) > 1,
        "a day's hours": any(route.day in calendar.bank_by_id[route.bank].hours for route in best.routes),
        "shut days": any(calendar.bank_by_id[route.bank].open_days for route in best.routes),
        "opening costs": check(calendar, best).cost.opening > 0,
        "ties": any(home.bank for home in homes),
        "flexible": any(home.service == "flexible" for home in homes),
        "unequal patterns": any(len(set(map(len, home.patterns or ()))) > 1 for home in homes),
        "overlapping patterns": any(len(days := sum(home.patterns or (), ())) > len(set(days)) for home in homes),
    }


def test_the_optima_use_every_feature():
    used = [features(tiny_calendar(seed), optimum(seed)[1]) for seed in SEEDS]
    assert [name for name in used[0] if not any(each[name] for each in used)] == []
