"""The map with what editing adds to it: handles, targets, flags and the selected column."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace
from enum import Enum, auto

from PySide6.QtCore import QEvent, QLineF, QMarginsF, QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPen, QPolygonF
from PySide6.QtWidgets import QToolTip

from uzone_desktop.drawing.colours import text_colour_on
from uzone_desktop.drawing.map import MapScene, Viewport
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import MarkedDepot, Plan, Point, Project, Side, Zone
from uzone_desktop.model.depot import nearest_allowed
from uzone_desktop.model.layout import ColumnPlace
from uzone_desktop.model.location_codes import code_key
from uzone_desktop.text.places import stock_captions
from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.widgets.map_view import MapView
from uzone_desktop.ui.zone.column_geometry import ColumnEdge, column_under, edge_at, edge_line

Anchor = Callable[[Zone], Point]  # a landmark of the zone, wherever a new shape puts it

_HANDLE_RADIUS = 11  # pixels
_HANDLE_OFFSET = _HANDLE_RADIUS + 5


class DragHandle(Enum):
    """The things on the map that can be dragged, besides items and columns."""

    ARMS = auto()
    END_WALL = auto()
    DEPOT = auto()
    MARK = auto()


_CURSORS_AND_TOOLTIPS = {
    DragHandle.ARMS: (
        Qt.CursorShape.SizeHorCursor,
        mark("Drag to make the arms longer or shorter"),
    ),
    DragHandle.END_WALL: (
        Qt.CursorShape.SizeVerCursor,
        mark("Drag to make the end wall wider or narrower"),
    ),
    DragHandle.DEPOT: (
        Qt.CursorShape.OpenHandCursor,
        mark("The depot. Drag it to fix it in one place."),
    ),
    DragHandle.MARK: (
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
        self.hovered_target: int | None = None
        self.arranging = False  # columns can be dragged, rather than what they hold
        self.column: ColumnPlace | None = None  # the selected one
        self._previewed_column: ColumnPlace | None = None
        self._held: tuple[Viewport, Anchor] | None = None
        self._actual = self.scene
        self._preview: MapScene | None = None
        self.setMouseTracking(True)

    @property
    def viewport(self) -> Viewport:
        if self._held is None:
            return super().viewport
        (held, anchor), zone = self._held, self.scene.zone
        shift = held.position(anchor(held.zone)) - held.position(anchor(zone))
        return replace(held, zone=zone, origin=held.origin + shift)

    def show_scene(self, scene: MapScene) -> None:
        self._actual = scene
        self.show_preview(self._preview, self._previewed_column)

    def show_preview(self, scene: MapScene | None, column: ColumnPlace | None = None) -> None:
        """Show the scene that a drag would produce, or the real one again if it is None.

        The preview stays even if a plan arrives meanwhile.
        """
        self._preview, self._previewed_column = scene, column
        super().show_scene(scene or self._actual)

    def set_anchor(self, anchor: Anchor | None) -> None:
        """Keep the map's scale and this point's position while the shape changes.

        None ends this.
        """
        self._held = (self.viewport, anchor) if anchor else None
        self.update()

    def show_targets(self, targets: frozenset[int], aimed_at: int | None = None) -> None:
        self.targets, self.hovered_target = targets, aimed_at
        self.update()

    def local(self, position: QPoint) -> QPointF:
        return QPointF(self.mapFromGlobal(position))

    def handle_centres(self) -> dict[DragHandle, QPointF]:
        """Return the handles' positions, in the two empty corners beside the end wall."""
        view, zone = self.viewport, self.scene.zone
        end_wall, offset = zone.length + zone.gap, _HANDLE_OFFSET
        return {
            DragHandle.ARMS: view.position(Point(end_wall, zone.width / 2))
            + QPointF(offset, -offset),
            DragHandle.END_WALL: view.position(Point(end_wall, -zone.width / 2))
            + QPointF(offset, offset),
        }

    def column_under(self, position: QPointF) -> ColumnPlace | None:
        return column_under(self.viewport, position) if self.arranging else None

    def edge_at(self, position: QPointF) -> ColumnEdge | None:
        return edge_at(self.viewport, position, self.column) if self.arranging else None

    def handle_at(self, position: QPointF) -> DragHandle | None:
        for grip, centre in self.handle_centres().items():
            if QLineF(centre, position).length() <= _HANDLE_OFFSET:
                return grip
        if self.mark_at(position) is not None:
            return DragHandle.MARK
        depot = self.scene.depot
        return (
            DragHandle.DEPOT
            if depot and self.viewport.depot_box(depot).contains(position)
            else None
        )

    def mark_at(self, position: QPointF) -> float | None:
        rule, view = self.scene.depot_rule, self.viewport
        if not isinstance(rule, MarkedDepot):
            return None
        nearest = min(rule.marks, key=lambda x: abs(x - view.point_at(position).x))
        return nearest if view.depot_box(Point(nearest)).contains(position) else None

    def centre_line_x(self, position: QPointF) -> float:
        """Return the x of the nearest point on the centre line, rounded to 0.1 m."""
        return min(max(round(self.viewport.point_at(position).x, 1), 0.0), self.scene.zone.length)

    def paint_overlay(self, painter: QPainter, viewport: Viewport) -> None:
        theme = colours()
        if self._held is None:
            _outline(painter, viewport, self.flagged, QPen(QColor(theme.danger), 2))
        _outline(painter, viewport, self.targets, QPen(QColor(theme.good), 1.2))
        if self.hovered_target:
            colour = QColor(
                theme.danger if self.hovered_target in viewport.zone.out_of_use else theme.good
            )
            _outline(painter, viewport, frozenset({self.hovered_target}), QPen(colour, 4))
        if column := self._previewed_column if self._preview else self.column:
            _paint_column(painter, viewport, column)
        for grip, centre in self.handle_centres().items():
            _paint_handle(painter, centre, upright=grip is DragHandle.END_WALL)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (grip := self.handle_at(QPointF(event.pos()))):
            QToolTip.showText(event.globalPos(), tr(_CURSORS_AND_TOOLTIPS[grip][1]), self)
            return True
        return super().event(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons():
            super().mouseMoveEvent(event)
        elif grip := self.handle_at(event.position()):
            self.setCursor(_CURSORS_AND_TOOLTIPS[grip][0])
        elif edge := self.edge_at(event.position()):
            self.setCursor(
                _CURSORS_AND_TOOLTIPS[
                    DragHandle.END_WALL if edge.spot.side is Side.END else DragHandle.ARMS
                ][0]
            )
        elif (
            self.column_under(event.position())
            or self.viewport.stillage_at(event.position()) in self.scene.captions
        ):
            self.setCursor(Qt.CursorShape.OpenHandCursor)
        else:
            self.unsetCursor()


def _outline(painter: QPainter, viewport: Viewport, stillages: frozenset[int], pen: QPen) -> None:
    painter.setPen(pen)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for stillage in stillages:
        if stillage in viewport.zone.stillages:
            painter.drawRect(viewport.stillage_box(stillage).adjusted(1, 1, -1, -1))


def _paint_column(painter: QPainter, viewport: Viewport, spot: ColumnPlace) -> None:
    """Draw a frame round the column, with a grip on each edge that sets the width."""
    accent = QColor(colours().accent)
    painter.setPen(QPen(accent, 2))
    accent_wash = QColor(accent)
    accent_wash.setAlphaF(0.12)
    painter.setBrush(accent_wash)
    painter.drawRect(viewport.column_rect(*spot))
    painter.setPen(QPen(accent, 6, c=Qt.PenCapStyle.RoundCap))
    for way in (-1, 1):
        edge = edge_line(viewport, ColumnEdge(spot, way))
        painter.drawLine(edge.pointAt(0.36), edge.pointAt(0.64))


def _paint_handle(painter: QPainter, centre: QPointF, *, upright: bool) -> None:
    accent = QColor(colours().accent)
    painter.save()
    painter.translate(centre)
    painter.rotate(90 if upright else 0)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(accent)
    painter.drawEllipse(QPointF(), _HANDLE_RADIUS, _HANDLE_RADIUS)
    painter.setBrush(text_colour_on(accent))
    painter.drawRect(QRectF(-4, -1, 8, 2))
    for way in (-1, 1):
        tip = [QPointF(8.5 * way, 0), QPointF(3 * way, -4.5), QPointF(3 * way, 4.5)]
        painter.drawPolygon(QPolygonF(tip))
    painter.restore()


_STOCKED_SHADE = 0.07  # tells full from empty where there is no room for captions


def stock_scene(project: Project, plan: Plan | None = None) -> MapScene:
    """Return a scene with each stillage's items, and the depot where the plan has it, if given."""
    zone, rule = project.zone, project.settings.depot_rule
    captions = stock_captions(project)
    depot = plan.depot if plan else nearest_allowed(rule, zone, Point(zone.length / 2))
    return MapScene(
        zone, depot, rule, captions=captions, heat=dict.fromkeys(captions, _STOCKED_SHADE)
    )


def stillages_sharing_a_code(codes: Mapping[int, str]) -> frozenset[int]:
    """Return the stillages that a pick list could not tell apart."""
    uses = Counter(map(code_key, codes.values()))
    return frozenset(at for at, code in codes.items() if code and uses[code_key(code)] > 1)
