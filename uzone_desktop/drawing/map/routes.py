"""The trips on the map: lines, direction arrows and numbered stops."""

import math
from collections import defaultdict
from itertools import accumulate, pairwise

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from uzone_desktop.drawing.colours import Colours, ink_on, trip_dashes
from uzone_desktop.drawing.fonts import sized_font
from uzone_desktop.drawing.map.scene import MapScene
from uzone_desktop.drawing.map.viewport import Viewport
from uzone_desktop.model import Side

_INWARDS = {Side.LEFT: QPointF(0, 1), Side.END: QPointF(-1, 0), Side.RIGHT: QPointF(0, -1)}
_ALONG = {Side.LEFT: QPointF(1, 0), Side.END: QPointF(0, 1), Side.RIGHT: QPointF(-1, 0)}
_DIMMED = 0.16
_TAG_PLACES = (0.68, 0.32, 0.8, 0.6, 0.4, 0.5)  # along a leg, the best first; 0.5 has the arrow


def trip_pen(colours: Colours, trip: int, width: float) -> QPen:
    pen = QPen(colours.trip(trip), width)
    pen.setCapStyle(Qt.PenCapStyle.RoundCap)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if dashes := trip_dashes(trip):
        pen.setDashPattern(dashes)
    return pen


class RoutePainter:
    def __init__(self, scene: MapScene, viewport: Viewport, colours: Colours) -> None:
        self._scene, self._view, self._colours = scene, viewport, colours
        self._unit = viewport.text_size
        front = scene.zone.stillage_width * viewport.scale
        self._stop_size = min(max(front / 2, 1.1 * self._unit), 1.7 * self._unit)
        self._stops = self._stop_positions(per_row=max(1, int(front / self._stop_size + 0.2)))
        self._first_numbers = [1, *(1 + count for count in accumulate(map(len, scene.trips)))]
        self.paths = self._paths()

    def paint(self, painter: QPainter) -> None:
        focus = self._scene.focus_trip
        trips = range(len(self.paths))
        dimmed = [trip for trip in trips if focus not in (None, trip)]
        bright = [trip for trip in trips if focus in (None, trip)]
        painter.setOpacity(_DIMMED)
        self._paint_trips(painter, dimmed)
        painter.setOpacity(1)
        self._paint_trips(painter, bright)
        self._paint_tags(painter, bright)

    def trip_at(self, position: QPointF) -> int | None:
        """The trip whose line passes under the position."""
        distances = [
            (_distance(position, QLineF(start, end)), trip)
            for trip, path in enumerate(self.paths)
            for start, end in pairwise(path)
        ]
        distance, trip = min(distances, default=(math.inf, None))
        return trip if distance <= self._stop_size / 2 else None

    def _stop_positions(self, per_row: int) -> list[list[QPointF]]:
        """Stops at one column are set side by side before it, so that none hides another."""
        zone, trips = self._scene.zone, self._scene.trips
        columns: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
        for trip, stops in enumerate(trips):
            for stop, pick in enumerate(stops):
                columns[zone.stack(pick.stillage).start].append((trip, stop))
        positions = [[QPointF()] * len(stops) for stops in trips]
        for stillage, visits in columns.items():
            side = zone.place(stillage).side
            front = self._view.position(zone.pick_point(stillage))
            across = min(per_row, len(visits))
            # A long queue closes up rather than reach across the aisle.
            rows = math.ceil(len(visits) / across)
            row_spacing = min(1, zone.width * self._view.scale * 0.4 / (rows * self._stop_size))
            for index, (trip, stop) in enumerate(visits):
                row, seat = divmod(index, across)
                shift = _INWARDS[side] * (row * row_spacing + 0.56)
                shift += _ALONG[side] * (seat - (across - 1) / 2)
                positions[trip][stop] = front + shift * self._stop_size
        return positions

    def _paths(self) -> list[list[QPointF]]:
        depot = [] if self._scene.depot is None else [self._view.position(self._scene.depot)]
        paths = [[*depot, *stops, *depot] for stops in self._stops]
        if paths and depot and self._scene.last_trip_open:
            paths[-1].pop()
        return paths

    def _paint_trips(self, painter: QPainter, trips: list[int]) -> None:
        for trip in trips:
            painter.setPen(trip_pen(self._colours, trip, self._unit / 6))
            painter.drawPolyline(QPolygonF(self.paths[trip]))
            for start, end in pairwise(self.paths[trip]):
                self._paint_arrow(painter, QLineF(start, end), self._colours.trip(trip))
        painter.setFont(sized_font(self._stop_size * 0.62, bold=True))
        for trip in trips:
            colour = self._colours.trip(trip)
            for number, centre in enumerate(self._stops[trip], self._first_numbers[trip]):
                box = _square(centre, self._stop_size)
                painter.setPen(QPen(QColor(self._colours.background), self._unit / 14))
                painter.setBrush(colour)
                painter.drawEllipse(box)
                painter.setPen(ink_on(colour))
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, str(number))

    def _paint_arrow(self, painter: QPainter, leg: QLineF, colour: QColor) -> None:
        if leg.length() < 2.4 * self._stop_size:
            return
        forwards = QPointF(leg.dx(), leg.dy()) * (0.5 * self._unit / leg.length())
        sideways = QPointF(-forwards.y(), forwards.x()) * 0.72
        base = leg.center() - forwards * 0.7
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        painter.drawPolygon(QPolygonF([leg.center() + forwards, base + sideways, base - sideways]))

    def _paint_tags(self, painter: QPainter, trips: list[int]) -> None:
        """Each trip's number, in a square on its way out or back, wherever there is room."""
        size = 1.3 * self._unit
        taken = [centre for trip in trips for centre in self._stops[trip]]
        taken += [path[0] for path in self.paths[:1] if path]
        obstacles = _complex(taken)
        painter.setFont(sized_font(0.85 * self._unit, bold=True))
        for trip in trips:
            path = self.paths[trip]
            if len(path) < 2:
                continue
            legs = (QLineF(path[0], path[1]), QLineF(path[-1], path[-2]))
            spots = [leg.pointAt(place) for place in _TAG_PLACES for leg in legs]
            clearances = abs(_complex(spots)[:, None] - obstacles).min(axis=1)
            centre = spots[clearances.clip(max=1.4 * size).argmax()]
            obstacles = np.append(obstacles, _complex([centre]))
            painter.setPen(QPen(self._colours.trip(trip), self._unit / 9))
            painter.setBrush(QColor(self._colours.background))
            painter.drawRoundedRect(_square(centre, size), size / 6, size / 6)
            painter.drawText(_square(centre, size), Qt.AlignmentFlag.AlignCenter, str(trip + 1))


def _complex(points: list[QPointF]) -> NDArray[np.complex128]:
    return np.array([complex(point.x(), point.y()) for point in points], dtype=np.complex128)


def _square(centre: QPointF, size: float) -> QRectF:
    return QRectF(centre.x() - size / 2, centre.y() - size / 2, size, size)


def _distance(position: QPointF, leg: QLineF) -> float:
    direction = leg.p2() - leg.p1()
    along = QPointF.dotProduct(position - leg.p1(), direction) / max(leg.length() ** 2, 1e-9)
    return QLineF(position, leg.pointAt(min(max(along, 0), 1))).length()
