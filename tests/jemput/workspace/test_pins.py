from dataclasses import replace

import pytest
import shapely

from geodata.addresses import pinning
from geodata.addresses.pinning import details_of, pinned, readdressed, to_pin, tried_again
from geodata.changes import with_banks, with_residents
from geodata.day import build_day
from geodata.gazetteer import Feature, Gazetteer
from geodata.reading.area import km
from geodata.sample import sample_scenario
from geodata.scenario import BankSite, Household, Scenario, Source, Waiting
from jemput.projects.file import project_bytes, read_project
from jemput.projects.project import Project
from jemput.workspace import actions, pins
from jemput.workspace.grid import Grid, changes_other_cells
from jemput.workspace.stand_ins import plannable
from jemput.workspace.table_edits import TableEdit, with_edit, with_sample
from jemput.workspace.typed_position import typed_position
from solver.messages import InputError

BANK = BankSite(id="1", name="Melati", lat=-7.8, lon=110.37)
HERE, THERE = (-7.801, 110.371), (-7.803, 110.374)


def home(own_id, rt=None, rw=None, **more):
    return Household(**{"id": own_id, "name": f"Warga {own_id}", "lat": -7.8, "lon": 110.37, "rt": rt, "rw": rw} | more)


def members():
    """Nobody has a position. RT 2 is the largest, and 7 has no address."""
    units = [("1", "5"), ("1", "5"), ("2", "5"), ("2", "5"), ("2", "5"), ("9", "12"), (None, None)]
    waiting = [Waiting(home(str(number), *unit)) for number, unit in enumerate(units, 1)]
    return with_residents(Scenario(banks=(BANK,), residents=()), (), waiting=waiting)


def listed(scenario):
    return [details_of(row).id for row in to_pin(scenario, "residents")]


def by_id(scenario):
    return {place.id: place for place in scenario.residents}


def test_the_list_offers_one_of_each_rt_first():
    assert listed(members()) == ["3", "1", "6", "4", "2", "5", "7"]


def test_a_pin_places_its_rt_closely_and_its_rw_roughly():
    progress = pinned(members(), "residents", "3", *HERE)
    homes = by_id(progress.scenario)
    assert (progress.placed, progress.moved) == (4, 0)
    assert {key: one.placed_by for key, one in homes.items()} == {"1": "rw", "2": "rw", "3": None, "4": "rt", "5": "rt"}
    assert (homes["3"].lat, homes["3"].lon) == HERE
    order = listed(progress.scenario)
    assert (order[:2], set(order[2:4])) == (["6", "7"], {"1", "2"})


def test_a_second_pin_moves_only_its_own_rt_and_no_type_changes():
    before = pinned(members(), "residents", "3", *HERE).scenario
    progress = pinned(before, "residents", "1", *THERE)
    was, now = by_id(before), by_id(progress.scenario)
    assert [key for key in now if (now[key].lat, now[key].lon) != (was[key].lat, was[key].lon)] == ["1", "2"]
    assert progress.moved == 1
    assert km((now["2"].lat, now["2"].lon), THERE) < 0.1
    assert tried_again(progress.scenario, "residents").scenario == progress.scenario

    def types(scenario):
        return {one.id: one.service for one in build_day(scenario).residents.values()}

    assert types(before).items() < types(pinned(progress.scenario, "residents", "7", *THERE).scenario).items()


def test_in_a_long_list_a_pin_still_reaches_its_rt(monkeypatch):
    monkeypatch.setattr(pinning, "MOST_ADDRESSES", 1)
    assert list(by_id(pinned(members(), "residents", "1", *HERE).scenario)) == ["1", "2"]


def test_a_row_keeps_its_tie_and_dates_when_it_moves():
    rough = home("1", "1", placed_by="ward", within_m=900, bank="1", locked_on=("2030-01-05",))
    scenario = Scenario(banks=(BANK,), residents=(rough,), waiting_residents=(Waiting(home("2", "1")),))
    moved = by_id(pinned(scenario, "residents", "2", -7.82, 110.39).scenario)["1"]
    assert (moved.placed_by, moved.bank, moved.locked_on) == ("rt", "1", ("2030-01-05",))


def test_a_corrected_address_is_tried_and_kept_either_way():
    scenario = pinned(members(), "residents", "3", *HERE).scenario
    mended = readdressed(scenario, "residents", "7", **pins.typed_address(home("7"), "", "RT 02", "5"))
    assert (mended.placed, by_id(mended.scenario)["7"].placed_by) == (1, "rt")
    unknown = readdressed(scenario, "residents", "7", address="Entah")
    assert (unknown.placed, unknown.scenario.waiting_residents[-1].details.address) == (0, "Entah")


def test_an_rt_corrected_within_the_address_replaces_the_old_one():
    place = home("1", "30", "8", address="Sukamaju RT 30 RW 8")
    fields = pins.typed_address(place, "Sukamaju RT 3 RW 8", "30", "8")
    assert (fields["rt"], fields["rw"]) == ("03", "8")


def test_a_waiting_row_is_deleted_unless_it_is_the_last():
    scenario = members()
    assert "7" not in listed(pins.without_row(scenario, "residents", "7")[0])
    with pytest.raises(InputError, match="at least one row"):
        pins.without_row(replace(scenario, waiting_residents=scenario.waiting_residents[:1]), "residents", "1")


def test_new_rows_keep_clear_of_the_waiting_ids():
    cells = {"lat": -7.8, "lon": 110.37}
    assert list(by_id(with_edit(members(), TableEdit("residents", added=[cells]))[0])) == ["8"]
    with pytest.raises(InputError, match="“3” belongs to a row that waits"):
        with_edit(members(), TableEdit("residents", added=[{**cells, "id": "3"}]))


