"""Which of a bank's vehicles drives each route. A plan only counts them, but a calendar belongs to one."""

from collections import defaultdict
from collections.abc import Sequence

from solver.report import Schedule


def cart_numbers(schedules: Sequence[Schedule]) -> list[int]:
    """For each route, its vehicle's number among those of its bank and type, from 1.

    On each day the routes go to the vehicles that have been to most of their stops before, and else to the first ones.
    """
    fleets: dict[tuple[str, str], dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for index, schedule in enumerate(schedules):
        fleets[schedule.bank, schedule.vehicle][schedule.day].append(index)
    numbers = [0] * len(schedules)
    for days in fleets.values():
        known: list[set[str]] = [set() for _cart in range(max(map(len, days.values())))]
        for day in sorted(days):
            stops = {index: {visit.resident for visit in schedules[index].visits} for index in days[day]}
            pairs = sorted(
                (-len(stops[index] & seen), cart, index) for index in stops for cart, seen in enumerate(known)
            )
            taken = set()
            for _shared, cart, index in pairs:
                if not numbers[index] and cart not in taken:
                    numbers[index] = cart + 1
                    taken.add(cart)
                    known[cart] |= stops[index]
    return numbers
