"""Lays out the route sheet that a picker carries."""

from collections.abc import Callable, Collection, Iterable, Sequence
from datetime import datetime
from functools import cache, partial

from PySide6.QtCore import QRectF

from uzone_desktop.day.sheets import group_by_paper, next_sheet
from uzone_desktop.drawing.colours import PAPER
from uzone_desktop.drawing.dates import date_and_time
from uzone_desktop.drawing.faults import SheetCause
from uzone_desktop.drawing.map import MapScene
from uzone_desktop.drawing.sheets import parts, totes
from uzone_desktop.drawing.sheets.banners import banners
from uzone_desktop.drawing.sheets.booklet import Booklet, Section, printed_at_text
from uzone_desktop.drawing.sheets.canvas import BODY, CAPTION, HEADING, Align, Canvas, TextStyle
from uzone_desktop.drawing.sheets.header import lines_on_paper, shared_details, sheet_header
from uzone_desktop.drawing.sheets.line_table import LineRow, LineTable
from uzone_desktop.drawing.sheets.stops import stop_table
from uzone_desktop.drawing.sheets.strips import PageStrip, gap, kept_with_next
from uzone_desktop.drawing.sheets.table import COLUMN_GAP
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.language.numbers import quantity
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import (
    MarkedDepot,
    Order,
    OrderLine,
    Plan,
    Project,
    Refusal,
    UnresolvedLine,
)
from uzone_desktop.model.routes import OrderRoute, sheet_route
from uzone_desktop.model.sheet import Sheet, SheetKind
from uzone_desktop.text.places import (
    depot_explanation,
    depot_instruction,
    level_name,
)
from uzone_desktop.text.plans import missing_weight_warning

_TALLEST_MAP = 270
_LEAST_MAP = 90
_LEAST_MAP_A_LEVEL = 13
_ROOM_FOR_TOTES = 45  # markers with tote letters are larger


def route_booklet(
    sheets: Sequence[Sheet], *, reprint: bool = False, tote_labels: bool = False
) -> Booklet:
    """Return a section for each order's sheet, and one for the sheets of each batch together.

    Args:
        sheets: Of a batch, only the orders whose sheets are among these are to be picked.
        reprint: Whether to mark all as copies.
        tote_labels: Whether each batch is followed by labels for its totes.

    Raises:
        Refusal: There are no sheets.
    """
    sections = []
    for paper in group_by_paper(sheets):
        sections.append(_section(paper, reprint))
        if tote_labels and (batch := paper[0].batch):
            compose = partial(totes.tote_labels, batch, {sheet.tote for sheet in paper})
            sections.append(
                Section(partial(tr, mark("Labels for batch {code}"), code=batch.code), compose)
            )
    return _booklet(sections)


def growing_route_booklet(count: int, sheet_at: Callable[[int], Sheet]) -> Booklet:
    """Return a booklet that asks for each sheet only when its turn comes to be drawn.

    So drawing can begin while later orders are still being planned.
    """
    return _booklet(_SectionsOnDemand(count, sheet_at))


class _SectionsOnDemand(Sequence[Section]):
    def __init__(self, count: int, sheet_at: Callable[[int], Sheet]) -> None:
        self._indices, self._sheet_at = range(count), cache(sheet_at)

    def __len__(self) -> int:
        return len(self._indices)

    def __getitem__(self, index: int) -> Section:  # type: ignore[override]  # it has no slices
        return _section([self._sheet_at(self._indices[index])], reprint=False)


def route_sheets(project: Project, orders: Iterable[Order]) -> Booklet:
    """Return each order's sheet that is due, or else copies of its sheets. Nothing is recorded.

    Raises `Refusal` if there is no order, or one needs attention or a plan.
    """
    sections, now = [], datetime.now()
    for order in orders:
        if order.balance.pick and project.current_plan(order) is None:
            raise Refusal(SheetCause.NO_CURRENT_PLAN, order=order.name)
        if due := next_sheet(project, order, now):
            sections.append(_section([due], reprint=False))
        elif order.standing_sheets:
            sections += [_section([sheet], reprint=True) for sheet in order.standing_sheets]
        else:
            blank = Sheet(order.name, 1, now, project.zone, project.settings, (), None)
            sections.append(_section([blank], reprint=False))
    return _booklet(sections)


def _booklet(sections: Sequence[Section]) -> Booklet:
    if not sections:
        raise Refusal(SheetCause.NO_ORDERS)
    return Booklet(sections[0].name() if len(sections) == 1 else tr("Route sheets"), sections)


def _section(paper: Sequence[Sheet], reprint: bool) -> Section:
    sheet = paper[0]
    return Section(
        partial(_name_and_picker, sheet),
        partial(_compose, paper, reprint),
        partial(_dateline, sheet, reprint),
        partial(banners, sheet, reprint),
        tuple(paper),
    )


