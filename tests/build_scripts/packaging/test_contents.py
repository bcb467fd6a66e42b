import ast
import os

from build_scripts.environment import ROOT
from build_scripts.packaging import contents, product


def imported_modules():
    for path in (ROOT / "uzone_desktop").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_nothing_that_we_import_however_late_is_left_out():
    excluded = contents.excluded_modules()
    assert {"pandas", "pytest", "PySide6.QtNetwork"} <= set(excluded)
    prefixes = tuple(f"{module}." for module in excluded)
    assert [name for name in imported_modules() if f"{name}.".startswith(prefixes)] == []


def test_a_windows_bundle_keeps_what_it_needs_and_no_more():
    needed = [
        "PySide6/Qt6PrintSupport.dll",
        "PySide6/plugins/platforms/qwindows.dll",
        "PySide6/plugins/iconengines/qsvgicon.dll",
        "PySide6/translations/qtbase_en.qm",
        "msvcp140.dll",
    ]
    unused = [
        "PySide6/Qt6Network.dll",
        "PySide6/opengl32sw.dll",
        "PySide6/plugins/tls/qschannelbackend.dll",
        "PySide6/translations/qt_help_en.qm",
        "ucrtbase.dll",
    ]
    entries = [(name, f"elsewhere/{name}", "BINARY") for name in needed + unused]
    assert [name for name, _, _ in contents.trimmed(entries)] == needed


def test_a_link_goes_with_its_file():
    kept, dropped = (os.path.normpath(f"PySide6/Qt/lib/libQt6{x}.so.6") for x in ("Gui", "Qml"))
    entries = [(name, name, "BINARY") for name in (kept, dropped)]
    entries += [("gui", kept, "SYMLINK"), ("qml", dropped, "SYMLINK")]
    assert [name for name, _, _ in contents.trimmed(entries)] == [kept, "gui"]


def test_windows_can_tell_the_executables_apart():
    assert product.WINDOWED.casefold() != product.CONSOLE.casefold()
