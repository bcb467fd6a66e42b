"""What the preview calls things, and how it sums an import up."""

from collections.abc import Sequence

from uzone_desktop.importing import ErpStatus, Field, FileKind, ParsedFile, RowStatus, Severity
from uzone_desktop.importing.preview import ImportPreview
from uzone_desktop.language.numbers import kilograms, quantity
from uzone_desktop.language.translation import mark, tr, trc, trn
from uzone_desktop.model import Item, OrderLine, Project, Zone
from uzone_desktop.text.importing import describe_row_counts
from uzone_desktop.text.names import first_names

_FIELD_NAMES = {
    Field.ORDER: mark("Order"),
    Field.ITEM: mark("Item"),
    Field.DESCRIPTION: mark("Description"),
    Field.LOCATION: mark("Location"),
    Field.STILLAGE: mark("Stillage"),
    Field.WAREHOUSE: mark("Warehouse"),
    Field.QUANTITY: mark("Quantity"),
    Field.REMAINING: mark("Still to pick"),
    Field.PICKED: mark("Already picked"),
    Field.UNIT: mark("Unit"),
    Field.FACTOR: mark("Pack size"),
    Field.BASE_QUANTITY: mark("Base quantity"),
    Field.BASE_UNIT: mark("Base unit"),
    Field.PACKS: mark("Packs"),
    Field.STATUS: mark("Status"),
    Field.ORDER_STATUS: mark("Order status"),
    Field.LOT: mark("Lot"),
    Field.DUE: mark("Due"),
    Field.DUE_TIME: mark("Due time"),
    Field.DESTINATION: mark("Destination"),
    Field.NOTE: mark("Line note"),
    Field.SHOW: mark("Show on sheet"),
    Field.UNIT_WEIGHT: mark("Piece weight"),
    Field.LINE_WEIGHT: mark("Line weight"),
    Field.WEIGHT_UNIT: mark("Weight unit"),
    Field.ROW_TYPE: mark("Take or place"),
    Field.PICK_FREQUENCY: mark("Pick frequency"),
    Field.PINNED: mark("Pinned"),
}
_SEVERITY_NAMES = {
    Severity.NOTE: mark("Note"),
    Severity.WARNING: mark("Warning"),
    Severity.ERROR: mark("Error"),
}
_ROW_STATUS_NAMES = {
    RowStatus.ERROR: mark("Not read yet"),
    RowStatus.ELSEWHERE: mark("Another area"),
    RowStatus.FINISHED: mark("Already picked"),
    RowStatus.ZERO: mark("Nothing to pick"),
    RowStatus.LEFT_OUT: mark("Puts goods down"),
    RowStatus.HIDDEN: mark("Hidden"),
    RowStatus.TOTAL: mark("Skipped"),
    RowStatus.REMARK: mark("Skipped"),
}
_STATUS_NAMES = {
    ErpStatus.OPEN: mark("Still to pick"),
    ErpStatus.FINISHED: mark("Already picked"),
    ErpStatus.CANCELLED: mark("Not to be picked"),
}
_NAMES_SHOWN = 6


def field_name(field: Field | None) -> str:
    return tr(_FIELD_NAMES[field]) if field else tr("Ignore")


def severity_name(severity: Severity) -> str:
    return tr(_SEVERITY_NAMES[severity])


def row_status_name(fate: RowStatus) -> str:
    """For a row that has not become a line or an item."""
    if fate is RowStatus.CANCELLED:
        return trc("of a row", "Cancelled")
    return tr(_ROW_STATUS_NAMES[fate]) if fate in _ROW_STATUS_NAMES else "—"


def status_name(status: ErpStatus) -> str:
    return tr(_STATUS_NAMES[status])


def row_summary(value: OrderLine | Item, zone: Zone) -> str:
    """The quantity, the item, its location and what one piece weighs."""
    if isinstance(value, Item):
        what = value.code
    else:
        what = f"{quantity(value.quantity, value.unit)} × {value.item}"
    where = ", ".join(map(zone.label, value.stillages)) or tr("not placed")
    if value.unit_weight is None:
        weight = tr("no weight")
    elif value.unit:
        weight = f"{kilograms(value.unit_weight)}/{value.unit}"
    else:
        weight = tr("{weight} each", weight=kilograms(value.unit_weight))
    return " · ".join([what, where, weight])


def import_forecast(preview: ImportPreview) -> str:
    """What pressing Import would do."""
    if not preview.can_import:
        return tr("Nothing can be imported yet.")
    stock = preview.choices.mapping.content is FileKind.STOCK
    describe = _stock_forecast if stock else _pick_list_forecast
    return " ".join(describe(preview.reading, preview.project))


def import_report(preview: ImportPreview) -> str:
    """What an import has done, for the status bar."""
    reading = preview.reading
    if preview.choices.mapping.content is FileKind.STOCK:
        return trn("Imported {count} item.", "Imported {count} items.", len(reading.items))
    count = len(reading.orders_to_pick)
    return " ".join(
        [
            trn("Imported {count} order.", "Imported {count} orders.", count),
            describe_row_counts(reading),
        ]
    )


def _pick_list_forecast(reading: ParsedFile, project: Project) -> list[str]:
    lines = sum(len(order.lines) for order in reading.orders)
    orders = trn("{count} order", "{count} orders", len(reading.orders_to_pick))
    sentences = [
        trn(
            "Imports {orders} with {count} line.",
            "Imports {orders} with {count} lines.",
            lines,
            orders=orders,
        )
    ]
    if held := reading.held_orders:
        sentences.append(
            trn(
                "Order {names} cannot be planned until it is corrected, here or later.",
                "Orders {names} cannot be planned until they are corrected, here or later.",
                len(held),
                names=_some(held),
            )
        )
    if patterns := reading.elsewhere:
        sentences.append(tr("Remembers {patterns} as another area.", patterns=_some(patterns)))
    if packed := [item.code for item in reading.changed_items(project)]:
        sentences.append(tr("Remembers the pack size of {names}.", names=_some(packed)))
    if new := len(reading.items) - len(reading.changed_items(project)):
        sentences.append(
            trn(
                "{count} new item joins the item table.",
                "{count} new items join the item table.",
                new,
            )
        )
    return sentences


def _stock_forecast(reading: ParsedFile, project: Project) -> list[str]:
    codes = trn(
        "{count} location code", "{count} location codes", sum(map(bool, reading.codes.values()))
    )
    sentences = [
        trn(
            "Imports {count} item and {codes}.",
            "Imports {count} items and {codes}.",
            len(reading.items),
            codes=codes,
        )
    ]
    if changed := [item.code for item in reading.changed_items(project)]:
        sentences.append(
            trn(
                "Changes item {names}.",
                "Changes items {names}.",
                len(changed),
                names=_some(changed),
            )
        )
    if faulty := {error.row for error in reading.errors}:
        sentences.append(
            trn(
                "{count} row with an error is left out.",
                "{count} rows with errors are left out.",
                len(faulty),
            )
        )
    return sentences


def _some(names: Sequence[object]) -> str:
    return first_names([f"{name!s:.40}" for name in names], _NAMES_SHOWN)
