import json
from dataclasses import replace

import pytest

from solver import InputError, check, read_plan, read_problem, write_plan, write_problem
from solver.formats.problem_json import problem_from_json
from tests.solver.builders import bank, dated, problem, resident
from tests.solver.formats.samples import CORDEAU_PERIODIC, CORDEAU_PERIODIC_DEPOTS
from tests.solver.formats.test_version_2 import rewrite
from tests.solver.outside import tool
from tests.solver.tiny_calendars import tiny_calendar

HOMES = [resident("a", 1, patterns=[[1, 3], [2, 4]]), resident("b", 2, "self")]
WEEK = problem(HOMES, [bank(open_days=[1, 3], hours={3: (50, 70)})], days=7)
PLAN = dated("1@B:a", "3@B:a", b="3@B")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "week.json"


def test_a_calendar_is_written_with_the_keys_that_it_uses(path):
    write_problem(WEEK, path)
    document = json.loads(path.read_text())
    (site,), (first, second) = document["banks"], document["residents"]
    assert (document["version"], document["days"], site["open_days"], site["hours"]) == (2, 7, [1, 3], {"3": [50, 70]})
    assert (first["patterns"], "patterns" in second) == ([[1, 3], [2, 4]], False)


@pytest.mark.parametrize("values", [{"open_days": []}, {"hours": {1: (2, 3)}}])
def test_one_day_that_is_unusual_is_version_2(values, path):
    write_problem(day := problem(HOMES[1:], [bank(**values)]), path)
    assert (json.loads(path.read_text())["version"], read_problem(path)) == (2, day)


def test_any_calendar_comes_back_as_it_was(path):
    for calendar in map(tiny_calendar, range(40)):
        write_problem(calendar, path)
        again = read_problem(path)
        assert (again.days, again.banks, again.residents) == (calendar.days, calendar.banks, calendar.residents)


def test_a_city_whose_residents_each_list_their_days_is_within_the_limits(path):
    write_problem(WEEK, path)
    rewrite(path, lambda document: document.update(lists=[[]] * (20_000 * 28)))
    assert read_problem(path) == WEEK


