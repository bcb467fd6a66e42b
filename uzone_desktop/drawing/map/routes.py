"""Paints the trips on the map: lines, direction arrows and numbered stops."""

import math
from collections import defaultdict
from itertools import accumulate, chain, pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from uzone_desktop.drawing.colours import Colours, text_colour_on, trip_dashes
from uzone_desktop.drawing.fonts import sized_font, text_width, write_centred
from uzone_desktop.drawing.map.markers import MarkerLayout
from uzone_desktop.drawing.map.scene import MapScene
from uzone_desktop.drawing.map.viewport import Viewport
from uzone_desktop.model.batch import tote_letter

_DIMMED = 0.16
_MOST_DASHED_STOPS = 200  # beyond that, dashes and arrows blur, and take long to draw
_MOST_TOTE_LETTERS = 3  # in one marker
_SMALLEST_LETTER = 0.5  # of the text size
# Shares of the way along a leg, the best first. The arrow is at 0.5.
_TRIP_NUMBER_PLACES = (0.68, 0.32, 0.8, 0.6, 0.4, 0.25, 0.5)


def trip_pen(colours: Colours, trip: int, width: float) -> QPen:
    """Return a pen with the colour and dash pattern of the trip with this index."""
    pen = QPen(colours.trip(trip), width)
    pen.setCapStyle(Qt.PenCapStyle.RoundCap)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if dashes := trip_dashes(trip):
        pen.setDashPattern(dashes)
    return pen


def tote_letters(totes: set[int]) -> str:
    """Return a stop's totes for its marker, such as "AC", or "AB+" if there are too many."""
    letters = "".join(map(tote_letter, sorted(totes)))
    return (
        letters if len(letters) <= _MOST_TOTE_LETTERS else letters[: _MOST_TOTE_LETTERS - 1] + "+"
    )


