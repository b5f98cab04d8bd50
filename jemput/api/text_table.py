"""Tables as text for a terminal."""

import textwrap
from collections.abc import Sequence
from itertools import zip_longest

from jemput.exports.characters import one_line

WIDEST_CELL = 44


def aligned(rows: Sequence[Sequence[str]], *, figures: bool = False) -> str:
    """A long cell goes on in the lines below. With `figures`, all columns but the first are set to the right."""
    wrapped = ([textwrap.wrap(one_line(cell), WIDEST_CELL) for cell in row] for row in rows)
    lines = [line for row in wrapped for line in zip_longest(*row, fillvalue="")]
    first, *widths = (max(map(len, column)) for column in zip(*lines, strict=True))
    pad = str.rjust if figures else str.ljust
    return "\n".join("  ".join(["", head.ljust(first), *map(pad, rest, widths)]).rstrip() for head, *rest in lines)
