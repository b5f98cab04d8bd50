import io
import zipfile

import pytest
from odf import opendocument, table, text

from geodata.reading import read_banks, read_residents
from geodata.reading.formats.workbook import workbook_sheets
from geodata.scenario import BankSite, Scenario, Waiting
from solver.messages import InputError
from tests.geodata.reading.samples import POINTS, csv_of, read_rows, table_of, text_of, xlsx


@pytest.mark.parametrize("read", [read_banks, read_residents])
@pytest.mark.parametrize(
    ("header", "cells", "address"),
    [
        *((name, "Celeban 3", "Celeban 3") for name in ("Collection Point Adress", "Alamat/Lokasi", "Lokasi", "ALMT")),
        ("Keterangan", "Jl. Mawar 3", "Jl. Mawar 3"),
        ("Address 1|Address 2", "Jl. Mawar 3|Celeban", "Jl. Mawar 3, Celeban"),
        ("Alamat|Desa/Kelurahan|Kab/Kota", "Celeban|Tahunan|Yogyakarta", "Celeban, Kel. Tahunan, Yogyakarta"),
        ("Kec.|Dusun|Nama Jalan|No. Rumah", "Jetis|Celeban|Jl. Mawar|3", "Jl. Mawar No. 3, Celeban, Kec. Jetis"),
        ("Alamat Kelurahan|Alamat Jalan", "Tahunan|Jl. Mawar", "Jl. Mawar, Kel. Tahunan"),
        ("kode_kelurahan|bps_nama_kelurahan|kemendagri_nama_kecamatan", "34|Bener|Jetis", "Kel. Bener, Kec. Jetis"),
        ("Jalan|Desa", "Jl. Mawar|Ds. Bener", "Jl. Mawar, Ds. Bener"),
        ("Kelurahan|Alamat Email", "3471010|sri@example.org", None),
    ],
)
def test_addresses(read, header, cells, address):
    (place,) = read(csv_of(header, cells)).places
    assert (place.name, place.address) == ("Melati 0", address)


def test_a_merged_ward_is_that_of_all_its_rows():
    reading = read_banks(xlsx(["D2:D3"], Data=table_of("Kelurahan|RT/RW", "Tahunan|04/05", "|06/07")))
    assert [(bank.address, bank.rt) for bank in reading.places] == [("Kel. Tahunan", "04"), ("Kel. Tahunan", "06")]


def merged_ods():
    book = opendocument.OpenDocumentSpreadsheet()
    table.Table(name="Kosong", parent=book.spreadsheet)
    sheet = table.Table(name="Data", parent=book.spreadsheet)
    table.TableCell(parent=table.TableRow(numberrowsrepeated=3, parent=sheet))
    for values in table_of("Kelurahan|Hari Buka", "Tahunan|Senin", "^|Sabtu", "|^", "|"):
        row = table.TableRow(parent=sheet)
        table.TableCell(numbercolumnsrepeated=2, parent=row)
        for value in values:
            if value == "^":
                table.CoveredTableCell(parent=row)
            else:
                span = 2 if value in ("Tahunan", "Sabtu") else 1
                text.P(text=value, parent=table.TableCell(valuetype="string", numberrowsspanned=span, parent=row))
    book.save(file := io.BytesIO())
    return file.getvalue()


def rewritten(content, old, new):
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(file := io.BytesIO(), "w") as target:
        assert old in source.read("content.xml")
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return file.getvalue()


@pytest.mark.parametrize(("old", "new"), [(b"Senin", b"Senin\x0b"), (b'spanned="1"', b'spanned=""')])
def test_an_ods_file_that_is_slightly_amiss_is_read_with_its_merged_cells(old, new):
    banks = read_banks(rewritten(merged_ods(), old, new)).places
    assert [bank.open_days for bank in banks] == [("mon",), ("sat",), ("sat",), None]


def test_an_ods_file_with_bytes_after_its_end_is_read():
    assert (
        len(read_banks(rewritten(merged_ods(), b"</office:document-content>", b"</office:document-content>x")).places)
        == 4
    )


def test_a_merged_cell_ends_with_the_last_row():
    (sheet,) = workbook_sheets(rewritten(merged_ods(), b'spanned="2"', b'spanned="1048576"'))
    assert max(number for number, _column in sheet.merged) == sheet.rows[-1].number


def test_merged_cells_of_an_ods_file_are_found_past_repeated_rows_and_columns():
    assert [(bank.address, bank.open_days) for bank in read_banks(merged_ods()).places] == [
        ("Kel. Tahunan", ("mon",)),
        ("Kel. Tahunan", ("sat",)),
        (None, ("sat",)),
        (None, None),
    ]


