import pytest

from geodata.reading import read_banks, read_residents, summarise
from solver.messages import InputError
from tests.geodata.reading.samples import HEADER, POINTS, RESIDENTS, ROWS, noted, points_of, read_rows


@pytest.mark.parametrize(
    "header",
    [
        "ID|NAME|LAT|LON|SERVICE|WASTE|EARLIEST|LATEST",
        "No.|Nama Warga|Latitute|Longtitude|Jenis Layanan|Berat Sampah (Kg)|Dari Jam|Sampai Jam",
        "id_nasabah|nama_lengkap|koordinat_y|koordinat_x|tipe|perkiraan_berat|waktu_awal|waktu_akhir",
        "customerId|fullName|gpsLat|gpsLng|serviceType|weightKg|startTime|endTime",
        "NOREK|NAMANASABAH|LATTITUDE|LOGITUDE|LAYANNAN|BERATSAMPAH|JAMMULAI|JAMSELESAI",
        "#|Nama KK|Garis Lintang|Garis Bujur|Metode|Kg|Paling Cepat|Paling Lambat",
        "No. Anggota|Nama Anda|_Lokasi rumah_latitude|_Lokasi rumah_longitude|Sampah mau diapakan?"
        "|Berapa kg sampah Anda?|Bisa dijemput mulai jam berapa?|Sampai jam berapa?",
    ],
)
def test_headers_as_people_write_them(header):
    assert read_rows(header.split("|"), *ROWS).places == RESIDENTS


def test_columns_that_only_look_like_fields_are_left_and_listed():
    decoys = {
        "Tanggal Lahir": "12",
        "Hari Libur": "Minggu",
        "Tanggal": "12",
        "Alamat Email": "sri@example.org",
        "Kode Pos": "55161",
        "Nama Ketua": "Pak RT",
        "Jenis Sampah": "Plastik",
        "Volume (m3)": "2",
        "Jumlah": "3",
        "Harga per kg": "2000",
        "Waktu Input": "2026-03-02 14:22:31",
        "Waktu": "2026-03-02 14:22:31",
        "Mulai": "2019",
        "Kategori": "1",
        "Zona": "3",
        "Status": "Aktif",
        "Lokasi": "Jl. Mawar 12, RT 03",
    }
    reading = read_rows([*decoys, *HEADER[1:4]], *([*decoys.values(), *row[1:4]] for row in ROWS))
    assert reading.columns == {"name": "Nama", "lat": "Lintang", "lon": "Bujur", "address": "Lokasi"}
    assert f"Columns not used: {', '.join(list(decoys)[:-1])}." in summarise(reading.notes)


def test_a_survey_apps_own_timestamps_are_no_window():
    stamps = ["2026-03-02T14:22:31.120+07:00", "2026-03-02T14:25:02.310+07:00"]
    reading = read_rows(["start", "end", *HEADER[1:4]], *([*stamps, *row[1:4]] for row in ROWS))
    assert reading.columns.keys() == {"name", "lat", "lon"}


def test_titles_numbering_repeats_totals_and_signatures_are_not_places():
    reading = read_rows(
        ["DAFTAR NASABAH"],
        ["Lokasi bank:", "-7.8011, 110.3611"],
        [],
        HEADER,
        [f"({number})" for number in range(1, 9)],
        *ROWS[:2],
        ["", "Jumlah RW 01", "", "", "", 16.5],
        HEADER,
        *ROWS[2:],
        ["Rata-rata", "", -7.7979, 110.3712, "", 5],
        ["", "", "", "", "", "", "Mengetahui,"],
    )
    assert reading.places == RESIDENTS
    assert {note.row for note in reading.notes} == {1, 2, 5, 8, 9, 12, 13}


def test_a_header_of_two_rows_and_a_row_of_units():
    upper = ["Kode", "Nama", "Koordinat", "", "Layanan", "Berat", "Jam Jemput", ""]
    lower = ["", "", "Lintang", "Bujur", "", "(kg)", "Mulai", "Selesai"]
    assert read_rows(upper, lower, *ROWS).places == RESIDENTS
    assert read_rows(upper, *ROWS).places == RESIDENTS
    assert read_rows(HEADER, ["", "", "°", "°", "", "", "hh:mm", "hh:mm"], *ROWS).places == RESIDENTS


def test_a_first_row_with_no_position_is_not_taken_for_a_header():
    reading = read_rows(["Nama", "Lat", "Lon", "Layanan"], ["Rumah Warga", "", "", "Dijemput"], ROWS[0][1:5])
    assert noted(reading, "skipped") == [2]


def test_a_table_with_no_header():
    reading = read_rows(*ROWS)
    assert [(home.name, home.lat, home.service) for home in reading.places] == [
        (home.name, home.lat, home.service) for home in RESIDENTS
    ]
    lines = "".join(f"{lat}, {lon}\n" for lat, lon in POINTS)
    assert points_of(read_banks(lines.encode())) == points_of(read_banks(f"Koordinat\n{lines}".encode())) == POINTS


def test_a_list_typed_into_a_message():
    reading = read_banks(
        b"1. Bu Sri -7.801234, 110.364567\n2. Pak Joko: https://maps.google.com/?q=-7.792345,110.375678\n"
    )
    assert [(bank.name, bank.lat, bank.lon) for bank in reading.places] == [
        ("Bu Sri", *POINTS[0]),
        ("Pak Joko", *POINTS[1]),
    ]


