"""A VRPLIB file's vehicles: how many of which kind stand at each depot, and what limits their routes."""

from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

from solver.formats.benchmark import Kind, line_name
from solver.formats.records import at
from solver.formats.vrplib.file import OF_VEHICLES, File, missing
from solver.messages import InputError, Message
from solver.problem import limit
from solver.validation import require_count, require_non_negative, require_positive


class Day(NamedTuple):
    """What decides whether a limit on a route's length is also one on its duration, the only kind that Jemput has."""

    span: float  # No route can last longer.
    may_wait: bool
    has_service: bool


def fleets(file: File, depots: Collection[int], day: Day, plenty: int, is_tour: bool) -> Counter[tuple[int, Kind]]:
    """The count of each depot's each kind, in the order of the vehicles. Without a stated count there are `plenty`."""
    stated = file.number("VEHICLES", require_count)
    listed = [name for name in ("VEHICLES_DEPOT", *OF_VEHICLES) if name in file.sections]
    if len(depots) > 1 and "VEHICLES_DEPOT" not in listed and (listed or stated is not None):
        raise InputError(Message("VEHICLES_DEPOT_SECTION must give each vehicle a depot of DEPOT_SECTION"))
    if not listed:
        count = (1 if is_tour else plenty) if stated is None else int(stated)
        return Counter({(depot, _kind(file, 1, day, is_tour)): count for depot in depots})
    vehicles = sorted({vehicle for name in listed for vehicle in file.section(name)})
    if stated not in (None, len(vehicles)):
        with file.at_key("VEHICLES"):
            raise InputError(
                Message(
                    "VEHICLES is {stated}, but {section} lists {found}",
                    stated=stated,
                    section=f"{max(listed, key=lambda name: len(file.sections[name]))}_SECTION",
                    found=len(vehicles),
                )
            )
    for name in listed:
        _require_agreement(file, name)
    return Counter((_depot(file, vehicle, depots), _kind(file, vehicle, day, is_tour)) for vehicle in vehicles)


def _require_agreement(file: File, name: str) -> None:
    common = file.number(name)
    if common is not None and any(file.value(name, vehicle) != common for vehicle in file.sections[name]):
        with file.at_key(name):
            raise InputError(Message("{key} disagrees with {section}", key=name, section=f"{name}_SECTION"))


def _depot(file: File, vehicle: int, depots: Collection[int]) -> int:
    if (depot := file.value("VEHICLES_DEPOT", vehicle)) is None:
        return next(iter(depots))
    if depot not in depots:
        with at(line_name(file.sections["VEHICLES_DEPOT"][vehicle].line)):
            raise InputError(Message("VEHICLES_DEPOT_SECTION must give each vehicle a depot of DEPOT_SECTION"))
    return int(depot)


def _kind(file: File, vehicle: int, day: Day, is_tour: bool) -> Kind:
    capacity = file.value("CAPACITY", vehicle, require_positive)
    if capacity is None and not is_tour:
        raise missing("CAPACITY")
    rate = file.value("VEHICLES_UNIT_DISTANCE_COST", vehicle)
    return Kind(
        capacity=capacity or 1,
        max_duration=_max_duration(file, vehicle, day),
        fixed_cost=file.value("VEHICLES_FIXED_COST", vehicle) or 0,
        distance_cost=1 if rate is None else rate,
    )


def _max_duration(file: File, vehicle: int, day: Day) -> float | None:
    """DISTANCE counts driving and service, as in Christofides' files. VEHICLES_MAX_DISTANCE counts driving alone."""
    longest = file.value("VEHICLES_MAX_DURATION", vehicle, require_positive)
    for key, is_duration in (
        ("DISTANCE", not day.may_wait),
        ("VEHICLES_MAX_DISTANCE", not day.may_wait and not day.has_service),
    ):
        length = file.value(key, vehicle, require_non_negative if key == "DISTANCE" else require_positive)
        if not length or length >= min(limit(longest), day.span):
            continue
        if not is_duration:
            line = file.headings[key] if key in file.sections else file.keys[key].line
            cause = Message(
                "Jemput cannot keep to {key} here: it limits a route's duration, which also counts waiting and service",
                key=key,
            )
            raise InputError(cause).within(line_name(line))
        longest = length
    return longest
