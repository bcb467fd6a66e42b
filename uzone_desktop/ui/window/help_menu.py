"""The Help menu."""

from functools import cached_property

from PySide6.QtWidgets import QApplication, QMenu, QWidget

from uzone_desktop import __version__
from uzone_desktop.language.translation import tr
from uzone_desktop.ui.help.dialog_help import DialogHelp
from uzone_desktop.ui.help.window import HelpWindow
from uzone_desktop.ui.widgets.controls import action
from uzone_desktop.ui.widgets.messages import message_box
from uzone_desktop.ui.window.workspaces import Workspace, WorkspaceTabs

_PAGES = {
    Workspace.PLAN: "shift.md",
    Workspace.ZONE: "zone.md",
    Workspace.TRAIN: "training.md",
    Workspace.ADVISE: "advice.md",
}
_PAPER = (
    "Heiko Diefenbach, Simon Emde, Christoph H. Glock, Eric H. Grosse: New solution procedures for "
    "the order picker routing problem in U-shaped pick areas with a movable depot. "
    "OR Spectrum 44 (2022). doi:10.1007/s00291-021-00663-8"
)


class HelpMenu(QMenu):
    def __init__(self, window: QWidget, workspaces: WorkspaceTabs) -> None:
        super().__init__(tr("&Help"), window)
        self._window, self._workspaces = window, workspaces
        self.addAction(action(self, tr("&Manual"), self._show_manual, "F1"))
        self._dialog_help = DialogHelp(window, self._workspace_page)
        self.addSeparator()
        self.addAction(action(self, tr("&About U-Zone Desktop"), self._show_about))
        self.addAction(action(self, tr("About &Qt"), QApplication.aboutQt))

    @cached_property
    def manual(self) -> HelpWindow:
        return HelpWindow(self._window)

    def _show_manual(self) -> None:
        self.manual.open_at(self._workspace_page())

    def _workspace_page(self) -> str:
        return _PAGES[self._workspaces.current]

    def _show_about(self) -> None:
        paragraphs = [
            tr("Pick routes for U-shaped zones with a movable depot. It builds on this paper:"),
            _PAPER,
            tr(
                "Made with Qt (LGPL 3), OR-Tools, NumPy and pyqtgraph. The licence texts are in "
                "the program's folder."
            ),
        ]
        box = message_box(self._window, f"U-Zone Desktop {__version__}", "\n\n".join(paragraphs))
        box.setIconPixmap(QApplication.windowIcon().pixmap(64))
        box.open()
