"""Keeps a trainee's keyboard and screen away from the supervisor's workspaces."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QMessageBox, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.widgets.controls import column
from uzone_desktop.ui.widgets.messages import message_box


def move_focus_within(frame: QWidget, forwards: bool) -> None:
    """Move the focus as Tab does, but skip every widget outside the frame."""
    reason = Qt.FocusReason.TabFocusReason if forwards else Qt.FocusReason.BacktabFocusReason
    start = widget = frame.window().focusWidget() or frame
    while (widget := _neighbour(widget, forwards)) is not start:
        if frame.isAncestorOf(widget) and _can_take_tab_focus(widget):
            widget.setFocus(reason)
            return


def _neighbour(widget: QWidget, forwards: bool) -> QWidget:
    neighbour = widget.nextInFocusChain() if forwards else widget.previousInFocusChain()
    assert neighbour is not None  # the chain is a ring
    return neighbour


def _can_take_tab_focus(widget: QWidget) -> bool:
    willing = widget.focusPolicy() & Qt.FocusPolicy.TabFocus and not widget.focusProxy()
    return bool(willing) and widget.isVisible() and widget.isEnabled()


class FullScreenWindow(QWidget):
    """Shows training in a window of its own, so that the menus and tabs are out of reach."""

    closed = Signal()

    def __init__(self, parent: QWidget, content: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Train"))
        self.setLayout(column(content, margin=16))
        self.setGeometry(parent.screen().geometry())

    def ask_to_close(self) -> None:
        """Ask before leaving. Enter and Escape both mean "stay", as trainees press them often."""
        explanation = tr("The supervisor’s menus and tabs will be within reach again.")
        box = message_box(self, tr("Leave full screen?"), explanation, QMessageBox.Icon.Question)
        leave = box.addButton(tr("Leave full screen"), QMessageBox.ButtonRole.AcceptRole)
        box.setDefaultButton(box.addButton(tr("Stay"), QMessageBox.ButtonRole.RejectRole))
        leave.clicked.connect(self.close, Qt.ConnectionType.QueuedConnection)
        box.open()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.closed.emit()
