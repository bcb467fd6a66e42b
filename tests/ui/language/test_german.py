import re
import subprocess
import sys

import pytest
from PySide6.QtCore import QLocale, Qt, QUrl
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QDialogButtonBox, QMenu

from tests.drawing.sheets.reading import Pdf
from tests.drawing.sheets.shifts import shift
from tests.ui.gestures import click, retype
from uzone_desktop.drawing.sheets import SheetOptions, route_sheets
from uzone_desktop.model import Project
from uzone_desktop.paths import MANUAL
from uzone_desktop.printing.pdf import write_pdf
from uzone_desktop.storage.project_file import save_project
from uzone_desktop.ui.common.language import choose_language, preferred_language

PICTURE = QUrl("images/plan.png")
SWITCH_TO_GERMAN = """
import sys
from PySide6.QtCore import QTimer
from tests.ui.session.edits import edit_speed
from tests.ui.session.user import User
from uzone_desktop.cli import main
from uzone_desktop.ui.window.main_window import MainWindow
from uzone_desktop.ui.window.workspaces import Workspace

def start_and_switch(window, path, start=MainWindow.start):
    start(window, path)
    speed = window.document.project.settings.walking_speed
    print(window.menus.file.title(), window.session.name, speed == 2, window.workspaces.current)
    if speed == 2:
        QTimer.singleShot(0, window.close)
        return
    edit_speed(window, 2)
    window.workspaces.switch_to(Workspace.ZONE)
    window.user = User()
    window.user.will_answer("Jetzt neu öffnen", "Save")
    window.user.choose(window.menus.settings.languages, "Deutsch")

MainWindow.start = start_and_switch
sys.exit(main(sys.argv[1:]))
"""


@pytest.mark.parametrize(
    ("system", "chosen", "wanted"),
    [
        ("de_DE", None, "de"),
        ("de_CH", None, "de"),
        ("ja_JP", None, "en"),
        ("de_DE", "en", "en"),
        ("en_US", "de", "de"),
        ("de_AT", "gone", "de"),
    ],
)
def test_the_system_decides_unless_the_user_has(system, chosen, wanted, monkeypatch):
    monkeypatch.setattr(QLocale, "system", lambda: QLocale(system))
    choose_language(chosen)
    assert preferred_language() == wanted


def test_reopen_now_brings_the_project_up_in_german(tmp_path, pytestconfig):
    path = tmp_path / "Doors.uzone"
    save_project(path, Project())
    command = [sys.executable, "-c", SWITCH_TO_GERMAN, path]
    ended = subprocess.run(
        command, cwd=pytestconfig.rootpath, capture_output=True, text=True, check=True, timeout=60
    )
    assert ended.stdout.splitlines() == ["&File Doors False plan", "&Datei Doors True zone"]


def test_qts_own_buttons_follow_there_and_back(speak):
    for language, word in ("de", "Abbrechen"), ("en", "Cancel"):
        speak(language)
        box = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        assert box.buttons()[0].text().replace("&", "") == word


@pytest.mark.parametrize("typed", ["1234,5", "1234.5"])
def test_a_number_field_takes_either_mark_and_shows_a_comma(open_window, typed):
    window = open_window("de")
    plan = window.workspaces.plan
    plan.side.reveal(plan.settings)
    retype(plan.settings.cart_and_depot.capacity, typed)
    assert window.document.project.settings.capacity == 1234.5
    assert plan.settings.cart_and_depot.capacity.text() == "1234,5 kg"


@pytest.mark.parametrize("language", ["en", "de"])
def test_no_menu_has_a_keyboard_letter_twice(open_window, language):
    window = open_window(language)
    for menu in [window.menus, *window.findChildren(QMenu)]:
        letters = re.findall(r"&(\w)", " ".join(each.text().lower() for each in menu.actions()))
        assert len(letters) == len(set(letters)), letters


@pytest.mark.parametrize(
    ("window", "sheets", "wanted", "unwanted"),
    [
        ("en", "de", r"Kommissioniert von|\d,\d m", r"Picked|Trip|\d\.\d m"),
        ("de", "en", r"Picked by|\d\.\d m", r"Kommissioniert|Tour|\d,\d m"),
        ("de", None, r"Kommissioniert von|\d,\d m", r"Picked|Trip|\d\.\d m"),
    ],
)
def test_sheets_have_their_own_language(speak, tmp_path, window, sheets, wanted, unwanted):
    speak(window)
    project, options, path = shift(1), SheetOptions(language=sheets), tmp_path / "sheets.pdf"
    write_pdf(path, route_sheets(project, project.orders), options)
    text = Pdf(path).text
    assert all(re.search(each, text) for each in wanted.split("|"))
    assert not re.search(unwanted, text)


def test_f1_shows_german_pages_with_pictures_and_links(qtbot, open_window):
    window = open_window("de")
    qtbot.keyClick(window, Qt.Key.Key_F1)
    manual = window.menus.help.manual
    page = manual.page
    for words, target in (
        ("einrichten", MANUAL / "de/setup.md"),
        ("Regeln für", MANUAL / "de/reference/order-rules.md"),
    ):
        manual.show_page("shift.md")
        assert page.path == MANUAL / "de/shift.md"
        picture = page.document().resource(page.document().ResourceType.ImageResource, PICTURE)
        assert 0 < QImage(picture).width() < page.width()
        link = page.document().find(words)
        link.setPosition(link.position() - 2)
        page.setTextCursor(link)
        page.ensureCursorVisible()
        click(page.viewport(), page.cursorRect(link).center())
        assert page.path == target
