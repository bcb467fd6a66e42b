"""Measures and wraps text for one page size, and records what will not print properly."""

import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetricsF, QTextLayout, QTextOption

from uzone_desktop.drawing.faults import SheetCause
from uzone_desktop.drawing.fonts import text_width
from uzone_desktop.drawing.sheets.canvas import BODY, Align, TextLine, TextStyle
from uzone_desktop.model import Fault
from uzone_desktop.model.sheet_options import SheetOptions

_CONTROLS_TO_SPACES = dict.fromkeys([*range(0x20), *range(0x7F, 0xA0), 0x2028, 0x2029], " ")
_MOST_NAMED = 20  # in one warning
_SLACK = 0.05  # points: Qt measures in 64ths


class Typesetter:
    """Measures text for a page whose usable area is `width` by `height`."""

    def __init__(self, options: SheetOptions, width: float, height: float, scale: float) -> None:
        self.options = options
        self.width, self.height = width, height  # of the room for strips on a page
        self.scale = scale  # points on paper for each unit: more than 1 in large print
        self._characters: set[str] = set()
        self._without_barcode: set[str] = set()
        self.line = lru_cache(maxsize=4096)(self._line)  # most texts recur on every sheet

    def _line(self, text: str, style: TextStyle, align: Align = Align.LEFT) -> TextLine:
        """Measure text as one line. Control characters become spaces."""
        if not text.isprintable():
            text = text.translate(_CONTROLS_TO_SPACES)
        self.note_characters(text)
        return TextLine(text, style, text_width(text, style.size, style.bold), align)

    def elided(
        self, text: str, style: TextStyle, width: float, align: Align = Align.LEFT
    ) -> TextLine:
        """Shorten text to the width. The middle goes, since codes differ most at their ends."""
        whole = self.line(text, style, align)
        if whole.width <= width + _SLACK:
            return whole
        short = QFontMetricsF(style.font()).elidedText(
            whole.text, Qt.TextElideMode.ElideMiddle, width
        )
        return self.line(short, style, align)

    def wrapped(self, whole: TextLine, width: float, most: int | None = None) -> list[TextLine]:
        """Break a line between words, or inside a word that is too long.

        If that takes more than `most` lines, the last one is shortened.
        """
        if whole.width <= width + _SLACK:
            return [whole]
        parts = _break_into_lines(whole.text, whole.style, width)
        if most is not None and len(parts) > most:
            rest = self.elided("".join(parts[most - 1 :]), whole.style, width)
            parts[most - 1 :] = [rest.text]
        return [self.line(part.rstrip(), whole.style, whole.align) for part in parts]

    def note_characters(self, text: str) -> None:
        """Have `warnings` check that the fonts can print this text. `line` does so by itself."""
        self._characters.update(text)

    def note_missing_barcode(self, code: str) -> None:
        self._without_barcode.add(self.elided(code, BODY, 120).text)

    def warnings(self) -> list[Fault]:
        """Return the missing characters and barcodes of all text measured so far."""
        faults = []
        if missing := sorted(filter(_has_no_glyph, self._characters)):
            # The warning is shown in the same fonts, so the character alone would say nothing.
            named = _short_list(f"{character} (U+{ord(character):04X})" for character in missing)
            faults.append(Fault(SheetCause.MISSING_CHARACTERS, {"characters": named}))
        if self._without_barcode:
            codes = _short_list(sorted(self._without_barcode))
            faults.append(Fault(SheetCause.NO_BARCODE, {"codes": codes}))
        return faults


def _break_into_lines(text: str, style: TextStyle, width: float) -> list[str]:
    layout = QTextLayout(text, style.font())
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
    """Return whether none of the installed fonts can draw the character."""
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
