"""All the sheets as one PDF: routes, then the banks that receive waste, then anyone left unserved."""

import threading

from reportlab import rl_config

from jemput.exports import wording
from jemput.exports.flat_map import FlatMap
from jemput.exports.plan_details import PlanDetails
from jemput.exports.sheets.banks import draw_bank, draw_unserved
from jemput.exports.sheets.pdf import LEFT, RIGHT, TOP, Pdf
from jemput.exports.sheets.routes import draw_route
from jemput.language import _

rl_config.useA85 = 0  # ASCII streams are a quarter larger, and slow to write.

# ReportLab's fonts are shared by all documents, and are not safe to embed from two threads at once.
_one_at_a_time = threading.Lock()


def sheets_pdf(details: PlanDetails) -> bytes:
    flat_map = FlatMap(details)
    title = wording.plan_title(details)
    with _one_at_a_time:
        pdf = Pdf(title, details.small_print)
        for route in details.routes:
            draw_route(pdf, details, flat_map, route)
        for bank in details.banks:
            if bank.used:
                draw_bank(pdf, details, bank)
        if details.left_out:
            draw_unserved(pdf, details)
        if not details.day.residents:
            with pdf.sheet(title):
                y = pdf.paragraph(LEFT, TOP, title, RIGHT - LEFT, 16, bold=True)
                pdf.paragraph(LEFT, y + 3, _("This plan has no routes and no drop-offs."), RIGHT - LEFT, 10)
        return pdf.finish()
