import os

import pytest

from uzone_desktop.importing.watched_files import QUIET_SECONDS, FolderPoller
from uzone_desktop.model import Refusal


def write(path, text, modified):
    path.write_text(text, encoding="utf-8")
    os.utime(path, (modified, modified))


def test_a_file_is_taken_once_it_has_stopped_growing(tmp_path):
    watch, path = FolderPoller(tmp_path), tmp_path / "export.csv"
    write(path, "half", 100)
    assert watch.look([], 0)[0] is None
    write(path, "half and the rest", 100)
    assert watch.look([], QUIET_SECONDS)[0] is None
    file, stamps = watch.look([], 2 * QUIET_SECONDS)
    assert file.path == path
    assert watch.look(stamps, 9 * QUIET_SECONDS)[0] is None
    write(path, "the next one here", 200)
    watch.look(stamps, 10 * QUIET_SECONDS)
    assert watch.look(stamps, 11 * QUIET_SECONDS)[0].path == path


def test_the_oldest_comes_first_and_other_files_never(tmp_path):
    for modified, name in enumerate(["~$a.xlsx", "sheets.pdf", "b.tmp", "z.CSV", "a.xlsx"], 100):
        write(tmp_path / name, "text", modified)
    watch = FolderPoller(tmp_path)
    watch.look([], 0)
    file, stamps = watch.look([], QUIET_SECONDS)
    assert (file.path.name, len(stamps)) == ("z.CSV", 2)


def test_a_folder_that_is_gone_is_refused(tmp_path):
    with pytest.raises(Refusal):
        FolderPoller(tmp_path / "gone").look([], 0)
