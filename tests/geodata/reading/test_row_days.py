import pytest

from geodata.reading import read_banks, read_residents, summarise
from tests.geodata.reading.samples import text_of

WORKDAYS = ("mon", "tue", "wed", "thu", "fri")


def read(reader, cells, **choices):
    rows = [["Nama", "Lat", "Lon", *cells], ["Melati", -7.801234, 110.364567, *cells.values()]]
    reading = reader(text_of(rows).encode(), **choices)
    return reading.places[0], " ".join(summarise(note for note in reading.notes if note.kind in ("doubt", "repair")))


@pytest.mark.parametrize(
    ("cells", "days", "hours", "others"),
    [
        ({"Jam Operasional": "Sabtu dan Minggu 08.00-14.00"}, ("sat", "sun"), (480, 840), None),
        ({"Hari Buka": "Senin–Jumat", "Jam Buka": "08.00", "Jam Tutup": "15.00"}, WORKDAYS, (480, 900), None),
        ({"Jam Buka": "Sabtu 08.00", "Jam Tutup": "12.00"}, ("sat",), (480, 720), None),
        ({"Jam Buka": "Sabtu 8-12; Senin-Jumat 8-15"}, (*WORKDAYS, "sat"), (480, 900), {"sat": (480, 720)}),
        ({"Hari dan Jam": "Sabtu 08.00-12.00"}, ("sat",), (480, 720), None),
        ({"Hari": "Sabtu 08.00-12.00"}, ("sat",), (480, 720), None),
        ({"Jadwal": "Sabtu terakhir", "Jam": "08.00-12.00"}, ("sat-last",), (480, 720), None),
        ({"Jam Operasional": "Sabtu"}, ("sat",), (None, None), None),
        ({"Hari": "Sabtu", "Minggu ke": "1 dan 3"}, ("sat-1", "sat-3"), (None, None), None),
        ({"Hari": "Sabtu", "Jadwal": "Minggu ke-2"}, ("sat-2",), (None, None), None),
        ({"Hari": "Sabtu ke-2", "Frekuensi": "1x sebulan"}, ("sat-2",), (None, None), None),
        ({"Tanggal Penimbangan": "5 dan 20"}, ("date-5", "date-20"), (None, None), None),
        (
            {"Senin": "8-15", "Selasa": "Tutup", "Rabu": "8-15", "Sabtu": "8-12"},
            ("mon", "wed", "sat"),
            (480, 900),
            {"sat": (480, 720)},
        ),
        ({"Mon": "✓", "Tue": "", "Sun": "ya", "Hours": "8-12"}, ("mon", "sun"), (480, 720), None),
        ({"Jam Senin-Jumat": "8-15", "Jam Sabtu": "-"}, WORKDAYS, (480, 900), None),
        (
            {"Sabtu Buka": "08:00", "Sabtu Tutup": "12:00", "Minggu Buka": "", "Minggu Tutup": ""},
            ("sat",),
            (480, 720),
            None,
        ),
    ],
)
def test_a_banks_days_in_any_column(cells, days, hours, others):
    bank, notes = read(read_banks, cells)
    assert (bank.open_days, (bank.opens, bank.closes), bank.weekday_hours, notes) == (days, hours, others, "")


def test_weekdays_under_a_joint_header():
    rows = [
        ["Nama", "Lat", "Lon", "Jam Buka", ""],
        ["", "", "", "Sabtu", "Minggu"],
        ["A", -7.801, 110.361, "8-12", "8-10"],
    ]
    (bank,) = read_banks(text_of(rows).encode()).places
    assert (bank.open_days, bank.closes, bank.weekday_hours) == (("sat", "sun"), 720, {"sun": (480, 600)})


@pytest.mark.parametrize(
    ("cells", "days", "closes", "note"),
    [
        ({"Hari": "Minggu ke-2"}, ("sun-2",), None, "Row 2: Hari: “Minggu ke-2” was read as 2nd Sunday."),
        ({"Hari": "tiap minggu"}, ("sun",), None, "“tiap minggu” was read as Sunday."),
        ({"Hari": "Minggu Legi"}, None, None, "“Minggu Legi” are not understood, so this cell rules out no day"),
        ({"Jam": "Minggu Legi 08.00-12.00"}, None, 720, "“Minggu Legi 08.00-12.00” are not understood"),
        ({"Jadwal": "2x sebulan"}, None, None, "how often, but not on which days, so the bank may open on: Every day"),
        ({"Hari": "Sabtu", "Frekuensi": "2x sebulan"}, ("sat",), None, "may open on: Saturday"),
        ({"Hari": "Sabtu", "Jam": "Rabu 8-12"}, ("sat",), 720, "different days, which were read as: Saturday"),
        ({"Jam": "tgl 5 08.00-10.00, tgl 20 13.00-15.00"}, ("date-5", "date-20"), 600, "differ only by weekday"),
        ({"Sabtu": "x", "Minggu": ""}, ("sat",), None, "Sabtu: “x” was read as yes"),
        ({"Jumat": "v", "Sabtu": "x", "Minggu": "Legi"}, ("fri", "sun"), None, "“Legi” is not understood"),
    ],
)
def test_what_is_doubtful_about_a_bank_is_noted(cells, days, closes, note):
    bank, notes = read(read_banks, cells)
    assert (bank.open_days, bank.closes) == (days, closes)
    assert note in notes


