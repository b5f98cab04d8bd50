"""Residents' ties to banks: which hold today, and how they follow a changed list of banks."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from geodata.bank_directory import BankDirectory, full_name
from geodata.identity import NewIds, Renames
from geodata.notes import MOST_LISTED, listed, name_of
from geodata.scenario import BankSite, Household, Scenario
from solver.messages import Message


def resolve_ties(
    residents: tuple[Household, ...], banks: Sequence[BankSite]
) -> tuple[tuple[Household, ...], list[Message]]:
    """Residents whose `bank` is an open bank's id, or None, and notes on the ties that cannot hold."""
    if all(home.bank is None for home in residents):
        return residents, []
    directory = BankDirectory(banks)
    resolved, unknown, closed = [], [], []
    for home in residents:
        if home.bank is not None:
            bank = directory.find(home.bank)
            if bank is None:
                unknown.append(f"{name_of(home)} → {home.bank}")
            elif bank.closed:
                closed.append(f"{name_of(home)} → {name_of(bank)}")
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


def following(
    residents: tuple[Household, ...],
    old: Sequence[BankSite],
    new: Sequence[BankSite],
    new_ids: NewIds,
) -> tuple[Household, ...]:
    """The residents, each tied to the same bank in the new list as in the old, whatever its id is now."""
    if all(home.bank is None for home in residents):
        return residents
    before, after = BankDirectory(old), BankDirectory(new)

    def followed(home: Household) -> Household:
        if home.bank is None or (bank := before.find(home.bank)) is None:
            return home
        new_id, meant_now = new_ids.get(bank.id, bank.id), after.find(home.bank)
        if meant_now is not None and meant_now.id == new_id:
            return home
        return replace(home, bank=new_id or full_name(bank))

    return tuple(map(followed, residents))


def tie_notices(before: Scenario, after: Scenario, renames: Renames) -> list[Message]:
    """What a change of the banks did to ties: one sentence for each bank that someone has lost."""
    if before.banks is after.banks:
        return []
    old, new = BankDirectory(before.banks), BankDirectory(after.banks)
    was = {renames.residents.get(home.id, home.id): old.find(home.bank) for home in before.residents if home.bank}
    freed, moved = defaultdict(list), []
    for home in after.residents:
        if home.bank is not None and (bank := was.get(home.id)):
            now = new.find(home.bank)
            if now is not None and renames.banks.get(bank.id, bank.id) is None:
                moved.append(f"{name_of(home)} → {name_of(now)}")
            elif (now is None or now.closed) and not bank.closed:
                freed[name_of(bank)].append(name_of(home))
    notices = [
        Message(
            "{bank} is closed or no longer in the list. Those tied to it may now use any bank: {names}.",
            bank=bank,
            names=listed(names),
        )
        for bank, names in freed.items()
    ]
    if len(notices) > MOST_LISTED:
        notices[MOST_LISTED:] = [Message("Ties to {count} more banks are lost too.", count=len(notices) - MOST_LISTED)]
    if moved:
        notices.append(Message("These ties now mean banks of the new list: {names}.", names=listed(moved)))
    return notices
