"""Gives waiting rows a rough position, or the reason why they must go on waiting."""

import hashlib
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Generic

import numpy as np

from geodata.addresses.atlas import Atlas
from geodata.addresses.belief import Belief
from geodata.addresses.clues import Clue, MapClues
from geodata.addresses.described import Described, Teacher
from geodata.addresses.elsewhere import file_is_elsewhere, why_elsewhere
from geodata.addresses.mending import mended
from geodata.addresses.mentions import mentions_in
from geodata.addresses.neighbours import Neighbours
from geodata.addresses.numbering import Numbering
from geodata.addresses.parts import parsed
from geodata.addresses.sites import Sites
from geodata.gazetteer import Gazetteer
from geodata.notes import plain
from geodata.projection import Points, positions
from geodata.scenario import Place, Scenario, Waiting
from geodata.streets import Streets
from solver.messages import Message

MOST_METRES = 3000
MOST_HEARSAY_METRES = 900


@dataclass(frozen=True)
class Located(Generic[Place]):
    """`reasons` says why a row still waits, by its index in `rows`. `notes` concern all of them."""

    rows: list[Place | Waiting[Place]]
    reasons: dict[int, Message]
    notes: list[Message]


def gazetteers_of(scenario: Scenario) -> tuple[Gazetteer, ...]:
    """All the names that a scenario can match addresses against. Empty if it has none."""
    return tuple(filter(None, (scenario.areas, scenario.streets.names if scenario.streets else None)))


def located(rows: Sequence[Place | Waiting[Place]], scenario: Scenario) -> Located[Place]:
    """The rows, with those that were waiting placed on the scenario's map. The others do not move.

    Rows with an exact position teach the rest, and so do the scenario's own. The order of the rows plays no part.
    """
    result = list(rows)
    waiting = _with_old_pins(result, scenario)
    if not waiting:
        return Located(result, {}, [])
    search = _Search(scenario, [row for row in (*rows, *scenario.banks, *scenario.residents) if _teaches(row)])
    in_turn = sorted(waiting, key=lambda at: _turn(waiting[at].details))
    described = {at: search.described(waiting[at].details) for at in in_turn}
    beliefs, reasons = search.beliefs(described)
    groups = defaultdict(list)
    for at, belief in beliefs.items():
        groups[id(belief)].append(at)
    taken = {int(search.sites.doors[teacher.site]) for teacher in search.teachers}
    for group in sorted(groups.values(), key=lambda group: len(beliefs[group[0]].sites)):
        belief = beliefs[group[0]]
        for at, door in zip(group, belief.spread(len(group), taken), strict=True):
            radius = math.ceil(belief.radius(search.sites.door_metres[door]) / 10) * 10
            result[at] = waiting[at].at(*search.sites.position(door), belief.by, radius)
    return Located(result, reasons, _notes(scenario, search.atlas))


def _teaches(row: Any) -> bool:
    return not isinstance(row, Waiting) and row.placed_by is None and bool(row.address or row.rt or row.rw)


def _with_old_pins(rows: list[Any], scenario: Scenario) -> dict[int, Waiting[Any]]:
    """Puts those whom the scenario has pinned already where they were, and returns the rest that wait."""

    def person(place: Any) -> tuple[object, ...]:
        return type(place), plain(place.name), plain(place.address or ""), place.rt, place.rw

    own = {id(row) for row in rows}
    pins = defaultdict(set)
    tables = (scenario.banks, scenario.bank_source), (scenario.residents, scenario.resident_source)
    places: list[Any] = [place for table, source in tables if source.kind == "file" for place in table]
    for place in places:
        if id(place) not in own and place.placed_by is None and place.name != place.id:
            pins[person(place)].add((place.lat, place.lon))
    for at, row in enumerate(rows):
        if isinstance(row, Waiting) and len(spots := pins.get(person(row.details), ())) == 1:
            rows[at] = row.at(*next(iter(spots)))
    return {at: row for at, row in enumerate(rows) if isinstance(row, Waiting)}


def _turn(place: Any) -> bytes:
    """An order among rows that depends on each alone, and does not follow their numbers."""
    return hashlib.sha256(ascii((place.address, place.rt, place.rw, place.name, place.id)).encode()).digest()


def _map_around(scenario: Scenario, known: Points) -> tuple[Atlas, MapClues]:
    """The scenario's map, with ground added around the known places that lie off it."""
    gazetteers = gazetteers_of(scenario)
    bare = _map(scenario.streets, gazetteers, ())
    off = known[bare[0].sites.are_off(known)]
    return _map(scenario.streets, gazetteers, tuple(sorted(set(map(tuple, off.round(3)))))) if len(off) else bare


