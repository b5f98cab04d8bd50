"""Who had to move and who is new, as one table for the page and for a workbook."""

from jemput.exports.tables import Column, Table
from jemput.language import _, say
from jemput.language.labels import dates_label
from jemput.planning.moves import Move, moves, newcomers
from jemput.planning.outcome import Outcome
from solver.messages import Message


def changes(outcome: Outcome) -> list[Move]:
    """Those who moved, and then the new, who have no usual dates."""
    served, new = outcome.dates_served, Message("New in this period.")
    return [*moves(outcome), *(Move(key, (), served[key], new) for key in newcomers(outcome) if key in served)]


def changes_table(outcome: Outcome, listed: list[Move]) -> Table:
    day = outcome.day
    columns = [
        Column(_("Id"), width=10),
        Column(_("Resident"), width=28),
        Column(_("Usual dates"), width=28),
        Column(_("New dates"), width=28),
        Column(_("Reason"), width=50),
    ]
    rows = [
        (
            day.residents[move.resident].id,
            day.names[move.resident],
            dates_label(move.usual) or "–",
            dates_label(move.dates) or "–",
            say(move.reason, day.names),
        )
        for move in listed
    ]
    return Table(_("Changed dates"), columns, rows)
