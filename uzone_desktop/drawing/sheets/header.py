"""Lays out the top of a route sheet: its order, due time, destination and instructions."""

from uzone_desktop.drawing.dates import date_and_time
from uzone_desktop.drawing.sheets import parts
from uzone_desktop.drawing.sheets.barcodes import barcode
from uzone_desktop.drawing.sheets.canvas import CAPTION, HEADING, NOTE, STRONG
from uzone_desktop.drawing.sheets.labelled_text import LabelledText, flow_into_rows
from uzone_desktop.drawing.sheets.strips import PageStrip, gap
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.language.numbers import kilograms, metres, minutes
from uzone_desktop.language.translation import mark, tr, trn
from uzone_desktop.model.duration import route_minutes
from uzone_desktop.model.line import Details
from uzone_desktop.model.sheet import Sheet, SheetKind
from uzone_desktop.text.day import format_date_time
from uzone_desktop.text.plans import plan_quality

_CANCELLATION = mark("The whole order is cancelled. Pick nothing more from its earlier sheets.")
_INSTRUCTIONS = {
    SheetKind.CHANGE: mark(
        "The order has changed. Its earlier sheets still count: this one shows only the difference."
    ),
    SheetKind.FOLLOW_UP: mark("This was missing when the order was picked. Add it to the kit."),
    SheetKind.REPLACEMENT: mark(
        "This is the whole order. Its earlier sheets are void: do not pick from them."
    ),
}


def sheet_header(typesetter: Typesetter, sheet: Sheet, reprint: bool) -> list[PageStrip]:
    code = barcode(typesetter, sheet.code, 0.5 * typesetter.width, 32, widest_module=2)
    strips = [
        parts.title_strip(typesetter, sheet.order, tr("Route sheet for order"), code=code),
        gap(3),
    ]
    facts = flow_into_rows(typesetter, _order_facts(typesetter, sheet), typesetter.width)
    strips += [PageStrip(row.height + 3, row.paint, shrink=3) for row in facts]
    strips += parts.paragraph(typesetter, " · ".join(_figures(sheet)), NOTE)
    if instruction := " ".join(_instructions(sheet, reprint)):
        strips += [gap(4), *parts.paragraph(typesetter, instruction, STRONG)]
    return strips


def shared_details(sheet: Sheet) -> Details:
    """Return the extra columns that are the same on all lines of a sheet, such as a customer."""
    lines = (*sheet.pick, *sheet.put_back)
    first = lines[0].details if lines else ()
    return tuple(each for each in first if each[1] and all(each in line.details for line in lines))


def _order_facts(typesetter: Typesetter, sheet: Sheet) -> list[LabelledText]:
    fields = [
        (tr("Due"), format_date_time(sheet.due) if sheet.due else "", HEADING),
        (tr("Destination"), sheet.destination, HEADING),
        (tr("Zone"), sheet.zone.name, STRONG),
        (tr("Revision"), str(sheet.revision), STRONG),
        *((heading, words, STRONG) for heading, words in shared_details(sheet)),
    ]
    return [
        LabelledText(typesetter.line(words, style), typesetter.line(name, CAPTION))
        for name, words, style in fields
        if words
    ]


def _figures(sheet: Sheet) -> list[str]:
    figures = []
    if sheet.pick or not sheet.put_back:
        figures += [
            trn("{count} line", "{count} lines", len(sheet.pick)),
            kilograms(sum(line.weight for line in sheet.pick)),
        ]
    if plan := sheet.plan:
        walking, handling = map(minutes, route_minutes(sheet.pick, plan, sheet.settings))
        figures += [
            trn("{count} trip", "{count} trips", len(plan.trips)),
            metres(plan.total),
            tr("{walking} walking + {handling} handling", walking=walking, handling=handling),
            plan_quality(plan),
        ]
    if count := len(sheet.put_back):
        figures.append(trn("{count} line to put back", "{count} lines to put back", count))
    if count := len(sheet.elsewhere):
        figures.append(trn("{count} more line elsewhere", "{count} more lines elsewhere", count))
    return list(filter(None, figures))


def _instructions(sheet: Sheet, reprint: bool) -> list[str]:
    if sheet.voided:
        wording = mark("This sheet was voided on {when}. Do not pick from it.")
        return [tr(wording, when=date_and_time(sheet.voided))]
    instructions = [
        mark("This is a copy. Make sure that nothing on it is done twice.") if reprint else None,
        _CANCELLATION if sheet.cancels else _INSTRUCTIONS.get(sheet.kind),
    ]
    return [tr(each) for each in instructions if each]
