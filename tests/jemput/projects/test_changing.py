from dataclasses import replace

import pytest

from geodata.changes import with_banks, with_residents
from geodata.identity import Renames
from jemput.projects.changing import with_kept, with_scenario
from jemput.projects.project import Kept, Project
from solver import InputError, Plan, Route
from tests.geodata.towns import change_bank, change_resident
from tests.jemput.towns import PLAN, street

LOCKED = Project(street(), PLAN, locks=PLAN)


def test_a_name_is_never_overwritten_or_empty():
    project = with_kept(LOCKED, "  *Base*  case ", Kept(street(), PLAN))
    assert project.kept["*Base* case"].outcome().plan == PLAN
    for name, cause in (("*Base* case", "already kept"), (" ", "a name")):
        with pytest.raises(InputError, match=cause):
            with_kept(project, name, Kept(street(), PLAN))


def test_a_kept_plan_that_breaks_a_rule_is_refused():
    with pytest.raises(InputError, match="over the range"):
        Kept(street(range=0.3), PLAN).outcome()


def test_locks_follow_their_places_into_renumbered_lists():
    scenario = with_banks(street(), [replace(bank, id=str(n)) for n, bank in enumerate(street().banks[::-1])])
    scenario = with_residents(scenario, [replace(home, id=str(n)) for n, home in enumerate(street().residents)])
    project, notices = with_scenario(LOCKED, scenario)
    assert project.locks.routes == (Route("B:1", "cart", ["R:0", "R:1"]), Route("B:0", "cart", ["R:3"]))
    assert (project.locks.dropoffs, notices) == ({"R:2": "B:1", "R:4": "B:0"}, [])


def test_a_locked_route_follows_its_vehicle_and_loses_only_a_deleted_stop():
    project, notices = with_scenario(LOCKED, street(), Renames(residents={"ani": None}, vehicles={"cart": "gerobak"}))
    assert (project.locks.routes[0], notices) == (Route("B:west", "gerobak", ["R:budi"]), [])


@pytest.mark.parametrize(
    "change", [lambda it: change_bank(it, "east", closed=True), lambda it: with_banks(it, it.banks[:1])]
)
def test_a_bank_that_closes_or_goes_is_reported_with_its_ties_and_locks(change):
    tied = replace(LOCKED, scenario=change_resident(street(), "dewi", bank="east"))
    project, notices = with_scenario(tied, change(tied.scenario))
    assert project.locks == Plan(routes=PLAN.routes[:1], dropoffs={"R:citra": "B:west"})
    assert notices == [
        "East is closed or no longer in the list. Those tied to it may now use any bank: Dewi.",
        "Locks released, as what they held is closed or gone: 2.",
    ]
