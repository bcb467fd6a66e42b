"""A sheet on screen, set and painted exactly as it is for paper."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QScroller, QWidget

from uzone_desktop.drawing.sheets import SheetOptions, route_booklet
from uzone_desktop.drawing.sheets.booklet import PageRenderer, TypesetPage
from uzone_desktop.drawing.sheets.options import PAGE_MARGIN
from uzone_desktop.language.translation import tr
from uzone_desktop.model.sheet import Sheet

_LARGEST_SCALE = 1.6  # pixels a point


class SheetView(QScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self._paper = _SheetPages()
        self.setWidget(self._paper)
        self.setAccessibleName(tr("Route sheet"))
        self.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        # A bar that came and went would change the width that the sheet is fitted to.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        QScroller.grabGesture(self.viewport())

    def show_sheets(self, sheets: Sequence[Sheet], *, reprint: bool = False) -> None:
        """Show one paper: an order's sheet, or the sheets of one batch."""
        [section] = route_booklet(sheets, reprint=reprint).sections
        self._paper.pages = self._paper.edition.pages(section)
        self._paper.fit(self.viewport().width())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._paper.fit(self.viewport().width())
        super().resizeEvent(event)


class _SheetPages(QWidget):
    """Paints a sheet's pages one below the other, the last without its blank end."""

    def __init__(self) -> None:
        super().__init__()
        options = SheetOptions()
        self.edition = PageRenderer(options.page_layout(), options)
        self.pages: list[TypesetPage] = []
        self._scale = 1.0

    def fit(self, width: int) -> None:
        paper = self.edition.paper
        used = (
            sum(strip.height for page in self.pages[-1:] for strip in page.strips)
            + 1.5 * PAGE_MARGIN
        )
        height = paper.height() * len(self.pages[:-1]) + used
        self._scale = min(width / paper.width(), _LARGEST_SCALE)
        self.resize(int(paper.width() * self._scale), int(height * self._scale))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(QRectF(self.rect()), Qt.GlobalColor.white)
            painter.scale(self._scale, self._scale)
            for page in self.pages:
                self.edition.paint(painter, page)
                painter.translate(0, self.edition.paper.height())
