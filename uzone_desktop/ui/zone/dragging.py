"""Follows a drag from any widget of the workspace, with a preview at the pointer.

Qt's own drag and drop is not used: it cannot say why a drop is refused, and the handles and the
depot need the same preview.
"""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from PySide6.QtCore import QEvent, QObject, QPoint, QRectF, Qt
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractItemView, QApplication, QFrame, QWidget

from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.widgets.controls import column, label, set_role

_Event = QEvent.Type
_BESIDE_POINTER = 16  # pixels
_WIDEST_PREVIEW = 48  # characters


class DropPreview(NamedTuple):
    """The text that says what dropping now would do."""

    title: str
    detail: str = ""
    refused: bool = False


class Drag(Protocol):
    """A drag in progress. It changes only the display until it is dropped. Positions are global."""

    def move(self, position: QPoint) -> DropPreview: ...

    def clear_preview(self) -> None:
        """Put the display back. This comes first, whether dropped or cancelled."""

    def drop(self, position: QPoint) -> None: ...


class DropPreviewPopup(QFrame):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.title, self.detail = label(role="heading"), label()
        self.setLayout(column(self.title, self.detail, margin=7))
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def show_drop_preview(self, outlook: DropPreview, pointer: QPoint) -> None:
        title = outlook.title
        self.title.setText(
            title if len(title) <= _WIDEST_PREVIEW else f"{title[:_WIDEST_PREVIEW]}…"
        )
        self.detail.setText(outlook.detail)
        self.detail.setVisible(bool(outlook.detail))
        set_role(self, "danger" if outlook.refused else "info")
        self.adjustSize()
        self._move_beside(pointer)
        self.show()
        self.raise_()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            refused = self.property("role") == "danger"
            painter.setPen(QColor(colours().danger if refused else colours().accent))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)

    def _move_beside(self, pointer: QPoint) -> None:
        room = self.parentWidget()
        assert room is not None
        at = room.mapFromGlobal(pointer)
        top = at.y() + _BESIDE_POINTER
        if top + self.height() > room.height():
            top = min(at.y() - _BESIDE_POINTER, room.height()) - self.height()
        left = min(at.x() + _BESIDE_POINTER, room.width() - self.width())
        self.move(max(left, 0), max(top, 0))


class DragController(QObject):
    def __init__(self, workspace: QWidget) -> None:
        super().__init__(workspace)
        self.preview = DropPreviewPopup(workspace)
        self._sources: dict[QObject, Callable[[QPoint], Drag | None]] = {}
        self.control_held = False
        self._pressed_at: QPoint | None = None
        self._pointer = QPoint()
        self._drag: Drag | None = None
        self._dragged = False  # since the button went down; the release is then no click

    def watch(self, widget: QWidget, drag_from: Callable[[QPoint], Drag | None]) -> None:
        """Let drags start from this widget.

        `drag_from` gets the position of the press, and returns a drag or None.
        """
        surface = widget.viewport() if isinstance(widget, QAbstractItemView) else widget
        self._sources[surface] = drag_from
        surface.installEventFilter(self)
        widget.installEventFilter(self)  # for the keys

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QMouseEvent):
            return watched in self._sources and self._handle_mouse(watched, event)
        if self._drag is None:
            return False
        escape = isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape
        if event.type() in (_Event.FocusOut, _Event.Hide) or (
            escape and event.type() is _Event.KeyPress
        ):
            self._end()
        elif isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Control:
            self.control_held = event.type() is not _Event.KeyRelease
            self._show_preview()
        # No shortcut, key or wheel may change what is being dragged over.
        blocked = (_Event.ShortcutOverride, _Event.KeyPress, _Event.Wheel, _Event.ContextMenu)
        if event.type() in blocked:
            event.accept()
        return event.type() in blocked

    def _handle_mouse(self, surface: QObject, event: QMouseEvent) -> bool:
        self._pointer, left = event.globalPosition().toPoint(), Qt.MouseButton.LeftButton
        self.control_held = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
        if event.type() is _Event.MouseMove:
            return bool(event.buttons() & left) and self._follow(surface, event)
        if event.button() is not left:
            return self._drag is not None
        if event.type() is not _Event.MouseButtonRelease:
            self._pressed_at, self._dragged = event.position().toPoint(), False
            return False
        self._pressed_at = None
        if drag := self._end():
            drag.drop(self._pointer)
        return self._dragged

    def _follow(self, surface: QObject, event: QMouseEvent) -> bool:
        if self._pressed_at is not None:
            moved = event.position().toPoint() - self._pressed_at
            if moved.manhattanLength() < QApplication.startDragDistance():
                return True
            self._drag, self._pressed_at = self._sources[surface](self._pressed_at), None
            self._dragged = self._drag is not None
        self._show_preview()
        return self._dragged

    def _show_preview(self) -> None:
        if self._drag:
            self.preview.show_drop_preview(self._drag.move(self._pointer), self._pointer)

    def _end(self) -> Drag | None:
        drag, self._drag = self._drag, None
        if drag:
            self.preview.hide()
            drag.clear_preview()
        return drag


def is_over(widget: QWidget, position: QPoint) -> bool:
    return widget.isVisible() and widget.rect().contains(widget.mapFromGlobal(position))
