"""Installs the Linux packages that Qt, the tests and a release need. Other systems need none."""

import ctypes
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple


class Package(NamedTuple):
    """One package under each distribution's name."""

    apt: str
    dnf: str
    pacman: str


_LIBRARIES = {
    "libEGL.so.1": Package("libegl1", "mesa-libEGL", "libglvnd"),
    "libGL.so.1": Package("libgl1", "mesa-libGL", "libglvnd"),
    "libX11-xcb.so.1": Package("libx11-xcb1", "libX11-xcb", "libx11"),
    "libdbus-1.so.3": Package("libdbus-1-3", "dbus-libs", "dbus"),
    "libfontconfig.so.1": Package("libfontconfig1", "fontconfig", "fontconfig"),
    "libglib-2.0.so.0": Package("libglib2.0-0", "glib2", "glib2"),
    "libxcb-cursor.so.0": Package("libxcb-cursor0", "xcb-util-cursor", "xcb-util-cursor"),
    "libxcb-icccm.so.4": Package("libxcb-icccm4", "xcb-util-wm", "xcb-util-wm"),
    "libxcb-keysyms.so.1": Package("libxcb-keysyms1", "xcb-util-keysyms", "xcb-util-keysyms"),
    "libxcb-randr.so.0": Package("libxcb-randr0", "libxcb", "libxcb"),
    "libxcb-shape.so.0": Package("libxcb-shape0", "libxcb", "libxcb"),
    "libxcb-sync.so.1": Package("libxcb-sync1", "libxcb", "libxcb"),
    "libxcb-xfixes.so.0": Package("libxcb-xfixes0", "libxcb", "libxcb"),
    "libxkbcommon-x11.so.0": Package("libxkbcommon-x11-0", "libxkbcommon-x11", "libxkbcommon-x11"),
}
_FONT = Package("fonts-dejavu-core", "dejavu-sans-fonts", "ttf-dejavu")
# The tests that drive a real window skip without these.
_TEST_PROGRAMS = {
    "Xvfb": Package("xvfb", "xorg-x11-server-Xvfb", "xorg-server-xvfb"),
    "xdotool": Package("xdotool", "xdotool", "xdotool"),
}
# The tests of printing start a server of their own, and skip without these.
_CUPS_SERVER = Package("cups-daemon", "cups", "cups")
_CUPS_PROGRAMS = {"cupsd": _CUPS_SERVER, "lpadmin": Package("cups-client", "cups-client", "cups")}
_CUPS_FILTERS = [
    Package("cups-core-drivers", "cups-filters", "cups-filters"),
    Package("cups-filters", "cups-filters", "cups-filters"),
]
GENERIC_PPD = Path("/usr/share/ppd/cupsfilters/Generic-PDF_Printer-PDF.ppd")
_RELEASE_PROGRAMS = {
    "git": Package("git", "git", "git"),
    "makensis": Package("nsis", "mingw32-nsis", "nsis"),
    "objdump": Package("binutils", "binutils", "binutils"),
    "setpriv": Package("util-linux", "util-linux", "util-linux"),
}
_INSTALLERS = {
    "apt": [["apt-get", "update"], ["apt-get", "install", "--yes", "--no-install-recommends"]],
    "dnf": [["dnf", "install", "--assumeyes"]],
    "pacman": [["pacman", "--sync", "--needed", "--noconfirm"]],
}


def install_system_packages(*, for_tests: bool, for_release: bool = False) -> bool:
    """Install what is missing if permitted, or else print how. Return whether Qt can run."""
    if sys.platform != "linux":
        return True
    missing = _missing_for_qt()
    if for_tests:
        missing += _missing_programs(_TEST_PROGRAMS | _CUPS_PROGRAMS)
        missing += [] if GENERIC_PPD.exists() else _CUPS_FILTERS
    if for_release:
        missing += _missing_programs(_RELEASE_PROGRAMS)
    if missing and not _install(missing):
        print(instructions(missing), file=sys.stderr)
    return not _missing_for_qt()


def instructions(missing: list[Package]) -> str:
    commands = _commands(missing)
    if not commands:
        names = " ".join(package.apt for package in missing)
        return f"Install your distribution's equivalents of these Debian packages: {names}"
    line = " && ".join(shlex.join(["sudo", *each]) for each in [*commands, *_cups_cleanup(missing)])
    return f"Some system packages are missing. Install them with:\n\n    {line}\n"


def is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def find_program(name: str) -> str | None:
    """Find a program on the path or in /usr/sbin, which Debian keeps off a normal user's path."""
    return shutil.which(name) or shutil.which(name, path="/usr/sbin")


def _missing_programs(programs: dict[str, Package]) -> list[Package]:
    return [package for name, package in programs.items() if not find_program(name)]


def _missing_for_qt() -> list[Package]:
    missing = [package for name, package in _LIBRARIES.items() if not _loads(name)]
    if not any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]")):
        missing.append(_FONT)
    return missing


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _commands(packages: list[Package]) -> list[list[str]]:
    for family, (*preparation, install) in _INSTALLERS.items():
        if shutil.which(install[0]):
            names = sorted({getattr(package, family) for package in packages})
            return [*preparation, [*install, *names]]
    return []


def _cups_cleanup(packages: list[Package]) -> list[list[str]]:
    """Return the commands that disable the CUPS service if we install it, which starts it.

    A service that was there before is left alone.
    """
    if _CUPS_SERVER not in packages:
        return []
    if Path("/run/systemd/system").is_dir():
        return [["systemctl", "disable", "--now", "cups.path", "cups.socket", "cups.service"]]
    if find_program("update-rc.d"):
        return [["update-rc.d", "cups", "disable"], ["/etc/init.d/cups", "stop"]]
    return []


def _install(packages: list[Package]) -> bool:
    prefix = [] if is_root() else ["sudo", "--non-interactive"]
    commands = _commands(packages)
    if not commands or (prefix and not shutil.which("sudo")):
        return False
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    # Only the last must succeed: one unreachable package source fails an update.
    results = [subprocess.run([*prefix, *each], env=environment, check=False) for each in commands]
    if find_program("cupsd"):
        for command in _cups_cleanup(packages):
            subprocess.run([*prefix, *command], check=False)
    return results[-1].returncode == 0
