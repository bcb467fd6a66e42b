"""Arranges a study's moves, maps, charts and table of options."""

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


class StudyViews(QWidget):
    """Shows the moves beside the map. With details, it shows the options beside every view."""

    def __init__(self, options: QWidget) -> None:
        super().__init__()
        self.views = QTabWidget(tabBarAutoHide=True)
        self.options = CaptionedView(options)
        self._titles: dict[CaptionedView, str] = {}
        self._details: set[CaptionedView] = set()
        self._moves: CaptionedView | None = None
        self._shows_details = False
        self._arranged_for: object = None
        self._layout = row(self.views)
        self._layout.setStretch(0, _VIEWS_SHARE)
        self._layout.setSpacing(10)
        self.setLayout(self._layout)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumHeight(_LOWEST)
        self._add(tr("Table"), self.options)
        self._details.add(self.options)

    def add_view(self, title: str, content: QWidget) -> CaptionedView:
        return self._add(title, CaptionedView(content))

    def add_detail(self, title: str, content: QWidget) -> CaptionedView:
        self._details.add(view := self.add_view(title, content))
        return view

    def add_moves(self, table: QWidget) -> CaptionedView:
        self._moves = self.add_view(tr("Moves"), table)
        return self._moves

    def show_details(self, shown: bool) -> None:
        self._shows_details = shown
        self._arrange()

    def hasHeightForWidth(self) -> bool:
        """Return False, or the wrapped remarks would make the page scroll while there is room."""
        return False

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _add(self, title: str, view: CaptionedView) -> CaptionedView:
        self._titles[view] = title
        view.setParent(self)
        view.hide()
        return view

    def _arrange(self) -> None:
        is_narrow = self.width() < _SIDE_BY_SIDE
        if self._arranged_for == (is_narrow, self._shows_details):
            return
        self._arranged_for = is_narrow, self._shows_details
        beside = None if is_narrow else self.options if self._shows_details else self._moves
        self.views.clear()
        for view, title in self._titles.items():
            self._layout.removeWidget(view)
            view.hide()
            if view is not beside and (self._shows_details or view not in self._details):
                self.views.addTab(view, title)
        if beside:
            self._layout.insertWidget(0, beside, stretch=_OPTIONS_SHARE)
            beside.show()
