from datetime import date

import pytest

from jemput.language import long_date, say, speaking, weekday_name
from jemput.language.labels import dates_label, period_label
from solver.messages import Message

SATURDAY = date(2027, 1, 9)


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("en", ("Saturday 9 January 2027", "Ani: Sat 9 Jan", "Sunday")),
        ("id", ("Sabtu, 9 Januari 2027", "Ani: Sab 9 Jan", "Minggu")),
    ],
)
def test_dates_follow_the_language_even_inside_a_message(language, expected):
    message = Message("{place}: {cause}", place="Ani", cause=SATURDAY)
    with speaking(language):
        assert (long_date(SATURDAY), say(message), weekday_name(6)) == expected


@pytest.mark.parametrize(
    ("first", "last", "expected"),
    [
        (SATURDAY, SATURDAY, "Saturday 9 January 2027"),
        (SATURDAY, date(2027, 1, 15), "9–15 Jan 2027"),
        (SATURDAY, date(2027, 2, 5), "9 Jan – 5 Feb 2027"),
        (date(2026, 12, 27), SATURDAY, "27 Dec 2026 – 9 Jan 2027"),
    ],
)
def test_a_period_names_its_month_and_year_once_where_it_can(first, last, expected):
    assert period_label([first, last]) == expected


def test_a_long_list_of_dates_is_grouped_by_month():
    dates = [*(date(2027, 1, day) for day in (16, 17, 23, 24)), date(2027, 2, 6), date(2027, 2, 7)]
    assert dates_label(dates) == "16, 17, 23, 24 Jan; 6, 7 Feb"
