"""A bank's sheet: the money to have ready, its routes and the drop-offs to expect. Also the list of the unserved."""

from dashboard.exports import wording
from dashboard.exports.roster import BankDay, Roster
from dashboard.exports.sheets.paper import LEFT, RIGHT, TOP, Paper
from dashboard.exports.sheets.table import Column, draw_table
from dashboard.language import _, ngettext, number, rupiah
from dashboard.maps.labels import vehicle_label

WIDTH = RIGHT - LEFT
MONEY_WIDTH = 62


def draw_bank(paper: Paper, roster: Roster, bank: BankDay) -> None:
    with paper.sheet(bank.name):
        y = _heading(paper, roster, bank)
        y = _deliveries(paper, roster, bank, y + 5)
        if bank.trips:
            _trips(paper, bank, y + 7)


def draw_unserved(paper: Paper, roster: Roster) -> None:
    title = _("Unserved residents")
    with paper.sheet(title):
        y = paper.paragraph(LEFT, TOP, wording.labelled(title, roster), WIDTH, 16, bold=True)
        columns = [Column(_("ID"), 20), Column(_("Resident"), 42), Column(_("Reason"), 64), Column(_("Remedy"), 60)]
        rows = ((each.home.id, each.name, each.reason, each.remedy) for each in roster.left_out)
        draw_table(paper, y + 3, columns, rows)


def _heading(paper: Paper, roster: Roster, bank: BankDay) -> float:
    room, box = WIDTH - MONEY_WIDTH - 6, RIGHT - MONEY_WIDTH
    y = paper.paragraph(LEFT, TOP, wording.labelled(_("Bank sheet"), roster), room, 9)
    y = paper.paragraph(LEFT, y + 1, bank.name, room, 16 if len(bank.name) < 60 else 12, bold=True)
    details = _(
        "ID {id} · open {hours} · expects {load} in all",
        id=bank.site.id,
        hours=wording.hours(bank.opens, bank.closes),
        load=wording.kg(bank.load),
    )
    y = paper.paragraph(LEFT, y + 1.5, details, room, 9)
    paper.text(LEFT, y + 7, _("Date:") + " " + "_" * 22, 9)
    paper.box(box, TOP, MONEY_WIDTH, 22)
    paper.paragraph(box + 4, TOP + 3, _("Money to have ready"), MONEY_WIDTH - 8, 9, most=1)
    paper.text(box + 4, TOP + 16.5, rupiah(bank.payments), 17, bold=True)
    return max(y + 9, TOP + 22)


def _deliveries(paper: Paper, roster: Roster, bank: BankDay, y: float) -> float:
    if not bank.deliveries:
        return paper.paragraph(LEFT, y, _("No drop-offs to expect"), WIDTH, 11, bold=True)
    title = ngettext("{count} drop-off to expect", "{count} drop-offs to expect", len(bank.deliveries))
    y = paper.paragraph(LEFT, y, title, WIDTH, 11, bold=True)
    columns = [
        Column(_("ID"), 20),
        Column(_("Resident"), 49),
        Column(_("Walk (m)"), 17, "right"),
        Column(_("Expected (kg)"), 23, "right"),
        Column(_("Payment"), 28, "right"),
        Column(_("Weighed (kg)"), 24, blank=True),
        Column(_("Signature"), 25, blank=True),
    ]
    rows = (
        (
            each.home.id,
            each.name,
            number(each.dropoff.walk * 1000),
            number(each.dropoff.waste, 2),
            rupiah(each.dropoff.payment),
            "",
            "",
        )
        for each in bank.deliveries
    )
    waste = sum(each.dropoff.waste for each in bank.deliveries)
    y = draw_table(paper, y, columns, rows, ("", _("Total"), "", number(waste, 2), rupiah(bank.payments), "", ""))
    rates = roster.day.problem.compensation
    note = _(
        "A payment is Rp {gamma} for each km to the bank and Rp {beta} for each kg. "
        "Amounts are rounded, so the rows may add up to a few rupiah more or less than the total.",
        gamma=number(rates.gamma, 2),
        beta=number(rates.beta, 2),
    )
    return paper.paragraph(LEFT, paper.make_room(y + 2, 7), note, WIDTH, 7.5)


def _trips(paper: Paper, bank: BankDay, y: float) -> None:
    title = ngettext("{count} route from this bank", "{count} routes from this bank", len(bank.trips))
    y = paper.paragraph(LEFT, paper.make_room(y, 28), title, WIDTH, 11, bold=True)
    columns = [
        Column(_("Route"), 20),
        Column(_("Vehicle"), 49),
        Column(_("Stops"), 17, "right"),
        Column(_("Expected (kg)"), 23, "right"),
        Column(_("Hours"), 28, "right"),
        Column(_("Weighed (kg)"), 24, blank=True),
        Column(_("Signature"), 25, blank=True),
    ]
    rows = (
        (
            str(trip.number),
            vehicle_label(trip.schedule.vehicle),
            number(len(trip.stops)),
            number(trip.schedule.load, 2),
            wording.hours(trip.schedule.departs, trip.schedule.returns),
            "",
            "",
        )
        for trip in bank.trips
    )
    draw_table(paper, y, columns, rows)
