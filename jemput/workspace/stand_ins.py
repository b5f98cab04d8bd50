"""A plan needs a bank. While every bank of the user's list waits for a position, the sample's stand in for them."""

from dataclasses import replace

from geodata import sample
from geodata.changes import with_banks
from geodata.scenario import Scenario

# Keeps their ids apart from those of the waiting banks.
_PREFIX = "sample-"


def has_stand_ins(scenario: Scenario) -> bool:
    return bool(scenario.waiting_banks) and scenario.bank_source.kind == "sample"


def without_stand_ins(scenario: Scenario) -> Scenario:
    """The scenario with only the user's own banks, which may be none."""
    if not has_stand_ins(scenario):
        return scenario
    own = tuple(bank for bank in scenario.banks if not bank.id.startswith(_PREFIX))
    return replace(scenario, banks=own, bank_source=replace(scenario.bank_source, kind="file"))


def plannable(scenario: Scenario) -> Scenario:
    """The scenario with stand-ins if all its banks wait. Otherwise with all its own, and any sample residents near."""
    if scenario.banks or not scenario.waiting_banks:
        return with_banks(scenario, scenario.banks, scenario.bank_source, waiting=scenario.waiting_banks)
    stand_ins = tuple(replace(bank, id=_PREFIX + bank.id) for bank in sample.banks())
    return replace(scenario, banks=stand_ins, bank_source=replace(scenario.bank_source, kind="sample"))
