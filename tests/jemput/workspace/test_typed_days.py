from dataclasses import replace

import pytest

from geodata.changes import with_banks, with_residents
from geodata.identity import resident_renames, with_same_dates
from geodata.sample import sample_scenario
from geodata.scenario import BankSite
from jemput.language import speaking
from jemput.workspace.grid import Grid, changes_other_cells
from jemput.workspace.table_edits import TableEdit, with_edit
from jemput.workspace.typed_days import readings
from solver.messages import InputError
from tests.geodata.reading.samples import RESIDENTS

DATES = {"locked_on": ("2027-01-09",), "usual_on": ("2027-01-16",), "kept_on": ()}
SRI = replace(RESIDENTS[0], frequency="fortnightly", waste=4, monthly_waste=8, **DATES)
BANK = BankSite(id="1", name="Melati", lat=-7.8, lon=110.36, open_days=("sat", "sun"))
OWN = with_residents(with_banks(sample_scenario(), [BANK]), (SRI, *RESIDENTS[1:]))


def after(kind, **cells):
    scenario = with_edit(OWN, TableEdit(kind, {"1" if kind == "banks" else "007": cells}))[0]
    return getattr(scenario, kind)[0]


def test_a_banks_days_are_shown_and_typed_in_words():
    with speaking("id"):
        assert Grid.of(OWN, "banks").drawn[0]["open_days"] == "Sabtu dan Minggu"
    bank = after("banks", open_days="Jumat s/d Minggu", weekday_hours="Jumat 08.00-11.00")
    assert (bank.open_days, bank.weekday_hours) == (("fri", "sat", "sun"), {"fri": (480, 660)})
    assert after("banks", open_days=None).open_days is None


def test_an_edit_changes_only_its_own_fields():
    typed = after("residents", possible_days="akhir pekan", phone="+62 800", rt="RT 04", address="=1+1")
    assert typed == replace(SRI, possible_days=("sat", "sun"), phone="+62 800", rt="04", address="=1+1")


@pytest.mark.parametrize(
    ("cells", "visit", "month", "redrawn"),
    [
        ({"waste": 5.0}, 5, None, True),
        ({"monthly_waste": 20.0}, 10, 20, True),
        ({"monthly_waste": None}, 4, None, False),
        ({"frequency": "tiap minggu"}, 2, 8, True),
        ({"name": "Sri"}, 4, 8, False),
    ],
)
def test_an_edit_of_either_weight_takes_effect(cells, visit, month, redrawn):
    edit = TableEdit("residents", {"007": cells})
    scenario = with_edit(OWN, edit)[0]
    assert (scenario.residents[0].waste, scenario.residents[0].monthly_waste) == (visit, month)
    assert changes_other_cells(edit, OWN, scenario) == redrawn


def test_a_months_weight_can_be_typed_over_a_visits():
    by_visit = with_edit(OWN, TableEdit("residents", {"007": {"waste": 5.0}}))[0]
    home = with_edit(by_visit, TableEdit("residents", {"007": {"monthly_waste": 20.0}}))[0].residents[0]
    assert (home.waste, home.monthly_waste) == (10, 20)


def test_an_added_row_takes_its_day_from_its_frequency():
    cells = {"lat": -7.8, "lon": 110.3, "frequency": "tiap Sabtu", "possible_days": "", "monthly_waste": 8}
    home = with_edit(OWN, TableEdit("residents", added=[cells]))[0].residents[-1]
    assert (home.frequency, home.possible_days, home.waste) == ("weekly", ("sat",), 2)


@pytest.mark.parametrize(
    ("kind", "name", "cell"),
    [
        ("banks", "open_days", "Minggu Legi"),
        ("banks", "open_days", "Sabtu, 2x sebulan"),
        ("banks", "open_days", "Sabtu 08.00-12.00"),
        ("banks", "weekday_hours", "Sabtu ke-2 08.00-12.00"),
        ("residents", "frequency", "2x seminggu"),
    ],
)
def test_words_that_cannot_be_used_whole_are_refused(kind, name, cell):
    with pytest.raises(InputError, match=f"(Melati|Bu Sri): “{cell}” is not .* Write"):
        after(kind, **{name: cell})


def test_the_user_is_told_how_minggu_was_read():
    assert readings({"open_days": "Minggu ke-2", "weekday_hours": "Sabtu 08.00-12.00"}) == [
        "“Minggu ke-2” was read as: 2nd Sunday."
    ]


def test_dates_follow_people_into_a_list_with_other_numbers():
    renumbered = (replace(RESIDENTS[1], id="007"), replace(RESIDENTS[0], id="2"))
    renames = resident_renames(OWN, replace(OWN, residents=renumbered))
    assert with_same_dates(OWN, renumbered, renames) == (renumbered[0], replace(renumbered[1], **DATES))
