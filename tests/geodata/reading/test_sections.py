import pytest

from geodata.reading import read_banks, read_residents
from geodata.scenario import Scenario
from tests.geodata.reading.samples import said, text_of

HEADER = ["No", "Nama", "Lintang", "Bujur"]


def bank(number):
    return [number, f"Melati {number}", -7.8012 - number / 1000, 110.3645]


@pytest.mark.parametrize("heading", [["TIDAK AKTIF"], ["B.", "Bank Sampah yang Vakum"], ["", "II. Inactive banks"]])
def test_banks_under_a_heading_that_closes_them_are_closed(heading):
    reading = read_banks(text_of([HEADER, bank(1), heading, bank(2), bank(3), ["Aktif"], bank(4)]).encode())
    assert [place.closed for place in reading.places] == [False, True, True, False]
    assert not said(reading, "skipped")


def test_areas_and_units_in_headings_join_the_address_until_a_wider_one_comes():
    rows = [["No", "Nama", "Alamat"], ["KELURAHAN TAHUNAN"], ["RW 04"], [1, "Sri", "Celeban"], ["Kel. Semaki"]]
    reading = read_residents(
        text_of([*rows, [2, "Joko", "Sanggrahan"]]).encode(), locate=Scenario(banks=(), residents=())
    )
    assert [(row.details.address, row.details.rw) for row in reading.waiting] == [
        ("Celeban, Kel. TAHUNAN", "04"),
        ("Sanggrahan, Kel. Semaki", None),
    ]


@pytest.mark.parametrize("row", [["", "Kampung Hijau"], [2, "Bank Sampah Aktif"]])
def test_a_bank_that_has_only_its_name_is_no_heading(row):
    reading = read_banks(text_of([HEADER, bank(1), row, bank(3)]).encode())
    assert "has no position" in said(reading, "skipped")
    assert [place.address for place in reading.places] == [None, None]
