"""The strips that several kinds of sheet have in common."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QRectF

from uzone_desktop.drawing.colours import PAPER
from uzone_desktop.drawing.map import MapScene, Viewport, paint_map
from uzone_desktop.drawing.sheets.canvas import (
    BODY,
    CAPTION,
    FIGURE,
    HEADING,
    NOTE,
    SHADE,
    TITLE,
    Align,
    Canvas,
    Face,
    Line,
)
from uzone_desktop.drawing.sheets.strips import Drawing, Strip, gap, kept_with_next
from uzone_desktop.drawing.sheets.table import GUTTER, paint_stack, stack_height
from uzone_desktop.drawing.sheets.typesetter import Typesetter

_MOST_TITLE_LINES = 8
_MAP_TEXT = 9


def masthead(
    setter: Typesetter, title: str, above: str = "", below: str = "", code: Drawing | None = None
) -> Strip:
    """The title, with a line above and below it and a barcode on its right, over a heavy rule."""
    width = setter.width - (code.width + GUTTER if code else 0)
    for face in (TITLE, FIGURE, HEADING):
        name = setter.line(title, face)
        if name.width <= width:
            break
    lines = [
        *([setter.elided(above, NOTE._replace(colour=PAPER.muted), width)] if above else []),
        *setter.wrapped(name, width, _MOST_TITLE_LINES),
        *(setter.wrapped(setter.line(below, BODY), width) if below else []),
    ]
    clearance = 6

    def paint(canvas: Canvas, box: QRectF) -> None:
        paint_stack(lines, canvas, box.adjusted(0, 0, 0, -clearance))
        if code:
            paint_stack([code], canvas, box.adjusted(box.width() - code.width, 0, 0, -clearance))
        canvas.rule(box, box.bottom() - 0.75, 1.5)

    return Strip(max(stack_height(lines), code.height if code else 0) + clearance, paint)


def heading(setter: Typesetter, text: str) -> list[Strip]:
    return kept_with_next([gap(14), *paragraph(setter, text, HEADING), gap(2)])


def paragraph(setter: Typesetter, text: str, face: Face = BODY) -> list[Strip]:
    """A strip for each line, joined so that neither the first nor the last stands alone."""
    lines = [
        line
        for part in text.splitlines()
        for line in setter.wrapped(setter.line(part, face), setter.width)
    ]
    last = len(lines) - 1
    return [
        Strip(1.1 * line.height, line.paint, keep_with_next=at < last and at in (0, last - 1))
        for at, line in enumerate(lines)
    ]


def symbol(character: Line, colour: str, side: float, radius: float) -> Drawing:
    """A character on a dark square or disc."""

    def paint(canvas: Canvas, box: QRectF) -> None:
        shape = QRectF(box.left(), box.center().y() - side / 2, side, side)
        canvas.fill(shape, colour, radius)
        canvas.write(character, shape)

    return Drawing(side, side, paint)


def callout(setter: Typesetter, sign: Drawing, texts: Sequence[Line], *, framed: bool) -> Strip:
    """A few lines beside a sign, in a box that is framed or else shaded."""
    padding = 6
    indent = 2 * padding + sign.width + 2
    most = int(setter.height / 3 / BODY.line_height)
    width = setter.width - indent - padding
    lines = [line for text in texts for line in setter.wrapped(text, width, most)]

    def paint(canvas: Canvas, box: QRectF) -> None:
        if framed:
            canvas.outline(box.adjusted(0.6, 0, -0.6, 0), 1.2, 3)
        else:
            canvas.fill(box, SHADE, 3)
        sign.paint(canvas, box.adjusted(padding, 0, 0, 0))
        paint_stack(lines, canvas, box.adjusted(indent, 0, -padding, 0))

    return Strip(max(stack_height(lines), sign.height) + 2 * padding, paint, give=padding)


def warning(setter: Typesetter, text: str) -> Strip:
    mark = setter.line("!", Face(11, True, PAPER.background), Align.CENTRE)
    lines = [setter.line(text, NOTE._replace(bold=True))]
    return callout(setter, symbol(mark, PAPER.text, 14, 7), lines, framed=True)


def key_figures(setter: Typesetter, figures: Sequence[tuple[str, str]]) -> Strip:
    """Values side by side, each above its name."""
    share = setter.width / len(figures)
    for size in range(FIGURE.size, 5, -1):
        values = [setter.line(value, Face(size, bold=True)) for _, value in figures]
        if max(value.width for value in values) <= share - GUTTER:
            break
    stacks = [
        [value, setter.elided(name, CAPTION, share - 2)]
        for (name, _), value in zip(figures, values, strict=True)
    ]

    def paint(canvas: Canvas, box: QRectF) -> None:
        for at, stack in enumerate(stacks):
            paint_stack(stack, canvas, QRectF(at * share, box.top(), share, box.height()))

    return Strip(stack_height(stacks[0]) + 12, paint, give=6)


def map_strip(setter: Typesetter, scene: MapScene, tallest: float, least: float) -> Strip:
    """As wide as the page if that is not too tall. It may be squeezed down to `least`."""
    setter.note_characters("".join([*scene.zone.codes.values(), *scene.captions.values()]))
    height = min(Viewport.height_for(scene.zone, setter.width, _MAP_TEXT), tallest)
    return Strip(height, partial(_paint_map, scene, setter.scale), max(height - least, 0))


def _paint_map(scene: MapScene, scale: float, canvas: Canvas, box: QRectF) -> None:
    # The map cannot grow in large print as the text does, so its lettering grows less.
    paint_map(canvas.painter, scene, box, PAPER, _MAP_TEXT / max(scale, 1) ** 0.5)
