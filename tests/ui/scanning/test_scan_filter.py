"""Scans reach no field, and typing reaches it whole."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QShortcut
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QCompleter, QLineEdit, QMenu, QPushButton, QWidget

from tests.ui.scanning.keyboard import Keyboard
from uzone_desktop.ui.scanning import ScanFilter, ScanReceiver, accept_item_scans
from uzone_desktop.ui.scanning.key_burst import KeyBurst
from uzone_desktop.ui.scanning.settings import (
    ScannerSettings,
    load_scanner_settings,
    save_scanner_settings,
)
from uzone_desktop.ui.scanning.settings_dialog import ScannerDialog
from uzone_desktop.ui.widgets.controls import column

SHEET_CODES = {"K-9", "12", "KIT-0815"}


class Form(QWidget):
    def __init__(self):
        super().__init__()
        self.field, self.button = QLineEdit(), QPushButton()
        self.setLayout(column(self.field, self.button))
        self.keyboard, self.scans, self.entered = Keyboard(), [], []
        self.filter = ScanFilter(SHEET_CODES.__contains__, self)
        self.filter.scanned.connect(self.scans.append)
        self.field.returnPressed.connect(lambda: self.entered.append(self.field.text()))

    def seen(self):
        return self.scans, self.field.text(), self.entered


@pytest.fixture
def form(qtbot):
    form = Form()
    qtbot.addWidget(form)
    with qtbot.waitActive(form):
        form.show()
    return form


@pytest.mark.parametrize("end", ["\r", "\t", "\r\r", "\t\r"])
@pytest.mark.parametrize(("code", "interval"), [("88013", 1), ("Kit 7/ä", 45), ("12", 10)])
def test_a_scan_reaches_no_field(form, code, interval, end):
    form.keyboard.scan(code, end, interval)
    assert form.seen() == ([code], "", [])
    assert form.field.hasFocus()


def test_a_scanner_may_hesitate_in_the_middle_of_a_code(form):
    form.keyboard.type("KIT-", 4)
    form.keyboard.time += 150
    form.keyboard.type("4711\r", 4)
    assert form.seen() == (["KIT-4711"], "", [])


def test_a_sheet_is_recognised_without_a_final_enter(form, qtbot):
    form.keyboard.scan("KIT-0815", end="")
    qtbot.waitUntil(lambda: bool(form.scans))
    assert form.seen() == (["KIT-0815"], "", [])


@pytest.mark.parametrize("text", ["12", "1250", "KIT-0815"])
def test_fast_typing_is_no_scan(form, text):
    form.keyboard.type(f"{text}\r", 60)
    assert form.seen() == ([], text, [text])


@pytest.mark.parametrize("text", ["12", "1250"])
def test_keys_rolled_as_fast_as_a_scanner_are_no_scan(form, text):
    form.keyboard.roll(f"{text}\r", 25)
    assert form.seen() == ([], text, [text])


def test_a_key_that_is_held_down_is_no_scan(form):
    form.keyboard.press("0")
    form.keyboard.time += 250
    for _ in range(9):
        form.keyboard.press("0", repeat=True)
        form.keyboard.time += 30
    assert form.field.text() == "0" * 10
    form.keyboard.type("\r", 10)
    assert form.seen() == ([], "0" * 10, ["0" * 10])


def test_a_typed_key_is_held_back_for_50_ms_and_then_arrives_by_itself(form, qtbot):
    burst = KeyBurst(ScannerSettings(), started=0)
    burst.press("a", 0)
    assert burst.deadline == 50
    QTest.keyClick(form.windowHandle(), "a")
    qtbot.waitUntil(lambda: form.field.text() == "a")


def test_typed_keys_arrive_before_a_shortcut_or_a_click(form):
    seen = []
    QShortcut("Ctrl+S", form).activated.connect(lambda: seen.append(form.field.text()))
    form.keyboard.type("a", 10)
    form.keyboard.press("s", modifier=Qt.KeyboardModifier.ControlModifier)
    form.keyboard.type("b", 10)
    QTest.mouseClick(form.windowHandle(), Qt.MouseButton.LeftButton, pos=form.button.pos())
    assert (seen, form.field.text()) == (["a"], "ab")


def test_a_scan_triggers_no_shortcut_and_presses_no_button(form):
    triggered = []
    QShortcut("K", form).activated.connect(lambda: triggered.append("K"))
    form.button.clicked.connect(lambda: triggered.append("button"))
    form.button.setFocus()
    form.keyboard.scan("k 1 2")
    assert (form.scans, triggered) == (["k 1 2"], [])
    form.keyboard.time += 1000
    form.keyboard.type("k ", 200)
    assert triggered == ["K", "button"]


def test_a_scan_closes_a_menu_without_choosing_from_it(form):
    menu, chosen = QMenu(form), []
    menu.addAction("&Kill").triggered.connect(chosen.append)
    menu.popup(QPoint())
    form.keyboard.scan("K-9")
    assert (form.scans, chosen, menu.isVisible()) == (["K-9"], [], False)


def test_typing_goes_on_while_a_list_of_suggestions_is_open(form, qtbot):
    form.field.setCompleter(QCompleter(["kit 1", "kit 2"], form))
    for count, character in enumerate("kit", 1):
        form.keyboard.type(character, 200)
        qtbot.waitUntil(lambda count=count: form.field.text() == "kit"[:count])
        assert QApplication.activePopupWidget()
    QApplication.activePopupWidget().close()


@pytest.mark.parametrize(
    ("prefix", "suffix", "end", "interval"),
    [("#", "", "\r", 120), ("#", "", "", 4), ("", "$$", "", 4), ("S", "E", "\r", 4)],
)
def test_prefix_and_suffix_are_removed(form, qtbot, prefix, suffix, end, interval):
    save_scanner_settings(ScannerSettings(prefix, suffix))
    form.keyboard.scan(f"{prefix}X-77{suffix}", end, interval)
    qtbot.waitUntil(lambda: bool(form.scans))
    assert form.seen() == (["X-77"], "", [])


def test_an_item_field_takes_any_scan_but_a_sheet(form):
    accept_item_scans(form.field)
    form.keyboard.scan("KIT-0815")
    form.keyboard.scan("4712120")
    assert form.seen() == (["KIT-0815"], "4712120", ["4712120"])


def test_a_receiver_gets_the_scans_of_its_widgets(form):
    received = []
    ScanReceiver(form).scanned.connect(received.append)
    form.keyboard.scan("KIT-0815")
    assert (received, form.seen()) == (["KIT-0815"], ([], "", []))


def test_the_dialog_tries_out_a_prefix_and_cancel_forgets_it(form, qtbot):
    dialog = ScannerDialog(form)
    dialog.open()
    qtbot.waitUntil(dialog.prefix.hasFocus)
    QTest.keyClicks(dialog.prefix, "#")
    form.keyboard.scan("#K-9")
    assert ("“K-9”" in dialog.test_result.text(), dialog.prefix.text()) == (True, "#")
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    assert load_scanner_settings() == ScannerSettings()
