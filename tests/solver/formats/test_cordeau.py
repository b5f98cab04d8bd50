import pytest

from solver import InputError
from tests.solver.formats.samples import SOLOMON

DEPOTS = "2 3 2 2\n0 20\n0 20\n1 3 4 2 5 1 2 1 2\n2 -3 4 1 6 1 2 1 2\n3 0 0 0 0 0 0\n4 9 9 0 0 0 0\n"
PLAIN = "0 2 1 1\n70 20\n0 1 1 0 0 0 0\n1 3 4 2 5 1 1 1\n"
WINDOWS = "4 2 2 1\n0 20\n0 0 0 0 0 0 0 0 100\n1 3 4 2 5 1 1 1 10 50\n2 -3.5 4 1 6 1 1 1 20 60\n"
PERIODIC_WINDOWS = "5 1 1 3\n0 20\n0 20\n0 20\n0 0 0 0 0 0 0 5 100\n1 3 4 2 5 2 2 6 5 10 50\n"


def test_type_2_has_its_depots_last_and_no_windows(read, caplog):
    day = read(DEPOTS)
    assert [(bank.id, bank.x, bank.fleet) for bank in day.banks] == [("3", 0, {"vehicle": 3}), ("4", 9, {"vehicle": 3})]
    assert [(one.service_time, one.waste, one.latest) for one in day.residents] == [(2, 5, None), (1, 6, None)]
    assert (day.days, day.vehicles[0].max_duration, caplog.text) == (1, None, "")


def test_depots_that_differ_have_a_type_of_vehicle_each(read):
    day = read(DEPOTS.replace("0 20\n1", "50 30\n1"))
    assert [(kind.capacity, kind.max_duration) for kind in day.vehicles] == [(20, None), (30, 50)]
    assert [bank.fleet for bank in day.banks] == [{"vehicle-1": 3}, {"vehicle-2": 3}]


def test_type_0_has_its_one_depot_first(read):
    day = read(PLAIN)
    assert ([place.id for place in day.places], day.vehicles[0].max_duration) == (["0", "1"], 70)


def test_type_4_is_solomons_problem(read):
    assert read(WINDOWS) == read(SOLOMON)


def test_type_5_is_a_calendar_with_windows(read):
    week = read(PERIODIC_WINDOWS)
    (bank,), (home,) = week.banks, week.residents
    assert (week.days, bank.opens, bank.closes) == (3, 5, 100)
    assert (home.patterns, home.earliest, home.latest) == (((1, 2), (1, 3)), 10, 50)


@pytest.mark.parametrize(
    ("old", "new", "report"),
    [
        ("6 1 2 1 2", "6 1 1 2", "line 5: visits and combinations"),
        ("6 1 2 1 2", "6 2 2 1 2", "line 5: visits and combinations"),
        ("9 9 0 0", "9 9 4 0", "line 7: a depot's demand and service time"),
    ],
)
def test_columns_that_are_not_used_are_reported(read, caplog, old, new, report):
    assert read(DEPOTS.replace(old, new)) == read(DEPOTS)
    assert report in caplog.text


REFUSED = [
    ("3" + DEPOTS[1:], r"line 1: .*type 3 \(SDVRP\)"),
    ("7" + DEPOTS[1:], r"line 1: .*type 7 \(SDVRPTW\)"),
    ("0" + DEPOTS[1:], "line 1: .*one depot and one day, not 2"),
    (DEPOTS.replace("5 1 2 1 2", "5 1 2 1 2 10 50"), "line 4: .*only Cordeau's types 4, 5 and 6 have windows"),
    (DEPOTS.replace("0 20\n1", "0 0\n1"), "line 3: capacity must be above zero"),
    (DEPOTS.replace("4 9 9", "1 9 9"), "line 7: node 1 was already given in line 4"),
    (PLAIN.replace("0 1 1 0 0", "0 1 1 0 8"), "line 3: the first place must be the depot"),
    (WINDOWS.replace(" 20 60", ""), "line 5: expected at least 9"),
]


@pytest.mark.parametrize(("content", "cause"), REFUSED, ids=[cause for _, cause in REFUSED])
def test_a_bad_file_is_refused_with_its_line(read, content, cause):
    with pytest.raises(InputError, match=rf"day\.txt: {cause}"):
        read(content)
