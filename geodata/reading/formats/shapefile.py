"""A Shapefile inside a zip, through pyogrio."""

import struct
import tempfile
import warnings
from pathlib import Path

from geodata.reading import limits
from geodata.reading.formats.archive import Archive
from geodata.reading.formats.decoding import decode
from geodata.reading.formats.features import feature_sheet, spot_of_wkb
from geodata.reading.notes import Note
from geodata.reading.sheet import Sheet
from solver.messages import InputError, Message


def shapefile_sheet(archive: Archive, name: str, encoding: str | None) -> Sheet:
    """GDAL sees only three checked parts under fixed names, so that no other driver can claim them."""
    from pyogrio.errors import DataLayerError, DataSourceError
    from pyogrio.raw import read

    members = {member.lower(): member for member in archive.names}
    found = {suffix: members.get(name[:-3].lower() + suffix) for suffix in ("shp", "shx", "dbf", "prj", "cpg")}
    parts = {suffix: archive.read(member) for suffix, member in found.items() if member}
    shapeless = _check(parts)
    parts |= _with_null_shapes(parts, shapeless)
    crs = parts.get("prj", b"").decode("utf-8-sig", "replace").strip()
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for suffix in ("shp", "shx", "dbf"):
            Path(folder, f"layer.{suffix}").write_bytes(parts[suffix])
        try:
            # Latin-1 hands over the bytes as they are: the declared encoding is often absent or wrong.
            about, _ids, shapes, columns = read(
                Path(folder, "layer.shp"), encoding="ISO-8859-1", force_2d=True, datetime_as_string=True
            )
        except (DataSourceError, DataLayerError, ValueError):
            raise _damaged() from None
    if shapes is None:
        raise _damaged()
    table = [[str(field), *column.tolist()] for field, column in zip(about["fields"], columns, strict=True)]
    texts = [value.replace("\n", " ") for column in table for value in column if isinstance(value, str)]
    decoded, notes = decode("\n".join(["", *texts]).encode("latin-1", "replace"), encoding)
    proper = iter(decoded.split("\n")[1:])
    # A missing number arrives as NaN, the one value that differs from itself.
    table = [[next(proper, "") if isinstance(v, str) else v if v == v else None for v in column] for column in table]
    features = (
        (spot_of_wkb(shape), {str(column[0]): column[number] for column in table})
        for number, shape in enumerate(shapes, 1)
    )
    sheet = feature_sheet("", features, crs or None)
    sheet.notes += notes
    if shapeless:
        message = Message("The .dbf has more records than there are shapes. Check that the names fit the points.")
        sheet.notes.append(Note("doubt", None, message))
    return sheet


def _check(parts: dict[str, bytes]) -> int:
    """How many records at the end have no shape."""
    for suffix in ("shx", "dbf"):
        if suffix not in parts:
            raise InputError(
                Message("its .{suffix} part is missing. Put the .shp, .shx, .dbf and .prj in one zip.", suffix=suffix)
            )
    for part in (parts["shp"], parts["shx"]):
        if len(part) < 100 or not part.startswith(b"\0\0\x27\x0a") or 2 * int.from_bytes(part[24:28]) > len(part):
            raise _damaged()
    if len(parts["dbf"]) < 32:
        raise _damaged()
    records, header_bytes, record_bytes = struct.unpack_from("<IHH", parts["dbf"], 4)
    shapes = (len(parts["shx"]) - 100) // 8
    if header_bytes + records * record_bytes > len(parts["dbf"]) or records < shapes:
        raise _damaged()
    limits.check_table(records, header_bytes // 32 - 1)
    return int(records - shapes)


def _with_null_shapes(parts: dict[str, bytes], count: int) -> dict[str, bytes]:
    """GDAL would drop the records that have no shape. Given an empty one each, they are rows with no position."""
    if not count:
        return {}
    shp, shx = (bytearray(parts[suffix][: len(parts[suffix]) // 4 * 4]) for suffix in ("shp", "shx"))
    for _ in range(count):  # Offsets and lengths are in words of two bytes.
        shx += struct.pack(">II", len(shp) // 2, 2)
        shp += struct.pack(">III", (len(shx) - 100) // 8, 2, 0)
    for part in (shp, shx):
        part[24:28] = (len(part) // 2).to_bytes(4)
    return {"shp": bytes(shp), "shx": bytes(shx)}


def _damaged() -> InputError:
    return InputError(Message("it is damaged or cut short. Save or download it again."))
