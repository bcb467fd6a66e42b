"""The open project, and the only way to change it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from uzone_desktop.day.undoing import keep_sheets_and_plans
from uzone_desktop.model import Fault, Order, Plan, Project
from uzone_desktop.model.sheet_options import SheetOptions
from uzone_desktop.model.status import deadline
from uzone_desktop.storage.history import OrderHistory, read_past_orders
from uzone_desktop.ui.common.prompts import Prompt

ProjectChange = Callable[[Project], Project]


class DocumentSnapshot(NamedTuple):
    """The document at the moment when a save began. The user may edit while it is written."""

    project: Project
    edits: int


class Document(QObject):
    """Holds the open project and its undo stack, and tells the views what has changed.

    | Method          | Undo step | Saved                     | While read-only |
    |-----------------|-----------|---------------------------|-----------------|
    | `edit`          | yes       | with `save`, in a worker  | refused         |
    | `record`        | no        | before the method returns | refused         |
    | `store_results` | no        | with the next save        | allowed         |

    The document never touches the project's file. It asks the session to do that.
    """

    # A view listens to the narrowest of these that it can: plans arrive many times a second.
    setup_changed = Signal()  # the zone, its items, the settings or the import settings
    orders_changed = Signal(object)  # the names of those added, altered or removed, as a set
    current_order_edited = Signal()  # anything that it or its route depends on
    changed = Signal()  # after the above: `project` is another value
    loaded = Signal()  # after `changed`, when it is another project altogether
    saved = Signal()
    current_order_changed = Signal()  # it is another order, or none
    read_only_changed = Signal()
    prompts_changed = Signal()
    # Requests to the session.
    save_wanted = Signal()
    backup_wanted = Signal()
    refused = Signal()  # the user should be told of `read_only` or `history_fault`

    def __init__(self, project: Project | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.path: Path | None = None
        self.keep: Callable[[], bool] = lambda: True  # returns whether the save worked
        self.edits = 0  # counts every change but stored results, for work that must not miss one
        self.history_fault: Fault | None = None  # why the history cannot be trusted
        self.prompts: dict[str, Prompt] = {}  # by whoever asks
        self._project = project or Project()
        self._saved_project: Project | None = self._project
        self._saved_edits: int | None = 0
        self._read_only = False
        self._current_name = _most_urgent(self._project.orders)
        self._deselected = False

    @property
    def project(self) -> Project:
        return self._project

    @property
    def modified(self) -> bool:
        """Whether the project differs from its file, if only by a newly planned route."""
        return self._project != self._saved_project

    @property
    def has_unsaved_edits(self) -> bool:
        """Whether the file lacks work of the user's. Planned routes do not count as such."""
        return self.edits != self._saved_edits and self.modified

    @property
    def read_only(self) -> bool:
        """Whether the project is open elsewhere, so that nothing may be changed or printed here."""
        return self._read_only

    @property
    def can_import_or_print(self) -> bool:
        return not self._read_only and self.history_fault is None

    @property
    def current_order(self) -> Order | None:
        """The order that the workspaces show and add lines to."""
        return self._project.orders_by_name.get(self._current_name or "")

    @property
    def history(self) -> OrderHistory:
        return OrderHistory.of(self.path, self._project)

    def past_orders_reader(self) -> Callable[[int], list[Order]]:
        """Return a function that reads up to so many of the last picked orders, for a worker."""
        return partial(read_past_orders, self.path, self._project)

    def select_order(self, name: str | None) -> None:
        """Make an order the current one. After None there is none until the next selection."""
        if name is not None and name not in self._project.orders_by_name:
            return
        self._deselected = name is None
        if name != self._current_name:
            self._current_name = name
            self.current_order_changed.emit()

    def select_first_of(self, names: Iterable[str]) -> None:
        """Make the most urgent of these orders the current one."""
        known = self._project.orders_by_name
        if name := _most_urgent(known[name] for name in names if name in known):
            self.select_order(name)

    def request_edit(self) -> bool:
        """Return whether the project may be changed. If it may not, the user is told why."""
        if self._read_only:
            self.refused.emit()
        return not self._read_only

    def request_import_or_print(self) -> bool:
        """Return whether orders may be imported or printed. If not, the user is told why."""
        if not self.can_import_or_print:
            self.refused.emit()
        return self.can_import_or_print

    def edit(self, action: str, edited: Project, *, save: bool = False) -> bool:
        """Replace the project in one undo step.

        Args:
            action: The step's name, as in "Undo <action>".
            edited: The project after the edit.
            save: Whether to save at once in the background, also after Undo and Redo. This is for
                imports, marks and all else that a colleague must be able to see.

        Returns:
            False if the edit was refused because the project is read-only.
        """
        if edited == self._project:
            return True
        if not self.request_edit():
            self._show_again()
            return False
        self.undo_stack.push(_EditCommand(action, self, edited, save))
        return True

    def record(self, change: ProjectChange, *, keep_unsaved: bool = False) -> bool:
        """Make a change that Undo must not take back, such as a printed sheet, and save it.

        Args:
            change: Gets the project as it is now, and returns the changed one.
            keep_unsaved: Whether the change stays even if it cannot be saved. This is for facts
                that have already happened.

        Returns:
            Whether the change was saved.
        """
        if not keep_unsaved and not self.request_edit():
            return False
        before = self._project
        self._show(change(before))
        is_saved = not self._read_only and self.keep()
        if is_saved or keep_unsaved:
            self._clear_redo()
        else:
            self._show(before)
        return is_saved

    def end_shift(self, change: ProjectChange) -> bool:
        """Record the closing of orders and ask for a backup. Return whether it was saved."""
        if not self.record(change):
            return False
        self.undo_stack.clear()  # its steps still hold the orders that have left
        self.backup_wanted.emit()
        return True

    def store_results(self, change: ProjectChange) -> None:
        """Keep what a solver has found, such as plans or batches. This is no undo step."""
        self._show(change(self._project), is_edit=False)

    def store_plans(self, plans: Mapping[str, Plan]) -> None:
        """Keep these plans, which are given by order name."""
        self.store_results(lambda project: project.with_plans(plans))

    def remember_watched_files(self, stamps: tuple[str, ...]) -> None:
        """Note which files in the watched folder have been dealt with.

        This is no undo step, or undoing an import would only bring the file in again.
        """
        if stamps != self._project.routine.seen_exports and not self._read_only:
            settings = replace(self._project.routine, seen_exports=stamps)
            self._show(replace(self._project, routine=settings))
            self.save_wanted.emit()

    def set_sheet_options(self, options: SheetOptions) -> None:
        """Keep the sheet options in the project. This is no undo step."""
        if not self._read_only:
            self._show(replace(self._project, sheet_options=options))
            self.save_wanted.emit()

    def set_prompt(self, asker: str, prompt: Prompt | None) -> None:
        """Put a question of the window's into the To check list, or take it out."""
        prompts = {key: each for key, each in self.prompts.items() if key != asker}
        prompts |= {asker: prompt} if prompt else {}
        if prompts != self.prompts:
            self.prompts = prompts
            self.prompts_changed.emit()

    def set_read_only(self, read_only: bool) -> None:
        if read_only == self._read_only:
            return
        self._read_only = read_only
        if read_only:
            self.undo_stack.clear()  # Undo would be an edit
        self.read_only_changed.emit()

    def load(self, project: Project, path: Path | None = None, *, modified: bool = False) -> None:
        """Show another project altogether. It is `modified` if it is not what its file holds."""
        self.undo_stack.clear()
        self.path = path
        self._current_name, self._deselected = None, False
        self._saved_project = None if modified else project
        self._saved_edits = None
        self._show(project)
        self._saved_edits = None if modified else self.edits
        self.loaded.emit()

    def follow(self, project: Project) -> None:
        """Show the same project as someone else has saved it, and keep the current order."""
        self.undo_stack.clear()
        self._saved_project = project
        self._show(project)
        self._saved_edits = self.edits

    def snapshot(self) -> DocumentSnapshot:
        return DocumentSnapshot(self._project, self.edits)

    def mark_saved(
        self, written: Project, path: Path, snapshot: DocumentSnapshot | None = None
    ) -> None:
        """Take note of a finished save.

        Args:
            written: What the file holds. It lacks the closed orders that went to the history.
            path: The file.
            snapshot: The document when the save began, if it may have changed since.
        """
        snapshot = snapshot or self.snapshot()
        self._saved_project, self.path = written, path
        edited_since = self.edits != snapshot.edits
        if snapshot.project.closed and not written.closed:
            filed = {id(order) for order in snapshot.project.closed}
            waiting = tuple(order for order in self._project.closed if id(order) not in filed)
            lighter = _with_history_of(written, replace(self._project, closed=waiting))
            self._show(lighter, is_edit=False)
        self._saved_edits = None if edited_since else self.edits
        self.saved.emit()

    def _clear_redo(self) -> None:
        """Drop the undone steps, as a new edit would. They know nothing of what was recorded."""
        if self.undo_stack.canRedo():
            nothing = QUndoCommand()
            nothing.setObsolete(True)
            self.undo_stack.push(nothing)

    def _show(self, project: Project, *, is_edit: bool = True) -> None:
        """Make it the document's project, and send the signals for what differs."""
        if project is self._project and (self.current_order or self._deselected):
            return
        previous, self._project = self._project, project
        if is_edit:
            self.edits += 1
        lost_its_order = self.current_order is None and not self._deselected
        if lost_its_order:
            self._current_name = _successor(self._current_name, previous, project)
        names = _changed_orders(previous, project)
        setup_differs = _setup(previous) != _setup(project)
        if setup_differs:
            self.setup_changed.emit()
        if names:
            self.orders_changed.emit(names)
        if setup_differs or lost_its_order or self._current_name in names:
            self.current_order_edited.emit()
        self.changed.emit()
        if lost_its_order:
            self.current_order_changed.emit()

    def _show_again(self) -> None:
        """Make the views redraw, since a form may already show the edit that was refused."""
        self.setup_changed.emit()
        self.current_order_edited.emit()
        self.changed.emit()


