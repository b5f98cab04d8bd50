"""The functions that `import jemput` offers, and that the command line calls."""

from jemput.api.comparison import Comparison, compare
from jemput.api.files import export, open_project, save_project
from jemput.api.outcome import Outcome
from jemput.api.searches import choose_banks, free_saving, plan, plan_next, sweep

__all__ = [
    "Comparison",
    "Outcome",
    "choose_banks",
    "compare",
    "export",
    "free_saving",
    "open_project",
    "plan",
    "plan_next",
    "save_project",
    "sweep",
]
