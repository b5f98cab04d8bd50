"""The whole plan as KML 2.2, for Google Earth and My Maps: a folder for each route, or in a period for each date."""

import html
from collections.abc import Sequence
from datetime import date
from itertools import groupby
from typing import TypeVar
from xml.etree.ElementTree import Element, SubElement, tostring

from geodata.scenario import BankSite, Household
from jemput.exports import wording
from jemput.exports.characters import storable
from jemput.exports.plan_details import BankDay, Delivery, PlanDetails, RouteDetails, Track
from jemput.language import _, long_date, rupiah, short_date
from jemput.language.labels import carry_label, period_label
from jemput.maps.palette import BANK, SERVICE_COLOURS, UNSERVED, route_colour

Item = TypeVar("Item")
MOST_FOLDERS = 10  # My Maps makes a layer of each folder, and a map there holds ten.


def plan_kml(details: PlanDetails) -> bytes:
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = _feature(root, "Document", wording.plan_title(details), details.small_print)
    colours = {BANK, UNSERVED, SERVICE_COLOURS["self"], *map(route_colour, range(len(details.routes)))}
    for colour in sorted(colours):
        _style(document, colour)
    others = [] if details.outcome.is_period else [_deliveries_folder(details)]
    others = [folder for folder in (*others, _unserved_folder(details)) if len(folder) > 1]
    room = MOST_FOLDERS - len(others)
    folders = _period_folders(details, room) if details.outcome.is_period else _day_folders(details, room)
    if day := details.only_date:
        for folder in (*folders, *others):
            folder[0].text = f"{folder[0].text} · {short_date(day)}"
            _stamp_all(folder, day)
    document.extend([*folders, *others])
    return tostring(root, encoding="utf-8", xml_declaration=True)


def _day_folders(details: PlanDetails, room: int) -> list[Element]:
    folders = [_banks_folder(details.banks)]
    for routes in _shared_out(details.routes, room - 1):
        first, last = routes[0], routes[-1]
        if len(routes) > 1:
            folders.append(_folder(_("Routes {first}–{last}", first=first.number, last=last.number)))
        else:
            facts = wording.route_facts(first) if len(first.trips) > 1 else ""
            folders.append(_folder(wording.route_heading(first), facts))
        for route in routes:
            _route(folders[-1], details, route)
    return folders


def _period_folders(details: PlanDetails, room: int) -> list[Element]:
    by_date = {day: list(banks) for day, banks in groupby(details.banks, lambda bank: bank.date)}
    idle = [_banks_folder(by_date[None])] if None in by_date else []
    folders = []
    for dates in _shared_out([day for day in by_date if day], room - len(idle)):
        folders.append(_folder(long_date(dates[0]) if len(dates) == 1 else period_label(dates)))
        for day in dates:
            banks = by_date[day]
            part = _banks_folder(banks)
            for route in sorted((route for bank in banks for route in bank.routes), key=lambda route: route.number):
                _route(part, details, route)
            _dropoffs(part, details, [delivery for bank in banks for delivery in bank.deliveries])
            _stamp_all(part, day)
            for placemark in part.findall("Placemark"):
                if len(dates) > 1:
                    placemark[0].text = f"{placemark[0].text} · {short_date(day)}"
                folders[-1].append(placemark)
    return folders + idle


