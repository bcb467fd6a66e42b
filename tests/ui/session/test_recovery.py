import os
import shutil

import pytest

from tests.ui.session.edits import (
    edit_elsewhere,
    edit_speed,
    recovery_files,
    saved_speed,
    shown_speed,
    with_speed,
)
from uzone_desktop.ui.session.recovery import RecoveryCopy
from uzone_desktop.ui.session.saved_file import read_project


def abandon(path, speed, *, untitled=False):
    """Leave what a crash leaves. The faster the speed, the newer the copy."""
    pairing, origin = read_project(path, path)
    copy = RecoveryCopy()
    copy.write(with_speed(pairing.project, speed), None if untitled else origin)
    os.utime(copy.path, (1e9 + speed, 1e9 + speed))
    copy.lock.release()
    return copy.path


def copied_speeds():
    return sorted(map(saved_speed, recovery_files()))


def test_the_copy_follows_the_unsaved_work(qtbot, window, path, user):
    edit_speed(window, 2)
    qtbot.waitUntil(lambda: copied_speeds() == [2])
    assert saved_speed(path) == 1.2
    user.press(window, "Ctrl+Z")
    qtbot.waitUntil(lambda: not recovery_files())
    edit_speed(window, 3)
    qtbot.waitUntil(lambda: copied_speeds() == [3])
    user.press(window, "Ctrl+S")
    qtbot.waitUntil(lambda: not recovery_files())


def test_a_failing_autosave_warns_until_it_works(qtbot, window, user_home):
    shutil.rmtree(user_home / "recovery", ignore_errors=True)
    (user_home / "recovery").touch()
    edit_speed(window, 2)
    qtbot.waitUntil(window.session.autosave.notice.isVisible)
    assert not window.session.autosave.update_now()
    (user_home / "recovery").unlink()
    qtbot.waitUntil(window.session.autosave.notice.isHidden)
    assert copied_speeds() == [2]


def test_a_running_window_s_work_is_not_offered(launch, window):
    edit_speed(window, 2)
    assert window.session.autosave.update_now()
    assert shown_speed(launch()) == 1.2
    assert copied_speeds() == [2]


def test_each_window_recovers_one_copy_newest_first(launch, path, user):
    abandon(path, 2, untitled=True)
    abandon(path, 3)
    user.will_answer("Recover", "Recover")
    first, second = launch(), launch()
    assert "1 older copy" in user.read[0]
    assert (shown_speed(first), first.document.path) == (3, path)
    assert (shown_speed(second), second.document.path) == (2, None)
    assert first.isWindowModified()
    assert second.isWindowModified()
    assert copied_speeds() == [2, 3]  # a second crash would lose nothing


@pytest.mark.parametrize(("answer", "left"), [("Discard", []), ("Decide later", [2])])
def test_a_copy_that_is_not_recovered(launch, path, user, answer, left):
    abandon(path, 2)
    user.will_answer(answer)
    window = launch(path)
    window.close()
    assert (shown_speed(window), copied_speeds()) == (1.2, left)


def test_recovered_work_does_not_overwrite_a_newer_file_unasked(launch, path, user):
    abandon(path, 2)
    edit_elsewhere(path, 3)
    user.will_answer("Recover", "Cancel")
    user.press(launch(path), "Ctrl+S")
    assert "changed outside this window" in user.read[1]
    assert saved_speed(path) == 3


def test_a_damaged_copy_is_explained_and_kept(launch, path, user):
    copy = abandon(path, 2)
    copy.write_text("{")
    user.will_answer("Recover", "Close")
    assert launch(path).document.path == path
    assert copy.read_text() == "{"
