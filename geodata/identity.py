"""Telling which places of two lists are the same. An id cannot say: in most files it is only the row's number."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from geodata.in_play import known_residents
from geodata.notes import name_of, plain
from geodata.projection import KM_PER_DEGREE
from geodata.scenario import BankSite, Household, Scenario, Source, Waiting

Place = BankSite | Household
Homes = tuple[Household, ...]
NewIds = Mapping[str, str | None]
NEARBY_KM = 0.5
MOST_NAMESAKES = 200
_DATES = ("locked_on", "usual_on", "kept_on")


@dataclass(frozen=True)
class Renames:
    """What an edit did to ids: each old one that changed, with its new one, or with None if the thing is gone."""

    banks: NewIds = field(default_factory=dict)
    residents: NewIds = field(default_factory=dict)
    vehicles: NewIds = field(default_factory=dict)

    @classmethod
    def between(cls, before: Scenario, after: Scenario) -> "Renames":
        """Worked out from names and positions, for when the edit itself is not known."""
        return cls(banks=bank_renames(before, after), residents=resident_renames(before, after))


def listed_banks(scenario: Scenario) -> tuple[BankSite, ...]:
    """All that a resident can be tied to: also the banks that wait for a position."""
    return (*scenario.banks, *(row.details for row in scenario.waiting_banks))


def listed_residents(scenario: Scenario) -> tuple[Household, ...]:
    """Also those who wait for a position."""
    return (*scenario.residents, *(row.details for row in scenario.waiting_residents))


def with_each_resident(scenario: Scenario, change: Callable[[Homes], Homes]) -> Scenario:
    """The scenario with a change made to its residents, and to those who wait for a position."""
    waiting = change(tuple(row.details for row in scenario.waiting_residents))
    return replace(scenario, residents=change(scenario.residents), waiting_residents=tuple(map(Waiting, waiting)))


def is_unplaced(place: Place) -> bool:
    """Whether it is the details of a waiting row."""
    return place.lat == place.lon == 0


def bank_renames(before: Scenario, after: Scenario) -> NewIds:
    if before.banks is after.banks:
        return {}
    return new_ids(before.banks, after.banks, exact=_sample_against_real(before.bank_source, after.bank_source))


def listed_bank_renames(before: Scenario, after: Scenario) -> NewIds:
    """As `bank_renames`, but a bank that waits is still there."""
    exact = _sample_against_real(before.bank_source, after.bank_source)
    return new_ids(listed_banks(before), listed_banks(after), exact=exact)


def resident_renames(before: Scenario, after: Scenario) -> NewIds:
    if before.residents is after.residents:
        return {}
    exact = _sample_against_real(before.resident_source, after.resident_source)
    return new_ids(known_residents(before), known_residents(after), exact=exact)


def listed_resident_renames(before: Scenario, after: Scenario) -> NewIds:
    """As `resident_renames`, but a resident who waits is still there."""
    exact = _sample_against_real(before.resident_source, after.resident_source)
    return new_ids(listed_residents(before), listed_residents(after), exact=exact)


def with_same_dates(before: Scenario, residents: Sequence[Household], renames: NewIds) -> tuple[Household, ...]:
    """A new list of residents, each with the locked, usual and kept dates that they had. No file holds these."""
    dated = {
        renames.get(home.id, home.id): dates
        for home in listed_residents(before)
        if (dates := {name: own for name in _DATES if (own := getattr(home, name)) is not None})
    }
    return tuple(
        replace(home, **dated[home.id])
        if home.id in dated and all(getattr(home, name) is None for name in _DATES)
        else home
        for home in residents
    )


def new_ids(old: Sequence[Place], new: Sequence[Place], *, exact: bool = False) -> NewIds:
    """The new id of each old place whose id is not the same in `new`, or None if it is not there.

    A place is known by its name and position. Unless `exact`, one of the two may have been corrected. A rough
    position may differ each time, so there the address stands in for it. Where two different places fit equally well,
    neither is taken.
    """
    left, right = {place.id: place for place in old}, {place.id: place for place in new}
    found: dict[str, str | None] = {}
    for pairs in _matches(left, right, exact):
        for old_id, new_id in pairs:
            found[old_id] = new_id
            del left[old_id], right[new_id]
    return {old_id: new_id for old_id, new_id in found.items() if old_id != new_id} | dict.fromkeys(left)


def _matches(left: dict[str, Place], right: dict[str, Place], exact: bool) -> Iterator[list[tuple[str, str]]]:
    """Pairs of ids, from the surest sign to the weakest. The caller removes each batch before it asks for the next."""
    # Many rows on one point mean a ward's centre. Like a name that several bear, it tells nothing by itself.
    crowded, common = _repeated(left, right, _spot), _repeated(left, right, _own_name) | {""}
    yield _alike(left, right, lambda place: (place.id, plain(name_of(place)), _whereabouts(place)))
    yield _twins(left, right)
    if not exact:
        yield _alike(left, right, lambda place: (_own_name(place), _address(place)) if _address(place) else None)
        yield _alike(left, right, lambda place: None if _is_vague(place) or _spot(place) in crowded else _spot(place))
        yield _nearby_namesakes(left, right)
        yield _alike(left, right, lambda place: None if _own_name(place) in common else (place.id, _own_name(place)))


def _repeated(left: dict[str, Place], right: dict[str, Place], key: Callable[[Place], Hashable]) -> set[Hashable]:
    return {value for side in (left, right) for value, rows in Counter(map(key, side.values())).items() if rows > 1}


def _alike(left: dict[str, Place], right: dict[str, Place], key: Callable[[Place], Hashable]) -> list[tuple[str, str]]:
    """The pairs that share a key which no other place has."""
    olds, news = _grouped(left, key), _grouped(right, key)
    return [(group[0].id, news[shared][0].id) for shared, group in olds.items() if len(group) == len(news[shared]) == 1]


def _twins(left: dict[str, Place], right: dict[str, Place]) -> list[tuple[str, str]]:
    """Pairs with the same name and position. A list may hold a place twice, and either row then stands for it."""
    olds, news = (
        _grouped(side, lambda place: (_own_name(place), _whereabouts(place)) if _own_name(place) else None)
        for side in (left, right)
    )
    return [(old.id, new.id) for shared, group in olds.items() for old, new in zip(group, news[shared], strict=False)]


def _nearby_namesakes(left: dict[str, Place], right: dict[str, Place]) -> list[tuple[str, str]]:
    olds, news = (_grouped(side, lambda place: _own_name(place) or None) for side in (left, right))
    pairs = [
        (old.id, new.id)
        for name, group in olds.items()
        if len(group) <= MOST_NAMESAKES
        for old in group
        for new in news[name]
        if _may_be_one(old, new)
    ]
    old_fits, new_fits = (Counter(pair[side] for pair in pairs) for side in (0, 1))
    return [(old, new) for old, new in pairs if old_fits[old] == new_fits[new] == 1]


def _may_be_one(old: Place, new: Place) -> bool:
    km = max(abs(old.lat - new.lat), abs(old.lon - new.lon)) * KM_PER_DEGREE
    if _address(old) and _address(new):  # They differ, or the two would have been paired by now.
        return km <= NEARBY_KM and not (is_unplaced(old) or is_unplaced(new))
    slack = sum(2 * (place.within_m or 0) / 1000 for place in (old, new))
    return km <= NEARBY_KM + slack or is_unplaced(old) or is_unplaced(new)


def _grouped(places: dict[str, Place], key: Callable[[Place], Hashable]) -> defaultdict[Hashable, list[Place]]:
    groups = defaultdict(list)
    for place in places.values():
        if (value := key(place)) is not None:
            groups[value].append(place)
    return groups


def _spot(place: Place) -> tuple[float, float]:
    """Its position, to about a metre."""
    return round(place.lat, 5), round(place.lon, 5)


def _is_vague(place: Place) -> bool:
    return place.placed_by is not None or is_unplaced(place)


def _whereabouts(place: Place) -> Hashable:
    return (_is_vague(place) and _address(place)) or _spot(place)


def _address(place: Place) -> tuple[str, ...]:
    parts = tuple(plain(part or "") for part in (place.address, place.rt, place.rw))
    return parts if any(parts) else ()


def _own_name(place: Place) -> str:
    """Empty for a row that is named only by its number."""
    name = plain(name_of(place))
    return "" if name.isdecimal() else name


def _sample_against_real(before: Source, after: Source) -> bool:
    """A real place may share a name with one of the sample's, and is still not that one."""
    return (before.kind == "sample") != (after.kind == "sample")
