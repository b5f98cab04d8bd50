"""Advice for someone who could not be served alone: all that is in the way at one bank, so the remedy is enough."""

import math
from collections.abc import Iterable
from functools import reduce

import numpy as np

from solver.alone import ROUNDING
from solver.explain.case import Advice, Case, either, opening
from solver.messages import Message, PlaceId, vehicle_in_words
from solver.problem import Vehicle, limit
from solver.timetable import Mask

Way = tuple[list[Message], Message]  # Why one way of serving them fails, and what would make it work.


def obstacles(case: Case, too_far: float) -> Advice:
    """Advice is about a bank beyond `too_far` only if no other may serve them."""
    resident, near = case.resident, case.alone.walk <= too_far
    tried = {"self": [_to_deliver], "pickup": [_to_collect], "flexible": [_to_collect, _to_deliver]}[resident.service]
    ways = [way(case, near) for way in tried]
    reason = _all_of(reason for reasons, _ in ways for reason in reasons)
    remedies = [remedy for _, remedy in ways]
    if (only_shut := case.alone.allowed & case.suitable & ~case.alone.is_open).any():
        remedies.insert(0, opening(case.nearest(only_shut)))
    remedy = reduce(either, dict.fromkeys(remedies))
    if resident.bank is not None:
        bank = PlaceId(resident.bank)
        reason = Message("{reason}, counting only {bank}, to which they are tied", reason=reason, bank=bank)
    return reason, remedy


def _to_deliver(case: Case, near: Mask) -> Way:
    alone, reach = case.alone, case.problem.compensation.range
    number, counted = _likeliest_bank(case, near, [alone.roomy, alone.is_open])
    advice = _without_room(case, number, counted) + _shut(case, number)
    if not case.in_range[number]:
        km = _rounded_up(alone.walk[number], 3)
        reason = Message(
            "the nearest bank that could take their waste is {nearest} km away, beyond the range of {range} km",
            nearest=km,
            range=reach,
        )
        nearer = alone.allowed & alone.roomy & (alone.walk < alone.walk[number])
        if advice or (nearer & alone.is_open).any():
            bank = PlaceId(case.problem.banks[number].id)
            reason = Message("{bank} is {km} km away, beyond the range of {range} km", bank=bank, km=km, range=reach)
        elif nearer.any():
            reason = Message(
                "the nearest bank that opens on their days and could take their waste is {nearest} km away, "
                "beyond the range of {range} km",
                nearest=km,
                range=reach,
            )
        advice.append((reason, Message("raise the range to {range} km", range=_rounded_up(km, 2))))
    reasons, remedy = _summed_up(case, advice, number, counted)
    if (case.receiving & case.in_reach).any():
        remedy = Message("{first}, or have them collected", first=remedy)
    return reasons, remedy


def _to_collect(case: Case, near: Mask) -> Way:
    alone, problem, waste = case.alone, case.problem, case.resident.waste
    in_time = [alone.in_window, alone.in_hours, alone.in_shift]
    tests = [alone.roomy, alone.is_open, alone.has_vehicle, alone.carried, *in_time]
    number, counted = _likeliest_bank(case, near, tests)
    # A fault of time is true only of vehicles that are no faster, or that have no longer a shift.
    speeds = {kind.speed_factor for kind in problem.vehicles}
    speed_matters = len(speeds) > 1 and not all(test[number] for test in in_time)
    if speed_matters:
        counted = np.arange(len(counted)) == number
    bank, advice = problem.banks[number], _without_room(case, number, counted) + _shut(case, number)
    if not alone.has_vehicle[number]:
        reason = Message("no bank that could take their waste has a vehicle")
        remedy = Message("give {bank} a vehicle", bank=PlaceId(bank.id))
        if len(speeds) > 1:
            fastest = vehicle_in_words(max(problem.vehicles, key=lambda kind: kind.speed_factor).id)
            remedy = Message("give {bank} a vehicle as fast as the type {kind}", bank=PlaceId(bank.id), kind=fastest)
        advice.append((reason, remedy))
    elif not alone.carried[number]:
        most = max(kind.capacity for kind in _vehicles(case, counted))
        reason = Message("{waste} kg is more than any vehicle carries ({most} kg)", waste=waste, most=most)
        advice.append((reason, Message("add a larger vehicle, or split the waste")))
    kinds = _vehicles(case, counted)
    if speed_matters and len(kinds) > 1:
        kind = problem.vehicles[alone.vehicle[number]]
        name = vehicle_in_words(kind.id)
        advice += [
            (Message("{reason} (counting only the likeliest type, {kind})", reason=reason, kind=name), remedy)
            for reason, remedy in _out_of_time(case, number, [kind])
        ]
    else:
        advice += _out_of_time(case, number, kinds)
    reasons, remedy = _summed_up(case, advice, number, counted)
    if (case.receiving & case.in_range).any():
        remedy = either(remedy, Message("let them deliver"))
    return reasons, remedy


