"""Bar charts of the orders and metres of each day. Import this late: pyqtgraph loads slowly."""

import math
from collections.abc import Sequence
from datetime import date

import pyqtgraph

from uzone_desktop.drawing.colours import Colours
from uzone_desktop.language.translation import tr
from uzone_desktop.storage.history import DayTotal
from uzone_desktop.text.dates import format_day_and_month
from uzone_desktop.ui.widgets.chart import Chart

_MOST_LABELS = 6


def days_charts(totals: Sequence[DayTotal]) -> list[Chart]:
    """Return one chart for the orders and one for the metres, since their scales differ widely."""
    days = [total.day for total in totals]
    return [
        DaysChart(tr("Orders"), days, [total.orders for total in totals]),
        DaysChart(tr("Metres"), days, [total.metres for total in totals]),
    ]


class DaysChart(Chart):
    """Shows one bar for each day on which orders were picked."""

    def __init__(self, title: str, days: Sequence[date], values: Sequence[float]) -> None:
        super().__init__("", title)
        self._days, self.values = days, values
        self.setAccessibleName(title)
        self.redraw()

    def draw(self, theme: Colours) -> None:
        positions = list(range(len(self._days)))
        self.addItem(
            pyqtgraph.BarGraphItem(
                x=positions, height=self.values, width=0.7, brush=theme.accent, pen=theme.accent
            )
        )
        step = math.ceil(len(positions) / _MOST_LABELS)
        ticks = [(x, format_day_and_month(self._days[x])) for x in positions[::-step]]
        self.getAxis("bottom").setTicks([ticks])
        self.setXRange(min(-0.5, len(positions) - _MOST_LABELS - 0.5), len(positions) - 0.5)
        self.setYRange(0, max(*self.values, 1) * 1.1, padding=0)
