"""Prints a general report of headings, paragraphs, tables, pictures and maps."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QPainter

from uzone_desktop.drawing.map import MapScene
from uzone_desktop.drawing.sheets import parts
from uzone_desktop.drawing.sheets.booklet import Booklet, Section
from uzone_desktop.drawing.sheets.canvas import Align, Canvas
from uzone_desktop.drawing.sheets.strips import PageStrip, gap
from uzone_desktop.drawing.sheets.table import PrintedColumn, text_table
from uzone_desktop.drawing.sheets.typesetter import Typesetter

_POINTS_A_PIXEL = 72 / 96


@dataclass(frozen=True)
class ReportSectionHeading:
    text: str

    def strips(self, typesetter: Typesetter) -> list[PageStrip]:
        return parts.heading(typesetter, self.text)


@dataclass(frozen=True)
class ReportParagraph:
    text: str  # plain; a newline starts a new line

    def strips(self, typesetter: Typesetter) -> list[PageStrip]:
        return [gap(5), *parts.paragraph(typesetter, self.text)]


@dataclass(frozen=True)
class ReportTable:
    headers: Sequence[str]
    rows: Sequence[Sequence[str]]
    numeric: Collection[int] = ()  # the columns that are aligned right, from 0

    def strips(self, typesetter: Typesetter) -> list[PageStrip]:
        columns = [
            PrintedColumn(title, Align.RIGHT if at in self.numeric else Align.LEFT)
            for at, title in enumerate(self.headers)
        ]
        return [gap(4), *text_table(typesetter, columns, self.rows)]


@dataclass(frozen=True)
class ReportPicture:
    """An image, printed at its screen size if it fits. A high device pixel ratio prints sharper."""

    image: QImage

    def strips(self, typesetter: Typesetter) -> list[PageStrip]:
        size = self.image.deviceIndependentSize() * _POINTS_A_PIXEL
        room = size.boundedTo(QSizeF(typesetter.width, 0.6 * typesetter.height))
        size.scale(room, Qt.AspectRatioMode.KeepAspectRatio)
        return [gap(8), PageStrip(size.height(), self._paint, shrink=size.height() / 5)]

    def _paint(self, canvas: Canvas, box: QRectF) -> None:
        target = QRectF(self.image.rect())
        target.setSize(target.size().scaled(box.size(), Qt.AspectRatioMode.KeepAspectRatio))
        target.moveCenter(box.center())
        canvas.painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        canvas.painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        canvas.painter.drawImage(target, self.image)


@dataclass(frozen=True)
class ReportMap:
    scene: MapScene

    def strips(self, typesetter: Typesetter) -> list[PageStrip]:
        return [
            gap(8),
            parts.map_strip(typesetter, self.scene, min(300, 0.6 * typesetter.height), 220),
        ]


ReportBlock = ReportSectionHeading | ReportParagraph | ReportTable | ReportPicture | ReportMap


@dataclass(frozen=True)
class PrintedReport:
    """A titled list of blocks, for any printout that needs no layout of its own."""

    title: str
    blocks: Sequence[ReportBlock]

    def booklet(self) -> Booklet:
        return Booklet(self.title, [Section(lambda: self.title, self._compose)])

    def _compose(self, typesetter: Typesetter) -> list[PageStrip]:
        body = [strip for block in self.blocks for strip in block.strips(typesetter)]
        return [parts.title_strip(typesetter, self.title), gap(3), *body]
