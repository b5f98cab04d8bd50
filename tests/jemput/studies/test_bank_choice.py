import threading
from dataclasses import replace

import pytest

from jemput.planning.effort import Effort
from jemput.studies.bank_choice import BankChoice, choice_finding, choose_banks
from tests.geodata.towns import change_bank
from tests.jemput.searches import searched, settled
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
    assert "not compared." in choice_finding(BankChoice(2, left_out, cheap))


def test_a_defunct_bank_is_on_neither_side():
    choice = choose_banks(change_bank(street(), "west", closed=True), BRIEF)
    assert (open_banks(choice.chosen), open_banks(choice.slider), choice.candidates) == ({"east"}, {"east"}, 1)


def test_with_no_budget_both_sides_settle_and_the_saving_is_final():
    choice = choose_banks(street(opening_cost=100), Effort())
    assert (choice.chosen.settled, choice.slider.settled) == (True, True)
    assert "provisional" not in choice_finding(choice)
    assert "provisional" in choice_finding(replace(choice, slider=planned()))


def test_a_plan_has_not_settled_unless_the_choice_of_its_banks_did(monkeypatch):
    results = iter([searched(PLAN), settled(PLAN)])
    monkeypatch.setattr("jemput.planning.effort.solve", lambda problem, **keywords: next(results))
    assert not choose_banks(street(), Effort(), against_slider=False).chosen.settled


def test_a_start_that_settled_elsewhere_has_not_settled_here(monkeypatch):
    poor = searched(replace(PLAN, dropoffs={}, unserved=["R:citra", "R:eko"]))
    monkeypatch.setattr("jemput.planning.effort.solve", lambda problem, **keywords: poor)
    chosen = choose_banks(street(), BRIEF, start=settled(PLAN), against_slider=False).chosen
    assert (chosen.plan, chosen.settled) == (PLAN, False)


def test_after_stop_only_the_search_that_makes_the_plan_valid_is_begun(monkeypatch):
    cancel, spend, begun = threading.Event(), Effort.spend, []
    cancel.set()
    monkeypatch.setattr(Effort, "spend", lambda *given, **named: begun.append(1) or spend(*given, **named))
    assert choose_banks(street(), Effort(), cancel=cancel).chosen.report.valid
    assert len(begun) == 2
