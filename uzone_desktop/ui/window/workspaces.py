"""The workspaces and their tabs. Each is built, and its code loaded, when first shown."""

from enum import StrEnum
from typing import cast

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from uzone_desktop.language.translation import mark, tr
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.importing import Importer
from uzone_desktop.ui.plan.workspace import PlanWorkspace
from uzone_desktop.ui.widgets.controls import column, row
from uzone_desktop.ui.widgets.messages import StatusMessage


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
    layout_needed = Signal(object, object)  # as any of their importers says

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._built: dict[Workspace, QWidget] = {}
        self._stack = QStackedWidget()
        self.tabs = QTabBar(drawBase=False, expanding=False)
        self.tabs.setProperty("role", "workspaces")
        for workspace in Workspace:
            self.tabs.addTab(tr(_TITLES[workspace]))
        self.announcement = StatusMessage()
        self.plan.commands.announced.connect(self.announcement.say)
        importer = self.plan.commands.importer
        importer.orders_imported.connect(self._show_import)
        self._top_row = row(self.tabs, self.announcement)
        self._top_row.setStretch(1, 1)
        layout = column(self._top_row, self._stack)
        layout.setContentsMargins(8, 2, 8, 8)
        self.setLayout(layout)
        self.tabs.currentChanged.connect(self._show_current)
        self._show_current()

    @property
    def current(self) -> Workspace:
        return list(Workspace)[self.tabs.currentIndex()]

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

    def _show_import(self, _effects: object, attended: bool) -> None:
        if attended:
            self.switch_to(Workspace.PLAN)

    def _show_current(self) -> None:
        self._stack.setCurrentWidget(self.widget(self.current))
        self._show_commands()
        self.switched.emit()

    def _show_commands(self) -> None:
        """A workspace may have a row of `commands`, which stands beside the tabs."""
        for workspace, widget in self._built.items():
            if commands := getattr(widget, "commands", None):
                if self._top_row.indexOf(commands) < 0:
                    self._top_row.addWidget(commands)
                commands.setVisible(workspace is self.current)
