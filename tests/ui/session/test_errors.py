import faulthandler
import logging
import subprocess
import sys
import threading

import pytest
from PySide6.QtCore import QTimer, qWarning

from tests.ui.session.edits import edit_speed, recovery_files, saved_speed
from uzone_desktop.storage import saving
from uzone_desktop.ui.common.error_log import log_errors, log_path
from uzone_desktop.ui.session import error_reporter
from uzone_desktop.ui.session.error_reporter import ErrorReporter

pytestmark = pytest.mark.qt_no_exception_capture


def divide():
    return 1 / 0


def look_up():
    return {}["missing"]


@pytest.fixture
def reporting(window):
    window.session.autosave.timer.setInterval(60_000)
    with log_errors(), ErrorReporter(window, window.session.autosave.update_now).installed():
        yield


def test_a_storm_of_errors_gives_one_dialog_with_the_work_kept(qtbot, window, user, reporting):
    edit_speed(window, 2)
    user.will_answer("Carry on")
    for _ in range(2):
        for bug in [divide, look_up] * 10:
            QTimer.singleShot(0, bug)
        qtbot.waitUntil(lambda: bool(user.read))
        qtbot.wait(50)
    assert "Your work is safe" in user.read[0]
    assert [saved_speed(file) for file in recovery_files()] == [2]
    log = log_path().read_text(encoding="utf-8")
    assert (log.count("ZeroDivisionError"), log.count("KeyError")) == (3, 3)


def test_an_error_in_a_thread_is_reported_and_so_is_a_later_one(qtbot, user, reporting):
    user.will_answer("Carry on", "Carry on")
    threading.Thread(target=divide).start()
    qtbot.waitUntil(lambda: len(user.read) == 1)
    qtbot.wait(20)
    QTimer.singleShot(0, look_up)
    qtbot.waitUntil(lambda: len(user.read) == 2)
    assert "in divide" in log_path().read_text(encoding="utf-8")


def test_an_error_that_had_gone_quiet_is_news_again(qtbot, user, reporting, monkeypatch):
    monkeypatch.setattr(error_reporter, "_QUIET_SECONDS", 0)
    for _ in range(2):
        user.will_answer("Carry on")
        QTimer.singleShot(30, divide)
        qtbot.waitUntil(lambda: not user.answers)
    assert len(user.read) == 2


def test_a_bug_in_saving_is_mentioned_every_time(window, user, reporting, monkeypatch):
    monkeypatch.setattr(saving, "project_to_bytes", lambda *_, **__: divide())
    user.will_answer("Try again", "Cancel")
    user.press(window, "Ctrl+S")
    assert ["could not be saved" in text for text in user.read] == [True, True]
    assert "ZeroDivisionError" in log_path().read_text(encoding="utf-8")


def test_the_dialog_admits_when_no_copy_could_be_kept(qtbot, window, user, user_home, reporting):
    (user_home / "recovery").touch()
    edit_speed(window, 2)
    user.will_answer("Carry on")
    QTimer.singleShot(0, divide)
    qtbot.waitUntil(lambda: "save your work now" in "".join(user.read))


def test_the_log_takes_qt_s_warnings_and_stays_small(user_home):
    with log_errors():
        for _ in range(12):
            logging.warning("x" * 400_000)
        qWarning("no such font")
    assert "no such font" in log_path().read_text(encoding="utf-8")
    assert sum(file.stat().st_size for file in user_home.glob("errors.log*")) < 3_000_000


def test_a_hard_crash_leaves_its_trace(user_home):
    program = (
        "import os; from uzone_desktop.ui.common.error_log import log_errors\n"
        "with log_errors(): os.abort()"
    )
    subprocess.run([sys.executable, "-c", program], check=False)
    trace = (user_home / "crashes.log").read_text(encoding="utf-8")
    assert "Fatal Python error" in trace and "no crash" not in trace
    assert "thread 0x" not in trace.lower()  # only the stack of the one that crashed


def test_a_report_that_the_program_survives_is_marked_as_no_crash(user_home, monkeypatch):
    log = user_home / "crashes.log"
    with log_errors():
        pass
    assert not log.read_bytes()
    monkeypatch.setattr(faulthandler, "enable", lambda file, **_: faulthandler.dump_traceback(file))
    with log_errors():
        pass
    assert "no crash" in log.read_text(encoding="utf-8").strip().splitlines()[-1]
