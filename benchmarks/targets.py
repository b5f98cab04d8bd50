"""What a suite asks of Jemput. Each target reads as a sentence, and judges the results at one budget."""

from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple, Protocol

from benchmarks.trials import Result, by_instance


class Verdict(NamedTuple):
    met: bool
    found: str


class Target(Protocol):
    def judge(self, results: list[Result]) -> Verdict: ...


@dataclass(frozen=True)
class SmallGaps:
    """In percent, of instances that all have a best known cost."""

    mean: float
    worst: float | None = None

    def __str__(self) -> str:
        return f"Mean gap under {self.mean:g}%" + ("" if self.worst is None else f", none over {self.worst:g}%")

    def judge(self, results: list[Result]) -> Verdict:
        if invalid := [result for result in results if not result.valid]:
            return Verdict(False, f"Not valid: {_names(invalid)}")
        gaps = [(result.gap, result.trial.instance.name) for result in results if result.gap is not None]
        if not gaps:
            return Verdict(False, "No best cost is known")
        mean, (worst, name) = fmean(gap for gap, _ in gaps), max(gaps)
        met = mean < self.mean and (self.worst is None or worst <= self.worst)
        return Verdict(met, f"Mean {mean:z.2f}%, worst {worst:z.2f}% on {name}")


@dataclass(frozen=True)
class AlwaysRight:
    """`tolerance` is in percent of the expected cost, where one is given."""

    tolerance: float

    def __str__(self) -> str:
        return f"No more unserved than expected, and within {self.tolerance:g}% of the cost, in every run"

    def judge(self, results: list[Result]) -> Verdict:
        wrong = [result for result in results if not result.valid or (result.gap or 0) > self.tolerance]
        found = f"{len(results) - len(wrong)} of {len(results)} right"
        return Verdict(not wrong, f"{found}; wrong on {_names(wrong)}" if wrong else found)


@dataclass(frozen=True)
class SmallestFleet:
    """A smaller fleet than the recorded one is known as soon as one seed finds it."""

    seeds_in_ten: int

    def __str__(self) -> str:
        return f"The smallest known fleet in {self.seeds_in_ten} of 10 seeds, on each day"

    def judge(self, results: list[Result]) -> Verdict:
        met, found = True, []
        for instance, runs in by_instance(results).items():
            fleets = [run.vehicles for run in runs if run.valid]
            smallest = min(fleets if instance.vehicles is None else [*fleets, instance.vehicles], default=0)
            reached = fleets.count(smallest)
            met &= 10 * reached >= self.seeds_in_ten * len(runs)
            found.append(f"{reached} of {len(runs)} at {smallest} vehicles" if fleets else "no valid plan")
        return Verdict(met, "; ".join(found))


@dataclass(frozen=True)
class Ceiling:
    """For an instance with no best known cost."""

    cost: float
    megabytes: float

    def __str__(self) -> str:
        return f"A cost of at most {self.cost:,.0f}, in {self.megabytes:g} MB"

    def judge(self, results: list[Result]) -> Verdict:
        if invalid := [result for result in results if not result.valid]:
            return Verdict(False, f"Not valid: {_names(invalid)}")
        cost, megabytes = fmean(one.cost for one in results), round(max(one.megabytes for one in results))
        return Verdict(cost <= self.cost and megabytes <= self.megabytes, f"{cost:,.0f}, in {megabytes} MB")


@dataclass(frozen=True)
class SeedsAgree:
    """`spread` is in percent: the dearest seed's cost over the cheapest's."""

    spread: float

    def __str__(self) -> str:
        return f"Everyone served, and seeds within {self.spread:g}%"

    def judge(self, results: list[Result]) -> Verdict:
        if invalid := [result for result in results if not result.valid]:
            return Verdict(False, f"Not valid: {_names(invalid)}")
        costs = [[run.cost for run in runs] for runs in by_instance(results).values()]
        if min(map(len, costs)) < 2:
            return Verdict(False, "One seed shows no spread")
        spread = max(100 * (max(seeds) / min(seeds) - 1) for seeds in costs)
        return Verdict(spread <= self.spread, f"Seeds within {spread:.2f}%")


@dataclass(frozen=True)
class EveryoneServed:
    megabytes: float

    def __str__(self) -> str:
        return f"Everyone served, in under {self.megabytes:,g} MB"

    def judge(self, results: list[Result]) -> Verdict:
        if invalid := [result for result in results if not result.valid]:
            return Verdict(False, f"Not valid: {_names(invalid)}")
        megabytes = max(one.megabytes for one in results)
        return Verdict(megabytes < self.megabytes, f"Everyone served, in {megabytes:,.0f} MB")


def _names(results: list[Result]) -> str:
    return ", ".join(instance.name for instance in by_instance(results))
