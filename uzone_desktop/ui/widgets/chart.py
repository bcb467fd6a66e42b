"""A pyqtgraph plot in the theme's colours. Import it late: pyqtgraph is slow to load."""

from collections.abc import Sequence

import pyqtgraph
from PySide6.QtCore import QEvent, QSize, Qt

from uzone_desktop.drawing.colours import Colours
from uzone_desktop.language.numbers import number
from uzone_desktop.ui.common.theme import colours

pyqtgraph.setConfigOptions(antialias=True)


class _LocalisedAxis(pyqtgraph.AxisItem):  # type: ignore[misc]
    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        # The scale is ignored: pyqtgraph may leave a "milli" in it though prefixes are off.
        return [number(round(value, 6) + 0.0) for value in values]


class Chart(pyqtgraph.PlotWidget):  # type: ignore[misc]
    """The base of all charts. A subclass implements `draw` and calls `redraw` on new data."""

    def __init__(self, x_title: str, y_title: str) -> None:
        super().__init__(axisItems={side: _LocalisedAxis(side) for side in ("bottom", "left")})
        self._titles = {"bottom": x_title, "left": y_title}
        self.setFrameShape(self.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMenuEnabled(False)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.getPlotItem().layout.setContentsMargins(4, 8, 10, 2)
        self._style(colours())

    def draw(self, theme: Colours) -> None:
        raise NotImplementedError

    def redraw(self, theme: Colours | None = None) -> None:
        """Clear and draw the chart, in the window's colours unless others are given."""
        theme = theme or colours()
        self.clear()
        self._style(theme)
        self.draw(theme)

    def sizeHint(self) -> QSize:
        return QSize(260, 150)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() is QEvent.Type.PaletteChange and self.parent():
            self.redraw()

    def _style(self, theme: Colours) -> None:
        self.setBackground(theme.background)
        for side, title in self._titles.items():
            axis = self.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen(theme.outline)
            axis.setTextPen(theme.muted)
            axis.setStyle(maxTickLevel=1, tickLength=3)
            axis.setLabel(title, color=theme.muted)
