"""What a day says of rough places and of rows that wait for a position."""

from dataclasses import replace

import pytest

from geodata.day import build_day
from geodata.scenario import BankSite, Household, Scenario, Settings, Waiting
from solver.messages import InputError

AT = {"lat": -7.8, "lon": 110.36}
MELATI, DAHLIA = BankSite(id="1", name="Melati", **AT), Waiting(BankSite(id="2", name="Dahlia", **AT))


def town(*homes, **more):
    residents = [Household(id=str(n), name=f"Home {n}", **AT, **fields) for n, fields in enumerate(homes, 1)]
    return Scenario(banks=[MELATI], residents=residents, settings=Settings(bank_count=2, resident_count=3), **more)


def test_only_the_rough_places_in_play_are_counted():
    rough = [{"placed_by": "ward", "within_m": metres} for metres in (100, 900, 300, 2000)]
    assert build_day(town(*rough)).notes[0].startswith("Places with a rough position: 3 of 4, typically within 300 m.")
    assert build_day(town({})).position_summary == []


def test_waiting_rows_are_named_and_not_taken_for_missing():
    slamet = Waiting(Household(id="9", name="Slamet", **AT))
    day = build_day(town({"bank": "Dahlia"}, {"bank": "1"}, waiting_banks=[DAHLIA], waiting_residents=[slamet]))
    assert day.notes[:5] == (
        "Banks that wait for a position, and are not in the plan (1): Dahlia.",
        "Residents who wait for a position, and are not in the plan (1): Slamet.",
        "2 banks were asked for, but only 1 are open and have a position.",
        "3 residents were asked for, but only 2 have a position.",
        "Tied to a bank that waits for a position, and so free to use any until it has one: Home 1 → Dahlia.",
    )
    assert [home.bank for home in day.problem.residents] == [None, "B:1"]
    assert day.position_summary == ["Rows that wait for a position, and are not in the plan: 2."]


def test_a_day_whose_banks_all_wait_says_so():
    with pytest.raises(InputError, match="Every bank waits for a position"):
        build_day(replace(town({}, waiting_banks=[DAHLIA]), banks=()))
