import errno
import os
import shutil
import threading
from unittest.mock import Mock

import pytest
from PySide6.QtCore import QLockFile, Qt
from PySide6.QtWidgets import QLineEdit, QWidget

from tests.ui.session.edits import (
    edit_elsewhere,
    edit_speed,
    recovery_files,
    saved_speed,
    shown_speed,
)
from uzone_desktop.storage.locks import FileLock
from uzone_desktop.storage.project_file import load_project
from uzone_desktop.ui.common.workers import stop_all_jobs


def come_back_to(qtbot, window, warning):
    """Visit another window and return, until this one's warning has the words, or none."""
    other = QWidget()
    qtbot.addWidget(other)
    other.show()

    def warned():
        for each in (other, window):
            with qtbot.waitActive(each):
                each.activateWindow()
        text = window.session.watcher.notice.text()
        assert warning in text if warning else not text

    qtbot.waitUntil(warned)


def test_saving_clears_the_modified_mark(window, path, user):
    assert not window.isWindowModified()
    edit_speed(window, 2)
    assert window.isWindowModified()
    user.press(window, "Ctrl+S")
    assert saved_speed(path) == 2
    assert not window.isWindowModified()


def test_the_sample_is_saved_under_a_name_with_the_suffix(launch, tmp_path, user):
    window = launch()
    user.will_answer(tmp_path / "Hall 2.1")
    user.press(window, "Ctrl+S")
    assert len(load_project(tmp_path / "Hall 2.1.uzone").items) == 44
    assert window.windowTitle().startswith("Hall 2.1[*]")


def test_save_as_asks_before_replacing(window, path, user):
    other = path.with_name("other.uzone")
    other.write_text("precious")
    user.will_answer(other.with_suffix(""), "Cancel")
    user.press(window, "Ctrl+Shift+S")
    assert other.read_text() == "precious"
    user.will_answer(other, "Replace")
    user.press(window, "Ctrl+Shift+S")
    assert load_project(other) == load_project(path)


@pytest.mark.parametrize(
    ("code", "words"),
    [(errno.ENOSPC, "disk is full"), (errno.EROFS, "read-only"), (errno.EIO, "The system says")],
)
def test_a_failed_save_keeps_the_old_file_and_the_window(
    window, path, user, monkeypatch, code, words
):
    edit_speed(window, 2)
    monkeypatch.setattr(os, "fsync", Mock(side_effect=OSError(code, os.strerror(code))))
    user.will_answer("Save", "Try again", "Cancel")
    assert not window.close()
    assert words in user.read[1]
    assert saved_speed(path) == 1.2
    assert window.isWindowModified()


def test_a_vanished_drive_offers_save_as(qtbot, launch, path, user, monkeypatch):
    # A folder stands in for the drive, and Windows would not delete it with a lock open in it.
    monkeypatch.setattr(FileLock, "take", lambda _: True)
    drive = path.parent / "drive"
    drive.mkdir()
    window = launch(shutil.copy(path, drive / path.name))
    stop_all_jobs()
    shutil.rmtree(drive)
    edit_speed(window, 2)
    user.will_answer("Save as…", path.with_name("rescued.uzone"))
    user.press(window, "Ctrl+S")
    qtbot.waitUntil(lambda: not user.answers)
    assert "cannot be reached" in user.read[0]
    assert saved_speed(path.with_name("rescued.uzone")) == 2


def test_a_save_given_up_never_lands_later(window, path, user, monkeypatch):
    drive = threading.Event()
    monkeypatch.setattr(os, "fsync", lambda _: drive.wait())
    edit_speed(window, 2)
    user.give_up_waiting()
    user.press(window, "Ctrl+S")
    drive.set()
    stop_all_jobs()
    assert saved_speed(path) == 1.2
    assert window.isWindowModified()


@pytest.mark.parametrize(
    ("answer", "closes", "speed"),
    [
        ("Save", True, 2),
        (Qt.Key.Key_Return, True, 2),
        ("Don’t save", True, 1.2),
        ("Cancel", False, 1.2),
        (Qt.Key.Key_Escape, False, 1.2),
    ],
)
def test_closing_asks(qtbot, window, path, user, answer, closes, speed):
    edit_speed(window, 2)
    qtbot.waitUntil(lambda: bool(recovery_files()))
    user.will_answer(answer)
    user.choose(window.menus.file, "Exit")
    assert (window.isHidden(), saved_speed(path)) == (closes, speed)
    qtbot.waitUntil(lambda: bool(recovery_files()) != closes)


