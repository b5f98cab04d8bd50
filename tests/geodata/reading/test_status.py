import pytest

from geodata.reading import read_banks
from geodata.reading.status_words import closed_in_words
from tests.geodata.reading.samples import csv_of, noted, said, table_of, text_of


def closed(content, **choices):
    return [bank.closed for bank in read_banks(content, **choices).places]


@pytest.mark.parametrize(
    "header",
    [
        "status_kegiatan",
        "Status Keaktifan Bank Sampah 2024",
        "Kondisi",
        "Keterangan",
        "Ket.",
        "business_status",
        "Operational State",
        "STATUS_KEG",
        "Aktif/Tidak Aktif",
        "Apakah bank sampah masih aktif?",
        "Operasional",
        "Kategori",
        "",
        "Tidak Aktif",
    ],
)
def test_words_mean_the_same_under_any_header(header):
    assert closed(csv_of(header, "Aktif", "Tidak aktif", "aktif")) == [False, True, False]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (
            "Non-Aktif|NONAKTIF|TidakAktif|tdk. aktif|Sudah tidak beroperasi lagi|Vakum sejak 2021|mati suri|Pasif|"
            "belum berjalan|Tutup permanen|CLOSED_TEMPORARILY|Permanently closed|no longer active|2. Tidak Aktif|"
            "tidak aktiv|Tidak aktif (pengurus pindah)|not operating|Inaktif|Tidak ada kegiatan|Tutup sejak bulan Mei|"
            "Not active anymore|Tidak aktif 2 tahun|Tutup sementara|Tidak Aktif - pindah",
            True,
        ),
        (
            "AKTIF|Masih berjalan|OPERATIONAL|Kurang aktif|Sempat vakum, aktif kembali|Aktif, tutup hari Minggu|"
            "in operation|Aktip|✅ Aktif",
            False,
        ),
        ("Tutup hari Minggu|Closed (Sundays)|Jalan rusak|Sewa|Juara 1", None),
    ],
)
def test_wordings(cells, expected):
    found = {cell: (state := closed_in_words(cell)) and state.value for cell in cells.split("|")}
    assert found == dict.fromkeys(found, expected)


@pytest.mark.parametrize(
    "header", ["Status Lahan", "Status Badan Hukum", "Building status", "Status Rekening", "Nasabah Aktif", "WA Aktif"]
)
def test_the_status_of_something_else_closes_no_bank(header):
    assert closed(csv_of(header, "Aktif", "Tidak aktif")) == [False, False]
    assert closed(csv_of(f"{header}|Status BS", "Aktif|Tutup", "Tidak aktif|Buka")) == [True, False]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Tidak Aktif", "tidak|ya|"),
        ("Tidak Aktif (Ya/Tidak)", "T|Y|T"),
        ("Non Aktif", "|x|-"),
        ("nonaktif", "0|1|0"),
        ("is_inactive", "FALSE|TRUE|FALSE"),
        ("Not active?", "|✓|"),
        ("Tutup", "tidak|ya|tidak"),
        ("Vakum", "x|v|x"),
        ("Tidak Beroperasi", "|√|"),
        ("Sudah tutup?", "belum|sudah|belum"),
        ("Permanently closed", "no|yes|no"),
        ("Aktif", "✓||✓"),
        ("Aktif", "v|x|v"),
        ("Aktif", "ya|tidak|"),
        ("isActive", "true|false|true"),
        ("Aktif/Tidak", "ya|tidak|ya"),
        ("Aktif atau tidak", "ya|tidak|ya"),
        ("Masih beroperasi?", "Ya|Tidak|Ya"),
        ("Status Operasional", "1|0|1"),
        ("Status (1=Aktif, 2=Tidak Aktif)", "1|2|1"),
        ("Status (0 = active, 1 = closed)", "0|1|0"),
        ("Keterangan", "Juara 1|Vakum|Tutup hari Minggu"),
    ],
)
def test_marks_answer_their_header(header, cells):
    assert closed(csv_of(header, *cells.split("|"))) == [False, True, False]


