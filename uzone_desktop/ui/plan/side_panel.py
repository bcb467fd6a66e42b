"""The right side of the Plan workspace: tabs about the current order, or the To check list."""

from PySide6.QtWidgets import QPushButton, QStackedWidget, QTabWidget, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.day.to_check_panel import ToCheckPanel
from uzone_desktop.ui.widgets.controls import STRETCH, column, panel, scroll_area, set_role


class SidePanel(QStackedWidget):
    """Shows its tabs, or the To check list while `to_check_button` is down.

    The window puts that button beside the workspaces' tabs, so that the count is always in view.
    """

    def __init__(self, to_check: ToCheckPanel) -> None:
        super().__init__()
        self._to_check = to_check
        self._count_when_closed = 0
        self.tabs = QTabWidget()
        self.to_check_button = QPushButton()
        self.to_check_button.setCheckable(True)
        self.to_check_button.setToolTip(tr("Questions that wait for your answer"))
        self.addWidget(self.tabs)
        self.addWidget(to_check)
        self._show_count()
        self.to_check_button.toggled.connect(self._switch)
        to_check.count_changed.connect(self._show_count)

    def add_scrolling_tab(self, title: str, *parts: QWidget) -> None:
        layout = column(*parts, STRETCH, margin=6)
        layout.setSpacing(16)
        self.tabs.addTab(scroll_area(panel(layout)), title)

    def reveal(self, widget: QWidget) -> None:
        """Switch to the tab that holds the widget."""
        self.to_check_button.setChecked(False)
        for index in range(self.tabs.count()):
            page = self.tabs.widget(index)
            if page and page.isAncestorOf(widget):
                self.tabs.setCurrentIndex(index)

    def show_new_questions(self) -> None:
        """Open the To check list if it has grown since the user last closed it."""
        if self._to_check.count > self._count_when_closed:
            self.to_check_button.setChecked(True)

    def _switch(self, shows_questions: bool) -> None:
        self._count_when_closed = self._to_check.count
        self.setCurrentWidget(self._to_check if shows_questions else self.tabs)

    def _show_count(self) -> None:
        count = self._to_check.count
        self._count_when_closed = min(self._count_when_closed, count)
        self.to_check_button.setText(tr("To check: {count}", count=count))
        set_role(self.to_check_button, "warning" if count else None)
        if not count:
            self.to_check_button.setChecked(False)
