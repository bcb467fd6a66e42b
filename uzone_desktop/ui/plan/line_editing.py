"""What typing into a cell of the lines table does to the order."""

from contextlib import suppress
from dataclasses import replace
from enum import StrEnum

from uzone_desktop.files.importing import (
    DecimalMark,
    parse_location,
    parse_quantity,
    parse_weight,
    resolve_line,
)
from uzone_desktop.files.importing.row_reader import ItemIndex
from uzone_desktop.model import Fault, Item, Order, OrderLine, Project, Refusal, UnresolvedLine
from uzone_desktop.model.editing import order_with_items
from uzone_desktop.model.problem import line_fault
from uzone_desktop.text.numbers import decimal_separator

Line = OrderLine | UnresolvedLine


class Cell(StrEnum):
    """The table's columns, by the names that an unresolved line gives them."""

    ITEM = "item"
    QUANTITY = "quantity"
    LOCATION = "location"
    UNIT_WEIGHT = "unit_weight"


def lines_of(order: Order) -> list[Line]:
    """Unresolved lines come last, so that the first of them keeps its row when it is mended."""
    return [*order.lines, *order.unresolved]


def with_lines(order: Order, lines: list[Line]) -> Order:
    return replace(
        order,
        lines=tuple(line for line in lines if isinstance(line, OrderLine)),
        unresolved=tuple(line for line in lines if isinstance(line, UnresolvedLine)),
    )


def typed_into(project: Project, order: Order, row: int, cell: Cell, text: str) -> Order:
    """The row after the last adds an item. Raises `Refusal` for text that spoils a sound line."""
    lines = lines_of(order)
    if row == len(lines):
        return order_with_items(order, [ItemIndex(project.items).find(text) or Item(text)])
    line = lines[row]
    if isinstance(line, OrderLine):
        lines[row] = _edited(project, line, cell, text)
    else:
        lines[row] = _corrected(project, line, cell, text)
    return with_lines(order, lines)


def accepted(project: Project, order: Order) -> Order:
    """With every unresolved line that can be read by now, as after adding a location code."""
    lines = lines_of(order)
    for row, line in enumerate(lines):
        if isinstance(line, UnresolvedLine):
            with suppress(Refusal):
                lines[row] = resolve_line(line, project)
    return with_lines(order, lines)


def with_order(project: Project, order: Order) -> Project:
    """A mended line's new item joins the item table, as it would have on import."""
    old = project.orders_by_name[order.name]
    mended = order.lines[len(old.lines) :] if len(order.unresolved) < len(old.unresolved) else ()
    new_items = {
        line.item: Item(line.item, line.description, line.unit_weight, line.stillage)
        for line in mended
        if line.item not in project.items_by_code
    }
    return replace(project, items=(*project.items, *new_items.values())).with_orders([order])


def fault_of(project: Project, line: Line) -> Fault | None:
    if isinstance(line, OrderLine):
        return line_fault(line, project.zone, project.settings.capacity)
    try:
        resolve_line(line, project)
    except Refusal as refusal:
        return refusal.fault
    return None


def _edited(project: Project, line: OrderLine, cell: Cell, text: str) -> OrderLine:
    mark = DecimalMark(decimal_separator())
    match cell:
        case Cell.ITEM if item := ItemIndex(project.items).find(text):
            return OrderLine(
                item.code, line.quantity, item.unit_weight, item.stillage, item.description
            )
        case Cell.ITEM:
            return replace(line, item=text, description="")
        case Cell.LOCATION:
            return replace(line, stillage=parse_location(text, project.zone) if text else None)
        case Cell.QUANTITY:
            return replace(line, quantity=parse_quantity(text, mark))
        case Cell.UNIT_WEIGHT:
            return replace(line, unit_weight=parse_weight(text, mark))


def _corrected(project: Project, line: UnresolvedLine, cell: Cell, text: str) -> Line:
    """What is typed is kept even while another cell of the row is still wrong."""
    corrected = replace(line, **{cell.value: text})  # type: ignore[arg-type]
    # A number left as the file had it must not be settled by how this user writes numbers.
    typed_a_number = cell in (Cell.QUANTITY, Cell.UNIT_WEIGHT)
    try:
        return resolve_line(
            corrected, project, DecimalMark(decimal_separator()) if typed_a_number else None
        )
    except Refusal:
        return corrected