class RoutePainter:
    """Paints the trips of one scene at one position and scale."""

    def __init__(self, scene: MapScene, viewport: Viewport, colours: Colours) -> None:
        self._scene, self._viewport, self._colours = scene, viewport, colours
        self._text_size = viewport.text_size
        self._layout = MarkerLayout.fitting(scene, viewport)
        self._stop_size = self._layout.size
        self._totes: defaultdict[int, set[int]] = defaultdict(set)  # by stop number
        totes = scene.totes if self._layout.shows_totes else ()
        for number, tote in zip(chain(*self._layout.trips), totes, strict=False):
            self._totes[number].add(tote)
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
        if self._scene.totes and not self._layout.shows_totes:
            self._paint_totes_in_stillages(painter, bright)
        if len(trips) > 1:  # a lone 1 would pass for a stop
            self._paint_trip_numbers(painter, bright)

    def trip_at(self, position: QPointF) -> int | None:
        """Return the index of the trip whose line passes under the position, if any."""
        distances = [
            (_distance(position, QLineF(start, end)), trip)
            for trip, path in enumerate(self.paths)
            for start, end in pairwise(path)
        ]
        distance, trip = min(distances, default=(math.inf, None))
        return trip if distance <= self._stop_size / 2 else None

    def _paths(self) -> list[list[QPointF]]:
        """Return the corners of each trip's line: the depot, its stops, and the depot again."""
        depot = [] if self._scene.depot is None else [self._viewport.position(self._scene.depot)]
        markers = self._layout.markers
        # A further pick of an earlier stop leaves the picker at the last stop reached.
        paths = [
            [*depot, *(markers[number].centre for number in accumulate(numbers, max)), *depot]
            for numbers in self._layout.trips
        ]
        if paths and depot and self._scene.last_trip_open:
            paths[-1].pop()
        return paths

    def _paint_trips(self, painter: QPainter, trips: list[int]) -> None:
        for trip in trips:
            if len(self._layout.markers) > _MOST_DASHED_STOPS and len(trips) > 1:
                painter.setPen(QPen(self._colours.trip(trip), self._text_size / 20))
                painter.drawPolyline(QPolygonF(self.paths[trip]))
                continue
            painter.setPen(trip_pen(self._colours, trip, self._text_size / 6))
            painter.drawPolyline(QPolygonF(self.paths[trip]))
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(self._colours.trip(trip))
            for start, end in pairwise(self.paths[trip]):
                self._paint_arrow(painter, start, end)
        for trip in trips:
            self._paint_stops(painter, trip)

    def _paint_arrow(self, painter: QPainter, start: QPointF, end: QPointF) -> None:
        tail, head = complex(start.x(), start.y()), complex(end.x(), end.y())
        if abs(head - tail) < 2.4 * self._stop_size:
            return
        forwards = (head - tail) / abs(head - tail) * 0.5 * self._text_size
        corners = ((tail + head) / 2 + forwards * each for each in (1, -0.7 + 0.72j, -0.7 - 0.72j))
        painter.drawPolygon(QPolygonF([QPointF(each.real, each.imag) for each in corners]))

    def _paint_stops(self, painter: QPainter, trip: int) -> None:
        colour, radius = self._colours.trip(trip), self._stop_size / 2
        markers = {number: self._layout.markers[number] for number in self._layout.trips[trip]}
        centres = {number: centre for number, (centre, numbered) in markers.items() if numbered}
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        for number in sorted(markers.keys() - centres.keys()):
            painter.drawEllipse(markers[number].centre, self._text_size / 6, self._text_size / 6)
        for centre in centres.values():
            if self._totes:
                painter.drawRoundedRect(_square(centre, self._stop_size), radius / 3, radius / 3)
            else:
                painter.drawEllipse(centre, radius, radius)
        is_small = self._totes or max(markers, default=0) >= 100
        size = round(self._stop_size * (0.46 if is_small else 0.62))
        rise = 0.48 * radius if self._totes else 0
        painter.setFont(sized_font(size, bold=True))
        painter.setPen(text_colour_on(colour))
        for number, centre in centres.items():
            write_centred(painter, centre.x(), centre.y() - rise, str(number), size, bold=True)
        if self._totes:
            self._paint_totes(painter, centres)

    def _paint_totes(self, painter: QPainter, centres: dict[int, QPointF]) -> None:
        """Write each stop's tote letters on a plain field in the lower half of its marker."""
        side = self._stop_size
        fields = {
            number: QRectF(centre.x() - 0.45 * side, centre.y(), 0.9 * side, 0.45 * side)
            for number, centre in centres.items()
        }
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(self._colours.background))
        for field in fields.values():
            painter.drawRoundedRect(field, side / 9, side / 9)
        painter.setPen(QColor(self._colours.text))
        for number, field in fields.items():
            letters, middle = tote_letters(self._totes[number]), field.center()
            size = round(side * (0.42 if len(letters) < _MOST_TOTE_LETTERS else 0.35))
            painter.setFont(sized_font(size, bold=True))
            write_centred(painter, middle.x(), middle.y(), letters, size, bold=True)

    def _paint_totes_in_stillages(self, painter: QPainter, trips: list[int]) -> None:
        """Write the totes' letters in their stillages, since the markers have no room for them."""
        totes: defaultdict[int, set[int]] = defaultdict(set)  # by stillage
        stops = ((trip, stop) for trip, stops in enumerate(self._scene.trips) for stop in stops)
        for (trip, stop), tote in zip(stops, self._scene.totes, strict=True):
            if trip in trips:
                totes[stop.stillage].add(tote)
        painter.setPen(QPen(QColor(self._colours.text), self._text_size / 10))
        painter.setBrush(QColor(self._colours.background))
        for stillage, its_totes in totes.items():
            box, letters = self._viewport.stillage_box(stillage), tote_letters(its_totes)
            fitting = 0.9 * box.width() * 100 / text_width(letters, 100, True)
            size = int(min(self._text_size, 0.85 * box.height(), fitting))
            if size >= _SMALLEST_LETTER * self._text_size:
                painter.drawRect(box)
                painter.setFont(sized_font(size, bold=True))
                write_centred(painter, box.center().x(), box.center().y(), letters, size, bold=True)

    def _paint_trip_numbers(self, painter: QPainter, trips: list[int]) -> None:
        """Paint each trip's number in a square on its way out or back, if there is room."""
        side, size = 1.3 * self._text_size, round(0.85 * self._text_size)
        occupied = self._layout.occupied.copy()
        painter.setFont(sized_font(size, bold=True))
        painter.setBrush(QColor(self._colours.background))
        for trip in trips:
            path = self.paths[trip]
            if len(path) < 2:
                continue
            legs = (QLineF(path[0], path[1]), QLineF(path[-1], path[-2]))
            spots = (leg.pointAt(place) for place in _TRIP_NUMBER_PLACES for leg in legs)
            centre = next(
                (at for at in spots if occupied.try_add(at.x(), at.y(), 0.68 * side)), None
            )
            if centre is not None:
                painter.setPen(QPen(self._colours.trip(trip), self._text_size / 9))
                painter.drawRoundedRect(_square(centre, side), side / 6, side / 6)
                write_centred(painter, centre.x(), centre.y(), str(trip + 1), size, bold=True)


def _square(centre: QPointF, size: float) -> QRectF:
    return QRectF(centre.x() - size / 2, centre.y() - size / 2, size, size)


def _distance(position: QPointF, leg: QLineF) -> float:
    """Return the distance from a position to the nearest point of a line segment."""
    direction = leg.p2() - leg.p1()
    along = QPointF.dotProduct(position - leg.p1(), direction) / max(leg.length() ** 2, 1e-9)
    return QLineF(position, leg.pointAt(min(max(along, 0), 1))).length()
