"""Rough and waiting rows, as a scenario changes around them."""

from dataclasses import replace

import pytest

from geodata import VehicleType, build_day, default_scenario, edit_banks, store, with_central_bank
from geodata.addresses.pinning import pinned
from geodata.changes import with_banks, with_residents, with_vehicle_types
from geodata.identity import new_ids
from geodata.scenario import Source, Waiting
from geodata.ties import with_ties_settled
from solver.messages import InputError
from tests.geodata.towns import at, bank, home, town

ROUGH = {"placed_by": "ward", "within_m": 600}
LATE = replace(bank("9", 0, 0, address="Belakang pasar", fleet={"cart": 3}), name="Mawar")


def tied_to_a_waiting_bank():
    scenario = town([bank("1", 0, 0), bank("2", 300, 0, address="Jl. Dua", **ROUGH)], [home("a", 50, 50, bank="9")])
    waiting = [Waiting(home("b", 0, 0, bank="Mawar"))]
    return with_ties_settled(replace(scenario, waiting_banks=[Waiting(LATE)], waiting_residents=waiting))


def tie(scenario):
    return build_day(scenario).problem.residents[0].bank


def test_a_tie_to_a_waiting_bank_outlasts_edits_and_holds_once_it_is_pinned():
    scenario = edit_banks(tied_to_a_waiting_bank(), {"1": {"capacity": 50}})
    assert tie(scenario) is None
    assert any("waits for a position" in note and "a → Mawar" in note for note in build_day(scenario).notes)
    assert tie(pinned(scenario, "banks", "9", **at(900, 900)).scenario) == "B:9"


def test_ties_follow_a_waiting_bank_into_a_new_list_and_are_lost_with_it():
    scenario = tied_to_a_waiting_bank()
    placed = with_banks(scenario, [bank("9", 0, 0), replace(LATE, id="4", **at(900, 0), **ROUGH)])
    assert (tie(placed), placed.waiting_residents[0].details.bank) == ("B:4", "Mawar")
    renumbered = with_banks(scenario, [bank("9", 0, 0)], waiting=[Waiting(replace(LATE, id="4"))])
    assert (tie(renumbered), renumbered.residents[0].bank) == (None, "4")
    gone = with_banks(scenario, [bank("9", 0, 0)])
    assert any("not in the list" in note for note in build_day(gone).notes)


def test_rough_rows_are_known_by_their_addresses_and_never_by_their_spots():
    def siti(own_id, east, address):
        return replace(home(own_id, east, 0, address=address, **ROUGH), name="Siti")

    old = [siti("1", 0, "Jl. Satu"), siti("2", 900, "Jl. Dua"), home("Joko", 3000, 0, address="Jl. Tiga", **ROUGH)]
    new = [siti("1", 0, "Jl. Dua"), siti("2", 900, "Jl. Satu"), home("Budi", 3000, 0, address="Jl. Lima", **ROUGH)]
    assert new_ids(old, new) == {"1": "2", "2": "1", "Joko": None}


def test_a_central_banks_stops_are_as_rough_or_waiting_as_the_banks_were():
    day = with_central_bank(tied_to_a_waiting_bank(), "1")
    assert [(stop.address, stop.within_m) for stop in day.residents] == [("Jl. Dua", 600)]
    assert (day.waiting_banks, [row.details.name for row in day.waiting_residents]) == ((), ["Mawar"])
    with pytest.raises(InputError, match="Mawar waits for a position"):
        with_central_bank(tied_to_a_waiting_bank(), "Mawar")


def test_a_central_bank_is_not_its_own_stop_where_the_list_was_placed_twice():
    scenario = with_residents(
        tied_to_a_waiting_bank(), [home("1", 0, 0), home("2", 500, 0, address="Jl. Dua", **ROUGH)]
    )
    assert [stop.id for stop in with_central_bank(scenario, "2", keep_residents=True).residents] == ["1"]


def test_a_waiting_banks_vehicles_follow_a_renamed_type():
    scenario = with_vehicle_types(tied_to_a_waiting_bank(), [VehicleType(id="tossa")], {"cart": "tossa"})
    assert scenario.waiting_banks[0].details.fleet == {"tossa": 3}


def test_the_data_folder_keeps_rough_and_waiting_banks():
    scenario = tied_to_a_waiting_bank()
    store.store_banks(scenario.banks, Source(kind="file"), scenario.waiting_banks)
    assert (default_scenario().banks, default_scenario().waiting_banks) == (scenario.banks, scenario.waiting_banks)
