import pytest
from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

from tests.ui.gestures import click
from uzone_desktop.language.translation import use_language
from uzone_desktop.paths import MANUAL
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.help.manual import page_path
from uzone_desktop.ui.help.page_view import PageView
from uzone_desktop.ui.help.window import HelpWindow
from uzone_desktop.ui.settings.new_zone import NewZoneDialog
from uzone_desktop.ui.widgets.messages import message_box
from uzone_desktop.ui.window.main_window import MainWindow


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
    assert manual.page.path.name == "shift.md"
    manual.show_page("README.md")
    link = manual.page.document().find("Command line")
    link.setPosition(link.position() - 2)
    manual.page.setTextCursor(link)
    manual.page.ensureCursorVisible()
    click(manual.page.viewport(), manual.page.cursorRect(link).center())
    assert manual.page.path.name == "command-line.md"


def test_search_narrows_the_contents_and_finds_the_words(qtbot, manual):
    qtbot.keyClicks(manual.search, "large print")
    assert manual.page.path.name == "printing.md"
    assert manual.page.textCursor().selectedText().lower() == "large print"
    assert manual.contents.item(1).isHidden()


def test_about_credits_the_paper(window):
    window.menus.help.actions()[2].trigger()
    assert "Diefenbach" in window.findChild(QMessageBox).informativeText()


def manual_from(qtbot, dialog):
    qtbot.waitUntil(lambda: QApplication.activeWindow() is dialog)
    qtbot.keyClick(dialog, Qt.Key.Key_F1)
    return dialog.findChild(HelpWindow)


def test_f1_in_a_modal_dialog_opens_its_page_in_a_window_that_can_be_used(qtbot, window):
    dialog = NewZoneDialog(window, None)
    dialog.setModal(True)
    dialog.show()
    manual = manual_from(qtbot, dialog)
    assert manual.page.path.name == "zone.md"
    qtbot.waitUntil(manual.isActiveWindow)
    QTest.keyClick(manual.windowHandle(), "x")  # through the window system, which minds modality
    qtbot.waitUntil(lambda: manual.search.text() == "x")
    manual.close()
    dialog.activateWindow()
    assert manual_from(qtbot, dialog).isVisible()
    dialog.reject()
    assert not manual.isVisible()


def test_f1_in_a_message_opens_the_page_of_what_showed_it(qtbot, window):
    for parent, page in ((window, "shift.md"), (NewZoneDialog(window, None), "zone.md")):
        message = message_box(parent, "No.")
        message.open()
        assert manual_from(qtbot, message).page.path.name == page
        message.close()


def test_a_page_shows_the_pictures_of_its_own_language(qtbot):
    view = PageView()
    qtbot.addWidget(view)
    view.resize(2000, 600)
    view.show()
    for language, folder in (("en", MANUAL / "en"), ("de", MANUAL / "de")):
        with use_language(language):
            view.show_page(page_path("setup.md"))
        shown = view.document().resource(QTextDocument.ImageResource, QUrl("images/setup.png"))
        assert shown == QImage(folder / "images" / "setup.png")
        assert not shown.isNull()


def test_the_scroll_bar_does_not_change_the_size_of_a_picture(manual):
    def picture_size(policy):
        manual.page.setVerticalScrollBarPolicy(policy)
        QApplication.processEvents()
        kind = QTextDocument.ResourceType.ImageResource
        return manual.page.document().resource(kind, QUrl("images/plan.png")).size()

    with_bar = picture_size(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
    assert 0 < with_bar.width() < manual.page.width()
    assert picture_size(Qt.ScrollBarPolicy.ScrollBarAlwaysOff) == with_bar
