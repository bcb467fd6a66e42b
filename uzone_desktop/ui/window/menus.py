"""The menu bar."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QMenuBar

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.session.recent import forget_projects, recent_projects
from uzone_desktop.ui.session.session import Session
from uzone_desktop.ui.widgets.controls import MenuEntry, action, add_entries, escape_mnemonic
from uzone_desktop.ui.window.help_menu import HelpMenu
from uzone_desktop.ui.window.settings_menu import SettingsMenu
from uzone_desktop.ui.window.workspaces import Workspace, WorkspaceTabs

_Key = QKeySequence.StandardKey


class _ActionSet(QActionGroup):
    """Actions that are switched off together. Afterwards each has its own state again."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.setExclusive(False)

    def add(self, *actions: QAction) -> list[QAction]:
        for each in actions:
            self.addAction(each)
        return list(actions)


class MenuBar(QMenuBar):
    def __init__(
        self,
        window: QMainWindow,
        session: Session,
        document: Document,
        workspaces: WorkspaceTabs,
        set_up: Callable[[], None],
    ) -> None:
        super().__init__(window)
        self._session, self._document, self._workspaces = session, document, workspaces
        self._undo_stack = document.undo_stack
        self._for_supervisor = _ActionSet(self)
        self._for_editing = _ActionSet(self)
        self._for_selected_orders = _ActionSet(self)
        self.file = self._add_menu(tr("&File"), self._file_entries(window, set_up))
        self.edit = self._add_menu(tr("&Edit"), self._edit_entries())
        self.orders = self._add_menu(tr("&Orders"), self._order_entries())
        self.view = self._add_menu(tr("&View"), self._view_entries())
        self.settings = SettingsMenu(window)
        self.settings.addActions(self._for_supervisor.add(*workspaces.plan.day.settings_actions))
        self.addMenu(self.settings)
        self.help = HelpMenu(window, workspaces)
        self.addMenu(self.help)
        workspaces.switched.connect(self._enable_actions)
        document.read_only_changed.connect(self._enable_actions)

    def _enable_actions(self) -> None:
        can_edit = not (self._workspaces.is_training or self._document.read_only)
        self._for_supervisor.setDisabled(self._workspaces.is_training)
        self._for_editing.setEnabled(can_edit)
        is_list_in_view = self._workspaces.current is Workspace.PLAN
        self._for_selected_orders.setEnabled(can_edit and is_list_in_view)

    def _add_menu(self, title: str, entries: Iterable[MenuEntry]) -> QMenu:
        menu = QMenu(title, self)
        add_entries(menu, entries)
        self.addMenu(menu)
        return menu

    def _file_entries(self, window: QMainWindow, set_up: Callable[[], None]) -> list[MenuEntry]:
        session, commands = self._session, self._workspaces.plan.commands
        self._for_supervisor.add(*commands.export_actions)
        self.recent = QMenu(tr("Open &recent"), self)
        self.recent.aboutToShow.connect(self._list_recent)
        return [
            *self._for_supervisor.add(
                action(self, tr("Set &up my zone…"), set_up),
                action(self, tr("&New zone…"), self._new_zone, _Key.New),
                action(self, tr("&Open…"), session.open, _Key.Open),
                self.recent.menuAction(),
                action(self, tr("Open the sa&mple"), session.open_sample),
            ),
            None,
            action(self, tr("&Save"), session.save, _Key.Save),
            action(self, tr("Save &as…"), session.save_as, "Ctrl+Shift+S"),
            None,
            *self._for_editing.add(*commands.import_actions),
            None,
            *self._for_editing.add(*commands.print_actions),
            None,
            *commands.export_actions,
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

    def _edit_entries(self) -> list[QAction]:
        self._undo = action(self, "", self._undo_and_announce)
        self._undo.setShortcuts(_Key.Undo)
        self._redo = action(self, "", self._undo_stack.redo)
        self._redo.setShortcuts(_Key.Redo)
        self._undo_stack.undoTextChanged.connect(self._name_undo)
        self._undo_stack.redoTextChanged.connect(self._name_redo)
        self._name_undo(self._undo_stack.undoText())
        self._name_redo(self._undo_stack.redoText())
        return self._for_editing.add(self._undo, self._redo)

    def _undo_and_announce(self) -> None:
        """Undo, and say what was undone, since that may not show on the screen."""
        edit = self._undo_stack.undoText()
        self._undo_stack.undo()
        self._workspaces.toast.say(tr("Undone: {action}", action=edit))

    def _name_undo(self, edit: str) -> None:
        named = tr("&Undo {action}", action=escape_mnemonic(edit))
        self._undo.setText(named if edit else tr("&Undo"))
        self._undo.setEnabled(bool(edit))

    def _name_redo(self, edit: str) -> None:
        named = tr("&Redo {action}", action=escape_mnemonic(edit))
        self._redo.setText(named if edit else tr("&Redo"))
        self._redo.setEnabled(bool(edit))

    def _order_entries(self) -> list[MenuEntry]:
        commands, day = self._workspaces.plan.commands, self._workspaces.plan.day
        self._for_editing.add(*(each for each in day.shift_actions if each is not day.history))
        self._for_supervisor.add(commands.find_order, day.history)
        return [
            commands.find_order,
            None,
            *self._for_selected_orders.add(*day.order_actions),
            None,
            *day.shift_actions,
        ]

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
