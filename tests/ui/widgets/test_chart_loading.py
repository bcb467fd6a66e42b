import subprocess
import sys

SCRIPT = """
import sys, threading, time, shiboken6
from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication
from uzone_desktop.ui.widgets.chart_loading import preload_charts

app, heard, gone = QApplication(["", "-platform", "offscreen"]), [], QObject()

def draw():
    from uzone_desktop.ui.plan.charts import DepotCurve
    in_main = threading.current_thread() is threading.main_thread()
    heard.append((in_main, DepotCurve().grab().width()))
    app.quit()

preload_charts(gone, lambda: heard.append("deleted"))
shiboken6.delete(gone)
preload_charts(app, draw)
assert not heard
app.exec()
time.sleep(0.01)  # the window's rest after long work
preload_charts(app, draw)
assert len(heard) == 2 and all(in_main and width for in_main, width in heard), heard
"""


def test_the_first_chart_waits_for_pyqtgraph_and_later_ones_come_at_once():
    ended = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, check=False)
    assert ended.returncode == 0, ended.stderr
