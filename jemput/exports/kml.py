"""The whole plan as KML 2.2, for Google Earth and My Maps: a folder for each route, the drop-offs and the banks.

In a period these lie in a folder for each date.
"""

import html
from collections.abc import Sequence
from datetime import date
from itertools import groupby
from xml.etree.ElementTree import Element, SubElement, tostring

from geodata.scenario import BankSite, Household
from jemput.exports import wording
from jemput.exports.characters import storable
from jemput.exports.plan_details import BankDay, Delivery, PlanDetails, RouteDetails, Track
from jemput.language import _, long_date, rupiah, short_date
from jemput.maps.palette import BANK, SERVICE_COLOURS, UNSERVED, route_colour


def plan_kml(details: PlanDetails) -> bytes:
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = _feature(root, "Document", wording.plan_title(details), details.small_print)
    colours = {BANK, UNSERVED, SERVICE_COLOURS["self"], *map(route_colour, range(len(details.routes)))}
    for colour in sorted(colours):
        _style(document, colour)
    for day, banks in groupby(details.banks, lambda bank: bank.date):
        parent = _feature(document, "Folder", long_date(day)) if day and details.outcome.is_period else document
        _day(parent, details, list(banks), day)
    if details.unserved:
        folder = _feature(document, "Folder", _("Unserved residents"))
        for each in details.unserved:
            _point(folder, each.home, each.name, f"{each.reason} ({each.remedy})", UNSERVED)
    return tostring(root, encoding="utf-8", xml_declaration=True)


def _day(parent: Element, details: PlanDetails, banks: Sequence[BankDay], day: date | None) -> None:
    folder = _feature(parent, "Folder", _("Banks"))
    for bank in banks:
        _point(folder, bank.site, bank.name, wording.bank_facts(bank), BANK)
    for route in sorted((route for bank in banks for route in bank.routes), key=lambda route: route.number):
        _route(parent, route, details.tracks_of(route))
    if deliveries := [delivery for bank in banks for delivery in bank.deliveries]:
        _dropoffs(parent, details, deliveries)
    if day:
        for folder in parent.findall("Folder"):
            # A GIS lists all folders side by side, as layers.
            folder[0].text = f"{folder[0].text} · {short_date(day)}"
            for placemark in folder.findall("Placemark"):
                _stamp(placemark, day)


def _stamp(placemark: Element, day: date) -> None:
    """For Google Earth's time slider, and in the description for viewers that have none. KML fixes the order."""
    description = placemark[1]
    description.text = f"{long_date(day)}. {description.text}"
    stamp = Element("TimeStamp")
    SubElement(stamp, "when").text = day.isoformat()
    placemark.insert(2, stamp)


def _route(document: Element, route: RouteDetails, tracks: list[Track]) -> None:
    """KML has no dashes, so each trip is a line of its own that a viewer can switch off."""
    title, colour = f"{wording.route_title(route)}: {route.bank_name}", route_colour(route.number - 1)
    folder = _feature(document, "Folder", title, wording.route_facts(route) if len(tracks) > 1 else "")
    for trip, track in zip(route.trips, tracks, strict=True):
        _line(folder, track, f"{wording.trip_title(route, trip)}: {route.bank_name}", wording.trip_facts(trip), colour)
    for step in route.in_order:
        _point(folder, *wording.waypoint(route, step), colour)


def _dropoffs(document: Element, details: PlanDetails, deliveries: Sequence[Delivery]) -> None:
    folder = _feature(document, "Folder", _("Drop-offs"))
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
    SubElement(point, "coordinates").text = _coordinates([(place.lat, place.lon)])


def _line(folder: Element, track: Track, name: str, description: str, colour: str) -> None:
    line = SubElement(_feature(folder, "Placemark", name, description, colour), "LineString")
    SubElement(line, "tessellate").text = "1"
    SubElement(line, "coordinates").text = _coordinates(track)


def _coordinates(track: Track) -> str:
    return " ".join(f"{lon:.6f},{lat:.6f}" for lat, lon in track)


def _style(document: Element, colour: str) -> None:
    style = SubElement(document, "Style", id=_style_id(colour))
    alpha_blue_green_red = f"ff{colour[5:7]}{colour[3:5]}{colour[1:3]}"
    SubElement(SubElement(style, "IconStyle"), "color").text = alpha_blue_green_red
    line = SubElement(style, "LineStyle")
    SubElement(line, "color").text = alpha_blue_green_red
    SubElement(line, "width").text = "1.5" if colour == SERVICE_COLOURS["self"] else "4"


def _style_id(colour: str) -> str:
    return f"colour-{colour[1:]}"
