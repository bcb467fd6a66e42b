"""What is remembered for this user of this PC, rather than saved with a project."""

import os
from pathlib import Path

import platformdirs
from PySide6.QtCore import QSettings


def user_folder() -> Path:
    """Holds the preferences, recovery files, trainee profiles and the log."""
    chosen = os.environ.get("UZONE_HOME")
    return Path(chosen) if chosen else platformdirs.user_data_path("U-Zone Desktop", False)


def preferences() -> QSettings:
    return QSettings(str(user_folder() / "preferences.ini"), QSettings.Format.IniFormat)
