from dataclasses import replace

import pytest

from geodata.changes import with_banks
from geodata.day import build_day
from geodata.identity import Renames
from geodata.scenario import Settings, VehicleType, Waiting
from jemput.planning.locks import renamed
from jemput.planning.outcome import Outcome
from jemput.studies import compare
from jemput.studies.compare import Difference
from jemput.studies.differences import setting_differences
from jemput.workspace.by_hand import edits
from solver import Plan
from tests.geodata.towns import change_bank, change_resident
from tests.jemput.towns import PLAN, draft, planned, street


def test_only_what_differs_is_listed():
    other = change_resident(change_bank(street(beta=900), "east", fleet={"cart": 5}), "budi", bank="west")
    assert setting_differences(planned(), planned()) == []
    assert setting_differences(planned(), planned(other)) == [
        Difference("β, pay for weight (Rp/kg)", "400", "900"),
        Difference("East", "as usual", "5 × cart"),
        Difference("Budi", "as usual", "tied to West"),
    ]


OTHER_VALUES = {
    "chosen_banks": ("west",),
    "start": "2027-02-01",
    "holidays": ("2027-02-01",),
    "mix": (1, 0, 0),
    "collect_stranded": False,
    "distance": "manhattan",
    "vehicles": (VehicleType(co2=1),),
}


@pytest.mark.parametrize("name", vars(Settings()))
def test_no_setting_can_differ_unseen(name):
    value = OTHER_VALUES[name] if name in OTHER_VALUES else (getattr(street().settings, name) or 0) + 1
    assert setting_differences(planned(), planned(street(**{name: value}), Plan()))


def test_residents_whose_service_changes_are_listed():
    edited = edits.move_to_route(edits.move_to_route(draft(), "R:citra", 0), "R:budi", 1).outcome
    changes = compare.service_changes(planned(), edited)
    assert [(one.resident.name, str(one.first), str(one.second), one.only_the_bank) for one in changes] == [
        ("Budi", "Collected for West", "Collected for East", True),
        ("Citra", "Delivers to West", "Collected for West", False),
    ]


def test_the_finding_and_the_figures_give_the_change_in_cost():
    dearer = planned(street(beta=1400))
    assert compare.compare_finding("A", planned(), "B", dearer) == (
        "“B” costs Rp 3,000 a day more than “A” (2.4%). This is provisional: neither plan has settled."
    )
    assert compare.figure_differences(dearer, planned())[0].change == "−Rp 3,000"


@pytest.mark.parametrize(
    ("residents", "unserved", "served"), [(5, ["R:eko"], "Unserved"), (4, [], "Not in this scenario")]
)
def test_serving_fewer_never_reads_as_a_saving(residents, unserved, served):
    fewer = planned(street(resident_count=residents), replace(PLAN, dropoffs={"R:citra": "B:west"}, unserved=unserved))
    assert "so their costs are not compared." in compare.compare_finding("A", planned(), "B", fewer)
    assert compare.figure_differences(planned(), fewer)[0].change == ""
    assert [str(change.second) for change in compare.service_changes(planned(), fewer)] == [served]


def test_lists_in_another_order_and_with_other_ids_do_not_differ():
    ids = {"west": "east", "east": "west"}
    banks = [replace(bank, id=ids[bank.id]) for bank in reversed(street().banks)]
    tied = change_resident(street(), "budi", bank="west")
    other = planned(with_banks(tied, banks), renamed(PLAN, Renames(banks=ids)))
    assert other.report.valid
    assert (compare.service_changes(planned(tied), other), setting_differences(planned(tied), other)) == ([], [])


def test_a_bank_that_is_in_use_on_one_side_only_is_named():
    differences = setting_differences(planned(), planned(change_bank(street(), "east", closed=True), Plan()))
    assert differences[1:] == [
        Difference("Banks in use only here", "East", "–"),
        Difference("East", "as usual", "Closed"),
    ]


def test_trips_and_a_types_own_speed_are_listed_where_they_differ():
    other = planned(street(vehicles=(VehicleType(max_trips=3, unload_time=10, speed_factor=0.5),)))
    assert [(row.label, row.first, row.second) for row in setting_differences(planned(), other)] == [
        ("Trips a day: cart", "1", "3, with 10 min to unload"),
        ("Speed (km/h): cart", "16", "8"),
    ]


def test_a_resident_who_waits_for_a_position_is_not_taken_for_absent():
    scenario = street()
    placed, *others = scenario.residents
    waiting = replace(scenario, residents=others, waiting_residents=[Waiting(placed)])
    rough = change_resident(scenario, placed.id, placed_by="ward", within_m=400)
    before, after, pinned = (Outcome.of(build_day(one), Plan()) for one in (waiting, rough, scenario))
    assert [change.sides[0] for change in compare.service_changes(before, after)] == ["Waiting for a position"]
    assert [change.sides[1] for change in compare.service_changes(after, before)] == ["Waiting for a position"]
    assert Difference("Residents waiting for a position", "1", "0") in setting_differences(before, after)
    assert setting_differences(after, pinned) == [
        Difference("Rough positions", "1", "0"),
        Difference(placed.name, "Rough position, within about 400 m", "as usual"),
    ]


def test_a_change_is_the_difference_of_the_figures_as_shown():
    sides = planned(), planned()
    for side, km in zip(sides, (1.14, 1.26), strict=True):
        vars(side)["figures"] = replace(side.figures, km=km)
    assert compare.Difference("Distance (km)", "1.1", "1.3", "+0.2") in compare.figure_differences(*sides)
