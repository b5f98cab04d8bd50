"""A bank's sheet: the money to have ready, its routes and the drop-offs to expect. Also the list of the unserved."""

from collections.abc import Callable, Iterable
from functools import partial

from jemput.exports import wording
from jemput.exports.plan_details import BankDay, PlanDetails
from jemput.exports.sheets.pdf import LEFT, MOST_NOTE_LINES, RIGHT, Pdf
from jemput.exports.sheets.table import Column, Noted, draw_table
from jemput.language import _, clock, ngettext, number, rupiah
from jemput.language.labels import by_fleet

WIDTH = RIGHT - LEFT
MONEY_WIDTH = 62


def draw_bank(pdf: Pdf, details: PlanDetails, bank: BankDay) -> None:
    date = wording.banner(bank.date)
    with pdf.sheet(bank.name, banner=date, chapter=date):
        y = _heading(pdf, details, bank)
        y = _deliveries(pdf, details, bank, y + 5)
        if len(bank.arrivals) > len(bank.routes):
            _arrivals(pdf, details, bank, y + 7)
        elif bank.routes:
            _routes(pdf, bank, y + 7)


def draw_unserved(pdf: Pdf, details: PlanDetails) -> None:
    title = _("Unserved residents")
    with pdf.sheet(title, banner=wording.plan_dates(details)):
        y = pdf.paragraph(LEFT, pdf.top, wording.labelled(title, details), WIDTH, 16, bold=True)
        columns = [Column(_("ID"), 20), Column(_("Resident"), 42), Column(_("Reason"), 64), Column(_("Remedy"), 60)]
        rows = (
            (each.home.id, Noted(each.name, wording.contact_and_roughness(each.home)), each.reason, each.remedy)
            for each in details.unserved
        )
        draw_table(pdf, y + 3, columns, rows)


def _heading(pdf: Pdf, details: PlanDetails, bank: BankDay) -> float:
    room, box = WIDTH - MONEY_WIDTH - 6, RIGHT - MONEY_WIDTH
    top = pdf.top
    y = pdf.paragraph(LEFT, top, wording.labelled(_("Bank sheet"), details), room, 9)
    y = pdf.paragraph(LEFT, y + 1, bank.name, room, 16 if len(bank.name) < 60 else 12, bold=True)
    if address := wording.bank_address(bank.site):
        y = pdf.paragraph(LEFT, y + 0.5, address, room, 9, most=MOST_NOTE_LINES)
    facts = _(
        "ID {id} · open {hours} · expects {load} in all",
        id=bank.site.id,
        hours=wording.hours(bank.opens, bank.closes),
        load=wording.kg(bank.load),
    )
    y = pdf.paragraph(LEFT, y + 1.5, facts, room, 9)
    if not bank.date:
        pdf.text(LEFT, y + 7, _("Date:") + " " + "_" * 22, 9)
        y += 9
    elif bank.deliveries:
        y = pdf.paragraph(LEFT, y + 1.5, _payment_note(details), room, 7.5)  # Here it never takes a page of its own.
    pdf.box(box, top, MONEY_WIDTH, 22)
    pdf.paragraph(box + 4, top + 3, _("Money to have ready"), MONEY_WIDTH - 8, 9, most=1)
    pdf.text(box + 4, top + 16.5, rupiah(bank.payments), 17, bold=True)
    return max(y, top + 22)


def _deliveries(pdf: Pdf, details: PlanDetails, bank: BankDay, y: float) -> float:
    if not bank.deliveries:
        return pdf.paragraph(LEFT, y, _("No drop-offs to expect"), WIDTH, 11, bold=True)
    title = ngettext("{count} drop-off to expect", "{count} drop-offs to expect", len(bank.deliveries))
    y = pdf.paragraph(LEFT, y, title, WIDTH, 11, bold=True)
    if any(each.is_rough for each in bank.deliveries):
        note = _("≈ marks a walk that is estimated from a rough position. Its payment rests on that estimate.")
        y = pdf.paragraph(LEFT, y + 0.5, note, WIDTH, 7.5)
    columns = [
        Column(_("ID"), 20),
        Column(_("Resident"), 49),
        Column(_("Walk (m)"), 17, "right"),
        Column(_("Expected (kg)"), 23, "right"),
        Column(_("Payment"), 28, "right"),
        Column(_("Weighed (kg)"), 24, blank=True),
        Column(_("Signature"), 25, blank=True),
    ]
    weight = _aligned(each.dropoff.waste for each in bank.deliveries)
    rows = (
        (
            each.home.id,
            Noted(each.name, wording.contact(each.home)),
            ("≈ " if each.is_rough else "") + number(each.dropoff.walk * 1000),
            weight(each.dropoff.waste),
            rupiah(each.dropoff.payment),
            "",
            "",
        )
        for each in bank.deliveries
    )
    waste = sum(each.dropoff.waste for each in bank.deliveries)
    y = draw_table(pdf, y, columns, rows, ("", _("Total"), "", weight(waste), rupiah(bank.payments), "", ""))
    return y if bank.date else pdf.paragraph(LEFT, pdf.make_room(y + 2, 7), _payment_note(details), WIDTH, 7.5)


