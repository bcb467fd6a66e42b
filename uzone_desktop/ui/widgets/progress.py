"""Shows a worker's progress with a Cancel button, in a row or in a dialog."""

import logging
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication, QDialog, QProgressBar, QWidget

from uzone_desktop.jobs import Cancelled, Job
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, Refusal
from uzone_desktop.storage.disk import DiskCause
from uzone_desktop.ui.common.error_log import log_path
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.widgets.controls import STRETCH, button, column, label, row

_STEPS = 1000


class ProgressRow(QWidget):
    """A progress bar with Cancel, visible while its worker is busy."""

    def __init__(self, worker: Worker) -> None:
        super().__init__()
        self._label = label(role="muted")
        self._bar = QProgressBar(textVisible=False)
        self._bar.setMinimumWidth(40)
        self.cancel_button = button(tr("Cancel"), worker.cancel)
        layout = row(self._label, self._bar, self.cancel_button)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setVisible(False)
        worker.busy_changed.connect(self.setVisible)

    def show_progress(self, text: str, fraction: float | None = None) -> None:
        """Show the text and the fraction done. Without a fraction the bar only shows activity."""
        self._label.setText(text)
        self._bar.setUpdatesEnabled(False)  # or it paints at once, and the whole window with it
        self._bar.setRange(0, 0 if fraction is None else _STEPS)
        self._bar.setValue(round(min(fraction or 0, 1) * _STEPS))
        self._bar.setUpdatesEnabled(True)


_DIALOG_DELAY_MILLISECONDS = 400  # quicker work would only make the dialog flash
_STEPS = 1000

Result = TypeVar("Result")


class WaitingDialog(QDialog):
    """A progress dialog that appears if the worker stays busy. Closing it cancels the work."""

    def __init__(self, worker: Worker, parent: QWidget | None, activity: str) -> None:
        super().__init__(parent, modal=True)
        self._activity = label(activity, wrap=True)
        self._bar = QProgressBar(maximum=0, textVisible=False)
        self.cancel_button = button(tr("Cancel"), self.reject)
        self.cancel_button.setAutoDefault(False)  # an Enter typed ahead must not call off a save
        layout = column(self._activity, self._bar, row(STRETCH, self.cancel_button), margin=16)
        layout.setSpacing(12)
        self.setLayout(layout)
        self.setWindowTitle(QApplication.applicationName())
        self.setMinimumWidth(420)
        self.setFocus()
        self._show_timer = QTimer(self, singleShot=True, interval=_DIALOG_DELAY_MILLISECONDS)
        self._show_timer.timeout.connect(self.show)
        self.rejected.connect(worker.cancel)
        worker.busy_changed.connect(self._follow_worker)
        worker.progressed.connect(self._advance)
        self._follow_worker(worker.busy)

    def _follow_worker(self, busy: bool) -> None:
        if busy:
            self._bar.setMaximum(0)  # it only shows that work goes on, until it hears a fraction
            self._show_timer.start()
        else:
            self._show_timer.stop()
            self.hide()

    def _advance(self, reports: list[object]) -> None:
        if fractions := [each for each in reports if isinstance(each, float | int)]:
            self._bar.setMaximum(_STEPS)
            self._bar.setValue(round(min(fractions[-1], 1) * _STEPS))


def run_and_wait(
    parent: QWidget | None,
    activity: str,
    work: Callable[[Job], Result],
    *,
    wait_after_cancel: bool = False,
) -> Result:
    """Run work on another thread and wait for it, while the window goes on painting.

    The user cannot edit meanwhile: input is held back at first, and then a dialog offers Cancel.

    Args:
        activity: What the dialog says is going on.
        wait_after_cancel: Cancel normally abandons the work at once, as a stalled drive may never
            answer. Set this to wait until it has stopped, and so learn how far it got.

    Returns:
        The work's result.

    Raises:
        Refusal: The work was refused or failed.
        Cancelled: The user cancelled it.
    """
    results: list[Result] = []
    faults: list[Fault] = []
    worker = Worker()
    worker.finished.connect(lambda result: results.extend(result or ()))
    worker.refused.connect(faults.append)
    dialog = WaitingDialog(worker, parent, activity)
    cancelled: list[bool] = []
    dialog.rejected.connect(lambda: cancelled.append(True))
    worker.start(lambda job: [_run_with_errors_as_refusals(work, job)])
    _wait_briefly_without_dialog(worker)
    if worker.busy and not cancelled:
        dialog.exec()
    while wait_after_cancel and worker.busy:
        dialog.cancel_button.setEnabled(False)
        dialog.exec()
    worker.abandon()
    dialog.deleteLater()
    if faults:
        raise Refusal(faults[0].cause, faults[0].details)
    if not results:
        raise Cancelled
    return results[0]


def _run_with_errors_as_refusals(work: Callable[[Job], Result], job: Job) -> Result:
    """Turn an unexpected error into a `Refusal`, so that every failed save is reported.

    The general error dialog mentions each bug only once.
    """
    try:
        return work(job)
    except (Refusal, Cancelled):
        raise
    except Exception as error:
        logging.getLogger(__name__).exception("Unexpected error")
        raise Refusal(DiskCause.UNEXPECTED, log=log_path()) from error


def _wait_briefly_without_dialog(worker: Worker) -> None:
    loop = QEventLoop()
    worker.busy_changed.connect(loop.quit)
    QTimer.singleShot(_DIALOG_DELAY_MILLISECONDS, loop, loop.quit)
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
