"""Where the files that ship with the application are, and the user's own."""

import os
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).resolve().parent


def _find_bundled_folder(folder: str) -> Path:
    # The wheel and the executable carry the folder inside the package; a checkout has it alongside.
    packaged = _PACKAGE / f"_{folder}"
    return packaged if packaged.is_dir() else _PACKAGE.parent / folder


RESOURCES = _find_bundled_folder("resources")
DOCS = _find_bundled_folder("docs")
MANUAL = DOCS / "manual"  # has a folder for each language


def user_folder() -> Path:
    """Holds the preferences, recovery files, trainee profiles, added vocabulary and the log."""
    chosen = os.environ.get("UZONE_HOME")
    return Path(chosen) if chosen else platformdirs.user_data_path("U-Zone Desktop", False)
