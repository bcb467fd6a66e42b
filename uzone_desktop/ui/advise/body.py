"""A study's options beside its charts and maps, or among them where the window is narrow."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QTabWidget, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.widgets.controls import column, label, row

_SIDE_BY_SIDE = 900  # pixels of width
_OPTIONS_SHARE, _VIEWS_SHARE = 5, 6  # of the width
_LOWEST = 220  # pixels; with less room the page scrolls


class CaptionedView(QWidget):
    """A chart or a map, with a line that says how to read it."""

    def __init__(self, content: QWidget) -> None:
        super().__init__()
        self.remark = label(role="muted", wrap=True)
        layout = column(content, self.remark)
        layout.setStretch(0, 1)
        self.setLayout(layout)


class Body(QWidget):
    def __init__(self, options: QWidget) -> None:
        super().__init__()
        self.views = QTabWidget()
        self.options = CaptionedView(options)
        self._layout = row(self.views)
        self._layout.setStretch(0, _VIEWS_SHARE)
        self._layout.insertWidget(0, self.options, stretch=_OPTIONS_SHARE)
        self._layout.setSpacing(10)
        self.setLayout(self._layout)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumHeight(_LOWEST)

    def add_view(self, title: str, content: QWidget) -> CaptionedView:
        view = CaptionedView(content)
        self.views.addTab(view, title)
        return view

    def hasHeightForWidth(self) -> bool:
        """Or the wrapped remarks would make the page scroll while there is still room."""
        return False

    def resizeEvent(self, event: QResizeEvent) -> None:
        narrow, tabbed = self.width() < _SIDE_BY_SIDE, self.views.indexOf(self.options) == 0
        if narrow and not tabbed:
            self.views.insertTab(0, self.options, tr("Table"))
        elif tabbed and not narrow:
            self.views.removeTab(0)
            self._layout.insertWidget(0, self.options, stretch=_OPTIONS_SHARE)
            self.options.show()
