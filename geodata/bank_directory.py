"""Finding the bank that a text names, for files and for scenarios alike."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Self

from geodata.notes import name_of, plain
from geodata.scenario import BankSite


class Tie(str):
    """A resident's `bank`, with the bank that it was found to mean. It cannot be taken for a row of another list."""

    bank: BankSite

    @classmethod
    def to(cls, bank: BankSite, text: str | None = None) -> Self:
        tie = cls(text or bank.id)
        tie.bank = bank
        return tie


class BankDirectory:
    """Finds a bank by its id, its full name or its name, the last with or without "Bank Sampah"."""

    def __init__(self, banks: Sequence[BankSite]) -> None:
        self._by_id = {bank.id: bank for bank in banks}
        self._exact = {full_name(bank): bank for bank in reversed(banks)} | self._by_id
        self._indexes: list[tuple[Callable[[str], str], dict[str, set[str]]]] = []
        for key, texts in (
            (plain, lambda bank: (bank.name,)),
            (_loose, lambda bank: (bank.id, bank.name)),
        ):
            index = defaultdict(set)
            for bank in banks:
                for text in filter(None, map(key, texts(bank))):
                    index[text].add(bank.id)
            self._indexes.append((key, index))

    def find(self, tie: str) -> BankSite | None:
        """None if no bank fits, or several do."""
        if tie in self._exact:
            return self._exact[tie]
        for key, index in self._indexes:
            if len(found := index.get(key(tie), ())) == 1:
                return self._by_id[next(iter(found))]
        return None

    def namesakes(self, text: str) -> list[str]:
        """The ids of all banks that the text could mean, in the list's order."""
        found = next(filter(None, (index.get(key(text)) for key, index in self._indexes)), set())
        return [one for one in self._by_id if one in found]


def full_name(bank: BankSite) -> str:
    """Its name and position. A tie to a bank that has left the list holds this, which no other bank answers to."""
    return f"{name_of(bank)} ({bank.lat:.5f}, {bank.lon:.5f})"


def _loose(text: str) -> str:
    return re.sub(r"^(bank sampah( unit)?|bsu?)\b|\W|^0+(?=\d)", "", text.casefold())
