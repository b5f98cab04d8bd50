"""What is measured: the instances, and each solver's budget on them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from benchmarks.instances import Instance, cordeau, reference, vidal
from benchmarks.trials import Trial

Entry = tuple[str, float, int]  # Solver, seconds, threads. PyVRP has one thread.


@dataclass(frozen=True)
class Suite:
    instances: Callable[[], list[Instance]]
    entries: tuple[Entry, ...]
    seeds: int


SUITES = {
    "cordeau": Suite(cordeau, (("Jemput", 1, 1), ("Jemput", 10, 1), ("PyVRP", 10, 1)), seeds=1),
    "vidal": Suite(vidal, (("Jemput", 30, 1), ("PyVRP", 30, 1)), seeds=1),
    "city-201": Suite(
        partial(reference, "city-201(?!-pickup).*"), (("Jemput", 2, 2), ("Jemput", 2, 1), ("PyVRP", 2, 1)), seeds=5
    ),
    "pickup": Suite(partial(reference, "city-201-pickup"), (("Jemput", 10, 2), ("PyVRP", 10, 1)), seeds=5),
    "small": Suite(partial(reference, "(small|medium)-.*"), (("Jemput", 1, 2), ("PyVRP", 1, 1)), seeds=1),
    "city-2000": Suite(
        partial(reference, "city-2000"), (("Jemput", 10, 2), ("Jemput", 10, 1), ("PyVRP", 10, 1)), seeds=3
    ),
    # PyVRP's tables for this one would take 3 GB.
    "city-20000": Suite(partial(reference, "city-20000"), (("Jemput", 60, 2),), seeds=1),
}


def trials_of(name: str, seeds: int | None) -> Iterator[Trial]:
    suite = SUITES[name]
    for seed in range(1, 1 + (seeds or suite.seeds)):
        for instance in suite.instances():
            for solver, seconds, threads in suite.entries:
                yield Trial(name, solver, instance, seconds, threads, seed)
