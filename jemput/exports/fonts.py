"""The fonts of the PNG and the PDF, which have to draw names in any script with no browser's help."""

from contextlib import suppress
from functools import cache
from pathlib import Path

import matplotlib
from matplotlib.font_manager import FontProperties, fontManager

_FOLDER = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
REGULAR, BOLD = _FOLDER / "DejaVuSans.ttf", _FOLDER / "DejaVuSans-Bold.ttf"

# Other scripts and emoji come from whichever of these Windows, macOS or Linux has.
_SYSTEM_FAMILIES = (
    *("Javanese Text", "Leelawadee UI", "Nirmala UI", "Segoe UI Symbol"),
    *("Microsoft YaHei", "Malgun Gothic", "Arial Unicode MS", "Noto Sans CJK JP"),
    *(f"Noto Sans {script}" for script in ("Javanese", "Balinese", "Sundanese", "Thai", "Tamil", "Devanagari")),
    "Noto Emoji",
)


def font(size: float, *, bold: bool = False) -> FontProperties:
    """Each character comes from the first family that has it. Only the first has a bold, so names are not set in it."""
    if bold:
        return FontProperties(fname=BOLD, size=size)
    return FontProperties(family=list(_families()), size=size)


@cache
def _families() -> tuple[str, ...]:
    with suppress(ImportError):
        from noto_cjk_sans_otc import FONT_PATH  # The `cjk` extra.

        fontManager.addfont(str(FONT_PATH))
    installed = set(fontManager.get_font_names())
    wanted = ("DejaVu Sans", "Noto Sans CJK SC", *_SYSTEM_FAMILIES)
    return tuple(family for family in wanted if family in installed)
