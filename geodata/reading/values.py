"""What the readers of weights, times and words have in common."""

import re
from dataclasses import dataclass
from typing import Generic, TypeVar

from solver.messages import Message

T = TypeVar("T")

_NOT_FINITE = re.compile(r"[-+]?(nan|inf|infinity|∞)", re.IGNORECASE)


@dataclass(frozen=True)
class Understood(Generic[T]):
    """A cell's value. `assumed` is set where the cell allowed another reading, so that the user is told."""

    value: T
    assumed: bool = False


class RuledOutError(Exception):
    """A cell that was understood, and holds what no plan can use."""

    def __init__(self, cause: Message) -> None:
        super().__init__(cause)
        self.cause = cause


def refuse_not_finite(text: str) -> None:
    if _NOT_FINITE.fullmatch(text):
        raise RuledOutError(Message("it is not a finite number"))
