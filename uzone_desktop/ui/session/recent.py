"""The projects last opened or saved. The disk is never asked about them: a drive may be slow."""

from pathlib import Path

from uzone_desktop.ui.common.preferences import preferences
from uzone_desktop.ui.widgets.file_dialogs import documents_folder

_KEY = "session/recent"
_MOST = 9  # each has a digit in the menu


def recent_projects() -> list[Path]:
    """Return the projects that were last opened or saved, the newest first."""
    stored = preferences().value(_KEY)
    names = stored if isinstance(stored, list) else [stored]  # Qt reads a list of one as a string
    return [Path(name) for name in names if name and isinstance(name, str)]


def remember_project(path: Path) -> None:
    paths = list(dict.fromkeys([path, *recent_projects()]))
    preferences().setValue(_KEY, [str(each) for each in paths[:_MOST]])


def forget_projects() -> None:
    preferences().remove(_KEY)


def usual_folder() -> Path:
    """Return the folder in which the dialogs for opening and saving a project start."""
    if recent := recent_projects():
        return recent[0].parent
    return documents_folder()
