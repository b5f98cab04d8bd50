"""Places' names, and lists of them, for the sentences that tell a user what was assumed."""

from collections.abc import Sequence

from geodata.scenario import BankSite, Household
from solver.messages import Message

MOST_LISTED = 10


def name_of(place: BankSite | Household) -> str:
    return place.name or place.id


def plain(name: str) -> str:
    """A name without its capitals and spare spaces, for comparing."""
    return " ".join(name.casefold().split())


def listed(items: Sequence[str], most: int = MOST_LISTED) -> str:
    """The first few items, and a count of the rest. Items that are messages stay translatable."""
    if len(items) > most:
        return Message("{items} and {count} more", items=listed(items[:most], most), count=len(items) - most)
    if len(items) == 1:
        return items[0]
    half = len(items) // 2
    return Message("{first}, {rest}", first=listed(items[:half], most), rest=listed(items[half:], most))
