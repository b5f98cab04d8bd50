"""Signs that an address is not on the loaded map at all. Street names repeat from town to town."""

from collections.abc import Sequence

from geodata.addresses.atlas import AREAS, Atlas
from geodata.addresses.local_facts import TOWNS
from geodata.addresses.neighbours import Described
from solver.messages import Message

FAR_TOWN_M = 20_000
FEWEST_TO_JUDGE = 8
LEAST_KNOWN_SHARE = 0.5


def file_is_elsewhere(rows: Sequence[Described]) -> bool:
    """Whether so few of its addresses are recognised that those few are likely coincidences."""
    worded = {row.mentions: bool(row.clues) for row in rows if row.mentions}
    return len(worded) >= FEWEST_TO_JUDGE and sum(worded.values()) < LEAST_KNOWN_SHARE * len(worded)


def why_elsewhere(row: Described, atlas: Atlas, foreign_file: bool) -> Message | None:
    if not row.clues:
        return None
    towns = row.address.towns
    if towns and all(atlas.sites.metres_to(*TOWNS[town]) > FAR_TOWN_M for town in towns):
        return Message("Its address is in {town}, which the loaded map does not cover.", town=towns[-1].title())
    if len(row.area_clues) > 1:
        return None
    if foreign_file and not row.area_clues:
        return Message("Few of the file's addresses are on the loaded map, so a street of this name may be another.")
    unknown = [mention for mention in row.mentions if not mention.names and mention.label != "street"]
    if atlas.has_wards and not row.area_clues and (len(unknown) > 2 or any(one.label in AREAS for one in unknown)):
        return Message("Its ward is not on the loaded map, so a street of this name may be another.")
    return None
