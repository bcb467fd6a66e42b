import threading
import time

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QProgressBar

from uzone_desktop.jobs import Cancelled
from uzone_desktop.model import Refusal
from uzone_desktop.storage.disk import DiskCause
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.widgets.progress import WaitingDialog, run_and_wait


@pytest.fixture
def impatient(qtbot):
    """Someone who presses Escape in any dialog that appears."""
    timer = QTimer(interval=5)
    timer.timeout.connect(
        lambda: (
            (dialog := QApplication.activeModalWidget())
            and qtbot.keyClick(dialog, Qt.Key.Key_Escape)
        )
    )
    timer.start()
    yield
    timer.stop()


def half_done_until_cancelled(job):
    job.report(0.5)
    while not job.cancelled():
        time.sleep(0.005)
    return "half"


def test_the_dialog_shows_the_fraction_and_cancels(qtbot):
    worker = Worker()
    dialog = WaitingDialog(worker, None, "Reading…")
    qtbot.addWidget(dialog)
    bar = dialog.findChild(QProgressBar)
    for _ in range(2):
        worker.start(half_done_until_cancelled)
        assert (dialog.isVisible(), bar.maximum()) == (False, 0)
        qtbot.waitUntil(lambda: dialog.isVisible() and bar.value() * 2 == bar.maximum() > 0)
        with qtbot.waitSignal(worker.finished):
            qtbot.mouseClick(dialog.cancel_button, Qt.MouseButton.LeftButton)
        assert not dialog.isVisible()


def test_none_is_a_result_like_any_other(qtbot):
    assert run_and_wait(None, "", lambda _: None) is None


@pytest.mark.parametrize(
    ("error", "cause"),
    [(Refusal(DiskCause.DISK_FULL), DiskCause.DISK_FULL), (KeyError(), DiskCause.UNEXPECTED)],
)
def test_every_failure_reaches_the_caller(qtbot, error, cause):
    def fail(_job):
        raise error

    with pytest.raises(Refusal) as refusal:
        run_and_wait(None, "", fail)
    assert refusal.value.fault.cause is cause


def test_cancel_abandons_work_that_has_stalled(impatient):
    stalled = threading.Event()
    with pytest.raises(Cancelled):
        run_and_wait(None, "", lambda _: stalled.wait(60))
    stalled.set()


def test_a_caller_can_wait_to_hear_how_far_cancelled_work_got(impatient):
    assert run_and_wait(None, "", half_done_until_cancelled, wait_after_cancel=True) == "half"
    with pytest.raises(Cancelled):
        run_and_wait(
            None,
            "",
            lambda job: job.advance(half_done_until_cancelled(job)),
            wait_after_cancel=True,
        )
