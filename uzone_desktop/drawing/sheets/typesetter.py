"""Measures and wraps text for one size of page, and notes what will not print properly."""

import unicodedata
from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetricsF, QTextLayout, QTextOption

from uzone_desktop.drawing.faults import SheetCause
from uzone_desktop.drawing.fonts import text_width
from uzone_desktop.drawing.sheets.canvas import BODY, Align, TextLine, TextStyle
from uzone_desktop.drawing.sheets.options import SheetOptions
from uzone_desktop.model import Fault

_CONTROLS_TO_SPACES = dict.fromkeys([*range(0x20), *range(0x7F, 0xA0), 0x2028, 0x2029], " ")
_MOST_NAMED = 20  # in one warning
_SLACK = 0.05  # points: Qt measures in 64ths


class Typesetter:
    def __init__(self, options: SheetOptions, width: float, height: float, scale: float) -> None:
        self.options = options
        self.width, self.height = width, height  # of the room for strips on a page
        self.scale = scale  # points on paper for each unit: more than 1 in large print
        self._characters: set[str] = set()
        self._without_barcode: set[str] = set()

    def line(self, text: str, face: TextStyle, align: Align = Align.LEFT) -> TextLine:
        if not text.isprintable():
            text = text.translate(_CONTROLS_TO_SPACES)
        self.note_characters(text)
        return TextLine(text, face, text_width(text, face.size, face.bold), align)

    def elided(
        self, text: str, face: TextStyle, width: float, align: Align = Align.LEFT
    ) -> TextLine:
        """One line, cut short in the middle if need be: codes differ most at their ends."""
        whole = self.line(text, face, align)
        if whole.width <= width + _SLACK:
            return whole
        short = QFontMetricsF(face.font()).elidedText(
            whole.text, Qt.TextElideMode.ElideMiddle, width
        )
        return self.line(short, face, align)

    def wrapped(self, whole: TextLine, width: float, most: int | None = None) -> list[TextLine]:
        """Broken between words, or inside one that is too long. Beyond `most` lines, elided."""
        if whole.width <= width + _SLACK:
            return [whole]
        parts = _break_into_lines(whole.text, whole.face, width)
        if most is not None and len(parts) > most:
            rest = self.elided("".join(parts[most - 1 :]), whole.face, width)
            parts[most - 1 :] = [rest.text]
        return [self.line(part.rstrip(), whole.face, whole.align) for part in parts]

    def note_characters(self, text: str) -> None:
        """Have them checked against the fonts, which `line` does by itself."""
        self._characters.update(text)

    def note_missing_barcode(self, code: str) -> None:
        self._without_barcode.add(self.elided(code, BODY, 120).text)

    def warnings(self) -> list[Fault]:
        """About all that has been set so far."""
        faults = []
        if missing := sorted(filter(_has_no_glyph, self._characters)):
            # The warning is shown in the same fonts, so the character alone would say nothing.
            named = _short_list(f"{character} (U+{ord(character):04X})" for character in missing)
            faults.append(Fault(SheetCause.MISSING_CHARACTERS, {"characters": named}))
        if self._without_barcode:
            codes = _short_list(sorted(self._without_barcode))
            faults.append(Fault(SheetCause.NO_BARCODE, {"codes": codes}))
        return faults


def _break_into_lines(text: str, face: TextStyle, width: float) -> list[str]:
    layout = QTextLayout(text, face.font())
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout.setTextOption(option)
    units = text.encode("utf-16-le", "surrogatepass")  # Qt counts in these
    parts = []
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        start, end = line.textStart(), line.textStart() + line.textLength()
        parts.append(units[2 * start : 2 * end].decode("utf-16-le", "surrogatepass"))
    layout.endLayout()
    return parts


def _has_no_glyph(character: str) -> bool:
    """Whether even Qt's search through the other installed fonts finds nothing."""
    if unicodedata.category(character) in ("Cc", "Cf", "Zs"):  # these leave no ink anyway
        return False
    layout = QTextLayout(character, BODY.font())
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    glyphs = [glyph for run in layout.glyphRuns() for glyph in run.glyphIndexes()]
    return not glyphs or 0 in glyphs


def _short_list(names: Iterable[str]) -> str:
    listed = list(names)
    return ", ".join(listed if len(listed) <= _MOST_NAMED else [*listed[:_MOST_NAMED], "…"])
