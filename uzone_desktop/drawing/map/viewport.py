"""From metres on the floor to the painter's units and back."""

import math
from dataclasses import dataclass

from PySide6.QtCore import QMarginsF, QPointF, QRectF

from uzone_desktop.model import Place, Point, Side, Zone

_LEVEL_DEPTH = 0.66  # of a stillage's width
# Room for the level names, the depot at the entrance and the ruler, in units of the text size.
_MARGINS = QMarginsF(4.6, 0.5, 0.6, 2.6)


def level_depth(zone: Zone) -> float:
    """The stacks are drawn folded outwards: the floor level is the one next to the aisle."""
    return zone.stillage_width * _LEVEL_DEPTH


def map_extent(zone: Zone) -> tuple[float, float]:
    """The length and width of the floor with its stillages, in metres."""
    depth = zone.levels * level_depth(zone)
    return zone.length + zone.gap + depth, zone.width + 2 * depth


@dataclass(frozen=True)
class Viewport:
    zone: Zone
    origin: QPointF  # where the middle of the entrance is drawn
    scale: float  # units a metre
    text_size: float  # of labels, which keep their size whatever the scale

    @classmethod
    def fitting(cls, zone: Zone, frame: QRectF, text_size: float) -> "Viewport":
        room = frame.marginsRemoved(_MARGINS * text_size)
        length, width = map_extent(zone)
        scale = max(min(room.width() / length, room.height() / width), 0.01)
        return cls(zone, room.center() - QPointF(length * scale / 2, 0), scale, text_size)

    @staticmethod
    def height_for(zone: Zone, frame_width: float, text_size: float) -> float:
        """The height of the frame that a map of this width fills."""
        margins = _MARGINS * text_size
        length, width = map_extent(zone)
        scale = (frame_width - margins.left() - margins.right()) / length
        return width * scale + margins.top() + margins.bottom()

    def position(self, point: Point) -> QPointF:
        return self.origin + QPointF(point.x, -point.y) * self.scale

    def point_at(self, position: QPointF) -> Point:
        offset = (position - self.origin) / self.scale
        return Point(offset.x(), -offset.y())

    def box(self, corner: Point, opposite: Point) -> QRectF:
        return QRectF(self.position(corner), self.position(opposite)).normalized()

    def stillage_box(self, stillage: int) -> QRectF:
        zone = self.zone
        side, _, level = zone.place(stillage)
        x, y = zone.pick_point(stillage)
        half, depth = zone.stillage_width / 2, level_depth(zone)
        near, far = level * depth, (level + 1) * depth
        if side is Side.END:
            return self.box(Point(x + near, y - half), Point(x + far, y + half))
        outwards = math.copysign(1, y)
        return self.box(Point(x - half, y + outwards * near), Point(x + half, y + outwards * far))

    def stillage_at(self, position: QPointF) -> int | None:
        zone = self.zone
        x, y = self.point_at(position)
        if abs(y) >= zone.width / 2:
            side = Side.LEFT if y > 0 else Side.RIGHT
            along, behind = x, abs(y) - zone.width / 2
        else:
            side = Side.END
            along, behind = zone.width / 2 - zone.gap - y, x - zone.length - zone.gap
        column = math.floor((along + zone.gap / 2) / zone.pitch)
        return zone.stillage_at(Place(side, column, math.floor(behind / level_depth(zone))))

    def depot_box(self, depot: Point) -> QRectF:
        side = min(max(0.75 * self.scale, 1.7 * self.text_size), 3.4 * self.text_size)
        box = QRectF(0, 0, side, side)
        box.moveCenter(self.position(depot))
        return box
