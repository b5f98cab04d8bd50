"""A few synthetic residents, and the ways to save them."""

import csv
import datetime
import io
import json
import warnings
import zipfile
from xml.sax.saxutils import escape

from hypothesis import strategies as st

from geodata.reading import read_residents
from geodata.scenario import Household

HEADER = ["Kode", "Nama", "Lintang", "Bujur", "Layanan", "Berat (kg)", "Jam Mulai", "Jam Selesai"]
ROWS = [
    ["007", "Bu Sri", -7.801234, 110.364567, "Dijemput", 4.5, "08:00", "10:00"],
    ["008", "Café “Melati”, RT 3", -7.792345, 110.375678, "Antar sendiri", 12, "09:30", "11:00"],
    ["009", "Pak Joko & <Co>", -7.813456, 110.386789, "Fleksibel", 0.75, "13:00", "14:30"],
    ["010", "=6*7", -7.784567, 110.357891, "Dijemput", 3, "10:15", "12:00"],
]
RESIDENTS = tuple(
    Household(id=row[0], name=row[1], lat=row[2], lon=row[3], service=service, waste=row[5], earliest=start, latest=end)
    for row, service, start, end in zip(
        ROWS, ("pickup", "self", "flexible", "pickup"), (480, 570, 780, 615), (600, 660, 870, 720), strict=True
    )
)
POINTS = [(row[2], row[3]) for row in ROWS]
YOGYAKARTA = [(-7.8, 110.37), (-7.79, 110.38)]
DAMAGE = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 4), st.binary(max_size=4)), min_size=1, max_size=3)


def text_of(rows=(HEADER, *ROWS), separator=",", line_end="\n"):
    file = io.StringIO()
    csv.writer(file, delimiter=separator, lineterminator=line_end).writerows(rows)
    return file.getvalue()


def read_rows(*rows, **choices):
    return read_residents(text_of(rows).encode(), **choices)


def table_of(header, *rows):
    """A name and a position before each row's cells. Bars part the cells of a text."""
    header, *rows = (row.split("|") if isinstance(row, str) else row for row in (header, *rows))
    placed = ([f"Melati {at}", -7.801234 - at / 1000, 110.364567, *row] for at, row in enumerate(rows))
    return [["Nama", "Lat", "Lon", *header], *placed]


def csv_of(header, *rows):
    return text_of(table_of(header, *rows)).encode()


def damaged(content, damage):
    for share, length, patch in damage:
        at = int(share * len(content))
        content = content[:at] + patch + content[at + length :]
    return content


def said(reading, kind):
    return " ".join(note.message for note in reading.notes if note.kind == kind)


def points_of(reading):
    return [(place.lat, place.lon) for place in reading.places]


def noted(reading, kind):
    return [note.row for note in reading.notes if note.kind == kind and note.row is not None]


def xlsx(merge=None, **sheets):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in (sheets or {"Data": [HEADER, *map(_with_real_times, ROWS)]}).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
            cell.data_type = "s"
        for cells in merge or ():
            sheet.merge_cells(cells)
    return _saved(book)


def _with_real_times(row):
    return [*row[:6], *map(datetime.time.fromisoformat, row[6:])]


def xls():
    import xlwt

    book = xlwt.Workbook(encoding="utf-8")
    sheet = book.add_sheet("Data")
    for at, row in enumerate([HEADER, *map(_with_real_times, ROWS)]):
        for column, value in enumerate(row):
            style = "hh:mm" if isinstance(value, datetime.time) else "General"
            sheet.write(at + 2, column + 1, value, xlwt.easyxf(num_format_str=style))
    return _saved(book)


def ods():
    from odf import opendocument, table, text

    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Data")
    for values in (HEADER, *ROWS):
        row = table.TableRow(parent=sheet)
        for value in values:
            if not isinstance(value, str):
                table.TableCell(valuetype="float", value=value, parent=row)
            elif value[2:3] == ":":
                table.TableCell(valuetype="time", timevalue=f"PT{value[:2]}H{value[3:]}M00S", parent=row)
            else:
                text.P(text=value, parent=table.TableCell(valuetype="string", parent=row))
    book.spreadsheet.addElement(sheet)
    return _saved(book)


def _saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _fields(row):
    return {key: value for key, value in zip(HEADER, row, strict=True) if key not in ("Lintang", "Bujur")}


def collection():
    features = [
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": [row[3], row[2]]}, "properties": _fields(row)}
        for row in ROWS
    ]
    return {"type": "FeatureCollection", "features": features}


def geojson():
    return json.dumps(collection()).encode()


def kml(extra=""):
    marks = "".join(
        f"<Placemark><name>{escape(row[1])}</name><ExtendedData>"
        + "".join(f'<Data name="{k}"><value>{v}</value></Data>' for k, v in _fields(row).items() if k != "Nama")
        + f"</ExtendedData><Point><coordinates>\n {row[3]},{row[2]},0\n</coordinates></Point></Placemark>"
        for row in ROWS
    )
    body = f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder>{marks}{extra}</Folder></Document></kml>'
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{body}'.encode()


def web_page():
    rows = "".join("<tr>" + "".join(f"<td>{escape(str(cell))}" for cell in row) for row in (HEADER, *ROWS))
    return f"<html><body><table><tr><th colspan=8>Daftar</th></tr>{rows}</table></body></html>".encode()


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def gis_files(folder, name, crs=4326, **options):
    """The files that GDAL writes for this name, by name."""
    import geopandas

    frame = geopandas.GeoDataFrame.from_features(collection(), crs=4326).to_crs(crs)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Shapefiles cut field names.
        frame.to_file(folder / name, **options)
    return {path.name: path.read_bytes() for path in folder.iterdir()}
