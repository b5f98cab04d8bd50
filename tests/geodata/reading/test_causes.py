"""Refusals and doubts that have to name the right cause, and files that only look unreadable."""

import struct

import pytest

from geodata.reading import read_banks, read_residents
from geodata.reading.document import Document
from geodata.reading.sheet import Row, Sheet
from solver.messages import InputError
from tests.geodata.reading import samples
from tests.geodata.reading.samples import POINTS, RESIDENTS, csv_of, noted, points_of, said, text_of, xlsx


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Nama,Peta\nA,\nB,https://bit.ly/abc", "Row 3.*shortened"),
        ("Nama,Rumah\nA,goo.gl/maps/abc\nB,https://g.co/kgs/abc", "shortened"),
        ("Nama,Link\nA,https://www.google.com/maps/place/Melati", "link holds no coordinates"),
        ("Nama,Catatan\nA,rumah biru https://maps.app.goo.gl/abc", "links in Catatan are shortened"),
        ("Nama,Lat,Lon\nA,,\nB,,", "empty columns: Lat, Lon"),
        ("Nama,Foto\nA,https://bit.ly/abc", "no column holds coordinates"),
        ("Nama,Lat,Lon\nA,-7.8012,\nB,-7.8023,", "latitudes in Lat, but no longitudes"),
        ("Nama,Bujur,Alamat\nA,110.3612,Jl. Mawar", "longitudes in Bujur, but no latitudes.*Alamat: use --locate"),
        ("Nama,Koordinat\nA,-7.801234\nB,-7.802345", "latitudes in Koordinat, but no longitudes"),
        ("Nama,Alamat\n" + "A,Jl. Mawar\n" * 2001, "no column holds coordinates.*--locate"),
    ],
    ids=lambda value: value[:30],
)
def test_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_banks(f"{text}\n".encode())


@pytest.mark.parametrize(("cell", "cause"), [("Jl. Mawar 3", "no column holds.*--locate"), ("-7.81, 110.36", "100 sh")])
def test_many_sheets_are_the_cause_only_if_they_hold_positions(cell, cause):
    sheets = tuple(Sheet(f"RW {at}", [Row(1, ["Nama", "Lokasi"]), Row(2, ["A", cell])]) for at in range(101))
    with pytest.raises(InputError, match=cause):
        read_banks(Document("list.xlsx", sheets))


def test_a_row_says_which_axis_it_lacks():
    reading = read_banks(b"Nama,Lat,Lon\nA,-7.8012,110.3612\nB,-7.8023,\n")
    assert "longitude is missing" in said(reading, "skipped")


@pytest.mark.parametrize("separator", ",;\t")
def test_whole_lines_in_one_column(separator):
    lines = [[line] for line in text_of(separator=separator).splitlines()]
    reading = read_residents(xlsx(Data=[["Daftar nasabah, 2026"], [], *lines]))
    assert (reading.places, reading.rows, reading.sheet) == (RESIDENTS, (4, 5, 6, 7), "Data")


def test_lines_that_were_cut_at_their_decimal_commas():
    reading = read_residents(xlsx(Data=[["Nama;Lat;Lon;Berat"], ["Sri;-7", "801234;110", "364567;4", 5]]))
    assert (points_of(reading), reading.places[0].waste, noted(reading, "doubt")) == (POINTS[:1], 4.5, [2])


def test_one_column_of_positions_or_addresses_is_not_split():
    cells = [[f"Jl. Mawar, RT 04, RW 05, {lat}, {lon}"] for lat, lon in POINTS]
    reading = read_residents(xlsx(Data=[["Lokasi (jalan, RT, RW, lat, lon)"], *cells]))
    assert (points_of(reading), "split" in said(reading, "layout")) == (POINTS, False)


def test_records_after_the_last_shape_are_rows_with_no_position(tmp_path):
    parts = samples.gis_files(tmp_path, "homes.shp")
    dbf = parts["homes.dbf"].removesuffix(b"\x1a")
    records, _header_bytes, record_bytes = struct.unpack_from("<IHH", dbf, 4)
    parts["homes.dbf"] = dbf[:4] + struct.pack("<I", records + 2) + dbf[8:] + 2 * dbf[-record_bytes:]
    reading = read_residents(samples.zipped(parts))
    assert (points_of(reading), noted(reading, "skipped")) == (POINTS, [5, 6])
    assert "more records" in said(reading, "doubt")


@pytest.mark.parametrize(
    ("read", "header", "cell", "matters"),
    [
        (read_banks, "Tahun Tutup", "2021", True),
        (read_banks, "State", "Bali", False),
        (read_banks, "Kondisi", "Baik", False),
        (read_banks, "Tahun Aktif", "2012", False),
        (read_residents, "Nasabah Aktif", "tidak", True),
        (read_residents, "Status Aktif", "ya", False),
        (read_residents, "Kolom 4", "08.00-10.00", True),
        (read_residents, "Amount", "3 kg", True),
        (read_residents, "Status", "Tidak aktif", True),
        (read_residents, "Volume (karung)", "2", True),
        (read_residents, "Kardus", "2", True),
        (read_banks, "Status Kegiatan", "B", True),
        (read_banks, "Tidak aktif sejak", "2021", True),
        (read_banks, "Kapasitas (m3)", "2", True),
        (read_banks, "Gerobak rusak dan baik", "2", True),
        (read_banks, "Status Lahan", "Sewa", False),
        (read_banks, "Jumlah Nasabah Aktif", "20", False),
        (read_residents, "Status", "Menikah", False),
        (read_residents, "Harga per kg", "2000", False),
        (read_residents, "No. Telp Aktif Saudara", "-x-", False),
    ],
)
def test_a_column_that_seems_to_matter_is_named_in_a_doubt(read, header, cell, matters):
    assert (header in said(read(csv_of(header, cell)), "doubt")) == matters


def test_a_column_that_the_user_left_out_is_no_doubt():
    assert not said(read_residents(csv_of("Berat", "2"), columns={"waste": None}), "doubt")


@pytest.mark.parametrize(("count", "placed_by", "doubted"), [(4, "given", True), (3, "", False), (4, "ward", False)])
def test_many_exact_rows_on_one_point(count, placed_by, doubted):
    rows = [[f"Rumah {at}", *POINTS[0], placed_by, 500] for at in range(count)]
    reading = samples.read_rows(["Nama", "Lat", "Lon", "placed_by", "within_m"], *rows)
    assert ("centre of a district. Check rows 2–5." in said(reading, "doubt")) == doubted
