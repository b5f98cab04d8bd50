"""Filling in what a bank or resident lacks from the settings, and saying so."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from geodata.clock import clock
from geodata.fleets import CARTS, fleet_of, own_fleet, type_of_carts
from geodata.notes import listed, name_of
from geodata.period.hours import hours_kept, hours_of
from geodata.period.numbering import Period
from geodata.scenario import BankSite, Household, Settings
from solver.messages import InputError, Message, vehicle_in_words
from solver.problem import Service, limit

Window = tuple[float | None, float | None]


def filled_bank(bank: BankSite, settings: Settings) -> BankSite:
    opens, closes = hours_of(bank, settings)
    if opens > closes:
        raise InputError(
            Message(
                "{name} would open at {opens} and close at {closes}. Give it both of its hours.",
                name=name_of(bank),
                opens=clock(opens),
                closes=clock(closes),
            )
        )
    return replace(
        bank,
        opens=opens,
        closes=closes,
        capacity=_or(bank.capacity, settings.bank_capacity),
        opening_cost=_or(bank.opening_cost, settings.opening_cost),
        fleet=fleet_of(bank, settings),
    )


def default_window(banks: Sequence[BankSite], settings: Settings) -> Window:
    """The settings' window, unless it would shut out one of these banks, which are those in use."""
    period = Period.of(settings)
    hours = (pair for bank in banks for pair in hours_kept(period, bank, settings))
    if all(opens < limit(settings.latest) and closes > (settings.earliest or 0) for opens, closes in hours):
        return settings.earliest, settings.latest
    return None, None


def filled_residents(
    residents: tuple[Household, ...], dealt: Sequence[Service], settings: Settings, window: Window
) -> tuple[Household, ...]:
    """`dealt` is the type that the mix gives each resident."""
    return _filled_residents(residents, tuple(dealt), settings.waste, settings.service_time, window)


@lru_cache(maxsize=4)
def _filled_residents(
    residents: tuple[Household, ...], dealt: tuple[Service, ...], waste: float, minutes: float, window: Window
) -> tuple[Household, ...]:
    def filled(home: Household, service: Service) -> Household:
        earliest, latest = (home.earliest, home.latest) if _has_window(home) else window
        given = {
            "service": home.service or service,
            "waste": _or(home.waste, waste),
            "service_time": _or(home.service_time, minutes),
            "earliest": earliest,
            "latest": latest,
        }
        return Household(**vars(home) | given)  # Much faster than `replace`, with so many fields.

    return tuple(filled(home, service) for home, service in zip(residents, dealt, strict=True))


def bank_notes(banks: Sequence[BankSite], settings: Settings) -> list[Message]:
    notes = []
    if count := sum(bank.opens is None or bank.closes is None for bank in banks):
        notes.append(
            Message(
                "Banks with no hours ({count}) take the default, {opens}–{closes}.",
                count=count,
                opens=clock(settings.bank_opens),
                closes=clock(settings.bank_closes),
            )
        )
    if (count := sum(bank.capacity is None for bank in banks)) and settings.bank_capacity is not None:
        kg = float(settings.bank_capacity)
        notes.append(Message("Banks with no capacity ({count}) take the default, {kg} kg.", count=count, kg=kg))
    if (count := sum(bank.fleet is None for bank in banks)) and settings.vehicles:
        usual = [(kind.per_bank, vehicle_in_words(kind.id)) for kind in settings.vehicles]
        fleet = listed([Message("{count} × {vehicle}", count=each, vehicle=name) for each, name in usual])
        notes.append(Message("Banks with no fleet ({count}) take the default, {fleet}.", count=count, fleet=fleet))
    return notes


def fleet_notes(banks: Sequence[BankSite], settings: Settings) -> list[Message]:
    notes, counted = [], type_of_carts(settings)
    if counted != CARTS and any(CARTS in (bank.fleet or {}) for bank in banks):
        notes.append(
            Message("The banks' Carts column counts the vehicle type “{name}”.", name=vehicle_in_words(counted))
        )
    owned = {kind for bank in banks for kind, count in own_fleet(bank, settings).items() if count}
    if unknown := sorted(owned - {kind.id for kind in settings.vehicles}):
        types = listed([vehicle_in_words(name) for name in unknown])
        notes.append(Message("Some banks have vehicles of no known type, which go unused: {types}.", types=types))
    return notes


def resident_notes(residents: Sequence[Household], settings: Settings, window: Window) -> list[Message]:
    notes = []
    if count := sum(home.service is None for home in residents):
        notes.append(Message("Residents with no service type ({count}) are given one by the mix.", count=count))
    if count := sum(home.waste is None for home in residents):
        kg = float(settings.waste)
        notes.append(Message("Residents with no weight ({count}) take the default, {kg} kg.", count=count, kg=kg))
    if count := sum(home.service_time is None for home in residents):
        notes.append(
            Message(
                "Residents with no stop time ({count}) take the default, {minutes} min.",
                count=count,
                minutes=float(settings.service_time),
            )
        )
    if count := sum(not _has_window(home) for home in residents):
        notes.append(_window_note(count, window))
    return notes


def _window_note(count: int, window: Window) -> Message:
    if window == (None, None):
        return Message("Residents with no window ({count}) may be visited at any time.", count=count)
    return Message(
        "Residents with no window ({count}) take the default, {earliest}–{latest}.",
        count=count,
        earliest=clock(_or(window[0], 0)),
        latest=clock(_or(window[1], 24 * 60)),
    )


def _has_window(home: Household) -> bool:
    return home.earliest is not None or home.latest is not None


def _or(value: Any, default: Any) -> Any:
    return default if value is None else value