def _out_of_time(case: Case, number: int, vehicles: list[Vehicle]) -> list[Advice]:
    alone, advice = case.alone, []
    if not alone.in_window[number]:
        advice.append((Message("their window ends before any vehicle can arrive"), _window_remedy(case, number)))
    if not alone.in_hours[number]:
        reason = Message("no vehicle can serve them in their window and be back before its bank closes")
        advice.append((reason, _hours_remedy(case, number)))
    if any(bank.hours for bank in case.problem.banks):
        advice = [(Message("with the hours of their days, {reason}", reason=reason), fix) for reason, fix in advice]
    if not alone.in_shift[number]:
        advice.append(_beyond_the_shift(case, number, vehicles))
    return advice


def _likeliest_bank(case: Case, near: Mask, tests: list[Mask]) -> tuple[int, Mask]:
    """Of those allowed, the nearest that passes the first test, and of these the second, and so on.

    With it come the banks that its faults are true of: all that are allowed, or else only itself.
    """
    allowed = case.alone.allowed
    number = int(np.lexsort((case.alone.walk, *(~test for test in reversed((allowed, near, *tests)))))[0])
    shared = not any((test & allowed).any() for test in tests if not test[number])
    return number, allowed if shared else np.arange(len(allowed)) == number


def _summed_up(case: Case, advice: list[Advice], number: int, counted: Mask) -> Way:
    reasons = [reason for reason, _ in advice]
    if (counted != case.alone.allowed).any():
        bank = PlaceId(case.problem.banks[number].id)
        reason = _all_of(reasons)
        reasons = [Message("{reason}, counting only {bank}, the likeliest bank", reason=reason, bank=bank)]
    return reasons, reduce(_both, (remedy for _, remedy in advice))


def _without_room(case: Case, number: int, counted: Mask) -> list[Advice]:
    if case.alone.roomy[number]:
        return []
    banks = case.problem.banks
    most = max(limit(banks[other].capacity) for other in np.flatnonzero(counted))
    reason = Message("{waste} kg is more than any bank takes ({most} kg)", waste=case.resident.waste, most=most)
    return [(reason, Message("raise the capacity of {bank}, or split the waste", bank=PlaceId(banks[number].id)))]


def _shut(case: Case, number: int) -> list[Advice]:
    if case.alone.is_open[number]:
        return []
    reason = Message("no bank opens on their days")
    if any(len(days) > 1 for days in case.problem.patterns_of(case.resident)):
        reason = Message("no bank opens on all the days that their visits need")
    return [(reason, opening(PlaceId(case.problem.banks[number].id)))]


def _window_remedy(case: Case, number: int) -> Message:
    if case.alone.out[number] / case.speed_factors[number] > limit(case.resident.latest):
        return Message("move their window later")
    return Message("move their window later, or open the banks earlier")


def _hours_remedy(case: Case, number: int) -> Message:
    opens, closes = case.alone.opens[number], case.alone.closes[number]
    if case.way[number] + case.resident.service_time <= closes - opens:
        return Message("move their window earlier, or close the banks later")
    if (case.resident.earliest or 0) + case.resident.service_time > closes:
        return Message("close the banks later")
    return Message("close the banks later, or add a bank near them")


def _beyond_the_shift(case: Case, number: int, vehicles: list[Vehicle]) -> Advice:
    stop = case.resident.service_time
    minutes = case.way[number] + stop
    longest = max(limit(kind.max_duration) for kind in vehicles)
    reason = Message("the way there and back, with their stop, is longer than any vehicle's shift")
    if minutes <= longest + ROUNDING:
        reason = Message("no vehicle that carries their waste has a shift long enough for the way there and back")
    remedy = Message("lengthen the shift to {minutes} min", minutes=_rounded_up(minutes, 0))
    return reason, Message("{first}, or add a bank near them", first=remedy) if stop < longest else remedy


def _vehicles(case: Case, banks: Mask) -> list[Vehicle]:
    fleets = [case.problem.banks[number].fleet for number in np.flatnonzero(banks)]
    return [kind for kind in case.problem.vehicles if any(fleet.get(kind.id) for fleet in fleets)]


def _rounded_up(value: float, digits: int) -> float:
    return math.ceil((value - ROUNDING / 2) * 10**digits) / 10**digits


def _all_of(reasons: Iterable[Message]) -> Message:
    return reduce(lambda one, other: Message("{first}, and {second}", first=one, second=other), dict.fromkeys(reasons))


def _both(one: Message, other: Message) -> Message:
    return Message("{first}; and also {second}", first=one, second=other)
