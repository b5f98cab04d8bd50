"""`--locate` and `--areas`: the map on which rows are placed by their addresses, and what came of it."""

import argparse
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from statistics import median
from typing import TYPE_CHECKING, Any

from jemput.cli.telling import tell
from jemput.language import _, number, say
from solver.messages import InputError, Message

if TYPE_CHECKING:
    from geodata.reading import Reading
    from geodata.scenario import Scenario

BY_FLAGS = Message("Give the town's wards with --areas and its streets with --streets, or store them with jemput data.")


def add_address_flags(parser: argparse.ArgumentParser) -> "argparse._ArgumentGroup":
    group = parser.add_argument_group("addresses")
    group.add_argument(
        "--locate", action="store_true", help="place rows that have an address and no position, roughly and offline"
    )
    group.add_argument(
        "--areas",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="a map of wards, districts or hamlets (default: the project's or the data folder's); may be repeated",
    )
    return group


def tell_of_idle(options: argparse.Namespace, *flags: str) -> None:
    for flag in flags:
        if getattr(options, flag) and not options.locate:
            tell(_("{flag} does nothing alone. Add --locate to place rows by their addresses.", flag=f"--{flag}"))


def on_the_map(scenario: "Scenario") -> "Scenario":
    """The scenario to locate rows in. The data folder makes up for the names that it lacks."""
    from geodata import store

    streets = scenario.streets
    if not (streets and streets.names) and (stored := store.stored_streets()) and (stored.names or not streets):
        streets = stored
    return replace(scenario, streets=streets, areas=scenario.areas or store.stored_areas())


def tell_of_reading(
    path: Path, reading: "Reading[Any]", located_in: "Scenario | None", how_to_load: Message = BY_FLAGS
) -> None:
    """The reader's notes, then what placing came to. `how_to_load` says how this command takes a map."""
    from geodata.folder import printable
    from geodata.reading import summarise

    lines = summarise(note for note in reading.notes if note.kind != "placed")
    numbers = {note.row for note in reading.notes if note.kind == "placed"}
    if located_in is not None and (numbers or reading.waiting):
        placed = [place for row, place in zip(reading.rows, reading.places, strict=True) if row in numbers]
        lines += summary(placed, len(reading.waiting), located_in, how_to_load)
    tell(*(f"{printable(path.name)}: {say(line)}" for line in lines))


def summary(placed: Sequence[Any], waiting: int, located_in: "Scenario", how_to_load: Message) -> list[Message]:
    from geodata.notes import listed
    from jemput.language.labels import placed_by_label

    lines = [
        Message("Placed by address: {placed}. Waiting for a position: {waiting}.", placed=len(placed), waiting=waiting)
    ]
    if rough := [place for place in placed if place.placed_by]:
        ways = Counter(place.placed_by for place in rough).most_common()
        lines.append(
            Message(
                "Placed from: {ways}. The typical radius is {metres} m.",
                ways=listed([f"{placed_by_label(way)} ({number(count)})" for way, count in ways]),
                metres=float(round(median(place.within_m for place in rough), -1)),
            )
        )
    if located_in.streets is not None and not located_in.streets.names:
        lines.append(nameless_streets())
    if waiting and not (located_in.areas and located_in.streets and located_in.streets.names):
        lines.append(how_to_load)
    return lines


def nameless_streets() -> Message:
    return Message("The streets have no names, so they cannot place addresses. Download or add them again.")


def require_a_place(path: Path, reading: "Reading[Any]", how_to_load: Message = BY_FLAGS) -> None:
    if not reading.places:
        causes = Counter(note.message for note in reading.notes if note.kind == "waiting").most_common(1)
        raise _nothing_placed(causes[0][0].values.get("why", causes[0][0]), how_to_load).within(str(path))


def _nothing_placed(cause: str, how_to_load: Message) -> InputError:
    return InputError(
        Message(
            "no row could be placed. Most often: {cause} {advice} Or give one row in each RT its position, in the "
            "file or on the dashboard's Data page.",
            cause=cause,
            advice=how_to_load,
        )
    )


def with_waiting_tried(scenario: "Scenario", kind: Any) -> "Scenario":
    """The scenario with the waiting rows of this table placed, where they now can be."""
    from geodata.addresses.pinning import tried_again, waiting_of
    from geodata.addresses.placing import located

    if not (ids := {row.details.id for row in waiting_of(scenario, kind)}):
        return scenario
    progress = tried_again(before := on_the_map(scenario), kind)
    places, table = getattr(progress.scenario, kind), _("Banks") if kind == "banks" else _("Residents")
    if not places:
        rows: Any = waiting_of(before, kind)
        causes = Counter(located(rows, before).reasons.values()).most_common(1)
        raise _nothing_placed(causes[0][0], BY_FLAGS).within(table)
    placed = [place for place in places if place.id in ids]
    tell(*(f"{table}: {say(line)}" for line in summary(placed, len(ids) - len(placed), before, BY_FLAGS)))
    if progress.moved:
        tell(_("Rough rows that moved to a closer position: {count}.", count=number(progress.moved)))
    return replace(progress.scenario, streets=scenario.streets) if progress.placed or progress.moved else scenario
