"""The mix of resident types as three linked counts."""

from geodata.day import Day
from geodata.mix import Mix, dealt_services
from solver.problem import SERVICES


def counts_of(day: Day) -> list[int]:
    """How many of the residents in play the mix gives each type."""
    services = dealt_services(day.scenario, list(day.residents.values()))
    return [services.count(service) for service in SERVICES]


def with_count(mix: Mix, position: int, count: int, total: int) -> Mix:
    """One type set to a count. The other two share the rest as before, so setting it back restores all three."""
    others = sum(mix) - mix[position]
    weights = [(total - count) * (weight / others if others else 0.5) for weight in mix]
    weights[position] = count
    return round(weights[0], 6), round(weights[1], 6), round(weights[2], 6)
