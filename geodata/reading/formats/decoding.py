"""Bytes to text: by what the file marks, else by what its letters suggest."""

import codecs
import re

from geodata.reading.notes import Note
from solver.messages import InputError, Message

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,80}encoding=[\"']([\w-]{1,30})", re.IGNORECASE)
_WESTERN = ("cp1252", "mac_roman", "cp850")  # What Excel writes on Windows, on a Mac, and as "CSV (MS-DOS)".
_USUAL = re.compile("[éèêëáàäâçíïóöôúüñ“”‘’–—°º±½²³…\xa0]")
_STRAY = re.compile("[\udc80-\udcff]")
_SAMPLE = 200_000


def decode(content: bytes, encoding: str | None = None) -> tuple[str, list[Note]]:
    encoding = encoding or _marked(content)
    text, guess = (_decoded(content, encoding), None) if encoding else _guessed(content)
    head = text[:4000]
    if len(re.findall("[\x00-\x08\x0e-\x1a]", head)) > 2 + len(head) // 50:
        raise InputError(Message("it is neither text nor a known kind of table or map. Save it as XLSX or CSV."))
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if not guess:
        return text, []
    message = Message(
        "The text is not UTF-8, and was read as {encoding}. If names look wrong, choose the encoding.", encoding=guess
    )
    return text, [Note("layout", None, message)]


def _marked(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:2000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decoded(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except LookupError:
        raise InputError(Message("{encoding} is not a known encoding.", encoding=encoding)) from None
    except ValueError:
        raise InputError(Message("it is cut short, or is not {encoding} text.", encoding=encoding)) from None


def _guessed(content: bytes) -> tuple[str, str | None]:
    """The text, and the encoding's name if it had to be guessed."""
    text = content.decode("utf-8", "surrogateescape")
    if not _STRAY.search(text):
        return text, None
    if (declared := _DECLARED.match(content)) and not declared[1].lower().startswith(b"utf"):
        encoding = declared[1].decode()
        return _decoded(content, "cp1252" if encoding.lower() == "iso-8859-1" else encoding), None
    sample = b"\n".join(line for line in content[: 20 * _SAMPLE].splitlines() if not line.isascii())[:_SAMPLE]
    as_utf8 = sample.decode("utf-8", "surrogateescape")
    strays = len(_STRAY.findall(as_utf8))
    if content.startswith(codecs.BOM_UTF8) or len(re.findall("[^\x00-\x7f]", as_utf8)) >= 2 * strays:
        # UTF-8, with a few letters pasted in from an older program.
        older = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
        return text.translate(older), "utf-8 + cp1252"
    encoding = _code_page(sample)
    return content.decode(encoding, "replace"), encoding


def _code_page(sample: bytes) -> str:
    western = max(_WESTERN, key=lambda encoding: len(_USUAL.findall(sample.decode(encoding, "replace"))))
    if not re.search(rb"[\x80-\xff]{4}", sample):
        return western  # Lone accents and quotes: too little for statistics, which then pick an unlikely page.
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_exclusion=["utf_16", "utf_16_be", "utf_16_le", "utf_32"]).best()
    return best.encoding if best else western
