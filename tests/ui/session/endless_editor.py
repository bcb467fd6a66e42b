"""A program that edits and saves, or only autosaves, until it is killed.

It counts its edits in the only item's pick frequency and prints each count once it is on disk.
With `stall`, it stops for good halfway through writing a project, and prints that it has.
"""

import os
import sys
import threading
from dataclasses import replace
from itertools import count
from pathlib import Path

from PySide6.QtWidgets import QApplication

from uzone_desktop.model import Item
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.window.main_window import MainWindow

WRITES_BEFORE_STALLING = 3


def stall_in_a_project(descriptor):
    size = os.fstat(descriptor).st_size
    if size > 500 and not os.path.isdir(descriptor):  # noqa: PTH112
        os.ftruncate(descriptor, size // 2)
        print("stalled", flush=True)
        threading.Event().wait()


def main(path, keeping, ending):
    _application = QApplication([])
    window = MainWindow(Document())
    window.start(Path(path))
    keep = window.session.save if keeping == "save" else window.session.autosave.update_now
    for edits in count(1):
        item = Item("COUNTER", pick_frequency=edits)
        window.document.edit("count", replace(window.document.project, items=(item,)))
        if ending == "stall" and edits > WRITES_BEFORE_STALLING:
            os.fsync = stall_in_a_project
        assert keep()
        print(edits, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
