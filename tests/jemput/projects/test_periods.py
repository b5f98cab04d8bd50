from dataclasses import replace

from jemput.projects.file import project_bytes, project_from_bytes, read_project, read_summary
from tests.jemput.projects.example import WITH_PERIOD, example_with_period


def test_a_period_comes_back_whole_from_new_bytes_and_from_the_stored_file():
    project = example_with_period()
    assert project_from_bytes("new", project_bytes(project)) == project == read_project(WITH_PERIOD)
    served = read_project(WITH_PERIOD).kept["February"].outcome().dates_served
    assert {key: [day.day for day in days] for key, days in served.items()} == {
        "R:01": [1, 8],
        "R:02": [8],
        "R:03": [3, 10],
        "R:04": [13],
    }


def test_another_day_of_delivery_is_other_work():
    project = example_with_period()
    other = replace(project, plan=replace(project.plan, dropoff_days={"R:03": (3, 10), "R:04": (8,)}))
    first, second = (read_summary(project_bytes(one)) for one in (project, other))
    assert first.fingerprint != second.fingerprint
    assert (first.settings.days, first.settings.start) == (14, "2027-02-01")
