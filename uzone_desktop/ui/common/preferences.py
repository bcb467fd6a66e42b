"""Preferences belong to this user of this PC, and are not saved with a project."""

from PySide6.QtCore import QSettings

from uzone_desktop.paths import user_folder as user_folder


def preferences() -> QSettings:
    return QSettings(str(user_folder() / "preferences.ini"), QSettings.Format.IniFormat)