def _aligned(weights: Iterable[float]) -> Callable[[float], str]:
    """Writes a column's weights with the same decimals, as many as any needs, so that their digits line up."""
    needed = max(len(f"{weight:.2f}".rstrip("0").partition(".")[2]) for weight in weights)
    return partial(number, decimals=needed, least=needed)


def _payment_note(details: PlanDetails) -> str:
    rates = details.day.problem.compensation
    return _(
        "A payment is Rp {gamma} for each km to the bank and Rp {beta} for each kg. "
        "Amounts are rounded, so the rows may add up to a few rupiah more or less than the total.",
        gamma=number(rates.gamma, 2),
        beta=number(rates.beta, 2),
    )


def _routes(pdf: Pdf, bank: BankDay, y: float) -> None:
    title = ngettext("{count} route from this bank", "{count} routes from this bank", len(bank.routes))
    y = pdf.paragraph(LEFT, pdf.make_room(y, 28), title, WIDTH, 11, bold=True)
    columns = [
        Column(_("Route"), 20),
        Column(_("Vehicle"), 49),
        Column(_("Stops"), 17, "right"),
        Column(_("Expected (kg)"), 23, "right"),
        Column(_("Hours"), 28, "right"),
        Column(_("Weighed (kg)"), 24, blank=True),
        Column(_("Signature"), 25, blank=True),
    ]
    weight = _aligned(route.schedule.load for route in bank.routes)
    rows = (
        (
            str(route.number),
            wording.cart_name(route),
            number(len(route.stops)),
            weight(route.schedule.load),
            wording.hours(route.schedule.departs, route.schedule.returns),
            "",
            "",
        )
        for route in bank.routes
    )
    draw_table(pdf, y, columns, rows)


def _arrivals(pdf: Pdf, details: PlanDetails, bank: BankDay, y: float) -> None:
    """In place of the routes where a cart comes more than once, as each load is weighed and signed for."""
    arrivals = bank.arrivals
    title = by_fleet(
        details.day.problem.vehicles,
        ngettext("{count} cart load to expect", "{count} cart loads to expect", len(arrivals)),
        ngettext("{count} vehicle load to expect", "{count} vehicle loads to expect", len(arrivals)),
    )
    y = pdf.paragraph(LEFT, pdf.make_room(y, 28), title, WIDTH, 11, bold=True)
    columns = [
        Column(_("Arrives"), 17),
        Column(_("Route"), 14),
        Column(_("Trip"), 12),
        Column(_("Vehicle"), 28),
        Column(_("Stops"), 17, "right"),
        Column(_("Expected (kg)"), 25, "right"),
        Column(_("Leaves again"), 24, "right"),
        Column(_("Weighed (kg)"), 24, blank=True),
        Column(_("Signature"), 25, blank=True),
    ]
    weight = _aligned(trip.load for _route, trip in arrivals)
    rows = (
        (
            *(clock(trip.returns), str(route.number), str(trip.number), wording.cart_name(route)),
            *(number(len(trip.visits)), weight(trip.load)),
            *("–" if trip.leaves_again is None else clock(trip.leaves_again), "", ""),
        )
        for route, trip in arrivals
    )
    stops, load = sum(len(route.stops) for route in bank.routes), sum(route.schedule.load for route in bank.routes)
    draw_table(pdf, y, columns, rows, (_("Total"), "", "", "", number(stops), weight(load), "", "", ""))
