"""One page of the manual, set for reading."""

from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QImage,
    QResizeEvent,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser

from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.widgets.controls import width_beside_scroll_bar

_MARGIN = 22


class PageView(QTextBrowser):
    def __init__(self) -> None:
        super().__init__()
        self.path: Path | None = None
        self._pictures: dict[str, QImage] = {}
        self.setOpenLinks(False)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * 1.12)
        self.setFont(font)

    def show_page(self, path: Path) -> None:
        self.path = path
        self.setSearchPaths([str(path.parent)])
        self.setMarkdown(path.read_text(encoding="utf-8"))
        self.document().setDocumentMargin(_MARGIN)
        self._space_paragraphs()
        self._rule_tables()
        self._pictures = {name: QImage(path.parent / name) for name in self._picture_names()}
        self._fit_pictures()

    def show_heading(self, anchor: str) -> None:
        for block in self._blocks():
            if block.blockFormat().headingLevel() and _anchor_of(block.text()) == anchor:
                top = self.document().documentLayout().blockBoundingRect(block).top()
                self.verticalScrollBar().setValue(round(top))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_pictures()

    def _blocks(self) -> Iterator[QTextBlock]:
        document = self.document()
        return (document.findBlockByNumber(number) for number in range(document.blockCount()))

    def _picture_names(self) -> list[str]:
        formats = self.document().allFormats()
        return [each.toImageFormat().name() for each in formats if each.isImageFormat()]

    def _space_paragraphs(self) -> None:
        for block in self._blocks():
            cursor, style = QTextCursor(block), block.blockFormat()
            if style.headingLevel():
                style.setTopMargin(18)
                style.setBottomMargin(6)
            elif not cursor.currentTable() and not style.nonBreakableLines():
                style.setBottomMargin(3 if block.textList() else 9)
            cursor.setBlockFormat(style)

    def _rule_tables(self) -> None:
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                style = table.format()
                style.setBorder(1)
                style.setBorderCollapse(True)
                style.setBorderBrush(QColor(colours().outline))
                style.setCellPadding(5)
                style.setBottomMargin(10)
                table.setFormat(style)

    def _fit_pictures(self) -> None:
        """Qt would show them at full size, or scale them roughly."""
        document, ratio = self.document(), self.devicePixelRatioF()
        room = width_beside_scroll_bar(self) - 2 * _MARGIN - 4
        for name, picture in self._pictures.items():
            width = round(min(room, picture.width()) * ratio)
            fitted = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
            fitted.setDevicePixelRatio(ratio)
            document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), fitted)
        document.markContentsDirty(0, document.characterCount())


def _anchor_of(heading: str) -> str:
    kept = (letter for letter in heading.lower() if letter.isalnum() or letter in " -_")
    return "".join(kept).replace(" ", "-")
