"""The .ics files, parsed back."""

import re
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from icalendar import Calendar

from jemput.exports.files import exports
from jemput.language import speaking
from tests.jemput.exports.days import AWKWARD_NAMES, bank, home, outcome_of, shuttle, village
from tests.jemput.exports.periods import dated_day, fortnight

WIB = ZoneInfo("Asia/Jakarta")


def calendars(outcome):
    return {name.removeprefix("ics/"): build() for name, build in exports(outcome).items() if name.endswith(".ics")}


def events(content):
    return Calendar.from_ical(content).events


def ids(outcome):
    return [event.uid for content in calendars(outcome).values() for event in events(content)]


def test_each_bank_and_cart_that_works_has_one():
    assert list(calendars(fortnight())) == [
        *("bank-01-melati.ics", "bank-01-melati-vehicle-1.ics", "bank-01-melati-vehicle-2.ics"),
        *("bank-02-mawar.ics", "bank-02-mawar-vehicle-1.ics"),
    ]


def test_a_bank_has_its_working_dates_with_each_dates_hours():
    content = calendars(fortnight())["bank-01-melati.ics"]
    saturday, sunday = ((7, 30), (16, 0)), ((9, 0), (12, 0))
    assert [(event.start, event.end) for event in events(content)] == [
        tuple(datetime(2027, 1, day, *time, tzinfo=WIB) for time in hours)
        for day, hours in ((9, saturday), (10, sunday), (16, saturday), (17, sunday))
    ]
    assert "Expects 7.5 kg" in events(content)[1].description
    assert [zone.tz_name for zone in Calendar.from_ical(content).timezones] == ["Asia/Jakarta"]
    assert all(re.fullmatch(rb"\d{8}T\d{6}Z", event["DTSTAMP"].to_ical()) for event in events(content))


def test_a_cart_keeps_its_residents_whatever_its_routes_number():
    first, second = (events(calendars(fortnight())[f"bank-01-melati-vehicle-{number}.ics"]) for number in (1, 2))
    assert [(event.start.day, event.start.hour, event.description[:16]) for event in (*first, *second)] == [
        *((9, 8, "Route 1 (cart 1)"), (10, 9, "Route 1 (cart 1)"), (16, 8, "Route 2 (cart 1)")),
        *((9, 9, "Route 2 (cart 2)"), (16, 9, "Route 1 (cart 2)")),
    ]


def test_ids_are_unique_and_outlast_a_new_name_and_language():
    before = ids(fortnight())
    assert len(set(before)) == len(before) == 11
    with speaking("id"):
        assert ids(fortnight("Baru")) == before


def test_another_users_bank_1_has_other_ids():
    assert not set(ids(fortnight(melati={"lat": -7.7981}))[:4]) & set(ids(fortnight()))


def test_a_bank_that_closes_at_midnight_ends_on_the_next_date():
    event = events(calendars(fortnight(melati={"opens": 0, "closes": 1440}))["bank-01-melati.ics"])[0]
    assert (event.start, event.end) == (datetime(2027, 1, 9, tzinfo=WIB), datetime(2027, 1, 10, tzinfo=WIB))


def test_times_are_those_of_the_banks_own_zone_and_no_event_is_empty():
    bali = {"north": -425, "east": 2430}
    places = [bank("1", "Denpasar", **bali)], [home("1", "Made", **bali, earliest=480, latest=480)]
    outcome = outcome_of(*places, [("1", ["1"])], start="2027-01-09", service_time=0)
    (event,) = events(calendars(outcome)["bank-01-denpasar-vehicle-1.ics"])
    assert (event.start, event.duration) == (datetime(2027, 1, 9, 0, 0, tzinfo=UTC), timedelta(minutes=1))


def test_one_day_has_calendars_only_with_a_date():
    assert {event.start.day for content in calendars(dated_day()).values() for event in events(content)} == {9}
    assert calendars(village()) == calendars(shuttle()) == {}


@pytest.mark.parametrize("name", [*AWKWARD_NAMES, r"a,b;c:d\N\n\,", "x\r\nEND:VEVENT\x07", "é李" * 200, "CON", "."])
def test_any_name_stays_text_in_a_safe_file_of_its_own(name):
    files = calendars(fortnight(name))
    assert len(files) == 5
    assert all(re.fullmatch(r"[a-z0-9-]{7,60}\.ics", file) for file in files)
    for content in files.values():
        assert max(len(line.decode().encode()) for line in content.split(b"\r\n")) <= 75
        assert not re.search(rb"[\x00-\x1f]", content.replace(b"\r\n", b""))
    shown = name.replace("\r\n", " ").replace("\x07", "�")
    assert [event.location for event in events(next(iter(files.values())))] == [shown] * 4


def test_the_calendars_own_name_is_escaped():
    assert rb"X-WR-CALNAME:a\,b\;c\\N" in next(iter(calendars(fortnight(r"a,b;c\N")).values()))


def test_no_resident_is_named():
    assert not re.search(rb"Sri|Wati|Gang|800-", b"".join(calendars(fortnight()).values()).replace(b"\r\n ", b""))
