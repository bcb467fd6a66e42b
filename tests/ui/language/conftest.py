from functools import partial

import pytest

from uzone_desktop.paths import RESOURCES
from uzone_desktop.storage.project_file import load_project
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.language import apply_language
from uzone_desktop.ui.window.main_window import MainWindow


@pytest.fixture
def speak(qapp):
    yield partial(apply_language, qapp)
    apply_language(qapp, "en")


@pytest.fixture
def open_window(qtbot, speak):
    """The sample project in a window of that language."""

    def open_window(language):
        speak(language)
        window = MainWindow(Document(load_project(RESOURCES / "sample.uzone")))
        qtbot.addWidget(window)
        with qtbot.waitActive(window):
            window.show()
        return window

    return open_window
