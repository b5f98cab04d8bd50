import pytest

from geodata.scenario import VehicleType
from jemput.language import speaking
from jemput.language.verdicts import fleet_sentence
from solver.fleet_finding import FleetFinding
from tests.jemput.towns import planned, street

CARTS = planned().day.problem


@pytest.mark.parametrize(
    ("finding", "sentence"),
    [
        (FleetFinding("unserved", 4, unserved=9), "4 carts were tried, and leave 9 unserved."),
        (FleetFinding("unserved", 1, unserved=1), "1 cart was tried, and leaves 1 unserved."),
        (FleetFinding("dearer", 0, extra_cost=1200), "A day with no vehicle was tried, and costs Rp 1,200 more."),
        (FleetFinding("dearer", 2, extra_cost=0.2), "2 carts were tried, and cost no less."),
        (FleetFinding("load", 4), "4 carts cannot carry the load."),
        (FleetFinding("time", 1), "1 cart cannot make the stops in time."),
        (FleetFinding("load", 0), "Some residents can only be collected, so a vehicle must go out."),
        (FleetFinding("optimal", 2), "2 carts cannot do better: that is proven."),
        (None, ""),
    ],
)
def test_proofs_and_trials_have_their_own_words(finding, sentence):
    assert fleet_sentence(CARTS, finding) == sentence


def test_a_mixed_fleet_is_not_called_carts():
    mixed = planned(street(vehicles=[VehicleType(), VehicleType(id="bike")])).day.problem
    assert fleet_sentence(mixed, FleetFinding("load", 2)) == "2 vehicles cannot carry the load."


def test_locks_qualify_a_trial_but_not_a_proof():
    assert "locks" in fleet_sentence(CARTS, FleetFinding("unserved", 4, unserved=9), locked=True)
    assert "locks" not in fleet_sentence(CARTS, FleetFinding("load", 4), locked=True)


def test_it_speaks_indonesian():
    with speaking("id"):
        sentence = fleet_sentence(CARTS, FleetFinding("unserved", 4, unserved=9))
    assert sentence == "4 gerobak sudah dicoba, dan 9 nasabah tak terlayani."