@lru_cache(maxsize=2)  # Each pin has the rows placed again.
def _map(streets: Streets | None, gazetteers: tuple[Gazetteer, ...], off: tuple[Any, ...]) -> tuple[Atlas, MapClues]:
    features = [feature for gazetteer in gazetteers for feature in gazetteer.features]
    atlas = Atlas(gazetteers, Sites(streets, features, np.array(off).reshape(-1, 2)))
    return atlas, MapClues(atlas)


class _Search:
    def __init__(self, scenario: Scenario, known: Sequence[Any]) -> None:
        self.atlas, self._map_clues = _map_around(scenario, positions(known))
        self.sites = self.atlas.sites
        self._mentions = lru_cache(maxsize=None)(lambda phrase: mentions_in(phrase, self.atlas))
        self._belief = lru_cache(maxsize=None)(lambda clues: Belief.of(clues, self.sites))
        spots = sorted({(place.lon, place.lat, _turn(place)): place for place in known}.items())
        self.teachers = [self._teacher(self.described(one), self.sites.flat(np.array(key[:2]))) for key, one in spots]

    def described(self, place: Any) -> Described:
        address = parsed(place.address, place.rt, place.rw)
        every = [mention for phrase in address.phrases for mention in self._mentions(phrase)]
        mentions = mended([mention for mention in every if mention.label != "city"], self.atlas)
        towns = tuple(mention for mention in every if mention.label == "city")
        return Described(address, mentions, self._map_clues.of(address, mentions), towns)

    def beliefs(self, rows: dict[int, Described]) -> tuple[dict[int, Belief], dict[int, Message]]:
        """Rows are placed twice: the second time, also by what the first has shown of their neighbours."""
        every = list(rows.values())
        foreign = file_is_elsewhere(every)
        doubts = {at: why for at, row in rows.items() if (why := why_elsewhere(row, self.atlas, foreign))}
        first = self._beliefs(rows, doubts, Neighbours(self.teachers, every, self.sites))
        # Many rows of one RT and street say no more than one.
        distinct = {(rows[at].address.rt, rows[at].address.rw, rows[at].mentions): at for at in first}.values()
        hearsay = [
            self._teacher(rows[at], first[at].middle, first[at].extent)
            for at in distinct
            if rows[at].clues and first[at].extent < MOST_HEARSAY_METRES
        ]
        teachers = [*self.teachers, *hearsay]
        numbering, turns = Numbering(self.atlas, teachers), {}
        for at, belief in first.items():
            ward, address = self.atlas.ward_at(int(belief.sites[0])), rows[at].address
            if ward and (address.rw or address.rt) and rows[at].has_ward:
                turns[at] = (numbering.clue(ward, address),)
        found = self._beliefs(rows, doubts, Neighbours(teachers, every, self.sites), turns)
        beliefs = {at: belief for at, belief in found.items() if belief.extent <= MOST_METRES}
        reasons = {at: doubts.get(at) or _why_not(row, at in found) for at, row in rows.items() if at not in beliefs}
        return beliefs, reasons

    def _beliefs(
        self,
        rows: dict[int, Described],
        doubts: dict[int, Message],
        neighbours: Neighbours,
        further: Mapping[int, tuple[Clue, ...]] | None = None,
    ) -> dict[int, Belief]:
        beliefs = {}
        for at, row in rows.items():
            clues = neighbours.clues(row)
            if at in doubts:  # Only a pin can show that it is here after all.
                clues = tuple(clue for clue in clues if clue.by != "neighbours" and not row.towns)
            else:
                clues += row.clues + (further or {}).get(at, ())
            if belief := self._belief(_in_one_order(clues)):
                beliefs[at] = belief
        return beliefs

    def _teacher(self, row: Described, point: np.ndarray, radius: float = 0) -> Teacher:
        return Teacher(row, (float(point[0]), float(point[1])), self.sites.nearest(point), radius)


def _in_one_order(clues: tuple[Clue, ...]) -> tuple[Clue, ...]:
    """Rows with the same clues are placed together, however their addresses are ordered."""
    return tuple(sorted(clues, key=lambda clue: (clue.by, len(clue.sites), float(clue.odds.sum()))))


def _why_not(row: Described, too_rough: bool) -> Message:
    if too_rough:
        return Message("Its address fits places that are far apart. Add the ward.")
    address = row.address
    if not (row.mentions or address.code) and (address.rt or address.rw):
        return Message("Its address has only numbers, and no row of the same RT or RW has a position.")
    if not (address.phrases or address.code):
        return Message("It has no address.")
    return Message("Nothing in its address is on the loaded map or in a row that has a position.")


def _notes(scenario: Scenario, atlas: Atlas) -> list[Message]:
    if not atlas:
        return [Message("No named streets or areas are loaded, so only rows that have a position can place others.")]
    if not atlas.has_wards:
        return [Message("No wards are loaded. With them, more rows are placed, and more closely.")]
    if scenario.streets is None or not scenario.streets.names.count("street"):
        return [Message("No named streets are loaded. With them, rows are placed more closely.")]
    return []
