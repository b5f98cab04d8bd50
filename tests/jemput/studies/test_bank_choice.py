import threading
from dataclasses import replace

import pytest

from jemput.studies.bank_choice import BankChoice, choice_finding, choose_banks
from tests.geodata.towns import change_bank
from tests.jemput.towns import BRIEF, PLAN, planned, street, town


def open_banks(outcome):
    return {site.id for site in outcome.day.banks.values()}


def test_a_dear_bank_is_left_unused_and_its_self_deliverer_collected():
    choice = choose_banks(change_bank(street(opening_cost=100), "east", opening_cost=50_000), BRIEF)
    assert open_banks(choice.chosen) == {"west"}
    assert (choice.chosen.figures.opening, choice.chosen.day.stranded) == (100, ("R:eko",))
    assert choice.chosen.report.valid


def test_a_bank_stays_open_for_someone_who_would_go_unserved():
    scenario = change_bank(street(collect_stranded=False), "east", opening_cost=10**7)
    chosen = choose_banks(scenario, BRIEF).chosen
    assert "east" in open_banks(chosen)
    assert chosen.figures.unserved == 0


def test_the_choice_is_set_against_as_many_banks_from_the_slider():
    shares = []
    choice = choose_banks(
        town(opening_cost=5000, bank_count=None), BRIEF, on_progress=lambda step: shares.append(step.share)
    )
    chosen, slider = choice.chosen, choice.slider
    assert chosen.report.valid
    assert slider.report.valid
    assert len(chosen.day.banks) == len(slider.day.banks) == choice.banks < choice.candidates == 75
    assert chosen.figures.opening == pytest.approx(5000 * choice.banks)
    assert shares == sorted(shares)
    assert shares[0] < 0.5 < shares[-1]


def test_a_stopped_design_keeps_a_valid_plan_and_claims_no_saving():
    cancel = threading.Event()
    cancel.set()
    choice = choose_banks(street(), BRIEF, cancel=cancel)
    assert choice.chosen.report.valid
    assert "stopped before the comparison" in choice_finding(choice)


def test_the_finding_is_honest_either_way():
    cheap, dear = planned(), planned(street(opening_cost=500))
    left_out = planned(plan=replace(PLAN, dropoffs={"R:citra": "B:west"}, unserved=["R:eko"]))
    assert "That saves Rp 1,000 a day (0.8%)" in choice_finding(BankChoice(2, cheap, dear))
    assert "from the slider costs Rp 1,000 less" in choice_finding(BankChoice(2, dear, cheap))
    assert choice_finding(BankChoice(2, left_out, cheap)).endswith("not compared.")


def test_a_defunct_bank_is_on_neither_side():
    choice = choose_banks(change_bank(street(), "west", closed=True), BRIEF)
    assert (open_banks(choice.chosen), open_banks(choice.slider), choice.candidates) == ({"east"}, {"east"}, 1)
