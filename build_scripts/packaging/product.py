"""The names and paths of what is built, and helpers that the build steps share."""

import platform
import sys
from pathlib import Path

from build_scripts.environment import ROOT
from uzone_desktop import __version__

NAME = "U-Zone Desktop"
DISTRIBUTION = "uzone-desktop"
WINDOWS = sys.platform == "win32"
MOST_MEGABYTES = 250

# Windows ignores case, so these differ by more than that.
WINDOWED = NAME
CONSOLE = "uzone"

HERE = Path(__file__).resolve().parent
WORK = ROOT / "build"
ICON = WORK / "application.ico"
LICENCES = WORK / "licences"
DIST = ROOT / "dist"
FOLDER = DIST / NAME
_RELEASE = f"{DISTRIBUTION}-{__version__}-{platform.system()}-{platform.machine()}".lower()
ARCHIVE = DIST / f"{_RELEASE}.{'zip' if WINDOWS else 'tar.gz'}"
INSTALLER = DIST / f"{_RELEASE}-setup.exe"


class ReleaseError(SystemExit):
    """Ends the task with this message and exit code 1."""


def require(condition: object, problem: str) -> None:
    if not condition:
        raise ReleaseError(f"FAILED: {problem}")


def executable(folder: Path, name: str) -> Path:
    return folder / (f"{name}.exe" if WINDOWS else name)


def megabytes(folder: Path) -> float:
    return sum(path.lstat().st_size for path in folder.rglob("*") if path.is_file()) / 1e6
