"""Decides what goes into the executable, and what stays out."""

import re
from collections.abc import Iterable
from fnmatch import fnmatch
from importlib import metadata
from pathlib import Path, PurePath

from packaging.utils import canonicalize_name

from build_scripts.environment import ROOT
from build_scripts.packaging.origins import Origin, origin_of
from build_scripts.packaging.pins import applicable, declared
from build_scripts.packaging.product import DISTRIBUTION, WINDOWS
from uzone_desktop.language.translation import available_languages

Entry = tuple[str, str, str]  # PyInstaller's: name in the bundle, source, kind

_UNUSED_DISTRIBUTIONS = {"pandas"}  # OR-Tools requires it, for solvers that we do not call
_UNUSED_MODULES = [
    *("PySide6.QtNetwork", "PySide6.QtTest", "PySide6.QtUiTools", "PySide6.QtDBus"),
    *("pyqtgraph.examples", "pyqtgraph.opengl", "pyqtgraph.jupyter"),
    *("numpy.f2py", "numpy.testing", "numpy.distutils"),
    *("ssl", "_ssl", "_hashlib"),  # OpenSSL; hashlib has Python's own algorithms without it
    "readline",  # GPL
    *("curses", "_curses", "_uuid", "tkinter", "pydoc_data", "test"),
]
_QT_LIBRARIES = {
    *("Core", "Gui", "Widgets", "Svg", "PrintSupport"),
    *("OpenGL", "OpenGLWidgets"),  # pyqtgraph imports them
    *("DBus", "XcbQpa", "WaylandClient"),
}
_QT_PLUGINS = {
    *("qwindows", "qoffscreen", "qxcb", "qwayland", "xdg-shell", "bradient"),
    *("qxdgdesktopportal", "composeplatforminputcontextplugin", "ibusplatforminputcontextplugin"),
    *("qsvg", "qsvgicon", "cupsprintersupport"),  # on Windows, printing is in Qt6PrintSupport
}
_UNUSED_FILES = ["*/opengl32sw.dll", "pyqtgraph/colors/maps/*", "pyqtgraph/icons/peegee/*", "*.pyi"]
# What a desktop may lack. The rest must be the PC's own, to suit its drivers, fonts and printers.
_SYSTEM_LIBRARIES = [
    *("libxcb-cursor.*", "libxcb-icccm.*", "libxcb-image.*", "libxcb-keysyms.*"),
    *("libxcb-render-util.*", "libxcb-util.*", "libffi.*", "libbz2.*", "liblzma.*"),
    "libsqlite3.*",
    *("msvcp140*.dll", "vcruntime140*.dll"),
]


def our_modules() -> list[str]:
    """Return the names of all our modules, including those that are imported lazily."""
    files = (path.relative_to(ROOT) for path in (ROOT / "uzone_desktop").rglob("*.py"))
    names = (".".join(file.with_suffix("").parts).removesuffix(".__init__") for file in files)
    return sorted(name for name in names if not name.endswith("__main__"))


def our_files() -> list[tuple[str, str]]:
    return [(str(ROOT / folder), f"uzone_desktop/_{folder}") for folder in ("resources", "docs")]


def libraries_loaded_by_path() -> list[tuple[str, str]]:
    """Return the DLLs that must be bundled by name, or nothing if this is not Windows.

    OR-Tools loads its own DLLs by path, maybe before Qt has loaded the C++ runtime they share.
    """
    if not WINDOWS:
        return []
    return [
        (str(metadata.distribution("ortools").locate_file("ortools/.libs/*.dll")), "ortools/.libs"),
        (str(metadata.distribution("shiboken6").locate_file("shiboken6/msvcp140*.dll")), "."),
    ]


def excluded_modules() -> list[str]:
    """Return the modules to leave out of the executable.

    They include all installed packages that we do not need, so that an optional import cannot pull
    one in.
    """
    needed = {DISTRIBUTION, "pyinstaller", *_needed_distributions(declared())}
    strangers = [
        module
        for module, owners in metadata.packages_distributions().items()
        if module.isidentifier() and needed.isdisjoint(map(canonicalize_name, owners))
    ]
    return [*_UNUSED_MODULES, *strangers]


def trimmed(entries: list[Entry]) -> list[Entry]:
    """Return only the entries for files that are used, and for the links to them."""
    files = [entry for entry in entries if entry[2] != "SYMLINK" and _is_used(entry)]
    names = {name for name, _, _ in files}
    return files + [entry for entry in entries if entry[2] == "SYMLINK" and entry[1] in names]


def _needed_distributions(requirements: Iterable[str]) -> set[str]:
    names = {str(canonicalize_name(each.name)) for each in applicable(requirements, {})}
    names -= _UNUSED_DISTRIBUTIONS
    return names.union(*(_needed_distributions(metadata.requires(name) or []) for name in names))


def _is_used(entry: Entry) -> bool:
    path = PurePath(entry[0])
    if path.parts[0] == "PySide6":
        if "plugins" in path.parts:
            return path.stem.removeprefix("lib") in _QT_PLUGINS
        if "translations" in path.parts:
            return path.name in {f"qtbase_{language}.qm" for language in available_languages()}
        if library := re.match(r"(?:lib)?Qt6(\w+)", path.name):
            return library[1] in _QT_LIBRARIES
    if origin_of(Path(entry[1])) is Origin.SYSTEM:
        return any(fnmatch(path.name, pattern) for pattern in _SYSTEM_LIBRARIES)
    return not any(fnmatch(path.as_posix(), pattern) for pattern in _UNUSED_FILES)
