"""Runs long work on other threads, so that the window stays responsive."""

import sys
import threading
from collections import deque
from collections.abc import Callable
from typing import Any, ClassVar

from PySide6.QtCore import QObject, QTimer, Signal

from uzone_desktop.jobs import Cancelled, Job
from uzone_desktop.model import Refusal
from uzone_desktop.ui.common.responsiveness import pause_workers, run_in_turn, wait_for_idle_window


class _JobThread:
    """Runs one job on its own thread, and keeps its reports, result and error."""

    _running: ClassVar[set["_JobThread"]] = set()

    def __init__(self, work: Callable[[Job], Any]) -> None:
        self._cancelled = threading.Event()
        self._reports: deque[object] = deque()
        self._result: object = None
        self._error: Exception | None = None
        self._thread = threading.Thread(target=self._run, args=(work,), daemon=True)
        _JobThread._running.add(self)
        self._thread.start()

    def _should_stop(self) -> bool:
        wait_for_idle_window()
        return self._cancelled.is_set()

    def _run(self, work: Callable[[Job], Any]) -> None:
        wait_for_idle_window()  # it is still busy with whatever started this job
        try:
            self._result = work(Job(self._should_stop, self._reports.append))
        except Cancelled:
            pass
        except Exception as error:
            self._error = error
        finally:
            _JobThread._running.discard(self)


def run_detached(work: Callable[[], object]) -> None:
    """Run work that may block on another thread, when nobody needs to hear how it ends."""
    _JobThread(lambda _job: work())


def stop_all_jobs() -> None:
    """Cancel all work and wait for it, so that none runs while the interpreter shuts down."""
    jobs = list(_JobThread._running)
    for job in jobs:
        job._cancelled.set()
    for job in jobs:
        job._thread.join()


class Worker(QObject):
    """Runs one job at a time. Starting another cancels the last and discards its result.

    The job's thread touches no Qt object: a timer collects its reports. So a worker may be
    destroyed at any time, and a job that reports very often cannot slow the window.
    """

    busy_changed = Signal(bool)
    progressed = Signal(list)  # what the job has reported since the last time
    finished = Signal(object)  # the job's result, also after `cancel`; None if `Cancelled`
    refused = Signal(object)  # the `Fault` of a `Refusal`; other errors go to `sys.excepthook`

    def __init__(
        self,
        parent: QObject | None = None,
        poll_milliseconds: int = 25,
        most_reports: int = sys.maxsize,
    ) -> None:
        """`most_reports` limits how many reports one `progressed` signal carries."""
        super().__init__(parent)
        self._most_reports = most_reports
        self._job: _JobThread | None = None
        self._timer = QTimer(self, interval=poll_milliseconds)
        self._timer.timeout.connect(self._collect_in_turn)

    @property
    def busy(self) -> bool:
        return self._job is not None

    def start(self, work: Callable[[Job], Any]) -> None:
        """Run `work` on a new thread. It must use only frozen data and check for Cancel often."""
        self.cancel()
        pause_workers()
        self._set_job(_JobThread(work))

    def cancel(self) -> None:
        """Ask the job to finish early with what it has."""
        if self._job:
            self._job._cancelled.set()

    def abandon(self) -> None:
        """Cancel the job and discard its result."""
        self.cancel()
        self._set_job(None)

    def _set_job(self, job: _JobThread | None) -> None:
        was_busy, self._job = self.busy, job
        if job:
            self._timer.start()
        else:
            self._timer.stop()
        if self.busy != was_busy:
            self.busy_changed.emit(self.busy)

    def _collect_in_turn(self) -> None:
        run_in_turn(self._collect)  # or else at the next poll

    def _collect(self) -> None:
        job = self._job
        if job is None:
            return
        done = not job._thread.is_alive() and len(job._reports) <= self._most_reports
        count = min(len(job._reports), self._most_reports)
        if reports := [job._reports.popleft() for _ in range(count)]:
            self.progressed.emit(reports)
        if not done or job is not self._job:
            return
        self._set_job(None)
        if isinstance(job._error, Refusal):
            self.refused.emit(job._error.fault)
        elif job._error:
            raise job._error
        else:
            self.finished.emit(job._result)
