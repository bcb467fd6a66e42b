"""What the preview calls things, and how it sums an import up."""

from collections.abc import Sequence

from uzone_desktop.importing import Content, Fate, Field, Reading, Severity, Status
from uzone_desktop.importing.preview import Preview
from uzone_desktop.language.numbers import kilograms, quantity
from uzone_desktop.language.translation import mark, tr, trc, trn
from uzone_desktop.model import Item, OrderLine, Project, Zone
from uzone_desktop.text.importing import account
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
    Field.ACTION: mark("Take or place"),
    Field.PICK_FREQUENCY: mark("Pick frequency"),
    Field.PINNED: mark("Pinned"),
}
_SEVERITY_NAMES = {
    Severity.NOTE: mark("Note"),
    Severity.WARNING: mark("Warning"),
    Severity.ERROR: mark("Error"),
}
_FATE_NAMES = {
    Fate.ERROR: mark("Not read yet"),
    Fate.ELSEWHERE: mark("Another area"),
    Fate.FINISHED: mark("Already picked"),
    Fate.ZERO: mark("Nothing to pick"),
    Fate.PUT_DOWN: mark("Puts goods down"),
    Fate.HIDDEN: mark("Hidden"),
    Fate.TOTAL: mark("Skipped"),
    Fate.REMARK: mark("Skipped"),
}
_STATUS_NAMES = {
    Status.OPEN: mark("Still to pick"),
    Status.FINISHED: mark("Already picked"),
    Status.CANCELLED: mark("Not to be picked"),
}
_NAMES_SHOWN = 6


def field_name(field: Field | None) -> str:
    return tr(_FIELD_NAMES[field]) if field else tr("Ignore")


def severity_name(severity: Severity) -> str:
    return tr(_SEVERITY_NAMES[severity])


def fate_name(fate: Fate) -> str:
    """For a row that has not become a line or an item."""
    if fate is Fate.CANCELLED:
        return trc("of a row", "Cancelled")
    return tr(_FATE_NAMES[fate]) if fate in _FATE_NAMES else "—"


def status_name(status: Status) -> str:
    return tr(_STATUS_NAMES[status])


def understood(value: OrderLine | Item, zone: Zone) -> str:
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


def outlook(preview: Preview) -> str:
    """What pressing Import would do."""
    if not preview.importable:
        return tr("Nothing can be imported yet.")
    stock = preview.choices.mapping.content is Content.STOCK
    describe = _stock_outlook if stock else _pick_list_outlook
    return " ".join(describe(preview.reading, preview.project))


def outcome(preview: Preview) -> str:
    """What an import has done, for the status bar."""
    reading = preview.reading
    if preview.choices.mapping.content is Content.STOCK:
        return trn("Imported {count} item.", "Imported {count} items.", len(reading.items))
    count = len(reading.orders_to_pick)
    return " ".join(
        [trn("Imported {count} order.", "Imported {count} orders.", count), account(reading)]
    )


def _pick_list_outlook(reading: Reading, project: Project) -> list[str]:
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
    if held := reading.faulty_orders:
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


def _stock_outlook(reading: Reading, project: Project) -> list[str]:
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
