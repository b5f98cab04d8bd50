"""A synthetic February 2027, which begins on a Monday: its Saturdays are days 6, 13, 20 and 27."""

from dataclasses import replace
from datetime import date

import pytest

from geodata.changes import with_residents
from geodata.day import build_day
from geodata.row_edits import edit_residents
from tests.geodata.towns import bank, home, town

SATURDAYS, SUNDAYS = (6, 13, 20, 27), (7, 14, 21, 28)
WEEKENDS = bank("A", 0, 0, open_days=("sat", "sun"))


def month(banks, homes, **settings):
    return build_day(town(banks, homes, **{"days": 28, "start": "2027-02-01", **settings}))


def member(name="ani", east=100, **fields):
    return home(name, east, 0, **{"service": "pickup", **fields})


def patterns(day, name="ani"):
    return day.problem.resident_by_id[f"R:{name}"].patterns


def told(day, words):
    return [note for note in day.notes if words in note]


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"frequency": "weekly"}, (SATURDAYS, SUNDAYS)),
        ({"frequency": "fortnightly"}, ((6, 20), (7, 21), (13, 27), (14, 28))),
        ({"frequency": "fortnightly", "possible_days": ["sun"]}, ((7, 21), (14, 28))),
        ({"frequency": "monthly", "possible_days": ["week-2"]}, ((13,), (14,))),
        ({"possible_days": ["sat-last", "date-10"]}, ((27,),)),
        ({"frequency": "fortnightly", "locked_on": ["2027-02-21"]}, ((7, 21),)),
        ({"kept_on": ["2027-02-06", "2027-02-13"]}, ((6,), (13,))),
        ({"kept_on": ["2027-02-06"], "locked_on": ["2027-02-28"]}, ((28,),)),
        ({"frequency": "weekly", "kept_on": ["2027-02-01"]}, (SATURDAYS, SUNDAYS)),
    ],
)
def test_frequency_days_and_locks_give_the_patterns(fields, expected):
    assert patterns(month([WEEKENDS], [member(**fields)])) == expected


def test_a_resident_with_no_frequency_comes_once_on_any_day_and_is_told():
    day = month([bank("A", 0, 0)], [member()])
    assert patterns(day) is None
    assert told(day, "no frequency") == ["Residents with no frequency (1) are served once in the period."]


@pytest.mark.parametrize(
    ("frequency", "days", "visits", "words"),
    [
        ("fortnightly", 7, {1}, "Fortnightly residents (1) are all served once in these 7 days"),
        ("monthly", 14, {1}, "Monthly residents (1) are all served once in these 14 days"),
        ("weekly", 30, {4, 5}, "Weekly residents (1) get 4 or 5 visits in these 30 days"),
        ("fortnightly", 31, {2, 3}, "Fortnightly residents (1) get 2 or 3 visits"),
        ("monthly", 56, {1}, "served only once in these 56 days"),
    ],
)
def test_a_period_that_does_not_fit_a_frequency_is_told(frequency, days, visits, words):
    day = month([bank("A", 0, 0)], [member(frequency=frequency)], days=days)
    assert {len(one) for one in day.problem.patterns_of(day.problem.residents[0])} == visits
    assert told(day, words)


def test_four_weeks_fit_every_frequency():
    homes = [member(one, frequency=one) for one in ("weekly", "fortnightly", "monthly")]
    assert not told(month([WEEKENDS], homes), "28 days")


def test_a_holiday_is_skipped_where_there_is_no_other_weekday():
    day = month([bank("A", 0, 0, open_days=["sat"])], [member(frequency="weekly")], holidays=["2027-02-13"])
    assert day.problem.banks[0].open_days == (6, 20, 27)
    assert patterns(day) == ((6, 20, 27),)
    assert told(day, "holiday") == ["A visit that falls on a holiday is skipped for: ani."]


def test_the_search_cannot_choose_a_skipped_visit_but_a_user_can():
    homes = [member(frequency="weekly"), member("budi", frequency="weekly", locked_on=["2027-02-06"])]
    saturdays = [f"2027-02-{one:02}" for one in SATURDAYS]
    homes.append(member("citra", frequency="fortnightly", kept_on=saturdays))
    day = month([WEEKENDS], homes, holidays=["2027-02-13"])
    assert [one.patterns for one in day.problem.residents] == [(SUNDAYS,), ((6, 20, 27),), ((6, 20),)]
    assert [[one.day for one in dates] for dates in day.date_choices("R:budi")] == [[6, 20, 27], [*SUNDAYS]]


def test_a_weekday_whose_hours_miss_their_window_is_no_way_round_a_holiday():
    site = replace(WEEKENDS, weekday_hours={"sun": (900, 1020)})
    day = month([site], [member(frequency="weekly", earliest=540, latest=660)], holidays=["2027-02-13"])
    assert patterns(day) == ((6, 20, 27),)


def test_only_a_share_may_skip_a_holiday_where_the_other_day_cannot_take_everyone():
    homes = [member(f"m{east}", east, frequency="weekly") for east in range(1, 31)]
    one_cart = bank("A", 0, 0, open_days=("sat", "sun"), fleet={"cart": 1})
    day = month([one_cart], homes, holidays=["2027-02-13"])
    assert [one.patterns for one in day.problem.residents] == [((6, 20, 27), SUNDAYS)] * 15 + [(SUNDAYS,)] * 15
    assert told(day, "too full")


