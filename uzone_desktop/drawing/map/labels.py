"""Writes the labels in the stillages. A code may be shortened, but never replaced by a number."""

import re
from collections import defaultdict
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from uzone_desktop.drawing.colours import Colours, text_colour_on
from uzone_desktop.drawing.fonts import CAPITAL_MIDDLE, sized_font, text_width, write_centred
from uzone_desktop.drawing.map.scene import MapScene
from uzone_desktop.drawing.map.viewport import Viewport, stillage_boxes
from uzone_desktop.model import Side
from uzone_desktop.text.code_parts import column_names, label_variants, without_separators

_SMALLEST_TEXT = 0.66  # of the normal size
_COMFORTABLE_TEXT = 0.85
_FILL = 0.92  # the share of a box's length that text may take
_NEARLY = 0.9  # texts that fit at this share of a size would look odd if shrunk on their own
_LINE_SPACING = 1.15
_COUNT = re.compile(r"(\d+) [^\W\d]+")  # such as "5 items", which must keep its number
_ELISIONS = (Qt.TextElideMode.ElideLeft, Qt.TextElideMode.ElideMiddle, Qt.TextElideMode.ElideRight)


class SizedLabels(NamedTuple):
    labels: Mapping[int, str]
    size: int


class PlacedLabel(NamedTuple):
    stillage: int
    text: str
    start: QPointF  # of its baseline; for a turned label, in the turned painter's coordinates
    is_turned: bool


class LabelGroup(NamedTuple):
    size: int
    labels: list[PlacedLabel]


class LabelPainter:
    def __init__(self, scene: MapScene, viewport: Viewport, colours: Colours) -> None:
        self._scene, self._viewport, self._colours = scene, viewport, colours
        self._zone, self._smallest = scene.zone, _smallest_size(viewport)

    def paint(
        self, painter: QPainter, boxes: Mapping[int, QRectF], fills: Mapping[int, QColor]
    ) -> None:
        groups = _place_labels(self._viewport, tuple(boxes), tuple(self._scene.captions.items()))
        for group in groups:
            self._paint_labels(painter, group, fills)
        if not groups:
            painter.setFont(sized_font(self._smallest))
            for side in Side:
                self._paint_column_names(painter, side, boxes, fills)

    def _paint_labels(
        self, painter: QPainter, group: LabelGroup, fills: Mapping[int, QColor]
    ) -> None:
        painter.setFont(sized_font(group.size))
        painter.setPen(QColor(self._colours.muted))
        # The plain ones first, since a change of pen costs as much as a label.
        for label in sorted(group.labels, key=lambda label: label.stillage in fills):
            if label.stillage in fills:
                painter.setPen(text_colour_on(fills[label.stillage]))
            if label.is_turned:
                painter.save()
                painter.rotate(90)
            painter.drawText(label.start, label.text)
            if label.is_turned:
                painter.restore()

    def _paint_column_names(
        self,
        painter: QPainter,
        side: Side,
        boxes: Mapping[int, QRectF],
        fills: Mapping[int, QColor],
    ) -> None:
        """Name each column in its lowest level. Where that is too small, name every few columns."""
        zone, size, names = self._zone, self._smallest, column_names(self._zone, side)
        muted, taken = QColor(self._colours.muted), QRectF()
        for column in range(len(zone.columns(side))):
            stack = zone.stack_at(side, column)
            if not stack or stack[-1] not in boxes:
                continue
            box = boxes[stack[-1]]
            name = without_separators(names.get(column) or zone.label(stack[-1]))
            plate = QRectF(0, 0, text_width(name, size), size)
            painter.setPen(muted)
            if plate.width() <= _FILL * box.width() and plate.height() <= box.height():
                if stack[-1] in fills:
                    painter.setPen(text_colour_on(fills[stack[-1]]))
            else:
                box = self._viewport.column_rect(side, column)
                plate.moveCenter(box.center())
                deep = box.width() / plate.width() if side is Side.END else box.height() / size
                if deep < 1 or plate.intersects(taken):
                    continue
                taken = plate.adjusted(-size, -size / 2, size, size / 2)
                painter.fillRect(plate, QColor(self._colours.background))
            write_centred(painter, box.center().x(), box.center().y(), name, size)


def _smallest_size(viewport: Viewport) -> int:
    return round(_SMALLEST_TEXT * viewport.text_size)


