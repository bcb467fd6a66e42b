"""Waiting for the disk in straight-line code, while the window goes on painting."""

import logging
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication, QDialog, QProgressBar, QWidget

from uzone_desktop.files.disk import DiskCause
from uzone_desktop.jobs import Job
from uzone_desktop.model import Fault, Refusal
from uzone_desktop.text.language import tr
from uzone_desktop.ui.session.error_log import log_path
from uzone_desktop.ui.widgets.controls import STRETCH, button, column, label, row
from uzone_desktop.ui.workers import Worker

_UNNOTICED_MILLISECONDS = 400

Result = TypeVar("Result")


class Cancelled(Exception):
    """The user called the whole action off. There is nothing more to tell them."""


def wait_for(parent: QWidget, activity: str, work: Callable[[Job], Result]) -> Result:
    """The result of work done on another thread. Raises its `Refusal`, or `Cancelled`.

    The user cannot edit meanwhile: input is held back at first, and then a dialog offers Cancel.
    """
    results: list[Result] = []
    faults: list[Fault] = []
    worker = Worker()
    worker.finished.connect(results.append)
    worker.refused.connect(faults.append)
    worker.start(lambda job: _never_silently(work, job))
    _wait_unnoticed(worker)
    if worker.busy:
        dialog = WaitingDialog(parent, activity)
        worker.busy_changed.connect(dialog.accept)
        dialog.exec()
        worker.abandon()
        dialog.deleteLater()
    if faults:
        raise Refusal(faults[0].cause, faults[0].details)
    if not results:
        raise Cancelled
    return results[0]


def _never_silently(work: Callable[[Job], Result], job: Job) -> Result:
    """A bug is mentioned only once, but a failed save has to be mentioned every time."""
    try:
        return work(job)
    except Refusal:
        raise
    except Exception as error:
        logging.getLogger(__name__).exception("Unexpected error")
        raise Refusal(DiskCause.UNEXPECTED, log=log_path()) from error


def _wait_unnoticed(worker: Worker) -> None:
    loop = QEventLoop()
    worker.busy_changed.connect(loop.quit)
    QTimer.singleShot(_UNNOTICED_MILLISECONDS, loop, loop.quit)
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)


class WaitingDialog(QDialog):
    def __init__(self, parent: QWidget, activity: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(QApplication.applicationName())
        self.setMinimumWidth(360)
        cancel = button(tr("Cancel"), self.reject)
        cancel.setAutoDefault(False)  # an Enter typed ahead must not call off a save
        progress = QProgressBar(minimum=0, maximum=0, textVisible=False)
        layout = column(label(activity, wrap=True), progress, row(STRETCH, cancel), margin=16)
        layout.setSpacing(12)
        self.setLayout(layout)
        self.setFocus()
