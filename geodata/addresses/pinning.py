"""Giving rows their positions by hand, one at a time. Each pin teaches the rows that wait or are rough."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from geodata.addresses.parts import Address, parsed
from geodata.projection import KM_PER_DEGREE, positions
from geodata.row_edits import edit_banks, edit_residents, with_fields
from geodata.scenario import Scenario, Waiting
from geodata.validation import PLACED_BY
from solver.formats.records import at
from solver.messages import InputError, Message
from solver.validation import quoted

Kind = Literal["banks", "residents"]
BY_PINS = ("address", "rt", "rw")
BY_A_PIN_IN_ITS_RT = ("address", "rt")
CLEARLY_CLOSER = 0.75
LEAST_SHIFT_M = 40
# So many different addresses are tried again after a pin. Trying thousands would hold up each click.
MOST_ADDRESSES = 150


@dataclass(frozen=True)
class Progress:
    """How many waiting rows were `placed` by their addresses, and how many rough ones `moved`."""

    scenario: Scenario
    placed: int = 0
    moved: int = 0


def waiting_of(scenario: Scenario, kind: Kind) -> tuple[Waiting[Any], ...]:
    return scenario.waiting_banks if kind == "banks" else scenario.waiting_residents


def details_of(row: Any) -> Any:
    return row.details if isinstance(row, Waiting) else row


def to_pin(scenario: Scenario, kind: Kind) -> list[Any]:
    """The waiting rows, then the rough ones from the roughest. Those whose RT has a pin come last."""
    rough = [place for place in getattr(scenario, kind) if place.placed_by]
    rough.sort(key=lambda place: (place.placed_by in BY_A_PIN_IN_ITS_RT, -place.within_m))
    return [*_one_rt_after_another(waiting_of(scenario, kind)), *rough]


def every_rt_has_a_pin(scenario: Scenario) -> bool:
    """Whether each resident's position is exact, or comes from a pin in their own RT."""
    rough = (home.placed_by for home in scenario.residents if home.placed_by)
    return not scenario.waiting_residents and all(by in BY_A_PIN_IN_ITS_RT for by in rough)


def pinned(scenario: Scenario, kind: Kind, own_id: str, lat: float, lon: float) -> Progress:
    """The row is exactly there, and the others are tried again: in a long list, those most like it."""
    row = _row(scenario, kind, own_id)
    exact = replace(details_of(row), lat=lat, lon=lon, placed_by=None, within_m=None)
    return _tried(scenario, kind, _most_like(exact, to_pin(scenario, kind)), pin=exact)


def tried_again(scenario: Scenario, kind: Kind) -> Progress:
    return _tried(scenario, kind, to_pin(scenario, kind))


def readdressed(scenario: Scenario, kind: Kind, own_id: str, **fields: str | None) -> Progress:
    """The row with another address, RT or RW, and placed by these if that can be done. Otherwise it does not move."""
    row = _row(scenario, kind, own_id)
    with at(details_of(row).name or own_id):
        details = with_fields(details_of(row), fields)
    if isinstance(row, Waiting):
        rows = [Waiting(details) if one is row else one for one in waiting_of(scenario, kind)]
        scenario = _with_waiting(scenario, kind, rows)
    else:
        scenario = _with_places(scenario, kind, [details])
    rows = [one for one in to_pin(scenario, kind) if details_of(one).id != own_id]
    return _tried(scenario, kind, [_row(scenario, kind, own_id), *_most_like(details, rows)], only=own_id)


def without_waiting(scenario: Scenario, kind: Kind, ids: Collection[str]) -> Scenario:
    return _with_waiting(scenario, kind, [row for row in waiting_of(scenario, kind) if row.details.id not in ids])


def _one_rt_after_another(rows: Sequence[Waiting[Any]]) -> list[Waiting[Any]]:
    """One row of each RT, the largest first, then a second of each. Rows with no RT or RW teach least, and end it."""
    units: dict[object, list[Waiting[Any]]] = defaultdict(list)
    others: list[Waiting[Any]] = []
    for row in rows:
        address = _address(row)
        (units[address.rt, address.rw] if address.rt or address.rw else others).append(row)
    largest_first = sorted(units.values(), key=len, reverse=True)
    turns = sorted((pair for unit in largest_first for pair in enumerate(unit)), key=lambda pair: pair[0])
    return [row for _turn, row in turns] + others


def _address(row: Any) -> Address:
    """Without what tells one house from the next."""
    place = details_of(row)
    return replace(parsed(place.address, place.rt, place.rw), door="")


