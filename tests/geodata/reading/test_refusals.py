import io
import json
import socket
import sqlite3

import pandas
import pytest

from geodata.reading import limits, read_banks, read_residents
from solver.messages import InputError
from tests.geodata.reading import samples
from tests.geodata.reading.samples import HEADER, RESIDENTS, ROWS, text_of, xlsx, zipped


def refusal(content, **choices):
    with pytest.raises(InputError, match=r"^list\.csv: ") as caught:
        read_residents(content, name="list.csv", **choices)
    return str(caught.value)


def far_cell():
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "Nama")
        sheet.write("XFD1048576", "x")
    return file.getvalue()


BAD = {
    "empty": (lambda: b"", "empty"),
    "blank": (lambda: b"\xef\xbb\xbf \r\n", "empty"),
    "separators only": (lambda: b",,,\n,,,\n", "no rows"),
    "header only": (lambda: text_of([HEADER]).encode(), "header but no rows"),
    "no features": (lambda: b'{"type": "FeatureCollection", "features": []}', "no rows"),
    "addresses": (lambda: b"Nama,Alamat\nSri,Jl. Mawar 12\n", "no column holds coordinates"),
    "short links": (lambda: b"Nama,Lokasi\nSri,https://maps.app.goo.gl/AbC\n", "Row 2.*link is shortened"),
    "NaN": (lambda: text_of().replace("-7.792345", "NaN").encode(), "row 3, column Lintang"),
    "NaN in JSON": (lambda: samples.geojson().replace(b"-7.792345", b"NaN"), "row 2.*not a finite"),
    "cut csv": (lambda: text_of().encode()[:-30], "middle of row 5"),
    "cut only row": (lambda: text_of([HEADER, ROWS[0]]).encode()[:-30], "middle of row 2"),
    "cut in a quote": (lambda: text_of().encode().partition(b"RT 3")[0], "quote opens on line 3"),
    "stray quote": (lambda: text_of().replace("Bu Sri", '"Bu Sri').encode(), "quote opens on line 2"),
    "cut utf-16": (lambda: text_of().encode("utf-16")[:-1], "cut short"),
    "cut xlsx": (lambda: xlsx()[:-200], "cut short"),
    "cut xls": (lambda: samples.xls()[:1500], "cut short"),
    "cut json": (lambda: samples.geojson()[:-20], "cut short at line 1"),
    "cut kml": (lambda: samples.kml()[:-20], "cut short"),
    "cut web page": (lambda: samples.web_page()[:-30], "cut short"),
    "pdf": (lambda: b"%PDF-1.7\n", "PDF"),
    "word": (lambda: zipped({"word/document.xml": "<a/>"}), "Word"),
    "binary": (lambda: bytes(range(256)), "neither text"),
    "error page": (lambda: b"<!DOCTYPE html><html><body>404</body></html>", "web page with no table"),
    "lone shp": (lambda: b"\0\0\x27\x0a" + bytes(96), "one part of a Shapefile"),
    "photos": (lambda: zipped({"a.jpg": "x"}), "holds 0"),
    "zip in zip": (lambda: zipped({"a.zip": zipped({"b.csv": text_of()})}), "zip inside a zip"),
    "problem file": (lambda: b'{"format": "jemput-problem"}', "own files"),
    "link only": (lambda: b"<kml><NetworkLink><Link><href>a.kml</href></Link></NetworkLink></kml>", "only a link"),
    "deep json": (lambda: b"[" * 100_000, "nested more than 50"),
    "deep xml": (lambda: b"<kml>" + b"<Folder>" * 100_000, "nested more than 50"),
    "one endless tag": (lambda: b"<kml " + b'a="" ' * 30_000 + b"/>", "damaged"),
    "wide": (lambda: b"a," * 600 + b"\n", "500 columns"),
    "one endless line": (lambda: b"a" * 2_000_000, "too long"),
    "far cell": (far_cell, "far outside|columns"),
}


@pytest.mark.parametrize("case", BAD)
def test_a_bad_file_is_refused_with_its_name_and_the_cause(case):
    make, cause = BAD[case]
    with pytest.raises(InputError, match=rf"^list\.csv: .*({cause})"):
        read_residents(make(), name="list.csv")


