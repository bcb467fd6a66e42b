"""A drag by the X server's own pointer, on a screen that the test starts for itself."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(
    not (shutil.which("Xvfb") and shutil.which("xdotool")), reason="needs Xvfb and xdotool"
)

# Says where to drag from and to, then where the items are after the first edit.
WINDOW = """
import json, sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from tests.ui.zone.driver import Driver
from uzone_desktop.model import Side
from uzone_desktop.ui.common.workers import stop_all_jobs

application = QApplication([])
user = Driver()
if sys.argv[1] == "item":
    ends = user.cell(3), user.stillage(6)
else:
    user.open_layout()
    ends = user.middle(user.zone.columns.buttons[1]), user.edge(Side.LEFT, 2, 1)
print(json.dumps([user.window.mapToGlobal(end).toTuple() for end in ends]), flush=True)
user.zone.editor.said.connect(application.quit)
QTimer.singleShot(30_000, application.quit)
application.exec()
stop_all_jobs()
print(json.dumps([user.places, user.steps]), flush=True)
"""


@pytest.fixture
def display():
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()


@pytest.mark.parametrize(
    ("dragged", "places"), [("item", [17, 3, 44, 6]), ("pallet", [18, 3, 45, None])]
)
def test_a_drag_onto_the_map(display, dragged, places):
    environment = {**os.environ, "DISPLAY": display, "QT_QPA_PLATFORM": "xcb"}
    with subprocess.Popen(
        [sys.executable, "-c", WINDOW, dragged],
        cwd=Path(__file__).parents[3],
        env=environment,
        stdout=subprocess.PIPE,
        text=True,
    ) as window:
        (x, y), (to_x, to_y) = json.loads(window.stdout.readline())
        gesture = (
            f"mousemove {x} {y} mousedown 1 sleep 0.1 mousemove {x - 40} {y} sleep 0.1 "
            f"mousemove {to_x} {to_y} sleep 0.1 mouseup 1"
        )
        subprocess.run(["xdotool", *gesture.split()], env=environment, check=True)
        assert json.loads(window.stdout.readline()) == [places, 1]
