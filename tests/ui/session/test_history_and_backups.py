"""A project that has closed orders, when its file, its folder or its lock fails it."""

from datetime import datetime

import pytest

from tests.day.workday import Workday
from tests.ui.session.edits import edit_elsewhere, edit_speed, saved_speed, shown_speed
from uzone_desktop.storage.backups import list_backups, make_backup
from uzone_desktop.storage.history import history_path
from uzone_desktop.storage.locks import FileLock
from uzone_desktop.storage.saving import save_with_history
from uzone_desktop.ui.common.workers import stop_all_jobs


@pytest.fixture
def path(tmp_path):
    desk, path = Workday(), tmp_path / "share" / "Doors.uzone"
    desk.take("K1,@4,AXLE,4")
    desk.print()
    desk.close()
    path.parent.mkdir()
    save_with_history(path, desk.project, None)
    return path


def closed_orders(window):
    return [entry.name for entry in window.document.history.search("", 9)]


def test_a_damaged_project_offers_each_backup_until_one_opens(launch, path, user):
    for hour, speed in ((6, 2), (14, 3), (22, 4)):
        edit_elsewhere(path, speed)
        make_backup(path, datetime(2026, 5, 4, hour))
    path.write_bytes(b"{")
    list_backups(path)[0].path.write_bytes(b"{")
    user.will_answer("Open the backup", "Open the backup")
    window = launch(path)
    assert (window.document.path, shown_speed(window), closed_orders(window)) == (path, 3, ["K1"])


def test_a_new_history_is_started_only_on_purpose(launch, path, user):
    history_path(path).write_bytes(b"")
    document = launch(path).document
    for answer, can_work in (("Cancel", False), ("Start a new history", True)):
        assert "is empty" in document.prompts["history"].text
        user.will_answer(answer)
        document.prompts["history"].answers[1].act()
        assert document.can_import_or_print == can_work


def test_save_as_while_the_folder_is_away_and_back_keeps_the_history(
    qtbot, launch, path, user, monkeypatch
):
    monkeypatch.setattr(FileLock, "take", lambda _: True)  # or Windows would not move the folder
    window, history = launch(path), history_path(path).read_bytes()
    stop_all_jobs()
    away = path.parent.rename(path.parent.with_name("away"))
    edit_speed(window, 2)
    user.will_answer(away.with_name("rescued.uzone"), "OK")
    assert window.session.save_as()
    qtbot.waitUntil(lambda: not user.answers)
    assert "history" in user.read[-1]
    away.rename(path.parent)
    user.will_answer(path, "Replace")
    assert window.session.save_as()
    assert (saved_speed(path), closed_orders(window)) == (2, ["K1"])
    assert (history_path(path).read_bytes(), list(path.parent.glob("*.replaced*"))) == (history, [])


def test_a_second_window_refuses_edits_and_follows_the_first(qtbot, launch, window, path, user):
    qtbot.waitUntil(path.with_suffix(".uzone.lock").exists, timeout=20_000)
    second = launch(path)
    qtbot.waitUntil(lambda: second.document.read_only, timeout=20_000)
    user.will_answer("OK")
    edit_speed(second, 3)
    qtbot.waitUntil(lambda: not user.answers)
    assert "only look" in user.read[0]
    assert (shown_speed(second), second.document.can_import_or_print) == (1.2, False)
    edit_speed(window, 2)
    assert window.session.save()
    qtbot.waitUntil(
        lambda: second.session.watcher.check() or shown_speed(second) == 2, timeout=20_000
    )
    assert second.document.read_only and not second.isWindowModified()
