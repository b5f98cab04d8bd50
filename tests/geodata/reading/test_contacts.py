import pytest

from geodata.reading import read_residents
from tests.geodata.reading.samples import noted, read_rows, xlsx


def contacts(reading):
    return [(home.address, home.phone, home.rt, home.rw) for home in reading.places]


def read_cells(cells):
    return read_rows(["Nama", "Lat", "Lon", *cells], ["Sri", -7.801234, 110.364567, *cells.values()])


def test_text_is_kept_and_a_number_gets_its_zero_back():
    rows = [
        ["Nama", "Lat", "Lon", "Alamat", "No. HP", "RT", "RW"],
        ["A", -7.801, 110.361, "=1+1", "+62 800-0000-0001", "004", "RW 05"],
        ["B", -7.802, 110.362, "-", 80000000002, 4, 5.0],
        ["C", -7.803, 110.363, 12, 6280000000003, None, None],
    ]
    reading = read_residents(xlsx(Data=rows))
    assert contacts(reading) == [
        ("=1+1", "+62 800-0000-0001", "004", "05"),
        (None, "080000000002", "4", "5"),
        ("12", "+6280000000003", None, None),
    ]
    assert noted(reading, "repair") == [3, 4]


@pytest.mark.parametrize(
    "cells",
    [{"RT/RW": cell} for cell in ("04/05", "04 - 05", "RT 04/RW 05", "RT.04 RW.05", "rt04rw05", "RT 04/05")]
    + [{"RW/RT": "05/04"}, {"Alamat": "Gang Mawar 3, RT 04 RW 05"}],
)
def test_rt_and_rw_in_one_cell(cells):
    assert contacts(read_cells(cells))[0][2:] == ("04", "05")


@pytest.mark.parametrize(("header", "cell"), [("RT/RW", "2026-05-04"), ("WhatsApp", "6.28E+12")])
def test_what_a_spreadsheet_has_spoiled_is_kept_with_a_note(header, cell):
    reading = read_cells({header: cell})
    assert (cell in contacts(reading)[0], noted(reading, "doubt")) == (True, [2])


def test_an_address_still_stands_in_for_a_missing_name():
    (home,) = read_rows(["Alamat", "Lat", "Lon"], ["Gang Mawar 3", -7.801234, 110.364567]).places
    assert (home.name, home.address) == ("Gang Mawar 3", "Gang Mawar 3")
