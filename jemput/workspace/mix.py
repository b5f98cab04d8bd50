"""The mix of resident types as three linked counts."""

from geodata.selection import mixed_services
from solver.problem import SERVICES

Mix = tuple[float, float, float]


def counts_of(mix: Mix, total: int) -> list[int]:
    services = list(mixed_services(mix, total))
    return [services.count(service) for service in SERVICES]


def with_count(mix: Mix, position: int, count: int, total: int) -> Mix:
    """One type set to a count. The other two share the rest as before, so setting it back restores all three."""
    others = sum(mix) - mix[position]
    weights = [(total - count) * (weight / others if others else 0.5) for weight in mix]
    weights[position] = count
    return round(weights[0], 6), round(weights[1], 6), round(weights[2], 6)
