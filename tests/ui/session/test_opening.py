import threading
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from tests.ui.session.edits import edit_speed, saved_speed, shown_speed
from tests.ui.session.user import menu_entry
from uzone_desktop.model import Project
from uzone_desktop.storage.project_file import load_project
from uzone_desktop.ui.session import saved_file
from uzone_desktop.ui.session.recent import recent_projects
from uzone_desktop.ui.window.workspaces import Workspace


def drop(window, *paths):
    """Whether the window took the files."""
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path) for path in paths])
    drag = (
        QPointF(5, 5),
        Qt.DropAction.CopyAction,
        data,
        Qt.MouseButton.LeftButton,
        Qt.KeyboardModifier.NoModifier,
    )
    entering = QDragEnterEvent(*drag)
    QApplication.sendEvent(window, entering)
    return entering.isAccepted() and QApplication.sendEvent(window, QDropEvent(*drag))


def test_the_first_start_shows_the_sample_and_closes_unasked(qtbot, launch):
    window = launch()
    qtbot.waitUntil(lambda: window.document.current_order.plan is not None, timeout=30_000)
    assert window.windowTitle().startswith("Sample zone")
    assert window.document.path is None
    assert not window.isWindowModified()
    assert window.close()


def test_the_last_project_and_the_size_come_back(launch, window, path):
    size = window.minimumSizeHint().expandedTo(window.screen().size() * 0.8)
    window.showNormal()
    window.resize(size)
    window.close()
    again = launch()
    assert again.document.path == path
    assert again.height() == size.height()


def test_a_vanished_last_project_is_explained(launch, window, path, user):
    window.close()
    path.unlink()
    user.will_answer("Close")
    assert launch().session.name == "Sample zone"
    assert "The file is not there" in user.read[0]


def test_open_and_open_recent(window, path, user):
    other = path.with_name("R&D.uzone")
    other.write_bytes(path.read_bytes())
    user.will_answer(other)
    user.press(window, "Ctrl+O")
    assert window.document.path == other
    assert recent_projects() == [other, path]
    user.choose(window.menus.recent, "Doors")
    assert window.document.path == path
    user.choose(window.menus.recent, "Clear the list")
    assert recent_projects() == []


def test_a_damaged_file_changes_nothing(window, path, user):
    damaged = path.with_name("damaged.uzone")
    damaged.write_bytes(path.read_bytes()[:200])
    edit_speed(window, 2)
    user.will_answer(damaged, "Don’t save", "Close")
    user.press(window, "Ctrl+O")
    assert "breaks off at line" in user.read[-1]
    assert damaged.read_bytes() == path.read_bytes()[:200]
    assert (window.document.path, shown_speed(window)) == (path, 2)
    assert window.isWindowModified()


def test_a_new_zone_first_saves_the_old_project(window, path, user):
    edit_speed(window, 2)
    user.will_answer("Create zone", "Save")
    user.press(window, "Ctrl+N")
    assert saved_speed(path) == 2
    assert (window.document.project, window.document.path) == (Project(), None)
    assert window.isWindowModified()


def test_a_stalled_drive_can_be_given_up(window, path, user, monkeypatch):
    drive = threading.Event()
    monkeypatch.setattr(saved_file, "read_within_limit", lambda _: drive.wait() and b"")
    user.give_up_waiting()
    assert not window.session.open(path.with_name("far away.uzone"))
    drive.set()
    assert user.read == ["Opening “far away.uzone”…"]
    assert window.document.path == path


def test_a_dropped_project_opens(qtbot, launch, path):
    window = launch()
    assert drop(window, path)
    qtbot.waitUntil(lambda: window.document.path == path)
    assert window.document.project == load_project(path)


def test_any_other_dropped_file_is_imported(qtbot, window, monkeypatch):
    imported = []
    monkeypatch.setattr(window.workspaces.plan, "import_pick_list", imported.append)
    pick_list = Path("shift.xlsx").absolute()
    drop(window, pick_list)
    qtbot.waitUntil(lambda: imported == [pick_list])


def test_a_pick_list_on_the_command_line_goes_into_the_last_project(
    launch, window, path, monkeypatch
):
    imported = []
    monkeypatch.setattr(
        type(window.workspaces.plan),
        "import_pick_list",
        lambda plan, file: imported.append((plan.window().document.path, file)),
    )
    window.close()
    launch(Path("shift.csv"))
    assert imported == [(path, Path("shift.csv"))]


def test_several_dropped_files_are_refused_aloud(qtbot, window, path, user):
    user.will_answer("OK")
    drop(window, path, path.with_name("shift.csv"))
    qtbot.waitUntil(lambda: "one file at a time" in "".join(user.read))


def test_undo_and_redo_name_the_edit(window, user):
    undo, redo = window.menus.edit.actions()
    assert not undo.isEnabled()
    edit_speed(window, 2)
    assert undo.text() == "&Undo change speed"
    user.press(window, "Ctrl+Z")
    assert (shown_speed(window), redo.text()) == (1.2, "&Redo change speed")
    assert not window.isWindowModified()
    user.choose(window.menus.edit, "Redo")
    assert shown_speed(window) == 2


@pytest.mark.parametrize("keys", ["Ctrl+Z", "Ctrl+N", "Ctrl+O"])
def test_a_trainee_cannot_change_the_project(window, path, user, keys):
    edit_speed(window, 2)
    window.workspaces.switch_to(Workspace.TRAIN)
    user.press(window, keys)
    assert not drop(window, path)
    assert not menu_entry(window.menus.file, "Open recent").isEnabled()
    window.menus.file.close()
    assert shown_speed(window) == 2
    window.workspaces.switch_to(Workspace.PLAN)
    assert [each.isEnabled() for each in window.menus.edit.actions()] == [True, False]
