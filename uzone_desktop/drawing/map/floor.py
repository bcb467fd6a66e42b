"""The part of the map that is there without an order: floor, stillages and ruler."""

from collections.abc import Mapping

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPen

from uzone_desktop.drawing.colours import Colours, ink_on
from uzone_desktop.drawing.fonts import sized_font
from uzone_desktop.drawing.map.scene import MapScene
from uzone_desktop.drawing.map.viewport import Viewport, map_extent
from uzone_desktop.model import AnywhereDepot, FixedDepot, MarkedDepot, Point
from uzone_desktop.text.language import tr
from uzone_desktop.text.places import level_name

_SMALLEST_TEXT = 0.68  # of the normal size
_RULER_STEPS = (1, 2, 5, 10, 20, 50, 100, 200, 500)  # metres


class FloorPainter:
    def __init__(self, scene: MapScene, viewport: Viewport, colours: Colours) -> None:
        self._scene, self._view, self._colours = scene, viewport, colours
        self._zone = scene.zone
        self._unit = viewport.text_size
        self._hairline = QPen(QColor(colours.outline), self._unit / 13)

    def paint(self, painter: QPainter, fills: Mapping[int, QColor], visible: QRectF) -> None:
        self._paint_floor(painter)
        self._paint_depot_rule(painter)
        self._paint_ruler(painter)
        self._paint_level_names(painter)
        boxes = {
            stillage: box
            for stillage in self._zone.stillages
            if (box := self._view.stillage_box(stillage)).intersects(visible)
        }
        for stillage, box in boxes.items():
            self._paint_stillage(painter, stillage, box, fills.get(stillage))
        self._paint_labels(painter, boxes, fills)

    def _paint_floor(self, painter: QPainter) -> None:
        zone = self._zone
        floor = self._view.box(
            Point(0, zone.width / 2), Point(zone.length + zone.gap, -zone.width / 2)
        )
        painter.fillRect(floor, QColor(self._colours.floor))
        centre_line = QPen(self._hairline)
        centre_line.setDashPattern([8, 6])
        painter.setPen(centre_line)
        painter.drawLine(self._view.origin, self._view.position(Point(zone.length)))
        painter.save()
        painter.translate(self._view.origin - QPointF(2.9 * self._unit, 0))
        painter.rotate(-90)
        painter.setPen(QColor(self._colours.muted))
        painter.setFont(sized_font(self._unit))
        painter.drawText(QRectF(), _CENTRED, tr("Entrance"))
        painter.restore()

    def _paint_depot_rule(self, painter: QPainter) -> None:
        rule = self._scene.depot_rule
        pen = QPen(QColor(self._colours.muted), self._unit / 9, Qt.PenStyle.DotLine)
        painter.setPen(pen)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if isinstance(rule, AnywhereDepot):
            painter.drawRect(self._view.box(*rule.areas(self._zone)[0]))
        elif isinstance(rule, FixedDepot | MarkedDepot):
            grow = self._unit / 4
            for area in rule.areas(self._zone):
                painter.drawRect(self._view.depot_box(area.low).adjusted(-grow, -grow, grow, grow))

    def _paint_ruler(self, painter: QPainter) -> None:
        view, unit = self._view, self._unit
        level = view.position(Point(0, -map_extent(self._zone)[1] / 2)).y() + 0.7 * unit
        spacing = next((s for s in _RULER_STEPS if s * view.scale > 3.6 * unit), _RULER_STEPS[-1])
        painter.setPen(self._hairline)
        left = view.origin.x()
        painter.drawLine(QLineF(left, level, left + self._zone.length * view.scale, level))
        painter.setFont(sized_font(0.9 * unit))
        for distance in range(0, int(self._zone.length) + 1, spacing):
            x = left + distance * view.scale
            painter.setPen(self._hairline)
            painter.drawLine(QLineF(x, level, x, level + 0.35 * unit))
            painter.setPen(QColor(self._colours.muted))
            label = tr("{number}\N{NO-BREAK SPACE}m", number=distance)
            painter.drawText(QRectF(x, level + unit, 0, 0), _CENTRED, label)

    def _paint_level_names(self, painter: QPainter) -> None:
        zone = self._zone
        if zone.levels == 1 or self._view.stillage_box(1).height() < 0.9 * self._unit:
            return
        painter.setPen(QColor(self._colours.muted))
        painter.setFont(sized_font(0.85 * self._unit))
        flags = (
            Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap
        )
        for stillage in (*zone.stack(1), *zone.stack(zone.stillages[-1])):
            box, name = self._view.stillage_box(stillage), level_name(zone, stillage)
            if " " in name and box.height() < 2.2 * self._unit:  # it would need two lines
                continue
            beside = QRectF(
                box.left() - 4.5 * self._unit, box.top(), 4.1 * self._unit, box.height()
            )
            painter.drawText(beside, flags, name)

    def _paint_stillage(
        self, painter: QPainter, stillage: int, box: QRectF, fill: QColor | None
    ) -> None:
        out_of_use = stillage in self._zone.out_of_use
        painter.setPen(self._hairline)
        painter.setBrush(
            QColor(self._colours.background)
            if out_of_use
            else fill or QColor(self._colours.stillage)
        )
        painter.drawRect(box)
        if out_of_use:
            painter.drawLine(box.topLeft(), box.bottomRight())
            painter.drawLine(box.bottomLeft(), box.topRight())

    def _paint_labels(
        self, painter: QPainter, boxes: Mapping[int, QRectF], fills: Mapping[int, QColor]
    ) -> None:
        """All in one size: location codes if most of them fit, else numbers, else nothing."""
        cell = self._view.stillage_box(1)
        room = cell.width() * 0.94
        codes = {stillage: self._zone.label(stillage) for stillage in boxes}
        numbers = {stillage: str(stillage) for stillage in boxes}
        for labels in (codes, numbers):
            size = min(self._size_fitting(list(labels.values()), room), cell.height() * 0.8)
            if size >= _SMALLEST_TEXT * self._unit:
                break
        else:
            return
        two_lines = cell.height() >= 2.3 * size
        for stillage, box in boxes.items():
            fill = fills.get(stillage)
            caption = self._scene.captions.get(stillage, "") if two_lines else ""
            painter.setPen(ink_on(fill) if fill else QColor(self._colours.muted))
            _write_in(painter, box, size, labels[stillage], caption)

    def _size_fitting(self, labels: list[str], room: float) -> int:
        metrics = QFontMetricsF(sized_font(100))
        widths = sorted(metrics.horizontalAdvance(label) / 100 for label in labels) or [1]
        typical = widths[len(widths) * 9 // 10]  # a few long codes are cut short instead
        return int(min(self._unit, room / max(typical, 0.1)))


_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip | Qt.TextFlag.TextSingleLine


def _write_in(painter: QPainter, box: QRectF, size: float, label: str, caption: str) -> None:
    """Centre one or two lines in a stillage, turned upright if they are too wide for it."""
    painter.save()
    painter.translate(box.center())
    painter.setFont(sized_font(size))
    metrics = QFontMetricsF(painter.font())
    lines = [label, caption] if caption else [label]
    room = box.width()
    if box.height() > room and max(map(metrics.horizontalAdvance, lines)) > room * 0.94:
        painter.rotate(90)
        room = box.height()
    for index, line in enumerate(lines):
        shown = metrics.elidedText(line, Qt.TextElideMode.ElideRight, room * 0.97)
        offset = (index - (len(lines) - 1) / 2) * size * 1.15
        painter.drawText(QRectF(0, offset, 0, 0), _CENTRED, shown)
    painter.restore()
