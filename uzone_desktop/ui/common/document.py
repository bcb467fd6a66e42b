"""The open project, and the only way to change it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from uzone_desktop.day.undoing import keep_sheets_and_plans
from uzone_desktop.model import Order, Plan, Project
from uzone_desktop.model.status import deadline
from uzone_desktop.storage.history import OrderHistory, read_past_orders


class Document(QObject):
    # A view listens to the narrowest of these that it can: plans arrive many times a second.
    setup_changed = Signal()  # the zone, its items, the settings or the routine
    orders_changed = Signal(object)  # the names of those added, altered or removed, as a set
    current_order_edited = Signal()  # anything that it or its route depends on
    changed = Signal()  # after the above: `project` is another value
    loaded = Signal()  # after `changed`, when it is another project altogether
    saved = Signal()
    current_order_changed = Signal()  # it is another order

    def __init__(self, project: Project | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.path: Path | None = None
        self.keep: Callable[[], bool] = lambda: True  # saves the project; whether that worked
        self.edits = 0  # counts every change but those of plans, for work that must not miss one
        self._project = project or Project()
        self._saved_project: Project | None = self._project
        self._current_name = _most_urgent(self._project.orders)

    @property
    def project(self) -> Project:
        return self._project

    @property
    def modified(self) -> bool:
        return self._project != self._saved_project

    @property
    def current_order(self) -> Order | None:
        """The order that the workspaces show and add lines to."""
        return self._project.orders_by_name.get(self._current_name or "")

    @property
    def history(self) -> OrderHistory:
        return OrderHistory(self.path, self._project.closed)

    def past_orders_reader(self) -> Callable[[int], list[Order]]:
        """Gives up to so many of the last orders picked. It reads the disk, so give it a worker."""
        return partial(read_past_orders, self.path, self._project)

    def select_order(self, name: str) -> None:
        if name != self._current_name and name in self._project.orders_by_name:
            self._current_name = name
            self.current_order_changed.emit()

    def select_first_of(self, names: Iterable[str]) -> None:
        known = self._project.orders_by_name
        self.select_order(_most_urgent(known[name] for name in names if name in known) or "")

    def load(self, project: Project, path: Path | None = None, *, modified: bool = False) -> None:
        """Start afresh with another project; `modified` if it is not what is on disk."""
        self.undo_stack.clear()
        self.path = path
        self._saved_project = None if modified else project
        self._current_name = None
        self._show(project)
        self.loaded.emit()

    def mark_saved(self, project: Project, path: Path) -> None:
        """`project` is what the file holds, which lacks the closed orders that have been filed."""
        self._saved_project, self.path = project, path
        if self._project.closed and not project.closed:
            self._show(replace(self._project, closed=(), has_history=True))
        self.saved.emit()

    def edit(self, action: str, edited: Project) -> None:
        """Make one undo step, named as in "Undo <action>"."""
        if edited != self._project:
            self.undo_stack.push(_Swap(action, self, edited))

    def store_plans(self, plans: Mapping[str, Plan]) -> None:
        """Plans are results, not edits: they are saved, but are no undo step."""
        self._show(self._project.with_plans(plans), only_plans=True)

    def remember_watched_files(self, stamps: tuple[str, ...]) -> None:
        """No undo step either, or undoing an import would only bring the file in again."""
        if stamps != self._project.routine.seen_exports:
            routine = replace(self._project.routine, seen_exports=stamps)
            self._show(replace(self._project, routine=routine))

    def record(self, change: Callable[[Project], Project], *, keep_unsaved: bool = False) -> bool:
        """Note a fact that Undo must not take back, such as paper, and save it.

        False if it could not be saved. The change is then taken back, unless `keep_unsaved`.
        """
        before = self._project
        self._show(change(before))
        kept = self.keep()
        if kept or keep_unsaved:
            self._forget_redo()
        else:
            self._show(before)
        return kept

    def _forget_redo(self) -> None:
        """As after an edit: what was undone did not know of this paper."""
        if self.undo_stack.canRedo():
            nothing = QUndoCommand()
            nothing.setObsolete(True)
            self.undo_stack.push(nothing)

    def _show(self, project: Project, *, only_plans: bool = False) -> None:
        if project is self._project and self.current_order:
            return
        previous, self._project = self._project, project
        self.edits += not only_plans
        lost_its_order = self.current_order is None
        if lost_its_order:
            self._current_name = _successor(self._current_name, previous, project)
        old, new = previous.orders_by_name, project.orders_by_name
        names = {name for name in old.keys() | new.keys() if old.get(name) is not new.get(name)}
        if other_setup := _setup(previous) != _setup(project):
            self.setup_changed.emit()
        if names:
            self.orders_changed.emit(names)
        if other_setup or lost_its_order or self._current_name in names:
            self.current_order_edited.emit()
        self.changed.emit()
        if lost_its_order:
            self.current_order_changed.emit()


class _Swap(QUndoCommand):
    """Every edit: it exchanges the document's project for the one it holds."""

    def __init__(self, action: str, document: Document, project: Project) -> None:
        super().__init__(action)
        self._document, self._held = document, project
        self._last_shown = document.project

    def redo(self) -> None:
        outgoing = self._document.project
        incoming = keep_sheets_and_plans(self._held, outgoing, self._last_shown)
        self._held, self._last_shown = outgoing, incoming
        self._document._show(incoming)

    def undo(self) -> None:
        self.redo()


def _setup(project: Project) -> tuple[object, ...]:
    return project.zone, project.items, project.settings, project.routine


def _most_urgent(orders: Iterable[Order]) -> str | None:
    """Of those still to be printed, if there are any."""
    first = min(orders, key=lambda order: (order.begun, deadline(order)), default=None)
    return first.name if first else None


def _successor(name: str | None, previous: Project, project: Project) -> str | None:
    """The order that has taken the row of a renamed or deleted one."""
    names = list(previous.orders_by_name)
    if name not in names or not project.orders:
        return _most_urgent(project.orders)
    return project.orders[min(names.index(name), len(project.orders) - 1)].name
