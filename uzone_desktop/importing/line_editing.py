"""Applies what the user types into a cell of an order's line. Cells are read as in a file."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from enum import StrEnum

from uzone_desktop.importing import (
    DecimalMark,
    ItemIndex,
    parse_location,
    parse_quantity,
    parse_weight,
    resolve_line,
)
from uzone_desktop.model import Fault, Item, Order, OrderLine, Project, Refusal, UnresolvedLine
from uzone_desktop.model.editing import line_for_item, order_with_items
from uzone_desktop.model.line import Line
from uzone_desktop.model.line_fields import LINE_FIELDS, REMARK_FIELDS
from uzone_desktop.model.problem import line_fault


class LineCell(StrEnum):
    """The cells that can be edited. Each value is an attribute name of `UnresolvedLine`."""

    ITEM = "item"
    QUANTITY = "quantity"
    LOCATION = "location"
    UNIT_WEIGHT = "unit_weight"
    LOT = "lot"
    NOTE = "note"


# A cell is named by the line's attribute.
LINE_CELLS: tuple[str, ...] = (
    *(LineCell.ITEM, LineCell.QUANTITY, LineCell.LOCATION, LineCell.UNIT_WEIGHT),
    *(field.name for field in LINE_FIELDS),
)


def with_item_added(project: Project, order: Order, code: str) -> Order:
    return order_with_items(order, [ItemIndex(project.items).find(code) or Item(code)])


def edit_cell(
    project: Project, order: Order, line_id: str, cell: str, text: str, mark: DecimalMark
) -> Order:
    """Return the order with the text typed into one cell of a line.

    Raises `Refusal` if the text would make a valid line invalid.
    """
    lines = _by_id(order)
    line = lines[line_id]
    if isinstance(line, OrderLine):
        lines[line_id] = _edit_valid_line(project, line, cell, text, mark)
    else:
        lines[line_id] = _edit_unresolved_line(project, line, cell, text, mark)
    return _with_lines(order, lines.values())


def without_lines(order: Order, ids: Collection[str]) -> Order:
    return _with_lines(order, [line for key, line in _by_id(order).items() if key not in ids])


def resolve_readable_lines(project: Project, order: Order) -> Order:
    """Return the order with each unresolved line resolved, if it can be read by now.

    That may be so after a location code has been added.
    """
    lines = _by_id(order)
    for line in order.unresolved:
        with suppress(Refusal):
            lines[line.id] = resolve_line(line, project)
    return _with_lines(order, lines.values())


def with_corrected_order(project: Project, order: Order) -> Project:
    """Return the project with the corrected order.

    If a corrected line has a new item, that joins the item table, as it would have on import.
    """
    unresolved = {line.id for line in project.orders_by_name[order.name].unresolved}
    new_items = {
        line.item: Item(
            line.item, line.description, line.unit_weight, line.stillage, unit=line.unit
        )
        for line in order.lines
        if line.id in unresolved and line.item not in project.items_by_code
    }
    if new_items:
        project = replace(project, items=(*project.items, *new_items.values()))
    return project.with_orders([order])


def find_line_fault(project: Project, line: Line) -> Fault | None:
    if isinstance(line, OrderLine):
        return line_fault(line, project.zone, project.settings.capacity)
    try:
        resolve_line(line, project)
    except Refusal as refusal:
        return refusal.fault
    return None


def _by_id(order: Order) -> dict[str, Line]:
    lines: tuple[Line, ...] = (*order.lines, *order.unresolved)
    return {line.id: line for line in lines}


def _with_lines(order: Order, lines: Collection[Line]) -> Order:
    return replace(
        order,
        lines=tuple(line for line in lines if isinstance(line, OrderLine)),
        unresolved=tuple(line for line in lines if isinstance(line, UnresolvedLine)),
    )


def _edit_valid_line(
    project: Project, line: OrderLine, cell: str, text: str, mark: DecimalMark
) -> OrderLine:
    match cell:
        case LineCell.ITEM if item := ItemIndex(project.items).find(text):
            kept = {field.name: getattr(line, field.name) for field in REMARK_FIELDS}
            return replace(line_for_item(item), quantity=line.quantity, id=line.id, **kept)
        case LineCell.ITEM:
            return replace(line, item=text, description="")
        case LineCell.LOCATION:
            stillage = parse_location(text, project.zone) if text else None
            location = project.zone.label(stillage) if stillage else ""
            return replace(line, stillage=stillage, alternatives=(), location=location)
        case LineCell.QUANTITY:
            return replace(line, quantity=parse_quantity(text, mark, line.unit))
        case LineCell.UNIT_WEIGHT:
            return replace(line, unit_weight=parse_weight(text, mark))
    return replace(line, **{str(cell): text})  # type: ignore[arg-type]


def _edit_unresolved_line(
    project: Project, line: UnresolvedLine, cell: str, text: str, mark: DecimalMark
) -> Line:
    """Put the text into the cell, and resolve the line if that is now possible.

    The text is kept even while another cell of the row is still wrong.
    """
    corrected = replace(line, **{str(cell): text})  # type: ignore[arg-type]
    # The user's decimal mark must not apply to a number that is still as the file wrote it.
    typed_a_number = cell in (LineCell.QUANTITY, LineCell.UNIT_WEIGHT)
    try:
        return resolve_line(corrected, project, mark if typed_a_number else None)
    except Refusal:
        return corrected
