"""Lays out the route sheet that a picker carries."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from functools import partial

from PySide6.QtCore import QRectF

from uzone_desktop.day.sheets import next_sheet
from uzone_desktop.drawing.colours import PAPER
from uzone_desktop.drawing.dates import date_and_time
from uzone_desktop.drawing.faults import SheetCause
from uzone_desktop.drawing.map import MapScene
from uzone_desktop.drawing.sheets import parts
from uzone_desktop.drawing.sheets.banners import banners
from uzone_desktop.drawing.sheets.booklet import Booklet, Section, printed_at_text
from uzone_desktop.drawing.sheets.canvas import BODY, CAPTION, HEADING, Align, Canvas, TextStyle
from uzone_desktop.drawing.sheets.header import shared_details, sheet_header
from uzone_desktop.drawing.sheets.line_table import LineRow, LineTable
from uzone_desktop.drawing.sheets.stops import stop_table
from uzone_desktop.drawing.sheets.strips import PageStrip, gap, kept_with_next
from uzone_desktop.drawing.sheets.table import COLUMN_GAP
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.language.numbers import quantity
from uzone_desktop.language.translation import tr, trc
from uzone_desktop.model import MarkedDepot, Order, OrderLine, Plan, Project, Refusal
from uzone_desktop.model.sheet import Sheet, SheetKind
from uzone_desktop.text.places import depot_position, level_name
from uzone_desktop.text.plans import missing_weight_warning

_TALLEST_MAP = 270
_LEAST_MAP = 90
_LEAST_MAP_A_LEVEL = 13


def route_booklet(sheets: Sequence[Sheet], *, reprint: bool = False) -> Booklet:
    """A section for each sheet. Raises `Refusal` if there is none."""
    return _booklet([_section(sheet, reprint) for sheet in sheets])


def route_sheets(project: Project, orders: Iterable[Order]) -> Booklet:
    """Without recording anything: each order's sheet that is due, or else copies of its sheets.

    Raises `Refusal` if there is no order, or one needs attention or a plan.
    """
    sections, now = [], datetime.now()
    for order in orders:
        if order.balance.pick and project.current_plan(order) is None:
            raise Refusal(SheetCause.NO_CURRENT_PLAN, order=order.name)
        if due := next_sheet(project, order, now):
            sections.append(_section(due, reprint=False))
        elif order.standing_sheets:
            sections += [_section(sheet, reprint=True) for sheet in order.standing_sheets]
        else:
            blank = Sheet(order.name, 1, now, project.zone, project.settings, (), None)
            sections.append(_section(blank, reprint=False))
    return _booklet(sections)


def _booklet(sections: list[Section]) -> Booklet:
    if not sections:
        raise Refusal(SheetCause.NO_ORDERS)
    return Booklet(sections[0].name() if len(sections) == 1 else tr("Route sheets"), sections)


def _section(sheet: Sheet, reprint: bool) -> Section:
    return Section(
        partial(_name, sheet),
        partial(_compose, sheet, reprint),
        partial(_dateline, sheet, reprint),
        partial(banners, sheet, reprint),
        (sheet,),
    )


def _name(sheet: Sheet) -> str:
    if sheet.revision == 1:
        return tr("Order {order}", order=sheet.order)
    return tr("Order {order}, revision {number}", order=sheet.order, number=sheet.revision)


def _dateline(sheet: Sheet, reprint: bool, now: datetime) -> str:
    if not reprint:
        return printed_at_text(sheet.printed)
    first = date_and_time(sheet.printed)
    return tr("Printed {when}, reprinted {now}", when=first, now=date_and_time(now))


def _compose(sheet: Sheet, reprint: bool, typesetter: Typesetter) -> list[PageStrip]:
    strips = sheet_header(typesetter, sheet, reprint)
    if sheet.put_back:
        strips += _put_back(typesetter, sheet)
    if sheet.pick and (sheet.put_back or sheet.kind is SheetKind.CHANGE):
        strips += parts.heading(typesetter, tr("Pick in addition"))
    if sheet.plan and sheet.plan.trips:
        strips += _route(typesetter, sheet, sheet.plan)
    elif sheet.pick:
        strips += [gap(6), *_plain_list(typesetter, sheet, sheet.pick)]
    if sheet.elsewhere:
        strips += _elsewhere(typesetter, sheet)
    # The signatures never stand alone on a page.
    strips[-1] = strips[-1]._replace(keep_with_next=True)
    return [*strips, gap(10), _signatures(typesetter, sheet)]


def _route(typesetter: Typesetter, sheet: Sheet, plan: Plan) -> list[PageStrip]:
    strips = [gap(6), _depot(typesetter, sheet, plan)]
    if unweighed := missing_weight_warning(Order(sheet.order, sheet.pick)):
        strips += [gap(6), parts.warning(typesetter, unweighed)]
    rule = sheet.settings.depot_rule
    scene = MapScene.of_plan(sheet.zone, plan, rule if isinstance(rule, MarkedDepot) else None)
    tallest = min(_TALLEST_MAP, 0.4 * typesetter.height)
    least = _LEAST_MAP + _LEAST_MAP_A_LEVEL * sheet.zone.levels
    strips += [gap(6), parts.map_strip(typesetter, scene, tallest, least)]
    return [*kept_with_next(strips[:-1]), strips[-1], gap(2), *stop_table(typesetter, sheet, plan)]


def _depot(typesetter: Typesetter, sheet: Sheet, plan: Plan) -> PageStrip:
    letter = typesetter.line(
        trc("the depot on the map", "D"), TextStyle(11, True, PAPER.background), Align.CENTRE
    )
    position = depot_position(sheet.zone, plan.depot, sheet.settings.depot_rule)
    words = typesetter.line(tr("Put the depot {position}.", position=position), HEADING)
    return parts.callout(
        typesetter, parts.badge(letter, PAPER.text, 16, 2.5), [words], framed=False
    )


def _put_back(typesetter: Typesetter, sheet: Sheet) -> list[PageStrip]:
    """Return the list to put back. It comes first, as it may save picking from an earlier sheet."""
    instruction = (
        tr("Put back whatever of this has been picked.")
        if sheet.cancels
        else tr(
            "The kit must end up with this much less than the earlier sheets say. "
            "If it has been picked, put it back. If not, leave it where it is."
        )
    )
    return [
        *parts.heading(typesetter, tr("Put back")),
        *kept_with_next(parts.paragraph(typesetter, instruction, BODY)),
        *_plain_list(typesetter, sheet, sheet.put_back),
    ]


def _plain_list(
    typesetter: Typesetter, sheet: Sheet, lines: Sequence[OrderLine]
) -> list[PageStrip]:
    """Return a table of lines clockwise round the zone. Lines without a stillage come last."""
    entries = [
        LineRow(
            line,
            sheet.zone.label(line.stillage) if line.stillage else line.location or "?",
            quantity(line.quantity, line.unit),
            level_name(sheet.zone, line.stillage) if line.stillage else "",
        )
        for line in sorted(lines, key=lambda line: (line.stillage is None, line.stillage))
    ]
    return LineTable(typesetter, entries, shared_details(sheet)).strips()


def _elsewhere(typesetter: Typesetter, sheet: Sheet) -> list[PageStrip]:
    entries = [
        LineRow(line, line.location, f"{line.quantity} {line.unit}".strip())
        for line in sheet.elsewhere
    ]
    return [
        *parts.heading(typesetter, tr("Picked elsewhere: without these, the kit is not complete")),
        *LineTable(typesetter, entries, shared_details(sheet), to_do=False).strips(),
    ]


def _signatures(typesetter: Typesetter, sheet: Sheet) -> PageStrip:
    doer = tr("Done by") if sheet.put_back else tr("Picked by")
    names = [doer, tr("Checked by"), tr("Date and time")]
    width = (typesetter.width - COLUMN_GAP * (len(names) - 1)) / len(names)
    captions = [typesetter.elided(name, CAPTION, width - 8) for name in names]

    def paint(canvas: Canvas, box: QRectF) -> None:
        for at, caption in enumerate(captions):
            field = QRectF(at * (width + COLUMN_GAP), box.top(), width, box.height())
            canvas.outline(field, 0.6, 3)
            canvas.write(caption, QRectF(field.left() + 5, field.top() + 3, width, caption.height))

    return PageStrip(38, paint, shrink=14)
