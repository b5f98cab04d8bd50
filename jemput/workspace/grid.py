"""An editing grid reports all changes since it was drawn, by row number. This turns each report into one edit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from geodata.reading.headers import ROUGHNESS_ROLES, Kind
from geodata.reading.sheet import cell_text
from geodata.reading.writing import record_of
from geodata.scenario import Scenario, Settings
from jemput.language import say
from jemput.language.labels import placed_by_label
from jemput.workspace.table_edits import Cells, TableEdit, fresh_ids, table_of


class Row(NamedTuple):
    """A row of the grid, as far as the scenario has it. `id` is None while it is not in the scenario."""

    id: str | None
    cells: Cells


@dataclass(frozen=True)
class Grid:
    """`drawn` holds the cells that the grid began with. `edited` and `added` are the rows of the last report."""

    kind: Kind
    drawn: Sequence[Cells]
    edited: Mapping[int, Row] = field(default_factory=dict)
    added: Sequence[Row] = ()

    @classmethod
    def of(cls, scenario: Scenario, kind: Kind) -> "Grid":
        return cls(kind, [cells_of(place, scenario.settings) for place in table_of(scenario, kind)])

    def after(
        self, scenario: Scenario, edited: Mapping[int, Cells], added: Sequence[Cells], deleted: Sequence[int]
    ) -> tuple["Grid", TableEdit]:
        """What is new in this report, and the grid once the scenario has that too."""
        numbers, gone = sorted({*self.edited, *edited, *deleted}), set(deleted)
        steps: list[tuple[Row, Cells | None]] = [
            (
                self.edited.get(number) or Row(self.drawn[number]["id"], self.drawn[number]),
                None if number in gone else {**self.drawn[number], **edited.get(number, {})},
            )
            for number in numbers
        ]
        steps += _paired(self.added, [dict(cells) for cells in added])
        typed = TableEdit(self.kind, added=[cells for _row, cells in steps if cells])
        fresh = fresh_ids(scenario, typed)
        changed, new, dropped, rows = {}, [], [], []
        for row, cells in steps:
            own_id = row.id
            if cells is None:
                dropped += [own_id] if own_id else []
                own_id = None
            elif own_id is None and has_position(cells):
                own_id = cell_text(cells.get("id")) or next(fresh)
                new.append({**cells, "id": own_id})
            elif own_id is not None and (news := _differences(row.cells, cells)):
                changed[own_id] = news
                own_id = cell_text(news.get("id")) or own_id
            rows.append((Row(own_id and str(own_id), cells or {}), cells is not None))
        grid = replace(
            self,
            edited={number: row for number, (row, _there) in zip(numbers, rows, strict=False)},
            added=[row for row, there in rows[len(numbers) :] if there],
        )
        return grid, TableEdit(self.kind, changed, new, dropped)


def cells_of(place: Any, settings: Settings) -> Cells:
    """A row in the user's language. Its roughness is only shown, and is empty if it is exact."""
    roughness = place.placed_by and placed_by_label(place.placed_by), place.within_m
    return record_of(place, settings, say) | dict(zip(ROUGHNESS_ROLES, roughness, strict=True))


def changes_other_cells(edit: TableEdit, before: Scenario, after: Scenario) -> bool:
    """Whether cells changed that nobody typed in, as a visit's weight does with the month's."""
    old, new = ({place.id: place for place in table_of(scenario, edit.kind)} for scenario in (before, after))
    for own_id, cells in edit.changed.items():
        if own_id in old and own_id in new:
            was, now = (cells_of(places[own_id], after.settings) for places in (old, new))
            if _differences(was, now).keys() - cells.keys():
                return True
    return False


def has_position(cells: Cells) -> bool:
    return cells.get("lat") is not None and cells.get("lon") is not None


def _paired(known: Sequence[Row], reported: list[dict[str, Any]]) -> list[tuple[Row, Cells | None]]:
    """Each added row with its cells now. The grid drops a deleted one from its list, and the later ones move up."""
    missing, pairs = len(known) - len(reported), list[tuple[Row, Cells | None]]()
    for row in known:
        if missing > 0 and (not reported or _differences(row.cells, reported[0])):
            pairs.append((row, None))
            missing -= 1
        else:
            pairs.append((row, reported.pop(0)))
    return pairs + [(Row(None, {}), cells) for cells in reported]


def _differences(before: Cells, after: Cells) -> dict[str, Any]:
    return {name: after.get(name) for name in {**before, **after} if before.get(name) != after.get(name)}
