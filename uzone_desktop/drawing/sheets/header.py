"""Lays out the top of a route sheet: its order, due time, destination and instructions."""

from collections.abc import Sequence

from uzone_desktop.drawing.dates import date_and_time
from uzone_desktop.drawing.sheets import parts
from uzone_desktop.drawing.sheets.barcodes import barcode
from uzone_desktop.drawing.sheets.canvas import CAPTION, HEADING, NOTE, STRONG
from uzone_desktop.drawing.sheets.labelled_text import LabelledText, flow_into_rows
from uzone_desktop.drawing.sheets.strips import PageStrip, gap
from uzone_desktop.drawing.sheets.totes import tote_table
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.language.numbers import load_kilograms, metres
from uzone_desktop.language.translation import mark, tr, trn
from uzone_desktop.model import OrderLine
from uzone_desktop.model.line import Details
from uzone_desktop.model.routes import sheet_route
from uzone_desktop.model.sheet import Sheet, SheetKind
from uzone_desktop.text.dates import format_date_time
from uzone_desktop.text.plans import plan_quality, walking_and_handling

_CANCELLATION = mark("The whole order is cancelled. Pick nothing more from its earlier sheets.")
_TOTE_CANCELLATION = mark(
    "This order is cancelled. If you still have {batch}, cross out tote {tote} on it. "
    "Its other totes still count."
)
_TOTE_REPLACEMENT = mark("Cross out tote {tote} on {batch}, and pick this order from the start.")
_INSTRUCTIONS = {
    SheetKind.CHANGE: mark(
        "The order has changed. Its earlier sheets still count: this one shows only the difference."
    ),
    SheetKind.FOLLOW_UP: mark("This was missing when the order was picked. Add it to the order."),
    SheetKind.REST: mark("A part of this order was printed earlier. Add these lines to it."),
    SheetKind.REPLACEMENT: mark(
        "Pick this order from the start. Do not pick it from its earlier sheets."
    ),
}


def sheet_header(typesetter: Typesetter, paper: Sequence[Sheet], reprint: bool) -> list[PageStrip]:
    """Return the title and the facts of an order's sheet, or of a batch with its valid totes."""
    sheet, valid_totes = paper[0], {each.tote for each in paper}
    if batch := sheet.batch:
        title, text = batch.code, batch.code
        above = trn("Batch of {count} order", "Batch of {count} orders", len(batch.totes))
    else:
        title, text, above = sheet.order, sheet.code, tr("Route sheet for order")
    code = barcode(typesetter, text, 0.5 * typesetter.width, 32, widest_module=2)
    strips = [parts.title_strip(typesetter, title, above, code=code), gap(3)]
    facts = flow_into_rows(typesetter, _order_facts(typesetter, sheet), typesetter.width)
    strips += [PageStrip(row.height + 3, row.paint, shrink=3) for row in facts]
    strips += parts.paragraph(typesetter, " · ".join(_figures(paper)), NOTE)
    if instruction := " ".join(_instructions(sheet, reprint)):
        strips += [gap(4), *parts.paragraph(typesetter, instruction, STRONG)]
    if batch:
        strips += [gap(6), *tote_table(typesetter, batch, valid_totes)]
    return strips


def lines_on_paper(sheet: Sheet) -> tuple[OrderLine, ...]:
    """Return the lines that the sheet picks. For a batch, these are the lines of all its totes."""
    return tuple(x for tote in sheet.batch.totes for x in tote.pick) if sheet.batch else sheet.pick


def shared_details(sheet: Sheet) -> Details:
    """Return the extra columns that are the same on all lines of a sheet, such as a customer."""
    lines = () if sheet.batch else (*sheet.pick, *sheet.put_back)
    first = lines[0].details if lines else ()
    return tuple(each for each in first if each[1] and all(each in line.details for line in lines))


def _order_facts(typesetter: Typesetter, sheet: Sheet) -> list[LabelledText]:
    batch, tote = sheet.earlier_tote or ("", "")
    is_in_tote = tote and sheet.kind is not SheetKind.REPLACEMENT
    its_tote = tr("{tote} of {batch}", tote=tote, batch=batch) if is_in_tote else ""
    of_one_order = [
        (tr("Tote"), its_tote, HEADING),
        (tr("Due"), format_date_time(sheet.due) if sheet.due else "", HEADING),
        (tr("Destination"), sheet.destination, HEADING),
        (tr("Revision"), str(sheet.revision), STRONG),
        (tr("Sheet"), "" if sheet.code == sheet.order else sheet.code, STRONG),
    ]
    fields = [
        (tr("Picker"), sheet.picker, HEADING),
        *([] if sheet.batch else of_one_order),
        (tr("Zone"), sheet.zone.name, STRONG),
        *((heading, words, STRONG) for heading, words in shared_details(sheet)),
    ]
    return [
        LabelledText(typesetter.line(words, style), typesetter.line(name, CAPTION))
        for name, words, style in fields
        if words
    ]


def _figures(paper: Sequence[Sheet]) -> list[str]:
    sheet, figures = paper[0], []
    if (lines := lines_on_paper(sheet)) or not sheet.put_back:
        figures += [
            trn("{count} line", "{count} lines", len(lines)),
            load_kilograms(sum(line.weight for line in lines)),
        ]
    if route := sheet_route(sheet):
        figures += [
            trn("{count} trip", "{count} trips", len(route.plan.trips)),
            metres(route.plan.total),
            walking_and_handling(route.minutes),
            plan_quality(route.plan),
        ]
    if count := sum(len(each.to_come) for each in paper):
        figures.append(trn("{count} line still to come", "{count} lines still to come", count))
    if count := len(sheet.put_back):
        figures.append(trn("{count} line to put back", "{count} lines to put back", count))
    if count := sum(len(each.elsewhere) for each in paper):
        figures.append(trn("{count} more line elsewhere", "{count} more lines elsewhere", count))
    return list(filter(None, figures))


def _instructions(sheet: Sheet, reprint: bool) -> list[str]:
    if sheet.voided:
        wording = mark("This sheet was voided on {when}. Do not pick from it.")
        return [tr(wording, when=date_and_time(sheet.voided))]
    batch, tote = sheet.earlier_tote or ("", "")
    copy = mark("This is a copy. Make sure that nothing on it is done twice.") if reprint else None
    return [tr(each, batch=batch, tote=tote) for each in (copy, _instruction(sheet)) if each]


def _instruction(sheet: Sheet) -> str | None:
    if sheet.cancels:
        return _TOTE_CANCELLATION if sheet.earlier_tote else _CANCELLATION
    if sheet.batch:
        return None
    if sheet.kind is SheetKind.REPLACEMENT and sheet.earlier_tote:
        return _TOTE_REPLACEMENT
    return _INSTRUCTIONS.get(sheet.kind)
