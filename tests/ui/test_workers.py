import threading

from uzone_desktop.model import ModelCause, Zone
from uzone_desktop.ui.common.workers import Worker


def until_cancelled(job):
    while not job.cancelled():
        threading.Event().wait(0.002)
    job.report("stopping")
    return "best so far"


def test_cancel_delivers_the_progress_and_then_the_result(qtbot):
    worker, heard = Worker(), []
    worker.progressed.connect(heard.append)
    worker.finished.connect(heard.append)
    worker.start(until_cancelled)
    with qtbot.waitSignal(worker.finished):
        worker.cancel()
    assert heard == [["stopping"], "best so far"]
    assert not worker.busy


def test_a_replaced_job_is_never_heard_from(qtbot):
    worker, heard = Worker(), []
    worker.progressed.connect(heard.append)
    worker.finished.connect(heard.append)
    worker.start(until_cancelled)
    with qtbot.waitSignal(worker.finished):
        worker.start(lambda job: "newer")
    qtbot.wait(60)
    assert heard == ["newer"]


def test_refusals_and_bugs_take_different_ways(qtbot):
    worker = Worker()
    with qtbot.waitSignal(worker.refused) as refused:
        worker.start(lambda job: Zone(levels=99))
    assert refused.args[0].cause is ModelCause.LEVELS
    with qtbot.captureExceptions() as errors, qtbot.waitSignal(worker.busy_changed):
        worker.start(lambda job: 1 / 0)
        qtbot.waitUntil(lambda: not worker.busy)
    assert [kind for kind, _, _ in errors] == [ZeroDivisionError]
