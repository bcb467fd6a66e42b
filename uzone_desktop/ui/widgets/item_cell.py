"""A table cell that shows an item's code, with its description underneath."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter
from PySide6.QtWidgets import QApplication, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.widgets.tables import ModelIndex

DESCRIPTION_ROLE = Qt.ItemDataRole.UserRole + 1
_SIDE_MARGIN, _TOP_MARGIN = 5, 4
_MOST_DESCRIPTION_LINES = 4
_WRAPPED = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignTop


class ItemCellDelegate(QStyledItemDelegate):
    """Paints a cell's text, and below it the text of `DESCRIPTION_ROLE`, muted and wrapped."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: ModelIndex) -> None:
        cell = QStyleOptionViewItem(option)
        self.initStyleOption(cell, index)
        code, cell.text = cell.text, ""
        style = cell.widget.style() if cell.widget else QApplication.style()
        style.drawControl(QStyle.ControlElement.CE_ItemViewItem, cell, painter, cell.widget)
        metrics, description = cell.fontMetrics, index.data(DESCRIPTION_ROLE) or ""
        spare = cell.rect.height() - item_cell_height(metrics, description, cell.rect.width())
        top = _TOP_MARGIN + max(spare // 2, 0)
        area = cell.rect.adjusted(_SIDE_MARGIN, top, -_SIDE_MARGIN, 0)
        painter.save()
        painter.setPen(cell.palette.text().color())
        # Item codes often begin alike, so a long one keeps its end.
        painter.drawText(
            area, 0, metrics.elidedText(code, Qt.TextElideMode.ElideLeft, area.width())
        )
        painter.setPen(QColor(colours().muted))
        painter.drawText(area.adjusted(0, metrics.height(), 0, 0), _WRAPPED, description)
        painter.restore()


def item_cell_height(metrics: QFontMetrics, description: str, width: int) -> int:
    """Return the pixels that a code and its wrapped description need in a cell of this width."""
    height = metrics.height() + 2 * _TOP_MARGIN
    if not description:
        return height
    needed = metrics.boundingRect(QRect(0, 0, width - 2 * _SIDE_MARGIN, 0), _WRAPPED, description)
    return height + min(needed.height(), _MOST_DESCRIPTION_LINES * metrics.lineSpacing())
