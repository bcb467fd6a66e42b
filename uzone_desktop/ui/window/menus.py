"""The menu bar."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtGui import QAction, QActionGroup, QKeySequence, QUndoStack
from PySide6.QtWidgets import QMainWindow, QMenu, QMenuBar

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.session.recent import forget_projects, recent_projects
from uzone_desktop.ui.session.session import Session
from uzone_desktop.ui.widgets.controls import action, escape_mnemonic
from uzone_desktop.ui.window.help_menu import HelpMenu
from uzone_desktop.ui.window.settings_menu import SettingsMenu
from uzone_desktop.ui.window.workspaces import Workspace, WorkspaceTabs

_Key = QKeySequence.StandardKey
Entry = QAction | QMenu | None  # None is a separator


class MenuBar(QMenuBar):
    def __init__(
        self,
        window: QMainWindow,
        session: Session,
        undo_stack: QUndoStack,
        workspaces: WorkspaceTabs,
        set_up: Callable[[], None],
    ) -> None:
        super().__init__(window)
        self._session, self._undo_stack, self._workspaces = session, undo_stack, workspaces
        # Switching a group off and on again leaves each action's own state as it was.
        self.changing_actions = QActionGroup(self)
        self.changing_actions.setExclusive(False)
        self.file = self._add_menu(tr("&File"), self._file_entries(window, set_up))
        self.edit = self._add_menu(tr("&Edit"), self._edit_entries())
        self.orders = self._add_menu(tr("&Orders"), self._order_entries())
        self.view = self._add_menu(tr("&View"), self._view_entries())
        self.settings = SettingsMenu(window)
        self.addMenu(self.settings)
        self.help = HelpMenu(window, workspaces)
        self.addMenu(self.help)

    def _add_menu(self, title: str, entries: Iterable[Entry]) -> QMenu:
        menu = QMenu(title, self)
        for entry in entries:
            if entry is None:
                menu.addSeparator()
            else:
                menu.addAction(entry.menuAction() if isinstance(entry, QMenu) else entry)
        self.addMenu(menu)
        return menu

    def _changing(self, *entries: Entry) -> tuple[Entry, ...]:
        """Note these as able to change or replace the project."""
        for entry in entries:
            if isinstance(entry, QMenu):
                self._changing(entry.menuAction(), *entry.actions())
            elif entry and not entry.actionGroup():
                self.changing_actions.addAction(entry)
        return entries

    def _file_entries(self, window: QMainWindow, set_up: Callable[[], None]) -> list[Entry]:
        session = self._session
        self.recent = QMenu(tr("Open &recent"), self)
        self.recent.aboutToShow.connect(self._list_recent)
        return [
            *self._changing(
                action(self, tr("Set &up my zone…"), set_up),
                action(self, tr("&New zone…"), self._new_zone, _Key.New),
                action(self, tr("&Open…"), session.open, _Key.Open),
                self.recent,
                action(self, tr("Open the sa&mple"), session.open_sample),
            ),
            None,
            action(self, tr("&Save"), session.save, _Key.Save),
            action(self, tr("Save &as…"), session.save_as, "Ctrl+Shift+S"),
            None,
            *self._changing(*self._workspaces.plan.commands.file_actions),
            None,
            action(self, tr("E&xit"), window.close, "Ctrl+Q"),
        ]

    def _new_zone(self) -> None:
        if self._session.new():
            self._workspaces.switch_to(Workspace.ZONE)

    def _list_recent(self) -> None:
        self.recent.clear()
        paths = recent_projects()
        for digit, path in enumerate(paths, 1):
            text = f"&{digit}  {escape_mnemonic(str(path))}"
            self.recent.addAction(action(self.recent, text, partial(self._session.open, path)))
        self.recent.addSeparator()
        forget = action(self.recent, tr("&Clear the list"), forget_projects)
        forget.setEnabled(bool(paths))
        self.recent.addAction(forget)

    def _edit_entries(self) -> tuple[Entry, ...]:
        self._undo = action(self, "", self._undo_aloud)
        self._undo.setShortcuts(_Key.Undo)
        self._redo = action(self, "", self._undo_stack.redo)
        self._redo.setShortcuts(_Key.Redo)
        self._undo_stack.undoTextChanged.connect(self._word_undo)
        self._undo_stack.redoTextChanged.connect(self._word_redo)
        self._word_undo(self._undo_stack.undoText())
        self._word_redo(self._undo_stack.redoText())
        return self._changing(self._undo, self._redo)

    def _undo_aloud(self) -> None:
        """An import, for one, may be taken back with nothing to show for it on the screen."""
        edit = self._undo_stack.undoText()
        self._undo_stack.undo()
        self._workspaces.announcement.say(tr("Undone: {action}", action=edit))

    def _word_undo(self, edit: str) -> None:
        named = tr("&Undo {action}", action=escape_mnemonic(edit))
        self._undo.setText(named if edit else tr("&Undo"))
        self._undo.setEnabled(bool(edit))

    def _word_redo(self, edit: str) -> None:
        named = tr("&Redo {action}", action=escape_mnemonic(edit))
        self._redo.setText(named if edit else tr("&Redo"))
        self._redo.setEnabled(bool(edit))

    def _order_entries(self) -> list[QAction | None]:
        """They act on the selection in Plan, so they work only where that is in view."""
        entries, group = self._workspaces.plan.commands.order_actions, QActionGroup(self)
        group.setExclusive(False)
        for entry in filter(None, entries):
            group.addAction(entry)
        workspaces = self._workspaces
        workspaces.switched.connect(lambda: group.setEnabled(workspaces.current is Workspace.PLAN))
        return entries

    def _view_entries(self) -> list[QAction]:
        tabs = self._workspaces.tabs
        self._views = QActionGroup(self)
        for index, workspace in enumerate(Workspace):
            switch = partial(self._workspaces.switch_to, workspace)
            view = action(self._views, tabs.tabText(index), switch, f"Ctrl+{index + 1}")
            view.setCheckable(True)
        self._workspaces.switched.connect(self._tick_current_view)
        self._tick_current_view()
        return self._views.actions()

    def _tick_current_view(self) -> None:
        self._views.actions()[self._workspaces.tabs.currentIndex()].setChecked(True)
