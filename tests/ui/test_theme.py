from PySide6.QtWidgets import QWidget

from uzone_desktop.drawing.colours import DARK, LIGHT
from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.window.settings_menu import SettingsMenu


def test_the_look_changes_at_once_and_is_remembered(qtbot):
    window = QWidget()
    qtbot.addWidget(window)
    _, light, dark = SettingsMenu(window).themes.actions()
    dark.trigger()
    assert colours() is DARK
    assert SettingsMenu(window).themes.actions()[2].isChecked()
    light.trigger()
    assert colours() is LIGHT
