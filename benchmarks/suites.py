"""What is measured: the instances, each solver's budget on them, and what Jemput is to achieve."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from benchmarks import instances
from benchmarks.instances import Instance, reference
from benchmarks.targets import AlwaysRight, Ceiling, EveryoneServed, SeedsAgree, SmallestFleet, SmallGaps, Target
from benchmarks.trials import JEMPUT, PYVRP, Entry


@dataclass(frozen=True)
class Suite:
    """`find` takes the instances' folder, in which it `needs` some files. The target is for the first entry."""

    find: Callable[[Path], list[Instance]]
    needs: str
    entries: tuple[Entry, ...]
    target: Target | None = None
    seeds: int = 1
    plotted: bool = True


SUITES = {
    "cordeau": Suite(
        instances.cordeau,
        "cordeau/pr*.txt",
        (Entry(JEMPUT, 10), Entry(JEMPUT, 1), Entry(PYVRP, 10)),
        SmallGaps(mean=0.15),
    ),
    "vidal": Suite(instances.vidal, "vidal/PR*A.vrp", (Entry(JEMPUT, 30), Entry(PYVRP, 30)), SmallGaps(mean=0.8)),
    # PyVRP cannot choose which banks to open.
    "banks": Suite(instances.banks, "banks/coord*.dat", (Entry(JEMPUT, 10),), SmallGaps(mean=1, worst=2.5)),
    "vehicles": Suite(
        instances.vehicles, "vehicles/X*.vrp", (Entry(JEMPUT, 20), Entry(PYVRP, 20)), SmallGaps(mean=1, worst=2.5)
    ),
    "prizes": Suite(
        instances.prizes, "prizes/*_10_*.vrp", (Entry(JEMPUT, 20), Entry(PYVRP, 20)), SmallGaps(mean=1, worst=2.5)
    ),
    "decisions": Suite(
        instances.decisions,
        "problems/decisions/expected.csv",
        (Entry(JEMPUT, 3, threads=2),),
        AlwaysRight(tolerance=1),
        seeds=3,
        plotted=False,
    ),
    "small": Suite(
        partial(reference, "(small|medium)-.*"),
        "problems/best.csv that lists small-* or medium-*",
        (Entry(JEMPUT, 1, threads=2), Entry(PYVRP, 1)),
        plotted=False,
    ),
    "city-201": Suite(
        partial(reference, "city-201(?!-pickup).*"),
        "problems/best.csv that lists city-201",
        (Entry(JEMPUT, 2, threads=2), Entry(JEMPUT, 2), Entry(PYVRP, 2)),
        SmallGaps(mean=0.15, worst=0.6),
        seeds=5,
    ),
    "pickup": Suite(
        partial(reference, "city-201-pickup"),
        "problems/best.csv that lists city-201-pickup",
        (Entry(JEMPUT, 10, threads=2), Entry(PYVRP, 10)),
        SmallestFleet(seeds_in_ten=9),
        seeds=10,
    ),
    "pickup-days": Suite(
        lambda _: instances.pickup_days(), "", (Entry(JEMPUT, 10, threads=2),), SmallestFleet(seeds_in_ten=9), seeds=5
    ),
    # Their listed costs are PyVRP's in 45 s.
    "trips": Suite(
        partial(reference, "trips-.*"),
        "problems/best.csv that lists trips-*",
        (Entry(JEMPUT, 5, threads=2), Entry(PYVRP, 5)),
        SmallGaps(mean=0, worst=1),
        seeds=5,
    ),
    "city-2000": Suite(
        partial(reference, "city-2000"),
        "problems/best.csv that lists city-2000",
        (Entry(JEMPUT, 10, threads=2), Entry(JEMPUT, 10), Entry(PYVRP, 10)),
        SmallGaps(mean=0.16),
        seeds=3,
    ),
    # PyVRP's tables for these two would take over 3 GB.
    "city-20000": Suite(
        instances.whole_city,
        "problems/best.csv that lists city-20000",
        (Entry(JEMPUT, 60, threads=2),),
        Ceiling(cost=44_310_000, megabytes=256),
        plotted=False,
    ),
    "synthetic-20000": Suite(
        lambda _: [instances.synthetic_city(20_000)], "", (Entry(JEMPUT, 60, threads=2),), plotted=False
    ),
    # PyVRP cannot choose a resident's days.
    "periodic": Suite(instances.periodic, "periodic/pvrp-pr*.txt", (Entry(JEMPUT, 30),), SmallGaps(mean=0.6)),
    "periodic-depots": Suite(
        instances.periodic_with_depots, "periodic/mdpvrp-pr*.txt", (Entry(JEMPUT, 30),), SmallGaps(mean=0.6)
    ),
    **{
        name: Suite(
            partial(instances.month, name),
            f"problems/{name}.json",
            (Entry(JEMPUT, seconds, threads=2),),
            target,
            seeds=seeds,
            plotted=False,
        )
        for name, seconds, target, seeds in (
            ("month-bank", 2, SeedsAgree(spread=0.5), 5),
            ("month-district", 10, SeedsAgree(spread=0.5), 5),
            ("month-city", 120, EveryoneServed(megabytes=2000), 1),
        )
    },
}
