import gc

import pytest
from PySide6.QtCore import QEvent

from tests.cups_server import hide_the_computers_printers
from uzone_desktop.ui.common.language import apply_language, choose_language
from uzone_desktop.ui.common.preferences import preferences
from uzone_desktop.ui.common.theme import follow_system_theme
from uzone_desktop.ui.common.workers import stop_all_jobs
from uzone_desktop.ui.window.getting_started import WELCOMED

hide_the_computers_printers()


@pytest.fixture(scope="session", autouse=True)
def themed_and_english(qapp):
    qapp.setApplicationName("U-Zone Desktop")
    follow_system_theme(qapp)
    apply_language(qapp, "en")


@pytest.fixture(autouse=True)
def english_chosen(user_home):
    """A program that a test starts would otherwise follow the developer's system."""
    choose_language("en")


@pytest.fixture(autouse=True)
def welcomed(user_home):
    preferences().setValue(WELCOMED, True)


@pytest.fixture(autouse=True)
def no_leftovers(qapp):
    """No test leaves a thread or a widget's timer running into the next."""
    yield
    stop_all_jobs()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect(1)
