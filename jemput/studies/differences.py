"""The settings and data that differ between two planned days, in words."""

from collections.abc import Iterator, Sequence

from geodata.bank_directory import BankDirectory
from geodata.day import Day
from geodata.day_words import days_in_words, frequency_in_words, hours_in_words
from geodata.fleets import own_fleet
from geodata.identity import NewIds, Place, Renames
from geodata.notes import name_of
from geodata.scenario import BankSite, Settings, Source, VehicleType
from geodata.street_edits import StreetEdit
from geodata.vehicles import speed_of
from jemput.language import _, clock, ngettext, number, rupiah, say
from jemput.language.labels import (
    dates_label,
    period_label,
    rough_label,
    service_label,
    vehicle_label,
    window_label,
)
from jemput.planning.holds import keeps_days
from jemput.planning.outcome import Outcome
from jemput.planning.usual_days import as_dates
from jemput.studies.axes import shown, title
from jemput.studies.compare import Difference

MOST_LISTED = 8


def setting_differences(first: Outcome, second: Outcome) -> list[Difference]:
    before, after = _settings(first), _settings(second)
    for label, *sides in _trips_and_speeds(first.day.scenario.settings, second.day.scenario.settings):
        before[label], after[label] = sides
    rows = [Difference(label, before.get(label, "–"), after.get(label, "–")) for label in before | after]
    rows = [row for row in rows if row.first != row.second]
    edits = [set(outcome.day.scenario.street_edits) for outcome in (first, second)]
    if edits[0] != edits[1]:
        rows.append(Difference(_("Streets shut or opened"), _edit_count(*edits), _edit_count(*edits[::-1])))
    return [*rows, *_place_differences(first.day, second.day)]


def _edit_count(own: set[StreetEdit], others: set[StreetEdit]) -> str:
    return _("{count}, of which {only} only here", count=number(len(own)), only=number(len(own - others)))


def _settings(outcome: Outcome) -> dict[str, str]:
    day, scenario, settings = outcome.day, outcome.day.scenario, outcome.day.scenario.settings
    distances = {"streets": _("Along streets"), "manhattan": _("Manhattan"), "euclidean": _("Straight line")}
    return {
        _("Dates"): period_label(day.dates) if day.dates else _("One day, with no date"),
        _("Holidays"): _dates(settings.holidays) or "–",
        _("Usual days are kept"): _("Yes") if keeps_days(day) else _("No"),
        title("gamma"): shown(settings.gamma),
        title("beta"): shown(settings.beta),
        title("range"): shown(settings.range),
        title("bank-count"): number(len(day.banks)),
        _("Number of residents"): number(len(day.residents)),
        _("Rough positions"): number(sum(place.placed_by is not None for place in day.places)),
        _("Banks waiting for a position"): number(len(scenario.waiting_banks)),
        _("Residents waiting for a position"): number(len(scenario.waiting_residents)),
        title("mix"): shown(settings.mix),
        _("Collect those with no bank in range"): _("Yes") if settings.collect_stranded else _("No"),
        _("Distance"): distances[day.distance],
        _("Vehicle width (m)"): shown(settings.cart_width),
        _("Speed (km/h)"): shown(settings.speed_kmh),
        title("co2-price"): shown(settings.co2_price),
        _("Bank hours"): f"{clock(settings.bank_opens)}–{clock(settings.bank_closes)}",
        _("Bank capacity (kg)"): _limit(settings.bank_capacity),
        _("Opening cost (Rp a day)"): shown(settings.opening_cost),
        _("Usual window"): window_label(settings.earliest, settings.latest),
        _("Usual waste (kg)"): shown(settings.waste),
        _("Time at a stop (min)"): shown(settings.service_time),
        _("Banks from"): _source(scenario.bank_source),
        _("Residents from"): _source(scenario.resident_source),
        **{_("Vehicle: {name}", name=vehicle_label(kind.id)): _vehicle(kind) for kind in settings.vehicles},
    }


def _trips_and_speeds(first: Settings, second: Settings) -> Iterator[tuple[str, str, str]]:
    """A type's speed is left out while it is the settings' own on both sides, as that has its own row."""
    sides = [({kind.id: kind for kind in settings.vehicles}, settings) for settings in (first, second)]
    for name in sides[0][0] | sides[1][0]:
        pair, label = [(kinds.get(name), settings) for kinds, settings in sides], vehicle_label(name)
        if any(kind and kind.max_trips > 1 for kind, _settings in pair):
            old, new = (_trips(kind) if kind else "–" for kind, _settings in pair)
            yield _("Trips a day: {name}", name=label), old, new
        if any(kind and kind.speed_factor != 1 for kind, _settings in pair):
            old, new = (shown(speed_of(kind, settings)) if kind else "–" for kind, settings in pair)
            yield _("Speed (km/h): {name}", name=label), old, new


