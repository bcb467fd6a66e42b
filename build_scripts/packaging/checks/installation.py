"""On Windows: installs the built installer for this user, uses it, updates it and removes it."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from build_scripts.packaging import product
from build_scripts.packaging.product import CONSOLE, NAME, WINDOWED, executable, require
from uzone_desktop.model import Project
from uzone_desktop.storage.locks import FileLock
from uzone_desktop.storage.project_file import PROJECT_SUFFIX, save_project

_CLASSES = r"Software\Classes"
_LISTING = rf"Software\Microsoft\Windows\CurrentVersion\Uninstall\{NAME}"
_PATIENCE_SECONDS = 180


def check_installation(scratch: Path) -> Iterator[str]:
    require(product.WINDOWS, "the installer can be tried only on Windows, or under Wine")
    folder = Path(os.environ["LOCALAPPDATA"], "Programs", NAME)
    require(not folder.exists(), f"this would remove the installation in {folder}")
    os.environ["UZONE_HOME"] = str(scratch)

    require(_succeeds(product.INSTALLER, "/S"), "the installer has failed")
    require(
        all(_parts_found(folder).values()),
        f"the installer has left something out: {_parts_found(folder)}",
    )
    require(_succeeds(executable(folder, CONSOLE), "self-test"), "the self-test has failed")
    yield "installed, with its Start-menu entry and file type, and self-tested"

    # Beside the program, which is the worst place that a user can choose.
    project = folder / f"Halle Süd{PROJECT_SUFFIX}"
    save_project(project, Project())
    outdated = folder / "_internal" / "outdated.dll"
    outdated.touch()
    with _double_clicked(project):
        require(not _succeeds(product.INSTALLER, "/S"), "it was updated while it was open")
        require(outdated.exists(), "a refused update has removed files")
    yield "a project opens by its file type, and an update is refused meanwhile"

    require(_succeeds(product.INSTALLER, "/S"), "the update has failed")
    require(not outdated.exists(), "the update has left a file of the older version")
    require(_succeeds(executable(folder, CONSOLE), "--version"), "the update does not start")
    yield "updated"

    require(_succeeds(folder / "Uninstall.exe", "/S"), "the uninstaller has failed")
    _wait_until(
        lambda: not any(_parts_found(folder).values()), "the uninstaller has left something"
    )
    require(list(folder.iterdir()) == [project], f"{folder} should hold the user's project alone")
    shutil.rmtree(folder)
    yield "removed, but for the user's project"


def _succeeds(*command: Path | str) -> bool:
    return not subprocess.run(command, capture_output=True, check=False).returncode


def _parts_found(folder: Path) -> dict[str, bool]:
    """Return for each part of an installation whether it is there."""
    menu = Path(os.environ["APPDATA"], "Microsoft", "Windows", "Start Menu", "Programs")
    return {
        "program": executable(folder, WINDOWED).exists(),
        "Start-menu entry": (menu / f"{NAME}.lnk").exists(),
        "suffix": bool(_registered(rf"{_CLASSES}\{PROJECT_SUFFIX}")),
        "file type": bool(_registered(rf"{_CLASSES}\UZoneDesktop.Project")),
        "entry under Apps": bool(_registered(_LISTING, "DisplayName")),
    }


def _registered(key: str, value: str = "") -> str:
    """Return a value from the user's part of the registry, or "" if it is not there."""
    if sys.platform == "win32":
        import winreg

        with suppress(FileNotFoundError), winreg.OpenKey(winreg.HKEY_CURRENT_USER, key) as opened:
            return str(winreg.QueryValueEx(opened, value)[0])
    return ""


def _opening_command() -> str:
    """Return the command that opens a project file.

    It is looked up as Explorer does, since Wine's shell ignores a user's own file types.
    """
    file_type = _registered(rf"{_CLASSES}\{PROJECT_SUFFIX}")
    return file_type and _registered(rf"{_CLASSES}\{file_type}\shell\open\command")


@contextmanager
def _double_clicked(project: Path) -> Iterator[None]:
    """Open the project as a double click would, and kill the window afterwards.

    The project's lock shows that the window has opened it.
    """
    lock = FileLock(project)
    with subprocess.Popen(_opening_command().replace("%1", str(project))) as window:
        try:
            _wait_until(lock.holder, "no window has opened the project")
            yield
        finally:
            window.kill()
    _wait_until(lock.take, "the killed window has left the project locked")
    lock.release()


def _wait_until(done: Callable[[], object], problem: str) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not done():
        require(time.monotonic() < deadline, problem)
        time.sleep(0.2)
