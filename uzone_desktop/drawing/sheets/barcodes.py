"""Code 128 and QR codes as vectors, sized so that coarse printers reproduce them."""

import re
from functools import lru_cache, partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainterPath

from uzone_desktop.drawing.sheets.canvas import Canvas
from uzone_desktop.drawing.sheets.strips import Drawing
from uzone_desktop.drawing.sheets.typesetter import Typesetter

# Bars start and end on the dots of a 203 dpi printer, so that it cannot round them unevenly.
_DOT = 72 / 203  # points
_LEAST_BAR_DOTS = 2
_LEAST_QR_DOTS = 3
_BAR_QUIET_ZONE = 10  # modules
_QR_QUIET_ZONE = 4

_Rows = tuple[bytes, ...]  # one byte a module; zero is black


def barcode(
    setter: Typesetter, text: str, width: float, height: float, bar_dots: int = 3
) -> Drawing | None:
    """Code 128 if that can hold the text within the width, else QR, else nothing and a warning.

    The size includes the blank margin that scanners need. A QR code may exceed the height.
    """
    dot = _DOT / setter.scale
    if text.isascii() and text.isprintable() and (rows := _encode(text, "Code128")):
        modules = len(rows[0]) + 2 * _BAR_QUIET_ZONE
        dots = min(bar_dots, int(width / dot / modules))
        if dots >= _LEAST_BAR_DOTS:
            paint = partial(_paint, rows[:1], dots * dot, height, _BAR_QUIET_ZONE)
            return Drawing(modules * dots * dot, height, paint)
    if rows := _encode(text, "QRCode"):
        modules = len(rows) + 2 * _QR_QUIET_ZONE
        dots = max(_LEAST_QR_DOTS, int(height / dot / len(rows)))
        side = modules * dots * dot
        if side <= min(width, setter.height / 4):
            return Drawing(
                side, side, partial(_paint, rows, dots * dot, dots * dot, _QR_QUIET_ZONE)
            )
    setter.note_missing_barcode(text)
    return None


@lru_cache(maxsize=4096)
def _encode(text: str, symbology: str) -> _Rows:
    """Empty if the text is too long for the symbology."""
    import zxingcpp

    try:
        symbol = zxingcpp.create_barcode(text, getattr(zxingcpp.BarcodeFormat, symbology))
    except (ValueError, RuntimeError):
        return ()
    image = memoryview(symbol.to_image(scale=1, add_quiet_zones=False))  # type: ignore[arg-type]
    assert image.shape is not None
    pixels, (height, width) = image.tobytes(), image.shape
    count = 1 if symbology == "Code128" else height
    return tuple(pixels[row * width : (row + 1) * width] for row in range(count))


def _paint(
    rows: _Rows, module: float, row_height: float, quiet_zone: int, canvas: Canvas, box: QRectF
) -> None:
    left = canvas.snapped(box.left() + quiet_zone * module, _DOT)
    top = box.center().y() - len(rows) * row_height / 2
    path = QPainterPath()  # one path, so that no seams show between the rows
    path.setFillRule(Qt.FillRule.WindingFill)
    for index, row in enumerate(rows):
        for run in re.finditer(b"\0+", row):
            x, y = left + run.start() * module, top + index * row_height
            path.addRect(x, y, len(run[0]) * module, row_height)
    canvas.painter.fillPath(path, Qt.GlobalColor.black)
