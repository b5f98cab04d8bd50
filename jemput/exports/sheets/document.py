"""The two PDFs: the sheets for drivers and banks, and the schedules to pin up."""

import threading
from datetime import date
from itertools import groupby

from reportlab import rl_config

from jemput.exports import wording
from jemput.exports.flat_map import FlatMap
from jemput.exports.plan_details import PlanDetails
from jemput.exports.sheets.banks import draw_bank, draw_unserved
from jemput.exports.sheets.pdf import LEFT, RIGHT, TOP, Pdf
from jemput.exports.sheets.routes import draw_route
from jemput.exports.sheets.schedules import boards, draw_schedule
from jemput.language import _

rl_config.useA85 = 0  # ASCII streams are a quarter larger, and slow to write.

# ReportLab's fonts are shared by all documents, and are not safe to embed from two threads at once.
_one_at_a_time = threading.Lock()


def sheets_pdf(details: PlanDetails, only: date | None = None) -> bytes:
    """Date by date, the routes and then the banks that receive waste. A whole plan ends with the unserved."""
    flat_map = FlatMap(details)
    used = [bank for bank in details.banks if bank.used and only in (None, bank.date)]
    unserved = [] if only else details.unserved
    with _one_at_a_time:
        pdf = Pdf(wording.plan_title(details), details.small_print)
        for _date, same_day in groupby(used, lambda bank: bank.date):
            banks = list(same_day)
            for route in sorted((route for bank in banks for route in bank.routes), key=lambda route: route.number):
                draw_route(pdf, details, flat_map, route)
            for bank in banks:
                draw_bank(pdf, details, bank)
        if unserved:
            draw_unserved(pdf, details)
        if not (used or unserved):
            _draw_nothing(pdf, details)
        return pdf.finish()


def schedules_pdf(details: PlanDetails) -> bytes:
    with _one_at_a_time:
        pdf = Pdf(wording.plan_title(details), details.small_print)
        for title, residents in boards(details):
            draw_schedule(pdf, details, title, residents)
        if not details.day.residents:
            _draw_nothing(pdf, details)
        return pdf.finish()


def _draw_nothing(pdf: Pdf, details: PlanDetails) -> None:
    title = wording.plan_title(details)
    with pdf.sheet(title):
        y = pdf.paragraph(LEFT, TOP, title, RIGHT - LEFT, 16, bold=True)
        pdf.paragraph(LEFT, y + 3, _("This plan has no routes and no drop-offs."), RIGHT - LEFT, 10)
