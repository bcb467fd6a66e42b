"""The map of Route it, on which the depot is dragged and stops are tapped."""

from PySide6.QtCore import QLineF, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPen

from uzone_desktop.drawing.map import Viewport
from uzone_desktop.model import Point
from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.train.maps import HighlightMap

_TAP_RADIUS = 26  # pixels: a tap this close to a target hits it


class RouteMap(HighlightMap):
    depot_grabbed = Signal()
    depot_dragged = Signal(object)  # the `Point` under the pointer
    depot_tapped = Signal()
    stop_tapped = Signal(int)  # a stillage

    def __init__(self) -> None:
        super().__init__()
        self.depot_movable = False
        self.suggested_depot: Point | None = None
        self._dragging = False
        self._pressed = QPointF()
        self.leave_keyboard_to_page()
        self.stillage_clicked.connect(self._tap_stillage)
        self.floor_clicked.connect(self._tap_floor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = event.position()
        left = event.button() is Qt.MouseButton.LeftButton
        on_stop = self.viewport.stillage_at(self._pressed) in self.highlights
        self._dragging = (
            left and self.depot_movable and not on_stop and self._on_depot(self._pressed)
        )
        if self._dragging:
            self.depot_grabbed.emit()
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._dragging:
            self.depot_dragged.emit(self.viewport.point_at(event.position()))
        else:
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._dragging = False
        super().mouseReleaseEvent(event)

    def paint_overlay(self, painter: QPainter, viewport: Viewport) -> None:
        super().paint_overlay(painter, viewport)
        theme = colours()
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if self.depot_movable and self.scene.depot is not None:
            painter.setPen(QPen(QColor(theme.accent), 3))
            painter.drawRoundedRect(
                viewport.depot_box(self.scene.depot).adjusted(-4, -4, 4, 4), 7, 7
            )
        if self.suggested_depot is not None:
            painter.setPen(QPen(QColor(theme.warning), 3, Qt.PenStyle.DotLine))
            box = viewport.depot_box(self.suggested_depot)
            painter.drawRoundedRect(box.adjusted(-6, -6, 6, 6), 8, 8)

    def _on_depot(self, position: QPointF) -> bool:
        if self.scene.depot is None:
            return False
        box = self.viewport.depot_box(self.scene.depot)
        return QLineF(box.center(), position).length() <= max(_TAP_RADIUS, 0.8 * box.width())

    def _tap_stillage(self, stillage: int) -> None:
        visited = {stop.stillage for trip in self.scene.trips for stop in trip}
        meant = (
            stillage in self.highlights or stillage in visited
        )  # the second click of a double one
        self.stop_tapped.emit(stillage if meant else self._near_stop() or stillage)

    def _tap_floor(self, position: QPointF) -> None:
        if self._on_depot(position):
            self.depot_tapped.emit()
        elif stillage := self._near_stop():
            self.stop_tapped.emit(stillage)
        elif self.depot_movable:
            self.depot_grabbed.emit()
            self.depot_dragged.emit(self.viewport.point_at(position))

    def _near_stop(self) -> int | None:
        view = self.viewport
        reaches = [
            (QLineF(view.stillage_box(stillage).center(), self._pressed).length(), stillage)
            for stillage in self.highlights
        ]
        return min((each for each in reaches if each[0] <= _TAP_RADIUS), default=(0, None))[1]
