"""Residents' ties to banks: which hold today, and how they follow a changed list of banks."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from geodata.bank_directory import BankDirectory, Tie, full_name
from geodata.identity import NewIds, Renames, is_unplaced, listed_banks, new_ids, with_each_resident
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
    resolved, unknown, closed, waiting = [], [], [], []
    for home in residents:
        if home.bank is not None:
            bank = directory.find(home.bank)
            if awaited := _awaited(home.bank, directory):
                waiting.append(f"{name_of(home)} → {name_of(awaited)}")
                bank = None
            elif bank is None:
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
    if waiting:
        notes.append(
            Message(
                "Tied to a bank that waits for a position, and so free to use any until it has one: {names}.",
                names=listed(waiting),
            )
        )
    return tuple(resolved), notes


def _awaited(tie: str, directory: BankDirectory) -> BankSite | None:
    """The waiting bank that a tie means, unless it has since come into the list."""
    if not isinstance(tie, Tie) or not is_unplaced(tie.bank) or tie == full_name(tie.bank):
        return None
    found = directory.find(tie)
    return None if found and found.id == tie.bank.id else tie.bank


def with_ties_settled(scenario: Scenario) -> Scenario:
    return with_each_resident(scenario, lambda homes: settled(homes, listed_banks(scenario)))


def settled(
    residents: tuple[Household, ...], banks: Sequence[BankSite], *, afresh: bool = False
) -> tuple[Household, ...]:
    """The residents, with each tie fixed to the bank that it names in this list. Unless `afresh`, fixed ones stay."""
    if all(home.bank is None for home in residents):
        return residents
    directory = BankDirectory(banks)
    return tuple(
        replace(home, bank=Tie.to(bank, home.bank))
        if home.bank
        and (not isinstance(home.bank, Tie) or (afresh and not _awaited(home.bank, directory)))
        and (bank := directory.find(home.bank))
        else home
        for home in residents
    )


def following(
    residents: tuple[Household, ...], old: Sequence[BankSite], new: Sequence[BankSite], renames: NewIds
) -> tuple[Household, ...]:
    """The residents, with each settled tie to the same bank in the new list, whatever its id is now."""
    meant = {_key(home.bank.bank): home.bank.bank for home in residents if isinstance(home.bank, Tie)}
    if not meant:
        return residents
    ids_now = {_key(bank): renames.get(bank.id, bank.id) for bank in old}
    in_old = set(ids_now)
    # Residents may have been read against other lists than the old one. Those may share ids, so they take turns.
    while others := {bank.id: bank for key, bank in meant.items() if key not in ids_now}:
        found = new_ids(list(others.values()), new)
        ids_now |= {_key(bank): found.get(bank.id, bank.id) for bank in others.values()}
    directory = BankDirectory(new)

    def followed(tie: Tie) -> Tie:
        new_id, lost = ids_now[_key(tie.bank)], full_name(tie.bank)
        if new_id is None or (bank := directory.find(new_id)) is None:
            # Lists of placed banks say nothing of one that waits.
            waits = _key(tie.bank) not in in_old and _awaited(tie, directory)
            return tie if waits else Tie.to(tie.bank, lost)
        return Tie.to(bank, tie if tie != lost and directory.find(tie) is bank else None)

    return tuple(replace(home, bank=followed(home.bank)) if isinstance(home.bank, Tie) else home for home in residents)


def brought_to(residents: Sequence[Household], banks: Sequence[BankSite]) -> tuple[Household, ...]:
    """Residents on their way into a scenario, with ties that were read against another list found in this one."""
    return following(tuple(residents), banks, banks, {})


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
            if (now is None or now.closed) and not _awaited(home.bank, new):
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


def _key(bank: BankSite) -> tuple[str, str]:
    return bank.id, full_name(bank)
