import io
from dataclasses import replace

import openpyxl
import pytest

from geodata.reading import read_banks, read_residents
from geodata.scenario import BankSite, Settings
from jemput.exports.places_workbook import table_workbook
from jemput.language import LANGUAGES, speaking
from solver.messages import InputError
from tests.geodata.reading.samples import RESIDENTS

CONTACTS = {"address": "=1+1", "phone": "+62 800-0000-0001", "rt": "04", "rw": "005"}
DAYS = {
    "frequency": "fortnightly",
    "possible_days": ("sat", "sun-2", "sun-4", "date-10"),
    "waste": 4,
    "monthly_waste": 8,
}
HOMES = (
    replace(RESIDENTS[0], **CONTACTS, **DAYS),
    replace(RESIDENTS[1], frequency="weekly", possible_days=("sun",), phone="080000000002"),
    *(replace(home, service_time=7.5, bank="B1") for home in RESIDENTS[2:]),
)
FIGURES = {"capacity": 1.125, "opens": 450, "closes": 960, "fleet": {"cart": 3}, "opening_cost": 50_000, "closed": True}
FIGURES |= {
    "open_days": ("mon", "tue", "wed", "sat", "sun-last"),
    "weekday_hours": {"sat": (480, 720), "sun": (0, 600)},
}
BANKS = (
    BankSite(id="B1", name="=6*7", lat=-7.801, lon=110.361, **FIGURES),
    BankSite(id="02", name="Mawar", lat=-7.802, lon=110.362, weekday_hours={"fri": (480, 660)}),
)


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_downloaded_table_reads_back_the_same(language):
    with speaking(language):
        assert read_residents(table_workbook("residents", HOMES, Settings())).places == HOMES
        assert read_banks(table_workbook("banks", BANKS, Settings())).places == BANKS


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_template_needs_only_a_position(language):
    with speaking(language):
        template = table_workbook("residents", (), Settings())
    with pytest.raises(InputError, match="header but no rows"):
        read_residents(template)
    book, filled = openpyxl.load_workbook(io.BytesIO(template)), io.BytesIO()
    book.active["B2"], book.active["C2"] = "Sri", "https://maps.google.com/?q=-7.801,110.361"
    book.save(filled)
    assert [(home.name, home.lat, home.lon) for home in read_residents(filled.getvalue()).places] == [
        ("Sri", -7.801, 110.361)
    ]


@pytest.mark.parametrize(("language", "words"), [("en", ["ward", "given"]), ("id", ["kelurahan", "pasti"])])
def test_how_a_row_was_placed_is_written_in_the_tables_language(language, words):
    homes = (replace(RESIDENTS[0], placed_by="ward", within_m=400), RESIDENTS[1])
    with speaking(language):
        table = table_workbook("residents", homes, Settings())
    assert [row[-2] for row in openpyxl.load_workbook(io.BytesIO(table)).active.values][1:] == words
    assert read_residents(table).places == homes
