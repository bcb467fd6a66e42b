"""A grid of large cards to choose from by tap, click or keyboard."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt
from PySide6.QtGui import (
    QColor,
    QFontMetricsF,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPen,
    QResizeEvent,
)
from PySide6.QtWidgets import (
    QListWidget,
    QScroller,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from uzone_desktop.drawing.fonts import sized_font
from uzone_desktop.training.profile import MOST_STARS
from uzone_desktop.ui.common.icons import icon
from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.train.stars import paint_stars, stars_text

_Index = QModelIndex | QPersistentModelIndex
_CHOOSING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space)


@dataclass(frozen=True)
class MenuCard:
    title: str
    detail: str
    choose: Callable[[], object]
    icon: str = ""
    stars: int | None = None
    progress: str = ""  # beside the stars


class CardGrid(QListWidget):
    def __init__(
        self, cards: Sequence[MenuCard], columns: int, heights: tuple[float, float]
    ) -> None:
        """Lay the cards out in `columns`. `heights` limits a card's height, in text sizes."""
        super().__init__()
        self.cards = cards
        self._columns, self._heights = columns, heights
        self.setProperty("role", "cards")
        self.setViewMode(self.ViewMode.IconMode)
        self.setMovement(self.Movement.Static)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setMouseTracking(True)
        self.setItemDelegate(_CardPainter(self))
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        QScroller.grabGesture(self.viewport())
        for index, card in enumerate(cards):
            self.addItem(card.title)
            stars = "" if card.stars is None else stars_text(card.stars)
            spoken = "\n".join(filter(None, [card.detail, stars, card.progress]))
            self.item(index).setData(Qt.ItemDataRole.AccessibleDescriptionRole, spoken)
        self.setCurrentRow(0)
        self.clicked.connect(lambda index: cards[index.row()].choose())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in _CHOOSING_KEYS:
            super().keyPressEvent(event)
        elif self.cards and not event.isAutoRepeat():
            self.cards[self.currentRow()].choose()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Ignore a double click, whose first click has opened this screen."""

    def resizeEvent(self, event: QResizeEvent) -> None:
        rows = math.ceil(len(self.cards) / self._columns) or 1
        lowest, highest = (round(each * self.fontInfo().pixelSize()) for each in self._heights)
        height = min(max((self.height() - 2) // rows, lowest), highest)
        # Qt wraps the rows as if the scroll bar were always there.
        width = self.width() - self.verticalScrollBar().sizeHint().width() - 4
        self.setGridSize(QSize(width // self._columns, height))
        super().resizeEvent(event)


class _CardPainter(QStyledItemDelegate):
    def __init__(self, grid: CardGrid) -> None:
        super().__init__(grid)
        self._grid = grid

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return self._grid.gridSize()

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        card, theme = self._grid.cards[index.row()], colours()
        unit = self._grid.fontInfo().pixelSize()
        box = QRectF(option.rect).adjusted(5, 5, -5, -5)
        current = option.state & QStyle.StateFlag.State_HasFocus
        hovered = option.state & QStyle.StateFlag.State_MouseOver
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(theme.accent), 3) if current else QPen(QColor(theme.outline)))
        painter.setBrush(theme.tint(theme.accent, 0.08 if hovered else 0))
        painter.drawRoundedRect(box, 12, 12)
        box.adjust(unit, 0.6 * unit, -unit, -0.6 * unit)
        if card.icon:
            side = min(box.height() * 0.8, box.width() * 0.24)
            badge = QRectF(box.left(), box.center().y() - side / 2, side, side)
            _paint_badge(painter, badge, card.icon, theme.tint(theme.trip(index.row()), 0.28))
            box.setLeft(badge.right() + 1.2 * unit)
        _paint_words(painter, box, card, unit)
        painter.restore()


def _paint_badge(painter: QPainter, box: QRectF, name: str, colour: QColor) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    painter.drawEllipse(box)
    inset = box.width() * 0.22
    icon(name).paint(painter, box.adjusted(inset, inset, -inset, -inset).toRect())


def _paint_words(painter: QPainter, box: QRectF, card: MenuCard, unit: float) -> None:
    """Paint a card's title, detail and stars, centred in the box's height."""
    theme = colours()
    title_size = unit * (1.8 if box.height() > 7.5 * unit else 1.3)
    title_height, stars_height = 1.45 * title_size, 0 if card.stars is None else 2.2 * unit
    wrapping = Qt.TextFlag.TextWordWrap
    detail_height = min(
        QFontMetricsF(sized_font(unit)).boundingRect(box, wrapping, card.detail).height(),
        box.height() - title_height - stars_height,
    )
    line = QRectF(box)
    line.setTop(box.center().y() - (title_height + detail_height + stars_height) / 2)
    painter.setPen(QColor(theme.text))
    painter.setFont(sized_font(title_size, bold=True))
    painter.drawText(line, 0, _elided(painter, card.title, line))
    line.setTop(line.top() + title_height)
    line.setHeight(detail_height)
    painter.setPen(QColor(theme.muted))
    painter.setFont(sized_font(unit))
    painter.drawText(line, wrapping, card.detail)
    if card.stars is not None:
        line = QRectF(line.left(), line.bottom() + 0.6 * unit, line.width(), 1.6 * unit)
        paint_stars(painter, line, card.stars)
        line.setLeft(line.left() + line.height() * (1.1 * MOST_STARS + 0.3))
        painter.setPen(QColor(theme.text))
        painter.drawText(line, Qt.AlignmentFlag.AlignVCenter, _elided(painter, card.progress, line))


def _elided(painter: QPainter, text: str, box: QRectF) -> str:
    return QFontMetricsF(painter.font()).elidedText(text, Qt.TextElideMode.ElideRight, box.width())