def test_an_absent_file_and_a_folder(tmp_path):
    with pytest.raises(InputError, match=r"gone\.csv: there is no such file"):
        read_banks(tmp_path / "gone.csv")
    with pytest.raises(InputError, match="a folder"):
        read_banks(tmp_path)


@pytest.mark.parametrize(
    ("choice", "cause"),
    [({"sheet": "x"}, "no sheet"), ({"utm_zone": "99"}, "not a UTM zone"), ({"encoding": "rot13"}, "known encoding")],
)
def test_bad_choices(choice, cause):
    assert cause in refusal(text_of().encode(), **choice)


@pytest.mark.parametrize(
    ("limit", "value", "make", "cause"),
    [
        ("FILE_BYTES", 100, samples.geojson, "larger than"),
        ("UNPACKED_BYTES", 100, xlsx, "unpacks to"),
        ("ARCHIVE_MEMBERS", 2, xlsx, "packs more than"),
        ("PLACES", {"residents": 3}, samples.kml, "more than 3 places"),
        *(
            (limit, value, make, cause)
            for make in (xlsx, samples.geojson, samples.kml, samples.web_page, lambda: text_of().encode())
            for limit, value, cause in (("ROWS", 3, "3 rows"), ("COLUMNS", 5, "5 columns"), ("VALUES", 20, "20 values"))
        ),
    ],
)
def test_each_limit_holds_in_each_format(monkeypatch, limit, value, make, cause):
    monkeypatch.setattr(limits, limit, value)
    assert cause in refusal(make())


def test_the_limits_are_above_what_users_bring():
    rows = ([at, f"Rumah {at}", f"{-7.8 - at / 1e6:.6f}", *ROWS[0][3:]] for at in range(20_001))
    assert len(read_residents(text_of([HEADER, *rows]).encode()).places) == 20_001
    assert limits.PLACES["banks"] > 700


def test_damaged_gis_files(tmp_path_factory):
    package = samples.gis_files(tmp_path_factory.mktemp("gis"), "a.gpkg")["a.gpkg"]
    parts = samples.gis_files(tmp_path_factory.mktemp("gis"), "a.shp")
    assert "cut short" in refusal(package[: len(package) // 2])
    assert "cut short" in refusal(zipped(parts | {"a.dbf": parts["a.dbf"][:-200]}))
    assert "cut short" in refusal(zipped(parts | {"a.shp": b"<OGRVRTDataSource/>"}))
    assert ".shx part is missing" in refusal(zipped({name: part for name, part in parts.items() if name != "a.shx"}))
    assert "system is not known" in refusal(zipped(parts | {"a.prj": b"+proj=longlat +nadgrids=other.gsb"}))


def test_a_geopackages_views_are_not_run(tmp_path):
    samples.gis_files(tmp_path, "a.gpkg")
    database = sqlite3.connect(tmp_path / "a.gpkg")
    database.executescript("CREATE VIEW v AS SELECT * FROM a; UPDATE gpkg_contents SET table_name = 'v';")
    database.close()
    assert "no rows" in refusal((tmp_path / "a.gpkg").read_bytes())


def test_nothing_that_a_file_points_to_is_opened(tmp_path):
    other = tmp_path / "other.txt"
    other.write_text("Other", encoding="utf-8")
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}/a"
        linked_crs = samples.collection() | {"crs": {"type": "link", "properties": {"href": url, "type": "proj4"}}}
        assert read_residents(json.dumps(linked_crs).encode()).places == RESIDENTS
        link = f"<NetworkLink><Link><href>{url}</href></Link></NetworkLink>"
        assert read_residents(samples.kml(link)).places == RESIDENTS
        for doctype in (f'SYSTEM "{url}"', f'[<!ENTITY e SYSTEM "{other.as_uri()}">]', '[<!ENTITY e "e">]'):
            assert "not allowed" in refusal(f"<!DOCTYPE kml {doctype}><kml>&e;</kml>".encode())
        assert "neither KML" in refusal(f"<OGRVRTDataSource><Src>{url}</Src></OGRVRTDataSource>".encode())
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


def test_a_data_frame_is_refused_with_the_way_to_pass_it():
    with pytest.raises(TypeError, match="to_csv"):
        read_residents(pandas.DataFrame())
