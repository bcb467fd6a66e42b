"""A real process is killed while it writes, and the next start has all that it had kept."""

import subprocess
import sys
from pathlib import Path

import pytest

from tests.ui.session.edits import recovery_files
from uzone_desktop.storage.project_file import load_project
from uzone_desktop.ui.common.workers import stop_all_jobs


def kill_editor(path, keeping, ending):
    """The number of edits that it had reported as kept."""
    command = [sys.executable, "-m", "tests.ui.session.endless_editor", path, keeping, ending]
    root = Path(__file__).parents[3]
    with subprocess.Popen(command, cwd=root, stdout=subprocess.PIPE, text=True) as editor:
        try:
            reports = [editor.stdout.readline().strip() for _ in range(4)]
        finally:
            editor.kill()
        assert reports[-1] == ("stalled" if ending == "stall" else "4")
        return max(int(each) for each in reports + editor.stdout.read().split() if each.isdigit())


def edits_in(project):
    return project.items[0].pick_frequency


@pytest.mark.parametrize("ending", ["stall", "any moment"])
def test_killed_while_saving(launch, path, user, ending):
    kept = kill_editor(path, "save", ending)
    assert edits_in(load_project(path)) in (kept, kept + 1)
    user.will_answer(*["Recover" for _ in recovery_files()])
    window = launch()
    assert edits_in(window.document.project) >= kept
    assert window.document.path == path


@pytest.mark.parametrize("ending", ["stall", "any moment"])
def test_killed_while_autosaving(qtbot, launch, path, user, user_home, ending):
    before = path.read_bytes()
    kept = kill_editor(path, "autosave", ending)
    assert path.read_bytes() == before
    user.will_answer("Recover")
    window = launch()
    stop_all_jobs()
    qtbot.wait(60)
    assert window.session.watcher.notice.isHidden()  # the dead program's lock means nothing
    user.press(window, "Ctrl+S")
    assert edits_in(load_project(path)) in (kept, kept + 1)
    qtbot.waitUntil(lambda: not list((user_home / "recovery").iterdir()))
