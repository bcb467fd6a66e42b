"""Functions that make a label, a button or a layout in one line."""

import html
from collections.abc import Callable, Iterable
from typing import Literal, TypeVar

from PySide6.QtCore import QByteArray, QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import (
    QAbstractScrollArea,
    QBoxLayout,
    QComboBox,
    QFormLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QSplitter,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from uzone_desktop.ui.common.icons import icon
from uzone_desktop.ui.common.preferences import preferences

STRETCH = None  # in a `row` or `column`: take up the spare room here
MenuEntry = QAction | None  # None is a separator
_Box = TypeVar("_Box", bound=QBoxLayout)


def label(
    text: str = "",
    role: Literal["title", "heading", "muted", "good"] | None = None,
    *,
    wrap: bool = False,
) -> QLabel:
    """Return a label that shows plain text, so that an item called <b> is not read as HTML."""
    widget = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    widget.setProperty("role", role)
    return widget


def plain_tooltip(text: str) -> str:
    """Escape text for a tooltip, which Qt might otherwise read as HTML."""
    return f'<p style="white-space:pre-wrap">{html.escape(text)}</p>' if text else ""


def escape_mnemonic(text: str) -> str:
    """Escape a user's text for a button or menu, where & would underline the next letter."""
    return text.replace("&", "&&")


def set_role(widget: QWidget, role: str | None) -> None:
    """Restyle a widget as one of the theme's roles."""
    widget.setProperty("role", role)
    widget.style().polish(widget)


def button(text: str, on_click: Callable[[], object], *, primary: bool = False) -> QPushButton:
    widget = QPushButton(text)
    widget.setProperty("role", "primary" if primary else None)
    widget.clicked.connect(lambda: on_click())
    return widget


def icon_button(name: str, tip: str, on_click: Callable[[], object]) -> QToolButton:
    """Return a flat button with the named icon, and `tip` as its tooltip and accessible name."""
    widget = QToolButton(autoRaise=True)
    widget.setIcon(icon(name))
    widget.setToolTip(tip)
    widget.setAccessibleName(tip)
    widget.clicked.connect(lambda: on_click())
    return widget


def action(
    parent: QObject,
    text: str,
    on_trigger: Callable[[], object],
    shortcut: str | QKeySequence.StandardKey = "",
) -> QAction:
    made = QAction(text, parent)
    made.setShortcut(QKeySequence(shortcut))
    made.triggered.connect(lambda: on_trigger())
    return made


def local_action(
    widget: QWidget,
    text: str,
    on_trigger: Callable[[], object],
    shortcut: str | QKeySequence.StandardKey = "",
) -> QAction:
    """Add an action to the widget, with a shortcut that works only while it has the focus."""
    made = action(widget, text, on_trigger, shortcut)
    made.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
    widget.addAction(made)
    return made


def add_entries(widget: QWidget, entries: Iterable[MenuEntry]) -> None:
    """Add actions and separators to a menu, or to a widget's context menu."""
    for entry in entries:
        added = entry or QAction(widget)
        added.setSeparator(entry is None)
        widget.addAction(added)


def row(*parts: QWidget | QLayout | None, margin: int = 0) -> QHBoxLayout:
    return _fill_layout(QHBoxLayout(), parts, margin)


def column(*parts: QWidget | QLayout | None, margin: int = 0) -> QVBoxLayout:
    return _fill_layout(QVBoxLayout(), parts, margin)


def form(*rows: tuple[str, QWidget] | QWidget) -> QFormLayout:
    """Lay out pairs of label and field, and widgets that span the whole width.

    In a narrow panel, a label goes above its field.
    """
    layout = QFormLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    for each in rows:
        if isinstance(each, QWidget):
            layout.addRow(each)
        else:
            layout.addRow(*each)
    return layout


def combo_box(options: list[str]) -> QComboBox:
    """Return a combo box that may be narrower than its longest option."""
    widget = QComboBox()
    widget.addItems(options)
    widget.setMinimumWidth(min(widget.sizeHint().width(), 190))
    return widget


def panel(layout: QLayout, role: Literal["card", "warning"] | None = None) -> QFrame:
    """Wrap a layout in a frame, styled as one of the theme's roles."""
    frame = QFrame()
    frame.setProperty("role", role)
    frame.setLayout(layout)
    return frame


def splitter(
    name: str,
    sizes: dict[QWidget, int],
    growing: QWidget,
    orientation: Qt.Orientation = Qt.Orientation.Horizontal,
) -> QSplitter:
    """Return panels that the user can resize.

    Args:
        name: The key under which the preferences remember their sizes.
        sizes: The panels, each with its first size in pixels.
        growing: The panel that takes up any change of the window's size.
    """
    widget = QSplitter(orientation, childrenCollapsible=False, handleWidth=10)
    for part in sizes:
        widget.addWidget(part)
    widget.setStretchFactor(widget.indexOf(growing), 1)
    widget.setSizes(list(sizes.values()))
    key = f"layout/{name}"
    if isinstance(remembered := preferences().value(key), QByteArray):
        widget.restoreState(remembered)
    widget.splitterMoved.connect(lambda: preferences().setValue(key, widget.saveState()))
    return widget


def scroll_area(content: QWidget) -> QScrollArea:
    """Wrap a panel so that it scrolls when it is taller than the screen allows."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


def width_beside_scroll_bar(area: QAbstractScrollArea) -> int:
    """Return the width that an area has for its content while its vertical scroll bar shows.

    Content whose height depends on its width must be fitted to this. If it grew taller in the room
    that a hidden bar leaves, the bar would come and go without end, and the window would freeze.
    """
    return area.contentsRect().width() - area.verticalScrollBar().sizeHint().width()


def _fill_layout(layout: _Box, parts: tuple[QWidget | QLayout | None, ...], margin: int) -> _Box:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(6)
    for part in parts:
        if part is STRETCH:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
    return layout