class _EditCommand(QUndoCommand):
    """The undo step of every edit. It swaps the document's project with the one that it holds."""

    def __init__(self, action: str, document: Document, project: Project, save: bool) -> None:
        super().__init__(action)
        self._document, self._held, self._save = document, project, save
        self._last_shown = document.project

    def redo(self) -> None:
        outgoing = self._document.project
        incoming = keep_sheets_and_plans(self._held, outgoing, self._last_shown)
        incoming = replace(
            _with_history_of(outgoing, incoming), sheet_options=outgoing.sheet_options
        )
        self._held, self._last_shown = outgoing, incoming
        self._document._show(incoming)
        if self._save:
            self._document.save_wanted.emit()

    def undo(self) -> None:
        self.redo()


def _with_history_of(other: Project, project: Project) -> Project:
    """Return the project, expecting the same history as the other one does."""
    return replace(project, has_history=other.has_history, filing=other.filing)


def _setup(project: Project) -> tuple[object, ...]:
    return (
        *(project.zone, project.items, project.settings, project.routine),
        *(project.batching, project.pickers),
    )


def _changed_orders(previous: Project, project: Project) -> set[str]:
    """Return the names of the orders that differ, or whose batch does."""
    old, new = previous.orders_by_name, project.orders_by_name
    names = {name for name in old.keys() | new.keys() if old.get(name) is not new.get(name)}
    before, now = set(map(id, previous.batches)), set(map(id, project.batches))
    return names.union(
        name
        for batch in (*previous.batches, *project.batches)
        if id(batch) not in before or id(batch) not in now or not names.isdisjoint(batch.orders)
        for name in batch.orders
    )


def _most_urgent(orders: Iterable[Order]) -> str | None:
    """Return the name of the order that is due first, preferring those not yet printed."""
    first = min(orders, key=lambda order: (order.begun, deadline(order)), default=None)
    return first.name if first else None


def _successor(name: str | None, previous: Project, project: Project) -> str | None:
    """Return the name of the order that has taken the row of a renamed or deleted one."""
    names = list(previous.orders_by_name)
    if name not in names or not project.orders:
        return _most_urgent(project.orders)
    return project.orders[min(names.index(name), len(project.orders) - 1)].name
