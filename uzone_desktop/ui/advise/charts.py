"""Bars and lines, described as plain data so that one description serves screen and paper."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pyqtgraph
from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtWidgets import QSizePolicy

from uzone_desktop.drawing.colours import PAPER, Colours, trip_dashes
from uzone_desktop.drawing.sheets import ReportPicture
from uzone_desktop.ui.widgets.chart import Chart

_PAPER_SIZE = QSize(680, 240)
_PAPER_SHARPNESS = 3
_SYMBOLS = ("o", "s", "t", "d", "t1", "+", "x")
_NO_PEN = pyqtgraph.mkPen(None)
_LEGEND_COLUMNS = 2
_FEW_POINTS = 20  # more make a curve, which needs no symbols


class BarFigure(NamedTuple):
    """Describes a chart of horizontal bars, with today's on top and the series stacked."""

    title: str
    names: Sequence[str]
    series: dict[str, Sequence[float]]
    chosen: int | None = None


class LineFigure(NamedTuple):
    """Describes a chart of lines that share their x values."""

    x_title: str
    y_title: str
    xs: Sequence[float]
    series: dict[str, Sequence[float]]
    tick_names: Sequence[str] = ()  # for each x, in place of a scale
    chosen: float | None = None  # an x to be marked
    from_zero: bool = False


class StudyChart(Chart):
    def __init__(self, stroke: float = 1) -> None:
        """Make an empty chart. `stroke` widens its lines, for a picture of higher resolution."""
        super().__init__("", "")
        self._stroke = stroke
        self.figure: BarFigure | LineFigure | None = None
        self._legend = pyqtgraph.LegendItem(horSpacing=8, verSpacing=-8, frame=False)
        # Below the plot, where it covers no data.
        self.getPlotItem().layout.addItem(self._legend, 4, 0, 1, 3, Qt.AlignmentFlag.AlignHCenter)
        self._legend.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Maximum)
        self.setMinimumHeight(150)

    def show_figure(self, figure: BarFigure | LineFigure, theme: Colours | None = None) -> None:
        self.figure = figure
        if isinstance(figure, BarFigure):
            self._titles = {"bottom": figure.title, "left": ""}
        else:
            self._titles = {"bottom": figure.x_title, "left": figure.y_title}
        self.setAccessibleName(self._titles["bottom"])
        self.redraw(theme)

    def draw(self, theme: Colours) -> None:
        self._legend.clear()
        self._legend.setColumnCount(1)  # pyqtgraph misplaces entries that are added to columns
        self._legend.setLabelTextColor(theme.text)
        if isinstance(self.figure, BarFigure):
            self._draw_bars(self.figure, theme)
        elif self.figure:
            self._draw_lines(self.figure, theme)
        self._legend.setColumnCount(_LEGEND_COLUMNS)

    def _draw_bars(self, bars: BarFigure, theme: Colours) -> None:
        rows = -np.arange(len(bars.names))
        ends = np.zeros(len(rows))
        for index, (name, values) in enumerate(bars.series.items()):
            # The second series is lighter as well, which shows in black and white.
            full = theme.tint(theme.trip(index), 0.55 if index else 1)
            brushes = [
                full if bars.chosen in (None, row) else theme.tint(full, 0.6) for row in -rows
            ]
            item = pyqtgraph.BarGraphItem(
                x0=ends, y=rows, width=values, height=0.66, brush=full, brushes=brushes, pen=_NO_PEN
            )
            self.addItem(item)
            if len(bars.series) > 1:
                self._legend.addItem(item, name)
            ends = ends + values
        self._guideline(ends[0], theme)
        self.getAxis("left").setTicks([list(zip(rows.tolist(), bars.names, strict=True))])
        self.getAxis("left").setStyle(hideOverlappingLabels=False)
        self.getAxis("left").setWidth(
            max(map(self.fontMetrics().horizontalAdvance, bars.names)) + 16
        )
        self.setRange(xRange=(0, ends.max() * 1.03), yRange=(rows[-1] - 0.6, 0.6), padding=0)

    def _draw_lines(self, lines: LineFigure, theme: Colours) -> None:
        for index, (name, values) in enumerate(lines.series.items()):
            colour = theme.trip(index)
            item = self.plot(
                list(lines.xs),
                list(values),
                pen=pyqtgraph.mkPen(
                    colour, width=2 * self._stroke, dash=trip_dashes(index) or None
                ),
                symbol=_SYMBOLS[index] if len(values) <= _FEW_POINTS else None,
                symbolBrush=colour,
                symbolPen=None,
                symbolSize=8,
            )
            if len(lines.series) > 1:
                self._legend.addItem(item, name)
        if lines.chosen is not None:
            self._guideline(lines.chosen, theme)
        ticks = list(zip(lines.xs, lines.tick_names, strict=False))
        self.getAxis("bottom").setTicks([ticks] if ticks else None)
        values = [value for series in lines.series.values() for value in series]
        low = min(0, *values) if lines.from_zero else min(values)
        self.setRange(
            xRange=(min(lines.xs), max(lines.xs)), yRange=(low, max(values)), padding=0.06
        )

    def _guideline(self, x: float, theme: Colours) -> None:
        pen = pyqtgraph.mkPen(theme.text, width=self._stroke, style=Qt.PenStyle.DashLine)
        self.addItem(pyqtgraph.InfiniteLine(x, pen=pen))


def printed_chart(figure: BarFigure | LineFigure) -> ReportPicture:
    """Draw the figure in the colours and the resolution of paper."""
    chart = StudyChart(_PAPER_SHARPNESS)
    chart.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    chart.resize(_PAPER_SIZE)
    chart.show()
    chart.show_figure(figure, PAPER)
    for _ in range(2):  # an axis learns how wide its labels are only by painting them
        chart.grab()
        chart.getPlotItem().layout.activate()
    image = QImage(_PAPER_SIZE * _PAPER_SHARPNESS, QImage.Format.Format_RGB32)
    image.fill(QColor(PAPER.background))
    image.setDevicePixelRatio(_PAPER_SHARPNESS)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        chart.scene().render(painter, QRectF(chart.rect()), QRectF(chart.rect()))
    chart.close()
    chart.deleteLater()
    return ReportPicture(image)
