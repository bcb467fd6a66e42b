"""The window: menus and warnings above the workspaces."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QMimeData, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QSessionManager
from PySide6.QtWidgets import QMainWindow

from uzone_desktop.language.translation import tr
from uzone_desktop.storage.sample import SAMPLE_PATH
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.preferences import preferences
from uzone_desktop.ui.session.questions import is_project_file
from uzone_desktop.ui.session.recent import recent_projects
from uzone_desktop.ui.session.session import Session, commit_typing
from uzone_desktop.ui.widgets.controls import column, panel
from uzone_desktop.ui.widgets.messages import warn
from uzone_desktop.ui.window.getting_started import GettingStarted
from uzone_desktop.ui.window.menus import MenuBar
from uzone_desktop.ui.window.workspaces import Workspace, WorkspaceTabs

_GEOMETRY = "layout/window"
_WORKSPACE = "layout/workspace"


class MainWindow(QMainWindow):
    """The main window. It autosaves and asks before closing only after `start`."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.workspaces = WorkspaceTabs(document)
        self.session = Session(document, self)
        self.beginning = GettingStarted(document, self.session, self.workspaces, self)
        self.menus = MenuBar(self, self.session, document, self.workspaces, self.beginning.set_up)
        self.wants_reopening = False
        self._started = False
        self.setMenuBar(self.menus)
        notices = column(self.session.watcher.notice, self.session.autosave.notice)
        notices.setContentsMargins(8, 0, 8, 0)
        layout = column(notices, self.workspaces)
        layout.setStretch(1, 1)
        self.setCentralWidget(panel(layout))
        self.setAcceptDrops(True)
        self.resize(1366, 700)
        self.session.changed.connect(self._show_title)
        self.workspaces.switched.connect(self._guard_project)
        self.menus.settings.restart_requested.connect(self._close_to_reopen)
        self._show_title()

    def show_as_last_time(self) -> None:
        """Show the window where it was. It stays blank until `start` has opened a project."""
        self.workspaces.hide()  # or "No open orders" would flash while the project is read
        geometry = preferences().value(_GEOMETRY)
        restored = isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)
        if not restored and self.screen().availableSize().width() <= self.width():
            self.setWindowState(Qt.WindowState.WindowMaximized)
        self.show()

    def start(self, path: Path | None = None) -> None:
        """Open the first project, and the project or pick list given on the command line."""
        self._started = True
        as_last_time = path in (None, SAMPLE_PATH, *recent_projects()[:1])
        self.session.start(path if path and is_project_file(path) else None)
        if as_last_time and (workspace := preferences().value(_WORKSPACE)) in list(Workspace):
            self.workspaces.switch_to(Workspace(workspace))
        self.workspaces.show()
        if self.workspaces.plan.orders.view.isVisible():
            self.workspaces.plan.orders.view.setFocus()
        if path and not is_project_file(path):
            self.open_file(path)
        elif path is None:
            self.beginning.welcome()

    def open_file(self, path: Path) -> None:
        if is_project_file(path):
            self.session.open(path)
        else:
            self.workspaces.switch_to(Workspace.PLAN)
            self.workspaces.plan.import_pick_list(path)

    def prepare_for_log_off(self, manager: QSessionManager) -> None:
        commit_typing(self)
        self.session.autosave.update_now()
        if self.session.unsaved and manager.allowsInteraction() and not self.close():
            manager.cancel()
        self._remember_layout()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._started:
            return
        if self.session.close():
            self._started = False
            self._remember_layout()
        else:
            event.ignore()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() is QEvent.Type.ActivationChange and self.isActiveWindow():
            self.session.watcher.check()
        super().changeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _local_files(event.mimeData()) and not self.workspaces.is_training:
            _accept_as_copy(event)

    def dropEvent(self, event: QDropEvent) -> None:
        paths = _local_files(event.mimeData())
        _accept_as_copy(event)
        if len(paths) == 1:
            # Later, since Explorer hangs until the drop returns.
            QTimer.singleShot(0, self, lambda: self.open_file(paths[0]))
        else:
            warn(self, tr("Drop one file at a time."), tr("None of these has been opened."))

    def _close_to_reopen(self) -> None:
        self.wants_reopening = self.close()

    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.session.name}[*] – U-Zone Desktop")
        self.setWindowModified(self.session.unsaved)

    def _guard_project(self) -> None:
        self.session.watcher.reload_button.setEnabled(not self.workspaces.is_training)

    def _remember_layout(self) -> None:
        preferences().setValue(_GEOMETRY, self.saveGeometry())
        preferences().setValue(_WORKSPACE, self.workspaces.current.value)


def _local_files(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]


def _accept_as_copy(event: QDropEvent) -> None:
    """Accept a drop as a copy, because a move would let the source delete the file."""
    event.setDropAction(Qt.DropAction.CopyAction)
    event.accept()
