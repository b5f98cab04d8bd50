"""Finding the bank that a resident is tied to."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from geodata.notes import listed, name_of
from geodata.scenario import BankSite, Household
from solver.messages import Message


def resolve_ties(
    residents: tuple[Household, ...], banks: Sequence[BankSite]
) -> tuple[tuple[Household, ...], list[Message]]:
    """Residents whose `bank` is an open bank's id, or None. A tie may also give a name that only one bank has."""
    if all(home.bank is None for home in residents):
        return residents, []
    by_id = {bank.id: bank for bank in banks}
    uses = Counter(_plain(bank.name) for bank in banks)
    by_name = {_plain(bank.name): bank for bank in banks if uses[_plain(bank.name)] == 1}
    resolved, unknown, closed = [], [], []
    for home in residents:
        if home.bank is not None:
            bank = by_id.get(home.bank) or by_name.get(_plain(home.bank))
            if bank is None:
                unknown.append(f"{name_of(home)} ({home.bank})")
            elif bank.closed:
                closed.append(f"{name_of(home)} ({name_of(bank)})")
            tie = None if bank is None or bank.closed else bank.id
            home = home if tie == home.bank else replace(home, bank=tie)
        resolved.append(home)
    notes = []
    if unknown:
        notes.append(
            Message("Tied to a bank that is not in the list, and so free to use any: {names}.", names=listed(unknown))
        )
    if closed:
        notes.append(Message("Tied to a closed bank, and so free to use any: {names}.", names=listed(closed)))
    return tuple(resolved), notes


def _plain(name: str) -> str:
    return " ".join(name.casefold().split())
