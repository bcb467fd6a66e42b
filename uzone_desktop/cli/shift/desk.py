"""A project while a command works on it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from uzone_desktop.cli import console, inputs
from uzone_desktop.cli.console import Exit
from uzone_desktop.cli.faults import CommandCause
from uzone_desktop.day.faults import DayCause
from uzone_desktop.model import Fault, Order, Project, Refusal
from uzone_desktop.storage.history import History, missing_history
from uzone_desktop.storage.locks import Lock
from uzone_desktop.storage.project_file import load_project
from uzone_desktop.storage.saving import save_day
from uzone_desktop.storage.staging import settled


class Report(NamedTuple):
    facts: dict[str, object]  # for --json
    lines: Sequence[str]  # for people
    exit_code: Exit = Exit.DONE


class Desk:
    def __init__(self, path: Path) -> None:
        self.path, self.now = path, datetime.now()
        with inputs.naming(path):
            self._on_disk = load_project(path)
        self.project = settled(self._on_disk)
        if fault := missing_history(path, self.project):
            console.warning(fault)

    @property
    def history(self) -> History:
        return History(self.path, self.project.closed)

    def order(self, name: str) -> Order:
        if name not in self.project.orders_by_name:
            raise Refusal(DayCause.NO_SUCH_ORDER, order=name)
        return self.project.orders_by_name[name]

    def save(self, project: Project) -> None:
        if project == self._on_disk and not project.closed:
            self.project = project
            return
        try:
            saved = save_day(self.path, project, self.path)
        except Refusal as refusal:
            raise Refusal(CommandCause.CANNOT_WRITE, file=self.path, reason=refusal.fault) from None
        self.project = self._on_disk = saved.project
        if saved.history_fault:
            console.warning(Fault(DayCause.NOT_FILED, {"problem": saved.history_fault}))


@contextmanager
def opened(path: Path) -> Iterator[Desk]:
    """Held against windows and other commands meanwhile."""
    lock = Lock(path)
    if not lock.take() and lock.contested:
        raise Refusal(CommandCause.PROJECT_IN_USE, file=path)
    try:
        yield Desk(path)
    finally:
        lock.release()


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
