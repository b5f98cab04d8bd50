import pytest

from geodata.reading import read_banks
from solver.messages import InputError
from tests.geodata.reading.samples import YOGYAKARTA, noted, points_of, said, text_of

POINT = pytest.approx((-7.8006875, 110.3804375), abs=1e-6)
BANDUNG = [(-6.92, 107.61)]


def read(header, *rows, near=()):
    lines = [f"Nama|{header}", *(f"Melati {at}|{row}" for at, row in enumerate(rows))]
    return read_banks(text_of(line.split("|") for line in lines).encode(), near=near)


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Kode Plus", "6p4g59xj+p5"),
        ("Kode", "6P4G59XJ+P5"),
        ("Link", "https://plus.codes/6P4G59XJ+P5"),
        ("Maps", "https://www.google.com/maps/search/?api=1&query=6P4G59XJ%2BP5"),
        ("Maps", "https://www.google.com/maps/place/59XJ%2BP5+Yogyakarta"),
        ("plus_code", "59XJ+P5 Yogyakarta"),
        ("Lokasi", "59XJ+P5 Tahunan, Yogyakarta City, Special Region of Yogyakarta"),
        ("Alamat", "59XJ+P5, Jl. Semarang, Tahunan, Kec. Umbulharjo, Kota Yogyakarta, DIY 55167, Indonesia"),
        ("Plus Code|Kab/Kota", "59XJ+P5|Sleman"),
    ],
)
def test_a_code_that_says_where_it_is_needs_no_known_place(header, cell):
    reading = read(header, cell, near=BANDUNG)
    assert (points_of(reading), noted(reading, "doubt")) == ([POINT], [])


def test_an_address_with_a_code_stays_the_address():
    addresses = ["59XJ+P5, Jl. Mawar, Kota Yogyakarta", "Jl. Kenanga 3", "Jl. Dahlia 4"]
    reading = read("Alamat", *addresses)
    assert ([bank.address for bank in reading.places], noted(reading, "skipped")) == (addresses[:1], [3, 4])
    assert "near Yogyakarta" in said(reading, "repair")
    assert "--locate" in said(reading, "doubt")


@pytest.mark.parametrize("other", ["6P4G697P+FQ", "-7.7863, 110.3869", "697P+FQ Yogyakarta"])
def test_the_other_rows_come_before_the_known_places(other):
    reading = read("Lokasi", "59XJ+P5", other, near=BANDUNG)
    assert (points_of(reading)[0], "near the other rows" in said(reading, "doubt")) == (POINT, True)


@pytest.mark.parametrize("cell", ["59XJ+P5", "59XJ+P5, Jl. Bandung", "59XJ+P5 Padang Bulan"])
def test_the_known_places_are_the_last_resort(cell):
    reading = read("Plus Code", cell, near=YOGYAKARTA)
    assert (points_of(reading), "known places, around -7.80, 110.37" in said(reading, "doubt")) == ([POINT], True)


@pytest.mark.parametrize(
    ("cell", "near"),
    [("59XJ+P5", ()), ("59XJ+P5 Bandung, Kabupaten Tulungagung", YOGYAKARTA), ("HQXJ+P5", YOGYAKARTA)],
)
def test_a_code_is_not_put_in_a_town_that_it_is_unlikely_to_be_in(cell, near):
    with pytest.raises(InputError, match="short plus code, and its town is not known"):
        read("Plus Code", cell, near=near)


def test_a_coarse_code_is_doubted():
    reading = read("Plus Code", "6P4G59XJ+P5", "6P4G59XJ+", "6P4G5900+")
    assert (noted(reading, "doubt"), "275 m" in said(reading, "doubt")) == ([3, 4], True)


def test_coordinates_come_first_and_other_pluses_are_no_codes():
    reading = read("Lat|Lon|Plus Code|HP", "-7.7863|110.3869|6P4G697P+FQ|+62 822", "||6P4G59XJ+P5|", "||KM 23+45|+6282")
    assert (points_of(reading), noted(reading, "skipped")) == ([(-7.7863, 110.3869), POINT], [4])