@pytest.mark.parametrize(
    ("cells", "frequency", "days", "note"),
    [
        ({"Frekuensi": "tiap minggu"}, "weekly", None, ""),
        ({"Frekuensi": "tiap Sabtu"}, "weekly", ("sat",), ""),
        ({"Frequency": "Fortnightly", "Days": "Sat, Sun"}, "fortnightly", ("sat", "sun"), ""),
        ({"Jadwal": "2 minggu sekali"}, "fortnightly", None, ""),
        ({"Jadwal Jemput": "Sabtu"}, None, ("sat",), ""),
        ({"Hari Jemput": "setiap Sabtu"}, "weekly", ("sat",), ""),
        ({"Hari": "setiap Sabtu", "Frekuensi": "Bulanan"}, "monthly", ("sat",), ""),
        ({"Jam Jemput": "Sabtu 08.00-10.00"}, None, ("sat",), ""),
        ({"Frekuensi (per bulan)": "2"}, "fortnightly", None, ""),
        ({"Interval (hari)": "7"}, "weekly", None, ""),
        ({"Interval (bulan)": "2"}, "monthly", None, "cannot be planned"),
        ({"Frekuensi per tahun": "2"}, None, None, "is not understood"),
        ({"Frekuensi": "4"}, "weekly", None, "“4” was read as Weekly"),
        ({"Frekuensi": "Minggu ke-2", "Hari": "Sabtu"}, "monthly", ("sat-2",), "as Monthly; 2nd week of the month"),
        ({"Frekuensi": "2x seminggu"}, "weekly", None, "“2x seminggu” cannot be planned"),
        ({"Frekuensi": "3 bulan sekali"}, "monthly", None, "was set to: Monthly"),
        ({"Frekuensi": "kalau penuh"}, None, None, "“kalau penuh” is not understood, so the resident is served once"),
        ({"Jam Jemput": "Sabtu 8-10, Minggu 9-11"}, None, ("sat", "sun"), "08:00–10:00 applies on all days"),
    ],
)
def test_a_residents_frequency_and_days(cells, frequency, days, note):
    home, notes = read(read_residents, cells)
    assert (home.frequency, home.possible_days, bool(notes)) == (frequency, days, bool(note))
    assert note in notes


@pytest.mark.parametrize(
    "header", ["Hari Libur", "Libur", "Hari tdk bisa", "Hari Berhalangan", "Unavailable days", "No pickup days"]
)
def test_a_column_of_days_off_rules_them_out(header):
    bank, notes = read(read_banks, {header: "Sabtu; Minggu"})
    assert (bank.open_days, notes) == (WORKDAYS, f"Row 2: {header}: “Sabtu; Minggu” was read as Monday–Friday.")
    home, _notes = read(read_residents, {header: "Sabtu dan Minggu"})
    assert home.possible_days == (None if "Libur" in header else WORKDAYS)
    assert read(read_banks, {header: "Minggu", "Hari Buka": "Sabtu"})[0].open_days == ("sat",)


@pytest.mark.parametrize("header", ["Hari Arisan", "Hari Survei", "Market day"])
def test_the_days_of_something_else_are_not_read(header):
    assert read(read_residents, {header: "Sabtu"})[0].possible_days is None


def test_the_user_can_leave_days_unread():
    assert read(read_banks, {"Sabtu": "v", "Minggu": "v"}, columns={"open_days": None})[0].open_days is None


def test_rows_that_say_the_same_each_get_the_note():
    rows = [[f"R{at}", -7.801, 110.361, cell] for at, cell in enumerate(["harian", "bulanan", "harian"])]
    reading = read_residents(text_of([["Nama", "Lat", "Lon", "Frekuensi"], *rows]).encode())
    assert [home.frequency for home in reading.places] == ["weekly", "monthly", "weekly"]
    assert [note.row for note in reading.notes if note.kind == "doubt"] == [2, 4]


def test_plain_hours_outrank_a_cell_that_gives_others_for_every_open_day():
    rows = [
        ["Nama", "Lat", "Lon", "Jam Buka", "Jam Tutup", "Jadwal"],
        ["Melati", -7.8011, 110.3711, "09:00", "12:00", "Senin-Jumat 08.00-15.00"],
    ]
    reading = read_banks(text_of(rows).encode())
    (bank,) = reading.places
    assert (bank.opens, bank.closes, len(bank.open_days), bank.weekday_hours) == (540, 720, 5, None)
    assert any("Jadwal" in note.message for note in reading.notes if note.kind == "doubt")


@pytest.mark.parametrize(
    ("header", "cell", "frequency"),
    [
        ("Frekuensi (hari/bulan)", "2", "fortnightly"),
        ("Frekuensi per 2 minggu", "1", "fortnightly"),
        ("Frekuensi (bulan sekali)", "2", "monthly"),
        ("Frekuensi", "1-2 minggu", None),
    ],
)
def test_a_bare_frequency_takes_the_headers_whole_unit(header, cell, frequency):
    home, _notes = read(read_residents, {header: cell})
    assert (home.frequency, home.earliest) == (frequency, None)


def test_a_range_of_weeks_or_dates_is_no_time_of_day():
    assert read(read_banks, {"Hari": "Sabtu", "Minggu ke": "1-2"})[0].open_days == ("sat-1", "sat-2")
    assert read(read_banks, {"Tanggal Penimbangan": "10-11"})[0].open_days == ("date-10", "date-11")


@pytest.mark.parametrize(
    "cells", [{"Hari Tidak Bisa": "Jumat 11.00-13.00"}, {"Jam Jemput": "selain Jumat 11.00-13.00"}]
)
def test_hours_that_are_ruled_out_never_become_the_window(cells):
    home, notes = read(read_residents, cells)
    assert (home.earliest, home.latest, home.possible_days) == (None, None, None)
    assert "not understood" in notes


def test_days_off_that_were_left_unread_get_a_warning():
    assert "not used: Hari Libur" in read(read_banks, {"Hari Buka": "setiap hari", "Hari Libur": "Minggu"})[1]
