"""KML and GPX, and the web pages that many systems export under the name .xls.

Entities are refused and links are never followed, so nothing but the file itself is read.
"""

import html
import re
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.sax import ContentHandler, SAXParseException

from geodata.reading import limits
from geodata.reading.formats.features import Feature, Spot, feature_sheet, middle
from geodata.reading.formats.web_table import web_sheets
from geodata.reading.headers import ADDRESS_CELL, header_words, recognised
from geodata.reading.materials import materials_in
from geodata.reading.sheet import Sheet
from solver.messages import InputError, Message


def markup_sheets(text: str) -> list[Sheet]:
    limits.check_values(text.count("<"))
    if re.search(r"<[^<>!]{100000}", text):
        raise InputError(Message("it is damaged or cut short. Save or download it again."))
    first = re.search(r"<(?:\w+:)?([a-zA-Z]\w*)", text[:10_000])
    if first and first[1].lower() in ("html", "head", "meta", "body", "table", "div", "style", "center", "h1", "p"):
        limits.check_values(2 * text.count("<"))
        return web_sheets(text)
    root = parsed_xml(text)
    if root.tag == "gpx":
        return [feature_sheet("", map(_waypoint, root.iter("wpt")))]
    if root.tag not in ("kml", "document", "folder"):
        raise InputError(Message("it is XML, but neither KML nor GPX. Save it as XLSX, CSV or KML."))
    folders = {mark: _text(folder, "name") for folder in root.iter("folder") for mark in folder.findall("placemark")}
    sheet = feature_sheet("", (_placemark(mark, folders.get(mark)) for mark in root.iter("placemark")))
    if not sheet.rows and root.find(".//networklink") is not None:
        raise InputError(
            Message(
                "it holds only a link to an online map, not the places. In Google My Maps choose Export to KML/KMZ "
                "and leave “Keep data up to date with network link KML” unticked."
            )
        )
    return [sheet]


class _Builder(ContentHandler):
    """Builds a tree of bare, lower-case tags: KML comes with several namespaces, and with undeclared ones."""

    def __init__(self) -> None:
        super().__init__()
        self.tree = TreeBuilder()
        self.depth = 0

    def startElement(self, name: str, attrs: Any) -> None:  # noqa: N802
        self.depth += 1
        limits.check_nesting(self.depth)
        self.tree.start(name.rpartition(":")[2].lower(), dict(attrs.items()))

    def endElement(self, name: str) -> None:  # noqa: N802
        self.depth -= 1
        self.tree.end(name.rpartition(":")[2].lower())

    def characters(self, content: str) -> None:
        self.tree.data(content)


def parsed_xml(text: str) -> Element:
    from defusedxml import DefusedXmlException
    from defusedxml.sax import parseString

    builder = _Builder()
    # The text is decoded already, so its declaration would now mislead.
    body = re.sub(r"\A(\s*)<\?xml[^>]*>", r"\1", text)
    try:
        parseString(body.encode("utf-8", "replace"), builder)
    except SAXParseException as error:
        raise InputError(Message("its XML is broken or cut short at line {row}.", row=error.getLineNumber())) from None
    except InputError:
        raise
    except DefusedXmlException:
        raise InputError(Message("its XML declares entities or refers to other files, which is not allowed.")) from None
    return builder.tree.close()


def _text(element: Element, path: str) -> str:
    found = element.find(path)
    return "" if found is None else "".join(found.itertext())


def _waypoint(point: Element) -> Feature:
    fields = {"name": _text(point, "name"), **_described(_text(point, "desc"))}
    return Spot("point", point.get("lon"), point.get("lat")), fields


def _placemark(mark: Element, folder: str | None) -> Feature:
    data = {item.get("name", ""): _text(item, "value") for item in mark.iter("data")}
    data |= {item.get("name", ""): item.text or "" for item in mark.iter("simpledata")}
    fields = (data or _described(_text(mark, "description"))) | ({"folder": folder} if folder else {})
    if (address := _address(mark)) and not any(header_words(key) & {"alamat", "address"} for key in fields):
        fields["address"] = address
    if name := _text(mark, "name").strip():
        fields = {"name": name} | {key: value for key, value in fields.items() if key != "name"}
    return _spot(mark), fields


def _address(mark: Element) -> str:
    """Its own element, or else the line of the description that is called an address or looks like one."""
    description = _text(mark, "description")
    called = (value for key, value in _described(description).items() if header_words(key) & {"alamat", "address"})
    unlabelled = (line for line in _lines(description) if ADDRESS_CELL.search(line) and not re.search("[:=]", line))
    return _text(mark, "address").strip() or next(called, "") or next(unlabelled, "")


def _lines(description: str) -> list[str]:
    text = re.sub(r"(?i)</t[dh]>\s*<td[^<>]*>", ":", description[:5000])
    text = html.unescape(re.sub(r"<[^<>]*>", "", re.sub(r"(?i)<br ?/?>|</(tr|p|div|li)>", "\n", text)))
    return text.splitlines()[:50]


def _described(description: str) -> dict[str, str]:
    """The known fields among lines such as `Berat: 5 kg`, or in a table of two columns."""
    pairs = (pair for line in _lines(description) if len(pair := re.split("[:=]", line, maxsplit=1)) == 2)
    return {
        key.strip(): value
        for key, value in pairs
        if recognised([key]) or materials_in(key) or header_words(key) & {"alamat", "address", "status"}
    }


def _spot(mark: Element) -> Spot | None:
    if point := _text(mark, ".//point/coordinates").strip():
        parts = [part.strip() for part in point.split(",")] if "," in point else point.split()
        if len(parts) in (4, 5, 6) and "." not in point:  # Written under a locale with decimal commas.
            parts = [f"{parts[0]}.{parts[1]}", f"{parts[2]}.{parts[3]}"]
        return Spot("point", *parts[:2])
    if ring := _text(mark, ".//polygon//coordinates"):
        return middle([corner.split(",") for corner in ring.split(maxsplit=limits.ROWS)[: limits.ROWS]])
    return Spot("line") if mark.find(".//linestring") is not None or mark.find(".//track") is not None else None
