"""Shows the preview's pages in a scrolling column, and draws only those in view."""

import math
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSize, QSizeF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QKeyEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from uzone_desktop.drawing.sheets.booklet import PageRenderer, Section, TypesetPage
from uzone_desktop.language.translation import tr
from uzone_desktop.ui.common.theme import colours

ZOOM_STEP = 1.25
_SCALE_LIMITS = (0.3, 3.0)  # pixels a point
_LARGEST_FITTED_SCALE = 1.5
_SPACING = 14  # pixels round each page
_QUICKLY_SET = 4  # pages


class PreviewPage(NamedTuple):
    """One page of the preview. Without `page`, it is laid out again when seen, to save memory."""

    section: Section
    position: int  # in the section, from 0
    page: TypesetPage | None


def preview_pages(renderer: PageRenderer, section: Section) -> list[PreviewPage]:
    pages = renderer.pages(section)
    keep = len(pages) > _QUICKLY_SET
    return [PreviewPage(section, at, page if keep else None) for at, page in enumerate(pages)]


class PreviewPages(QAbstractScrollArea):
    moved = Signal()  # `current_page` or `page_count` may have changed

    def __init__(self) -> None:
        super().__init__()
        self._renderer: PageRenderer | None = None
        self._pages: list[PreviewPage] = []
        self._chosen_scale: float | None = None  # None: as wide as the view
        self._drawn: dict[tuple[int, float], QPixmap] = {}  # those in view, by index and scale
        self._laid_out_pitch = 1
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName(tr("Pages"))
        self.setMinimumSize(300, 200)
        # A bar that came and went would change the width that pages are fitted to.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        for bar in (self.verticalScrollBar(), self.horizontalScrollBar()):
            bar.setSingleStep(30)
        self.verticalScrollBar().valueChanged.connect(self.moved)

    @property
    def page_count(self) -> int:
        return len(self._pages)

    @property
    def current_page(self) -> int:
        """Return the number, from 1, of the page that fills the upper part of the view."""
        bar = self.verticalScrollBar()
        if 0 < bar.value() == bar.maximum():
            return self.page_count
        eye = bar.value() + min(self.viewport().height(), self._pitch) / 3
        return min(int(eye / self._pitch) + 1, self.page_count)

    def start_over(self, renderer: PageRenderer) -> None:
        self._renderer, self._pages, self._drawn = renderer, [], {}
        self._lay_out()

    def add_pages(self, pages: list[PreviewPage]) -> None:
        self._pages += pages
        self._lay_out()

    def show_page(self, number: int) -> None:
        self.verticalScrollBar().setValue((number - 1) * self._pitch)

    def zoom_by(self, factor: float) -> None:
        low, high = _SCALE_LIMITS
        self._rescale(min(max(self._scale * factor, low), high))

    def fit(self) -> None:
        """Show a whole page, or go back to the full width if one is shown already."""
        room = QSizeF(self.viewport().size()) - QSizeF(2 * _SPACING, 2 * _SPACING)
        whole = min(room.width() / self._paper.width(), room.height() / self._paper.height())
        page = self.current_page
        self._rescale(None if self._chosen_scale == whole else whole)
        self.show_page(page)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, view, size = colours(), self.viewport(), self._page_size
        scrolled, ratio = self.verticalScrollBar().value(), self.devicePixelRatioF()
        left = (
            max((view.width() - size.width()) // 2, _SPACING) - self.horizontalScrollBar().value()
        )
        last = min(math.ceil((scrolled + view.height()) / self._pitch), self.page_count)
        keys = [(index, self._scale * ratio) for index in range(scrolled // self._pitch, last)]
        self._drawn = {key: self._drawn.get(key) or self._draw(key[0]) for key in keys}
        with QPainter(view) as painter:
            painter.fillRect(view.rect(), theme.tint(theme.outline, 0.6))
            for (index, _), picture in self._drawn.items():
                top = _SPACING + index * self._pitch - scrolled
                shadow = QRectF(left + 1, top + 2, size.width(), size.height())
                painter.fillRect(shadow, QColor(0, 0, 0, 50))
                painter.drawPixmap(left, top, picture)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom_by(ZOOM_STEP ** (event.angleDelta().y() / 120))
        else:
            super().wheelEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        match event.key():
            case Qt.Key.Key_Home:
                self.show_page(1)
            case Qt.Key.Key_End:
                self.show_page(self.page_count + 1)
            case Qt.Key.Key_Plus | Qt.Key.Key_Equal:
                self.zoom_by(ZOOM_STEP)
            case Qt.Key.Key_Minus:
                self.zoom_by(1 / ZOOM_STEP)
            case _:
                super().keyPressEvent(event)

    @property
    def _paper(self) -> QSizeF:
        return self._renderer.paper.size() if self._renderer else QSizeF(1, 1)

    @property
    def _scale(self) -> float:
        fitted = (self.viewport().width() - 2 * _SPACING) / self._paper.width()
        return self._chosen_scale or min(fitted, _LARGEST_FITTED_SCALE)

    @property
    def _page_size(self) -> QSize:
        return (self._paper * self._scale).toSize()

    @property
    def _pitch(self) -> int:
        """Return the distance in pixels from the top of one page to the top of the next."""
        return self._page_size.height() + _SPACING

    def _rescale(self, scale: float | None) -> None:
        self._chosen_scale = scale
        self._lay_out()

    def _lay_out(self) -> None:
        """Fit the scroll bars to the pages, and stay at the same place in them."""
        view, down, across = self.viewport(), self.verticalScrollBar(), self.horizontalScrollBar()
        place = down.value() / self._laid_out_pitch
        self._laid_out_pitch = self._pitch
        down.setRange(0, max(self.page_count * self._pitch + _SPACING - view.height(), 0))
        down.setPageStep(view.height())
        down.setValue(round(place * self._pitch))
        across.setRange(0, max(self._page_size.width() + 2 * _SPACING - view.width(), 0))
        across.setPageStep(view.width())
        view.update()
        self.moved.emit()

    def _draw(self, index: int) -> QPixmap:
        assert self._renderer is not None
        section, position, page = self._pages[index]
        page = page or self._renderer.pages(section)[position]
        ratio = self.devicePixelRatioF()
        picture = QPixmap(self._page_size * ratio)
        picture.setDevicePixelRatio(ratio)
        picture.fill(Qt.GlobalColor.white)
        with QPainter(picture) as painter:
            painter.scale(self._scale, self._scale)
            self._renderer.paint(painter, page)
        return picture
