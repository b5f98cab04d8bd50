"""All the sheets as one PDF: routes, then the banks that receive waste, then anyone left unserved."""

import threading

from reportlab import rl_config

from dashboard.exports import wording
from dashboard.exports.ground import Ground
from dashboard.exports.roster import Roster
from dashboard.exports.sheets.banks import draw_bank, draw_unserved
from dashboard.exports.sheets.paper import LEFT, RIGHT, TOP, Paper
from dashboard.exports.sheets.routes import draw_route
from dashboard.language import _

rl_config.useA85 = 0  # ASCII streams are a quarter larger, and slow to write.

# ReportLab's fonts are shared by all documents, and are not safe to embed from two threads at once.
_one_at_a_time = threading.Lock()


def sheets_pdf(roster: Roster) -> bytes:
    ground = Ground(roster)
    title = wording.plan_title(roster)
    with _one_at_a_time:
        paper = Paper(title, " ".join(roster.credits))
        for trip in roster.trips:
            draw_route(paper, roster, ground, trip)
        for bank in roster.banks:
            if bank.used:
                draw_bank(paper, roster, bank)
        if roster.left_out:
            draw_unserved(paper, roster)
        if not roster.day.residents:
            with paper.sheet(title):
                y = paper.paragraph(LEFT, TOP, title, RIGHT - LEFT, 16, bold=True)
                paper.paragraph(LEFT, y + 3, _("This plan has no routes and no drop-offs."), RIGHT - LEFT, 10)
        return paper.finish()
