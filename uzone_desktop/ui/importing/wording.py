"""What the preview calls things, and how it sums an import up."""

from collections.abc import Sequence

from uzone_desktop.importing import FileKind, ParsedFile, Severity
from uzone_desktop.importing.preview import ImportPreview
from uzone_desktop.language.numbers import kilograms, quantity
from uzone_desktop.language.translation import mark, tr, trn
from uzone_desktop.model import Item, ModelCause, OrderLine, Project, Zone
from uzone_desktop.model.line import Goods
from uzone_desktop.text.day import goods_name
from uzone_desktop.text.names import first_names

_SEVERITY_NAMES = {
    Severity.NOTE: mark("Note"),
    Severity.WARNING: mark("Warning"),
    Severity.ERROR: mark("Error"),
}
_NAMES_SHOWN, _MOVES_SHOWN = 6, 3


def severity_name(severity: Severity) -> str:
    return tr(_SEVERITY_NAMES[severity])


def row_summary(value: OrderLine | Item, zone: Zone) -> str:
    """Return the quantity, the item, its location and what one piece weighs."""
    if isinstance(value, Item):
        what = value.code
    else:
        what = f"{quantity(value.quantity, value.unit)} × {goods_name(value.goods)}"
    where = ", ".join(map(zone.label, value.stillages)) or tr("not placed")
    if value.unit_weight is None:
        weight = tr("no weight")
    elif value.unit:
        weight = f"{kilograms(value.unit_weight)}/{value.unit}"
    else:
        weight = tr("{weight} each", weight=kilograms(value.unit_weight))
    return " · ".join([what, where, weight])


def import_forecast(preview: ImportPreview) -> str:
    """Say what pressing Import would do."""
    if not preview.can_import:
        return tr("Nothing can be imported yet.")
    stock = preview.choices.mapping.content is FileKind.STOCK
    describe = _stock_forecast if stock else _pick_list_forecast
    added = preview.choices.supplied.new_locations
    enlarging = [tr("Adds {names} to the zone.", names=_some(added))] if added else []
    sentences = describe(preview.reading, preview.enlarged_project)
    if preview.reading.looks_like_stock:
        sentences = [tr("This looks like a stock file, not like a pick list.")]
    return " ".join([*sentences, *enlarging, *_outdated_sheets(preview)])


def stock_report(preview: ImportPreview) -> str:
    """Say in a sentence what a stock import has done."""
    count = _items_in_file(preview.reading)
    imported = trn("Imported {count} item.", "Imported {count} items.", count)
    return " ".join([imported, *_outdated_sheets(preview)])


def _outdated_sheets(preview: ImportPreview) -> list[str]:
    if not preview.outdated:
        return []
    return [
        trn(
            "After the import, the sheet of {count} order is no longer right: {names}.",
            "After the import, the sheets of {count} orders are no longer right: {names}.",
            len(preview.outdated),
            names=_some(preview.outdated),
        )
    ]


def _pick_list_forecast(reading: ParsedFile, project: Project) -> list[str]:
    lines = sum(len(order.lines) for order in reading.orders)
    orders = trn("{count} order", "{count} orders", len(reading.orders_to_pick))
    sentences = [
        trn(
            "The file has {orders} with {count} line.",
            "The file has {orders} with {count} lines.",
            lines,
            orders=orders,
        )
    ]
    if waiting := _waiting_for_a_refill(reading, project):
        sentences.append(tr("Waits for an empty stillage: {names}.", names=_some(waiting)))
    if held := [name for name in reading.held_orders if name not in waiting]:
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


def _waiting_for_a_refill(reading: ParsedFile, project: Project) -> list[str]:
    """Return the orders that are held although their rows are right."""
    held = set(reading.held_orders) if project.zone.out_of_use else set()
    faults = ((order.name, project.fault(order)) for order in reading.orders if order.name in held)
    return [name for name, f in faults if f and f.cause is ModelCause.STILLAGE_OUT_OF_USE]


def _stock_forecast(reading: ParsedFile, project: Project) -> list[str]:
    sentences = [trn("Imports {count} item.", "Imports {count} items.", _items_in_file(reading))]
    if codes := sum(map(bool, reading.codes.values())):
        sentences.append(trn("Sets {count} location code.", "Sets {count} location codes.", codes))
    moves = _moves(reading, project)
    sentences += list(moves.values())[:_MOVES_SHOWN]
    named = list(moves)[:_MOVES_SHOWN]
    if changed := [item.code for item in reading.changed_items(project) if item.code not in named]:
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


def _items_in_file(reading: ParsedFile) -> int:
    """Count the items of a stock file, without those that it only takes out of the zone."""
    return len({each.code for each in reading.values.values() if isinstance(each, Item)})


def _moves(reading: ParsedFile, project: Project) -> dict[str, str]:
    """Return a sentence for each item that the file puts in another stillage, by item code."""
    moves, zone = {}, reading.applied_to_zone(project.zone)
    for new in reading.items:
        old = project.items_by_code.get(new.code)
        name = goods_name(Goods(new.code), new.description)
        if old and old.stillages and not new.stillages:
            moves[new.code] = tr("{item} leaves the zone.", item=name)
        elif old and old.stillages and set(old.stillages) != set(new.stillages):
            moves[new.code] = tr(
                "{item} has moved from {before} to {after}.",
                item=name,
                before=", ".join(map(project.zone.label, old.stillages)),
                after=", ".join(map(zone.label, new.stillages)),
            )
    return moves


def _some(names: Sequence[object]) -> str:
    return first_names([f"{name!s:.40}" for name in names], _NAMES_SHOWN)
