"""A period's calendar beside the map. It is also the key to the routes' colours."""

from collections import Counter
from datetime import timedelta

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from jemput.exports.fonts import font
from jemput.exports.picture.drawing import FAINT, LAND, date_colours
from jemput.exports.plan_details import PlanDetails
from jemput.language import _, ngettext, number, weekday_name

CELL_HEIGHT, GAP = 27, 1.5


def draw_calendar(panel: Axes, details: PlanDetails, width: float, top: float, bottom: float) -> None:
    """As many weeks as there is room for."""

    def write(x: float, y: float, text: str, size: float, colour: str, align: str, bold: bool = False) -> None:
        panel.text(x, y, text, font=font(size, bold=bold), color=colour, ha=align)

    dates, colours, cell = details.day.dates, date_colours(details), (width + GAP) / 7
    served = Counter(date for own in details.outcome.dates_served.values() for date in own)
    write(0, top + 11, _("Residents served on each date"), 9, FAINT, "left")
    for weekday in range(7):
        write((weekday + 0.5) * cell, top + 25, weekday_name(weekday, short=True), 7, FAINT, "center")
    monday = dates[0] - timedelta(dates[0].weekday())
    for index, date in enumerate(dates):
        week, weekday = divmod((date - monday).days, 7)
        x, y = weekday * cell, top + 29 + week * CELL_HEIGHT
        if y + CELL_HEIGHT + 10 > bottom:
            write(
                0,
                y + 8,
                ngettext("and {count} more day", "and {count} more days", len(dates) - index),
                8,
                FAINT,
                "left",
            )
            return
        panel.add_patch(Rectangle((x, y), cell - GAP, CELL_HEIGHT - GAP, facecolor=colours.get(date, LAND)))
        write(x + 2.5, y + 9, str(date.day), 7, "white" if date in colours else FAINT, "left")
        if date in colours:
            write(x + cell - GAP - 2.5, y + 21.5, number(served[date]), 8, "white", "right", bold=True)
