"""Edits by hand on a workspace. A valid edit becomes its plan; one that breaks a rule stays on the desk."""

from jemput.planning.outcome import Outcome
from jemput.workspace.by_hand.edits import Draft
from jemput.workspace.workspace import UNDO_STEPS, Workspace


class Desk:
    """So no other page, export or saved project ever holds a plan that breaks a rule."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self._broken: list[Draft] = []
        self._base: Outcome | None = None

    @property
    def draft(self) -> Draft | None:
        """None while the workspace is planning."""
        if broken := self._pending():
            return broken[-1]
        current = self.workspace.current
        return Draft(current, self.workspace.locks) if current else None

    @property
    def before(self) -> Outcome | None:
        """What the draft's price is set against: the last valid plan before it."""
        return self.workspace.current if self._pending() else self.workspace.previous

    @property
    def can_undo(self) -> bool:
        return bool(self._pending()) or self.workspace.can_undo

    def apply(self, draft: Draft) -> None:
        if draft.valid:
            self.workspace.adopt(draft.outcome.plan, scenario=draft.outcome.day.scenario, locks=draft.locks)
        else:
            self._broken = [*self._pending(), draft][-UNDO_STEPS:]

    def undo(self) -> None:
        if broken := self._pending():
            broken.pop()
        else:
            self.workspace.undo()

    def solve_again(self) -> None:
        """Keep the locks, and plan the rest anew from the draft. That also mends any broken rule."""
        if draft := self.draft:
            self.workspace.change(locks=draft.locks, start=draft.outcome.plan)

    def _pending(self) -> list[Draft]:
        """The broken drafts, which lapse when the workspace moves on to another plan."""
        if self._base is not self.workspace.current:
            self._base, self._broken = self.workspace.current, []
        return self._broken