def test_closing_keeps_a_half_typed_number(qtbot, window, path, user):
    plan = window.workspaces.plan
    plan.side.reveal(plan.settings)
    plan.settings.cart_and_depot.walking_speed.setFocus()
    user.press(window, "Ctrl+A")
    qtbot.keyClicks(plan.settings.cart_and_depot.walking_speed, "0,9")
    assert shown_speed(window) == 1.2
    user.will_answer("Save")
    window.close()
    assert saved_speed(path) == 0.9


def test_saving_keeps_a_half_typed_cell(qtbot, window, path, user):
    table = window.workspaces.plan.orders.view
    table.setFocus()
    table.setCurrentIndex(table.model().index(0, 0))
    user.press(window, "F2")
    qtbot.keyClicks(table.findChild(QLineEdit), "K2")
    user.press(window, "Ctrl+S")
    assert load_project(path).orders[0].name == "K2"
    assert window.focusWidget() is table


def test_logging_off_asks_if_it_may_and_keeps_a_copy_anyway(window, user):
    edit_speed(window, 2)
    manager = Mock(**{"allowsInteraction.return_value": False})
    window.prepare_for_log_off(manager)
    assert [saved_speed(file) for file in recovery_files()] == [2]
    manager.cancel.assert_not_called()
    manager.allowsInteraction.return_value = True
    user.will_answer("Cancel")
    window.prepare_for_log_off(manager)
    manager.cancel.assert_called_once()


def test_a_file_changed_elsewhere_is_not_overwritten_unasked(window, path, user):
    edit_elsewhere(path, 3)
    edit_speed(window, 2)
    user.will_answer("Cancel")
    user.press(window, "Ctrl+S")
    assert saved_speed(path) == 3
    user.will_answer("Replace")
    user.press(window, "Ctrl+S")
    assert saved_speed(path) == 2


def test_a_changed_file_is_noticed_on_return_and_can_be_reloaded(qtbot, window, path, user):
    edit_speed(window, 2)
    edit_elsewhere(path, 3)
    come_back_to(qtbot, window, "has been changed")
    for answer, speed in ((Qt.Key.Key_Return, 2), ("Discard", 3)):
        user.will_answer(answer)
        qtbot.mouseClick(window.session.watcher.reload_button, Qt.MouseButton.LeftButton)
        assert shown_speed(window) == speed
    assert window.session.watcher.notice.isHidden()


def test_a_project_open_twice_is_pointed_out_until_the_first_closes(qtbot, launch, window, path):
    qtbot.waitUntil(path.with_suffix(".uzone.lock").exists)
    second = launch(path)
    come_back_to(qtbot, second, "open in another window")
    window.close()
    come_back_to(qtbot, second, "")
    second.close()
    qtbot.waitUntil(lambda: list(path.parent.iterdir()) == [path])


def test_a_lock_of_another_pc_stays_until_the_user_takes_over(qtbot, launch, path, user):
    lock = path.with_suffix(".uzone.lock")
    lock.write_text("4711\nuzone\nHALL-2\n")
    window = launch(path)
    come_back_to(qtbot, window, "open on the PC HALL-2")
    assert (window.document.read_only, "HALL-2" in lock.read_text()) == (True, True)
    edit_elsewhere(path, 3)
    come_back_to(qtbot, window, "open on the PC HALL-2")
    qtbot.waitUntil(lambda: shown_speed(window) == 3, timeout=20_000)
    user.will_answer("Take over")
    window.session.watcher.take_over_button.click()
    qtbot.waitUntil(lambda: not window.document.read_only)
    assert QLockFile(str(lock)).getLockInfo()[0] == os.getpid()


def test_a_project_that_cannot_be_locked_still_opens(qtbot, launch, path):
    unlockable = path.rename(path.with_stem("x" * 248))  # no room in its name for the lock's suffix
    window = launch(unlockable)
    stop_all_jobs()
    qtbot.wait(60)
    assert window.document.path == unlockable
    assert window.session.watcher.notice.isHidden()