def _shared_out(items: Sequence[Item], most: int) -> list[Sequence[Item]]:
    """One to a folder if there is room, and otherwise in even runs."""
    count = min(most, len(items))
    return [items[len(items) * part // count : len(items) * (part + 1) // count] for part in range(count)]


def _folder(name: str, description: str = "") -> Element:
    return _feature(Element("Document"), "Folder", name, description)


def _banks_folder(banks: Sequence[BankDay]) -> Element:
    folder = _folder(_("Banks"))
    for bank in banks:
        _point(folder, bank.site, bank.name, wording.bank_facts(bank), BANK)
    return folder


def _deliveries_folder(details: PlanDetails) -> Element:
    folder = _folder(_("Drop-offs"))
    _dropoffs(folder, details, details.deliveries)
    return folder


def _unserved_folder(details: PlanDetails) -> Element:
    folder = _folder(_("Unserved residents"))
    for each in details.unserved:
        _point(folder, each.home, each.name, f"{each.reason} ({each.remedy})", UNSERVED)
    return folder


def _stamp_all(folder: Element, day: date) -> None:
    """For Google Earth's time slider, and in the description for viewers that have none. KML fixes the order."""
    for placemark in folder.findall("Placemark"):
        description = placemark[1]
        description.text = f"{long_date(day)}. {description.text}"
        stamp = Element("TimeStamp")
        SubElement(stamp, "when").text = day.isoformat()
        placemark.insert(2, stamp)


def _route(folder: Element, details: PlanDetails, route: RouteDetails) -> None:
    """KML has no dashes, so each trip is a line of its own that a viewer can switch off."""
    colour = route_colour(route.number - 1)
    for trip, track in zip(route.trips, details.tracks_of(route), strict=True):
        _line(folder, track, f"{wording.trip_title(route, trip)}: {route.bank_name}", wording.trip_facts(trip), colour)
    for place, way in details.carries_of(route).items():
        name = f"{_('On foot')}: {details.day.names[place]}"
        _line(folder, way, name, carry_label(details.day.carry(place)), colour)
    for step in route.in_order:
        _point(folder, *wording.waypoint(route, step), colour)


def _dropoffs(folder: Element, details: PlanDetails, deliveries: Sequence[Delivery]) -> None:
    for delivery in deliveries:
        walk = details.walks[delivery.dropoff.resident]
        description = _(
            "Delivers {waste} to {bank}, {walk} away, for {payment}.",
            waste=wording.kg(delivery.dropoff.waste),
            bank=delivery.bank_name,
            walk=wording.km(delivery.dropoff.walk),
            payment=rupiah(delivery.dropoff.payment),
        )
        _point(folder, delivery.home, delivery.name, description, SERVICE_COLOURS["self"])
        _line(folder, walk, f"{delivery.name} → {delivery.bank_name}", description, SERVICE_COLOURS["self"])


def _feature(parent: Element, tag: str, name: str, description: str = "", colour: str = "") -> Element:
    feature = SubElement(parent, tag)
    SubElement(feature, "name").text = storable(name)
    if description:
        # Viewers read a description as HTML, so it is escaped once for them and once more as XML.
        SubElement(feature, "description").text = html.escape(storable(description), quote=False)
    if colour:
        SubElement(feature, "styleUrl").text = f"#{_style_id(colour)}"
    return feature


def _point(folder: Element, place: BankSite | Household, name: str, description: str, colour: str) -> None:
    placemark = _feature(folder, "Placemark", *wording.marked(place, name, description), colour)
    if place.placed_by:
        data = SubElement(placemark, "ExtendedData")
        for key, value in wording.roughness(place).items():
            SubElement(SubElement(data, "Data", name=key), "value").text = str(value)
    point = SubElement(placemark, "Point")
    SubElement(point, "coordinates").text = f"{place.lon:.6f},{place.lat:.6f}"


def _line(folder: Element, track: Track, name: str, description: str, colour: str) -> None:
    line = SubElement(_feature(folder, "Placemark", name, description, colour), "LineString")
    SubElement(line, "tessellate").text = "1"
    SubElement(line, "coordinates").text = _coordinates(track)


def _coordinates(track: Track) -> str:
    return " ".join(["%.6f,%.6f"] * len(track)) % tuple(track[:, ::-1].ravel().tolist())


def _style(document: Element, colour: str) -> None:
    style = SubElement(document, "Style", id=_style_id(colour))
    alpha_blue_green_red = f"ff{colour[5:7]}{colour[3:5]}{colour[1:3]}"
    SubElement(SubElement(style, "IconStyle"), "color").text = alpha_blue_green_red
    line = SubElement(style, "LineStyle")
    SubElement(line, "color").text = alpha_blue_green_red
    SubElement(line, "width").text = "1.5" if colour == SERVICE_COLOURS["self"] else "4"


def _style_id(colour: str) -> str:
    return f"colour-{colour[1:]}"
