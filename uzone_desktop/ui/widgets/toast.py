"""A message that floats over the bottom of the window for a while."""

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QAction, QMouseEvent
from PySide6.QtWidgets import QFrame, QWidget

from uzone_desktop.ui.widgets.controls import button, label, row

_SHORTEST_MILLISECONDS = 6000
_MILLISECONDS_PER_CHARACTER = 80  # for someone who reads a second language
_WIDEST = 520
_BOTTOM_MARGIN = 52  # clear of the buttons along the bottom


class Toast(QFrame):
    """Says that something has been done. It wraps, takes no room, and goes away when clicked."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setProperty("role", "toast")
        self._area = parent
        self._label = label()
        self._action: QAction | None = None
        self.button = button("", self._trigger_action)
        self._row = row(self._label, self.button)
        self._row.setContentsMargins(14, 9, 14, 9)
        self._row.setSpacing(14)
        self._row.setStretch(0, 1)
        self.setLayout(self._row)
        self._timeout = QTimer(self, singleShot=True)
        self._timeout.timeout.connect(self.clear)
        parent.installEventFilter(self)
        self.hide()

    def text(self) -> str:
        return self._label.text()

    def say(self, text: str, action: QAction | None = None) -> None:
        """Show the text for long enough to read it, with a button for the action if given."""
        self._label.setText(text)
        self._action = action
        self.button.setText(action.iconText() if action else "")
        self.button.setVisible(action is not None)
        self.setVisible(bool(text))
        self._place()
        self._timeout.start(_SHORTEST_MILLISECONDS + len(text) * _MILLISECONDS_PER_CHARACTER)

    def clear(self) -> None:
        self._timeout.stop()
        self._label.clear()
        self.hide()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.clear()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() is QEvent.Type.Resize:
            self._place()
        return False

    def _trigger_action(self) -> None:
        self.clear()
        if self._action:
            self._action.trigger()

    def _place(self) -> None:
        self._label.setWordWrap(False)
        on_one_line = self._row.sizeHint().width()
        self._label.setWordWrap(True)
        width = min(on_one_line, _WIDEST, self._area.width())
        height = self._row.heightForWidth(width)
        left = (self._area.width() - width) // 2
        self.setGeometry(left, self._area.height() - height - _BOTTOM_MARGIN, width, height)
        self.raise_()
