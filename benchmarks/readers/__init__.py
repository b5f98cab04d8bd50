"""Public sets that `read_problem` does not take, each under the rounding that its best known costs assume."""

from benchmarks.readers.location_routing import read_location_routing
from benchmarks.readers.mixed_fleet import read_mixed_fleet
from benchmarks.readers.prizes import read_prizes

__all__ = ["read_location_routing", "read_mixed_fleet", "read_prizes"]
