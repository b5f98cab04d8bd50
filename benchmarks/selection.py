"""Which trials a run is to hold."""

import logging
import re
from dataclasses import dataclass
from pathlib import Path

from benchmarks.suites import SUITES, Suite
from benchmarks.trials import Entry, Trial

log = logging.getLogger("benchmarks")


@dataclass(frozen=True, kw_only=True)
class Selection:
    """None leaves a choice to each suite. `judged_only` keeps only the entries that have a target."""

    root: Path
    only: re.Pattern[str] | None = None
    solver: str | None = None
    judged_only: bool = False
    seeds: int | None = None
    seconds: float | None = None

    def trials(self, name: str) -> list[Trial]:
        suite = SUITES[name]
        if not (instances := suite.find(self.root)):
            log.warning("Skipped %s: %s has no %s", name, self.root, suite.needs)
        return [
            Trial(name, entry, instance, seed)
            for seed in range(1, 1 + (self.seeds or suite.seeds))
            for instance in instances
            if self.only is None or self.only.search(instance.name)
            for entry in self._entries(suite)
        ]

    def _entries(self, suite: Suite) -> list[Entry]:
        entries = suite.entries
        if self.judged_only:
            entries = entries[:1] if suite.target else ()
        chosen = (entry for entry in entries if self.solver in (None, entry.solver.lower()))
        return list(dict.fromkeys(entry._replace(seconds=self.seconds or entry.seconds) for entry in chosen))
