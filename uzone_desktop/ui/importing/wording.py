"""What the preview calls things, and how it sums an import up."""

from collections.abc import Sequence

from uzone_desktop.files.importing import Content, Field, Reading, Severity
from uzone_desktop.files.importing.preview import Preview
from uzone_desktop.model import Item, OrderLine, Project, Zone
from uzone_desktop.text.language import mark, tr, trn
from uzone_desktop.text.names import first_names
from uzone_desktop.text.numbers import kilograms

_FIELD_NAMES = {
    Field.ORDER: mark("Order"),
    Field.ITEM: mark("Item"),
    Field.DESCRIPTION: mark("Description"),
    Field.LOCATION: mark("Location"),
    Field.STILLAGE: mark("Stillage"),
    Field.QUANTITY: mark("Quantity"),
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
_NAMES_SHOWN = 6


def field_name(field: Field | None) -> str:
    return tr(_FIELD_NAMES[field]) if field else tr("Ignore")


def severity_name(severity: Severity) -> str:
    return tr(_SEVERITY_NAMES[severity])


def understood(value: OrderLine | Item, zone: Zone) -> str:
    """The quantity, the item, its location and what one piece weighs."""
    what = value.code if isinstance(value, Item) else f"{value.quantity} × {value.item}"
    where = zone.label(value.stillage) if value.stillage else tr("not placed")
    if value.unit_weight is None:
        return " · ".join([what, where, tr("no weight")])
    return " · ".join([what, where, tr("{weight} each", weight=kilograms(value.unit_weight))])


def outlook(preview: Preview) -> str:
    """What pressing Import would do."""
    if preview.reading.empty:
        return tr("Nothing can be imported yet.")
    stock = preview.choices.mapping.content is Content.STOCK
    describe = _stock_outlook if stock else _pick_list_outlook
    return " ".join(describe(preview.reading, preview.project))


def outcome(preview: Preview) -> str:
    """What an import has done, for the status bar."""
    reading = preview.reading
    if preview.choices.mapping.content is Content.STOCK:
        return trn("Imported {count} item.", "Imported {count} items.", len(reading.items))
    sentences = [trn("Imported {count} order.", "Imported {count} orders.", len(reading.orders))]
    if rows := reading.skipped_rows:
        sentences.append(
            trn("Row {rows} was skipped.", "Rows {rows} were skipped.", len(rows), rows=_some(rows))
        )
    return " ".join(sentences)


def layout_offer(preview: Preview) -> str:
    locations, room = preview.locations, len(preview.project.zone.usable_stillages)
    offer = tr(
        "Clockwise from the entrance: {locations}. You can rearrange them in the Zone workspace.",
        locations=_some(locations),
    )
    if len(preview.reading.codes) > len(locations):
        filled = tr("The codes in between are filled in, with levels counted from the floor.")
        return f"{offer} {filled}"
    if len(locations) <= room:
        return offer
    shortage = tr(
        "Only {room} of the {count} fit: cancel and enlarge the zone first.",
        room=room,
        count=len(locations),
    )
    return f"{offer} {shortage}"


def _pick_list_outlook(reading: Reading, project: Project) -> list[str]:
    lines = sum(len(order.lines) for order in reading.orders)
    orders = trn("{count} order", "{count} orders", len(reading.orders))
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
    replaced = [order.name for order in reading.replaced_orders(project)]
    if replaced:
        sentences.append(
            trn(
                "Replaces order {names}.",
                "Replaces orders {names}.",
                len(replaced),
                names=_some(replaced),
            )
        )
    if printed := [order.name for order in reading.replaced_orders(project) if order.printed]:
        sentences.append(tr("A sheet has already been printed for {names}.", names=_some(printed)))
    known = sum(order.name in project.orders_by_name for order in reading.orders)
    if unchanged := known - len(replaced):
        sentences.append(
            trn(
                "{count} order is already here, unchanged, and keeps its plan.",
                "{count} orders are already here, unchanged, and keep their plans.",
                unchanged,
            )
        )
    if reading.items:
        sentences.append(
            trn(
                "{count} new item joins the item table.",
                "{count} new items join the item table.",
                len(reading.items),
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
