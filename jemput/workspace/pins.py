"""Going through the rows that wait or are rough: which one is up, and what each step did."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from geodata import sample
from geodata.addresses.parts import parsed
from geodata.addresses.pinning import Progress, waiting_of, without_waiting
from geodata.identity import Renames
from geodata.reading.area import Point, centre_of
from geodata.reading.contacts import without_label
from geodata.reading.headers import Kind
from geodata.scenario import Scenario
from jemput.language import _, ngettext
from jemput.workspace.actions import change_scenario
from jemput.workspace.stand_ins import has_stand_ins, plannable, without_stand_ins
from jemput.workspace.state import State
from jemput.workspace.table_edits import TableEdit, table_of, with_edit
from solver.messages import InputError, Message


@dataclass
class Round:
    """A tab's way through one table's list. `turn` counts the times that the list was not the one to pick the row."""

    chosen: str | None = None
    skipped: set[str] = field(default_factory=set)
    last_pin: Point | None = None
    turn: int = 0

    def row_up(self, ids: Sequence[str]) -> int:
        """The chosen row, or else the first that was not skipped."""
        if self.chosen in ids:
            return ids.index(self.chosen)
        return next((at for at, own_id in enumerate(ids) if own_id not in self.skipped), 0)

    def go_to(self, own_id: str | None) -> None:
        self.chosen, self.turn = own_id, self.turn + 1

    def skip(self, ids: Sequence[str]) -> None:
        at = self.row_up(ids)
        self.skipped.add(ids[at])
        if self.skipped.issuperset(ids):
            self.skipped.clear()
        self.go_to(next(one for one in (*ids[at + 1 :], *ids[: at + 1]) if one not in self.skipped))


def to_work_on(scenario: Scenario, kind: Kind) -> Scenario:
    return without_stand_ins(scenario) if kind == "banks" else scenario


def take(state: State, kind: Kind, after: Scenario, renames: Renames | None = None) -> State:
    """Rows keep their ids, and so their locks, however far they move. Banks are pinned without their stand-ins."""
    if kind == "banks" and has_stand_ins(state.project.scenario):
        return change_scenario(state, plannable(after))
    return change_scenario(state, after, renames or Renames())


def where_to_look(scenario: Scenario, kind: Kind) -> Point:
    """For a row that waits: among the user's own places, or else on the map that they have loaded."""
    other: Kind = "residents" if kind == "banks" else "banks"
    source = scenario.resident_source if kind == "banks" else scenario.bank_source
    places = table_of(scenario, kind) or (table_of(scenario, other) if source.kind != "sample" else ())
    names = scenario.areas or (scenario.streets and scenario.streets.names)
    if not places and names:
        return centre_of([(point.y, point.x) for point in (one.shape.centroid for one in names.features)])
    return centre_of([(place.lat, place.lon) for place in places or table_of(scenario, other) or sample.banks()])


def without_row(scenario: Scenario, kind: Kind, own_id: str) -> tuple[Scenario, Renames]:
    after = without_waiting(scenario, kind, {own_id})
    if len(waiting_of(after, kind)) == len(waiting_of(scenario, kind)):
        return with_edit(scenario, TableEdit(kind, deleted=[own_id]))
    if not waiting_of(after, kind) and not getattr(after, kind):
        raise InputError(Message("The table needs at least one row."))
    return after, Renames()


def typed_address(place: Any, address: str, rt: str, rw: str) -> dict[str, str | None]:
    """An RT or RW that was changed only within the address is taken from there, as the old one would outrank it."""
    units = {name: without_label(name, text.strip()) or None for name, text in (("rt", rt), ("rw", rw))}
    for name, typed in units.items():
        old, new = (getattr(parsed(text), name) for text in (place.address, address))
        if typed == getattr(place, name) and new not in (None, old):
            units[name] = f"{new:02}"
    return {"address": address.strip() or None, **units}


def gains(progress: Progress) -> list[str]:
    placed, moved = progress.placed, progress.moved
    sentences = [
        placed and ngettext("{count} waiting row was placed.", "{count} waiting rows were placed.", placed),
        moved and ngettext("{count} rough row moved.", "{count} rough rows moved.", moved),
    ]
    return [sentence for sentence in sentences if sentence]


def outcome_of_trying(progress: Progress) -> str:
    return " ".join(gains(progress)) or _("No row could be placed better.")
