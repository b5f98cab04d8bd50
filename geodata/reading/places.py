"""Banks and residents, from a table's rows. One with no position is put at 0, 0, as `Waiting` holds it."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from geodata.bank_directory import BankDirectory, Tie
from geodata.fleets import CARTS
from geodata.reading import choices
from geodata.reading.amounts import COUNT, KILOGRAMS, MINUTES, RUPIAH
from geodata.reading.area import Point
from geodata.reading.contacts import contacts_of
from geodata.reading.fields import Fields
from geodata.reading.notes import Note, excerpt
from geodata.reading.roughness import roughness_of
from geodata.reading.row_days import bank_times, resident_times
from geodata.reading.row_status import Statuses
from geodata.reading.sheet import Row, is_blank
from geodata.reading.weights import weights_of
from geodata.scenario import BankSite, Household
from solver.messages import Message

Placed = Sequence[tuple[Row, Point | None]]
MOST_CARTS = 1_000
_SERVICES = {"pickup": Message("Pick-up"), "self": Message("Self-delivery"), "flexible": Message("Flexible")}


def banks_of(placed: Placed, fields: Fields) -> Iterator[BankSite]:
    statuses = Statuses(fields)
    for row, identity in _identities(placed, fields):
        capacity = fields.amount(row, "capacity", KILOGRAMS, "400 kg", large=True)
        if capacity == 0:
            raise fields.refuse(row, "capacity", Message("it must be above zero"))
        carts = fields.amount(row, "carts", COUNT, "2", large=True)
        if carts is not None and (carts % 1 or carts > MOST_CARTS):
            raise fields.refuse(row, "carts", Message("it must be a whole number up to {limit}", limit=MOST_CARTS))
        times = bank_times(fields, row)
        closed = statuses.is_closed(row)
        yield BankSite(
            **identity,
            capacity=capacity,
            **times,
            fleet=None if carts is None else {CARTS: int(carts)},
            opening_cost=fields.amount(row, "opening_cost", RUPIAH, "Rp 50.000", large=True),
            closed=closed,
            **contacts_of(fields, row),
        )


def residents_of(placed: Placed, fields: Fields, banks: Sequence[BankSite] | None) -> Iterator[Household]:
    read_service = partial(choices.service, header=fields.header("service"))
    directory = None if banks is None else BankDirectory(banks)
    for row, identity in _identities(placed, fields):
        times = resident_times(fields, row)
        typed = fields.text(row, "bank")
        bank = None if is_blank(typed) else typed
        if bank is not None and directory is not None:
            found = directory.find(bank)
            bank = Tie.to(found) if found else None
        if bank is None and not is_blank(typed):
            message = Message(
                "No one bank has the id or name “{bank}”, so any bank may serve this resident.", bank=excerpt(typed)
            )
            fields.note(Note("doubt", row.number, message))
        yield Household(
            **identity,
            service=fields.value(row, "service", read_service, _SERVICES.get, "dijemput, antar sendiri, fleksibel"),
            **weights_of(fields, row, times["frequency"]),
            service_time=fields.amount(row, "service_time", MINUTES, "10"),
            bank=bank,
            **times,
            **contacts_of(fields, row),
        )


def _identities(placed: Placed, fields: Fields) -> Iterator[tuple[Row, dict[str, Any]]]:
    """Each row's id, name and position. Ids come out unique."""
    typed_ids = [fields.text(row, "id") for row, _point in placed]
    reserved, used, repeats = set(typed_ids), set[str](), dict[str, int]()
    first_rows: dict[tuple[str, Point], int] = {}
    for count, ((row, point), typed) in enumerate(zip(placed, typed_ids, strict=True), 1):
        own_id = typed
        if not typed or typed in used:
            stem = own_id = typed or str(count)
            while own_id in reserved:
                repeats[stem] = repeats.get(stem, 1) + 1
                own_id = f"{stem}-{repeats[stem]}"
            reserved.add(own_id)
            if typed or fields.header("id"):
                message = Message("Its id is empty or repeated, so it was given {id}.", id=own_id)
                fields.note(Note("repair", row.number, message))
        used.add(own_id)
        name = fields.text(row, "name")
        if not name and fields.header("name"):
            fields.note(Note("default", row.number, Message("It has no name, so its id is shown.")))
        if name and point and (first := first_rows.setdefault((name, point), row.number)) != row.number:
            message = Message("It has the same name and position as row {row}. Both are used.", row=first)
            fields.note(Note("doubt", row.number, message))
        position = {"lat": point[0], "lon": point[1], **roughness_of(fields, row)} if point else {"lat": 0, "lon": 0}
        yield row, {"id": str(own_id), "name": str(name or own_id), **position}
