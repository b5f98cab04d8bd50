"""In CSV, an apostrophe keeps a spreadsheet from running a text as a formula."""

import re

# Under an Indonesian locale, a spreadsheet begins a new cell at each semicolon.
_CELL_START, _FORMULA = r"(?:^|(?<=;))", r"(?='*[\s\"]*[=+\-@])"


def guarded(text: str) -> str:
    return re.sub(_CELL_START + _FORMULA, "'", text)


def unguarded(text: str) -> str:
    return re.sub(f"{_CELL_START}'{_FORMULA}", "", text) if "'" in text else text
