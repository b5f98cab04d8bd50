from collections import Counter

import pytest

from geodata.day import build_day
from geodata.default_city import default_scenario
from jemput.studies.study import table_6, table_7, vary
from solver import InputError
from tests.jemput.towns import street


def test_a_grid_holds_every_combination():
    cases = vary(street(), {"gamma": [1, 2], "beta": [3, 4]}).cases
    assert [(case.scenario.settings.gamma, case.scenario.settings.beta) for case in cases] == [
        (1, 3),
        (1, 4),
        (2, 3),
        (2, 4),
    ]


def test_a_huge_grid_is_refused():
    with pytest.raises(InputError, match="not 900"):
        vary(street(), {"gamma": range(30), "beta": range(30)})


def test_table_6_has_the_papers_rows_on_the_default_city():
    settings = [case.scenario.settings for case in table_6(default_scenario()).cases]
    assert [(one.bank_count, one.gamma, one.beta) for one in settings] == [
        (55, 400, 400),
        (75, 400, 400),
        (44, 400, 400),
        (55, 500, 400),
        (55, 300, 400),
        (55, 400, 500),
        (55, 400, 300),
    ]


def test_table_6_leaves_out_rows_that_change_nothing():
    assert [case.label for case in table_6(street(gamma=0)).cases] == ["As it is", "β +25%", "β −25%"]


def test_table_7_has_the_papers_counts_on_the_default_city():
    days = [build_day(case.scenario) for case in table_7(default_scenario()).cases]
    counts = [Counter(home.service for home in day.residents.values()) for day in days]
    assert [(count["pickup"], count["self"], count["flexible"]) for count in counts] == [
        (201, 0, 0),
        (67, 67, 67),
        (101, 50, 50),
        (50, 101, 50),
        (50, 50, 101),
    ]
