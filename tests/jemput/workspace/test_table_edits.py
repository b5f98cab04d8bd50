from dataclasses import replace

import pytest

from geodata.changes import with_banks, with_residents, with_settings
from geodata.day import build_day
from geodata.reading.writing import record_of
from geodata.sample import sample_scenario
from geodata.scenario import BankSite, VehicleType
from jemput.workspace.mix_sliders import counts_of
from jemput.workspace.table_edits import TableEdit, with_edit, with_sample
from solver.messages import InputError
from tests.geodata.reading.samples import RESIDENTS

BANK = BankSite(id="1", name="Melati", lat=-7.8, lon=110.36, fleet={"cart": 1, "bike": 2})
OWN = with_residents(with_banks(sample_scenario(), [BANK]), RESIDENTS)
SAMPLE = build_day(sample_scenario())
FAR_CORNER = {"name": "New", "lat": -7.9, "lon": 110.3}


def edited(scenario, kind, **edit):
    return with_edit(scenario, TableEdit(kind, **edit))[0]


def sample_after(kind, **edit):
    return build_day(edited(sample_scenario(), kind, **edit))


def test_changed_added_and_deleted_rows():
    changed = {"007": {"waste": None, "latest": "11.30", "name": " Sri "}}
    first, *rest = edited(OWN, "residents", changed=changed, added=[FAR_CORNER], deleted=["008", "010"]).residents
    assert (first.name, first.waste, first.earliest, first.latest) == ("Sri", None, 480, 690)
    assert [(home.id, home.name) for home in rest] == [("009", RESIDENTS[2].name), ("11", "New")]


def test_a_banks_carts_leave_its_other_vehicles_alone():
    assert edited(OWN, "banks", changed={"1": {"carts": 4.0}}).banks[0].fleet == {"cart": 4, "bike": 2}
    assert edited(OWN, "banks", changed={"1": {"carts": None}}).banks[0].fleet == {"bike": 2}


def test_the_carts_column_works_when_the_cart_has_another_name():
    scenario = edited(with_settings(OWN, vehicles=[VehicleType(id="gerobak")]), "banks", changed={"1": {"carts": 4}})
    assert build_day(scenario).problem.banks[0].fleet == {"gerobak": 4}
    assert record_of(scenario.banks[0], scenario.settings)["carts"] == 4


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"latest": "soon"}, "not a time"),
        ({"latest": "07:00"}, "07:00 is before the start, 08:00"),
        ({"lat": None}, "Latitude must not be empty"),
        ({"waste": -1}, "negative"),
    ],
)
def test_a_bad_cell_is_refused_by_its_places_name(cells, cause):
    with pytest.raises(InputError, match=f"Bu Sri: .*{cause}"):
        edited(OWN, "residents", changed={"007": cells})


@pytest.mark.parametrize(
    ("scenario", "kind", "edit", "cause"),
    [
        (OWN, "residents", {"changed": {"007": {"id": "008"}}}, "008"),
        (OWN, "residents", {"deleted": ["nobody"]}, "no place has the id .nobody"),
        (OWN, "banks", {"deleted": ["1"]}, "at least one row"),
        (sample_scenario(), "banks", {"deleted": [bank.id for bank in SAMPLE.banks.values()]}, "no bank in use"),
    ],
)
def test_an_edit_that_leaves_no_usable_table_is_refused(scenario, kind, edit, cause):
    with pytest.raises(InputError, match=cause):
        edited(scenario, kind, **edit)


def test_deleting_the_first_resident_changes_no_other_and_no_bank():
    day = sample_after("residents", deleted=["1"])
    assert day.residents == {key: home for key, home in SAMPLE.residents.items() if key != "R:1"}
    assert (day.banks, counts_of(day)) == (SAMPLE.banks, [74, 63, 63])


def test_a_resident_added_to_the_sample_is_in_play_and_changes_no_other():
    day = sample_after("residents", added=[FAR_CORNER])
    assert day.residents.pop("R:5001").name == "New"
    assert (day.residents, day.banks) == (SAMPLE.residents, SAMPLE.banks)


@pytest.mark.parametrize("count", [300, 5010])
def test_an_edit_leaves_those_out_of_play_as_they_were(count):
    before = build_day(with_settings(sample_scenario(), resident_count=count))
    fewer = with_settings(edited(sample_scenario(), "residents", changed={"9": {"id": "nine"}}), resident_count=count)
    after = build_day(fewer).residents
    assert [key for key in before.residents if before.residents[key] != after.get(key)] == ["R:9"]
    assert after["R:nine"] == replace(before.residents["R:9"], id="nine")


def test_a_resident_beyond_the_samples_pool_can_be_edited():
    before = build_day(with_settings(sample_scenario(), resident_count=5010))
    after = build_day(edited(before.scenario, "residents", changed={"5005": {"waste": 77}})).residents
    assert [key for key in after if before.residents[key] != after[key]] == ["R:5005"]


def test_deleting_banks_that_are_not_in_use_leaves_those_in_use():
    unused = [bank.id for bank in sample_scenario().banks if f"B:{bank.id}" not in SAMPLE.banks]
    day = sample_after("banks", deleted=unused)
    assert (len(unused), day.banks, day.scenario.settings.chosen_banks) == (20, SAMPLE.banks, None)


@pytest.mark.parametrize("cells", [None, {"status": "closed"}])
def test_deleting_or_closing_a_bank_in_use_brings_in_no_other(cells):
    for key, bank in list(SAMPLE.banks.items())[::11]:
        day = sample_after("banks", changed={bank.id: cells}) if cells else sample_after("banks", deleted=[bank.id])
        assert (day.banks.keys(), day.scenario.settings.bank_count) == (SAMPLE.banks.keys() - {key}, 54)


def test_a_bank_that_is_added_or_moved_far_out_is_in_use():
    assert sample_after("banks", added=[FAR_CORNER]).banks.keys() == {*SAMPLE.banks, "B:76"}
    first = next(iter(SAMPLE.banks.values()))
    assert sample_after("banks", changed={first.id: FAR_CORNER}).banks.keys() == SAMPLE.banks.keys()


def test_a_tie_follows_a_new_id_and_does_not_pass_to_the_heir_of_an_old_one():
    tied = edited(sample_scenario(), "residents", changed={"1": {"bank": "75"}, "2": {"bank": "74"}})
    scenario = edited(tied, "banks", changed={"74": {"id": "x", "name": "X", "lat": -7.7}}, deleted=["75"])
    scenario = edited(scenario, "banks", added=[{**FAR_CORNER, "id": "75"}])
    assert [resident.bank for resident in build_day(scenario).problem.residents[:2]] == [None, "B:x"]


def test_back_to_the_sample_one_table_at_a_time():
    assert with_sample(OWN, "banks").residents == RESIDENTS
    assert with_sample(OWN, "residents").banks == (BANK,)
    assert with_sample(with_sample(OWN, "residents"), "banks") == sample_scenario()
    assert with_sample(edited(sample_scenario(), "residents", deleted=["1"]), "residents") == sample_scenario()
