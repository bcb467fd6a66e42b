"""The route sheet that a picker carries."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from functools import partial

from PySide6.QtCore import QRectF

from uzone_desktop.drawing.colours import PAPER
from uzone_desktop.drawing.dates import date_and_time
from uzone_desktop.drawing.map import MapScene
from uzone_desktop.drawing.sheets import parts
from uzone_desktop.drawing.sheets.barcodes import barcode
from uzone_desktop.drawing.sheets.booklet import Booklet, Section, printed_at
from uzone_desktop.drawing.sheets.canvas import CAPTION, HEADING, Align, Canvas, Face
from uzone_desktop.drawing.sheets.stops import stop_table
from uzone_desktop.drawing.sheets.strips import Strip, gap
from uzone_desktop.drawing.sheets.table import GUTTER
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.model import Order, Plan, Project, Refusal
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.text.faults.sheets import SheetCause
from uzone_desktop.text.language import tr, trc, trn
from uzone_desktop.text.numbers import kilograms
from uzone_desktop.text.places import depot_position
from uzone_desktop.text.plans import missing_weight_warning, plan_headline, plan_quality

_TALLEST_MAP = 270
_LEAST_MAP = 135


def route_booklet(sheets: Sequence[Sheet], *, reprint: bool = False) -> Booklet:
    """A section for each sheet. Raises `Refusal` if there is none."""
    if not sheets:
        raise Refusal(SheetCause.NO_ORDERS)
    sections = [
        Section(partial(_name, sheet), partial(_compose, sheet), partial(_dateline, sheet, reprint))
        for sheet in sheets
    ]
    return Booklet(_name(sheets[0]) if len(sheets) == 1 else tr("Route sheets"), sections)


def route_sheets(project: Project, orders: Iterable[Order]) -> Booklet:
    """A section for each order. Raises `Refusal` unless there are some, all with current plans."""
    sheets, now = [], datetime.now()
    for order in orders:
        plan = project.current_plan(order)
        if plan is None:
            raise Refusal(SheetCause.NO_CURRENT_PLAN, order=order.name)
        sheets.append(Sheet(order.name, 1, now, project.zone, project.settings, order.lines, plan))
    return route_booklet(sheets)


def _name(sheet: Sheet) -> str:
    return tr("Order {order}", order=sheet.order)


def _dateline(sheet: Sheet, reprint: bool, now: datetime) -> str:
    if not reprint:
        return printed_at(sheet.printed)
    return tr(
        "Printed {when}, reprinted {now}", when=date_and_time(sheet.printed), now=date_and_time(now)
    )


def _compose(sheet: Sheet, setter: Typesetter) -> list[Strip]:
    code = barcode(setter, sheet.code, 0.5 * setter.width, 38)
    strips = [
        parts.masthead(setter, sheet.order, tr("Route sheet for order"), _result(sheet), code)
    ]
    if plan := sheet.plan:
        strips += [gap(8), _depot(setter, sheet, plan)]
        if unweighed := missing_weight_warning(Order(sheet.order, sheet.pick)):
            strips += [gap(6), parts.warning(setter, unweighed)]
        scene = MapScene.of_plan(sheet.zone, plan)
        strips += [
            gap(8),
            parts.map_strip(setter, scene, min(_TALLEST_MAP, 0.4 * setter.height), _LEAST_MAP),
            gap(6),
            *stop_table(setter, sheet, plan),
        ]
    for line in sheet.put_back:
        strips += parts.paragraph(setter, f"{tr('Put back')} {line.item} {line.quantity}")
    # The signatures never stand alone on a page.
    strips[-1] = strips[-1]._replace(keep_with_next=True)
    return [*strips, gap(12), _signatures(setter)]


def _result(sheet: Sheet) -> str:
    facts = [
        trn("{count} line", "{count} lines", len(sheet.pick)),
        kilograms(sum(line.weight for line in sheet.pick)),
        *(
            [plan_headline(sheet.plan, sheet.settings), plan_quality(sheet.plan)]
            if sheet.plan
            else []
        ),
    ]
    return " · ".join(filter(None, facts))


def _depot(setter: Typesetter, sheet: Sheet, plan: Plan) -> Strip:
    letter = setter.line(
        trc("the depot on the map", "D"), Face(11, True, PAPER.background), Align.CENTRE
    )
    words = tr("Put the depot {position}.", position=depot_position(sheet.zone, plan.depot))
    sign = parts.symbol(letter, PAPER.text, 18, 2.5)
    return parts.callout(setter, sign, [setter.line(words, HEADING)], framed=False)


def _signatures(setter: Typesetter) -> Strip:
    names = [tr("Picked by"), tr("Checked by"), tr("Date and time")]
    width = (setter.width - GUTTER * (len(names) - 1)) / len(names)
    captions = [setter.elided(name, CAPTION, width - 8) for name in names]

    def paint(canvas: Canvas, box: QRectF) -> None:
        for at, caption in enumerate(captions):
            field = QRectF(at * (width + GUTTER), box.top(), width, box.height())
            canvas.outline(field, 0.6, 3)
            canvas.write(caption, QRectF(field.left() + 5, field.top() + 3, width, caption.height))

    return Strip(38, paint, give=10)
