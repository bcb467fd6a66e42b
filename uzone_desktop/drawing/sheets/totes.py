"""Lays out the totes of a batch: their letters, the table on its sheet, and their labels."""

from collections.abc import Collection, Sequence
from functools import partial

from PySide6.QtCore import QRectF

from uzone_desktop.drawing.sheets.barcodes import barcode
from uzone_desktop.drawing.sheets.canvas import (
    BODY,
    HEADING,
    LARGE,
    NOTE,
    STRONG,
    THICK_RULE,
    Align,
    Canvas,
    TextStyle,
)
from uzone_desktop.drawing.sheets.strips import Graphic, PageStrip
from uzone_desktop.drawing.sheets.table import PrintedCell, PrintedColumn, paint_stack, table
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model.batch import tote_letter
from uzone_desktop.model.sheet import SheetBatch, Tote
from uzone_desktop.text.dates import format_date_time

_SHARE_GAP = 7
_LABEL_HEIGHT = 118
_LABEL_PADDING = 10


def tote_badge(typesetter: Typesetter, tote: int, side: float) -> Graphic:
    """Return a tote's letter in a frame, so that it passes neither for a number nor the depot."""
    letter = typesetter.line(tote_letter(tote), TextStyle(round(0.72 * side), True), Align.CENTRE)

    def paint(canvas: Canvas, box: QRectF) -> None:
        frame = QRectF(box.left(), box.center().y() - side / 2, side, side)
        canvas.outline(frame, max(side / 16, 1.1), 1)
        canvas.write(letter, frame)

    return Graphic(side, side, paint)


def tote_share(typesetter: Typesetter, tote: int, amount: str) -> Graphic:
    """Return a tote's letter with the quantity that goes into it."""
    letter, words = tote_badge(typesetter, tote, 13), typesetter.line(amount, TextStyle(11, True))

    def paint(canvas: Canvas, box: QRectF) -> None:
        letter.paint(canvas, box)
        canvas.write(words, box.adjusted(letter.width + 3, 0, 0, 0))

    return Graphic(letter.width + 3 + words.width, 15, paint)


def side_by_side(graphics: Sequence[Graphic]) -> Graphic:
    def paint(canvas: Canvas, box: QRectF) -> None:
        left = 0.0
        for graphic in graphics:
            graphic.paint(canvas, box.adjusted(left, 0, 0, 0))
            left += graphic.width + _SHARE_GAP

    width = sum(graphic.width + _SHARE_GAP for graphic in graphics) - _SHARE_GAP
    return Graphic(width, max(graphic.height for graphic in graphics), paint)


def tote_table(
    typesetter: Typesetter, batch: SheetBatch, valid: Collection[int]
) -> list[PageStrip]:
    """Return a row for each tote. One that is not `valid` says so, and has no barcode."""
    columns = [
        PrintedColumn(tr("Tote")),
        PrintedColumn(tr("Order"), whole=True),
        PrintedColumn(tr("Destination"), stretch=True),
        PrintedColumn(tr("Due")),
        PrintedColumn(""),
    ]
    rows = [_tote_row(typesetter, at, tote, at in valid) for at, tote in enumerate(batch.totes)]
    used = [at for at in range(len(columns)) if any(row[at] for row in rows)]
    return table(
        typesetter, [columns[at] for at in used], [[row[at] for at in used] for row in rows]
    )


def _tote_row(typesetter: Typesetter, at: int, tote: Tote, is_valid: bool) -> list[PrintedCell]:
    text = typesetter.line
    code = barcode(typesetter, tote.code, 0.36 * typesetter.width, 18) if is_valid else None
    # Clear of its neighbours, so that the scanner's beam catches only one.
    last: PrintedCell = [code._replace(height=code.height + 6)] if code else []
    return [
        [tote_badge(typesetter, at, 18)],
        [text(tote.order, HEADING)],
        [text(tote.destination, BODY)] if tote.destination else [],
        [text(format_date_time(tote.due), STRONG)] if tote.due else [],
        last if is_valid else [text(tr("Do not pick this order"), STRONG)],
    ]


def tote_labels(
    batch: SheetBatch, valid: Collection[int], typesetter: Typesetter
) -> list[PageStrip]:
    """Return a label for each valid tote, as wide as the page, to be cut out along its frame."""
    return [
        PageStrip(_LABEL_HEIGHT, partial(_paint_label, *_label_parts(typesetter, at, tote)))
        for at, tote in enumerate(batch.totes)
        if at in valid
    ]


def _label_parts(typesetter: Typesetter, at: int, tote: Tote) -> tuple[Graphic, PrintedCell]:
    letter = tote_badge(typesetter, at, _LABEL_HEIGHT - 3 * _LABEL_PADDING)
    width = typesetter.width - letter.width - 3 * _LABEL_PADDING
    due = tr("Due {when}", when=format_date_time(tote.due)) if tote.due else ""
    facts = " · ".join(filter(None, [due, trn("{count} line", "{count} lines", len(tote.pick))]))
    texts = ((tote.order, LARGE), (tote.destination, HEADING), (facts, NOTE))
    code = barcode(typesetter, tote.code, width, 32, widest_module=2)
    lines = [typesetter.elided(text, style, width) for text, style in texts if text]
    return letter, [*lines, *([code._replace(height=code.height + 6)] if code else [])]


def _paint_label(letter: Graphic, content: PrintedCell, canvas: Canvas, box: QRectF) -> None:
    frame = box.adjusted(1, 0, -1, -_LABEL_PADDING)
    canvas.outline(frame, THICK_RULE, 4)
    letter.paint(canvas, frame.adjusted(_LABEL_PADDING, 0, 0, 0))
    paint_stack(content, canvas, frame.adjusted(letter.width + 2 * _LABEL_PADDING, 0, 0, 0))
