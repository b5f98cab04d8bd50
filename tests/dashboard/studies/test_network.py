import threading
from dataclasses import replace

import pytest

from dashboard.studies.network import Network, all_open, design_network, network_finding
from geodata.city import change_bank
from tests.dashboard.studies.towns import BRIEF, PLAN, planned, street, town


def open_banks(outcome):
    return {site.id for site in outcome.day.banks.values()}


def test_a_dear_bank_is_closed_and_its_self_deliverer_collected():
    network = design_network(change_bank(street(opening_cost=100), "east", opening_cost=50_000), BRIEF)
    assert open_banks(network.chosen) == {"west"}
    assert (network.chosen.figures.opening, network.chosen.day.stranded) == (100, ("R:eko",))
    assert network.chosen.report.valid


def test_a_bank_stays_open_for_someone_who_would_go_unserved():
    scenario = change_bank(street(collect_stranded=False), "east", opening_cost=10**7)
    chosen = design_network(scenario, BRIEF).chosen
    assert "east" in open_banks(chosen)
    assert chosen.figures.unserved == 0


def test_the_choice_is_set_against_as_many_banks_from_the_slider():
    shares = []
    network = design_network(all_open(town(opening_cost=5000)), BRIEF, on_progress=shares.append)
    chosen, slider = network.chosen, network.slider
    assert chosen.report.valid
    assert slider.report.valid
    assert len(chosen.day.banks) == len(slider.day.banks) == network.banks < network.candidates == 75
    assert chosen.figures.opening == pytest.approx(5000 * network.banks)
    assert shares == sorted(shares)


def test_a_stopped_design_keeps_a_valid_plan_and_claims_no_saving():
    cancel = threading.Event()
    cancel.set()
    network = design_network(street(), BRIEF, cancel=cancel)
    assert network.chosen.report.valid
    assert "stopped before the comparison" in network_finding(network)


def test_the_finding_is_honest_either_way():
    cheap, dear = planned(), planned(street(opening_cost=500))
    left_out = planned(plan=replace(PLAN, dropoffs={"R:citra": "B:west"}, unserved=["R:eko"]))
    assert "That saves Rp 1,000 a day (0.8%)" in network_finding(Network(2, cheap, dear))
    assert "from the slider costs Rp 1,000 less" in network_finding(Network(2, dear, cheap))
    assert network_finding(Network(2, left_out, cheap)).endswith("not compared.")