def test_a_second_table_is_not_read_by_the_first_ones_columns():
    reading = read_rows(
        HEADER, *ROWS, [], ["No", "Bank", "Lat", "Long", "", "Kapasitas"], [1, "A", *POINTS[0], "", 400]
    )
    assert (reading.places, noted(reading, "skipped")) == (RESIDENTS, [7, 8])


def test_a_stray_separator_never_shifts_values_into_other_columns():
    reading = read_residents(b"nama,lat,lon,berat,durasi\nA,-7.801,110.361,4,5,10\nB,-7.802,110.362,3,10\n")
    assert ([home.name for home in reading.places], noted(reading, "skipped")) == (["B"], [2])
    unquoted = read_residents(b"nama,koordinat,berat\nA,-7.801, 110.361,4\n")
    assert (points_of(unquoted), unquoted.places[0].waste) == ([(-7.801, 110.361)], 4)


def test_ids_come_out_unique_and_repeated_places_are_kept():
    reading = read_rows(["id", "nama", "lat", "lon"], *([key, "Sri", *POINTS[0]] for key in ("1", "1", "", "1-2", "3")))
    assert [home.id for home in reading.places] == ["1", "1-3", "3-2", "1-2", "3"]
    assert (noted(reading, "repair"), noted(reading, "doubt")) == ([3, 4], [3, 4, 5, 6])


def test_the_user_chooses_between_columns_by_header_or_letter():
    rows = [["Nama", "Alias", "Lat", "Lon", "Berat Jan", "Berat Feb"], ["A", "B", *POINTS[0], 1, 2]]
    assert any("Berat Feb could be meant" in note.message for note in read_rows(*rows).notes)
    (home,) = read_rows(*rows, columns={"name": "b", "waste": "berat feb"}).places
    assert (home.name, home.waste) == ("B", 2)
    assert read_rows(*rows, columns={"waste": None}).places[0].waste is None
    with pytest.raises(InputError, match=r"no column “Bobot”.*Berat Jan"):
        read_rows(*rows, columns={"waste": "Bobot"})
    with pytest.raises(InputError, match="“colour” is not a field"):
        read_rows(*rows, columns={"colour": "A"})


def test_notes_are_grouped_with_all_their_rows():
    rows = [[*row[:5], "", *row[6:]] if at != 2 else row for at, row in enumerate(ROWS)]
    assert summarise(read_rows(HEADER, *rows).notes) == ["Rows 2–3, 5: Berat (kg) is empty, so the default applies."]


def test_a_forms_long_questions():
    header = ["Timestamp", "Nama", "Share lokasi", "Jenis layanan yang diinginkan", "Waktu penjemputan yang diinginkan"]
    row = ["02/03/2026 14:22:31", "Sri", "-7.801234, 110.364567", "Dijemput petugas", "Pagi (08.00 - 10.00)"]
    (home,) = read_rows(header, row).places
    assert (home.service, home.earliest, home.latest) == ("pickup", 480, 600)


def test_units_and_compass_letters_in_columns_of_their_own():
    header = ["Nama", "Lintang", "Arah", "Bujur", "Berat", "Satuan"]
    (home,) = read_rows(header, ["Sri", 0.951234, "LS", 100.351234, 500, "gram"]).places
    assert (home.lat, home.waste) == (-0.951234, 0.5)


def test_a_hamlet_is_no_service_and_sum_is_a_name():
    (home,) = read_rows(["Nama", "Lat", "Lon", "Dusun"], ["Sum", *POINTS[0], "Karang Mandiri"]).places
    assert (home.name, home.service) == ("Sum", None)


def test_of_two_positions_the_residents_own_is_taken_or_the_other_is_named():
    row = ["Sri", *POINTS[0], *POINTS[1]]
    assert points_of(read_rows(["Nama", "Lat Bank", "Long Bank", "Lat Rumah", "Long Rumah"], row)) == [POINTS[1]]
    assert noted(read_rows(["Nama", "Lat lama", "Long lama", "Lat baru", "Long baru"], row), "doubt") == [2]


@pytest.mark.parametrize(
    ("headers", "cells", "window"),
    [
        ("Opens,Closes,Earliest,Latest", "07:00,17:00,09:00,10:00", (540, 600)),
        ("Opens,Closes,Jam Jemput", "07:00,17:00,09:00-10:00", (540, 600)),
        ("Operating hours,Pickup time", "07:00-17:00,09:00-10:00", (540, 600)),
        ("Opening hours,Preferred pickup window", "07:00-17:00,09:00-10:00", (540, 600)),
        ("Opening hours,Jam Jemput", "07:00-17:00,09:00-10:00", (540, 600)),
        ("Opens,Closes", "09:00,10:00", (None, None)),
        ("Opening hours", "09:00-10:00", (None, None)),
        ("Operating hours", "24", (None, None)),
        ("Opens", "2019", (None, None)),
    ],
)
def test_a_residents_opening_hours_are_not_their_window(headers, cells, window):
    text = f"Nama,Lintang,Bujur,{headers}\nA,-7.80,110.36,{cells}\nB,-7.81,110.37,{cells}\n"
    assert [(home.earliest, home.latest) for home in read_residents(text.encode(), name="x.csv").places] == [window] * 2