def test_an_address_under_a_header_of_two_rows():
    header, *rows = table_of("Alamat|||", "Jl. Mawar|4|5|Bener")
    (bank,) = read_banks(text_of([header, ["", "", "", "Jalan", "RT", "RW", "Kelurahan"], *rows]).encode()).places
    assert (bank.address, bank.rt, bank.rw) == ("Jl. Mawar, Kel. Bener", "4", "5")


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("Nama,RT,RW\nSri,04,05", "RT, RW"),
        ("Nama,RT,RW\nWarga,RT 04,RW 05", "RT, RW"),
        ("Nama,Alamat,,,\nSri,Jl. Mawar,RT 04,RW 05,Dijemput", "Alamat"),
    ],
)
def test_a_file_with_no_positions_is_offered_placing(text, named):
    with pytest.raises(InputError, match=f"addresses in {named}: use --locate"):
        read_residents(f"{text}\n".encode())


@pytest.mark.parametrize("header", ["Place", "Lokasi", "Kampung", "Kecamatan", "Kota", "RW", "Nama Dusun", "Alamat"])
def test_a_column_that_names_the_places_still_does(header):
    rows = [["No", header, "Lat", "Lon"], [7, "Mawar", *POINTS[0]], [8, "Melati", *POINTS[1]]]
    banks = read_banks(text_of(rows).encode()).places
    assert [(bank.id, bank.name) for bank in banks] == [("7", "Mawar"), ("8", "Melati")]


@pytest.mark.parametrize(
    "inside",
    [
        "<address>Jl. Mawar 3</address>",
        "<description>Ketua: Sri&lt;br&gt;Alamat lokasi: Jl. Mawar 3</description>",
        "<description>Buka pagi\nJl. Mawar 3</description>",
        "<description>Alamat: Jl. Mawar 3</description><ExtendedData><Data name='No'/></ExtendedData>",
    ],
)
def test_an_address_in_kml(inside):
    mark = f"<Placemark><name>A</name>{inside}<Point><coordinates>110.3612,-7.8012</coordinates></Point></Placemark>"
    assert read_banks(f"<kml>{mark}</kml>".encode()).places[0].address == "Jl. Mawar 3"


@pytest.mark.parametrize("header", ["placed_by|within_m", "Placed by|Within (m)", "Ditempatkan Menurut|Ketelitian (m)"])
def test_roughness_reads_back(header):
    homes = read_rows(*table_of(header, "ward|1200", "given|", "|")).places
    assert [(home.placed_by, home.within_m) for home in homes] == [("ward", 1200), (None, None), (None, None)]


def test_a_tie_to_a_bank_that_waits_for_a_position_is_kept():
    placed, waiting = (
        BankSite(id="1", name="Mawar", lat=-7.8, lon=110.36),
        BankSite(id="2", name="Dahlia", lat=0, lon=0),
    )
    scenario = Scenario(banks=(placed,), residents=(), waiting_banks=(Waiting(waiting),))
    reading = read_residents(csv_of("Bank Sampah", "Dahlia", "Mawar"), banks=scenario.banks, locate=scenario)
    assert [home.bank for home in reading.places] == ["2", "1"]


@pytest.mark.parametrize("header", ["Alamat", "Alamat Lengkap", "Home address"])
@pytest.mark.parametrize(
    "lines", [["Celeban Tahunan", "RT 3 Bener"], ["Jl. Kenari 2, Semaki, Umbulharjo", '"Sapen, RT 3"']]
)
def test_a_bare_list_of_addresses_is_one_column(header, lines):
    reading = read_banks("\n".join([header, *lines]).encode(), locate=Scenario(banks=(), residents=()))
    assert [row.details.address for row in reading.waiting] == [line.strip('"') for line in lines]


@pytest.mark.parametrize(
    ("header", "cells", "address"),
    [
        (
            "Alamat 1|Alamat 2|Alamat 3|Alamat 4",
            "Jl. Kenari|Celeban|Tahunan|Yogya",
            "Jl. Kenari, Celeban, Tahunan, Yogya",
        ),
        ("Dusun|Desa", "II|Sukamaju", "Dusun II, Kel. Sukamaju"),
        ("Dusun|Desa", "2|Sukamaju", "Dusun 2, Kel. Sukamaju"),
    ],
)
def test_every_line_and_a_numbered_hamlet_join_the_address(header, cells, address):
    assert read_residents(csv_of(header, cells)).places[0].address == address


def test_how_a_row_was_placed_may_be_in_indonesian():
    reading = read_residents(csv_of("Ditempatkan Menurut|Ketelitian (m)", "Kelurahan|600", "pasti|0"))
    assert [(home.placed_by, home.within_m) for home in reading.places] == [("ward", 600), (None, None)]
    assert [note for note in reading.notes if note.kind == "doubt"] == []
