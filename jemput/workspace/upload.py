"""A file on its way in: how it was understood, and the user's corrections to that."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from geodata.changes import with_banks, with_residents
from geodata.folder import printable
from geodata.identity import listed_banks
from geodata.reading import Note, Reading, read_banks, read_residents
from geodata.reading.addressed import address_columns, offer_notes
from geodata.reading.document import Document, choose_table, open_document
from geodata.reading.headers import Kind
from geodata.reading.reader import with_position
from geodata.scenario import Scenario, Source, Waiting
from jemput.workspace.stand_ins import plannable, without_stand_ins
from solver.messages import InputError, Message
from solver.problem import Service

# Choosing a column for one form of a thing withdraws the choices for its other form.
_OTHER_FORMS = (
    (("position",), ("lat", "lon")),
    (("window",), ("earliest", "latest")),
    (("hours",), ("opens", "closes")),
    (("rt_rw",), ("rt", "rw")),
)
# The reader's note that the page's question about the service replaces.
_MIX_DECIDES = Message("No column gives the service, so the mix in the settings decides.")


@dataclass(frozen=True)
class Choices:
    columns: Mapping[str, str | None] = field(default_factory=dict)
    sheet: str | None = None
    utm_zone: str | None = None
    encoding: str | None = None
    locate: bool = False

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
    """It has a `reading` or an `error`. A refused table still has `headers`, so that it can be mended.

    `addresses` are the columns that could place the rows with no position, of which there are so many `unplaced`.
    `offer` is how the reader words that for the command line; the page makes its own.
    `names` are the streets and areas that it was read with. `service` is for the residents who have none.
    """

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
    addresses: tuple[str, ...] = ()
    unplaced: int = 0
    offer: Message | None = None
    names: tuple[object, object] = field(default=(None, None), repr=False)
    service: Service | Literal["mix"] = "mix"

    @classmethod
    def received(cls, kind: Kind, name: str, content: bytes, scenario: Scenario) -> "Upload":
        """The file as it is first shown."""
        upload = cls(kind, name, content).understood(scenario)
        # The rows of a saved table that have no position were waiting, and must not be left out now.
        if "placed_by" in upload.columns and upload.unplaced:
            upload = upload.understood(scenario, Choices(locate=True))
        # Real members are not dealt types unless their list leaves that open on purpose, as a saved sample does.
        return upload if "service" in upload.columns else replace(upload, service="pickup")

    @property
    def sheets(self) -> list[str]:
        return [sheet.name for sheet in self.document.sheets] if self.document else []

    @property
    def source(self) -> Source:
        return Source(kind="file", name=printable(self.name))

    @property
    def without_service(self) -> int:
        if self.kind == "banks" or self.reading is None:
            return 0
        return sum(home.service is None for home in (*self.reading.places, *(w.details for w in self.reading.waiting)))

    @property
    def answered(self) -> Reading[Any] | None:
        """The reading, with the chosen service filled in, and without the notes that the page's questions replace."""
        if (reading := self.reading) is None:
            return None
        served = self.service != "mix" and self.kind == "residents"

        def filled(home: Any) -> Any:
            return replace(home, service=self.service) if served and home.service is None else home

        def is_replaced(note: Note) -> bool:
            return _holds(note.message, self.offer) or (served and note.message == _MIX_DECIDES)

        return replace(
            reading,
            places=tuple(map(filled, reading.places)),
            waiting=tuple(Waiting(filled(row.details)) for row in reading.waiting),
            notes=tuple(note for note in reading.notes if not is_replaced(note)),
        )

    def is_outdated(self, scenario: Scenario) -> bool:
        """Whether its rows were placed by other streets or areas than the scenario has now."""
        return self.choices.locate and self.names != (scenario.streets, scenario.areas)

    def understood(self, scenario: Scenario, choices: Choices | None = None) -> "Upload":
        """This file read with these choices. The scenario's banks judge its repairs."""
        choices = choices or self.choices
        document = self.document if choices.encoding == self.choices.encoding else None
        names = scenario.streets, scenario.areas
        result = Upload(self.kind, self.name, self.content, choices, names=names, service=self.service)
        try:
            document = document or open_document(self.content, printable(self.name), choices.encoding)
            table, found = choose_table(document, self.kind, choices.sheet, choices.columns)
            roles = with_position(found, found.sources[0]) if found.sources else found.roles
            columns = {role: table.labels[column] for role, column in roles.items()}
            result = replace(result, sheet=table.sheet.name, headers=tuple(table.labels), columns=columns)
            result = replace(result, addresses=tuple(address_columns(table, found)), unplaced=len(table.rows))
            result = replace(result, offer=next((note.message for note in offer_notes(table, found, ())), None))
            reading = self._read(document, scenario, choices)
        except InputError as error:
            addresses = result.addresses if _holds(error.message, result.offer) else ()
            return replace(result, document=document, error=error.message, addresses=addresses)
        if not choices.locate:
            addresses = tuple(address_columns(table, found, without=set(reading.rows)))
            result = replace(result, addresses=addresses, unplaced=len(table.rows) - len(reading.rows))
        return replace(result, document=document, reading=reading, columns=reading.columns)

    def applied_to(self, scenario: Scenario) -> Scenario:
        places, waiting = (reading.places, reading.waiting) if (reading := self.answered) else ((), ())
        if self.kind == "residents":
            return with_residents(scenario, places, self.source, waiting=waiting)
        after = with_banks(without_stand_ins(scenario), places, self.source, waiting=waiting)
        return after if places else plannable(after)

    def _read(self, document: Document, scenario: Scenario, choices: Choices) -> Reading[Any]:
        asked: dict[str, Any] = {"columns": choices.columns, "sheet": choices.sheet, "utm_zone": choices.utm_zone}
        asked["locate"] = scenario if choices.locate else None
        asked["near"] = [(bank.lat, bank.lon) for bank in scenario.banks]
        if self.kind == "banks":
            return read_banks(document, **asked)
        return read_residents(document, banks=listed_banks(without_stand_ins(scenario)), **asked)


def _holds(message: Message, sentence: Message | None) -> bool:
    """Whether it is that sentence, with whatever values, or has it as a part."""
    if sentence is None:
        return False
    parts = (value for value in message.values.values() if isinstance(value, Message))
    return message.template == sentence.template or any(_holds(part, sentence) for part in parts)
