"""Puts typed pairs of numbers on Earth, repairing a row only where the other rows or the known places bear it out."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

from geodata.reading import utm
from geodata.reading.area import (
    CITY_KM,
    REGION_KM,
    Area,
    Known,
    Point,
    in_indonesia,
    km,
    mirrored,
    mirrors_java,
    sampled,
)
from geodata.reading.candidates import Candidate, anchors_without_points, as_typed, candidates
from geodata.reading.coordinates import Pair, exact_pair
from geodata.reading.notes import Note
from solver.messages import InputError, Message

_ABSURD_KM = 5_500  # Wider than Indonesia.


def locate(pairs: Mapping[int, Pair], known: Known, zone: str | None, notes: list[Note]) -> dict[int, Point]:
    """The point of each row that has one. Every other row, and every repair, gets a note."""
    pairs = _without_utm(_without_rounded(pairs, notes), known, zone, notes)
    typed = {row: candidate for row, pair in pairs.items() if (candidate := as_typed(pair))}
    anchors = [candidate.point for candidate in typed.values()]
    if pairs and sum(map(in_indonesia, anchors)) < len(pairs) / 2:
        mended = anchors_without_points(list(pairs.values()), known)
        if mended and (len(mended) > len(pairs) / 2 or not anchors):
            if not anchors and known.km_to(mended[0]) > REGION_KM:
                message = Message("No row has a decimal point, and no known place is near. Check the map.")
                notes.append(Note("doubt", None, message))
            anchors = mended
    area = Area.around(anchors, known) if anchors else None
    points = {}
    for row, pair in pairs.items():
        chosen = _judged(pair, typed.get(row), area, known) if area else None
        if not area or not chosen:
            message = Message(
                "{first}, {second} is not a position near the other places, and no one repair makes it so. "
                "Type it in degrees, such as -7.8031, 110.3881.",
                first=f"{pair.north.value:.12g}",
                second=f"{pair.east.value:.12g}",
            )
            notes.append(Note("skipped", row, message))
            continue
        points[row] = round(chosen.point[0], 6) + 0.0, round(chosen.point[1], 6) + 0.0
        notes += (Note("repair", row, message) for message in _repairs(pair, chosen))
        if pair.map_centre:
            message = Message("The link gives the centre of a map view, not a pin. Check the point.")
            notes.append(Note("doubt", row, message))
    if area and points:
        notes += _doubts(points, area, known)
    return points


def _doubts(points: Mapping[int, Point], area: Area, known: Known) -> Iterator[Note]:
    """Positions accepted although far off or coarse. A province's list has far towns, each with several rows."""
    far = {row: point for row, point in points.items() if km(point, area.centre) > 2 * area.radius}
    by_degree = Counter((round(lat), round(lon)) for lat, lon in far.values())
    for row, (lat, lon) in far.items():
        if area.radius == CITY_KM or by_degree[round(lat), round(lon)] < 3 or not in_indonesia((lat, lon)):
            away = float(round(km((lat, lon), area.centre)))
            yield Note("doubt", row, Message("It lies {km} km from most of the others. Check its position.", km=away))
    if all(round(part, 2) == part for point in points.values() for part in point):
        message = Message("Positions have only two decimals, and may be 500 m off. Save the file with more.")
        yield Note("doubt", None, message)
    if not in_indonesia(area.centre) and known.km_to(area.centre) > REGION_KM:
        yield Note("doubt", None, Message("The places lie outside Indonesia. Check them on the map."))


def _without_rounded(pairs: Mapping[int, Pair], notes: list[Note]) -> Mapping[int, Pair]:
    """Whole degrees are no address. They are a blank, a number that was rounded, or a third of an angle."""
    rounded = {
        row
        for row, pair in pairs.items()
        if any(part.value % 1 == 0 and abs(part.value) <= 180 and part.pointless for part in (pair.north, pair.east))
        and (pair.north.value * pair.east.value == 0 or pair.north.value % 1 == pair.east.value % 1)
    }
    message = Message("Its position is in whole degrees, up to 55 km off. Type it in full, such as -7.8031, 110.3881.")
    notes += (Note("skipped", row, message) for row in sorted(rounded))
    return {row: pair for row, pair in pairs.items() if row not in rounded}


def _without_utm(pairs: Mapping[int, Pair], known: Known, zone: str | None, notes: list[Note]) -> Mapping[int, Pair]:
    pairs = {row: replace(pair, zone=zone) if zone else pair for row, pair in pairs.items()}
    grid = {row: position for row, pair in pairs.items() if (position := utm.metres(pair))}
    if not grid:
        return pairs
    degrees = [candidate.point for pair in pairs.values() if (candidate := as_typed(pair))]
    middle = sorted(grid.values())[len(grid) // 2]
    codes = {row: utm.zone_code(pairs[row].zone or "", position[1]) for row, position in grid.items()}
    guess = None if all(codes.values()) else utm.zone_near(middle, sampled(degrees) or known.points)
    if guess:
        message = Message(
            "The file names no UTM zone. Zone {zone} was taken, which puts it among the other places.",
            zone=utm.zone_name(guess),
        )
        notes.append(Note("doubt", None, message))
    elif not any(codes.values()) and not degrees and not anchors_without_points(list(pairs.values()), known, True):
        raise InputError(
            Message(
                "its positions look like UTM metres, but it names no zone. Give the zone (Yogyakarta is in 49S), "
                "or add a column named “UTM zone”."
            )
        )
    for row, position in grid.items():
        if code := codes[row] or guess:
            pairs[row] = exact_pair(*utm.to_degrees(position, code))
            notes.append(Note("layout", row, Message("Converted from UTM zone {zone}.", zone=utm.zone_name(code))))
    return pairs


def _judged(pair: Pair, typed: Candidate | None, area: Area, known: Known) -> Candidate | None:
    if typed and mirrors_java(typed.point) and not (pair.north.axis or pair.east.axis):
        typed = replace(typed, point=mirrored(typed.point), signs=1)
    away = km(typed.point, area.centre) if typed else math.inf
    if typed and (area.holds(typed.point) or known.km_to(typed.point) <= CITY_KM / 2):
        return typed
    # Only a plausible point needs strong evidence to be moved.
    plausible = typed is not None and in_indonesia(typed.point)
    reach = area.radius if plausible else max(area.radius, REGION_KM)
    free = away > 2 * REGION_KM and area.radius < REGION_KM and not (plausible and pair.north.value < -1)
    options = [
        (one.slips, distance, one)
        for one in candidates(pair, free=free, centre=area.centre, reach=reach)
        if (distance := km(one.point, area.centre)) <= min(reach, away / 4)
        and not (plausible and typed and typed.point[0] < 0 < one.point[0] and not area.has_rows_at(one.point))
    ]
    if not options:
        return typed if away <= max(_ABSURD_KM, area.radius) else None
    close = [option for option in options if area.holds(option[2].point)] or options
    slips, distance, best = min(close, key=lambda option: option[:2])
    rivals = [one for count, other, one in close if count == slips and other <= 2 * distance + 5]
    if len(rivals) > 1:
        rivals = [one for one in rivals if one.shifts[0] == one.shifts[1]]
        return rivals[0] if len(rivals) == 1 else None
    return best


def _repairs(pair: Pair, chosen: Candidate) -> Iterator[Message]:
    if chosen.swapped and pair.ordered:
        yield Message("Latitude and longitude were the wrong way round, and were swapped.")
    if any(chosen.shifts):
        yield Message("The position's decimal point was lost or misplaced, and was put back.")
    if chosen.signs:
        yield Message("A minus in the position was missing or stray, and was put right.")
