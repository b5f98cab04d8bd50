"""The two files that docs/files.md offers for copying."""

import re
from pathlib import Path

from geodata.reading import read_banks, read_residents

PAGE = Path(__file__).parents[3] / "docs" / "files.md"


def test_they_are_read_whole_and_beyond_doubt():
    texts = re.findall(r"```csv\n(.*?)```", PAGE.read_text("utf-8"), re.DOTALL)
    banks, homes = (read(text.encode()) for read, text in zip((read_banks, read_residents), texts, strict=True))
    assert [(bank.capacity, bank.closes, len(bank.open_days)) for bank in banks.places] == [
        (400, 900, 6),
        (250, 720, 2),
    ]
    assert [(home.service, home.waste, home.frequency, home.latest) for home in homes.places] == [
        ("pickup", 4.5, "weekly", 600),
        ("self", 3, "monthly", None),
        ("flexible", 6, "fortnightly", 900),
    ]
    assert {note.kind for note in banks.notes + homes.notes} <= {"default", "layout"}
