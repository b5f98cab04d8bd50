"""A workbook to fill in: empty, or holding the present table."""

import io
from collections.abc import Sequence
from typing import Any

from geodata.reading.choices import PLACED_IN_INDONESIAN
from geodata.reading.contacts import CONTACTS
from geodata.reading.headers import Kind
from geodata.reading.writing import TIMES, WORDED, Listed, table_of
from geodata.scenario import Settings
from jemput.language import _, current_language, say
from jemput.language.fields import field_hints
from solver.problem import SERVICES

# Not from the catalogue: these words are part of the file format, and the reader has to know them.
_WORDS = {
    "banks": ("Banks", "Bank Sampah"),
    "residents": ("Residents", "Nasabah"),
    "id": ("Id", "Kode"),
    "name": ("Name", "Nama"),
    "lat": ("Latitude", "Lintang"),
    "lon": ("Longitude", "Bujur"),
    "service": ("Service", "Layanan"),
    "waste": ("Weight (kg)", "Berat (kg)"),
    "earliest": ("Earliest", "Jam Mulai"),
    "latest": ("Latest", "Jam Selesai"),
    "service_time": ("Stop time (min)", "Lama Berhenti (menit)"),
    "bank": ("Bank", "Bank Sampah"),
    "capacity": ("Capacity (kg)", "Kapasitas (kg)"),
    "opens": ("Opens", "Jam Buka"),
    "closes": ("Closes", "Jam Tutup"),
    "carts": ("Carts", "Jumlah Gerobak"),
    "opening_cost": ("Opening cost (Rp)", "Biaya Buka (Rp)"),
    "status": ("Status", "Status"),
    "open_days": ("Opening days", "Hari Buka"),
    "weekday_hours": ("Special hours", "Jam Khusus"),
    "frequency": ("Frequency", "Frekuensi"),
    "possible_days": ("Possible days", "Pilihan Hari"),
    "monthly_waste": ("Weight a month (kg)", "Berat per Bulan (kg)"),
    "address": ("Address", "Alamat"),
    "phone": ("Telephone", "No. HP"),
    "rt": ("RT", "RT"),
    "rw": ("RW", "RW"),
    "placed_by": ("Placed by", "Ditempatkan Menurut"),
    "within_m": ("Within (m)", "Ketelitian (m)"),
    "pickup": ("Pick-up", "Dijemput"),
    "self": ("Self-delivery", "Antar sendiri"),
    "flexible": ("Flexible", "Fleksibel"),
    "open": ("Open", "Aktif"),
    "closed": ("Closed", "Tidak aktif"),
}
_CHOICES = {"service": SERVICES, "status": ("open", "closed")}
# As text, a spreadsheet leaves 007, -7.803 and 8.30 as they are typed, whatever its locale.
_TEXT_FIELDS = ("id", "name", "lat", "lon", "bank", *TIMES, *WORDED, *CONTACTS)
_WIDTHS = {"phone": 18, "frequency": 15} | dict.fromkeys(
    ("name", "bank", "address", "open_days", "possible_days", "weekday_hours"), 30
)


def table_workbook(
    kind: Kind, places: Sequence[Listed], settings: Settings, credit: str = "", *, roughness: bool = False
) -> bytes:
    """Rows that wait have no position in it."""
    import xlsxwriter

    fields, records = table_of(kind, places, settings, say, roughness)
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        header = book.add_format({"bold": True, "font_color": "white", "bg_color": "#17795e"})
        text = book.add_format({"num_format": "@"})
        sheet = book.add_worksheet(_word(kind))
        sheet.freeze_panes(1, 0)
        for column, field in enumerate(fields):
            width = _WIDTHS.get(field, max(13, len(_word(field)) + 2))
            sheet.set_column(column, column, width, text if field in _TEXT_FIELDS else None)
            sheet.write_string(0, column, _word(field), header)
            if field in _CHOICES:
                choices = {"validate": "list", "source": [_word(choice) for choice in _CHOICES[field]]}
                sheet.data_validation(1, column, len(places) + 5000, column, choices)
        for row, record in enumerate(records, 1):
            if record.get("monthly_waste") is not None:  # With both, a change to one would contradict the other.
                record["waste"] = None
            for column, (field, value) in enumerate(record.items()):
                if isinstance(value, str):
                    sheet.write_string(row, column, _cell(field, value))
                elif value is not None:
                    sheet.write_number(row, column, value)
        _add_help(book, fields, settings, credit, header)
    return file.getvalue()


def _add_help(book: Any, fields: Sequence[str], settings: Settings, credit: str, header: Any) -> None:
    sheet = book.add_worksheet("Petunjuk" if current_language() == "id" else "Help")
    sheet.set_column(0, 0, 24)
    sheet.set_column(1, 1, 100)
    sheet.write_row(0, 0, [_("Column"), _("What to write")], header)
    hints = field_hints(settings.vehicles)
    lines = [(_word(field), hints[field]) for field in fields]
    lines += [
        ("", ""),
        ("", _("Each row needs a position or an address. Any other empty cell takes the default.")),
        ("", credit),
    ]
    for row, line in enumerate(lines, 1):
        for column, cell in enumerate(line):
            sheet.write_string(row, column, cell)


def _cell(field: str, value: str) -> str:
    if field == "placed_by" and current_language() == "id":
        return PLACED_IN_INDONESIAN.get(value, value)
    return _word(value) if field in _CHOICES else value


def _word(key: str) -> str:
    return _WORDS[key][current_language() == "id"]