def _most_like(place: Any, rows: Sequence[Any]) -> list[Any]:
    def words(address: Address) -> set[str]:
        return {word for phrase in address.phrases for word in phrase.words}

    def likeness(other: Address) -> float:
        fewer = min(len(own_words), len(theirs := words(other)))
        shared = len(own_words & theirs) / fewer if fewer else 0.5
        return 1.5 * shared + bool(own.rt and own.rt == other.rt) + bool(own.rw and own.rw == other.rw)

    own, addresses = _address(place), [_address(row) for row in rows]
    own_words = words(own)
    nearest = set(sorted(dict.fromkeys(addresses), key=likeness, reverse=True)[:MOST_ADDRESSES])
    return [row for row, address in zip(rows, addresses, strict=True) if address in nearest]


def _row(scenario: Scenario, kind: Kind, own_id: str) -> Any:
    for row in (*waiting_of(scenario, kind), *getattr(scenario, kind)):
        if details_of(row).id == own_id:
            return row
    raise InputError(Message("no place has the id {id}", id=quoted(own_id)))


def _tried(scenario: Scenario, kind: Kind, rows: list[Any], pin: Any = None, only: str | None = None) -> Progress:
    """Of these rows, `only` one may be let move. It then moves however rough its new position is."""
    from geodata.addresses.placing import located  # Its libraries are slow to import.

    pins = [pin] if pin else []
    rows = [row for row in rows if not pin or details_of(row).id != pin.id]
    # The table's exact rows go along, or a namesake among them would be taken for an earlier pin of the same person.
    exact = [place for place in getattr(scenario, kind) if not place.placed_by]
    asked: list[Any] = [*(Waiting(details_of(row)) for row in rows), *pins, *exact]
    found: list[Any] = located(asked, scenario).rows
    pairs = [(old, new) for old, new in zip(rows, found, strict=False) if not isinstance(new, Waiting)]
    moving = {only} if only else {new.id for old, new in pairs if _is_better(old, new)} | _drawn_by(pin, pairs)
    better = [(old, new) for old, new in pairs if new.id in moving]
    staying = [] if only else [(old, new) for old, new in pairs if new.id not in moving]
    widened = [replace(old, within_m=new.within_m) for old, new in staying if _was_too_sure(old, new)]
    placed = sum(isinstance(old, Waiting) for old, _new in better)
    after = _with_places(scenario, kind, [*pins, *widened, *(new for _old, new in better)])
    return Progress(after, placed, len(better) - placed)


def _is_better(old: Any, new: Any) -> bool:
    """A row that shifted with every pin would unsettle the plan, and the user, for nothing."""
    if isinstance(old, Waiting) or new.placed_by is None or new.within_m <= CLEARLY_CLOSER * old.within_m:
        return True
    finer = PLACED_BY.index(old.placed_by) - PLACED_BY.index(new.placed_by)
    apart = _metres([old], [new]) > old.within_m + new.within_m
    return new.placed_by in BY_PINS and (finer > 0 or (finer == 0 and apart))


def _drawn_by(pin: Any, pairs: Sequence[tuple[Any, Any]]) -> set[str]:
    """The rows of the pin's RT, if together they now lie elsewhere: an earlier pin may have been at its edge."""
    if pin is None:
        return set()
    own = _address(pin)
    rough = [(old, new) for old, new in pairs if not isinstance(old, Waiting) and new.placed_by == "rt"]
    fellows = [(old, new) for old, new in rough if ((theirs := _address(new)).rt, theirs.rw) == (own.rt, own.rw)]
    if not fellows or _metres(*zip(*fellows, strict=True)) < LEAST_SHIFT_M:
        return set()
    return {new.id for _old, new in fellows}


def _metres(some: Sequence[Any], others: Sequence[Any]) -> float:
    """Between their middles."""
    return math.dist(positions(some).mean(axis=0), positions(others).mean(axis=0)) * KM_PER_DEGREE * 1000


def _was_too_sure(old: Any, new: Any) -> bool:
    """More pins can show that RTs are larger than was thought. The row then stays, and its radius grows."""
    return new.placed_by == old.placed_by and new.placed_by in BY_PINS and old.within_m <= CLEARLY_CLOSER * new.within_m


def _with_places(scenario: Scenario, kind: Kind, places: Sequence[Any]) -> Scenario:
    """Those that were waiting join the table in the order in which they waited, as added rows do."""
    if not places:
        return scenario
    changed = {place.id: place for place in places}
    added = [changed.pop(row.details.id) for row in waiting_of(scenario, kind) if row.details.id in changed]
    rest = without_waiting(scenario, kind, {place.id for place in added})
    edit = edit_banks if kind == "banks" else edit_residents
    return edit(rest, {own_id: vars(place) for own_id, place in changed.items()}, added=added)


def _with_waiting(scenario: Scenario, kind: Kind, rows: Sequence[Waiting[Any]]) -> Scenario:
    if kind == "banks":
        return replace(scenario, waiting_banks=tuple(rows))
    return replace(scenario, waiting_residents=tuple(rows))
