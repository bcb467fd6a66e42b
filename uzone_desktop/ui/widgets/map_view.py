"""The zone map on screen, with zoom, pan and a keyboard cursor. Every workspace builds on it."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QEvent, QMarginsF, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QPixmap,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QSizePolicy, QToolTip, QWidget

from uzone_desktop.drawing.map import MapPainter, MapScene, Viewport, WalkProgress
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Zone
from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.widgets.controls import STRETCH, column, icon_button, plain_tooltip, row

_ZOOM_STEP = 1.25
_LARGEST_SCALE = 220  # pixels a metre
_CURSOR_KEYS = {Qt.Key.Key_Right: 1, Qt.Key.Key_Down: 1, Qt.Key.Key_Left: -1, Qt.Key.Key_Up: -1}


class MapView(QWidget):
    """Shows a `MapScene`. A subclass can draw on top of it in `paint_overlay`."""

    stillage_clicked = Signal(int)  # or chosen with the arrow keys and Enter
    floor_clicked = Signal(QPointF)
    cursor_moved = Signal(int)

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.describe_stillage: Callable[[int], str] | None = None  # plain text for the tooltip
        self.text_scale = 1.0
        self.margins = QMarginsF(4, 4, 4, 16)  # round the zone when all of it is shown
        self._scene = MapScene(Zone())
        self._walker: WalkProgress | None = None
        self._zoom, self._pan = 1.0, QPointF()
        self._pressed_at: QPointF | None = None
        self._panning = False
        self._cursor: int | None = None
        self._painter_key: object = None
        self._background_key: object = None
        self._background = QPixmap()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(240, 110)
        self.setAccessibleName(tr("Zone map"))
        self.zoom_in_button = icon_button("zoom-in", tr("Zoom in"), lambda: self.zoom(_ZOOM_STEP))
        zoom_out = icon_button("zoom-out", tr("Zoom out"), lambda: self.zoom(1 / _ZOOM_STEP))
        self.fit_button = icon_button("fit", tr("Show the whole zone"), self.fit)
        self.button_row = row(STRETCH, zoom_out, self.zoom_in_button, self.fit_button)
        self.button_row.setSpacing(0)
        self.setLayout(column(STRETCH, self.button_row, margin=2))

    @property
    def scene(self) -> MapScene:
        return self._scene

    @property
    def walker(self) -> WalkProgress | None:
        return self._walker

    @property
    def viewport(self) -> Viewport:
        frame = QRectF(self.rect()).marginsRemoved(self.margins)
        text_size = self.fontInfo().pixelSize() * self.text_scale
        fitted = Viewport.fitting(self._scene.zone, frame, text_size)
        origin = fitted.origin * self._zoom + self._pan
        return replace(fitted, origin=origin, scale=fitted.scale * self._zoom)

    def show_scene(self, scene: MapScene) -> None:
        self._scene = scene
        if self._cursor not in scene.zone.stillages:
            self._cursor = None
        self.update()

    def show_walker(self, walker: WalkProgress | None) -> None:
        self._walker = walker
        self.update()

    def trip_at(self, position: QPointF) -> int | None:
        return MapPainter(self._scene, self.viewport, colours()).trip_at(position)

    def zoom(self, factor: float, anchor: QPointF | None = None) -> None:
        """Zoom by a factor about the anchor, or else about the middle of the view."""
        anchor = QRectF(self.rect()).center() if anchor is None else anchor
        factor = max(min(factor, _LARGEST_SCALE / self.viewport.scale), 1 / self._zoom)
        self._zoom *= factor
        self._pan_to(anchor + (self._pan - anchor) * factor)

    def fit(self) -> None:
        """Zoom out until the whole zone is in view."""
        self._zoom = 1.0
        self._pan_to(QPointF())

    def reveal(self, stillage: int) -> None:
        """Pan to the stillage if it is out of sight."""
        box, frame = self.viewport.stillage_box(stillage), QRectF(self.rect())
        if not frame.contains(box):
            self._pan_to(self._pan + frame.center() - box.center())

    def move_cursor_to(self, stillage: int) -> None:
        self._cursor = stillage
        self.reveal(stillage)
        self.update()
        self.cursor_moved.emit(stillage)

    def paint_overlay(self, painter: QPainter, viewport: Viewport) -> None:
        """Draw on top of the map."""

    def sizeHint(self) -> QSize:
        return QSize(640, 360)

    def paintEvent(self, event: QPaintEvent) -> None:
        viewport, theme, ratio = self.viewport, colours(), self.devicePixelRatioF()
        if (self._scene, viewport, theme) != self._painter_key:
            self._painter_key = (self._scene, viewport, theme)
            self._map_painter = MapPainter(self._scene, viewport, theme)
        # The selection is in the moving layer, and changes at every step of a playback.
        key = (replace(self._scene, selected=frozenset()), viewport, theme, self.size(), ratio)
        if key != self._background_key:
            self._background_key = key
            self._background = QPixmap(self.size() * ratio)
            self._background.setDevicePixelRatio(ratio)
            self._background.fill(QColor(theme.background))
            with QPainter(self._background) as painter:
                self._map_painter.paint_static_layer(painter, QRectF(self.rect()))
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._background)
            self._map_painter.paint_moving_layer(painter, self._walker)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self._cursor and self.hasFocus():
                painter.setPen(QPen(QColor(theme.accent), 2, Qt.PenStyle.DotLine))
                painter.drawRect(viewport.stillage_box(self._cursor).adjusted(-2, -2, 2, 2))
            self.paint_overlay(painter, viewport)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self.describe_stillage:
            stillage = self.viewport.stillage_at(QPointF(event.pos()))
            text = self.describe_stillage(stillage) if stillage else ""
            QToolTip.showText(event.globalPos(), plain_tooltip(text), self)
            return True
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(_ZOOM_STEP ** (event.angleDelta().y() / 120), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() in (Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton):
            self._pressed_at, self._panning = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None:
            return
        moved = event.position() - self._pressed_at
        if self._panning or moved.manhattanLength() >= QApplication.startDragDistance():
            self._pressed_at, self._panning = event.position(), True
            self._pan_to(self._pan + moved)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        clicked = self._pressed_at is not None and not self._panning
        self._pressed_at = None
        if not clicked or event.button() is not Qt.MouseButton.LeftButton:
            return
        if stillage := self.viewport.stillage_at(event.position()):
            self._cursor = self._cursor and stillage
            self.stillage_clicked.emit(stillage)
        else:
            self.floor_clicked.emit(event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _CURSOR_KEYS:
            self._move_cursor(_CURSOR_KEYS[key])
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space) and self._cursor:
            self.stillage_clicked.emit(self._cursor)
        elif key in (Qt.Key.Key_Plus, Qt.Key.Key_Equal):
            self.zoom(_ZOOM_STEP)
        elif key is Qt.Key.Key_Minus:
            self.zoom(1 / _ZOOM_STEP)
        elif key is Qt.Key.Key_Home:
            self.fit()
        else:
            super().keyPressEvent(event)

    def _move_cursor(self, steps: int) -> None:
        """Move the keyboard cursor clockwise by so many stillages, or back if negative."""
        count = len(self._scene.zone.stillages)
        self.move_cursor_to((self._cursor - 1 + steps) % count + 1 if self._cursor else 1)

    def _pan_to(self, pan: QPointF) -> None:
        """Pan as far as the view stays filled, so that the zone cannot leave it."""
        spare = QPointF(self.width(), self.height()) * (1 - self._zoom)
        self._pan = QPointF(min(max(pan.x(), spare.x()), 0), min(max(pan.y(), spare.y()), 0))
        self.update()