@lru_cache(maxsize=16)  # a shift's sheets show the same floor, in a few sizes
def _place_labels(
    viewport: Viewport, shown: tuple[int, ...], every_caption: tuple[tuple[int, str], ...]
) -> list[LabelGroup]:
    """Return the labels and captions of these stillages, or nothing if the boxes are too small."""
    every_box, smallest = stillage_boxes(viewport), _smallest_size(viewport)
    boxes = {at: every_box[at] for at in shown}
    if not (lettering := _lettering(viewport, boxes)):
        return []
    labels, usual = lettering
    rooms = {at: _FILL * max(box.width(), box.height()) for at, box in boxes.items()}
    depths = {at: min(box.width(), box.height()) / _LINE_SPACING for at, box in boxes.items()}
    captions = {at: text for at, text in every_caption if at in boxes and text}
    caption_size = max(_fitting_text_size(captions, boxes, usual), smallest)
    captions = {at: text for at, text in captions.items() if depths[at] >= usual + caption_size}
    by_size: defaultdict[int, dict[int, str]] = defaultdict(dict)
    for at in boxes:
        size = usual if text_width(labels[at], usual) <= rooms[at] else smallest
        if depths[at] >= size:
            by_size[size][at] = labels[at]

    def group(size: int, texts: Mapping[int, str], offset: float) -> LabelGroup:
        """Place texts of one size. In a box with a caption, each is `offset` below the middle."""
        fitted = elide_to_fit(texts, rooms, size).items()
        placed = (
            _place(at, text, size, boxes[at], offset * (at in captions)) for at, text in fitted
        )
        return LabelGroup(size, list(placed))

    rise, drop = -caption_size * _LINE_SPACING / 2, usual * _LINE_SPACING / 2
    groups = [group(size, texts, rise) for size, texts in by_size.items()]
    return [*groups, group(caption_size, captions, drop)]


def _lettering(viewport: Viewport, boxes: Mapping[int, QRectF]) -> SizedLabels | None:
    """Return the fullest labels that read well, or else those that can be largest."""
    smallest, normal = _smallest_size(viewport), viewport.text_size
    if all(0.8 * min(box.width(), box.height()) < smallest for box in boxes.values()):
        return None
    options = []
    for labels in label_variants(viewport.zone):
        options.append(SizedLabels(labels, _fitting_text_size(labels, boxes, normal)))
        if options[-1].size >= int(_COMFORTABLE_TEXT * normal):
            break
    best = max(options, key=lambda option: option.size)
    return best if best.size >= smallest else None


def _place(stillage: int, text: str, size: int, box: QRectF, offset: float) -> PlacedLabel:
    """Place text `offset` below the box's middle. It is turned if an upright box is too narrow."""
    width, centre = text_width(text, size), box.center()
    is_turned = box.height() > box.width() and (offset != 0 or width > _FILL * box.width())
    x, y = (centre.y(), -centre.x()) if is_turned else (centre.x(), centre.y())
    start = QPointF(x - width / 2, y + offset + CAPITAL_MIDDLE * size)
    return PlacedLabel(stillage, text, start, is_turned)


def elide_to_fit(texts: Mapping[int, str], rooms: Mapping[int, float], size: int) -> dict[int, str]:
    """Shorten the texts so that most can still be told apart, which usually keeps their ends."""
    too_long = {at: text for at, text in texts.items() if text_width(text, size) > rooms[at]}
    if not too_long:
        return dict(texts)
    metrics = QFontMetricsF(sized_font(size))

    def cut(at: int, mode: Qt.TextElideMode) -> str:
        if count := _COUNT.fullmatch(texts[at]):
            return f"({count[1]})"
        return metrics.elidedText(texts[at], mode, rooms[at])

    attempts = ({at: cut(at, mode) for at in too_long} for mode in _ELISIONS)
    return {**texts, **max(attempts, key=lambda each: len(set(each.values())))}


def _fitting_text_size(texts: Mapping[int, str], boxes: Mapping[int, QRectF], most: float) -> int:
    """Return the size at which nearly all texts fit, so that a few long ones do not shrink all."""
    sizes = []
    for at in boxes.keys() & texts.keys():
        short, long = sorted((boxes[at].width(), boxes[at].height()))
        sizes.append(min(0.8 * short, _FILL * long * 100 / (text_width(texts[at], 100) or 1)))
    usual = min(most, sorted(sizes)[len(sizes) // 5]) if sizes else most
    return int(min([usual, *(size for size in sizes if size > _NEARLY * usual)]))
