"""Draws Code 128 and QR codes as vectors, in sizes that low-resolution printers can reproduce.

A module is the narrowest bar of a barcode, or one square of a QR code.
"""

import re
from functools import lru_cache, partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainterPath

from uzone_desktop.drawing.sheets.canvas import Canvas
from uzone_desktop.drawing.sheets.strips import Graphic
from uzone_desktop.drawing.sheets.typesetter import Typesetter

# A module is a multiple of a quarter millimetre: 2 dots at 203 dpi, 3 at 300 and 6 at 600. An odd
# number of dots at 203 dpi falls between those of the others, which then print bars unevenly.
_DOT = 72 / 203  # points
_MODULE_STEP = 2 * _DOT
_PRINTER_DPI = range(200, 721)  # below lie screens; above, PDF files and dots too fine to matter
_LEAST_QR_DOTS = 3
_SPARE_MODULES = 2  # at each end, for a code that grows to fit a printer's dots
_BAR_QUIET_ZONE = 10 + _SPARE_MODULES
_QR_QUIET_ZONE = 4

_Rows = tuple[bytes, ...]  # one byte a module; zero is black


def barcode(
    typesetter: Typesetter, text: str, width: float, height: float, widest_module: int = 1
) -> Graphic | None:
    """Return a Code 128 barcode for the text if it fits, or else a QR code.

    Args:
        typesetter: Records a warning if no code fits.
        text: What a scanner will read.
        width: The most room for the code, with the blank margins that scanners need.
        height: The height of the bars. A QR code may be taller.
        widest_module: The upper limit for the width of the narrowest bar, in quarter millimetres.

    Returns:
        The code, or None if the text is too long for both kinds.
    """
    dot = _DOT / typesetter.scale
    if text.isascii() and text.isprintable() and (rows := _encode(text, "Code128")):
        modules = len(rows[0]) + 2 * _BAR_QUIET_ZONE
        step = _MODULE_STEP / typesetter.scale
        if steps := min(widest_module, int(width / step / modules)):
            paint = partial(_paint_bars, rows[0], steps * _MODULE_STEP, typesetter.scale, height)
            return Graphic(modules * steps * step, height, paint)
    if rows := _encode(text, "QRCode"):
        modules = len(rows) + 2 * _QR_QUIET_ZONE
        dots = max(_LEAST_QR_DOTS, int(height / dot / len(rows)))
        side = modules * dots * dot
        if side <= min(width, typesetter.height / 4):
            return Graphic(side, side, partial(_paint_matrix, rows, dots * dot))
    typesetter.note_missing_barcode(text)
    return None


@lru_cache(maxsize=4096)
def _encode(text: str, symbology: str) -> _Rows:
    """Return the rows of modules for the text, or none if it is too long for the symbology."""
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


def _paint_bars(
    row: bytes, module: float, scale: float, height: float, canvas: Canvas, box: QRectF
) -> None:
    """Paint a barcode with its bars aligned to the printer's dots, if their size is known.

    `module` is in points on paper, whatever the page's `scale`.
    """
    dpi = canvas.painter.device().logicalDpiX()
    dot = 72 / dpi if dpi in _PRINTER_DPI else _DOT
    whole = round(module / dot) * dot
    if len(row) * abs(whole - module) > 2 * _SPARE_MODULES * module:
        whole = module
    middle = box.left() + (len(row) / 2 + _BAR_QUIET_ZONE) * module / scale
    left = canvas.snapped(middle - len(row) / 2 * whole / scale, dot)
    _fill_modules(
        canvas, (row,), QRectF(left, box.center().y() - height / 2, whole / scale, height)
    )


def _paint_matrix(rows: _Rows, module: float, canvas: Canvas, box: QRectF) -> None:
    left = canvas.snapped(box.left() + _QR_QUIET_ZONE * module, _DOT)
    top = box.center().y() - len(rows) * module / 2
    _fill_modules(canvas, rows, QRectF(left, top, module, module))


def _fill_modules(canvas: Canvas, rows: _Rows, first: QRectF) -> None:
    """Paint the black modules. `first` is the rectangle of the top left module."""
    left, top, module, row_height = first.left(), first.top(), first.width(), first.height()
    path = QPainterPath()  # one path, so that no seams show between the rows
    path.setFillRule(Qt.FillRule.WindingFill)
    for index, row in enumerate(rows):
        for run in re.finditer(b"\0+", row):
            x, y = left + run.start() * module, top + index * row_height
            path.addRect(x, y, len(run[0]) * module, row_height)
    canvas.painter.fillPath(path, Qt.GlobalColor.black)
