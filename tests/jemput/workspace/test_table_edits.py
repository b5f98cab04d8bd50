import pytest

from geodata.changes import with_banks, with_residents
from geodata.day import bank_key, build_day, resident_key
from geodata.sample import sample_scenario
from geodata.scenario import BankSite
from jemput.workspace.table_edits import edited, locks_left, table_of, with_new_place, with_sample, with_table
from solver.messages import InputError
from solver.plan import Plan, Route
from tests.geodata.reading.samples import RESIDENTS

BANK = BankSite(id="1", name="Melati", lat=-7.8, lon=110.36, fleet={"cart": 1, "bike": 2})


def test_changed_added_and_deleted_rows():
    changed = {0: {"waste": None, "latest": "11.30", "name": " Sri "}}
    added = [{"name": "New", "lat": -7.8, "lon": 110.4}, {"name": "Not yet placed"}]
    first, *rest = edited("residents", RESIDENTS, changed, added, deleted=[1, 3])
    assert (first.name, first.waste, first.earliest, first.latest) == ("Sri", None, 480, 690)
    assert [(home.id, home.name) for home in rest] == [("009", RESIDENTS[2].name), ("11", "New")]


def test_a_banks_carts_leave_its_other_vehicles_alone():
    (bank,) = edited("banks", [BANK], {0: {"carts": 4.0, "status": "closed"}})
    assert (bank.fleet, bank.closed) == ({"cart": 4, "bike": 2}, True)
    assert edited("banks", [BANK], {0: {"carts": None}})[0].fleet == {"bike": 2}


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
        edited("residents", RESIDENTS, {0: cells})


def test_a_repeated_id_and_an_empty_table_are_refused():
    with pytest.raises(InputError, match="008"):
        with_table(sample_scenario(), "residents", edited("residents", RESIDENTS, {0: {"id": "008"}}))
    with pytest.raises(InputError, match="at least one row"):
        with_table(sample_scenario(), "banks", [])


def test_a_resident_added_to_the_sample_is_in_play_and_a_deleted_one_is_not_replaced():
    scenario, home = with_new_place(sample_scenario(), "residents", {"name": "New", "lat": -7.8, "lon": 110.37})
    residents = build_day(scenario).residents
    assert (len(residents), residents[resident_key(home.id)].name) == (202, "New")
    shorter = with_table(scenario, "residents", table_of(scenario, "residents")[1:])
    assert build_day(shorter).residents.keys() == residents.keys() - {resident_key("1")}


def test_back_to_the_sample_one_table_at_a_time():
    own = with_residents(with_banks(sample_scenario(), [BANK]), RESIDENTS)
    assert with_sample(own, "banks").residents == RESIDENTS
    assert with_sample(own, "residents").banks == (BANK,)
    assert with_sample(with_sample(own, "residents"), "banks") == sample_scenario()


def test_locks_go_with_their_places():
    scenario = with_residents(with_banks(sample_scenario(), [BANK]), RESIDENTS[:2])
    kept, lost = (Route(bank_key("1"), "cart", (resident_key(key),)) for key in ("007", "009"))
    locks = Plan(routes=(kept, lost), dropoffs={resident_key("008"): bank_key("2")})
    assert locks_left(locks, scenario) == Plan(routes=(kept,))
