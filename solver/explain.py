"""Why a resident is unserved, and what would help."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from solver import travel
from solver.alone import Alone, alone_in_blocks
from solver.messages import Message, PlaceId
from solver.plan import Plan
from solver.problem import Problem, Resident, limit

Advice = tuple[Message, Message]
WHOLE_DAY = 24 * 60  # Minutes. A longer way there and back is no matter of shifts or hours.
ASTRAY = 20  # Nor is living so many times farther from a bank than the others do.
SAMPLE = 200


@dataclass(frozen=True)
class Unserved:
    """`impossible`: no plan can serve them. Otherwise they did not fit beside the others."""

    resident: str
    impossible: bool
    reason: Message
    remedy: Message


def explain(problem: Problem, plan: Plan) -> list[Unserved]:
    """A reason and a remedy for each resident whom the plan leaves unserved."""
    left = np.array([problem.number_of[name] for name in plan.unserved if name in problem.resident_by_id], np.int64)
    explained, spread = [], _Spread(problem)
    for places, options in alone_in_blocks(problem, left):
        for row, (place, possible) in enumerate(zip(places, options.possible.tolist(), strict=True)):
            resident = problem.residents[place - len(problem.banks)]
            delivers, collected = bool(options.can_deliver[row].any()), bool(options.can_collect[row].any())
            if delivers or collected:
                advice = _crowded_out(delivers, collected)
            elif not problem.banks:
                advice = Message("there is no bank"), Message("add a bank")
            else:
                advice = spread.astray(place) or _obstacles(problem, resident, options, row)
                if possible:
                    reason = Message("{reason}, and no quicker way by other homes was found", reason=advice[0])
                    advice = reason, advice[1]
            explained.append(Unserved(resident.id, not possible, *advice))
    return explained


def _crowded_out(delivers: bool, collected: bool) -> Advice:
    if not collected:
        return Message("did not fit: every bank in range is full"), Message("raise the banks' capacity or the range")
    if not delivers:
        return (
            Message("did not fit: no vehicle or bank had room or time left"),
            Message("add a vehicle, raise a capacity, lengthen the shift or widen their window"),
        )
    return (
        Message("did not fit: every bank in range is full, and no vehicle could take them elsewhere"),
        Message("raise the banks' capacity or the range, or add a vehicle"),
    )


@dataclass
class _Spread:
    """How far from a bank the residents live."""

    problem: Problem

    @cached_property
    def usual(self) -> float:
        problem, first = self.problem, len(self.problem.banks)
        sample = np.arange(first, len(problem.places))[:: 1 + len(problem.residents) // SAMPLE]
        nearest = travel.distance_block(problem, sample, np.arange(first)).min(axis=1)
        return max(float(np.quantile(nearest, 0.5, method="lower")), problem.compensation.range)

    def astray(self, place: int) -> Advice | None:
        """Advice for someone whose position is more likely wrong than right."""
        here, banks = np.array([place]), np.arange(len(self.problem.banks))
        nearest = float(travel.distance_block(self.problem, here, banks).min())
        minutes = 2 * float(travel.duration_block(self.problem, here, banks).min())
        longest_day = max(WHOLE_DAY, *(bank.closes - bank.opens for bank in self.problem.banks))
        resident, shifts = self.problem.places[place], [limit(kind.max_duration) for kind in self.problem.vehicles]
        walks = isinstance(resident, Resident) and resident.service == "self"
        out_of_reach = walks or minutes > max(shifts, default=0)
        if minutes > longest_day or (out_of_reach and nearest > ASTRAY * self.usual > 0):
            return (
                Message("their position is {nearest} km from the nearest bank", nearest=round(nearest, 1)),
                Message("check their position; if it is right, add a bank near them"),
            )
        return None


def _obstacles(problem: Problem, resident: Resident, options: Alone, row: int) -> Advice:
    """All that stands in the way at the bank where least does, so that following the remedy is enough."""
    ways = {"self": [_to_deliver], "pickup": [_to_collect], "flexible": [_to_collect, _to_deliver]}[resident.service]
    advice = list(dict.fromkeys(reduce(_both, way(problem, resident, options, row)) for way in ways))
    reason, remedy = advice[0]
    if len(advice) > 1:
        reason = Message("{first}, and {second}", first=reason, second=advice[1][0])
        remedy = Message("{first}; or {second}", first=remedy, second=advice[1][1])
    if resident.bank is not None:
        reason = Message(
            "{reason}, counting only {bank}, to which they are tied", reason=reason, bank=PlaceId(resident.bank)
        )
        if _would_do_untied(problem, resident, options, row):
            remedy = Message("{first}; or {second}", first=remedy, second=Message("untie them from that bank"))
    return reason, remedy


def _both(one: Advice, other: Advice) -> Advice:
    return (
        Message("{first}, and {second}", first=one[0], second=other[0]),
        Message("{first}; and also {second}", first=one[1], second=other[1]),
    )


def _would_do_untied(problem: Problem, resident: Resident, options: Alone, row: int) -> bool:
    tests = (options.carried, options.in_window, options.in_hours, options.in_shift)
    collected = np.all([test[row] for test in tests], axis=0) & (resident.service != "self")
    delivers = (options.walk[row] <= problem.compensation.range) & (resident.service != "pickup")
    return bool((options.roomy[row] & (collected | delivers)).any())


def _likeliest_bank(options: Alone, row: int, *tests: np.ndarray) -> int:
    """Of those allowed, the nearest that passes the first test, and of these the second, and so on."""
    return int(np.lexsort((options.walk[row], *(~test[row] for test in reversed((options.allowed, *tests)))))[0])


def _without_room(problem: Problem, resident: Resident, options: Alone, row: int, bank: int) -> list[Advice]:
    if options.roomy[row, bank]:
        return []
    most = max(limit(problem.banks[other].capacity) for other in np.flatnonzero(options.allowed[row]))
    reason = Message("{waste} kg is more than any bank takes ({most} kg)", waste=resident.waste, most=most)
    return [(reason, Message("raise a bank's capacity, or split the waste"))]


def _to_deliver(problem: Problem, resident: Resident, options: Alone, row: int) -> list[Advice]:
    bank = _likeliest_bank(options, row, options.roomy)
    advice, nearest = _without_room(problem, resident, options, row, bank), float(options.walk[row, bank])
    if nearest > (reach := problem.compensation.range):
        reason = Message(
            "the nearest bank that could take their waste is {nearest} km away, beyond the range of {range} km",
            nearest=nearest,
            range=reach,
        )
        remedy = Message("raise the range to {range} km", range=float(np.ceil(nearest * 100) / 100))
        tests = (options.allowed, options.roomy, options.carried, options.in_window, options.in_hours, options.in_shift)
        if np.all([test[row] for test in tests], axis=0).any():
            remedy = Message("{first}, or have them collected", first=remedy)
        advice.append((reason, remedy))
    return advice


def _to_collect(problem: Problem, resident: Resident, options: Alone, row: int) -> list[Advice]:
    tests = (options.roomy, options.has_vehicle, options.carried, options.in_window, options.in_hours, options.in_shift)
    bank = _likeliest_bank(options, row, *tests)
    advice = _without_room(problem, resident, options, row, bank)
    if not options.has_vehicle[row, bank]:
        advice.append((Message("no bank that could take their waste has a vehicle"), Message("give a bank a vehicle")))
    elif not options.carried[row, bank]:
        rivals = np.flatnonzero(options.allowed[row] & (options.roomy[row] == options.roomy[row, bank]))
        owned = {kind for other in rivals for kind, count in problem.banks[other].fleet.items() if count}
        most = max(problem.vehicle_by_id[kind].capacity for kind in owned)
        reason = Message("{waste} kg is more than any vehicle carries ({most} kg)", waste=resident.waste, most=most)
        advice.append((reason, Message("add a larger vehicle, or split the waste")))
    if not options.in_window[row, bank]:
        reason = Message("their window ends before any vehicle can arrive")
        advice.append((reason, Message("move their window later, or open the banks earlier")))
    if not options.in_hours[row, bank]:
        reason = Message("no vehicle can serve them in their window and be back before its bank closes")
        advice.append((reason, _hours_remedy(problem, resident, bank)))
    if not options.in_shift[row, bank]:
        reason = Message("the way there and back is longer than any vehicle's shift")
        advice.append((reason, Message("lengthen the shift, or add a bank near them")))
    if (
        resident.service == "pickup"
        and (options.allowed & options.roomy & (options.walk <= problem.compensation.range))[row].any()
    ):
        reason, remedy = reduce(_both, advice)
        return [(reason, Message("{first}; or {second}", first=remedy, second=Message("let them deliver")))]
    return advice


def _hours_remedy(problem: Problem, resident: Resident, bank: int) -> Message:
    site = problem.banks[bank]
    there, back = travel.duration(problem, site.id, resident.id), travel.duration(problem, resident.id, site.id)
    if there + resident.service_time + back <= site.closes - site.opens:
        return Message("move their window earlier, or close the banks later")
    return Message("close the banks later, or add a bank near them")
