"""A zip, opened in memory and within the limits."""

import io
import lzma
import zipfile
import zlib

from geodata.reading import limits
from solver.messages import InputError, Message

_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, ValueError, RuntimeError, OverflowError)


class Archive:
    """Archives inside another draw on the outer one's allowance of unpacked bytes."""

    def __init__(self, content: bytes, within: "Archive | None" = None) -> None:
        if content.count(b"PK\x01\x02") > limits.ARCHIVE_MEMBERS:
            raise InputError(Message("it packs more than {limit} files.", limit=float(limits.ARCHIVE_MEMBERS)))
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        except _DAMAGE:
            raise _damaged() from None
        members = self._zip.infolist()
        if any(member.flag_bits & 1 for member in members):
            raise InputError(Message("it is locked with a password. Save a copy without one."))
        outermost = within or self
        self._rows = self._unpacked = 0
        outermost._unpacked += sum(member.file_size for member in members)
        if outermost._unpacked > limits.UNPACKED_BYTES:
            raise InputError(
                Message("it unpacks to more than {limit} MB.", limit=limits.UNPACKED_BYTES // limits.MEGABYTE)
            )
        self.names = [member.filename for member in members if not _is_clutter(member.filename)]

    def read(self, name: str) -> bytes:
        member = self._zip.getinfo(name)
        # Only these two unpack step by step; the others would ignore the size that the zip declares.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(Message("it is packed in an unusual way. Unpack it, or make an ordinary zip."))
        if member.file_size > limits.FILE_BYTES:
            raise InputError(Message("it is larger than {limit} MB.", limit=limits.FILE_BYTES // limits.MEGABYTE))
        try:
            with self._zip.open(member) as file:
                return file.read(member.file_size + 1)
        except _DAMAGE:
            raise _damaged() from None

    def count_rows(self, rows: int) -> None:
        self._rows += rows
        limits.check_table(self._rows, 0)


def _is_clutter(name: str) -> bool:
    return name.startswith("__MACOSX/") or name.rpartition("/")[2].startswith((".", "~$"))


def _damaged() -> InputError:
    return InputError(Message("it is damaged or cut short. Save or download it again."))
