"""Lays out the zone map for the wall, and the labels for the stillages."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QRectF

from uzone_desktop.drawing.map import MapScene
from uzone_desktop.drawing.sheets import parts
from uzone_desktop.drawing.sheets.barcodes import barcode
from uzone_desktop.drawing.sheets.booklet import Booklet, Section
from uzone_desktop.drawing.sheets.canvas import BODY, Align, Canvas, TextLine, TextStyle
from uzone_desktop.drawing.sheets.strips import Graphic, PageStrip, gap
from uzone_desktop.drawing.sheets.table import (
    PrintedCell,
    PrintedColumn,
    paint_stack,
    stack_height,
    text_table,
)
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.language.numbers import kilograms, metres
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Project, Zone
from uzone_desktop.text.names import first_names
from uzone_desktop.text.places import level_name, side_name, stock_captions

_LEAST_LABEL_WIDTH = 240
_LEAST_LABEL_HEIGHT = 135
_LABEL_PADDING = 10
_LABEL_SIZES = (40, 32, 26, 20, 16)


def zone_map(project: Project) -> Booklet:
    """Return the map on its own page, followed by a list of the stillages and their items."""
    sections = [Section(_map_title, partial(_compose_map, project))]
    if project.items_by_stillage or project.zone.codes:
        sections.append(Section(_contents_title, partial(_compose_contents, project)))
    return Booklet(_map_title(), sections, landscape=True)


def stillage_labels(zone: Zone) -> Booklet:
    """Return a label to cut out for each stillage in use. Its barcode holds `zone.label`."""
    return Booklet(_labels_title(), [Section(_labels_title, partial(_compose_labels, zone))])


def _map_title() -> str:
    return tr("Zone map")


def _contents_title() -> str:
    return tr("What is where")


def _labels_title() -> str:
    return tr("Stillage labels")


def _compose_map(project: Project, typesetter: Typesetter) -> list[PageStrip]:
    zone = project.zone
    facts = [
        trn("{count} stillage", "{count} stillages", len(zone.stillages)),
        trn("{count} level", "{count} levels", zone.levels)
        if len(set(map(len, zone.stacks))) == 1
        else tr("up to {count} levels", count=zone.levels),
        tr("floor {length} × {width}", length=metres(zone.length), width=metres(zone.width)),
    ]
    top = [parts.title_strip(typesetter, _map_title(), zone.name, " · ".join(facts)), gap(12)]
    captions = stock_captions(project)
    scene = MapScene(zone, depot_rule=project.settings.depot_rule, captions=captions)
    room = typesetter.height - sum(strip.height for strip in top) - 1
    return [
        *top,
        parts.map_strip(typesetter, scene, room, room, text_size=11)._replace(height=room),
    ]


def _compose_contents(project: Project, typesetter: Typesetter) -> list[PageStrip]:
    zone = project.zone
    titles = [
        tr("Location"),
        tr("Side"),
        tr("Level"),
        tr("Item"),
        tr("Description"),
    ]
    columns = [
        *map(PrintedColumn, titles),
        PrintedColumn(tr("Piece weight"), Align.RIGHT),
        PrintedColumn(tr("Note")),
    ]
    rows = [
        [zone.label(stillage), *_side_and_level(zone, stillage), *content]
        for stillage in zone.stillages
        for content in _contents(project, stillage)
    ]
    if not any(row[-1] for row in rows):
        columns, rows = columns[:-1], [row[:-1] for row in rows]
    return [
        parts.title_strip(typesetter, _contents_title(), zone.name),
        gap(4),
        *text_table(typesetter, columns, rows),
    ]


def _side_and_level(zone: Zone, stillage: int) -> tuple[str, str]:
    return side_name(zone.place(stillage).side), level_name(zone, stillage)


def _contents(project: Project, stillage: int) -> list[tuple[str, str, str, str]]:
    """Return item, description, weight and note for each item. An empty stillage gets one row."""
    zone = project.zone
    use = tr("Out of use") if stillage in zone.out_of_use else ""
    rows = []
    for item in project.items_by_stillage.get(stillage, []):
        weight = "" if item.unit_weight is None else kilograms(item.unit_weight)
        others = first_names([zone.label(at) for at in item.stillages if at != stillage], 4)
        notes = [use, others and tr("also in {locations}", locations=others)]
        per_unit = f"{weight}/{item.unit}" if weight and item.unit else weight
        rows.append((item.code, item.description, per_unit, " · ".join(filter(None, notes))))
    return rows or [("–", "", "", use)]


def _compose_labels(zone: Zone, typesetter: Typesetter) -> list[PageStrip]:
    across = max(1, int(typesetter.width / _LEAST_LABEL_WIDTH))
    width = typesetter.width / across
    height = (typesetter.height - 1) / int(typesetter.height / _LEAST_LABEL_HEIGHT)
    labels = [
        _label(typesetter, zone, stillage, width - 2 * _LABEL_PADDING)
        for stillage in zone.usable_stillages
    ]
    rows = [labels[start : start + across] for start in range(0, len(labels), across)]
    return [
        PageStrip(
            max(height, *(stack_height(label) + 6 for label in row)),
            partial(_paint_labels, row, width),
        )
        for row in rows
    ]


def _label(typesetter: Typesetter, zone: Zone, stillage: int, width: float) -> PrintedCell:
    text = zone.label(stillage)
    for size in _LABEL_SIZES:
        name = typesetter.line(text, TextStyle(size, bold=True), Align.CENTRE)
        if name.width <= width:
            break
    place = filter(None, [zone.name, *_side_and_level(zone, stillage)])
    label: list[TextLine | Graphic] = [*typesetter.wrapped(name, width, most=3)]
    if code := barcode(typesetter, text, width, 46, widest_module=3):
        label.append(Graphic(width, code.height + 10, partial(_paint_centred, code)))
    return [*label, typesetter.elided(" · ".join(place), BODY, width, Align.CENTRE)]


def _paint_centred(drawing: Graphic, canvas: Canvas, box: QRectF) -> None:
    drawing.paint(canvas, box.adjusted((box.width() - drawing.width) / 2, 0, 0, 0))


def _paint_labels(labels: Sequence[PrintedCell], width: float, canvas: Canvas, box: QRectF) -> None:
    for at, label in enumerate(labels):
        frame = QRectF(at * width, box.top(), width, box.height())
        canvas.outline(frame)
        paint_stack(label, canvas, frame.adjusted(_LABEL_PADDING, 0, -_LABEL_PADDING, 0))
