"""Writes the icon and the version resource that Windows shows for an executable."""

import io
from pathlib import Path

from packaging.version import Version
from PIL import Image
from PySide6.QtCore import QBuffer, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from build_scripts.packaging.product import NAME
from uzone_desktop import __version__
from uzone_desktop.paths import RESOURCES

_ICON_SIZES = (256, 64, 48, 40, 32, 24, 20, 16)
_VERSION_RESOURCE = """\
VSVersionInfo(
    ffi=FixedFileInfo(filevers={numbers}, prodvers={numbers}),
    kids=[
        StringFileInfo([StringTable("080904B0", [{strings}])]),
        VarFileInfo([VarStruct("Translation", [0x0809, 1200])]),  # British English, Unicode
    ],
)
"""


def write_icon(path: Path) -> Path:
    """Write the icon. Each size is drawn from the SVG, as shrinking would blur the small ones."""
    largest, *others = map(_rendered, _ICON_SIZES)
    largest.save(path, sizes=[(size, size) for size in _ICON_SIZES], append_images=others)
    return path


def write_version_resource(folder: Path, executable: str) -> Path:
    """Write the version resource as text, since PyInstaller's classes for it need Windows."""
    strings = {
        "ProductName": NAME,
        "ProductVersion": __version__,
        "FileDescription": NAME,
        "FileVersion": __version__,
        "InternalName": executable,
        "OriginalFilename": f"{executable}.exe",
    }
    text = _VERSION_RESOURCE.format(
        numbers=(*Version(__version__).release, 0),
        strings=", ".join(f"StringStruct{pair}" for pair in strings.items()),
    )
    path = folder / f"{executable} version.txt"
    path.write_text(text, encoding="utf-8")
    return path


def _rendered(size: int) -> Image.Image:
    picture = QImage(size, size, QImage.Format.Format_ARGB32)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        QSvgRenderer(str(RESOURCES / "icons" / "application.svg")).render(painter)
    buffer = QBuffer()
    picture.save(buffer, "PNG")  # type: ignore[call-overload]
    return Image.open(io.BytesIO(buffer.data().data()))
