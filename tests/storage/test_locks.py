import subprocess
import sys

import pytest
from PySide6.QtCore import QLockFile

from uzone_desktop.storage.locks import FileLock, computer_name


@pytest.fixture
def project(tmp_path):
    return tmp_path / "Hall.uzone"


def test_only_one_holds_it_at_a_time(project):
    first, second = FileLock(project), FileLock(project)
    for _ in range(2):
        assert first.take() and first.take()
        assert not second.take()
        assert second.held_by_other and second.holder() == computer_name()
        second.release()
        assert not FileLock(project).take()
        first.release()
        first, second = second, first
    assert not list(project.parent.iterdir())


HOLDER = """
import sys, time, pathlib
from uzone_desktop.storage.locks import FileLock

lock = FileLock(pathlib.Path(sys.argv[1]))
print(lock.take(), "PySide6" in sys.modules, flush=True)
time.sleep(300)
"""


def test_a_killed_holder_leaves_it_free(project, pytestconfig):
    command = [sys.executable, "-c", HOLDER, project]
    with subprocess.Popen(command, cwd=pytestconfig.rootpath, stdout=subprocess.PIPE) as holder:
        try:
            assert holder.stdout.readline().split() == [b"True", b"False"]
            assert not FileLock(project).take()
        finally:
            holder.kill()
    assert FileLock(project).take()


def test_it_and_the_lock_of_earlier_releases_notice_each_other(project):
    earlier, lock = QLockFile(f"{project}.lock"), FileLock(project)
    assert earlier.tryLock(0)
    assert not lock.take()
    assert lock.held_by_other and lock.holder() == computer_name()
    earlier.unlock()
    assert lock.take() and not lock.held_by_other
    assert not earlier.tryLock(0) and not earlier.removeStaleLockFile()
    assert earlier.getLockInfo()[1] == computer_name()


def test_a_folder_that_takes_no_lock_is_no_rival(project):
    lock = FileLock(project / "missing" / "Hall.uzone")
    assert not lock.take()
    assert not lock.held_by_other and lock.holder() == ""


@pytest.mark.skipif(sys.platform == "win32", reason="an open file cannot be deleted there")
def test_a_lost_lock_is_renewed_or_known_to_be_anothers(project):
    lock, rival = FileLock(project), FileLock(project)
    for _ in range(2):
        assert lock.take()
        project.with_suffix(".uzone.lock").unlink()
    assert rival.take()
    assert not lock.take() and lock.held_by_other


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege there")
def test_a_link_leads_to_the_same_lock(project):
    link = project.with_stem("Shortcut")
    link.symlink_to(project)
    lock = FileLock(project)
    assert lock.take() and not FileLock(link).take()


def test_taking_over_asks_the_holder_who_then_stays_away(project):
    holder, rival = FileLock(project), FileLock(project)
    assert holder.take() and not rival.take_over()
    assert not holder.take() and holder.held_by_other
    assert not holder.take()  # although it is free now
    assert rival.take_over()
