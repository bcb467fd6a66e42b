import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from tests.ui.gestures import click
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.main_window import MainWindow


@pytest.fixture
def window(qtbot):
    made = MainWindow(Document())
    qtbot.addWidget(made)
    with qtbot.waitActive(made):
        made.show()
    return made


@pytest.fixture
def manual(qtbot, window):
    qtbot.keyClick(window, Qt.Key.Key_F1)
    return window.menus.help.manual


def test_f1_opens_the_page_of_the_workspace_and_its_links_lead_on(manual):
    assert manual.isVisible()
    assert manual.page.path.name == "morning.md"
    link = manual.page.document().find("advice")
    link.setPosition(link.position() - 2)
    manual.page.setTextCursor(link)
    manual.page.ensureCursorVisible()
    click(manual.page.viewport(), manual.page.cursorRect(link).center())
    assert manual.page.path.name == "advice.md"


def test_search_narrows_the_contents_and_finds_the_words(qtbot, manual):
    qtbot.keyClicks(manual.search, "large print")
    assert manual.page.path.name == "printing.md"
    assert manual.page.textCursor().selectedText().lower() == "large print"
    assert manual.contents.item(1).isHidden()


def test_about_credits_the_paper(window):
    window.menus.help.actions()[2].trigger()
    assert "Diefenbach" in window.findChild(QMessageBox).informativeText()
