"""Residents' ties to banks: which hold today, and how they follow a changed list of banks."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from geodata.bank_directory import BankDirectory, Tie, full_name
from geodata.identity import NewIds, Renames, new_ids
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


def settled(residents: tuple[Household, ...], banks: Sequence[BankSite]) -> tuple[Household, ...]:
    """The residents, with each tie that is still bare text fixed to the bank that it names in this list."""
    if all(home.bank is None or isinstance(home.bank, Tie) for home in residents):
        return residents
    directory = BankDirectory(banks)
    return tuple(
        replace(home, bank=Tie.to(bank, home.bank))
        if home.bank and not isinstance(home.bank, Tie) and (bank := directory.find(home.bank))
        else home
        for home in residents
    )


def following(
    residents: tuple[Household, ...], old: Sequence[BankSite], new: Sequence[BankSite], renames: NewIds
) -> tuple[Household, ...]:
    """The residents, with each settled tie to the same bank in the new list, whatever its id is now."""
    meant = {home.bank.bank.id: home.bank.bank for home in residents if isinstance(home.bank, Tie)}
    if not meant:
        return residents
    in_old = {(bank.id, full_name(bank)) for bank in old}
    # Residents may have been read against another list than the old one, such as the new one.
    from_elsewhere = new_ids(list(meant.values()), new)
    directory = BankDirectory(new)

    def followed(tie: Tie) -> str:
        was = tie.bank
        new_id = (renames if (was.id, full_name(was)) in in_old else from_elsewhere).get(was.id, was.id)
        if (bank := directory.find(new_id) if new_id else None) is None:
            return full_name(was)
        return Tie.to(bank, tie if directory.find(tie) is bank else None)

    return tuple(replace(home, bank=followed(home.bank)) if isinstance(home.bank, Tie) else home for home in residents)


def tie_notices(before: Scenario, after: Scenario, renames: Renames) -> list[Message]:
    """What a change of the banks did to ties: one sentence for each bank that someone has lost."""
    if before.banks is after.banks:
        return []
    old, new = BankDirectory(before.banks), BankDirectory(after.banks)
    was = {renames.residents.get(home.id, home.id): old.find(home.bank) for home in before.residents if home.bank}
    freed = defaultdict(list)
    for home in after.residents:
        if home.bank is not None and (bank := was.get(home.id)) and not bank.closed:
            now = new.find(home.bank)
            if now is None or now.closed:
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
    return notices
