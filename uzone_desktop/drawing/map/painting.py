"""Paints a whole map. Its static and moving layers are separate, so that animation is cheap."""

from functools import cached_property
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from uzone_desktop.drawing.colours import Colours
from uzone_desktop.drawing.fonts import sized_font
from uzone_desktop.drawing.map.floor import FloorPainter
from uzone_desktop.drawing.map.routes import RoutePainter
from uzone_desktop.drawing.map.scene import MapScene, WalkProgress
from uzone_desktop.drawing.map.swaps import paint_swaps
from uzone_desktop.drawing.map.viewport import Viewport
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Point


def paint_map(
    painter: QPainter, scene: MapScene, viewport: Viewport, frame: QRectF, colours: Colours
) -> None:
    """Paint both layers of a map. Stillages outside `frame` are skipped."""
    map_painter = MapPainter(scene, viewport, colours)
    map_painter.paint_static_layer(painter, frame)
    map_painter.paint_moving_layer(painter, None)


class MapPainter:
    """Paints one scene at one position and scale."""

    def __init__(self, scene: MapScene, viewport: Viewport, colours: Colours) -> None:
        self._scene, self._viewport, self._colours = scene, viewport, colours
        self._text_size = viewport.text_size
        self._routes = RoutePainter(scene, viewport, colours)

    @cached_property
    def _legs(self) -> list[tuple[int, QLineF]]:
        """Return each straight part of the route in walking order, with its trip's index."""
        return [
            (trip, QLineF(start, end))
            for trip, path in enumerate(self._routes.paths)
            for start, end in pairwise(path)
        ]

    def trip_at(self, position: QPointF) -> int | None:
        """Return the index of the trip whose line passes under the position, if any."""
        return self._routes.trip_at(position)

    def paint_static_layer(self, painter: QPainter, visible: QRectF) -> None:
        """Paint what animation does not change: the floor, the stillages and the trips."""
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        FloorPainter(self._scene, self._viewport, self._colours).paint(
            painter, self._fills(), visible
        )
        self._routes.paint(painter)
        paint_swaps(painter, self._scene, self._viewport, self._colours)
        painter.restore()

    def paint_moving_layer(self, painter: QPainter, walker: WalkProgress | None) -> None:
        """Paint the selection, the depot and, during an animation, the picker."""
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(self._colours.text), self._text_size / 5))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for stillage in self._scene.selected:
            painter.drawRect(self._viewport.stillage_box(stillage))
        if (depot := self._scene.depot) is not None:
            arrived = walker.fraction if walker and walker.step == 0 else 1
            self._paint_depot(painter, Point(depot.x * arrived, depot.y * arrived))
        if walker and 0 < walker.step <= len(self._legs):
            self._paint_picker(painter, *self._legs[walker.step - 1], walker.fraction)
        painter.restore()

    def _fills(self) -> dict[int, QColor]:
        """Return the background colour of each highlighted stillage."""
        scene, colours = self._scene, self._colours
        fills = {
            stillage: colours.tint(colours.trips[1], 0.06 + 0.9 * heat)
            for stillage, heat in scene.heat.items()
        }
        fills |= dict.fromkeys(scene.wanted, colours.tint(colours.accent, 0.3))
        for trip, stops in enumerate(scene.trips):
            if scene.focus_trip in (None, trip):
                tint = colours.tint(colours.trip(trip), 0.3)
                fills |= {stop.stillage: tint for stop in stops}
        return fills

    def _paint_depot(self, painter: QPainter, depot: Point) -> None:
        box = self._viewport.depot_box(depot)
        painter.setPen(QPen(QColor(self._colours.background), self._text_size / 8))
        painter.setBrush(QColor(self._colours.text))
        painter.drawRoundedRect(box, box.height() / 7, box.height() / 7)
        painter.setFont(sized_font(0.8 * self._text_size, bold=True))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, tr("Depot"))  # "D" is a tote

    def _paint_picker(self, painter: QPainter, trip: int, leg: QLineF, fraction: float) -> None:
        colour, unit, centre = self._colours.trip(trip), self._text_size, leg.pointAt(fraction)
        painter.setPen(QPen(colour, unit / 5))
        painter.setBrush(QColor(self._colours.background))
        painter.drawEllipse(centre, unit * 1.05, unit * 1.05)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(self._colours.text))
        painter.drawEllipse(centre - QPointF(0, unit * 0.33), unit * 0.3, unit * 0.3)
        shoulders = QRectF(centre.x() - unit * 0.56, centre.y() + unit * 0.08, unit * 1.12, unit)
        painter.drawChord(shoulders, 0, 180 * 16)