def test_the_grid_makes_a_rough_row_exact_only_by_moving_it():
    before = Scenario(banks=(BANK,), residents=(home("1", placed_by="ward", within_m=900),))
    grid = Grid.of(before, "residents")
    assert (grid.drawn[0]["placed_by"], grid.drawn[0]["within_m"]) == ("Ward", 900)
    for cells, radius in (({"name": "Sri"}, 900), ({"lat": -7.81}, None)):
        edit = grid.after(before, {0: cells}, [], [])[1]
        after = with_edit(before, edit)[0]
        assert (after.residents[0].within_m, changes_other_cells(edit, before, after)) == (radius, radius is None)


def test_banks_that_all_wait_are_saved_and_take_over_at_the_first_pin(tmp_path):
    waiting = [Waiting(replace(BANK, id=own_id, name=f"Bank {own_id}")) for own_id in "12"]
    held = plannable(with_banks(sample_scenario(), (), Source(kind="file", name="a.csv"), waiting=waiting))
    (tmp_path / "a.jemput").write_bytes(project_bytes(Project(held)))
    state = actions.begin(read_project(tmp_path / "a.jemput").scenario)
    progress = pinned(pins.to_work_on(state.project.scenario, "banks"), "banks", "2", -6.2, 106.8)
    scenario = pins.take(state, "banks", progress.scenario).project.scenario
    assert scenario.bank_source == Source(kind="file", name="a.csv")
    assert ([bank.id for bank in scenario.banks], scenario.waiting_banks) == (["2"], (waiting[0],))
    assert km((scenario.residents[0].lat, scenario.residents[0].lon), (-6.2, 106.8)) < 5
    assert with_sample(scenario, "residents").waiting_banks == (waiting[0],)


def test_further_pins_draw_an_rt_away_from_a_first_pin_at_its_edge():
    waiting = [Waiting(home(str(number), "1", "5")) for number in range(20)]
    first = pinned(with_residents(members(), (), waiting=waiting), "residents", "0", *HERE).scenario
    progress = pinned(first, "residents", "1", HERE[0] - 0.002, HERE[1])
    lats = [one.lat for one in progress.scenario.residents if one.placed_by]
    assert sum(lats) / len(lats) < HERE[0] - 0.0005


def test_a_radius_that_proves_too_small_grows_and_the_row_stays():
    before = pinned(members(), "residents", "3", *HERE).scenario
    sure = replace(by_id(before)["4"], within_m=10)
    before = replace(before, residents=[sure if one.id == "4" else one for one in before.residents])
    progress = tried_again(before, "residents")
    after = by_id(progress.scenario)["4"]
    assert (progress.moved, after.lat, after.lon) == (0, sure.lat, sure.lon)
    assert after.within_m > 50


def test_ties_of_waiting_residents_follow_a_renamed_bank():
    tied = with_residents(Scenario(banks=(BANK,), residents=()), (), waiting=[Waiting(home("1", bank="1"))])
    renamed, _renames = with_edit(tied, TableEdit("banks", changed={"1": {"id": "M"}}))
    day = build_day(pinned(renamed, "residents", "1", *HERE).scenario)
    assert [one.bank for one in day.residents.values()] == ["M"]


def test_a_tie_waits_with_its_bank_and_holds_once_that_is_pinned():
    waiting = [Waiting(replace(BANK, id=own_id, name=f"Bank {own_id}")) for own_id in "12"]
    held = plannable(with_banks(sample_scenario(), (), waiting=waiting))
    state = actions.begin(with_residents(held, [home("1", bank="Bank 2")]))
    for own_id, point in (("1", HERE), ("2", THERE)):
        progress = pinned(pins.to_work_on(state.project.scenario, "banks"), "banks", own_id, *point)
        state = pins.take(state, "banks", progress.scenario)
    assert [one.bank for one in state.day.residents.values()] == ["2"]


def test_the_first_row_is_looked_for_on_the_loaded_map_and_not_in_the_sample():
    areas = Gazetteer((Feature("ward", ("Jauh",), shapely.box(106.7, -6.3, 106.9, -6.1)),))
    scenario = replace(with_residents(sample_scenario(), (), waiting=members().waiting_residents), areas=areas)
    assert pins.where_to_look(scenario, "residents") == pytest.approx((-6.2, 106.8))
    assert pins.where_to_look(with_banks(scenario, [BANK]), "residents") == (BANK.lat, BANK.lon)


def test_skipped_rows_come_up_again_once_the_others_have():
    turn, ids, seen = pins.Round(), ["a", "b", "c"], []
    for _step in range(4):
        turn.skip(ids)
        seen.append(ids[turn.row_up(ids)])
    turn.go_to(None)
    assert (seen, turn.row_up(ids)) == (["b", "c", "a", "b"], 1)


@pytest.mark.parametrize(
    "text", ["-7,80006 110,37006", "7.80006, 110.37006", "https://maps.google.com/?q=-7.80006,110.37006", "59XC+X2"]
)
def test_a_position_is_typed_as_in_a_file(text):
    assert typed_position(text, [HERE])[0] == pytest.approx((-7.80006, 110.37006), abs=1e-5)


@pytest.mark.parametrize(
    ("text", "cause"), [("near the mosque", "not a position"), ("https://goo.gl/x", "Open the link")]
)
def test_what_is_no_position_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        typed_position(text, [HERE])
