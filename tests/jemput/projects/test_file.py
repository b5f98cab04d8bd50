import io
import json
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geodata.day import build_day
from geodata.default_city import default_scenario
from jemput.projects import file
from jemput.projects.file import project_bytes, project_from_bytes, read_project
from jemput.projects.project import Project
from solver.check import check
from solver.messages import InputError
from tests.geodata.damage import damaged_bytes, damaged_json
from tests.geodata.towns import change_bank
from tests.jemput.projects.example import (
    VERSION_1,
    VERSION_2,
    WITH_ADDRESSES,
    WITH_STREETS,
    WITH_TRIPS,
    edited_example,
    example,
    example_with_addresses,
    example_with_streets,
    example_with_trips,
)


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: json.loads(archive.read(name)) for name in archive.namelist()}


SAVED, PARTS = VERSION_1.read_bytes(), parts_of(VERSION_1)


def zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, document in parts.items():
            archive.writestr(name, json.dumps(document))
    return buffer.getvalue()


@pytest.mark.parametrize(
    "make", [example, edited_example, example_with_addresses, example_with_trips, lambda: Project(default_scenario())]
)
def test_a_project_comes_back_exactly(make):
    project = make()
    opened = project_from_bytes("a.jemput", project_bytes(project))
    assert opened == project
    assert project_bytes(opened) == project_bytes(project)


def test_the_account_of_the_search_comes_back():
    project = replace(example(), plan=replace(example().plan, status="optimal"))
    plan = project_from_bytes("a.jemput", project_bytes(project)).plan
    assert (plan.status, plan.run) == ("optimal", project.plan.run)


def test_a_version_1_file_opens_and_its_plans_cost_what_they_did():
    project = read_project(VERSION_1)
    assert project.scenario.banks[0].name == "Café “Pojok” & <Co>"
    assert project.locks.dropoffs == {"R:04": "B:01"}
    reports = [check(build_day(one.scenario).problem, one.plan) for one in (project, project.kept["*Dear* β"])]
    assert [(report.valid, round(report.cost.total)) for report in reports] == [(True, 70823), (True, 75576)]


def test_a_version_2_file_opens_with_its_chosen_banks_and_its_turns_in_the_mix():
    project = read_project(VERSION_2)
    assert project == edited_example()
    assert (project.scenario.settings.chosen_banks, project.scenario.mix_turns["05"]) == (("01", "02", "04"), 4)


def test_a_file_with_addresses_opens_with_its_names_and_its_rough_and_waiting_rows():
    project = read_project(WITH_ADDRESSES)
    assert project == example_with_addresses()
    scenario = project.kept["Rough"].scenario
    assert (scenario.residents[1].within_m, scenario.waiting_residents[0].details.bank.bank.capacity) == (240, 90)
    assert (scenario.areas.name, scenario.streets.names.features[0].names[1]) == ("wards.kml", "Gang Tua")
    assert any("waits for a position" in note and "05 → 09" in note for note in build_day(scenario).notes)


def test_a_file_with_tagged_streets_opens_with_their_rules_and_its_edits():
    project = read_project(WITH_STREETS)
    assert project == example_with_streets()
    streets, report = project.scenario.streets, check(build_day(project.scenario).problem, project.plan)
    assert (len(streets.barriers), len(streets.restrictions), len(streets.water_points)) == (2, 1, 2)
    assert (report.valid, round(report.cost.total)) == (True, 70976)


def test_a_file_with_trips_and_two_speeds_opens_with_them():
    project = read_project(WITH_TRIPS)
    assert project == example_with_trips()
    kept = project.kept["Two trips"]
    assert [plan.routes[0].unloads for plan in (project.plan, project.locks, kept.plan, kept.locks)] == [(1,)] * 4
    assert [trip.load for trip in kept.outcome().report.routes[0].trips] == [4.5, 4]


@pytest.mark.parametrize("path", [VERSION_1, VERSION_2])
def test_older_files_have_one_trip_and_one_speed(path):
    vehicles = build_day(read_project(path).scenario).problem.vehicles
    assert [(kind.max_trips, kind.unload_time, kind.speed_factor) for kind in vehicles] == [(1, 0, 1)] * 2


def test_kept_scenarios_share_their_tables():
    assert len(zipfile.ZipFile(io.BytesIO(project_bytes(example()))).namelist()) == 4


def test_numbers_from_a_table_editor_are_saved():
    scenario = change_bank(example().scenario, "01", capacity=np.float32(80), fleet={"cart": np.int64(3)})
    assert project_from_bytes("a", project_bytes(Project(scenario))).scenario == scenario


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"id,lat,lon", "not a Jemput project"),
        (zipped({"xl/workbook.xml": ""}), "not a Jemput project"),
        (SAVED[:-30], "damaged or cut short"),
        (SAVED[:100] + b"xx" + SAVED[102:], "damaged or cut short"),
        (zipped(PARTS | {"project.json": PARTS["project.json"] | {"version": 3}}), "version 3.*newer Jemput"),
        (zipped({"project.json": PARTS["project.json"]}), "banks: .* is missing"),
    ],
    ids=["empty", "a table", "a workbook", "cut", "altered", "newer", "a part gone"],
)
def test_a_file_that_cannot_be_used_is_refused_by_name(content, cause):
    with pytest.raises(InputError, match=rf"^a\.jemput: .*{cause}"):
        project_from_bytes("a.jemput", content)


@pytest.mark.parametrize("limit", ["MOST_BYTES", "MOST_UNPACKED", "MOST_PARTS"])
def test_what_is_too_large_to_open_is_also_refused_when_saved(monkeypatch, limit):
    monkeypatch.setattr(file, limit, 3)
    with pytest.raises(InputError, match="limit"):
        project_from_bytes("a.jemput", SAVED)
    with pytest.raises(InputError, match="limit"):
        project_bytes(example())


@settings(max_examples=400)
@given(st.one_of(damaged_json(PARTS).map(zipped), damaged_json(parts_of(VERSION_2)).map(zipped), damaged_bytes(SAVED)))
def test_a_damaged_file_is_refused_or_can_be_used_and_saved_again(content):
    try:
        project = project_from_bytes("a.jemput", content)
        problem = build_day(project.scenario).problem
    except InputError:
        return
    if project.plan:
        check(problem, project.plan)
    assert project_from_bytes("b.jemput", project_bytes(project)) == project
