"""A coordinator's one bank, typed in rather than loaded from a file."""

from dataclasses import replace

from geodata.changes import with_banks
from geodata.defaults import filled_bank
from geodata.scenario import Scenario, Waiting
from jemput.language.fields import field_labels
from jemput.workspace.stand_ins import plannable, without_stand_ins
from jemput.workspace.table_edits import Cells, TableEdit, with_edit
from solver.messages import InputError, Message


def with_only_bank(scenario: Scenario, cells: Cells) -> Scenario:
    """The scenario with this bank in place of all the others. It waits for its position."""
    if not cells["name"].strip():
        raise InputError(Message("{column} must not be empty.", column=field_labels()["name"]))
    typed = with_edit(scenario, TableEdit("banks", added=[cells]))[0].banks[-1]
    filled_bank(typed, scenario.settings)  # Refuses bad hours now: while the bank waits, no table can correct them.
    waiting = [Waiting(replace(typed, id="1"))]
    return plannable(with_banks(without_stand_ins(scenario), (), waiting=waiting))
