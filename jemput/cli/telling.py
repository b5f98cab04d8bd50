"""Progress and warnings, which go to standard error."""

import sys

from jemput.language import say


def tell(*lines: str) -> None:
    for line in lines:
        print(say(line), file=sys.stderr)
