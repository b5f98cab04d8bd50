"""version-1.json is a synthetic town as release 1.0.0 stored it. The distances are those that it gave."""

import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from geodata import store
from geodata.day import build_day
from geodata.download.http import Watch
from geodata.download.streets import refreshed_streets
from geodata.download.yogyakarta import download_city
from jemput.cli.main import main
from jemput.projects.file import project_bytes, project_from_bytes
from jemput.projects.project import Project
from jemput.workspace.actions import begin
from jemput.workspace.real_data import take_refreshed
from solver import InputError, travel
from tests.geodata.download.stand_in import standing_in
from tests.geodata.towns import bank, grid, home, streets_of, town

DRIVES = [
    [0.0, 0.76, 1.20643, 0.26],
    [0.08, 0.0, 1.26643, 0.32],
    [1.38643, 1.32643, 0.0, 1.62643],
    [0.58, 0.52, 0.96643, 0.0],
]
WALKS = [0.07999999821186066, 1.2064299583435059, 0.25999999046325684]


@pytest.fixture
def old(data_folder):
    shutil.copy(Path(__file__).with_name("version-1.json"), data_folder / store.STREETS_FILE)
    return town(
        [bank("A", 190, 90)], [home("a", 210, 30), home("b", 850, 640), home("c", 330, 190)], store.stored_streets()
    )


def test_they_give_the_same_distances_also_once_saved_again(old):
    for scenario in (old, project_from_bytes("again", project_bytes(Project(old))).scenario):
        day = build_day(scenario)
        assert travel.distance_block(day.problem, np.arange(4), np.arange(4)) == pytest.approx(
            np.array(DRIVES), abs=1e-5
        )
        assert day.problem.distance.walk.ravel() == pytest.approx(WALKS, abs=1e-5)
        assert [one.service_time for one in day.problem.residents] == [10] * 3
        assert any("stored by an earlier release" in note for note in day.notes)


def test_the_list_of_data_offers_to_refresh_them(old, capsys):
    assert main(["data", "list"]) == 0
    assert "stored by an earlier release" in capsys.readouterr().out


def test_a_refresh_replaces_the_stored_streets_only_if_they_are_these_and_the_new_ones_serve(old, monkeypatch):
    with standing_in(monkeypatch):
        fresh = refreshed_streets(old.streets, Watch())
    with pytest.raises(InputError, match="do not cover"):
        take_refreshed(begin(old), old.streets, streets_of([(9000, 9000), (9500, 9000)]))
    with pytest.raises(InputError, match="changed during the refresh"):
        take_refreshed(begin(replace(old, streets=grid())), old.streets, fresh)
    assert store.stored_streets() == old.streets
    assert take_refreshed(begin(old), old.streets, fresh).project.scenario.streets == fresh == store.stored_streets()
    store.store_streets(grid())
    take_refreshed(begin(old), old.streets, fresh)
    assert store.stored_streets() == grid()


def test_the_real_city_does_not_make_do_with_them(old, monkeypatch):
    with standing_in(monkeypatch):
        download_city(Watch(), only_missing=True)
    assert not store.stored_streets().outdated
