"""A file on its way in: how it was understood, and the user's corrections to that."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from geodata.changes import with_banks, with_residents
from geodata.folder import printable
from geodata.reading import Reading, read_banks, read_residents
from geodata.reading.document import Document, choose_table, open_document
from geodata.reading.headers import Kind
from geodata.reading.reader import with_position
from geodata.scenario import Scenario, Source
from solver.messages import InputError, Message

# Choosing a column for one form of a thing withdraws the choices for its other form.
_OTHER_FORMS = (
    (("position",), ("lat", "lon")),
    (("window",), ("earliest", "latest")),
    (("hours",), ("opens", "closes")),
    (("rt_rw",), ("rt", "rw")),
)


@dataclass(frozen=True)
class Choices:
    columns: Mapping[str, str | None] = field(default_factory=dict)
    sheet: str | None = None
    utm_zone: str | None = None
    encoding: str | None = None

    def with_column(self, role: str, header: str | None) -> "Choices":
        displaced = [name for forms in _OTHER_FORMS for a, b in (forms, forms[::-1]) if role in a for name in b]
        others = {
            name: column
            for name, column in self.columns.items()
            if header is None or (name not in displaced and column != header)
        }
        return replace(self, columns=others | {role: header})


@dataclass(frozen=True)
class Upload:
    """It has a `reading` or an `error`. A refused table still has `headers`, so that it can be mended."""

    kind: Kind
    name: str
    content: bytes = field(repr=False)
    choices: Choices = Choices()
    document: Document | None = field(default=None, repr=False)
    sheet: str = ""
    headers: tuple[str, ...] = ()
    columns: Mapping[str, str] = field(default_factory=dict)
    reading: Reading[Any] | None = None
    error: Message | None = None

    @property
    def sheets(self) -> list[str]:
        return [sheet.name for sheet in self.document.sheets] if self.document else []

    def understood(self, scenario: Scenario, choices: Choices | None = None) -> "Upload":
        """This file read with these choices. The scenario's banks judge its repairs."""
        choices = choices or self.choices
        document = self.document if choices.encoding == self.choices.encoding else None
        result = Upload(self.kind, self.name, self.content, choices)
        try:
            document = document or open_document(self.content, printable(self.name), choices.encoding)
            table, found = choose_table(document, self.kind, choices.sheet, choices.columns)
            roles = with_position(found, found.sources[0]) if found.sources else found.roles
            columns = {role: table.labels[column] for role, column in roles.items()}
            result = replace(result, sheet=table.sheet.name, headers=tuple(table.labels), columns=columns)
            reading = self._read(document, scenario, choices)
        except InputError as error:
            return replace(result, document=document, error=error.message)
        return replace(result, document=document, reading=reading, columns=reading.columns)

    def applied_to(self, scenario: Scenario) -> Scenario:
        places = self.reading.places if self.reading else ()
        source = Source(kind="file", name=printable(self.name))
        return (with_banks if self.kind == "banks" else with_residents)(scenario, places, source)

    def _read(self, document: Document, scenario: Scenario, choices: Choices) -> Reading[Any]:
        asked: dict[str, Any] = {"columns": choices.columns, "sheet": choices.sheet, "utm_zone": choices.utm_zone}
        if self.kind == "banks":
            return read_banks(document, near=[(bank.lat, bank.lon) for bank in scenario.banks], **asked)
        return read_residents(document, banks=scenario.banks, **asked)
