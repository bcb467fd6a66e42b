"""Finds the column, the edge or the place between columns that the pointer is at."""

import math
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF

from uzone_desktop.drawing.map import Viewport
from uzone_desktop.model import Point, Side, Zone
from uzone_desktop.model.layout import ColumnPlace, column_at, column_places

_EDGE_REACH = 5  # pixels
_SIDE_REACH = 26


class ColumnEdge(NamedTuple):
    spot: ColumnPlace
    way: int  # 1 towards the next column, -1 towards the one before


def position_along_side(side: Side, position: QPointF) -> float:
    """Return the screen coordinate along a side. Columns count rightwards or downwards."""
    return position.y() if side is Side.END else position.x()


def column_under(view: Viewport, position: QPointF) -> ColumnPlace | None:
    return next(
        (at for at in column_places(view.zone) if view.column_rect(*at).contains(position)), None
    )


def edge_at(view: Viewport, position: QPointF, selected: ColumnPlace | None) -> ColumnEdge | None:
    """Return the column edge at the position, or None. The selected column's edges come first."""
    for spot in filter(None, (selected, column_under(view, position))):
        # A narrow column must keep a middle to be dragged by.
        reach = min(_EDGE_REACH, column_at(view.zone, spot).width * view.scale / 4)
        for edge in (ColumnEdge(spot, -1), ColumnEdge(spot, 1)):
            line = edge_line(view, edge)
            if _distance(QRectF(line.p1(), line.p2()), position) <= reach:
                return edge
    return None


def edge_line(view: Viewport, edge: ColumnEdge) -> QLineF:
    box = view.column_rect(*edge.spot)
    if edge.spot.side is Side.END:
        y = box.top() if edge.way < 0 else box.bottom()
        return QLineF(box.left(), y, box.right(), y)
    x = box.left() if edge.way < 0 else box.right()
    return QLineF(x, box.top(), x, box.bottom())


def edge_point(zone: Zone, edge: ColumnEdge) -> Point:
    """Return the point at which the edge meets the aisle."""
    x, y = zone.column_point(*edge.spot)
    half = edge.way * column_at(zone, edge.spot).width / 2
    return Point(x, y - half) if edge.spot.side is Side.END else Point(x + half, y)


def insertion_place(
    view: Viewport, position: QPointF, lifted: ColumnPlace | None
) -> ColumnPlace | None:
    """Return where a column that is dropped here would stand, or None if no side is near."""
    distances = {side: _distance(_side_rect(view, side), position) for side in Side}
    side = min(Side, key=distances.__getitem__)
    if distances[side] > _SIDE_REACH:
        return None
    others = (at for at in column_places(view.zone) if at.side is side and at != lifted)
    middles = (position_along_side(side, view.column_rect(*at).center()) for at in others)
    return ColumnPlace(
        side, sum(middle < position_along_side(side, position) for middle in middles)
    )


def _side_rect(view: Viewport, side: Side) -> QRectF:
    whole = QRectF()
    for column in range(len(view.zone.columns(side))):
        whole = whole.united(view.column_rect(side, column))
    if side is not Side.END:
        whole.setLeft(view.origin.x())  # the shorter arm can grow towards the entrance
    return whole


def _distance(box: QRectF, position: QPointF) -> float:
    x, y = position.x(), position.y()
    return math.hypot(
        max(box.left() - x, 0, x - box.right()), max(box.top() - y, 0, y - box.bottom())
    )