def _name(sheet: Sheet) -> str:
    if sheet.batch:
        return tr("Batch {code}", code=sheet.batch.code)
    if sheet.revision == 1:
        return tr("Order {order}", order=sheet.order)
    return tr("Order {order}, revision {number}", order=sheet.order, number=sheet.revision)


def _name_and_picker(sheet: Sheet) -> str:
    """Return what the footer says, so that a loose page finds its way back."""
    return " · ".join(filter(None, [_name(sheet), sheet.picker]))


def _dateline(sheet: Sheet, reprint: bool, now: datetime) -> str:
    if not reprint:
        return printed_at_text(sheet.printed)
    first = date_and_time(sheet.printed)
    return tr("Printed {when}, reprinted {now}", when=first, now=date_and_time(now))


def _compose(paper: Sequence[Sheet], reprint: bool, typesetter: Typesetter) -> list[PageStrip]:
    sheet, valid_totes = paper[0], {each.tote for each in paper}
    strips = sheet_header(typesetter, paper, reprint)
    if sheet.put_back:
        strips += _put_back(typesetter, sheet)
    if sheet.pick and (sheet.put_back or sheet.kind is SheetKind.CHANGE):
        strips += parts.heading(typesetter, tr("Pick in addition"))
    if (route := sheet_route(sheet)) and route.plan.trips:
        strips += _route(typesetter, sheet, route, valid_totes)
    elif sheet.pick:
        strips += [gap(6), *_plain_list(typesetter, sheet, sheet.pick)]
    to_come = tr("Still to come on another sheet. Do not pick these now")
    strips += _other_lines(typesetter, to_come, [(s, line) for s in paper for line in s.to_come])
    elsewhere = tr("Picked in other areas. Without these, the order is not complete")
    strips += _other_lines(
        typesetter, elsewhere, [(s, line) for s in paper for line in s.elsewhere]
    )
    # The signatures never stand alone on a page.
    strips[-1] = strips[-1]._replace(keep_with_next=True)
    return [*strips, gap(10), _signatures(typesetter, sheet)]


def _route(
    typesetter: Typesetter, sheet: Sheet, route: OrderRoute, valid_totes: Collection[int]
) -> list[PageStrip]:
    strips = [gap(6), _depot(typesetter, sheet, route.plan)]
    if unweighed := missing_weight_warning(Order(sheet.order, lines_on_paper(sheet))):
        strips += [gap(6), parts.warning(typesetter, unweighed)]
    rule = sheet.settings.depot_rule
    marks = rule if isinstance(rule, MarkedDepot) else None
    scene = MapScene.of_plan(sheet.zone, route.plan, marks, route.totes())
    tallest = min(_TALLEST_MAP, 0.4 * typesetter.height)
    least = _LEAST_MAP + _LEAST_MAP_A_LEVEL * sheet.zone.levels
    least += _ROOM_FOR_TOTES if route.is_batch else 0
    strips += [gap(6), parts.map_strip(typesetter, scene, tallest, least)]
    stops = stop_table(typesetter, sheet, route, valid_totes)
    return [*kept_with_next(strips[:-1]), strips[-1], gap(2), *stops]


def _depot(typesetter: Typesetter, sheet: Sheet, plan: Plan) -> PageStrip:
    word = typesetter.line(tr("Depot"), TextStyle(8, True, PAPER.background), Align.CENTRE)
    instruction = depot_instruction(sheet.zone, plan.depot, sheet.settings.depot_rule)
    lines = [typesetter.line(instruction, HEADING), typesetter.line(depot_explanation(), CAPTION)]
    sign = parts.badge(word, PAPER.text, 16, 2.5, width=word.width + 6)
    return parts.callout(typesetter, sign, lines, framed=False)


def _put_back(typesetter: Typesetter, sheet: Sheet) -> list[PageStrip]:
    """Return the list to put back. It comes first, as it may save picking from an earlier sheet."""
    instruction = (
        tr("Put back whatever of this has been picked.")
        if sheet.cancels
        else tr(
            "The order needs this much less than its earlier sheets say. "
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


def _other_lines(
    typesetter: Typesetter, title: str, lines: Sequence[tuple[Sheet, UnresolvedLine]]
) -> list[PageStrip]:
    """Return a list of lines that are not picked from this paper, or nothing if there are none."""
    if not lines:
        return []
    rows = [
        LineRow(line, line.location, amount, totes=[(sheet.tote, amount)] if sheet.batch else ())
        for sheet, line in lines
        for amount in [f"{line.quantity} {line.unit}".strip()]
    ]
    table = LineTable(typesetter, rows, shared_details(lines[0][0]), to_do=False)
    return [*parts.heading(typesetter, title), *table.strips()]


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
