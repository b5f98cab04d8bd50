from dataclasses import replace

import pytest

from geodata import (
    build_day,
    default_scenario,
    edit_banks,
    edit_residents,
    read_banks,
    read_residents,
    with_banks,
    with_residents,
)
from geodata.bank_directory import BankDirectory
from geodata.scenario import Source
from tests.geodata.towns import bank, change_bank, home, town

ROWS = {"Melati": "-7.80,110.36", "BS Mawar": "-7.81,110.37", "Kenanga": "-7.79,110.38"}


def banks(*names):
    return read_banks(("nama,lat,lon\n" + "".join(f"{name},{ROWS[name]}\n" for name in names)).encode()).places


def tied_to(scenario):
    day = build_day(scenario)
    return [resident.bank and day.names[resident.bank] for resident in day.problem.residents]


def tied():
    return town(banks(*ROWS), [home("Sri", 0, 0, bank="1"), home("Joko", 0, 9, bank="mawar"), home("Ani", 9, 0)])


def test_ties_follow_their_banks_into_a_list_in_another_order():
    assert tied_to(with_banks(tied(), banks("Kenanga", "Melati", "BS Mawar"))) == ["Melati", "BS Mawar", None]


def test_a_tie_to_a_bank_that_is_gone_is_reported_and_holds_again_when_it_is_back():
    without = with_banks(tied(), banks("Kenanga", "BS Mawar"))
    assert tied_to(without) == [None, "BS Mawar", None]
    assert "Sri → Melati (-7.80000, 110.36000)" in " ".join(build_day(without).notes)
    assert tied_to(with_banks(without, banks("BS Mawar", "Kenanga", "Melati")))[0] == "Melati"


def test_residents_may_come_before_their_banks():
    scenario = with_residents(default_scenario(), tied().residents)
    assert tied_to(with_banks(scenario, banks(*ROWS))) == ["Melati", "BS Mawar", None]


@pytest.mark.parametrize(
    ("tie", "name"),
    [("2", "BS Mawar"), ("02", "BS Mawar"), ("bank sampah  MELATI", "Melati"), ("Mawar", "BS Mawar"), ("Dahlia", None)],
)
def test_a_file_and_a_program_mean_the_same_bank(tie, name):
    read = read_residents(f"nama,lat,lon,bank\nSri,-7.8,110.36,{tie}\n".encode(), banks=banks(*ROWS)).places
    assert tied_to(town(banks(*ROWS), read)) == tied_to(town(banks(*ROWS), [home("Sri", 0, 0, bank=tie)])) == [name]


def test_a_name_that_two_banks_share_finds_neither():
    assert BankDirectory(banks("Melati", "Melati")).find("Melati") is None


def city():
    """Stands in for the real city, of whose many banks a user's own list has one."""
    others = [bank(f"Other {n}", 3000 + 90 * n, 0) for n in range(6)]
    rows = [replace(one, id=str(n)) for n, one in enumerate([*others, *banks("Melati")], 1)]
    return replace(default_scenario(), banks=rows, bank_source=Source(kind="city"))


def members(tie, among):
    return read_residents(f"nama,lat,lon,bank\nSri,-7.8,110.36,{tie}\n".encode(), banks=among).places


def test_bare_ties_mean_a_programs_own_list_although_it_shares_a_bank_with_the_city():
    assert tied_to(with_banks(with_residents(city(), members("1", None)), banks(*ROWS))) == ["Melati"]


def test_a_tie_that_was_read_or_made_against_the_city_does_not_pass_to_another_bank():
    read = with_residents(city(), members("Other 1", city().banks))
    made = edit_residents(with_residents(city(), members("", None)), {"1": {"bank": "2"}})
    for scenario in (read, made):
        assert (tied_to(scenario), tied_to(with_banks(scenario, banks(*ROWS)))) == (["Other 1"], [None])


def test_residents_who_were_read_against_the_next_list_may_come_before_it():
    renumbered = banks("Kenanga", "Melati")
    assert tied_to(with_banks(with_residents(tied(), members("Melati", renumbered)), renumbered)) == ["Melati"]


def test_residents_who_were_read_against_other_lists_are_tied_to_the_same_banks_here():
    sri, wati = members("Melati", banks(*ROWS))[0], replace(members("Mawar", banks("BS Mawar"))[0], id="2")
    here = town(banks("Kenanga", "BS Mawar", "Melati"), [])
    assert sri.bank == wati.bank == "1"
    assert tied_to(with_residents(here, [sri, wati])) == ["Melati", "BS Mawar"]
    assert tied_to(edit_residents(here, added=iter([sri, wati]))) == ["Melati", "BS Mawar"]


def test_a_tie_to_a_list_that_is_still_to_come_waits_for_it_and_then_gives_its_id():
    waiting = with_residents(default_scenario(), members("Melati", banks(*ROWS)))
    assert (tied_to(waiting), with_banks(waiting, banks(*ROWS)).residents[0].bank) == ([None], "1")


def test_an_edit_to_one_bank_leaves_the_tie_to_another_that_a_program_has_changed():
    scenario = change_bank(with_residents(tied(), members("Melati", banks(*ROWS))), "1", name="Dahlia", lat=-7.7)
    assert tied_to(edit_banks(scenario, {"3": {"capacity": 5}})) == ["Dahlia"]