def test_a_bank_that_opens_monthly_takes_a_weekly_residents_whole_month_at_once():
    day = month([bank("A", 0, 0, open_days=["sun-2"])], [member(frequency="weekly", monthly_waste=12)])
    assert (patterns(day), day.problem.residents[0].waste) == (((14,),), 12)
    assert told(day, "less often or less evenly")


def test_fortnightly_visits_move_to_a_banks_two_dates():
    day = month([bank("A", 0, 0, open_days=["date-10", "date-25"])], [member(frequency="fortnightly")])
    assert patterns(day) == ((10, 25),)


def test_days_that_no_bank_shares_are_not_widened():
    day = month([WEEKENDS], [member(frequency="weekly", possible_days=["mon"])])
    assert patterns(day) == ((1, 8, 15, 22),)
    assert told(day, "No bank that they can use is open on any of their days: ani.")


def test_a_resident_whose_days_never_come_is_left_out_by_name():
    day = month([WEEKENDS], [member(possible_days=["date-30"]), member("budi", 700)])
    assert list(day.residents) == ["R:budi"]
    assert day.problem.residents[0].x - day.problem.banks[0].x == pytest.approx(0.7, abs=0.001)
    assert told(day, "Left out") == ["Left out, as none of their possible days falls in the period: ani."]


def test_a_bank_that_never_opens_is_named():
    day = month([WEEKENDS, bank("B", 50, 0, open_days=["sat-5"])], [member()])
    assert day.problem.banks[1].open_days == ()
    assert told(day, "Open on no day of the period: B.")


@pytest.mark.parametrize(
    ("locked", "words"), [(date(2027, 3, 6), "outside the period"), (date(2027, 2, 1), "cannot be served")]
)
def test_a_lock_that_cannot_hold_is_set_aside(locked, words):
    day = month([WEEKENDS], [member(frequency="weekly", locked_on=[locked])])
    assert patterns(day) == (SATURDAYS, SUNDAYS)
    assert told(day, words)


@pytest.mark.parametrize("days", [1, 28])
def test_a_months_weight_is_shared_among_its_visits(days):
    homes = [member(one, frequency=one, monthly_waste=12) for one in ("weekly", "fortnightly", "monthly")]
    day = month([bank("A", 0, 0)], [*homes, member(monthly_waste=12)], days=days)
    assert [one.waste for one in day.problem.residents] == [3, 6, 12, 12]
    assert not told(day, "no weight")


@pytest.mark.parametrize(
    ("change", "visit", "monthly"),
    [({"waste": 6}, 6, None), ({"frequency": "fortnightly"}, 6, 12), ({"monthly_waste": 20}, 5, 20)],
)
def test_whichever_is_replaced_decides_the_weight(change, visit, monthly):
    changed = replace(member(frequency="weekly", waste=3, monthly_waste=12), **change)
    assert (changed.waste, changed.monthly_waste) == (visit, monthly)
    assert month([WEEKENDS], [changed], days=1, start=None).problem.residents[0].waste == visit


def test_only_a_bank_that_opens_on_their_days_keeps_a_resident_from_being_stranded():
    banks = [bank("near", 0, 0, open_days=["sun-2"]), bank("far", 3000, 0, open_days=["sat"])]
    homes = [
        member(service="self", possible_days=["sat"]),
        member("budi", service="self", frequency="weekly"),
        member("citra", service="self"),
        member("dewi", service="self", frequency="weekly", bank="near"),
    ]
    day = month(banks, homes)
    assert day.stranded == ("R:ani", "R:budi")
    assert [patterns(day, name) for name in ("budi", "citra", "dewi")] == [(SATURDAYS,), ((14,),), ((14,),)]
    assert month(banks, homes, collect_stranded=False).stranded == ()


def test_a_lock_follows_its_resident_into_a_list_of_mostly_new_people():
    old = month([WEEKENDS], [member(locked_on=["2027-02-21"]), member("budi", 900), member("citra", 1800)]).scenario
    new = with_residents(old, [replace(member("dewi", 3000), id="ani"), replace(member(), id="2")])
    assert [one.locked_on for one in new.residents] == [None, ("2027-02-21",)]


def test_an_edit_puts_a_months_weight_in_place_of_a_visits():
    before = town([WEEKENDS], [member(frequency="weekly", waste=9)])
    (after,) = edit_residents(before, {"ani": {"monthly_waste": 12}}).residents
    assert (after.waste, after.monthly_waste) == (3, 12)


@pytest.mark.parametrize(("earliest", "expected"), [(705, ((12, 19, 26),)), (660, (SATURDAYS,))])
def test_a_holiday_is_skipped_where_no_cart_could_be_back_in_time_on_the_other_weekday(earliest, expected):
    site = bank("A", 0, 0, open_days=("fri", "sat"), weekday_hours={"sat": (480, 720)})
    day = month([site], [member(east=2000, frequency="weekly", earliest=earliest)], holidays=["2027-02-05"])
    assert patterns(day) == expected
    assert bool(told(day, "is skipped for: ani")) == (expected != (SATURDAYS,))
