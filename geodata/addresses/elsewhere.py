"""Signs that an address is not where its words seem to put it. Street names repeat from town to town."""

from collections.abc import Sequence

import numpy as np

from geodata.addresses.atlas import AREAS, Atlas
from geodata.addresses.described import Described
from geodata.addresses.local_facts import CITY, TOWNS
from solver.messages import Message

FAR_TOWN_M = 20_000
FEWEST_TO_JUDGE = 8
LEAST_KNOWN_STREETS = 0.7
LEAST_KNOWN_AREAS = 0.3


def file_is_elsewhere(rows: Sequence[Described]) -> bool:
    """Whether so few of its wards and streets are recognised that those few are likely coincidences."""
    worded = list({row.mentions: row for row in rows if row.mentions}.values())
    if sum(bool(row.area_clues) for row in worded) >= LEAST_KNOWN_AREAS * len(worded):
        return False
    streets = {mention.sound: mention.firm for row in worded for mention in row.mentions if mention.label == "street"}
    return len(streets) >= FEWEST_TO_JUDGE and sum(streets.values()) < LEAST_KNOWN_STREETS * len(streets)


def why_elsewhere(row: Described, atlas: Atlas, foreign_file: bool) -> Message | None:
    if not row.clues:
        return None
    if town := _other_town(row, atlas):
        return Message("Its address is in {town}, which the loaded map does not cover.", town=town.title())
    if row.area_clues:
        return None
    if foreign_file:
        return Message("Few of the file's streets are on the loaded map, so a street of this name may be another.")
    unknown = [mention for mention in row.mentions if not mention.names and mention.label != "street"]
    # The city's long streets run on into Sleman and Bantul, so beside those one unknown name is enough.
    next_door = atlas.city_areas and any(town.sound != CITY and not town.aside for town in row.towns)
    too_many = sum(not one.aside for one in unknown) > (0 if next_door else 2)
    if atlas.has_wards and (too_many or any(one.label in AREAS for one in unknown)):
        return Message("Its ward is not on the loaded map, so a street of this name may be another.")
    if row.address.by_kilometre:
        return Message("Its kilometre post may lie far beyond the loaded map. Add the ward.")
    if not any(mention.firm or (mention.label == "street" and mention.is_all) for mention in row.mentions):
        return Message("Its address is only somewhat like a name on the map. Add the ward.")
    return None


def _other_town(row: Described, atlas: Atlas) -> str | None:
    """A town that the address names, and to which the map's names in it do not belong."""
    areas = {name for mention in row.mentions if mention.label != "street" for name in mention.areas}
    names = len({name.sound for name in areas}) + bool(row.address.code)
    if not row.towns or (names > 1 and _ward_is_in_district(row)):
        return None
    towns = [town.sound for town in row.towns if not (town.aside and row.area_clues)]  # As in "depan RM Padang".
    known = [town for town in towns if town in TOWNS]
    if known and all(atlas.sites.metres_to(*TOWNS[town]) > FAR_TOWN_M for town in known):
        return known[-1]
    # Sleman and Bantul are near, and have a Jetis, a Demangan and a Tegalrejo of their own.
    if areas and areas <= atlas.city_areas and not row.address.code:
        return next((town for town in towns if town != CITY), None)
    return None


def _ward_is_in_district(row: Described) -> bool:
    """Two names that fit each other are no coincidence."""
    likeliest = [(clue.by, clue.sites[clue.odds == clue.odds.max(initial=0)]) for clue in row.area_clues]
    wards, districts = ([sites for by, sites in likeliest if by == kind] for kind in AREAS)
    return any(2 * np.isin(ward, district).sum() > len(ward) for ward in wards for district in districts)
