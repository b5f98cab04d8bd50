"""A schedule to pin up for each RT: who, and when. Anyone may read it, so it has no home address, phone or money."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jemput.exports import wording
from jemput.exports.appointments import Agenda, Appointment, agendas
from jemput.exports.plan_details import PlanDetails
from jemput.exports.sheets.pdf import LEFT, RIGHT, Pdf
from jemput.exports.sheets.table import Column, draw_table
from jemput.language import _, clock, short_date
from jemput.language.labels import address_label
from jemput.language.neighbourhoods import neighbourhood, ward_of

WIDTH = RIGHT - LEFT
ID_WIDTH, NAME_WIDTH, DATES_A_ROW = 14, 44, 4


class Board(NamedTuple):
    """Where a schedule hangs. They sort by RW and RT, and those of residents with no RT come last."""

    order: tuple[object, ...]
    title: str


def boards(details: PlanDetails) -> list[tuple[str, list[Agenda]]]:
    """Each schedule's title, and its residents by name."""
    found, everyone = defaultdict(list), sorted(agendas(details), key=lambda agenda: _natural(agenda.name))
    by_ward = len({ward_of(agenda.home) for agenda in everyone} - {""}) > 1  # Every ward has an RT 1.
    for agenda in everyone:
        found[_board(agenda, ward_of(agenda.home) if by_ward else "")].append(agenda)
    return [(board.title, found[board]) for board in sorted(found)]


def draw_schedule(pdf: Pdf, details: PlanDetails, title: str, residents: Sequence[Agenda]) -> None:
    with pdf.sheet(title, banner=title):
        y = pdf.paragraph(LEFT, pdf.top, wording.plan_title(details), WIDTH, 12, bold=True)
        ways = defaultdict(list)
        for agenda in residents:
            if agenda.appointments:
                first = agenda.appointments[0]
                ways[first.dropoff is not None, _natural(first.bank_name), first.bank.id].append(agenda)
        for way in sorted(ways):
            y = _served(pdf, y, ways[way])
        columns = [Column(_("ID"), ID_WIDTH), Column(_("Resident"), WIDTH - ID_WIDTH)]
        undated = [one for one in residents if not one.appointments]
        for why, caption in (
            ((False, False), _("No date could be found. Please contact your waste bank.")),
            ((True, False), _("None of their days falls in this period.")),
            ((False, True), _("Not on our map yet. Please tell your waste bank where you live.")),
        ):
            if rows := [(one.home.id, one.name) for one in undated if (one.left_out, one.waiting) == why]:
                y = draw_table(pdf, y + 6, columns, rows, caption=caption)


def _board(agenda: Agenda, ward: str) -> Board:
    """With no RT, a resident is listed at their RW, or else at their bank."""
    area = neighbourhood(agenda.home)
    label = f"{area.label}, {ward}" if ward else area.label
    if area.rt:
        return Board((0, ward, _natural(area.rw), _natural(area.rt)), label)
    if area.rw:
        return Board((1, ward, _natural(area.rw)), _("{place}: no RT given", place=label))
    if agenda.appointments:
        first = agenda.appointments[0]
        return Board((2, _natural(first.bank_name), first.bank.id), _("{place}: no RT given", place=first.bank_name))
    return Board((3,), _("No RT given"))


def _served(pdf: Pdf, y: float, residents: Sequence[Agenda]) -> float:
    """Those who share a bank and a way. Hours that hold on every date are said once."""
    first = residents[0].appointments[0]
    times = {_time(each) for agenda in residents for each in agenda.appointments}
    with_times = first.dropoff is None or len(times) > 1
    bank = f"{first.bank_name} ({address})" if (address := address_label(first.bank)) else first.bank_name
    if first.dropoff is None:
        caption = _("Collected at home by {bank}, at about these times", bank=first.bank_name)
    elif with_times:
        caption = _("Bring your waste to {bank}", bank=bank)
    else:
        caption = _("Bring your waste to {bank}, open {hours}", bank=bank, hours=_time(first))
    width = (WIDTH - ID_WIDTH - NAME_WIDTH) / DATES_A_ROW
    columns = [Column(_("ID"), ID_WIDTH), Column(_("Resident"), NAME_WIDTH), Column(_("When"), width)]
    columns += [Column("", width)] * (DATES_A_ROW - 1)
    rows = (row for agenda in residents for row in _rows(agenda, with_times))
    return draw_table(pdf, y + 6, columns, rows, caption=caption)


def _rows(agenda: Agenda, with_times: bool) -> Iterator[Sequence[str]]:
    cells = [
        f"{short_date(each.date)}, {_time(each)}" if with_times else short_date(each.date)
        for each in agenda.appointments
        if each.date
    ]
    cells += [""] * (-len(cells) % DATES_A_ROW)
    for start in range(0, len(cells), DATES_A_ROW):
        yield agenda.home.id, agenda.name, *cells[start : start + DATES_A_ROW]


def _time(appointment: Appointment) -> str:
    starts, closes = appointment.starts, appointment.closes
    return clock(starts) if closes is None else wording.hours(starts, closes)


def _natural(text: str) -> str:
    """Sorts 9 before 10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(12), text.casefold())
