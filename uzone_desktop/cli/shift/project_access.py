"""Opens, locks and saves the project that a shift command works on."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from uzone_desktop.cli import console, inputs
from uzone_desktop.cli.console import ExitCode
from uzone_desktop.cli.faults import CommandCause
from uzone_desktop.day.faults import DayCause
from uzone_desktop.model import Fault, Order, Project, Refusal
from uzone_desktop.storage.history import OrderHistory
from uzone_desktop.storage.locks import FileLock, is_other_pc
from uzone_desktop.storage.pairing import pair_with_history
from uzone_desktop.storage.project_file import load_project
from uzone_desktop.storage.saving import save_with_history
from uzone_desktop.storage.staging import recover_after_crash


class ActionReport(NamedTuple):
    facts: dict[str, object]  # for --json
    lines: Sequence[str]  # for people
    exit_code: ExitCode = ExitCode.DONE


class OpenProject:
    """The project of one command, which `save` writes back."""

    def __init__(self, path: Path) -> None:
        self.path, self.now = path, datetime.now()
        with inputs.name_file_in_refusals(path):
            self._on_disk = load_project(path)
        pairing = pair_with_history(path, recover_after_crash(self._on_disk))
        self.project, self.history_fault = pairing.project, pairing.fault
        if pairing.notice:
            console.warning(pairing.notice)

    @property
    def history(self) -> OrderHistory:
        return OrderHistory.of(self.path, self.project)

    def require_history(self) -> None:
        """Raise `Refusal` unless the history can be trusted to know every closed order."""
        if self.history_fault:
            raise Refusal(CommandCause.GIVE_HISTORY, problem=self.history_fault)

    def order(self, name: str) -> Order:
        if name not in self.project.orders_by_name:
            raise Refusal(DayCause.NO_SUCH_ORDER, order=name)
        return self.project.orders_by_name[name]

    def save(self, project: Project) -> None:
        if project == self._on_disk and not project.closed:
            self.project = project
            return
        try:
            saved = save_with_history(self.path, project, self.path)
        except Refusal as refusal:
            raise Refusal(CommandCause.CANNOT_WRITE, file=self.path, reason=refusal.fault) from None
        self.project = self._on_disk = saved.project
        if saved.history_fault:
            console.warning(Fault(DayCause.NOT_FILED, {"problem": saved.history_fault}))


@contextmanager
def open_project(path: Path) -> Iterator[OpenProject]:
    """Open a project, and lock it against windows and other commands."""
    lock = FileLock(path)
    if not lock.take() and lock.held_by_other:
        if is_other_pc(lock.holder()):
            raise Refusal(CommandCause.PROJECT_ON_OTHER_PC, file=path, computer=lock.holder())
        raise Refusal(CommandCause.PROJECT_IN_USE, file=path)
    try:
        yield OpenProject(path)
    finally:
        lock.release()


def align_columns(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
