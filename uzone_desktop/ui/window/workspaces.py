"""The workspaces and their tabs. Each is built, and its code loaded, when first shown."""

from enum import StrEnum
from typing import cast

from PySide6.QtCore import QEvent, Signal
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from uzone_desktop.language.translation import mark, tr
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.importing import Importer
from uzone_desktop.ui.plan.workspace import PlanWorkspace
from uzone_desktop.ui.widgets.controls import STRETCH, column, row
from uzone_desktop.ui.widgets.toast import Toast

_MARGIN = 8


class Workspace(StrEnum):
    PLAN = "plan"
    ZONE = "zone"
    TRAIN = "train"
    ADVISE = "advise"


_TITLES = {
    Workspace.PLAN: mark("Plan"),
    Workspace.ZONE: mark("Zone"),
    Workspace.TRAIN: mark("Train"),
    Workspace.ADVISE: mark("Advise"),
}


def _build(workspace: Workspace, document: Document) -> QWidget:
    match workspace:
        case Workspace.PLAN:
            return PlanWorkspace(document)
        case Workspace.ZONE:
            from uzone_desktop.ui.zone.workspace import ZoneWorkspace

            return ZoneWorkspace(document)
        case Workspace.TRAIN:
            from uzone_desktop.ui.train.workspace import TrainWorkspace

            return TrainWorkspace(document)
        case Workspace.ADVISE:
            from uzone_desktop.ui.advise.workspace import AdviseWorkspace

            return AdviseWorkspace(document)


class WorkspaceTabs(QWidget):
    switched = Signal()
    layout_needed = Signal(object, object)  # the file and its kind, from any workspace's importer

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._built: dict[Workspace, QWidget] = {}
        self._stack = QStackedWidget()
        self.tabs = QTabBar(drawBase=False, expanding=False)
        self.tabs.setProperty("role", "workspaces")
        for workspace in Workspace:
            self.tabs.addTab(tr(_TITLES[workspace]))
        self._top_row = row(self.tabs, STRETCH, self.plan.side.to_check_button)
        self._second_row = row(STRETCH)  # for commands that do not fit beside the tabs
        layout = column(self._top_row, self._second_row, self._stack)
        layout.setStretchFactor(self._stack, 1)
        layout.setContentsMargins(_MARGIN, 2, _MARGIN, _MARGIN)
        self.setLayout(layout)
        self.toast = Toast(self)
        self.plan.announced.connect(self.toast.say)
        self.plan.offered.connect(self.toast.say)
        self.plan.attention_needed.connect(lambda: self.switch_to(Workspace.PLAN))
        self.plan.day.scanner.is_locked = lambda: self.is_training
        self.plan.watched_folder.may_import = lambda: not self.is_training
        self.tabs.currentChanged.connect(self._show_current)
        self._show_current()

    @property
    def current(self) -> Workspace:
        return list(Workspace)[self.tabs.currentIndex()]

    @property
    def is_training(self) -> bool:
        """Whether a trainee is at the window, who must not be able to change the project."""
        return self.current is Workspace.TRAIN

    @property
    def plan(self) -> PlanWorkspace:
        return cast(PlanWorkspace, self.widget(Workspace.PLAN))

    def switch_to(self, workspace: Workspace) -> None:
        self.tabs.setCurrentIndex(list(Workspace).index(workspace))

    def widget(self, workspace: Workspace) -> QWidget:
        if workspace not in self._built:
            self._built[workspace] = _build(workspace, self._document)
            self._stack.addWidget(self._built[workspace])
            for part in (self._built[workspace], getattr(self._built[workspace], "commands", None)):
                for importer in part.findChildren(Importer) if part else ():
                    importer.layout_needed.connect(self.layout_needed)
        return self._built[workspace]

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            self._show_commands()
        return super().event(event)

    def _show_current(self) -> None:
        self._stack.setCurrentWidget(self.widget(self.current))
        self.plan.side.to_check_button.setHidden(self.is_training)
        self._show_commands()
        self.switched.emit()

    def _show_commands(self) -> None:
        """Show the current workspace's `commands` beside the tabs, or below if they do not fit."""
        for workspace, widget in self._built.items():
            if commands := getattr(widget, "commands", None):
                fits = commands.sizeHint().width() <= self._width_beside_tabs()
                place = self._top_row if fits else self._second_row
                if place.indexOf(commands) < 0:
                    for each in (self._top_row, self._second_row):
                        each.removeWidget(commands)
                    place.addWidget(commands)
                commands.setVisible(workspace is self.current)

    def _width_beside_tabs(self) -> int:
        taken = (self.tabs, self.plan.side.to_check_button)
        used = sum(each.sizeHint().width() + self._top_row.spacing() for each in taken)
        return self.width() - used - 2 * _MARGIN
