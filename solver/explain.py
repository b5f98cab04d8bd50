"""Why a resident is unserved, and what would help."""

from dataclasses import dataclass

import numpy as np

from solver.alone import Alone, alone
from solver.messages import Message, PlaceId
from solver.plan import Plan
from solver.problem import Problem, Resident, limit

BLOCK = 1000
Advice = tuple[Message, Message]


@dataclass(frozen=True)
class Unserved:
    """`impossible`: they could not be served even alone. Otherwise they did not fit beside the others."""

    resident: str
    impossible: bool
    reason: Message
    remedy: Message


def explain(problem: Problem, plan: Plan) -> list[Unserved]:
    """A reason and a remedy for each resident whom the plan leaves unserved."""
    left = [problem.resident_by_id[name] for name in plan.unserved if name in problem.resident_by_id]
    explained = []
    for first in range(0, len(left), BLOCK):
        block = left[first : first + BLOCK]
        options = alone(problem, np.array([problem.number_of[resident.id] for resident in block]))
        for row, resident in enumerate(block):
            delivers, collected = bool(options.can_deliver[row].any()), bool(options.can_collect[row].any())
            impossible = not (delivers or collected)
            advice = _impossible(problem, resident, options, row) if impossible else _crowded_out(delivers, collected)
            explained.append(Unserved(resident.id, impossible, *advice))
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


def _impossible(problem: Problem, resident: Resident, options: Alone, row: int) -> Advice:
    if not problem.banks:
        return Message("there is no bank"), Message("add a bank")
    if not options.roomy[row].any():
        most = max(limit(problem.banks[bank].capacity) for bank in np.flatnonzero(options.allowed[row]))
        reason = Message("{waste} kg is more than any bank takes ({most} kg)", waste=resident.waste, most=most)
        remedy = Message("raise a bank's capacity, or split the waste")
    elif resident.service == "self":
        reason, remedy = _out_of_range(problem, options, row)
    elif resident.service == "pickup":
        reason, remedy = _uncollectable(problem, resident, options, row)
    else:
        collect, deliver = _uncollectable(problem, resident, options, row), _out_of_range(problem, options, row)
        reason = Message("{first}, and {second}", first=collect[0], second=deliver[0])
        remedy = Message("{first}; or {second}", first=collect[1], second=deliver[1])
    if resident.bank is not None:
        reason = Message(
            "{reason}, counting only {bank}, to which they are tied", reason=reason, bank=PlaceId(resident.bank)
        )
        remedy = Message("{first}; or {second}", first=remedy, second=Message("untie them from that bank"))
    return reason, remedy


def _out_of_range(problem: Problem, options: Alone, row: int) -> Advice:
    nearest = float(options.walk[row, options.roomy[row]].min())
    return (
        Message(
            "the nearest bank that could take their waste is {nearest} km away, beyond the range of {range} km",
            nearest=nearest,
            range=problem.compensation.range,
        ),
        Message("raise the range to {range} km, or have them collected", range=float(np.ceil(nearest * 100) / 100)),
    )


def _uncollectable(problem: Problem, resident: Resident, options: Alone, row: int) -> Advice:
    if not options.has_vehicle[row].any():
        return Message("no bank has a vehicle to collect them"), Message("give a bank a vehicle, or let them deliver")
    if not options.carried[row].any():
        fleets = [problem.banks[bank].fleet for bank in np.flatnonzero(options.has_vehicle[row])]
        most = max(vehicle.capacity for vehicle in problem.vehicles if any(fleet.get(vehicle.id) for fleet in fleets))
        return (
            Message("{waste} kg is more than any vehicle carries ({most} kg)", waste=resident.waste, most=most),
            Message("add a larger vehicle, split the waste, or let them deliver"),
        )
    if not options.in_window[row].any():
        return (
            Message("their window ends before any vehicle can arrive"),
            Message("move their window later, or open the banks earlier"),
        )
    if not options.in_hours[row].any():
        return (
            Message("no vehicle can serve them in their window and be back before its bank closes"),
            Message("move their window earlier, or close the banks later"),
        )
    return (
        Message("the way there and back is longer than any vehicle's shift"),
        Message("lengthen the shift, or add a bank near them"),
    )
