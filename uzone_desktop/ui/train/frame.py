"""The frame round every screen: a title, the way back, large type and full screen."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLabel, QLayout, QPushButton, QSizePolicy, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.common.icons import icon
from uzone_desktop.ui.train.kiosk import FullScreenWindow, move_focus_within
from uzone_desktop.ui.widgets.controls import (
    STRETCH,
    action,
    button,
    column,
    label,
    local_action,
    panel,
    row,
    scroll_area,
)
from uzone_desktop.ui.widgets.messages import Notice

# By the least room they need: the sizes of ordinary text and of instructions, all in pixels.
_TEXT_SIZES = {(1700, 900): (24, 32), (1200, 560): (18, 22), (0, 0): (14, 14)}
_PROPORTIONS = {"text": 1, "small": 0.82, "heading": 1.2, "title": 1.5, "huge": 2.2}
_PROPORTIONS |= {"target": 2, "padding": 0.5}
_STYLE_SHEET = """
QLabel, QPushButton, QLineEdit, QListView, LoadGauge {{ font-size: {text}px; }}
QLabel[role="title"] {{ font-size: {title}px; }}
QLabel[role="heading"] {{ font-size: {heading}px; }}
QLabel[role="huge"] {{ font-size: {huge}px; font-weight: 700; }}
QLabel[small="true"] {{ font-size: {small}px; }}
#instructions QLabel {{ font-size: {prompt_text}px; }}
#instructions QLabel[role="heading"] {{ font-size: {prompt_heading}px; }}
#instructions QLabel[role="title"] {{ font-size: {prompt_title}px; }}
#instructions QLabel[role="huge"] {{ font-size: {prompt_huge}px; }}
QToolButton {{ qproperty-iconSize: {title}px; }}
QPushButton, QLineEdit {{ min-height: {target}px; }}
QListView[role="picks"]::item {{ padding: {padding}px 6px; }}
QListView[role="cards"] {{ background: palette(window); border: 0; }}
"""


def big_button(text: str, on_click: Callable[[], object], *, primary: bool = False) -> QPushButton:
    """Make a button that Enter presses, as well as Space."""
    widget = button(text, on_click, primary=primary)
    widget.setAutoDefault(True)
    return widget


def touch_button(
    text: str, on_click: Callable[[], object], *, primary: bool = False
) -> QPushButton:
    """Make a button that never takes the focus, for an action with a key of its own."""
    widget = button(text, on_click, primary=primary)
    widget.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return widget


def huge_label(text: str = "", *, wrap: bool = True) -> QLabel:
    widget = label(text, wrap=wrap)
    widget.setProperty("role", "huge")
    return widget


def small_label(text: str = "") -> QLabel:
    widget = label(text, "muted", wrap=True)
    widget.setProperty("small", True)
    return widget


def instruction_panel(*parts: QWidget) -> QWidget:
    """Stack texts in type that can be read from a step away. They scroll if they do not fit."""
    layout = column(*parts, STRETCH)
    layout.setSpacing(4)
    words = panel(layout)
    words.setObjectName("instructions")
    return scroll_area(words)


class TrainingPage(QWidget):
    """One screen of the Train workspace. Its focus proxy gets the focus when it is shown."""

    def __init__(self, title: str, keys: str = "") -> None:
        super().__init__()
        self.title, self.keys = title, keys

    def lay_out_with_side_panel(self, main: QWidget, side: QLayout) -> None:
        """Put `main` on the left, and `side` on the right at a width that ignores its text."""
        side_panel = panel(side)
        side_panel.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        layout = row(main, side_panel)
        layout.setSpacing(14)
        layout.setStretch(0, 64)
        layout.setStretch(1, 36)
        self.setLayout(layout)

    def bind(self, key: str, on_press: Callable[[], object]) -> None:
        local_action(self, "", on_press, key)


class TrainingFrame(QWidget):
    def __init__(self, host: QWidget) -> None:
        super().__init__()
        self.page = TrainingPage("")
        self.notice = Notice()
        self.back_button = touch_button("", self._go_back)
        self.back_button.setIcon(icon("train-back"))
        self.back_button.setIconSize(QSize(22, 22))
        self.back_button.setAccessibleName(tr("Leave this screen"))
        self.back_button.setToolTip(tr("Leave this screen"))
        self.full_screen_button = touch_button(tr("Full screen"), self.toggle_full_screen)
        self.full_screen_button.setToolTip("F11")
        self._host = host
        self._window: FullScreenWindow | None = None
        self._back: Callable[[], object] | None = None
        self._text_size = 0
        self._title, self._keys = label(role="title"), small_label()
        self._title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        header = row(self.back_button, self._title, self.full_screen_button)
        header.setSpacing(12)
        header.setStretch(1, 1)
        self._layout = column(header, self.notice, self.page, self._keys)
        self._layout.setStretch(2, 1)
        self._frame = panel(self._layout)  # has the large type, which dialogs must not inherit
        self.setLayout(column(self._frame))
        # The screens adapt to the window; they must not make it grow.
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._host_layout = column(self)
        host.setLayout(self._host_layout)
        self.addAction(action(self, "", self.toggle_full_screen, "F11"))
        local_action(self, "", self._go_back, "Escape")

    @property
    def full_screen(self) -> bool:
        return self._window is not None

    def show_page(self, page: TrainingPage, back: Callable[[], object] | None = None) -> None:
        previous, self.page, self._back = self.page, page, back
        self._layout.replaceWidget(previous, page)
        page.show()
        self.setFocusProxy(page)
        if self.isVisible():
            page.setFocus()
        previous.hide()
        previous.deleteLater()
        self.notice.clear()
        self._title.setText(page.title)
        self._keys.setText(page.keys)
        self._keys.setVisible(bool(page.keys))
        self.back_button.setVisible(back is not None)

    def toggle_full_screen(self) -> None:
        if self._window:
            self._window.ask_to_close()
            return
        self._window = FullScreenWindow(self._host, self)
        self._window.closed.connect(self._return_to_host)
        self.full_screen_button.setText(tr("Leave full screen"))
        self._window.showFullScreen()
        self._take_keyboard()

    def focusNextPrevChild(self, forwards: bool) -> bool:
        """Keep Tab inside Train, since on the workspaces' tabs an arrow key would lead out."""
        move_focus_within(self, forwards)
        return True

    def resizeEvent(self, event: QResizeEvent) -> None:
        size, prompt = next(
            sizes
            for (width, height), sizes in _TEXT_SIZES.items()
            if self.width() >= width and self.height() >= height
        )
        if size != self._text_size:
            self._text_size = size
            pixels = {name: round(size * factor) for name, factor in _PROPORTIONS.items()}
            pixels |= {
                f"prompt_{name}": round(prompt * factor) for name, factor in _PROPORTIONS.items()
            }
            pixels["prompt_huge"] = 3 * prompt
            self._frame.setStyleSheet(_STYLE_SHEET.format(**pixels))

    def _return_to_host(self) -> None:
        self._window = None
        self._host_layout.addWidget(self)
        self.show()
        self.full_screen_button.setText(tr("Full screen"))
        self._take_keyboard()

    def _take_keyboard(self) -> None:
        self.activateWindow()
        self.page.setFocus()

    def _go_back(self) -> None:
        if self._back:
            self._back()
