"""Writes the labels in the stillages. A code may be shortened, but never replaced by a number."""

import re
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from uzone_desktop.drawing.colours import Colours, text_colour_on
from uzone_desktop.drawing.fonts import sized_font, text_width, write_centred
from uzone_desktop.drawing.map.scene import MapScene
from uzone_desktop.drawing.map.viewport import Viewport
from uzone_desktop.model import Side
from uzone_desktop.text.code_parts import column_names, label_variants, without_separators

_SMALLEST_TEXT = 0.66  # of the normal size
_COMFORTABLE_TEXT = 0.85
_FILL = 0.92  # the share of a box's length that text may take
_NEARLY = 0.9  # texts that fit at this share of a size would look odd if shrunk on their own
_LINE_SPACING = 1.15
_COUNT = re.compile(r"\d+ [^\W\d]+")  # such as "5 items", which must keep its number
_ELISIONS = (Qt.TextElideMode.ElideLeft, Qt.TextElideMode.ElideMiddle, Qt.TextElideMode.ElideRight)


class SizedLabels(NamedTuple):
    labels: Mapping[int, str]
    size: int


class LabelPainter:
    def __init__(self, scene: MapScene, viewport: Viewport, colours: Colours) -> None:
        self._scene, self._viewport, self._colours = scene, viewport, colours
        self._zone, self._text_size = scene.zone, viewport.text_size
        self._smallest = round(_SMALLEST_TEXT * self._text_size)

    def paint(
        self, painter: QPainter, boxes: Mapping[int, QRectF], fills: Mapping[int, QColor]
    ) -> None:
        if lettering := self._lettering(boxes):
            self._paint_labels(painter, lettering, boxes, fills)
        else:
            painter.setFont(sized_font(self._smallest))
            for side in Side:
                self._paint_column_names(painter, side, boxes, fills)

    def _lettering(self, boxes: Mapping[int, QRectF]) -> SizedLabels | None:
        """Return the fullest labels that read well, or else those that can be largest."""
        if all(0.8 * min(box.width(), box.height()) < self._smallest for box in boxes.values()):
            return None
        options = []
        for labels in label_variants(self._zone):
            options.append(SizedLabels(labels, _fitting_text_size(labels, boxes, self._text_size)))
            if options[-1].size >= int(_COMFORTABLE_TEXT * self._text_size):
                break
        best = max(options, key=lambda option: option.size)
        return best if best.size >= self._smallest else None

    def _paint_labels(
        self,
        painter: QPainter,
        lettering: SizedLabels,
        boxes: Mapping[int, QRectF],
        fills: Mapping[int, QColor],
    ) -> None:
        labels, usual = lettering
        rooms = {at: _FILL * max(box.width(), box.height()) for at, box in boxes.items()}
        depths = {at: min(box.width(), box.height()) / _LINE_SPACING for at, box in boxes.items()}
        captions = {at: text for at, text in self._scene.captions.items() if at in boxes and text}
        caption_size = max(_fitting_text_size(captions, boxes, usual), self._smallest)
        captions = {at: text for at, text in captions.items() if depths[at] >= usual + caption_size}
        by_size: defaultdict[int, dict[int, str]] = defaultdict(dict)
        for at in boxes:
            size = usual if text_width(labels[at], usual) <= rooms[at] else self._smallest
            if depths[at] >= size:
                by_size[size][at] = labels[at]
        rise = dict.fromkeys(captions, -caption_size * _LINE_SPACING / 2)
        drop = dict.fromkeys(captions, usual * _LINE_SPACING / 2)
        lines = [(size, texts, rise) for size, texts in by_size.items()]
        for size, whole, offsets in [*lines, (caption_size, captions, drop)]:
            painter.setFont(sized_font(size))
            painter.setPen(QColor(self._colours.muted))
            texts = elide_to_fit(whole, rooms, size)
            # The plain ones first, since a change of pen costs as much as a label.
            for at in sorted(texts, key=fills.__contains__):
                box = boxes[at]
                if at in fills:
                    painter.setPen(text_colour_on(fills[at]))
                turned = box.height() > box.width() and (
                    at in captions or text_width(texts[at], size) > _FILL * box.width()
                )
                _write_in(painter, box, size, texts[at], offsets.get(at, 0), turned=turned)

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


def elide_to_fit(texts: Mapping[int, str], rooms: Mapping[int, float], size: int) -> dict[int, str]:
    """Shorten the texts so that most can still be told apart, which usually keeps their ends."""
    too_long = {at: text for at, text in texts.items() if text_width(text, size) > rooms[at]}
    if not too_long:
        return dict(texts)
    metrics = QFontMetricsF(sized_font(size))

    def cut(at: int, mode: Qt.TextElideMode) -> str:
        mode = Qt.TextElideMode.ElideRight if _COUNT.fullmatch(texts[at]) else mode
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


def _write_in(
    painter: QPainter, box: QRectF, size: int, text: str, offset: float, *, turned: bool
) -> None:
    """Write text in a box, `offset` below its middle as the text is read."""
    centre = box.center()
    if not turned:
        write_centred(painter, centre.x(), centre.y() + offset, text, size)
        return
    painter.save()
    painter.rotate(90)
    write_centred(painter, centre.y(), offset - centre.x(), text, size)
    painter.restore()
