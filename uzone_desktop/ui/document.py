"""The open project, and the only way to change it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from uzone_desktop.model import Order, Plan, Project
from uzone_desktop.model.recoding import with_sheet_checked


class Document(QObject):
    changed = Signal()  # `project` is another value
    loaded = Signal()  # after `changed`, when it is another project altogether
    saved = Signal()
    current_order_changed = Signal()

    def __init__(self, project: Project | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.path: Path | None = None
        self._project = project or Project()
        self._saved_project: Project | None = self._project
        self._current_name = next(iter(self._project.orders_by_name), None)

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

    def select_order(self, name: str) -> None:
        if name != self._current_name and name in self._project.orders_by_name:
            self._current_name = name
            self.current_order_changed.emit()

    def load(self, project: Project, path: Path | None = None, *, modified: bool = False) -> None:
        """Start afresh with another project; `modified` if it is not what is on disk."""
        self.undo_stack.clear()
        self.path = path
        self._saved_project = None if modified else project
        self._current_name = None
        self._show(project)
        self.loaded.emit()

    def mark_saved(self, project: Project, path: Path) -> None:
        self._saved_project, self.path = project, path
        self.saved.emit()

    def edit(self, action: str, edited: Project) -> None:
        """Make one undo step, named as in "Undo <action>"."""
        if edited != self._project:
            self.undo_stack.push(_Swap(action, self, edited))

    def store_plans(self, plans: Mapping[str, Plan]) -> None:
        """Plans are results, not edits: they are saved, but are no undo step."""
        self._show(self._project.with_plans(plans))

    def mark_printed(self, orders: Iterable[Order]) -> None:
        now = datetime.now().replace(microsecond=0)
        self._show(self._project.with_printed(orders, now))

    def _show(self, project: Project) -> None:
        if project is self._project and self.current_order:
            return
        previous, self._project = self._project, project
        lost_its_order = self.current_order is None
        if lost_its_order:
            self._current_name = _successor(self._current_name, previous, project)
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
        incoming = _keeping_results(self._held, outgoing, self._last_shown)
        self._held, self._last_shown = outgoing, incoming
        self._document._show(incoming)

    def undo(self) -> None:
        self.redo()


def _keeping_results(incoming: Project, outgoing: Project, earlier: Project) -> Project:
    """Undoing an edit must not forget what has been planned or printed since `earlier`."""
    kept = []
    for order in incoming.orders:
        other = outgoing.orders_by_name.get(order.name)
        if other is None or (other.plan is order.plan and other.printed == order.printed):
            continue
        before = earlier.orders_by_name.get(order.name, order)
        printed_since = other.printed not in (None, before.printed)
        candidate = replace(order, plan=other.plan, printed=other.printed, rerouted=other.rerouted)
        if printed_since:
            candidate = with_sheet_checked(candidate, outgoing.zone, incoming.zone)
        if incoming.current_plan(candidate):
            kept.append(candidate)
        elif printed_since:
            kept.append(replace(order, printed=other.printed, rerouted=True))
    return incoming.with_orders(kept) if kept else incoming


def _successor(name: str | None, previous: Project, project: Project) -> str | None:
    """The order that has taken the row of a renamed or deleted one."""
    names = list(previous.orders_by_name)
    row = names.index(name) if name in names else 0
    return project.orders[min(row, len(project.orders) - 1)].name if project.orders else None