def _trips(kind: VehicleType) -> str:
    if kind.max_trips == 1:
        return number(1)
    return _("{count}, with {minutes} min to unload", count=number(kind.max_trips), minutes=shown(kind.unload_time))


def _dates(texts: Sequence[str] | None) -> str:
    return dates_label(as_dates(texts))


def _limit(value: float | None) -> str:
    return _("no limit") if value is None else shown(value)


def _source(source: Source) -> str:
    kinds = {"sample": _("Sample (synthetic)"), "city": _("The city's map"), "file": source.name or _("A file")}
    return f"{kinds[source.kind]} {source.date}".strip()


def _vehicle(kind: VehicleType) -> str:
    return _(
        "{count} a bank, {load} kg, Rp {daily} a day, Rp {rate}/km, shift (min): {shift}, {co2} g CO₂/km",
        count=kind.per_bank,
        load=shown(kind.capacity),
        daily=shown(kind.fixed_cost),
        rate=shown(kind.distance_cost),
        shift=_limit(kind.shift),
        co2=shown(kind.co2),
    )


def _place_differences(first: Day, second: Day) -> Iterator[Difference]:
    """What was changed place by place, which no setting shows."""
    renames = Renames.between(first.scenario, second.scenario)
    before = [(renames.banks.get(site.id, site.id), site) for site in first.banks.values()]
    after = {site.id: site for site in second.banks.values()}
    both = after.keys() & {new_id for new_id, _site in before}
    if len(both) < max(len(before), len(after)):
        yield Difference(
            _("Banks in use only here"),
            _names([site for new_id, site in before if new_id not in both]),
            _names([site for new_id, site in after.items() if new_id not in both]),
        )
    edited = [
        *_edited(first.scenario.banks, second.scenario.banks, renames.banks, first, second),
        *_edited(first.scenario.residents, second.scenario.residents, renames.residents, first, second),
    ]
    yield from edited[:MOST_LISTED]
    if (more := len(edited) - MOST_LISTED) > 0:
        yield Difference(ngettext("{count} more place differs", "{count} more places differ", more), "…", "…")


def _edited(
    before: Sequence[Place], after: Sequence[Place], new_ids: NewIds, first: Day, second: Day
) -> Iterator[Difference]:
    others = {place.id: place for place in after}
    directories = BankDirectory(first.scenario.banks), BankDirectory(second.scenario.banks)
    for place in before:
        if (other := others.get(new_ids.get(place.id, place.id) or "", place)) != place:
            sides = map(_details, (place, other), (first.scenario.settings, second.scenario.settings), directories)
            if pairs := [pair for pair in zip(*sides, strict=True) if len({*pair}) > 1]:
                old, new = ("; ".join(filter(None, side)) or _("as usual") for side in zip(*pairs, strict=True))
                yield Difference(name_of(place), old, new)


def _details(place: Place, settings: Settings, banks: BankDirectory) -> list[str]:
    """A place's own details, each empty where it follows the settings."""
    common = [
        place.name,
        f"{number(place.lat, 5)} {number(place.lon, 5)}",
        rough_label(place.within_m) if place.within_m else "",
    ]
    if isinstance(place, BankSite):
        return [
            *common,
            _("Closed") if place.closed else "",
            "" if place.capacity is None else _("{weight} kg", weight=shown(place.capacity)),
            "" if place.opens is place.closes is None else window_label(place.opens, place.closes),
            ", ".join(f"{count} × {vehicle_label(name)}" for name, count in own_fleet(place, settings).items()),
            "" if place.opening_cost is None else _("{cost} to open", cost=rupiah(place.opening_cost)),
            "" if place.open_days is None else say(days_in_words(place.open_days)),
            say(hours_in_words(place.weekday_hours or {})),
        ]
    tied = name_of(bank) if place.bank and (bank := banks.find(place.bank)) else place.bank
    return [
        *common,
        service_label(place.service) if place.service else "",
        "" if place.waste is None else _("{weight} kg", weight=shown(place.waste)),
        "" if place.service_time is None else _("{minutes} min", minutes=shown(place.service_time)),
        window_label(place.earliest, place.latest),
        _("tied to {bank}", bank=tied) if tied else "",
        say(frequency_in_words(place.frequency)) if place.frequency else "",
        "" if place.possible_days is None else say(days_in_words(place.possible_days)),
        "" if place.monthly_waste is None else _("{weight} kg a month", weight=shown(place.monthly_waste)),
        _("locked to {dates}", dates=_dates(place.locked_on)) if place.locked_on else "",
    ]


def _names(sites: list[BankSite]) -> str:
    names = ", ".join(site.name or site.id for site in sites[:MOST_LISTED])
    if len(sites) > MOST_LISTED:
        return _("{names} and {count} more", names=names, count=number(len(sites) - MOST_LISTED))
    return names or "–"
