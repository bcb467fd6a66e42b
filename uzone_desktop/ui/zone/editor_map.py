"""The map with what editing adds to it: handles, targets and flags."""

from dataclasses import replace
from enum import Enum, auto

from PySide6.QtCore import QEvent, QLineF, QMarginsF, QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPen, QPolygonF
from PySide6.QtWidgets import QToolTip

from uzone_desktop.drawing.colours import ink_on
from uzone_desktop.drawing.map import MapScene, Viewport
from uzone_desktop.model import MarkedDepot, Point
from uzone_desktop.text.language import mark, tr
from uzone_desktop.ui.theme import colours
from uzone_desktop.ui.widgets.map_view import MapView

_HANDLE_RADIUS = 11  # pixels
_HANDLE_OFFSET = _HANDLE_RADIUS + 5


class Grip(Enum):
    """What can be dragged, besides items."""

    ARMS = auto()
    END_WALL = auto()
    DEPOT = auto()
    MARK = auto()


_LOOKS = {
    Grip.ARMS: (Qt.CursorShape.SizeHorCursor, mark("Drag to make the arms longer or shorter")),
    Grip.END_WALL: (
        Qt.CursorShape.SizeVerCursor,
        mark("Drag to make the end wall wider or narrower"),
    ),
    Grip.DEPOT: (Qt.CursorShape.OpenHandCursor, mark("The depot. Drag it to fix it in one place.")),
    Grip.MARK: (
        Qt.CursorShape.OpenHandCursor,
        mark("A floor mark for the depot. Drag to move it."),
    ),
}


class EditorMap(MapView):
    def __init__(self) -> None:
        super().__init__()
        self.margins = QMarginsF(4, 4, 34, 30)  # room to pull a handle into
        self.text_scale = 0.88  # two lines in each stillage
        self.flagged: frozenset[int] = frozenset()
        self.targets: frozenset[int] = frozenset()  # where the items in hand may go
        self.aimed_at: int | None = None
        self._held: Viewport | None = None
        self._actual = self.scene
        self._preview: MapScene | None = None
        self.setMouseTracking(True)

    @property
    def viewport(self) -> Viewport:
        if self._held is None:
            return super().viewport
        # The left arm stays put, as it does on the floor, while the centre line shifts.
        zone, held = self.scene.zone, self._held
        shift = (zone.width - held.zone.width) / 2 * held.scale
        return replace(held, zone=zone, origin=held.origin + QPointF(0, shift))

    def show_scene(self, scene: MapScene) -> None:
        self._actual = scene
        self.show_preview(self._preview)

    def show_preview(self, scene: MapScene | None) -> None:
        """What a drag would make of the map. It stays, even if a plan arrives meanwhile."""
        self._preview = scene
        super().show_scene(scene or self._actual)

    def hold_still(self, held: bool) -> None:
        """While held, the map keeps its scale and place whatever the zone's size."""
        self._held = self.viewport if held else None
        self.update()

    def show_targets(self, targets: frozenset[int], aimed_at: int | None = None) -> None:
        self.targets, self.aimed_at = targets, aimed_at
        self.update()

    def local(self, position: QPoint) -> QPointF:
        return QPointF(self.mapFromGlobal(position))

    def handle_centres(self) -> dict[Grip, QPointF]:
        """In the two empty corners: off the end of the left arm, and of the end wall."""
        view, zone = self.viewport, self.scene.zone
        arm_end = zone.arm_columns * zone.levels
        arm, wall = (view.stillage_box(arm_end + n * zone.levels) for n in (0, zone.end_columns))
        return {
            Grip.ARMS: QPointF(
                arm.right() + _HANDLE_OFFSET, min(arm.center().y(), arm.bottom() - _HANDLE_OFFSET)
            ),
            Grip.END_WALL: QPointF(
                max(wall.center().x(), wall.left() + _HANDLE_OFFSET), wall.bottom() + _HANDLE_OFFSET
            ),
        }

    def grip_at(self, position: QPointF) -> Grip | None:
        for grip, centre in self.handle_centres().items():
            if QLineF(centre, position).length() <= _HANDLE_OFFSET:
                return grip
        if self.mark_at(position) is not None:
            return Grip.MARK
        depot = self.scene.depot
        return Grip.DEPOT if depot and self.viewport.depot_box(depot).contains(position) else None

    def mark_at(self, position: QPointF) -> float | None:
        rule, view = self.scene.depot_rule, self.viewport
        if not isinstance(rule, MarkedDepot):
            return None
        nearest = min(rule.marks, key=lambda x: abs(x - view.point_at(position).x))
        return nearest if view.depot_box(Point(nearest)).contains(position) else None

    def metres_in(self, position: QPointF) -> float:
        """The nearest place on the centre line, to the decimetre."""
        return min(max(round(self.viewport.point_at(position).x, 1), 0.0), self.scene.zone.length)

    def paint_overlay(self, painter: QPainter, viewport: Viewport) -> None:
        theme = colours()
        if self._held is None:
            _outline(painter, viewport, self.flagged, QPen(QColor(theme.danger), 2))
        _outline(painter, viewport, self.targets, QPen(QColor(theme.good), 1.2))
        if self.aimed_at:
            colour = QColor(
                theme.danger if self.aimed_at in viewport.zone.out_of_use else theme.good
            )
            _outline(painter, viewport, frozenset({self.aimed_at}), QPen(colour, 4))
        for grip, centre in self.handle_centres().items():
            _paint_handle(painter, centre, upright=grip is Grip.END_WALL)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (grip := self.grip_at(QPointF(event.pos()))):
            QToolTip.showText(event.globalPos(), tr(_LOOKS[grip][1]), self)
            return True
        return super().event(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons():
            super().mouseMoveEvent(event)
        elif grip := self.grip_at(event.position()):
            self.setCursor(_LOOKS[grip][0])
        elif self.viewport.stillage_at(event.position()) in self.scene.captions:
            self.setCursor(Qt.CursorShape.OpenHandCursor)
        else:
            self.unsetCursor()


def _outline(painter: QPainter, viewport: Viewport, stillages: frozenset[int], pen: QPen) -> None:
    painter.setPen(pen)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for stillage in stillages:
        if stillage in viewport.zone.stillages:
            painter.drawRect(viewport.stillage_box(stillage).adjusted(1, 1, -1, -1))


def _paint_handle(painter: QPainter, centre: QPointF, *, upright: bool) -> None:
    accent = QColor(colours().accent)
    painter.save()
    painter.translate(centre)
    painter.rotate(90 if upright else 0)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(accent)
    painter.drawEllipse(QPointF(), _HANDLE_RADIUS, _HANDLE_RADIUS)
    painter.setBrush(ink_on(accent))
    painter.drawRect(QRectF(-4, -1, 8, 2))
    for way in (-1, 1):
        tip = [QPointF(8.5 * way, 0), QPointF(3 * way, -4.5), QPointF(3 * way, 4.5)]
        painter.drawPolygon(QPolygonF(tip))
    painter.restore()
