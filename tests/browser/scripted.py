"""`jemput`, with a poor quick search, and a long one that follows orders left as files in the working folder."""

import sys
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import solver
from jemput.cli.main import main
from jemput.planning import next_period
from jemput.workspace import replanning


def scripted(problem, *, seconds=None, on_progress, cancel, **keywords):
    best = solver.solve(problem, iterations=0, threads=1, **keywords)
    if seconds is not None:
        return best
    with Path("searches").open("a") as log:
        print("began", file=log, flush=True)
        while not cancel.wait(0.05):
            if _ordered("improve"):
                best = solver.solve(problem, **keywords | {"start": best}, iterations=20_000, threads=1)
                unserved, cost = solver.check(problem, best).rank
                on_progress(solver.Progress(seconds=1, share=0.5, cost=cost, unserved=unserved, plan=best))
                print("improved", file=log, flush=True)
            if _ordered("settle"):
                print("settled", file=log)
                return replace(best, run=replace(best.run, settled=True))
        print("cancelled", file=log)
    return best


def _ordered(order):
    if given := Path(order).exists():
        Path(order).unlink()
    return given


if __name__ == "__main__":
    replanning.solver = next_period.solver = SimpleNamespace(solve=scripted)
    sys.exit(main())
