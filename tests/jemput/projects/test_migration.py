"""version-1-faults.jemput was saved by release 1.0.0. Each of its synthetic days meets a rule that has changed."""

from pathlib import Path

import pytest

from geodata.day import build_day
from jemput.projects.file import project_bytes, project_from_bytes, read_project
from jemput.projects.project import Kept

PROJECT = read_project(Path(__file__).with_name("version-1-faults.jemput"))
DAYS = {"count": Kept(PROJECT.scenario, PROJECT.plan), **PROJECT.kept}


@pytest.mark.parametrize(
    ("name", "cost"),
    [
        ("count", 63_337),
        ("window unneeded", 62_138),
        ("window needed", 62_738),
        ("carts", 62_138),
        ("only a tied bank", 63_337),
        ("loose tie", 62_138),
    ],
)
def test_every_plan_is_valid_and_costs_what_it_did(name, cost):
    assert round(DAYS[name].outcome().report.cost.total) == cost


def test_a_count_that_took_a_closed_bank_keeps_its_banks_and_becomes_true():
    assert [bank.id for bank in build_day(PROJECT.scenario).banks.values()] == ["A", "D"]
    assert PROJECT.scenario.settings.bank_count == 2


def test_the_default_window_stays_lifted_only_where_the_plan_needs_that():
    assert [DAYS[name].scenario.settings.latest for name in ("window needed", "window unneeded")] == [None, 900]


def test_it_is_migrated_once():
    assert project_from_bytes("again", project_bytes(PROJECT)) == PROJECT
