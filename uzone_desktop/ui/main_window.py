"""The window: menus above the workspaces."""

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMainWindow

from uzone_desktop.text.language import tr
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.widgets.controls import action
from uzone_desktop.ui.workspaces import Workspaces


class MainWindow(QMainWindow):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.workspaces = Workspaces(document)
        self.setCentralWidget(self.workspaces)
        self.resize(1366, 700)
        file_menu = self.menuBar().addMenu(tr("&File"))
        file_menu.addAction(action(self, tr("E&xit"), self.close, QKeySequence.StandardKey.Quit))
        edit_menu = self.menuBar().addMenu(tr("&Edit"))
        undo = document.undo_stack.createUndoAction(self)
        undo.setShortcuts(QKeySequence.StandardKey.Undo)
        redo = document.undo_stack.createRedoAction(self)
        redo.setShortcuts(QKeySequence.StandardKey.Redo)
        edit_menu.addActions([undo, redo])
