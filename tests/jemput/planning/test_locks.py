import pytest

from geodata.day import bank_key, build_day, resident_key
from jemput.planning.locks import in_force, set_aside_notice
from solver import Plan
from tests.geodata.towns import bank, home, town


@pytest.mark.parametrize(
    ("resident", "site", "reason"),
    [("ani", "B", "a bank that is not in use"), ("budi", "A", "a resident who is not in this plan")],
)
def test_a_lock_on_a_place_that_is_left_out_shows_no_internal_id(resident, site, reason):
    homes = [home("ani", 50, 0, service="self"), home("budi", 60, 0, service="self")]
    problem = build_day(town([bank("A", 0, 0), bank("B", 90, 0)], homes, chosen_banks=["A"], resident_count=1)).problem
    locks = Plan(dropoffs={resident_key(resident): bank_key(site)})
    notices = set_aside_notice(problem, locks, in_force(problem, locks))
    assert notices == [f"Locks set aside until they fit again: 1. A lock names {reason}."]