@pytest.mark.parametrize("header", ["Aktif|Tidak Aktif|Vakum", "Active|Inactive|Closed", "Aktif|Tidak|Tutup"])
@pytest.mark.parametrize("tick", ["v", "x", "1"])
def test_a_column_of_ticks_for_each_status(header, tick):
    rows = [row.replace("v", tick) for row in ("v||", "|v|", "||v", "||", "v|v|")]
    reading = read_banks(csv_of(header, *rows))
    assert [bank.closed for bank in reading.places] == [False, True, True, False, True]
    assert noted(reading, "doubt") == [3, 4, 6, 6]


@pytest.mark.parametrize(("upper", "lower"), [("Status|", ["Aktif", "Tidak Aktif"]), ("Aktif|", ["Ya", "Tidak"])])
def test_ticks_under_a_header_of_two_rows(upper, lower):
    header, *rows = table_of(upper, "v|", "|v", "v|")
    assert closed(text_of([header, ["", "", "", *lower], *rows]).encode()) == [False, True, False]


def test_of_several_years_the_last_counts_unless_the_user_chooses():
    content = csv_of("Status 2023|Status 2024", "aktif|vakum", "vakum|aktif")
    assert (closed(content), closed(content, columns={"status": "Status 2023"})) == ([True, False], [False, True])
    assert "Status 2023 could be meant" in said(read_banks(content), "doubt")
    assert closed(content, columns={"status": None}) == [False, False]


@pytest.mark.parametrize("header", ["Buka Sabtu", "Open to public", "Jalan aspal", "Tutup Lebaran", "Status Binaan"])
def test_a_yes_or_no_to_another_question_closes_no_bank(header):
    assert closed(csv_of(header, "ya", "tidak")) == [False, False]
    assert closed(csv_of(f"Status|{header}", "aktif|ya", "aktif|tidak")) == [False, False]


def test_hours_that_say_shut_close_no_bank():
    assert closed(csv_of("Minggu|Buka|Tutup", "Tutup|08:00|15:00", "Buka|tutup|tutup")) == [False, False]


@pytest.mark.parametrize(
    ("header", "working", "stopped"),
    [
        ("Apakah bank sampah Anda masih aktif hingga saat ini?", "Ya", "Sudah tidak"),
        ("Status Operasional Hari Ini", "Aktif", "Tidak aktif"),
        ("Status keaktifan (hasil verifikasi)", "Ya", "Tidak"),
        ("Masih Jalan?", "Ya", "Tidak"),
        ("Keaktifan", "✓", ""),
        ("Tidak aktif selama 6 bulan terakhir", "Tidak", "Ya"),
        ("Tidak Aktif (kosongkan jika aktif)", "", "x"),
    ],
)
def test_a_header_is_understood_without_its_asides(header, working, stopped):
    assert closed(csv_of(header, working, stopped)) == [False, True]


@pytest.mark.parametrize(
    "remark", ["Tidak aktif hari Minggu", "Tidak beroperasi saat Ramadhan", "Closed for lunch", "Tutup (12.00-13.00)"]
)
def test_a_pause_closes_no_bank(remark):
    assert closed(
        csv_of("Catatan", remark, "Tutup sejak 01.03.2021", "Tidak beroperasi selama 3 minggu, cek Senin")
    ) == [
        False,
        True,
        True,
    ]


@pytest.mark.parametrize(
    "header", ["Tutup (Minggu)", "Beroperasi (Sabtu)", "Open (to the public)", "Aktif dalam lomba"]
)
def test_an_aside_that_changes_the_question_gives_no_status(header):
    assert closed(csv_of(header, "ya", "tidak")) == [False, False]


def test_one_closure_among_many_remarks_is_found():
    remarks = [f"dekat pos {number}" for number in range(130)]
    remarks[1] = "tidak aktif"
    assert [at for at, shut in enumerate(closed(csv_of("Keterangan", *remarks))) if shut] == [1]


def test_a_remark_after_the_name_closes_a_bank_with_no_status():
    names = ["Melati (tidak aktif)", "Mawar - VAKUM", "Dahlia (RW 04)", "Tutup Botol", "Kenanga (vakum)"]
    rows = [[name, -7.801234, 110.364567, ""] for name in names]
    rows[-1][-1] = "aktif"
    assert closed(text_of([["Nama", "Lat", "Lon", "Status"], *rows]).encode()) == [True, True, False, False, False]
