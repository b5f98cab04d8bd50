"""Public sets whose best known costs assume another format, rounding or scale than `read_problem` has."""

from benchmarks.readers.location_routing import read_location_routing
from benchmarks.readers.mixed_fleet import read_mixed_fleet
from benchmarks.readers.prizes import read_prizes

__all__ = ["read_location_routing", "read_mixed_fleet", "read_prizes"]