@pytest.mark.parametrize(
    ("table", "key", "value", "cause"),
    [
        *((None, "days", days, "days must be a whole number from 1 to 366") for days in (0, -1, 1.5, 367)),
        *((None, "days", days, "days must be a number") for days in ("7", True, [7])),
        (None, "days", 3, "a names day 4, but the last day is 3"),
        *(("banks", "open_days", days, "row 1.*open_days must be a list") for days in (3, "13", {"1": 1})),
        *(("banks", "open_days", [day], "a day in open_days must be") for day in (0, 1.5, "1", None, True, [1])),
        ("banks", "open_days", [2, 2], "open_days names a day twice"),
        ("banks", "open_days", [8], "B names day 8"),
        *(("banks", "hours", hours, "row 1.*two times for each day") for hours in ([], 3, {"1": [1]}, {"1": [1] * 3})),
        *(("banks", "hours", {day: [1, 2]}, "a day in hours must be") for day in ("Sat", "0", "1.5", "", "9" * 5000)),
        *(("banks", "hours", {"1": times}, r"hours\.1 must") for times in (None, "1-2", [-1, 2], [1, "2"], [1, None])),
        ("banks", "hours", {"1": [5, 2]}, r"hours\.1: opens \(5\) is after closes \(2\)"),
        ("banks", "hours", {"1": [1, 2], "01": [1, 3]}, "hours names a day twice"),
        ("banks", "hours", {"8": [1, 2]}, "B names day 8"),
        ("residents", "patterns", "weekly", "row 1.*: patterns must be a list"),
        ("residents", "patterns", [1, 3], "each of the patterns must be a list"),
        ("residents", "patterns", [[1], []], "a pattern needs at least one day"),
        ("residents", "patterns", [[1, 1]], "patterns names a day twice"),
        *(("residents", "patterns", [[day]], "a day in patterns must be") for day in (0, 1.5, "1", True, [1], {})),
        ("residents", "patterns", [[1], [8, 2]], "a names day 8, but the last day is 7"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_calendar_is_refused_with_the_cause(table, key, value, cause, path):
    write_problem(WEEK, path)
    rewrite(path, lambda document: (document[table][0] if table else document).update({key: value}))
    with pytest.raises(InputError, match=rf"week\.json: .*{cause}"):
        read_problem(path)


def test_null_means_the_default(path):
    def blank(document):
        document["banks"][0].update(open_days=None, hours=None)
        document["residents"][0].update(patterns=None)
        document["days"] = None

    write_problem(WEEK, path)
    rewrite(path, blank)
    assert read_problem(path) == problem([resident("a", 1), HOMES[1]])


def test_version_1_has_a_calendar_only_if_it_counts_its_days(path, caplog):
    write_problem(WEEK, path)
    rewrite(path, lambda document: document.update(version=1))
    assert read_problem(path) == WEEK
    rewrite(path, lambda document: document.update(days="weekends"))
    assert read_problem(path) == problem([resident("a", 1), HOMES[1]])
    assert "in banks, these keys are not read: ['hours', 'open_days']" in caplog.messages


@pytest.mark.parametrize(("day", "decided"), [(3, PLAN), (1, dated("1@B:a", "3@B:a", b="1@B"))])
def test_a_plan_gives_every_day_and_comes_back(day, decided, path):
    write_plan(WEEK, decided, path)
    document = json.loads(path.read_text())
    assert [(route["day"], route["schedule"]["departs"]) for route in document["routes"]] == [(1, 0), (3, 50)]
    assert (document["version"], document["dropoff_days"], read_plan(path)) == (2, {"b": [day]}, decided)


@pytest.mark.parametrize("day", [0, 1.5, "3", True, [3], 367])
def test_a_bad_day_is_refused_with_its_route(day, path):
    write_plan(WEEK, PLAN, path)
    rewrite(path, lambda document: document["routes"][1].update(day=day))
    with pytest.raises(InputError, match=r"week\.json: route 2: day must be"):
        read_plan(path)


@pytest.mark.parametrize(
    ("days", "cause"),
    [
        ([3], "dropoff_days: expected a record"),
        ({"b": []}, r"dropoff_days\.b needs at least one day"),
        ({"b": 3}, r"dropoff_days\.b must be a list"),
        ({"b": None}, r"dropoff_days\.b must be a list"),
        ({"b": [0]}, r"a day in dropoff_days\.b must be a whole number"),
        ({"b": [3, 3]}, r"dropoff_days\.b names a day twice"),
    ],
)
def test_bad_days_of_a_dropoff_are_refused_with_the_resident(days, cause, path):
    write_plan(WEEK, PLAN, path)
    rewrite(path, lambda document: document.update(dropoff_days=days))
    with pytest.raises(InputError, match=rf"week\.json: {cause}"):
        read_plan(path)


@pytest.mark.parametrize("name", ["a", "nobody"])
@pytest.mark.parametrize("day", [1, 3])
def test_the_days_of_someone_who_does_not_deliver_break_a_rule(name, day, path):
    write_plan(WEEK, replace(PLAN, dropoff_days={"b": [3], name: [day]}), path)
    assert [(fault.rule, fault.place) for fault in check(WEEK, read_plan(path)).faults] == [("dropoff-days", name)]


def test_a_version_1_plan_may_keep_notes_under_these_keys(path):
    write_plan(WEEK, dated("1@B:a", b="1@B"), path)
    rewrite(path, lambda document: document["routes"][0].update(day="Sat") or document.update(dropoff_days="Sat"))
    rewrite(path, lambda document: document.update(version=1))
    assert read_plan(path) == dated("1@B:a", b="1@B")


def test_cordeaus_highest_bit_is_the_first_day(path):
    path.write_text(CORDEAU_PERIODIC)
    read = read_problem(path)
    assert [(home.id, home.service_time, home.waste, home.patterns) for home in read.residents] == [
        ("1", 2, 5, ((1, 2), (1, 3))),
        ("2", 1, 6, ((3,), (2,), (1,))),
    ]
    assert [(site.id, site.fleet) for site in read.banks] == [("0", {"vehicle": 2})]
    assert (read.days, read.vehicles[0].capacity, read.vehicles[0].max_duration) == (3, 20, 80)


def test_cordeaus_depots_come_first_on_a_calendar(path):
    path.write_text(CORDEAU_PERIODIC_DEPOTS)
    read = read_problem(path)
    assert [(site.id, site.x) for site in read.banks] == [("2", 0), ("3", 9)]
    assert (read.days, read.residents[0].patterns, read.vehicles[0].max_duration) == (2, ((1,),), None)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("1 2 2 3", "1 2 2 0", "line 1: days must be a whole number"),
        ("1 2 2 3", "8 2 2 3", "line 1: expected at least 5 numbers"),
        ("1 2 2 3", "1 2 2 4", "the first line calls for 8 lines"),
        ("3\n80 20", "3\n80 30", "the days or depots differ"),
        ("2 6 5", "2 6", "line 6: expected at least 9 numbers"),
        ("2 6 5", "2 6 8", "line 6: 8 is no combination of 3 days"),
        ("2 6 5", "2 6 0", "line 6: 0 is no combination of 3 days"),
        ("2 6 5", "2 6 1.5", "line 6: combination must be a whole number"),
        ("2 6 5", "0", "line 6: 2 visits need at least one combination"),
    ],
)
def test_a_bad_cordeau_calendar_is_refused_with_its_line(old, new, cause, path):
    path.write_text(CORDEAU_PERIODIC.replace(old, new))
    with pytest.raises(InputError, match=cause):
        read_problem(path)


def test_the_periodic_benchmarks_are_read_as_the_outside_tool_reads_them(shared, monkeypatch):
    paths = sorted((shared / "data" / "benchmarks" / "periodic").glob("*.txt"))
    assert len(paths) == 10
    for path in paths:
        theirs = tool("problem_files", shared, monkeypatch).read_problem(path)
        assert read_problem(path) == problem_from_json(
            theirs | {"format": "jemput-problem", "version": 2, "name": path.stem}
        )


def test_version_1_takes_a_whole_number_with_a_decimal_point_as_a_day(path):
    write_problem(WEEK, path)
    rewrite(path, lambda document: document.update(version=1, days=7.0))
    assert read_problem(path) == WEEK
    write_plan(WEEK, PLAN, path)
    rewrite(path, lambda document: (document.update(version=1), document["routes"][1].update(day=3.0)))
    assert read_plan(path) == PLAN


@pytest.mark.parametrize("note", [0, 20270101])
def test_in_version_1_a_number_that_can_be_no_day_is_a_note(note, path):
    write_problem(one_day := problem([resident("a", 1)]), path)
    rewrite(path, lambda document: document.update(days=note))
    assert read_problem(path) == one_day
    write_plan(one_day, decided := dated("1@B:a"), path)
    rewrite(path, lambda document: document["routes"][0].update(day=note))
    assert read_plan(path) == decided
