import subprocess
import sys

from uzone_desktop.ui.common.error_log import log_path

OPEN_EDIT_AND_CLOSE = """
import sys
from tests.ui.session.edits import edit_speed
from tests.ui.session.user import User
from uzone_desktop.cli import main
from uzone_desktop.ui.window.main_window import MainWindow

def start_edit_and_close(window, path, start=MainWindow.start):
    start(window, path)
    edit_speed(window, 2)
    user = User()
    user.will_answer("Don’t save")
    window.close()
    user.leave()
    print(window.session.name)

MainWindow.start = start_edit_and_close
sys.exit(main(sys.argv[1:]))
"""


def test_the_real_program_opens_a_file_and_leaves_nothing_behind(path, user_home, pytestconfig):
    command = [sys.executable, "-c", OPEN_EDIT_AND_CLOSE, path]
    ended = subprocess.run(
        command, cwd=pytestconfig.rootpath, capture_output=True, text=True, check=True
    )
    assert ended.stdout == "Doors\n"
    assert list(path.parent.iterdir()) == [path]
    assert not list(user_home.glob("recovery/*"))
    assert not log_path().exists() or "Traceback" not in log_path().read_text(encoding="utf-8")


LOOK_AT_THE_SAMPLE_AND_REOPEN = """
import sys
from uzone_desktop.cli import main
from uzone_desktop.ui.window.main_window import MainWindow

names = []

def start_and_close(window, path, start=MainWindow.start):
    start(window, path)
    names.append(window.session.name)
    window.session.open_sample()
    window.wants_reopening = window.close() and len(names) == 1

MainWindow.start = start_and_close
main(sys.argv[1:])
print(*names, sep=", ")
"""


def test_reopening_shows_what_was_open_rather_than_the_last_file(path, pytestconfig):
    command = [sys.executable, "-c", LOOK_AT_THE_SAMPLE_AND_REOPEN, path]
    names = subprocess.check_output(command, cwd=pytestconfig.rootpath, text=True)
    assert names == "Doors, Sample zone\n"
